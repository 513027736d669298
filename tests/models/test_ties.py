"""No branch, result, warning or verdict of any model depends on the units that were typed."""

import ast
import re
from pathlib import Path

import numpy as np
import pytest

import rcwall_sym
from rcwall_sym import InputError, Wall, assess, batch
from tests.depth import THOROUGH
from tests.models.walls_on_limits import as_table, some_units, typed, walls_on_limits

TABLE_WALLS, SINGLE_WALLS, TYPINGS = (2000, 40, 6) if THOROUGH else (150, 2, 3)
# Iterations stop at a tolerance, so their last digits follow those of the inputs.
AGREEMENT = {"rel": 1e-6, "abs": 1e-9, "nan_ok": True}

IN_FEET = {
    **{"length": "8 ft", "height": "192 in", "thickness": "12 in", "f_c": "5 ksi"},
    **{"axial_load_ratio": 0.05, "rho_v": 0.004, "rho_h": 0.003, "f_yv": "60 ksi"},
    **{"f_yh": "60 ksi", "V_Ed": "150 kip", "design_displacement": "2 in", "units": "US"},
}


def wording(text):
    """Without its decimals: a value half way between two printed ones may round either way."""
    return re.sub(r"(?<==|\s)[-−]?\d[\d,]*(\.\d+)?(e[-+]?\d+)?", "#", text)


def flattened(item, path=""):
    if isinstance(item, dict | list):
        parts = item.items() if isinstance(item, dict) else enumerate(item)
        return {k: v for name, part in parts for k, v in flattened(part, f"{path}/{name}").items()}
    return {path: item}


def assessed(given, models=None):
    assessment = assess(Wall(**given), models)
    return flattened(assessment.as_json() | {"passed": assessment.passed})


def differences(folder, walls, typings, models=None):
    """The columns of a batch that change with the typing, each with its first such row."""
    tables = []
    for seed in range(typings):
        (folder / "walls.csv").write_text(as_table(walls, some_units(seed)), encoding="utf-8")
        done = batch(folder / "walls.csv", models=models)
        results = {n: c for n, c in done.columns.items() if "." in n or n in _OWN_COLUMNS}
        tables.append(results | {"failing": np.array([float(done.failing)])})
    assert (tables[0]["status"] == "ok").any()
    found = {}
    for table in tables[1:]:
        found |= dict.fromkeys(table.keys() ^ tables[0].keys(), "in one table only")
        for name in table.keys() & tables[0].keys():
            for row, (a, b) in enumerate(zip(tables[0][name], table[name], strict=True)):
                if not _same(a, b):
                    found.setdefault(name, (row, a, b))
    return found


_OWN_COLUMNS = ("status", "error", "warnings", "assumptions")


def _same(a, b):
    if isinstance(a, float) and isinstance(b, float):
        return a == b or (a != a and b != b) or a == pytest.approx(b, **AGREEMENT)
    return a == b or wording(str(a)) == wording(str(b))


def test_a_table_on_the_limits_gives_the_same_in_any_units(tmp_path):
    assert differences(tmp_path, walls_on_limits(TABLE_WALLS, seed=1), TYPINGS) == {}
    assert batch(tmp_path / "walls.csv", models="gulec").usable == TABLE_WALLS


def test_that_property_catches_comparisons_without_a_tolerance(tmp_path, monkeypatch):
    monkeypatch.setattr("rcwall_sym.core.ties.TOLERANCE", 0.0)
    found = differences(tmp_path, walls_on_limits(150, seed=1), 3, ["ec8"])
    assert "ec8.design_diagonal_tension [kN]" in found


@pytest.mark.parametrize("seed", range(SINGLE_WALLS))
def test_a_wall_on_the_limits_gives_the_same_assessment_in_any_units(seed):
    (wall,) = walls_on_limits(1, seed)
    first, second = (assessed(typed(wall, some_units(2 * seed + n))) for n in (0, 1))
    assert first.keys() == second.keys()
    assert {n: (first[n], second[n]) for n in first if not _same(first[n], second[n])} == {}


def test_a_resistance_that_stays_at_the_yield_force_fails_only_where_it_drops():
    # Without web steel, friction is 0.8 M_y/z, which is V_y here until the concrete limits it.
    wall = walls_on_limits(1351, seed=2)[-1]
    for seed in range(3):
        found = assess(Wall(**typed(wall, some_units(seed))), "grammatikou")["grammatikou"]
        assert found["V_R_SLS_0"].magnitude == pytest.approx(found["V_y"].magnitude, rel=1e-12)
        assert found["V_R_SLS_ductility"].magnitude > 1.01


@pytest.mark.parametrize("length", ["8 ft", "96 in"])
def test_a_wall_twice_as_high_as_long_is_slender(length):
    wall = IN_FEET | {"length": length}
    aci = assess(Wall(**wall, M_Ed="1000 kip*ft"), "aci318")["aci318"]
    assert aci["design_boundary_element"] == "required"
    ec8 = assess(Wall(**wall, design_code="ec8"), "ec8")
    assert ec8["ec8"]["design_diagonal_tension"].m_as("kN") == pytest.approx(641.7, abs=0.05)
    assert not ec8.passed


@pytest.mark.parametrize(("V_Ed", "passes"), [("960 kN", True), ("960.000001 kN", False)])
def test_a_demand_equal_to_its_capacity_passes(V_Ed, passes):
    # 0.003 × 460/1.15 MPa × 250 mm × 0.8 × 4 m is 960 kN.
    wall = Wall(
        **{"length": "4 m", "thickness": "25 cm", "height": "12 m", "f_c": "30 MPa"},
        **{"rho_v": 0.004, "rho_h": "0.3 %", "f_yv": "0.46 GPa", "M_Ed": "8 MN*m", "V_Ed": V_Ed},
    )
    (check,) = [c for c in assess(wall, "ec8").checks if c.label == "Diagonal tension"]
    assert check.passed == passes


@pytest.mark.parametrize(("first", "second"), [("8 ft", "96 in"), ("96 in", "8 ft")])
def test_rules_between_inputs_respect_ties(first, second):
    wall = IN_FEET | {"length": first}
    for name in ("core_length", "diagonal_spacing", "panel_depth", "thickness"):
        Wall(**wall | {name: second})
    Wall(**wall, design_code="asce43", bars=[{"position": second, "area": "1 in^2", "f_y": "60 ksi"}])
    with pytest.raises(InputError, match="middle of the wall"):
        Wall(**wall, cover="4 ft" if second == "8 ft" else "48 in")


def raw_comparisons(source):
    """Lines that order two numbers without `ties`. A sign test is the same in any unit."""

    def is_exact(side):
        is_count = ast.unparse(getattr(side, "func", side)).endswith(("sum", "len", "count"))
        return is_count or (isinstance(side, ast.Constant) and side.value == 0)

    def is_raw(node):
        if isinstance(node, ast.Attribute):
            return node.attr in ("isclose", "allclose", "greater", "less")
        if not isinstance(node, ast.Compare):
            return False
        sides = [node.left, *node.comparators]
        orders = any(isinstance(op, ast.Lt | ast.LtE | ast.Gt | ast.GtE) for op in node.ops)
        subtracts = any(isinstance(getattr(side, "op", None), ast.Sub) for side in sides)
        return orders and (subtracts or not any(map(is_exact, sides)))

    return [ast.unparse(node) for node in ast.walk(ast.parse(source)) if is_raw(node)]


@pytest.mark.parametrize("line", ["h >= 2 * l", "h - 2 * l < 0", "np.isclose(a, b)", "r < 1.2"])
def test_a_raw_comparison_is_seen(line):
    assert raw_comparisons(line)


@pytest.mark.parametrize(
    "pattern",
    ["inputs/fields/*.py", "procedures/rcwall.py"]
    + [f"procedures/{name}/*.py" for name in ("codes", "grammatikou", "salonikios")],
)
def test_procedures_and_fields_compare_through_ties(pattern):
    paths = list((Path(rcwall_sym.__file__).parent / "models").glob(pattern))
    found = {path.name: raw_comparisons(path.read_text(encoding="utf-8")) for path in paths}
    assert paths
    assert {name: lines for name, lines in found.items() if lines} == {}
