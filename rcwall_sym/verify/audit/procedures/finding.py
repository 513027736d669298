"""What the audit of a procedure reports."""

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from rcwall_sym.core.figures import Plot
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.core.printing.notebook import html_card
from rcwall_sym.verify.audit.finding import Kind, percent, severity_of, unconfirmed_among
from rcwall_sym.verify.audit.procedures.causes import Cause
from rcwall_sym.verify.audit.records import plot_record
from rcwall_sym.verify.cases.wall_text import wall_file

KINDS = {
    "verdict improves": Kind("a check that fails comes to pass with more demand, or a whole wall with less steel", 100),
    "verdict worsens": Kind("a check that passes comes to fail as the wall is strengthened", 80),
    "weakens": Kind("a strength falls as the wall is strengthened", 90),
    "less deformation": Kind("a deformation capacity falls as the wall is strengthened", 62),
    "jump": Kind("a step between two nearly equal walls", 72),
    "size effect": Kind("a departure from the scaling laws", 45),
    "refusal": Kind("real walls that the model does not take", 35),
}
ORIGINS = {
    "source": "follows from the source",
    "reading": "rests on our reading of the source",
    "yours": "comes from your equations",
    "unexplained": "may be a fault of ours",
    "untraced": "may follow from the source or from our reading of it",
}


def sized_text(size: float | None) -> str:
    if size is None:
        return ""
    return f"{float(f'{1 + size:.2g}'):g} times as much" if size > 4 else f"{'+' if size > 0 else '−'}{percent(size)}"


@dataclass(frozen=True)
class ModelFinding:
    """An anomaly of `result` along `input`, between the two walls of `witness`.

    `size` is the change between them, as a share of the first value. `share` is that of the sampled
    walls with this kind of anomaly, of any cause. `repeats` is the rank of a finding that it follows from.
    For a code, `verdicts` are those that `check` gives the two whole walls, as they are printed.
    """

    model: str
    result: str
    input: str
    kind: str
    summary: str
    why: Cause
    witness: tuple[Mapping[str, Any], ...]
    values: tuple[Measure | None, ...]
    size: float | None
    share: float
    score: float
    plot: Plot = field(repr=False)
    rank: int = 0
    repeats: int | None = None
    #: The file or module of the model, if that is a user's code.
    code: str = ""
    verdicts: tuple[str, ...] | None = None
    #: What happens, in one plain sentence without numbers.
    headline: str = ""
    #: The numbers of the two walls, in one sentence.
    example: str = ""
    #: What the model itself warns of this result on these walls.
    caveat: str = ""

    @property
    def cause(self) -> list[str]:
        """The ids of the equations responsible, from where the anomaly arises to the result."""
        return [equation.id for equation in self.why.equations]

    @property
    def turns_the_wall(self) -> bool:
        """Whether one of the two walls passes its whole check, and the other fails this clause."""
        return self.kind.startswith("verdict") and set(self.verdicts or ()) == {"passes", "fails"}

    @property
    def verdicts_in_words(self) -> str:
        if not (said := [{"incomplete": "is not fully checked"}.get(word, word) for word in self.verdicts or ()]):
            return ""
        too = " too" * (said[0] == said[1])
        return f"With every clause counted, the first wall {said[0]}, and the second {said[1]}{too}."

    @property
    def origin(self) -> str:
        return self.why.origin

    @property
    def unconfirmed(self) -> list[str]:
        return unconfirmed_among(self.why.equations)

    @property
    def severity(self) -> Literal["high", "medium", "low"]:
        return severity_of(self.score)

    @property
    def title(self) -> str:
        along = "" if self.kind == "size effect" else f" along {self.input}"
        return f"{self.model}: {self.kind}, {self.result}{along}"

    @property
    def explanation(self) -> str:
        doubt = f" Unconfirmed: {', '.join(self.unconfirmed)}." if self.unconfirmed else ""
        path = f" The steps concerned: {', '.join(self.cause)}." if len(self.cause) > 1 and self.why.is_traced else ""
        return f"{self.why.words}{path} This {ORIGINS[self.origin]}.{doubt} {self.caveat}".strip()

    @property
    def wall_files(self) -> dict[str, str]:
        """The text of each wall of the witness, under a file name."""
        names = (f"{self.model}-{self.rank}{letter}.toml" for letter in "ab")
        return dict(zip(names, map(wall_file, self.witness), strict=True))

    def commands(self, variant_files: Sequence[str] = (), folder: str = "") -> list[str]:
        options = [word for file in variant_files for word in ("--variant", file)]
        options += ["--code", self.code] if self.code else []
        paths = (f"{folder}/{name}" if folder else name for name in self.wall_files)
        is_of_clauses = self.kind.startswith("verdict") or (self.why.term and self.kind != "refusal")
        if is_of_clauses and (self.code or self.witness[0].get("design_code") == self.model):
            return [shlex.join(["rcwall", "check", path, *options]) for path in paths]
        return [shlex.join(["rcwall", "assess", path, "--model", self.model, *options]) for path in paths]

    def _repr_html_(self) -> str:
        return html_card(f"{self.title} ({self.severity})", f"{self.summary} {self.explanation}")

    def as_dict(self) -> dict[str, Any]:
        plain = ("rank", "severity", "model", "result", "input", "kind", "summary", "size", "share", "repeats")
        return {name: getattr(self, name) for name in (*plain, "cause", "origin", "unconfirmed", "explanation")} | {
            "verdicts": self.verdicts and list(self.verdicts),
            "branch": self.why.branch,
            "rule": self.why.rule,
            "witness": [dict(wall) for wall in self.witness],
            "values": [value and value.as_json() for value in self.values],
            "plot": plot_record(self.plot),
        }
