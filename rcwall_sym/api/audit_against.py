"""A code held against the research models and against tests, from Python."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from rcwall_sym.api.auditing import Report
from rcwall_sym.api.design_results import DesignedWall
from rcwall_sym.api.designed_walls import Choice, for_code, until_passing
from rcwall_sym.api.tables import read_table
from rcwall_sym.core.atomic_write import write_text
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.language.measures import System
from rcwall_sym.design.code import Code
from rcwall_sym.design.engine import check_walls
from rcwall_sym.experiments.against.designed import Specimens
from rcwall_sym.experiments.against.holding import Holding, counted
from rcwall_sym.experiments.against.shear_rules import tested_rules
from rcwall_sym.files.code_file import CodeSource
from rcwall_sym.files.variant_file import FilePath
from rcwall_sym.models.inputs.wall_table import WallTable
from rcwall_sym.models.model import Model, select_models
from rcwall_sym.notes.document import Document
from rcwall_sym.notes.output import unit_system
from rcwall_sym.notes.reports.against import against_report
from rcwall_sym.verify.cases.building_walls import RULES, USUAL, building_walls
from rcwall_sym.verify.cases.wall_text import wall_inputs
from rcwall_sym.verify.wall_search.clause_limits import choosing_keys

WALLS = 200


@dataclass(frozen=True, repr=False)
class AgainstReport(Report, Holding):
    """`summary`, `against[model].brittle_share`, `tests`, `write(path)` and `write_walls(folder)`."""

    system: System = "SI"

    def document(self) -> Document:
        return against_report(self)

    def write_walls(self, folder: FilePath) -> list[Path]:
        """Each model's witness: as designed, for `check`, and at mean strengths, for `assess`."""
        Path(folder).mkdir(parents=True, exist_ok=True)
        files = {
            Path(folder, f"{name}-{form}.toml"): getattr(found.witness, form)
            for name, found in self.against.items()
            for form in ("designed", "mean")
            if found.witness
        }
        for path, text in files.items():
            write_text(path, text)
        return list(files)

    def __repr__(self) -> str:
        return f"<Audit: {' '.join(self.summary)}>"


def audit_against(
    code: CodeSource,
    models: str | Iterable[str | Model[Any]] = (),
    *,
    tests: WallTable | FilePath | Iterable[WallTable | FilePath] = (),
    walls: int = WALLS,
    seed: int = 0,
    keys: Mapping[str, Any] | None = None,
    edition: str | None = None,
    units: str = "SI",
    progress: Callable[[str, float], None] = lambda stage, share: None,
) -> AgainstReport:
    """Design so many `walls` of ordinary buildings to a code, and ask the `models` how they fail.

    `code` is a `Code`, its name, file or module, or an edition such as "aci318-25" or "ec8-dch". `edition` names
    one by words of its title. `keys` are set on every wall, as `{"behaviour_factor": 4}`. With `units="US"`, the walls
    have US sizes and bars. For each table of `tests`, it counts the walls that meet the code's shear rules and failed
    in shear.
    """
    choice, asked, system = Choice.of(code, edition), select_models(models), unit_system(units)
    listed: Any = [tests] if isinstance(tests, WallTable | str | os.PathLike) else tests
    tables = [table if isinstance(table, WallTable) else read_table(table) for table in listed]
    if not asked and not tables:
        raise InputError("there is nothing to hold the code against: expected a model or a table of tests")
    if isinstance(walls, bool) or not isinstance(walls, int) or walls < 1:
        raise InputError(f"walls = {walls!r}: expected the number of walls to design, at least one")
    keys = {**choice.keys, **({"units": system} if system == "US" else {}), **(keys or {})}
    (first,) = for_code(choice.code, building_walls(1, seed, **keys))
    own = [key.name for edition in choice.code.editions for key in edition.keys]
    usual = {key: first.values[key] for key in (*USUAL, *keys, *own) if key in first.values and key != "clear_cover"}
    tested = [tested_rules(choice.code, table, usual) for table in tables]
    designs = until_passing(choice.code, walls, seed, keys, progress) if asked else []
    edition_used = check_walls(first, codes=[choice.code], only=())[0].code
    read = {"behaviour_factor", *keys, *choosing_keys(choice.code)}.union(
        *(r.keys for r in edition_used.rules.values())
    )
    typed, drawn = wall_inputs(first, system), [key for key in own if key in usual and key not in USUAL | keys]
    given = ", ".join(f"{key} = {typed[key]}" for key in usual if key in read and key not in drawn)
    rules = [*RULES, f"Every wall has {given}."]
    rules += [f"Each has its own {key}, drawn from that key's range." for key in dict.fromkeys(drawn)]
    verdicts = _verdicts(choice.code, designs, asked, system)
    return AgainstReport(edition_used.title, len(designs), _left_out(designs), verdicts, tested, rules, system)


def _left_out(designs: Sequence[DesignedWall]) -> dict[str, int]:
    reasons = (
        next(iter([*each.failing, *(f"{label} not checked" for label in each.unchecked)]), "no clause applies")
        for each in designs
        if not each.passed
    )
    return dict(Counter(reasons).most_common())


def _verdicts(
    code: Code, designs: Sequence[DesignedWall], models: Sequence[Model[Any]], system: System
) -> dict[str, Any]:
    if not models:
        return {}
    if not (passing := [each for each in designs if each.passed]):
        raise InputError(f"none of {len(designs)} generated walls passes {code.title}: {counted(_left_out(designs))}")
    specimens = Specimens(code, [each.wall for each in passing], system, partial(wall_inputs, system=system))
    return {model.name: specimens.asked(model) for model in models}
