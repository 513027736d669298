"""On every branch limit, neither the units of the inputs nor the order of definitions matter."""

import operator
import random
import warnings
from fractions import Fraction

import numpy as np
import pytest

from rcwall_sym import Q, at_least, at_most, catalog, increasing
from rcwall_sym.core.language.arithmetic import NUMPY_UNTIED, interpret, to_working
from rcwall_sym.core.language.formula import COMPARISONS, Node
from rcwall_sym.core.numeric.sampling import sample
from rcwall_sym.core.units import dimension_of
from rcwall_sym.verify.claims import check_claim
from tests.core.paths import equation, unchecked_values, values
from tests.depth import THOROUGH

# Sizes from the definitions of the units, in the first of each kind.
LENGTH = {"inch": 1, "ft": 12, "mm": Fraction(10, 254), "m": Fraction(10_000, 254)}
STRESS = {"psi": 1, "ksi": 1000}
KINDS = {"h": LENGTH, "l": LENGTH, "t": LENGTH, "f": STRESS, "g": STRESS}
HOLDS = dict(
    zip(
        COMPARISONS,
        (getattr(operator, op) for op in ("lt", "le", "gt", "ge", "eq", "ne")),
        strict=True,
    )
)


def decimal(value):
    """The exact decimal of a fraction."""
    digits = next(n for n in range(40) if (value * 10**n).denominator == 1)
    return f"{value * 10**digits}e-{digits}"


def typed(rng, value, kind, joint=" "):
    unit = rng.choice(list(kind))
    return f"{decimal(value / kind[unit])}{joint}{unit}"


def random_case(rng):
    """(units, definitions, formula, inputs, result), with each limit met or narrowly missed."""

    def number():
        return Fraction(rng.randint(1, 999), rng.choice([1, 10, 100]))

    exact = {"l": 3 * number(), "t": 3 * number(), "g": 100 * number()}
    ratio, share = number(), number()
    exact |= {"h": ratio * exact["l"] + exact["t"], "f": share * exact["g"]}
    where = ["k = d/l", "d = h - t", f"e = f - {decimal(share)}*g"]
    terms, expected = [], 0
    for place in range(3):
        miss = rng.choice([0, 0, 0, 1, -1])
        off = 1 - Fraction(miss, 10**7)
        left, right = rng.choice(
            [
                ("k", decimal(ratio * off)),
                (f"d - {decimal(ratio * off)}*l", "0"),
                ("h", f"{decimal(ratio * off)}*l + t"),
                ("t", typed(rng, exact["t"] * off, LENGTH, "*")),
                ("f", typed(rng, exact["f"] * off, STRESS, "*")),
                ("e", typed(rng, exact["f"] * (off - 1), STRESS, "*")),
                ("sqrt(f/g)", f"sqrt({decimal(share * off)})"),
            ]
        )
        if rng.random() < 0.5:
            left, right, miss = right, left, -miss
        op = rng.choice(COMPARISONS)
        text, value = rng.choice(
            [
                *[(f"Piecewise((1, {left} {op} {right}), (0, True))", HOLDS[op](miss, 0))] * 3,
                (f"Piecewise((1, not {left} {op} {right}), (0, True))", not HOLDS[op](miss, 0)),
                (f"sign({left} - ({right}))", miss),
                (f"Heaviside({left} - ({right}))", (miss + 1) / 2),
            ]
        )
        terms.append(f"{10**place}*{text}")
        expected += 10**place * value
    units = {name: (rng.choice(list(kind)), 1e-6, 1e9) for name, kind in KINDS.items()}
    units |= {"k": "", "d": rng.choice(list(LENGTH)), "e": rng.choice(["MPa", "ksi"])}
    return units, where, " + ".join(terms), exact, expected


@pytest.mark.parametrize("seed", range(1500 if THOROUGH else 25))
def test_random_formulas_on_their_limits(seed):
    rng = random.Random(seed)
    units, where, formula, exact, expected = random_case(rng)
    for _ in range(2):
        mine = equation(formula, units, where=rng.sample(where, len(where)))
        given = {name: typed(rng, exact[name], KINDS[name]) for name in mine.symbols}
        found = values(mine, **given)
        assert found == dict.fromkeys(found, expected), (formula, given)
        if THOROUGH and seed % 25 == 0:
            assert mine.jit()(**given).m == expected


@pytest.mark.parametrize("seed", range(100 if THOROUGH else 3))
def test_verdicts_in_any_order_of_definitions(seed):
    rng = random.Random(seed)
    a, b, c = (rng.choice([-3, -2, 2, 3]) for _ in range(3))
    where = [f"k = {a}*z + x", f"z = {b}*w", f"w = {c}*x"]
    slope = a * b * c + 1
    claims = [increasing("x"), at_least("0"), at_most(str(abs(slope) * 2))]
    units = dict.fromkeys("kzw", "") | {"x": ("", 1, 2)}
    for _ in range(3):
        mine = equation("k", units, where=rng.sample(where, 3), claims=claims)
        refuted = [check_claim(mine, claim).failed for claim in mine.claims]
        assert refuted == [slope < 0, slope < 0, False]


OTHER_UNITS = ["inch", "ft", "m", "psi", "ksi", "kip", "kN", "ft**2", "inch**3", "kip*ft", "1/ft"]


def switches(mine):
    """(left, right) of each comparison that chooses a case."""
    return dict.fromkeys(node.args for node in mine.inlined.walk() if node.op in COMPARISONS)


def on_limit(mine, left, right):
    """A case of the domain on which the two sides meet, found by bisection between two samples."""
    points = sample(mine.domain, 300)

    def side(case):
        case = to_working(case, mine.symbols)
        with np.errstate(all="ignore"):
            return interpret(left, case, NUMPY_UNTIED) > interpret(right, case, NUMPY_UNTIED)

    for name in dict.fromkeys([*left.names(), *right.names()]):
        low, high = points[name], np.roll(points[name], 1)
        start = side(points)
        crossing = start != side(points | {name: high})
        if mine.symbols[name].whole or not crossing.any():
            continue
        for _ in range(90):
            middle = (low + high) / 2
            same = side(points | {name: middle}) == start
            low, high = np.where(same, middle, low), np.where(same, high, middle)
        moved = points | {name: np.where(abs(low) < 1e-20, 0, low)}
        for index in np.flatnonzero(crossing & mine.domain.contains(moved))[:1]:
            return {n: float(column[index]) for n, column in moved.items()}
    # A limit on a whole number, or on the end of a range, is among the samples.
    for index in np.flatnonzero(mine.domain.holds(Node("==", (left, right)), points))[:1]:
        return {name: float(column[index]) for name, column in points.items()}
    return None


BRANCHING = [mine for mine in catalog.values() if switches(mine)]


@pytest.mark.parametrize("mine", BRANCHING[:: 1 if THOROUGH else 3], ids=lambda mine: mine.id)
def test_the_catalog_on_its_limits(mine):
    rng = random.Random(0)
    cases = [case for sides in switches(mine) if (case := on_limit(mine, *sides))]
    if not cases:
        pytest.skip("no limit was found within the domain")
    for case in cases:
        found = unchecked_values(mine, case)
        for turn in range(6):
            given = {}
            for name, symbol in mine.symbols.items():
                alike = [u for u in OTHER_UNITS if dimension_of(u) == dimension_of(symbol.unit)]
                given[name] = Q(case[name], symbol.unit).to(rng.choice(alike or [symbol.unit]))
            with warnings.catch_warnings(action="error"):
                found[f"call {turn}"] = mine(**given).m
        typical = np.nanmedian(abs(mine.numeric(**sample(mine.domain, 300))))
        expected = dict.fromkeys(found, found["precise"])
        assert found == pytest.approx(expected, rel=1e-9, abs=1e-9 * typical), case
