"""The steel of a wall, or of the walls of a building."""

from collections.abc import Generator, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Any, Unpack, overload

import numpy as np

from rcwall_sym.api.check_loads import Member, WallSource, loads_of
from rcwall_sym.api.checking import CheckOptions, Job
from rcwall_sym.api.design_files import designed_keys
from rcwall_sym.api.design_results import DesignedBuilding, DesignedWall
from rcwall_sym.core import ties
from rcwall_sym.core.errors import InputError, excerpt
from rcwall_sym.design.engine import check_walls
from rcwall_sym.design.steel.designing import design_all
from rcwall_sym.design.steel.parts import Keys
from rcwall_sym.design.steel.space import READ, Space
from rcwall_sym.design.steel.stack import Stack, stated_levels
from rcwall_sym.design.steel.stock import METRIC, US, Practice, Stock
from rcwall_sym.design.steel.thickness import THICKEST, THINNEST, least_steps, thickened
from rcwall_sym.design.verdicts import Judgement
from rcwall_sym.files.tables.records import Source
from rcwall_sym.files.toml_file import parse_toml
from rcwall_sym.files.wall_file import wall_from
from rcwall_sym.files.wall_writer import wall_text
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.models.inputs.wall import PartialWall, Wall
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.model import variants_by_target

_GRADES = ("f_yv", "f_yb", "f_yh", "f_y_hoop")


class _UnfinishedWall(PartialWall):
    """It may give bars without their region, cover or grade. The designed wall is held to every rule."""

    _to_come = frozenset(("boundary_length", "boundary_length_2", "clear_cover", "f_yv", "end_bars", "hoops"))


class DesignJob(Job):
    """`command` has the options with which its designs are to be checked."""

    kind = _UnfinishedWall

    def __init__(self, walls: WallSource | Walls | Iterable[WallSource], loads: Source, **options: Any) -> None:
        super().__init__(walls, loads, **options)
        self.command = {"loads": loads, **options}


class _Options(CheckOptions, total=False):
    stock: Stock | None
    least_thickness: bool | None
    units: str | None


@overload
def design_steel(walls: WallSource, loads: Source = None, **options: Unpack[_Options]) -> DesignedWall: ...  # type: ignore[overload-overlap]
@overload
def design_steel(
    walls: Walls | Iterable[WallSource], loads: Source = None, **options: Unpack[_Options]
) -> DesignedBuilding: ...
def design_steel(
    walls: WallSource | Walls | Iterable[WallSource],
    loads: Source = None,
    *,
    stock: Stock | None = None,
    least_thickness: bool | None = None,
    units: str | None = None,
    **options: Any,
) -> DesignedWall | DesignedBuilding:
    """Search for the least mass of steel that passes `check`, whose arguments and options it takes.

    Steel that a wall gives stays. `stock` has the bars and spacings to choose from, by default the usual ones of the
    wall's `units`. The least thickness is sought where no steel will do; `least_thickness` makes that always or never.
    Many walls in one call take far less time than one call each. Nothing is written until `.write(folder)`.
    """
    if not isinstance(stock, Stock | None):
        raise InputError(f'stock = {excerpt(stock)}: expected a Stock, such as Stock(end_bars="16, 20 mm")')
    return designed(DesignJob(walls, loads, **options), stock or Stock(), least_thickness, units)


def designed(
    job: DesignJob, stock: Stock, least_thickness: bool | None, units: str | None
) -> DesignedWall | DesignedBuilding:
    designer = _Designer(job, stock, units and all_fields()["units"].read(units))
    tasks, faults = designer.tasks(), []
    stacks = []
    for task in tasks:
        try:
            stacks.append(designer.stack(task, task.given))
        except InputError as error:
            faults += [f"{task.member.path or task.member.label}: {fault}" for fault in error.faults]
    if faults:
        raise InputError(*faults)
    design_all(stacks, designer.variants, progress=lambda share: job.progress("designing", share))
    keys = [designed_keys(t.member, t.assumed, stack, t.practice) for t, stack in zip(tasks, stacks, strict=True)]
    # What is checked is what a file of these keys reads as.
    members = [replace(t.member, wall=_read_back(own, t.member.label)) for t, own in zip(tasks, keys, strict=True)]
    checked = job.checked(members)
    works = {t: (stack, checked[t.member.label].verdict != "fails") for t, stack in zip(tasks, stacks, strict=True)}
    sought = {t: own for t, own in works.items() if (not own[1] if least_thickness is None else least_thickness)}
    thicknesses = designer.thicknesses(sought, thinner_too=bool(least_thickness))
    command = job.command
    found = [
        DesignedWall(checked[t.member.label], stack, own, t.practice, t.assumed, thicknesses.get(t), command, job.files)
        for t, stack, own in zip(tasks, stacks, keys, strict=True)
    ]
    return found[0] if job.is_single else DesignedBuilding(found, checked, job.files)


def _read_back(keys: dict[str, Any], label: str) -> Wall:
    origin = f"the design of {label}"
    return wall_from(parse_toml(wall_text(keys), origin), origin, PartialWall)


class _Task:
    """A wall with the edition of its code, and the keys that a design needs and it lacks, as `assumed`."""

    def __init__(self, member: Member, found: Judgement, units: str | None) -> None:
        self.member, self.code, own = member, found.code, member.wall.values
        self.loads = replace(found.combinations, wall=np.zeros(len(found.combinations.wall), int))
        self.practice: Practice = US if (units or own.get("units") or own.get("aci_units")) == "US" else METRIC
        known = self.code.defaults | stated_levels(own)[0]
        grade = next((f"{known[key]:.12g} MPa" for key in _GRADES if key in known), self.practice.f_y)
        usual = {"clear_cover": self.practice.clear_cover, "f_yv": grade, "f_y_hoop": grade}
        self.assumed = {key: text for key, text in usual.items() if key not in known}
        self.given = {**own, **{key: all_fields()[key].read(text) for key, text in self.assumed.items()}}


class _Designer:
    def __init__(self, job: Job, stock: Stock, units: str | None) -> None:
        self.job, self.units, self.variants = job, units, variants_by_target(job.equations)
        # Sections that are alike share one space.
        self._space = cache(
            lambda keys, usual, lap: Space(dict(keys), stock.over(usual.stock), usual.step, overlaps=lap)
        )

    def tasks(self) -> list[_Task]:
        members = self.job.members
        found = check_walls([member.wall for member in members], loads_of(members), codes=self.job.codes, only=())
        return [_Task(member, found[number], self.units) for number, member in enumerate(members)]

    def stack(self, task: _Task, given: Keys) -> Stack:
        overlaps = any("hoop_leg_length" in rule.keys for rule in task.code.rules.values())

        def space_of(level: Keys) -> Space:
            known = task.code.defaults | dict(level)
            return self._space(tuple((key, known[key]) for key in READ if key in known), task.practice, overlaps)

        return Stack(given, task.code, task.loads, task.practice.step, space_of)

    def thicknesses(self, designed: dict[_Task, tuple[Stack, bool]], *, thinner_too: bool) -> dict[_Task, float]:
        """In mm, or NaN where none will do. Each wall comes with its design, and whether that works."""
        found = dict.fromkeys(designed, np.nan)

        def seek(task: _Task, stack: Stack, works: bool) -> Generator[list[Stack], None, None]:
            step, own = task.practice.step / 2, [level["thickness"] for level in stated_levels(task.given)]
            start = ties.ceiling(max(own) / step) if works else -ties.ceiling(-min(own) / step)
            guess = None if works else int(ties.ceiling(stack.thickness_asked() / step))
            bounds = round(THINNEST / step), int(min(THICKEST, task.given["length"]) / step)
            search, answers = least_steps(int(start), works, *bounds, guess), None
            try:
                while True:
                    tried, stacks = search.send(answers), {}  # type: ignore[arg-type]
                    for steps in tried:
                        with suppress(InputError):
                            given = thickened(task.given, steps * step, thinner_too=thinner_too)
                            # Levels that fail may be thicker than this already.
                            if works or stack.is_changed_by(given):
                                stacks[steps] = self.stack(task, given)
                    yield list(stacks.values())
                    answers = [steps in stacks and stacks[steps].passes for steps in tried]
            except StopIteration as stop:
                found[task] = stop.value * step if stop.value else np.nan

        running = [seek(task, *own) for task, own in designed.items()]
        while asked := [(each, stacks) for each in running if (stacks := next(each, None)) is not None]:
            running = [each for each, _ in asked]
            design_all([stack for _, stacks in asked for stack in stacks], self.variants, any_will_do=True)
            self.job.progress("finding thicknesses", 1 - len(running) / len(designed))
        return found
