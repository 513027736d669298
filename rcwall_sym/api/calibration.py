"""Fitting a variant's free coefficients to a table of tests."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass, field
from functools import cache, partial
from pathlib import Path
from typing import Any, Unpack

import numpy as np

from rcwall_sym.api.tables import Progress, refuse_overwriting
from rcwall_sym.api.validation import equation_tables, outermost
from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError, excerpt
from rcwall_sym.core.numeric.arrays import Floats
from rcwall_sym.equations import catalog
from rcwall_sym.experiments.calibration.fitting import Fitter
from rcwall_sym.experiments.calibration.problem import free_coefficients, problem_for, with_values
from rcwall_sym.experiments.calibration.targets import WALL_RESULTS, Target, equation_target, wall_target
from rcwall_sym.experiments.ranking import Difference, rank
from rcwall_sym.experiments.resampling import Tests, programmes_of
from rcwall_sym.experiments.statistics import Statistics
from rcwall_sym.files.tables.reading import Source, read_table
from rcwall_sym.files.tables.records import Reading
from rcwall_sym.files.variant_file import FilePath, gather_variants, is_variant_file, write_fitted
from rcwall_sym.models.inputs.wall_table import Rejected, WallTable
from rcwall_sym.verify.claims import Verdict, check_equation

_DIGITS = 4
_WALLS_PER_COEFFICIENT = 3


@dataclass(frozen=True)
class Estimate:
    """`low` to `high` is the 95 % interval; infinite where the tests do not determine it."""

    start: float
    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Calibration:
    """`equations` carry the fitted values. `held_out` is the accuracy to expect on other walls.

    `model` is the equation's id where that was fitted alone. `gain` sets `held_out` against
    `before`, the better of them first.
    """

    model: str
    table: str
    derivatives: str
    coefficients: dict[str, Estimate]
    before: Statistics
    fitted: Statistics
    held_out: Statistics
    programmes: int
    folds: int
    equations: list[Equation]
    verdicts: list[Verdict] = field(repr=False)
    rejected: list[Rejected] = field(repr=False)
    warnings: list[str]
    variant_file: Path | None
    measured: str = "V_test"
    assumed: list[str] = field(default_factory=list)
    gain: Difference | None = None

    def write(self, path: FilePath) -> None:
        """Write the variant file again, with the fitted values."""
        if self.variant_file is None:
            raise InputError("only a variant that came from a file can be written as one")
        check_fitted_destination(path, self.variant_file)
        median, scatter = (
            "unknown" if f is None else f"{f:.3f}" for f in (self.held_out.median, self.held_out.scatter)
        )
        remark = (
            f"{self.fitted.n} tests of {Path(self.table).name!r}, {self.model} against {self.measured!r}. With "
            f"programmes held out: median {median}, scatter {scatter}."
        )
        write_fitted(self.variant_file, path, {n: e.value for n, e in self.coefficients.items()}, remark)

    def to_dict(self) -> dict[str, Any]:
        plain = ("model", "table", "derivatives", "programmes", "folds", "warnings", "measured", "assumed")
        return {
            **{name: getattr(self, name) for name in plain},
            "coefficients": {name: asdict(e) for name, e in self.coefficients.items()},
            **{name: asdict(getattr(self, name)) for name in ("before", "fitted", "held_out")},
            "gain": asdict(self.gain) if self.gain else None,
            "claims": [verdict.as_json() for verdict in self.verdicts],
            "rejected": list(map(asdict, self.rejected)),
        }


def check_fitted_destination(path: FilePath, variant_file: FilePath) -> None:
    refuse_overwriting(path, variant_file)
    if not is_variant_file(path) or Path(path).is_dir():
        raise InputError(f"cannot write {path}: expected the name of a file that ends in .py")
    if not Path(path).parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {Path(path).parent}")


def calibrate(
    variant: Equation | Sequence[Equation] | FilePath,
    table: Source | WallTable,
    *,
    model: str | None = None,
    measured: str | None = None,
    equation: str | None = None,
    folds: int = 10,
    progress: Progress = lambda stage, share: None,
    **reading: Unpack[Reading],
) -> Calibration:
    """Fit each `Coefficient` so that a model's `strength` matches `V_test`, or its drift `drift_test`.

    With `measured`, the table may hold the equation's own arguments instead of walls, and its
    result is fitted to that column. `equation` is its id, where the variant has several.
    `model` is needed only where several use the equations. Tests with one `source` are a
    programme, which cross-validation holds out whole. `reading` is as for `read_table`.
    """
    if isinstance(folds, bool) or not isinstance(folds, int) or folds < 2:
        raise InputError(f"folds = {excerpt(folds)}: expected a whole number from 2")
    if model is not None and (equation is not None or measured not in (None, *WALL_RESULTS)):
        raise InputError(f"a model is fitted to {' or '.join(WALL_RESULTS)}: for an equation alone, leave out --model")
    file = Path(variant) if isinstance(variant, str | os.PathLike) and is_variant_file(variant) else None
    if file is None and isinstance(variant, str) and variant in catalog:
        variant = catalog[variant]
    equations = gather_variants(variant)
    free_coefficients(equations)
    with np.errstate(all="ignore"):
        target, fitter = _first_that_fits(_targets(equations, table, model, measured, equation, reading))
        return _calibration(target, fitter, folds, file, progress)


def _targets(
    equations: Sequence[Equation],
    table: Source | WallTable,
    model: str | None,
    measured: str | None,
    id: str | None,
    reading: Reading,
) -> Iterator[Callable[[], Target]]:
    """What the caller may mean, the likeliest first."""
    as_walls = cache(lambda: table if isinstance(table, WallTable) else read_table(table, **reading))

    def of_the_equation() -> Target:
        free = [e for e in (equations if id else outermost(equations)) if e.coefficients and id in (None, e.id)]
        if len(free) != 1:
            ids = ", ".join(e.id for e in equations if e.coefficients)
            raise InputError(f"expected one equation to fit: choose among {ids} with --equation")
        (read,), name = equation_tables(table, free, measured, reading)
        return equation_target(free[0], read, name)

    if id is not None or (measured is not None and model is None):
        yield of_the_equation
    if id is None and measured in WALL_RESULTS:
        yield lambda: wall_target(equations, as_walls(), str(measured), model)
    if id is None and measured is None:
        given = [name for name in WALL_RESULTS if as_walls().walls.view().has(name).any()]
        for name in given or ["V_test"]:
            yield partial(wall_target, equations, as_walls(), name, model)


def _first_that_fits(targets: Iterator[Callable[[], Target]]) -> tuple[Target, Fitter]:
    faults: list[str] = []
    for make in targets:
        try:
            return (target := make()), _fitter(target)
        except InputError as error:
            faults += [fault for fault in error.faults if fault not in faults]
    raise InputError(*faults)


def _start(target: Target) -> Floats:
    return np.array([coefficient.value for coefficient in free_coefficients(target.equations).values()])


def _fitter(target: Target) -> Fitter:
    start, count = _start(target), int((~target.censored).sum())
    if count < (fewest := _WALLS_PER_COEFFICIENT * len(start)):
        raise InputError(
            f"{target.origin} has {count} walls with {target.measured} that {target.name} covers"
            f"{', lower bounds aside' if target.censored.any() else ''}: expected at least {fewest}",
            *map(str, target.rejected[:3]),
        )
    if (programmes := programmes_of(target.sources)).max() == 0:
        raise InputError("all walls have one source: holding programmes out needs at least two")
    problem = problem_for(target.equations, target.predict, target.used)
    fitter = Fitter(problem, np.log(target.values), programmes, target.censored)
    if idle := fitter.idle(start):
        raise InputError(
            f"{', '.join(idle)} changes the {target.quantity} of no wall in the table, so it cannot be "
            "fitted: fix its value, or start from another"
        )
    return fitter


def _calibration(target: Target, fitter: Fitter, folds: int, file: Path | None, progress: Progress) -> Calibration:
    start, count, coefficients = _start(target), len(target.values), fitter.problem.coefficients
    programmes = int(fitter.programmes.max()) + 1
    folds = min(folds, programmes)
    exact, converged = fitter.fit(start, np.ones(count, bool))
    bounds = np.array([c.bounds for c in coefficients.values()]).T
    values = np.clip([float(f"{value:.{_DIGITS}g}") for value in exact], *bounds)
    widths = fitter.half_widths(values)
    # From the user's own start, so that nothing of the held-out walls leaks into a fold.
    held_out = fitter.held_out(start, folds, lambda share: progress("cross-validating", share))
    ratios = [np.where(np.isfinite(r), np.exp(r), np.nan) for r in (*map(fitter.log_ratios, (start, values)), held_out)]
    tests = Tests(fitter.programmes, target.censored, np.zeros(count, bool))
    before, after, unseen = (Statistics.of(found, target.censored) for found in ratios)
    estimates = {
        name: Estimate(*map(float, (first, value, max(value - width, low), min(value + width, high))))
        for name, first, value, width, low, high in zip(coefficients, start, values, widths, *bounds, strict=True)
    }
    fitted = with_values(target.equations, {name: estimate.value for name, estimate in estimates.items()})
    warnings = [*target.warnings, *_doubts(list(estimates), exact, widths, bounds, converged)]
    if alone := sum(source is None for source in target.sources):
        warnings.append(f"{alone} tests have no source and count as a programme each, which flatters the result.")
    if unseen.n < count:
        warnings.append(f"Fitted coefficients make the model refuse {count - unseen.n} walls.")
    compared = rank({"before": ratios[0], "held_out": ratios[2]}, tests)
    return Calibration(
        *(target.name, target.origin, fitter.problem.method, estimates, before, after, unseen, programmes, folds),
        fitted,
        [verdict for equation in fitted for verdict in check_equation(equation)],
        *(target.rejected, warnings, file, target.measured, target.assumed),
        next((difference for ranking in compared for difference in ranking.differences), None),
    )


def _doubts(names: list[str], values: Floats, widths: Floats, bounds: Floats, converged: bool) -> list[str]:
    doubts = [] if converged else ["The search stopped before it converged: try other starting values."]
    at_bound = np.isclose(values, bounds, rtol=1e-4, atol=1e-8).any(axis=0)
    for mask, text in (
        (np.isinf(widths), "The tests cannot tell {} apart, or do not determine them."),
        (at_bound, "At a bound, where the interval means little: {}."),
    ):
        if mask.any():
            doubts.append(text.format(", ".join(np.array(names)[mask])))
    return doubts
