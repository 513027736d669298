"""A user's own equations as a model: each takes wall inputs, and the results of the others."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError, suggestion
from rcwall_sym.core.numeric.arrays import Floats, Indices
from rcwall_sym.core.units import convert, dimension_of, same_dimension
from rcwall_sym.models.engine.outcome import PASSES, UNCHECKED
from rcwall_sym.models.engine.roles import guess_about, is_capacity, role_of
from rcwall_sym.models.engine.run import Run
from rcwall_sym.models.inputs.combinations import LOAD_UNITS, load_table, on_another_section
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.models.model import Model
from rcwall_sym.models.notices import Notice

_SCOPE = "The user's own chain of equations."
_CAPACITIES = ("shear strength", "capacity")

#: Values by name, each with its unit.
Known = dict[str, tuple[Any, str]]


def last_links(equations: Sequence[Equation]) -> list[Equation]:
    """The equations that are no variants, and whose results no other takes."""
    own = [equation for equation in equations if equation.parent is None]
    inner = {name for equation in own for name in equation.symbols}
    return [e for e in own if e.result.name not in inner and not any(e in other.where for other in own)]


def chain_model(last: Equation, equations: Sequence[Equation]) -> Model[Any]:
    """The model, named as `last`, that evaluates whichever of `equations` lead to it."""
    links = _leading_to(last, equations)
    return Model(last.id, last.title, partial(_procedure, links), _SCOPE, "other")


def _leading_to(last: Equation, equations: Sequence[Equation]) -> tuple[Equation, ...]:
    order: list[Equation] = []

    def add(equation: Equation, waiting: tuple[Equation, ...]) -> None:
        if equation in waiting:
            raise InputError(f"{' needs '.join(e.id for e in (*waiting, equation))}: expected no circle")
        for name in equation.symbols:
            if source := _source_of(name, equation, equations):
                add(source, (*waiting, equation))
        if equation not in order:
            order.append(equation)

    add(last, ())
    return tuple(order)


def _source_of(name: str, taker: Equation, equations: Sequence[Equation]) -> Equation | None:
    sources = [e for e in equations if e.result.name == name and e.parent is None]
    if len(sources) > 1:
        raise InputError(f"{sources[0].id} and {sources[1].id} both give {name}, which {taker.id} takes: keep one")
    if not sources:
        if name in LOAD_UNITS and dimension_of(LOAD_UNITS[name]) != dimension_of(unit := taker.symbols[name].unit):
            raise InputError(f"{taker.id} takes {name} in {unit!r}: expected a unit like {LOAD_UNITS[name]!r}")
        if name not in all_fields() and name not in LOAD_UNITS:
            raise InputError(
                f"{taker.id} takes {name}: expected a wall key, or the result of another equation in the file."
                + suggestion(name, [*all_fields(), *LOAD_UNITS, *(e.result.name for e in equations)])
            )
        return None
    given, taken = sources[0].result.unit, taker.symbols[name].unit
    if not same_dimension(dimension_of(given), dimension_of(taken)):
        raise InputError(f"{sources[0].id} gives {name} in {given!r}, but {taker.id} takes it in {taken!r}")
    return sources[0]


def _procedure(order: tuple[Equation, ...], run: Run) -> None:
    checks = [equation for equation in order if role_of(equation) == "utilisation"]
    for equation in dict.fromkeys([*checks, order[-1]]):
        if guess := guess_about(equation):
            run.warn("{guess}", guess=guess)
    # Each check has a governing combination of its own.
    for last in dict.fromkeys([*checks, order[-1]]) if run.wall.has("loads").any() else order[-1:]:
        links = _leading_to(last, order)
        known = _governing_loads(run, links)
        for equation in links:
            value, result = run.step(equation, **_inputs(equation, known)), equation.result
            known[result.name] = value, result.unit
            if result.name not in run.outcome.results or equation not in checks:
                role = "resistance" if is_capacity(result) else "other"
                run.result(result.name, result.meaning, (value, result), headline=equation is order[-1], role=role)
                if equation in checks:
                    label = equation.title if equation.title not in run.outcome.checks else equation.id
                    run.check(label, convert(value, result.unit, ""), 1.0, "", equation.reference)
                    _leave_open(run, label)


def _leave_open(run: Run, label: str) -> None:
    """A chain knows only the wall's own section, so it gives no pass for the levels that have another."""
    checks, reason = run.outcome.checks[label], "the [[levels]] change the section, which only a Code can follow"
    if (is_open := on_another_section(run.wall).any(axis=1) & (checks.status == PASSES)).any():
        run.outcome.checks[label] = replace(
            checks,
            demand=replace(checks.demand, values=np.where(is_open, np.nan, checks.demand.values)),
            status=np.where(is_open, UNCHECKED, checks.status),
            reasons=[Notice.about(is_open, reason)],
        )
        run.warn(f"{{label}} is not checked: {reason}.", where=is_open, label=label)


def _inputs(equation: Equation, known: Known) -> dict[str, Floats]:
    return {name: convert(*known[name], symbol.unit) for name, symbol in equation.symbols.items() if name in known}


def _governing_loads(run: Run, links: Sequence[Equation]) -> Known:
    """The loads that the links take, from the combination that is worst for the last."""
    taken = {name for equation in links for name in equation.symbols} - {equation.result.name for equation in links}
    names, listed = [name for name in LOAD_UNITS if name in taken], run.wall.has("loads")
    if of_a_list := [name for name in names if name not in all_fields()]:
        run.skip(~listed, f"needs [[loads]], for {', '.join(of_a_list)}")
    if not names or not listed.any():
        return {}
    tables = {name: load_table(run.wall, name) for name in names}
    exists = np.column_stack([~np.isnan(run.wall.rows("loads", "N")), ~listed])
    if keys := [name for name in names if name not in of_a_list]:
        run.need(*keys, where=~listed)
    if "V_Ed" in names:
        stated = listed & run.wall.has("V_Ed")
        run.warn("The [[loads]] are NOT taken, as they give no V_Ed. Their shear is load_V.", where=stated)
        run.need(*keys, where=stated)
        exists &= ~stated[:, None]
        exists[:, -1] |= stated
    for name, table in tables.items():
        hint = ": the shear of [[loads]] is not magnified, so take it as load_V" if name == "V_Ed" else ""
        reason = f"needs {name} for each load combination{hint}"
        run.skip((exists & np.isnan(table)).any(axis=1), reason)
    own = np.isfinite([table[:, -1] for table in tables.values()])
    run.warn(
        f"Only the [[loads]] are taken: the wall's own keys do not give all of {', '.join(names)}.",
        where=listed & own.any(axis=0) & ~own.all(axis=0),
    )
    elsewhere = np.column_stack([on_another_section(run.wall), np.zeros(run.count, bool)])
    tables = {name: np.where(elsewhere, np.nan, table) for name, table in tables.items()}
    run.skip(np.isnan(sum(tables.values())).all(axis=1), "has no combination on the wall's own section")
    run.warn("The combinations at levels with another section are NOT taken.", where=elsewhere.any(axis=1))
    worst = _worst(run, links, tables)
    lists = [[row["name"] for row in rows or ()] for rows in run.wall.given("loads")]
    named = [
        f"the combination {rows[place]}" if place < len(rows) else "the wall's own keys"
        for rows, place in zip(lists, worst, strict=True)
    ]
    run.assume(
        "{name} is {extreme} for {combination}, whose loads are taken.",
        where=listed,
        name=links[-1].result.name,
        extreme="least" if role_of(links[-1]) in _CAPACITIES else "greatest",
        combination=np.array(named, object),
    )
    return {name: (table[np.arange(run.count), worst], LOAD_UNITS[name]) for name, table in tables.items()}


def _worst(run: Run, links: Sequence[Equation], tables: Mapping[str, Floats]) -> Indices:
    """A combination that an equation refuses counts as the worst, so that the wall is skipped for it."""
    known: Known = {name: (table, LOAD_UNITS[name]) for name, table in tables.items()}
    is_whole = ~np.isnan(sum(tables.values()))
    refused = np.zeros_like(is_whole)
    for equation in map(run.equation, links):
        given = _inputs(equation, known)
        inputs = {
            n: given[n] if n in given else run.from_wall(s, equation)[:, None] for n, s in equation.symbols.items()
        }
        value = run.value(equation, **inputs)
        known[equation.result.name] = value, equation.result.unit
        for breach in equation.domain.breaches(inputs):
            refused |= breach.mask & breach.impossible
        refused |= ~np.isfinite(value)
    severity = -value if role_of(links[-1]) in _CAPACITIES else value
    return np.where(is_whole, np.where(refused, np.inf, severity), -np.inf).argmax(axis=1)
