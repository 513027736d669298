"""Two models, on generated walls that both accept."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError, suggestion
from rcwall_sym.core.figures import Axis, Plot, Series
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.core.numeric.arrays import Floats, Mask
from rcwall_sym.core.trace import Step
from rcwall_sym.core.units import convert, dimension_of, same_dimension
from rcwall_sym.design.code import Code
from rcwall_sym.design.resistances import as_strength, resistance_model
from rcwall_sym.models.engine.outcome import Outcome
from rcwall_sym.models.inputs.field_kinds import Number
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.models.inputs.wall import Wall, as_typed
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.model import Model, select_models
from rcwall_sym.models.notices import ONSET_DRIFT
from rcwall_sym.verify.audit.finding import unconfirmed_among
from rcwall_sym.verify.cases.code_walls import code_of, with_keys_of
from rcwall_sym.verify.cases.wall_samples import sample_walls
from rcwall_sym.verify.cases.wall_text import wall_file
from rcwall_sym.verify.compare.comparison import Comparison, Extreme, Ratio

DEFAULT_RESULT = "shear_strength"
#: The plot runs along the first of these that the walls give.
_USUAL_AXES = ("shear_span_ratio", "shear_span", "height", "length")
_SWEEP = 41
_DRIFT = "drift_at_failure"


@dataclass(frozen=True)
class _Side:
    model: Model[Any]
    result: str
    variants: Sequence[Equation]
    #: Whether the other side has another result.
    named: bool

    @property
    def name(self) -> str:
        ids = ", ".join(variant.id for variant in self.variants)
        name = f"{self.model.name} with {ids}" if ids else self.model.name
        return f"{name} ({self.result})" if self.named else name

    def equations(self, wall: Wall) -> list[Equation]:
        """Those that the model evaluates for one wall."""
        outcome = self.model(wall, variants=self.variants)
        entries = (entry for part in (outcome, *outcome.uses) for entry in part.trace)
        return [entry.equation for entry in entries if isinstance(entry, Step)]

    def run(self, walls: Walls) -> Outcome:
        outcome = self.model(walls, variants=self.variants)
        numbers = [name for name, r in outcome.results.items() if r.column.unit is not None]
        if outcome.active.any() and self.result not in numbers:
            raise InputError(
                f"{self.model.name} has no numeric result {self.result!r}: expected one of "
                f"{', '.join(numbers)}.{suggestion(self.result, numbers)}"
            )
        return outcome


def compare_models(
    first: str | Code | Model[Any],
    second: str | Code | Model[Any] | None = None,
    *,
    result: str = DEFAULT_RESULT,
    variants: Sequence[Equation] = (),
    walls: Walls | None = None,
    along: str | None = None,
) -> Comparison:
    """The range of one model's result over another's, on `walls` or on 1000 generated ones.

    A `Code` stands for its design resistances.
    `variants` apply to the first model; without a `second`, it is held against itself without
    them. `result` is one name, or `NAME/NAME`. `along` is the wall input to plot along.
    """
    if second is None and not variants:
        raise InputError("there is only one model: give a second one, or a variant")
    one, _, other = result.partition("/")
    names, named = (one, other or one), other not in ("", one)
    sides = (
        _Side(_one_model(first), names[0], tuple(variants), named),
        _Side(_one_model(second or first), names[1], (), named),
    )
    if walls is None:
        walls = sample_walls(1000)
        for code in filter(None, (code_of(side.model) for side in sides)):
            walls = with_keys_of(code, walls)
    along = along or next(name for name in _USUAL_AXES if name in walls.columns)
    axis = _axis(along, walls)
    outcomes = [side.run(walls) for side in sides]
    for side, outcome in zip(sides, outcomes, strict=True):
        if not outcome.active.any():
            raise InputError(f"{side.name} accepts none of the walls: {outcome.skipped(0)}")
    kind, values = _in_one_unit(sides, outcomes)
    with np.errstate(all="ignore"):
        ratios = values[0] / values[1]
    if not (usable := np.isfinite(ratios)).any():
        raise InputError(f"no wall has a ratio: {sides[0].name} and {sides[1].name} share none")

    rows = np.flatnonzero(usable)[np.argsort(ratios[usable].round(9), kind="stable")]
    least, middle, greatest = map(int, rows[[0, len(rows) // 2, -1]])
    extremes = [
        _extreme(label, walls[row], [float(v[row]) for v in values], kind)
        for label, row in (("least", least), ("greatest", greatest))
    ]
    scatter = Plot(
        f"{sides[0].name} over {sides[1].name}, a point per wall",
        axis,
        Axis("ratio"),
        (Series("", walls.view().read(along)[usable], ratios[usable], "points"),),
    )
    shown = [walls[row] for row in (least, middle, greatest)]
    unconfirmed = unconfirmed_among(e for side in sides for w in shown for e in side.equations(w))
    return Comparison(
        sides[0].name,
        sides[1].name,
        "/".join(dict.fromkeys(names)),
        sides[0] == sides[1],
        Ratio.of(ratios[usable], extremes[0].ratio, extremes[1].ratio),
        extremes,
        list(_notes(sides, outcomes, usable, ratios, unconfirmed)),
        [_sweep(sides, walls, middle, axis, kind), scatter],
        unconfirmed=unconfirmed,
    )


def _one_model(name: str | Code | Model[Any]) -> Model[Any]:
    if isinstance(name, Code):
        return resistance_model(name)
    found = select_models([name])
    if len(found) > 1:
        raise InputError(f"{name!r} is several models: give one of {', '.join(m.name for m in found)}")
    return as_strength(found[0])


def _axis(along: str, walls: Walls) -> Axis:
    options = [name for name in walls.columns if isinstance(all_fields()[name], Number)]
    if not isinstance(field := all_fields().get(along), Number) or along not in options:
        raise InputError(
            f"cannot plot along {along!r}: expected one of {', '.join(options)}." + suggestion(along, options)
        )
    return Axis(along, field.symbol.unit, field.symbol.display)


def _in_one_unit(sides: Sequence[_Side], outcomes: Sequence[Outcome]) -> tuple[Axis, list[Floats]]:
    one, other = (o.results[side.result].column for side, o in zip(sides, outcomes, strict=True))
    units = other.unit or "", one.unit or ""
    if not same_dimension(*map(dimension_of, units)):
        raise InputError(f"{sides[0].result} and {sides[1].result} differ in dimension")
    return Axis(sides[0].result, units[1], one.display), [one.values, convert(other.values, *units)]


def _extreme(label: str, wall: Wall, values: Sequence[float], kind: Axis) -> Extreme:
    inputs = {name: as_typed(all_fields()[name], value) for name, value in wall.values.items()}
    one, other = (Measure(value, kind.unit, kind.display) for value in values)
    return Extreme(label, values[0] / values[1], (one, other), inputs, (), wall_file(inputs))


def _sweep(sides: Sequence[_Side], walls: Walls, row: int, axis: Axis, kind: Axis) -> Plot:
    """Both results as one input of a wall runs over the values that it has among all walls."""
    column = walls.columns[axis.label]
    columns = walls.take(np.full(_SWEEP, row)).columns
    along = np.linspace(np.nanmin(column), np.nanmax(column), _SWEEP)
    varied = Walls.unchecked({**columns, axis.label: along}, _SWEEP)
    sound = np.ones(_SWEEP, bool)
    for fault in varied.faults():
        sound[fault.rows] = False
    series = []
    for side, style in zip(sides, ("line", "dashed"), strict=True):
        result = side.run(varied.take(sound)).results.get(side.result)
        if result is not None:
            values = convert(result.column.values, result.column.unit or "", kind.unit)
            series.append(Series(side.name, along[sound], values, style))  # type: ignore[arg-type]
    return Plot(f"The wall with the median ratio, along {axis.label}", axis, kind, tuple(series))


def _on_drifts(sides: Sequence[_Side], outcomes: Sequence[Outcome], usable: Mask, ratios: Floats) -> Iterator[str]:
    """A drift at the onset of a failure is unlike a drift capacity."""
    first, second = onsets = np.zeros((2, len(usable)), bool)
    for onset, side, outcome in zip(onsets, sides, outcomes, strict=True):
        for notice in outcome.warnings:
            onset[notice.rows] |= notice.id == ONSET_DRIFT and side.result == _DRIFT
    if unlike := int((usable & (first != second)).sum()):
        like = ratios[usable & (first == second)]
        said = f"For {unlike} of them the ratio is of unlike things: one drift is that at a failure by yield."
        if len(like):
            low, median, high = np.quantile(like, [0.05, 0.5, 0.95])
            said += f" For the other {len(like)}, its median is {median:.3g}, "
            said += f"and nine in ten lie from {low:.3g} to {high:.3g}."
        yield said


def _notes(
    sides: Sequence[_Side],
    outcomes: Sequence[Outcome],
    usable: Mask,
    ratios: Floats,
    unconfirmed: Sequence[str],
) -> Iterator[str]:
    yield f"{usable.sum()} of {len(usable)} walls have a ratio."
    yield from _on_drifts(sides, outcomes, usable, ratios)
    if unconfirmed:
        yield f"Unconfirmed, as not checked against their source: {', '.join(unconfirmed)}."
    if {side.result for side in sides} <= {DEFAULT_RESULT, "strength"}:
        designed = [side.model for side in sides if code_of(side.model)]
        yield from (f"{model.name}: {model.scope}" for model in designed)
        if len(designed) < len(sides):
            yield f"{'The other strengths' if designed else 'Strengths'} are mean values, without partial factors."
    if sides[0].variants and sides[0].model is sides[1].model and (ratios[usable] == 1).all():
        yield "The variant changes this result for none of the walls: the model may not use it."
    for side, outcome in zip(sides, outcomes, strict=True):
        if outcome.skips:
            commonest = max(outcome.skips, key=lambda notice: len(notice.rows))
            yield (
                f"{side.name} skips {(~outcome.active).sum()} walls, with a reason such as "
                f"“{str(commonest.sentence(0)).rstrip('.')}”."
            )
        warned = [(int(usable[notice.rows].sum()), notice) for notice in outcome.warnings]
        is_drift = side.result.startswith(_DRIFT)
        for count, notice in sorted(warned, key=lambda w: (not (is_drift and w[1].id == ONSET_DRIFT), -w[0]))[:3]:
            if count:
                example = notice.sentence(int(np.argmax(usable[notice.rows])))
                yield f"{side.name} warns for {count} of them, as in: {example}"
