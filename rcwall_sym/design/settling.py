"""From the rows of each clause to its verdict for each wall."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

import numpy as np

from rcwall_sym.core import ties
from rcwall_sym.core.equation import Equation
from rcwall_sym.core.numeric.arrays import Indices, Mask, some
from rcwall_sym.core.trace import utilisation_of
from rcwall_sym.design import declaration
from rcwall_sym.design.code import Code
from rcwall_sym.design.evaluation import Work, by_wall
from rcwall_sym.design.judging import Rows, judge
from rcwall_sym.design.ledger import Causes, Reason, rows_in
from rcwall_sym.design.levels import Levels
from rcwall_sym.design.loads import Loads
from rcwall_sym.design.pairs import Pairs, greatest_rows
from rcwall_sym.design.quantities import FORCES
from rcwall_sym.design.quantity import Quantity, Rule
from rcwall_sym.models.engine.outcome import EXEMPT, FAILS, PASSES, UNCHECKED, Checks, Result
from rcwall_sym.models.engine.run import only_rows
from rcwall_sym.models.inputs.view import WallView, absent
from rcwall_sym.models.notices import Column, Notice, as_column

_IN_PLANE = {"N": ("axial force", "N"), "M": ("moment", "N*mm"), "V": ("shear", "N")}


def settled(rows: Rows, group: Indices, count: int, *, reasons: bool = True) -> tuple[Checks, Indices]:
    """A clause for each of `count` walls or levels, and the row that governs: by status, then by ratio."""
    pairs, rule = rows.ledger.pairs, rows.rule
    starts = np.searchsorted(group, np.arange(count))
    worst = np.maximum.reduceat(rows.status, starts)
    ratio = np.nan_to_num(utilisation_of(rows.demand, rows.capacity), nan=-1e300, posinf=np.inf)
    row = greatest_rows(np.where(rows.status == worst[group], ratio, np.nan), group, count)
    judged = (worst == PASSES) | (worst == FAILS)
    sides = (np.where(judged, side[row], np.nan) for side in (rows.demand, rows.capacity))
    demand, capacity = (as_column((side, rule.kind or ""), count) for side in sides)
    is_other_end = (pairs.level == pairs.level[row][group]) & ~ties.equal(ratio, ratio[row][group])
    apart = np.logical_or.reduceat(is_other_end, starts) & judged & (pairs.loads is None)
    causes = (*rows.ledger.gaps.items(), *rows.ledger.doubts.items())
    lacking: dict[str, Mask] = {}
    for key, mask in ((key, mask) for key, mask in causes if isinstance(key, str)):
        lacking[key] = lacking.get(key, False) | np.logical_or.reduceat(mask & (rows.status == UNCHECKED), starts)
    checks = Checks(
        demand,
        capacity,
        rule.reference,
        worst,
        reasons=list(_reasons(rows, group, starts, row, worst)) if reasons else [],
        lacking={key: mask & (worst == UNCHECKED) for key, mask in lacking.items()},
        combination=np.where(judged, pairs.name[row], None),  # type: ignore[call-overload]
        level=np.where(worst != EXEMPT, pairs.levels.name[pairs.level[row]], None),  # type: ignore[call-overload]
        end=np.where(apart, pairs.end[row], 0),
        evidence=str(rule.evidence or ""),
    )
    return checks, row


def _reasons(rows: Rows, wall: Indices, starts: Indices, row: Indices, worst: Indices) -> Iterator[Notice]:
    def said(causes: Causes, walls: Mask, wording: str = "") -> Iterator[Notice]:
        if not causes or not some(walls):
            return
        for cause, mask in causes.items():
            if isinstance(cause, Reason):
                about = mask[row] if wording else np.logical_or.reduceat(mask, starts)
                about = walls & about
                if cause.by_row and cause.by_row[1] is rows.ledger.pairs:
                    # The values are those of the governing row, as in the working.
                    own = by_wall(cause.by_row[0].take(np.flatnonzero(np.isin(cause.by_row[0].rows, row))), wall)
                    yield from only_rows([own], about)
                    about[own.rows] = False
                yield from only_rows([cause.notice], about)
        keys = {key: mask[row] for key, mask in causes.items() if isinstance(key, str)}
        for names, about in _by_pattern(keys, walls):
            yield Notice.about(about, wording.format(", ".join(names)), *names)

    # The row that met the most conditions tells best why the clause does not apply.
    yield from said(dict(reversed(rows.exemptions.items())), worst == EXEMPT)
    yield from said(rows.breaches, worst == FAILS, "{}")
    yield from said(rows.ledger.gaps, worst == UNCHECKED, "needs {}")
    yield from said(rows.ledger.doubts, worst == UNCHECKED, "a pass would rest on {}, which is not given")
    is_explained = (rows_in(rows.ledger.gaps, len(wall)) | rows_in(rows.ledger.doubts, len(wall)))[row]
    yield Notice.about((worst == UNCHECKED) & ~is_explained, "its formulas have no finite value for this wall")


def works_of(walls: WallView, loads: Loads, variants: Mapping[str, Equation], *, traces: bool) -> tuple[Work, Work]:
    """Without loads and with them, on the levels up to the highest that has any."""
    highest = np.maximum.reduceat(loads.storey, np.searchsorted(loads.wall, np.arange(len(walls))))
    levels = Levels.of(walls, highest + 1)
    unloaded = Work(Pairs(levels), variants, traces=traces)
    return unloaded, Work(Pairs(levels, loads, unloaded.pairs), variants, traces=traces, unloaded=unloaded)


def _by_pattern(missed: Mapping[str, Mask], walls: Mask) -> list[tuple[tuple[str, ...], Mask]]:
    """The walls that miss any key, in sets that miss the same keys."""
    sets: list[tuple[tuple[str, ...], Mask]] = [((), walls)]
    for key, mask in missed.items():
        halves = (half for names, own in sets for half in ((names, own & ~mask), ((*names, key), own & mask)))
        sets = [(names, own) for names, own in halves if some(own)]
    return [(names, own) for names, own in sets if names]


class Group:
    """Some walls of one edition of a code, checked. Only with `traces` does it keep the arrays of their rows.

    `checks` has a value per wall for each clause, and `by_level` one for each of `levels`.
    `only` limits the work to the clauses of these labels.
    """

    def __init__(
        self,
        code: Code,
        walls: WallView,
        loads: Loads,
        variants: Mapping[str, Equation],
        *,
        traces: bool,
        only: Collection[str] | None = None,
    ) -> None:
        self.code, self.loads, self.count = code, loads, len(walls)
        unloaded, loaded = works_of(walls, loads, variants, traces=traces)
        self.levels = levels = loaded.pairs.levels
        # The defaults that chose the code are assumptions too.
        levels.view.read("design_code")
        unloaded.ledger().truth(code.chooser, np.ones(len(unloaded.pairs), bool))
        self.checks: dict[str, Checks] = {}
        self.by_level: dict[str, Checks] = {}
        self.governing: dict[str, Indices] = {}
        self.rows: dict[str, Rows] = {}
        #: Warnings that bear on the verdict itself.
        self.cautions: list[Notice] = []
        for rule in code.rules.values():
            if only is None or rule.label in only:
                self._settle(judge(rule, loaded if rule.needs_loads else unloaded))
        if only is None:
            self._note_forces(loaded.pairs)
            for rule in code.common_rules:
                if ((rows := judge(rule, loaded if rule.needs_loads else unloaded)).status != EXEMPT).any():
                    self._settle(rows)
        self.results: dict[str, Result] = {}
        for result, quantity in code.reported if only is None else ():
            self._report(result, quantity, loaded if quantity.needs_loads else unloaded)
        self.assumptions = [by_wall(notice, levels.wall) for notice in levels.view.assumptions()]
        self.warnings = [by_wall(notice, levels.wall) for notice in levels.view.unusual()]
        self.equations: dict[str, Equation] = {}
        for work in (loaded, unloaded):
            self.equations |= work.run.outcome.equations
            self.assumptions += [by_wall(notice, work.pairs.wall) for notice in work.run.outcome.assumptions]
            self.warnings += [by_wall(notice, work.pairs.wall) for notice in work.run.outcome.warnings]
        self.inputs = {name for name, mask in levels.view.used.items() if mask.any()}
        self.rows = self.rows if traces else {}
        self.work = loaded if traces else None
        # Ledgers point back to their work. Left in that circle, a building's arrays would pile up until Python looks.
        for work in () if traces else (loaded, unloaded):
            work.ledgers.clear()

    def _settle(self, rows: Rows) -> None:
        label, pairs = rows.rule.label, rows.ledger.pairs
        self.rows[label] = rows
        self.checks[label], self.governing[label] = settled(rows, pairs.wall, self.count)
        one_each = len(self.levels) == self.count
        self.by_level[label] = (
            self.checks[label] if one_each else settled(rows, pairs.level, len(self.levels), reasons=False)[0]
        )

    def _note_forces(self, pairs: Pairs) -> None:
        """Which rows had each force held to a clause. A force in plane that the code never names is outside it."""
        assert pairs.loads is not None
        for force in FORCES:
            takers = [rows for rows in self.rows.values() if force in forces_of(rows.rule)]
            pairs.taken[force] = np.any([np.zeros(len(pairs), bool), *(r.status != EXEMPT for r in takers)], axis=0)
            if force in _IN_PLANE and not takers:
                pairs.taken[force], (words, unit) = np.ones(len(pairs), bool), _IN_PLANE[force]
                starts = np.searchsorted(pairs.wall, np.arange(self.count))
                size = np.fmax.reduceat(np.abs(getattr(pairs.loads, force)), starts)
                said = f"No clause of this code takes the {words}, which reaches {{size}}: it is NOT checked."
                self.cautions.append(Notice.about(size > 0, said, size=(size, unit)))

    def _report(self, result: declaration.Result, quantity: Quantity, work: Work) -> None:
        pairs, sign = work.pairs, -1 if result.role in ("resistance", "least") else 1
        is_used = not result.always and any(quantity in rule.quantities for rule in self.code.rules.values())
        if (ledger := work.ledgers.get(quantity) if is_used else None) is None:
            asked = np.full(len(pairs), not is_used) & pairs.is_at_base & pairs.of_kind("seismic")
            ledger = work.worked(quantity, asked)
        if work.unloaded is None or not result.at or not self.code.rules[result.at].needs_loads:
            # Seismic combinations speak for the wall, where it has any.
            known = pairs.is_at_base & ~np.isnan(ledger.values)
            seismic = known & pairs.of_kind("seismic")
            known = np.where((np.bincount(pairs.wall, seismic) > 0)[pairs.wall], seismic, known)
            values = np.where(known, ledger.values, np.nan)
            found = values[greatest_rows(sign * values, pairs.wall, self.count)]
        else:
            found = ledger.values[self.governing[result.at]]
        symbol = quantity.symbol
        column = as_column((found, symbol), self.count)
        if symbol.choices:
            words = np.array([*(result.words or symbol.choices), None], object)
            column = Column(words[np.nan_to_num(found, nan=-1).astype(int)], None)
        if earlier := self.results.get(result.name):
            before = earlier.column.values
            both = (
                np.where(absent(before), column.values, before)
                if symbol.choices
                else sign * np.fmax(sign * before, sign * found)
            )
            column = replace(column, values=both)
        if not absent(column.values).all():
            label = earlier.label if earlier else result.label or symbol.meaning
            self.results[result.name] = Result(label, column, role=result.role)


def forces_of(rule: Rule) -> set[str]:
    """The forces that its limits follow from."""
    names = {getattr(quantity, "key", quantity.symbol.name) for quantity in rule.limited if quantity.reads_loads}
    return {force for force, name in FORCES.items() if name in names}
