"""The walls of a check, and the combinations that a table has for each."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from rcwall_sym.api.check_levels import (
    at_listed_levels,
    level_names,
    standing_on,
    unlike_a_rectangle,
    unlike_the_export,
)
from rcwall_sym.core import ties
from rcwall_sym.core.errors import InputError, excerpt
from rcwall_sym.design.loads import Loads, joined
from rcwall_sym.design.verdicts import Judgement
from rcwall_sym.files.loads_table import LoadTable, listing
from rcwall_sym.files.pier_sections import (
    ETABS,
    PIER_SECTIONS,
    PierSection,
    has_table,
    read_pier_sections,
    spandrels_remark,
)
from rcwall_sym.files.pier_shapes import PierShapes
from rcwall_sym.files.storey_order import BY_LOAD, StoreyOrder
from rcwall_sym.files.tables.headings import folded
from rcwall_sym.files.tables.records import MapName, Source
from rcwall_sym.files.wall_file import read_wall
from rcwall_sym.models.inputs.storeys import storeys_of
from rcwall_sym.models.inputs.wall import PartialWall, Wall
from rcwall_sym.models.section import Section

WallSource = Wall | str | os.PathLike[str]
_OWN_LOADS = ("loads", "M_Ed", "V_Ed", "axial_load", "axial_load_ratio")
_SAME_SECTION = "A wall file without [[levels]] has the same section, steel and storey_height in every storey."


@dataclass
class Member:
    """A wall, the `loads` that a table has for it, and what its note must say of them."""

    wall: Wall
    path: Path | None
    label: str
    loads: Loads | None = None
    remarks: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def aliases(self) -> list[str]:
        """What a table may call it, the surest first."""
        given = self.wall.values
        if "pier" in given:
            return [given["pier"]]
        return list(filter(None, [given.get("name"), self.path.stem if self.path else None]))


class Export:
    """What is known beside a table of forces. It adds what it finds to the table's remarks.

    `remarks` are for a building's summary, as each wall has its own.
    """

    def __init__(self, table: LoadTable, source: Source, column_map: MapName, *, base_alone: bool, **reading: Any):
        self.base_alone, self.knows_sign, self.remarks = base_alone, column_map == ETABS, list[str]()
        self.sections: dict[str, list[PierSection]] = {}
        reading.pop("sheet")
        if has_table(source, PIER_SECTIONS, reading["encoding"]):
            try:
                self.sections = {folded(pier): own for pier, own in read_pier_sections(source, **reading)[0].items()}
            except InputError as error:
                table.warnings.append(f"The export's sections are not used: {error.faults[0]}")
        self.shapes = PierShapes(source if self.sections else None, **reading)
        table.warnings += self.shapes.warnings
        table.remarks += spandrels_remark(source, **reading)
        elevations = {(pier, folded(s.storey)): s.z_bottom for pier, own in self.sections.items() for s in own}
        self.order = StoreyOrder(table, elevations)


def members_of(
    sources: Sequence[WallSource], progress: Callable[[float], None], kind: type[Wall] = PartialWall
) -> list[Member]:
    """The faults of all the files are reported at once."""
    members, faults = [], list[str]()
    for number, source in enumerate(sources, 1):
        progress(number / len(sources))
        try:
            if not isinstance(source, Wall | str | os.PathLike):
                raise InputError(f"wall = {excerpt(source)}: expected a Wall, or the path of a wall file")
            wall, path = (source, None) if isinstance(source, Wall) else (read_wall(source, kind), Path(source))
            label = wall.values.get("name") or wall.values.get("pier") or (path.stem if path else f"wall {number}")
            members.append(Member(wall, path, label))
        except InputError as error:
            faults += error.faults
    seen: dict[str, Member] = {}
    for member in members:
        if (first := seen.setdefault(folded(member.label), member)) is not member:
            files = f" ({first.path} and {member.path})" if first.path and member.path else ""
            faults.append(f"two walls are named {excerpt(member.label)}{files}: give each a name of its own")
    if faults or not members:
        raise InputError(*faults or ["there is no wall to check"])
    return members


def share_out(table: LoadTable, members: Sequence[Member], export: Export) -> dict[str, str]:
    """Gives each wall its rows. Returns the table's other walls, with the reason that each is not checked."""
    if "" in table.walls:
        if len(members) > 1:
            raise InputError(f"{table.origin} has no column 'wall', which must say whose each row is")
        _take(members[0], "", table, export)
        return {}
    labels = {folded(label): label for label in (*table.unserved, *table.walls)}
    taken: dict[str, Member] = {}
    faults = []
    for member in members:
        label = next((labels[key] for key in map(folded, member.aliases) if key in labels), None)
        if label is None or label not in table.walls:
            faults.append(_without_rows(member, label, table))
        elif (first := taken.setdefault(label, member)) is not member:
            faults.append(f"{excerpt(first.label)} and {excerpt(member.label)} are both wall {excerpt(label)}")
        else:
            try:
                _take(member, label, table, export)
            except InputError as error:
                faults += error.faults
    if faults:
        raise InputError(*(f"{table.origin}: {fault}" for fault in faults))
    return {label: "no wall file is given for it" for label in labels.values() if label not in taken}


def _without_rows(member: Member, label: str | None, table: LoadTable) -> str:
    if label is not None:
        return f"no row is left for wall {excerpt(label)}: {table.unserved[label]}"
    return (
        f"no row is for wall {excerpt(member.label)}: the table has {listing([*table.walls, *table.unserved])}. "
        'Say which it is with pier = "..." in its wall file'
    )


def _take(member: Member, label: str, table: LoadTable, export: Export) -> None:
    loads, storeys = table.walls[label], table.storeys[label]
    if export.base_alone:
        storeys = [loads.level[0]]
    whose = [f"wall {excerpt(label)}"] * bool(label) + [f"storey {listing(storeys)}"] * (len(storeys) == 1)
    member.remarks = [f"The combinations are from {', '.join([table.origin, *whose])}.", *table.remarks]
    if own := [key for key in _OWN_LOADS if key in member.wall.values]:
        member.warnings.append(f"{table.origin} replaces the wall's own {', '.join(own)}.")
    if label in table.outweighed:
        member.warnings.append(f"{table.outweighed[label]}, which is NOT checked: leave out --storey to check it.")
    if level_names(member.wall):
        loads = at_listed_levels(loads, member.wall, member.label)
        if export.base_alone:
            member.wall = standing_on(member.wall, loads.level[0])
        storeys = level_names(member.wall)
    elif len(storeys) > 1 or (loads.location == "top").any():
        storeys = _give_levels(member, label, export) if len(storeys) > 1 else storeys or ["base storey"]
        member.wall = member.wall.replace(levels=[{"name": name} for name in storeys])
    member.loads = loads
    if sections := export.sections.get(folded(label)):
        member.warnings += unlike_the_export(member.wall, sections, storeys)
        member.warnings += unlike_a_rectangle(member.wall, export.shapes.irregularities(sections))
    with np.errstate(all="ignore"):
        if not export.knows_sign and Section.of(storeys_of(member.wall.view())[0]).ends_differ().any():
            member.warnings.append(
                "The wall's ends differ, so the sign of M matters: make sure that a positive M in "
                f"{table.origin} compresses end 1, or reverse it in a column map."
            )


def _give_levels(member: Member, label: str, export: Export) -> list[str]:
    storeys, basis = export.order.of(label)
    said = f"From the base up, the storeys are taken as {listing(storeys, len(storeys))}, by {basis}."
    if basis == BY_LOAD:
        member.warnings.append(f"{said} If that is wrong, list them as [[levels]].")
    else:
        member.remarks.append(said)
    member.remarks.append(_SAME_SECTION)
    export.remarks += [f"Where a wall file has no [[levels]], the storeys are ordered by {basis}.", _SAME_SECTION]
    return storeys


def passed_over(wall: Wall, found: Judgement) -> list[str]:
    """Warnings of what the combinations leave out: a more severe action that the wall itself gives."""
    view, checked, warnings = wall.view(), found.combinations, []
    N = view.axial_load[0]
    for key in wall.values.keys() & {"axial_load", "axial_load_ratio"}:
        if ties.above(N, checked.N.max()) or ties.below(N, checked.N.min()):
            warnings.append(f"{key} is NOT checked, and lies outside the N of every combination: add it to them.")
    return warnings


def loads_of(members: Sequence[Member]) -> Loads | None:
    parts = [replace(m.loads, wall=np.full(len(m.loads.wall), i)) for i, m in enumerate(members) if m.loads]
    return joined(*parts) if parts else None
