"""The state of the panel at one drift: by vertical equilibrium, or from the strain field."""

from dataclasses import dataclass, replace
from typing import Protocol, Self

import numpy as np

from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask
from rcwall_sym.models.procedures.massone.angle import StrainField
from rcwall_sym.models.procedures.massone.kernel import Kernel, State

#: The stress, in MPa, that Eq. 1 may leave unbalanced.
TOLERANCE = 1e-9
_MOST_ITERATIONS = 60
_SECANT_STEPS_PER_BISECTION = 6
_LEAST_STIFFNESS = 1e-12


class Panel(Protocol):
    def at(self, drift: Floats, guess: Floats, reach: Floats, memory: Floats) -> tuple[Floats, Mask]:
        """The rows of a `State` whose strut strain is within `reach` of `guess`, or else NaN;
        and among those the walls that have no equilibrium there, however long one iterates."""

    def take(self, rows: Indices) -> Self: ...

    def traits(self) -> list[Floats]:
        """All that it knows of each wall."""


@dataclass(frozen=True)
class RotatingPanel:
    """The strains are prescribed, so nothing is solved and Eq. 1 does not hold."""

    kernel: Kernel
    inputs: Floats
    field: StrainField

    def at(self, drift: Floats, guess: Floats, reach: Floats, memory: Floats) -> tuple[Floats, Mask]:
        strains = self.field.at(drift)
        constants = self.kernel.constants(strains["alpha"], self.inputs)
        state = self.kernel.state(strains["eps_d"], drift, *memory, *constants)
        return np.array(state), np.zeros(len(drift), bool)

    def take(self, rows: Indices) -> Self:
        return replace(self, inputs=self.inputs.take(rows, 1), field=self.field.take(rows))

    def traits(self) -> list[Floats]:
        return [*self.inputs, *self.field.known.values(), self.field.double.astype(float)]


@dataclass(frozen=True)
class FixedPanel:
    """`stiffness` is the last slope found of the residual against the strut strain."""

    kernel: Kernel
    constants: Floats
    stiffness: Floats

    def take(self, rows: Indices) -> Self:
        return replace(self, constants=self.constants.take(rows, 1), stiffness=self.stiffness[rows])

    def traits(self) -> list[Floats]:
        return [*self.constants, self.stiffness]

    def at(self, drift: Floats, guess: Floats, reach: Floats, memory: Floats) -> tuple[Floats, Mask]:
        """Secant steps, kept within the bracket once there is one.

        Every step goes downhill on the residual's size if the panel is stable, so the root is
        the stable one next to `guess`, and never one on another branch.
        """
        count = len(drift)
        found, rootless = np.full((len(State._fields), count), np.nan), np.zeros(count, bool)
        rows, waiting = np.arange(count), np.ones(count, bool)
        given = [drift, *memory, *self.constants]
        strain, slope, ends = guess, self.stiffness, np.array([guess - reach, guess + reach])
        low, high = np.full(count, -np.inf), np.full(count, np.inf)
        before: tuple[Floats, Floats] | None = None
        for iteration in range(1, _MOST_ITERATIONS + 1):
            state = self.kernel.state(strain, *given)
            residual = state[-1]
            if before is not None:
                slope = (residual - before[1]) / (strain - before[0])
            if (done := waiting & (np.abs(residual) <= TOLERANCE)).any():
                new = np.flatnonzero(done)
                found[:, rows[new]] = [item[new] for item in state]
                self.stiffness[rows[new]] = slope[new]
                if not (waiting := waiting & ~done).any():
                    break
            low, high = np.where(residual < 0, strain, low), np.where(residual > 0, strain, high)
            before = strain, residual
            strain = strain - residual / np.maximum(slope, _LEAST_STIFFNESS)
            strays = (strain <= low) | (strain >= high)
            slow = iteration % _SECANT_STEPS_PER_BISECTION == 0
            bracketed = np.isfinite(middle := (low + high) / 2)
            strain = np.minimum(np.maximum(strain, ends[0]), ends[1])
            strain = np.where(bracketed & (strays | slow), middle, strain)
            if (stuck := waiting & (strain == before[0])).any():
                rootless[rows[stuck & ~bracketed]] = True
                if not (waiting := waiting & ~stuck).any():
                    break
            if 2 * np.count_nonzero(waiting) < len(rows):
                keep = np.flatnonzero(waiting)
                given, ends = [item[keep] for item in given], ends[:, keep]
                rows, waiting, strain = rows[keep], waiting[keep], strain[keep]
                low, high, before = low[keep], high[keep], (before[0][keep], residual[keep])
        return found, rootless
