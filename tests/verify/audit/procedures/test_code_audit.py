"""The audit of a code from walls that pass, on a small code whose faults are planted."""

import pytest

from rcwall_sym import Clause, Code, InputError, Result, Term, Wall, audit_model, codes
from rcwall_sym.design.engine import check_walls
from rcwall_sym.verify.wall_search.editions import edition_named

# Past a shear stress of 0.3 MPa, the steel counts three times.
ODD = Code(
    "odd_rules",
    "Odd rules",
    terms=[
        Term("v", "Shear stress", "V_Ed/(length*thickness)"),
        Term(
            "V_r",
            "Resistance",
            {"v > 0.3*MPa": "3*rho_h*f_yh*length*thickness", "True": "rho_h*f_yh*length*thickness/9"},
        ),
    ],
    clauses=[Clause("Shear", "1", "V_Ed <= V_r"), Clause("Share", "2", "rho_v >= rho_h")],
)
MESH = "2 curtains of 10 mm at 200 mm"
WALL = {"length": "4 m", "thickness": "250 mm", "height": "12 m", "f_c": "30 MPa", "f_yv": "500 MPa"}
LOADS = [{"name": name, "N": "900 kN", "M": "0 kNm", "V": V} for name, V in (("a", "330 kN"), ("b", "-320 kN"))]


@pytest.fixture(scope="module")
def audit():
    steel = {"web_vertical": MESH, "web_horizontal": MESH, "clear_cover": "30 mm"}
    return audit_model(ODD, walls=Wall(**WALL, **steel, loads=LOADS))


def test_a_wall_that_passes_under_more_shear_comes_first_and_once(audit):
    first = audit.leading[0]
    assert (first.kind, first.result, first.severity) == ("verdict improves", "Shear", "high")
    assert first.as_dict()["verdicts"] == ["fails", "passes"]
    assert "v > 0.3*MPa comes to hold" in first.explanation
    assert sum(finding.why.key == first.why.key for finding in audit.leading) == 1


def test_a_minimum_that_grows_with_the_drawn_steel_ranks_low(audit):
    shares = [finding for finding in audit.findings if finding.result == "Share"]
    assert {finding.input for finding in shares} == {"web_horizontal.diameter", "web_horizontal.spacing"}
    assert {(finding.severity, finding.verdicts) for finding in shares} == {("low", ("fails", "passes"))}


def test_check_repeats_the_verdicts_of_the_saved_walls(audit, tmp_path):
    checked = check_walls([Wall.load(path) for path in audit.write_walls(tmp_path)], codes=[ODD])
    assert list(checked.verdicts) == [verdict for finding in audit.findings for verdict in finding.verdicts]


def test_a_users_code_is_audited_from_designed_walls(tmp_path):
    found = audit_model(ODD, walls=2)
    assert (found.starts["odd_rules"].source, found.starts["odd_rules"].passing) == ("designed", 2)
    assert "What matters most" in found.write(tmp_path / "audit.md").read_text(encoding="utf-8")


def test_the_first_page_keeps_lesser_findings_apart(audit, tmp_path):
    page = audit.write(tmp_path / "audit.md").read_text(encoding="utf-8").partition("Findings in")[0]
    weighty, _, lesser = page.partition("nothing else of weight")
    assert "passes the code with more shear" in weighty and "Share" not in weighty and "Share" in lesser


def test_the_witness_is_on_its_plot(audit):
    curve, *_, witness, _ = audit.leading[0].plot.series
    assert set(zip(witness.x, witness.y, strict=True)) <= set(zip(curve.x, curve.y, strict=True))


def test_clauses_behind_one_named_condition_have_one_cause():
    terms = [
        Term("is_high", "the shear is high", "greatest_in_wall(V_Ed > 400*kN)"),
        Term("is_tied", "Tied", "is_high"),
    ]
    clauses = [Clause(name, "1", "V_Ed <= 340*kN", applies="not is_tied") for name in ("First", "Second")]
    found = audit_model(Code("gated", "Gated", terms=terms, clauses=clauses), walls=Wall(**WALL, loads=LOADS))
    (finding,) = (finding for finding in found.leading if finding.kind == "verdict improves")
    assert "V_Ed > 400*kN comes to hold" in finding.explanation


def test_a_least_resistance_that_falls_is_not_blamed_on_one_that_rises():
    terms = [Term("V_c", "Crushing", "0.02*f_c*length*thickness"), Term("V_s", "Sliding", "1000*kN*30*MPa/f_c")]
    results = [Result("shear_resistance", name, "resistance") for name in ("V_c", "V_s")]
    code = Code("two", "Two", terms=terms, results=results, clauses=[Clause("Shear", "1", "V_Ed <= Min(V_c, V_s)")])
    found = audit_model(code, walls=Wall(**WALL, loads=LOADS), result="design_shear_resistance")
    (finding,) = (finding for finding in found.findings if (finding.kind, finding.input) == ("weakens", "f_c"))
    assert "V_s" in finding.explanation and "V_c" not in finding.explanation


def test_editions_are_named_by_words():
    assert (
        edition_named(codes["aci318"], "2025 ordinary").selects == 'aci_edition == "2025" and wall_type == "ordinary"'
    )
    with pytest.raises(InputError, match="no edition 'DCX'"):
        edition_named(codes["ec8"], "DCX")
