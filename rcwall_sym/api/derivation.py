"""A derivation whose steps are checked as they are written."""

import math
import os
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass, field
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any, Unpack

import numpy as np
import sympy as sp

from rcwall_sym.api import derivation_words as words
from rcwall_sym.api.derivation_copies import UNREACHED_WHEN_RELEASED
from rcwall_sym.core.atomic_write import write_text
from rcwall_sym.core.claims import Claim, read_claims
from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import DimensionError, InputError, excerpt
from rcwall_sym.core.language.sympy_form import with_units
from rcwall_sym.core.units import Q, Unit
from rcwall_sym.equations import catalog
from rcwall_sym.notes.document import Block, Document
from rcwall_sym.notes.output import SUFFIXES, NoteOptions, render, unit_system, write_document
from rcwall_sym.notes.reports.derivation import (
    DerivedStep,
    Remark,
    Status,
    derivation_blocks,
    derivation_lines,
    latex,
    without_markup,
)
from rcwall_sym.verify.steps import reaching
from rcwall_sym.verify.steps.reading import (
    UnprovedStep,
    check_dimensions,
    read,
    read_conditions,
    read_value,
    symbols_in,
)

__all__ = ["Derivation", "UnprovedStep"]


@dataclass
class Derivation:
    """Steps from assumptions to a formula. A step that does not hold raises `UnprovedStep`.

    A step's `text` may hold LaTeX between dollar signs. `equations` are those derived: ids of the catalog, or
    your own `Equation`s. Nothing is shown until the steps reach each, or say by how much they differ from it.
    """

    title: str
    checked_steps: int = 0
    _body: list[DerivedStep] = field(default_factory=list, repr=False)
    _: KW_ONLY
    equations: Sequence[str | Equation] = ()
    _outcomes: dict[Equation, str] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        self.equations = [self.equations] if isinstance(self.equations, str | Equation) else list(self.equations)
        self._derived()

    @property
    def steps(self) -> tuple[DerivedStep, ...]:
        """Each has its `status`, `text`, `formulas` and `conditions`."""
        return tuple(self._body)

    def _derived(self) -> list[Equation]:
        return list(map(_equation, self.equations))

    def _add(self, status: Status, text: str, formulas: Iterable[Any], *remarks: str | Remark) -> None:
        shown = tuple(f if isinstance(f, Equation) else read(f) for f in formulas)
        self._body.append(DerivedStep(status, text, shown, words.joined(" ", remarks)))
        self.checked_steps += status in ("proved", "numerical")

    @contextmanager
    def _step(self, text: str) -> Iterator[None]:
        try:
            yield
        except UnprovedStep as error:
            raise UnprovedStep(f"{self.title}: {text} {error}") from None
        except InputError as error:
            raise type(error)(*(f"{text} {fault}" for fault in error.faults)) from None

    def state(self, text: str, *formulas: Any) -> None:
        """A definition or a remark: shown, not proved."""
        self._add("stated", text, formulas)

    def assume(self, text: str, *formulas: Any) -> None:
        """A premise on which the later steps rest. It is marked as one."""
        self._add("assumed", text, formulas)

    def prove(self, text: str, left: Any, right: Any, *, result: Any = None, when: Any = ()) -> None:
        """Show that two expressions have a value and are equal, where the conditions `when` hold.

        Integrals, sums, derivatives and limits are carried out. A new symbol as `result` gives their value a name.
        Any other `result` must be equal to them too.
        """
        with self._step(text):
            sides, conditions = [read_value(left), read_value(right)], read_conditions(when)
            name = None if result is None else read_value(result)
            if name is not None and (not name.is_Symbol or name.name in map(str, symbols_in([*sides, *conditions]))):
                sides, name = [name, *sides], None
            reached, is_plain = reaching.among(self._derived(), sides)
            status, remarks = self._identity(sides, conditions, is_plain, name)
            results = [equation.result for equation in reached if name is None or name.name == equation.result.name]
            if name is not None and not results:
                self._refuse_other_formula(name, sides)
                remarks.append(f"We call this ${latex(name)}$.")
        front = [results[0] if name is None else name] if results else []
        self._add(status, text, _equalities([*front, *sides]), *remarks)
        for equation in reached:
            self._outcomes.setdefault(equation, words.outcome(status, bool(conditions)))

    def reach(
        self,
        text: str,
        equation: str | Equation,
        formula: Any,
        *,
        at: Mapping[str, Any] | None = None,
        when: Any = (),
        times: Any = 1,
        plus: Any = 0,
    ) -> None:
        """Show that an equation, with the values `at` in the place of inputs, is `times*formula + plus`.

        `when` narrows that to a part of its domain, such as one branch.
        """
        with self._step(text):
            target, conditions = _equation(equation), read_conditions(when)
            values = reaching.read_inputs(target, at or {})
            own, factor, rest = map(read_value, (formula, times, plus))
            scaled = own if factor == 1 else sp.Mul(factor, own, evaluate=False)
            whole = scaled if rest == 0 else sp.Add(scaled, rest, evaluate=False)
            status, remarks = self._identity([whole, reaching.formula_of(target, values)], conditions, also=target)
        remarks.insert(0, words.reached(target, values, factor, rest))
        self._add(status, text, _equalities([target.result, whole]), *remarks)
        outcome = words.outcome(status, bool(conditions or values), differs=(factor, rest) != (1, 0))
        self._outcomes.setdefault(target, outcome)

    def compare(
        self, text: str, equation: str | Equation, values: Any, *, at: Mapping[str, Any], within: float = math.inf
    ) -> None:
        """Say how far an equation lies from `values` at the inputs `at`, which may be arrays of quantities.

        The step fails if that is more than the share `within` of any value.
        """
        with self._step(text):
            target = _equation(equation)
            ratios = reaching.ratios(target, values, at)
            span = f"{target.id} gives {words.span(ratios)}"
            if not np.all(np.isfinite(ratios) & (abs(ratios - 1) <= within)):
                raise UnprovedStep(f"{span}: expected within {within:g} of 1.")
        self._add("numerical", text, (), f"{span}.")
        self._outcomes.setdefault(target, "is only compared with numbers")

    def _identity(
        self, sides: list[Any], conditions: list[Any], is_plain: bool = False, name: Any = None, also: Any = None
    ) -> tuple[Status, list[str | Remark]]:
        from rcwall_sym.verify.steps import checks
        from rcwall_sym.verify.steps.region import Region

        def equations() -> Iterator[Equation]:
            yield from (*self._derived(), *([also] if also else []))
            yield from _of_the_catalog()

        symbols, has_units = symbols_in([*sides, *conditions]), sp.Tuple(*sides, *conditions).has(Unit)
        try:
            named = sides if name is None else [name, *sides]
            check_dimensions([*(sp.Eq(*pair, evaluate=False) for pair in pairwise(named)), *conditions])
        except DimensionError:
            if has_units or also or not (is_plain or any(reaching.hides_units(e, symbols) for e in equations())):
                raise
            is_plain = True
        if is_plain and has_units:
            raise DimensionError("the sides are plain numbers, but a condition has a unit: use eq.expr for eq.exact")
        region = Region(tuple(conditions), is_plain)
        found = checks.identity(
            sides, region, lambda symbol: any(symbol is e.names.get(symbol.name) for e in equations())
        )
        ranges = words.ranges_of(symbols) if found.verdicts else {}
        status, remark = words.evidence("It holds", found.verdicts, ranges, [*conditions, *found.provisos])
        return status, [remark, words.in_plain_numbers(symbols) if is_plain else "", words.open_constant(sides)]

    def _refuse_other_formula(self, name: sp.Symbol, sides: list[Any]) -> None:
        for equation in self._derived():
            is_rival = name.name == equation.result.name and any(reaching.has_inputs_of(equation, s) for s in sides)
            if is_rival and not self._is_excused(equation):
                raise UnprovedStep(f"This is not the formula of {equation.id}, {equation}. {_HOW_TO_END}")

    def _is_excused(self, equation: Equation) -> bool:
        return equation.id in UNREACHED_WHEN_RELEASED.get(self.title, "").split()

    def inequality(self, text: str, lesser: Any, greater: Any, *, when: Any = ()) -> None:
        """Show that `lesser <= greater` over the ranges of its `Symbol`s, where the conditions `when` hold.

        Each symbol is a quantity with its unit, as in `Equation.expr`.
        """
        from rcwall_sym.verify.steps import checks
        from rcwall_sym.verify.steps.region import Region

        with self._step(text):
            relation, conditions = sp.Le(read_value(lesser), read_value(greater), evaluate=False), read_conditions(when)
            symbols = symbols_in([relation, *conditions])
            check_dimensions([relation, *conditions])
            found = checks.inequality(relation.lhs, relation.rhs, Region(tuple(conditions)))
        status, remark = words.evidence("It holds", found.verdicts, words.ranges_of(symbols), conditions)
        self._add(status, text, [relation], remark)

    def claim(self, text: str, equation: Equation, *claims: Claim | Iterable[Claim]) -> None:
        """Show claims such as `increasing("f_c")` over an equation's domain."""
        from rcwall_sym.verify.steps.region import decided

        with self._step(text):
            equation, stated = _equation(equation), read_claims(claims)
            if not stated:
                raise InputError('No claim is given: expected one such as increasing("f_c")')
            verdicts = decided(equation, stated)
        domain = equation.domain
        ranges = {symbol: domain.ranges[name] for name, symbol in domain.symbols.items()}
        conditions = [with_units(condition, equation.names) for condition in domain.conditions]
        statement = f"${latex(equation.result)}$: {', and '.join(map(str, stated))}."
        status, remark = words.evidence("That holds", verdicts, ranges, conditions)
        self._add(status, text, [equation], statement, remark)

    def confirm(self, text: str, holds: Any, *formulas: Any) -> None:
        """A step that rests on truths that you computed, such as a numerical integral or a fit. All must hold."""
        with self._step(text):
            if not all(_truths(holds)) or any(formula is False or formula is sp.false for formula in formulas):
                raise UnprovedStep("This does not hold.")
        self._add("numerical", text, formulas, "The formulas are shown, not checked." if formulas else "")

    def table(self, text: str, header: Sequence[Any], rows: Iterable[Sequence[Any]]) -> None:
        """Values to look at, such as how far a code's formula lies from the derived one."""
        cells = tuple(tuple(map(str, row)) for row in (header, *rows))
        if uneven := [row for row in cells if len(row) != len(header)]:
            raise InputError(f"{text} The row {excerpt(uneven[0])}: expected {len(header)} cells, as in the header")
        self._body.append(DerivedStep("stated", text, table=cells))

    def outcomes(self) -> dict[str, str]:
        """What the steps show of each of `equations`, by its id. One that they miss raises `UnprovedStep`."""
        derived = self._derived()
        if missed := [e.id for e in derived if e not in self._outcomes and not self._is_excused(e)]:
            raise UnprovedStep(f"{self.title}: no step ends in {', '.join(missed)}. {_HOW_TO_END}")
        return {e.id: self._outcomes.get(e, "is named, but no step is checked to end in it") for e in derived}

    def blocks(self) -> list[Block]:
        return derivation_blocks(self._body, self.outcomes(), self._derived())

    def document(self) -> Document:
        return Document(without_markup(self.title), self.blocks())

    def write(
        self,
        path: str | os.PathLike[str],
        *,
        units: str = "SI",
        paper: str | None = None,
        **options: Unpack[NoteOptions],
    ) -> Path:
        """Write a note in the format of the file's suffix."""
        return write_document(self.document(), path, units=units, paper=paper, **options)

    def latex(self) -> str:
        """The source of a `.tex` note."""
        return render(self.document(), ".tex")

    def main(self) -> None:
        """For a derivation run as a script: write to the file that is named, or print the LaTeX."""
        if len(sys.argv) < 2:
            sys.stdout.write(self.latex())
        elif Path(sys.argv[1]).suffix.lower() in SUFFIXES:
            self.write(sys.argv[1])
        else:
            write_text(Path(sys.argv[1]), self.latex())

    def _repr_html_(self) -> str:
        from rcwall_sym.notes.formats.html import html_fragment

        return html_fragment(self.document(), "SI")

    def text(self, units: str | None = None) -> str:
        """The steps for a terminal. Without `units`, each range is in the system that it was declared in."""
        lines = derivation_lines(self._body, self.outcomes(), unit_system(units) if units else None)
        return "\n".join([without_markup(self.title), *lines])

    def __str__(self) -> str:
        return self.text()


_HOW_TO_END = "A derivation of an equation ends in it, or says by how much it differs: use reach(...) or compare(...)."


@cache
def _of_the_catalog() -> list[Equation]:
    return catalog.select()


def _equation(given: str | Equation) -> Equation:
    return given if isinstance(given, Equation) else catalog[given]


def _equalities(sides: Sequence[Any]) -> list[Any]:
    different = list(dict.fromkeys(sides))
    return [sp.Eq(*pair, evaluate=False) for pair in pairwise(different if len(different) > 1 else sides[:2])]


def _truths(holds: Any) -> list[bool]:
    """Python would take `[False]`, the text "no" and a residual of 0.3 all for true."""
    if isinstance(holds, np.ndarray):
        holds = holds.tolist()
    if isinstance(holds, int | np.bool_ | np.integer | sp.logic.boolalg.BooleanAtom) and holds in (
        0,
        1,
        sp.true,
        sp.false,
    ):
        return [bool(holds)]
    if isinstance(holds, Iterable) and not isinstance(holds, str | bytes | Q):
        parts = (
            holds.values() if isinstance(holds, Mapping) else np.asarray(holds) if hasattr(holds, "shape") else holds
        )
        if found := [truth for part in parts for truth in _truths(part)]:
            return found
    raise InputError(f"{excerpt(holds)} is no truth: expected True or False, or several, as from abs(a - b) < 1e-9")
