"""One wall under design: its levels in zones of like steel, and its keys once their steel is chosen."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from rcwall_sym.core import ties
from rcwall_sym.core.numeric.arrays import Indices
from rcwall_sym.design.code import Code
from rcwall_sym.design.loads import Loads
from rcwall_sym.design.quantity import Key
from rcwall_sym.design.steel.parts import Keys
from rcwall_sym.design.steel.search import Search, Trial
from rcwall_sym.design.steel.space import DENSITY, Choice, Space, refuse_undrawn, refuse_width_alone
from rcwall_sym.models.inputs.field_kinds import NONE


@dataclass(eq=False)
class Zone:
    """Levels that get the same steel."""

    levels: list[int]
    height: float
    search: Search
    choice: Choice

    @property
    def space(self) -> Space:
        return self.search.space


class Stack:
    """`given` are the wall's stored values. Only the levels that have `loads` are designed."""

    def __init__(self, given: Keys, code: Code, loads: Loads, step: float, space_of: Callable[[Keys], Space]) -> None:
        self.given, self.code, self.loads, self.step = given, code, loads, step
        self.rules = list(code.rules.values())
        self.entries = list(given.get("levels", ()))
        self.stated = stated_levels(given)
        refuse_width_alone(self.stated[0])
        for level in self.stated:
            refuse_undrawn(level)
        count = int(loads.storey.max()) + 1
        whole = given.get("height") or given.get("shear_span") or given["shear_span_ratio"] * given["length"]
        heights = [level.get("storey_height", whole / len(self.stated)) for level in self.stated]
        # The levels' heights may be clear ones, and may stop short of the top.
        self.height = whole if "height" in given or not self.entries else sum(heights)
        self.bottoms = np.minimum(np.cumsum([0, *heights])[:count], self.height)
        spaces = [space_of(level) for level in self.stated[:count]]
        self.zones = [
            Zone([level], height, Search(space, self.rules), space.starts[1])
            for level, (space, height) in enumerate(zip(spaces, np.diff([*self.bottoms, self.height]), strict=True))
        ]
        #: Over the whole height while the search lasts.
        self.confined_height = given.get("confined_height", self.height)
        #: For each level, the rows of the loads that have governed it, and those without which it cannot be checked.
        self.governing, self.standing = np.zeros((2, count, len(loads.wall)), bool)
        # A clause that only doubts a height, or warns of it, has a utilisation of something else.
        limited = ({part.key for part in rule.limited if isinstance(part, Key)} for rule in self.rules)
        self.reads_height = np.array(["confined_height" in keys for keys in limited])

    @property
    def passes(self) -> bool:
        """A web that is too thin for end regions does not, as that may hide the clauses which ask for them."""
        return all(zone.search.tried[zone.choice].passes and not zone.space.is_too_thin for zone in self.zones)

    @property
    def mass(self) -> float:
        """In kg."""
        hooped = self.share_hooped(self.confined_height)
        return float(DENSITY * sum(zone.height * zone.space.area(zone.choice, hooped) for zone in self.zones))

    def _failing(self) -> dict[int, Trial]:
        trials = {zone: zone.search.tried[zone.choice] for zone in self.zones}
        return {level: trial for zone, trial in trials.items() if not trial.passes for level in zone.levels}

    def thickness_asked(self) -> float:
        """A guess at the thickness that would do: as if each utilisation fell in proportion to it."""
        asked = (self.stated[level]["thickness"] * np.exp(t.excess.max()) for level, t in self._failing().items())
        return min(max(asked, default=0.0), 2 * max(level["thickness"] for level in self.stated))

    def is_changed_by(self, given: Keys) -> bool:
        """Whether these keys change the thickness of every level that fails."""
        stated = stated_levels(given)
        return all(stated[level]["thickness"] != self.stated[level]["thickness"] for level in self._failing())

    def rows_for(self, zones: Iterable[Zone]) -> Indices:
        """The rows of the loads that a trial of these zones takes. The levels above them are left out."""
        rows = self.governing[[level for zone in zones for level in zone.levels]].any(axis=0)
        top = self.loads.storey[rows].max()
        return np.flatnonzero((rows | self.standing[: top + 1].any(axis=0)) & (self.loads.storey <= top))

    def share_hooped(self, confined_height: float) -> float:
        """Where several levels are designed, each has hoops."""
        return min(confined_height / self.height, 1.0) if len(self.bottoms) == 1 else 1.0

    def hoops_reach(self) -> float:
        """The top of the highest zone whose hoops are spaced as those of the base."""
        spacings = [
            {zone.space.parts[i + 1].traits["hoop_spacing"][zone.choice[i + 1]] for i in zone.space.cages}
            for zone in self.zones
        ]
        above = max(number for number, own in enumerate(spacings) if own & spacings[0]) + 1
        return float(self.bottoms[self.zones[above].levels[0]]) if above < len(spacings) else self.height

    def height_asked(self, utilisation: Any) -> float:
        """The confined height that would just do, if the clauses that read it ask for a length."""
        asked = np.fmax.reduce(np.reshape(utilisation, (len(self.rules), -1))[self.reads_height], None, initial=0)
        if "confined_height" in self.given or not 0 < asked < 1:
            return self.confined_height
        return min(float(ties.ceiling(asked * self.confined_height / self.step)) * self.step, self.height)

    def join_confined(self, height: float) -> None:
        """The base's steel is kept over its confined height, as far as the section stays the same."""
        base = self.zones[0]
        while len(self.zones) > 1 and self.zones[1].space is base.space:
            if not ties.below(self.bottoms[self.zones[1].levels[0]], height):
                break
            above = self.zones.pop(1)
            base.levels, base.height = base.levels + above.levels, base.height + above.height
            for choice, trial in base.search.tried.items():
                base.search.record(choice, trial.with_level(above.search.tried[choice]))

    def changes(self, choices: Mapping[Zone, Choice]) -> list[dict[str, Any]]:
        """For each level that is designed, the keys that it must add to its own. Zones not named keep their choice."""
        found, below = [], dict(self.given)
        for zone in self.zones:
            steel = zone.space.keys(choices.get(zone, zone.choice))
            for level in zone.levels:
                entry, wanted = self.entries[level] if self.entries else {}, self.stated[level] | steel
                held = {key: value for key, value in {**below, **entry}.items() if not _is_none(value)}
                changed = {key: value for key, value in wanted.items() if value is not held.get(key) != value}
                found.append(changed | dict.fromkeys(sorted(held.keys() - wanted.keys()), NONE))
                below = wanted
        return found

    def values(self, choices: Mapping[Zone, Choice]) -> dict[str, Any]:
        changes, found = self.changes(choices), {**self.given, "confined_height": self.confined_height}
        if not self.entries:
            return found | changes[0]
        return found | {"levels": tuple(entry | own for entry, own in zip(self.entries, changes, strict=False))}


def stated_levels(given: Keys) -> list[dict[str, Any]]:
    """The keys that hold at each level."""
    found: list[dict[str, Any]] = []
    for entry in given.get("levels", [{}]):
        merged = {**(found[-1] if found else given), **entry}
        found.append({key: value for key, value in merged.items() if not _is_none(value)})
    return found


def _is_none(value: Any) -> bool:
    return isinstance(value, str) and value == NONE
