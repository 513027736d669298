"""All that an equation declares, as plain data."""

from typing import Any

from rcwall_sym.api.derivations import behind
from rcwall_sym.core.equation import UNCONFIRMED, Equation
from rcwall_sym.core.language.symbols import Interval, Symbol
from rcwall_sym.notes import provenance


def listing(equation: Equation) -> dict[str, Any]:
    return {
        "id": equation.id,
        "title": equation.title,
        "reference": equation.reference,
        "result": equation.result.name,
        "arguments": list(equation.symbols),
        "origin": equation.origin,
        "caveats": equation.caveats,
    }


def description(equation: Equation) -> dict[str, Any]:
    """Ranges are in each symbol's `unit`."""
    domain, evidence = equation.domain, equation.checked_against
    return listing(equation) | {
        "formula": str(equation),
        "where": [str(definition) for definition in equation.definitions],
        "latex": equation.latex(),
        "unit": equation.result.unit,
        "symbols": {n: _symbol(s, domain.ranges[n]) for n, s in equation.symbols.items()},
        "requires": [str(condition) for condition in domain.requires],
        "scope": [str(condition) for condition in domain.scope],
        "plausible": [str(condition) for condition in domain.plausible],
        "claims": [str(claim) for claim in equation.claims],
        "waived": equation.waived,
        "source": equation.source.citation if equation.source else None,
        "checked_against": "nothing: unconfirmed" if evidence == UNCONFIRMED else evidence,
        "derivations": behind(equation.id),
        "departures": [vars(departure) for departure in provenance.departures([equation])],
    }


def _symbol(symbol: Symbol, limits: Interval) -> dict[str, Any]:
    choices = {"choices": list(symbol.choices)} if symbol.choices else {}
    return {"meaning": symbol.meaning, "unit": symbol.unit, "range": [limits.low, limits.high]} | choices
