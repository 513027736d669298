"""`list`, `show`, `eval`, `example` and `assess`."""

import json
import os
import re
import subprocess
import sys

import pytest

from rcwall_sym import Q, catalog
from rcwall_sym.files.example_walls import example_names, example_text

SLIP = ["tastani.5b", "eps_so=0.6%", "s_o=2", "mm", "h_cr=0.5 m", "x_u=250mm", "d_w=80cm"]
SHEAR = "ec2.6.2 f_ck=30MPa d=800mm A_sl=1200mm2 b_w=200mm N_Ed=-100kN A_c=0.2m2 gamma_c=1.5"


def test_list_names_every_equation_or_those_of_a_source(rcwall):
    assert [e["id"] for e in json.loads(rcwall("list", "--json").stdout)["equations"]] == [*catalog]
    listed = rcwall("list", "tastani").stdout
    assert "tastani.5b" in listed
    assert "ec2.6.2" not in listed
    assert "grammatikou" in rcwall("list", "--models").stdout


def test_show_tells_caveats_and_departures(rcwall):
    for equation in catalog.values():
        shown = rcwall("show", equation.id).stdout
        told = [*equation.caveats, *equation.departures, *equation.claims, *equation.symbols]
        assert all(str(item) in shown for item in told), equation.id
    shown = json.loads(rcwall("show", "tastani.5b", "--json").stdout)
    assert shown["requires"] == ["x_u < d_w"]
    assert shown["symbols"]["s_o"]["unit"] == "mm"


def test_eval_shows_its_working(rcwall):
    assert "(0.006 + 2 mm/(500 mm))*(250 mm/(800 mm - 250 mm))" in rcwall("eval", *SLIP).stdout
    result = json.loads(rcwall("eval", *SLIP, "--json").stdout)
    assert (result["value"], result["unit"]) == (pytest.approx(0.01 * 250 / 550, rel=1e-14), "")


@pytest.mark.parametrize("options", [[], ["--to", "kgf"], ["--units", "us"]])
def test_eval_gives_one_force_in_any_unit(rcwall, options):
    result = json.loads(rcwall("eval", *SHEAR.split(), *options, "--json").stdout)
    expected = (0.12 * 1.5 * 22.5 ** (1 / 3) - 0.15 * 0.5) * 200 * 800
    assert Q(result["value"], result["unit"]).m_as("N") == pytest.approx(expected)


def test_eval_warns_on_standard_error_and_takes_a_variant(rcwall, tmp_path):
    (tmp_path / "mine.py").write_text(
        "from rcwall_sym import catalog\nmine = catalog['tastani.5b'].variant('mine.5b', 2*catalog['tastani.5b'].expr)"
    )
    run = rcwall("eval", "mine.5b", *SLIP[1:], "--variant", tmp_path / "mine.py", "--json")
    assert json.loads(run.stdout)["value"] == pytest.approx(0.02 * 250 / 550)
    assert "variant of tastani.5b" in run.stderr


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["eval", "tastani.5bb"], "Did you mean"),
        (["eval", *SLIP[:-1]], "d_w (effective depth) is missing"),
        (["eval", *SLIP, "s_o=3mm"], "twice"),
        (["eval", "tastani.5b", "3"], "name=value"),
        (["eval", *SLIP, "--to", "kN"], "--to kN"),
        (["show", "nothing"], "no equation"),
        (["example", "tastany"], "tastani"),
        (["assess"], "either"),
        (["assess", "a.toml", "b.toml"], "one wall file"),
        (["assess", "absent.toml"], "absent.toml"),
        (["assess", "sliding_crack"], "--example sliding_crack"),
        (["assess", "--example", "tastani", "--curves", __file__], "expected a folder"),
        (["assess", "--example", "tastani", "-o", "x" * 300 + "/note.md"], "cannot write"),
        (["list", "--units", "cgs"], "SI or US"),
        (["assess", "--example", "tastani", "--model", "tastany"], "Did you mean"),
        (["assess", "--example", "tastani", "--units", "cgs"], "SI or US"),
        (["assess", "--example", "tastani", "--paper", "A0"], "A4 or letter"),
        (["assess", "--example", "tastani", "-o", "note.odt"], ".tex, .pdf"),
        (["assess", "--example", "tastani", "-o", "absent/note.md"], "no folder"),
    ],
)
def test_bad_input_exits_2_with_a_reason(rcwall, words, message):
    run = rcwall(*words)
    assert (run.exit_code, run.stdout) == (2, "")
    assert message in run.stderr


def test_a_printed_example_assesses_like_the_shipped_one(rcwall, tmp_path):
    assert all(name in rcwall("example").stdout for name in example_names())
    (tmp_path / "wall.toml").write_bytes(rcwall("example", "tastani").stdout_bytes)
    run = rcwall("assess", tmp_path / "wall.toml", "--json", "-o", tmp_path / "note.html")
    assert run.exit_code == 0
    assert run.stdout == rcwall("assess", "--example", "tastani", "--json").stdout
    assert "needs crack_width" in json.loads(run.stdout)["models"]["trost"]["skipped"]


def test_a_failed_check_exits_1_and_the_note_is_written(rcwall, tmp_path):
    short = example_text("tastani").replace('anchorage_length = "800', 'anchorage_length = "500')
    (tmp_path / "wall.toml").write_text(short, encoding="utf-8")
    run = rcwall("assess", tmp_path / "wall.toml", "-o", tmp_path / "note.md")
    assert run.exit_code == 1
    assert "FAILS" in run.stdout
    assert "FAILS" in (tmp_path / "note.md").read_text(encoding="utf-8")


def test_a_failed_run_leaves_an_existing_note_untouched(rcwall, tmp_path):
    (tmp_path / "wall.toml").write_text('length = "3 kN"')
    (tmp_path / "note.tex").write_text("signed")
    assert rcwall("assess", tmp_path / "wall.toml", "-o", tmp_path / "note.tex").exit_code == 2
    assert (tmp_path / "note.tex").read_text() == "signed"


def test_a_note_replaces_no_input_folder_or_read_only_file(rcwall, tmp_path):
    wall, signed, folder = (tmp_path / name for name in ("wall.md", "signed.md", "folder.md"))
    wall.write_text(example_text("tastani"), encoding="utf-8")
    signed.write_text("signed")
    signed.chmod(0o444)
    folder.mkdir()
    for output, reason in ((wall, "an input"), (signed, "read-only"), (folder, "a folder")):
        run = rcwall("assess", wall, "-o", output)
        assert (run.exit_code, run.stdout) == (2, "")
        assert reason in run.stderr
    assert wall.read_text(encoding="utf-8") == example_text("tastani")
    assert signed.read_text() == "signed"


def test_the_terminal_is_brief_unless_asked(rcwall):
    words = ["assess", "--example", "squat", "--model", "ec8", "--model", "asce43"]
    brief, full = rcwall(*words), rcwall(*words, "--verbose")
    assert re.search(r"asce43 .* kN +shear +unconfirmed", brief.stdout)
    assert "cover = 37.5 mm, " in brief.stdout
    assert "sliding resistance" in brief.stderr.splitlines()[0]
    assert "unconfirmed (asce43)" in brief.stderr.splitlines()[-1]
    report = json.loads(rcwall(*words, "--json").stdout)
    assert all(text in full.output for text in report["assumptions"] + report["warnings"])
    assert "It has the form of" in full.stderr
    assert "It has the form of" not in brief.stderr


def test_demands_that_no_chosen_model_checks_are_not_passed_over(rcwall):
    run = rcwall("assess", "--example", "code_checks", "--model", "rcwall")
    assert run.exit_code == 0
    assert run.stdout.endswith("The demands are NOT checked: see the warnings.\n")
    assert "ec8 is not among the chosen models" in run.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="a closed pipe is another error there")
def test_a_closed_pipe_costs_no_note_and_reads_as_no_failed_check(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "rcwall_sym", "assess", "--example", "tastani"]
    with os.fdopen(writer, "wb") as pipe:
        run = subprocess.run([*command, "-o", tmp_path / "note.md"], stdout=pipe, stderr=subprocess.PIPE)
    assert (run.returncode, run.stderr) == (141, b"")
    assert (tmp_path / "note.md").exists()


def test_a_formula_of_wall_inputs_is_assessed_as_a_model(rcwall, tmp_path):
    (tmp_path / "mine.py").write_text(
        "from rcwall_sym import Equation, Symbol\n"
        "units = {'V': 'N', 'length': 'mm', 'thickness': 'mm'}\n"
        "symbols = [Symbol(name, unit, name, (1, 1e7)) for name, unit in units.items()]\n"
        "mine = Equation('mine.v', 'Mine', 'V = 2*MPa*length*thickness', symbols=symbols)"
    )
    words = ["assess", "--example", "squat", tmp_path / "mine.py", "--model", "mine.v", "--json"]
    found = json.loads(rcwall(*words, "-o", tmp_path / "note.md").stdout)["models"]["mine.v"]
    assert found["strength"] == {"value": pytest.approx(2 * 3600 * 150 / 1000), "unit": "kN"}


def test_curves_are_exported(rcwall, tmp_path):
    rcwall("assess", "--example", "sliding_crack", "--model", "trost", "--curves", tmp_path)
    assert list(tmp_path.glob("trost*.csv"))


def test_a_tex_note_imports_no_plotting_or_testing_library(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "rcwall_sym", "assess"]
    command += ["--example", "tastani", "-o", tmp_path / "note.tex"]
    imported = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stderr
    assert "rcwall_sym.notes.formats.tex" in imported
    assert not [name for name in ("matplotlib", "hypothesis", "latex2mathml") if f" {name}\n" in imported]


def test_show_gives_the_units_of_numeric(rcwall):
    last = rcwall("show", "ec2.6.2").stdout.partition(".numeric")[2].splitlines()[1]
    assert "N_Ed [N]" in last
    assert last.endswith("[N]")


@pytest.mark.parametrize(("unit", "label"), [("mm2/m", "mm²/m"), ("kip-ft", "kip·ft")])
def test_eval_keeps_the_declared_unit(rcwall, tmp_path, unit, label):
    (path := tmp_path / "mine.py").write_text(
        "from rcwall_sym import Equation, Symbol\n"
        f"symbols = [Symbol(name, {unit!r}, name, (0, 1000)) for name in 'xy']\n"
        "twice = Equation('mine.twice', 'Twice', 'y = 2*x', symbols=symbols)\n"
    )
    shown = rcwall("eval", "mine.twice", f"x=282.5 {unit}", "--variant", str(path)).stdout
    assert f"= 565 {label}" in shown


def test_an_interrupted_command_reads_as_no_failed_check(rcwall, monkeypatch):
    def interrupted(name):
        raise KeyboardInterrupt

    monkeypatch.setattr("rcwall_sym.files.example_walls.example_wall", interrupted)
    assert rcwall("assess", "--example", "tastani").exit_code == 130
