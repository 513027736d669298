"""Following the panel along its loading path, in drift steps that each wall sets for itself."""

from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask
from rcwall_sym.models.procedures.massone.balance import Panel
from rcwall_sym.models.procedures.massone.kernel import MEMORY, State
from rcwall_sym.models.solvers.row_selection import first_alike, take

LAST_DRIFT = 0.05
#: Shares of the peak: where strength counts as degrading (§3.4), where a curve stops once the
#: strut is crushing, and where it stops in any case.
DEGRADED, CRUSHED, SPENT = 0.9, 0.8, 0.02
NEARLY_SPENT = 0.1

# How closely the cracking strain is met.
_LANDING = 1e-5
# The strain field has no direction at zero drift.
_START = 1e-8
_FIRST_STEP = 1e-5
# Steps as a share of the drift; and how far the shear stress may leave the line through the last
# two points, as a share of the peak so far.
_SHORTEST, _LONGEST, _BEND = 1e-3, 0.25, 0.004
# The same for the strut strain: the stress alone may come back to the line after a hump.
_STRUT_BEND = 3e-5
# A root is sought within this many increments of the strains from where that line puts it.
_REACH = 6.0
_MOST_ATTEMPTS = 1000
# Above the solver's noise, so that the peak of a plateau is its start.
_NEW_PEAK = 1 + 1e-7
# A plateau under this share of the peak is a top of its own.
_OFF_THE_TOP = 0.95


class _Predicted(NamedTuple):
    """The leading items of a `State`, which are carried on in a straight line."""

    gamma_Lt: Floats
    tau_Lt: Floats
    eps_d: Floats
    eps_r: Floats


_PREDICTED = slice(len(_Predicted._fields))


class End(IntEnum):
    GOING = 0
    DRIFT_LIMIT = 1
    STRENGTH_LOST = 2
    EQUILIBRIUM_ENDS = 3
    NO_START = 4
    NOT_CONVERGED = 5


@dataclass
class Landmarks:
    """What is kept of each wall's path. A state is NaN where it was never reached."""

    cracking: Floats
    peak: Floats
    #: The last state that was solved, and why there is no other.
    last: Floats
    end: Indices
    #: The drifts at which the force fell to `DEGRADED` times the highest so far: for the first
    #: time since that top, and for the last time. Either may lie before a later, higher top.
    first_degraded: Floats
    last_degraded: Floats
    #: The highest stress of a top before the peak, and of a climb or a lower plateau after it.
    earlier_top: Floats
    regained: Floats
    #: The lowest share of the highest force so far, with the strut intact, if under `NEARLY_SPENT`.
    trough: Floats


@dataclass
class _Front:
    """The walls that are still being followed. `rate` is the slope of the last step."""

    rows: Indices
    state: Floats
    rate: Floats
    step: Floats
    top: Floats
    cracked: Mask
    #: Per wall: the cracking strain, a stress that is small beside the peak, and the refinement.
    eps_ct: Floats
    f_ct: Floats
    refinement: Floats


def follow(
    panel: Panel, rows: Indices, known: dict[str, Floats], refinement: Floats, *, keep: bool
) -> tuple[Landmarks, Floats | None]:
    """Load the walls in `rows` until each ends. With `keep`, also gives all their states,
    shaped (items of a State, walls, steps). Walls that are alike to the panel are followed once."""
    known = {name: known[name] for name in ("eps_0", "eps_ct", "f_ct")}
    twin = first_alike([*panel.traits(), *known.values(), refinement], rows)
    marks, path = _follow(panel, np.unique(twin[rows]), known, refinement, keep)
    return take(marks, twin), None if path is None else path[:, twin]


def _follow(
    panel: Panel, rows: Indices, known: dict[str, Floats], refinement: Floats, keep: bool
) -> tuple[Landmarks, Floats | None]:
    count, size = len(refinement), len(State._fields)
    blank = np.full((size, count), np.nan)
    marks = Landmarks(blank, blank.copy(), blank.copy(), np.zeros(count, int), *blank[:5].copy())
    panel, front = _begin(panel.take(rows), rows, known, refinement, marks)
    steps = [(front.rows, front.state)]
    for _ in range(int(_MOST_ATTEMPTS * refinement.max())):
        if not len(front.rows):
            break
        moved, ends = _attempt(panel, front, marks)
        if keep:
            steps.append((front.rows[moved], front.state[:, moved]))
        if ends.any():
            over, going = np.flatnonzero(ends), np.flatnonzero(ends == End.GOING)
            marks.end[front.rows[over]] = ends[over]
            marks.last[:, front.rows[over]] = front.state[:, over]
            panel, front = panel.take(going), take(front, going)
    marks.end[front.rows], marks.last[:, front.rows] = End.NOT_CONVERGED, front.state
    return marks, _assembled(steps, count) if keep else None


def _begin(
    panel: Panel, rows: Indices, known: dict[str, Floats], refinement: Floats, marks: Landmarks
) -> tuple[Panel, _Front]:
    """The state under the axial load alone."""
    zero = np.zeros(len(rows))
    memory = np.array([zero, zero, zero - np.inf])
    state, rootless = panel.at(zero + _START, zero, known["eps_0"][rows], memory)
    failed = np.isnan(State(*state).tau_Lt)
    marks.end[rows[failed]] = np.where(rootless, End.NO_START, End.NOT_CONVERGED)[failed]
    marks.last[0, rows[failed]] = 0.0
    state[:2] = 0.0
    front = _Front(
        rows,
        state,
        np.zeros_like(state[_PREDICTED]),
        zero + _FIRST_STEP,
        zero.copy(),
        zero > 0,
        known["eps_ct"][rows],
        known["f_ct"][rows],
        refinement[rows],
    )
    going = np.flatnonzero(~failed)
    return panel.take(going), take(front, going)


def _attempt(panel: Panel, front: _Front, marks: Landmarks) -> tuple[Mask, Indices]:
    """Try one step for every wall. Returns those that moved, and an `End` for each."""
    old, step, first = State(*front.state), front.step, front.state[0] == 0
    change = _Predicted(*front.rate * step)
    reach = _REACH * np.where(first, front.eps_ct, change.eps_r - change.eps_d)
    states, rootless = panel.at(old.gamma_Lt + step, old.eps_d + change.eps_d, reach, front.state[MEMORY])
    new, rate = State(*states), (states[_PREDICTED] - front.state[_PREDICTED]) / step

    bend = np.maximum(
        np.abs(new.tau_Lt - old.tau_Lt - change.tau_Lt) / (_BEND * np.maximum(front.top, front.f_ct)),
        np.abs(new.eps_d - old.eps_d - change.eps_d) / _STRUT_BEND,
    )
    # The first step has no line to leave. A failure stays NaN.
    bend *= front.refinement * front.refinement * ~first
    overshot = ~front.cracked & (new.eps_r > front.eps_ct * (1 + _LANDING))
    failed, cornered = np.isnan(bend), step <= _shortest(front)
    moved = ~(failed | overshot) & ((bend <= 1) | cornered)

    front.rate, front.state = (
        np.where(moved, rate, front.rate),
        np.where(moved, states, front.state),
    )
    _mark(front, marks, old, moved)
    front.step = _next_step(front, bend)
    if not front.cracked.all():
        _aim_at_cracking(front, _Predicted(*np.where(overshot, rate, front.rate)).eps_r)
    return moved, _ends(front, failed & cornered, rootless)


def _shortest(front: _Front) -> Floats:
    return _SHORTEST / front.refinement * np.maximum(front.state[0], _FIRST_STEP)


def _next_step(front: _Front, bend: Floats) -> Floats:
    drift = front.state[0]
    longest = np.maximum(_LONGEST * drift, 4 * _FIRST_STEP)
    # A smooth curve leaves its tangent with the square of the step.
    step = front.step * np.minimum(np.fmax(0.8 / np.sqrt(bend), 0.25), 3.0)
    step = np.maximum(np.minimum(step, longest / front.refinement), _shortest(front))
    return np.minimum(step, LAST_DRIFT - drift)


def _aim_at_cracking(front: _Front, rate: Floats) -> None:
    """The peak may be the sharp corner at cracking, so a step ends there."""
    distance = (front.eps_ct - State(*front.state).eps_r) / rate
    front.step = np.where(~front.cracked & (rate > 0), np.minimum(front.step, distance), front.step)


def _mark(front: _Front, marks: Landmarks, old: State, moved: Mask) -> None:
    now = State(*front.state)
    if (cracks := ~front.cracked & (now.eps_r >= front.eps_ct * (1 - _LANDING))).any():
        marks.cracking[:, front.rows[cracks]] = front.state[:, cracks]
        front.cracked = front.cracked | cracks
    if len(higher := np.flatnonzero(now.tau_Lt > front.top * _NEW_PEAK)):
        rows = front.rows[higher]
        had_fallen = old.tau_Lt[higher] * _NEW_PEAK < front.top[higher]
        marks.earlier_top[rows[had_fallen]] = front.top[higher[had_fallen]]
        marks.regained[rows] = np.nan
        front.top[higher] = now.tau_Lt[higher]
        marks.peak[:, rows] = front.state.take(higher, 1)
    holds = moved & (now.tau_Lt * _NEW_PEAK > old.tau_Lt) & (now.tau_Lt < _OFF_THE_TOP * front.top)
    climbs = holds | (now.tau_Lt > old.tau_Lt * _NEW_PEAK)
    climbs[higher] = False
    if climbs.any():
        rows = front.rows[climbs]
        marks.regained[rows] = np.fmax(marks.regained[rows], now.tau_Lt[climbs])
    if (low := (now.tau_Lt < NEARLY_SPENT * front.top) & (now.intact > 0)).any():
        rows = front.rows[low]
        marks.trough[rows] = np.fmin(marks.trough[rows], now.tau_Lt[low] / front.top[low])
    level = DEGRADED * front.top
    if (falls := moved & (now.tau_Lt <= level) & (old.tau_Lt > level)).any():
        crossing = now.gamma_Lt + (level - now.tau_Lt) / _Predicted(*front.rate).tau_Lt
        rows = front.rows[falls]
        earlier = marks.first_degraded[rows]
        since_peak = earlier > marks.peak[0, rows]
        marks.first_degraded[rows] = np.where(since_peak, earlier, crossing[falls])
        marks.last_degraded[rows] = crossing[falls]


def _ends(front: _Front, stopped: Mask, rootless: Mask) -> Indices:
    now, top = State(*front.state), front.top
    ends = np.zeros(len(top), int)
    ends[now.gamma_Lt >= LAST_DRIFT * (1 - 1e-12)] = End.DRIFT_LIMIT
    ends[now.tau_Lt < np.where(now.intact, SPENT, CRUSHED) * top] = End.STRENGTH_LOST
    if stopped.any():
        just_cracked = front.cracked & (now.eps_r <= front.eps_ct * (1 + _LANDING))
        past_peak = (now.tau_Lt < top) | (now.intact == 0) | just_cracked
        ends[stopped] = End.NOT_CONVERGED
        ends[stopped & rootless & past_peak] = End.EQUILIBRIUM_ENDS
    return ends


def _assembled(steps: list[tuple[Indices, Floats]], count: int) -> Floats:
    longest = np.bincount(np.concatenate([rows for rows, _ in steps]), minlength=1).max()
    path, reached = np.full((len(State._fields), count, longest), np.nan), np.zeros(count, int)
    for rows, states in steps:
        if len(rows):
            path[:, rows, reached[rows]] = states
            reached[rows] += 1
    return path
