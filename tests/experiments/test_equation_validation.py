import json

import numpy as np
import pytest

from rcwall_sym import Categorical, Coefficient, Equation, InputError, Symbol, calibrate, validate

SYMBOLS = [
    Symbol("V", "N", "force", (1e3, 1e7)),
    Symbol("v", "MPa", "stress", (1, 10)),
    Symbol("A", "mm**2", "area", (1e3, 1e6)),
    Categorical("confined", "whether it is confined"),
]
FORCE = Equation(
    "mine.force",
    "Force",
    'V = k*v*A*Piecewise((2, confined == "yes"), (1, True))',
    symbols=[*SYMBOLS, Coefficient("k", 1.0)],
    requires=["v <= 50*MPa"],
)
TABLE = """Name,v [MPa],A [cm2],CONFINED,V [kN],note
a,2,100,no,30,
b,2,100,Yes,40,
c,20,100,0,400,out of range
d,60,100,no,600,impossible
e,2,100,maybe,30,
f,2,100,no,,
g,2,100,no,-30,
h,2,100,no,30,a repeat
"""
VARIANT = """from rcwall_sym import Coefficient, catalog
mine = catalog["aci318.drift_capacity.us"].variant("mine.drift", replace={50: Coefficient("c_1", 50)})
"""


@pytest.fixture
def table(tmp_path):
    (tmp_path / "tests.csv").write_text(TABLE)
    return tmp_path / "tests.csv"


def test_a_table_without_the_results_column_is_told_how_to_name_another(table):
    force = Equation("mine.F", "Force", "F = v*A", symbols=[*SYMBOLS, SYMBOLS[0].changed(name="F")])
    with pytest.raises(InputError, match=r"(?s)no column 'F'.*with --measured"):
        validate(table, equation=force)
    with pytest.raises(InputError, match="no column 'top'") as named:
        validate(table, equation=force, measured="top")
    assert "--measured" not in str(named.value)


def test_an_equation_meets_its_own_arguments_with_every_row_accounted_for(table, tmp_path):
    report = validate(table, equation=FORCE, measured="V")
    found = report.to_dict()["equations"]["mine.force"]
    assert [test["ratio"] for test in found["tests"]] == [1.5, 1, 2, 1.5]
    assert (found["n"], found["median"], found["with_warnings"]) == (4, 1.5, 1)
    words = ["needs v <= 50", "expected one of no, yes", "V is missing", "not a positive number"]
    assert [word in entry["reason"] for word, entry in zip(words, found["rejected"], strict=True)] == [True] * 4
    assert [(entry.row, entry.name) for entry in report.suspect] == [(9, "h")]
    assert found["without_suspect"]["n"] == 3
    assert "Not a published equation" in report.write(tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "options, message",
    [
        ({"measured": "force"}, "there is no column 'force'"),
        ({"measured": "v"}, "is an argument of"),
        ({"measured": "V [kip]"}, "both 'kN' and 'kip'"),
        ({"measured": "V", "models": "aci318"}, "both given"),
        ({"measured": "V", "equation": ()}, "needs an equation"),
    ],
)
def test_what_cannot_be_compared_is_refused(table, options, message):
    with pytest.raises(InputError, match=message):
        validate(table, **{"equation": FORCE} | options)


def test_a_measured_column_in_another_unit_is_questioned():
    columns = {"v [MPa]": [2, 3], "A [m2]": 0.5, "confined": False, "test [N]": [1100, 1600]}
    assert "check the units" in validate(columns, equation=FORCE, measured="test").warnings[-1]


def test_lower_bounds_neither_drag_a_fit_down_nor_are_dropped():
    random, count = np.random.default_rng(0), 600
    v = random.uniform(1, 10, count)
    true, limit = 1.5 * v * random.lognormal(0, 0.25, count), 1.5 * v * random.uniform(0.8, 1.4, count)
    columns = {"v [MPa]": v, "A [mm2]": 1000, "confined": "no", "V [kN]": np.minimum(true, limit)}
    columns |= {"source": np.arange(count) % 30}
    done = calibrate(FORCE, columns | {"stopped_early": true > limit}, measured="V", folds=2)
    estimate = done.coefficients["k"]
    assert 1.4 < estimate.low < 1.5 < estimate.high < 1.6
    assert (done.held_out.median, done.held_out.scatter) == pytest.approx((1, 0.25), abs=0.03)
    assert calibrate(FORCE, columns, measured="V", folds=2).coefficients["k"].high < 1.45


def test_acis_drift_capacity_is_validated_and_refitted_on_the_untouched_workbook(rcwall, wall_tests, tmp_path):
    from python_calamine import CalamineWorkbook

    workbook = wall_tests / "drift_capacity.xlsx"
    rows = np.array(CalamineWorkbook.from_path(workbook).get_sheet_by_name("Sheet2").to_python()[1:])
    slenderness, stress, measured = rows[:, [0, 1, -1]].astype(float).T
    options = ("--map", "drift", "--measured", "Ultimate_drift", "--json")
    (tmp_path / "mine.py").write_text(VARIANT)
    fit = json.loads(rcwall("calibrate", tmp_path / "mine.py", workbook, *options, "--folds", 2).stdout)
    both = ("--equation", "aci318.drift_capacity.us", "--equation", tmp_path / "mine_fitted.py")
    found = json.loads(rcwall("validate", workbook, *both, *options).stdout)
    for id, divisor in (("aci318.drift_capacity.us", 50), ("mine.drift", fit["coefficients"]["c_1"]["value"])):
        by_hand = measured / np.maximum(4 - slenderness / divisor - stress / 8, 1.5)
        np.testing.assert_allclose([test["ratio"] for test in found["equations"][id]["tests"]], by_hand)
    assert fit["fitted"]["scatter"] < fit["before"]["scatter"] == pytest.approx(0.16, abs=0.005)
    assert found["assumed"] == fit["assumed"] != []


def test_a_report_gives_its_warnings_in_its_own_units(table, tmp_path):
    report = validate(table, equation=FORCE, measured="V")
    text = report.write(tmp_path / "report.md", units="US").read_text(encoding="utf-8")
    assert "145 psi to 1450 psi, with v = 2901 psi" in text
