"""A wall's note as a checking engineer reads it."""

import re

import pytest

from rcwall_sym import Calculation, Wall, assess
from rcwall_sym.notes import document as doc
from rcwall_sym.notes.output import render

GIVEN = {
    **{"length": "3 m", "thickness": "200 mm", "height": "9 m", "f_c": "30 MPa", "axial_load": "900 kN"},
    **{"rho_v": 0.005, "rho_h": 0.004, "f_yv": "500 MPa"},
}
MODELS = ["grammatikou", "aci318"]


@pytest.fixture(scope="module")
def assessment():
    return assess(Wall(**GIVEN), MODELS)


@pytest.fixture(scope="module")
def note(assessment):
    return assessment.document()


def test_inputs_are_grouped_and_have_symbols(note):
    text = render(note, ".md")
    assert re.search(r"\*\*Reinforcement\*\*.*\n.*\| \$\\rho_\{v\}\$ \| 0.5 % \| `rho_v` \| given", text)


def test_each_default_is_stated_once_and_the_weightiest_first(note, assessment):
    front = render(note, ".md").partition("## 4 ")[0]
    defaults = re.findall(r"^(\w+) is not given: taken as", "\n".join(assessment.assumptions), re.M)
    assert len(defaults) > 5
    assert [name for name in defaults if front.count(f"`{name}`") != 1] == []
    effects = re.findall(r"\| (?:([\d.]+) % on .*|none) \|$", front, re.M)
    shares = [float(share or 0) for share in effects]
    assert shares == sorted(shares, reverse=True)
    assert shares[0] > 1


def test_an_effect_is_what_giving_the_input_does(assessment):
    def main_results(found):
        results = [result for outcome in found.record.worked for result in outcome.results.items()]
        chosen = (r.at(0) for name, r in results if r.headline or name in ("strength", "shear_strength"))
        return [value.value for value in chosen if hasattr(value, "value")]

    before = main_results(assessment)
    after = [main_results(assess(Wall(**GIVEN, E_s=f"{modulus} GPa"), MODELS)) for modulus in (180, 220)]
    largest = max(abs(new / old - 1) for values in after for old, new in zip(before, values, strict=True))
    assert assessment.record.ranking(["E_s"])["E_s"].share == pytest.approx(largest, rel=1e-6)


def test_the_summary_charts_the_strengths(note, assessment):
    (chart,) = (block for block in note.blocks[0].blocks if isinstance(block, doc.BarChart))
    assert {model: row[1] for model, row in chart.rows.items()} == {
        model: pytest.approx(assessment[model]["strength"].m_as("N")) for model in MODELS
    }


def test_a_brief_note_keeps_results_checks_and_warnings(assessment, tmp_path):
    text = assessment.write(tmp_path / "wall.md", brief=True).read_text()
    assert "$$" not in text
    for part in ("Brief note", "Results of grammatikou", "Assumptions", "Warnings"):
        assert part in text
    calc = Calculation("W")
    calc.check(
        "Strain", calc.step("tastani.5b", eps_so=0.006, s_o="2 mm", h_cr="0.5 m", x_u="250 mm", d_w="0.8 m"), 1e-3
    )
    text = calc.write(tmp_path / "calc.md", brief=True).read_text()
    assert "$$" not in text
    assert "Check: Strain" in text


def test_the_terminal_warns_after_the_verdict_and_only_of_the_models_asked_for(rcwall):
    shown = rcwall("assess", "--example", "slender_flanged", "--model", "rcwall").output
    before, _, after = shown.partition("No demand is checked")
    assert "warning:" not in before
    assert "rcwall.shear" in after
    assert "ec8" not in after


def test_a_note_can_append_the_derivations_that_it_used(tmp_path):
    calc = Calculation("W")
    assert "None of the equations used" in calc.write(tmp_path / "calc.md", derivations=True).read_text()
    calc.step("tastani.5b", eps_so=0.006, s_o="2 mm", h_cr="0.5 m", x_u="250 mm", d_w="0.8 m")
    assert "$$" in calc.write(tmp_path / "calc.md", derivations=True).read_text().partition("Derivations")[2]
