from math import inf

import pytest

from rcwall_sym import Clause, Code, InputError, Q, Stock, Term, check, design_steel
from rcwall_sym.design.steel.thickness import least_steps, thickened
from rcwall_sym.files.example_walls import example_wall
from rcwall_sym.models.inputs.wall import PartialWall
from tests.depth import THOROUGH
from tests.design.every_steel import SIZES, candidates, passing_below, small_case, stock_of

STEEL = ("boundary_", "web_vertical", "web_horizontal", "end_bars", "hoop", "confined_")


def bare(example, **changes):
    wall = example_wall(example)
    kept = {key: getattr(wall, key) for key in wall.values if not key.startswith(STEEL)}
    return PartialWall(**kept | changes)


def plain(**changes):
    given = {"name": "W", "length": "3 m", "thickness": "200 mm", "height": "9 m", "f_c": "30 MPa", "f_yv": "500 MPa"}
    return PartialWall(**given | {"loads": [{"name": "E", "N": "0 kN", "M": "0 kN*m", "V": "1500 kN"}]} | changes)


def office(*rules, **more):
    return Code(
        "steel_test", "Rules", clauses=[Clause(f"Rule {n}", "1", rule) for n, rule in enumerate(rules, 1)], **more
    )


SHEAR = "V_Ed <= rho_h*f_yh*length*thickness"


@pytest.mark.parametrize("turn", [0, 1] if THOROUGH else [0])
def test_no_steel_that_passes_is_three_per_cent_lighter_and_none_is_missed(turn):
    walls, sizes = [small_case(seed) for seed in range(turn, 72 if THOROUGH else 6, 2)], SIZES[turn]
    designed = design_steel(walls, stock=stock_of(sizes), least_thickness=False).values()
    # Where the search finds no steel that passes, every layout is tried, and none may.
    masses = [wall.steel_mass.m_as("kg") if wall.passed else inf for wall in designed]
    lighter = passing_below(walls, sizes, [mass / 1.03 for mass in masses])
    assert {wall.name: (min(own), mass) for wall, own, mass in zip(walls, lighter, masses, strict=True) if own} == {}
    # The two turns together have 50 designs at least.
    assert sum(mass < inf for mass in masses) >= (25 if THOROUGH else len(walls))
    # The exhaustive search does find steel that passes, and weighs it alike.
    first = masses.index(min(masses))
    (found,) = passing_below([walls[first]], sizes, [masses[first] * 1.000001])
    assert max(found) == pytest.approx(masses[first])
    assert len(list(candidates(walls[first], sizes))) > 3000


def test_a_short_heavy_end_is_found_beyond_a_step_in_the_clauses():
    """A long light end passes too, with a quarter more steel, and a descent from it does not get here."""
    drawn = {"web_vertical": "#4 @ 10 in each face", "web_horizontal": "#6 @ 18 in each face", "hoops": "#3 @ 3 in"}
    drawn |= {"boundary_length": "24 in", "end_bars": "16 #8", "end_bars_across": 5}
    drawn |= {"hoop_legs_along": 3, "hoop_legs_across": 5, "confined_height": "24 ft"}
    free, fixed = design_steel([bare("check_aci"), bare("check_aci", name="fixed", **drawn)]).values()
    assert free.passed and fixed.passed
    assert free.steel_mass <= 1.03 * fixed.steel_mass
    # 18.10.6.2(b)(i) asks for the wall's length, which exceeds M/4V.
    assert free.wall.confined_height.m_as("ft") == pytest.approx(24)


def test_a_users_code_gets_the_lightest_mesh_that_meets_it():
    # 1500 kN / (500 MPa × 3000 mm) asks for 1 mm²/mm. Two of 12 mm at 200 give 1.13, and two of 10 at 150 give 1.05.
    done = design_steel(plain(), code=office(SHEAR), stock=Stock(web_bars="10, 12 mm", web_spacings="150, 200 mm"))
    assert done.wall.web_horizontal == "2 curtains of 10 mm at 150 mm"
    assert done.wall.web_vertical == "2 curtains of 10 mm at 200 mm"
    assert "end_bars" not in done.wall.values
    assert done.deciding == {"horizontal web bars": ["Rule 1"]}
    # 16 pairs of vertical bars, and horizontal ones of 2940 mm.
    assert done.steel_mass.m_as("kg") == pytest.approx(7850e-9 * 9000 * 157.08 * (16 + 2940 / 150), rel=1e-4)


def test_more_steel_can_fail():
    code = office("rho_v >= 0.004", "V_Ed*rho_v/0.004 <= rho_h*f_yh*length*thickness", "rho_h <= 0.0056")
    assert design_steel(plain(), code=code).passed


def test_where_no_steel_will_do_it_names_the_clause_and_the_thickness():
    # 1500 kN / (1.9 MPa × 3000 mm) = 263 mm.
    done = design_steel(plain(), code=office(SHEAR, "V_Ed <= 1.9*MPa*length*thickness"))
    assert (done.verdict, done.failing, done.least_thickness) == ("fails", ["Rule 2"], Q("275 mm"))
    assert done.wall.thickness == Q("200 mm")
    assert "The nearest fails Rule 2" in done.text()
    thick = design_steel(
        plain(thickness="400 mm"), code=office("V_Ed <= 1.9*MPa*length*thickness"), least_thickness=True
    )
    assert (thick.verdict, thick.least_thickness) == ("passes", Q("275 mm"))


@pytest.mark.parametrize("guess", [None, 2, 9, 30, 70])
@pytest.mark.parametrize(("start", "answer"), [(8, 8), (8, 3), (8, 9), (8, 37), (8, 60), (8, 99), (20, 4)])
def test_the_least_step_that_works(start, answer, guess):
    search = least_steps(start, start >= answer, 4, 60, guess)
    with pytest.raises(StopIteration) as stop:
        tried = next(search)
        while True:
            assert 4 <= min(tried) <= max(tried) <= 60
            tried = search.send([steps >= answer for steps in tried])
    assert stop.value.value == (max(answer, 4) if answer <= 60 else None)


def test_plain_ends_follow_the_thickness_and_flanges_do_not():
    given = {
        "thickness": 300.0,
        "boundary_width": 900.0,
        "boundary_width_2": 300.0,
        "levels": ({}, {"thickness": 200.0}),
    }
    found = thickened(given, 350.0, thinner_too=False)
    assert (found["boundary_width"], found["boundary_width_2"], found["levels"][1]["thickness"]) == (900, 350, 350)


def test_a_clause_that_lacks_something_else_does_not_stop_the_rest():
    done = design_steel(plain(), code=office(SHEAR, "period <= 1*second"))
    assert (done.verdict, done.unchecked) == ("incomplete", ["Rule 2"])
    assert 0.005 <= done.wall.rho_h < 0.0053


def test_ends_are_not_left_out_to_hide_a_clause_that_fails():
    done = design_steel(plain(), code=office(SHEAR, "hoop_spacing <= 10*mm"), least_thickness=False)
    assert (done.verdict, done.failing) == ("fails", ["Rule 2"])


def test_a_web_too_thin_for_end_bars_is_designed_without_them():
    stock = Stock(web_bars="10, 12 mm", web_spacings="150, 200 mm")
    thin, thick = (design_steel(plain(thickness=b), code=office(SHEAR), stock=stock) for b in ("120 mm", "200 mm"))
    assert (thin.verdict, thin.steel_mass) == ("passes", thick.steel_mass)
    assert "no allowed bars fit" in thin.levels[0]["steel"]["end bars"]
    done = design_steel(plain(thickness="120 mm"), code=office(SHEAR, "thickness >= 160*mm"), stock=stock)
    assert (done.failing, done.least_thickness) == (["Rule 2"], Q("175 mm"))


def test_levels_change_their_steel_only_where_that_is_worth_it():
    shears = {"L1": 3000, "L2": 2950, "L3": 1000, "L4": 990}
    wall = plain(
        height="12 m",
        levels=[{"name": name, "storey_height": "3 m"} for name in shears],
        loads=[{"name": "E", "level": n, "N": "0 kN", "M": "0 kN*m", "V": f"{V} kN"} for n, V in shears.items()],
    )
    done = design_steel(wall, code=office(SHEAR))
    assert done.passed
    assert [run["levels"] for run in done.levels] == [["L1", "L2"], ["L3", "L4"]]


def tower(*shears, **changes):
    levels = [{"name": f"L{n}", "storey_height": "3 m"} for n in range(len(shears))]
    loads = [
        {"name": name, "level": f"L{n}", "N": "0 kN", "M": "0 kN*m", "V": f"{V * share} kN"}
        for n, V in enumerate(shears)
        for name, share in (("A", 0.5), ("B", 1))
    ]
    return plain(**{"levels": levels, "loads": loads} | changes)


def test_levels_that_feel_the_steel_of_the_base_wait_for_it():
    base = Term("rho_base", "", "greatest_at_base(rho_h)")
    done = design_steel(tower(3000, 100, 100), code=office(SHEAR, "rho_h >= 0.5*rho_base", terms=[base]))
    assert done.passed
    # 3000 kN / (500 MPa × 3000 mm × 200 mm) is 1 %, so the levels above need half of that.
    assert [run["levels"] for run in done.levels] == [["L0"], ["L1", "L2"]]
    assert done.levels[1]["steel"]["horizontal web bars"] in (
        "2 curtains of 8 mm at 100 mm",
        "2 curtains of 14 mm at 300 mm",
    )


def test_a_limit_on_the_thickness_does_not_make_the_steel_heavier():
    thin, free = (design_steel(tower(1500, 900, 300), code=office(SHEAR, f"thickness >= {b}*mm")) for b in (290, 100))
    assert (thin.failing, thin.least_thickness, thin.steel_mass) == (["Rule 2"], Q("300 mm"), free.steel_mass)


def test_a_combination_that_governs_only_the_light_steel_is_met():
    # While the steel is heavy the first governs, and below 0.3 % the second.
    rule = "V_Ed <= Piecewise((0.005*f_yh*length*thickness, load_N == 0), (A_sv*f_yh, True))"
    area = Term("A_sv", "", "Piecewise((rho_h*length*thickness, rho_h < 0.0025), (1e5*mm**2, True))")
    loads = [
        {"name": n, "N": N, "M": "0 kN*m", "V": V} for n, N, V in (("A", "0 kN", "1400 kN"), ("B", "1 kN", "600 kN"))
    ]
    done = design_steel(plain(loads=loads), code=office(rule, terms=[area]))
    assert done.check.checks[0].status == "passes"
    assert done.wall.rho_h >= 0.002


def test_our_codes_pass_their_designs_with_less_steel_than_the_examples(tmp_path):
    flanged = {"name": "T", "boundary_length": "300 mm", "boundary_width": "1200 mm", "boundary_length_2": "0 mm"}
    fixed = {"name": "fixed", "end_bars": "14 x 20 mm", "boundary_length": "850 mm", "web_bar_spacing_v": "200 mm"}
    walls = [bare("check_ec8"), bare("check_ec8", **flanged), bare("check_ec8", **fixed), bare("check_aci")]
    done = design_steel([*walls, example_wall("check_ec8").replace(name="drawn")])
    assert check(done.write(tmp_path)).passed
    assert done["W1"].steel_mass < done["fixed"].steel_mass <= done["drawn"].steel_mass
    assert (done["fixed"].wall.end_bars, done["fixed"].wall.web_bar_spacing_v) == ("14 x 20 mm", Q("200 mm"))
    assert done["T"].wall.boundary_width_2 == Q("300 mm")
    assert "#" in done["SW1"].wall.end_bars
    assert done["SW1"].as_json()["walls"][0]["steel_mass"]["unit"] == "lb"


@pytest.mark.parametrize("sizes", ["", "12", "12 kg", "0 mm", [], 5, "#2"])
def test_bad_sizes_are_refused(sizes):
    with pytest.raises(InputError, match=r"end_bars = .*expected sizes with their unit"):
        Stock(end_bars=sizes)


def test_what_cannot_be_designed_is_refused():
    with pytest.raises(InputError, match="rho_b would follow from the bars"):
        design_steel(plain(rho_b=0.01, boundary_length="400 mm"), code=office(SHEAR))
    with pytest.raises(InputError, match="the outline is not designed: give boundary_length"):
        design_steel(plain(boundary_width="600 mm"), code=office(SHEAR))
    with pytest.raises(InputError, match="no allowed bars fit"):
        design_steel(plain(boundary_length="100 mm"), code=office(SHEAR))
