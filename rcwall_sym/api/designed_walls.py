"""The walls of ordinary buildings, designed to a code."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from rcwall_sym.api.design_results import DesignedWall
from rcwall_sym.api.designing import design_steel
from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError
from rcwall_sym.design.code import Code
from rcwall_sym.files.code_file import CodeSource, load_code
from rcwall_sym.models.inputs.wall import Wall
from rcwall_sym.verify.cases.building_walls import building_walls
from rcwall_sym.verify.cases.code_walls import own_keys
from rcwall_sym.verify.cases.wall_moves import real_walls
from rcwall_sym.verify.compare.edition_runs import edition_named
from rcwall_sym.verify.wall_search import editions

_CLASSES = {"ec8-dcm": "DCM", "ec8-dch": "DCH"}
_FEWEST_TRIED = 20


@dataclass(frozen=True)
class Choice:
    """A code, and the wall keys that select one of its editions."""

    code: Code
    keys: Mapping[str, Any]

    @classmethod
    def of(cls, source: CodeSource, edition: str | None = None) -> "Choice":
        """`edition` has words from the title of one."""
        found = cls.named(source) or cls(load_code(source), {})
        if not edition:
            return found
        if found.keys:
            raise InputError(f"{source} names an edition already: expected {found.code.name} with edition {edition!r}")
        wanted = editions.edition_named(found.code, edition)
        keys = editions.choices_for(found.code, wanted, real_walls(found.code.name, 8))
        if not keys and len(found.code.editions) > 1:
            raise InputError(f"no choice of words puts a wall under {wanted.title}: it takes {wanted.selects}")
        return cls(found.code, keys)

    @classmethod
    def named(cls, source: Any) -> "Choice | None":
        """For the name of one of our editions: `aci318-25`, `ec8-dch`."""
        if isinstance(source, str):
            if source.lower() in _CLASSES:
                return cls(load_code("ec8"), {"ductility_class": _CLASSES[source.lower()]})
            if (edition := edition_named(source)) and (keys := dict(edition.keys)):
                return cls(load_code(keys.pop("design_code")), keys)
        return None


def for_code(code: Code, walls: Sequence[Wall]) -> list[Wall]:
    """The walls, naming the code. Keys of its own that have no default are drawn from their ranges."""
    return [
        wall.replace(design_code=code.name, **keys) for wall, keys in zip(walls, own_keys(code, walls), strict=True)
    ]


def passing_walls(code: Code, count: int, keys: Mapping[str, Any], variants: Sequence[Equation] = ()) -> list[Wall]:
    """Of so many `building_walls` designed to a code, those whose whole check passes."""
    walls = for_code(code, building_walls(count, **keys))
    designs = design_steel(walls, code=code, variants=variants, least_thickness=False)
    return [found.wall for found in designs.values() if found.passed]


def until_passing(
    code: Code, count: int, seed: int, keys: Mapping[str, Any], progress: Callable[[str, float], None]
) -> list[DesignedWall]:
    """The designs in order, until `count` have passed. It gives up after three times as many, or if none passes."""
    found = list[DesignedWall]()
    while (lacking := count - sum(each.passed for each in found)) > 0 and len(found) < 3 * count:
        if found and lacking == count and len(found) >= _FEWEST_TRIED:
            break
        batch = for_code(code, building_walls(lacking + lacking // 8, seed, skip=len(found), **keys))

        def told(stage: str, share: float, lacking: int = lacking) -> None:
            progress("designing walls", 1 - (1 - 0.9 * share * (stage == "designing")) * lacking / count)

        found += design_steel(batch, code=code, least_thickness=False, progress=told).values()
    passing = [number for number, each in enumerate(found) if each.passed]
    return found[: passing[count - 1] + 1] if len(passing) >= count else found
