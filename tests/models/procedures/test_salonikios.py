import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rcwall_sym import InputError, Wall, Walls
from rcwall_sym.files.example_walls import example_wall
from rcwall_sym.files.tables.reading import read_table
from rcwall_sym.models.model import all_models
from rcwall_sym.models.section import FLEXURE
from tests.depth import THOROUGH
from tests.models.outcomes import results_of, said

MODEL = all_models()["salonikios"]
SPECIMEN = Wall(
    length="1200 mm",
    thickness="100 mm",
    height="1800 mm",
    f_c="26 MPa",
    E_c="28 GPa",
    rho_v=0.0028,
    f_yv="575 MPa",
    rho_h=0.0028,
    f_yh="575 MPa",
    bar_diameter="8 mm",
    boundary_length="240 mm",
    rho_b=0.0125,
    f_yb="585 MPa",
)


def results(wall):
    return results_of(MODEL(wall))


def warnings(wall):
    return said(MODEL(wall).warnings)


def constant_y(value, case=0):
    return {"axial_load_ratio": case, "c_0": value, "c_1": 0, "c_2": 0, "c_3": 0}


def test_sliding_strength_is_the_residual_not_the_shear_strength():
    found = results(SPECIMEN)
    assert found["V_usl"] == pytest.approx(0.385 * 1.15 * 585 * 300 / 1.5)
    assert found["V_usl"] < found["strength"] / 2 < found["shear_strength"]
    assert found["mode"] == "sliding"


def test_without_y_everything_else_is_given_and_the_gap_is_named():
    found = results(SPECIMEN)
    assert found["L_p"] == pytest.approx(0.044 * 1800 + 0.014 * 8 * 585)
    assert "delta_p_fl" in found
    assert not {"delta_sl", "delta_u", "mu_delta"} & found.keys()
    assert "needs Y from Fig. 1" in warnings(SPECIMEN)


def test_iteration_on_y_solves_the_quadratic_of_a_linear_y():
    points = [{"axial_load_ratio": 0, "drift": d, "Y": 0.02 - d} for d in (0.015, 0, 0.005)]
    found = results(SPECIMEN.replace(Y_points=points))
    before = found["delta_y"] + found["delta_p_fl"]
    k = found["V_usl"] * 1800 / (28_000 * 1200 * 100)
    # (delta - before)(0.02 - delta/1800) = k, whose smaller root is reached first.
    roots = np.roots([-1 / 1800, 0.02 + before / 1800, -0.02 * before - k])
    assert found["delta_u"] == pytest.approx(min(roots), rel=1e-9)
    assert found["mu_delta"] == pytest.approx(found["delta_u"] / found["delta_y"])
    cubic = constant_y(0.02) | {"c_1": -1}
    assert results(SPECIMEN.replace(Y_cubic=[cubic]))["delta_u"] == pytest.approx(min(roots))


def test_the_drift_range_of_y_is_enforced():
    wall = SPECIMEN.replace(Y_cubic=[constant_y(0.0005)])
    assert "delta_u" not in results(wall)
    assert "within a drift of 1.5 %" in warnings(wall)


def test_points_that_only_just_hold_the_answer_are_enough_and_others_are_named():
    def with_points(*drifts):
        return SPECIMEN.replace(Y_points=[{"axial_load_ratio": 0, "drift": d, "Y": 0.02} for d in drifts])

    expected = results(SPECIMEN.replace(Y_cubic=[constant_y(0.02)]))["delta_u"]
    drift = expected / 1800
    found = results(with_points(0.999 * drift, 1.001 * drift))
    assert found["delta_u"] == pytest.approx(expected)
    assert "within the drifts of Y_points" in warnings(with_points(0.001, 0.002))


def test_the_least_drift_is_taken_however_briefly_y_allows_it():
    before = results(SPECIMEN)["delta_y"] + results(SPECIMEN)["delta_p_fl"]
    peak = before / 1800 + 2e-4
    shape = [(0, 0.02), (peak - 1e-6, 0.02), (peak, 0.5), (peak + 1e-6, 0.02), (0.015, 0.02)]
    points = [{"axial_load_ratio": 0, "drift": d, "Y": Y} for d, Y in shape]
    assert results(SPECIMEN.replace(Y_cubic=[constant_y(0.02)]))["delta_u"] > 1800 * (peak + 1e-4)
    found = results(SPECIMEN.replace(Y_points=points))["delta_u"]
    assert found / 1800 == pytest.approx(peak, abs=1e-6)


def test_the_y_used_is_a_step_of_the_note():
    trace = MODEL(SPECIMEN.replace(Y_cubic=[constant_y(0.02)])).trace
    assert [s.value for s in trace if getattr(s, "label", "") == "Factor Y of Fig. 1"] == [0.02]


def test_a_web_failure_in_the_stronger_direction_is_flagged():
    assert "stronger direction" in warnings(SPECIMEN.replace(rho_b_2=0.08))
    assert "stronger direction" not in warnings(SPECIMEN.replace(rho_b_2=0.015))


def test_the_readings_that_move_a_result_are_given_in_numbers():
    said = warnings(example_wall("diagonal_bars"))
    # 0.0045 x 250 x 3600 x 550, and 641.1 kN x 0.696 x 3600 / (2 x 200000 x 942).
    assert "yields at 2227.5 kN" in said or "yields at 2228 kN" in said
    assert "slide by 4.263 mm" in said


def test_axial_load_interpolates_between_the_two_cases():
    wall = SPECIMEN.replace(axial_load_ratio=0.04, Y_cubic=[constant_y(0.02), constant_y(0.05, 0.1)])
    found, x_u = results(wall), FLEXURE(wall).values("x_u")[0]
    stiffness_term = found["V_usl"] * 1800 / 28_000
    expected = 0.6 * stiffness_term / (0.02 * 120_000) + 0.4 * stiffness_term / (0.05 * 100 * x_u)
    assert found["delta_sl"] == pytest.approx(expected)


def test_diagonal_bars_need_no_y_and_the_envelope_falls_from_ductility_two():
    wall = example_wall("diagonal_bars")
    found = results(wall)
    T_dg, factor = 550 * 942, (1 + 0.1 * 1200 / 2400) / 1.2
    V_sd = factor * 2 * T_dg * math.cos(math.pi / 4)
    assert found["V_usl"] == pytest.approx(V_sd + factor * 0.27 * 0.385 * 1.15 * 550 * 1875 / 1.2)
    strain = T_dg / (4e5 * 942) + (V_sd - T_dg) / (4e4 * 942)
    assert found["delta_sl"] == pytest.approx(strain * (0.64 + 0.14 * 0.4) * 3600)
    displacement, force = MODEL(wall).curves["envelope"].points()
    assert displacement == pytest.approx([0, found["delta_y"], 2 * found["delta_y"], found["delta_u"]])
    assert force == pytest.approx([0, found["V_yfl"], found["V_fl"], found["V_usl"]])


def test_a_drift_beyond_the_papers_is_flagged_with_diagonal_bars_too():
    wall = example_wall("diagonal_bars")
    assert "is extrapolated" in warnings(wall.replace(height="1.2 m"))
    assert "is extrapolated" not in warnings(wall)


def test_light_diagonal_bars_are_flagged():
    wall = SPECIMEN.replace(diagonal_area="10 mm2", diagonal_angle="45 deg")
    assert results(wall)["V_usl"] < results(SPECIMEN)["V_usl"]
    assert "gives less with these diagonal bars" in warnings(wall)


@settings(max_examples=settings().max_examples // (1 if THOROUGH else 4))
@given(scale=st.floats(0.3, 5), load=st.floats(0, 0.1), diagonals=st.sampled_from([0, 150]))
def test_a_scaled_wall_follows_the_scaling_laws(scale, load, diagonals):
    wall = SPECIMEN.replace(
        axial_load_ratio=load,
        Y_cubic=[constant_y(0.03), constant_y(0.08, 0.1)],
        diagonal_area=f"{diagonals} mm2",
        diagonal_angle="50 deg",
        diagonal_spacing="400 mm",
    )
    powers = {"N": 2, "N*mm": 3, "mm": 1, "": 0}
    for model in (MODEL, FLEXURE):
        outcome = model([wall, wall.scaled(scale)])
        assert outcome.active.all()
        for name, result in outcome.results.items():
            if result.column.unit in powers:
                small, large = result.column.values
                assert large == pytest.approx(small * scale ** powers[result.column.unit], rel=1e-6, nan_ok=True), name


def test_walls_together_give_what_they_give_alone():
    walls = [SPECIMEN, example_wall("diagonal_bars"), SPECIMEN.replace(Y_cubic=[constant_y(0.02)])]
    together = MODEL(Walls.of(walls))
    for row, wall in enumerate(walls):
        for name, value in results(wall).items():
            assert together.values(name)[row] == pytest.approx(value), name


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"height": "2 m"}, "up to 1.5"),
        ({"rho_h": 0}, "horizontal"),
        ({"axial_load": "-5 kN"}, "tension"),
    ],
)
def test_walls_outside_the_scope_are_skipped(change, reason):
    assert reason in str(MODEL(SPECIMEN.replace(**change)).skipped())


def test_y_given_twice_or_for_another_load_is_refused():
    with pytest.raises(InputError, match="more than once"):
        SPECIMEN.replace(Y_cubic=[constant_y(0.02), constant_y(0.03)])
    with pytest.raises(InputError, match=r"expected 0 or 0\.1"):
        SPECIMEN.replace(Y_cubic=[constant_y(0.02, 0.05)])


def test_the_papers_own_specimens_yield_and_then_slide(wall_tests):
    walls = read_table(wall_tests / "tan_walls.csv").walls
    own = walls.take(np.array(["Salonikios" in source for source in walls.columns["source"]]))
    outcome, measured = MODEL(own), own.columns["V_test"]
    assert len(own) == 7
    left, loaded = outcome.values("V_usl") / measured, own.columns["axial_load_ratio"] > 0
    # Under half the measured peak is left, but for the two walls that friction helps.
    assert (left[~loaded] < 0.5).all()
    assert left[loaded] == pytest.approx(0.5, abs=0.03)
    assert set(outcome.values("mode")) == {"sliding"}
    assert measured / outcome.values("strength") == pytest.approx(1, abs=0.25)
