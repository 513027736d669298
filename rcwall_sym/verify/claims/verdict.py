"""What checking a claim comes to."""

import shlex
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from rcwall_sym.core.claims import Claim
from rcwall_sym.core.printing.notebook import html_card, html_table


@dataclass(frozen=True)
class Counterexample:
    """Inputs at which a claim fails. `cases` holds each evaluation's inputs, with their units."""

    reason: str
    cases: tuple[Mapping[str, str], ...] = ()

    def commands(self, equation: str, variant_file: str | None = None) -> list[str]:
        """One `rcwall eval` line per case."""
        start = ["rcwall", "eval", equation, *(["--variant", variant_file] if variant_file else [])]
        return [
            " ".join([shlex.join(start), *(f"{n}={shlex.quote(v)}" for n, v in case.items())]) for case in self.cases
        ]

    def lines(self, equation: str, variant_file: str | None = None) -> list[str]:
        """All that a reader needs to replay it."""
        return self.commands(equation, variant_file)


@dataclass(frozen=True)
class Verdict:
    """`proved` with its `method`, `tested` on `cases` inputs, or `refuted` by a counterexample."""

    equation: str
    claim: Claim
    verdict: Literal["proved", "tested", "refuted"]
    method: str | None = None
    cases: int = 0
    counterexample: Counterexample | None = None
    waived: str | None = None

    @property
    def failed(self) -> bool:
        """Whether the claim is refuted, and not waived."""
        return self.verdict == "refuted" and self.waived is None

    @property
    def evidence(self) -> str:
        """The method of the proof, the number of cases, or what the counterexample shows."""
        if self.counterexample:
            return self.counterexample.reason
        return self.method or f"{self.cases:,} case{'' if self.cases == 1 else 's'}"

    def describe(self, variant_file: str | None = None) -> str:
        """The verdict in full, with lines that replay a counterexample."""
        lines = [f"{self.equation}: {self.claim}: {self.verdict}", self.evidence]
        lines += self.counterexample.lines(self.equation, variant_file) if self.counterexample else []
        lines += [f"waived: {self.waived}"] if self.waived is not None else []
        return "\n  ".join(lines)

    def as_json(self, variant_file: str | None = None) -> dict[str, Any]:
        found = self.counterexample
        return {
            "equation": self.equation,
            "claim": str(self.claim),
            "verdict": self.verdict,
            "method": self.method,
            "cases": self.cases,
            "counterexample": found
            and {
                "reason": found.reason,
                "inputs": [dict(case) for case in found.cases],
                "replay": found.commands(self.equation, variant_file),
            },
            "waived": self.waived,
        }

    def __str__(self) -> str:
        return self.describe()

    def _repr_html_(self) -> str:
        replay = self.counterexample.lines(self.equation) if self.counterexample else []
        return html_card(f"{self.equation}: {self.claim}: {_with_waiver(self)}", self.evidence, replay)


class Verdicts(list[Verdict]):
    """A list that a notebook shows as a table."""

    def _repr_html_(self) -> str:
        rows = ((each.claim, _with_waiver(each), each.evidence) for each in self)
        return html_table(self[0].equation if self else "No claims", ("Claim", "Verdict", "Evidence"), rows)


def _with_waiver(verdict: Verdict) -> str:
    return verdict.verdict + (f" (waived: {verdict.waived})" if verdict.waived is not None else "")
