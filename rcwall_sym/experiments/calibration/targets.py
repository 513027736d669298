"""What a calibration fits: a model's strength or drift, or an equation's own result."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.numeric.arrays import Floats, Mask
from rcwall_sym.experiments.calibration.problem import Predict
from rcwall_sym.experiments.equation_validation import evaluate, unit_warnings, unserved
from rcwall_sym.experiments.predictions import DRIFT, key_of, onset_drifts, result_of
from rcwall_sym.experiments.screening import screen
from rcwall_sym.experiments.statistics import Statistics
from rcwall_sym.files.tables.equation_table import EquationTable
from rcwall_sym.models.engine.notice_texts import Texts
from rcwall_sym.models.engine.outcome import Outcome
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.inputs.wall_table import Rejected, WallTable
from rcwall_sym.models.model import Model, select_models, variants_by_target
from rcwall_sym.models.standalone import standalone_models

#: A wall's measured columns, each with the result that predicts it and a word for both.
WALL_RESULTS = {"V_test": ("strength", "strength"), "drift_test": (DRIFT, "drift")}
_WALLS_TO_TRY = 1000


@dataclass(frozen=True)
class Target:
    """The usable tests. `name` is the model's or the equation's, and `used` all that it evaluates."""

    name: str
    origin: str
    measured: str
    quantity: str
    equations: Sequence[Equation]
    predict: Predict
    used: Iterable[Equation]
    values: Floats
    censored: Mask
    sources: Texts
    rejected: list[Rejected]
    warnings: list[str]
    assumed: list[str]


def equation_target(equation: Equation, table: EquationTable, measured: str) -> Target:
    evaluated, records = evaluate(equation, table), table.records
    usable = ~np.isnan(evaluated.predicted)
    arguments, values = {name: column[usable] for name, column in table.arguments.items()}, table.measured[usable]

    def predict(trial: Sequence[Equation]) -> Floats:
        return np.sign(values) * trial[0].on_arrays(*(arguments[name] for name in trial[0].symbols))

    warnings = [
        f"{f'{r.n} tests, such as' if r.n > 1 else 'The test in'} row {r.row}: {r.sentence}" for r in evaluated.warnings
    ]
    warnings += unit_warnings(equation.id, measured, Statistics.of(table.measured / evaluated.predicted))
    return Target(
        *(equation.id, records.origin, measured, equation.result.name, [equation], predict, []),
        *(np.abs(values), table.censored[usable], table.sources[usable], unserved(table, evaluated)),
        *(records.warnings + warnings, records.assumed),
    )


def wall_target(equations: Sequence[Equation], table: WallTable, measured: str, wanted: str | None) -> Target:
    result, quantity = WALL_RESULTS[measured]
    name = _model_name(equations, table.walls, measured, wanted)
    view, outcome = table.walls.view(), _run(name, equations, table.walls)
    usable = view.has(measured) & (result_of(outcome, result) > 0)
    rejected = [
        Rejected(
            int(table.rows[row]),
            view.name[row],
            f"{name} {outcome.skipped(row) or f'gives no {quantity}'}" if given else f"{measured} is missing",
        )
        for row, given in zip(np.flatnonzero(~usable).tolist(), view.has(measured)[~usable], strict=True)
    ]
    walls, warnings = table.walls.take(usable), list(table.warnings)
    if suspect := np.isin(table.rows[usable], [entry.row for entry in screen(table)]).sum():
        warnings.append(f"{suspect} of the tests are suspect, and are fitted as they stand: validate lists them.")
    if result == DRIFT and (onsets := onset_drifts(outcome)[usable].sum()):
        warnings.append(
            f"For {onsets} of the tests {name} predicts failure at or before yield, where its drift is no drift "
            "capacity. They are fitted as they stand: leave them out of the table to fit like with like."
        )
    return Target(
        *(name, table.origin, measured, quantity, equations),
        lambda trial: result_of(_run(name, trial, walls), result),
        outcome.equations.values(),
        view.read(measured)[usable],
        (view.stopped_early[usable] == "yes") & (result == DRIFT),
        view.source[usable],
        *(sorted([*table.rejected, *rejected], key=lambda entry: entry.row), warnings, table.assumed),
    )


def _candidates(equations: Sequence[Equation]) -> list[Model[Any]]:
    return [*standalone_models(equations), *(model for model in select_models() if model.kind != "shared")]


def _run(name: str, equations: Sequence[Equation], walls: Walls) -> Outcome:
    model = next(model for model in _candidates(equations) if model.name == name)
    return model(walls, variants=equations)


def _model_name(equations: Sequence[Equation], walls: Walls, measured: str, wanted: str | None) -> str:
    result, quantity = WALL_RESULTS[measured]
    known = [model.name for model in _candidates(equations) if model.kind == "strength" or result == DRIFT]
    if wanted is not None:
        if wanted not in known:
            raise InputError(f"{wanted!r} is no {quantity} model: expected one of {', '.join(known)}")
        return wanted
    free = [equation for equation in equations if equation.coefficients]
    ids = {equation.id for equation in free} | variants_by_target(free).keys()

    def uses_them(name: str) -> bool:
        outcome = _run(name, equations, walls.take(slice(_WALLS_TO_TRY)))
        parts = (part for equation in outcome.equations.values() for part in (equation, *equation.definitions))
        return bool(key_of(outcome, result)) and any(part.id in ids for part in parts)

    users = [m.name for m in _candidates(equations) if m.name in known and m.may_use(free) and uses_them(m.name)]
    if len(users) == 1:
        return users[0]
    if users:
        raise InputError(f"{', '.join(users)} all use the variant: choose one with --model")
    raise InputError(
        f"no {quantity} model uses {', '.join(e.id for e in free)} for these walls: expected a variant of a model's "
        "equation, or a force written in the wall's own input names. To fit an equation to a table of its own "
        "arguments, give --measured"
    )
