"""TBDY 2018: the example worked by hand, and varied walls against a separate calculation."""

import ast
import inspect
import math
from functools import cache

import numpy as np
import pytest

import rcwall_sym
from rcwall_sym import check, codes
from rcwall_sym.files.example_walls import example_wall
from rcwall_sym.standards import tbdy2018
from tests.depth import THOROUGH
from tests.design.limits import mutants, record
from tests.design.limits.harmless import is_harmless
from tests.design.limits.mutants import Bench
from tests.design.limits.shapes import row
from tests.design.limits.starts import values_of, varied
from tests.design.tbdy_by_hand import by_hand

WALL = example_wall("check_tbdy")
F_CTD, F_YD, A_CH = 0.35 * math.sqrt(30) / 1.5, 420 / 1.15, 4000 * 300
PLAIN = dict.fromkeys(("web_vertical", "end_bars", "hoops", "clear_cover", "hoop_legs_along", "hoop_legs_across"))
PLAIN |= {"rho_v": 0.004, "rho_b": 0.004, "cover": "50 mm"}


def clauses(**changes):
    return {clause.label: clause for clause in check(WALL.replace(**changes)).checks}


def loads(N, M, V, **more):
    return [{key: cell for key, cell in row("E", N, M, V, **more).items() if key != "displacement"}]


def test_it_is_written_with_public_names_alone():
    imports = [
        n for n in ast.walk(ast.parse(inspect.getsource(tbdy2018))) if isinstance(n, ast.Import | ast.ImportFrom)
    ]
    assert {node.module for node in imports} == {"rcwall_sym"}
    assert {name.name for node in imports for name in node.names} <= set(rcwall_sym.__all__)


def test_the_example_passes_with_the_limits_of_a_hand_calculation():
    assert check(WALL).verdict == "passes"
    found, rho = clauses(), 2 * 113.097 / (300 * 200)
    capacities = {
        "Axial load": 0.35 * 30 * A_CH,
        "Shear": A_CH * (0.65 * F_CTD + rho * F_YD),
        "Web crushing": 0.85 * A_CH * math.sqrt(30),
        "Stress on the joint": 5.7 * A_CH,
        "Hoop spacing": 100,
        "Distance between legs": 250,
    }
    demands = {
        "Length of end zone": 800,
        "Least end steel": 2400,
        "Height of the hoops": 4000,
        "Hoops across the wall": 2 / 3 * 0.075 * 100 * 780 * 30 / 420,
        "Hoops along the wall": 2 / 3 * 0.075 * 100 * 230 * 30 / 420,
    }
    assert {label: found[label].capacity.value for label in capacities} == pytest.approx(capacities, rel=1e-5)
    assert {label: found[label].demand.value for label in demands} == pytest.approx(demands)


def test_the_usual_keys_and_the_overstrength_factor_are_enough():
    assert check(WALL.replace(web_ties=None, interface=None)).verdict == "passes"
    assert clauses(overstrength_factor=2)["Shear"].status == "not checked"
    shear = clauses(overstrength_factor=None)["Shear"]
    assert (shear.status, shear.lacking) == ("not checked", ("overstrength_factor",))


@pytest.mark.parametrize(
    ("changes", "M", "factor"),
    [
        ({}, 1000, 1.2 * 2.5),
        ({}, 0, 1.2 * 2.5),
        ({"coupled": "yes"}, 1000, 1.4 * 2.5),
        ({"height": "6 m"}, 1000, 2.5 * 3 / 2.5),
        ({"height": "1.6 m", "storey_height": "1.6 m", "confined_height": None}, 1000, 2.5 * 2),
        ({"height": "6 m", "coupled": "yes"}, 1000, 2.5),
    ],
)
def test_the_factor_on_the_shear(changes, M, factor):
    assert clauses(loads=loads(2000, M, 500), **changes)["Shear"].demand.value == pytest.approx(factor * 500e3)


def test_a_column_is_named_as_such_and_not_failed():
    column = {"length": "1.5 m", "boundary_length": "700 mm", "hoop_legs_across": 5, "loads": loads(900, 300, 100)}
    assert check(WALL.replace(**column)).verdict == "incomplete"
    assert "it is a column" in str(clauses(**column)["Length over thickness"].reason)


def test_an_end_zone_in_a_flange_runs_into_the_web():
    """The flange alone is as long as 7.6.2.3 asks."""
    flange = {"boundary_length": "800 mm", "boundary_width": "900 mm", "hoop_legs_along": 3, "hoop_legs_across": 3}
    found = clauses(**flange)["Length of end zone"]
    assert (found.status, found.demand.value) == ("fails", pytest.approx(800 + 300))


def test_a_load_that_is_not_carried_fails_without_a_moment():
    assert clauses(loads=loads(30_000, 0, 10, kind="gravity"))["Bending"].status == "fails"


def test_bending_out_of_plane():
    """Bars of 0.4 % at 50 mm inside each face. With the axial load chosen so that both layers yield, they cancel."""
    block = 0.82 * 140
    N, layer = 17 * 4000 * block, 0.002 * A_CH * F_YD
    M_r = N * (150 - block / 2) + 200 * layer
    for share, status in ((0.995, "passes"), (1.005, "fails")):
        found = clauses(**PLAIN, loads=loads(N / 1e3, 0, 10, M_out=f"{share * M_r} N*mm"))["Biaxial bending"]
        assert (found.status, found.utilisation) == (status, pytest.approx(share, rel=1e-3))


@pytest.mark.parametrize(("kind", "factor"), [("seismic", 2.5), ("wind", 1)])
def test_shear_out_of_plane(kind, factor):
    found = clauses(**PLAIN, loads=loads(2400, 0, 10, V_out="-100 kN", kind=kind))["Shear out of plane"]
    assert found.utilisation == pytest.approx(factor * 100e3 / (0.65 * F_CTD * (1 + 0.07 * 2) * 4000 * 250))


def test_forces_out_of_plane_are_checked_only_where_they_are_given():
    found = clauses()
    assert found["Biaxial bending"].status == found["Shear out of plane"].status == "not applicable"


@cache
def worked_apart():
    """The stored walls at each limit and those that show the mutants, with what the separate calculation gives."""
    stored = record.read("tbdy2018")
    walls = [(wall["shape"], wall["moves"]) for wall in stored["witnesses"]]
    walls += [side for limit in stored["limits"] for side in record.sides_of(limit)]
    walls = [wall for wall in walls + (varied("tbdy2018") if THOROUGH else []) if None not in wall[1].values()]
    walls = [wall for wall in walls if wall[0] not in ("bare", "shear alone")] + [("slender", {"web_ties": None})]
    bench = Bench(codes["tbdy2018"], record.walls_of("tbdy2018", walls))
    return walls, bench, [list(by_hand(values_of("tbdy2018", *wall))) for wall in walls]


def test_varied_walls_agree_with_a_separate_calculation():
    (walls, bench, expected), wrong, compared = worked_apart(), [], set()
    for index, levels in enumerate(expected):
        for level, outcomes in enumerate(levels):
            compared |= outcomes.keys()
            for label, outcome in outcomes.items():
                found = bench.outcome(index, label)[:, level]
                if not np.allclose(found, outcome, rtol=1e-4, atol=0, equal_nan=True):
                    wrong.append(f"{label}: {found}, not {outcome}, at level {level} of {walls[index]}")
    assert not wrong, "\n".join(wrong[:20])
    assert codes["tbdy2018"].rules.keys() - compared <= {"Biaxial bending", "Shear out of plane"}


@pytest.mark.skipif(not THOROUGH, reason="it needs the varied walls")
def test_the_separate_calculation_catches_the_mutants(monkeypatch):
    """But for those out of plane, which have the tests above, and those that no wall shows."""
    monkeypatch.setattr(mutants, "TOLERANCE", 3e-4)
    _, bench, expected = worked_apart()
    missed = [
        mutant.name
        for mutant in mutants.mutants_of(codes["tbdy2018"])
        if not is_harmless("tbdy2018", mutant.name)
        and not any(label in expected[wall][0] for label, walls in bench.changes(mutant) for wall in walls)
    ]
    print(*missed, sep="\n")
    assert not [name for name in missed if not name.startswith(("Biaxial", "Shear out of plane", "M_r, gap"))]
