"""A section as strips across the wall, of concrete or of steel."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from rcwall_sym.core import ties
from rcwall_sym.core.numeric.arrays import Floats
from rcwall_sym.models.inputs.view import WallView

#: The parts of a section, in the order of the first three strips.
END_1, WEB, END_2 = 0, 1, 2
#: What a cross wall has outside the web. Its strips come after all others.
CROSS = 3


@dataclass(frozen=True)
class Strips:
    """Areas spread evenly from `start` to `end`, shaped (strips, walls).

    A layer of bars is a strip of no length. `strength` is f_c or the yield stress, and `part`
    is one of END_1, WEB, END_2 and CROSS.
    """

    start: Floats
    end: Floats
    area: Floats
    strength: Floats
    part: Any

    @property
    def middle(self) -> Floats:
        return (self.start + self.end) / 2

    @property
    def total_area(self) -> Floats:
        return self.area.sum(axis=0)

    @property
    def total_force(self) -> Floats:
        """Area times strength: for steel, the yield force of all the bars."""
        return (self.area * self.strength).sum(axis=0)

    @property
    def centroid(self) -> Floats:
        return (self.area * self.middle).sum(axis=0) / self.total_area

    @property
    def second_moment(self) -> Floats:
        """Of the area, about its own centroid."""
        own = (self.end - self.start) ** 2 / 12
        return (self.area * (own + (self.middle - self.centroid) ** 2)).sum(axis=0)

    def only(self, part: int) -> Self:
        return replace(self, area=np.where(self.part == part, self.area, 0.0))

    def mirrored(self, length: Floats) -> Self:
        """Measured from the other end, which becomes END_1. The strips keep their order."""
        part = np.where(self.part == CROSS, self.part, END_2 - self.part)
        return replace(self, start=length - self.end, end=length - self.start, part=part)

    def joined(self, other: "Strips") -> "Strips":
        if not len(other.area):
            return self
        return Strips(*(np.vstack([getattr(self, name), getattr(other, name)]) for name in _PROPERTIES))


_PROPERTIES = ("start", "end", "area", "strength", "part")


def web_width(wall: WallView) -> Floats:
    """Of all the webs together."""
    return wall.webs * wall.thickness


def gross_area(wall: WallView) -> Floats:
    """Area of the whole concrete section."""
    ends = wall.boundary_length + wall.boundary_length_2
    area = web_width(wall) * (wall.length - ends)
    area = area + wall.boundary_length * wall.boundary_width
    return area + wall.boundary_length_2 * wall.boundary_width_2 + _overhangs(wall).total_area


def concrete_outline(wall: WallView) -> Strips:
    """The two end regions and the web between them, then any cross walls."""
    return _ends_and_web(wall).joined(_overhangs(wall))


def _overhangs(wall: WallView) -> Strips:
    position, thickness, width = (_of_cross_walls(wall, name) for name in ("position", "thickness", "width"))
    area = thickness * (width - web_width(wall)).clip(min=0)
    strength, part = (np.broadcast_to(values, area.shape) for values in (wall.f_c, np.int8(CROSS)))
    return Strips(position - thickness / 2, position + thickness / 2, area, strength, part)


def usual_flange_sides(wall: WallView) -> Floats:
    """The flanges of a U or a box lie between its webs."""
    return np.where(wall.webs > 1, 1.0, 2.0)


def cross_wall_sides(wall: WallView) -> Floats:
    sides = wall.rows("cross_walls", "sides").T
    return np.where(np.isnan(sides), usual_flange_sides(wall), sides)


def cross_wall_overhangs(wall: WallView) -> Floats:
    """The width of each overhang, shaped (cross walls, walls)."""
    return (_of_cross_walls(wall, "width") / wall.webs - wall.thickness).clip(min=0) / cross_wall_sides(wall)


def _of_cross_walls(wall: WallView, column: str, absent: float = 0.0) -> Floats:
    values = wall.rows("cross_walls", column).T
    return np.where(np.isnan(values), absent, values)


def _ends_and_web(wall: WallView) -> Strips:
    web_start, web_end = wall.boundary_length, wall.length - wall.boundary_length_2
    # Ends that meet leave no sliver of a web, whatever the rounding.
    web_end = np.where(ties.above(web_end, web_start), web_end, web_start)
    start = np.stack([np.zeros(len(wall)), web_start, web_end])
    end = np.stack([web_start, web_end, wall.length])
    width = np.stack([wall.boundary_width, web_width(wall), wall.boundary_width_2])
    part = np.array([[END_1], [WEB], [END_2]], np.int8)
    strength, part = (np.broadcast_to(values, start.shape) for values in (wall.f_c, part))
    return Strips(start, end, width * (end - start), strength, part)


def vertical_steel(wall: WallView) -> Strips:
    """All vertical bars: the listed layers, or else the ratios spread over their regions.

    The area is NaN for a wall whose steel is not given.
    """
    outline, listed = _ends_and_web(wall), wall.has("bars")
    present = (outline.area > 0) & ~listed
    ratio = np.stack([wall.read(n, p) for n, p in zip(_RATIOS, present, strict=True)])
    area = np.where(present, ratio * outline.area, 0.0)
    stress = np.stack([wall.read(n, a > 0) for n, a in zip(_STRESSES, area, strict=True)])
    spread = replace(outline, area=area, strength=np.where(area == 0, _NO_STEEL, stress))
    steel, overhangs = spread.joined(_layers(wall)) if listed.any() else spread, _overhangs(wall)
    area, stress = overhangs.area * _of_cross_walls(wall, "rho"), _of_cross_walls(wall, "f_y", _NO_STEEL)
    return steel.joined(replace(overhangs, area=area, strength=stress))


_RATIOS = ("rho_b", "rho_v", "rho_b_2")
_STRESSES = ("f_yb", "f_yv", "f_yb_2")
# The yield stress of a strip without area, which is only ever multiplied by zero.
_NO_STEEL = 500.0


def _layers(wall: WallView) -> Strips:
    """A layer belongs to the end region it lies in; without one, the outermost is the end."""
    position, area, f_y = (wall.rows("bars", name).T for name in ("position", "area", "f_y"))
    slack, middle = 1e-9 * wall.length, wall.length / 2
    first = np.minimum(np.fmin.reduce(position, axis=0), middle - 2 * slack)
    last = np.maximum(np.fmax.reduce(position, axis=0), middle + 2 * slack)
    reach_1 = np.where(wall.boundary_length > 0, wall.boundary_length, first)
    reach_2 = np.where(wall.boundary_length_2 > 0, wall.length - wall.boundary_length_2, last)
    part = np.select([position <= reach_1 + slack, position >= reach_2 - slack], [END_1, END_2], WEB)
    position = np.nan_to_num(position)
    return Strips(position, position, np.nan_to_num(area), np.nan_to_num(f_y, nan=_NO_STEEL), part)
