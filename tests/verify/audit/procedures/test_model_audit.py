"""The audit of whole models: known anomalies, planted ones, and witnesses that replay."""

import json
import tomllib

import pytest

from rcwall_sym import Equation, InputError, Q, Symbol, Wall, all_models, assess, catalog
from rcwall_sym.api.audit_of_models import audit_model
from tests.depth import THOROUGH
from tests.verify.audit.procedures.faults import faults

thorough_only = pytest.mark.skipif(not THOROUGH, reason="a long run, for the thorough profile")

CHAIN = """
from rcwall_sym import Equation, Symbol

S = [
    Symbol("length", "mm", "length", (500, 20000)),
    Symbol("thickness", "mm", "thickness", (50, 1000)),
    Symbol("f_c", "MPa", "concrete strength", (10, 100)),
    Symbol("rho_h", "", "horizontal steel ratio", (0, 0.05)),
    Symbol("V_Ed", "kN", "design shear", (0, 1e5)),
    Symbol("k", "", "brittleness factor", (0, 1)),
    Symbol("V_r", "kN", "shear resistance", (0, 1e5)),
    Symbol("u", "", "utilisation in shear", (0, 100)),
]
check = Equation("mine.check", "Shear check", "u = V_Ed/V_r", symbols=S)
shear = Equation("mine.shear", "Shear", "V_r = k*(0.04*f_c + 100*MPa*rho_h)*length*thickness", symbols=S)
factor = Equation("mine.k", "Factor", "k = Piecewise((1, f_c <= 45*MPa), (0.8, True))", symbols=S)
"""


SLENDER = """length=4 m; thickness=300 mm; height=24 m; shear_span=16.5 m; f_c=30 MPa; axial_load=2800 kN; rho_v=0.35 %;
f_yv=500 MPa; rho_h=0.25 %; boundary_length=850 mm; rho_b=1.4 %; V_Ed=1000 kN; M_Ed=10000 kNm; ductility_class=DCH"""
PRESSED = """length=2300 mm; thickness=160 mm; shear_span=3840 mm; f_c=32 MPa; axial_load=3533 kN; rho_v=0.36 %;
rho_h=0.33 %; f_yv=400 MPa; boundary_length=160 mm; boundary_width=510 mm; rho_b=1.4 %"""


def around(text):
    """The quick run starts from a wall near the anomaly. The long one must find it among generated walls."""
    return None if THOROUGH else wall_of(text)


def wall_of(text):
    return Wall(**dict(item.strip().split("=") for item in text.split(";")))


def only(audit, kind, result, name):
    return [f for f in audit.findings if (f.kind, f.result, f.input) == (kind, result, name)]


def test_more_shear_passes_diagonal_tension():
    audit = audit_model("ec8", result="Diagonal tension", walls=wall_of(SLENDER))
    found = only(audit, "verdict improves", "Diagonal tension", "V_Ed")[0]
    assert {"ec8.5.49", "ec8.slender_tension"} <= set(found.cause)
    assert found.origin == "source"
    walls = [Wall(**inputs) for inputs in found.witness]
    assert walls[0].V_Ed < walls[1].V_Ed < 1.02 * walls[0].V_Ed
    # The code changes formula at M/(V l) = 2.
    assert (walls[0].M_Ed / walls[0].V_Ed / walls[0].length).m_as("") == pytest.approx(2, rel=0.02)
    checks = [all_models()["ec8"](wall).checks_at(0) for wall in walls]
    assert [c.passed for own in checks for c in own if c.label == "Diagonal tension"] == [False, True]


def test_a_drift_at_a_failure_by_yield_is_said_to_be_no_capacity():
    squat = wall_of(PRESSED).replace(shear_span="1800 mm", axial_load="500 kN", rho_b="2.5 %")
    findings = audit_model("grammatikou", result="drift_at_failure", walls=squat).findings
    is_early = [
        any(assess(Wall(**w), "grammatikou")["grammatikou"]["ductility_at_failure"] <= 1 for w in f.witness)
        for f in findings
    ]
    assert any(is_early) and is_early == ["no drift capacity" in f.explanation for f in findings]


def test_stronger_concrete_slides():
    falls = only(audit_model("ec8", result="sliding", walls=around(PRESSED)), "weakens", "sliding", "f_c")
    found = next(finding for finding in falls if finding.origin == "source")
    assert found.cause[0] == "ec8.5.54"
    assert "xi" in found.explanation
    before, after = (assess(Wall(**inputs), "ec8")["ec8"]["sliding"] for inputs in found.witness)
    assert (after / before).m_as("") - 1 == pytest.approx(found.size)
    assert found.size < -0.3
    assert 0.05 < found.share <= 1


def test_stronger_concrete_gives_less_displacement():
    wall = Wall(
        **{"length": "2200 mm", "thickness": "200 mm", "shear_span_ratio": 0.67, "f_c": "33 MPa"},
        **{"rho_v": 0.0038, "rho_h": 0.0101, "f_yv": "550 MPa", "boundary_length": "360 mm", "rho_b": 0.036},
    )
    audit = audit_model("massone.fa2", result="Delta_loss", walls=None if THOROUGH else wall)
    found = only(audit, "less deformation", "Delta_loss", "f_c")[0]
    assert (found.why.rule, found.origin) == ("lasting loss", "reading")
    assert found.size < -0.95
    if not THOROUGH:
        assert all(Q("33 MPa") <= Q(inputs["f_c"]) <= Q("34 MPa") for inputs in found.witness)


def test_a_clean_model_has_no_fall_and_says_where_it_stops():
    audit = audit_model("barda", walls=10, result=None)
    assert not [f for f in audit.findings if f.kind == "weakens" and f.result == "shear_strength"]
    refusal = next(f for f in audit.findings if f.kind == "refusal" and f.input == "shear_span_ratio")
    assert [bool(assess(Wall(**inputs), "barda").skipped) for inputs in refusal.witness] == [False, True]


def test_a_variant_is_named_as_the_cause_with_its_branch():
    parent = catalog["barda.shear"]
    variant = parent.variant("mine.barda", f"({parent.written})*Piecewise((1, f_c < 41.3*MPa), (0.9, True))")
    found = only(audit_model("barda", variants=variant, walls=10), "jump", "shear_strength", "f_c")[0]
    assert (found.cause[0], found.origin) == ("mine.barda", "yours")
    assert "f_c < 41.3*MPa gives way" in found.why.branch
    assert found.size == pytest.approx(-0.1, abs=0.01)
    assert found.plot.series[1].style == "jump"


def test_a_chain_from_the_command_line_replays(rcwall, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "chain.py").write_text(CHAIN, encoding="utf-8")
    run = rcwall("audit", "--model", "chain.py", "--samples", 30, "--json", "--save-walls", "walls", "-o", "a.html")
    assert run.exit_code == 0, run.output
    findings = json.loads(run.stdout)["findings"]
    assert {f["input"] for f in findings} == {"f_c"}
    assert {f["cause"][0] for f in findings} == {"mine.k"}
    drop = next(f for f in findings if f["kind"] == "weakens")
    assert (drop["model"], drop["result"]) == ("mine.check", "V_r")
    flip = next(f for f in findings if f["kind"] == "verdict worsens")
    for letter, inputs, status in zip("ab", flip["witness"], (0, 1), strict=True):
        path = tmp_path / "walls" / f"mine.check-{flip['rank']}{letter}.toml"
        assert tomllib.loads(path.read_text(encoding="utf-8")) == inputs
        assert rcwall("assess", path, "--model", "mine.check", "--variant", "chain.py").exit_code == status
    assert "<svg" in (tmp_path / "a.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--model", "ec9"], "there is no model 'ec9'"),
        (["--model", "barda", "--result", "strenght", "--samples", "1"], "no numeric result or check 'strenght'"),
        (["--result", "strength"], "expected --model NAME"),
        (["tastani", "--model", "ec8"], "both given"),
    ],
)
def test_bad_input(rcwall, words, message):
    run = rcwall("audit", *words)
    assert run.exit_code == 2
    assert message in run.output


def test_a_chain_names_an_input_that_nothing_gives():
    symbols = [Symbol("theta", "", "drift capacity", (0, 1)), Symbol("thicknes", "mm", "a slip", (1, 900))]
    chain = Equation("mine.drift", "Drift", "theta = thicknes/m", symbols=symbols)
    with pytest.raises(InputError, match=r"takes thicknes: expected a wall key.*thickness"):
        audit_model("mine.drift", variants=chain)


@thorough_only
def test_nine_in_ten_planted_faults_are_found():
    assert sum(fault.is_found() for fault in faults(40)) >= 36
