"""Axial load, and bending in the plane of the wall."""

from typing import Any

from rcwall_sym import Clause, Result, SectionLaw, Term
from rcwall_sym.equations.ec2 import materials
from rcwall_sym.equations.ec8 import detailing, ductility
from rcwall_sym.equations.ec8.symbols import RPA
from rcwall_sym.equations.section.materials import concrete_parabola_rectangle
from rcwall_sym.standards.ec8.sizes import A_COLUMN, AT_THE_BASE
from rcwall_sym.standards.ec8.sources import EC2, read_in

_DESIGN: dict[str, Any] = {"steel_factor": "1/gamma_s", "axial_load": "N_Ed", "overhang": "a_f_counted"}
_DESIGN |= {"M": "M_d", "M_out": "M_out_d"}


def by_concrete(name: str, meaning: str, **provisos: Any) -> Term:
    """A result of whichever law the concrete follows."""
    return Term(f"{name}_Rd", meaning, {"f_ck <= 50*MPa": f"{name}_ordinary", "True": f"{name}_strong"}, **provisos)


_FLANGE = [
    Term("l_f_max", "", detailing.flange_width, inputs={"b_w": "thickness", "h_w": "Max(h_w - level_bottom, 100*mm)"}),
    Term("a_f_max", "Greatest effective overhang", "(l_f_max - thickness)/2"),
    # The base counts all that is given: capacity design must not rest on a section that is cut down.
    Term(
        "a_f_counted",
        "Overhang that counts",
        {"not is_lowest_level and widest_overhang > 0": "a_f_max", "True": "widest_overhang + thickness"},
        quiet=True,
    ),
]

_RESISTANCE = [
    Term("eps_c2", "", materials.peak_strain),
    Term("n", "", materials.parabola_exponent),
    Term("eps_cu2", "", materials.ultimate_strain),
    SectionLaw(
        "ordinary",
        concrete_parabola_rectangle,
        {"f_c": "f_cd", "eps_c2": "0.002"},
        crushing_strain="0.0035",
        unchecked={"f_ck < 12*MPa": "EN 1992-1-1 gives no law for concrete under C12/15"},
        **_DESIGN,
    ),
    SectionLaw(
        "strong",
        materials.strong_concrete_stress,
        {"f_cd": "f_cd", "eps_c2": "eps_c2", "n": "n"},
        crushing_strain="eps_cu2",
        unchecked={"f_ck > 90*MPa": "EN 1992-1-1 gives no law for concrete above C90/105"},
        **_DESIGN,
    ),
    by_concrete(
        "M",
        "Moment resistance",
        remark={
            "True": "Section analysis takes the parabola-rectangle law, and steel that does not harden.",
            "M_Rd > 0": "At N_Ed = {N_Ed} the neutral axis depth is {x_Rd}, and M_Rd = {M_Rd}.",
        },
        warns={
            "M_Rd == 0 and M_least_Rd == 0": "At design strengths the section cannot carry its axial load, {N_Ed}: "
            "{N_limit_Rd} uses up its resistance to bending."
        },
    ),
    by_concrete("M_other", "Moment resistance with the other end compressed, as at the base"),
    by_concrete("x", "Depth of the neutral axis"),
    by_concrete("N_limit", "Axial load that leaves no resistance to bending"),
    by_concrete("M_least", "Least moment with which the tension is carried"),
    Term("carries_its_load", "the section carries its axial load", "M_Rd > 0", quiet=True),
]

_ENVELOPE = [
    Term(
        "y",
        "Height above the base",
        {"is_lowest_level and not known(load_height)": "storey_height", "True": "load_height"},
        quiet=True,
    ),
    Term(
        "is_enveloped",
        "the envelopes apply",
        "yields and not is_at_base and not is_low",
        quiet=True,
        needs={"height": "yields and not is_at_base"},
    ),
    Term("M_base", "Moment of this combination at the base", "at_base(M_Ed)"),
    Term("M_max", "Its greatest moment over the height", "greatest_in_combination(M_Ed)"),
    Term(
        "M_over",
        "The most by which it passes a straight line from there to zero at the top",
        "greatest_in_combination(M_Ed - M_base*(1 - y/h_w))",
    ),
    Term(
        "a_l",
        "Tension shift",
        {"high": "Max(l_base, h_cr)", "True": "Max(l_base/tan(theta), h_cr)"},
        reference="5.4.2.4(5)",
        assumes="Sources differ on the tension shift of the moment envelope. It is the greater of l_w·cot θ and h_cr.",
    ),
    Term(
        "M_env",
        "Envelope of the moment",
        {"is_enveloped": "Min(M_base*(1 - Max(y - a_l, 0*mm)/h_w) + M_over, M_max)", "True": "M_Ed"},
        reference="5.4.2.4(5)",
    ),
    Term(
        "other_end_governs",
        "the envelope, which keeps the base's sign, compresses the other end, and that is the weaker",
        "moment_has_turned and is_enveloped and M_other_Rd < M_Rd",
        quiet=True,
    ),
    Term("e_0", "Least eccentricity in plane", "Max(l_w/30, 20*mm)", reference=f"{EC2}, 6.1(4)", quiet=True),
    Term(
        "M_d",
        "Design moment",
        {"M_env >= N_Ed*e_0": "M_env", "True": "N_Ed*e_0"},
        reference=f"{EC2}, 6.1(4)",
        remark={"M_d > M_env": "The least eccentricity, {e_0}, governs."},
    ),
]

TERMS = [
    Term("nu_Ed", "", ductility.axial_load_ratio, inputs={"N_Ed": "Max(load_N, 0)", "A_c": "gross_area"}),
    Term("nu_max", "", ductility.greatest_axial_load),
    *_FLANGE,
    *_RESISTANCE,
    *_ENVELOPE,
]

CLAUSES = [
    Clause(
        "Axial load ratio",
        "5.5.3.4.1(2)",
        "nu_Ed <= nu_max",
        kinds="seismic",
        excused=A_COLUMN,
        evidence=read_in(ductility.greatest_axial_load),
    ),
    Clause(
        "Bending",
        f"{EC2}, 6.1",
        {
            "other_end_governs": "M_d <= M_other_Rd",
            "carries_its_load": "M_d <= M_Rd",
            "M_least_Rd > 0": "M_least_Rd <= M_Ed",
            "given(M_Ed) and M_Ed > 0": "M_Ed <= M_Rd",
            # A moment that is zero or not given must not let an overloaded wall pass.
            "True": "carries_its_load",
        },
        evidence=read_in(materials.strong_concrete_stress, f"for the envelope, the manual of ProtaStructure and {RPA}"),
    ),
    Clause(
        "Effective flange width",
        detailing.flange_width.reference,
        "widest_overhang <= a_f_max",
        applies=AT_THE_BASE | {"widest_overhang > 0": "the section has no flange"},
        assumes="A flange stands out no more than halfway to the next web.",
        unchecked={
            "widest_overhang > a_f_max": "a flange stands out by {widest_overhang}, but only {a_f_max} may count: give "
            "its effective width"
        },
        evidence=read_in(detailing.flange_width),
    ),
]

RESULTS = [Result("moment_resistance", "M_Rd", "resistance", at="Bending")]
