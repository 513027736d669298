"""What `check` returns, and the files that it writes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Unpack

from rcwall_sym.api.appendices import with_derivations
from rcwall_sym.api.check_loads import Member, loads_of, passed_over
from rcwall_sym.api.check_workbook import write_utilisations
from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import UnknownName, suggestion
from rcwall_sym.core.language.measures import Measure, System
from rcwall_sym.core.result_types import Results, WallVerdict
from rcwall_sym.core.trace import Check
from rcwall_sym.core.units import Q, unit_of
from rcwall_sym.core.version import version_keys
from rcwall_sym.design.code import Code
from rcwall_sym.design.engine import check_walls
from rcwall_sym.design.verdicts import Judgement
from rcwall_sym.files.variant_file import FilePath
from rcwall_sym.files.wall_writer import file_stems
from rcwall_sym.notes.document import Document
from rcwall_sym.notes.inline_text import plain
from rcwall_sym.notes.output import NoteOptions, check_destination, unit_system, write_document
from rcwall_sym.notes.reports.check_building import BuildingRecord, building_summary
from rcwall_sym.notes.reports.check_summary import CheckRecord, wall_overview

Progress = Callable[[str, float], None]
TABLE_SUFFIXES = (".xlsx", ".csv", ".tsv")


class CheckedWall:
    """`verdict` is `passes`, `fails` or `incomplete`. `checks` has every clause in scope, with its `status`."""

    def __init__(
        self,
        member: Member,
        found: Judgement,
        variants: Sequence[Equation],
        warnings: Sequence[str],
        files: Sequence[Path],
        *,
        is_traced: bool,
        codes: Sequence[Code] = (),
    ) -> None:
        self.wall, self.name = member.wall, member.label
        self._member, self._files, self._is_traced = member, files, is_traced
        own = [*member.warnings, *passed_over(member.wall, found)]
        self.record = CheckRecord(member.wall, self.name, found, member.remarks, warnings, own, variants, codes)

    @property
    def verdict(self) -> WallVerdict:
        """`passes`, `fails`, or `incomplete` if nothing fails but something is not checked."""
        return self.record.found.verdict

    @property
    def passed(self) -> bool:
        """Whether nothing fails and nothing is unchecked."""
        return self.verdict == "passes"

    @property
    def checks(self) -> list[Check]:
        """Every clause of the code, with its `status` and `utilisation`."""
        return self.record.found.clauses

    @property
    def results(self) -> Results:
        """The governing values by name: quantities, and a few that are text."""
        values = self.record.found.results.items()
        return Results((name, Q(v.value, unit_of(v.unit)) if isinstance(v, Measure) else v) for name, v in values)

    @property
    def outside_scope(self) -> list[str]:
        """What the check leaves to the engineer."""
        return list(self.record.found.code.outside_scope)

    @property
    def to_give(self) -> list[str]:
        """The wall keys that the unchecked clauses wait for."""
        return self.record.to_give

    @property
    def assumptions(self) -> list[str]:
        """The defaults that were taken, and what the clauses assume."""
        return [plain(text, self.system()) for text in self.record.assumptions]

    @property
    def warnings(self) -> list[str]:
        """Read these with the verdict."""
        return [plain(text, self.system()) for text in self.record.warnings]

    def system(self, units: str | None = None) -> System:
        """The units asked for; by default those that the wall names, or else SI."""
        return unit_system(units or self.wall.values.get("units", "SI"))

    def document(self, *, derivations: bool = False) -> Document:
        from rcwall_sym.notes.reports.check_note import check_note

        record, loads = self.record, loads_of([self._member])
        if not self._is_traced:
            traced = check_walls(self.wall, loads, codes=record.codes, variants=record.variants, traces=True)
            record = record.with_working(traced[0])
        note = check_note(record, loads)
        return with_derivations(note, record.found.equations) if derivations else note

    def write(
        self,
        path: FilePath,
        *,
        units: str | None = None,
        paper: str | None = None,
        derivations: bool = False,
        **options: Unpack[NoteOptions],
    ) -> Path:
        """Write the note as `.pdf`, `.docx`, `.html`, `.tex` or `.md`, or the utilisations as `.xlsx` or `.csv`."""
        if Path(path).suffix.lower() in TABLE_SUFFIXES:
            return write_utilisations(Path(path), [self.record], {}, self._files)
        check_destination(path, *self._files, **options)
        document = self.document(derivations=derivations)
        return write_document(document, path, units=self.system(units), paper=paper, **options)

    def as_json(self, units: str | None = None) -> dict[str, Any]:
        """What `rcwall check --json` prints."""
        system, found = self.system(units), self.record.found
        return {
            **version_keys(),
            "wall": self.name,
            "code": found.code.title,
            "verdict": self.verdict,
            "checks": [_clause_json(clause, system) for clause in self.checks],
            "results": {
                name: value.as_json(system) if isinstance(value, Measure) else {"value": value, "unit": ""}
                for name, value in found.results.items()
            },
            "outside_scope": self.outside_scope,
            "to_give": self.to_give,
            "assumptions": [plain(text, system) for text in self.record.assumptions],
            "warnings": [plain(text, system) for text in self.record.warnings],
        }

    def _repr_html_(self) -> str:
        from rcwall_sym.notes.formats.html import html_fragment

        return html_fragment(wall_overview(self.record), self.system())

    def __repr__(self) -> str:
        return f"<Check of {self.name} to {self.record.found.code.title}: {self.verdict}>"


def _clause_json(clause: Check, system: System) -> dict[str, Any]:
    return {
        "check": clause.label,
        "reference": clause.reference,
        "status": clause.status,
        "combination": clause.combination,
        "level": clause.level,
        "end": clause.end,
        "utilisation": clause.utilisation,
        "demand": clause.check.demand.as_json(system) if clause.check else None,
        "capacity": clause.check.capacity.as_json(system) if clause.check else None,
        "reason": clause.reason.text(system) if clause.reason else None,
        "lacking": list(clause.lacking),
        "evidence": clause.evidence,
    }


class CheckedBuilding(Mapping[str, CheckedWall]):
    """The walls by name. `unchecked` has the walls of the table that were not given: they leave it incomplete."""

    def __init__(
        self,
        walls: Sequence[CheckedWall],
        unchecked: dict[str, str],
        remarks: Sequence[str],
        warnings: Sequence[str],
        files: Sequence[Path],
    ) -> None:
        self._walls, self._files, self.unchecked = {wall.name: wall for wall in walls}, files, unchecked
        self.record = BuildingRecord([wall.record for wall in walls], unchecked, remarks, warnings)

    def __getitem__(self, name: str) -> CheckedWall:
        if name not in self._walls:
            raise UnknownName(f"no wall {name!r} was checked.{suggestion(str(name), self._walls)}")
        return self._walls[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._walls)

    def __len__(self) -> int:
        return len(self._walls)

    @property
    def verdict(self) -> WallVerdict:
        """`passes`, `fails`, or `incomplete` if nothing fails but something is not checked."""
        return self.record.verdict

    @property
    def passed(self) -> bool:
        """Whether nothing fails and nothing is unchecked."""
        return self.verdict == "passes"

    def system(self, units: str | None = None) -> System:
        return next(iter(self._walls.values())).system(units)

    def document(self) -> Document:
        return building_summary(self.record)

    def write(
        self,
        path: FilePath,
        *,
        units: str | None = None,
        paper: str | None = None,
        derivations: bool = False,
        progress: Progress = lambda stage, share: None,
        **options: Unpack[NoteOptions],
    ) -> list[Path]:
        """Write the summary to `NAME.pdf`, and beside it `NAME-WALL.pdf` for each wall and `NAME-utilisations.xlsx`.

        Any format of a note will do for `.pdf`. A name in `.xlsx` or `.csv` gets the utilisations alone.
        """
        file, walls = Path(path), list(self._walls.values())
        if file.suffix.lower() in TABLE_SUFFIXES:
            return [write_utilisations(file, self.record.walls, self.unchecked, self._files)]
        check_destination(file, *self._files, **options)
        notes = [file.with_stem(f"{file.stem}-{stem}") for stem in file_stems(self._walls, ["utilisations"])]
        for note in notes:
            check_destination(note, *self._files, **options)
        workbook = file.with_name(f"{file.stem}-utilisations.xlsx")
        write_utilisations(workbook, self.record.walls, self.unchecked, self._files)
        for done, (wall, note) in enumerate(zip(walls, notes, strict=True)):
            progress("writing notes", done / len(walls))
            wall.write(note, units=units, paper=paper, derivations=derivations, **options)
        write_document(self.document(), file, units=self.system(units), paper=paper, **options)
        return [file, workbook, *notes]

    def as_json(self, units: str | None = None) -> dict[str, Any]:
        """What `rcwall check --json` prints for several walls."""
        return {
            **version_keys(),
            "verdict": self.verdict,
            "walls": [wall.as_json(units) for wall in self._walls.values()],
            "unchecked_walls": [{"wall": name, "reason": reason} for name, reason in self.unchecked.items()],
            "assumptions": list(self.record.remarks),
            "warnings": list(self.record.table_warnings),
        }

    def _repr_html_(self) -> str:
        from rcwall_sym.notes.formats.html import html_fragment

        return html_fragment(self.document(), self.system())

    def __repr__(self) -> str:
        return f"<Check of {len(self)} wall{'s' * (len(self) != 1)}: {self.verdict}>"
