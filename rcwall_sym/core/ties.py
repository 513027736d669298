"""The one way to compare numbers: values that are equal as typed are equal.

8 ft and 96 in differ in their last binary digits, and so do 3.3/1.1 and 3. Two values tie when
they differ by no more than `TOLERANCE` of their size. Every function here works elementwise on
floats and arrays, and every comparison is false for NaN.

Zero has no size, so compare `h` with `2*l`, not `h - 2*l` with 0, or take their `difference`.
"""

from typing import Any

import numpy as np

TOLERANCE = 1e-12


def _moved(value: Any, share: float) -> Any:
    """A product, not a sum, so that an infinity stays one."""
    if isinstance(value, float | int):
        return value * (1 + share if value >= 0 else 1 - share)
    value = np.asarray(value)
    if not np.count_nonzero(value < 0):
        return value * (1 + share)
    return value * np.where(value >= 0, 1 + share, 1 - share)


def lowest_tie(value: Any) -> Any:
    """The least number that ties with `value`."""
    return _moved(value, -TOLERANCE)


def highest_tie(value: Any) -> Any:
    """The greatest number that ties with `value`."""
    return _moved(value, TOLERANCE)


def at_least(value: Any, limit: Any) -> Any:
    return value >= lowest_tie(limit)


def at_most(value: Any, limit: Any) -> Any:
    return value <= highest_tie(limit)


def above(value: Any, limit: Any) -> Any:
    return value > highest_tie(limit)


def below(value: Any, limit: Any) -> Any:
    return value < lowest_tie(limit)


def equal(value: Any, limit: Any) -> Any:
    return at_least(value, limit) & at_most(value, limit)


def difference(first: Any, second: Any) -> Any:
    """`first - second`, and exactly zero where they tie."""
    return zero_within(first - second, TOLERANCE * abs(second))


def zero_within(value: Any, margin: Any) -> Any:
    """`value`, or zero where it is smaller than `margin`."""
    return _replaced(value, abs(value) < margin, 0.0)


def one_within(value: Any, margin: Any) -> Any:
    """`value`, or ±1 where it is within `margin` of that."""
    return _replaced(value, abs(abs(value) - 1) < margin, np.sign(value))


def pole_within(value: Any, margin: Any) -> Any:
    """`value`, or infinity where its reciprocal is smaller than `margin`."""
    return _replaced(value, abs(value) * margin > 1, np.inf)


def _replaced(value: Any, where: Any, other: Any) -> Any:
    if isinstance(where, bool | np.bool_):
        return np.float64(other) if where else value
    return np.where(where, other, value) if np.count_nonzero(where) else value


def whole(value: Any) -> Any:
    """Whether `value` ties with a whole number."""
    return equal(value, np.rint(value))


def floor(value: Any) -> Any:
    """As `numpy.floor`, but 0.3/0.1 gives 3."""
    nearest = np.rint(value)
    return nearest - below(value, nearest)


def ceiling(value: Any) -> Any:
    """As `numpy.ceil`, but 2.1/0.3 gives 7."""
    nearest = np.rint(value)
    return nearest + above(value, nearest)
