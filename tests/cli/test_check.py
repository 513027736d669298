"""`rcwall check` and `check`, for a wall and for a building."""

import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

from rcwall_sym import InputError, check
from rcwall_sym.core.figures import Plot
from rcwall_sym.core.trace import Step
from rcwall_sym.files.example_walls import example_text, example_wall
from rcwall_sym.notes.document import Drawing, Shape, walk
from rcwall_sym.notes.output import render

WALL = example_text("check_ec8")
FORCES = "wall,name,N [kN],M [kN m],V [kN]\nW1,light,2000,3000,300\nW1,heavy,2900,9200,720\nW2,=E,2000,30000,800\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("W1.toml").write_text(WALL, encoding="utf-8")
    Path("W2.toml").write_text(WALL.replace('name = "W1"', ""), encoding="utf-8")
    Path("forces.csv").write_text(FORCES)
    return tmp_path


@pytest.mark.parametrize("name", ["check_ec8", "check_aci"])
def test_the_examples_pass_with_nothing_unchecked(name, rcwall):
    run = rcwall("check", "--example", name, "--json")
    found = json.loads(run.stdout)
    assert (run.exit_code, found["verdict"]) == (0, "passes") and found["outside_scope"]
    assert {clause["status"] for clause in found["checks"]} <= {"passes", "not applicable"}
    assert {"check", "reference", "status", "combination", "utilisation"} <= found["checks"][0].keys()
    for result in ("design_shear", "moment_resistance", "neutral_axis", "confined_length", "confinement_demand"):
        assert found["results"][result].keys() == {"value", "unit"}


def test_a_missing_input_stops_only_the_clauses_that_need_it(folder, rcwall):
    text = WALL.partition("[[loads]]")[0].replace("web_horizontal =", "# ")
    Path("W1.toml").write_text(text + 'axial_load = "2 MN"\nM_Ed = "8 MN*m"\nV_Ed = "900 kN"', encoding="utf-8")
    run = rcwall("check", "W1.toml", "--json")
    found = json.loads(run.stdout)
    assert (run.exit_code, found["verdict"]) == (3, "incomplete")
    unchecked = [clause for clause in found["checks"] if clause["status"] == "not checked"]
    assert 0 < len(unchecked) < 6 and any("rho_h" in clause["lacking"] for clause in unchecked)
    assert rcwall("assess", "W1.toml").exit_code == 2


def test_a_table_replaces_the_loads_and_names_the_walls_left_out(folder, rcwall):
    run = rcwall("check", "W1.toml", "--loads", "forces.csv", "--json")
    found = json.loads(run.stdout)
    assert run.exit_code == 0 and {clause["combination"] for clause in found["checks"]} <= {None, "light", "heavy"}
    assert found["results"]["design_shear"]["value"] == pytest.approx(1.5 * 720)
    assert "replaces the wall's own loads" in run.stderr and "other walls are not checked: 'W2'" in run.stderr


def test_a_building_gets_a_summary_a_note_per_wall_and_a_workbook(folder, rcwall):
    Path("forces.csv").write_text(FORCES + "W3,E,1,1,1\n")
    run = rcwall("check", "W1.toml", "W2.toml", "--loads", "forces.csv", "-o", "all.md")
    assert run.exit_code == 1 and "3 walls: 1 failed, 1 incomplete, 1 passed" in run.stdout
    assert "The wall passes" in Path("all-W1.md").read_text("utf-8") and "FAILS" in Path("all-W2.md").read_text("utf-8")
    assert "W3" in Path("all.md").read_text("utf-8")
    header, *cells = load_workbook("all-utilisations.xlsx").active.rows
    rows = [{title.value: cell.value for title, cell in zip(header, row, strict=True)} for row in cells]
    assert [(r["wall"], r["verdict"]) for r in rows] == [("W1", "passes"), ("W2", "fails"), ("W3", "incomplete")]
    assert not any(cell.data_type == "f" for row in cells for cell in row)
    alone = {clause.label: clause.utilisation for clause in check("W2.toml", "forces.csv").checks if clause.check}
    assert {label: rows[1][label] for label in alone} == pytest.approx(alone)


def test_a_wall_of_the_table_without_a_file_keeps_a_building_from_passing(folder):
    stages = []
    building = check(["W1.toml"], "forces.csv", progress=lambda *done: stages.append(done))
    assert stages[-1] == ("checking", 1)
    assert building["W1"].passed and (building.verdict, list(building.unchecked)) == ("incomplete", ["W2"])


def test_names_that_make_one_file_name_get_a_note_each(folder):
    walls = [example_wall("check_ec8").replace(name=name) for name in ("A/1", "a 1")]
    assert [file.name for file in check(walls).write("b.md", brief=True)[2:]] == ["b-A_1.md", "b-a_1-2.md"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("W1.toml forces.csv", "give a table of loads with --loads"),
        ("W1.toml --storey 1", "there is no table of loads"),
        ("W1.toml --loads forces.csv -o forces.csv", "it is an input"),
        ("W1.toml W2.toml --loads forces.csv --combination light", "no row is left for wall 'W2'"),
        ("--example check_aci --loads forces.csv", "no row is for wall 'SW1'"),
        ("W1.toml none.toml", "none.toml"),
    ],
)
def test_bad_input_exits_with_2(words, message, folder, rcwall):
    run = rcwall("check", *words.split())
    assert run.exit_code == 2 and message in run.stderr
    assert Path("forces.csv").read_text() == FORCES


def test_rows_and_walls_that_cannot_be_told_apart_are_refused():
    wall, forces = example_wall("check_ec8"), {"N": ["1 MN"], "M": ["1 MN*m"], "V": ["1 kN"]}
    with pytest.raises(InputError, match="two walls are named 'W1'"):
        check([wall, wall])
    with pytest.raises(InputError, match="no column 'wall'"):
        check([wall, wall.replace(name="W2")], forces)
    with pytest.raises(InputError, match="both wall 'W1'"):
        check([wall, wall.replace(name="W2", pier="w1")], forces | {"wall": ["W1"]})


def test_the_note_draws_the_real_steel_and_repeats_no_step():
    blocks = list(walk(check(example_wall("check_ec8")).document().blocks))
    steps = [(block.equation.id, *block.inputs.values()) for block in blocks if isinstance(block, Step)]
    assert len(steps) == len(set(steps)) > 20
    assert sum(isinstance(block, Plot) for block in blocks) == 2
    _, end = ([p for p in block.parts if isinstance(p, Shape)] for block in blocks if isinstance(block, Drawing))
    styles = [shape.style for shape in end]
    assert (styles.count("bar"), styles.count("hoop"), styles.count("tie")) == (14, 1, 1 + 4)


def test_an_incomplete_check_names_the_keys_to_type(folder, rcwall):
    heavy = WALL.replace("2900 kN", "3700 kN")
    Path("W1.toml").write_text(heavy.replace("hoop_legs_along", "# ").replace("ground_type", "# "), encoding="utf-8")
    run = rcwall("check", "W1.toml")
    assert run.exit_code == 3 and "To go on, give ground_type, hoop_legs_along." in run.stdout


def test_an_action_that_the_combinations_leave_out_is_warned_of():
    wall = example_wall("check_aci")
    assert not check(wall.replace(axial_load="1200 kip", design_displacement="1 ft")).warnings
    (warning,) = check(wall.replace(axial_load="12000 kip")).warnings
    assert warning.startswith("axial_load is NOT checked")


def test_a_displacement_that_is_greater_than_those_of_the_combinations_is_checked():
    done = check(example_wall("check_aci").replace(design_displacement="30 in"))
    assert [clause.label for clause in done.checks if clause.status == "fails"] == ["Drift capacity"]


def test_a_table_may_have_the_codes_symbols_and_one_pulling_combination_may_be_chosen(folder):
    Path("forces.csv").write_text("Combo,Pu [kN],Mu [kN m],Vu [kN]\npush,2900,9200,720\npull,-300,-2000,-100\n")
    done = check("W1.toml", "forces.csv", combinations="pull")
    assert done.results["design_shear"].to("kN").magnitude == pytest.approx(150)


def test_the_note_works_nothing_twice(tmp_path):
    note = check(example_wall("check_ec8")).write(tmp_path / "note.md").read_text(encoding="utf-8")
    assert note.count(r"k = \min") == 1 and note.count("**Design yield stress") == 1


def test_the_note_ranks_a_default_by_what_giving_it_does_under_the_tables_loads(folder):
    def utilisations(line=""):
        Path("W1.toml").write_text(f"{line}\n{WALL}", encoding="utf-8")
        found = check("W1.toml", loads="forces.csv")
        return found, {clause.label: clause.utilisation for clause in found.checks if clause.utilisation}

    found, before = utilisations()
    after = [utilisations(f"cot_theta_max = {value}")[1] for value in (2.25, 2.75)]
    _, label, moved = max(
        (abs(other[label] - before[label]), label, other[label]) for other in after for label in before
    )
    rows = [row for row in render(found.document(), ".md").splitlines() if "recommended by" in row]
    (place,) = (place for place, row in enumerate(rows) if "`cot_theta_max`" in row)
    assert rows[place].endswith(f"| the utilisation of “{label}” from {before[label]:.3f} to {moved:.3f} |")
    assert rows[-1].endswith("| none |") and not any(row.endswith("| none |") for row in rows[:place])


def test_a_default_that_can_fail_a_clause_comes_first_and_names_it(folder):
    heavy = WALL.replace("2900 kN", "3400 kN")
    Path("W0.toml").write_text(heavy, encoding="utf-8")
    Path("W1.toml").write_text(f"gamma_c = 1.65\n{heavy}", encoding="utf-8")
    failing = next(clause.label for clause in check("W1.toml").checks if clause.status == "fails")
    text = render(check("W0.toml").document(), ".md")
    first = next(row for row in text.splitlines() if "recommended by" in row)
    assert "`gamma_c`" in first and first.endswith(f"| **changes** “{failing}” from “passes” to “fails” |")


def test_an_option_that_would_do_nothing_is_refused(folder, rcwall):
    for words in (["--brief"], ["--engine", "tex"], ["--derivations", "-o", "used.xlsx"]):
        run = rcwall("check", "W1.toml", *words)
        assert run.exit_code == 2 and f"{words[0]} is for a note" in run.stderr
    run = rcwall("verify", "--variant", "first.py", "--variant", "second.py")
    assert run.exit_code == 2 and "first.py and second.py are both given" in run.stderr
