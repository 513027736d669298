"""A sighting as a finding: its cause, its words, its walls and its plot."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from rcwall_sym.core.figures import Axis, Plot, Series
from rcwall_sym.core.language.measures import Measure, System, told_apart
from rcwall_sym.core.numeric.arrays import Floats
from rcwall_sym.core.units import scale_exponent
from rcwall_sym.design.engine import check_walls
from rcwall_sym.models.inputs.wall import Wall
from rcwall_sym.models.notices import ONSET_DRIFT, sentences_about
from rcwall_sym.verify.audit.drawing import broken_at
from rcwall_sym.verify.audit.finding import percent
from rcwall_sym.verify.audit.procedures.causes import Cause, Traces, is_yours
from rcwall_sym.verify.audit.procedures.clause_causes import CheckedPair, speaks_of
from rcwall_sym.verify.audit.procedures.finding import KINDS, ModelFinding, sized_text
from rcwall_sym.verify.audit.procedures.rules import Across
from rcwall_sym.verify.audit.procedures.searches import EVERY_RESULT, SCALE, WRONG_WAY, Sighting, change_in_words
from rcwall_sym.verify.audit.procedures.traced import Traced
from rcwall_sym.verify.audit.procedures.witnesses import Stage
from rcwall_sym.verify.cases.wall_handles import HANDLES
from rcwall_sym.verify.cases.wall_loads import place_of
from rcwall_sym.verify.cases.wall_moves import move_of, moves_in_steps, stacked, symbol_of_input
from rcwall_sym.verify.cases.wall_text import wall_inputs
from rcwall_sym.verify.wall_search.lines import Jump, Scan, relative
from rcwall_sym.verify.wall_search.subject import Numbers, sides_of, utilisation

_ORIGIN_WEIGHTS = {"source": 1.0, "reading": 1.0, "untraced": 1.0, "yours": 1.25, "unexplained": 1.25}
_SCALES = (0.5, 3.0)
#: In a code: the score of a whole wall that turns, and the most for a limit on proportions.
_WHOLE_WALL, _PROPORTION = 130, 30
#: In a code, the share of its weight that is left to a clause that turns alone, and to a mean strength.
_ALONE, _MEAN = 0.65, 0.5


def pair_of(sighting: Sighting) -> tuple[str, int, float, float]:
    """Equal for sightings that are traced on the same two walls."""
    ends = sighting.jump or sighting
    low, high = sorted((ends.low, ends.high), reverse=bool(sighting.low > sighting.high))
    return sighting.input, sighting.line, low, high


class Causes:
    """Traces are dear, so those of a pair of walls serve all its results."""

    def __init__(self, stage: Stage, sightings: Sequence[Sighting]) -> None:
        self.stage = stage
        self._traces: dict[Any, Traces] = {}
        firsts = {pair_of(sighting): sighting for sighting in reversed(sightings)}
        pairs = [stage.at(s, key[2:]) if s.jump else stage.pairs([s]) for key, s in firsts.items()]
        self.walls, subject = dict(zip(firsts, pairs, strict=True)), stage.subject
        self._checked: dict[Any, CheckedPair] = {}
        if pairs and subject.code:
            checked = check_walls(stacked(*pairs), codes=[subject.code], variants=subject.variants, traces=True)
            twos = ((checked[2 * index], checked[2 * index + 1]) for index in range(len(pairs)))
            self._checked = {key: CheckedPair(two, stage.system) for key, two in zip(firsts, twos, strict=True)}

    def traces(self, sighting: Sighting) -> Traces:
        if (key := pair_of(sighting)) not in self._traces:
            scale = sighting.high if sighting.input == SCALE else 1.0
            before, after = (Traced(self.stage.subject, self.walls[key][row]) for row in (0, 1))
            self._traces[key] = Traces(before, after, scale, self.stage.system)
        return self._traces[key]

    def caveat(self, sighting: Sighting) -> str:
        """The model's warning, where a finding is about a drift that is no capacity."""
        if not sighting.result.startswith("drift_at_failure"):
            return ""
        traces = self.traces(sighting)
        said = [
            [text.text() for text in sentences_about(0, side.outcome.warnings) if text.id == ONSET_DRIFT]
            for side in (traces.before, traces.after)
        ]
        which = "both walls" if all(said) else "the first wall" if said[0] else "the second wall"
        return f"For {which}, the model warns: {max(said)[0]}" if any(said) else ""

    def of(self, sighting: Sighting) -> Cause:
        name, subject = sighting.result, self.stage.subject
        if subject.code and speaks_of(subject.code, name):
            checked = replace(self._checked[pair_of(sighting)], is_at_a_jump=bool(sighting.jump))
            return checked.of_verdict(name) if sighting.kind in WRONG_WAY else checked.of_value(name)
        traces = self.traces(sighting)
        if sighting.kind == "refusal":
            return _of_refusal(traces)
        across = Across(subject.model.name, sighting.input, tuple(sighting.jump.changes) if sighting.jump else ())
        if sighting.kind in WRONG_WAY:
            sides = sides_of(name)
            changes = [relative(traces.before.number(side), traces.after.number(side)) for side in sides]
            if np.isnan(traces.before.number(sides[0]) + traces.after.number(sides[0])):
                return traces.of_new_steps(name, across._replace(changes=sides) if sighting.jump else None)
            name = sides[int(np.argmax(WRONG_WAY[sighting.kind] * np.array([1, -1]) * changes))]
        unit = subject.quantities[name].unit
        if sighting.kind in WRONG_WAY and not sighting.jump and (key := traces.input_behind(name)):
            (other,) = {*sides_of(sighting.result)} - {name}
            return traces.of_given(key, other, unit)
        return traces.of_jump(across, name, unit) if sighting.jump else traces.of_change(name, unit)


def _of_refusal(traces: Traces) -> Cause:
    refused = next((side for side in (traces.before, traces.after) if side.outcome.skipped()), traces.after)
    reason = skipped.text(traces.system) if (skipped := refused.outcome.skipped()) else ""
    known = {**traces.before.outcome.equations, **traces.after.outcome.equations}
    equations = tuple(e for id, e in known.items() if skipped and id in skipped.subjects)
    words = f"The model says: {reason.rstrip('.')}."
    # The reason without its values.
    named = (skipped.template,) if skipped else ()
    if not equations:
        # The procedure guards a formula, which is the first that only the other wall reaches.
        taken = (traces.before if refused is traces.after else traces.after).steps
        unreached = [step.equation for step in taken if not refused.uses(step.equation.id)]
        unreached.sort(key=lambda equation: (not equation.domain.scope, equation.id.startswith("section.")))
        return Cause(tuple(unreached[:1]), words, "reading", rule="scope of the model", term=named)
    return Cause(equations, words, "yours" if is_yours(equations[0]) else "source", term=named)


def described(
    stage: Stage,
    scan: Scan,
    steps: Sequence[Jump],
    shown: Sequence[tuple[Sighting, Cause, float, str]],
    plot_points: int,
) -> list[ModelFinding]:
    """`shown` has each witness with its cause, the share of the walls that are affected, and its caveat."""
    if not shown:
        return []
    system = stage.system
    grids = [_grid(stage, scan, sighting, steps, plot_points) for sighting, *_ in shown]
    parts = [stacked(stage.pairs([s]), stage.at(s, grid)) for (s, *_), (grid, _) in zip(shown, grids, strict=True)]
    # Without points of its own, a plot takes those of the scan.
    reused = [not plot_points and sighting.input != SCALE for sighting, *_ in shown]
    parts = [walls.take(slice(2)) if is_reused else walls for walls, is_reused in zip(parts, reused, strict=True)]
    numbers, start, findings = stage.subject.numbers(stacked(*parts)), 0, []
    for (sighting, cause, share, caveat), (grid, breaks), walls in zip(shown, grids, parts, strict=True):
        axis, values = _plotted(stage, sighting, numbers)
        values, start = values[start : start + len(walls)], start + len(walls)
        if len(walls) == 2:
            # The witness is on the curve too: it may be all that shows a jump.
            own = np.append([sighting.low, sighting.high], scan.points[sighting.line])
            own = _steel_at(stage, sighting, own) if moves_in_steps(sighting.input) else own
            grid, first = np.unique(own, return_index=True)
            scanned = scan.shaped(_plotted(stage, sighting, scan.numbers)[1])[sighting.line]
            values = np.append(values, np.append(values, scanned)[first])
        witness = tuple(wall_inputs(walls[row], system) for row in (0, 1))
        pair = tuple(Measure(float(v), axis.unit, axis.display) if np.isfinite(v) else None for v in values[:2])
        if sighting.input == SCALE:
            values = values / np.append([sighting.low, sighting.high], grid) ** scale_exponent(axis.unit)
        is_sized = sighting.kind != "refusal" and all(pair) and values[0]
        size = float(values[1] / values[0] - 1) if is_sized else None
        how_often = _how_often(sighting, share, bool(stage.subject.code)) * (len(stage.walls) > 1)
        findings.append(
            ModelFinding(
                stage.subject.model.name,
                EVERY_RESULT if sighting.kind == "refusal" else sighting.result,
                sighting.input,
                sighting.kind,
                _summary(sighting, witness, pair, size, system) + how_often,
                cause,
                witness,
                (None, None) if sighting.kind == "refusal" else pair,
                size,
                share,
                _score(stage, sighting, cause, share),
                _plot(stage, sighting, axis, grid, values, breaks),
                headline=_headline(stage, sighting),
                example=_example(sighting, witness, pair, size, system),
                caveat=caveat,
            )
        )
    return list(_confirmed(stage, findings, [s for s, *_ in shown])) if stage.subject.code else findings


def _confirmed(stage: Stage, findings: list[ModelFinding], sightings: list[Sighting]) -> Iterator[ModelFinding]:
    """With the verdicts of their walls as printed. A turn that `check` does not repeat on those is dropped."""
    walls = [Wall(**inputs) for finding in findings for inputs in finding.witness]
    checked = check_walls(walls, codes=[stage.subject.code], variants=stage.subject.variants)
    for index, (finding, sighting) in enumerate(zip(findings, sightings, strict=True)):
        rows = slice(2 * index, 2 * index + 2)
        finding = replace(finding, verdicts=tuple(checked.verdicts[rows]))
        if finding.kind in WRONG_WAY and finding.result in checked.status:
            turn = np.diff((checked.status[finding.result][rows] == "fails").astype(int))
            if turn != WRONG_WAY[finding.kind] or (sighting.is_whole and not finding.turns_the_wall):
                continue
        yield finding


def _headline(stage: Stage, sighting: Sighting) -> str:
    change, way = change_in_words(sighting.kind, sighting.input), WRONG_WAY.get(sighting.kind)
    if way:
        before, after = ("passes", "fails")[::way]
        if sighting.is_whole:
            sides = {"passes": "passes the code", "fails": f"fails “{sighting.result}”"}
            return f"A wall that {sides[before]} {sides[after]} with {change}."
        turn = "fails “{}” ceases to fail it" if way < 0 else "meets “{}” fails it"
        return f"A wall that {turn.format(sighting.result)} with {change}."
    if sighting.kind == "refusal":
        return f"The model does not take every {sighting.input}."
    quantity = stage.subject.quantities[sighting.result]
    what = f"“{quantity.label.removesuffix(' (design value)')}”"
    if sighting.kind == "size effect":
        return f"{what} depends on the scale of the wall."
    return (
        f"{what} jumps between two nearly equal walls." if sighting.kind == "jump" else f"{what} falls with {change}."
    )


def _grid(
    stage: Stage, scan: Scan, sighting: Sighting, steps: Sequence[Jump], count: int
) -> tuple[Floats, list[float]]:
    """The points of a plot, with both sides of each jump, and where the jumps are."""
    if sighting.input == SCALE:
        return np.union1d(np.geomspace(*_SCALES, count), [sighting.low, sighting.high]), []
    names = {sighting.result, *sides_of(sighting.result)}
    own = [step for step in steps if step.line == sighting.line and names & step.changes.keys()]
    even = np.linspace(scan.lines.low[sighting.line], scan.lines.high[sighting.line], count)
    if moves_in_steps(sighting.input):
        return np.unique(_steel_at(stage, sighting, [*even, sighting.low, sighting.high])), []
    extra = [sighting.low, sighting.high, *(end for step in own for end in (step.low, step.high))]
    extra = [x for x in (*even, *extra) if not any(step.low < x < step.high for step in own)]
    return np.unique(extra), [(step.low + step.high) / 2 for step in own]


def _steel_at(stage: Stage, sighting: Sighting, points: Any) -> Floats:
    return HANDLES[sighting.input].values(stage.at(sighting, points))


def _plotted(stage: Stage, sighting: Sighting, numbers: Numbers) -> tuple[Axis, Floats]:
    if sighting.kind in WRONG_WAY:
        return Axis("utilisation"), utilisation(numbers, sighting.result)
    quantities = stage.subject.quantities
    if sighting.kind == "refusal":
        quantity = quantities.get("strength") or next(iter(quantities.values()))
    else:
        quantity = quantities[sighting.result]
    return Axis(quantity.name, quantity.unit, quantity.display), numbers[quantity.name]


def _plot(stage: Stage, sighting: Sighting, y: Axis, grid: Floats, values: Floats, breaks: list[float]) -> Plot:
    model, values = stage.subject.model.name, np.where(np.isfinite(values), values, np.nan)
    series = [*broken_at(Series(model, grid, values[2:]), breaks)]
    ends = np.array([sighting.low, sighting.high])
    ends = _steel_at(stage, sighting, ends) if moves_in_steps(sighting.input) else ends
    series.append(Series("witness", ends, values[:2], "points"))
    if sighting.input == SCALE:
        series.append(Series("scaling laws", grid[[0, -1]], values[[0, 0]], "dashed"))
        return Plot("The witness at other scales, brought back to its size", Axis(SCALE, log=True), y, tuple(series))
    if sighting.kind in WRONG_WAY:
        series.append(Series("limit", grid[[0, -1]], np.ones(2), "dashed"))
    symbol = symbol_of_input(sighting.input)
    what = f"The utilisation of “{sighting.result}”" if sighting.kind in WRONG_WAY else y.label
    caption = f"{what} as {sighting.input} changes. The two points are the two walls"
    return Plot(caption, Axis(symbol.name, symbol.unit, symbol.display), y, tuple(series))


def _summary(
    sighting: Sighting,
    witness: tuple[Any, ...],
    pair: tuple[Measure | None, ...],
    size: float | None,
    system: System,
) -> str:
    name, result = sighting.input, sighting.result
    before, after = pair
    texts = [value.text(system, 3) if value else "" for value in pair]
    if before and after:
        texts = [value.text(system, 3) for value in told_apart(before, after)]
    sized = sized_text(size)
    if name == SCALE:
        return (
            f"With every length doubled at equal stresses, {result} goes from {texts[0]} to {texts[1]}, "
            f"{sized} on the scaling laws."
        )
    move = _move(name, *witness)
    if sighting.kind == "refusal":
        return f"The model {'stops' if before else 'starts'} applying as {move}."
    more = change_in_words(sighting.kind, name)
    if sighting.kind in WRONG_WAY:
        failing = int(WRONG_WAY[sighting.kind] > 0)
        # A rule that is only met or not has no utilisation.
        other = "passes" if pair[1 - failing] else "does not apply" if pair[failing] else "does not fail"
        states = ["fails" if side == failing else other for side in (0, 1)]
        if pair[failing]:
            states = [f"{s} (utilisation {_used(u)})" if u else s for s, u in zip(states, pair, strict=True)]
        return f"“{result}” {states[0]}, but with {more} it {states[1]}: {move}."
    change = f"from {texts[0]} to {texts[1]}" + (f" ({sized})" if sized else "")
    if sighting.kind == "jump":
        return f"{result} jumps {change} as {move}."
    return f"With {more}, {result} {'drops' if sighting.jump else 'falls'} {change} as {move}."


def _used(utilisation: Measure) -> str:
    """With two decimals, or as many as tell it from 1."""
    texts = (f"{utilisation.value:.{decimals}f}" for decimals in range(2, 7))
    return next((text for text in texts if float(text) != 1), "1.00")


def _example(
    sighting: Sighting, witness: tuple[Any, ...], pair: tuple[Measure | None, ...], size: float | None, system: System
) -> str:
    if sighting.kind not in WRONG_WAY:
        return _summary(sighting, witness, pair, size, system)
    before, after = pair
    used = f", and the utilisation from {_used(before)} to {_used(after)}" if before and after else ""
    return f"In the example, {_move(sighting.input, *witness, briefly=True)}{used}."


def _move(name: str, first: Mapping[str, Any], second: Mapping[str, Any], *, briefly: bool = False) -> str:
    if place := place_of(name):
        index, column = place
        before, after = (wall["loads"][index] for wall in (first, second))
        return f"{column} of the combination “{before['name']}” goes from {before[column]} to {after[column]}"
    if name in HANDLES and not moves_in_steps(name):
        column = "V" if name == "earthquake" else name.removeprefix("loads.")
        rows = (pair for pair in zip(first["loads"], second["loads"], strict=True) if column in pair[0])
        before, after = max(rows, key=lambda pair: abs(float(pair[0][column].split()[0])))
        others = "all moments, shears and displacements" if name == "earthquake" else "the other combinations"
        return f"{column} goes from {before[column]} to {after[column]}" + f", with {others} in proportion" * (
            not briefly
        )
    name = HANDLES[name].key if name in HANDLES else name
    followers = ", ".join(key for key in first if key != name and first[key] != second.get(key))
    return f"{name} goes from {first[name]} to {second[name]}" + (f" (with {followers})" if followers else "")


def _how_often(sighting: Sighting, share: float, of_a_code: bool) -> str:
    openings = {"jump": f"It jumps along {sighting.input}", "refusal": "That limit is met"}
    causes = ", from this cause or another" * of_a_code
    return f" {openings.get(sighting.kind, 'That happens')} in {percent(share)} of the walls{causes}."


def _score(stage: Stage, sighting: Sighting, cause: Cause, share: float) -> float:
    """The kind's weight, lowered for an effect of under a quarter and for a rare one."""
    effect = 1.0 if sighting.kind in WRONG_WAY else min(sighting.effect / 0.25, 1) ** 0.5
    weight = KINDS[sighting.kind].weight * _ORIGIN_WEIGHTS[cause.origin]
    if sighting.kind == "jump" and not (quantity := stage.subject.quantities[sighting.result]).is_capacity:
        weight *= 0.9 if quantity.check else 0.6
    score = weight * (0.35 + 0.65 * effect) * (0.75 + 0.25 * min(share / 0.2, 1))
    return round(_in_a_code(sighting, cause, share, score) if stage.subject.code else score, 1)


def _in_a_code(sighting: Sighting, cause: Cause, share: float, score: float) -> float:
    """Whole walls come first: those that pass under more demand, then with less steel, then with a weaker section."""
    move = move_of(sighting.input)
    if cause.is_proportion and move.role != "demand" and sighting.kind != "jump":
        return _PROPORTION * (0.5 + share / 4 + sighting.is_whole / 4)
    if sighting.is_whole:
        return _WHOLE_WALL + 40 * (move.role == "demand") + 20 * bool(move.less) + 9 * bool(cause.branch) + 10 * share
    return score * (_ALONE if cause.term else 1 if cause.origin == "yours" else _MEAN)
