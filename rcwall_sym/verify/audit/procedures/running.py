"""Every search on one model, and the ranking of what they find."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, zip_longest
from typing import Any

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError, UnknownName, suggestion
from rcwall_sym.core.language.measures import System
from rcwall_sym.design.code import Code
from rcwall_sym.models.inputs.field_kinds import Number
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.model import Model, code_model
from rcwall_sym.verify.audit.procedures import searches
from rcwall_sym.verify.audit.procedures.causes import Cause, is_yours
from rcwall_sym.verify.audit.procedures.clause_causes import OTHER_ROW
from rcwall_sym.verify.audit.procedures.describing import Causes, described, pair_of
from rcwall_sym.verify.audit.procedures.finding import ModelFinding
from rcwall_sym.verify.audit.procedures.outside import lines_from_outside
from rcwall_sym.verify.audit.procedures.searches import Sighting
from rcwall_sym.verify.audit.procedures.starting import Designer, Start, start_of
from rcwall_sym.verify.audit.procedures.witnesses import Stage
from rcwall_sym.verify.cases.wall_handles import HANDLES
from rcwall_sym.verify.cases.wall_loads import load_names
from rcwall_sym.verify.cases.wall_moves import (
    MOVES,
    can_be_scaled,
    moves_in_steps,
    scaled,
)
from rcwall_sym.verify.wall_search.lines import ROUNDS, Jump, Lines, Scan, narrowed, relative, rough_stretches
from rcwall_sym.verify.wall_search.population import Effort, effort_for
from rcwall_sym.verify.wall_search.subject import AT_A_POINT, Quantity, Subject, sides_of

Progress = Callable[[str, float], None]


_FACTOR = 2.0
#: After so many rounds a stretch that is still rough counts as a jump. Only those shown go on.
_FIRST_ROUNDS = 3
_TRIED_PER_TOPIC = 4
#: Nine pieces put a point on the wall itself.
_ON_DESIGNED_WALLS = Effort(pieces=9, traced=20, plotted=0)
#: Of designed walls, so many are searched for jumps.
_FOR_JUMPS = 4


@dataclass(frozen=True)
class ModelAudit:
    """The findings, the weightiest first. `walls` counts those searched for each model."""

    findings: Sequence[ModelFinding]
    walls: dict[str, int]
    #: For each code: its edition, and where its walls come from.
    starts: dict[str, Start] = field(default_factory=dict, kw_only=True, repr=False)

    @property
    def editions(self) -> dict[str, str]:
        return {name: start.edition.title for name, start in self.starts.items() if start.edition}

    @property
    def leading(self) -> list[ModelFinding]:
        """Without those that only repeat another's cause."""
        return [finding for finding in self.findings if finding.repeats is None]

    def likewise(self, finding: ModelFinding) -> str:
        """A sentence on the findings that repeat this one's cause, if any do."""
        others = [other for other in self.findings if other.repeats == finding.rank]
        if finding.verdicts:
            # The design values that go with a verdict would add nothing.
            turned = dict.fromkeys(other.result for other in others if other.kind in searches.WRONG_WAY)
            clauses = [f"“{name}”" for name in turned if name != finding.result]
            acts = f"The same cause acts on {_one_of(clauses, 'and')}." if clauses else ""
            return f"{self.other_turns(finding)} {acts}".strip()
        results = [name for name in dict.fromkeys(other.result for other in others) if name != finding.result]
        inputs = [name for name in dict.fromkeys(other.input for other in others) if name != finding.input]
        parts = [f"{word} {'; '.join(names)}" for word, names in (("for", results), ("along", inputs)) if names]
        return f"Likewise {', and '.join(parts)}." if parts else ""

    def other_turns(self, finding: ModelFinding) -> str:
        """A sentence on the other changes that turn a whole wall's verdict by this finding's cause, if any do."""
        others = [
            f for f in self.findings if f.repeats == finding.rank and f.turns_the_wall and f.input != finding.input
        ]
        said = []
        for kind, words in (("verdict improves", "fails can pass"), ("verdict worsens", "passes can fail")):
            if changes := dict.fromkeys(searches.change_in_words(kind, f.input) for f in others if f.kind == kind):
                said.append(f"a wall that {words} with {_one_of(list(changes))}")
        return f"By the same rule, {', and '.join(said)}." if said else ""

    @property
    def summary(self) -> str:
        counts = ((self.editions.get(name, name), count) for name, count in self.walls.items())
        subject = ", ".join(f"{name} (searched from {count} wall{'s' * (count != 1)})" for name, count in counts)
        if not (levels := Counter(finding.severity for finding in self.leading)):
            return f"No anomaly was found in {subject}."
        parts = ", ".join(f"{number} {level}" for level, number in levels.items())
        return f"Findings in {subject}, by severity: {parts}."

    def as_dict(self) -> dict[str, Any]:
        return {"walls": self.walls, "editions": self.editions, "findings": [f.as_dict() for f in self.findings]}


def audit_model(
    models: Sequence[Model[Any]],
    variants: Iterable[Equation] = (),
    *,
    result: str | None = None,
    walls: Walls | int | None = None,
    system: System = "SI",
    progress: Progress = lambda *_: None,
    edition: str | None = None,
    design: Designer | None = None,
) -> ModelAudit:
    """Search around `walls`, or so many generated ones. `result` narrows it to one result or check.

    A code is searched in one `edition`, around the walls that `design` finds for it.
    """
    variants, findings, starts = tuple(variants), [], {}
    if edition and not any(Subject(model).code for model in models):
        raise InputError(f"edition = {edition!r} is for a design code: {models[0].name} has no editions")
    for done, model in enumerate(models):

        def told(stage: str, share: float, done: int = done, name: str = model.name) -> None:
            progress(f"{name}: {stage}", (done + share) / len(models))

        with np.errstate(all="ignore"):
            subject = Subject(model, variants)
            told("designing walls" if subject.code and not isinstance(walls, Walls) else "sampling walls", 0.0)
            starts[model.name] = start_of(subject, walls, system, result=result, edition=edition, design=design)
            if starts[model.name].source == "designed" and not variants:
                subject = Subject(code_model(subject.code))
            findings += _Search(subject, starts[model.name], result, system, told).findings()
    counts = {name: len(start.walls) for name, start in starts.items()}
    return ModelAudit(_ranked(findings), counts, starts={name: s for name, s in starts.items() if s.edition})


class _Search:
    def __init__(self, subject: Subject, start: Start, result: str | None, system: System, progress: Progress) -> None:
        self.subject, self.result, self.progress = subject, result, progress
        self.walls, self.own = start.walls, subject.numbers(start.walls)
        self.is_designed = start.source == "designed"
        self.effort = _ON_DESIGNED_WALLS if self.is_designed else effort_for(subject)
        progress("moving each input", 0.05)
        self.scan = Scan.of(subject, Lines.through(self.walls, self._inputs(start) or ["length"]), self.effort.pieces)
        #: The lines through the walls themselves come first.
        self.direct = len(self.scan.points)
        if outside := lines_from_outside(self.scan):
            self.scan = self.scan.extended(Scan.of(subject, outside, self.effort.pieces))
        self.stage = Stage(subject, self.walls, self.scan.lines, system)
        self.quantities = self._wanted()

    def _inputs(self, start: Start) -> list[str]:
        read = self.walls.columns.keys() & self.own.inputs
        names = [name for name in _movable(self.own.equations, start.edition) if name in read]
        names = [name for name in names if name != "omega_wd" or "rho_hoop" not in names]
        forces = load_names(self.walls) if self.own.fails else []
        if start.edition:
            # Where each wall has one combination, a force of that one is the force of all.
            together = self.is_designed or any(not name.startswith("loads[1]") for name in forces)
            names += [name for name, handle in HANDLES.items() if handle.is_steel or together]
        return list(dict.fromkeys(names if self.is_designed else names + forces))

    def _wanted(self) -> list[Quantity]:
        known = self.subject.quantities
        if self.result is None:
            # A result of one direction only repeats the plain one.
            apart = {name for name in known if name[-2:] in ("_1", "_2") and name[:-2] in known}
            return [quantity for name, quantity in known.items() if name not in AT_A_POINT | apart]
        if chosen := [q for q in known.values() if self.result in (q.name, q.check)]:
            return chosen
        names = list(dict.fromkeys(q.check or q.name for q in known.values()))
        raise UnknownName(
            f"{self.subject.model.name} has no numeric result or check {self.result!r}: "
            f"expected one of {', '.join(names)}.{suggestion(self.result, names)}"
        )

    def findings(self) -> list[ModelFinding]:
        self.progress("locating jumps", 0.3)
        # The thresholds of detailing rules are many, and meant.
        watched = [q for q in self.quantities if not self.is_designed or self.result or self._bears_load(q)]
        rough = rough_stretches(self.scan, [quantity.name for quantity in watched])
        rough = [stretch for stretch in rough if self._is_for_jumps(stretch.line)]
        steps = narrowed(self.subject, self.scan, rough, _FIRST_ROUNDS)
        topics: dict[tuple[str, str, str], list[Sighting]] = {}
        for sighting in self._sightings(steps):
            topics.setdefault(sighting.topic, []).append(sighting)
        topics = {topic: [s for s in own if s.is_whole] or own for topic, own in topics.items()}
        self.progress("choosing witnesses", 0.6)
        new, tries = self._new_with_variants(topics), 2 if self.is_designed else _TRIED_PER_TOPIC
        tried = self._located([_candidates(own, new, tries) for own in topics.values()], steps)
        rounded = iter(self.stage.in_round_numbers([sighting for own in tried for sighting in own]))
        tried = [list(filter(None, islice(rounded, len(own)))) for own in tried]
        shares = {topic: self._share(own) for topic, own in topics.items()}
        shares |= {searches.with_less_steel(own[0]).topic: shares[topic] for topic, own in topics.items()}
        tried = [list(map(searches.with_less_steel, own)) for own in tried]
        shown = self._causes(tried, shares, {(searches.with_less_steel(s).topic, s.line) for s in new})
        self.progress("plotting", 0.9)
        return described(self.stage, self.scan, steps, shown, self.effort.plotted)

    def _bears_load(self, quantity: Quantity) -> bool:
        """A declared resistance or demand, or a side of a user's clause."""
        rules = (edition.rules.get(quantity.check) for edition in self.subject.code.editions)
        return quantity.role in ("resistance", "demand") or any(rule and not rule.clause.is_ours for rule in rules)

    def _is_for_jumps(self, line: int) -> bool:
        """Along a designed wall's length, as in drawn steel, each new bar is a step."""
        name, home = self.scan.lines.inputs[line], self.scan.lines.homes[line]
        is_spared = self.is_designed and (name == "length" or home >= _FOR_JUMPS)
        return line < self.direct and not moves_in_steps(name) and not is_spared

    def _share(self, sightings: list[Sighting]) -> float:
        """Of the walls that have the input."""
        lines, (kind, _, name), seen = self.scan.lines, sightings[0].topic, [sighting.line for sighting in sightings]
        if name == searches.SCALE:
            return len(set(seen)) / len(self.walls)
        searched = [n for n in np.flatnonzero(lines.inputs == name) if kind != "jump" or self._is_for_jumps(int(n))]
        return len(set(lines.homes[seen])) / len(set(lines.homes[searched]))

    def _sightings(self, steps: list[Jump]) -> Iterator[Sighting]:
        capacities = [quantity for quantity in self.quantities if quantity.is_capacity]
        yield from searches.falls(self.scan, capacities, steps)
        yield from searches.jumps(self.scan, steps)
        if labels := list(dict.fromkeys(q.check for q in self.quantities if q.check in self.scan.numbers.fails)):
            ends = np.array([(step.low, step.high) for step in steps]).reshape(-1, 2)
            sides = self.stage.lines.at(np.array([step.line for step in steps], dtype=int), ends)
            yield from searches.flips(self.scan, list(map(str, labels)), steps, self.subject.numbers(sides))
        if can_be_scaled(self.walls):
            larger = self.subject.numbers(scaled(self.walls, _FACTOR))
            yield from searches.size_effects(self.own, larger, _FACTOR, capacities)
        if self.result is None:
            yield from searches.refusals(self.scan)

    def _new_with_variants(self, topics: dict[Any, list[Sighting]]) -> set[Sighting]:
        """The sightings that the published model shows less than half as much on the same walls."""
        if not self.subject.variants:
            return set()
        seen = [s for own in topics.values() for s in own]
        published = self.stage.effects(seen, Subject(self.subject.model))
        is_verdict = np.array([s.kind in searches.WRONG_WAY for s in seen], dtype=bool)
        own = np.where(is_verdict, 1.0, [s.effect for s in seen])
        return {s for s, is_new in zip(seen, published < own / 2, strict=True) if is_new}

    def _located(self, tried: list[list[Sighting]], steps: list[Jump]) -> list[list[Sighting]]:
        """With each jump bracketed so closely that the traces differ by it alone. A mere slope is dropped."""
        tried = [[_with_its_step(sighting, steps) for sighting in own] for own in tried]
        wanted = list({id(s.jump): s.jump for own in tried for s in own if s.jump}.values())
        found = narrowed(self.subject, self.scan, wanted, ROUNDS - _FIRST_ROUNDS)

        def located(sighting: Sighting) -> Sighting | None:
            if (step := sighting.jump) is None:
                return sighting
            inner = [j for j in found if step.holds(j)]
            inner = [j for j in inner if j.changes.keys() & {sighting.result, *sides_of(sighting.result)}]
            if not inner:
                return None if sighting.kind == "jump" else replace(sighting, jump=None)
            return replace(sighting, jump=inner[0], low=inner[0].low, high=inner[0].high)

        return [[s for s in map(located, own) if s] for own in tried]

    def _causes(
        self, tried: list[list[Sighting]], shares: dict[Any, float], new: set[Any]
    ) -> list[tuple[Sighting, Cause, float, str]]:
        """For each topic, the largest sighting of each cause among those that are traced, with its share and caveat."""
        self.progress("comparing traces", 0.65)
        traced = _to_trace(tried, self.effort.traced)
        causes, found = Causes(self.stage, traced), dict[Any, list[tuple[Sighting, Cause]]]()
        for done, sighting in enumerate(traced):
            self.progress("comparing traces", 0.65 + 0.25 * done / len(traced))
            cause = causes.of(sighting)
            if (sighting.topic, sighting.line) in new:
                cause = self._owned(cause, causes, sighting)
            known = found.setdefault(sighting.topic, [])
            if not any(earlier.covers(cause) for _, earlier in known):
                known[:] = [*((s, c) for s, c in known if not cause.covers(c)), (sighting, cause)]
        kept = ((s, c) for known in found.values() for s, c in known if s.kind != "jump" or c.words != OTHER_ROW)
        return [(sighting, cause, shares[sighting.topic], causes.caveat(sighting)) for sighting, cause in kept]

    def _owned(self, cause: Cause, causes: Causes, sighting: Sighting) -> Cause:
        """An anomaly that only the variants bring is theirs, even where a solver hides the path."""
        if not (own := list(filter(is_yours, cause.equations))):
            own = list(filter(is_yours, self.subject.numbers(causes.walls[pair_of(sighting)]).equations))
        swapped = [v for v in self.subject.variants if any(v.id == d.id for e in own for d in e.definitions)]
        equations = tuple(dict.fromkeys([*swapped, *own, *cause.equations]))
        words = "" if cause.origin == "unexplained" else f"{cause.words} "
        words += "The published model does not show it on these walls."
        return replace(cause, equations=equations, origin="yours", words=words, rule=None)


def _one_of(options: Sequence[str], word: str = "or") -> str:
    return f"{', '.join(options[:-1])} {word} {options[-1]}" if len(options) > 1 else options[0]


def _movable(equations: Iterable[Equation], code: Code | None) -> list[str]:
    """The keys that move in any model, and every other measure of a wall that a user's equation or clause takes."""
    numbers = {name for name, field in all_fields().items() if isinstance(field, Number) and not field.symbol.whole}
    own = (name for equation in equations if is_yours(equation) for name in equation.symbols if name in numbers)
    rules = [rule for rule in code.rules.values() if not rule.clause.is_ours] if code else []
    return list(dict.fromkeys([*MOVES, *own, *sorted(key for rule in rules for key in rule.keys & numbers)]))


def _candidates(sightings: list[Sighting], new: set[Sighting], tries: int) -> list[Sighting]:
    """The largest, and some smaller ones that may have another cause. What variants bring goes first."""
    ordered = sorted(sightings, key=lambda sighting: -sighting.effect)
    spread = ordered[:: -(-len(ordered) // tries)]
    return list({id(s): s for s in [*[s for s in ordered if s in new][:1], *spread]}.values())


def _to_trace(tried: list[list[Sighting]], extra: int) -> list[Sighting]:
    """The first of each topic, then the others in turn, as far as `extra` more pairs of walls serve them."""
    chosen, pairs, most = [], set[Any](), None
    for sightings in zip_longest(*tried):
        for sighting in filter(None, sightings):
            if most is None or len(pairs) < most or pair_of(sighting) in pairs:
                chosen.append(sighting)
                pairs.add(pair_of(sighting))
        most = most or len(pairs) + extra
    return chosen


def _with_its_step(sighting: Sighting, steps: list[Jump]) -> Sighting:
    """A fall that is mostly one drop is shown at that drop."""
    if sighting.jump is None and sighting.kind in ("weakens", "less deformation"):
        for step in steps:
            is_within = step.line == sighting.line and sighting.low <= step.low <= sighting.high
            if is_within and sighting.result in step.changes:
                drop = -relative(*step.changes[sighting.result])
                if drop > 0.7 * sighting.effect:
                    return replace(sighting, jump=step, effect=drop)
    return sighting


def _ranked(findings: list[ModelFinding]) -> list[ModelFinding]:
    """One finding leads for each cause, and the others follow all that lead. Outside a code, the kind counts too."""
    findings = sorted(findings, key=lambda finding: (-finding.score, -abs(finding.size or 0)))
    leaders: dict[Any, int] = {}
    leading, following = [], []
    for finding in findings:
        along = finding.input if finding.kind not in ("jump", "refusal") else None
        apart = (finding.kind, along) if finding.verdicts is None else (finding.why.is_proportion,)
        key = finding.model, finding.why.key, apart
        if key in leaders:
            following.append(replace(finding, repeats=leaders[key]))
        else:
            leaders[key] = len(leaders) + 1
            leading.append(finding)
    return [replace(finding, rank=rank) for rank, finding in enumerate([*leading, *following], 1)]
