"""The findings page of the docs."""

import re
import shlex
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from textwrap import fill

from rcwall_sym.api.audit_of_models import audit_model
from rcwall_sym.core.equation import UNCONFIRMED
from rcwall_sym.equations import catalog
from rcwall_sym.verify.audit import KINDS, Finding, audit
from rcwall_sym.verify.compare import compare_editions, compare_equations, compare_models
from tests.depth import THOROUGH
from tests.docs.findings_against import against_papers
from tests.docs.findings_readings import EDITIONS, MATCHES, MODEL_READINGS, READINGS, Match, ModelReading, Reading
from tests.docs.markdown import table

_OPENING = """\
# Findings

What to know before you rely on a formula or a procedure, as [`rcwall audit`](auditing.md) finds it.
A finding is about the formula as this package states it. Our copy of its source may be damaged, so check
the source before you cite a finding. The numbers are computed, but what they mean is our own judgement.
A *witness* is a set of inputs, or a wall, that shows a finding. Two formulas for one quantity are *siblings*.

`python -m tests.docs.pages` generates this page, and with `HYPOTHESIS_PROFILE=thorough` also its slow
parts, on procedures, editions and [the walls that a code passes](#the-walls-that-a-code-passes)."""

_COMPARISONS = """\
Each figure is the result of the first divided by that of the second, on generated inputs and not on
tests. [`rcwall compare`](comparing.md) gives it with the arguments shown.
Where a provision was restated from the paper that
quotes it, being identical confirms nothing. A star marks an
[unconfirmed provision](#unconfirmed-provisions)."""

_DEPARTURES = """\
Each link gives what the text has, what we use, and why. A *misprint* is taken to be in the source;
a *damaged copy* may be a fault of our copy alone."""


_PAGE = Path(__file__).parents[2] / "docs" / "findings.md"
_PROCEDURES, _EQUATIONS = "## In whole procedures", "## In single equations"


def findings_page() -> str:
    """The page as Markdown."""
    findings = audit(prove=False).findings
    read = [(reading, _finding_of(reading, findings)) for reading in READINGS]
    others = [f for f in findings if f.severity != "low" and all(f is not g for _, g in read)]
    unconfirmed = [e.id for e in catalog.values() if e.checked_against == UNCONFIRMED]
    parts = [
        _OPENING,
        _table(
            ("finding", "where", "nature"),
            [*((r.title, f"`{r.model}`", r.nature) for r in MODEL_READINGS), *(_headline(*pair) for pair in read)],
        ),
        _slow_parts(),
        _EQUATIONS,
        *(part for reading, finding in read for part in _anomaly(reading, finding)),
        "### Others of high or medium severity",
        "`rcwall audit ID` gives each with its witness.",
        _table(("what", "where"), _by_kind(others)),
        "## Codes against the research models",
        _COMPARISONS,
        _table(
            ("comparison", "cases", "median", "5 to 95 %", "arguments"),
            ((*_compared(match), f"`{_arguments(match)}`") for match in MATCHES),
        ),
        "## Departures from the sources",
        _DEPARTURES,
        _table(("cause", "equations"), _departures()),
        "## Unconfirmed provisions",
        _paragraph(
            "These were restated without their source at hand, and checked neither against it "
            f"nor against another implementation: {_ids(unconfirmed)}."
        ),
    ]
    return "\n\n".join(parts) + "\n"


def _slow_parts() -> str:
    page = _PAGE.read_text(encoding="utf-8")
    stored = page[page.index(_PROCEDURES) : page.index(_EQUATIONS)].rstrip()
    if not THOROUGH:
        return stored
    procedures = (part for reading in MODEL_READINGS for part in _in_procedure(reading))
    editions = (part for pair in EDITIONS for part in _editions(*pair))
    return "\n\n".join([_PROCEDURES, *procedures, "## From one edition to the next", *editions, against_papers(stored)])


def _in_procedure(reading: ModelReading) -> Iterator[str]:
    findings = audit_model(reading.model, result=reading.result).findings
    own = (f for f in findings if (f.kind, f.result, f.input) == (reading.kind, reading.result, reading.input))
    if (finding := next(own, None)) is None:
        raise LookupError(f"the audit no longer finds: {reading.title}")
    yield f"### `{reading.model}`: {reading.kind}, {reading.result}"
    yield _paragraph(_escaped(f"{finding.summary} {finding.explanation} {reading.text}"))
    words = ["rcwall", "audit", "--model", reading.model, "--result", reading.result, "--save-walls", "walls"]
    yield _commands([shlex.join(words)])


def _editions(older: str, newer: str) -> Iterator[str]:
    comparison = compare_editions(older, newer)
    yield f"### `rcwall compare {older} {newer}`"
    yield _paragraph(_escaped(comparison.summary))
    for found in comparison.tables():
        yield f"{found.caption}."
        yield _table(found.header, [list(map(str, row)) for row in found.rows])
    yield _paragraph(_escaped(" ".join(comparison.notes)))


def _finding_of(reading: Reading, findings: Sequence[Finding]) -> Finding:
    wanted = {reading.equation, reading.sibling}
    for finding in findings:
        if finding.kind == reading.kind and {finding.equation, finding.sibling} == wanted:
            return finding
    raise LookupError(f"the audit no longer finds: {reading.title}")


def _headline(reading: Reading, finding: Finding) -> tuple[str, ...]:
    equations = [catalog[id] for id in dict.fromkeys(case.equation for case in finding.cases)]
    places = (_link(e.id) + " (**unconfirmed**)" * (e.checked_against == UNCONFIRMED) for e in equations)
    return reading.title, ", ".join(places), reading.nature


def _anomaly(reading: Reading, finding: Finding) -> Iterator[str]:
    yield f"### `{reading.equation}`: {reading.kind}"
    yield _paragraph(f"{_escaped(finding.summary)} {reading.text}")
    yield _commands(case.command() for case in finding.cases)


def _by_kind(findings: Sequence[Finding]) -> Iterator[tuple[str, str]]:
    for kind, (meaning, _) in KINDS.items():
        if ids := sorted({finding.equation for finding in findings if finding.kind == kind}):
            yield meaning, _ids(ids)


def _compared(match: Match) -> tuple[str, ...]:
    if match.result:
        comparison = compare_models(match.first, match.second, result=match.result)
    else:
        pair = catalog[match.first], catalog[match.second]
        comparison = compare_equations(*pair, mapping=match.mapping)
    title, ratio = match.title + (" \\*" if comparison.unconfirmed else ""), comparison.ratio
    if comparison.identical or ratio is None:
        return title, "all", "proved identical" if comparison.identical else "no ratio", ""
    return title, str(ratio.count), f"{ratio.median:.2f}", f"{ratio.p05:.2f} to {ratio.p95:.2f}"


def _arguments(match: Match) -> str:
    options = ["--result", match.result] if match.result else []
    options += [word for item in match.mapping.items() for word in ("--map", "=".join(item))]
    return shlex.join([match.first, match.second, *options])


def _departures() -> Iterator[tuple[str, str]]:
    ids: dict[str, list[str]] = {}
    for equation in catalog.values():
        for cause in dict.fromkeys(departure.cause for departure in equation.departures):
            ids.setdefault(cause, []).append(equation.id)
    return ((cause, ", ".join(map(_link, own))) for cause, own in sorted(ids.items()))


def _link(id: str) -> str:
    return f"[`{id}`](equations/{id.partition('.')[0]}.md#{id.replace('.', '').lower()})"


def _ids(ids: Iterable[str]) -> str:
    return ", ".join(f"`{id}`" for id in ids)


def _escaped(text: str) -> str:
    return re.sub(r"[*|]", r"\\\g<0>", text)


def _paragraph(text: str) -> str:
    # A line that began with an operator would be read as a list or a quotation.
    glued = re.sub(r" (?=[-+>]|\d+\. )", "\0", text)
    return fill(glued, 100, break_on_hyphens=False).replace("\0", " ")


def _commands(lines: Iterable[str]) -> str:
    return "\n".join(["```text", *lines, "```"])


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return table(header, rows).rstrip()
