"""Shear in the plane of the wall: 11.5.4 and 18.10.4 for the web, 22.9 for the joint, and φ by 21.2."""

from dataclasses import replace
from typing import Any

from rcwall_sym import Clause, Result, Term
from rcwall_sym.equations.aci318 import axial, ordinary_shear, shear
from rcwall_sym.standards.aci318.common import by_units, usable
from rcwall_sym.standards.aci318.piers import pier_excuse

_PHI = "Strength reduction factor for shear"
_IF_SLENDER = {"h_w": "2*l_w"}


def _unless_given(name: str, allowed: str) -> Term:
    """φ as the wall gives it, else as the code allows. A greater one gives no pass."""
    reason = f"phi_shear is {{phi_shear}}, but 21.2 allows {{{allowed}}} here"
    cases = {"given(phi_shear)": "phi_shear", "True": allowed}
    doubt = {f"given(phi_shear) and phi_shear > phi_least and phi_shear > {allowed}": reason}
    return Term(name, _PHI, cases, in_doubt=doubt, tex=r"\phi")


# 11.5.4: ordinary walls, and special ones under gravity and wind.

TERMS = [
    Term("phi_table", "", ordinary_shear.shear_factor),
    Term("phi_least", "", shear.shear_factor, inputs={"V_n": "0*newton", "M_n": "1*kN*m", "L_s": "1*m"}, quiet=True),
    _unless_given("phi_general", "phi_table"),
    Term("phi_c", _PHI, "phi_general", tex=r"\phi"),
    Term("A_v", "Area that resists shear", "A_cv"),
    Term("f_c_shear", "Cylinder strength that counts in shear", "f_c"),
    Term("V_c", "", by_units(ordinary_shear.concrete_share_2019), inputs={"P": "P_u"}),
    Term("V_c_tall", "", by_units(ordinary_shear.concrete_share_2019), inputs={"P": "P_u", **_IF_SLENDER}, quiet=True),
    Term("height_matters", "a taller wall would have a smaller V_c", "V_c_tall < V_c", quiet=True),
    *usable("f_yt_ordinary", "f_yh", axial.stress_in_shear),
    Term("V_n_ordinary", "", by_units(ordinary_shear.strength_2019), inputs={"f_yt": "f_yt_ordinary"}),
    Term("phi_V_n_ordinary", "", shear.design_shear, inputs={"phi": "phi_general", "V_n": "V_n_ordinary"}),
]
TERMS_2011 = [
    Term("A_v", "", ordinary_shear.shear_area_2011),
    Term("f_c_shear", "", by_units(axial.concrete_in_shear_2011)),
    Term("V_c", "", by_units(ordinary_shear.concrete_share_2011), inputs={"P": "P_u", "f_c": "f_c_shear"}),
    Term("height_matters", "a taller wall would have a smaller V_c", "not True", quiet=True),
    Term(
        "V_n_ordinary", "", by_units(ordinary_shear.strength_2011), inputs={"f_yt": "f_yt_ordinary", "f_c": "f_c_shear"}
    ),
]

ORDINARY_SHEAR = Clause("Shear", "11.5.4", "V_u <= phi_V_n_ordinary", rests_on={"height": "height_matters"})

# 21.2.4.1: φ of a special wall that may fail in shear before it yields.


def _allowed(name: str, V_n: str, **options: Any) -> Term:
    cases: dict[str, Any] = {"phi_may_fall": shear.shear_factor, "True": "phi_table"}
    inputs = {"V_n": V_n, "M_n": "M_n_max", "L_s": "Max(50*mm, Min(L_s, 400*m))"}
    return Term(f"{name}_allowed", _PHI, cases, inputs=inputs, tex=r"\phi", **options)


def _phi(name: str, V_n: str, **options: Any) -> list[Term]:
    return [_allowed(name, V_n, **options), _unless_given(name, f"{name}_allowed")]


def _phi_rests_on(V_n: str) -> dict[str, str]:
    """Compression, or a shorter span, may lower φ."""
    matters = f"phi_may_fall and V_e > phi_least*{V_n}"
    return {"axial_load": matters, "shear_span": f"{matters} and not given(M_Ed)"}


def _phi_is_kept(condition: str, why: str = "") -> Term:
    return Term(
        "phi_is_kept", "21.2.4.1 does not lower φ", condition, quiet=True, remark={"phi_is_kept": why} if why else ""
    )


_PHI_TERMS = [
    _phi_is_kept(
        "by_displacement and not is_magnified",
        "The wall is designed by 18.10.6.2, so 21.2.4.1 does not lower φ (18.10.4.6).",
    ),
    Term(
        "phi_may_fall",
        "φ depends on the shear at M_n",
        'load_kind == "seismic" and not phi_is_kept',
        quiet=True,
    ),
    # A wall yields at its base, and a pier at both ends of its own clear height.
    Term("M_n_base", "M_n", "greatest_at_base(M_n)"),
    Term("M_n_level", "M_n", "greatest(M_n)"),
    Term("M_n_max", "M_n", {"is_pier": "M_n_level", "True": "M_n_base"}),
    Term("M_u_base", "Moment at the base", "at_base(M_u)"),
    Term(
        "M_over_V",
        "Moment at the base over the shear here",
        {"V_u == 0": "400*m", "not is_at_base and known(M_u_base)": "M_u_base/V_u", "True": "M_u/V_u"},
        quiet=True,
    ),
    Term(
        "L_s",
        "Shear span",
        {
            "is_pier and not is_magnified and known(l_pier)": "l_pier/2",
            "is_magnified and given(shear_span)": "shear_span",
            "not (given(M_Ed) and given(V_Ed) and (M_u > 0 or V_u > 0))": "shear_span",
            "is_magnified or given(shear_span)": "Min(M_over_V, shear_span)",
            "True": "M_over_V",
        },
        assumes={
            "is_magnified and L_s < shear_span": "φ for shear does not rest on the assumed shear span, but on M_Ed "
            "over V_Ed, {L_s}. Give shear_span if the span is longer."
        },
    ),
    *_phi("phi_c", "V_c"),
]

# 18.10.4: special walls.

_SHEAR, _LIMIT = (shear.shear_si, shear.shear_us), (shear.shear_limit_si, shear.shear_limit_us)
_WEB = {"lam": "1", "f_c": "f_c_web"}

SPECIAL_TERMS = [
    *_PHI_TERMS,
    *usable("f_yt", "f_yh", axial.stress_in_special_walls),
    Term("f_c_web", "Cylinder strength that counts in shear", "f_c"),
    Term(
        "V_n_segment",
        "",
        by_units(_SHEAR),
        inputs=_WEB,
        warns={"P_u < 0": "The shear formula of special walls makes no allowance for the axial tension."},
    ),
    Term("V_n_max", "", by_units(_LIMIT), inputs={"f_c": "f_c_web"}),
    Term("V_n_whole", "Greatest shear strength", "V_n_max"),
    Term(
        "V_n",
        "Nominal shear strength",
        {'aci_shear_limit == "whole"': "Min(V_n_segment, V_n_whole)", "True": "V_n_segment"},
    ),
    *_phi("phi_V", "V_n"),
    Term("phi_V_n", "", shear.design_shear, inputs={"phi": "phi_V"}),
    # What is left should the wall be higher than is assumed.
    Term("V_n_slender", "", by_units(_SHEAR), inputs=_WEB | _IF_SLENDER, quiet=True),
    Term("V_n_tall", "", {"given(height)": "V_n", "True": "Min(V_n, V_n_slender)"}, quiet=True),
    _allowed("phi_tall", "V_n_tall", quiet=True),
    Term("phi_tall", _PHI, {"phi_V <= phi_least": "phi_V", "True": "Min(phi_V, phi_tall_allowed)"}, quiet=True),
    *_phi(
        "phi_joint",
        "Min(V_n_joint, V_n)",
        assumes={
            "phi_may_fall": "No source that was read settles whether 21.2.4.1 lowers φ for the joint. It is taken to, "
            "wherever the joint or the web is weaker than the shear at M_n."
        },
        rests_on=_phi_rests_on("V_n_joint"),
    ),
]
SPECIAL_TERMS_2011 = [*usable("f_yt", "f_yh", axial.stress_in_shear), _phi_is_kept("not True")]
SPECIAL_TERMS_2025 = [
    Term("f_c_web", "", axial.concrete_in_shear_2025),
    Term(
        "alpha_sh",
        "",
        shear.shape_factor_2025,
        inputs={"A_f": "Min(end_flange_area, webs*(h + flange_sides*overhang_max)*boundary_length)"},
    ),
    Term(
        "V_n_whole",
        "Greatest shear strength",
        {"end_is_flange": "alpha_sh*V_n_max", "True": "V_n_max"},
        reference="18.10.4.4",
    ),
    _phi_is_kept("is_amplified and not is_pier and Omega_v >= 1.5", "Ω_v is 1.5, so 21.2.4.1 does not lower φ."),
]

SPECIAL_SHEAR = Clause(
    "Shear",
    "18.10.3 and 18.10.4",
    "V_e <= phi_V_n",
    excused=pier_excuse("phi_V_n"),
    rests_on={**_phi_rests_on("V_n_tall"), "height": "V_e > phi_tall*V_n_tall"},
)

# 22.9: the joint.

JOINT_TERMS = [
    Term("P_least", "Least axial load", "least(P_u)", quiet=True),
    Term("P_joint", "", {"P_u < 0": shear.joint_tension, "True": "Max(P_least, 0*newton)"}, inputs={"N_u": "P_u"}),
    Term(
        "V_n_joint",
        "",
        by_units((shear.rough_joint_si, shear.rough_joint_us), 'interface == "rough"')
        | by_units((shear.smooth_joint_si, shear.smooth_joint_us)),
        inputs={
            "A_vf": "steel_area",
            "f_y": "Piecewise((weakest_bar_stress, steel_area > 0), (f_yv, True))",
            "P": "P_joint",
        },
        assumes="Shear friction counts all the vertical bars, at their lowest yield stress. It takes the least axial "
        "compression of the combinations as permanent, and any tension from the combination at hand.",
    ),
    Term("phi_joint", _PHI, "phi_general", tex=r"\phi"),
    Term("phi_V_joint", "Design shear friction", shear.design_shear, inputs={"phi": "phi_joint", "V_n": "V_n_joint"}),
    Term("is_roughened", "the construction joint is rough", 'interface == "rough"', needs="interface"),
]

SHEAR_FRICTION = Clause("Shear friction", "22.9", "V_e <= phi_V_joint")
ROUGH_JOINT = Clause("Roughened joint", "18.10.10.1", "is_roughened")


SPECIAL_FRICTION = replace(SHEAR_FRICTION, excused=pier_excuse("phi_V_joint"))


def results(web: str) -> list[Result]:
    return [
        Result("shear_resistance", web, "resistance", label="Shear resistance", at="Shear"),
        Result("sliding", "phi_V_joint", "resistance", label="Resistance in shear friction", at="Shear friction"),
    ]
