"""The walls that are aimed at one case of a clause get the verdict that its rule asks for."""

from functools import cache

import pytest

from rcwall_sym import codes
from rcwall_sym.design.engine import check_walls
from rcwall_sym.models.engine.outcome import STATUSES
from tests.design.limits import record
from tests.design.limits.mutants import Bench
from tests.design.limits.starts import AIMED


@cache
def judged(name):
    walls = record.walls_of(name, [(shape, {}) for shape in AIMED[name]])
    return check_walls(walls, codes=[codes[name]]), Bench(codes[name], walls)


def found_like(expected, name, shape, label):
    (whole, bench), index = judged(name), list(AIMED[name]).index(shape)
    if isinstance(expected, str):
        return whole.status[label][index]
    statuses, utilisations = bench.outcome(index, label)
    return [STATUSES[int(status)] for status in statuses] if isinstance(expected, list) else utilisations.max()


@pytest.mark.parametrize(("name", "shape"), [(name, shape) for name in AIMED for shape in AIMED[name]])
def test_an_aimed_wall(name, shape):
    for label, expected in AIMED[name][shape].expected.items():
        assert found_like(expected, name, shape, label) == pytest.approx(expected), label
