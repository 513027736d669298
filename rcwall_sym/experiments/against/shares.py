"""A share of walls, and how sure it is."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from rcwall_sym.core.numeric.arrays import Floats, Mask

#: The normal variate that leaves 5 % on each side.
_Z = 1.645
#: The most of a model's variance that the walls of one test programme share. A test measures it.
SHARED = 2 / 3
INTERVAL_RULE = (
    "A model errs on each wall, one way or the other. So some walls that it finds sound would fail, and "
    "some that it finds brittle would not. The share “with scatter” allows for this, by the model's errors on tests. "
    "On tests, up to two thirds of that error (as a variance) is the same for all the walls of one series. These "
    "walls are such a series, so the model may be too kind or too harsh on all of them at once. The interval allows "
    "for that, and for the number of walls, each with 90 % confidence. More walls would narrow it little."
)


def wilson(count: float, of: int) -> tuple[float, float]:
    centre, half = count + _Z**2 / 2, _Z * np.sqrt(count * (of - count) / of + _Z**2 / 4)
    return float(max(centre - half, 0) / (of + _Z**2)), float(min((centre + half) / (of + _Z**2), 1))


def percent(share: float) -> str:
    """In whole per cent, without the sign."""
    return f"{100 * share:.1f}" if 0.0005 < share < 0.0095 else f"{100 * share:.0f}"


@dataclass(frozen=True)
class Share:
    """`count` of `n` walls. `expected` is the share with the model's scatter. The figures are None without a wall."""

    n: int
    count: int
    share: float | None = None
    interval: tuple[float, float] | None = None
    expected: float | None = None

    @classmethod
    def of(cls, brittle: Mask, reserves: Floats) -> "Share":
        """A reserve is the number of standard deviations by which the model must err for the wall to be brittle."""
        if not (n := len(brittle)):
            return cls(0, 0)
        count = int(brittle.sum())
        fewest, most = (ndtr((z * SHARED**0.5 - reserves) / (1 - SHARED) ** 0.5).sum() for z in (-_Z, _Z))
        interval = wilson(min(fewest, count), n)[0], wilson(max(most, count), n)[1]
        return cls(n, count, count / n, interval, float(ndtr(-reserves).mean()))

    @property
    def counted(self) -> str:
        return "no wall" if self.share is None else f"{self.count} of {self.n} ({percent(self.share)} %)"

    @property
    def with_scatter(self) -> str:
        return "" if self.expected is None else f"{percent(self.expected)} %"

    @property
    def span(self) -> str:
        return "{} to {} %".format(*map(percent, self.interval)) if self.interval else ""

    def __str__(self) -> str:
        return self.counted if self.interval is None else f"{self.counted[:-1]}, interval {self.span})"
