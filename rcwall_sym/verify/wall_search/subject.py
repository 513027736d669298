"""A model with its variants, as numbers per wall."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask
from rcwall_sym.core.trace import utilisation_of
from rcwall_sym.models.engine.code_procedure import VERDICT, CodeProcedure
from rcwall_sym.models.engine.outcome import FAILS, UNCHECKED, Outcome
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.model import Model
from rcwall_sym.models.notices import NO_VALUE, Column
from rcwall_sym.verify.cases.wall_moves import valid_rows
from rcwall_sym.verify.wall_search.key_ranges import is_own

#: The results of our models that are strengths or deformation capacities. Those of a code or a chain have a role.
CAPACITIES = {
    *("strength", "strength_1", "strength_2", "shear_strength", "residual_strength", "c", "M_u", "M_u_1", "M_u_2"),
    *("diagonal_tension", "web_crushing", "sliding", "shear_resistance", "shear_resistance_2004"),
    *("V_R_SC_0", "V_R_SLS_0", "V_R_ST_0", "V_R_squat_0", "V_open", "V_Rd2", "V_Rd3", "V_fl", "V_ufl", "V_usl"),
    *("peak_force", "peak_stress", "clamped_stress", "eps_so_max", "mu_eps_max", "phi_u", "a"),
    *("theta_u", "theta_u_1", "theta_u_2", "drift_at_failure", "drift_at_failure_1", "drift_at_failure_2"),
    *("drift_at_yield", "delta_u", "Delta_loss", "Delta_first_loss"),
    *("ductility_at_failure", "mu_delta", "mu_delta_without_sliding"),
}
#: Results that belong to one point of a curve. They are good only to one of its steps, so they
#: set off no search: the force at that point does.
AT_A_POINT = {
    *("Delta_peak", "Delta_end", "alpha", "slip_at_peak", "end_slip"),
    *("crack_width_at_peak", "bar_stress_at_peak", "concrete_share", "steel_share"),
}


@dataclass(frozen=True)
class Quantity:
    """A numeric result, or one side of the check `check`."""

    name: str
    label: str
    unit: str
    display: str | None
    check: str | None = None
    #: That which a code or a chain gives it.
    role: str = ""

    @property
    def is_capacity(self) -> bool:
        """A strength or a deformation capacity, by its role, or else by its name."""
        return self.role == "resistance" if self.role else self.name in CAPACITIES


@dataclass
class Numbers:
    """A value per wall, and NaN where there is none.

    `fails` is 1 for a check that fails, 0 for one that passes or does not apply, and NaN for one
    that is left unmade. Under `VERDICT` it has the same for a code's whole check.
    `refusals` has, for each reason, the valid walls that the model skips.
    `undefined` has those for which an equation of the user's own has no value.
    """

    values: dict[str, Floats]
    fails: dict[str, Floats]
    active: Mask
    refusals: dict[str, Mask]
    inputs: set[str]
    undefined: Mask
    equations: tuple[Equation, ...] = ()

    def __getitem__(self, name: str) -> Floats:
        return self.values.get(name, np.full(len(self.active), np.nan))

    def result(self, name: str) -> Floats:
        """The label of a check stands for its utilisation. An infinite one is a large number, so that it counts."""
        return self[name] if name in self.values else np.minimum(utilisation(self, name), 1e9)

    def take(self, rows: Indices) -> "Numbers":
        values, fails = ({name: column[rows] for name, column in own.items()} for own in (self.values, self.fails))
        refusals = {reason: mask[rows] for reason, mask in self.refusals.items()}
        return Numbers(values, fails, self.active[rows], refusals, self.inputs, self.undefined[rows], self.equations)

    def joined(self, other: "Numbers") -> "Numbers":
        def columns(part: str, blank: Any) -> dict[str, Any]:
            sides = [(getattr(side, part), np.full(len(side.active), blank)) for side in (self, other)]
            return {name: np.hstack([own.get(name, gap) for own, gap in sides]) for name in sides[0][0] | sides[1][0]}

        active, undefined = np.append(self.active, other.active), np.append(self.undefined, other.undefined)
        values, fails, refusals = columns("values", np.nan), columns("fails", 0.0), columns("refusals", False)
        return Numbers(values, fails, active, refusals, self.inputs | other.inputs, undefined, self.equations)


@dataclass(frozen=True)
class Subject:
    model: Model[Any]
    variants: tuple[Equation, ...] = ()
    #: All that the model has given so far, by name.
    quantities: dict[str, Quantity] = field(default_factory=dict, compare=False)

    @property
    def code(self) -> Any:
        """The `Code` whose clauses the model holds walls to, or None."""
        return self.model.procedure.code if isinstance(self.model.procedure, CodeProcedure) else None

    def numbers(self, walls: Walls) -> Numbers:
        return self.numbers_of(walls, True)

    def numbers_of(self, walls: Walls, wanted: Mask | bool) -> Numbers:
        valid = valid_rows(walls) & wanted
        rows = np.flatnonzero(valid)

        def spread(values: Any, blank: Any = np.nan) -> Any:
            full = np.full(len(walls), blank)
            full[rows] = values
            return full

        if not rows.size:
            return Numbers({}, {}, valid, {}, set(), valid)
        outcome = self.model(walls.take(rows), variants=self.variants)
        active, undefined = spread(outcome.active, False), np.zeros(len(walls), bool)
        found = Numbers({}, {}, active, {}, outcome.inputs, undefined, tuple(outcome.equations.values()))
        for quantity, column in columns_of(outcome):
            self.quantities.setdefault(quantity.name, quantity)
            found.values[quantity.name] = spread(np.where(outcome.active, column.values, np.nan))
        for label, check in outcome.checks.items():
            is_known = outcome.active & (check.status != UNCHECKED)
            found.fails[label] = spread(np.where(is_known, check.status == FAILS, np.nan))
        if VERDICT in outcome.results:
            verdicts = np.where(outcome.active, outcome.values(VERDICT), "")
            found.fails[VERDICT] = spread(np.select([verdicts == "fails", verdicts == "passes"], [1.0, 0.0], np.nan))
        own = [equation.id for equation in found.equations if is_own(equation)] if outcome.skips else []
        for notice in outcome.skips:
            found.refusals.setdefault(notice.template, np.zeros(len(walls), bool))[rows[notice.rows]] = True
            if notice.id == NO_VALUE and notice.subjects[0] in own:
                undefined[rows[notice.rows]] = True
        return found


def sides_of(label: str) -> tuple[str, str]:
    return f"{label}, demand", f"{label}, capacity"


def utilisation(numbers: Numbers, label: str) -> Floats:
    return utilisation_of(*(numbers[side] for side in sides_of(label)))


def columns_of(outcome: Outcome) -> Iterator[tuple[Quantity, Column]]:
    for name, result in outcome.results.items():
        if (column := result.column).unit is not None:
            yield Quantity(name, result.label, column.unit, column.display, role=result.role), column
    for label, check in outcome.checks.items():
        for name, column in zip(sides_of(label), (check.demand, check.capacity), strict=True):
            yield Quantity(name, name, column.unit or "", column.display, label), column
