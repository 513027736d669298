"""A wall, or the walls of a building, against their code."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Unpack, overload

from rcwall_sym.api.check_levels import about_levels
from rcwall_sym.api.check_loads import Export, Member, WallSource, loads_of, members_of, share_out
from rcwall_sym.api.check_results import CheckedBuilding, CheckedWall, Progress
from rcwall_sym.core.errors import InputError, excerpt
from rcwall_sym.design.engine import check_walls
from rcwall_sym.files.code_file import CodeSources, load_codes
from rcwall_sym.files.loads_table import listing, read_loads
from rcwall_sym.files.tables.records import MapName, Reading, Source
from rcwall_sym.files.variant_file import Variants, gather_variants
from rcwall_sym.models.inputs.wall import PartialWall, Wall
from rcwall_sym.models.inputs.wall_array import Walls


class CheckOptions(Reading, total=False):
    storey: str | Sequence[str]
    combinations: str | Sequence[str]
    seismic: str | Sequence[str]
    variants: Variants
    code: CodeSources
    progress: Progress


@overload
def check(walls: WallSource, loads: Source = None, **options: Unpack[CheckOptions]) -> CheckedWall: ...  # type: ignore[overload-overlap]
@overload
def check(
    walls: Walls | Iterable[WallSource], loads: Source = None, **options: Unpack[CheckOptions]
) -> CheckedBuilding: ...
def check(
    walls: WallSource | Walls | Iterable[WallSource],
    loads: Source = None,
    *,
    column_map: MapName = None,
    storey: str | Sequence[str] = (),
    combinations: str | Sequence[str] = (),
    seismic: str | Sequence[str] = (),
    variants: Variants = (),
    code: CodeSources = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    progress: Progress = lambda stage, share: None,
) -> CheckedWall | CheckedBuilding:
    """Check a wall to its code, wherever it has loads. A wall is a `Wall` or a wall file; a list is a building.

    `loads` is a table, as for `read_table`, which replaces the walls' own loads. `storey` names the storey
    at the base, and leaves the others out. `combinations` names those to take, with `*` for any letters, and
    `seismic` those that are seismic, which makes the rest gravity. `variants` replace their parents.
    `code` is a `Code`, or its file, module or name, to take the place of the one that the walls name.

    >>> from rcwall_sym import Wall
    >>> size = {"length": "2 m", "thickness": "150 mm", "height": "2 m", "f_c": "25 MPa"}
    >>> wall = Wall(**size, rho_v=0.005, rho_h=0.005, f_yv="400 MPa")
    >>> check(wall.replace(axial_load="0 kN", V_Ed="5000 kN"), code="asce43").verdict
    'fails'
    """
    choice: dict[str, Any] = {"storey": storey, "combinations": combinations, "seismic": seismic}
    reading: dict[str, Any] = {"column_map": column_map, "sheet": sheet, "encoding": encoding, "decimal": decimal}
    job = Job(walls, loads, variants=variants, code=code, progress=progress, **choice, **reading)
    found = job.checked(job.members, traces=job.is_single)
    return found[job.members[0].label] if job.is_single else found


class Job:
    """Walls with their loads and codes, read from the arguments of `check`."""

    #: What a wall file is read as.
    kind: type[Wall] = PartialWall

    def __init__(
        self,
        walls: WallSource | Walls | Iterable[WallSource],
        loads: Source = None,
        *,
        column_map: MapName = None,
        storey: str | Sequence[str] = (),
        combinations: str | Sequence[str] = (),
        seismic: str | Sequence[str] = (),
        variants: Variants = (),
        code: CodeSources = None,
        sheet: str | int | None = None,
        encoding: str | None = None,
        decimal: str | None = None,
        progress: Progress = lambda stage, share: None,
    ) -> None:
        self.codes, self.progress = load_codes(code), progress
        self.is_single = isinstance(walls, Wall | str | os.PathLike)
        self.members = members_of(
            _listed(walls, self.is_single), lambda share: progress("reading walls", share), self.kind
        )
        self.equations = gather_variants(variants)
        if loose := [equation.id for equation in self.equations if equation.parent is None]:
            raise InputError(f"{', '.join(loose)} replaces no equation of a code: expected a variant of one")
        reading: dict[str, Any] = {"column_map": column_map, "sheet": sheet, "encoding": encoding, "decimal": decimal}
        choice: dict[str, Any] = {"storeys": _names(storey), "combinations": _names(combinations)}
        choice["seismic"] = _names(seismic)
        self.others, self.remarks, self.warnings = dict[str, str](), list[str](), list[str]()
        if loads is not None:
            table = read_loads(loads, progress=lambda share: progress("reading loads", share), **choice, **reading)
            export = Export(table, loads, base_alone=bool(choice["storeys"]), **reading)
            self.others, self.warnings = share_out(table, self.members, export), table.warnings
            self.remarks = [f"The combinations are from {table.origin}.", *table.remarks]
            self.remarks += dict.fromkeys(export.remarks)
        elif idle := [name for name, value in (choice | reading).items() if value]:
            raise InputError(f"there is no table of loads (--loads) for {' and '.join(idle)} to apply to")
        if self.is_single and self.others:
            self.warnings.append(f"The table's other walls are not checked: {listing(self.others)}.")
        self.files = [Path(path) for path in (loads, column_map) if isinstance(path, str | os.PathLike)]
        self.files += [member.path for member in self.members if member.path]

    def checked(self, members: Sequence[Member], *, traces: bool = False) -> CheckedBuilding:
        """Its own members, or others that stand for them."""
        checked = check_walls(
            [member.wall for member in members],
            loads_of(members),
            codes=self.codes,
            variants=self.equations,
            traces=traces,
            progress=lambda share: self.progress("checking", share),
        )
        found, remarks = [], list(self.remarks)
        for member, result in zip(members, checked, strict=False):
            assumed, left_out = about_levels(member.wall, result.combinations)
            remarks += [remark for remark in assumed if remark not in remarks]
            told = replace(member, remarks=[*member.remarks, *assumed], warnings=[*member.warnings, *left_out])
            found.append(
                CheckedWall(told, result, self.equations, self.warnings, self.files, is_traced=traces, codes=self.codes)
            )
        return CheckedBuilding(found, {} if self.is_single else self.others, remarks, self.warnings, self.files)


def _listed(walls: Any, is_single: bool) -> list[WallSource]:
    if isinstance(walls, Walls):
        return [walls[row] for row in range(len(walls))]
    if not is_single and not isinstance(walls, Iterable):
        raise InputError(f"walls = {excerpt(walls)}: expected a Wall, the path of a wall file, or a list of these")
    return [walls] if is_single else list(walls)


def _names(names: Any) -> list[str]:
    return [str(name) for name in ([names] if isinstance(names, str | int) else names or ())]
