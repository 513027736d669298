"""A calc note from a chain of the user's own steps."""

import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Unpack

import numpy as np

from rcwall_sym.api.appendices import with_derivations
from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError, RangeWarning, UnknownName, excerpt, suggestion
from rcwall_sym.core.figures import Plot
from rcwall_sym.core.language.measures import Measure, is_per_length
from rcwall_sym.core.language.symbols import Symbol, by_declared_name, declared_name
from rcwall_sym.core.language.unit_reader import declared_unit, parse_quantity
from rcwall_sym.core.numeric.arguments import magnitude
from rcwall_sym.core.printing.page_latex import Math, symbol_latex
from rcwall_sym.core.result_types import Quantity
from rcwall_sym.core.trace import Check, Heading, Step
from rcwall_sym.core.units import unit_text, written_parts
from rcwall_sym.equations import catalog
from rcwall_sym.notes import provenance
from rcwall_sym.notes.document import Block, Chapter, Document, Table, Text, TitleBlock
from rcwall_sym.notes.inline_text import capitalised, given
from rcwall_sym.notes.output import NoteOptions, write_document
from rcwall_sym.notes.reports.assessment_summary import checks_table, checks_verdict, standing


class Calculation:
    """Steps in the order they are made, written as a note with the usual parts.

        calc = Calculation("Wall W3", project="Depot", by="AB")
        calc.given(x_u="250 mm", d_w="800 mm", h_cr="0.5 m")
        strain = calc.step("tastani.5b", eps_so=0.006, s_o="2 mm")
        calc.check("Edge strain", strain, 0.0035)
        calc.write("w3.html")

    An argument that a step is not passed is the latest given value or result of that name.
    """

    def __init__(self, title: str, *, project: str = "", by: str = "", checked: str = "", date: object = "") -> None:
        self._title_block = TitleBlock(*map(str, (project, title, by, checked, date)))
        self._known: dict[str, Any] = {}
        self._results: list[tuple[Any, Symbol]] = []
        self._inputs: dict[tuple[Symbol, Measure], None] = {}
        self._assumptions: list[str] = []
        self._blocks: list[Block] = []

    def given(self, /, **values: Any) -> None:
        """Values for later steps to draw on, by argument name."""
        self._known |= by_declared_name(values, self._known)

    def __getitem__(self, name: str) -> Quantity | Any:
        """The result of a step, or a value as it was given."""
        name = declared_name(name, self._known)
        if name not in self._known:
            raise UnknownName(f"no {name!r} is given or computed.{suggestion(name, self._known)}")
        return self._known[name]

    def step(self, equation: Equation | str, label: str | None = None, /, **values: Any) -> Quantity:
        """Evaluate an equation, or a catalog id, and return its result as a quantity."""
        equation = equation if isinstance(equation, Equation) else catalog[equation]
        known = by_declared_name(self._known, equation.symbols)
        arguments = {name: known[name] for name in equation.symbols if name in known}
        arguments |= by_declared_name(values, equation.symbols)
        step = equation.working(**{name: self._word_or_value(value) for name, value in arguments.items()})
        for message in step.warnings:
            warnings.warn(message, RangeWarning, stacklevel=2)
        for name, symbol in equation.symbols.items():
            if not any(arguments[name] is result for result, _ in self._results):
                self._inputs[symbol, symbol.measure(step.inputs[name])] = None
        self._blocks.append(Step(equation, step.inputs, step.value, label, step.warnings))
        result = step.quantity
        self._results.append((result, equation.result))
        self._known[declared_name(equation.result.name, self._known)] = result
        return result

    def _word_or_value(self, value: Any) -> Any:
        """A computed category goes on as its word, which another equation may number otherwise."""
        for result, symbol in self._results:
            if value is result and symbol.choices:
                return str(symbol.measure(value.magnitude))
        return value

    def check(self, label: str, demand: Any, capacity: Any, reference: str = "") -> Check:
        """Hold a demand against a capacity of the same dimension.

        Two negative values are compared in magnitude. A negative demand on any other capacity
        is refused: nothing says that the capacity holds in that direction.
        """
        units = [self._unit(label, side) for side in (demand, capacity)]
        unit = next(filter(is_per_length, units), units[0])
        acting, resisting = _measures({"demand": demand, "capacity": capacity}, unit, label)
        if acting.value < 0 <= resisting.value:
            raise InputError(
                f"{label}: the demand is {acting} but the capacity is {resisting}: expected "
                "the same sign. Pass abs(demand) if the capacity holds in both directions"
            )
        check = Check(label, acting, resisting, reference, in_magnitude=acting.value < 0)
        self._blocks.append(check)
        return check

    def _unit(self, label: str, value: Any) -> str:
        """The unit as declared or typed: a quantity has forgotten the `m/m` of `kN*m/m`."""
        for result, symbol in self._results:
            if value is result:
                return symbol.unit
        try:
            if isinstance(value, str):
                return declared_unit(unit_text(written_parts(parse_quantity(value)[1])))
            return declared_unit(unit_text(value.unit_items())) if hasattr(value, "units") else ""
        except InputError as error:
            raise InputError(f"{label}: {excerpt(value)}: {error}") from None

    def heading(self, text: str) -> None:
        """A heading over the steps that follow."""
        self._blocks.append(Heading(str(text)))

    def text(self, text: str) -> None:
        """A paragraph. It is printed as it is, and never read as markup."""
        self._blocks.append(str(text))

    def assume(self, text: str) -> None:
        """A sentence for the note's list of assumptions."""
        self._assumptions.append(str(text))

    def plot(self, plot: Plot) -> None:
        """A figure, at this place in the note."""
        if not isinstance(plot, Plot):
            raise InputError(f"plot = {excerpt(plot)}: expected a Plot, from rcwall_sym")
        self._blocks.append(plot)

    @property
    def checks(self) -> list[Check]:
        """Those made so far by `check`."""
        return [block for block in self._blocks if isinstance(block, Check)]

    @property
    def passed(self) -> bool:
        """Whether no check fails."""
        return all(check.passed for check in self.checks)

    def document(self) -> Document:
        steps = [block for block in self._blocks if isinstance(block, Step)]
        equations = list(dict.fromkeys(step.equation for step in steps))
        doubts = list(dict.fromkeys(message for step in steps for message in step.warnings))
        assumptions = list(dict.fromkeys(self._assumptions))
        results = [
            _row(s.equation.result, s.label or s.equation.title, s.equation.result.measure(s.value)) for s in steps
        ]
        tables = [
            Table("Results", ("Symbol", "Result", "Value"), results),
            checks_table([(check.label, check) for check in self.checks]),
        ]
        inputs = list(dict.fromkeys(_row(s, s.meaning, given(value)) for s, value in self._inputs))
        kinds = dict.fromkeys(provenance.doubts(equations), ())
        verdict = standing(checks_verdict(self.checks), assumptions, doubts, equations, kinds)
        blocks = [
            Chapter("Summary", [verdict, *(table for table in tables if table.rows)]),
            Chapter("Inputs", [Table("", ("Symbol", "Meaning", "Value"), inputs)]),
            provenance.listed("Assumptions", assumptions),
            Chapter("Calculation", list(self._blocks)),
            *provenance.closing_sections(doubts, equations),
        ]
        return Document(self._title_block.subject, blocks, self._title_block)

    def write(
        self,
        path: str | os.PathLike[str],
        *,
        units: str = "SI",
        paper: str | None = None,
        derivations: bool = False,
        **options: Unpack[NoteOptions],
    ) -> Path:
        """Write the note as `.pdf`, `.docx`, `.html`, `.tex` or `.md`."""
        equations = [block.equation for block in self._blocks if isinstance(block, Step)]
        document = with_derivations(self.document(), equations) if derivations else self.document()
        return write_document(document, path, units=units, paper=paper, **options)

    def _repr_html_(self) -> str:
        from rcwall_sym.notes.formats.html import html_fragment

        return html_fragment(self.document(), "SI")


def _row(symbol: Symbol, words: str, value: Measure) -> tuple[Text, ...]:
    return Math(symbol_latex(symbol)), capitalised(words), value


def _measures(sides: Mapping[str, Any], unit: str, label: str) -> tuple[Measure, Measure]:
    found = []
    for name, value in sides.items():
        numbers = magnitude(Symbol(name, unit, name, (-1, 1)), value)
        if numbers.ndim or not np.isfinite(numbers):
            raise InputError(f"{label}: {name} = {excerpt(value)}: expected one finite value")
        found.append(Measure(float(numbers), unit))
    return found[0], found[1]
