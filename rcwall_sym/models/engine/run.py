"""What a model's procedure works with: the walls, the equations and the record."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Generic, TypeVar

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.figures import Axis
from rcwall_sym.core.language.domain import Breach
from rcwall_sym.core.language.symbols import Symbol
from rcwall_sym.core.numeric.arrays import Floats, Mask
from rcwall_sym.core.trace import Entry, Heading, Sentence, Step
from rcwall_sym.core.units import convert, dimension_of
from rcwall_sym.models.engine.known import Known
from rcwall_sym.models.engine.outcome import Checks, Curve, Deferred, Outcome, Result, gathered
from rcwall_sym.models.inputs.field_kinds import Choice, Number
from rcwall_sym.models.inputs.field_registry import all_fields
from rcwall_sym.models.inputs.view import WallView, absent
from rcwall_sym.models.notices import EXTRAPOLATED, NO_VALUE, Notice, Shown, as_column, breach_shown

State = TypeVar("State")


@dataclass(frozen=True)
class Analysis(Generic[State]):
    name: str
    title: str
    procedure: Callable[["Run"], State]


class NoWallLeft(Exception):
    """Ends a procedure that has skipped every wall."""


@lru_cache(maxsize=1024)
def _swapped(equation: Equation, variants: frozenset[tuple[str, Equation]]) -> Equation:
    """The same object in every run, as generated code is kept by equation."""
    return equation.swapped(dict(variants))


class Session:
    """Runs models on one array of walls, so that an analysis they share is made once.

    With `traces`, every step keeps its arrays, so that `Outcome.trace_at` can show any wall's working.
    """

    def __init__(
        self, wall: WallView, variants: Mapping[str, Equation], *, recording: bool, curves: bool, traces: bool = False
    ) -> None:
        self.wall, self.variants, self.traces = wall, variants, traces
        self.recording, self.keeps_curves = recording, curves
        self._done: dict[str, tuple[Outcome, Any]] = {}
        self._variants = frozenset(variants.items())

    def in_force(self, equation: Equation) -> Equation:
        return _swapped(equation, self._variants) if self._variants else equation

    def perform(self, model: Analysis[State]) -> tuple[Outcome, State]:
        if model.name not in self._done:
            run, state = Run(self, model.name, model.title), None
            # Skipped walls stay in the arrays, with values that mean nothing.
            with suppress(NoWallLeft), np.errstate(all="ignore"):
                state = model.procedure(run)
            self._done[model.name] = run.finished(), state
        return self._done[model.name]


class Run:
    """One model on an array of walls. Numbers are plain arrays in the declared units.

    Every method takes `where`, a mask of the walls that it is about. In a template, `{name}`
    is filled from `name=(values, symbol or unit)`. `subjects` and `id=` are those of `Notice`.
    """

    def __init__(self, session: Session, name: str, title: str, *, stops: bool = True) -> None:
        self._session, self._stops = session, stops
        self.variants, self.traces = session.variants, session.traces
        self.wall = session.wall.fresh()
        self.count = len(self.wall)
        self._limits_left: dict[Any, list[Any]] = {}
        #: True for a single wall. Build plots and tables only then.
        self.recording = session.recording
        self.keeps_curves = session.keeps_curves
        self.outcome = Outcome(name, title, np.ones(self.count, bool))

    @property
    def active(self) -> Mask:
        """The walls that have not been skipped."""
        return self.outcome.active

    def equation(self, equation: Equation) -> Equation:
        """The equation, or the user's variant of it. Solvers must take theirs from here."""
        in_force = self._session.in_force(equation)
        self.outcome.equations[in_force.id] = in_force
        return in_force

    def use(self, analysis: Analysis[State]) -> State:
        """The state of a shared analysis. Its skips, assumptions and warnings carry over."""
        outcome, state = self._session.perform(analysis)
        if not any(outcome is used for used in self.outcome.uses):
            self.outcome.uses.append(outcome)
            self.outcome.inputs |= outcome.inputs
            self.outcome.equations |= outcome.equations
            self.outcome.assumptions += outcome.assumptions
            self.outcome.warnings += outcome.warnings
            self.outcome.skips += only_rows(outcome.skips, self.active)
            self.drop(~outcome.active)
        return state

    def skip(self, where: Any, reason: str, /, *subjects: str, **shown: Shown) -> None:
        """Refuse walls with a reason. The procedure ends when none is left."""
        if (mask := self.active & where).any():
            self.outcome.skips.append(Notice.about(mask, reason, *subjects, **shown))
            self.drop(mask)

    def drop(self, mask: Mask) -> None:
        """Skip walls whose reason is already recorded."""
        self.outcome.active = self.active & ~mask
        if self._stops and not self.active.any():
            raise NoWallLeft

    def need(self, *names: str, where: Any = True) -> None:
        """Skip the walls that lack any of these inputs, naming all that each one lacks."""
        lacking = sum(absent(self.wall.read(n, where)).astype(int) << bit for bit, n in enumerate(names))
        for pattern in np.unique(lacking) if np.any(lacking) else ():
            missing = [f"{n} ({all_fields()[n].meaning})" for bit, n in enumerate(names) if pattern >> bit & 1]
            self.skip((lacking == pattern) & bool(missing) & where, f"needs {', '.join(missing)}")

    def step(self, equation: Equation, label: str | None = None, /, *, where: Any = True, **inputs: Any) -> Floats:
        """Evaluate an equation as a step of the note.

        Walls with an impossible input or no finite result are skipped, and those outside a
        range get a warning. Outside `where`, the result means nothing.
        """
        mask = self.active & where
        if not mask.any():
            return np.full(self.count, np.nan)
        equation = self.equation(equation)
        values = self._arguments(equation, inputs)
        value = equation.on_arrays(*values.values())
        value = np.broadcast_to(np.asarray(value, dtype=np.float64), self.count)
        self._screen(equation, values, value, mask)

        def at(row: int) -> Step:
            single = {name: float(np.broadcast_to(numbers, self.count)[row]) for name, numbers in values.items()}
            return Step(equation, single, float(value[row]), label)

        self._record(at, mask)
        return value

    def step_from(self, equation: Equation, known: Known, where: Any = True, label: str | None = None) -> Floats:
        """As `step`, with the inputs picked from `known` by name."""
        return self.step(equation, label, where=where, **known.inputs_of(self.equation(equation)))

    def value(self, equation: Equation, /, **inputs: Any) -> Floats:
        """Evaluate without a check or a record, on arrays of any shape: for searches and plots."""
        equation = self.equation(equation)
        return equation.on_arrays(*self._arguments(equation, inputs).values())

    def _arguments(self, equation: Equation, inputs: Mapping[str, Any]) -> dict[str, Floats]:
        if strangers := inputs.keys() - equation.symbols.keys():
            raise TypeError(f"{equation.id} takes no {', '.join(strangers)}")
        values = {}
        for name, symbol in equation.symbols.items():
            if name in inputs:
                values[name] = np.asarray(inputs[name], dtype=np.float64)
            else:
                values[name] = self.from_wall(symbol, equation)
        return values

    def from_wall(self, symbol: Symbol, equation: Equation) -> Floats:
        """An input that the procedure does not pass, as a variant may add: the wall's field."""
        field = all_fields().get(symbol.name)
        if isinstance(field, Choice) and set(field.options) <= set(symbol.choices):
            self.need(symbol.name)
            words = self.wall.read(symbol.name)
            return np.select([words == word for word in symbol.choices], range(len(symbol.choices)), np.nan)
        if not isinstance(field, Number) or dimension_of(field.symbol.unit) != dimension_of(symbol.unit):
            raise InputError(
                f"{equation.id} needs {symbol.name}, which the model {self.outcome.model} does "
                "not supply: expected the name and dimension of a wall field"
            )
        self.need(symbol.name)
        return convert(self.wall.read(symbol.name), field.symbol.unit, symbol.unit)

    def _screen(self, equation: Equation, values: Mapping[str, Floats], value: Floats, mask: Mask) -> None:
        for breach in equation.domain.breaches(values):
            template, shown = breach_shown(equation.domain, breach, values)
            template, where = f"{equation.id} {template}", mask & breach.mask
            if breach.impossible:
                self.skip(where, template, equation.id, **shown)
            elif self._is_new(equation, breach, values, mask):
                said: dict[str, Any] = {"id": EXTRAPOLATED, **shown}
                self.warn(f"{template}.", where=where, **said)
        if not (finite := np.isfinite(value)).all():
            given = ", ".join(f"{name} = {{{name}}}" for name in values)
            shown = {name: (values[name], equation.symbols[name]) for name in values}
            self.skip(
                mask & ~finite, f"{equation.id} has no finite value for {given}", equation.id, id=NO_VALUE, **shown
            )

    def _is_new(self, equation: Equation, breach: Breach, values: Mapping[str, Floats], mask: Mask) -> bool:
        """Equations of one source share ranges: the first to leave one speaks for the others."""
        limit = (equation.source, equation.domain.template(breach))
        state = [mask & breach.mask, *(values[name] for name in breach.names)]
        earlier = self._limits_left.setdefault(limit, state)
        return earlier is state or not all(map(np.array_equal, earlier, state))

    def heading(self, text: str, *, where: Any = True) -> None:
        self.show(Heading(text), where=where)

    def remark(self, template: str, /, *, where: Any = True, **shown: Shown) -> None:
        """A sentence in the working."""
        self.show(
            lambda row: Sentence(template, {n: as_column(v, self.count)[row] for n, v in shown.items()}), where=where
        )

    def show(self, entry: Entry | Callable[[int], Entry], *, where: Any = True) -> None:
        """Add an entry to the working, or a function that makes it for a row."""
        if self.recording or self.traces:
            self._record(entry if callable(entry) else lambda _: entry, self.active & where)

    def _record(self, make: Callable[[int], Entry], mask: Mask) -> None:
        if self.recording and mask.all():
            self.outcome.trace.append(make(0))
        if self.traces:
            self.outcome.deferred.append(Deferred(mask, make))

    def assume(self, template: str, /, *subjects: str, where: Any = True, **shown: Shown) -> None:
        if (mask := self.active & where).any():
            self.outcome.assumptions.append(Notice.about(mask, template, *subjects, **shown))

    def warn(self, template: str, /, *subjects: str, where: Any = True, **shown: Shown) -> None:
        if (mask := self.active & where).any():
            self.outcome.warnings.append(Notice.about(mask, template, *subjects, **shown))

    def result(
        self, name: str, label: str, value: Shown, *, where: Any = True, headline: bool = False, role: str = ""
    ) -> None:
        """Report a number, as `(values, symbol or unit)`, or text. A NaN skips its wall."""
        column = as_column(value, self.count)
        if column.unit is not None:
            self.skip(~np.isfinite(column.values) & where, f"{name} has no finite value")
        blank = None if column.unit is None else np.nan
        values = np.where(where, column.values, blank)  # type: ignore[arg-type]
        self.outcome.results[name] = Result(label, replace(column, values=values), headline, role)

    def check(
        self,
        label: str,
        demand: Any,
        capacity: Any,
        kind: Any,
        reference: str = "",
        *,
        where: Any = True,
    ) -> None:
        """Hold a demand against a capacity. `kind` is their symbol or unit."""
        self.skip(~np.isfinite(demand + capacity) & where, f"the check '{label}' has no finite value")
        sides = (as_column((np.where(where, side, np.nan), kind), self.count) for side in (demand, capacity))
        self.outcome.checks[label] = Checks(next(sides), next(sides), reference)
        for check in self.outcome.checks_at(0) if self.recording else ():
            self.show(check, where=check.label == label)

    def curve(self, name: str, *quantities: tuple[Axis, Floats]) -> None:
        """Keep a loading path: displacement, force, then any others, shaped (walls, steps)."""
        if self.keeps_curves:
            axes, values = zip(*quantities, strict=True)
            self.outcome.curves[name] = Curve(axes, values)

    def finished(self) -> Outcome:
        """The outcome, with nothing left in it about the walls that were skipped."""
        outcome, active = self.outcome, self.active
        outcome.inputs |= {name for name, mask in self.wall.used.items() if mask.any()}
        outcome.assumptions = only_rows([*self.wall.assumptions(), *outcome.assumptions], active)
        outcome.warnings = only_rows([*self.wall.unusual(), *outcome.warnings], active)
        if not active.all():
            for result in outcome.results.values():
                result.column.values[~active] = None if result.column.unit is None else np.nan
            rows = np.where(active, np.arange(self.count), -1)
            outcome.checks = {label: gathered([(checks, rows)], self.count) for label, checks in outcome.checks.items()}
            for name, curve in outcome.curves.items():
                paths = tuple(np.where(active[:, None], path, np.nan) for path in curve.values)
                outcome.curves[name] = Curve(curve.axes, paths)
        return outcome


def only_rows(notices: list[Notice], mask: Mask) -> list[Notice]:
    if mask.all():
        return list(notices)
    return [notice.take(keep) for notice in notices if (keep := mask[notice.rows]).any()]
