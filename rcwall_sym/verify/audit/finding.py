"""What an audit reports."""

import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from rcwall_sym.core.equation import UNCONFIRMED, Equation
from rcwall_sym.core.figures import Plot
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.core.printing.notebook import html_card

Basis = Literal["witnessed", "proved", "sampled"]


class Kind(NamedTuple):
    meaning: str
    #: Out of 100, for the ranking.
    weight: float


KINDS = {
    "undefined": Kind("no real value inside the domain", 85),
    "gap": Kind("no branch or sibling applies", 80),
    "unbounded": Kind("the result grows without bound", 75),
    "negative": Kind("a negative result where none is possible", 60),
    "jump": Kind("a step at a branch limit", 62),
    "sibling step": Kind("a step from one formula to its sibling", 66),
    "overlap": Kind("two branches or siblings apply and disagree", 64),
    "unit editions": Kind("the SI and US forms disagree", 65),
    "cancels": Kind("an input has no effect", 58),
    "size effect": Kind("a departure from the scaling laws", 35),
    "reversal": Kind("the response to an input changes direction", 30),
    "weakens": Kind("a resistance only ever falls with more steel or stronger materials", 30),
    "never governs": Kind("a cap or a branch that never applies", 32),
    "disagreement": Kind("two formulas for one quantity differ", 18),
}
#: The weight of any finding in which more steel or stronger material gives less resistance.
ADVERSE_WEIGHT = 95


@dataclass(frozen=True)
class Case:
    """One evaluation, with its inputs as typed. `value` is None where there is no real one."""

    equation: str
    inputs: Mapping[str, str]
    value: Measure | None

    def command(self, files: Mapping[str, str] | None = None) -> str:
        """The `rcwall eval` that repeats it. `files` has the file of each own equation, by id."""
        variant_file = (files or {}).get(self.equation)
        words = [f"{name}={shlex.quote(text)}" for name, text in self.inputs.items()]
        words += ["--variant", shlex.quote(variant_file)] if variant_file else []
        return " ".join(["rcwall eval", shlex.quote(self.equation), *words])


@dataclass(frozen=True)
class Finding:
    """An anomaly with the cases that show it. The first case is the witness.

    `inputs` are those it is about. `basis` is `witnessed` where the cases are the whole
    evidence; a statement about the whole domain is `proved` or `sampled`.
    """

    kind: str
    summary: str
    inputs: tuple[str, ...]
    cases: tuple[Case, ...]
    score: float
    plot: Plot = field(repr=False)
    basis: Basis = "witnessed"
    rank: int = 0
    #: The ids of the provisions in it that were not checked against their source.
    unconfirmed: tuple[str, ...] = ()

    @property
    def equation(self) -> str:
        return self.cases[0].equation

    @property
    def witness(self) -> Mapping[str, str]:
        """The inputs of the first case, for `equation(**finding.witness)`."""
        return self.cases[0].inputs

    @property
    def sibling(self) -> str | None:
        """The other equation, in a finding between two."""
        return next((c.equation for c in self.cases if c.equation != self.equation), None)

    @property
    def title(self) -> str:
        where = f"{self.equation} and {self.sibling}" if self.sibling else self.equation
        basis = "" if self.basis == "witnessed" else f" ({self.basis})"
        return f"{where}: {self.kind}{basis}{', in an unconfirmed provision' * bool(self.unconfirmed)}"

    @property
    def severity(self) -> Literal["high", "medium", "low"]:
        return severity_of(self.score)

    def _repr_html_(self) -> str:
        return html_card(f"{self.title} ({self.severity})", self.summary, [case.command() for case in self.cases])


@dataclass(frozen=True)
class Direction:
    """How a result responds to one input over the whole domain. Flat stretches are allowed.

    `sign_of` names the signed quantity whose sign alone decides a direction of `both`.
    """

    equation: str
    input: str
    direction: Literal["increasing", "decreasing", "both", "no effect", "unknown"]
    basis: Basis
    sign_of: str | None = None

    def __str__(self) -> str:
        return f"turns with the sign of {self.sign_of}" if self.sign_of else self.direction


def score(weight: float, effect: float = 1.0, *, remote: bool = False) -> float:
    """A weight, lowered for an effect of under 4 % and for one far from ordinary inputs."""
    return round(weight * (0.6 + 10 * min(round(effect, 3), 0.04)) * (0.6 if remote else 1), 1)


def severity_of(score: float) -> Literal["high", "medium", "low"]:
    return "high" if score >= 70 else "medium" if score >= 40 else "low"


def weight_of(kind: str) -> float:
    return KINDS[kind].weight


def percent(fraction: float) -> str:
    """Two significant digits, so that the text is the same on every machine."""
    return f"{float(f'{100 * abs(fraction):.2g}'):g} %"


def change(before: Case, after: Case) -> str:
    """`from 410 kN to 380 kN (−7.3 %)`, with the digits needed to tell the two apart."""
    if before.value is None or after.value is None:
        return "to or from no real value"
    old, new = before.value, after.value
    digits = next((d for d in range(3, 9) if old.text(digits=d) != new.text(digits=d)), 3)
    text = f"from {old.text(digits=digits)} to {new.text(digits=digits)}"
    if min(old.value, new.value) <= 0:
        return text
    ratio = new.value / old.value - 1
    return f"{text} ({'+' if ratio > 0 else '−'}{percent(ratio)})"


def unconfirmed_among(equations: Iterable[Equation]) -> list[str]:
    parts = (part for equation in equations for part in (equation, *equation.definitions))
    return list(dict.fromkeys(part.id for part in parts if part.checked_against == UNCONFIRMED))
