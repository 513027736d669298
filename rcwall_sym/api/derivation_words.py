"""The sentences that say on what a checked step rests."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import sympy as sp

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.language.measures import Measure
from rcwall_sym.core.language.symbols import Interval, Symbol
from rcwall_sym.notes.reports.derivation import Remark, Status, latex

if TYPE_CHECKING:
    from rcwall_sym.verify.claims import Verdict


def ranges_of(symbols: Sequence[Any]) -> dict[Symbol, Interval]:
    return {symbol: symbol.range for symbol in symbols if isinstance(symbol, Symbol)}


def evidence(
    opening: str, verdicts: Sequence["Verdict"], ranges: Mapping[Symbol, Interval], conditions: Sequence[Any]
) -> tuple[Status, Remark]:
    """A step is proved only if every verdict behind it is a proof."""
    cases = [verdict.cases for verdict in verdicts if verdict.verdict != "proved"]
    spans = [_span_of(symbol, ends) for symbol, ends in ranges.items()]
    domain = joined("; ", [*spans, *(f"${latex(condition)}$" for condition in conditions)])
    if cases:
        tried = f"{opening} in {min(cases):,} cases, but no proof was found"
        return "numerical", (tried + ", for " * bool(domain), *domain, ".")
    return "proved", domain and (f"{opening} for ", *domain, ".")


def joined(gap: str, remarks: Iterable[str | Remark]) -> Remark:
    """As `gap.join`, without the empty ones."""
    each = ((remark,) if isinstance(remark, str) else remark for remark in remarks if remark)
    return tuple(part for remark in each for part in (gap, *remark))[1:]


def _span_of(symbol: Symbol, ends: Interval) -> Remark:
    kind = "as" if symbol.choices else "as a whole number from" if symbol.whole else "from"
    if not symbol.unit or ends.open_low or ends.open_high:
        return (f"${latex(symbol)}$ {kind} {symbol.describe(ends)}",)
    return f"${latex(symbol)}$ {kind} ", Measure(ends.low, symbol.unit), " to ", Measure(ends.high, symbol.unit)


def in_plain_numbers(symbols: Sequence[Any]) -> str:
    units = [f"${latex(symbol)}$ in {symbol.unit}" for symbol in ranges_of(symbols) if symbol.unit]
    return f"Each symbol here is a plain number of its declared unit{': ' * bool(units)}{', '.join(units)}."


def open_constant(sides: Sequence[Any]) -> str:
    is_open = any(len(limits) < 3 for side in sides for part in side.atoms(sp.Integral) for limits in part.limits)
    return "That is with one choice of the constant of integration." if is_open else ""


def reached(equation: Equation, values: Mapping[str, Any], factor: Any, rest: Any) -> str:
    pairs = ((latex(equation.symbols[name]), latex(value)) for name, value in values.items())
    given = ", ".join(f"${old} = {new}$" for old, new in pairs if old != new)
    parts = [f"the factor ${latex(factor)}$"] * (factor != 1) + [f"the term ${latex(rest)}$"] * (rest != 0)
    apart = f" It differs from the derived formula by {' and '.join(parts)}." if parts else ""
    return f"This is {equation.id}{given and f', with {given}'}.{apart}"


def outcome(status: Status, is_special: bool, *, differs: bool = False) -> str:
    found = "differs from the derived formula by a stated amount" if differs else "is reached"
    return found + ", in the case that its step states" * is_special + ", without a proof" * (status != "proved")


def span(ratios: Any) -> str:
    if ratios.size == 1:
        return f"{ratios[0]:.4f} times this value"
    return f"{ratios.min():.4f} to {ratios.max():.4f} times these values, in {ratios.size:,} cases"
