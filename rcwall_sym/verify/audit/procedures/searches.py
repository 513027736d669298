"""The anomalies that a scan of lines shows, each as the places where it was seen."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rcwall_sym.core.numeric.arrays import Floats
from rcwall_sym.core.units import dimension_of, scale_exponent
from rcwall_sym.models.engine.code_procedure import VERDICT
from rcwall_sym.verify.cases.wall_moves import move_of
from rcwall_sym.verify.wall_search.lines import LEAST_EFFECT, Jump, Scan, relative
from rcwall_sym.verify.wall_search.subject import Numbers, Quantity, utilisation

SCALE = "scale"
#: What a refusal is about, in place of a result.
EVERY_RESULT = "every result"
#: The wrong way for a verdict, as the change of whether the check fails.
WRONG_WAY = {"verdict improves": -1, "verdict worsens": 1}
#: A utilisation that is this far from 1, as a logarithm, is plainly on its side.
_PLAIN = 0.2


@dataclass(frozen=True)
class Sighting:
    """An anomaly between two points of a line. `jump` is an abrupt step between them, if it is one.

    With `is_whole`, the verdict of the whole wall turns with that of the check.
    """

    kind: str
    result: str
    input: str
    line: int
    low: float
    high: float
    effect: float
    jump: Jump | None = None
    is_whole: bool = False

    @property
    def topic(self) -> tuple[str, str, str]:
        return self.kind, self.result, self.input


def _roles(scan: Scan) -> Any:
    return np.array([move_of(name).role for name in scan.lines.inputs])


def _largest(scan: Scan, effects: Floats, kind: str, result: str, least: float) -> Iterator[Sighting]:
    """Of `effects[line, i, j]`, between the points i and j, each line's largest. Of equal ones, the shortest."""
    count = effects.shape[1]
    apart = np.subtract.outer(np.arange(count), np.arange(count)).T
    effects = np.where(apart > 0, effects, 0)
    best = (effects * (1 - 1e-3 * apart)).reshape(len(effects), -1).argmax(axis=1)
    for line, (i, j) in enumerate(zip(*np.divmod(best, count), strict=True)):
        if (effect := effects[line, i, j]) > least:
            low, high = scan.points[line, [i, j]]
            yield Sighting(kind, result, str(scan.lines.inputs[line]), line, low, high, effect)


def _kind_of_fall(quantity: Quantity) -> str:
    return "weakens" if dimension_of(quantity.unit).get("[mass]") else "less deformation"


def falls(scan: Scan, capacities: Sequence[Quantity], steps: Sequence[Jump]) -> Iterator[Sighting]:
    """Capacities that fall as the wall is strengthened: between points of the scan, or at a step."""
    strengthens = _roles(scan) == "strengthens"
    for quantity in capacities:
        kind, name = _kind_of_fall(quantity), quantity.name
        values, floors = scan.shaped(scan.numbers[name]), scan.floors(name)
        drops = -relative(values[:, :, None], values[:, None, :], floors[:, None, None])
        yield from _largest(scan, drops * strengthens[:, None, None], kind, name, LEAST_EFFECT)
        for step in steps:
            if name in step.changes and strengthens[step.line]:
                drop = -relative(*step.changes[name], floors[step.line])
                if drop > LEAST_EFFECT:
                    yield _at_step(scan, step, kind, name, drop)


def _at_step(scan: Scan, step: Jump, kind: str, result: str, effect: float) -> Sighting:
    return Sighting(kind, result, str(scan.lines.inputs[step.line]), step.line, step.low, step.high, effect, step)


def with_less_steel(sighting: Sighting) -> Sighting:
    """A whole wall that fails with more steel is told the other way round, as a designer would meet it."""
    if sighting.is_whole and move_of(sighting.input).less:
        return replace(sighting, kind="verdict improves", low=sighting.high, high=sighting.low)
    return sighting


def change_in_words(kind: str, name: str) -> str:
    """How the input `name` changes in a finding of this kind."""
    move = move_of(name)
    return move.less if kind == "verdict improves" and move.less else move.more


def jumps(scan: Scan, steps: Sequence[Jump]) -> Iterator[Sighting]:
    floors = {name: scan.floors(name) for name in {name for step in steps for name in step.changes}}
    for step in steps:
        for name, values in step.changes.items():
            if (effect := abs(relative(*values, floors[name][step.line]))) > LEAST_EFFECT:
                yield _at_step(scan, step, "jump", name, effect)


def flip_size(before: Any, after: Any) -> Any:
    """How plain a change of verdict is, from its utilisations. One of a check that ceases to apply counts less."""
    with np.errstate(all="ignore"):
        return np.nan_to_num(np.minimum(abs(np.log(before)), abs(np.log(after))).clip(1e-3, _PLAIN), nan=0.01)


def flips(scan: Scan, labels: Sequence[str], steps: Sequence[Jump], at_steps: Numbers) -> Iterator[Sighting]:
    """Verdicts that change the wrong way. `at_steps` holds the walls on either side of each step."""
    roles, numbers = _roles(scan), scan.numbers

    def turns(label: str) -> tuple[Any, Any]:
        fails = scan.shaped(numbers.fails.get(label, np.zeros(scan.points.size)))
        at_step = at_steps.fails.get(label, np.zeros(2 * len(steps))).reshape(-1, 2)
        return fails[:, None, :] - fails[:, :, None], np.diff(at_step)[:, 0]

    whole, whole_at_steps = turns(VERDICT)
    # The plainest witness of a whole wall fails no other clause.
    broken = scan.shaped(np.sum([fails == 1 for label, fails in numbers.fails.items() if label != VERDICT], axis=0))
    broken = np.maximum(np.maximum(broken[:, :, None], broken[:, None, :]), 1)
    for label in labels:
        used, (own, own_at_steps) = scan.shaped(utilisation(numbers, label)), turns(label)
        sizes = flip_size(used[:, :, None], used[:, None, :])
        step_sizes = flip_size(*utilisation(at_steps, label).reshape(-1, 2).T)
        for (kind, way), role in zip(WRONG_WAY.items(), ("demand", "strengthens"), strict=True):
            wrong = (own == way) & (roles == role)[:, None, None]
            if wrong.any():
                yield from _largest(scan, sizes * wrong, kind, label, 0)
                of_walls = _largest(scan, sizes * wrong * (whole == way) / broken**3, kind, label, 0)
                yield from (replace(sighting, is_whole=True) for sighting in of_walls)
            for step, turn, whole_turn, size in zip(steps, own_at_steps, whole_at_steps, step_sizes, strict=True):
                if turn == way and roles[step.line] == role:
                    # In a code, two nearly equal walls are the plainest witness.
                    size = size + _PLAIN * (VERDICT in numbers.fails)
                    yield replace(_at_step(scan, step, kind, label, size), is_whole=bool(whole_turn == way))


def refusals(scan: Scan) -> Iterator[Sighting]:
    """Neighbouring points of which the model takes one. The reason stands in for the result."""
    active = scan.shaped(scan.numbers.active)
    for reason, mask in scan.numbers.refusals.items():
        refused = scan.shaped(mask)
        edges = (active[:, :-1] & refused[:, 1:]) | (refused[:, :-1] & active[:, 1:])
        for line, piece in zip(*np.nonzero(edges), strict=True):
            low, high = scan.points[line, piece : piece + 2]
            yield Sighting("refusal", re.sub(r"\s+", " ", reason), str(scan.lines.inputs[line]), line, low, high, 1.0)


def size_effects(own: Numbers, larger: Numbers, factor: float, capacities: Sequence[Quantity]) -> Iterator[Sighting]:
    """`line` is the row of the wall."""
    for quantity in capacities:
        expected = own[quantity.name] * factor ** scale_exponent(quantity.unit)
        effects = abs(relative(expected, larger[quantity.name]))
        for row in np.flatnonzero(effects > LEAST_EFFECT):
            yield Sighting("size effect", quantity.name, SCALE, int(row), 1.0, factor, effects[row])
