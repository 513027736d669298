import re

import numpy as np
import pytest
import sympy as sp

from rcwall_sym import Equation, Symbol
from rcwall_sym.core.numeric import code_cache, codegen
from rcwall_sym.notes.formats import mathml


def product(formula="y = 2*a*b", unit="mm", result="mm**2", **options):
    symbols = [Symbol("y", result, "y", (0, 1e9)), Symbol("a", unit, "a", (1, 9)), Symbol("b", "mm", "b", (1, 9))]
    return Equation("t.1", "T", formula, symbols=symbols, **options)


@pytest.fixture
def restart(tmp_path, monkeypatch):
    """Ends one run and starts the next. It gives the number of functions that the new run finds."""
    monkeypatch.setattr(code_cache, "_PACKAGE", tmp_path)
    (tmp_path / "source.py").write_text("one = 1")
    monkeypatch.setattr(code_cache, "_store", code_cache._Store(tmp_path / "code"))

    def again(between=lambda: None):
        code_cache._store.save()
        between()
        code_cache._store = code_cache._Store(tmp_path / "code")
        return len(code_cache._store.entries)

    return again


def test_a_later_run_generates_nothing(restart, monkeypatch):
    formula = "y = Max(a, b)*Abs(a - b)"
    assert product(formula).on_arrays(3.0, 5.0) == 10
    assert restart() == 1
    monkeypatch.delattr(codegen, "array_function")
    assert product(formula).on_arrays(np.array([3.0, 7.0]), 5.0).tolist() == [10, 14]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"formula": "y = 2.5*a*b"}, 37.5),
        ({"unit": "m"}, 30_000),
        ({"result": "cm**2"}, 0.3),
        ({"formula": "y = 2*a*b*m/mm"}, 30_000),
        ({"formula": "y = 2*a*a", "inputs": ["b", "a"]}, 50),
        ({"formula": "y = 2*a*a", "inputs": ["a", "b"]}, 18),
    ],
)
def test_a_changed_equation_of_the_same_id_gets_its_own_code(restart, changes, expected):
    assert product().on_arrays(3.0, 5.0) == 30
    assert product("y = 2*a*a", inputs=["a", "b"]).on_arrays(3.0, 5.0) == 18
    assert restart() == 2
    assert product(**changes).on_arrays(3.0, 5.0) == pytest.approx(expected)


def test_equations_that_differ_only_in_what_they_require_are_told_apart(restart):
    limit = code_cache.kept(lambda equations: (str(equations[0].domain.requires[-1]), 7))
    conditions = ["a <= b", "a < b", "b <= a", "a <= 2*b", "a <= 5*mm", "a <= 5*m"]
    for _ in range(2):
        assert [limit((product(requires=[text]),))[0] for text in conditions] == conditions
        assert restart() == len(conditions)


def test_two_runs_at_once_keep_what_each_made(restart, tmp_path):
    other = code_cache._Store(tmp_path / "code")
    assert product().on_arrays(3.0, 5.0) == 30
    code_cache.save()
    code_cache._store = other
    assert product("y = a*b").on_arrays(3.0, 5.0) == 15
    assert restart() == 2


def test_the_markup_that_is_kept_has_no_number_of_the_wall(restart, tmp_path, monkeypatch):
    mathml._converted_once.cache_clear()
    assert "<mn>3141.59</mn>" in mathml.mathml(r"\frac{3141.59\,\mathrm{mm}}{l_{w}} = 2718")
    assert restart() == 3
    assert not re.search(rb"3141|2718", (tmp_path / "code").read_bytes())
    mathml._converted_once.cache_clear()
    monkeypatch.delattr(mathml, "_convert")
    assert "<mfrac><mrow><mn>8</mn>" in mathml.mathml(r"\frac{8\,\mathrm{mm}}{l_{w}} = 9")


def test_a_change_of_the_package_or_of_sympy_or_damage_voids_the_file(restart, tmp_path, monkeypatch):
    file = tmp_path / "code"
    for event in (
        lambda: (tmp_path / "source.py").write_text("one = 2"),
        lambda: monkeypatch.setattr(sp, "__version__", "99"),
        lambda: file.write_bytes(file.read_bytes()[:-9]),
        lambda: file.write_bytes(file.read_bytes().replace(b"_a0", b"_a1")),
    ):
        assert product().on_arrays(3.0, 5.0) == 30
        assert restart() == 1
        assert restart(event) == 0


def test_nothing_is_kept_from_a_run_during_which_the_package_changed(restart, tmp_path):
    assert product().on_arrays(3.0, 5.0) == 30
    (tmp_path / "source.py").write_text("one = 2")
    restart()
    assert not (tmp_path / "code").exists()


def test_a_file_that_cannot_be_written_is_no_error(restart, tmp_path):
    code_cache._store = code_cache._Store(tmp_path / "source.py" / "code")
    assert product().on_arrays(3.0, 5.0) == 30
    assert restart() == 0
