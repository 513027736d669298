"""What a model found for an array of walls."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.figures import Axis
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask
from rcwall_sym.core.result_types import Quantity, TextResult
from rcwall_sym.core.trace import MOST_UTILISATION, Check, Entry, Sentence, utilisation_of
from rcwall_sym.core.units import Q, unit_of
from rcwall_sym.models.inputs.view import absent
from rcwall_sym.models.notices import Column, Notice, sentences_about

#: A wall's status in a clause is the last of these that any of its rows has.
STATUSES = np.array(["not applicable", "passes", "not checked", "fails"], object)
EXEMPT, PASSES, UNCHECKED, FAILS = range(4)


@dataclass(frozen=True)
class Result:
    """A value per wall: NaN (or None, for text) where the wall was skipped or it does not apply.

    A `headline` result goes in the summary of a note. `role` is that which a code or a chain gives it.
    """

    label: str
    column: Column
    headline: bool = False
    role: str = ""

    def at(self, row: int) -> Measure | str | None:
        return None if absent(self.column.values[row : row + 1])[0] else self.column[row]


@dataclass(frozen=True)
class Checks:
    """A `Check` for each wall of an array. Without `status`, it applies where it has a demand."""

    demand: Column
    capacity: Column
    reference: str = ""
    #: Places in `STATUSES`.
    status: Indices = field(default=None)  # type: ignore[arg-type]
    _: KW_ONLY
    reasons: list[Notice] = field(default_factory=list)
    lacking: dict[str, Mask] = field(default_factory=dict)
    combination: NDArray[Any] | None = None
    level: NDArray[Any] | None = None
    #: 1 or 2, or 0 for neither.
    end: Indices | None = None
    evidence: str = ""

    def __post_init__(self) -> None:
        if self.status is None:
            ratio = self.utilisation
            status = np.select([np.isnan(ratio), ratio <= MOST_UTILISATION], [EXEMPT, PASSES], FAILS)
            object.__setattr__(self, "status", status)

    @property
    def utilisation(self) -> Floats:
        return utilisation_of(self.demand.values, self.capacity.values)

    @property
    def is_judged(self) -> Mask:
        return (self.status == PASSES) | (self.status == FAILS)

    def at(self, label: str, row: int) -> Check:
        demand, capacity = self.demand[row], self.capacity[row]
        assert isinstance(demand, Measure) and isinstance(capacity, Measure)
        combination, level, end = (None if c is None else c[row] for c in (self.combination, self.level, self.end))
        return Check(
            label,
            demand,
            capacity,
            self.reference,
            found=STATUSES[self.status[row]],
            combination=combination,
            level=level,
            end=int(end) if end else None,
            reason=next(iter(sentences_about(row, self.reasons)), None),
            lacking=tuple(sorted(key for key, mask in self.lacking.items() if mask[row])),
            evidence=self.evidence,
        )


def gathered(parts: Sequence[tuple[Checks, Indices]], count: int) -> Checks:
    """One clause for `count` walls. Each part has the place of its walls among them, or -1 to leave one out."""

    def placed(column: Callable[[Checks], Any], blank: Any) -> Any:
        given = [(values, rows) for checks, rows in parts if (values := column(checks)) is not None]
        if not given:
            return None
        whole = np.full(count, blank)
        for values, rows in given:
            whole[rows[rows >= 0]] = values[rows >= 0]
        return whole

    first = next((checks for checks, _ in parts if not np.isnan(checks.demand.values).all()), parts[0][0])
    keys = dict.fromkeys(key for checks, _ in parts for key in checks.lacking)
    return replace(
        first,
        demand=replace(first.demand, values=placed(lambda checks: checks.demand.values, np.nan)),
        capacity=replace(first.capacity, values=placed(lambda checks: checks.capacity.values, np.nan)),
        status=placed(lambda checks: checks.status, EXEMPT),
        reasons=[notice for checks, rows in parts for notice in moved(checks.reasons, rows)],
        lacking={key: placed(lambda checks, key=key: checks.lacking.get(key), False) for key in keys},  # type: ignore[misc]
        combination=placed(lambda checks: checks.combination, None),
        level=placed(lambda checks: checks.level, None),
        end=placed(lambda checks: checks.end, 0),
    )


def moved(notices: Iterable[Notice], rows: Indices) -> list[Notice]:
    """The notices, with `rows` as the new place of each wall, or -1 to leave one out."""
    kept = (notice.take(keep) for notice in notices if (keep := rows[notice.rows] >= 0).any())
    return [replace(notice, rows=rows[notice.rows]) for notice in kept]


@dataclass(frozen=True)
class Curve:
    """Quantities along a loading path, each shaped (walls, steps) and NaN past a curve's end.

    The first is the displacement and the second the force or stress.
    """

    axes: tuple[Axis, ...]
    values: tuple[Floats, ...]

    def points(self, row: int = 0) -> list[Floats]:
        reached = np.isfinite(self.values[0][row]) & np.isfinite(self.values[1][row])
        return [values[row][reached] for values in self.values]


@dataclass(frozen=True)
class Deferred:
    """An entry of the working, made on request for any one of the walls in `where`."""

    where: Mask
    make: Callable[[int], Entry]
    #: The row at which `where` starts.
    offset: int = 0


@dataclass
class Outcome:
    """Results for the walls in `active`, and in `skips` a reason for each of the others.

    `trace` is kept for a single wall. `uses` holds the shared analyses that the model drew on,
    `inputs` the fields it read, and `equations` all that it used, in solvers too.
    """

    model: str
    title: str
    active: Mask
    results: dict[str, Result] = field(default_factory=dict)
    checks: dict[str, Checks] = field(default_factory=dict)
    curves: dict[str, Curve] = field(default_factory=dict)
    skips: list[Notice] = field(default_factory=list)
    assumptions: list[Notice] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    trace: list[Entry] = field(default_factory=list)
    uses: list["Outcome"] = field(default_factory=list)
    inputs: set[str] = field(default_factory=set)
    equations: dict[str, Equation] = field(default_factory=dict)
    deferred: list[Deferred] = field(default_factory=list)

    def trace_at(self, row: int) -> list[Entry]:
        """The working of one wall of an array that ran with `traces`, without that of `uses`."""
        places = ((entry, row - entry.offset) for entry in self.deferred)
        return [entry.make(at) for entry, at in places if 0 <= at < len(entry.where) and entry.where[at]]

    def values(self, name: str) -> Any:
        """A result as plain numbers in N and mm (or text); NaN if no wall got so far."""
        if name not in self.results and not self.active.any():
            return np.full(len(self.active), np.nan)
        return self.results[name].column.values

    @overload
    def __getitem__(self, name: TextResult) -> NDArray[np.object_]: ...  # type: ignore[overload-overlap]
    @overload
    def __getitem__(self, name: str) -> Quantity: ...
    def __getitem__(self, name: str) -> Any:
        """A result as a quantity with a value per wall."""
        column = self.results[name].column
        return column.values if column.unit is None else Q(column.values, unit_of(column.unit))

    def skipped(self, row: int = 0) -> Sentence | None:
        """Why this wall has no results."""
        return next(iter(sentences_about(row, self.skips)), None)

    def checks_at(self, row: int = 0) -> list[Check]:
        """Those that pass or fail."""
        return [checks.at(label, row) for label, checks in self.checks.items() if checks.is_judged[row]]

    def unchecked_at(self, row: int = 0) -> list[Check]:
        return [checks.at(label, row) for label, checks in self.checks.items() if checks.status[row] == UNCHECKED]


def joined(parts: Sequence[Outcome]) -> Outcome:
    """The outcomes of consecutive slices of an array of walls, as one."""
    if len(parts) == 1:
        return parts[0]
    sizes = [len(part.active) for part in parts]
    whole = Outcome(parts[0].model, parts[0].title, np.concatenate([part.active for part in parts]))

    def stacked(columns: list[Column | None]) -> Column:
        first = next(column for column in columns if column is not None)
        blank = None if first.unit is None else np.nan
        pieces = [np.full(n, blank) if c is None else c.values for c, n in zip(columns, sizes, strict=True)]
        return replace(first, values=np.concatenate(pieces))

    for name, result in {n: r for part in parts for n, r in part.results.items()}.items():
        columns = [part.results[name].column if name in part.results else None for part in parts]
        whole.results[name] = replace(result, column=stacked(columns))
    starts = np.cumsum([0, *sizes])
    places = list(zip(parts, np.split(np.arange(starts[-1]), starts[1:-1]), strict=True))
    for label in dict.fromkeys(label for part in parts for label in part.checks):
        whole.checks[label] = gathered([(p.checks[label], rows) for p, rows in places if label in p.checks], starts[-1])
    for name, curve in {n: c for part in parts for n, c in part.curves.items()}.items():
        pieces = [(start, part.curves[name]) for start, part in zip(starts, parts, strict=False) if name in part.curves]
        steps = max(piece.values[0].shape[1] for _, piece in pieces)
        padded = np.full((len(curve.axes), starts[-1], steps), np.nan)
        for start, piece in pieces:
            walls, length = piece.values[0].shape
            padded[:, start : start + walls, :length] = piece.values
        whole.curves[name] = Curve(curve.axes, tuple(padded))
    for start, part in zip(starts, parts, strict=False):
        whole.inputs |= part.inputs
        whole.equations |= part.equations
        whole.deferred += [replace(entry, offset=entry.offset + start) for entry in part.deferred]
        for kind in ("skips", "assumptions", "warnings"):
            getattr(whole, kind).extend(replace(n, rows=n.rows + start) for n in getattr(part, kind))
    if whole.deferred:
        for name in dict.fromkeys(used.model for part in parts for used in part.uses):
            unused = (Outcome(name, name, np.zeros(size, bool)) for size in sizes)
            shares = zip(parts, unused, strict=True)
            whole.uses.append(joined([next((u for u in p.uses if u.model == name), none) for p, none in shares]))
    return whole
