"""Hypothesis strategies for the inputs of any equation.

They never filter: a case starts from a point of the domain and moves one input at a time,
staying put where a move would break a condition between inputs.
"""

import math

from hypothesis import strategies as st

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.language.domain import Domain
from rcwall_sym.core.language.symbols import Symbol
from rcwall_sym.core.numeric.sampling import narrowed, shared_sample
from rcwall_sym.core.result_types import Quantity
from rcwall_sym.core.units import Q, unit_of

Point = dict[str, float]

_STARTS = 64
_STEPS = 100_000
_ALL_DIGITS = 17


def inputs(equation: Equation, when: str | None = None) -> st.SearchStrategy[dict[str, Quantity | str]]:
    """Arguments for `equation(**case)`: quantities within its ranges and conditions, and words for categories."""

    def argument(symbol: Symbol, value: float) -> Quantity | str:
        return symbol.choices[round(value)] if symbol.choices else Q(value, unit_of(symbol.unit))

    return numbers(equation, when).map(lambda point: {n: argument(equation.symbols[n], v) for n, v in point.items()})


def numbers(equation: Equation, when: str | None = None) -> st.SearchStrategy[Point]:
    """As `inputs`, but plain floats in the declared units, for `equation.numeric(**case)`."""
    return points(narrowed(equation, when))


def points(domain: Domain) -> st.SearchStrategy[Point]:
    starts = shared_sample(domain)
    size = len(domain.symbols)

    def point(drawn: tuple[int, ...]) -> Point:
        start = {name: float(column[drawn[0]]) for name, column in starts.items()}
        steps = zip(domain.symbols, drawn[1:], strict=True)
        return _moved(domain, start, {name: _along(domain, name, step) for name, step in steps})

    # Steps past either end stop there, so that the ends come up often.
    step = st.integers(-_STEPS // 20, _STEPS + _STEPS // 20)
    return st.tuples(st.integers(0, _STARTS - 1), *[step] * size).map(point)


def roundings(domain: Domain, point: Point) -> st.SearchStrategy[Point]:
    """`point` with each input cut to some number of digits. It shrinks to round numbers."""

    def simplified(name: str, digits: int) -> float:
        if digits == 0:
            return rounded(_along(domain, name, _STEPS // 2), 1)
        return rounded(point[name], min(digits, _ALL_DIGITS))

    return st.fixed_dictionaries(dict.fromkeys(point, st.integers(0, 3 * _ALL_DIGITS))).map(
        lambda digits: _moved(domain, point, {n: simplified(n, d) for n, d in digits.items()})
    )


def rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def _along(domain: Domain, name: str, step: int) -> float:
    """A value in the range of an input, on a logarithmic scale where the range allows."""
    low, high = domain.ranges[name].low, domain.ranges[name].high
    share = min(max(step / _STEPS, 0), 1)
    value = low * (high / low) ** share if low > 0 else low + (high - low) * share
    if domain.symbols[name].whole:
        return float(min(max(round(value), math.ceil(low)), math.floor(high)))
    return min(max(rounded(value, 12), low), high)


def _moved(domain: Domain, start: Point, targets: Point) -> Point:
    point = dict(start)
    conditions = [(condition, condition.names()) for condition in domain.conditions]
    # Twice over, since a later move may make room for an earlier one.
    for name, value in [*targets.items()] * 2:
        moved = point | {name: value}
        if value == point[name]:
            continue
        if domain.ranges[name].low <= value <= domain.ranges[name].high and all(
            domain.holds(condition, moved) for condition, names in conditions if name in names
        ):
            point = moved
    return point
