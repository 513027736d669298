import json

import pytest
from click.testing import CliRunner

from rcwall_sym.cli.app import app

WALL = 'length = "3 m"\nthickness = "0.2 m"\nheight = "9 m"\nf_c = "30 MPa"\nf_yv = "500 MPa"\n'
CODE = """from rcwall_sym import Clause, Code
CODE = Code("design_test", "Rules", clauses=[
    Clause("Shear", "1", "V_Ed <= rho_h*f_yh*length*thickness"),
    Clause("Crushing", "2", "V_Ed <= 0.1*f_c*length*thickness"),
])
"""
TABLE = ("--loads", "loads.csv", "--code", "rules.py")


def rcwall(*words):
    return CliRunner().invoke(app, words)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in (("A.toml", WALL), ("B.toml", WALL), ("rules.py", CODE)):
        (tmp_path / name).write_text(text)
    (tmp_path / "loads.csv").write_text("wall,name,N [kN],M [kN*m],V [kN]\nA,E,0,0,1500\nB,E,0,0,2200\n")
    return tmp_path


def test_the_file_passes_the_check_that_it_names(folder):
    done = rcwall("design", "A.toml", *TABLE, "-o", "out", "--web-bars", "10, 12 mm")
    assert done.exit_code == 0, done.output
    assert "Laps, hooks" in done.stdout
    text = (folder / "out/A.toml").read_text()
    assert "--loads loads.csv --code rules.py" in text
    assert 'thickness = "0.2 m"' in text
    assert rcwall("check", "out/A.toml", *TABLE).exit_code == 0


def test_a_building_has_the_status_of_its_worst_wall():
    done = rcwall("design", "A.toml", "B.toml", *TABLE, "-o", "out", "--json")
    first, second = json.loads(done.stdout)["walls"]
    assert (done.exit_code, first["verdict"], second["verdict"]) == (1, "passes", "fails")
    # 2200 kN / (3 MPa × 3000 mm) = 244 mm.
    assert (second["failing"], second["least_thickness"]) == (["Crushing"], {"value": 250, "unit": "mm"})
    assert first["steel_mass"]["unit"] == "kg"
    assert rcwall("check", second["file"], *TABLE).exit_code == 1


def test_an_input_is_never_replaced(folder):
    done = rcwall("design", "A.toml", *TABLE, "-o", ".", "--overwrite")
    assert (done.exit_code, (folder / "A.toml").read_text()) == (2, WALL)
    assert "an input of this run" in done.stderr


def test_only_an_earlier_design_is_replaced(folder):
    (folder / "mine").mkdir()
    (folder / "mine/A.toml").write_text(WALL)
    done = rcwall("design", "A.toml", *TABLE, "-o", "mine", "--overwrite")
    assert (done.exit_code, (folder / "mine/A.toml").read_text()) == (2, WALL)
    assert "is no earlier design" in done.stderr
    statuses = [rcwall("design", "A.toml", *TABLE, "-o", "out", *more).exit_code for more in ((), (), ["--overwrite"])]
    assert statuses == [0, 2, 0]


@pytest.mark.parametrize(
    "steel",
    [
        'end_bars = "8 x 20 mm"\n',
        'hoops = "12 mm at 100 mm"\n',
        'boundary_length = "500 mm"\nend_bars = "8 x 20 mm"\n',
        'end_bars = "8 x 20 mm"\nend_bars_2 = "6 x 16 mm"\n',
    ],
)
def test_steel_may_be_fixed_without_its_region_or_cover(folder, steel):
    (folder / "A.toml").write_text(WALL + steel)
    done = rcwall("design", "A.toml", *TABLE, "-o", "out")
    assert done.exit_code == 0, done.output
    assert steel in (folder / "out/A.toml").read_text()
    assert rcwall("check", "out/A.toml", *TABLE).exit_code == 0


def test_the_file_warns_of_a_force_that_the_code_ignores(folder):
    (folder / "loads.csv").write_text("wall,name,N [kN],M [kN*m],V [kN]\nA,E,0,4000,1500\n")
    assert rcwall("design", "A.toml", *TABLE, "-o", "out").exit_code == 0
    assert "# Warning: No clause of this code takes the moment" in (folder / "out/A.toml").read_text()


def test_a_wall_may_give_a_key_of_the_users_code(folder):
    key = 'keys=[Symbol("k_design_test", "", "factor", (1, 3))], clauses='
    rules = CODE.replace("Clause, Code", "Clause, Code, Symbol").replace("clauses=", key)
    (folder / "rules.py").write_text(rules.replace("V_Ed <= rho", "k_design_test*V_Ed <= rho"))
    (folder / "A.toml").write_text(WALL + "k_design_test = 1.5\n")
    assert rcwall("design", "A.toml", *TABLE, "-o", "out").exit_code == 0
