"""The notes of `check`, made from a small code of a user's, whose numbers are worked by hand."""

import re

import pytest
from openpyxl import load_workbook

from rcwall_sym import Clause, Code, Computed, Evidence, Symbol, Term, Wall, check
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.files.example_walls import example_wall
from rcwall_sym.notes.document import Elevation, UtilisationMap, walk
from rcwall_sym.notes.figures.canvas import Words
from rcwall_sym.notes.figures.map_layout import map_canvas
from rcwall_sym.notes.output import render
from rcwall_sym.notes.reports.check_building import _from_the_base_up

OFFICE = Code(
    "office_notes",
    "Office rules",
    keys=[Symbol("k_site", "", "factor of the site", (1, 3), tex=r"\kappa")],
    names={"l_w": "length", "t": "thickness", "P": "load_N_or_zero"},
    terms=[
        Term("V_d", "Design shear", "k_site*V_Ed"),
        Term("v", "Shear strength", {"f_c <= 40*MPa": "f_c/30", "True": "f_c/40"}),
        Term("is_stout", "the wall is stout", "t >= l_w/20"),
        Term("t_least", "", "Piecewise((storey_height/20, given(period) and period > 1*second), (l_w/40, True))"),
        Computed(Symbol("n_up", "", "count", (1, 9)), lambda at: 7.0, remark={"n_up > 1": "It counts {n_up}."}),
    ],
    clauses=[
        Clause("Axial load", "1", "P <= 0.3*f_c*l_w*t", evidence=Evidence("standard")),
        Clause("Shear", "2", "V_d <= v*l_w*t", evidence=Evidence("source", "a handbook")),
        Clause("Bending", "3", "M_Ed <= 2*MPa*t*l_w**2", evidence=Evidence("ours")),
        Clause("Stoutness", "4", "is_stout"),
        Clause("Thickness", "5", "t >= n_up*t_least/7"),
        Clause("Squat walls", "6", "t >= 1*m", applies={"height < l_w": "the wall is not squat"}),
    ],
)
KEYS = {"length": "4 m", "thickness": "250 mm", "f_c": "30 MPa", "k_site": 1.5, "design_code": "office_notes"}
LEVELS = ["L_1", "L_2 <b>&", "L_3 $x$"]


def row(name, V, **more):
    return {"name": name, "N": "1000 kN", "M": f"{4 * V} kN*m", "V": f"{V} kN", **more}


def low_wall(V=400, **keys):
    return Wall(**KEYS | {"height": "9 m", "loads": [row("E", V)]} | keys)


def tall_wall(name="W_1", names=("E_x",)):
    """The top storey is 100 mm thick, and takes 400 kN against a design shear of 1.5 × 300 kN."""
    levels = [{"name": level, "storey_height": "3 m"} for level in LEVELS]
    levels[2]["thickness"] = "100 mm"
    loads = [
        row(each, V / (1 + number), level=level, location=end, M_out="0 kN*m")
        for number, each in enumerate(names)
        for level, V in zip(LEVELS, (500, 400, 300), strict=True)
        for end in ("bottom", "top")
    ]
    return Wall(**KEYS, name=name, levels=levels, loads=[*loads, row("G", 10, kind="gravity")])


def note(wall, code=OFFICE, suffix=".md"):
    return render(check(wall, code=code).document(), suffix)


def bare(markdown):
    return re.sub(r"\\mathrm|\\text|\\,|[${} ]", "", markdown)


def test_a_rule_is_set_in_the_codes_symbols_with_its_numbers():
    text = bare(note(low_wall()))
    assert r"P\le0.3f_cl_wt,thatis1000kN\le0.3\times30MPa\times4000mm\times250mm=9000kN.Ratio0.11.**Passes." in text
    assert r"V_d=\kappaV_Ed=1.5\times400kN=600kN" in text
    assert r"Heref_c=30MPa\le40MPa." in text
    assert "load_N" not in text and "undefined" not in text and "Itcounts7." in text


def test_a_named_condition_is_spelled_out_and_a_broken_rule_is_stated():
    text = bare(note(low_wall(thickness="150 mm")))
    assert r"Rule:t\gel_w/20,butt<l_w/20,thatis150mm<4000mm/20=200mm.**FAILS." in text
    assert "itisnotsothatthewallisstout" in text


def test_a_case_that_is_not_taken_is_not_shown():
    text = bare(note(low_wall()))
    assert r"t_least=\fracl_w40=\frac4000mm40=100mm" in text and "period" not in text


def test_evidence_is_marked_in_the_table_and_given_with_each_clause():
    first, _, rest = note(low_wall()).replace("\\", "").partition("## 2 Inputs")
    assert re.findall(r"\| \d \[(.)\]", first) == ["S", "A", "O", "?", "?"] and "Squat walls" not in first
    assert "Read in another source (evidence 1)." in rest and "1. Read in another source: a handbook." in rest
    assert "Squat walls: the wall is not squat." in rest


def test_the_inputs_have_the_codes_own_keys_and_symbols():
    text = bare(note(low_wall()))
    assert r"|Factorofthesite|\kappa|1.5|`k_site`|given|" in text and "|t|250mm|`thickness`|" in text
    assert "|Combination|P|" in text


def test_a_revision_says_on_the_first_page_what_differs():
    first = note(low_wall(), OFFICE.revised("office_less", "Fewer rules", drop="Stoutness")).partition("## 2")[0]
    assert "the clause “Stoutness” is dropped" in first


def test_a_code_that_lists_nothing_outside_its_scope_leaves_no_empty_sentence():
    assert re.search(r"verified separately:\W+whatever the clauses do not cover\.", note(low_wall()))


def test_a_tall_wall_names_its_levels_and_is_worked_at_the_governing_one():
    text = note(tall_wall()).replace("\\", "")
    assert re.search(r"\| Shear \| 2 \[A\] \| L_3 \$x\$ \| E_x \| 450 kN \| 400 kN \| 1.12 \|", text)
    assert "| L_3 $x$ | 6 m | 9 m | `thickness` = 100 mm |" in text and "| G | gravity | L_1 |" in text
    assert text.count("**Design shear**") == 1 and "At L_1. Section" in text and "At L_3 $x$. Section" in text


def test_the_elevation_has_the_analysis_the_design_value_and_the_resistance():
    (figure,) = (b for b in walk(check(tall_wall(), code=OFFICE).document().blocks) if isinstance(b, Elevation))
    analysis, design, resistance = figure.diagrams[1][1]
    assert list(analysis.y) == [0, 3000, 3000, 6000, 6000, 9000]
    assert list(analysis.x) == pytest.approx([500e3, 500e3, 400e3, 400e3, 300e3, 300e3])
    assert list(design.x) == pytest.approx([750e3, 750e3, 600e3, 600e3, 450e3, 450e3])
    assert list(resistance.x) == pytest.approx([1000e3] * 4 + [400e3] * 2)
    assert list(figure.diagrams[0][1][2].x) == pytest.approx([8e9] * 4 + [3.2e9] * 2)


def test_of_many_rows_the_note_lists_those_that_matter():
    text = note(tall_wall(names=[f"E{number}" for number in range(40)]))
    assert "Of 241 rows" in text and "| E0 |" in text and "| E20 |" not in text


def test_users_names_stay_text(compiled):
    document = check(tall_wall(), code=OFFICE).document()
    page = render(document, ".html")
    assert "At L_1. Section" in page and "L_2 &lt;b&gt;&amp;</text>" in page and "<b>&" not in page
    assert "L_3 $x$" in compiled(document)[0]


@pytest.fixture(scope="module")
def building():
    walls = [tall_wall(), low_wall(name="=B", V=800), low_wall(name="C"), low_wall(name="D").replace(k_site=None)]
    return check(walls, code=OFFICE)


def test_a_summary_opens_with_what_is_open_by_cause(building):
    opening = render(building.document(), ".md").replace("\\", "").partition("## 2")[0]
    assert "**Shear**, in 2 walls: =B (1.20), W_1 (1.12 at L_3 $x$)." in opening
    assert re.search(r"\*\*Shear\*\*: needs .*site.*\. In 1 wall: D\.", opening)


def test_the_picture_has_each_wall_and_level(building):
    (figure,) = (block for block in walk(building.document().blocks) if isinstance(block, UtilisationMap))
    cells = figure.walls["W_1"]
    assert cells["L_1"] == ("passes", pytest.approx(0.75)) and cells["L_3 $x$"] == ("fails", pytest.approx(1.125))
    # D lacks its shear. Its bending is 1600 of 8000 kN·m, and its thickness, at 0.4, needs no loads.
    assert {"75", "112", "120", "60", "20?"} <= {p.text for p in map_canvas(figure).parts if isinstance(p, Words)}


def test_a_bare_failure_never_reads_100():
    canvas = map_canvas(UtilisationMap("", ["1"], {"A": {"1": ("fails", 1.001)}, "B": {"1": ("fails", 0.4)}}))
    assert {"101", "×"} <= {part.text for part in canvas.parts if isinstance(part, Words)}


def test_levels_of_walls_that_start_higher_keep_their_order():
    assert _from_the_base_up([["2", "3"], ["1", "2"], ["3", "4"]]) == ["1", "2", "3", "4"]


def test_the_workbook_has_each_level(building, tmp_path):
    book = load_workbook(building.write(tmp_path / "used.xlsx")[0])
    header, *rows = book["levels"].values
    assert [r[header.index("Shear")] for r in rows[:3]] == pytest.approx([0.75, 0.6, 1.125])
    assert [r[1] for r in rows[:3]] == LEVELS and book["levels"]["A5"].data_type == "s"
    assert dict(zip(*list(book["walls"].values)[:2], strict=True))["Shear: level"] == LEVELS[2]


@pytest.mark.parametrize("name", ["check_ec8", "check_aci", "check_tbdy"])
def test_the_examples_show_no_raw_formula_and_no_missing_number(name):
    text = render(check(example_wall(name)).document(), ".md", units="US").partition("Results and working")[2]
    assert not re.search(r"\bnan\b|undefined|&lt;=|&gt;=|load.N|is.(given|known)", text)


def test_a_modulus_is_in_ksi_but_not_in_json():
    modulus = Measure(199_948.0, "MPa")
    assert modulus.text("US") == "29000 ksi" and modulus.as_json("US")["unit"] == "psi"
    assert Measure(413.685, "MPa").text("US") == "60000 psi"


def test_a_reason_has_the_values_of_the_governing_row():
    excused = Clause("Shear", "2", "V_Ed <= 100*kN", excused={"True": "{V_Ed} may be waived"})
    wall = low_wall(loads=[row("A", 200), row("B", 300), row("C", 250)])
    shear = check(wall, code=OFFICE.revised("office_waived", "Waived", clauses=[excused])).checks[1]
    assert (shear.status, str(shear.reason)) == ("not checked", "300 kN may be waived")
