"""Trying candidates for many walls in one pass of the engine."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask
from rcwall_sym.core.trace import utilisation_of
from rcwall_sym.design.engine import PAIRS_PER_GROUP
from rcwall_sym.design.evaluation import Work
from rcwall_sym.design.judging import Rows, judge
from rcwall_sym.design.loads import Loads, joined
from rcwall_sym.design.pairs import greatest_rows
from rcwall_sym.design.quantity import Extreme
from rcwall_sym.design.settling import works_of
from rcwall_sym.design.steel.search import IDLE, Trial
from rcwall_sym.design.steel.space import Choice
from rcwall_sym.design.steel.stack import Stack, Zone
from rcwall_sym.models.engine.outcome import PASSES
from rcwall_sym.models.inputs.view import WallView
from rcwall_sym.models.solvers.row_selection import take

_MOST_WALLS = 2000
#: So few rows of loads are not worth thinning out.
_FEW_ROWS = 4


@dataclass
class Request:
    """Choices for some zones of a wall. The others keep theirs. `found` gets their trials, in the same order.

    A `whole` trial takes every row of the loads. Another takes those that have governed these zones.
    """

    stack: Stack
    choices: Mapping[Zone, Sequence[Choice]]
    whole: bool = False

    def __post_init__(self) -> None:
        stack, count = self.stack, max(map(len, self.choices.values()))
        self.whole |= len(stack.loads.wall) <= _FEW_ROWS
        self.found: dict[Zone, list[Trial]] = {zone: [] for zone in self.choices}
        self.candidates, self.loads = list[dict[Zone, Choice]](), list[Loads]()
        for number in range(count):
            own = {zone: choices[number] for zone, choices in self.choices.items() if number < len(choices)}
            if not number or len(own) < len(self.candidates[-1]):
                loads = stack.loads if self.whole else take(stack.loads, stack.rows_for(own))
            self.candidates.append(own)
            self.loads.append(loads)


def try_all(requests: Sequence[Request], variants: Mapping[str, Equation]) -> None:
    """Each zone's search gets the outcomes of its choices."""
    for code in dict.fromkeys(request.stack.code for request in requests):
        for batch in _batches([request for request in requests if request.stack.code is code]):
            walls = [code.defaults | r.stack.values(own) for r in batch for own in r.candidates]
            each = [own for request in batch for own in request.loads]
            loads = joined(*(replace(own, wall=np.full(len(own.wall), i)) for i, own in enumerate(each)))
            with np.errstate(all="ignore"):
                unloaded, loaded = works_of(_view(walls), loads, variants, traces=False)
                judged = [judge(rule, loaded if rule.needs_loads else unloaded) for rule in code.rules.values()]
                status, used, governs = _by_level(judged, loaded)
            _record(batch, loaded, status, used)
            if any(request.whole for request in batch):
                _note_governing(batch, loaded, governs)
            for work in (loaded, unloaded):
                work.ledgers.clear()


def _batches(requests: Sequence[Request]) -> Iterator[list[Request]]:
    batch, size = [], 0.0
    for request in requests:
        batch.append(request)
        size += sum(max(len(loads.wall) / PAIRS_PER_GROUP, 1 / _MOST_WALLS) for loads in request.loads)
        if size >= 1 or request is requests[-1]:
            yield batch
            batch, size = [], 0.0


def _view(walls: Sequence[Mapping[str, Any]]) -> WallView:
    columns = {}
    for name in {name for wall in walls for name in wall} - {"loads"}:
        cells = [wall.get(name) for wall in walls]
        is_number = isinstance(next(cell for cell in cells if cell is not None), float)
        columns[name] = np.array(cells, float) if is_number else np.fromiter(cells, object, len(cells))
    return WallView(columns, len(walls))


def _by_level(judged: Sequence[Rows], loaded: Work) -> tuple[Indices, Floats, Mask]:
    """The status and utilisation of each level, clause and end, and the pairs that govern a clause in earnest."""
    shape = len(loaded.pairs.levels), len(judged), 2
    status, used, governs = np.zeros(shape, int), np.full(shape, np.nan), np.zeros(len(loaded.pairs), bool)
    for number, rows in enumerate(judged):
        pairs, ratio = rows.ledger.pairs, utilisation_of(rows.demand, rows.capacity)
        np.maximum.at(status[:, number], (pairs.level, pairs.end - 1), rows.status)
        order = np.where(rows.status == status[pairs.level, number, pairs.end - 1], np.nan_to_num(ratio), np.nan)
        row = greatest_rows(order, pairs.side, 2 * shape[0]).reshape(-1, 2)
        used[:, number] = np.where(row >= 0, ratio[row], np.nan)
        if pairs.loads is not None:
            governs[row[(status[:, number] > PASSES) | (used[:, number] > IDLE)]] = True
    return status, used, governs


def _record(batch: Sequence[Request], loaded: Work, status: Indices, used: Floats) -> None:
    every = loaded.pairs.levels
    fits = np.ones(len(every), bool)
    fits[[row for row, detail in every.view.drawings().details.items() if detail.faults]] = False
    starts = iter(np.flatnonzero(np.diff(every.wall, prepend=-1)))
    for request in batch:
        for own, start in zip(request.candidates, starts, strict=False):
            for zone, choice in own.items():
                levels = start + np.array(zone.levels)
                over = (0, 2) if len(zone.space.ends) == 1 else (0,)
                worst, most = status[levels].max(axis=over).ravel(), np.fmax.reduce(used[levels], over).ravel()
                hooped = request.stack.share_hooped(request.stack.height_asked(most))
                trial = Trial(worst, most, fits[levels].all(), hooped, float(zone.space.area(choice, hooped)))
                zone.search.record(choice, trial)
                request.found[zone].append(trial)


def _note_governing(batch: Sequence[Request], loaded: Work, governs: Mask) -> None:
    """Each level keeps the rows that govern it, with those that they take a value from, as an envelope does."""
    pairs = loaded.pairs
    assert pairs.loads is not None
    links = list(_links(loaded))

    def with_sources(rows: Mask) -> Indices:
        count = -1
        while count < (count := int(rows.sum())):
            for where, sources in links:
                rows[sources[rows & where]] = True
        return np.unique(pairs.source[rows])

    # A level needs a row of each kind, even where it is not the one that is being designed.
    first = np.zeros(len(pairs), bool)
    first[np.unique(np.array([pairs.level, pairs.kind]), axis=1, return_index=True)[1]] = True
    ends = np.cumsum([0, *(sum(len(loads.wall) for loads in request.loads) for request in batch)])
    for level in range(int(pairs.loads.storey.max()) + 1):
        for name, seeds in (("governing", governs | first), ("standing", first)):
            rows = with_sources(seeds & (pairs.loads.storey == level))
            for request, start, own in zip(batch, ends, np.split(rows, np.searchsorted(rows, ends[1:])), strict=False):
                if request.whole and len(own):
                    getattr(request.stack, name)[level, (own - start) % len(request.stack.loads.wall)] = True


def _links(loaded: Work) -> Iterator[tuple[Mask, Indices]]:
    """The pairs that took a value from another, and that other. Without loads, any pair of its level stands for it."""
    own = loaded.unloaded_rows
    for work in filter(None, (loaded, loaded.unloaded)):
        extremes = (ledger for quantity, ledger in work.ledgers.items() if isinstance(quantity, Extreme))
        for use in (use for ledger in extremes for use in ledger.uses if use.ledger.pairs is work.pairs):
            if use.sources is not None and work is loaded:
                yield use.where, use.sources
            elif use.sources is not None:
                yield use.where[own], loaded.pairs.starts[work.pairs.level[use.sources[own]]]
