"""The resistance in bending of each wall and combination, with its equilibrium and its diagram."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from rcwall_sym.core import ties
from rcwall_sym.core.figures import Axis, Plot, Series
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask
from rcwall_sym.core.trace import Table
from rcwall_sym.design.evaluation import Inputs
from rcwall_sym.equations.section.materials import steel_bilinear
from rcwall_sym.models.inputs.strips import END_1, END_2, Strips, cross_wall_overhangs
from rcwall_sym.models.section import Law, Section
from rcwall_sym.models.section.equilibrium import Material, Plane
from rcwall_sym.models.section.interaction import ALL_COMPRESSION, ALL_TENSION, Diagram, Factor, displaced
from rcwall_sym.models.section.report import PARTS
from rcwall_sym.models.solvers.row_selection import take

#: A code's reduction factor, from the neutral axis, the load and the balanced load, at some pairs.
Reduction = Callable[[Floats, Floats, Floats, Indices], Floats]

_DRAWN = np.linspace(ALL_TENSION**0.5, ALL_COMPRESSION, 81) ** 2
_UNITS = ("mm**2", "MPa", "N", "mm", "N*mm")


@dataclass(frozen=True)
class Resistance:
    """Per pair: the moment, and the axis depth, edge strain and axial force that go with it.

    `M` and `P` are before the reduction `factor`. `most` is the greatest reduced moment at this
    load, which exceeds `factor*M` only on a folded diagram. A section that cannot carry its load
    has M = 0, and `greatest_load` is the size of the load, of that sign, which uses up its
    resistance to bending either way. For the others that is NaN.

    Under tension, a section with unlike ends may carry only a range of moments that excludes zero. `least` is
    its near end, reduced, and otherwise zero. The load is then carried only if the pair's moment reaches that.
    """

    M: Floats
    x: Floats
    top: Floats
    P: Floats
    factor: Floats
    most: Floats
    greatest_load: Floats
    #: The axial force at which the outermost bar just yields.
    balanced: Floats
    least: Floats

    @property
    def carries(self) -> Mask:
        return self.M > 0


@dataclass(frozen=True)
class Basis:
    """A code's laws, with a value per pair."""

    concrete: Law
    steel: Callable[[Floats, Indices], Law]
    #: The yield strain per unit of the bars' own yield stress.
    compliance: Floats
    eps_cu: Floats
    net: bool
    reduction: Reduction | None

    @classmethod
    def of(cls, at: Inputs, concrete: Law, *, net: bool, reduction: Reduction | None) -> "Basis":
        """With the edge at each pair's `strain`, and steel that does not harden, times its `factor`."""
        E_s, share, equation = at["E_s"], at["factor"], at.run.equation(steel_bilinear)

        def steel(f_y: Floats, rows: Indices) -> Law:
            return Law.of(equation, f_y=f_y * share[rows], E_s=E_s[rows], E_h=0.0)

        return cls(concrete, steel, share / E_s, at["strain"], net, reduction)

    def diagram(self, sections: Section, rows: Indices) -> tuple[Diagram, Factor | None]:
        concrete = take(self.concrete, rows)
        diagram = Diagram.of(sections, concrete, lambda f_y: self.steel(f_y, rows), self.eps_cu[rows], net=self.net)
        if (reduction := self.reduction) is None:
            return diagram, None
        depth, f_y = sections.last_bar
        balanced = diagram.load(diagram.balanced_place(depth, f_y * self.compliance[rows]))
        return diagram, lambda plane, P, which: reduction(plane.x, P, balanced[which], rows[which])


def resistance(at: Inputs, basis: Basis, *, shown: bool) -> Resistance:
    """At each pair's `N`."""
    run, pairs = at.run, at.pairs
    found, rows = np.full((len(fields(Resistance)), run.count), np.nan), np.flatnonzero(at.where)
    _, first, which = np.unique(pairs.side[rows], return_index=True, return_inverse=True)
    loads = at["N"][rows], pairs.actions["M_Ed"][rows]
    found[:, rows] = _solved(basis, _sections(at, rows[first]), rows[first], which, *loads)
    result = Resistance(*found)
    if shown and run.traces:
        run.show(lambda row: _equilibrium(at, basis, result, row), where=at.where & result.carries)
        run.show(lambda row: _drawn(at, basis, at.values.get("cap"), row), where=at.where)
    return result


def resistance_of_other_end(at: Inputs, basis: Basis) -> Floats:
    """The moment with the other end compressed, at each pair's `N`."""
    found, rows = np.full(at.run.count, np.nan), np.flatnonzero(at.where)
    _, first, which = np.unique(at.pairs.side[rows], return_index=True, return_inverse=True)
    sections = _sections(at, rows[first]).mirrored()
    found[rows] = _solved(basis, sections, rows[first], which, at["N"][rows], at["M"][rows])[0]
    return found


def _solved(basis: Basis, sections: Section, first: Indices, which: Indices, N: Floats, M: Floats) -> list[Floats]:
    diagram, factor = basis.diagram(sections, first)
    depth, f_y = sections.last_bar
    balanced = diagram.balanced_place(depth, f_y * basis.compliance[first])
    point = diagram.at(which, N, factor, balanced)
    limit = np.full(len(N), np.inf)
    # Under moderate compression every section resists bending both ways.
    ample = 0.25 * sections.concrete.total_force[which]
    for end, risky in ((ALL_TENSION, N < 0), (ALL_COMPRESSION, (N >= 0) & ((ample < N) | ~(point.M > 0)))):
        if risky.any():
            both = (diagram, factor), basis.diagram(sections.mirrored(), first)
            loads = np.abs([each.load_without_moment(end, reduced) for each, reduced in both]).min(axis=0)
            limit = np.where(risky, loads[which], limit)
    carries = (point.M > 0) & (np.abs(N) < limit)
    least, lifted = np.zeros(len(N)), np.flatnonzero((N < 0) & (point.M > 0) & ~carries)
    if len(lifted):
        other = sections.mirrored()
        reverse, reduced = basis.diagram(other, first)
        kink = reverse.balanced_place(other.last_bar[0], other.last_bar[1] * basis.compliance[first])
        near = -reverse.at(which[lifted], N[lifted], reduced, kink).reduced
        least[lifted] = np.where((near > 0) & (near < point.reduced[lifted]), near, 0.0)
        carries |= (least > 0) & ties.at_least(M, least)
    crushed = np.where(N > 0, 1.0, 1e-3) * sections.h[which]
    return [
        np.where(carries, point.M, 0.0),
        np.where(carries, point.plane.x, crushed),
        diagram.edge_strain[which],
        np.where(carries, point.P, N),
        np.where(carries, point.factor, 1.0),
        np.where(carries, point.most, 0.0),
        np.where(carries, np.nan, limit),
        diagram.load(balanced)[which],
        least,
    ]


def _sections(at: Inputs, rows: Indices) -> Section:
    """With each flange, and its bars, cut down to the `overhang` that counts."""
    sections = take(at.pairs.sides, at.pairs.side[rows])
    if "overhang" not in at.values:
        return sections
    view, level = at.pairs.levels.view, at.pairs.level[rows]
    crossing = np.minimum(at["overhang"][rows] / cross_wall_overhangs(view)[:, level], 1)

    def cut(strips: Strips) -> Strips:
        shares = np.select([strips.part == END_1, strips.part == END_2], [at["end"][rows], at["other_end"][rows]], 1)
        shares[len(shares) - len(crossing) :] = np.nan_to_num(crossing)
        return replace(strips, area=strips.area * shares)

    return replace(sections, concrete=cut(sections.concrete), steel=cut(sections.steel))


def _side(at: Inputs, row: int) -> tuple[Section, Indices]:
    rows = np.array([row])
    with np.errstate(all="ignore"):
        return _sections(at, rows), rows


def _equilibrium(at: Inputs, basis: Basis, result: Resistance, row: int) -> Table:
    section, rows = _side(at, row)
    plane = Plane(result.top[rows], result.top[rows] / result.x[rows])
    with np.errstate(all="ignore"):
        forces = [*_forces(basis, section, plane, rows)]
    total = Measure(float(result.P[row]), "N"), "", Measure(float(result.M[row]), "N*mm")
    return Table(
        "Equilibrium behind the moment: compression is positive, and levers are from the gross centroid",
        ("Part", "Area", "Mean stress", "Force", "Lever", "Moment"),
        (*forces, ("Sum", "", "", *total)),
    )


def _forces(basis: Basis, section: Section, plane: Plane, rows: Indices) -> Iterator[tuple[Measure | str, ...]]:
    """A line for each part of the concrete, and for its bars on either side of the neutral axis."""
    concrete, bars = take(basis.concrete, rows), section.steel
    stressed = _stressed_depth(concrete, plane)
    groups = [("Concrete", _between(section.concrete, 0, stressed), concrete)]
    if basis.net:
        holes = _between(displaced(section), 0, stressed)
        groups.append(("Concrete displaced by bars", replace(holes, part=np.full_like(holes.part, -1)), concrete))
    for name, span in (("Bars in compression", (-np.inf, plane.x)), ("Bars in tension", (plane.x, np.inf))):
        groups.append((name, _between(bars, *span), basis.steel(bars.strength, rows)))
    for name, strips, law in groups:
        forces, moments = Material.of(strips, law).by_strip(plane, section.centroid)
        for part in dict.fromkeys(strips.part[np.argsort(strips.middle[:, 0]), 0]):
            area, force, moment = (float(v[strips.part == part].sum()) for v in (strips.area, forces, moments))
            if force:
                # Bars that lie evenly about the centroid have no lever, but for rounding.
                moment *= abs(moment / force) > 1e-6
                numbers = area, force / area, force, moment / force, moment
                yield name + (f", {PARTS[part]}" if part in PARTS else ""), *map(Measure, numbers, _UNITS)


def _stressed_depth(concrete: Law, plane: Plane) -> Floats:
    """Down to the neutral axis, or to where a stress block ends."""
    idle = [kink for kink in concrete.kinks if 0 < kink < plane.top and concrete.stress(kink * (1 - 1e-9)) == 0]
    return (plane.top - max(idle, default=0.0)) / plane.phi


def _between(strips: Any, low: Any, high: Any) -> Any:
    start, end = np.clip(strips.start, low, high), np.clip(strips.end, low, high)
    is_layer = strips.end == strips.start
    share = np.where(
        is_layer, (low < strips.start) & (strips.start <= high), (end - start) / (strips.end - strips.start)
    )
    return replace(strips, start=start, end=end, area=strips.area * share)


def _drawn(at: Inputs, basis: Basis, cap: Floats | None, row: int) -> Plot:
    """Both directions, with moments positive where they compress end 1."""
    pairs = at.pairs
    section, rows = _side(at, row)
    sign = np.where(pairs.end == 1, 1.0, -1.0)
    with np.errstate(all="ignore"):
        own, other = (_outline(basis, side, rows) for side in (section, section.mirrored()))
    P, M, factor = np.hstack([own, (other * [[1], [-1], [1]])[:, ::-1]]) * [[1], [sign[row]], [1]]
    series = [Series("Design strength", factor * M, np.minimum(factor * P, np.inf if cap is None else cap[row]))]
    if basis.reduction:
        series.append(Series("Nominal strength", M, P, "dashed"))
    N, moments = pairs.actions["axial_load"], sign * np.nan_to_num(pairs.actions["M_Ed"])
    others = (pairs.level == pairs.level[row]) & at.where & (np.arange(len(N)) != row)
    if others.any():
        series.append(Series("Other combinations", moments[others], N[others], "points"))
    series.append(Series("Governing combination", moments[rows], N[rows], "points"))
    axes = Axis("Moment, positive with end 1 in compression", "N*mm"), Axis("Axial compression", "N")
    return Plot("Interaction diagram", *axes, tuple(series))


def _outline(basis: Basis, section: Section, rows: Indices) -> Floats:
    diagram, factor = basis.diagram(section, rows)
    which = np.zeros(len(_DRAWN), int)
    repeated = take(diagram, which)
    P, M = repeated.load_and_moment(_DRAWN)
    return np.array([P, M, factor(repeated.plane(_DRAWN), P, which) if factor else np.ones(len(P))])
