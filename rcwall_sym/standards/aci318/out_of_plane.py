"""Out of the wall's plane: slenderness by 6.6.4 and 11.5.3, bending about both axes, shear, and torsion."""

from rcwall_sym import Clause, Evidence, Term
from rcwall_sym.equations.aci318 import ordinary_shear, shear
from rcwall_sym.equations.aci318 import out_of_plane as rules
from rcwall_sym.equations.aci318.symbols import INVENTORY, NSR_10, SUMMARY_2025
from rcwall_sym.standards.aci318.common import IN_BOTH_SUMMARIES, by_units

_IF_SLENDER = {"is_slender_out": "the wall is not compressed, or k l_u/r is at most 22"}
_K = "k = 1.0 in open programs that cite 6.6.4.4.3"
_IN_CHAPTER_6 = Evidence("source", f"{SUMMARY_2025}, and {NSR_10}; the simplified method in {INVENTORY}; {_K}")
_OUT = {"d": "depth_out", "rho_w": "steel_area_out/(l_w*depth_out)", "P": "P_u"}
_V_C = "Shear strength out of plane"

TERMS = [
    Term(
        "kl_u",
        "Effective height",
        "h_u",
        unless_given="effective_height",
        reference="ACI 318-19, 6.6.4.4.3",
        tex=r"k\ell_u",
        assumes={
            "not given(effective_height)": "Out of plane the wall is braced at each floor, so k is 1.0. If it is not "
            "braced, give effective_height."
        },
        in_doubt={"known(h_u) and kl_u < h_u/2": "effective_height is under half of storey_height"},
    ),
    # 6.2.5.1: the limit is that for uniform moment, the least.
    Term("is_slender_out", "Slenderness counts out of plane", "P_u > 0 and kl_u/(0.3*h) > 22", rests_on="axial_load"),
    # 11.5.3: the simplified method.
    Term(
        "kl_c",
        "Effective height in the simplified method",
        {"given(effective_height)": "kl_u", "True": "0.8*h_u"},
        reference="ACI 318-19, Table 11.5.3.2",
        tex=r"k\ell_c",
        assumes={
            "not given(effective_height)": "The simplified method takes k as 0.8, for a wall that is restrained "
            "against rotation at one end of the storey at least. If both ends are pinned, give effective_height."
        },
    ),
    Term(
        "phi_P_n",
        "",
        rules.simplified_strength,
        inputs={"kl_u": "kl_c"},
        assumes={
            "not is_rectangular": "The simplified method is for rectangular walls. It is applied to the web alone, "
            "under the section's mean stress."
        },
    ),
    Term("is_concentric", "The load lies in the middle third", "Abs(load_M_out) <= P_u*h/6 and h >= h_min", quiet=True),
    # 6.6.4: the moment magnifier.
    Term("E_c_aci", "", by_units(rules.concrete_modulus)),
    Term(
        "beta_dns", "Sustained share of the axial load", "1", unless_given="sustained_share", reference="the safe side"
    ),
    Term(
        "P_c",
        "",
        rules.buckling_load,
        inputs={"E_c": "E_c_aci", "I_g": "A_g*h**2/12"},
        assumes={"not is_rectangular": "For slenderness a web stands alone, under the section's mean stress."},
    ),
    Term("P_stable", "Axial load at which the moment is magnified by 1.4 (6.2.5.3)", "0.75*P_c*(1 - 1/1.4)"),
    Term(
        "delta",
        "Moment magnifier",
        {"is_slender_out": rules.magnifier, "True": "1"},
        unchecked={"is_slender_out and P_u >= 0.75*P_c": "the axial load reaches 0.75 P_c, so the wall may buckle"},
        assumes={"is_slender_out": "C_m is taken as 1, as for a uniform moment out of plane, which is the safe side."},
    ),
    Term("M_c", "Magnified moment out of plane", "delta*Abs(load_M_out)"),
    Term("M_2_min", "", by_units(rules.least_moment)),
    # 22.5 and 22.7.
    Term("V_c_out", "", by_units(rules.one_way_shear), inputs=_OUT),
    Term(
        "phi_V_out",
        "Design shear strength out of plane",
        shear.design_shear,
        inputs={"phi": "phi_table", "V_n": "V_c_out"},
    ),
    Term("T_th", "", by_units(rules.threshold_torsion), inputs={"P": "P_u"}),
    Term("phi_T_th", "Torsion that may be neglected", "phi_table*webs*T_th"),
]
TERMS_2011 = [
    Term(
        "V_c_out",
        _V_C,
        by_units(ordinary_shear.concrete_share_2011),
        inputs={"f_c": "f_c_shear", "A_v": "l_w*depth_out", "P": "P_u"},
    )
]
TERMS_2025 = [
    Term("V_c_table", "", by_units(rules.one_way_shear), inputs=_OUT),
    Term(
        "V_c_out",
        _V_C,
        {"P_u >= 0": "Max(V_c_table, sqrt(Min(f_c, 10000*psi)*psi)*l_w*depth_out)", "True": "V_c_table"},
        reference="22.5.5.1.1",
    ),
]

CLAUSES = [
    Clause(
        "Slenderness",
        "6.2.5, 6.6.4 and 11.5.3",
        {"is_concentric": "P_u <= phi_P_n or P_u <= P_stable", "True": "P_u <= P_stable"},
        applies=_IF_SLENDER,
        excused={
            "not is_rectangular and (end_is_enlarged or other_end_is_enlarged)": "the web alone is too slender for "
            "its load. Its ends may brace it, which needs an analysis that is not made",
            "P_u < 0.75*P_c": "a uniform moment would be magnified more than 1.4 times. The moments at both ends, or "
            "a second-order analysis, may show less",
            "P_u < 0.75*P_c*(kl_u/kl_c)**2": "with both ends pinned the wall may buckle: give effective_height",
        },
        evidence=_IN_CHAPTER_6,
    ),
    Clause(
        "Least eccentricity",
        "6.6.4.5.4",
        "delta*M_2_min <= M_out_des",
        applies=_IF_SLENDER
        | {
            "not (is_concentric and P_u <= phi_P_n)": "the simplified method allows for it",
            "M_2_min > Abs(load_M_out)": "the moment that is given is greater",
        },
        evidence=_IN_CHAPTER_6,
    ),
    Clause(
        "Bending about both axes",
        "11.5.2 and 22.4",
        "biaxial_des <= 1",
        applies={"load_M_out != 0": "there is no moment out of plane"},
        evidence=IN_BOTH_SUMMARIES,
    ),
    Clause(
        "Shear out of plane",
        "11.5.5.1 and 22.5",
        "Abs(load_V_out) <= phi_V_out",
        applies={"load_V_out != 0": "there is no shear out of plane"},
        assumes="Out of plane the web resists shear alone, and no cross-tie counts as a stirrup.",
        evidence=IN_BOTH_SUMMARIES,
    ),
    Clause(
        "Torsion",
        "22.7.1.1 and 22.7.4.1",
        "Abs(load_T) < phi_T_th",
        applies={"load_T != 0": "there is no torsion"},
        excused={
            "True": "the torsion, {load_T}, is not under the threshold of {phi_T_th}, and design for it is not here"
        },
        evidence=Evidence("source", f"{SUMMARY_2025}, and {NSR_10}"),
    ),
]
REFERENCES_2011 = {
    "Slenderness": "10.10 and 14.5",
    "Least eccentricity": "10.10.6.5",
    "Bending about both axes": "ACI 318-11, chapter 10",
    "Shear out of plane": "11.2",
    "Torsion": "11.5.1",
}
