"""One clause on its rows: whether it applies, and its verdict."""

from dataclasses import dataclass

import numpy as np

from rcwall_sym.core import ties
from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask
from rcwall_sym.core.trace import utilisation_of
from rcwall_sym.design.evaluation import Work
from rcwall_sym.design.ledger import Causes, Ledger, add, rows_in
from rcwall_sym.design.quantity import Limit, Rule
from rcwall_sym.models.engine.outcome import EXEMPT, FAILS, PASSES, UNCHECKED

_UNREAD = "its rule could not be read: supply it as a clause of this label, in a revision of the code"


@dataclass(frozen=True)
class Rows:
    """A clause's findings, row by row. Its ledger's gaps say why a row is `not checked`, and `doubts` why no pass."""

    rule: Rule
    ledger: Ledger
    status: Indices
    demand: Floats
    capacity: Floats
    #: Why it does not apply.
    exemptions: Causes
    #: Why it fails, where no numbers say so.
    breaches: Causes


def judge(rule: Rule, work: Work) -> Rows:
    pairs, ledger, exemptions, breaches = work.pairs, work.ledger(), Causes(), Causes()
    status = np.full(len(pairs), EXEMPT)
    where = np.ones(len(pairs), bool) if pairs.loads is None else _of_kinds(rule, work, status, ledger, exemptions)
    status[where] = UNCHECKED
    for proviso in (proviso for proviso in rule.provisos if proviso.effect == "exempt"):
        where, idle = ledger.truth(proviso.when, where)
        work.give_cause(exemptions, proviso, idle)
        status[idle & ~rows_in(ledger.doubts, len(idle))] = EXEMPT
        # A doubt whether the clause applies is idle once it is applied.
        ledger.doubts = {cause: rows & ~where for cause, rows in ledger.doubts.items()}
    ledger.gaps = {cause: rows & ~where for cause, rows in ledger.gaps.items()}
    where = work.admitted(ledger, rule.provisos, where)
    passes, fails = np.zeros((2, len(pairs)), bool)
    sides, left = np.full((2, len(pairs)), np.nan), where
    for limit in rule.limits:
        holds, left = ledger.truth(limit.when, left)
        if holds.any():
            met, broken, own = _held(limit, ledger, holds)
            passes, fails, sides = passes | met, fails | broken, np.where(holds, own, sides)
            if not limit.comparisons and limit.rule.names:
                work.reason(breaches, broken, "it is not so that {rule}", rule=_in_words(limit))
            ledger.cases.append((limit, holds))
    work.reason(ledger.gaps, left, "no rule here covers this case" if rule.limits else _UNREAD)
    work.remark_on(ledger, rule.provisos, passes | fails, doubted=passes)
    ledger.gaps = {cause: rows & ~(passes | fails) for cause, rows in ledger.gaps.items()}
    ledger.doubts = {cause: rows & ~fails & (passes | ~where) for cause, rows in ledger.doubts.items()}
    for proviso in (proviso for proviso in rule.provisos if proviso.effect == "excuse"):
        excused, fails = ledger.truth(proviso.when, fails)
        work.give_cause(ledger.gaps, proviso, excused)
    status[passes & ~rows_in(ledger.doubts, len(passes))], status[fails] = PASSES, FAILS
    return Rows(rule, ledger, status, sides[0], sides[1], exemptions, breaches)


def _of_kinds(rule: Rule, work: Work, status: Indices, ledger: Ledger, exemptions: Causes) -> Mask:
    """The rows that the clause is for. A wall need have no wind, but a seismic clause needs its earthquake."""
    pairs = work.pairs
    where = np.logical_or.reduce([pairs.of_kind(kind) for kind in rule.kinds])
    without = ~pairs.any_of_level(where)[pairs.level]
    if rule.kinds == ("seismic",):
        status[without] = UNCHECKED
        work.reason(ledger.gaps, without, "needs a seismic combination")
        add(ledger.gaps, "loads", without)
    else:
        work.reason(exemptions, without, f"there is no {' or '.join(rule.kinds)} combination")
    return where


def _in_words(limit: Limit) -> str:
    """A rule that is a named condition, by its meaning."""
    named = limit.rule.names.get(limit.rule.text)
    meaning = named.symbol.meaning if named else ""
    return meaning.removeprefix("Whether ").removeprefix("whether ") or limit.rule.text


def _held(limit: Limit, ledger: Ledger, where: Mask) -> tuple[Mask, Mask, Floats]:
    """The rows that meet a limit, those that break it, and the demand and capacity that decide."""
    if not limit.comparisons:
        return *ledger.truth(limit.rule, where), np.full((2, len(where)), np.nan)
    sides = np.array([[ledger.read(side, where) for side in (c.demand, c.capacity)] for c in limit.comparisons])
    known = where & ~np.isnan(sides).any(axis=1)
    holds = np.array(
        [(ties.below if c.is_strict else ties.at_most)(*s) for c, s in zip(limit.comparisons, sides, strict=True)]
    )
    met, broken = known & holds, known & ~holds
    if len(sides) == 1:
        return met[0], broken[0], sides[0]
    sign = -1 if limit.any_will_do else 1
    deciding = np.where(known, sign * utilisation_of(sides[:, 0], sides[:, 1]), -np.inf).argmax(axis=0)
    own = np.take_along_axis(sides, deciding[None, None], axis=0)[0]
    return (
        (met.any(axis=0), broken.all(axis=0), own) if limit.any_will_do else (met.all(axis=0), broken.any(axis=0), own)
    )
