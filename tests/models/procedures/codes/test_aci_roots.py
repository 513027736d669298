"""ACI bending against a scan of the reduced diagram that shares no code with the package."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pytest

from rcwall_sym import Wall, assess
from rcwall_sym.models.model import all_models
from tests.depth import THOROUGH

WALLS_PER_SHAPE = 40 if THOROUGH else 3
FIBRES = 300


@dataclass
class Case:
    """In N and mm. Each end is (length, width)."""

    length: float
    web: float
    ends: tuple
    f_c: float
    f_y: float
    rho_v: float
    rho_b: float
    edition: str
    cover: float = 50

    def wall(self, load, **more):
        (l_1, b_1), (l_2, b_2) = self.ends
        sizes = {"length": self.length, "thickness": self.web}
        sizes |= {"boundary_length": l_1, "boundary_width": b_1}
        sizes |= {"boundary_length_2": l_2, "boundary_width_2": b_2}
        return Wall(
            **{name: f"{size} mm" for name, size in sizes.items()},
            **{"f_c": f"{self.f_c} MPa", "f_yv": f"{self.f_y} MPa", "axial_load": f"{load} N"},
            **{"rho_v": self.rho_v, "rho_b": self.rho_b, "rho_h": 0.0043, "shear_span_ratio": 2.89},
            **{"design_code": "aci318", "aci_edition": self.edition, "cover": f"{self.cover} mm"},
            **{"M_Ed": "1 kN*m"} | more,
        )

    def diagram(self, ends, depths):
        """Reduced loads and moments at these neutral axis depths, with `ends[0]` in compression."""
        (l_1, b_1), (l_2, b_2) = ends
        edges = [0, l_1, self.length - l_2, self.length]
        size = np.repeat(np.diff(edges) / FIBRES, FIBRES)
        top = np.cumsum(size) - size
        area = size * np.repeat([b_1, self.web, b_2], FIBRES)
        steel = area * np.repeat([self.rho_b, self.rho_v, self.rho_b], FIBRES)
        y = top + size / 2
        d_t, eps_y = self.length - self.cover, self.f_y / 2e5
        c = depths[:, None]
        beta = 0.65 if self.f_c >= 55 else min(0.85, 0.85 - 0.05 * (self.f_c - 28) / 7)
        concrete = area - steel
        force = 0.85 * self.f_c * concrete * np.clip((beta * c - top) / size, 0, 1)
        force += steel * np.clip(600 * (1 - y / c), -self.f_y, self.f_y)
        ductile = 0.005 if self.edition == "2011" else eps_y + 0.003
        phi = np.interp(0.003 * (d_t / c[:, 0] - 1), [eps_y, ductile], [0.65, 0.9])
        return phi * force.sum(axis=1), phi * (force @ (area @ y / area.sum() - y))

    @cached_property
    def scans(self):
        """For each direction: its ends, the depths scanned and their reduced loads."""
        balanced = (self.length - self.cover) * 600 / (600 + self.f_y)
        shares = np.append(np.linspace(0.001, 1, 500), np.geomspace(1.02, 8, 30))
        c = np.sort(np.append(shares * self.length, balanced))
        return [(ends, c, self.diagram(ends, c)[0]) for ends in (self.ends, self.ends[::-1])]

    def moments_at(self, load):
        """Each step that crosses the load is scanned again, more finely."""
        found = []
        for ends, c, loads in self.scans:
            for step in np.flatnonzero(np.diff(load < loads)):
                P, M = self.diagram(ends, np.linspace(c[step], c[step + 1], 30))
                i = np.diff(load < P).argmax()
                found.append(M[i] + (M[i + 1] - M[i]) * (load - P[i]) / (P[i + 1] - P[i]))
        return sorted(found)

    def loads_to_try(self):
        """Over the whole diagram, and just either side of each fold."""
        greatest = 0.9 * min(P[-1] for *_, P in self.scans)
        loads = list(np.linspace(0, 0.9 * greatest, 5))
        for *_, P in self.scans:
            turns = P[1:-1][np.diff(np.diff(P) > 0)]
            loads += [turn * share for turn in turns for share in (0.97, 0.999, 1.001, 1.03)]
        return [load for load in loads if load < greatest]


def some_case(shape, edition, dice):
    length, web = dice.integers(20, 70) * 100.0, dice.integers(20, 40) * 10.0
    flange = web * dice.choice([1, 1.5]), web * dice.integers(4, 14)
    column = (web * dice.choice([2, 2.5]),) * 2
    ends = {"flanged": (flange, flange), "T": (flange, (web, web)), "barbell": (column, column)}
    strengths = dice.choice([25, 35, 60]), dice.choice([280, 420, 550])
    ratios = dice.choice([0.0025, 0.01]), dice.choice([0.005, 0.011, 0.03])
    return Case(length, web, ends[shape], *map(float, (*strengths, *ratios)), edition)


@pytest.mark.parametrize("edition", ["2011", "2019"])
def test_the_moment_is_the_least_on_the_diagram(edition):
    dice, walls, expected, folded = np.random.default_rng(int(edition)), [], [], 0
    for shape in ("flanged", "T", "barbell") * WALLS_PER_SHAPE:
        case = some_case(shape, edition, dice)
        for load in case.loads_to_try():
            if (moments := case.moments_at(load))[0] > 0:
                walls.append(case.wall(load))
                expected.append(moments[0])
                folded += len(moments) > 2
    outcome = all_models()["aci318"](walls)
    found = outcome.values("design_moment_resistance")
    assert folded >= 10
    assert outcome.active.mean() > 0.9
    assert found[outcome.active] == pytest.approx(np.array(expected)[outcome.active], rel=2e-3)


def test_of_three_roots_only_the_least_is_a_capacity():
    case = Case(3500, 380, ((380, 2150),) * 2, 25, 420, 0.0022, 0.011, "2019", cover=95)
    least, *others = case.moments_at(19e6)
    assert len(others) == 5  # Three in each direction.
    assert least == pytest.approx(29_640e6, rel=1e-3)  # By a second fibre calculation.
    assessment = assess(case.wall(19e6, M_Ed="33000 kN*m"), "aci318")
    found = assessment["aci318"]["design_moment_resistance"].m_as("kN*m")
    assert found == pytest.approx(least / 1e6, rel=1e-4)
    assert not assessment.passed
    assert any("meets the axial load more than once" in text for text in assessment.warnings)
