"""The values of a code's quantities on a set of rows. Each is worked once, and only where a clause needs it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError, excerpt
from rcwall_sym.core.language.arithmetic import interpret
from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask, some
from rcwall_sym.core.units import working_factor
from rcwall_sym.design.declaration import Computed
from rcwall_sym.design.ledger import Ledger, Reason, Use, add, rows_in
from rcwall_sym.design.pairs import EXTREMES, Pairs, PairView, greatest_rows
from rcwall_sym.design.quantity import (
    Branch,
    Defined,
    Extreme,
    Formula,
    Function,
    Key,
    Known,
    Output,
    Proviso,
    Quantity,
)
from rcwall_sym.models.engine.run import Run, Session
from rcwall_sym.models.inputs.field_kinds import Number
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.models.notices import Notice, Shown

_SAID = ("assume", "warn", "remark")
_PLACES = {"base": "at the base", "same at base": "of this name at the base", "same at top": "of this name at the top"}


def by_wall(notice: Notice, wall: Indices) -> Notice:
    """A notice about rows, said once of each wall, with the values of its first row."""
    walls = wall[notice.rows]
    first = np.flatnonzero(np.diff(walls, prepend=-1))
    return replace(notice.take(first), rows=walls[first])


def _no_row_for(quantity: Extreme) -> str:
    place = _PLACES.get(EXTREMES[quantity.over][1], "that gives it")
    return f"{quantity.symbol.name} needs a combination {place}"


@dataclass(frozen=True)
class Inputs:
    """What the function of a `Computed` gets: `at["name"]` has a value per row, of which those in `where` count.

    `pairs` has each row's section and loads, and `run` takes steps and entries for the note.
    """

    values: Mapping[str, Floats]
    where: Mask
    pairs: Pairs
    run: Run
    #: The term that it `tries`, for trial values of its own results, at some of the rows.
    trial: Callable[[Mapping[str, Floats], Indices], Floats]

    def __getitem__(self, name: str) -> Floats:
        if name not in self.values:
            raise InputError(f"at[{excerpt(name)}] has no value: expected that name among its takes")
        return self.values[name]


def _called(computed: Computed, at: Inputs) -> Floats:
    """A row of values for each of its symbols."""
    named = f"the term {computed.names[0]} ({computed.place}): its function"
    try:
        found = computed.function(at)
    except Exception as error:
        # A fault of the package's own must not be laid at the user's door.
        if str(getattr(computed.function, "__module__", "")).startswith("rcwall_sym."):
            raise
        raise InputError(f"{named} stopped with {type(error).__name__}: {error}") from error
    try:
        outputs = [found] if len(computed.outputs) == 1 else found
        values = np.array([np.broadcast_to(_plain(each), len(at.where)) for each in outputs])
        return values.reshape(len(computed.outputs), len(at.where))
    except (TypeError, ValueError):
        raise InputError(
            f"{named} gave {excerpt(found)}: expected an array like its inputs for each of "
            f"{', '.join(computed.names)}, of real numbers in N and mm, without units"
        ) from None


def _plain(values: Any) -> Floats:
    """NumPy would drop a unit, a mask or an imaginary part in silence."""
    if hasattr(values, "units") or np.iscomplexobj(values):
        raise TypeError
    if type(values) is np.ndarray:
        return values.astype(float, copy=False)
    return np.ma.filled(np.ma.asarray(values, float), np.nan)


class Work:
    """The ledgers of one set of rows. What needs no loads is taken from the work on the `unloaded` rows."""

    def __init__(
        self, pairs: Pairs, variants: Mapping[str, Equation], *, traces: bool, unloaded: "Work | None" = None
    ) -> None:
        self.pairs, self.unloaded = pairs, unloaded
        session = Session(PairView(pairs), variants, recording=False, curves=False, traces=traces)
        self.run = Run(session, "check", "check", stops=False)
        self.ledgers: dict[Quantity, Ledger] = {}

    def ledger(self, outputs: int = 0) -> Ledger:
        count = len(self.pairs)
        return Ledger(
            self.pairs, self.worked, np.full((outputs, count) if outputs else count, np.nan), np.zeros(count, bool)
        )

    def worked(self, quantity: Quantity, where: Mask) -> Ledger:
        if (ledger := self.ledgers.get(quantity)) is None:
            outputs = len(quantity.computed.outputs) if isinstance(quantity, Function) else 0
            ledger = self.ledgers[quantity] = self.ledger(outputs)
            ledger.quantity = quantity
        if not some(new := where & ~ledger.done):
            return ledger
        if isinstance(quantity, Output) and (quantity.needs_loads or not self.unloaded):
            # First, since the function's own remarks may show this value.
            self.worked(quantity.function, new)
            new = new & ~ledger.done
        ledger.done = ledger.done | new
        if self.unloaded and not quantity.needs_loads:
            sources, wanted = self.unloaded_rows, np.zeros(len(self.unloaded.pairs), bool)
            wanted[sources[new]] = True
            values = ledger.draw_on(self.unloaded.worked(quantity, wanted), new, sources)
            ledger.values = np.where(new, values, ledger.values)
            return ledger
        rows = self.admitted(ledger, quantity.provisos, new)
        values = self._values(quantity, ledger, rows) if some(rows) else ledger.values
        ledger.values = np.where(new, np.where(rows & np.isfinite(values), values, np.nan), ledger.values)
        if not isinstance(quantity, Function):
            self._account(ledger, quantity, new)
        if quantity.provisos:
            known = np.isfinite(ledger.values).reshape(-1, len(new)).any(axis=0)
            self.remark_on(ledger, quantity.provisos, new & known)
        return ledger

    @property
    def unloaded_rows(self) -> Indices:
        assert self.unloaded
        return self.unloaded.pairs.starts[self.pairs.level] + self.pairs.second_end

    def _account(self, ledger: Ledger, quantity: Quantity, new: Mask) -> None:
        """Only a row without a value keeps its gaps, and it has one at least."""
        unknown = np.isnan(ledger.values)
        ledger.gaps = {cause: kept for cause, rows in ledger.gaps.items() if some(kept := rows & unknown)}
        silent = new & unknown & ~rows_in(ledger.gaps, len(new))
        self.reason(ledger.gaps, silent, f"{quantity.symbol.name} has no finite value for this wall")

    def reason(self, causes: Any, where: Mask, template: str, **shown: Shown) -> None:
        if some(where):
            notice = Notice.about(where, template, **shown)
            add(causes, Reason(by_wall(notice, self.pairs.wall), (notice, self.pairs) if shown else None), where)

    def shown(self, proviso: Proviso, where: Mask) -> dict[str, Any]:
        return {name: (self.worked(q, where).values, q.symbol) for name, q in proviso.shown.items()}

    def give_cause(self, causes: Any, proviso: Proviso, where: Mask) -> None:
        if proviso.key:
            add(causes, proviso.key, where)
        elif some(where):
            self.reason(causes, where, proviso.text, **self.shown(proviso, where))

    def admitted(self, ledger: Ledger, provisos: Iterable[Proviso], where: Mask) -> Mask:
        """The rows that no `needs` or `unchecked` takes out."""
        admitted = where
        for proviso in (proviso for proviso in provisos if proviso.effect == "gap"):
            # Every missing key is named, and not just the first.
            holds, fails = ledger.truth(proviso.when, where if proviso.key else admitted)
            self.give_cause(ledger.gaps, proviso, holds)
            admitted = admitted & fails
        return admitted

    def remark_on(self, ledger: Ledger, provisos: Iterable[Proviso], where: Mask, doubted: Any = True) -> None:
        """Adds the doubts and the sentences of the rows that have a value."""
        for proviso in provisos:
            if proviso.effect == "doubt":
                rows = where & doubted
                self.give_cause(ledger.doubts, proviso, rows & ~ledger.aside().truth(proviso.when, rows)[1])
            elif proviso.effect in _SAID and some(rows := ledger.aside().truth(proviso.when, where)[0]):
                shown = self.shown(proviso, rows) | ({"id": proviso.id} if proviso.id else {})
                with self.recording(ledger):
                    getattr(self.run, proviso.effect)(proviso.text, *filter(None, [proviso.key]), where=rows, **shown)

    @contextmanager
    def recording(self, ledger: Ledger) -> Iterator[Mask]:
        """The run's entries go to the ledger, and the rows that it skips become gaps. Yields the rows that are left."""
        outcome, left = self.run.outcome, np.ones(len(self.pairs), bool)
        yield left
        left &= outcome.active
        for notice in outcome.skips:
            rows = np.zeros(len(left), bool)
            rows[notice.rows] = True
            add(ledger.gaps, Reason(by_wall(notice, self.pairs.wall)), rows)
        ledger.entries += outcome.deferred
        outcome.skips, outcome.deferred, outcome.active = [], [], np.ones(len(left), bool)

    def _values(self, quantity: Quantity, ledger: Ledger, where: Mask) -> Any:
        match quantity:
            case Key():
                return self._key(quantity, ledger, where)
            case Known():
                return ~np.isnan(self.worked(quantity.of, where).values)
            case Defined():
                return self._defined(quantity, ledger, where)
            case Extreme():
                return self._extreme(quantity, ledger, where)
            case Function():
                return self._function(quantity, ledger, where)
            case Output():
                return ledger.read(quantity.function, where)[quantity.index]

    def _key(self, quantity: Key, ledger: Ledger, where: Mask) -> Any:
        key, wall = quantity.key, self.run.wall
        if quantity.only_presence:
            return wall.has(key) | (key == "shear_span" and wall.has("shear_span_ratio"))
        values = wall.read(key, where)
        if isinstance(field := all_fields()[key], Number):
            values = values * working_factor(field.symbol.unit)
        else:
            words = quantity.symbol.choices
            values = np.select([values == word for word in words], range(len(words)), np.nan)
        add(ledger.gaps, key, where & np.isnan(values))
        return values

    def _defined(self, quantity: Defined, ledger: Ledger, where: Mask) -> Floats:
        found, left, marks = np.full(len(where), np.nan), where, len(ledger.uses)
        for branch in quantity.branches:
            holds, left = ledger.truth(branch.when, left)
            if some(holds):
                ledger.cases += [(branch, holds)] * self.run.traces
                found = np.where(holds, self._branch(quantity, branch, ledger, holds), found)
        self.reason(ledger.gaps, left, f"no case of {quantity.symbol.name} covers this wall")
        if quantity.at_best and some(lacking := where & np.isnan(found)):
            for cause, rows in ledger.gaps.items():
                add(ledger.doubts, cause, rows & lacking)
            found = np.where(lacking, ledger.value(quantity.at_best, lacking), found)
            with self.recording(ledger):
                words = f"{quantity.symbol.name} is not known. The kindest value, {{value}}, is tried."
                self.run.remark(words, where=lacking, value=(found, quantity.symbol))
        # What a quiet formula takes may still be worked in the note.
        is_formula = all(isinstance(branch.source, Formula) for branch in quantity.branches)
        if quantity.term.quiet and (quantity.symbol.choices or not is_formula):
            del ledger.uses[marks:]
        return found

    def _branch(self, quantity: Defined, branch: Branch, ledger: Ledger, where: Mask) -> Floats:
        source, term = branch.source, quantity.term
        if isinstance(source, Formula):
            return ledger.value(source, where)
        inputs = {name: ledger.value(formula, where) for name, formula in branch.inputs.items()}
        for values in inputs.values():
            where = where & ~np.isnan(values)
        inputs = {name: values / working_factor(source.symbols[name].unit) for name, values in inputs.items()}
        with self.recording(ledger) as left:
            if term.quiet and some(where):
                values = self.run.value(source, **inputs)
            else:
                values = self.run.step(source, term.meaning or None, where=where, **inputs)
        return np.where(where & left, values * working_factor(source.result.unit), np.nan)

    def _extreme(self, quantity: Extreme, ledger: Ledger, where: Mask) -> Floats:
        sign, over = EXTREMES[quantity.over]
        group, speaks = self.pairs.groups(over)
        count = int(group.max()) + 1
        if over == "same at base":
            self.pairs.carried_up |= where

        def in_group(rows: Mask) -> Mask:
            return (np.bincount(group, rows, count) > 0)[group]

        others, asked = ledger.aside(), speaks & in_group(where)
        counts, idle = others.truth(quantity.among, asked)
        values = np.where(counts, others.read(quantity.of, counts), np.nan)
        unknown = asked & ~idle & np.isnan(values)
        for cause, rows in others.gaps.items():
            add(ledger.gaps, cause, where & in_group(rows & unknown))
        for cause, rows in others.doubts.items():
            add(ledger.doubts, cause, where & in_group(rows))
        self.reason(ledger.gaps, where & ~in_group(asked & ~idle), _no_row_for(quantity))
        sources = greatest_rows(sign * values, group, count)[group]
        found = np.where(in_group(unknown), np.nan, values[sources])
        # The working is that of the governing row, or of one that has no value.
        sources = np.where(in_group(unknown), greatest_rows(unknown.astype(float), group, count)[group], sources)
        ledger.uses.append(Use(self.ledgers[quantity.of], where, sources))
        return found

    def _function(self, quantity: Function, ledger: Ledger, where: Mask) -> Floats:
        takes = {name: ledger.value(formula, where) for name, formula in quantity.takes.items()}
        leaves = {leaf: ledger.read(leaf, where) for leaf in quantity.leaves}
        for values in (*takes.values(), *leaves.values()):
            where = where & ~np.isnan(values)
        if not some(where):
            return np.full(ledger.values.shape, np.nan)

        def trial(own: Mapping[str, Floats], rows: Indices) -> Floats:
            assert quantity.tries
            return self._tried(quantity.tries, own, {leaf: values[rows] for leaf, values in leaves.items()})

        with self.recording(ledger) as left:
            values = _called(quantity.computed, Inputs(takes, where, self.pairs, self.run, trial))
        return np.where(where & left, values, np.nan)

    def _tried(self, quantity: Quantity, own: Mapping[str, Floats], known: dict[Quantity, Floats]) -> Floats:
        """A term inside a solver: on arrays of any shape, without checks or a record."""

        def value(formula: Formula) -> Any:
            return interpret(formula.node, {name: self._tried(q, own, known) for name, q in formula.names.items()})

        def by(branch: Branch) -> Any:
            if isinstance(source := branch.source, Formula):
                return value(source)
            inputs = {n: value(f) / working_factor(source.symbols[n].unit) for n, f in branch.inputs.items()}
            return self.run.value(source, **inputs) * working_factor(source.result.unit)

        if quantity not in known:
            if not isinstance(quantity, Defined):
                if quantity.symbol.name not in own:
                    raise InputError(f"{quantity.symbol.name} is not known while the section is solved")
                return own[quantity.symbol.name]
            found: Any = np.nan
            for branch in quantity.branches[::-1]:
                holds = value(branch.when)
                found = by(branch) if np.all(holds) else np.where(holds, by(branch), found) if np.any(holds) else found
            known[quantity] = found
        return known[quantity]
