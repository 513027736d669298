"""EN 1998-3:2005, Annex A: the chord rotation and the cyclic shear of an existing wall."""

from rcwall_sym import Clause, Code, Equation, Evidence, Result, Term, YieldState, catalog

_ROTATION, _WALL = catalog["ec8_3.A.1"], catalog["ec8_3.A.1.wall"]
_TENSION, _CRUSHING = catalog["ec8_3.A.12"], catalog["ec8_3.A.15"]
_EFFECTIVENESS = catalog["ec8.5.16"]


def _strength(name: str, meaning: str, mean: str, factor: str = "1") -> Term:
    return Term(name, meaning, catalog["ec8_3.strength"], inputs={"f_m": mean, "gamma_m": factor})


def _shear(suffix: str, mu_pl: str, *, quiet: bool = False) -> list[Term]:
    web = {"f_c": "f_cv", "mu_pl": mu_pl, "gamma_el": "gamma_el_shear", "N": "Max(N, 0)"}
    stirrups = {"x": "Min(Max(x_y, 0), h)", "rho_w": "rho_h", "f_yw": "f_yw"}
    either = {"V_R_ST": f"V_R_ST{suffix}", "V_R_SC": f"V_R_SC{suffix}"}
    least: dict[str, str | Equation] = {"stands": catalog["ec8_3.shear_resistance"], "True": "0"}
    return [
        Term(f"V_R_ST{suffix}", _TENSION.title, _TENSION, inputs=web | stirrups, quiet=quiet),
        Term(f"V_R_SC{suffix}", _CRUSHING.title, _CRUSHING, inputs=web, quiet=quiet),
        Term(f"V_R{suffix}", "Cyclic shear resistance", least, inputs=either, quiet=quiet),
    ]


# A.3.2.4: yield, at the mean strengths over the confidence factor.
_YIELD = [
    _strength("f_cr", "Concrete strength for the rotations", "f_c"),
    _strength("f_yl", "Yield stress for the rotations", "tension_steel_stress"),
    Term("eps_cy", "", catalog["section.concrete_yield_strain"], inputs={"f_c": "f_cr"}),
    Term("eps_sy", "", catalog["section.steel_yield_strain"], inputs={"f_y": "f_yl"}),
    YieldState(
        "y",
        concrete_strain="eps_cy",
        steel_strain="eps_sy",
        axial_load="N",
        assumes="For the checks, f_c and the yield stresses are read as mean values from tests on the structure. "
        "They are divided by the confidence factor, and for shear by the partial factors too.",
        remark={"M_y > 0": "Section analysis at these strengths gives M_y = {M_y}, φ_y = {phi_y} and x = {x_y}."},
    ),
    Term(
        "stands",
        "The section carries its axial load without yielding",
        "M_y > 0",
        quiet=True,
        warns={
            "not stands": (
                "At the reduced strengths the axial load alone yields the section: it has no capacity left.",
                "yields unloaded",
            )
        },
    ),
    Term("z", "Lever arm", {"is_rectangular": catalog["ec8.lever_arm"], "True": "chord_distance"}, inputs={"l_w": "h"}),
    Term("V_y", "", catalog["section.yield_force"]),
    Term(
        "A_sl",
        "Steel in tension",
        {"tension_steel_area > 0": "tension_steel_area", "True": "web_steel_area/2"},
        assumes={"tension_steel_area == 0": "Without end steel, half the web steel is A_sl in ec2.6.2."},
    ),
    Term("V_R_c", "", catalog["ec2.6.2"], inputs={"f_ck": "f_cr", "N_Ed": "N", "gamma_c": "1"}),
    Term("a_v", "", catalog["grammatikou.tension_shift"]),
    Term(
        "theta_y",
        "Chord rotation at yield",
        {"stands": catalog["ec8_3.A.11b"], "True": "0"},
        inputs={"d_bl": "bar_diameter", "f_c": "f_cr"},
    ),
]

# A.3.2.2 and A.3.2.3: the capacity of each limit state.
_ULTIMATE = [
    Term("nu", "", catalog["grammatikou.axial_load_ratio"], inputs={"f_c": "f_cr"}),
    Term(
        "omega_1",
        "",
        catalog["grammatikou.tension_steel_ratio"],
        inputs={"F_1": "tension_steel_force/CF", "F_v": "web_steel_force/CF", "f_c": "f_cr"},
    ),
    Term(
        "omega_2",
        "",
        catalog["grammatikou.compression_steel_ratio"],
        inputs={"F_2": "end_steel_force/CF", "f_c": "f_cr"},
    ),
    Term(
        "rho_d",
        "",
        {"diagonal_area > 0": catalog["grammatikou.diagonal_steel_ratio"], "True": "0"},
        inputs={"A_sd": "diagonal_area"},
    ),
    Term("h_o", "Length of the core", "core_length - Piecewise((stem_length, given(stem_core_width)), (0, True))"),
    Term(
        "sum_b_i2",
        "",
        {"given(held_bar_squares)": "held_bar_squares", "True": catalog["grammatikou.held_bar_spacings"]},
        inputs={"b_i": "held_bar_spacing"},
    ),
    Term("is_laid_out", "", "known(b_o) and known(h_o) and known(s_h) and known(sum_b_i2)", quiet=True),
    Term("confines", "", " and ".join(map(str, _EFFECTIVENESS.domain.requires)), quiet=True),
    Term("alpha_drawn", "", {"confines": _EFFECTIVENESS, "True": "0"}, quiet=True),
    Term(
        "alpha",
        "",
        {
            "rho_hoop == 0": "0",
            "given(confinement_effectiveness)": "confinement_effectiveness",
            "is_laid_out and confines": _EFFECTIVENESS,
            "True": "0",
        },
        in_doubt={
            "given(held_bar_squares) and is_laid_out and alpha > 1.02*alpha_drawn": "confinement_effectiveness is "
            "{alpha}, but the hoops give {alpha_drawn}: leave it out"
        },
        assumes={
            "rho_hoop > 0 and not given(confinement_effectiveness) and not is_laid_out": "The hoops' layout is not "
            "given: they confine nothing."
        },
        warns={
            "rho_hoop > 0 and not given(confinement_effectiveness) and is_laid_out and not confines": "The hoops or "
            "the held bars are too far apart to confine the core: their effectiveness is taken as 0."
        },
    ),
    Term(
        "theta_u",
        "",
        _ROTATION,
        inputs={
            "f_c": "f_cr",
            "gamma_el": "gamma_el_rotation",
            "rho_w": "rho_hoop",
            "f_yw": "Piecewise((f_y_hoop, known(f_y_hoop) and rho_hoop > 0), (f_yl, True))/CF",
        },
    ),
    Term(
        "theta_um",
        "Ultimate chord rotation in flexure",
        {"stands": _WALL, "True": "0"},
        inputs={"brittle": 'steel_class == "A"', "detailed": "seismic_detailing"},
    ),
    *(
        Term(name, "", _WALL, inputs={"theta_u": "1", "brittle": brittle, "detailed": "1"}, quiet=True)
        for name, brittle in (("if_brittle", "1"), ("if_ductile", "0"))
    ),
    Term(
        "theta_R",
        "Chord rotation capacity",
        {
            'limit_state == "DL"': "theta_y",
            'limit_state == "SD" and stands': catalog["ec8_3.significant_damage"],
            "True": "theta_um",
        },
    ),
]

# A.3.3: shear, with the partial factors too. From a plastic ductility of 5 it decays no further.
_SHEAR = [
    _strength("f_yw", "Yield stress for shear", "f_yh", "gamma_s"),
    _strength("f_cv", "Concrete strength for shear", "f_c", "gamma_c"),
    Term("rho_tot", "", catalog["grammatikou.total_steel_ratio"], inputs={"A_s": "steel_area"}),
    Term(
        "mu_pl",
        "",
        {"given(theta_Ed)": catalog["ec8_3.plastic_ductility"], "True": "5"},
        assumes={
            "not given(theta_Ed)": "theta_Ed is not given: shear is checked at its full cyclic decay, the safe bound."
        },
    ),
    *_shear("", "mu_pl"),
    *_shear("_least", "5", quiet=True),
]

CODE = Code(
    "ec8_3",
    "EN 1998-3:2005",
    cited="EN 1998-3:2005",
    names={
        **{"h": "length", "b": "edge_width", "b_w": "web_width", "d": "effective_depth", "A_c": "gross_area"},
        **{"L_s": "shear_span", "N": "load_N_or_zero", "CF": "confidence_factor"},
        **{"b_o": "core_width", "s_h": "hoop_spacing"},
    },
    terms=[*_YIELD, *_ULTIMATE, *_SHEAR],
    clauses=[
        Clause(
            "Cyclic shear",
            "EN 1998-3:2005, A.3.3",
            "V_Ed <= V_R",
            kinds="seismic",
            # The decay follows from theta_y, and so from the shear span.
            rests_on={"shear_span": "V_Ed > V_R_least"},
            assumes={"not is_magnified": "The shear of [[loads]] is the demand as it stands: EN 1998-3 adds none."},
            evidence=Evidence("source", str(_TENSION.checked_against)),
        ),
        Clause(
            "Chord rotation",
            "EN 1998-3:2005, A.3.2",
            "theta_Ed <= theta_R",
            applies={"is_at_base": "theta_Ed is the rotation at the base"},
            kinds="seismic",
            # Compression, and a span shorter than the height, both lower the capacity.
            rests_on={
                "steel_class": 'limit_state != "DL" and theta_Ed > theta_R*if_brittle/if_ductile',
                "axial_load": "True",
                "shear_span": "True",
            },
            evidence=Evidence("source", f"{_ROTATION.checked_against}; the factors for walls are unconfirmed"),
        ),
    ],
    results=[
        Result("theta_y", "theta_y", "least", always=True),
        Result("design_shear", "V_Ed", "demand", label="Design shear"),
        Result("shear_resistance", "V_R", "resistance", at="Cyclic shear"),
        Result("theta_u", "theta_um", "resistance", always=True),
    ],
    outside_scope=["bending above the base", "sliding", "lap splices and smooth bars", "bending out of plane"],
)
