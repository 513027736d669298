import numpy as np
import pytest

from rcwall_sym import InputError, batch, read_table
from rcwall_sym.files.tables.column_map import load_map
from rcwall_sym.files.tables.headings import Subject
from rcwall_sym.files.tables.records import RecordReader
from rcwall_sym.models.inputs.field_kinds import Field, number

LOADS = Subject(
    [Field("name", "name"), number("N", "N", "axial force", (-1e9, 1e9)), number("h", "mm", "height", (1, 1e6))],
    row="load combination",
    input="load input",
    example="name, N [kN]",
    required=[("N",)],
    aliases={"combo": "name"},
)
RATIOS = "lw/tw,r,r,shape,fc [ksi],spare\n10,0.5,0.2,R,4,x\n20,1,0.3,B,5,y\n0,1,0.3,R,5,z\n,1,0.3,R,5,z\n"
FORMULAS = """
carry = ["spare"]
[columns]
"lw/tw" = "slenderness"
r = ["rho_v [%]", "rho_h [%]"]
shape = { name = "barbell", labels = { R = 0, B = 1 } }
[constants]
length = { value = "1.5 m", because = "the table has ratios only" }
storey = "10 ft"
f_yv = "500 MPa"
fixity = "double"
[formulas]
boundary_width = "Piecewise((2*thickness, barbell == 1), (thickness, True))"
thickness = "length/slenderness"
height = "two_storeys"
two_storeys = "2*storey"
f_c = "0.8*fc"
bar_slip = "slenderness > 15"
"""


def read_records(source, subject, column_map=None):
    return RecordReader(source, load_map(column_map, subject)).records()


@pytest.fixture
def files(tmp_path):
    def write(table, column_map):
        (tmp_path / "table.csv").write_text(table)
        (tmp_path / "map.toml").write_text(column_map)
        return tmp_path / "table.csv", tmp_path / "map.toml"

    return write


def test_any_subject_is_read_with_signs_aliases_and_every_row_accounted_for(files):
    text = "Combo,P,h\n,kN,m\nA,-120,3\nB,2 kip,\nC,,3\nD,x,3\nE,1,-3\nTotal,5,5\n"
    table, column_map = files(text, '[columns]\nP = { name = "N", sign = -1 }')
    found = read_records(table, LOADS, column_map=column_map)
    assert (list(found.rows), list(found.columns["name"])) == ([3, 4], ["A", "B"])
    np.testing.assert_allclose(found.columns["N"], [120e3, -8896.443])
    np.testing.assert_array_equal(found.columns["h"], [3000, np.nan])
    assert found.assumed == ["N is column 'P' with its sign reversed."]
    expected = ["N is missing", "expected a number", "is impossible", "not a load combination"]
    assert [text in row.reason for text, row in zip(expected, found.rejected, strict=True)] == [True] * 4


def test_a_map_supplies_constants_and_formulas_and_says_so(files):
    path, column_map = files(RATIOS, FORMULAS)
    table = read_table(path, column_map=column_map)
    columns = table.walls.columns
    expected = {"thickness": [150, 75], "boundary_width": [150, 150], "height": [6096, 6096], "rho_h": [0.002, 0.003]}
    for name, values in (expected | {"f_c": [22.063223, 27.579029]}).items():
        np.testing.assert_allclose(columns[name], values, err_msg=name)
    assert (list(columns["bar_slip"]), list(columns["fixity"])) == (["no", "yes"], ["double"] * 2)
    assert "no finite value" in table.rejected[0].reason
    assert "thickness is missing" in table.rejected[1].reason
    assert "length is taken for every row as 1.5 m (the table has ratios only)." in table.assumed
    assert "thickness is computed as length/slenderness." in table.assumed
    assert batch(path, models=["aci318"], column_map=column_map).columns["thickness [mm]"][0] == 150


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("length/slenderness", "slenderness", "'thickness'.*but the result thickness is"),
        ("0.8*fc", "__import__('os').getcwd()", "cannot stand in the formula"),
        ("2*storey", "storey + height", "go in a circle"),
        ("0.8*fc", "0.8*fc*fixity", "fixity is no number"),
        ("f_yv =", "f_yvv =", "Did you mean 'f_yv'"),
        ('"1.5 m"', "1.5", "has no unit"),
        ("f_yv =", "rho_v =", "given twice"),
        ('"rho_h [%]"]', '"rho_h [%]", "rho_b"]', "no column 'r' number 3"),
        ('name = "barbell"', 'name = "barbell", sign = 2', "expected 1 or -1"),
    ],
)
def test_a_faulty_formula_or_constant_is_refused(files, old, new, message):
    path, column_map = files(RATIOS, FORMULAS.replace(old, new))
    with pytest.raises(InputError, match=message):
        read_table(path, column_map=column_map)
