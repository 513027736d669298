"""An audit as a document: the findings with witnesses and plots, then the directions."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from rcwall_sym.equations import catalog
from rcwall_sym.notes.document import (
    Block,
    Chapter,
    Code,
    Document,
    EquationCard,
    Items,
    Link,
    Paragraph,
    Prose,
    Strong,
    Table,
    Text,
    TitleBlock,
    Verbatim,
)
from rcwall_sym.verify.audit import KINDS, Audit, Direction, Finding

_FEWEST_IN_FULL, _MOST_IN_FULL = 10, 40
_MOST_NAMED = 3
_METHOD = (
    "Each equation was evaluated at about 2000 seeded points within its ranges and conditions: "
    "around its worked values, and over the whole domain. A witness is the most ordinary point "
    "that shows the effect plainly, and the command under it repeats it. A statement about the "
    "whole domain is marked as proved or as sampled. A search can miss a narrow anomaly.",
    "The severity ranks what to read first. It comes from the kind of finding, its size and how "
    "ordinary its witness is. It is no judgement that a provision is unsafe.",
)


def audit_report(
    audit: Audit,
    subject: str | None = None,
    *,
    files: Mapping[str, str] | None = None,
    everything: bool = False,
) -> Document:
    """The weightier findings in full, or `everything`. `files` has the homes of own equations."""
    weighty = sum(finding.severity != "low" for finding in audit.findings)
    count = min(max(weighty, _FEWEST_IN_FULL), _MOST_IN_FULL)
    full = audit.findings if everything else audit.findings[:count]
    blocks: list[Block] = [Chapter("Summary", [audit.summary, *_overview(full, len(audit.findings))])]
    blocks += audit.remarks
    if full:
        blocks.append(Chapter("Findings", [_in_full(f, audit, files or {}) for f in full]))
    if rest := audit.findings[len(full) :]:
        items: list[Text] = [(Strong(f"{f.rank}. {f.title}. "), Prose(f.summary)) for f in rest]
        blocks.append(Chapter("Further findings", ["Witnesses come with --all.", Items(items)]))
    if audit.directions:
        blocks.append(Chapter("Response to each input", [_directions(audit.directions)]))
    blocks.append(Chapter("Method", _METHOD))
    subject = subject or _subject_of(audit)
    return Document(f"Audit of {subject}", blocks, TitleBlock(subject=subject), prose=True)


def _subject_of(audit: Audit) -> str:
    ids = [equation.id for equation in audit.equations]
    sources = list(dict.fromkeys(id.partition(".")[0] for id in ids))
    if len(ids) <= _MOST_NAMED or len(sources) <= _MOST_NAMED:
        return ", ".join(ids if len(ids) <= _MOST_NAMED else sources)
    return "the catalog" if ids == list(catalog) else f"{len(ids)} equations"


def _overview(findings: Sequence[Finding], total: int) -> list[Block]:
    rows: list[tuple[Text, ...]] = [
        (
            Link(str(finding.rank), f"finding-{finding.rank}"),
            Strong("high", alarm=True) if finding.severity == "high" else finding.severity,
            Code(finding.equation),
            KINDS[finding.kind].meaning,
            f"with {finding.sibling}" if finding.sibling else ", ".join(finding.inputs),
        )
        for finding in findings
    ]
    caption = "Findings by rank" + (f": the first {len(rows)} of {total}" * (len(rows) < total))
    header = ("rank", "severity", "equation", "what", "where")
    return [Table(caption, header, rows)] if rows else []


def _in_full(finding: Finding, audit: Audit, files: Mapping[str, str]) -> Chapter:
    own = {equation.id: equation for equation in audit.equations}
    ids = dict.fromkeys(case.equation for case in finding.cases)
    cards = [EquationCard(own.get(id) or catalog[id], brief=True) for id in ids]
    blocks: list[Block] = [
        Paragraph(Strong(f"Severity {finding.severity}. ", finding.severity == "high"), Prose(finding.summary)),
        *cards,
        finding.plot,
        Verbatim("\n".join(case.command(files) for case in finding.cases)),
    ]
    return Chapter(finding.title, blocks, f"finding-{finding.rank}")


def _directions(directions: Sequence[Direction]) -> Table:
    rows: list[tuple[Text, ...]] = []
    for equation, group in groupby(directions, lambda direction: direction.equation):
        cells: dict[str, list[str]] = {"increasing": [], "decreasing": [], "other": []}
        for direction in group:
            mark = "*" if direction.basis == "sampled" else ""
            if direction.direction in cells:
                cells[direction.direction].append(direction.input + mark)
            else:
                cells["other"].append(f"{direction.input}{mark} ({direction})")
        rows.append((Code(equation), *(", ".join(names) for names in cells.values())))
    caption = "Directions over the whole domain. A star marks one that is sampled, not proved."
    return Table(caption, ("equation", "never falls with", "never rises with", "other"), rows)
