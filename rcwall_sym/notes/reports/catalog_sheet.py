"""A sheet of equations, each with its formula and one case worked through."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from rcwall_sym.core.claims import Worked
from rcwall_sym.core.equation import Equation
from rcwall_sym.core.numeric.sampling import sample
from rcwall_sym.core.trace import Step
from rcwall_sym.core.units import Q, unit_of
from rcwall_sym.notes import provenance
from rcwall_sym.notes.document import Block, Chapter, Contents, Document


def sample_step(equation: Equation) -> Step:
    """The case of the first worked value that gives every input, or else one from the ranges."""
    cases = (claim.inputs for claim in equation.claims if isinstance(claim, Worked))
    inputs: Mapping[str, object] | None = next((case for case in cases if case.keys() == equation.symbols.keys()), None)
    if inputs is None:
        drawn = sample(equation.domain, 1)
        inputs = {n: Q(drawn[n][0], unit_of(s.unit)) for n, s in equation.symbols.items()}
    step = equation.working(**inputs)
    return Step(equation, step.inputs, step.value, f"{equation.id}: {equation.title}")


def catalog_sheet(equations: Sequence[Equation]) -> Document:
    blocks: list[Block] = [Contents()]
    for source, group in groupby(equations, key=lambda equation: equation.source):
        steps = [sample_step(equation) for equation in group]
        blocks.append(Chapter(source.short if source else "Other equations", steps))
    blocks += provenance.closing_sections([], equations)
    return Document("Equations, each with a worked case", blocks)
