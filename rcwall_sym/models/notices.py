"""Something to be said about some of the walls in an array."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcwall_sym.core.language.domain import Breach, Domain
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.core.language.symbols import Interval, Symbol
from rcwall_sym.core.numeric.arrays import Indices
from rcwall_sym.core.trace import Sentence

#: An input, the subject, takes its declared default as `value`.
DEFAULT = "default"
#: An input, the subject, is not given, and the model puts its own `value` in its place.
ESTIMATE = "estimate"
#: The skip of a wall for which the equation `subjects[0]` has no finite value.
NO_VALUE = "no value"
#: The warning that a wall is outside the range or scope of an equation, or of the model.
EXTRAPOLATED = "extrapolated"
#: The warning that `drift_at_failure` is where a failure at or before yield begins, and no drift capacity.
ONSET_DRIFT = "onset drift"


@dataclass(frozen=True)
class Column:
    """A value per wall: numbers in `unit`, or text where `unit` is None."""

    values: NDArray[Any]
    unit: str | None = ""
    display: str | None = None

    def __getitem__(self, row: int) -> Measure | str:
        if self.unit is None:
            return str(self.values[row])
        return Measure(float(self.values[row]), self.unit, self.display)


#: Numbers with their symbol or unit, as `(x_u, symbols.x_u)` or `(x_u, "mm")`; or bare text.
Shown = tuple[Any, Symbol | str] | str | NDArray[Any]
Quantities = dict[str, tuple[Any, Symbol]]


def as_column(shown: Shown, count: int) -> Column:
    if not isinstance(shown, tuple):
        return Column(np.broadcast_to(np.asarray(shown, dtype=object), count), None)
    values, kind = shown
    numbers = np.broadcast_to(np.asarray(values, dtype=np.float64), count)
    if isinstance(kind, Symbol):
        return Column(numbers, kind.unit, kind.display)
    return Column(numbers, "", "%") if kind == "%" else Column(numbers, kind)


def range_shown(symbol: Symbol, span: Interval) -> tuple[str, Quantities]:
    """A range for a template, and its ends, so that they read in the units of the value."""
    if span.open_low or span.open_high:
        return symbol.describe(span), {}
    return "{_low} to {_high}", {"_low": (span.low, symbol), "_high": (span.high, symbol)}


def breach_shown(domain: Domain, breach: Breach, values: Mapping[str, Any]) -> tuple[str, Quantities]:
    """A breach for a template, to follow the id of its equation, and the values that it names."""
    shown = {name: (values[name], domain.symbols[name]) for name in breach.names}
    if breach.impossible or breach.condition is not None:
        return domain.template(breach), shown
    limits, ends = range_shown(domain.symbols[breach.names[0]], domain.ranges[breach.names[0]])
    return domain.template(breach, limits), shown | ends


def _as_said(shown: Shown, count: int, rows: Indices) -> Column:
    """The values of `rows` for a sentence, in which a category is its word."""
    column = as_column(shown, count)
    if isinstance(shown, tuple) and isinstance(symbol := shown[1], Symbol) and symbol.choices:
        distinct, which = np.unique(column.values[rows], return_inverse=True)
        return Column(np.array([symbol.measure(value).text() for value in distinct], object)[which], None)
    return Column(column.values[rows], column.unit, column.display)


@dataclass(frozen=True)
class Notice:
    """A sentence about the walls in `rows`, with a value for each of them per `{name}`.

    `id` and `subjects` are those of `Sentence`. A notice that no program looks for needs neither.
    """

    template: str
    rows: Indices
    values: Mapping[str, Column] = field(default_factory=dict)
    id: str = ""
    subjects: tuple[str, ...] = ()

    @classmethod
    def about(cls, mask: Any, template: str, /, *subjects: str, **shown: Shown) -> "Notice":
        """Among `shown`, a text as `id=` is the notice's own: an equation may have an input of that name."""
        id = str(shown.pop("id")) if isinstance(shown.get("id"), str) else ""
        rows = np.flatnonzero(mask)
        values = {name: _as_said(value, len(mask), rows) for name, value in shown.items()} if len(rows) else {}
        return cls(template, rows, values, id, subjects)

    def take(self, positions: Any) -> "Notice":
        """The notice about some of its `rows`."""
        values = {name: replace(c, values=c.values[positions]) for name, c in self.values.items()}
        return replace(self, rows=self.rows[positions], values=values)

    def rests_on(self, inputs: Collection[str]) -> list[str]:
        """Those of the inputs that it is about, or whose values it shows."""
        return [name for name in (*self.subjects, *self.values) if name in inputs]

    def sentence(self, position: int) -> Sentence:
        """What is said of the wall `rows[position]`."""
        return Sentence(self.template, {n: c[position] for n, c in self.values.items()}, self.id, self.subjects)


def sentences_about(row: int, notices: Iterable[Notice]) -> list[Sentence]:
    """Everything that is said of one wall, once each."""
    found: dict[str, Sentence] = {}
    for notice in notices:
        position = int(np.searchsorted(notice.rows, row))
        if position < len(notice.rows) and notice.rows[position] == row:
            sentence = notice.sentence(position)
            found.setdefault(sentence.text(), sentence)
    return list(found.values())
