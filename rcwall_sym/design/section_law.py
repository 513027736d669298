"""A code's assumptions for bending with axial load, and the quantities that section analysis then gives."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError, excerpt
from rcwall_sym.core.numeric.arrays import Floats, Indices
from rcwall_sym.core.units import working_factor
from rcwall_sym.design import biaxial, interaction
from rcwall_sym.design.declaration import Computed
from rcwall_sym.design.evaluation import Inputs
from rcwall_sym.design.scope import cases
from rcwall_sym.design.symbols import plain
from rcwall_sym.models.section import Law

#: The start of each name, in the order of `interaction.Resistance`.
_OUTPUTS = (
    ("M", "N*mm", "Moment resistance"),
    ("x", "mm", "Depth of the neutral axis"),
    ("P", "N", "Axial force before any reduction"),
    ("M_most", "N*mm", "Greatest reduced moment at this load"),
    ("N_limit", "N", "Axial load that leaves no resistance to bending"),
    ("P_balanced", "N", "Axial force at which the last bar yields"),
    ("M_least", "N*mm", "Least reduced moment with which this tension is carried"),
)
#: The share of an end's width that counts.
_SHARE = (
    "Piecewise((1, not {end}_is_enlarged or {end}_overhang <= ({most})), "
    "(1 - (1 - thickness/{end}_width)*(1 - ({most})/{end}_overhang), True))"
)
_CUT = "An overhang of {widest_overhang} is wider than may count: it is cut down, and its bars in proportion."
_ANY = "any"


def SectionLaw(
    suffix: str,
    concrete: Equation,
    inputs: Mapping[str, str],
    *,
    crushing_strain: str,
    steel_factor: str = "1",
    axial_load: str = "load_N",
    net: bool = False,
    reduction: str = "",
    greatest_load: str = "",
    overhang: str = "",
    M: str = "M_Ed",
    M_out: str = "load_M_out",
    drawn: bool = True,
    **provisos: Any,
) -> Computed:
    """Plane sections with the edge at `crushing_strain`, and steel that does not harden, at each axial load.

    concrete: the stress as an equation of the strain `eps`. `inputs` has a formula for each other input.
    steel_factor: the factor on every yield stress, such as "1/gamma_s".
    net: whether the bars displace concrete.
    reduction: the name of a term, such as ACI's φ, by which the diagram is reduced before it is read. It may use
        this law's own `x`, `P` and `P_balanced`.
    greatest_load: where the drawn diagram is cut off. `drawn` puts that diagram and the equilibrium in the note.
    overhang: how far a flange counts on each side of a web, such as "height/4". Its bars count in proportion.
    M, M_out: the design moments for bending about both axes, with any envelope, eccentricity or second-order part.

    With the suffix "Rd" it gives `M_Rd`, before any reduction and zero if the section cannot carry its load;
    `x_Rd`, the neutral axis; `P_Rd`, the unreduced load; `M_most_Rd`, which exceeds the reduced moment only where
    the reduced diagram folds; `P_balanced_Rd`; and, only for a load that is not carried, `N_limit_Rd`.
    `M_other_Rd` is the moment with the other end compressed, under the same load.
    Under tension, unlike ends may need a moment of `M_least_Rd` to carry the load. Below that, `M_Rd` is zero.
    Since a moment of zero is within a resistance of zero, a clause must also ask that `M_Rd > 0`.

    Out of plane it gives `M_out_Rd`, the reduced strength with no moment in plane, and `biaxial_Rd`, the utilisation
    under `M` and `M_out` together. A combination that cannot govern its level gets an upper bound on that.

    >>> from rcwall_sym import catalog
    >>> law = catalog["section.concrete_parabola_rectangle"]
    >>> SectionLaw("Rd", law, {"f_c": "f_c/gamma_c", "eps_c2": "0.002"}, crushing_strain="0.0035").names[:2]
    ['M_Rd', 'x_Rd']
    """
    if not isinstance(concrete, Equation) or "eps" not in concrete.symbols:
        raise InputError(f"the concrete's law is {excerpt(concrete)}: expected an Equation of the strain eps")
    if inputs.keys() != (wanted := concrete.symbols.keys() - {"eps"}):
        raise InputError(f"{concrete.id} takes {', '.join(sorted(wanted))}: expected a formula for each, and no more")
    symbols = [plain(f"{name}_{suffix}", meaning, unit) for name, unit, meaning in _OUTPUTS]
    fixed = {f"concrete {name}": (text, concrete.symbols[name].unit) for name, text in inputs.items()}
    fixed |= {"strain": (crushing_strain, ""), "factor": (steel_factor, ""), "E_s": ("E_s", "MPa")}
    fixed |= {"overhang": (overhang, "mm")} if overhang else {}
    common, basis = fixed | {"N": (axial_load, "N")}, partial(_basis, suffix, concrete, net, bool(reduction))

    def computed(outputs: Any, work: Callable[..., Any], own: Mapping[str, tuple[str, str]], **more: Any) -> Computed:
        takes = common | dict(own)
        return Computed(
            outputs,
            lambda at: work(at, basis(at)),
            {name: text for name, (text, _) in takes.items()},
            units={name: unit for name, (_, unit) in takes.items() if unit != _ANY},
            fixed=list(fixed),
            loads=True,
            tries=reduction,
            **more,
        )

    in_plane = {"M_R": (f"M_{suffix}", "N*mm"), "M_least": (f"M_least_{suffix}", "N*mm")}
    in_plane["bars"] = ("bars_are_placed_across", _ANY)
    moments = {"M": (f"Abs({M})", "N*mm"), "M_out": (M_out, "N*mm")} | (
        {"reduction": (reduction, "")} if reduction else {}
    )
    whole = {f"widest_overhang > ({overhang})": "has a flange that is wider than may count"} if overhang else {}
    further = [
        computed(
            plain(f"M_out_{suffix}", "Moment resistance out of plane", "N*mm"),
            biaxial.strength_out_of_plane,
            in_plane,
            tries_as=symbols[0].name,
        ),
        computed(
            plain(f"biaxial_{suffix}", "Utilisation in bending about both axes", ""),
            biaxial.utilisation,
            in_plane | moments,
            tries_as=symbols[0].name,
            unchecked={f"M_{suffix} == 0": "the section does not carry its axial load, even in plane", **whole},
        ),
    ]
    own_ends = {end: (_SHARE.format(end=end, most=overhang), "") for end in ("end", "other_end") if overhang}
    other = plain(f"M_other_{suffix}", "Moment resistance with the other end compressed", "N*mm")
    takes = own_ends | {"M": moments["M"], "M_R": in_plane["M_R"]}
    further.append(computed(other, interaction.resistance_of_other_end, takes, tries_as=symbols[0].name))
    own = {"cap": (greatest_load, "N")} if greatest_load else {}
    own |= own_ends
    if overhang:
        said = dict(cases(provisos.get("assumes", ""), "a sentence"))
        provisos["assumes"] = {f"widest_overhang > ({overhang})": _CUT, **said}
    provisos["unchecked"] = {"steel_area == 0": "has no vertical steel", **provisos.get("unchecked", {})}
    return computed(symbols, partial(_in_plane, drawn), own, further=further, **provisos)


def _basis(suffix: str, concrete: Equation, net: bool, is_reduced: bool, at: Inputs) -> interaction.Basis:
    inputs: dict[str, Any] = {
        n: at[f"concrete {n}"] / working_factor(s.unit) for n, s in concrete.symbols.items() if n != "eps"
    }
    working = concrete.in_units_of({}, concrete.result.in_unit("MPa"))
    law = Law.of(at.run.equation(working), **inputs)

    def reduction(x: Floats, P: Floats, balanced: Floats, rows: Indices) -> Floats:
        own = {f"x_{suffix}": np.minimum(x, 1e12), f"P_{suffix}": P, f"P_balanced_{suffix}": balanced}
        return np.broadcast_to(at.trial(own, rows), np.shape(P))

    return interaction.Basis.of(at, law, net=net, reduction=reduction if is_reduced else None)


def _in_plane(drawn: bool, at: Inputs, basis: interaction.Basis) -> list[Floats]:
    found = interaction.resistance(at, basis, shown=drawn)
    return [found.M, found.x, found.P, found.most, found.greatest_load, found.balanced, found.least]
