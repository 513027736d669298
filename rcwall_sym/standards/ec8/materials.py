"""Design strengths, and the materials and factors that the code allows."""

from rcwall_sym import Clause, Evidence, Term
from rcwall_sym.equations.ec2 import materials
from rcwall_sym.equations.ec8 import detailing
from rcwall_sym.standards.ec8.sources import EC2, read_in


def _design_stress(name: str, bars: str, f_yk: str) -> Term:
    return Term(name, f"Design yield stress of the {bars}", materials.steel_strength, inputs={"f_yk": f_yk})


def _of_all_bars(extreme: str, vertical: str) -> str:
    keys = ("f_yh", "f_y_hoop", "f_y_diagonal")
    others = (f"Piecewise(({key}, given({key})), ({vertical}, True))" for key in keys)
    return f"{extreme}({vertical}, {', '.join(others)})"


TERMS = [
    Term("high", "the ductility class is high", 'ductility_class == "DCH"', quiet=True),
    Term("ductile", "the ductility class is medium or high", 'ductility_class != "DCL"', quiet=True),
    Term("yields", "the combination is one of capacity design", 'ductile and load_kind == "seismic"', quiet=True),
    Term("yields_high", "it is one of capacity design for DCH", "high and yields", quiet=True),
    Term(
        "f_cd",
        "Design strength of the concrete",
        materials.concrete_strength,
        assumes="For the checks, f_c and the yield stresses are read as characteristic values.",
    ),
    _design_stress("f_yd_v", "vertical web steel", "web_steel_stress"),
    _design_stress("f_yd_h", "horizontal web steel", "f_yh"),
    _design_stress("f_yd_L", "end steel", "tension_steel_stress"),
    _design_stress("f_yd_w", "hoops", "f_y_hoop"),
    _design_stress("f_yd_i", "diagonal bars", "f_y_diagonal"),
    Term("eps_uk_min", "", detailing.least_steel_strain),
    Term(
        "eps_uk",
        "Strain that the steel's class reaches",
        {'steel_class == "A"': "0.025", 'steel_class == "B"': "0.05", "True": "0.075"},
        unit="%",
        reference=f"{EC2}, Table C.1",
    ),
    Term("f_yk_min", "Least yield stress", _of_all_bars("Min", "weakest_bar_stress"), quiet=True),
    Term("f_yk_max", "Greatest yield stress", _of_all_bars("Max", "strongest_bar_stress"), quiet=True),
    Term("f_yk_low", "", materials.covered_stress, inputs={"f_yk": "f_yk_min"}, quiet=True),
    Term("f_yk_high", "", materials.covered_stress, inputs={"f_yk": "f_yk_max"}, quiet=True),
    Term(
        "is_covered", "the rules cover every yield stress", "f_yk_min == f_yk_low and f_yk_max == f_yk_high", quiet=True
    ),
    Term("f_ck_min", "", detailing.least_concrete),
    Term(
        "alpha_u",
        "Overstrength of the structure: as given, else the greatest that needs no pushover analysis",
        {"given(alpha_u_ratio)": "alpha_u_ratio", "True": "1.3"},
        tex=r"\alpha_u/\alpha_1",
    ),
    Term(
        "q_max",
        "Greatest behaviour factor of any structural system",
        {"high": "4.5*alpha_u", "ductile": "3*alpha_u", "True": "1.5"},
        reference="EN 1998-1:2004, Table 5.1",
    ),
]

# The ends of the keys' usual ranges. For gamma_c that is the factor for accidents.
_UNHEARD_OF = {
    "gamma_c": "< 1.2",
    "cot_theta_max": "> 3",
    "C_Rd_c": "> 0.2",
    "k_1": "> 0.16",
    "nu_1": "> 0.9",
    "v_min": "> 1.5*MPa",
}
_NOT_ALLOWED = {
    **{
        f"given({key}) and {key} {limit}": f"{key} = {{{key}}} is past the range of national values"
        for key, limit in _UNHEARD_OF.items()
    },
    'load_kind != "seismic" and (gamma_c <= 1.2 or gamma_s <= 1)': "gamma_c = {gamma_c} and gamma_s = {gamma_s} are "
    "factors for accidents, not for gravity or wind: check those combinations apart",
}
_BEYOND = "the rules of EN 1992-1-1 hold for 400 to 600 MPa, and a yield stress is "

CLAUSES = [
    Clause(
        "Steel class",
        "5.5.1.1(3)",
        "eps_uk >= eps_uk_min",
        rests_on="steel_class",
        in_doubt={"steel_is_under_its_class": "eps_su or f_u_ratio is less than steel_class guarantees"},
        evidence=read_in(detailing.least_steel_strain),
    ),
    Clause(
        "Grade of the steel",
        materials.covered_stress.reference,
        "is_covered",
        unchecked={"f_yk_min != f_yk_low": _BEYOND + "{f_yk_min}", "f_yk_max != f_yk_high": _BEYOND + "{f_yk_max}"},
        remark="The yield stresses, {f_yk_min} to {f_yk_max}, are among those that the rules cover.",
        evidence=read_in(materials.covered_stress),
    ),
    Clause(
        "Behaviour factor",
        "EN 1998-1:2004, Table 5.1",
        "behaviour_factor <= q_max",
        kinds="seismic",
        applies={'load_kind == "seismic"': "for earthquakes only"},
        excused={"ductile and not given(alpha_u_ratio)": "it is over {q_max}: give the alpha_u_ratio that allows it"},
        evidence=read_in("two open programs that restate Table 5.1, and the design guide of civilstrcalc.com"),
    ),
    Clause(
        "National values",
        f"{EC2}, 2.4.2.4 and 6.2",
        None,
        applies={" or ".join(f"({case})" for case in _NOT_ALLOWED): "none is out of the ordinary"},
        unchecked=_NOT_ALLOWED,
        evidence=Evidence("ours", "no pass rests on a factor that the code does not allow"),
    ),
    Clause("Concrete class", "5.5.1.1(1)", "f_ck >= f_ck_min", evidence=read_in(detailing.least_concrete)),
]
