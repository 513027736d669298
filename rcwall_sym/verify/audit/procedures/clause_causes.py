"""Why a clause or a design value differs between two checked walls, in the terms that its code declares."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rcwall_sym.core.language.measures import Measure, System, told_apart
from rcwall_sym.core.units import dimension_of
from rcwall_sym.design.assessed import result_key
from rcwall_sym.design.code import Code
from rcwall_sym.design.description import is_the_engines
from rcwall_sym.design.quantity import Defined, Limit, Output, Quantity, Rule, reached
from rcwall_sym.design.settling import forces_of
from rcwall_sym.design.verdicts import Judgement
from rcwall_sym.models.notices import as_column
from rcwall_sym.verify.audit.procedures.causes import Cause, Origin, origin_of
from rcwall_sym.verify.audit.procedures.term_trail import Link, Spot, Spots, Trail
from rcwall_sym.verify.wall_search.lines import LEAST_EFFECT, relative
from rcwall_sym.verify.wall_search.subject import sides_of

OTHER_ROW = "Another combination, or the other end of the wall, comes to govern."


def speaks_of(code: Code, name: str) -> bool:
    """Whether a name is that of a clause, a side of one, or a design value. A model's other results are its own."""
    labels = {rule.label for edition in code.editions for rule in (*edition.rules.values(), *edition.common_rules)}
    results = {result_key(result.name) for edition in code.editions for result in edition.results}
    return name in {*labels, *results, *(side for label in labels for side in sides_of(label))}


@dataclass(frozen=True)
class CheckedPair:
    """Two walls that were checked with their traces."""

    walls: tuple[Judgement, Judgement]
    system: System = "SI"
    is_at_a_jump: bool = False

    def of_verdict(self, label: str) -> Cause:
        """For a clause that one of the walls fails."""
        checks = [wall.group.checks[label].at(label, wall.place) for wall in self.walls]
        failing = int(checks[1].status == "fails")
        rule, spots, trail = self._rule(label), self._governing(label, failing), Trail(self.is_at_a_jump)
        limits = [self._limit(label, side, spot) for side, spot in enumerate(spots)]
        if not self._by_case(rule, limits, spots, trail) and (limit := limits[failing]):
            sides = [(q, sign) for c in limit.comparisons for q, sign in ((c.demand, 1), (c.capacity, -1))]
            worse = {q: sign * relative(spots[1 - failing].value(q), spots[failing].value(q)) for q, sign in sides}
            if worse:
                trail.follow(max(worse, key=worse.__getitem__), spots)
            else:
                trail.across([limit.rule], spots, is_switch=False)
        other, opening = checks[1 - failing], ""
        if other.status == "not applicable":
            opening = "The clause does not apply to the other wall"
            opening += f": {other.reason.text(self.system).rstrip('.')}." if other.reason else "."
        return self._cause(trail, rule, opening)

    def of_value(self, name: str) -> Cause:
        """For a side of a clause, or a design value."""
        trail, code = Trail(self.is_at_a_jump), self.walls[0].code
        for rule in (r for r in (*code.rules.values(), *code.common_rules) if name in sides_of(r.label)):
            spots = self._governing(rule.label, 0)
            limits = [self._limit(rule.label, side, spot) for side, spot in enumerate(spots)]
            if not self._by_case(rule, limits, spots, trail) and limits[0]:
                place = sides_of(rule.label).index(name)
                self._steepest(trail, [((c.demand, c.capacity)[place], spots) for c in limits[0].comparisons])
            return self._cause(trail, rule)
        reported = [(result, quantity) for result, quantity in code.reported if result_key(result.name) == name]
        places = [(q, spots) for result, q in reported for spots in self._giving(result.name, q)]
        self._steepest(trail, [place for place in places if self._goes_with(name, *place)])
        return self._cause(trail, None)

    def _goes_with(self, name: str, quantity: Quantity, spots: Spots) -> bool:
        """The least of several resistances may fall while one that governed before rises."""
        ends = [
            next((r.column.values[w.place] for key, r in w.group.results.items() if result_key(key) == name), np.nan)
            for w in self.walls
        ]
        return not (ends[1] - ends[0]) * (spots[1].value(quantity) - spots[0].value(quantity)) < 0

    def _steepest(self, trail: Trail, places: list[tuple[Quantity, Spots]]) -> None:
        changes = [abs(relative(*(spot.value(quantity) for spot in spots))) for quantity, spots in places]
        if changes and max(changes) > LEAST_EFFECT / 10:
            trail.follow(*places[int(np.argmax(changes))])

    def _rule(self, label: str) -> Rule:
        return self.walls[0].group.rows[label].rule

    def _spots(self, side: int, row: int, *, loaded: bool) -> Spots:
        """A row of one wall, and the same combination or end of the other."""
        works = [wall.group.work if loaded else wall.group.work.unloaded for wall in self.walls]  # type: ignore[union-attr]
        rows = [np.flatnonzero(work.pairs.wall == wall.place) for work, wall in zip(works, self.walls, strict=True)]  # type: ignore[union-attr]
        place = row - rows[side][0]
        return tuple(Spot(work, int(own[min(place, len(own) - 1)])) for work, own in zip(works, rows, strict=True))  # type: ignore[arg-type]

    def _governing(self, label: str, side: int) -> Spots:
        wall = self.walls[side]
        return self._spots(side, wall.group.governing[label][wall.place], loaded=self._rule(label).needs_loads)

    def _giving(self, name: str, quantity: Quantity) -> Iterator[Spots]:
        """The row from which each wall reports a result, if that is this quantity."""
        for side, wall in enumerate(self.walls):
            if (work := wall.group.work) and name in wall.group.results:
                value = wall.group.results[name].column.values[wall.place]
                rows = np.flatnonzero(work.pairs.wall == wall.place)
                for row in [row for row in rows.tolist() if np.isclose(Spot(work, row).value(quantity), value)][:1]:
                    yield self._spots(side, row, loaded=True)

    def _limit(self, label: str, side: int, spot: Spot) -> Limit | None:
        cases = self.walls[side].group.rows[label].ledger.cases
        return next((case for case, rows in cases if rows[spot.row] and isinstance(case, Limit)), None)

    def _by_case(self, rule: Rule, limits: list[Limit | None], spots: Spots, trail: Trail) -> bool:
        """Whether the walls fall under different cases of the clause, or only one of them under any."""
        conditions = [proviso.when for proviso in rule.provisos if proviso.effect == "exempt" and None in limits]
        return limits[0] is not limits[1] and trail.across([*conditions, *(each.when for each in rule.limits)], spots)

    def _cause(self, trail: Trail, rule: Rule | None, opening: str = "") -> Cause:
        links, switch = trail.links, trail.switch
        if not links:
            return Cause((), opening or OTHER_ROW, _origin(rule, []), term=(rule.label if rule else OTHER_ROW,))
        passed_on = {i for i, (link, part) in enumerate(pairwise(links)) if link[1:3] == part[1:3]}
        own = [i for i, link in enumerate(links) if _is_worked_out(link.quantity) and i not in passed_on]
        # The term at which the input enters the code's own formulas: one that takes the loads, if there is any.
        pivot = ([index for index in own if links[index].quantity.needs_loads] or own or [-1])[-1]
        if switch:
            used, term = links[: switch.above], switch.names
            told = [self._said(links[switch.above : switch.above + 1]), switch.words, self._said(used[-1:], "So ")]
        else:
            used = links[: pivot + 1]
            term = (links[pivot].quantity.symbol.name if pivot >= 0 or not rule else rule.label,)
            # The sides of a clause may have no names of their own.
            term = (rule.label,) if rule and term[0] in ("demand", "capacity") else term
            told = [self._said(links[pivot + 1 : pivot + 2]), self._said([*used[-1:], *used[:1]], "So ")]
        equations = tuple(dict.fromkeys(equation for link in used[::-1] for equation in link.equations))
        is_strength = rule is None or (forces_of(rule) & {"V", "M"} and _has_force(rule))
        concerned = [*(link.quantity for link in links), *reached(switch.compared if switch else ())]
        is_proportion = not is_strength and not any(map(_is_mechanics, concerned))
        return Cause(
            equations,
            " ".join(filter(None, [*told, opening])),
            _origin(rule, used),
            switch.words if switch else None,
            term=(rule.label,) if rule and is_proportion else term,
            is_proportion=is_proportion,
        )

    def _said(self, links: list[Link], opening: str = "") -> str:
        """One sentence, with each pair of values once."""
        parts = []
        for link in {(link.before, link.after): link for link in links}.values():
            symbol = link.quantity.symbol
            column = as_column((np.array([link.before, link.after]), symbol), 2)
            first, last = column[0], column[1]
            is_apart = abs(relative(link.before, link.after)) > LEAST_EFFECT / 100
            if is_apart and not symbol.choices and isinstance(first, Measure) and isinstance(last, Measure):
                before, after = (value.text(self.system, 3) for value in told_apart(first, last))
                parts.append(f"{_named(link)} goes from {before} to {after}")
        text = f"{opening}{', and '.join(parts)}." if parts else ""
        return f"T{text[1:]}" if text.startswith("the ") else text


def _named(link: Link) -> str:
    name = link.quantity.symbol.name
    meanings = (link.quantity.symbol.meaning, *(equation.result.meaning for equation in link.equations))
    meaning = next((text for text in meanings if text.lower() not in ("", name.lower())), "").partition(", ")[0]
    if not meaning:
        return f"the {name}" if name in ("demand", "capacity") else name
    return f"the {meaning[0].lower() if meaning[1:2].islower() else meaning[0]}{meaning[1:]} ({name})"


def _is_worked_out(quantity: Quantity) -> bool:
    """A formula of the code's own that does more than pass one value on."""
    if not isinstance(quantity, Defined) or is_the_engines(quantity):
        return False
    return any(len(branch.inputs or getattr(branch.source, "names", ())) > 1 for branch in quantity.branches)


def _is_mechanics(quantity: Quantity) -> bool:
    """A moment, or a value from the section under its loads."""
    is_solved = isinstance(quantity, Output) and quantity.function.reads_loads and not is_the_engines(quantity)
    return is_solved or dimension_of(quantity.symbol.unit) == dimension_of("N*mm")


def _has_force(rule: Rule) -> bool:
    return bool(rule.kind and dimension_of(rule.kind.unit).get("[mass]"))


def _origin(rule: Rule | None, links: list[Link]) -> Origin:
    declared = [link.quantity.term for link in links if isinstance(link.quantity, Defined)]
    equations = [equation for link in links[::-1] for equation in link.equations]
    is_yours = not all(each.is_ours for each in (*declared, *([rule.clause] if rule else ())))
    if is_yours or origin_of(equations) == "yours":
        return "yours"
    return "reading" if rule and rule.evidence and rule.evidence.kind == "ours" else origin_of(equations[:1])
