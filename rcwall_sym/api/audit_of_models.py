"""The audit of whole models from Python, with its report and its wall files."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from rcwall_sym.api.auditing import Report
from rcwall_sym.api.designed_walls import Choice, passing_walls
from rcwall_sym.api.model_choice import with_variants
from rcwall_sym.core.atomic_write import write_text
from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.language.measures import System, own_system
from rcwall_sym.core.printing.notebook import Cards
from rcwall_sym.design.code import Code
from rcwall_sym.files.code_file import CodeSources, codes_in, listed_codes, load_code
from rcwall_sym.files.variant_file import FilePath, Variants, gather_variants, is_variant_file
from rcwall_sym.models.chain import last_links
from rcwall_sym.models.inputs.wall import Wall
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.inputs.wall_table import WallTable
from rcwall_sym.models.model import Model, code_model
from rcwall_sym.notes.document import Document
from rcwall_sym.notes.reports.audit_of_codes import code_audit_report
from rcwall_sym.notes.reports.audit_of_models import model_audit_report
from rcwall_sym.verify.audit import procedures
from rcwall_sym.verify.audit.procedures.running import Progress

Around = int | Wall | Walls | WallTable | FilePath | Iterable[Wall | FilePath] | None
#: Usual for uncoupled walls, where the class is not that of the generated buildings.
_BEHAVIOUR_FACTORS = {"DCL": 1.5, "DCH": 4.0}


@dataclass(frozen=True, repr=False)
class ModelAuditReport(Report, procedures.ModelAudit):
    """`findings`, `write(path)` and `write_walls(folder)`."""

    variant_files: Sequence[str] = ()
    system: System = "SI"

    def document(self, *, everything: bool = False) -> Document:
        report = code_audit_report if self.starts else model_audit_report
        return report(self, self.variant_files, everything=everything)

    def write_walls(self, folder: FilePath) -> list[Path]:
        """The two wall files of each finding, named by its model and rank."""
        check_folder(folder)
        Path(folder).mkdir(parents=True, exist_ok=True)
        files = {Path(folder, name): text for finding in self.findings for name, text in finding.wall_files.items()}
        for path, text in files.items():
            write_text(path, text)
        return list(files)

    def __repr__(self) -> str:
        return f"<Audit: {self.summary}>"


def check_folder(folder: FilePath) -> None:
    if Path(folder).exists() and not Path(folder).is_dir():
        raise InputError(f"cannot write walls to {folder}: expected a folder")


def audit_model(
    model: str | FilePath | Code | Model[Any] | Iterable[str | Code | Model[Any]] = (),
    *,
    code: CodeSources = None,
    variants: Variants = (),
    result: str | None = None,
    walls: Around = None,
    units: str | None = None,
    edition: str | None = None,
    progress: Progress = lambda *_: None,
) -> ModelAuditReport:
    """Search a model and its design checks, over real walls, for anomalies between its equations.

    `model` is a name, or your own chain of equations: its file, or the id of its last equation in
    `variants`. It may be a `Code` too, or its file; `code` also takes its module.
    `walls` are those to search around, or the number to generate.
    A code is audited from walls that are designed to it, in one `edition`: words of its title, such as "DCM".
    `model` may name the edition itself, as "aci318-25".
    """
    named: list[Any] = [model] if isinstance(model, str | os.PathLike | Code | Model) else list(model)
    if len(named) == 1 and (choice := Choice.named(named[0])):
        named, edition = [choice.code.name], " ".join([*choice.keys.values(), edition or ""]).strip()
    # Each code, with the words that give it to a command.
    codes = {load_code(source): source for source in listed_codes(code)}
    codes |= {name: name for name in named if isinstance(name, Code)}
    codes |= {found: name for name in filter(is_variant_file, named) for found in codes_in(name)}
    homes = {found.name: os.fspath(source) for found, source in codes.items() if not isinstance(source, Code)}
    named = [name for name in named if name not in (*codes.values(), *(found.name for found in codes))]
    if not named and not codes:
        raise InputError("there is nothing to audit: expected a model or a code")
    sources = [variants] if isinstance(variants, Equation | str | os.PathLike) else list(variants)
    chains = [name for name in named if is_variant_file(name)]
    sources = list(dict.fromkeys([*sources, *chains]))
    equations = gather_variants(sources)
    if chains:
        if not (ends := last_links(equations)):
            raise InputError(f"{chains[0]} has no chain of your own: expected --model NAME --variant {chains[0]}")
        named = [*(name for name in named if name not in chains), *(equation.id for equation in ends)]
    models, swapped = with_variants(named, equations)
    # Other formulas of the file join a run unasked, but not an audit.
    models = [m for m in models if m.name in named or all(m.name != e.id for e in equations)]
    models += map(code_model, codes)
    own = [e.result.unit for e in equations if e.parent is None]
    system = _system(units, own)
    standing_in = [e for e in swapped if e.parent]

    found = procedures.audit_model(
        models,
        standing_in,
        result=result,
        walls=_walls(walls),
        system=system,
        progress=progress,
        edition=edition,
        design=_passing_walls,
    )
    files = [os.fspath(source) for source in sources if not isinstance(source, Equation)]
    findings = Cards(replace(finding, code=homes.get(finding.model, "")) for finding in found.findings)
    return ModelAuditReport(findings, found.walls, files, system, starts=found.starts)


def _passing_walls(code: Code, count: int, keys: dict[str, Any], variants: Sequence[Equation]) -> list[Wall]:
    if factor := _BEHAVIOUR_FACTORS.get(keys.get("ductility_class", "")):
        keys = keys | {"behaviour_factor": factor}
    return passing_walls(code, count, keys, variants)


def _system(units: str | None, declared: Sequence[str]) -> System:
    if units is None:
        return "US" if "US" in map(own_system, declared) else "SI"
    if str(units).upper() not in ("SI", "US"):
        raise InputError(f"units = {units!r}: expected SI or US")
    return "US" if units.upper() == "US" else "SI"


def _walls(walls: Around) -> Walls | int | None:
    if walls is None or isinstance(walls, int | Walls):
        return walls
    if isinstance(walls, WallTable):
        return walls.walls
    listed: Any = [walls] if isinstance(walls, Wall | str | os.PathLike) else walls
    return Walls.of([wall if isinstance(wall, Wall) else Wall.load(wall) for wall in listed])
