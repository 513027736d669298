"""Reading the parts of an equation's declaration."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from types import ModuleType
from typing import Any

import sympy as sp

from rcwall_sym.core.errors import DimensionError, InputError, excerpt
from rcwall_sym.core.language.categories import check_same_choices
from rcwall_sym.core.language.domain import Domain
from rcwall_sym.core.language.relation import Formula, Relation
from rcwall_sym.core.language.symbols import Interval, Symbol, by_declared_name
from rcwall_sym.core.units import conversion_factor, dimension_of, same_dimension

Symbols = Iterable[Symbol] | Mapping[str, Symbol] | ModuleType


def read_domain(
    equation: Relation,
    inputs: Sequence[str],
    ranges: Mapping[str, tuple[float, float]],
    *conditions: Sequence[Formula],
) -> Domain:
    """The inputs with their ranges and conditions, those of the intermediates included."""
    kinds = []
    for kind, own in zip(("requires", "scope", "plausible"), conditions, strict=True):
        stated = [*map(equation.as_written, several(own))]
        stated += [e.stated_conditions[c] for e in equation.definitions for c in getattr(e.domain, kind)]
        read = {equation.condition(condition): condition for condition in stated}
        equation.stated_conditions |= read
        kinds.append(tuple(read))
    in_conditions = [name for kind in kinds for node in kind for name in node.names()]
    symbols = {name: equation.names[name] for name in (*inputs, *equation.inlined.names(), *in_conditions)}
    limits = {name: symbol.range for name, symbol in symbols.items()}
    limits |= _fitted_ranges(equation, symbols)
    for name, ends in by_declared_name(ranges, symbols).items():
        if name not in symbols:
            raise InputError(f"a range is given for {name!r}, which is no input")
        limits[name] = symbols[name].changed(range=ends, possible=str(symbols[name].possible)).range
    return Domain(symbols, limits, *kinds)


def _fitted_ranges(equation: Relation, symbols: Mapping[str, Symbol]) -> dict[str, Interval]:
    """Where intermediates narrow the range of one input, the part that they have in common."""
    inner = {e.result.name for outer in equation.definitions for e in outer.definitions}
    found: dict[str, Interval] = {}
    for domain in (e.domain for e in equation.definitions if e.result.name not in inner):
        for name, own in domain.symbols.items():
            if domain.ranges[name] != own.range and name in symbols:
                ends = domain.ranges[name].converted(own.unit, symbols[name].unit)
                found[name] = _overlap(name, found.get(name, ends), ends)
    return found


def ranges_for(equation: Relation, names: Mapping[str, Symbol]) -> dict[str, tuple[float, float]]:
    """The ranges of its inputs, once `names` have taken their places. One of another dimension keeps its own."""
    found = {}
    for name, own in equation.symbols.items():
        if same_dimension(dimension_of(own.unit), dimension_of(unit := names.get(name, own).unit)):
            ends = equation.domain.ranges[name].converted(own.unit, unit)
            found[name] = ends.low, ends.high
    return found


def _overlap(name: str, first: Interval, second: Interval) -> Interval:
    low, high = max(first.low, second.low), min(first.high, second.high)
    if low > high:
        raise InputError(f"the definitions give {name} ranges that do not meet: {first}, {second}")
    return Interval(low, high)


def several(given: Any) -> Any:
    """One condition or definition is taken for a list of one."""
    return [given] if isinstance(given, str | sp.Basic) else given


def check_id(id: Any) -> None:
    if not (isinstance(id, str) and id.strip()):
        raise InputError(f'the id is {excerpt(id)}: expected a name first, such as "mine.5b"')


@contextmanager
def naming(id: str) -> Iterator[None]:
    """Say which equation an error in a declaration is about."""
    try:
        yield
    except InputError as error:
        named = type(error)(*(f"{id}: {fault}" for fault in error.faults))
        if isinstance(named, DimensionError):
            named.equation = id
        raise named from None


def check_spellings(names: Iterable[str]) -> None:
    seen: dict[str, str] = {}
    for name in names:
        if (other := seen.setdefault(unicodedata.normalize("NFKC", name), name)) != name:
            raise InputError(f"Python takes the names {other} and {name} for one: rename either")


def _shared_symbols(where: Sequence[Relation | str], declared: set[str]) -> dict[str, Symbol]:
    """The symbols that definitions bring. An input of several has the range common to them."""
    equations = [item for item in where if not isinstance(item, str)]
    found = {s.name: s for e in equations for s in (e.result, *e.names.values())}
    results = {e.result.name: e.result for e in equations}
    for own in (symbol for e in equations for symbol in e.symbols.values()):
        kept = found[own.name]
        if own is kept or own.name in declared or own.name in results:
            continue
        if dimension_of(own.unit) != dimension_of(kept.unit):
            raise DimensionError(f"the definitions take {own.name} in {own.unit or '1'} and in {kept.unit or '1'}")
        common = _overlap(own.name, kept.range, own.range.converted(own.unit, kept.unit))
        if common != kept.range:
            ends = (common.low, common.high)
            found[own.name] = kept.changed(range=ends, possible=str(kept.possible))
    return found | results


def symbol_table(
    symbols: Symbols,
    formula: Formula | None,
    result: Symbol | None,
    where: Sequence[Relation | str],
) -> dict[str, Symbol]:
    if isinstance(symbols, ModuleType):
        symbols = [value for value in vars(symbols).values() if isinstance(value, Symbol)]
    found = []
    if isinstance(formula, sp.Basic):
        found += [symbol for symbol in formula.free_symbols if isinstance(symbol, Symbol)]
    found += [result] if result is not None else []
    found += symbols.values() if isinstance(symbols, Mapping) else symbols
    if plain := [symbol for symbol in found if not isinstance(symbol, Symbol)]:
        raise InputError(
            f"the symbol {excerpt(plain[0])} has no unit and range: expected "
            "rcwall_sym.Symbol(name, unit, meaning, (low, high))"
        )
    declared = {symbol.name: symbol for symbol in found}
    return _shared_symbols(where, {*declared}) | declared


def like(own: Symbol, other: Symbol) -> Symbol:
    """`own` in the unit of `other`, whose values it is about to take or to give."""
    if not same_dimension(dimension_of(own.unit), dimension_of(other.unit)):
        raise DimensionError(
            f"{own.name} is declared in {own.unit or '1'}, but stands for {other.name} in {other.unit or '1'}: "
            "expected the same dimension"
        )
    check_same_choices(own, other)
    return own if conversion_factor(own.unit, other.unit) == 1 else own.in_unit(other.unit)
