"""Stored results of equations and whole models, and a later run held against them."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.core.language.unit_reader import parse_unit
from rcwall_sym.core.units import convert, dimension_of, same_dimension
from rcwall_sym.design.code import Code
from rcwall_sym.equations import catalog
from rcwall_sym.files.baseline_file import Baseline, Stored, StoredEquation
from rcwall_sym.files.example_walls import example_names, example_wall
from rcwall_sym.models.engine.outcome import PASSES, Outcome
from rcwall_sym.models.inputs.combinations import states_axial_load
from rcwall_sym.models.inputs.wall import Wall
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.model import code_model, select_models, variants_by_target
from rcwall_sym.models.notices import Column
from rcwall_sym.models.standalone import standalone_models
from rcwall_sym.verify.audit.probe import Probe, worked_cases
from rcwall_sym.verify.cases.code_walls import with_keys_of
from rcwall_sym.verify.cases.points import Points, count_of, joined, take
from rcwall_sym.verify.cases.wall_loads import from_analysis
from rcwall_sym.verify.cases.wall_moves import real_walls, valid_rows
from rcwall_sym.verify.cases.wall_samples import sample_walls
from rcwall_sym.verify.regression.drift import Change

Warn = Callable[[str], object]

#: Relative changes under these are rounding: of a formula, and of a model with its solvers.
EQUATION_TOLERANCE = 1e-9
MODEL_TOLERANCE = 1e-6

_CASES = 60
_WALLS = 12
_SQUAT = (0.3, 1.2)
_DIGITS = 12


@dataclass(frozen=True)
class Moved:
    """One result that differs in `count` of its `cases`. `detail` gives the largest change."""

    subject: str
    result: str
    count: int
    cases: int
    detail: str

    def __str__(self) -> str:
        cases = f"{self.count} of {self.cases} cases"
        return f"{self.subject}: {self.result} moved in {cases}, {self.detail}"


@dataclass
class BaselineReport:
    """`missing` is stored but no longer computed, which fails. `extra` is new, which does not."""

    compared: int = 0
    moved: list[Moved] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    extra: list[str] = field(default_factory=list)

    @property
    def failed(self) -> bool:
        return bool(self.moved or self.missing)

    def __str__(self) -> str:
        counts = f"{len(self.moved)} moved, {len(self.missing)} missing, {len(self.extra)} extra"
        lines = [f"baseline: {self.compared} results compared: {counts}", *map(str, self.moved)]
        lines += [f"missing: {name} is in the baseline but not in this run" for name in self.missing]
        lines += [f"extra: {name} is not in the baseline, so it is unchecked" for name in self.extra]
        return "\n  ".join(lines)

    def as_json(self) -> dict[str, Any]:
        return vars(self) | {"moved": list(map(vars, self.moved)), "failed": self.failed}


def take_baseline(equations: Sequence[Equation], warn: Warn = warnings.warn, codes: Sequence[Code] = ()) -> Baseline:
    """The equations on seeded inputs, and the models that use them and the `codes` on seeded and example walls."""
    samples = sample_walls(_WALLS), sample_walls(_WALLS, 1, shear_span_ratio=_SQUAT)
    walls = [sample[row] for sample in samples for row in range(_WALLS)]
    walls += (_with_axial_load(wall, wall.axial_load) for wall in map(example_wall, example_names()))
    walls += (wall for code in codes for wall in _walls_for(code))
    models = _model_results(equations, walls, warn, codes)
    stored = {id: _stored_equation(equation) for id, equation in _by_id(equations).items()}
    return Baseline(stored, walls if models else [], models)


def check_baseline(
    baseline: Baseline, equations: Sequence[Equation], warn: Warn = warnings.warn, codes: Sequence[Code] = ()
) -> BaselineReport:
    """Compute everything again from the stored inputs: a change of seeds or ranges is harmless."""
    report, current = BaselineReport(), _by_id(equations)
    for id in _shared(report, "equation ", baseline.equations, current):
        report.compared += 1
        report.moved += _equation_moves(current[id], baseline.equations[id])
    # A stored wall that has only [[loads]] is from a release whose models took it without an axial load.
    walls = [_with_axial_load(wall, "0 N") for wall in baseline.walls]
    models = _model_results(equations, walls, warn, codes) if walls else {}
    labels = [
        f"for wall {row}" + (f" ({wall.name})" if wall.name else "") for row, wall in enumerate(baseline.walls, 1)
    ]
    for model in _shared(report, "model ", baseline.models, models):
        before, after = baseline.models[model], models[model]
        for name in _shared(report, f"model {model}: ", before, after):
            report.compared += 1
            moves = _moves(before[name], after[name], labels, MODEL_TOLERANCE)
            report.moved += [Moved(f"model {model}", name, *move) for move in moves]
    return report


def _walls_for(code: Code) -> list[Wall]:
    """With demands and the code's keys. Every other one has forces from analysis."""
    offered = with_keys_of(code, real_walls(code.name, 4 * _WALLS))
    offered = from_analysis(offered, np.arange(len(offered)) % 2 == 1, "SI")
    return [offered[row] for row in np.flatnonzero(valid_rows(offered)).tolist()]


def _with_axial_load(wall: Wall, load: Any) -> Wall:
    is_open = "loads" in wall.values and not states_axial_load(wall.view())[0]
    return wall.replace(axial_load=load) if is_open else wall


def _by_id(equations: Iterable[Equation]) -> dict[str, Equation]:
    found: dict[str, Equation] = {}
    for equation in equations:
        if found.setdefault(equation.id, equation) is not equation:
            raise InputError(f"two equations have the id {equation.id!r}: expected one each")
    return found


def _shared(report: BaselineReport, prefix: str, stored: Mapping[str, Any], current: Mapping[str, Any]) -> list[str]:
    report.missing += [prefix + name for name in stored if name not in current]
    report.extra += [prefix + name for name in current if name not in stored]
    return [name for name in stored if name in current]


def _stored(values: Any, unit: str | None) -> Stored:
    if unit is None:
        return Stored(None, [None if value is None else str(value) for value in values])
    return Stored(unit, [float(f"{v:.{_DIGITS}g}") if np.isfinite(v) else None for v in values])


def _stored_equation(equation: Equation) -> StoredEquation:
    points = _cases(equation) if equation.symbols else {}
    inputs = {n: Stored(s.unit, points[n].tolist()) for n, s in equation.symbols.items()}
    return StoredEquation(inputs, _result(equation, points))


def _cases(equation: Equation) -> Points:
    """The inputs of the worked values, which reach rare branches, then ordinary and wide ones."""
    space = Probe.of(equation).space
    worked = [
        space.typical | {name: np.array([value]) for name, value in case.items()} for case in worked_cases(equation)
    ]
    rows = np.linspace(0, count_of(space.points) - 1, _CASES).astype(int)
    return joined(*worked, take(space.points, rows))


def _result(equation: Equation, points: Points) -> Stored:
    with np.errstate(all="ignore"):
        values = np.broadcast_to(equation.numeric(**points), count_of(points))
    return _stored(values, equation.result.unit)


def _numbers(column: Stored, unit: str | None) -> Any:
    """The values in `unit`, with NaN for none; or None if they are of another kind."""
    if column.unit is None or unit is None:
        return None
    values = np.array(column.values, float)
    if column.unit == unit:
        return values
    try:
        own = parse_unit(column.unit)  # pint would evaluate whatever the file holds
    except InputError:
        return None
    alike = same_dimension(dimension_of(own), dimension_of(unit))
    return convert(values, own, unit) if alike else None


def _equation_moves(equation: Equation, stored: StoredEquation) -> Iterator[Moved]:
    count, name = len(stored.result.values), equation.result.name
    points: dict[str, Any] = {
        n: _numbers(stored.inputs[n], symbol.unit) if n in stored.inputs else None
        for n, symbol in equation.symbols.items()
    }
    if new := [n for n, column in points.items() if column is None]:
        needed = ", ".join(f"{n} [{equation.symbols[n].unit or '-'}]" for n in new)
        yield Moved(equation.id, name, count, count, f"since the baseline has no input {needed}")
        return
    labels = [
        "at " + " ".join(f"{n}={_typed(c.values[row], c.unit)}" for n, c in stored.inputs.items())
        for row in range(count)
    ]
    for move in _moves(stored.result, _result(equation, points), labels, EQUATION_TOLERANCE):
        yield Moved(equation.id, name, *move)


def _typed(value: float, unit: str | None) -> str:
    return f"'{value:.{_DIGITS}g} {unit}'" if unit else f"{value:.{_DIGITS}g}"


def _moves(before: Stored, after: Stored, labels: Sequence[str], tolerance: float) -> Iterator[tuple[int, int, str]]:
    """If any case moved: how many, of how many, and the largest change with its label."""
    count = len(labels)
    if before.unit is None and after.unit is None:
        if rows := [row for row in range(count) if before.values[row] != after.values[row]]:
            was, now = (column.values[rows[0]] or "no value" for column in (before, after))
            yield len(rows), count, f"such as from {was} to {now} {labels[rows[0]]}"
        return
    if (old := _numbers(before, after.unit)) is None:
        yield count, count, f"since its unit changed from {before.unit!r} to {after.unit!r}"
        return
    new = np.broadcast_to(np.array(after.values, float), count)
    sizes = _relative_changes(old, new)
    if sizes.max() > tolerance:
        row = int(np.argmax(sizes))
        ends = (None if np.isnan(v[row]) else Measure(v[row], after.unit or "") for v in (old, new))
        yield int((sizes > tolerance).sum()), count, f"the most {Change(*ends)} {labels[row]}"


def _relative_changes(old: Any, new: Any) -> Any:
    """Infinite where a value came or went. Near zero, a change is held against the usual size."""
    usual = abs(old[abs(old) > 0])
    floor = 1e-3 * np.median(usual) if usual.size else 1e-6
    sizes = abs(new - old) / np.maximum(abs(old), floor)
    return np.where(np.isnan(old) != np.isnan(new), np.inf, np.nan_to_num(sizes))


def _model_results(
    equations: Sequence[Equation], walls: Sequence[Wall], warn: Warn, codes: Sequence[Code]
) -> dict[str, dict[str, Stored]]:
    """The results of each code, and of each model that uses one of the equations, with the variants swapped in."""
    own = [e for e in equations if e.id not in catalog or catalog[e.id] is not e]
    # Which of the catalog's equations a model uses shows only as it runs.
    reach_catalog = any(e.parent is not None or e.id in catalog for e in equations)
    others = [model for model in select_models() if reach_catalog and model.may_use(equations)] + standalone_models(own)
    of_codes = {code.name: code_model(code) for code in codes}
    models, array = [*(model for model in others if model.name not in of_codes), *of_codes.values()], Walls.of(walls)
    ids, found = {equation.id for equation in equations}, {}
    for (suffix, variants), model in product(_compatible(own).items(), models):
        try:
            outcome = model(array, variants=variants)
        except InputError as error:
            warn(f"the model {model.name}{suffix} is left out: {error}")
            continue
        used = {part.id for e in outcome.equations.values() for part in (e, *e.definitions)}
        if (used & ids or model.name in of_codes) and (results := _results(outcome)):
            found[model.name + suffix] = results
    return found


def _compatible(equations: Sequence[Equation]) -> dict[str, Sequence[Equation]]:
    """All variants together; or each on its own, if two of them replace the same equation."""
    try:
        variants_by_target(equations)
    except InputError:
        return {f"+{e.id}": [e] for e in equations if e.parent is not None}
    return {"": equations}


def _results(outcome: Outcome) -> dict[str, Stored]:
    columns: dict[str, Column] = {name: r.column for name, r in outcome.results.items()}
    for label, checks in outcome.checks.items():
        # The file's format has a rule without a utilisation as a demand of 1 on a capacity of 1 or 0.
        plain = checks.is_judged & np.isnan(checks.utilisation)
        for side, column, stored_as in (
            ("demand", checks.demand, 1),
            ("capacity", checks.capacity, checks.status == PASSES),
        ):
            columns[f"{label}: {side}"] = replace(column, values=np.where(plain, stored_as, column.values))
    stored = {name: _stored(column.values, column.unit) for name, column in columns.items()}
    return {name: s for name, s in stored.items() if any(v is not None for v in s.values)}
