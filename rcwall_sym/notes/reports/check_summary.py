"""The verdict and the table of clauses, for one wall and for a building."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.trace import Check, Heading
from rcwall_sym.design import code
from rcwall_sym.design.declaration import Evidence
from rcwall_sym.design.verdicts import Judgement
from rcwall_sym.models.inputs.wall import Wall
from rcwall_sym.notes.document import (
    Aside,
    Block,
    Code,
    Document,
    Inline,
    Items,
    Paragraph,
    Prose,
    Strong,
    Table,
    Text,
)
from rcwall_sym.notes.inline_text import capitalised, utilisation
from rcwall_sym.notes.provenance import caveats, doubts

SHOWN: dict[str, Text] = {
    "passes": "passes",
    "fails": Strong("FAILS", alarm=True),
    "not checked": Strong("NOT CHECKED", alarm=True),
    "incomplete": Strong("INCOMPLETE", alarm=True),
    "not applicable": "not applicable",
}
_EVIDENCE = {
    "standard": ("S", "read in the standard"),
    "source": ("A", "read in another source"),
    "ours": ("O", "a rule of this package, not of the standard"),
    "unread": ("U", "could not be read"),
    "": ("?", "none is stated"),
}
_LEGS = ("hoop_legs_along", "hoop_legs_across")
#: What the clauses read, and the keys that it usually follows from.
_FOLLOWS_FROM = {
    **dict.fromkeys(("rho_v", "curtains", "web_bar_spacing_v", "web_bar_diameter_v"), ("web_vertical",)),
    **dict.fromkeys(("rho_h", "web_bar_spacing_h", "web_bar_diameter_h"), ("web_horizontal",)),
    **dict.fromkeys(("rho_b", "bar_diameter"), ("boundary_length", "end_bars", "clear_cover")),
    **dict.fromkeys(("core_width", "core_length"), ("boundary_length", "hoops", "clear_cover")),
    **dict.fromkeys(("hoop_spacing", "hoop_diameter", "hoop_bar_area"), ("hoops",)),
    **dict.fromkeys(("T_B", "T_C", "T_D"), ("ground_type",)),
    **dict.fromkeys(("held_bar_spacing", "held_bar_squares"), ("boundary_length", "end_bars", "clear_cover", *_LEGS)),
    **dict.fromkeys(("hoops", "hoop_volume_ratio"), ("boundary_length", "hoops", "end_bars", "clear_cover", *_LEGS)),
}
_ACTIONS = ("axial_load", "M_Ed", "V_Ed")


@dataclass(frozen=True)
class CheckRecord:
    """One wall's check. `remarks` say where its loads came from."""

    wall: Wall
    name: str
    found: Judgement
    remarks: Sequence[str] = ()
    table_warnings: Sequence[str] = ()
    load_warnings: Sequence[str] = ()
    variants: Sequence[Equation] = ()
    codes: Sequence[code.Code] = ()

    def with_working(self, found: Judgement) -> "CheckRecord":
        return replace(self, found=found)

    @property
    def assumptions(self) -> list[Text]:
        return [*self.remarks, *self.found.assumptions]

    @property
    def to_give(self) -> list[str]:
        given = self.wall.values.keys()
        sources = _FOLLOWS_FROM | ({} if given & {"M_Ed", "V_Ed"} else dict.fromkeys(_ACTIONS, ("loads",)))
        lacking = (name for clause in self.found.clauses for name in clause.lacking)
        keys = ([key for key in sources.get(name, ()) if key not in given] or [name] for name in lacking)
        return list(dict.fromkeys(key for some in keys for key in some))

    @property
    def variant_warnings(self) -> list[str]:
        used = {equation.id for equation in self.found.equations}
        return [
            f"The variant {variant.id} replaces {variant.parent.id}: this is not the code as published."
            if variant.id in used
            else f"The variant {variant.id} changes nothing: no clause uses {variant.parent.id}."
            for variant in self.variants
            if variant.parent
        ]

    @property
    def own_warnings(self) -> list[Text]:
        """Without those that are about the table of loads as a whole."""
        return [*self.variant_warnings, *self.load_warnings, *self.found.warnings]

    @property
    def warnings(self) -> list[Text]:
        return [*self.table_warnings, *self.own_warnings]


def typed_names(records: Sequence[CheckRecord]) -> frozenset[str]:
    """Those that users gave to walls, levels, combinations and clauses."""
    names = {name for r in records for name in (r.name, *r.found.code.rules, r.found.code.title)}
    names |= {name for r in records for name in r.found.combinations.name}
    return frozenset(names | {level["name"] for r in records for level in r.wall.values.get("levels", ())})


def verdict_of(clauses: Sequence[Check]) -> str:
    """Of one level."""
    statuses = {clause.status for clause in clauses}
    return "fails" if "fails" in statuses else "passes" if statuses - {"not applicable"} == {"passes"} else "incomplete"


def governing(clauses: Sequence[Check]) -> Check | None:
    """A failed clause if there is one, and among equals that of the greatest utilisation."""
    decided = [clause for clause in clauses if clause.status in ("passes", "fails")]
    return max(decided, key=lambda clause: (clause.status == "fails", clause.utilisation or 0), default=None)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def _is_tall(found: Judgement) -> bool:
    return bool(found.combinations.storey.any() or (found.combinations.location == "top").any())


def verdict_sentence(found: Judgement) -> Paragraph:
    counts, title = Counter[str](clause.status for clause in found.clauses), found.code.title
    opening = {
        "passes": Strong(f"The wall passes the check to {title}."),
        "fails": Strong(f"The wall FAILS the check to {title}.", alarm=True),
        "incomplete": Strong(f"The check to {title} is INCOMPLETE, so the wall has not passed.", alarm=True),
    }
    words = {"fails": "failed", "not checked": "not checked", "passes": "passed", "not applicable": "not applicable"}
    tally = ", ".join(f"{counts[status]} {word}" for status, word in words.items() if counts[status])
    given = found.combinations
    is_loaded = not np.isnan([given.M, given.V]).all()
    loaded = ~np.isnan([given.N, given.M, given.V]).all(axis=0)
    count = len(set(given.name[loaded])) if _is_tall(found) else len(given.name)
    loads = f"under {counted(count, 'load combination')}" if is_loaded else "with no moment or shear given"
    loads += f" at {counted(len(found.levels), 'level')}" * _is_tall(found)
    return Paragraph(opening[found.verdict], f" {counted(len(found.clauses), 'clause')}, {loads}: {tally}.")


def short_reference(clause: Check, found: Judgement) -> str:
    """Without the name of the code that the whole note is about."""
    name, comma, place = clause.reference.partition(", ")
    return place if comma and found.code.title.startswith(name.partition(":")[0]) else clause.reference


def titled(clause: Check) -> str:
    return f"{clause.label} (end {clause.end})" if clause.end else clause.label


def names_combinations(found: Judgement) -> bool:
    """False where there is only one, tried one way."""
    names = found.combinations.name
    return len(names) > 1 or any(clause.combination not in (None, names[0]) for clause in found.clauses)


def evidence_of(clause: Check, found: Judgement) -> Evidence | None:
    common = {rule.label: rule for rule in found.code.common_rules}
    return (found.code.rules.get(clause.label) or common[clause.label]).evidence


def _evidence(clause: Check, found: Judgement) -> str:
    return evidence.kind if (evidence := evidence_of(clause, found)) else ""


def clause_table(found: Judgement) -> Table:
    """Without the clauses that do not apply."""
    named, rows = names_combinations(found), list[list[Text]]()
    clauses = [clause for clause in found.clauses if clause.status != "not applicable"]
    has_levels = any(clause.level for clause in clauses) and _is_tall(found)
    for clause in clauses:
        numbers: list[Text] = [*clause.check.sides, utilisation(clause.check)] if clause.check else ["", "", ""]
        where = [clause.level or ""] * has_levels + [clause.combination or ""] * named
        source = f"{short_reference(clause, found)} [{_EVIDENCE[_evidence(clause, found)][0]}]".strip()
        rows.append([titled(clause), source, *where, *numbers, SHOWN[clause.status]])
    where = ["Level"] * has_levels + ["Combination"] * named
    return Table("", ["Clause", "Reference", *where, "Demand", "Capacity", "Ratio", "Status"], rows)


def evidence_legend(found: Judgement) -> str:
    kinds = {_evidence(clause, found) for clause in found.clauses if clause.status != "not applicable"}
    marks = "; ".join(f"[{mark}] {words}" for kind, (mark, words) in _EVIDENCE.items() if kind in kinds)
    return f"Evidence: {marks or 'none'}."


def reasons(found: Judgement, *statuses: str) -> list[Text]:
    """Why clauses have these statuses: each reason once, after the clauses that it holds for."""
    alike: dict[str, list[Check]] = {}
    for clause in found.clauses:
        if clause.status in statuses and clause.reason:
            alike.setdefault(clause.reason.text(), []).append(clause)
    return [
        ("; ".join(clause.label for clause in clauses), ": ", reason, "." * (not text.endswith(".")))
        for text, clauses in alike.items()
        if (reason := clauses[0].reason)
    ]


def open_items(record: CheckRecord) -> list[Text]:
    """Why clauses are not checked, and what to type next."""
    keys = [part for key in record.to_give for part in (", ", Code("[[loads]]" if key == "loads" else key))]
    return [*reasons(record.found, "not checked"), *([("To go on, give ", *keys[1:], ".")] if keys else [])]


def scope_paragraph(outside: Sequence[str]) -> Paragraph:
    items = "; ".join(item.removesuffix(".") for item in outside) or "whatever the clauses do not cover"
    return Paragraph(Strong("Outside this check, and to be verified separately: "), Prose(f"{items}."))


def verdict_blocks(record: CheckRecord) -> list[Block]:
    """What lies outside the scope comes before the table, so that it is always on the first page."""
    found = record.found
    blocks: list[Block] = [verdict_sentence(found)]
    first: list[Inline] = [*found.cautions, *record.variant_warnings, *record.load_warnings]
    blocks += [Paragraph(Strong("Warning. "), text) for text in first]
    blocks.append(scope_paragraph(found.code.outside_scope))
    standing = [counted(len(record.assumptions), "assumption"), counted(len(record.warnings), "warning")]
    if doubtful := len(caveats(found.equations)):
        standing[1] += f" and {counted(doubtful, 'caveat')} on its equations"
    doubted = doubts(found.equations)
    equations = f" Some equations are {' or '.join(doubted)}, and are marked so." if doubted else ""
    blocks += [f"The verdict rests on {standing[0]} and comes with {standing[1]}.{equations}", clause_table(found)]
    is_idle = any(clause.status == "not applicable" for clause in found.clauses)
    blocks.append(Paragraph(Aside(evidence_legend(found) + " Clauses that do not apply are left out here." * is_idle)))
    for title, items in (("Why it fails", reasons(found, "fails")), ("What is not checked", open_items(record))):
        blocks += [Heading(title), Items(items)] if items else []
    return blocks


def results_table(found: Judgement) -> Table:
    labelled = {found.result_labels[name]: value for name, value in found.results.items()}
    return Table("", ("Result", "Governing value"), [(Prose(capitalised(k)), v) for k, v in labelled.items()])


def wall_overview(record: CheckRecord) -> Document:
    blocks = [*verdict_blocks(record), results_table(record.found)]
    for title, items in (
        ("Not applicable", reasons(record.found, "not applicable")),
        ("Warnings", record.warnings),
        ("Assumptions", record.assumptions),
    ):
        blocks += [Heading(title), Items(items)] if items else []
    return Document("Check", blocks, prose=True, typed=typed_names([record]))
