import numpy as np
import pytest
from scipy import optimize

from rcwall_sym import InputError, batch, read_table, validate
from rcwall_sym.experiments.screening import screen
from rcwall_sym.experiments.screening.forces import plastic_forces
from rcwall_sym.experiments.validation import with_tests
from tests.experiments import planted_slips

SOUND = {
    **{"length [mm]": 1200, "thickness [mm]": 100, "height [mm]": 3000, "f_c [MPa]": 30, "axial_load [kN]": 300},
    **{"rho_v [%]": 0.4, "rho_h [%]": 0.4, "f_yv [MPa]": 450, "boundary_length [mm]": 200, "rho_b [%]": 2.5},
    "V_test [kN]": 155,
}


def reasons(**changes):
    return [(entry.row, entry.reason) for entry in screen(read_table(SOUND | changes))]


def test_the_plastic_force_is_the_largest_moment_that_fibres_in_equilibrium_can_carry():
    wall = read_table(SOUND | {"boundary_width [mm]": 300, "boundary_width_2 [mm]": 100}).walls.view()
    x = np.arange(1200) + 0.5
    width, steel = np.where(x < 200, 300, 100), np.where((x < 200) | (x > 1000), 0.025, 0.004) * 450
    arm, limits = np.average(x, weights=width) - x, np.column_stack([-steel * width, (30 + steel) * width])
    most = [-optimize.linprog(-sign * arm, A_eq=[np.ones(1200)], b_eq=[3e5], bounds=limits).fun for sign in (1, -1)]
    np.testing.assert_allclose(plastic_forces(wall)[:, 0], np.array(most) / 3000, rtol=1e-4)


@pytest.mark.parametrize(
    "changes, words",
    [
        ({"V_test [kN]": 465}, "Likely: the base moment in kN·m"),
        ({"V_test [kN]": 155_000}, "Likely: a force in N read as kN"),
        ({"V_test [kN]": 34.8}, "Likely: a force in kip read as kN"),
        ({"boundary_width [mm]": 60}, "narrower than the web"),
        ({"rho_b [%]": 0, "V_test [kN]": 80}, "have no steel"),
        ({"rho_h [%]": 0.004}, "a fraction read as a percentage"),
        ({"f_yh [MPa]": 60}, "outside the usual"),
        ({"height [mm]": 200, "V_test [kN]": 400}, "not the proportions of a test"),
        ({"fixity": "double", "shear_span [mm]": 3000}, "fixity is double"),
        ({"mode_test": "flexure", "V_test [kN]": 65}, "mode_test is flexure"),
    ],
)
def test_a_slip_is_found_and_named(changes, words):
    assert reasons() == []
    ((_, reason),) = reasons(**changes)
    assert words in reason


def test_a_mistyped_input_is_not_blamed_on_the_force():
    ((_, reason),) = reasons(**{"rho_v [%]": 0.004, "rho_b [%]": 0.025, "axial_load [kN]": 0})
    assert "the most that the section could carry" in reason
    assert reason.count("Likely:") == reason.count("Likely: a fraction") == 2


def test_reasons_are_in_the_tables_own_units():
    wall = {"length [in]": 48, "thickness [in]": 6, "height [in]": 96, "f_c [psi]": 5000, "rho_v [%]": 1}
    wall |= {"f_yv [ksi]": [60, 414], "V_test [kip]": [36 * 96, 36]}
    moment, stress = (entry.reason for entry in screen(read_table(wall)))
    assert "V_test = 3456 kip" in moment
    assert "Likely: the base moment in kip·inch" in moment
    assert "f_yv = 414000 psi" in stress


def test_a_map_can_hold_one_column_against_the_others(tmp_path):
    (tmp_path / "map.toml").write_text('[columns]\nn = "axial_load_ratio"\n[checks]\nP = "axial_load [kN]"\n')
    # A ratio of 0.1 is 360 kN.
    columns = {k: v for k, v in SOUND.items() if "axial" not in k} | {"V_test [kN]": [150, 155, 160, 165]}
    table = read_table(columns | {"n": 0.1, "P": [360, 330, 180, None]}, column_map=tmp_path / "map.toml")
    assert [(entry.row, entry.reason) for entry in screen(table)] == [
        (2, "Column 'P' says 180 kN, but the other columns give axial_load = 360 kN.")
    ]
    assert table.warnings == []
    with pytest.raises(InputError, match="no column 'P'"):
        read_table(columns | {"n": 0.1}, column_map=tmp_path / "map.toml")


def test_only_the_later_of_two_equal_specimens_is_suspect_and_twins_are_not():
    found = reasons(source=["A", "A", "B", "A"], name=["1", "2", "x", "1"], **{"V_test [kN]": [155, 155.4, 154.9, 160]})
    assert [(row, "row 0" in reason) for row, reason in found] == [(2, True), (3, True)]


def test_figures_are_given_with_and_without_suspect_rows_and_none_is_dropped():
    found = validate(SOUND | {"V_test [kN]": [150, 160, 465]}, models="aci318").to_dict()
    model = found["models"]["aci318"]
    assert ([entry["row"] for entry in found["suspect"]], found["walls"][2]["V_test"]) == ([2], 465)
    assert (model["n"], model["without_suspect"]["n"]) == (3, 2)
    assert model["median"] / model["without_suspect"]["median"] == pytest.approx(160 / 155)


@pytest.mark.parametrize(
    "old, new, values, words",
    [
        ("rho_v [%]", "rho_v [%]", [0.0067, 0, 0.003], "only in plain fractions"),
        ("f_yv [MPa]", "f_yv [MPa]", [60, 65, 72], "only in ksi"),
        ("V_test [kN]", "V_test [N]", [155, 160, 170], "only in kN"),
        ("axial_load [kN]", "axial_load [N]", [300, 0, 200], "only in kN"),
        ("axial_load [kN]", "axial_load_ratio [%]", [0.1, 0.05, 0], "only in plain fractions"),
        ("V_test [kN]", "drift_test [%]", [0.01, 0.02, 0.015], "only in plain fractions"),
    ],
)
def test_a_column_that_fits_only_another_unit_is_questioned(old, new, values, words):
    (warning,) = read_table({k: v for k, v in SOUND.items() if k != old} | {new: values}).warnings
    assert f"column '{new}'" in warning
    assert words in warning


def test_batch_questions_it_on_the_terminal_and_changes_nothing(rcwall, tmp_path):
    slipped = SOUND | {"rho_v [%]": 0.0067}
    (tmp_path / "t.csv").write_text(f"{','.join(slipped)}\n{','.join(map(str, slipped.values()))}\n")
    run = rcwall("batch", tmp_path / "t.csv", "-o", tmp_path / "out.csv", "--model", "aci318")
    assert (run.exit_code, "0.0067 fit rho_v only in plain fractions" in run.stderr) == (0, True)
    assert batch(slipped, models="aci318").columns["rho_v [%]"][0] == pytest.approx(0.0067)


def test_the_known_faults_of_tans_table_and_planted_slips_are_found(wall_tests):
    table = with_tests(read_table(wall_tests / "tan_walls.csv"))
    found = screen(table)
    assert sum("exchanged" in s.reason for s in found if s.source.startswith(("G5,", "G6,"))) == 27
    assert ["base moment" in s.reason for s in found if "Lu et al (2018)" in s.source] == [True] * 4
    sound = planted_slips.passing(table)
    for slip in ("a force in N under kN", "a force ten times too large", "steel ratios as fractions under %"):
        count, caught, _ = planted_slips.planted(sound, slip)
        assert caught > 0.95 * count, slip
