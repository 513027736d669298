"""Inputs that are no single number of a wall: a spacing in the text of a drawing, or a force in every combination."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from rcwall_sym.core.language.symbols import Symbol
from rcwall_sym.core.numeric.arrays import Floats
from rcwall_sym.design.steel.stock import METRIC, US, bar
from rcwall_sym.models.inputs.drawing.notation import counted, spaced
from rcwall_sym.models.inputs.drawing.placing import CORNERS
from rcwall_sym.models.inputs.view import absent
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.verify.cases.wall_loads import symbol_of

_INCH = 25.4


@dataclass(frozen=True)
class Handle:
    """A number that `read` finds in a wall's `key`. `write` gives the key with that number times a factor.

    Steel is written in real bars, whole legs and round spacings, so it moves in steps.
    """

    key: str
    symbol: Symbol
    read: Callable[[Any], float]
    write: Callable[[Any, float], Any]

    @property
    def is_steel(self) -> bool:
        return self.key != "loads"

    def values(self, walls: Walls) -> Floats:
        """NaN for a wall without it."""
        cells = walls.columns.get(self.key, np.full(len(walls), None))
        return np.array([np.nan if gap else self.read(cell) for cell, gap in zip(cells, absent(cells), strict=True)])

    def moved(self, walls: Walls, values: Floats) -> dict[str, Any]:
        """The other end's steel changes in proportion."""
        factors, new = values / self.values(walls), {}
        for end in (end for end in ("", "_2") if self.key + end in walls.columns):
            column = new[self.key + end] = walls.columns[self.key + end].copy()
            for row in np.flatnonzero(~absent(column) & np.isfinite(factors)):
                column[row] = self.write(column[row], factors[row])
            across, legs = (walls.columns.get(key + end) for key in ("end_bars_across", "hoop_legs_across"))
            if self.key == "end_bars" and across is not None and legs is not None:
                # A leg goes with the row of bars that it held.
                rows = (np.array([_bar_count(text) if text else np.nan for text in column]) + CORNERS) // 2 - across
                new[f"hoop_legs_across{end}"] = np.where(rows < legs, rows, legs)
        return new


def _nearest_bar(diameter: float, like: str) -> str:
    stock = (US if "#" in like else METRIC).stock
    sizes = dict.fromkeys([*(stock.hoop_bars or ()), *(stock.web_bars or ()), *(stock.end_bars or ())])
    return min(sizes, key=lambda size: abs(bar(size).diameter - diameter))


def _size(diameter: float, factor: float, like: str) -> str:
    """A bar that does not move stays, even if it is not in stock."""
    size = _nearest_bar(diameter * factor, like)
    return size if factor != 1 or np.isclose(bar(size).diameter, diameter) else f"{diameter:.6g} mm"


def _respaced(text: str, *, diameter: float = 1.0, spacing: float = 1.0) -> str:
    old = spaced(text)
    unit, length, step = ("in", _INCH, 0.25) if "#" in text else ("mm", 1.0, 5.0)
    apart = old.spacing * spacing / length
    apart = apart if spacing == 1 else round(apart / step) * step
    count = f"{old.count} curtain{'s' * (old.count > 1)} of " if old.count else ""
    return f"{count}{_size(old.bar.diameter, diameter, text)} at {apart:.6g} {unit}"


def _bar_count(text: str) -> int:
    return len(counted(text).bars)


def _recounted(text: str, *, diameter: float = 1.0, count: float = 1.0) -> str:
    """Bars come and go in pairs."""
    groups = ((n + 2 * round(n * (count - 1) / 2), each.diameter) for n, each in counted(text).groups)
    return " + ".join(f"{max(n, 1)} x {_size(size, diameter, text)}" for n, size in groups)


def _greatest(force: str) -> Callable[[Any], float]:
    return lambda rows: max((abs(row[force]) for row in rows if row.get(force)), default=np.nan)


def _in_every_row(*forces: str) -> Callable[[Any, float], Any]:
    def write(rows: Any, factor: float) -> Any:
        return tuple(row | {f: float(f"{row[f] * factor:.14g}") for f in forces if f in row} for row in rows)

    return write


def _handles() -> Iterator[tuple[str, Handle]]:
    def length(name: str) -> Symbol:
        return Symbol(name, "mm", name, (1, 1000))

    for key in ("web_vertical", "web_horizontal", "hoops"):
        yield (
            f"{key}.diameter",
            Handle(
                key, length("diameter"), lambda text: spaced(text).bar.diameter, lambda t, f: _respaced(t, diameter=f)
            ),
        )
        yield (
            f"{key}.spacing",
            Handle(key, length("spacing"), lambda text: spaced(text).spacing, lambda t, f: _respaced(t, spacing=f)),
        )
    yield (
        "end_bars.diameter",
        Handle(
            "end_bars",
            length("diameter"),
            lambda t: counted(t).bars[0].diameter,
            lambda t, f: _recounted(t, diameter=f),
        ),
    )
    bars = Symbol("bars", "", "number of bars", (1, 500))
    yield "end_bars.count", Handle("end_bars", bars, _bar_count, lambda t, f: _recounted(t, count=f))
    for key in ("hoop_legs_along", "hoop_legs_across"):
        yield key, Handle(key, Symbol("legs", "", "number of legs", (2, 500)), float, lambda n, f: round(n * f))
    for force in ("N", "M", "V", "displacement"):
        yield f"loads.{force}", Handle("loads", symbol_of(f"loads[1].{force}"), _greatest(force), _in_every_row(force))
    yield (
        "earthquake",
        Handle("loads", symbol_of("loads[1].V"), _greatest("V"), _in_every_row("M", "V", "displacement")),
    )


#: `loads.V` is the greatest shear, which the others follow. With `earthquake`, the moments and displacements do too.
HANDLES = dict(_handles())
