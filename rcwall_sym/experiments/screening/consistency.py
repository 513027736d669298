"""Geometry that cannot be, values in another unit, and columns that contradict each other."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rcwall_sym.core import ties
from rcwall_sym.core.errors import excerpt
from rcwall_sym.core.language.measures import System, own_system
from rcwall_sym.core.language.symbols import Symbol
from rcwall_sym.core.numeric.arrays import Indices, Mask
from rcwall_sym.experiments.screening.finding import Finding
from rcwall_sym.models.inputs.field_kinds import Number
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.models.inputs.strips import concrete_outline, web_width
from rcwall_sym.models.inputs.view import WallView
from rcwall_sym.models.inputs.wall_table import CheckColumn, WallTable

_SLENDERNESS = (2, 60)
# Double curvature gives a half, less what the loading beam takes.
_LEAST_SPAN_OVER_HEIGHT, _MOST_IN_DOUBLE_CURVATURE = 0.4, 0.75
_MOST_SPAN_OVER_HEIGHT = 6
_LEAST_STEEL = {"rho_v": 3e-4, "rho_h": 3e-4, "rho_b": 1e-3}
#: A flange is at least this many times as wide as it is thick.
FLANGE = 3
_MOST_SHAPES = 2000
_LEAST_SPAN_OVER_LENGTH = 0.2
#: Two columns agree within this share, and two axial loads within this ratio, which tables round.
_AGREEMENT, _ROUNDED_LOAD_RATIO = 0.1, 0.01


def _symbol(name: str) -> Symbol:
    field = all_fields()[name]
    assert isinstance(field, Number)
    return field.symbol


def _shown(wall: WallView, name: str, i: int, system: System) -> str:
    return f"{name} = {_symbol(name).measure(wall.read(name)[i]).text(system)}"


def against(check: CheckColumn, table: WallTable) -> Iterator[Finding]:
    """Where a column that no model reads contradicts what the others give."""
    wall, system = table.walls.view(), own_system(table.units.get("length", "mm"))
    stated, used = np.array([check.values.get(row, np.nan) for row in table.rows.tolist()]), wall.read(check.name)
    whole = (
        concrete_outline(wall).total_force if check.name == "axial_load" else float(check.name == "axial_load_ratio")
    )
    slack = _ROUNDED_LOAD_RATIO * whole
    for i in np.flatnonzero(ties.above(np.abs(stated - used), np.maximum(_AGREEMENT * np.abs(used), slack))).tolist():
        said = f"Column {excerpt(check.heading)} says {_symbol(check.name).measure(stated[i]).text(system)}"
        yield Finding(i, "contradiction", f"{said}, but the other columns give {_shown(wall, check.name, i, system)}.")


def findings(wall: WallView, rows: Indices, system: System) -> Iterator[Finding]:
    def rule(kind: Any, broken: Mask, text: str, *names: str) -> Iterator[Finding]:
        for i in np.flatnonzero(broken).tolist():
            yield Finding(i, kind, text.format(*(_shown(wall, name, i, system) for name in names)))

    has_ends, span = wall.boundary_length > 0, wall.shear_span / wall.given("height")
    slenderness = wall.length / wall.thickness
    yield from rule(
        "geometry",
        has_ends & ties.below(wall.boundary_width, 0.98 * wall.thickness),
        "The ends, {}, are narrower than the web, {}.",
        *("boundary_width", "thickness"),
    )
    yield from rule(
        "geometry",
        (slenderness < _SLENDERNESS[0]) | (slenderness > _SLENDERNESS[1]),
        "{} and {} are not the proportions of a wall.",
        *("length", "thickness"),
    )
    yield from rule(
        "geometry",
        ties.below(wall.shear_span, _LEAST_SPAN_OVER_LENGTH * wall.length),
        "{} and {} are not the proportions of a test.",
        *("shear_span", "length"),
    )
    yield from _exchanged_ends(wall, rows, system)
    yield from rule(
        "contradiction",
        has_ends & ~wall.has("bars") & (wall.given("rho_b") == 0) & (wall.rho_v > 0),
        "The ends, {}, have no steel, though the web has {}.",
        *("boundary_length", "rho_v"),
    )
    yield from rule(
        "contradiction",
        (span < _LEAST_SPAN_OVER_HEIGHT) | (span > _MOST_SPAN_OVER_HEIGHT),
        "No usual test rig gives {} on a wall of {}.",
        *("shear_span", "height"),
    )
    yield from rule(
        "contradiction",
        (wall.given("fixity") == "double") & (span > _MOST_IN_DOUBLE_CURVATURE),
        "fixity is double, but {} is far more than half of {}.",
        *("shear_span", "height"),
    )
    for name, least in _LEAST_STEEL.items():
        slight = (wall.given(name) > 0) & (wall.given(name) < least)
        yield from rule("unit", slight, "{} is next to no steel. Likely: a fraction read as a percentage.", name)
    for name, field in all_fields().items():
        if isinstance(field, Number) and name != "V_test" and (given := wall.has(name)).any():
            ends = field.symbol.range.low, field.symbol.range.high
            usual = " to ".join(field.symbol.measure(end).text(system) for end in ends)
            outside = given & ~field.symbol.range.contains(wall.given(name))
            yield from rule("unit", outside, f"{{}} is outside the usual {usual}.", name)


def _exchanged_ends(wall: WallView, rows: Indices, system: System) -> Iterator[Finding]:
    """Long, thin ends that another source gives as the flanges of a wall of the same length."""
    along, across, web = wall.boundary_length, wall.boundary_width, web_width(wall)
    flanged = np.flatnonzero((along > 0) & (across >= FLANGE * along))
    shapes = np.column_stack([wall.length, across, along])
    first = flanged[np.unique(shapes[flanged], axis=0, return_index=True)[1]][:_MOST_SHAPES]
    thin = np.flatnonzero((along >= FLANGE * across) & ties.at_most(across, web))
    own = shapes[thin][:, [0, 2, 1]]
    for other in first:
        mirrors = np.isclose(own, shapes[other], rtol=0.01).all(axis=1) & (wall.source[thin] != wall.source[other])
        for i in thin[mirrors]:
            ends = " and ".join(_shown(wall, name, i, system) for name in ("boundary_length", "boundary_width"))
            reason = f"{ends} look exchanged: row {rows[other]} has them the other way round, on a wall as long."
            yield Finding(i, "geometry", reason)
        thin, own = thin[~mirrors], own[~mirrors]
