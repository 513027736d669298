"""5.4.3.4.2: the confined ends."""

from rcwall_sym import Clause, Result, Term
from rcwall_sym.equations.ec8 import ductility
from rcwall_sym.equations.ec8.symbols import CIVENGINE, RPA
from rcwall_sym.equations.grammatikou.ultimate import held_bar_spacings
from rcwall_sym.equations.section.materials import steel_yield_strain
from rcwall_sym.standards.ec8.sizes import IN_CRITICAL_REGION
from rcwall_sym.standards.ec8.sources import GUIDE, read_in

_PLAIN = {"b_o": "core_width", "b_w": "Max(thickness, core_width)"}
# More hoops than required call for a longer core, but never for more than x_u.
_UNKNOWN_HOOPS = "not is_waived and not known(a_omega) and core_length < x_u"
_REQUIRED = {"is_rectangular": ductility.required_confinement, "True": ductility.flanged_confinement}


def _effectiveness(name: str, meaning: str, b_o: str, h_o: str, squares: str) -> Term:
    """Where the arches between hoops or bars meet, nothing is confined."""
    confines = f"Max(hoop_spacing/(2*Min({b_o}, {h_o})), {squares}/(6*{b_o}*{h_o})) <= 1"
    return Term(
        name,
        meaning,
        {confines: ductility.effectiveness, "True": "0"},
        inputs={"s_h": "hoop_spacing", "sum_b_i2": squares, "b_o": b_o, "h_o": h_o},
        warns={
            f"not ({confines})": "The hoops or the held bars are too far apart to confine the core: their "
            "effectiveness is taken as 0."
        },
    )


_DEMAND = [
    Term("N_max", "The greatest axial load", "greatest(N_Ed)"),
    Term(
        "N_u",
        "Axial load at ultimate curvature",
        # Where the ends are alike, the combination with the greatest load stands for both.
        {"ends_differ": "Max(N_max, 0)", "True": "Max(N_Ed, 0)"},
        quiet=True,
        unchecked={"steel_area == 0": "has no vertical steel"},
    ),
    Term("nu_d", "", ductility.axial_load_ratio, inputs={"N_Ed": "N_u", "A_c": "gross_area"}),
    Term("omega_v", "", ductility.web_steel_ratio, inputs={"rho_v": "web_ratio", "f_sy": "f_yd_v", "f_c": "f_cd"}),
    Term(
        "h_full",
        "Length over which the core has its full width",
        {"core_is_t": "Max(boundary_length - t_core_cover, 30*mm)", "True": "core_length"},
        quiet=True,
        remark={"core_is_t": "The core is a T, and has its full width over {h_full} only."},
    ),
    Term(
        "F_sv",
        "Pull of the web's bars, and of the tension end's over the other's",
        "(web_steel_force + Max(steel_force - web_steel_force - 2*end_steel_force, 0))/gamma_s",
        quiet=True,
    ),
    Term(
        "x_plain",
        "",
        ductility.neutral_axis,
        inputs=_PLAIN,
        unchecked={"nu_d >= 1": "the axial load exceeds the design strength of the concrete"},
    ),
    Term(
        "x_u",
        "Neutral axis depth at ultimate curvature",
        {"is_rectangular": "x_plain", "True": ductility.flanged_neutral_axis},
        inputs={
            "N_Ed": "N_u",
            "b_o": "all_cores_width",
            "h_o": "h_full",
            "b_w": "Piecewise((Min(web_width, stem_core_width), has_stem), (web_width, True))",
        },
        warns={
            "end_width != thickness and Abs(end_width - thickness) <= thickness/4": (
                "An end is nearly as wide as the web. Past a difference of 2 %, a limit of this package's own, the "
                "section no longer counts as rectangular and x_u jumps: try a boundary_width on its other side too.",
                "limit of enlarged ends",
            )
        },
    ),
    Term(
        "q_spare",
        "",
        {"M_Rd > 0 and given(M_Ed)": ductility.wall_behaviour_factor, "True": "behaviour_factor"},
        inputs={"q_0": "behaviour_factor"},
        assumes="behaviour_factor is read as the basic value q_0.",
    ),
    Term("q", "The greatest q_0·M_Ed/M_Rd", "greatest_at_base(q_spare)"),
    Term(
        "mu_phi_C",
        "",
        {"period >= T_C": ductility.ductility_long_period, "True": ductility.ductility_short_period},
        inputs={"T_1": "period"},
        tex=r"\mu_\phi",
    ),
    Term(
        "mu_phi",
        "Curvature ductility required",
        {'steel_class == "C"': "mu_phi_C", "True": ductility.ductility_class_b},
        inputs={"mu_phi": "mu_phi_C"},
    ),
    Term("eps_sy", "", steel_yield_strain, inputs={"f_y": "f_yd_L"}),
    Term("a_omega_0", "", _REQUIRED, inputs=_PLAIN, unchecked={"x_u < 0": "has no compression zone"}),
    Term("a_omega_req", "Confinement a·ω_wd required", "Max(a_omega_0, 0)", quiet=True),
    Term("mu_phi_B", "", ductility.ductility_class_b, inputs={"mu_phi": "mu_phi"}, quiet=True),
    Term("a_omega_B", "", _REQUIRED, inputs=_PLAIN | {"mu_phi": "mu_phi_B"}, quiet=True),
]

_HOOPS = [
    Term(
        "omega_wd",
        "Mechanical ratio of the hoops",
        {"given(omega_wd)": "omega_wd", "True": ductility.hoop_ratio},
        inputs={"rho_w": "hoop_volume_ratio", "f_yd": "f_yd_w"},
        needs=dict.fromkeys(
            ("hoops", "hoop_legs_along", "hoop_legs_across"), "not given(omega_wd) and not given(hoop_volume_ratio)"
        ),
        assumes={"given(omega_wd)": "omega_wd is read as the ratio at design strengths."},
    ),
    Term(
        "omega_stem", "Hoops of the stem", ductility.hoop_ratio, inputs={"rho_w": "stem_volume_ratio", "f_yd": "f_yd_w"}
    ),
    Term(
        "omega_least",
        "Mechanical ratio of the hoops",
        {"has_stem": "Min(omega_wd, omega_stem)", "True": "omega_wd"},
        tex=r"\omega_{wd}",
    ),
    Term(
        "sum_b_i2",
        "Squares of the distances between held bars",
        {"given(held_bar_squares)": "held_bar_squares", "True": held_bar_spacings},
        inputs={"b_i": "held_bar_spacing", "b_o": "end_core_width", "h_o": "end_core_length"},
    ),
    _effectiveness("alpha_drawn", "", "end_core_width", "end_core_length", "sum_b_i2"),
    _effectiveness(
        "alpha_stem", "Confinement effectiveness in the stem", "stem_core_width", "core_length", "stem_bar_squares"
    ),
    Term(
        "alpha",
        "Confinement effectiveness",
        {"known(confinement_effectiveness)": "confinement_effectiveness", "True": "alpha_drawn"},
        in_doubt={
            "given(held_bar_squares) and not core_is_undrawn_t and known(alpha_drawn) and alpha > 1.02*alpha_drawn": (
                "confinement_effectiveness is {alpha}, but the hoops give {alpha_drawn}: leave it out"
            )
        },
    ),
    Term(
        "a_omega",
        "Confinement that the hoops provide",
        {"has_stem": "Min(alpha*omega_wd, alpha_stem*omega_stem)", "True": "alpha*omega_wd"},
    ),
    Term("omega_min", "", ductility.least_hoops),
]

_LENGTH = [
    Term(
        "eps_ccu",
        "",
        ductility.confined_strain,
        inputs={"a_omega_wd": "Piecewise((a_omega, known(a_omega)), (a_omega_req, True))"},
    ),
    Term("l_c_strain", "", ductility.confined_length, inputs={"eps_cu": "0.0035"}),
    Term(
        "l_c_min",
        "",
        ductility.least_boundary_length,
        inputs={"b_w": "Max(thickness, end_least_side)"},
    ),
    Term("l_c_req", "Confined length required at each end", "Max(l_c_strain, l_c_min)"),
]

_WAIVERS = [
    Term("nu_most", "The greatest axial load ratio", "greatest_in_wall(nu_Ed, is_critical)"),
    Term(
        "has_low_load",
        "the axial load is low enough for the links of EN 1992-1-1",
        # The source speaks of one web. In a core, an earthquake across it loads one web more than the mean.
        'not high and webs == 1 and (nu_most <= 0.15 or (nu_most <= 0.2 and given(reduced_q) and reduced_q == "yes"))',
        reference="5.4.3.4.2(12)",
        quiet=True,
    ),
    Term(
        "is_confined",
        "the hoops meet the rules for ductility",
        "omega_least >= omega_min and hoop_spacing <= s_max and held_bar_spacing <= b_i_max "
        "and a_omega >= a_omega_req and core_length >= l_c_strain",
        quiet=True,
    ),
    Term(
        "shortfall",
        "Whether any hoops miss them",
        "greatest_in_wall(Piecewise((0, known(is_confined) and is_confined), (1, True)), is_critical)",
        quiet=True,
    ),
    # Hoops that do not need the waiver are shown to pass.
    Term("is_waived", "the waiver is taken", "has_low_load and shortfall > 0", quiet=True),
    Term(
        "may_be_waived",
        "the compression zone stays in a stout flange",
        "end_is_flange and l_web > 0 and x_u <= boundary_length",
        quiet=True,
    ),
]

_ABOVE = [
    Term("y_next", "Foot of the next storey", "least_in_wall(level_bottom, not is_critical)", quiet=True),
    # Levels that change the hoops say for themselves how far those of the base go.
    Term(
        "hoops_never_change",
        "every level has the hoops of the base",
        "least_in_wall(known(hoop_spacing) and hoop_spacing == base_hoop_spacing)",
        quiet=True,
    ),
    Term("a_omega_base", "Confinement required at the base", "greatest_at_base(a_omega_req)"),
]

TERMS = [*_DEMAND, *_HOOPS, *_LENGTH, *_WAIVERS, *_ABOVE]

CONFINED = IN_CRITICAL_REGION | {
    "not is_waived": "with ν_d at most {nu_most}, links by EN 1992-1-1 are enough (5.4.3.4.2(12))"
}
AT_A_FLANGE = {
    "known(may_be_waived) and may_be_waived": "the compression zone stays in a large flange, where a waiver that "
    "could not be read may apply"
}

CLAUSES = [
    Clause(
        "Confinement",
        ductility.required_confinement.reference,
        "a_omega >= a_omega_req",
        kinds="seismic",
        applies=CONFINED,
        rests_on={
            "axial_load": "True",
            "steel_class": "a_omega_B > a_omega",
            # Eq. 5.16 would take a T for the rectangle around it.
            "confinement_effectiveness": "core_is_undrawn_t",
        },
        excused=AT_A_FLANGE,
        evidence=read_in(ductility.required_confinement, f"for the waiver, {CIVENGINE}"),
    ),
    Clause(
        "Confined length",
        ductility.confined_length.reference,
        {
            "known(is_waived) and is_waived": "confined_to_outside >= l_c_min",
            "True": "core_length >= l_c_strain and confined_to_outside >= l_c_min",
        },
        kinds="seismic",
        applies=IN_CRITICAL_REGION,
        rests_on={"axial_load": "True", "hoops": _UNKNOWN_HOOPS},
        in_doubt={f"given(hoops) and {_UNKNOWN_HOOPS}": "needs the layout of the hoops"},
        excused=AT_A_FLANGE,
        evidence=read_in(ductility.confined_length, GUIDE, RPA),
    ),
    Clause(
        "Least hoops",
        "5.5.3.4.5(10)",
        "omega_least >= omega_min",
        kinds="seismic",
        applies=CONFINED,
        excused=AT_A_FLANGE,
        evidence=read_in(ductility.least_hoops),
    ),
    Clause(
        "Hoops above the critical region",
        "5.5.3.4.5",
        "omega_least >= omega_min/2 and a_omega >= a_omega_base/2",
        kinds="seismic",
        applies={"not is_critical and level_bottom == y_next": "for the storey above it, which has no loads here"},
        rests_on={"confinement_effectiveness": "core_is_undrawn_t"},
        in_doubt={
            "hoops_fall_short and hoops_never_change": "the hoops of the base end at confined_height, "
            "{confined_height}: give this level its own in [[levels]], or raise confined_height"
        },
        evidence=read_in(GUIDE, RPA),
    ),
]

RESULTS = [
    Result("neutral_axis", "x_u", "greatest"),
    Result("mu_phi", "mu_phi", "greatest"),
    Result("confinement_demand", "a_omega_req", "greatest"),
    Result("confined_length", "l_c_req", "greatest", always=True),
]
