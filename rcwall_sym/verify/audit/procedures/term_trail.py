"""The terms of a code through which a difference between two walls runs, from the values that the engine kept."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.language.arithmetic import interpret
from rcwall_sym.core.units import working_factor
from rcwall_sym.design.description import is_the_engines
from rcwall_sym.design.evaluation import Work
from rcwall_sym.design.ledger import COMPARED
from rcwall_sym.design.quantity import Branch, Defined, Extreme, Formula, Output, Quantity
from rcwall_sym.verify.audit.procedures.causes import change_of_case
from rcwall_sym.verify.wall_search.lines import relative

#: A formula is followed at so many points from one wall to the other. It steps if one piece has this share of it all.
_POINTS, _STEP = 129, 0.3
_NOISE = 1e-9


class Spot(NamedTuple):
    """One row of a checked wall: a combination, or an end."""

    work: Work
    row: int

    def home_of(self, quantity: Quantity) -> "Spot":
        is_apart = self.work.unloaded and not quantity.needs_loads
        return Spot(self.work.unloaded, int(self.work.unloaded_rows[self.row])) if is_apart else self  # type: ignore[arg-type]

    def value(self, quantity: Quantity) -> float:
        """NaN for what the check did not need."""
        work, row = self.home_of(quantity)
        return float(work.ledgers[quantity].values[row]) if quantity in work.ledgers else np.nan

    def branch(self, quantity: Defined) -> Any:
        return next((case for case, rows in self.work.ledgers[quantity].cases if rows[self.row]), None)

    def source_of(self, quantity: Extreme) -> "Spot":
        uses = (use for use in self.work.ledgers[quantity].uses if use.sources is not None and use.where[self.row])
        return Spot(self.work, int(next(uses).sources[self.row]))  # type: ignore[index]


Spots = tuple[Spot, ...]


class Link(NamedTuple):
    quantity: Quantity
    before: float
    after: float
    equations: tuple[Equation, ...] = ()


class Switch(NamedTuple):
    """Where the walls take different rules. `names` tell it from others, and `above` counts the links that follow.

    `compared` are the quantities in its condition.
    """

    words: str
    names: tuple[str, ...]
    above: int
    compared: tuple[Quantity, ...] = ()


@dataclass
class Trail:
    """`links` run from a clause or result down to where the difference enters.

    Only at a jump is all else equal, so that what a solver takes can be named as the cause of what it gives.
    """

    is_at_a_jump: bool = False
    links: list[Link] = field(default_factory=list)
    switch: Switch | None = None

    def follow(self, quantity: Quantity, spots: Spots) -> None:
        spots = tuple(spot.home_of(quantity) for spot in spots)
        before, after = (spot.value(quantity) for spot in spots)
        self.links.append(Link(quantity, before, after))
        if (is_the_engines(quantity) and not self.is_at_a_jump) or np.isnan(before + after):
            return
        if isinstance(quantity, Extreme):
            self.follow(quantity.of, tuple(spot.source_of(quantity) for spot in spots))
        elif isinstance(quantity, Defined):
            self._through(quantity, spots, after - before)
        elif isinstance(quantity, Output) and (self.is_at_a_jump or not quantity.function.reads_loads):
            # A solver also reads the section, so that a part is the cause only if it changes about as much.
            part = _most_changed(quantity.function.parts, spots)
            if part and _change(part, spots) > abs(relative(before, after)) / 2:
                self.follow(part, spots)

    def across(self, conditions: Iterable[Formula], spots: Spots, *, is_switch: bool = True) -> bool:
        """Follows the first comparison that only one wall meets, if there is one."""
        for formula in conditions:
            for test in (node for node in formula.node.walk() if node.op in COMPARED):
                names = {name: formula.names[name] for name in test.names()}
                values = {name: _both(quantity, spots) for name, quantity in names.items()}
                if not (moving := _most_changed(names.values(), spots)):
                    continue
                left, right = (interpret(side, values) for side in test.args)
                first, second = COMPARED[test.op](left, right)
                if first == second or np.isnan(left + right).any():
                    continue
                if moving.symbol.choices and self._within(moving, spots, is_switch):
                    return True
                if is_switch:
                    limit = f"“{moving.symbol.meaning}”" if moving.symbol.choices else str(test)
                    words = f"The rule changes, since the condition {limit} {'ceases' if first else 'comes'} to hold."
                    self._mark(words, tuple(sorted(names)), *names.values())
                self.follow(moving, spots)
                return True
        return False

    def _within(self, condition: Quantity, spots: Spots, is_switch: bool) -> bool:
        """Follows the comparison that decides a named condition, through any others that pass it on."""
        spots = tuple(spot.home_of(condition) for spot in spots)
        if isinstance(condition, Extreme):
            return self._within(condition.of, tuple(spot.source_of(condition) for spot in spots), is_switch)
        if not isinstance(condition, Defined):
            return False
        formulas = [formula for branch in condition.branches for formula in (branch.when, *_formulas(branch))]
        if self.across(formulas, spots, is_switch=is_switch):
            return True
        inner = _most_changed((part for part in condition.parts if part.symbol.choices), spots)
        return bool(inner and self._within(inner, spots, is_switch))

    def _mark(self, words: str, names: tuple[str, ...], *compared: Quantity) -> None:
        self.switch = self.switch or Switch(words, names, len(self.links), compared)

    def _through(self, term: Defined, spots: Spots, change: float) -> None:
        branches = [spot.branch(term) for spot in spots]
        if None in branches:
            return
        self.links[-1] = self.links[-1]._replace(equations=_equations(branches, spots))
        branch, work = branches[0], spots[0].work
        parts = {quantity: _both(quantity, spots) for f in _formulas(branch) for quantity in f.names.values()}
        along = _worked(branch, work, {quantity: np.linspace(a, b, _POINTS) for quantity, (a, b) in parts.items()})
        along = np.broadcast_to(along, _POINTS)
        # One solver's answers under two laws differ with all else that has changed, unless the walls are nearly equal.
        if np.isnan(along[-1]) and not self.is_at_a_jump and any(map(_is_solved, parts)):
            return
        # Cases that meet without a step are no cause.
        is_other_case = branches[1] is not branch and not (along[-1] - along[0]) / change > 1 - _STEP
        if is_other_case and self.across((each.when for each in term.branches), spots):
            return
        if np.abs(np.diff(along)).max() > _STEP * abs(change):
            if self.across(_formulas(branch), spots):
                return
            words = f"The formula for {term.symbol.name} has a step."
            if isinstance(branch.source, Equation):
                inputs = _inputs(branch, parts)
                sides = ({name: float(np.broadcast_to(x, 2)[side]) for name, x in inputs.items()} for side in (0, 1))
                words = change_of_case(work.run.equation(branch.source), *sides) or words
            self._mark(words, (term.symbol.name,))

        def share(part: Quantity) -> float:
            # Its change alone, from either wall.
            values = {q: both[[0, 1, 0, 1] if q is part else [0, 0, 1, 1]] for q, both in parts.items()}
            return float(np.nan_to_num(np.broadcast_to(_worked(branch, work, values), 4) @ [-1, 1, -1, 1] / change))

        if moving := [quantity for quantity in parts if _change(quantity, spots) > _NOISE]:
            self.follow(max(moving, key=share), spots)


def _is_solved(quantity: Quantity) -> bool:
    return isinstance(quantity, Output) and quantity.function.reads_loads


def _both(quantity: Quantity, spots: Spots) -> Any:
    return np.array([spot.value(quantity) for spot in spots])


def _change(quantity: Quantity, spots: Spots) -> float:
    return float(abs(relative(*_both(quantity, spots))))


def _most_changed(quantities: Iterable[Quantity], spots: Spots) -> Quantity | None:
    changes = {quantity: change for quantity in quantities if (change := _change(quantity, spots)) > _NOISE}
    return max(changes, key=changes.__getitem__, default=None)


def _formulas(branch: Branch) -> list[Formula]:
    return [branch.source] if isinstance(branch.source, Formula) else list(branch.inputs.values())


def _value(formula: Formula, values: Mapping[Quantity, Any]) -> Any:
    return interpret(formula.node, {name: values[quantity] for name, quantity in formula.names.items()})


def _inputs(branch: Branch, values: Mapping[Quantity, Any]) -> dict[str, Any]:
    assert isinstance(branch.source, Equation)
    symbols = branch.source.symbols
    return {name: _value(f, values) / working_factor(symbols[name].unit) for name, f in branch.inputs.items()}


def _worked(branch: Branch, work: Work, values: Mapping[Quantity, Any]) -> Any:
    if isinstance(branch.source, Formula):
        return np.asarray(_value(branch.source, values), float)
    return work.run.value(branch.source, **_inputs(branch, values)) * working_factor(branch.source.result.unit)


def _equations(branches: Iterable[Branch], spots: Spots) -> tuple[Equation, ...]:
    """That of each wall, also where its case only names another term."""
    found = []
    for branch, spot in zip(branches, spots, strict=True):
        source = branch.source
        if isinstance(source, Formula) and isinstance(named := source.alias, Defined):
            source = getattr(spot.home_of(named).branch(named), "source", source)
        found += [spot.work.run.equation(source)] if isinstance(source, Equation) else []
    return tuple(dict.fromkeys(found))
