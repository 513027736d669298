"""EN 1992-1-1 across the wall: slenderness, least eccentricity, bending about both axes, shear and torsion."""

from rcwall_sym import Clause, Evidence, SectionLaw, Term
from rcwall_sym.equations.ec2 import materials, shear, slenderness
from rcwall_sym.standards.ec8.bending import by_concrete
from rcwall_sym.standards.ec8.sources import EC2, read_in

_YIELD_STRAIN = "steel_force/(steel_area*gamma_s*E_s)"


def _by_class(ordinary: str, strong: str) -> str:
    return f"Piecewise(({ordinary}, f_ck <= 50*MPa), ({strong}, True))"


_SLENDERNESS = [
    Term(
        "l_0",
        "Effective height",
        {"given(effective_height)": "effective_height", "True": "storey_height"},
        assumes={
            "not given(effective_height)": "effective_height is not given: the floors are taken to hold the wall out "
            "of plane at both ends of each storey, without fixing it."
        },
        in_doubt={
            "given(storey_height) and l_0 < storey_height/2 and not has_flanges": "effective_height is under half of "
            "storey_height, and no flange holds the wall"
        },
    ),
    Term(
        "phi_ef",
        "Effective creep ratio",
        {"given(creep_ratio)": "creep_ratio", "True": "(1/0.7 - 1)/0.2"},
        tex=r"\varphi_{ef}",
        assumes={"not given(creep_ratio)": "creep_ratio is not given: taken as {phi_ef}, for A = 0.7 in Eq. 5.13N."},
    ),
    Term("lam", "Slenderness of the web alone", "l_0*sqrt(12)/thickness", tex=r"\lambda", reference=f"{EC2}, Eq. 5.14"),
    Term("n_Ed", "Relative axial force", "N_Ed/(gross_area*f_cd)", reference=f"{EC2}, 5.8.3.1(1)"),
    Term("omega", "Mechanical steel ratio", "steel_force/(gamma_s*gross_area*f_cd)", reference=f"{EC2}, 5.8.3.1(1)"),
    # The limit is past any real slenderness before the load is this small.
    Term("lam_lim", "", slenderness.limit, inputs={"n": "Max(n_Ed, 0.001)"}, tex=r"\lambda_{lim}"),
    Term("K_r", "", slenderness.axial_factor, inputs={"n": "n_Ed"}),
    Term("K_phi", "", slenderness.creep_factor),
    Term(
        "d_out",
        "Effective depth across the web",
        {
            "is_symmetric_across": "depth_out",
            "given(curtains) and curtains > 1": "Max(thickness - cover, thickness/2)",
            "True": "thickness/2",
        },
    ),
    Term(
        "e_2",
        "Second-order deflection",
        {"lam > lam_lim": slenderness.deflection, "True": "0*mm"},
        inputs={
            "eps_yd": _YIELD_STRAIN,
            "d": "d_out",
            # The moment from analysis may be constant over the storey.
            "c": "Piecewise((10, load_M_out == 0), (8, True))",
        },
    ),
    Term(
        "e_out",
        "Eccentricity across the wall, with its imperfection and deflection, and at least e_0",
        "Max(Abs(load_M_out)/N_Ed + l_0/400 + e_2, thickness/30, 20*mm)",
        reference=f"{EC2}, 5.2, 5.8.8.2 and 6.1(4)",
    ),
    Term("M_out_d", "Design moment out of plane", {"N_Ed > 0": "N_Ed*e_out", "True": "Abs(load_M_out)"}),
]

_FREE_END = [
    Term(
        "e_2_most",
        "Second-order deflection under any axial load",
        slenderness.deflection,
        inputs={"K_r": "1", "eps_yd": _YIELD_STRAIN, "d": "d_out", "c": "10"},
    ),
    Term(
        "f_cd_web",
        "Design strength, spread over the web from the part of its thickness that is centred on the load",
        "f_cd*Max(1 - 2*Max(l_0/400 + e_2_most, thickness/30, 20*mm)/thickness, 0.01)",
    ),
    SectionLaw(
        "web",
        materials.strong_concrete_stress,
        {"f_cd": "f_cd_web", "eps_c2": _by_class("0.002", "eps_c2"), "n": _by_class("2", "n")},
        crushing_strain=_by_class("0.0035", "eps_cu2"),
        steel_factor="1/gamma_s",
        axial_load="N_Ed",
        overhang="a_f_counted",
        drawn=False,
    ),
]

TERMS = [
    *_SLENDERNESS,
    *_FREE_END,
    by_concrete("M_out", "Moment resistance out of plane"),
    by_concrete("biaxial", "Utilisation in bending about both axes", tex=r"u_{biaxial}"),
    Term(
        "has_flanges",
        "the section has a flange or several webs",
        "end_is_flange or other_end_is_flange or cross_wall_overhang > 0 or not is_symmetric_across",
        quiet=True,
    ),
    Term(
        "N_Rd_out",
        "Axial load that the concrete alone carries at that eccentricity",
        # The parabola-rectangle law gives 0.97 in place of 0.8 up to C50/60, and 0.83 at C90/105.
        "0.8*f_cd*gross_area*Max(1 - 2*e_web/thickness, 0)",
    ),
    Term(
        "e_web", "Eccentricity across the web", "Max(l_0/400 + e_2, thickness/30, 20*mm)", reference=f"{EC2}, 5.8.8.2"
    ),
    Term("v_min_out", "", shear.least_stress, inputs={"d": "depth_out"}, unless_given="v_min"),
    Term(
        "V_Rd_c_out",
        "Shear resistance across one metre of the web",
        shear.concrete_shear_national,
        inputs={"d": "depth_out", "b_w": "1000*mm", "v_min": "v_min_out"}
        | {
            name: f"{whole}*1000*mm/l_w"
            for name, whole in (("A_sl", "steel_area_out"), ("N_Ed", "load_N"), ("A_c", "gross_area"))
        },
    ),
    Term("V_Rd_out", "Shear resistance out of plane", "V_Rd_c_out*l_w/(1000*mm)"),
    Term("t_ef", "Effective thickness in torsion", "l_w*thickness/(2*(l_w + thickness))"),
    Term(
        "T_Rd_c",
        "Torsion that cracks the webs",
        "webs*2*(l_w - t_ef)*(thickness - t_ef)*t_ef*f_ctk/gamma_c",
        reference=f"{EC2}, Eq. 6.26",
    ),
    Term(
        "T_slight",
        "Torsion that may be passed over: the share of that which the shear leaves, or else a tenth",
        "T_Rd_c*Max(1 - V_d/Max(Min(V_Rd_t, V_Rd_max), 1*newton), 0.1)",
    ),
]

CLAUSES = [
    Clause(
        "Bending about both axes",
        f"{EC2}, 5.8.8 and 6.1",
        "biaxial_Rd <= 1",
        applies={"load_M_out != 0 or (N_Ed > 0 and not has_flanges)": "there is no moment out of plane"},
        in_doubt={
            "other_end_governs and M_d/M_other_Rd + Abs(M_out_d)/M_out_Rd > 1": "the moment has turned, but its "
            "envelope keeps the base's sign: give M that sign here, to check the other end"
        },
        evidence=read_in(slenderness.limit, slenderness.deflection),
    ),
    Clause(
        "Stability of the web",
        f"{EC2}, 5.8.8",
        "N_Ed <= N_Rd_out",
        applies={"has_flanges": "bending about both axes covers it", "N_Ed > 0": "the wall is not compressed"},
        excused={
            "True": "the concrete alone does not carry the load: give the web's effective_height, or check it by hand"
        },
        evidence=Evidence("ours", "a lower bound for a web between flanges, at the eccentricity of EN 1992-1-1"),
    ),
    Clause(
        "Stability of a free end",
        f"{EC2}, 5.8.8",
        "M_d <= M_web",
        applies={
            "has_flanges": "bending about both axes covers it",
            "not end_is_enlarged": "the compressed end is wider than the web",
            "N_Ed > 0 and lam > lam_lim": "the web is not slender",
        },
        excused={
            "True": "the compressed end of the slender web may not carry the moment in plane together with its "
            "deflection: give the web's effective_height, or check it by hand"
        },
        evidence=Evidence("ours", "a lower bound, with all compression in the concrete at the web's eccentricity"),
    ),
    Clause(
        "Shear out of plane",
        f"{EC2}, 6.2.2",
        "Abs(load_V_out) <= V_Rd_out",
        applies={"load_V_out != 0": "there is none"},
        assumes="No shear steel counts out of plane, and that shear is not combined with the shear in plane.",
        evidence=read_in(shear.concrete_shear_national),
    ),
    Clause(
        "Torsion",
        f"{EC2}, 6.3, with a threshold of this package's own",
        "Abs(load_T) <= T_slight",
        applies={"load_T != 0": "there is none"},
        assumes="The torsion comes from compatibility, and equilibrium does not need it. Its threshold is more lenient "
        "than Eq. 6.31, which allows none once the shear exceeds V_Rd,c.",
        excused={"True": "the torsion, {load_T}, is over the threshold of {T_slight}, and design for it is not here"},
        evidence=Evidence("ours", "Eq. 6.31, as read in Blueprints, with the wall's shear resistance for V_Rd,c"),
    ),
]
