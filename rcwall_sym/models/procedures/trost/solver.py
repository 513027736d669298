"""The crack's path: at each slip, the width at which the forces line up with the strut (§2.3).

A state holds arrays under the names of the equations' symbols, shaped (cracks, 1), or
(cracks, sizes) for what belongs to a grain size.
"""

import numpy as np

from rcwall_sym.core.numeric.arrays import Floats, Indices
from rcwall_sym.equations.trost import bar_shape, forces, interlock
from rcwall_sym.models.engine.run import Run
from rcwall_sym.models.procedures.trost.chain import (
    BAR_FORCE,
    BAR_SHAPE,
    ONE_SIZE,
    TOTALS,
    Chain,
    State,
    strut_compression,
)
from rcwall_sym.models.procedures.trost.path import Path
from rcwall_sym.models.solvers.roots import next_root

#: The stress, in MPa, that may stay unbalanced.
TOLERANCE = 1e-8
# Where a grain just touches, the slope is infinite and floats run out before `TOLERANCE`.
_TOLERANCE_AT_LAST_DIGIT = 1e-5
# Slips grow geometrically, since each grain size acts over a slip in proportion to it.
FIRST_SLIP = 0.002
# Strides of the crack width, in mm: short enough not to pass over a grain size's contact.
_SHORTEST_STRIDE, _LONGEST_STRIDE, _STRIDE_PER_SLIP = 1e-5, 0.01, 0.1
# A step is shortened until force and width change by less than these over `steps`, as shares of
# the highest force so far and of the width. The least values, in MPa and mm, keep that finite.
_FORCE_CHANGE, _LEAST_STRESS = 4, 2.0
_WIDTH_CHANGE, _LEAST_WIDTH = 40, 0.05
# Likewise the force's departure from its last slope, near the highest force so far.
_FORCE_KINK, _NEAR_PEAK = 0.4, 0.95
# Likewise the slip, in diameters of a grain size that has only just come into contact.
_DIAMETERS_SLID = 40
# Where the crack snaps shut or open, no step is short enough.
_SLOWEST_PACE = 1 / 256


def _taken(state: State, rows: Indices) -> State:
    return {n: v.take(rows, 0) for n, v in state.items()}


class _Crack:
    """The equations of one step, and the history that it hands to the next."""

    def __init__(self, run: Run) -> None:
        self._at_slip = Chain(run, *BAR_SHAPE, interlock.damage, interlock.touching_width)
        self._at_width = Chain(run, bar_shape.crack_width, *BAR_FORCE, *ONE_SIZE)
        self._totals = Chain(run, *TOTALS)
        self._strut = strut_compression(run)
        self._yielding = Chain(run, forces.plastic_strain)

    def _imbalance(self, state: State) -> Floats:
        """The stress with which grains and bars push the crack open against the strut."""
        self._at_width(state)
        for total in ("F_c_x", "F_c_z"):
            state[total] = state[f"{total}_i"].sum(axis=1, keepdims=True)
        self._totals(state)
        internal = state["F_z"]
        self._strut(state)
        imbalance, state["F_z"] = internal - state["F_z"], internal
        return (imbalance / state["A_c"])[:, 0]

    def solved(self, history: State, slip: Floats) -> State:
        """Equilibrium at a new slip. `Delta_w` is NaN where none was found."""
        state = history | {"u_slid": slip, "u_slid_i": np.fmax(slip - history["first_contact"], 0)}
        self._at_slip(state)
        # A variant may be a constant.
        state = {n: v if np.ndim(v) else np.full(slip.shape, v) for n, v in state.items()}

        def residual(Delta_w: Floats, rows: Indices) -> Floats:
            own = state if len(rows) == len(slip) else _taken(state, rows)
            return -self._imbalance(own | {"Delta_w": Delta_w[:, None]})

        last, closed = next_root(
            residual,
            history["Delta_w"][:, 0],
            -history["w_0"][:, 0],
            history["stride"][:, 0] + _SHORTEST_STRIDE,
            _LONGEST_STRIDE + _STRIDE_PER_SLIP * (slip - history["u_slid"])[:, 0],
            TOLERANCE,
        )
        Delta_w = np.where(closed | (np.abs(last.residual) <= _TOLERANCE_AT_LAST_DIGIT), last.x, np.nan)
        state |= {"Delta_w": Delta_w[:, None], "closed": closed[:, None].astype(float)}
        self._imbalance(state)
        return state

    def remembered(self, history: State, state: State) -> State:
        """What a solved step adds to the history: plastic strain and first contacts."""
        state = dict(state)
        self._yielding(state)
        gap, before = state["w"] - state["w_touch"], history["gap"]
        share = np.where(before > 0, before / (before - gap), 0)
        touched_at = history["u_slid"] + share * (state["u_slid"] - history["u_slid"])
        return {
            **{name: state[name] for name in ("u_slid", "Delta_w", "eps_pl", "F_x")},
            "highest": np.maximum(history["highest"], state["F_x"]),
            "first_contact": np.fmin(history["first_contact"], np.where(gap < 0, touched_at, np.nan)),
            "gap": gap,
            "slope": (state["F_x"] - history["F_x"]) / (state["u_slid"] - history["u_slid"]),
            "stride": np.abs(state["Delta_w"] - history["Delta_w"]),
        }


def _at_rest(constants: State) -> State:
    history = {name: values.reshape(len(values), -1) for name, values in constants.items()}
    zero, per_size = np.zeros_like(history["w_0"]), np.zeros_like(history["d_i"])
    history |= dict.fromkeys(("u_slid", "Delta_w", "stride", "F_x", "highest", "slope"), zero)
    history |= {"gap": per_size + history["w_0"], "first_contact": per_size + np.nan}
    return history | {"pace": zero + 1}


def _next_slip(history: State) -> Floats:
    """`pace` is the length of the next step, as a share of a full one."""
    growth = (history["max_slip"] / FIRST_SLIP) ** (history["pace"] / history["steps"])
    return np.clip(history["u_slid"] * growth, FIRST_SLIP, history["max_slip"])


def _haste(history: State, state: State) -> Floats:
    """Above 1 where a step changed too much to show a sharp peak, or broke the bars."""
    slid, gained, opened = (state[name] - history[name] for name in ("u_slid", "F_x", "Delta_w"))
    force = np.maximum(history["highest"], _LEAST_STRESS * state["A_c"])
    near_peak = history["F_x"] > _NEAR_PEAK * history["highest"]
    fresh = (state["w"] < state["w_touch"]) & (state["u_slid_i"] <= state["d_i"]) & (state["D_i"] < 1)
    changes = [
        gained / (_FORCE_CHANGE * force),
        near_peak * (gained - history["slope"] * slid) / (_FORCE_KINK * force),
        opened / (_WIDTH_CHANGE * (state["w"] + _LEAST_WIDTH)),
        (fresh * slid / state["d_i"]).max(axis=1, keepdims=True) / _DIAMETERS_SLID,
    ]
    haste = np.abs(changes).max(axis=0) * history["steps"]
    return np.where((state["eps_s"] > state["eps_u"]) | np.isnan(haste), 2, haste)


def follow(run: Run, constants: State) -> Path:
    """Slide every active crack up to `max_slip`, or until its bars break."""
    crack, history = _Crack(run), _at_rest(constants)
    path = Path(history, keeps_steps=run.keeps_curves)
    rows = np.flatnonzero(run.active)
    history = _taken(history, rows)
    while len(rows):
        slip = _next_slip(history)
        state = crack.solved(history, slip)
        haste, pace = _haste(history, state), history["pace"]
        taken = ((haste <= 1) | (pace <= _SLOWEST_PACE))[:, 0]
        unsolved = taken & ~np.isfinite(state["Delta_w"] + state["F_x"])[:, 0]
        broken = taken & (state["eps_s"] > state["eps_u"])[:, 0]
        path.unsolved_slip[rows[unsolved]] = slip[unsolved, 0]
        path.rupture_slip[rows[broken]] = slip[broken, 0]
        sound = taken & ~(unsolved | broken)
        path.record(rows[sound], state if sound.all() else _taken(state, np.flatnonzero(sound)))
        for name, values in crack.remembered(history, state).items():
            history[name] = np.where(taken[:, None], values, history[name])
        history["pace"] = np.clip(pace * np.clip(0.8 / haste, 0.25, 2), _SLOWEST_PACE, 1)
        ended = unsolved | broken | (taken & (slip >= history["max_slip"])[:, 0])
        if ended.any():
            rows, history = rows[~ended], _taken(history, np.flatnonzero(~ended))
    return path
