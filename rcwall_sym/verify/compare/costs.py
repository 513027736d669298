"""What two codes ask of the same walls: their steel, their least thickness, and the clauses that decide."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from rcwall_sym.core.figures import Axis, Plot, Series
from rcwall_sym.core.language.measures import System
from rcwall_sym.core.trace import Table
from rcwall_sym.core.units import convert
from rcwall_sym.verify.compare.editions import NEGLIGIBLE, Shift

_SAME_FORCES = (
    "Both codes get the same forces from analysis, and each raises them by its own capacity design. That leaves out "
    "what else a code decides: the hazard and its return period, the behaviour or response factor, the load factors, "
    "the stiffness, and the limits on drift. These may outweigh all that is shown here.",
    "The steel is compared at the given thickness, on the walls that pass both codes. A clause decides a part of the "
    "steel if the next lighter choices break it. The thickness is the least at which some steel breaks no clause, with "
    "the forces held as they are. Its clause is what fails one step thinner. A typical ratio is the median.",
)
_CLAUSES_SHOWN = 3
THICKNESS = "thickness"
_IN_US = {"kg": "lb", "mm": "in"}


@dataclass(frozen=True)
class Cost:
    """One wall under one code, in kg and mm. `deciding` has the clauses for each part of the steel, and the thickness.

    `unmet` are the clauses that fail or are not checked at the given thickness. `cautions` are the check's warnings
    on its verdict, such as of a force that no clause takes.
    """

    verdict: str
    steel_mass: float
    least_thickness: float | None
    deciding: Mapping[str, Sequence[str]]
    unmet: Sequence[str]
    cautions: Sequence[str]


@dataclass(frozen=True)
class CostComparison:
    """`walls` has each wall's costs under the two codes. `steel` and `thickness` are the second's over the first's."""

    first: str
    second: str
    walls: Mapping[str, tuple[Cost, Cost]]
    remarks: Sequence[str]
    system: System = "SI"

    def _pairs(self, name: str) -> Any:
        """Shaped (walls, 2). An incomplete check gives no cost, and a failing one no mass."""
        allowed = ("passes",) if name == "steel_mass" else ("passes", "fails")
        pairs = [[getattr(c, name) if c.verdict in allowed else None for c in pair] for pair in self.walls.values()]
        values = np.array(pairs, float)
        return values[np.isfinite(values).all(axis=1)]

    def _unit(self, unit: str) -> str:
        return _IN_US[unit] if self.system == "US" else unit

    def _shown(self, values: Any, unit: str) -> Any:
        return convert(values, unit, self._unit(unit))

    def _figures(self, name: str, unit: str) -> dict[str, Any] | None:
        if not len(pairs := self._pairs(name)):
            return None
        shift = Shift.of(pairs[:, 1] / pairs[:, 0])
        ratios = {"min": shift.min, "median": shift.median, "max": shift.max}
        means = {"mean": self._shown(pairs.mean(axis=0), unit).tolist(), "unit": self._unit(unit)}
        return {"count": shift.count, "more": shift.gain, "less": shift.lose, "ratio": ratios} | means

    @property
    def steel(self) -> dict[str, Any] | None:
        return self._figures("steel_mass", "kg")

    @property
    def thickness(self) -> dict[str, Any] | None:
        return self._figures("least_thickness", "mm")

    @property
    def summary(self) -> str:
        said = [
            f"The first code is {self.first}, and the second is {self.second}. Each is given "
            f"{_walls(len(self.walls))} to design, with the same sizes and forces."
        ]
        for name, found in (("steel", self.steel), ("thickness", self.thickness)):
            said.append(
                "For a typical wall, the second needs {median:.2f} times the {} of the first. Over the {} that can be "
                "compared, the ratio runs from {min:.2f} to {max:.2f}: "
                "it needs more for {more}, and less for {less}.".format(
                    name, _walls(found["count"]), **found, **found["ratio"]
                )
                if found
                else f"The {name} cannot be compared, as none was found for any wall under both codes."
            )
        return " ".join(said)

    @property
    def cautions(self) -> list[str]:
        """A code that leaves a force unchecked needs no steel for it. The words are those for the first wall."""
        return [
            f"{title} warns on {_walls(len(own))}, as in: {' '.join(own[0])}"
            for side, title in enumerate((self.first, self.second))
            if (own := [pair[side].cautions for pair in self.walls.values() if pair[side].cautions])
        ]

    @property
    def notes(self) -> list[str]:
        unmet = [
            f"At the given thickness, no steel was found that passes {title} for {_walls(len(own))}: "
            f"{_commonest(cost.unmet for cost in own)}."
            for side, title in enumerate((self.first, self.second))
            if (own := [pair[side] for pair in self.walls.values() if pair[side].verdict != "passes"])
        ]
        return [*_SAME_FORCES, *unmet, *self.remarks, f"A change under {100 * NEGLIGIBLE:g} % counts as none."]

    def tables(self) -> list[Table]:
        sides = list(zip(*self.walls.values(), strict=True))
        means = (("Mean steel", self.steel), ("Mean least thickness", self.thickness))
        costs = [
            ("Walls that pass", *(str(sum(cost.verdict == "passes" for cost in side)) for side in sides)),
            *(
                (name, *(f"{mean:.{int(found['unit'] == 'in')}f} {found['unit']}" for mean in found["mean"]))
                for name, found in means
                if found
            ),
        ]
        parts = dict.fromkeys(part for side in sides for cost in side for part in cost.deciding)
        deciding = [(part, *(_deciding(part, side) for side in sides)) for part in sorted(parts, key=THICKNESS.__eq__)]
        return [
            Table("What the walls need", ("", self.first, self.second), tuple(costs)),
            Table(
                "The clauses that decide, and for how many walls", ("Part", self.first, self.second), tuple(deciding)
            ),
        ]

    @property
    def plots(self) -> list[Plot]:
        return [
            Plot(
                f"{label} of each wall. The first code is {self.first}, and the second {self.second}",
                Axis(f"{label} under the first code [{self._unit(unit)}]", log=unit == "kg"),
                Axis(f"{label} under the second code [{self._unit(unit)}]", log=unit == "kg"),
                (
                    Series("", pairs[:, 0], pairs[:, 1], "points"),
                    Series("Equal", [pairs.min(), pairs.max()], [pairs.min(), pairs.max()], "dashed"),
                ),
            )
            for name, label, unit in (("steel_mass", "Steel", "kg"), ("least_thickness", "Least thickness", "mm"))
            if len(pairs := self._shown(self._pairs(name), unit))
        ]

    def as_dict(self) -> dict[str, Any]:
        """What `rcwall compare --cost --json` prints."""

        def measure(value: float | None, unit: str) -> dict[str, Any] | None:
            return None if value is None else {"value": float(self._shown(value, unit)), "unit": self._unit(unit)}

        def record(cost: Cost) -> dict[str, Any]:
            mass, thickness = measure(cost.steel_mass, "kg"), measure(cost.least_thickness, "mm")
            return asdict(cost) | {"steel_mass": mass, "least_thickness": thickness}

        walls = [{"name": name, "first": record(a), "second": record(b)} for name, (a, b) in self.walls.items()]
        names = ("first", "second", "summary", "cautions", "steel", "thickness", "notes")
        return {name: getattr(self, name) for name in names} | {"walls": walls}


def _deciding(part: str, costs: Sequence[Cost]) -> str:
    """Of the walls for which that part was found."""
    return _commonest(
        cost.deciding.get(part, ())
        for cost in costs
        if (cost.least_thickness if part == THICKNESS else cost.verdict == "passes")
    )


def _walls(count: int) -> str:
    return f"{count} wall{'s' * (count != 1)}"


def _commonest(lists: Iterable[Sequence[str]]) -> str:
    counts = Counter(label for labels in lists for label in labels).most_common(_CLAUSES_SHOWN)
    return ", ".join(f"{label} ({count})" for label, count in counts) or "none"
