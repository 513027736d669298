"""Every clause of every edition turns its verdict between two walls that nearly agree, typed in SI and in US units.

This shows that a clause can pass and can fail. Where its limit lies is for `test_mutants` and the tests of each code.
"""

import re
from functools import cache

import numpy as np
import pytest

from rcwall_sym import Clause, Code, Q, codes
from rcwall_sym.design.engine import check_walls
from rcwall_sym.design.quantity import Defined, reached
from rcwall_sym.models.inputs.field_kinds import CallOut, Number, Rows
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.testing import walls_at_limits
from rcwall_sym.verify.wall_search.clause_limits import array_of, choosing_keys
from tests.depth import THOROUGH
from tests.design.limits import record
from tests.design.limits.mutants import Bench
from tests.design.limits.starts import editions_of, start, values_of, varied

TYPED_IN = {
    "SI": {"mm": "m", "mm**2": "cm**2", "N": "kN", "N*mm": "kN*m", "MPa": "MPa"},
    "US": {"mm": "in", "mm**2": "in**2", "N": "kip", "N*mm": "kip*ft", "MPa": "psi"},
}
#: Beyond their limit another clause takes over: ACI 318 then checks the drift capacity.
HANDED_OVER = ("Width of the compression zone",)


@cache
def size(unit, other):
    return Q(1, unit).to(other).magnitude


def typed(field, value, units):
    if isinstance(field, Rows):
        return [{name: typed(field.entry_fields()[name], cell, units) for name, cell in row.items()} for row in value]
    if isinstance(field, CallOut) and units["mm"] == "in":
        return re.sub(r"([\d.]+) mm", lambda found: f"{float(found[1]) / 25.4:.15g} in", value)
    if isinstance(field, Number) and (unit := field.symbol.unit):
        return f"{value * size(unit, units.get(unit, unit))!r} {units.get(unit, unit)}"
    return value


def retyped(values, units):
    """Read as a wall file's keys are. The rules between keys were checked when the wall was found."""
    given = {name: typed(all_fields()[name], value, units) for name, value in values.items()}
    return {name: all_fields()[name].read(value) for name, value in given.items()}


def clauses_of(name):
    """By edition and label, less those that an edition shares with another and never applies."""
    pool = [(shape, choices) for choices in editions_of(name) for shape in ("slender", "pier")]
    editions, fixed = Bench(codes[name], record.walls_of(name, pool)).editions, choosing_keys(codes[name])
    assert {edition.code for edition in editions} == set(codes[name].editions), "shapes.py must reach every edition"

    def is_idle(edition, proviso):
        parts = reached(proviso.when.names.values())
        is_settled = all(isinstance(part, Defined) or getattr(part, "key", None) in fixed for part in parts)
        rows = np.ones(len(edition.unloaded.pairs), bool)
        return (
            proviso.effect == "exempt" and is_settled and edition.unloaded.ledger().truth(proviso.when, rows)[1].all()
        )

    return {
        (edition.code.title, label): rule
        for edition in editions
        for label, rule in edition.code.rules.items()
        if not any(is_idle(edition, proviso) for proviso in rule.provisos)
    }


def may_end_as(rule):
    """Not every clause can fail: its rule may be unread, or a proviso may hold beyond its limit."""
    if rule.label in HANDED_OVER:
        return ["not applicable"]
    stops = any(proviso.effect in ("excuse", "gap", "doubt") and not proviso.key for proviso in rule.provisos)
    return ["fails", "not checked"] if stops or not rule.limits else ["fails"]


@pytest.mark.parametrize("name", codes)
def test_every_clause_turns_at_its_limit(name):
    """The quick form starts from the stored pairs, and searches only for a clause that has none."""
    wanted, stored = clauses_of(name), [] if THOROUGH else record.read(name)["limits"]
    limits = {(limit["edition"], limit["label"]): limit for limit in stored}
    if new := {label for _, label in wanted.keys() - limits.keys()}:
        limits = {(f["edition"], f["label"]): f for f in record.limits_among(name, varied(name), new)} | limits
    unmet = sorted(wanted.keys() - limits.keys())
    assert not unmet, f"no wall of shapes.py turns {unmet}: add a shape, or the keys that these clauses need"
    lenient = [key for key, rule in wanted.items() if limits[key]["statuses"][1] not in may_end_as(rule)]
    assert not lenient, f"no wall of shapes.py fails {lenient}"

    walls = [values_of(name, *side) for key in wanted for side in record.sides_of(limits[key])]
    for system, units in TYPED_IN.items():
        judged, moved = check_walls(array_of([retyped(values, units) for values in walls])), []
        for number, key in enumerate(wanted):
            pair = slice(2 * number, 2 * number + 2)
            slips_through = judged.verdicts[pair][1] == "passes" and key[1] not in HANDED_OVER
            if list(judged.status[key[1]][pair]) != limits[key]["statuses"] or slips_through:
                moved.append(key)
        assert not moved, f"in {system} units, {moved} do not turn between their walls. {record.RENEW} {name}"


def test_the_walls_lie_close_to_a_limit_that_is_known():
    clauses = [
        Clause("Axial load", "3.2", "load_N <= 0.35*f_c*length*thickness"),
        Clause("Joint", "3.3", 'interface == "rough"'),
        Clause("Out of reach", "3.4", "thickness <= 1000*length"),
    ]
    axial, joint = sorted(
        walls_at_limits(Code("office", "Ours", clauses=clauses), [start("ec8", "slender")]), key=lambda f: f.label
    )
    inside, outside = (
        wall.values["loads"][0]["N"] / (wall.values["f_c"] * wall.values["length"] * wall.values["thickness"])
        for wall in (axial.inside, axial.outside)
    )
    assert 0.35 * 0.999 < inside <= 0.35 < outside < 0.35 * 1.001
    assert (joint.key, joint.outside.interface, joint.statuses) == ("interface", "smooth", ("passes", "fails"))
