"""18.10.3: the design shear, which is that of the analysis, amplified as each edition asks of a special wall."""

from rcwall_sym import Computed, Equation, Result, Term
from rcwall_sym.equations.aci318 import capacity_design as rules
from rcwall_sym.standards.aci318.bending import section

_AMPLIFIED = "is_amplified and V_u > 0"
#: The factors are those of the critical section, and hold all the way up.
_BASE = {"l_w": "l_w_base"}


def _design_shear(equation: Equation, doubts: dict[str, str]) -> list[Term]:
    """`doubts` are the keys that could raise it, and where."""
    cases = {
        "is_amplified and is_pier": "Max(V_wall, V_pier)",
        "is_amplified": "V_wall",
        "is_from_earthquake and not is_column": "V_pier",
        "True": "V_u",
    }
    return [
        Term("V_wall", "Design shear", equation),
        Term("V_e", "Design shear", cases, rests_on=doubts),
        Term("V_e_sure", "Design shear", "V_e", needs=doubts),
    ]


_GREATEST = Term("design_shear", "Design shear", "greatest_at_base(V_e_sure)", quiet=True)

UNAMPLIFIED = [
    Term("V_e", "Design shear", "V_u", remark="The design shear is the factored shear, {V_u}."),
    Term("V_e_sure", "Design shear", "V_e"),
    _GREATEST,
]

TERMS_2019: list[Term | Computed] = [
    Term(
        "is_from_earthquake",
        "the shear is that of a seismic analysis",
        'load_kind == "seismic" and not is_magnified',
        quiet=True,
    ),
    Term(
        "is_amplified",
        "the shear is amplified as a wall's",
        "is_from_earthquake and (not is_pier or may_be_a_wall)",
        quiet=True,
    ),
    Term("f_pr", "", rules.probable_stress, inputs={"f_y": "strongest_bar_stress"}),
    section(
        "pr",
        steel_factor="Piecewise((f_pr/strongest_bar_stress, steel_area > 0), (1, True))",
        drawn=False,
        remark="With all the yield stresses raised in that ratio, and at the factored axial load of {P_u}, "
        "M_pr = {M_pr}.",
    ),
    Term("r_own", "", {"is_from_earthquake and (M_u > 0 or V_u > 0) and M_pr > 0": rules.moment_ratio, "True": "0"}),
    Term(
        "r_pr",
        "M_pr/M_u",
        "greatest_at_base(r_own)",
        assumes="Ω_v is that of the seismic combination with the greatest M_pr/M_u, so one with a small moment raises "
        'it for all. A combination without earthquake needs kind = "gravity" or "wind".',
    ),
    Term("Omega_least", "", rules.overstrength_2019, inputs={"r_pr": "0", **_BASE}, quiet=True),
    Term(
        "Omega_v",
        "",
        rules.overstrength_2019,
        inputs={"r_pr": "Piecewise((r_pr, Omega_least > 1), (0, True))", **_BASE},
    ),
    Term(
        "omega_v",
        "",
        rules.amplification_2019,
        inputs={"n_s": "Piecewise((storeys, given(storeys)), (1, True))", **_BASE},
    ),
    Term("omega_most", "", rules.amplification_2019, inputs={"n_s": "1000", **_BASE}, quiet=True),
    Term("V_e_most", "", rules.design_force_2019, inputs={"omega_v": "omega_most"}, quiet=True),
    *_design_shear(rules.design_force_2019, {"storeys": f"{_AMPLIFIED} and V_e < V_e_most", "height": _AMPLIFIED}),
    _GREATEST,
]

TERMS_2025 = [
    Term(
        "Omega_v",
        "",
        rules.overstrength_2025,
        inputs=_BASE,
        assumes="The whole shear of a seismic combination is amplified, and not only its share from the earthquake.",
    ),
    Term(
        "h_n",
        "Height of the building",
        {"given(building_height)": "Max(building_height, h_w)", "True": "h_w"},
        assumes={
            "not given(building_height) and omega_v > 1": "building_height is not given: taken as the wall's, {h_w}."
        },
    ),
    Term("omega_v", "", rules.amplification_2025, inputs=_BASE),
    *_design_shear(rules.design_force_2025, {"height": _AMPLIFIED}),
]

RESULTS = [Result("design_shear", "design_shear", "demand")]
