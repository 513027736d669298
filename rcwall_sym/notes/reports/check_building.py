"""The summary of a building's check."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from math import ceil, nan

from rcwall_sym.core.result_types import WallVerdict
from rcwall_sym.core.trace import Check, Heading
from rcwall_sym.notes.document import (
    Block,
    Chapter,
    Document,
    Items,
    Paragraph,
    Strong,
    Table,
    Text,
    TitleBlock,
    UtilisationMap,
)
from rcwall_sym.notes.figures.map_layout import MOST_WALLS
from rcwall_sym.notes.inline_text import capitalised, utilisation
from rcwall_sym.notes.reports.check_summary import (
    SHOWN,
    CheckRecord,
    counted,
    governing,
    scope_paragraph,
    typed_names,
    verdict_of,
)

_MOST_NAMED = 8
_MOST_OPEN_ITEMS = 3
#: Of more walls, the table only counts the open items.
_FEW_WALLS = 20
_BASE = "base"


@dataclass(frozen=True)
class BuildingRecord:
    walls: Sequence[CheckRecord]
    unchecked: Mapping[str, str]
    remarks: Sequence[str]
    table_warnings: Sequence[str]

    @property
    def counts(self) -> Counter[str]:
        return Counter([record.found.verdict for record in self.walls] + ["incomplete"] * len(self.unchecked))

    @property
    def verdict(self) -> WallVerdict:
        worst_first: tuple[WallVerdict, ...] = ("fails", "incomplete", "passes")
        return next(filter(self.counts.get, worst_first))


def building_sentence(building: BuildingRecord) -> Paragraph:
    counts = building.counts
    opening = {
        "passes": Strong("Every wall passes."),
        "fails": Strong("The building FAILS the check.", alarm=True),
        "incomplete": Strong("The check of the building is INCOMPLETE.", alarm=True),
    }
    words = {"fails": "failed", "incomplete": "incomplete", "passes": "passed"}
    tally = ", ".join(f"{counts[verdict]} {word}" for verdict, word in words.items() if counts[verdict])
    return Paragraph(opening[building.verdict], f" {counted(counts.total(), 'wall')}: {tally}.")


def _some(names: Sequence[str], most: int = _MOST_NAMED, between: str = ", ") -> str:
    """The first few, and how many more there are."""
    return between.join(names if len(names) <= most + 1 else [*names[:most], f"and {len(names) - most} more"])


def failures(building: BuildingRecord) -> list[Text]:
    """Each clause that fails, with its walls from the worst down. Those that fail most walls come first."""
    failed: dict[str, list[tuple[str, Check]]] = {}
    for record in building.walls:
        for clause in (clause for clause in record.found.clauses if clause.status == "fails"):
            failed.setdefault(clause.label, []).append((record.name, clause))

    def named(wall: str, clause: Check) -> str:
        details = (utilisation(clause) * bool(clause.check) + f" at {clause.level}" * bool(clause.level)).strip()
        return f"{wall} ({details})" if details else wall

    items: list[Text] = []
    for label, walls in sorted(failed.items(), key=lambda item: -len(item[1])):
        walls.sort(key=lambda one: -(one[1].utilisation or 0))
        items.append((Strong(label), f", in {counted(len(walls), 'wall')}: {_some([named(*w) for w in walls], 4)}."))
    return items


def gaps(building: BuildingRecord) -> list[Text]:
    """Each reason why something is not checked, with its walls and clauses. Any values are those of the first wall."""
    alike: dict[Hashable, list[tuple[str, Check]]] = {}
    for record in building.walls:
        for clause in record.found.clauses:
            if clause.status == "not checked" and clause.reason:
                alike.setdefault(clause.reason.template, []).append((record.name, clause))
    found: list[tuple[int, Text]] = []
    for cases in alike.values():
        walls, labels = (list(dict.fromkeys(each)) for each in zip(*((w, c.label) for w, c in cases), strict=True))
        reason = cases[0][1].reason or ""
        whose = f" (as for {walls[0]})" * any(str(clause.reason) != str(reason) for _, clause in cases)
        ending = f"{whose}{'.' * bool(whose or not str(reason).endswith('.'))} In {counted(len(walls), 'wall')}: "
        found.append((len(walls), (Strong(_some(labels, 4, "; ")), ": ", reason, f"{ending}{_some(walls)}.")))
    for why in dict.fromkeys(building.unchecked.values()):
        walls = [name for name, own in building.unchecked.items() if own == why]
        found.append(
            (len(walls), (Strong("The whole wall"), f": {why}. In {counted(len(walls), 'wall')}: {_some(walls)}."))
        )
    return [text for _, text in sorted(found, key=lambda one: -one[0])]


def building_table(building: BuildingRecord) -> Table:
    rows: list[list[Text]] = []
    for record in building.walls:
        clauses = record.found.clauses
        worst = governing(clauses)
        ratio = utilisation(worst.check) if worst and worst.check else ""
        labels = {s: [clause.label for clause in clauses if clause.status == s] for s in ("fails", "not checked")}
        left = [f"{capitalised(s)}: {_some(own, _MOST_OPEN_ITEMS, '; ')}." for s, own in labels.items() if own]
        if len(building.walls) > _FEW_WALLS:
            left = [
                ", ".join(f"{len(own)} {status.replace('fails', 'failed')}" for status, own in labels.items() if own)
            ]
        governs = [worst.label, worst.level or "", worst.combination or "", ratio] if worst else [""] * 4
        rows.append([record.name, SHOWN[record.found.verdict], *governs, " ".join(left)])
    for name, reason in building.unchecked.items():
        rows.append([name, SHOWN["not checked"], "", "", "", "", f"{capitalised(reason)}."])
    header = ("Wall", "Verdict", "Governing clause", "Level", "Combination", "Ratio", "Open items")
    kept = [place for place, title in enumerate(header) if title != "Level" or any(row[place] for row in rows)]
    return Table("", [header[place] for place in kept], [[row[place] for place in kept] for row in rows])


def building_warnings(building: BuildingRecord) -> list[Text]:
    """Each once, after the walls that it is about."""
    about: dict[str, tuple[Text, list[str]]] = {}
    for record in building.walls:
        for warning in record.own_warnings:
            about.setdefault(str(warning), (warning, []))[1].append(record.name)
    own = [
        ("Every wall" if len(names) == len(building.walls) else ", ".join(names), ": ", warning)
        for warning, names in about.values()
    ]
    return [*building.table_warnings, *own]  # type: ignore[list-item]


def _cell(clauses: Sequence[Check]) -> tuple[str, float]:
    """A rule of detailing, such as two curtains, is often met exactly, and would hide how hard the wall works."""
    worst = governing([clause for clause in clauses if clause.combination or clause.status == "fails"] or clauses)
    return verdict_of(clauses), worst.ratio if worst else nan


def _from_the_base_up(walls: Sequence[Sequence[str]]) -> list[str]:
    """The levels of all the walls, in an order that suits each if there is one."""
    below = {level: list[str]() for levels in walls for level in levels}
    for lower, upper in (pair for levels in walls for pair in pairwise(levels)):
        below[upper].append(lower)
    try:
        return list(TopologicalSorter(below).static_order())
    except CycleError:
        return list(below)


def utilisation_maps(building: BuildingRecord) -> Iterator[UtilisationMap]:
    """As many as it takes to keep the figures legible."""
    cells = {r.name: {name or _BASE: _cell(own) for name, own in r.found.levels.items()} for r in building.walls}
    names, order = list(cells), _from_the_base_up([list(own) for own in cells.values()])
    size = ceil(len(names) / ceil(len(names) / MOST_WALLS))
    for start in range(0, len(names), size):
        walls = {name: cells[name] for name in names[start : start + size]}
        which = f", of walls {start + 1} to {start + len(walls)}" * (size < len(names))
        levels = [level for level in order if any(level in own for own in walls.values())]
        left_out = "Clauses that need no loads count only where they fail."
        yield UtilisationMap(f"The greatest utilisation at each level, in per cent{which}. {left_out}", levels, walls)


def building_summary(building: BuildingRecord) -> Document:
    blocks: list[Block] = [building_sentence(building)]
    said = {caution.text(): caution for record in building.walls for caution in record.found.cautions}
    everywhere = (c for text, c in said.items() if all(text in map(str, r.found.cautions) for r in building.walls))
    blocks += [Paragraph(Strong("Warning. "), caution) for caution in everywhere]
    for title, items in (("What fails", failures(building)), ("What is not checked", gaps(building))):
        blocks += [Heading(title), Items(items)] if items else []
    blocks += utilisation_maps(building)
    by_code: dict[str, list[CheckRecord]] = {}
    for record in building.walls:
        by_code.setdefault(record.found.code.title, []).append(record)
    for title, records in by_code.items():
        which = "The walls are" if len(by_code) == 1 else f"{', '.join(record.name for record in records)}:"
        blocks += [f"{which} checked to {title}.", scope_paragraph(records[0].found.code.outside_scope)]
    sections = [
        Chapter("Verdict", blocks),
        Chapter(
            "Walls",
            [
                building_table(building),
                "The workbook has every clause and level, and each wall's own note its working.",
            ],
        ),
    ]
    for title, texts in (("Loads", building.remarks), ("Warnings", building_warnings(building))):
        sections += [Chapter(title, [Items(texts)])] if texts else []

    def shared(key: str) -> str:
        values = {record.wall.values.get(key, "") for record in building.walls}
        return values.pop() if len(values) == 1 else ""

    heading = TitleBlock(shared("project"), "All walls", shared("by"), shared("checked"), shared("date"))
    return Document("Check of the walls: summary", sections, heading, prose=True, typed=typed_names(building.walls))
