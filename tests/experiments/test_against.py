import json
import re
from pathlib import Path

import numpy as np
import pytest

from rcwall_sym import Clause, Code, InputError, Wall, audit_against, check, compare_costs, read_table
from rcwall_sym.api.designed_walls import Choice
from rcwall_sym.experiments.against import margins
from rcwall_sym.experiments.against.designed import Specimens
from rcwall_sym.experiments.against.shares import SHARED, Share, wilson
from rcwall_sym.experiments.against.strengths import at_mean_strengths
from rcwall_sym.experiments.predictions import DRIFT, result_of
from rcwall_sym.experiments.resampling import programmes_of
from rcwall_sym.models.model import all_models
from rcwall_sym.verify.cases.building_walls import building_walls

OFFICE = """
from rcwall_sym import Clause, Code, Symbol
CODE = Code("lax", "Lax rules", keys=[Symbol("k_lax", "", "factor on the shear", (1, 1.2))], clauses=[
    Clause("Crushing", "1", "k_lax*Abs(load_V) <= 0.8*sqrt(f_c*MPa)*length*thickness"),
    Clause("Bending", "2", "Abs(load_M) <= 0.5*length*(load_N + rho_v*f_yv*length*thickness)"),
    Clause("Web steel", "3", "rho_h >= 0.001"),
])
"""
CRUSHING = Code("crushing", "Crushing alone", clauses=[Clause("Crushing", "1", "V_Ed <= 0.5*MPa*length*thickness")])


def wall(name, **changes):
    keys = {
        **{"length": "3 m", "thickness": "300 mm", "height": "9 m", "f_c": "30 MPa", "clear_cover": "30 mm"},
        **{"f_yv": "500 MPa", "f_yh": "500 MPa", "f_y_hoop": "500 MPa", "boundary_length": "600 mm"},
        **{"web_vertical": "2 curtains of 10 mm at 200 mm", "web_horizontal": "2 curtains of 16 mm at 100 mm"},
        **{"end_bars": "10 x 16 mm", "hoops": "10 mm at 75 mm", "hoop_legs_along": 2, "hoop_legs_across": 5},
        **{"behaviour_factor": 1.5, "period": "0.6 s", "ground_type": "B", "spectrum_type": "1", "a_g": "0.2 g"},
        "loads": [{"name": "E", "N": "1500 kN", "M": "2400 kN*m", "V": "400 kN", "displacement": "40 mm"}],
    }
    return Wall(name=name, **keys | changes)


def test_generated_forces_follow_the_stated_rules():
    walls = building_walls(6)
    assert building_walls(2, skip=4) == walls[4:] != building_walls(2, 1, skip=4)
    for own, halved in zip(walls, building_walls(6, behaviour_factor=6), strict=True):
        given = own.values
        (more, less), T = given["loads"], given["period"]
        floors = 3000.0 * np.arange(1, given["storeys"] + 1)
        S_a = 1.2 * given["a_g"] * min(1 + 1.5 * T / 0.15, 2.5, 2.5 * 0.5 / T, 2.5 * 0.5 * 2 / T**2)
        assert more["displacement"] == pytest.approx(1.566 * S_a * (T / 2 / np.pi) ** 2, abs=0.06)
        assert more["M"] / more["V"] == pytest.approx((floors**2).sum() / floors.sum(), rel=0.01)
        assert (less["M"], less["V"]) == (-more["M"], -more["V"])
        assert less["N"] / more["N"] == pytest.approx(0.9 / 1.1, rel=0.01)
        assert halved.values["loads"][0]["V"] == pytest.approx(more["V"] / 2, abs=1000)


def test_mean_strengths_keep_the_axial_load_and_the_shear_span():
    (mean,) = at_mean_strengths(wall("W"))
    wanted = {"f_c": 38, "f_yv": 575, "f_yh": 575, "axial_load": 1.5e6, "shear_span": 6000, "anchorage_length": 800}
    assert {key: mean.values[key] for key in wanted} == pytest.approx(wanted)
    assert mean.values["seismic_detailing"] == "yes"


def test_walls_in_us_units_are_the_metric_ones_rounded():
    for metric, own in zip(building_walls(4), building_walls(4, units="US"), strict=True):
        assert own.values["thickness"] / 25.4 == pytest.approx(round(metric.values["thickness"] / 25.4))
        assert own.values["loads"][0]["M"] == pytest.approx(metric.values["loads"][0]["M"], rel=0.1)


def test_an_edition_is_chosen_by_its_name_or_by_words():
    assert Choice.of("ec8", "DCH").keys == Choice.of("ec8-dch").keys == {"ductility_class": "DCH"}
    assert Choice.of("aci318", "2025").keys["aci_edition"] == Choice.of("aci318-25").keys["aci_edition"] == "2025"


def test_the_margins_follow_the_stated_rules():
    specimens = Specimens(CRUSHING, [wall("W", behaviour_factor=3, period="0.25 s")])
    (mean,), model = specimens.cases, all_models()["ec8_3"]
    found, own = margins.margins_of(model, specimens.array, specimens.q).kinds, model(mean).values
    # Against the force at yield, though this model gives none: 1 + (3 - 1)*0.5/0.25 = 5.
    assert found[margins.SHEAR] == pytest.approx(
        own("shear_strength") / all_models()["grammatikou"](mean).values("V_y")
    )
    assert found[margins.DUCTILITY] == pytest.approx(own("theta_u") / own("theta_y") / 5)


def test_the_interval_holds_nine_in_ten_series_of_walls():
    from scipy.stats import binomtest

    assert wilson(7, 40) == pytest.approx(tuple(binomtest(7, 40).proportion_ci(0.9, "wilson")), abs=1e-4)
    random, reserves = np.random.default_rng(0), np.linspace(-1, 3, 4000)
    share = Share.of(reserves < 0, reserves)
    errors = SHARED**0.5 * random.normal(size=(500, 1)) + (1 - SHARED) ** 0.5 * random.normal(size=(500, 4000))
    simulated = (errors > reserves).mean(axis=1)
    assert (share.share, share.expected) == pytest.approx((0.25, simulated.mean()), abs=0.02)
    assert share.interval == pytest.approx(np.quantile(simulated, [0.05, 0.95]), abs=0.03)


@pytest.mark.parametrize(
    ("file", "column_map", "result", "measured"),
    [("tan_walls.xlsx", "tan", "strength", "V_test"), ("tahaei_backbones.xlsx", "tahaei", DRIFT, "drift_test")],
)
def test_a_series_of_tests_shares_no_more_of_the_error_than_the_interval_takes(
    wall_tests, file, column_map, result, measured
):
    walls = read_table(wall_tests / file, column_map=column_map).walls
    errors = np.log(walls.columns[measured] / result_of(all_models()["ec8_3"](walls), result))
    known = np.isfinite(errors)
    errors, series = errors[known], programmes_of(walls.view().source[known])
    # The intraclass correlation, by a one-way analysis of variance.
    sizes, count = np.bincount(series), len(errors)
    means = np.bincount(series, errors) / sizes
    within = ((errors - means[series]) ** 2).sum() / (count - len(sizes))
    between = ((sizes * (means - errors.mean()) ** 2).sum() - (len(sizes) - 1) * within) / (
        count - sizes @ sizes / count
    )
    assert 0.4 < between / (between + within) <= SHARED


def test_the_errors_are_those_of_the_validation_page():
    page = (Path(__file__).parents[2] / "docs" / "validation.md").read_text(encoding="utf-8")
    rows = {"grammatikou": "grammatikou, after yield", "rcwall": "rcwall, form held out too"}
    for heading, errors, names in (
        ("## Peak strength", margins.STRENGTH_ERRORS, {}),
        ("## Drift of whole walls", margins.DRIFT_ERRORS, rows),
    ):
        for model, stored in errors.items():
            row = rf"^\| {names.get(model, model)} \| \d+ \| ([\d.]+) .*?\| ([\d.]+) "
            assert tuple(map(float, re.search(row, page[page.index(heading) :], re.M).groups())) == stored, model


def test_walls_outside_a_models_range_are_counted_apart_and_refused_ones_not_at_all():
    weak = {"web_horizontal": "2 curtains of 6 mm at 400 mm", "end_bars": "10 x 32 mm"}
    bare = dict.fromkeys(("hoops", "hoop_legs_along", "hoop_legs_across"))
    slender = [{"name": "E", "N": "1500 kN", "M": "2400 kN*m", "V": "150 kN", "displacement": "40 mm"}]
    walls = [wall("sound"), wall("weak", **weak), wall("slender", height="24 m", loads=slender, **bare)]
    specimens = Specimens(CRUSHING, walls)
    found = specimens.asked(all_models()["grammatikou"])
    assert [(share.count, share.n) for share in found.shares] == [(1, 3), (1, 2), (0, 1)]
    assert (found.n, found.brittle_share) == (3, 1 / 3)
    assert (found.witness.name, found.witness.kind, found.witness.clause) == ("weak", margins.SHEAR, "Crushing")
    confined = specimens.asked(all_models()["tastani"])
    assert (confined.shares.answered.n, confined.brittle_share, sum(confined.refused.values())) == (2, 0, 1)


def test_a_wall_that_fails_in_shear_is_brittle_without_a_drift():
    weak = wall("weak", web_horizontal="2 curtains of 6 mm at 400 mm", end_bars="10 x 32 mm")
    specimens = Specimens(CRUSHING, [wall("sound"), weak])
    assert np.isnan(all_models()["asce41"](specimens.array).values("drift_at_failure")).tolist() == [False, True]
    found = specimens.asked(all_models()["asce41"])
    assert (found.refused, found.first_failures[margins.SHEAR]) == ({}, 1)


@pytest.mark.parametrize(
    ("applies", "clause"),
    [("height > length", "Core length"), ("height < length", "Core length, which does not apply")],
)
def test_a_short_core_is_too_little_confinement(applies, clause):
    rules = [Clause("Hoops", "2", "hoop_volume_ratio >= 0.001")]
    rules.append(Clause("Core length", "3", "core_length >= 0.1*length", applies=applies))
    heavy = [{"name": "E", "N": "9000 kN", "M": "2400 kN*m", "V": "400 kN", "displacement": "40 mm"}]
    specimens = Specimens(CRUSHING.revised("hooped", "Hooped", clauses=rules), [wall("W", loads=heavy, a_g="0.4 g")])
    (cause,) = specimens.asked(all_models()["tastani"]).clauses
    assert cause == {"kind": margins.CONFINEMENT, "mode": margins.SHORT_CORE, "clause": clause, "count": 1}


def test_tested_walls_are_split_by_the_shear_rules():
    code = CRUSHING.revised("with_steel", "With steel", clauses=[Clause("Web steel", "2", "rho_h >= 0.002")])
    # The ultimate moment is near 170 kNm: 0.3 MPa over a span of 4 m, and 1.1 MPa over 1 m.
    rows = [(4, 0.003, "shear"), (4, 0.003, "flexure"), (4, 0.003, "shear-flexure"), (4, 0.003, "sliding")]
    rows += [(4, 0.001, "flexure"), (1, 0.003, "shear"), (4, 0.003, None)]
    same = {"length [m]": 1, "thickness [mm]": 150, "f_c [MPa]": 30, "rho_v": 0.005, "axial_load [kN]": 0}
    same |= {"f_yv [MPa]": 500, "f_yh [MPa]": 500}
    columns = dict(zip(("shear_span [m]", "rho_h", "mode_test"), map(list, zip(*rows, strict=True)), strict=True))
    table = read_table(columns | {key: [value] * len(rows) for key, value in same.items()})
    (found,) = audit_against(code, tests=table).tests
    assert (found.meet.count, found.meet.n, found.after_yield) == (2, 4, 1)
    assert (found.break_them.count, found.break_them.n, found.unchecked) == (1, 2, {"no failure mode": 1})


def test_a_users_code_is_held_against_a_model(rcwall, tmp_path):
    (code := tmp_path / "lax.py").write_text(OFFICE)
    words = ("--against", "grammatikou", "--samples", 4, "--save-walls", tmp_path, "-o", tmp_path / "report.md")
    run = rcwall("audit", "--model", code, *words, "--json")
    found = json.loads(run.stdout)["against"]["grammatikou"]
    assert found["n"] == 4 == found["in_range"]["n"] + found["extrapolated"]["n"] + sum(found["refused"].values())
    assert found["brittle_share"] == found["answered"]["count"] / found["answered"]["n"]
    assert check(tmp_path / "grammatikou-designed.toml", code=code).passed
    assert Wall.load(tmp_path / "grammatikou-mean.toml").values["name"] == found["witness"]["name"]
    assert "no fault of the code" in (tmp_path / "report.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("audit --against grammatikou", "takes one code"),
        ("audit --model ec8 --against gramatikou", "there is no model"),
        ("audit --model ec8 --against rcwall --result Shear", "--result does not go with"),
        ("audit --model ec8 --map tan", "--against TABLE"),
        ("audit --model ec8-dch --against rcwall --edition DCM", "names an edition already"),
        ("audit --model ec8 --against rcwall --units cgs", "expected SI or US"),
        ("compare ec8 --cost", "two codes"),
        ("compare ec8 aci318 --samples 3", "--cost"),
    ],
)
def test_a_muddled_command_is_refused(rcwall, words, message):
    run = rcwall(*words.split())
    assert run.exit_code == 2 and message in run.output


def test_the_cost_of_a_stricter_code_and_its_clauses():
    def code(name, steel, thickness):
        rules = {"Web steel": f"rho_h >= {steel}", "Thickness": f"thickness >= {thickness}*mm"}
        return Code(name, name, clauses=[Clause(label, "1", rule) for label, rule in rules.items()])

    own = Wall(length="3 m", thickness="300 mm", height="9 m", f_c="30 MPa", name="W")
    mild, strict = code("mild", 0.002, 160), code("strict", 0.006, 240)
    found = compare_costs(mild, strict, own)
    first, second = found.walls["W"]
    assert (first.least_thickness, second.least_thickness) == (175, 250)
    assert second.deciding["thickness"] == ["Thickness"] and second.deciding["horizontal web bars"] == ["Web steel"]
    # 0.4 % more of 8.1 m³ is 254 kg. Bars come in sizes.
    assert second.steel_mass - first.steel_mass == pytest.approx(254, rel=0.15)
    assert json.loads(json.dumps(found.as_dict()))["steel"]["more"] == 1
    assert "same forces" in found._repr_html_()
    in_us = compare_costs(mild, strict, own.replace(units="US")).as_dict()
    assert in_us["walls"][0]["second"]["least_thickness"] == {"value": pytest.approx(10), "unit": "in"}
    assert in_us["steel"]["unit"] == "lb"
    with pytest.raises(InputError, match="given twice"):
        compare_costs(mild, mild)
