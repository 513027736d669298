"""What a code's clauses found: for an array of walls, and for one of them."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.figures import Plot
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.core.numeric.arrays import Floats, Indices
from rcwall_sym.core.result_types import WallVerdict
from rcwall_sym.core.trace import Check, Entry, Heading, Sentence, Step, Table
from rcwall_sym.design.entries import Row
from rcwall_sym.design.ledger import Ledger
from rcwall_sym.design.loads import Loads
from rcwall_sym.design.notation import notation_of
from rcwall_sym.design.settling import Group
from rcwall_sym.models.engine.outcome import EXEMPT, STATUSES, Checks
from rcwall_sym.models.notices import sentences_about
from rcwall_sym.models.solvers.row_selection import take

#: By the worst status of a wall's clauses. A wall to which none applies has passed nothing.
_VERDICTS = np.array(["incomplete", "passes", "incomplete", "fails"], object)


def verdicts_of(group: Group) -> NDArray[Any]:
    worst = np.max([checks.status for checks in group.checks.values()], axis=0)
    own = np.max([checks.status for label, checks in group.checks.items() if label in group.code.rules], axis=0)
    return _VERDICTS[np.where(own == EXEMPT, EXEMPT, worst)]


class Judgement:
    """One wall against its code. It is the wall `place` of its `group`."""

    def __init__(self, group: Group, place: int) -> None:
        self.group, self.place, self.code = group, place, group.code

    @cached_property
    def verdict(self) -> WallVerdict:
        return verdicts_of(self.group)[self.place]

    @cached_property
    def clauses(self) -> list[Check]:
        """All of the code's, and those that the engine adds where they apply."""
        found = (checks.at(label, self.place) for label, checks in self.group.checks.items())
        return [check for check in found if check.label in self.code.rules or check.status != "not applicable"]

    @cached_property
    def levels(self) -> dict[str | None, list[Check]]:
        """The clauses at each level that was checked, from the base up. They have no reasons."""
        levels, labels = self.group.levels, [check.label for check in self.clauses]
        rows = np.flatnonzero(levels.wall == self.place).tolist()
        return {levels.name[row]: [self.group.by_level[label].at(label, row) for label in labels] for row in rows}

    @property
    def results(self) -> dict[str, Measure | str]:
        """The governing values, by name. `result_labels` has the words for each."""
        found = {name: result.at(self.place) for name, result in self.group.results.items()}
        return {name: value for name, value in found.items() if value is not None}

    @property
    def result_labels(self) -> dict[str, str]:
        return {name: self.group.results[name].label for name in self.results}

    @cached_property
    def combinations(self) -> Loads:
        return take(self.group.loads, np.flatnonzero(self.group.loads.wall == self.place))

    @property
    def assumptions(self) -> list[Sentence]:
        return sentences_about(self.place, self.group.assumptions)

    @property
    def cautions(self) -> list[Sentence]:
        """The warnings that bear on the verdict itself, for a note's first page."""
        return sentences_about(self.place, self.group.cautions)

    @property
    def warnings(self) -> list[Sentence]:
        return sentences_about(self.place, [*self.group.cautions, *self.group.warnings])

    @property
    def equations(self) -> list[Equation]:
        """Those used for this wall, and for the walls that were checked with it."""
        return list(self.group.equations.values())

    @property
    def inputs(self) -> set[str]:
        """The keys that were read, likewise."""
        return self.group.inputs

    @np.errstate(all="ignore")
    def working(self, *, repeats: bool = False) -> list[tuple[Check, list[Entry]]]:
        """Each clause's steps for its governing row, ending in its check. A heading marks a change of row.

        A step stands only where it is first used. With `repeats`, each clause has all that it rests on.
        """
        if not self.group.rows:
            raise ValueError("the working was not kept: check the walls with traces=True")
        found, seen, notation = [], set[Hashable](), notation_of(self.code)
        for check in self.clauses:
            rows, seen, entries = self.group.rows[check.label], set() if repeats else seen, list[Entry]()
            last = Row(rows.ledger, int(self.group.governing[check.label][self.place]), notation)
            current = own = self._heading(last, "")
            if check.status != "not applicable":
                stated = list(last.rule(seen))
                for source, entry in _entries(last, seen, last.in_rule()):
                    if isinstance(entry, Plot):
                        level = self._level(source)
                        entry = replace(entry, caption=f"{entry.caption}, at {level}") if level else entry
                    elif (heading := self._heading(source, current)) != current:
                        entries.append(Heading(current := heading))
                    entries.append(entry)
                entries += [Heading(own)] if own and own != current else []
                entries += [*last.applying(rows.rule, seen), *_own_entries(last, seen), *stated]
            found.append((check, [*entries, check] if check.check else entries))
        return found

    def worked_rows(self) -> Indices:
        """The rows of `group.work.pairs` that govern a clause, or from which such a row takes a value."""
        seen: set[tuple[Ledger, int]] = set()
        waiting = [
            (rows.ledger, int(self.group.governing[label][self.place])) for label, rows in self.group.rows.items()
        ]
        while waiting:
            if (one := waiting.pop()) not in seen:
                seen.add(one)
                waiting += _drawn_on(*one)
        return np.unique([row for ledger, row in seen if ledger.pairs.loads is not None]).astype(int)

    def _level(self, at: Row) -> str | None:
        """None for a wall that is checked at one level."""
        pairs = at.ledger.pairs
        is_tall = np.count_nonzero(pairs.levels.wall == self.place) > 1 or pairs.is_at_top[at.row]
        return pairs.levels.name[pairs.level[at.row]] if is_tall else None

    def place_of(self, label: str) -> str:
        """Where a clause governs, as "under G + E at the top of Storey 2". It needs the traces."""
        row = int(self.group.governing[label][self.place])
        heading = self._heading(Row(self.group.rows[label].ledger, row, notation_of(self.code)), "")
        return heading[:1].lower() + heading[1:]

    def _heading(self, at: Row, current: str) -> str:
        """What needs no loads stays under the heading that it follows, unless it is of another level."""
        pairs, level = at.ledger.pairs, self._level(at)
        place = f"at {'the top of ' * bool(pairs.is_at_top[at.row])}{level}" if level else ""
        if pairs.loads is None:
            return current if current.endswith(f" {level}" if level else "") else f"A{place[1:]}"
        is_alone = np.count_nonzero(pairs.wall == self.place) == 1
        return "" if is_alone else f"Under {pairs.name[at.row]} {place}".strip()


def _drawn_on(ledger: Ledger, row: int) -> list[tuple[Ledger, int]]:
    return [
        (use.ledger, row if use.sources is None else int(use.sources[row])) for use in ledger.uses if use.where[row]
    ]


def _entries(at: Row, seen: set[Hashable], in_rule: Mapping[Any, bool]) -> Iterator[tuple[Row, Entry]]:
    """The new entries of all that a row rests on. See `Row.in_rule`."""
    for ledger, row in _drawn_on(at.ledger, at.row):
        if (ledger, row) not in seen:
            seen.add((ledger, row))
            used = Row(ledger, row, at.notation)
            yield from _entries(used, seen, in_rule)
            is_shown = in_rule.get(ledger.quantity)
            formulas = () if is_shown is False else used.entries(seen, in_rule=bool(is_shown))
            yield from ((used, entry) for entry in _own_entries(used, seen, formulas))


def _own_entries(at: Row, seen: set[Hashable], formulas: Iterable[Entry] = ()) -> Iterator[Entry]:
    recorded = (deferred.make(at.row) for deferred in at.ledger.entries if deferred.where[at.row])
    for entry in (*formulas, *recorded):
        key = (entry.caption, int(at.ledger.pairs.level[at.row])) if isinstance(entry, Plot) else _identity(entry)
        if key not in seen:
            seen.add(key)
            yield entry


def _identity(entry: Entry) -> Hashable:
    if isinstance(entry, Step):
        return entry.equation.id, entry.equation.written, *(f"{value:.10g}" for value in entry.inputs.values())
    return entry.text() if isinstance(entry, Sentence) else repr(entry) if isinstance(entry, Table) else entry


class Judgements(Sequence[Judgement]):
    """An array of walls against their codes. `groups` pairs the indices of some walls with their checks."""

    def __init__(self, count: int, groups: list[tuple[Indices, Group]]) -> None:
        self.groups, self._places = groups, np.zeros((count, 2), int)
        for number, (walls, _) in enumerate(groups):
            self._places[walls] = np.column_stack([np.full(len(walls), number), np.arange(len(walls))])

    def __len__(self) -> int:
        return len(self._places)

    def __getitem__(self, wall: int) -> Judgement:  # type: ignore[override]
        group, place = self._places[wall]
        return Judgement(self.groups[group][1], int(place))

    @cached_property
    def verdicts(self) -> NDArray[Any]:
        return self._columns(None, lambda group: {"": verdicts_of(group)}).get("", np.full(0, None))

    @cached_property
    def status(self) -> dict[str, NDArray[Any]]:
        """By clause. None for a wall whose code has no such clause."""
        return self._of_clauses(None, lambda checks: STATUSES[checks.status])

    @cached_property
    def utilisation(self) -> dict[str, Floats]:
        return self._of_clauses(np.nan, lambda checks: checks.utilisation)

    @cached_property
    def combination(self) -> dict[str, NDArray[Any]]:
        return self._of_clauses(None, lambda checks: checks.combination)

    @cached_property
    def capacity(self) -> dict[str, Floats]:
        return self._of_clauses(np.nan, lambda checks: checks.capacity.values)

    @cached_property
    def results(self) -> dict[str, Floats]:
        """Those that are numbers, in N and mm."""

        def numbers(group: Group) -> dict[str, Floats]:
            return {name: r.column.values for name, r in group.results.items() if r.column.unit is not None}

        return self._columns(np.nan, numbers)

    def _of_clauses(self, blank: Any, column: Callable[[Checks], Any]) -> dict[str, Any]:
        return self._columns(blank, lambda group: {label: column(checks) for label, checks in group.checks.items()})

    def _columns(self, blank: Any, of_group: Callable[[Group], dict[str, Any]]) -> dict[str, Any]:
        columns: dict[str, Any] = {}
        for walls, group in self.groups:
            for name, values in of_group(group).items():
                columns.setdefault(name, np.full(len(self), blank))[walls] = values
        return columns
