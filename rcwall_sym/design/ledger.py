"""Working out formulas row by row, and the record of what each value rests on."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from rcwall_sym.core import ties
from rcwall_sym.core.language.arithmetic import settled
from rcwall_sym.core.language.formula import Node
from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask, some
from rcwall_sym.design.pairs import Pairs
from rcwall_sym.design.quantity import Branch, Formula, Limit, Quantity
from rcwall_sym.models.engine.outcome import Deferred
from rcwall_sym.models.notices import Notice

COMPARED: Mapping[str, Callable[[Any, Any], Any]] = {
    **{"<": ties.below, "<=": ties.at_most, ">": ties.above, ">=": ties.at_least, "==": ties.equal},
    "!=": lambda left, right: ~ties.equal(left, right),
}


@dataclass(frozen=True, eq=False)
class Reason:
    """Why some rows have no value, or no pass. The notice is about their walls."""

    notice: Notice
    #: The same with the values of each row, and the rows that it counts in.
    by_row: tuple[Notice, Pairs] | None = None


#: A missing key, by its name, or another reason; and the rows that it is about.
Causes = dict[str | Reason, Mask]


def add(causes: Causes, cause: str | Reason, rows: Mask) -> None:
    if some(rows):
        causes[cause] = causes[cause] | rows if cause in causes else rows


def rows_in(causes: Causes, count: int) -> Mask:
    """The rows that any of them is about."""
    return reduce(np.logical_or, causes.values(), np.zeros(count, bool))


class Use(NamedTuple):
    """The rows in `where` drew on another ledger: each at its own row, or at that in `sources`."""

    ledger: "Ledger"
    where: Mask
    sources: Indices | None = None


@dataclass(eq=False)
class Ledger:
    """One quantity or clause on the rows of `pairs`. It asks for nothing that its rows do not need.

    A row without a value is NaN, and `gaps` says why. `doubts` has the rows whose value must give no pass.
    """

    pairs: Pairs
    worked: Callable[[Quantity, Mask], "Ledger"]
    values: Floats
    done: Mask
    gaps: Causes = field(default_factory=dict)
    doubts: Causes = field(default_factory=dict)
    uses: list[Use] = field(default_factory=list)
    entries: list[Deferred] = field(default_factory=list)
    #: For the working: whose ledger it is, and the rows that took each of its cases.
    quantity: Quantity | None = None
    cases: list[tuple[Branch | Limit, Mask]] = field(default_factory=list)

    def aside(self) -> "Ledger":
        """For a side calculation, which leaves no mark here."""
        return Ledger(self.pairs, self.worked, self.values, self.done)

    def draw_on(self, used: "Ledger", where: Mask, sources: Indices | None = None) -> Floats:
        for own, theirs in ((self.gaps, used.gaps), (self.doubts, used.doubts)):
            for cause, rows in theirs.items():
                add(own, cause, where & (rows if sources is None else rows[sources]))
        self.uses.append(Use(used, where, sources))
        return used.values if sources is None else used.values[..., sources]

    def read(self, quantity: Quantity, where: Mask) -> Floats:
        """Outside `where`, the values mean nothing."""
        return self.draw_on(self.worked(quantity, where), where)

    def value(self, formula: Formula, where: Mask) -> Floats:
        """A condition is 1 or 0. NaN outside `where`."""
        return self._value(formula.node, formula.names, where)

    def truth(self, formula: Formula, where: Mask) -> tuple[Mask, Mask]:
        """The rows of `where` in which a condition holds, and those in which it does not. The others are unknown."""
        return self._truth(formula.node, formula.names, where)

    def _value(self, node: Node, names: Mapping[str, Quantity], where: Mask) -> Floats:
        if not some(where):
            return np.full(len(where), np.nan)
        if node.op == "name":
            return np.where(where, self.read(names[node.text], where), np.nan)
        if node.is_condition:
            holds, fails = self._truth(node, names, where)
            return np.where(holds | fails, holds, np.nan)
        if node.op == "Piecewise":
            found, left = np.full(len(where), np.nan), where
            for value, when in node.branches:
                holds, left = self._truth(when, names, left)
                found = np.where(holds, self._value(value, names, holds), found)
            return found
        values: dict[str, Floats] = {}

        def leaf(part: Node) -> Node | None:
            if part.op == "Piecewise":
                values[name := str(len(values))] = self._value(part, names, where)
                return Node("name", (), name)
            if part.op == "name" and part.text not in values:
                values[part.text] = self.read(names[part.text], where)
            return None

        plain = node.rewritten(leaf)
        for each in values.values():
            where = where & ~np.isnan(each)
        return np.where(where, settled(plain, values), np.nan)

    def _truth(self, node: Node, names: Mapping[str, Quantity], where: Mask) -> tuple[Mask, Mask]:
        if node.op == "true" or not some(where):
            return where, np.zeros(len(where), bool)
        if node.op == "not":
            return self._truth(node.args[0], names, where)[::-1]
        if node.op in ("and", "or"):
            # One side may decide alone, and the other is then neither needed nor missed.
            turn = 1 if node.op == "and" else -1
            first, decided = self._truth(node.args[0], names, where)[::turn]
            second, also = self._truth(node.args[1], names, where & ~decided)[::turn]
            return (first & second, decided | also)[::turn]  # type: ignore[return-value]
        left, limit = self._value(node.args[0], names, where), node.args[1]
        right = float(limit.text) if limit.op == "number" else self._value(limit, names, where)
        known, holds = np.isfinite(left) & np.isfinite(right), COMPARED[node.op](left, right)
        return known & holds, known & ~holds
