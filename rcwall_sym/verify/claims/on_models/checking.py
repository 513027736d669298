"""From a claim on a model to its verdict."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rcwall_sym.core.claims import Bound, Continuous
from rcwall_sym.core.errors import InputError, suggestion
from rcwall_sym.core.language.dimensions import check_dimension
from rcwall_sym.core.language.measures import told_apart
from rcwall_sym.core.language.symbols import Symbol
from rcwall_sym.files.variant_file import Variants, gather_variants
from rcwall_sym.models.engine.code_procedure import CodeProcedure
from rcwall_sym.models.inputs.wall import Wall
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.verify.cases.decimals import significant
from rcwall_sym.verify.cases.wall_text import wall_inputs
from rcwall_sym.verify.claims.on_models.clause_formula import clause_formula
from rcwall_sym.verify.claims.on_models.clauses import ClauseClaim
from rcwall_sym.verify.claims.on_models.composition import composed
from rcwall_sym.verify.claims.on_models.faults import NEGLIGIBLE, SOLVER_STEPS, Judge
from rcwall_sym.verify.claims.on_models.proof import proof
from rcwall_sym.verify.claims.on_models.response import Response, with_key
from rcwall_sym.verify.claims.on_models.shrinking import shrunk
from rcwall_sym.verify.claims.on_models.statement import ModelClaim
from rcwall_sym.verify.claims.on_models.verdict import FailingClause, FailingWalls, SearchedVerdict
from rcwall_sym.verify.claims.verdict import Verdict
from rcwall_sym.verify.wall_search.key_ranges import KeyRanges, wall_symbols
from rcwall_sym.verify.wall_search.lines import Lines
from rcwall_sym.verify.wall_search.population import Population, effort_for
from rcwall_sym.verify.wall_search.subject import Subject

#: A result near zero is rounding. It is held against this share of an ordinary one, and this size in its unit.
_FLOOR, _LEAST_FLOOR = 1e-3, 1e-6
#: A bound needs one wall where a line needs many.
_WALLS_PER_LINE = 5


def check_model_claim(claim: ModelClaim, variants: Variants = (), *, walls: Walls | None = None) -> Verdict:
    """Check a claim with the `variants` in force, over the ranges of the model's keys or around your `walls`."""
    if not isinstance(claim, ModelClaim):
        raise InputError("expected one claim of the list that claims_on gives")
    try:
        with np.errstate(all="ignore"):
            subject = Subject(claim.model, tuple(gather_variants(variants)))
            return _decide(claim, subject, None if walls is None else Walls.of(walls))
    except InputError as error:
        raise InputError(*(f"{claim.model.name}, '{claim}': {fault}" for fault in error.faults)) from None


def _decide(claim: ModelClaim, subject: Subject, own_walls: Walls | None) -> Verdict:
    if own_walls is None:
        effort = effort_for(subject)
        near = Population.ordinary(subject, effort.walls)
        count = effort.far * (1 if claim.moved else _WALLS_PER_LINE)
        groups = [near, near.far(subject, count, [*near.numbers.inputs, *claim.names])]
    else:
        groups = [near := Population.of(subject, own_walls)]
    ranges = KeyRanges(dict.fromkeys(equation for group in groups for equation in group.numbers.equations))
    response = Response(subject.model, subject.variants, claim=claim, ranges=ranges)
    result = _result(claim, subject)
    if claim.bound:
        check_dimension(claim.bound, wall_symbols(), result)
    samples = [_giving(group.walls, claim.moved, ranges) for group in groups]
    first = subject.numbers(samples[0]) if claim.moved else near.numbers
    if claim.moved and claim.moved not in (read := first.inputs | groups[-1].numbers.inputs):
        raise InputError(f"the model does not read {claim.moved}. It reads {', '.join(sorted(read))}")

    followed = samples[0].take(first.active)
    if isinstance(claim, ClauseClaim):
        composition = clause_formula(claim, response, followed) if len(followed) else None
    else:
        composition = composed(response, followed, result) if len(followed) else None
    usual = np.ma.median(np.ma.masked_invalid(abs(near.numbers.result(claim.result))))
    floor = max(_FLOOR * float(np.ma.filled(usual, 0)), _LEAST_FLOOR)
    judge = Judge(_without_idle_clauses(response, subject), result, NEGLIGIBLE if composition else SOLVER_STEPS, floor)
    covered = judge.coverage
    for found in _faults(judge, samples):
        if counterexample := _shown(judge, shrunk(judge, found, near.walls)):
            if isinstance(claim, ClauseClaim):
                cases = tuple(map(claim.clause.as_checked, counterexample.cases))
                counterexample = FailingClause(counterexample.reason, cases, claim.source or claim.clause.code.name)
            return Verdict(claim.model.name, claim, "refuted", cases=covered.walls, counterexample=counterexample)
    if not covered.walls:
        raise InputError("no wall that was tried has this result and meets the condition")
    if composition and (method := proof(composition, response, followed, result)):
        return Verdict(claim.model.name, claim, "proved", method)
    return SearchedVerdict(
        claim.model.name,
        claim,
        "tested",
        cases=covered.walls,
        searched=covered.ranges,
        unvaried=tuple(covered.unvaried),
        refused=covered.refused,
    )


def _result(claim: ModelClaim, subject: Subject) -> Symbol:
    """That of a number that the model gives, or of one of its checks."""
    known = {quantity.check or name: quantity for name, quantity in subject.quantities.items()}
    if (name := claim.result) not in known:
        raise InputError(f"there is no result {name!r}: expected one of {'; '.join(known)}.{suggestion(name, known)}")
    if (quantity := subject.quantities.get(name)) is None:
        return Symbol("result", "", f"the utilisation of '{name}'", (-1, 1))
    return Symbol("result", quantity.unit, name, (-1, 1), display=quantity.display)


def _without_idle_clauses(response: Response, subject: Subject) -> Response:
    """A code's mean strengths owe nothing to its clauses, which take most of the time."""
    model, quantity = response.model, subject.quantities.get(response.claim.result)
    if not isinstance(model.procedure, CodeProcedure) or not quantity or quantity.check or quantity.role:
        return response
    return replace(response, model=replace(model, procedure=replace(model.procedure, with_clauses=False)))


def _giving(walls: Walls, name: str | None, ranges: KeyRanges) -> Walls:
    """The walls with the moved key given: at the value that they take for it, or else in the middle of its range."""
    if name is None:
        return walls
    own = walls.view().read(name)
    return with_key(walls, name, np.where(np.isfinite(own), own, significant(np.mean(ranges.ends(name)), 1)))


def _faults(judge: Judge, samples: list[Walls]) -> Iterator[Walls]:
    """Ordinary walls go first, as they make the better counterexample."""
    response, pieces = judge.response, effort_for(judge.response).pieces
    if (name := response.claim.moved) is None:
        for walls in samples:
            yield from judge.beyond_the_bound(walls)
        return
    yield from judge.along(Lines.around(samples[0], name), pieces)
    for walls in samples if len(samples) > 1 else ():
        yield from judge.along(Lines.across(walls, name, response.ranges), pieces)


def _shown(judge: Judge, found: Walls) -> FailingWalls | None:
    """`None` unless the walls still break the claim as they are printed."""
    result, claim = judge.result, judge.response.claim.claim
    try:
        cases = tuple(wall_inputs(found[row]) for row in range(len(found)))
        walls = Walls.of(Wall(**case) for case in cases)
    except InputError:
        return None
    if len(walls) == 1 and judge.lacks_value(walls).all():
        return FailingWalls(str(judge.response.model(walls[0], variants=judge.response.variants).skipped()), cases)
    if len(walls) < 2 - isinstance(claim, Bound) or not judge.sizes(walls).all():
        return None
    values = [*judge.response(walls), *(judge.bounds(walls) if isinstance(claim, Bound) else ())]
    first, second = told_apart(*map(result.measure, values))
    if isinstance(claim, Bound):
        return FailingWalls(f"{result.meaning} = {first}, but the bound is {second}", cases)
    verb = "jumps" if isinstance(claim, Continuous) else "falls" if claim.sign > 0 else "rises"
    start, end = (case.get(claim.name, 0) for case in cases)
    return FailingWalls(
        f"{result.meaning} {verb} from {first} to {second} as {claim.name} goes from {start} to {end}", cases
    )
