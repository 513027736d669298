"""A slip in any clause must change the outcome of a stored wall. See `record` for what that does and does not show."""

from fnmatch import fnmatchcase
from functools import cache

import numpy as np
import pytest

from rcwall_sym import Clause, Code, Term, codes
from tests.depth import THOROUGH
from tests.design.limits import record
from tests.design.limits.harmless import HARMLESS, is_harmless
from tests.design.limits.mutants import Bench, differs, mutants_of

STEP = 1 if THOROUGH else 8


@cache
def witnesses(name):
    stored = record.read(name)["witnesses"]
    assert stored, f"{name} has no record. {record.RENEW} {name}"
    return stored, Bench(codes[name], record.walls_of(name, [(wall["shape"], wall["moves"]) for wall in stored]))


@pytest.mark.parametrize("name", codes)
def test_the_stored_walls_keep_their_outcomes(name):
    stored, bench = witnesses(name)
    moved = set()
    for index, wall in enumerate(stored):
        for label, levels in wall["outcomes"].items():
            found, expected = bench.outcome(index, label), np.array(levels, float).T
            if found is None or found.shape != expected.shape or differs(found.clip(max=1e99), expected).any():
                moved.add(label)
    assert not moved, f"{sorted(moved)} changed. {record.RENEW} {name}"


@pytest.mark.parametrize("name", codes)
def test_a_slip_in_a_clause_changes_a_stored_outcome(name):
    """The quick form tries every eighth mutant."""
    stored, bench = witnesses(name)
    mutants = [mutant for mutant in mutants_of(codes[name]) if not is_harmless(name, mutant.name)][::STEP]
    survivors = [
        mutant.name
        for mutant in mutants
        if not any(label in stored[wall]["outcomes"] for label, walls in bench.changes(mutant) for wall in walls)
    ]
    assert not survivors, f"no stored wall shows {survivors}. {record.RENEW} {name}"


@pytest.mark.parametrize("name", HARMLESS)
def test_a_slip_that_is_called_harmless_exists_and_changes_no_wall(name):
    bench, harmless = witnesses(name)[1], [m for m in mutants_of(codes[name]) if is_harmless(name, m.name)]
    patterns = [pattern for listed in HARMLESS[name].values() for pattern in listed]
    assert not [pattern for pattern in patterns if not any(fnmatchcase(m.name, pattern) for m in harmless)]
    assert not [mutant.name for mutant in harmless[::STEP] if any(bench.changes(mutant))]


def test_the_mutants_of_a_small_code_and_the_walls_that_show_them():
    clause = Clause("Thickness", "2.1", "thickness >= least", applies="height > 2*length")
    code = Code("office", "Ours", clauses=[Term("least", "Least thickness", "Max(length/20, 150*mm)"), clause])
    bench = Bench(code, record.walls_of("ec8", [("slender", {}), ("low", {}), ("slender", {"length": 0.5})]))
    assert {mutant.name: dict(bench.changes(mutant)).get("Thickness") for mutant in mutants_of(code)} == {
        "Thickness: part 1 of thickness >= least": [0, 2],
        "Thickness, exempt: without height > 2*length": [1],
        "Thickness, exempt: < for > in height > 2*length: height < 2*length": [0, 1, 2],
        "Thickness, exempt: 2.2 for 2: height > 2.2*length": None,
        "least: Min for Max: Min(length/20, 150*mm)": [0, 2],
        "least: 22 for 20: Max(length/22, 150*mm)": [0],
        "least: 165 for 150: Max(length/20, 165*mm)": [2],
    }
