"""Faults planted at random in the equations of a model.

`python -m tests.verify.audit.procedures.faults 40` prints how many of them the audit finds.
"""

import sys
from itertools import count, islice
from typing import NamedTuple

import numpy as np

from rcwall_sym import Equation, all_models
from rcwall_sym.api.audit_of_models import audit_model
from rcwall_sym.core.units import scale_exponent
from rcwall_sym.verify.audit.procedures.traced import Traced
from rcwall_sym.verify.audit.roles import is_resistance, should_strengthen
from rcwall_sym.verify.cases.wall_moves import real_walls
from rcwall_sym.verify.wall_search.editions import by_edition
from rcwall_sym.verify.wall_search.population import Population, effort_for
from rcwall_sym.verify.wall_search.subject import Subject

MODELS = ("grammatikou", "ec8", "ec8_3", "salonikios", "rcwall", "aci318", "asce43", "gulec")
FALLS = {"weakens", "less deformation", "verdict worsens"}
#: For each fault, the factor on the formula and the kinds of finding that show it. `r` is an input over its median.
FAULTS = {
    "step": ("Piecewise((1, {r} < 1.07), (0.92, True))", {"jump"}),
    "reversal": ("Min(1, 1.1/{r})**2.5", FALLS),
    "dip": ("(1 - 0.3*exp(-(({r} - 1.05)/0.06)**2))", FALLS),
    "size effect": ("{r}**-0.1", {"size effect"}),
}


class Fault(NamedTuple):
    model: str
    kind: str
    variant: Equation

    def is_found(self):
        """With the right kind, and the variant named as its cause."""
        starts = [None]
        # The faults lie in mean strengths too, which may not reach the walls that a code designs.
        if (subject := Subject(all_models()[self.model])).code:
            walls = Population.ordinary(subject, effort_for(subject).walls).walls
            # An audit is of one edition, and the fault may lie in any.
            starts = [walls.take(rows) for rows in by_edition(subject.code, walls).values()]
        findings = (f for walls in starts for f in audit_model(self.model, variants=self.variant, walls=walls).findings)
        return any(
            f.kind in FAULTS[self.kind][1] and self.variant.id in f.cause and f.origin == "yours" for f in findings
        )


def planted(seed):
    """None where the fault changes no capacity of the model by 2 %, or the model has no place for it."""
    random = np.random.default_rng(seed)
    model, kind = MODELS[seed % len(MODELS)], random.choice(list(FAULTS))
    subject, walls = Subject(all_models()[model]), real_walls(model, 40, seed=seed + 1)
    before = subject.numbers(walls)
    steps = [step for row in np.flatnonzero(before.active)[:5] for step in Traced(subject, walls[row]).steps]
    places = {}
    for step in (step for step in steps if is_resistance(step.equation)):
        for name, symbol in step.equation.symbols.items():
            fits = (
                scale_exponent(symbol.unit) == 1 if kind == "size effect" else should_strengthen(step.equation, symbol)
            )
            if fits and step.inputs[name] > 0:
                places.setdefault((step.equation, name), []).append(step.inputs[name])
    if not places:
        return None
    (equation, name), values = list(places.items())[random.integers(len(places))]
    unit = equation.symbols[name].unit
    unit = "*newton" if unit == "N" else f"*{unit}" if unit else ""
    factor = FAULTS[kind][0].format(r=f"(Max({name}/({np.median(values):.3g}{unit}), 0.01))")
    variant = equation.variant("planted.fault", f"({equation.written})*{factor}")
    after = Subject(subject.model, (variant,)).numbers(walls)
    with np.errstate(all="ignore"):
        changes = (abs(after[n] / before[n] - 1) > 0.02 for n, q in subject.quantities.items() if q.is_capacity)
        return Fault(model, str(kind), variant) if any(map(np.any, changes)) else None


def faults(number):
    return islice(filter(None, map(planted, count())), number)


if __name__ == "__main__":
    found = []
    for fault in faults(int(sys.argv[1])):
        found.append(fault.is_found())
        print("found " if found[-1] else "MISSED", fault.model, fault.kind, fault.variant.parent.id, flush=True)
    print(f"{sum(found)} of {len(found)}")
