import json
from pathlib import Path

import pytest

from rcwall_sym import Equation, InputError, Symbol, all_models, catalog
from rcwall_sym.files.baseline_file import read_baseline, write_baseline
from rcwall_sym.verify.cases.wall_moves import real_walls
from rcwall_sym.verify.regression.baseline import check_baseline, take_baseline

#: Never written again: it stands for the files that users hold. Values by a separate calculation.
VERSION_1 = Path(__file__).parent / "data" / "baseline_version_1.json"

CRUSHING = catalog["grammatikou.5"]


def own_formula(formula="0.5*sqrt(f_c*MPa)*length*thickness", unit="mm", force="N", extra=()):
    symbols = [
        Symbol("V", force, "shear strength", (0, 1e9)),
        Symbol("f_c", "MPa", "concrete strength", (5, 150)),
        *(Symbol(name, unit, name, (0.01, 50_000)) for name in ("length", "thickness")),
        *extra,
    ]
    return Equation("mine.shear", "Shear strength", f"V = {formula}", symbols=symbols)


def held(*equations):
    return check_baseline(read_baseline(VERSION_1), equations)


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("baseline") / "baseline.json"
    write_baseline(path, take_baseline([CRUSHING.variant("mine.5", replace={0.06: 0.08})]))
    return read_baseline(path)


def test_a_version_1_file_still_holds():
    report = held(catalog["tastani.5b"], own_formula())
    assert (report.failed, report.compared) == (False, 3)


def test_other_declared_units_move_nothing():
    assert not held(catalog["tastani.5b"], own_formula(unit="m", force="kN")).failed


def test_a_change_of_one_in_a_hundred_thousand_moves_the_equation_and_its_model():
    changed = own_formula("0.500005*sqrt(f_c*MPa)*length*thickness")
    report = held(catalog["tastani.5b"], changed)
    assert [(m.subject, m.count) for m in report.moved] == [
        ("mine.shear", 2),
        ("model mine.shear", 2),
    ]
    assert "+0.001 %" in str(report)


def test_a_value_that_is_lost_has_moved():
    (moved, *_) = held(own_formula("0.5*sqrt((f_c - 30*MPa)*MPa)*length*thickness")).moved
    assert "from 1000 kN to no value at f_c='25 MPa'" in str(moved)


def test_a_new_input_is_reported():
    rho_h = Symbol("rho_h", "", "steel ratio", (0, 0.05))
    report = held(own_formula("rho_h*f_c*length*thickness", extra=[rho_h]))
    assert "the baseline has no input rho_h" in str(report.moved[0])


def test_a_missing_equation_fails_and_an_extra_one_is_only_reported():
    report = held(own_formula())
    assert (report.missing, report.failed) == (["equation tastani.5b"], True)
    report = held(catalog["tastani.5b"], own_formula(), catalog["tastani.6b"])
    assert "equation tastani.6b" in report.extra
    assert not report.failed


def test_a_saved_baseline_holds_for_the_same_variant(saved):
    report = check_baseline(saved, [CRUSHING.variant("mine.5", replace={0.06: 0.08})])
    assert (report.failed, report.extra) == (False, [])
    assert "grammatikou" in saved.models
    assert "tastani" not in saved.models


def test_the_variant_is_in_force_in_the_stored_model(saved):
    report = check_baseline(saved, [CRUSHING.variant("mine.5", replace={0.85: 0.3})])
    moved = {(m.subject, m.result) for m in report.moved}
    assert {("model grammatikou", name) for name in ("V_R_SC", "strength", "mode")} <= moved
    assert ("model grammatikou", "theta_u") not in moved


def test_rival_variants_run_apart_and_one_that_no_model_can_take_is_stated():
    parent, k = catalog["tastani.5b"], Symbol("k", "", "a factor", (1, 2))
    variants = [parent.variant("a", 1.1 * parent.expr), parent.variant("b", k * parent.expr)]
    warnings = []
    baseline = take_baseline(variants, warnings.append)
    assert (list(baseline.equations), list(baseline.models)) == (["a", "b"], ["tastani+a"])
    assert "tastani+b is left out" in warnings[0]


@pytest.mark.parametrize("model", [model for model in all_models().values() if model.sources], ids=lambda m: m.name)
def test_a_model_is_passed_over_only_for_equations_that_it_never_takes(model):
    used = model(real_walls(model.name, 3)).equations.values()
    assert len(used) > 20
    assert [part.id for e in used for part in (e, *e.definitions) if not model.may_use([part])] == []
    assert model.may_use([next(iter(used)).variant("mine").variant("again")])
    assert not model.may_use([catalog["tastani.5b"].variant("mine")])


def test_two_equations_of_one_id_are_refused():
    with pytest.raises(InputError, match=r"two equations have the id 'mine\.shear'"):
        held(own_formula(), own_formula())


def test_only_a_json_name_is_written(saved, tmp_path):
    (script := tmp_path / "variant.py").write_text("kept")
    with pytest.raises(InputError, match=r"ends in \.json"):
        write_baseline(script, saved)
    assert script.read_text() == "kept"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows(encoding, tmp_path):
    (path := tmp_path / "b.json").write_text(VERSION_1.read_text(), encoding, newline="\r\n")
    assert read_baseline(path) == read_baseline(VERSION_1)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"walls": [', '"walls": ', "line .* is not valid JSON"),
        ('"rcwall baseline"', '"other"', "is no baseline"),
        ('"format_version": 1', '"format_version": 2', "upgrade rcwall-sym"),
        ('"models"', '"modles"', "models is missing"),
        ('"mine.shear": {\n      "inputs"', '"tastani.5b": {"inputs"', "stands twice"),
        ("[25, 36]", "[25]", "mine.shear/inputs/f_c/values has 1 items: expected 2"),
        ("[25, 36]", '[25, "36"]', "holds '36': expected a finite number"),
        ("[25, 36]", "[25, NaN]", "holds nan"),
        ("[25, 36]", "[25, null]", "f_c has a null"),
        ('"unit": "MPa", ', "", "f_c/unit is missing"),
        ('"length": "2000 mm"', '"length": 2000', "wall 1: length"),
    ],
)
def test_a_damaged_file_is_refused_with_the_place(old, new, message, tmp_path):
    text = VERSION_1.read_text()
    assert old in text
    (path := tmp_path / "b.json").write_text(text.replace(old, new))
    with pytest.raises(InputError, match=message):
        read_baseline(path)


def test_an_empty_baseline_cannot_pass(tmp_path):
    document = json.loads(VERSION_1.read_text()) | {"equations": {}, "models": {}}
    (path := tmp_path / "b.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match="equations is empty"):
        read_baseline(path)
