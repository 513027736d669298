"""Seeded samples of an equation's domain."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations
from typing import Any

import numpy as np

from rcwall_sym.core.errors import InputError
from rcwall_sym.core.language.domain import Domain
from rcwall_sym.core.language.formula import Node
from rcwall_sym.core.language.relation import Relation
from rcwall_sym.core.numeric.arrays import Floats, Mask
from rcwall_sym.core.units import scale_exponent, working_factor

_SHARE_AT_ENDS = 0.06
_DECADES_ABOVE_ZERO = 3
_DRAWS_PER_ROUND = 4000
_ROUNDS = 60
_MIXING_SWEEPS = 4
_DECADES_PER_MOVE = 1.5
_MOST_RELATED = 4
_SHARED = 3000


def narrowed(equation: Relation, when: str | None) -> Domain:
    """The part of an equation's domain in which a condition holds."""
    if when is None:
        return equation.domain
    return replace(equation.domain, scope=(*equation.domain.scope, equation.condition(when)))


def draw(domain: Domain, name: str, count: int, random: np.random.Generator) -> Floats:
    """Values over one input's range: half uniform, half log-uniform, and some at the ends."""
    low, high = domain.ranges[name].low, domain.ranges[name].high
    if domain.symbols[name].whole:
        if np.ceil(low) > np.floor(high):
            raise InputError(f"the range of {name} is {low:g} to {high:g}: expected one that holds a whole number")
        return random.integers(int(np.ceil(low)), int(np.floor(high)), count, endpoint=True).astype(float)
    position, kind = random.random((2, count))
    values = low + (high - low) * position
    if low >= 0 and high > 0:
        floor = low or high * 10.0**-_DECADES_ABOVE_ZERO
        values = np.where(kind > 0.5, floor * (high / floor) ** position, values)
    values = np.where(kind < _SHARE_AT_ENDS, np.where(position < 0.5, low, high), values)
    return np.clip(values, low, high)


def sample(domain: Domain, count: int, seed: int = 0, conditions: Sequence[Node] = ()) -> dict[str, Floats]:
    """`count` points of the domain that also meet `conditions`, as a column per input."""
    random = np.random.default_rng(seed)
    named = [(condition, set(condition.names())) for condition in (*domain.conditions, *conditions)]

    def allowed(points: dict[str, Floats], size: int, moved: dict[str, Floats] | None = None) -> Mask:
        """A move of allowed points can break only the conditions that name what it moves."""
        inside = np.ones(size, dtype=bool)
        for condition, names in named:
            if moved is None or not names.isdisjoint(moved):
                inside &= domain.holds(condition, points | (moved or {}))
        return inside

    size = max(count, _DRAWS_PER_ROUND)
    for _ in range(_ROUNDS):
        points = {name: draw(domain, name, size, random) for name in domain.symbols}
        for condition in (*domain.conditions, *conditions):
            points |= _pinned(domain, condition, points)
        if len(hits := np.flatnonzero(allowed(points, size))):
            break
    else:
        stated = "; ".join(map(str, (*domain.conditions, *conditions)))
        raise InputError(f"no inputs within the ranges were found to satisfy: {stated}")

    points = {name: column[np.resize(hits, count)] for name, column in points.items()}
    # Where the conditions are tight, the hits are few and crowded, so they are spread out.
    for _ in range(_MIXING_SWEEPS if len(hits) < count else 0):
        for powers in _joint_moves(domain, random):
            factor = 10 ** random.uniform(-_DECADES_PER_MOVE, _DECADES_PER_MOVE, count)
            moved = {name: points[name] * factor**power for name, power in powers.items()}
            points |= _accepted(moved, points, allowed(points, count, moved), domain)
        for name in domain.symbols:
            moved = {name: draw(domain, name, count, random)}
            points |= _accepted(moved, points, allowed(points, count, moved), domain)
    return points


def _joint_moves(domain: Domain, random: np.random.Generator) -> Iterator[dict[str, float]]:
    """Powers of one factor that move inputs together: the wall's size, then related pairs.

    Moves of a single input cannot follow a narrow band such as b*d <= A <= 2*b*d.
    """
    yield {n: power for n, s in domain.symbols.items() if (power := scale_exponent(s.unit))}
    for condition in domain.conditions:
        names = [name for name in condition.names() if not domain.symbols[name].whole]
        for first, second in combinations(names[:_MOST_RELATED], 2):
            yield {first: 1, second: random.choice([1, 1, -1])}


def _accepted(moved: dict[str, Floats], points: dict[str, Floats], allowed: Mask, domain: Domain) -> dict[str, Floats]:
    for name, column in moved.items():
        allowed &= (column >= domain.ranges[name].low) & (column <= domain.ranges[name].high)
    return {name: np.where(allowed, column, points[name]) for name, column in moved.items()}


def _pinned(domain: Domain, condition: Node, points: dict[str, Floats]) -> dict[str, Floats]:
    """The inputs that a condition such as `x == y` fixes. No random draw would meet it."""
    if condition.op == "and":
        first = _pinned(domain, condition.args[0], points)
        return first | _pinned(domain, condition.args[1], points | first)
    if condition.op != "==" or condition.args[0].op != "name":
        return {}
    name = condition.args[0].text
    value = domain.holds(condition.args[1], points) / working_factor(domain.symbols[name].unit)
    return {name: np.where(domain.ranges[name].contains(value), value, points[name])}


def shared_sample(domain: Domain) -> dict[str, Floats]:
    """One read-only sample for all the claims of an equation, and of its variants."""
    return dict(_shared(tuple(domain.symbols.items()), tuple(domain.ranges.items()), domain.conditions))


@lru_cache(maxsize=16)
def _shared(symbols: Any, ranges: Any, conditions: tuple[Node, ...]) -> dict[str, Floats]:
    columns = sample(Domain(dict(symbols), dict(ranges), conditions), _SHARED)
    for column in columns.values():
        column.flags.writeable = False
    return columns
