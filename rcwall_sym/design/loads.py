"""The load combinations of an array of walls."""

from dataclasses import KW_ONLY, dataclass, fields, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcwall_sym.core.errors import InputError, excerpt, suggestion
from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask
from rcwall_sym.models.inputs.view import WallView

#: The name of the combination that `axial_load`, `M_Ed` and `V_Ed` make.
AS_GIVEN = "design actions"
#: What a row has for a column that it does not give.
_BLANK = {
    **{"name": AS_GIVEN, "kind": "seismic", "level": None, "location": "bottom", "storey": 0},
    **dict.fromkeys(("magnified", "unfactored", "unread"), False),
    **dict.fromkeys(("N", "M", "V", "displacement"), np.nan),
    **dict.fromkeys(("M_out", "V_out", "T"), 0.0),
}


_LEFT_OUT: Any = None


@dataclass(frozen=True)
class Loads:
    """Combinations as flat arrays in N and mm, NaN where not given. `wall` is the index of each one's wall.

    Forces are signed, and come from analysis. A positive M compresses end 1. `level` is the name of a storey,
    or None for the lowest, and `location` its bottom or top.
    """

    wall: Indices
    name: NDArray[Any]
    N: Floats
    M: Floats
    V: Floats
    displacement: Floats
    _: KW_ONLY
    kind: NDArray[Any] = _LEFT_OUT
    level: NDArray[Any] = _LEFT_OUT
    location: NDArray[Any] = _LEFT_OUT
    M_out: Floats = _LEFT_OUT
    V_out: Floats = _LEFT_OUT
    T: Floats = _LEFT_OUT
    #: Those of `M_Ed` and `V_Ed`, which have no sign.
    magnified: Mask = _LEFT_OUT
    #: The rows of a wall for which a table has single load cases alone, and of one with a force in an unknown column.
    unfactored: Mask = _LEFT_OUT
    unread: Mask = _LEFT_OUT
    #: The number of `level` among its wall's, from 0. `combinations` fills it in.
    storey: Indices = _LEFT_OUT

    def __post_init__(self) -> None:
        for name, blank in _BLANK.items():
            if getattr(self, name) is None:
                kind = object if isinstance(blank, str | None) else None
                object.__setattr__(self, name, np.full(len(self.wall), blank, kind))

    @classmethod
    def of_rows(cls, wall: Any, rows: list[dict[str, Any]]) -> "Loads":
        """From entries like those of `[[loads]]`."""
        kinds = {name: object if isinstance(blank, str | None) else type(blank) for name, blank in _BLANK.items()}
        columns = {name: np.array([row.get(name, _BLANK[name]) for row in rows], kind) for name, kind in kinds.items()}
        return cls(np.asarray(wall, int), **columns)


def joined(*parts: Loads) -> Loads:
    """In the order of walls and levels. One part that is in order already is not copied."""
    parts = tuple(part for part in parts if len(part.wall)) or parts[:1]

    def column(name: str) -> NDArray[Any]:
        return np.concatenate([getattr(part, name) for part in parts])

    order = np.lexsort((column("storey"), column("wall")))
    if len(parts) == 1 and (np.diff(order) == 1).all():
        return parts[0]
    return Loads(**{f.name: column(f.name)[order] for f in fields(Loads)})


def combinations(walls: WallView, table: Loads | None) -> Loads:
    """Those of the table; for a wall that is not in it, its own. They are in the order of walls and levels.

    Every wall gets one at least. So does its base, and each level's bottom if there are loads above the lowest.
    """
    own = np.ones(len(walls), bool)
    parts = [] if table is None else [table]
    if table is not None:
        own[table.wall] = False
    listed = own & walls.has("loads")
    entries = [(index, row) for index in np.flatnonzero(listed) for row in walls.given("loads")[index]]
    parts.append(Loads.of_rows([index for index, _ in entries], [row for _, row in entries]))
    keyed = np.flatnonzero(own & (~listed | walls.has("M_Ed") | walls.has("V_Ed")))
    actions = (walls.read(key)[keyed] for key in ("axial_load", "M_Ed", "V_Ed", "design_displacement"))
    parts.append(Loads(keyed, np.full(len(keyed), AS_GIVEN, object), *actions, magnified=np.ones(len(keyed), bool)))
    found = joined(*parts)
    if np.not_equal(found.level, None).any() or (found.location == "top").any():  # type: ignore[call-overload]
        found = _placed(walls, found)
    own_sway = walls.design_displacement[found.wall]
    swayed = np.where(
        np.isnan(found.displacement) | (np.abs(found.displacement) < own_sway), own_sway, found.displacement
    )
    return replace(found, displacement=swayed)


def _placed(walls: WallView, loads: Loads) -> Loads:
    storey, unloaded = np.zeros(len(loads.wall), int), list[tuple[int, dict[str, Any]]]()
    starts = np.searchsorted(loads.wall, np.arange(len(walls) + 1))
    for wall, levels in enumerate(walls.fresh().given("levels")):
        rows = slice(starts[wall], starts[wall + 1])
        named = list(dict.fromkeys(filter(None, loads.level[rows])))
        names = [level["name"] for level in levels] if levels else named[:1]
        if strangers := [name for name in named if name not in names]:
            raise InputError(
                f"a combination is at level {excerpt(strangers[0])}: expected [[levels]] to list it."
                + suggestion(strangers[0], names)
            )
        numbers = {None: 0} | {name: number for number, name in enumerate(names)}
        storey[rows] = [numbers[name] for name in loads.level[rows]]
        wanted = range(len(names) if storey[rows].any() else 1)
        bare = set(wanted) - set(storey[rows][loads.location[rows] != "top"].tolist())
        for number in sorted(bare):
            unloaded.append((wall, {"name": "no loads", "level": [*names, None][number], "storey": number}))
    blanks = Loads.of_rows([wall for wall, _ in unloaded], [row for _, row in unloaded])
    return joined(replace(loads, storey=storey), blanks)
