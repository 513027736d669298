"""The record of a calculation, in the order it was made. Notes are built from it."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import numpy as np

from rcwall_sym.core import ties
from rcwall_sym.core.figures import Plot
from rcwall_sym.core.language.measures import Measure, System, told_apart
from rcwall_sym.core.language.relation import R
from rcwall_sym.core.printing.comparison import InText
from rcwall_sym.core.printing.page_latex import step_latex
from rcwall_sym.core.printing.working import Instance
from rcwall_sym.core.result_types import Quantity, Status
from rcwall_sym.core.units import Q, unit_of


@dataclass(frozen=True)
class Sentence:
    """Text whose `{name}` places hold values, so that it reads in either unit system.

    A program tells sentences apart by `id`, and learns from `subjects` which inputs or equations
    one is about. It never reads the words.
    """

    template: str
    values: Mapping[str, Measure | InText | str] = field(default_factory=dict)
    id: str = ""
    subjects: tuple[str, ...] = ()

    def text(self, system: System = "SI") -> str:
        if not self.values:
            return self.template
        shown = {n: v if isinstance(v, str) else v.text(system) for n, v in self.values.items()}
        return self.template.format_map(shown)

    def __str__(self) -> str:
        return self.text()


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Step(Instance[R]):
    """A case as an entry of a calculation. An empty `label` leaves it without a title."""

    label: str | None = None
    warnings: tuple[str, ...] = ()
    #: In place of the equation's reference and flags.
    source: str | None = None
    #: Its formula was shown before, so the numbers are enough.
    again: bool = False

    @property
    def quantity(self) -> Quantity:
        return Q(self.value, unit_of(self.equation.result.unit))

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {step_latex(self, self.equation.system)}$"


#: A check passes up to this, which is 1 but for rounding.
MOST_UTILISATION = 1 + ties.TOLERANCE


def utilisation_of(demand: Any, capacity: Any) -> Any:
    """Elementwise: infinite for a demand on no capacity, and NaN where either is unknown."""
    with np.errstate(all="ignore"):
        exhausted = np.where(ties.above(demand, capacity), np.inf, 0)
        ratio = np.where(capacity > 0, np.divide(demand, capacity), exhausted)
    return np.where(np.isnan(demand) | np.isnan(capacity), np.nan, ratio)


@dataclass(frozen=True)
class Check:
    """One clause or check for one wall: its `status`, and a demand against a capacity in the same unit.

    A rule that is met or not, and a clause without a verdict, have NaN for both, and no utilisation.
    `in_magnitude` is for two negative values, such as a compressive strain and its limit.
    """

    label: str
    demand: Measure
    capacity: Measure
    reference: str = ""
    in_magnitude: bool = False
    _: KW_ONLY
    #: The status, where the numbers alone do not give it.
    found: Status | None = None
    #: Those that govern. `end` is one of unlike ends, where no combination says which.
    combination: str | None = None
    level: str | None = None
    end: int | None = None
    reason: Sentence | None = None
    #: The wall keys that it waits for.
    lacking: tuple[str, ...] = ()
    evidence: str = ""

    @property
    def ratio(self) -> float:
        """The utilisation, or NaN."""
        sign = -1 if self.in_magnitude else 1
        return float(utilisation_of(sign * self.demand.value, sign * self.capacity.value))

    @property
    def utilisation(self) -> float | None:
        """Demand over capacity, or None where there are no numbers."""
        return None if np.isnan(self.ratio) else self.ratio

    @property
    def check(self) -> "Check | None":
        """Itself, if it has a demand and a capacity."""
        return None if np.isnan(self.ratio) else self

    @property
    def status(self) -> Status:
        """`passes`, `fails`, `not checked` or `not applicable`."""
        return self.found or ("passes" if self.ratio <= MOST_UTILISATION else "fails")

    @property
    def sides(self) -> tuple[Measure, Measure]:
        """Demand and capacity for print. They read alike only if they tie."""
        if ties.equal(self.demand.value, self.capacity.value):
            return self.capacity, self.capacity
        return told_apart(self.demand, self.capacity)

    @property
    def passed(self) -> bool:
        """Whether the status is `passes`."""
        return self.status == "passes"

    def __repr__(self) -> str:
        if not self.check:
            return f"<Check {self.label}: {self.status}>"
        verdict = "OK" if self.passed else "FAILS"
        demand, capacity = self.sides
        return f"<Check {self.label}: demand {demand}, capacity {capacity}: {verdict}>"


@dataclass(frozen=True)
class Table:
    caption: str
    header: tuple[str, ...]
    rows: tuple[tuple[Measure | str, ...], ...]


Entry = Heading | Sentence | Step | Check | Table | Plot
