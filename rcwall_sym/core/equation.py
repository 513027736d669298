"""An equation, written once. Everything else is generated from this object."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from typing import Any

import mpmath
import sympy as sp

from rcwall_sym.core import rewriting
from rcwall_sym.core.claims import Claim, Worked, read_claims
from rcwall_sym.core.errors import InputError, UnknownName, excerpt, suggestion
from rcwall_sym.core.language import categories, intermediates, sympy_form
from rcwall_sym.core.language.arithmetic import MPMATH_TIED, as_decimal, settled, to_working
from rcwall_sym.core.language.declaration import (
    Symbols,
    check_id,
    check_spellings,
    like,
    naming,
    ranges_for,
    read_domain,
    symbol_table,
)
from rcwall_sym.core.language.dimensions import check_dimension
from rcwall_sym.core.language.formula import Node, number
from rcwall_sym.core.language.intermediates import Final
from rcwall_sym.core.language.relation import Formula, Relation
from rcwall_sym.core.language.symbols import Coefficient, Symbol, by_declared_name, declared_name
from rcwall_sym.core.numeric import checked_call, codegen
from rcwall_sym.core.numeric.numba_loop import fused_function
from rcwall_sym.core.printing.equation_help import EquationHelp
from rcwall_sym.core.printing.page_latex import equation_latex
from rcwall_sym.core.result_types import NumericFunction, Quantity
from rcwall_sym.core.sources import Departure, Origin, Source, default_reference
from rcwall_sym.core.trace import Step
from rcwall_sym.core.units import Q, unit_of

PRECISE_DIGITS = 50


class Equation(Relation):
    """A formula over symbols with units and ranges, with its source and its claims.

    formula: `"V = 0.52*sqrt(f_c*MPa)*b*d"` in sympy's syntax, which keeps the written form;
        or a `sympy.Eq`; or an expression, with `result`.
    symbols: the `Symbol`s that the names stand for: a list, or a module that defines them.
    where: intermediate quantities, as equations or as `"k = ..."`, in any order. They are not
        inputs.
    requires, scope, plausible: conditions between inputs; see `Domain`.
    ranges: fitted ranges that replace those of the symbols, in their units.
    reference: the label of a step, by default the source and the number in `id`.
    checked_against: the evidence for an equation restated without its source at hand.
        `UNCONFIRMED` says that there is none.
    caveat: what else a reader of the result must know.
    family: shared by formulas that stand for one quantity, such as two unit editions.
    waived: for claims that are known not to hold, a reason under the claim's opening words.

    >>> from rcwall_sym import Symbol
    >>> symbols = [Symbol("f_c", "MPa", "strength", (15, 90)), Symbol("f_t", "MPa", "tensile strength", (0, 9))]
    >>> tension = Equation("mine.f_t", "Tensile strength", "f_t = 0.6*sqrt(f_c*MPa)", symbols=symbols)
    >>> round(tension(f_c="25 MPa").m_as("MPa"), 6)
    3.0
    """

    where: tuple["Equation", ...]

    def __init__(
        self,
        id: str,
        title: str,
        formula: Formula,
        *,
        symbols: Symbols = (),
        result: Symbol | None = None,
        source: Source | None = None,
        reference: str | None = None,
        where: Sequence["Equation | str"] = (),
        requires: Sequence[Formula] = (),
        scope: Sequence[Formula] = (),
        plausible: Sequence[Formula] = (),
        ranges: Mapping[str, tuple[float, float]] | None = None,
        claims: Iterable[Claim | Iterable[Claim]] = (),
        departures: Sequence[Departure] = (),
        origin: Origin | None = None,
        checked_against: str | None = None,
        caveat: str | None = None,
        family: str | None = None,
        waived: Mapping[str, str] | None = None,
        parent: "Equation | None" = None,
        inputs: Sequence[str] = (),
    ) -> None:
        check_id(id)
        self.id, self.title, self.source, self.parent = id, title, source, parent
        self.reference = reference or default_reference(id, source)
        self.origin: Origin = origin or ("published" if source else "own")
        self.departures, self.checked_against, self.caveat = (
            tuple(departures),
            checked_against,
            caveat,
        )
        self.family, self.waived = family, dict(waived or {})
        self.fused: Callable[..., Any] | None = None
        with naming(id):
            where = intermediates.listed(where)
            self.names = symbol_table(symbols, formula, result, where)
            self.claims = tuple(claim.respelled(self.names) for claim in read_claims(claims))
            self.where = intermediates.linked(where, self.names, self._intermediate, Equation.redeclared)
            self.result, self.written = self._read_formula(formula, result)
            self.where = (*self._coefficient_definitions(), *self.where)
            self._check_result_is_free()
            check_dimension(self.written, self.names, self.result, angles=False)
            self._check_angles(self.written, self.result)
            self.stated_conditions = {}
            self.domain = read_domain(self, inputs, ranges or {}, requires, scope, plausible)
            check_spellings(self.symbols)
            self._check_categories()
            self._check_claims()
        kept = {*self.symbols, *(n for e in self.where for n in (e.result.name, *e.symbols))}
        self.names = {name: symbol for name, symbol in self.names.items() if name in kept}

    def _check_result_is_free(self) -> None:
        name = self.result.name
        for definition in self.definitions:
            if name in definition.written.names() and name in definition.symbols:
                raise intermediates.circular((name, definition.result.name, name))
        used = {e.result.name for outer in self.where for e in outer.definitions}
        for definition in self.where:
            if definition.result.name == name and name not in used:
                raise InputError(f"{name} is defined twice: as `{self}` and as `{definition}`")

    def _check_categories(self) -> None:
        categories.check_result(self.written, self.result, self.names)
        formulas = [self.written, *(e.written for e in self.definitions), *self.stated_conditions.values()]
        categories.check_words(formulas, self.names)
        for definition in self.definitions:
            categories.check_same_choices(definition.result, self.names.get(definition.result.name, definition.result))

    def _read_formula(self, formula: Formula, result: Symbol | None) -> tuple[Symbol, Node]:
        if isinstance(formula, sp.Equality):
            left, formula = formula.lhs, formula.rhs
            result = left if isinstance(left, Symbol) else self.names.get(str(left))
        elif isinstance(formula, str):
            name, equals, rest = formula.partition("=")
            if equals and name.strip().isidentifier():
                result, formula = self.names.get(declared_name(name.strip(), self.names)), rest
        if not isinstance(result, Symbol):
            raise InputError(
                "the result must be a declared Symbol, with a unit and a range: "
                "on the left of `=`, or given as `result`"
            )
        written = self.as_written(formula, result)
        if result.name in written.names():
            raise InputError(f"the result {result.name} stands on both sides")
        return result, written

    def _coefficient_definitions(self) -> list["Equation"]:
        defined = {definition.result.name for definition in self.where}
        used = [self.names[name] for name in self.written.names() if name not in defined]
        return [self._intermediate(c, number(c.value)) for c in used if isinstance(c, Coefficient)]

    def _intermediate(self, result: Symbol, formula: Formula, where: Sequence["Equation"] = ()) -> "Equation":
        notes = {name: getattr(self, name) for name in ("source", "reference", "origin")}
        id, names = f"{self.id}.{result.name}", self.names
        return Equation(id, result.meaning, formula, symbols=names, result=result, where=where, **notes)

    def _check_claims(self) -> None:
        for opening, reason in self.waived.items():
            if not (isinstance(reason, str) and reason.strip()):
                raise InputError(f"the waiver of {opening!r} is {reason!r}: expected a reason")
        for claim in self.claims:
            nodes = [self.formula(f) for f in claim.formulas() if not (isinstance(f, str) and f in self.symbols)]
            nodes += [self.condition(claim.when)] if claim.when else []
            if strangers := {name for node in nodes for name in node.names()} - {*self.symbols}:
                raise InputError(f"the claim '{claim}' uses {', '.join(strangers)}, which is no input")

    @cached_property
    def on_arrays(self) -> Callable[..., Any]:
        """The raw lambdified function, for solvers. See `codegen.array_function`."""
        return codegen.array_function(list(self.symbols.values()), self.exact)

    @cached_property
    def numeric(self) -> NumericFunction:
        """The function of plain floats or arrays in the declared units. Nothing is checked."""
        return codegen.numeric_function(list(self.symbols.values()), self.exact, self.on_arrays)

    def jit(self) -> "Equation":
        """A copy whose checked calls run as one loop compiled by numba, an optional extra.

        Compiling takes about a second, so it pays for many calls on very large arrays.
        """
        copy = self.redeclared()
        copy.fused = fused_function(self) if self.symbols else None
        return copy

    def precise(self, /, **values: Any) -> Any:
        """The written form evaluated by mpmath, in the declared units, without generated code.

        A float is taken as the decimal that is printed for it.
        """
        with mpmath.workdps(PRECISE_DIGITS):
            given = by_declared_name(values, self.symbols)
            numbers = {name: as_decimal(given[name]) for name in self.symbols}
            working = to_working(numbers, self.names, MPMATH_TIED)
            value = settled(self.inlined, working, MPMATH_TIED)
            return value / MPMATH_TIED["unit"](self.result.unit)

    def __call__(self, /, **given: Any) -> Quantity:
        """Evaluate on pint quantities, scalars or broadcast arrays, with every input checked."""
        split = checked_call.split_arguments(self, given)
        value, doubts = checked_call.checked_values(self, split, self.on_arrays, self.fused)
        checked_call.warn_all(doubts)
        return Q(value if value.ndim else float(value), unit_of(self.result.unit))

    def working(self, /, **given: Any) -> Step["Equation"]:
        """One checked evaluation as a step of a calculation, with its warnings."""
        split = checked_call.split_arguments(self, given)
        if arrays := [name for name, (numbers, _) in split.items() if numbers.size != 1]:
            raise InputError(f"{self.id}: {arrays[0]} is an array: a working shows one case")
        value, doubts = checked_call.checked_values(self, split, self.on_arrays, self.fused)
        inputs = {name: numbers.item() * factor for name, (numbers, factor) in split.items()}
        if not self._has_written_value(inputs):
            doubts.append(f"{self.id} divides by zero or is not real in a part, which its result passes over")
        return Step(self, inputs, value.item(), warnings=tuple(doubts))

    def _has_written_value(self, inputs: Mapping[str, float]) -> bool:
        """Generated code can have one where `verify` finds none: x/x at 0, or a pole under a cap."""
        try:
            value = self.precise(**inputs)
        except (ArithmeticError, TypeError, ValueError):
            return False
        return not isinstance(value, mpmath.mpc) and mpmath.isfinite(value)

    @property
    def caveats(self) -> list[str]:
        """What a reader must be told wherever a result of this equation is shown."""
        found = [_ORIGIN_CAVEATS[self.origin]] if self.origin in _ORIGIN_CAVEATS else []
        if self.parent is not None:
            found = [f"A variant of {self.parent.id}: not the published form."]
        if self.checked_against == UNCONFIRMED:
            found.append("Unconfirmed: not checked against its source or another implementation.")
        found += [self.caveat] if self.caveat else []
        # A variant has said that it is one, and need not say so of each of its intermediates.
        inner = (e.caveats[1:] if self.parent and e.parent else e.caveats for e in self.definitions)
        return list(dict.fromkeys([*found, *(caveat for own in inner for caveat in own)]))

    def declaration(self, symbols: Symbols | None = None) -> dict[str, Any]:
        """The arguments that would declare this equation again, over its own symbols or over `symbols`."""
        names = self.names if symbols is None else symbol_table(symbols, None, None, ())
        same = ("id", "title", "result", "source", "reference", "where", "claims", "departures")
        notes = ("origin", "checked_against", "caveat", "family", "waived", "parent")
        return {name: getattr(self, name) for name in (*same, *notes)} | {
            "formula": self.written,
            "symbols": names,
            "inputs": list(self.symbols),
            "ranges": ranges_for(self, names),
            **{
                kind: tuple(self.stated_conditions[c] for c in getattr(self.domain, kind))
                for kind in ("requires", "scope", "plausible")
            },
        }

    def redeclared(self, *, symbols: Symbols | None = None, **changes: Any) -> "Equation":
        """A copy with some arguments changed. Unlike a variant, it is not marked as changed."""
        return Equation(**(self.declaration(symbols) | changes))

    def variant(
        self,
        id: str,
        formula: Formula | None = None,
        *,
        replace: Mapping[Any, Any] | None = None,
        symbols: Symbols = (),
        where: Sequence["Equation | str"] = (),
        claims: Iterable[Claim | Iterable[Claim]] = (),
        waive: Mapping[str, str] | None = None,
        **changes: Any,
    ) -> "Equation":
        """A changed copy that inherits symbols, ranges, claims and worked values.

        Give a new `formula`, or `replace={"0.052": "0.06"}` to change coefficients or terms
        wherever they are written; a `Coefficient` there marks one as free. `symbols`, `where`
        and `claims` add to the parent's, and a definition replaces the parent's of that name,
        also inside other definitions and conditions. `waive` maps the opening words of an
        inherited claim to the reason it no longer holds.
        """
        check_id(id)
        with naming(id):
            for option, pairs in (("replace", replace), ("waive", waive)):
                if not isinstance(pairs, Mapping | None):
                    raise InputError(f"{option} is {excerpt(pairs)}: expected {_PAIRS[option]}")
            if not isinstance(formula, str | Node | None):
                formula = sympy_form.as_sympy(formula)
            where = intermediates.listed(where)
            extra = symbol_table(symbols, formula, None, where)
            for new in (replace or {}).values():
                extra |= symbol_table((), new, None, ())
            formula = rewriting.keeping_written_form(self, formula, self.names | extra)
            where = intermediates.redefined(self.where, where, self.names | extra)
        declared: dict[str, Any] = self.declaration(self.names | extra) | {
            "id": id,
            "reference": f"{id}, a variant of {self.reference}",
            "where": where,
            "claims": (self.claims, claims),
            "waived": {**self.waived, **(waive or {})},
            "parent": self,
            "origin": "own",
            "checked_against": None,
            "family": None,
        }
        if formula is not None:
            declared["formula"] = formula
        draft = Equation(**(declared | changes))
        return draft._replaced(replace, draft.names | extra) if replace else draft

    def _replaced(self, changes: Mapping[Any, Any], names: Mapping[str, Symbol]) -> "Equation":
        rule = rewriting.replacement(self, changes, names)

        def rewritten(part: Equation) -> Equation:
            where = [rewritten(e) if e in part.definitions else e for e in part.where]
            formula = part.written.rewritten(rule)
            if formula == part.written and where == list(part.where):
                return part
            if part is self:
                return self.redeclared(formula=formula, where=Final(where), symbols=names)
            # A new term may use the variant's own symbols and intermediates.
            used = formula.names()
            where += [e for e in self.where if e.result.name in used and e not in part.where]
            id = f"{self.id}.{part.result.name}"
            return part.variant(id, formula, symbols=names, where=Final(where))

        return rewritten(self)

    def swapped(self, variants: Mapping[str, "Equation"]) -> "Equation":
        """The equation to use once `variants`, keyed by the id they replace, are in force."""
        if self.id in variants:
            return variants[self.id].in_units_of(self.symbols, self.result)
        if not any(definition.id in variants for definition in self.definitions):
            return self
        return self.redeclared(where=intermediates.swapped(self.where, variants))

    def in_units_of(self, inputs: Mapping[str, Symbol], result: Symbol | None = None) -> "Equation":
        """The same relation, for a caller whose plain numbers mean these symbols."""
        pairs = [(own, inputs[name]) for name, own in self.symbols.items() if name in inputs]
        with naming(self.id):
            changed = {own.name: like(own, other) for own, other in [*pairs, (self.result, result or self.result)]}
        if all(symbol is self.names.get(name) or symbol is self.result for name, symbol in changed.items()):
            return self
        return self.redeclared(symbols=self.names | changed, result=changed[self.result.name])

    @property
    def coefficients(self) -> dict[str, Coefficient]:
        """The numbers in the formula that are marked as free to be fitted."""
        results = (definition.result for definition in self.definitions)
        return {result.name: result for result in results if isinstance(result, Coefficient)}

    def with_coefficients(self, /, **values: float) -> "Equation":
        """A copy with other values of its free coefficients. Its worked values are waived."""
        values = by_declared_name(values, self.coefficients)
        if strangers := [name for name in values if name not in self.coefficients]:
            hint = suggestion(strangers[0], self.coefficients)
            raise UnknownName(f"{self.id} has no free coefficient {strangers[0]!r}.{hint}")
        changed = {n: self.coefficients[n].changed(value=value) for n, value in values.items()}
        worked = (str(claim) for claim in self.claims if isinstance(claim, Worked))
        waived = dict.fromkeys(worked, "the coefficients were fitted anew")
        return self.with_symbols(changed, waived=waived | self.waived)

    def with_symbols(self, changed: Mapping[str, Symbol], **changes: Any) -> "Equation":
        """A copy with coefficients redefined, or made inputs where they become plain symbols."""
        if not changed.keys() & {e.result.name for e in self.where}:
            return self
        where = [e.with_symbols(changed) for e in self.where if e.result.name not in changed]
        return self.redeclared(symbols={**self.names, **changed}, where=where, **changes)

    def diff(self, name: str) -> "Equation":
        """The partial derivative with respect to one input."""
        top, variable = self.result, self._input(name)
        if words := [symbol.name for symbol in (top, variable) if symbol.choices]:
            raise InputError(f"{self.id}: {words[0]} is a category, which has no slope")
        unit = f"({top.unit or 1})/({variable.unit})" if variable.unit else top.unit
        meaning = f"rate of change of {top.name} with {variable.name}"
        return self._derived(
            id=f"{self.id}.d_{variable.name}",
            title=f"{self.title}: {meaning}",
            reference=f"{self.reference}, differentiated",
            result=Symbol(f"d{top.name}_d{variable.name}", unit, meaning, (-1e30, 1e30)),
            formula=rewriting.slope(self.expr, variable),
        )

    def solve_for(self, name: str) -> "Equation":
        """The same relation with one input as its result."""
        unknown = self._input(name)
        return self._derived(
            id=f"{self.id}.for_{unknown.name}",
            title=f"{self.title}, solved for {unknown.name}",
            reference=f"{self.reference}, solved for {unknown.name}",
            **rewriting.inversion(self, unknown, self.numeric),
        )

    def _derived(self, **changes: Any) -> "Equation":
        fresh: dict[str, Any] = dict.fromkeys(("waived", "family", "parent", "checked_against"))
        fresh |= {kind: getattr(self.domain, kind) for kind in ("requires", "scope", "plausible")}
        fresh |= {"origin": "derived", "caveat": " ".join(self.caveats) or None}
        return self.redeclared(claims=(), where=(), **fresh | changes)

    def _input(self, name: str | Symbol) -> Symbol:
        name = declared_name(str(name), self.symbols)
        if name not in self.symbols:
            raise UnknownName(f"{self.id} has no input {name!r}.{suggestion(name, self.symbols)}")
        return self.symbols[name]

    def latex(self) -> str:
        """The formula as written, in LaTeX."""
        return equation_latex(self)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex()}$"

    def __repr__(self) -> str:
        return f"<Equation {self.id}: {self}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Equation, **self.declaration()), ()


Equation.__doc__ = EquationHelp(Equation.__doc__)  # type: ignore[assignment]

UNCONFIRMED = "nothing"
"""For `checked_against`: the equation was not checked against its source. Every note that uses it says so."""
_PAIRS = {"replace": '{"old term": "new term"}', "waive": '{"claim": "your reason"}'}
_ORIGIN_CAVEATS = {
    "reconstructed": "Reconstructed: the source does not give this formula.",
    "own": "Not a published equation.",
}


def declarer(source: Source, symbols: Symbols) -> Callable[..., Equation]:
    """`declare("5b", title, formula, ...)` for the equations of one paper or code."""
    table = symbol_table(symbols, None, None, ())

    def declare(number: str, title: str, formula: Formula, **options: Any) -> Equation:
        names = table | symbol_table(options.pop("symbols", ()), None, None, ())
        return Equation(f"{source.key}.{number}", title, formula, symbols=names, source=source, **options)

    return declare
