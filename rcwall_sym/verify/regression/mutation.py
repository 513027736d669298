"""How tight the claims are: mistype a formula in every small way, and see what they catch."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

import numpy as np

from rcwall_sym.core.claims import Claim, Defined, Worked
from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.language.formula import Node, number
from rcwall_sym.core.numeric.sampling import sample
from rcwall_sym.equations import catalog
from rcwall_sym.verify.audit.probe import Probe
from rcwall_sym.verify.cases.points import Points
from rcwall_sym.verify.claims import check_claim
from rcwall_sym.verify.claims.screening import on_arrays

Kind = Literal["sign", "exponent", "coefficient", "min for max", "floor for ceiling", "choice"]
Fate = Literal["worked value", "other claim", "dimensions", "survived", "no change"]

CAUGHT: tuple[Fate, ...] = ("worked value", "other claim", "dimensions")

_FACTORS = (1.1, 0.9)
_OPPOSITE = {"+": "-", "-": "+", "Min": "Max", "Max": "Min", "floor": "ceiling", "ceiling": "floor"}
_POINTS = 20_000
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Mutant:
    """One slip in the formula of `equation`, or in one of its intermediates."""

    equation: str
    kind: Kind
    change: str
    formula: str
    fate: Fate


@dataclass(frozen=True)
class MutationScore:
    mutants: Sequence[Mutant]

    @property
    def counts(self) -> Counter[Fate]:
        return Counter(mutant.fate for mutant in self.mutants)

    @property
    def survivors(self) -> list[Mutant]:
        return [mutant for mutant in self.mutants if mutant.fate == "survived"]

    @property
    def caught(self) -> int:
        return sum(mutant.fate in CAUGHT for mutant in self.mutants)

    @property
    def changing(self) -> int:
        """The number of mutants that change a value."""
        return self.caught + len(self.survivors)

    @property
    def share(self) -> float | None:
        """Caught over changing. None where there was nothing to mutate."""
        return self.caught / self.changing if self.changing else None

    def __str__(self) -> str:
        if not self.changing:
            return "mutation: no mutant changes a value"
        counts = self.counts
        # Rounded down, so that 100 % means no survivor.
        percent = 1000 * self.caught // self.changing / 10
        lines = [
            f"mutation: {self.caught} of {self.changing} mutants caught ({percent:g} %)",
            f"by a worked value {counts['worked value']}, by another claim "
            f"{counts['other claim']}, by dimensions {counts['dimensions']}; "
            f"{counts['no change']} more change no value and are left out",
            *(f"survived: {m.equation}, {m.change}: {m.formula}" for m in self.survivors),
        ]
        if self.survivors:
            lines.append("Add worked values, from elsewhere, in which these terms govern.")
        return "\n  ".join(lines)

    def as_json(self) -> dict[str, Any]:
        counts = self.counts
        return {
            "changing": self.changing,
            "caught": self.caught,
            "share": self.share,
            "caught_by": {fate: counts[fate] for fate in CAUGHT},
            "no_change": counts["no change"],
            "survivors": [
                {name: getattr(m, name) for name in ("equation", "kind", "change", "formula")} for m in self.survivors
            ],
        }


def mutation_score(equations: Iterable[Equation]) -> MutationScore:
    return MutationScore([mutant for equation in equations for mutant in mutate(equation)])


def mutate(equation: Equation) -> Iterator[Mutant]:
    """Every mutant of an equation, with its fate.

    An intermediate that is a catalog equation is left out: it has its own claims and mutants.
    """
    judge = _Judge(equation)
    own = [e for e in equation.definitions if e.id not in catalog or catalog[e.id] is not e]
    for part in (equation, *own):
        for kind, change, formula in slips(part.written):
            fate = judge.fate(part, formula)
            yield Mutant(equation.id, kind, change, f"{part.result.name} = {formula}", fate)


def slips(node: Node) -> Iterator[tuple[Kind, str, Node]]:
    """The formula with one slip each, and that slip in words."""
    yield from _slips_at(node)
    for index, argument in enumerate(node.args):
        if node.op == "**" and index == 1 and not argument.names():
            continue  # the 1 and the 3 of a cube root are one exponent, not two coefficients
        for kind, change, changed in slips(argument):
            arguments = (*node.args[:index], changed, *node.args[index + 1 :])
            yield kind, change, Node(node.op, arguments)


def _slips_at(node: Node) -> Iterator[tuple[Kind, str, Node]]:
    if node.op in _OPPOSITE:
        kind: Kind = (
            "sign" if node.op in ("+", "-") else "min for max" if node.op in ("Min", "Max") else "floor for ceiling"
        )
        other = _OPPOSITE[node.op]
        yield kind, f"{other} for {node.op}", Node(other, node.args)
    elif node.op == "neg":
        yield "sign", f"{node.args[0]} for {node}", node.args[0]
    elif node.op in ("==", "!=") and node.args[1].word:
        other = "!=" if node.op == "==" else "=="
        yield "choice", f"{Node(other, node.args)} for {node}", Node(other, node.args)
    elif node.op == "pi" or (node.op == "number" and float(node.text) != 0 and not node.word):
        for changed in _rescaled(node):
            yield "coefficient", f"{changed} for {node}", changed
    elif node.op in ("**", "sqrt"):
        base, exponent = node.args if node.op == "**" else (node.args[0], number(0.5))
        negated = exponent.args[0] if exponent.op == "neg" else Node("neg", (exponent,))
        for changed in (*_rescaled(exponent), negated):
            yield "exponent", f"exponent {changed} for {exponent}", Node("**", (base, changed))


def _rescaled(node: Node) -> list[Node]:
    if node.op == "number":
        return [number(f"{factor * float(node.text):.12g}") for factor in _FACTORS]
    return [Node("*", (number(factor), node)) for factor in _FACTORS]


class _Judge:
    """Only the equation's claims may catch a mutant: no baseline, no check of generated code."""

    def __init__(self, equation: Equation) -> None:
        self.equation, self._cases = equation, cache(self._evaluated)
        self.claims = sorted((*equation.claims, Defined()), key=lambda claim: not isinstance(claim, Worked))
        # A claim that the equation itself breaks says nothing about a mutant.
        self.is_sound = cache(lambda claim: not _breaks(equation, claim))

    def fate(self, part: Equation, formula: Node) -> Fate:
        if not self._changes_a_value(part, formula):
            return "no change"
        try:
            mutant = _with_part(self.equation, part.redeclared(formula=formula))
        except InputError:  # Or the keys of a table are out of order.
            return "dimensions"
        for claim in self.claims:
            if _breaks(mutant, claim) and self.is_sound(claim):
                return "worked value" if isinstance(claim, Worked) else "other claim"
        return "survived"

    def _changes_a_value(self, part: Equation, formula: Node) -> bool:
        whole = self.equation
        inlined = formula if part is whole else whole.written
        for definition in reversed(whole.definitions):
            written = formula if definition is part else definition.written
            inlined = inlined.substituted({definition.result.name: written})
        return any(
            not np.allclose(on_arrays(inlined, whole.symbols, points), values, rtol=_ROUNDING, atol=0, equal_nan=True)
            for points, values in map(self._cases, (False, True))
        )

    def _evaluated(self, is_wide: bool) -> tuple[Points, Any]:
        """Around real cases, where most slips show; or over the whole domain, which takes long to sample."""
        equation, points = self.equation, {}
        if equation.symbols:
            points = sample(equation.domain, _POINTS) if is_wide else Probe.of(equation).space.points
        return points, on_arrays(equation.inlined, equation.symbols, points)


def _breaks(equation: Equation, claim: Claim) -> bool:
    return check_claim(equation, claim, quick=True).failed


def _with_part(equation: Equation, part: Equation) -> Equation:
    """The equation with itself, or an intermediate at any depth, exchanged for `part`."""
    if equation.result.name == part.result.name:
        return part
    if not any(e.result.name == part.result.name for e in equation.where):
        return equation
    return equation.redeclared(where=[_with_part(e, part) for e in equation.where])
