"""A model's chain of equations as one formula, found by following its procedure on traced arrays.

Whatever does not depend on the moved key becomes a free input, over the range of the equation that takes it.
A mask that chooses between two values is free as well, so the formula holds both. A procedure that asks
whether any wall needs a case is told that one does.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, is_dataclass
from functools import partial
from typing import Any

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.language.domain import Domain
from rcwall_sym.core.language.formula import Node, number
from rcwall_sym.core.language.relation import Relation
from rcwall_sym.core.language.symbols import Symbol
from rcwall_sym.core.units import dimension_of, same_dimension
from rcwall_sym.models.engine.run import Analysis, NoWallLeft, Run, Session
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.models.inputs.view import WallView
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.model import variants_by_target
from rcwall_sym.verify.claims.on_models.response import Response
from rcwall_sym.verify.claims.on_models.statement import ModelClaim, wall_symbols
from rcwall_sym.verify.claims.on_models.traced import Chain, NotClosedForm, Traced, concrete, moves


class Composed(Relation):
    """`values` holds each input on the sample's walls, and `ids` the equations that went in."""

    def __init__(self, chain: Chain, result: Symbol, written: Node, steps: dict[Node, str]) -> None:
        self.id, self.result, self.written, self.where = result.meaning, result, written, ()
        parts = set(written.walk())
        self.ids = list(dict.fromkeys(id for node, id in steps.items() if node in parts))
        used = {*written.names(), *(name for name in chain.symbols if name in wall_symbols())}
        conditions = tuple(condition for condition in chain.conditions if used.issuperset(condition.names()))
        self.names = {name: symbol for name, symbol in chain.symbols.items() if name in used}
        self.values = {name: chain.values[name] for name in self.names}
        self.domain = Domain(self.names, {name: symbol.range for name, symbol in self.names.items()}, conditions)


def composed(response: Response, walls: Walls, result: Symbol) -> Composed | None:
    """`None` if the result follows the moved key by no formula. The model must accept every wall."""
    run = _TracingRun(response, walls)
    try:
        response.claim.model.procedure(run)
    except _Reported as reported:
        if (value := reported.args[0]).node is not None and not value.node.is_condition:
            return Composed(run.chain, result, _with_unit("*", value.node, result.unit), run.steps)
    except (NotClosedForm, NoWallLeft, InputError, TypeError, ValueError, AttributeError, LookupError):
        pass  # The procedure does something that a traced array does not allow.
    return None


def _with_unit(op: str, node: Node, unit: str) -> Node:
    return Node(op, (node, Node("unit", (), unit))) if unit else node


class _Reported(BaseException):
    """Ends the procedure, past any handler of its own."""


class _TracingView:
    """Stands in for a `WallView`. The keys that the claim names are traced."""

    def __init__(self, view: WallView, claim: ModelClaim, chain: Chain) -> None:
        self._view, self._claim, self._chain = view, claim, chain
        self.has, self.rows, self.shown = view.has, view.rows, view.shown
        for name in claim.names:
            chain.symbols[name], chain.values[name] = wall_symbols()[name], view.read(name)

    def __len__(self) -> int:
        return len(self._view)

    def __getattr__(self, name: str) -> Any:
        if name not in all_fields():
            raise AttributeError(name)
        return self.read(name)

    def read(self, name: str, where: Any = True) -> Any:
        reader = self._view.fresh()
        values, is_moving = reader.read(name), self._claim.moved in reader.used
        if name in self._claim.names and (name == self._claim.moved or not is_moving):
            node = _with_unit("/", Node("name", (), name), wall_symbols()[name].unit)
            return Traced(self._chain, values, node, is_moving)
        return self._derived(name, values) if is_moving else Traced(self._chain, values, None, False)

    def _derived(self, name: str, values: Any) -> Traced:
        """A key that follows from the moved one, as the height does from the shear span."""
        field = all_fields()[name]
        for rule in () if self.has(name).any() else filter(callable, (field.derived, field.default)):
            with suppress(NotClosedForm):
                if isinstance(found := rule(self), Traced) and np.array_equal(found.values, values):
                    return found
        return Traced(self._chain, values, None, True)

    def given(self, name: str) -> Any:
        return (
            self.read(name) if name == self._claim.moved else Traced(self._chain, self._view.given(name), None, False)
        )


def _without_formula(state: Any, chain: Chain, is_moving: bool) -> Any:
    """The state of a shared analysis. If the analysis reads the moved key, all of it moves."""
    inner = partial(_without_formula, chain=chain, is_moving=is_moving)
    if isinstance(state, np.ndarray):
        return Traced(chain, state, None, is_moving)
    if isinstance(state, dict):
        return {name: inner(item) for name, item in state.items()}
    if type(state) in (list, tuple):
        return type(state)(map(inner, state))
    if is_dataclass(state) or hasattr(state, "_fields"):
        return _Attributes(state, inner)
    if is_moving:
        raise NotClosedForm
    return state


@dataclass(frozen=True)
class _Attributes:
    _of: Any
    _through: Callable[[Any], Any]

    def __getattr__(self, name: str) -> Any:
        return self._through(getattr(self._of, name))


class _TracingRun(Run):
    def __init__(self, response: Response, walls: Walls) -> None:
        self.claim, self.chain, self.steps = response.claim, Chain(len(walls)), dict[Node, str]()
        variants = variants_by_target(response.variants)
        super().__init__(Session(walls.view(), variants, recording=False, curves=False), "", "")
        self.wall = _TracingView(walls.view(), self.claim, self.chain)  # type: ignore[assignment]

    def _leaving_results_alone(self, *_: Any, **__: Any) -> None:
        """A refusal only takes walls out of the claim."""

    skip = need = warn = assume = remark = heading = show = check = withhold = curve = _leaving_results_alone

    def use(self, analysis: Analysis[Any]) -> Any:
        outcome, state = self._session.perform(analysis)
        # The view holds every key that the analysis asked for, even if for none of these walls.
        read = {*outcome.inputs, *self._session.wall._resolved}
        # So may a variant of a step that none of these walls takes.
        read |= {
            name for v in self.variants.values() for name in v.symbols if v.parent and name not in v.parent.symbols
        }
        return _without_formula(state, self.chain, self.claim.moved in read)

    def result(self, name: str, label: str, value: Any, **_: Any) -> None:
        if name == self.claim.result:
            found = value[0]
            raise _Reported(Traced(self.chain, concrete(found), self.chain.node(found), moves(found)))

    def step(self, equation: Equation, label: str | None = None, /, *, where: Any = True, **inputs: Any) -> Any:
        equation = self.equation(equation)
        given = {n: inputs[n] if n in inputs else self.from_wall(s, equation) for n, s in equation.symbols.items()}
        plain = (np.asarray(value, dtype=np.float64) for value in concrete(given).values())
        values = np.broadcast_to(equation.on_arrays(*plain), self.count)
        if self.claim.moved and not any(isinstance(v, Traced) and (v.node or v.moves) for v in given.values()):
            return Traced(self.chain, values, None, False)
        nodes = {name: self._argument(equation, name, value) for name, value in given.items()}
        known = {name: node for name, node in nodes.items() if node is not None}
        if len(known) < len(nodes):
            return Traced(self.chain, values, None, True)
        self._note_limits(equation, known, for_every_wall=where is True)
        self._widen_keys(equation, known)
        node = _with_unit("/", equation.inlined.substituted(known), equation.result.unit)
        self.steps[node] = equation.id
        return Traced(self.chain, values, node, moves(given))

    def _argument(self, equation: Equation, name: str, value: Any) -> Node | None:
        symbol = equation.symbols[name]
        is_named = isinstance(value, Traced) and value.node and {*value.node.names()} & {*self.claim.names}
        if moves(value) or is_named or np.isscalar(value):
            node = self.chain.node(value)
            return node and _with_unit("*", node, symbol.unit)
        return self.chain.free(concrete(value), symbol.unit, equation.domain.ranges[name], whole=symbol.whole)

    def _widen_keys(self, equation: Equation, arguments: dict[str, Node]) -> None:
        """A proof reaches as far as an equation that takes a wall's key does, also beyond the key's usual range."""
        for name in arguments.keys() & set(self.claim.names):
            key, unit, ends = self.chain.symbols[name], equation.symbols[name].unit, equation.domain.ranges[name]
            if same_dimension(dimension_of(unit), dimension_of(key.unit)):
                ends = ends.converted(unit, key.unit)
                wider = min(ends.low, key.range.low), max(ends.high, key.range.high)
                self.chain.symbols[name] = Symbol(
                    name, key.unit, key.meaning, wider, display=key.display, whole=key.whole
                )

    def _note_limits(self, equation: Equation, arguments: dict[str, Node], *, for_every_wall: bool) -> None:
        """Those whose breach gives a warning or a refusal. A step for some walls says nothing of the others."""
        if not for_every_wall:
            return
        limits = [*equation.domain.requires, *equation.domain.scope]
        for name in (name for name, node in arguments.items() if node.op != "name" or node.text in wall_symbols()):
            ends, unit = equation.domain.ranges[name], equation.symbols[name].unit
            for op, end in ((">=", ends.low), ("<=", ends.high)):
                limits.append(Node(op, (Node("name", (), name), _with_unit("*", number(float(end)), unit))))
        self.chain.conditions += [limit.substituted(arguments) for limit in limits]
