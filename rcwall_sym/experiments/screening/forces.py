"""Measured forces that the section cannot have carried, or cannot have failed at."""

import math
from collections.abc import Container, Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from rcwall_sym.core.language.measures import Measure, own_system
from rcwall_sym.core.numeric.arrays import Floats, Mask
from rcwall_sym.core.units import conversion_factor
from rcwall_sym.experiments.modes import observed_modes
from rcwall_sym.experiments.screening.consistency import FLANGE
from rcwall_sym.experiments.screening.finding import Finding
from rcwall_sym.models.inputs.strips import Strips, concrete_outline, vertical_steel, web_width
from rcwall_sym.models.inputs.view import WallView
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.solvers.roots import bisect

#: Generous allowances on the yield stress for hardening, and on f_c for confinement.
HARDENING, CONFINEMENT = 1.5, 1.3
#: No concrete carries a mean shear stress above this share of f_c (Nielsen's plastic solution).
CRUSHING = 0.5
#: Times the root of f_c in MPa: a low estimate of the mean shear stress that cracks a web.
CRACKING = 0.17
#: A wall does not fail below this share of both its cracking and its plastic force,
LOWEST = 0.5
#: nor in flexure below this share of its plastic force.
LOWEST_IN_FLEXURE = 0.5
# Over the plastic force: where a slip must lead back to. A wall that failed in shear lies lower,
# but only a gross slip is told by that.
_TYPICAL, _LEAST_NEAR, _LEAST_FAR, _MOST, _GROSS = 0.95, 0.7, 0.35, 1.4, 4
_JUST_OVER = 1.25
_BISECTIONS = 11
_FORCE_UNITS = ("N", "kN", "MN", "lbf", "kip", "kgf", "tf")


def _before(strips: Strips, x: Floats) -> tuple[Floats, Floats]:
    """The force of the strips at full strength between end 1 and x, and its moment about x."""
    length, force = strips.end - strips.start, strips.area * strips.strength
    inside = np.clip(x - strips.start, 0, length)
    force = force * np.where(length > 0, inside / length, x > strips.start)
    return force.sum(axis=0), (force * (x - strips.start - inside / 2)).sum(axis=0)


def _plastic_moment(concrete: Strips, steel: Strips, load: Floats, length: Floats) -> Floats:
    """With end 1 in compression. Turning about any axis gives an upper bound; the neutral axis, the least."""

    def falls_short(x: Floats) -> Mask:
        return ~(_before(concrete, x)[0] + 2 * _before(steel, x)[0] - steel.total_force > load)

    x = np.add(*bisect(falls_short, np.zeros_like(length), length, _BISECTIONS)) / 2
    all_in_tension = (steel.area * steel.strength * (steel.middle - x)).sum(axis=0)
    return _before(concrete, x)[1] + 2 * _before(steel, x)[1] + all_in_tension + load * (concrete.centroid - x)


def plastic_forces(wall: WallView, hardening: Floats | float = 1.0, confinement: float = 1.0) -> Floats:
    """The lateral force of a rigid-plastic base section in each direction, with strengths times these."""
    concrete, steel = concrete_outline(wall), vertical_steel(wall)
    concrete = replace(concrete, strength=concrete.strength * confinement)
    steel = replace(steel, strength=steel.strength * hardening)
    both = ((concrete, steel), (concrete.mirrored(wall.length), steel.mirrored(wall.length)))
    return np.array([_plastic_moment(*strips, wall.axial_load, wall.length) for strips in both]) / wall.shear_span


def upper_bound(wall: WallView) -> Floats:
    """The most that bending or crushing allows."""
    hardening = np.fmax(wall.given("f_u_ratio"), HARDENING)
    bending = plastic_forces(wall, hardening, CONFINEMENT).max(axis=0)
    crushing = CRUSHING * concrete_outline(wall).total_force
    diagonals = np.nan_to_num(2 * wall.diagonal_area * wall.f_y_diagonal * hardening)
    return np.fmin(bending + diagonals * wall.length / wall.shear_span, crushing + diagonals)


def _with_ends_exchanged(walls: Walls) -> WallView:
    wall = walls.view()
    exchanged = {"boundary_length": wall.boundary_width, "boundary_width": wall.boundary_length}
    return Walls.unchecked({**walls.columns, **exchanged}, len(walls)).view()


def findings(walls: Walls, unit: str, mistyped: Container[int]) -> Iterator[Finding]:
    """`unit` is that of the column V_test. A `mistyped` wall has an unusual input, which is the likelier slip."""
    wall = walls.view()
    if not wall.has("V_test").any():
        return
    measured, most, plastic = wall.V_test, upper_bound(wall), plastic_forces(wall).min(axis=0)
    cracking = CRACKING * np.sqrt(wall.f_c) * web_width(wall) * wall.length
    least = LOWEST * np.minimum(plastic, cracking)
    mended = (measured > most) & (wall.boundary_length >= FLANGE * wall.boundary_width) & (wall.rho_b > 0)
    empty_ends = (wall.boundary_length > 0) & (wall.rho_b == 0)
    mended[mended] = measured[mended] <= upper_bound(_with_ends_exchanged(walls.take(mended)))
    over_plastic, shear_span = measured / np.fmin(plastic, most), wall.shear_span

    def sentence(i: int, text: str, limit: Floats) -> str:
        force, bound = (Measure(float(values[i]), "N").text(own_system(unit)) for values in (measured, limit))
        found = text.format(force, measured[i] / limit[i], bound)
        if i in mistyped:
            return found
        slips = _slips(float(over_plastic[i]), float(shear_span[i]), unit)
        if mended[i]:
            slips.insert(0, "boundary_length and boundary_width exchanged")
        elif measured[i] > most[i]:
            is_gross = measured[i] > _JUST_OVER * most[i] and not empty_ends[i]
            slips.insert(len(slips) if is_gross else 0, "steel or axial load left out")
        return found + (f" Likely: {', or '.join(slips[:2])}." if slips else "")

    for i in np.flatnonzero(measured > most).tolist():
        yield Finding(
            i, "force", sentence(i, "V_test = {} is {:.2f} times the most that the section could carry, {}.", most)
        )
    for i in np.flatnonzero(low := measured < least).tolist():
        text = "V_test = {} is {:.2g} of the least force at which the wall could fail, {}."
        yield Finding(i, "force", sentence(i, text, least))
    in_flexure = observed_modes(wall.mode_test)[0] == "flexure"
    for i in np.flatnonzero(in_flexure & ~low & (measured < LOWEST_IN_FLEXURE * plastic)).tolist():
        text = (
            "mode_test is flexure, but V_test = {} is only {:.2f} of the force that would yield the whole section, {}."
        )
        yield Finding(i, "contradiction", sentence(i, text, plastic))


@cache
def _unit_slips(unit: str) -> tuple[dict[str, float], dict[str, float]]:
    """The slips of a moment with their factors per mm of shear span, and the others with their factors."""
    arms = ("ft", "inch") if own_system(unit) == "US" else ("m", "mm")
    moments = {f"the base moment in {unit}·{arm} given as the force": conversion_factor("mm", arm) for arm in arms}
    others = {f"a force in {true} read as {unit}": conversion_factor(unit, true) for true in _FORCE_UNITS}
    others |= {"a decimal point one place too far right": 10.0, "a decimal point one place too far left": 0.1}
    return moments, others


def _slips(ratio: float, shear_span: float, unit: str) -> list[str]:
    """The slips that would bring a force from `ratio` times the plastic one to that of a sound test."""
    moments, others = _unit_slips(unit)
    fitting = {}
    for slip, factor in ({slip: shear_span * per_mm for slip, per_mm in moments.items()} | others).items():
        least = _LEAST_NEAR if 1 / _GROSS < factor < _GROSS else _LEAST_FAR
        if least <= ratio / factor <= _MOST and (factor - 1) * (ratio - 1) > 0:
            fitting[slip] = abs(math.log(ratio / factor / _TYPICAL))
    return sorted(fitting, key=fitting.__getitem__)
