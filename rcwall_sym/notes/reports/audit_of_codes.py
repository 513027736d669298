"""The audit of a design code as a document for a committee: what matters on the first page, then the evidence."""

from collections.abc import Sequence

from rcwall_sym.notes.document import (
    Block,
    Chapter,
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
)
from rcwall_sym.notes.reports.audit_of_models import witness_walls
from rcwall_sym.verify.audit.finding import percent
from rcwall_sym.verify.audit.procedures import ModelAudit, ModelFinding
from rcwall_sym.verify.cases.building_walls import RULES

_ON_THE_FIRST_PAGE, _MOST_IN_FULL, _MOST_LISTED = 5, 10, 25
_QUESTION = (
    "This audit asks whether the code ever rewards the wrong thing. "
    "Does a wall that fails come to pass when its load grows, or when steel is taken out of it? "
    "Each example is a pair of walls that differ in one thing. "
    "Utilisation is demand over capacity, so a check fails above 1."
)
_LESSER = "What follows is of low severity. Such a finding is mostly what the code means, as with a least steel ratio."
_CAUTION = (
    "A finding does not show that a wall is unsafe. Some follow from capacity design, as it is meant. "
    "The clauses are as they are declared here, so read the standard before you cite one."
)
_METHOD = (
    "One input at a time was moved from half to twice its value: a force, a strength, a size, or the bars, spacings "
    "and legs. Walls that then failed by a little were searched again, along the inputs that eased what they failed.",
    "Whole walls that come to pass under more demand are ranked first. Those that pass with less steel come next. "
    "A limit that only holds steel or sizes against each other is ranked low. Findings with one cause count as one.",
    "The two walls of each finding were checked again, exactly as they are printed. The share of the walls tells how "
    "easily the search met a finding. It is no estimate for real buildings, and a rare anomaly can be missed.",
)


def code_audit_report(audit: ModelAudit, variant_files: Sequence[str] = (), *, everything: bool = False) -> Document:
    """The weightier findings in full, or `everything`."""
    leading = audit.leading
    full = leading if everything else leading[:_MOST_IN_FULL]
    starts = [start.sentence for start in audit.starts.values()]
    first: list[Block] = [" ".join([_QUESTION, *starts])]
    weighty = [finding for finding in leading if finding.severity != "low"]
    if weighty:
        first.append(Items([_in_brief(finding, audit) for finding in weighty[:_ON_THE_FIRST_PAGE]], numbered=True))
    if len(weighty) < _ON_THE_FIRST_PAGE and (lesser := leading[len(weighty) : _ON_THE_FIRST_PAGE]):
        opening = f"The search found nothing {'else ' * bool(weighty)}of weight. "
        first += [opening + _LESSER, Items([(f"{finding.headline} ", _link_to(finding)) for finding in lesser])]
    first += [_CAUTION] * bool(leading)
    blocks: list[Block] = [Chapter("What matters most", first if leading else [*first, audit.summary])]
    if full:
        blocks.append(Chapter("Findings", [audit.summary, *(_in_full(finding, audit) for finding in full)]))
    if rest := leading[len(full) :]:
        blocks.append(Chapter("Further findings", ["Their walls and plots come with --all.", _listed(rest)]))
    is_designed = any(start.source == "designed" for start in audit.starts.values())
    blocks.append(Chapter("Method", [*_METHOD, *RULES * is_designed]))
    if full:
        blocks.append(Chapter("Witnesses", [witness_walls(finding, variant_files) for finding in full]))
    subject = ", ".join(audit.editions.get(name, name) for name in audit.walls)
    return Document(f"Audit of {subject}", blocks, TitleBlock(subject=subject), prose=True)


def _in_brief(finding: ModelFinding, audit: ModelAudit) -> Text:
    return (
        Strong(finding.headline, finding.severity == "high"),
        Prose(f" {finding.example} "),
        Strong("Why: "),
        Prose(f"{finding.why.words} {audit.other_turns(finding)} "),
        _link_to(finding),
    )


def _link_to(finding: ModelFinding) -> Link:
    return Link(f"See finding {finding.rank}.", f"finding-{finding.rank}")


def _in_full(finding: ModelFinding, audit: ModelAudit) -> Chapter:
    blocks: list[Block] = [
        Paragraph(Strong(f"Severity {finding.severity}. ", finding.severity == "high"), Prose(finding.summary)),
        *([Paragraph(Strong("Whole walls. "), finding.verdicts_in_words)] if finding.verdicts else []),
        Paragraph(Strong("Cause. "), Prose(f"{finding.explanation} {audit.likewise(finding)}")),
        finding.plot,
        *(EquationCard(equation, brief=True) for equation in finding.why.equations[:2]),
        Paragraph(Link("The two walls", f"walls-{finding.rank}"), " are at the end."),
    ]
    return Chapter(finding.headline.rstrip("."), blocks, f"finding-{finding.rank}")


def _listed(findings: Sequence[ModelFinding]) -> Table:
    rows: list[tuple[Text, ...]] = [
        (str(finding.rank), finding.severity, finding.headline, percent(finding.share))
        for finding in findings[:_MOST_LISTED]
    ]
    caption = "Findings by rank" + f": {len(rows)} of {len(findings)} more" * (len(rows) < len(findings))
    return Table(caption, ("rank", "severity", "what", "walls"), rows)
