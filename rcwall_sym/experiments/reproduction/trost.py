"""The validation series and the stated trends of Trost, Schuler and Stojadinovic.

The paper gives neither the materials nor the strut angle of its specimens. Two inputs are
fitted to the two printed numbers of one series, and the other two series are predicted.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.numeric.arrays import Floats
from rcwall_sym.core.units import Q
from rcwall_sym.equations.trost.bar_shape import bearing_strength, stretched_length
from rcwall_sym.equations.trost.interlock import damage
from rcwall_sym.experiments.printed_values import PrintedValue, Status, compared
from rcwall_sym.models.engine.outcome import Outcome
from rcwall_sym.models.procedures.trost.joint import JOINT, joints


@dataclass(frozen=True)
class Specimens:
    """What §3 and §4 print of a series: its inputs, and the peak of the paper's own model."""

    name: str
    rho_s: float
    w_0: float
    d_s: float
    stress: str = ""
    slip: str = ""


@dataclass(frozen=True)
class Fit:
    """The whole MPa and degrees that come closest to one series' printed stress and slip."""

    on: Specimens
    f_c: float
    beta: float


CORE_GROUP = Specimens("PK05/11", 0.0085, 1.28, 8)
SERIES = (
    Specimens("PK21/22", 0.0047, 1.38, 6, "5.7 MPa", "9 mm"),
    Specimens("PK17/18", 0.0113, 1.13, 8, "6.7 MPa", "6 mm"),
    Specimens("PK09/10", 0.0085, 0.35, 8, "9.1 MPa"),
)
FIT = Fit(SERIES[0], f_c=25, beta=45)
#: The other series that prints two numbers. It is listed because the choice was not blind.
#: It hardly fixes the angle: any from 22° to 28° meets both numbers within their rounding.
OTHER_FIT = Fit(SERIES[1], f_c=23, beta=23)
ASSUMED = {"crack_f_y": "500 MPa", "grading": "B16", "steel_class": "C"}
#: What "negligible", "very small" and "small" are taken to mean.
SMALL = 0.05


def slid(f_c: Any, beta: Any, rho_s: Any, w_0: Any, d_s: Any, *variants: Equation) -> Outcome:
    given = {
        "f_c": Q(f_c, "MPa"),
        "crack_strut_angle": Q(beta, "deg"),
        "crack_rho": rho_s,
        "crack_width": Q(w_0, "mm"),
        "bar_diameter": Q(d_s, "mm"),
        "crack_max_slip": "20 mm",
    }
    return JOINT(joints(given | ASSUMED), variants=variants, curves=True)


@cache
def values() -> list[PrintedValue]:
    return [*_inputs(), *_validation(FIT), *_validation(OTHER_FIT), *_trends()]


def _inputs() -> Iterator[PrintedValue]:
    assumed = "f_y 500 MPa, steel class C, grading B16, cube strength f_c/0.8"
    for quantity, ours, note in (
        ("assumed inputs", assumed, "Assumed, not fitted: the text does not give them."),
        (
            "fitted inputs",
            f"f_c {FIT.f_c:g} MPa, strut angle {FIT.beta:g}°",
            f"Fitted on {FIT.on.name}. All three series were seen before that one was chosen, so "
            f"a fit on {OTHER_FIT.on.name} (f_c {OTHER_FIT.f_c:g} MPa, {OTHER_FIT.beta:g}°) is "
            "listed too. The contact geometry is reconstructed.",
        ),
    ):
        yield PrintedValue("trost", "§4", quantity, "not given", ours, "not reproducible", note)


def _validation(fit: Fit) -> Iterator[PrintedValue]:
    rho_s, w_0, d_s = np.array([(s.rho_s, s.w_0, s.d_s) for s in SERIES]).T
    outcome = slid(fit.f_c, fit.beta, rho_s, w_0, d_s)
    place = "§4" if fit is FIT else "§4, other fit"
    for row, series in enumerate(SERIES):
        role = "fitted" if series is fit.on else "predicted"
        note = (
            "Fitted to this value, so agreement is no validation."
            if series is fit.on
            else f"Predicted from assumed inputs and the fit on {fit.on.name}."
        )
        slip, clamped = (outcome.values(n)[row] for n in ("slip_at_peak", "clamped_stress"))
        if np.isfinite(clamped):
            note += (
                f" Our peak is a spike at {slip:.2f} mm, with the bars in compression; with them "
                f"in tension the highest stress is {clamped:.1f} MPa."
            )
        for what, printed, value, unit in (
            ("peak stress", series.stress, outcome.values("peak_stress")[row], "MPa"),
            ("slip at the peak", series.slip, slip, "mm"),
        ):
            if printed:
                quantity = f"{series.name} ({role}): {what}"
                yield compared("trost", place, quantity, printed, value, unit, note=note)


def _damage_stretched(factor: float) -> Equation:
    return damage.variant(f"stretched.{factor}", replace={"u_slid_i": f"u_slid_i/{factor}"})


def _measures(outcome: Outcome) -> Floats:
    """Peak stress, slip at the peak, and mean crack width up to 10 mm of slip: (3, joints)."""
    widths = []
    for row in range(len(outcome.active)):
        slip, _, width = outcome.curves["stress"].points(row)[:3]
        widths.append(np.interp(np.linspace(0, 10, 201), slip, width).mean())
    return np.array([outcome.values("peak_stress"), outcome.values("slip_at_peak"), widths])


def _trend(place: str, quantity: str, printed: str, found: Floats, unit: str = "MPa") -> PrintedValue:
    spread = np.abs(found / found[1] - 1).max()
    holds = {
        "rises": (np.diff(found) > 0).all(),
        "falls": (np.diff(found) < 0).all(),
        "changes little": spread <= SMALL,
        "changes strongly": spread > SMALL,
    }[printed]
    note = f"{CORE_GROUP.name} with the assumed and fitted inputs."
    if printed.startswith("changes"):
        note += f" Changes by up to {100 * spread:.1f} %; little is taken as {100 * SMALL:g} %."
    ours = ", ".join(f"{value:.3g}" for value in found) + f" {unit}"
    status: Status = "agrees" if holds else "differs"
    return PrintedValue("trost", place, quantity, printed, ours, status, note)


def _trends() -> Iterator[PrintedValue]:
    core = CORE_GROUP

    def measured(*variants: Equation, rho_s: Any = core.rho_s, w_0: Any = core.w_0) -> Floats:
        return _measures(slid(FIT.f_c, FIT.beta, rho_s, w_0, core.d_s, *variants))

    # Many joints take no longer than one: the core group, three steel ratios and three widths.
    ratios = np.array([core.rho_s, 0.0047, 0.0085, 0.0113, *[core.rho_s] * 3])
    widths = np.array([*[core.w_0] * 4, 0.35, 1.13, 1.38])
    middle, by_ratio, by_width = np.split(measured(rho_s=ratios, w_0=widths), [1, 4], axis=1)

    def between(low: Equation, high: Equation) -> Floats:
        return np.hstack([measured(low), middle, measured(high)])

    stress, slip, width = between(_damage_stretched(0.5), _damage_stretched(2))
    varied = "damage from 0.25, 0.5, 1 diameters"
    yield _trend("§3", f"{varied}: peak stress", "rises", stress)
    yield _trend("§3", f"{varied}: slip at the peak", "rises", slip, "mm")
    yield _trend("§3", f"{varied}: mean crack width", "changes little", width, "mm")

    stress, _, width = between(*(bearing_strength.variant(f"bearing.{k}", f"sigma_c_pl = {k}*f_c") for k in (3, 5)))
    yield _trend("§3", "bearing strength 3, 4, 5 f_c: peak stress", "rises", stress)
    yield _trend("§3", "bearing strength 3, 4, 5 f_c: mean crack width", "falls", width, "mm")

    stress, _, _ = between(*(stretched_length.variant(f"spacing.{k}", f"l_s_min = {k}*l_s_max") for k in (0.25, 1)))
    for printed in ("falls", "changes little"):
        yield _trend("§3", "crack spacing 0.25, 0.5, 1 l_s,max: peak stress", printed, stress)

    stress, _, width = by_ratio
    varied = "steel ratio 0.47, 0.85, 1.13 %"
    yield _trend("§4", f"{varied}: mean crack width", "falls", width, "mm")
    yield _trend("§5", f"{varied}: peak stress", "changes little", stress)

    stress, _, _ = by_width
    for printed in ("falls", "changes strongly"):
        yield _trend("§5", "initial width 0.35, 1.13, 1.38 mm: peak stress", printed, stress)
