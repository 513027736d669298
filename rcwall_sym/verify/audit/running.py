"""Every search on every equation, and the ranking of what they find."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.language.measures import System, own_system
from rcwall_sym.core.printing.notebook import Cards
from rcwall_sym.core.units import dimension_of
from rcwall_sym.equations import catalog
from rcwall_sym.verify.audit import branches, scaling, values
from rcwall_sym.verify.audit.finding import Direction, Finding, unconfirmed_among
from rcwall_sym.verify.audit.probe import Probe
from rcwall_sym.verify.audit.records import finding_record
from rcwall_sym.verify.audit.response import responses
from rcwall_sym.verify.audit.siblings import are_siblings, between

_MOST_NAMED = 3
_SEARCHES = (
    *(branches.jumps, branches.overlaps, branches.idle_branches),
    *(values.negative, values.undefined, values.unbounded),
    scaling.size_effect,
)


@dataclass(frozen=True)
class Audit:
    """The findings, the weightiest first, and the direction of the response to each input."""

    equations: Sequence[Equation]
    findings: Sequence[Finding]
    directions: Sequence[Direction]
    #: For each empirical formula, the units in which alone its coefficients hold.
    hidden_units: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @property
    def system(self) -> System:
        """US if that is what the authors declared their equations in."""
        units = (symbol.unit for e in self.equations for symbol in (e.result, *e.symbols.values()))
        systems = Counter(own_system(unit) for unit in units if dimension_of(unit))
        return "US" if systems["US"] > systems["SI"] else "SI"

    @property
    def units_remark(self) -> str:
        """One line on the coefficients that hold in one unit system only, if there are any."""
        if not (count := len(self.hidden_units)):
            return ""
        named = ", ".join(f"{id} ({' and '.join(units)})" for id, units in self.hidden_units.items())
        subject = named if count <= _MOST_NAMED else f"{count} equations"
        return f"Hidden units: the coefficients of {subject} hold in one system only. The package converts for you."

    @property
    def remarks(self) -> list[str]:
        """What limits the findings: the conditions under which the inputs were searched, and any hidden units."""
        limited = {e.id: e.domain.in_words for e in self.equations if e.domain.conditions}
        said = [f"{id} was searched only where: {conditions}." for id, conditions in limited.items()]
        if len(said) > _MOST_NAMED:
            said = [f"{len(said)} equations were searched only where their conditions hold: see rcwall show."]
        return [*said, *filter(None, [self.units_remark])]

    @property
    def summary(self) -> str:
        count, levels = len(self.equations), Counter(f.severity for f in self.findings)
        subject = self.equations[0].id if count == 1 else f"{count} equations"
        if not levels:
            return f"No anomaly was found in {subject}."
        parts = ", ".join(f"{number} {level}" for level, number in levels.items())
        return f"Findings in {subject}, by severity: {parts}."

    def as_dict(self, files: Mapping[str, str] | None = None) -> dict[str, Any]:
        """`files` has the variant file of each of the user's own equations, by id."""
        return {
            "equations": [equation.id for equation in self.equations],
            "findings": [finding_record(finding, files) for finding in self.findings],
            "hidden_units": dict(self.hidden_units),
            "directions": [asdict(direction) for direction in self.directions],
        }


def audit(subject: str | Equation | Iterable[Equation] | None = None, *, prove: bool = True) -> Audit:
    """Audit equations, or those of an id or a source; by default the whole catalog.

    Each is also held against its siblings. Without `prove`, directions are only sampled.
    """
    if subject is None or isinstance(subject, str):
        equations = catalog.select(subject)
    else:
        equations = [subject] if isinstance(subject, Equation) else list(subject)
    findings, directions, hidden = [], [], {}
    with np.errstate(all="ignore"):
        for equation in equations:
            if equation.inlined.names():
                probe = Probe.of(equation)
                own_directions, found = responses(probe, prove=prove)
                directions += own_directions
                if units := scaling.hidden_units(probe):
                    hidden[equation.id] = units
                findings += [*found, *(f for search in _SEARCHES for f in search(probe))]
        findings += _between_siblings(equations)
    return Audit(equations, Cards(_ranked(findings, equations)), directions, hidden)


def _between_siblings(equations: Sequence[Equation]) -> Iterator[Finding]:
    # A family may span sources; any other sibling is of the same source.
    sources = {e.source.key for e in equations if e.source}
    everything = any(e.family for e in equations)
    known = [e for s in catalog.sources if everything or s in sources for e in catalog.of(s)]
    known = list(dict.fromkeys([*known, *equations]))
    audited = {equation.id for equation in equations}
    for position, first in enumerate(known):
        kin = [other for other in known if are_siblings(first, other)]
        for second in (e for e in known[position + 1 :] if e in kin):
            if first in equations or second in equations:
                for finding in between(first, second, [e for e in kin if e is not second]):
                    turned = finding.equation not in audited
                    yield replace(finding, cases=finding.cases[::-1]) if turned else finding


def _ranked(findings: list[Finding], equations: Sequence[Equation]) -> list[Finding]:
    """A finding that only repeats one on a part of its formula comes later."""
    by_id = {equation.id: equation for equation in equations}

    def repeats(finding: Finding, other: Finding) -> bool:
        equation, source = by_id[finding.equation], by_id[other.equation]
        same = finding.kind == other.kind and not (finding.sibling or other.sibling)
        return same and bool({*finding.inputs} & {*other.inputs}) and source in equation.definitions

    by_kind: dict[str, list[Finding]] = {}
    for finding in findings:
        by_kind.setdefault(finding.kind, []).append(finding)
    weighed = []
    for finding in findings:
        if original := next((f for f in by_kind[finding.kind] if repeats(finding, f)), None):
            summary = f"{finding.summary} It comes from {original.equation}."
            finding = replace(finding, summary=summary, score=round(0.4 * finding.score, 1))
        involved = (by_id.get(case.equation) or catalog[case.equation] for case in finding.cases)
        weighed.append(replace(finding, unconfirmed=tuple(unconfirmed_among(involved))))
    weighed.sort(key=lambda finding: -finding.score)
    return [replace(finding, rank=rank) for rank, finding in enumerate(weighed, 1)]
