"""Two codes side by side on what they cost, from Python."""

import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from rcwall_sym.api.auditing import Report
from rcwall_sym.api.check_loads import WallSource, members_of
from rcwall_sym.api.design_results import LIMITS, DesignedBuilding
from rcwall_sym.api.designed_walls import Choice, for_code
from rcwall_sym.api.designing import design_steel
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.language.measures import System
from rcwall_sym.design.steel.stock import METRIC, US
from rcwall_sym.design.steel.thickness import THINNEST, thickened
from rcwall_sym.files.code_file import CodeSource
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.models.inputs.wall import PartialWall, Wall, as_typed
from rcwall_sym.notes.document import Document
from rcwall_sym.notes.output import unit_system
from rcwall_sym.notes.reports.comparison import costs_report
from rcwall_sym.verify.cases.building_walls import RULES, building_walls
from rcwall_sym.verify.compare.costs import THICKNESS, Cost, CostComparison

WALLS = 20
Progress = Callable[[str, float], None]


@dataclass(frozen=True, repr=False)
class CostReport(Report, CostComparison):
    """`summary`, `steel`, `thickness`, `walls` and `write(path)`."""

    def document(self) -> Document:
        return costs_report(self)

    def __repr__(self) -> str:
        return f"<Comparison: {self.summary}>"


def compare_costs(
    first: CodeSource,
    second: CodeSource,
    walls: int | WallSource | Iterable[WallSource] = WALLS,
    *,
    units: str | None = None,
    progress: Progress = lambda stage, share: None,
) -> CostReport:
    """Design the same walls, under the same forces, to two codes: the steel, the least thickness and what decides.

    Each is a `Code`, its name, file or module, or an edition such as "aci318-25" or "ec8-dch". `walls` is the number
    to generate, or your own with their loads. Steel that yours give stays. `units` are by default those of the first
    wall. With "US", generated walls have US sizes and bars.
    """
    choices = Choice.of(first), Choice.of(second)
    if choices[0] == choices[1]:
        raise InputError(f"{choices[0].code.title} is given twice: expected two different codes or editions")
    if not walls:
        raise InputError("there is no wall to design: expected a number of walls, or wall files with their loads")
    if isinstance(walls, int):
        generated = building_walls(walls, units=unit_system(units or "SI"))
        sides = [for_code(choice.code, generated) for choice in choices]
    else:
        members = members_of([walls] if isinstance(walls, Wall | str | os.PathLike) else list(walls), lambda _: None)
        sides = [[m.wall.replace(name=m.label, design_code=choice.code.name) for m in members] for choice in choices]
    system = unit_system(units or sides[0][0].values.get("units", "SI"))
    (one, before), (other, after) = (_costs(*each, system, progress) for each in zip(choices, sides, strict=True))
    titles = (one, other) if one != other else (f"{one} (first)", f"{other} (second)")
    remarks = [*(RULES if isinstance(walls, int) else ()), *LIMITS]
    return CostReport(*titles, {name: (before[name], after[name]) for name in before}, remarks, system)


def _costs(choice: Choice, walls: Sequence[Wall], system: System, progress: Progress) -> tuple[str, dict[str, Cost]]:
    def told(stage: str, share: float) -> None:
        progress(f"{' '.join([choice.code.name, *choice.keys.values()])}: {stage}", share)

    given = {wall.values["name"]: wall.replace(**choice.keys) for wall in walls}
    designs = design_steel(given.values(), code=choice.code, least_thickness=True, progress=told)
    least = {name: each.least_thickness for name, each in designs.items() if each.least_thickness is not None}
    thinner, stepped = [], []
    for name, thickness in least.items():
        step = (US if thickness.units == US.unit else METRIC).step / 2
        if (less := thickness.m_as("mm") - step) >= THINNEST:
            stepped.append(name)
            with suppress(InputError):
                values = thickened(given[name].values, less, thinner_too=True)
                thinner.append(PartialWall(**{key: as_typed(all_fields()[key], v) for key, v in values.items()}))
    failing = {name: ["no thinner wall is tried"] for name in least}
    failing |= {name: ["the bars do not fit"] for name in stepped}
    # One at a time would be slow, but one wall that is too thin to draw must not stop the others.
    for batch in _drawable(thinner, choice):
        failing |= {name: each.failing or ["a thinner wall may do"] for name, each in batch.items()}
    costs = {
        name: Cost(
            each.verdict,
            float(each.steel_mass.m_as("kg")),
            float(least[name].m_as("mm")) if name in least else None,
            {**each.deciding, THICKNESS: failing.get(name, each.failing)},
            [*each.failing, *(f"{label} not checked" for label in each.unchecked)],
            [text.text(system) for text in each.check.record.found.cautions],
        )
        for name, each in designs.items()
    }
    titles = dict.fromkeys(each.check.record.found.code.title for each in designs.values())
    return " and ".join(titles), costs


def _drawable(walls: Sequence[Wall], choice: Choice) -> list[DesignedBuilding]:
    try:
        return [design_steel(walls, code=choice.code, least_thickness=False)] if walls else []
    except InputError:
        halves = (walls[: len(walls) // 2], walls[len(walls) // 2 :]) if len(walls) > 1 else ()
        return [found for half in halves for found in _drawable(half, choice)]
