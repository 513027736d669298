"""The catalog's equations joined into whole laws, as sympy expressions for the solvers."""

from collections.abc import Container, Mapping, Sequence
from typing import Any

import sympy as sp

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.language import sympy_form
from rcwall_sym.core.language.formula import Node
from rcwall_sym.equations.massone import materials
from rcwall_sym.models.engine.run import Run

#: The branches of each law, in order. Each holds up to the last condition that it requires.
COMPRESSION = (materials.compression_rising, materials.compression_falling)
TENSION = (materials.tension_uncracked, materials.tension_cracked, materials.tension_lost)
STEEL = (materials.steel_elastic, materials.steel_yielded)


#: The inputs that stayed symbols, each with the place of an equation that asks for it.
Wanted = tuple[tuple[str, int], ...]


class Laws:
    """Builds expressions from the equations `in_force` for `printed`. An input that is not given stays a symbol."""

    def __init__(self, printed: Sequence[Equation], in_force: Sequence[Equation]) -> None:
        self._printed, self._in_force = printed, in_force
        self._wanted: dict[str, int] = {}

    def at(self, equation: Equation, **given: Any) -> sp.Expr:
        equation, inputs = self._with_inputs(equation, given)
        return equation.at(**inputs)

    def condition(self, branch: Equation, **given: Any) -> sp.Basic:
        """The condition up to which a branch holds."""
        branch, inputs = self._with_inputs(branch, given)
        return sympy_form.exact(_upper_limit(branch), branch.names, inputs)

    def joined(self, branches: Sequence[Equation], **given: Any) -> sp.Expr:
        cases = [(self.at(e, **given), self.condition(e, **given)) for e in branches[:-1]]
        return first_of(*cases, otherwise=self.at(branches[-1], **given))

    def _with_inputs(self, printed: Equation, given: Mapping[str, Any]) -> tuple[Equation, dict[str, Any]]:
        equation = self._in_force[place := self._printed.index(printed)]
        self._wanted |= {name: place for name in equation.symbols if name not in given}
        return equation, {name: given[name] if name in given else sp.Symbol(name) for name in equation.symbols}

    @property
    def wanted(self) -> Wanted:
        return tuple(self._wanted.items())

    @property
    def symbols(self) -> tuple[sp.Symbol, ...]:
        """Those of `wanted`."""
        return tuple(map(sp.Symbol, self._wanted))


def values_of(wanted: Wanted, in_force: Sequence[Equation], run: Run, known: Mapping[str, Any]) -> list[Any]:
    """A value for each symbol that was left: from `known`, or else the wall's field."""
    return [_supplied(run, in_force[place], name, known) for name, place in wanted]


def applies(run: Run, branch: Equation, known: Mapping[str, Any]) -> Any:
    """For which walls the strain has not passed the end of a branch."""
    branch = run.equation(branch)
    return branch.domain.holds(_upper_limit(branch), inputs_of(run, branch, known))


def _upper_limit(branch: Equation) -> Node:
    if not branch.domain.requires:
        raise InputError(
            f"{branch.id} is a branch of a material law: expected the strain up to which it "
            "holds as the last of its `requires`"
        )
    return branch.domain.requires[-1]


def _supplied(run: Run, equation: Equation, name: str, known: Mapping[str, Any]) -> Any:
    return known[name] if name in known else run.from_wall(equation.symbols[name], equation)


def inputs_of(run: Run, equation: Equation, known: Mapping[str, Any], without: Container[str] = ()) -> dict[str, Any]:
    """The inputs of an equation: from `known`, or else the wall's field, as a variant may ask."""
    names = (name for name in equation.symbols if name not in without)
    return {name: _supplied(run, equation, name, known) for name in names}


def first_of(*cases: tuple[sp.Expr, sp.Basic], otherwise: sp.Expr) -> sp.Expr:
    """A Piecewise that sympy leaves as it is: it would take long over simplifying it."""
    return sp.Piecewise(*cases, (otherwise, True), evaluate=False)


def below(left: Any, right: Any) -> sp.Basic:
    return sp.Lt(left, right, evaluate=False)
