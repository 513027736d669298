"""Walls as their storeys: each level is a wall of its own to the section analysis."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask
from rcwall_sym.models.inputs.level_totals import is_under_totals
from rcwall_sym.models.inputs.storeys import storeys_of
from rcwall_sym.models.inputs.view import WallView
from rcwall_sym.models.section.plan import Plan


@dataclass(frozen=True)
class Levels:
    """From the base up, wall after wall. A wall without `[[levels]]` has one, with no name and no known top."""

    view: WallView
    wall: Indices
    name: NDArray[Any]
    #: Heights above the base, NaN where the wall gives no `storey_height`.
    bottom: Floats
    top: Floats
    #: Where the wall's `height` or `storeys` is less than its levels make it.
    is_understated: Mask
    #: The wall's tallest storey, whether or not it is among these levels.
    tallest: Floats

    @classmethod
    def of(cls, walls: WallView, counts: Indices) -> "Levels":
        """The lowest `counts` levels of each wall."""
        if not walls.has("levels").any():
            count, own = len(walls), walls.fresh().given("storey_height")
            span = np.zeros(count), np.full(count, np.nan)
            return cls(walls.fresh(), np.arange(count), np.full(count, None), *span, np.zeros(count, bool), own)
        view, wall, name = storeys_of(walls, counts)
        heights = np.where(np.equal(name, None), np.nan, view.fresh().read("storey_height"))  # type: ignore[call-overload]
        below = np.cumsum(np.nan_to_num(heights)) - np.nan_to_num(heights)
        bottom = np.round(below - below[np.searchsorted(wall, wall)], 6)
        bottom[np.isnan(heights) & (np.diff(wall, prepend=-1) == 0)] = np.nan
        is_understated = is_under_totals(*map(walls.fresh().given, ("levels", "height", "storeys")))
        listed = ([level.get("storey_height", 0) for level in own or ()] for own in walls.fresh().given("levels"))
        tallest = np.array([max(own, default=0.0) for own in listed])[wall]
        tallest = np.maximum(tallest, view.fresh().read("storey_height"))
        return cls(view, wall, name, bottom, bottom + heights, is_understated[wall], tallest)

    def __len__(self) -> int:
        return len(self.wall)

    @cached_property
    def plan(self) -> Plan:
        return Plan.of(self.view.fresh())

    @property
    def base(self) -> Indices:
        """For each level, the lowest of its wall."""
        return np.searchsorted(self.wall, self.wall)
