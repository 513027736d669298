"""How far a model finds each wall from each brittle failure. Under 1, the wall fails so."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.numeric.arrays import Floats, Mask
from rcwall_sym.equations.tastani import confinement, demand
from rcwall_sym.experiments.predictions import DRIFT, key_of, onset_drifts, result_of
from rcwall_sym.models.engine.outcome import Outcome
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.model import Model, all_models
from rcwall_sym.models.notices import EXTRAPOLATED, Notice
from rcwall_sym.models.section import FLEXURE

SHEAR, SLIDING = "shear before yield", "sliding at yield"
DUCTILITY, CONFINEMENT = "short of the ductility", "too little confinement"
KINDS = (SHEAR, SLIDING, DUCTILITY, CONFINEMENT)
FEW_HOOPS, SHORT_CORE = "too few hoops", "too short a core"
#: The median and scatter of test over prediction, from docs/validation.md.
STRENGTH_ERRORS = {
    **{"grammatikou": (1.06, 0.25), "salonikios": (1.02, 0.31), "massone.ra": (1.02, 0.34)},
    **{"massone.fa1": (1.04, 0.26), "massone.fa2": (1.01, 0.24), "ec8": (1.65, 0.46), "ec8_3": (1.09, 0.24)},
    **{"aci318": (1.13, 0.30), "asce43": (1.11, 0.30), "barda": (1.14, 0.29), "gulec": (1.17, 0.28)},
    "rcwall": (1.01, 0.20),
}
DRIFT_ERRORS = {"grammatikou": (0.99, 0.31), "asce41": (1.85, 0.40), "ec8_3": (0.97, 0.35), "rcwall": (0.98, 0.31)}
MEANINGS = {
    SHEAR: "the shear strength over the shear at flexural yield",
    SLIDING: "the resistance to sliding over the shear at yield. If it is less, it is the resistance of the bars "
    "across the open crack over the shear that closes the crack",
    DUCTILITY: "the ductility that the wall reaches over the ductility that its design assumed. The first is the "
    "drift at failure over that at yield, which is by ec8_3 if the model has none. The second follows from the "
    "behaviour factor q: it is q from the period T_C on, and 1 + (q − 1) T_C/T below it. A wall with strength to "
    "spare needs less, so q is first multiplied by M_Ed/M_Rd",
    CONFINEMENT: "the strain that the hoops allow over the strain at the edge once the bars slip. If it is less, it "
    "is the core's length over the length that must then be confined. The hinge is half as long as the wall, which "
    "is the longest that the paper allows: a shorter one would strain the concrete more",
}


@dataclass(frozen=True)
class Margins:
    """`kinds` has the failures that the model speaks of. `modes` is its word for the first failure."""

    kinds: dict[str, Floats]
    modes: NDArray[Any]
    drift: Floats
    outcome: Outcome

    @property
    def limits(self) -> list[Notice]:
        return [notice for notice in self.outcome.warnings if notice.id == EXTRAPOLATED]

    @property
    def doubts(self) -> list[Notice]:
        """The model's other warnings, without those of the section analysis."""
        shared = {notice.template for used in self.outcome.uses for notice in used.warnings}
        return [n for n in self.outcome.warnings if n.id != EXTRAPOLATED and n.template not in shared]

    def among(self, notices: Sequence[Notice]) -> Mask:
        return np.isin(np.arange(len(self.modes)), np.concatenate([[], *(notice.rows for notice in notices)]))


def errors_of(model: str, kind: str) -> tuple[float, float] | None:
    return {SHEAR: STRENGTH_ERRORS, SLIDING: STRENGTH_ERRORS, DUCTILITY: DRIFT_ERRORS}.get(kind, {}).get(model)


@np.errstate(all="ignore")
def margins_of(model: Model[Any], walls: Walls, q: Floats) -> Margins:
    """`q` is the behaviour factor that each wall's design leaves it to use."""
    outcome, wall, kinds = model(walls), walls.view(), {}
    modes = outcome.values("first_mode") if "first_mode" in outcome.results else np.full(len(walls), None)

    def result(name: str) -> Floats:
        return result_of(outcome, name)

    if "shear_strength" in outcome.results:
        V_y = result("V_y") if "V_y" in outcome.results else FLEXURE(walls).values("M_y") / wall.shear_span
        kinds[SHEAR] = result("shear_strength") / V_y
    if "V_td" in outcome.results:
        open_crack = np.where(result("V_td") > 0, result("V_open") / result("V_td"), np.inf)
        kinds[SLIDING] = np.fmin(result("V_R_SLS_0") / V_y, open_crack)
    if key_of(outcome, DRIFT):
        yielding = outcome if "theta_y" in outcome.results else all_models()["ec8_3"](walls)
        assumed = _value(demand.displacement_ductility, q=q, T_C=wall.T_C, T_1=wall.period)
        reached = result(DRIFT) / result_of(yielding, "theta_y")
        # The drift of a wall that fails by yield is where that begins, and no capacity.
        kinds[DUCTILITY] = np.where(onset_drifts(outcome), np.inf, reached / assumed)
    if "l_c_slip_equilibrium" in outcome.results:
        provided = outcome.checks["Confinement"].capacity.values
        strain = _value(confinement.confined_strain, a_omega_wd=provided) / result("eps_ccu_slip_equilibrium")
        length = wall.core_length / result("l_c_slip_equilibrium")
        kinds[CONFINEMENT], modes = np.minimum(strain, length), np.where(length < strain, SHORT_CORE, FEW_HOOPS)
    return Margins(kinds, modes.astype(object), result(DRIFT), outcome)


def _value(equation: Equation, **values: Floats) -> Floats:
    return equation.on_arrays(*(values[name] for name in equation.symbols if name in values))
