"""Where an equation may be used, and the screening of inputs against it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcwall_sym.core import ties
from rcwall_sym.core.language.arithmetic import NUMPY, Arithmetic, interpret, to_working
from rcwall_sym.core.language.formula import Node
from rcwall_sym.core.language.symbols import Interval, Symbol


@dataclass(frozen=True)
class Breach:
    """Inputs that break one limit: that of the input `names[0]`, or else `condition`."""

    impossible: bool
    mask: NDArray[np.bool_]
    names: tuple[str, ...]
    condition: Node | None = None


@dataclass(frozen=True)
class Domain:
    """The inputs of an equation, their ranges and the relations between them.

    Breaking `requires` is an error, and leaving `ranges` or `scope` a warning. `plausible`
    only keeps generated cases realistic. Claims are made where all of them hold.
    """

    symbols: Mapping[str, Symbol]
    ranges: Mapping[str, Interval]
    requires: tuple[Node, ...] = ()
    scope: tuple[Node, ...] = ()
    plausible: tuple[Node, ...] = ()

    @property
    def conditions(self) -> tuple[Node, ...]:
        return (*self.requires, *self.scope, *self.plausible)

    @property
    def in_words(self) -> str:
        """The conditions as one phrase."""
        return "; ".join(dict.fromkeys(map(str, self.conditions)))

    def holds(self, condition: Node, values: Mapping[str, Any], arithmetic: Arithmetic = NUMPY) -> Any:
        """Evaluate a condition on plain numbers in the declared units."""
        used = {name: np.asarray(values[name], dtype=np.float64) for name in condition.names()}
        with np.errstate(all="ignore"):
            return interpret(condition, to_working(used, self.symbols), arithmetic)

    def contains(self, values: Mapping[str, Any]) -> Any:
        """Elementwise: whether claims are made at these inputs."""
        inside: Any = np.True_
        for name, interval in self.ranges.items():
            inside = inside & interval.contains(values[name])
        for condition in self.conditions:
            inside = inside & self.holds(condition, values)
        return inside

    def is_clear(self, values: Mapping[str, Any]) -> bool:
        """A quick test that there is no breach."""
        return not self._suspects(values) and all(
            self.holds(condition, values).all() for condition in (*self.requires, *self.scope)
        )

    def _suspects(self, values: Mapping[str, Any]) -> list[str]:
        return [
            name
            for name, interval in self.ranges.items()
            if not _all_within(values[name], interval) or self._fractional(name, values[name]).any()
        ]

    def _fractional(self, name: str, value: Any) -> Any:
        if not self.symbols[name].whole:
            return np.False_
        inexact = value != np.round(value)
        return ~ties.whole(value) if inexact.any() else inexact

    def breaches(self, values: Mapping[str, Any]) -> Iterator[Breach]:
        """Every broken limit, impossible values first."""
        suspects = self._suspects(values)
        for name in suspects:
            value = values[name]
            mask = ~self.symbols[name].possible.contains(value) | self._fractional(name, value)
            if mask.any():
                yield Breach(True, mask, (name,))
        yield from self._broken(self.requires, values, impossible=True)
        for name in suspects:
            if (mask := ~self.ranges[name].contains(values[name])).any():
                yield Breach(False, mask, (name,))
        yield from self._broken(self.scope, values, impossible=False)

    def _broken(self, conditions: tuple[Node, ...], values: Mapping[str, Any], *, impossible: bool) -> Iterator[Breach]:
        for condition in conditions:
            if (mask := ~self.holds(condition, values)).any():
                yield Breach(impossible, mask, tuple(condition.names()), condition)

    def template(self, breach: Breach, limits: str | None = None) -> str:
        """The breach in words, with `{name}` in place of each input's value.

        `limits` stands for the ends of a range that was left.
        """
        given = ", ".join(f"{name} = {{{name}}}" for name in breach.names)
        if breach.condition is not None:
            if breach.impossible:
                return f"needs {breach.condition}, but {given}"
            return f"is used outside its scope, {breach.condition}, with {given}"
        symbol = self.symbols[breach.names[0]]
        if breach.impossible:
            return f"cannot take {given}: expected {symbol.describe(symbol.possible)}"
        limits = limits or symbol.describe(self.ranges[symbol.name])
        return f"is used outside its range of {symbol.name}, {limits}, with {given}"


def _all_within(value: Any, interval: Interval) -> bool:
    # Two reductions and no temporary array. NaN propagates through both.
    return value.size == 0 or bool(interval.contains(float(value.min())) and interval.contains(float(value.max())))
