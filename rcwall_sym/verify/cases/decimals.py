"""The decimal that a float input stands for, and the unit in which it is one.

4000 psi is no decimal in MPa. So an input on such a limit is read, and printed, in the unit
that the formula writes the limit in.
"""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from rcwall_sym.core.language.formula import Node
from rcwall_sym.core.language.symbols import Symbol
from rcwall_sym.core.numeric.arrays import Floats
from rcwall_sym.core.units import ANGLE_UNITS, conversion_factor, dimension_of, same_dimension

_SHORT = (4, 7, 10)
#: The error of converting a float to another unit and back.
_CONVERSION = 4 * np.finfo(float).eps


def significant(values: Any, digits: Any) -> Floats:
    """The nearest numbers with so many significant digits."""
    size = np.where(np.abs(values) > 1e-200, np.abs(values), 1.0)
    places = digits - 1 - np.floor(np.log10(size))
    # Whole powers of ten are exact, so that 0.3 is the float that "0.3" reads as.
    power = 10.0 ** np.abs(places)
    up, down = np.where(places < 0, 1.0, power), np.where(places < 0, power, 1.0)
    return np.rint(values * up / down) * down / up


class Decimals:
    """Inputs may be in their declared unit, or in one that `formulas` or another input has."""

    def __init__(self, symbols: Mapping[str, Symbol], formulas: Iterable[Node] = ()) -> None:
        self.symbols = symbols
        self._known = dict.fromkeys(n.text for f in formulas for n in f.walk() if n.op == "unit")
        self._known |= dict.fromkeys(symbol.unit for symbol in symbols.values())
        self._units: dict[str, list[str]] = {}

    def units(self, name: str) -> list[str]:
        """The units that an input may be printed in, the declared one first."""
        own = self.symbols[name].unit
        if own not in self._units:
            others = ["deg", "rad"] if own in ANGLE_UNITS else []
            if dimension := dimension_of(own):
                others = [u for u in self._known if same_dimension(dimension_of(u), dimension)]
            self._units[own] = list(dict.fromkeys([own, *others]))
        return self._units[own]

    def shortened(self, name: str, values: Floats, share: float) -> Floats:
        """Each value moved, by `share` of it at most, onto the shortest decimal of any unit."""
        result = values
        for digits in reversed(_SHORT):
            for unit in reversed(self.units(name)):
                factor = conversion_factor(unit, self.symbols[name].unit)
                trial = significant(values / factor, digits) * factor
                result = np.where(abs(trial - values) <= share * abs(values), trial, result)
        return result

    def reading(self, name: str, value: float) -> tuple[str, str]:
        """The digits and the unit that `value`, in the declared unit, stands for."""
        value = float(value) + 0.0
        own, *others = self.units(name)
        if float(f"{value:.14g}") != value:
            for unit in others:
                factor = conversion_factor(unit, own)
                short = float(f"{value / factor:.{_SHORT[-1]}g}")
                if abs(short * factor - value) <= _CONVERSION * abs(value):
                    return repr(short).removesuffix(".0"), unit
        return repr(value).removesuffix(".0"), own

    def typed(self, name: str, value: float) -> str:
        """A value as one would type it, to the last digit."""
        if choices := self.symbols[name].choices:
            return choices[round(value)]
        return " ".join(self.reading(name, value)).strip()
