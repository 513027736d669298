"""TBDY 2018, 7.6: walls of high ductility, in Turkey's building earthquake code.

The clauses stand in the order of the standard, each after the terms that it needs.
"""

from rcwall_sym import (
    Categorical,
    Clause,
    Code,
    Equation,
    Evidence,
    Result,
    SectionLaw,
    SteelWithin,
    Symbol,
    Term,
    catalog,
)

TS_500 = Evidence("source", "TS 500 as several design programs restate it")
WITH_TS_500 = Evidence("standard", "its values from TS 500 were read in design programs")
WITH_IDECAD = Evidence("standard", "its root signs were read in ideCAD's manual")

KEYS = [
    Symbol("overstrength_factor", "", "overstrength factor D of TBDY Table 4.1", (2, 3), possible="[1, 5]", tex="D"),
    Categorical("coupled", "whether the wall is one pier of a coupled wall"),
    Categorical("walls_only", "whether walls carry all of the building's earthquake load"),
    Categorical("ample_walls", "whether the building meets both conditions of TBDY Eq. 7.14"),
    Symbol("web_ties", "", "cross-ties in a square metre of web, as if as thick as its horizontal bars", (0, 40)),
]
VALUES = {"coupled": "no", "walls_only": "no", "ample_walls": "no", "gamma_c": 1.5, "gamma_s": 1.15, "alpha_cc": 0.85}
NAMES = {"b_w": "thickness", "H_w": "height", "f_ck": "f_c", "s": "hoop_spacing"}

# 7.2.4 and 7.2.5: materials

STRESS_BLOCK = Equation(
    "tbdy2018.stress_block",
    "Rectangular stress block",
    "sigma_c = Piecewise((f_block, eps >= eps_block), (0*MPa, True))",
    symbols=[
        Symbol("sigma_c", "MPa", "concrete stress", (0, 100)),
        Symbol("f_block", "MPa", "stress of the block", (1, 100)),
        Symbol("eps", "", "strain, compression positive", (-0.01, 0.0035)),
        Symbol("eps_block", "", "strain at the block's inner edge", (0.0001, 0.0015)),
    ],
    reference="TBDY 2018, 7.2.4",
    origin="published",
    checked_against=TS_500.where,
)
LOW_FACTOR = {"gamma_c < 1.5 or gamma_s < 1.15": "partial factors under 1.5 and 1.15 were not read in TS 500"}
MATERIALS = [
    Term("f_cd", "Design strength of the concrete", "f_ck/gamma_c", reference="TS 500", in_doubt=LOW_FACTOR),
    Term("f_ctd", "Design tensile strength", "0.35*sqrt(f_ck*MPa)/gamma_c", reference="TS 500", in_doubt=LOW_FACTOR),
    Term("f_ywd", "Design yield stress of the horizontal bars", "f_yh/gamma_s", reference="TS 500"),
    # The block is that of TS 500 up to C50, and that of EN 1992-1-1 above.
    Term(
        "f_block",
        "Stress of the block",
        {"f_ck <= 50*MPa": "0.85*f_cd", "True": "(1 - (f_ck/MPa - 50)/200)*alpha_cc*f_cd"},
        reference="7.2.4",
    ),
    Term(
        "k_block",
        "Depth of the block over that of the neutral axis",
        {"f_ck <= 50*MPa": "Min(0.85 - 0.006*(f_ck/MPa - 25), 0.85)", "True": "0.8 - (f_ck/MPa - 50)/400"},
        reference="7.2.4",
    ),
    Term("eps_cu", "Crushing strain", {"f_ck <= 50*MPa": "0.003", "True": catalog["ec2.ultimate_strain"]}),
    SectionLaw(
        "r",
        STRESS_BLOCK,
        {"f_block": "f_block", "eps_block": "(1 - k_block)*eps_cu"},
        crushing_strain="eps_cu",
        steel_factor="1/gamma_s",
        M="M_d",
    ),
    Clause("Concrete strength", "7.2.5.3(a)", "25*MPa <= f_ck <= 80*MPa"),
    Clause("Grade of vertical bars", "7.2.5.3(b)", "420*MPa <= weakest_bar_stress and strongest_bar_stress <= 500*MPa"),
    Clause("Grade of horizontal bars", "7.2.5.3(b)", "420*MPa <= f_yh <= 500*MPa"),
    Clause("Grade of hoops", "7.2.5.3(b)", "420*MPa <= f_y_hoop <= 500*MPa", applies="is_slender"),
    Clause(
        "Steel class",
        "7.2.5.3(b)",
        'steel_class == "C"',
        excused={"strongest_bar_stress <= 420*MPa": "S420 is allowed too, if its hardening and carbon are low enough"},
        in_doubt={
            "steel_is_under_its_class": "eps_su or f_u_ratio is less than steel_class guarantees",
            "given(f_u_ratio) and f_u_ratio >= 1.35": "f_u_ratio is not under 1.35",
        },
    ),
]

# 7.6.1: the section

COLUMN = "under six times as long as thick, it is a column, and the rules of 7.3 are not checked"
SECTION = [
    Clause(
        "Axial load",
        "7.6.1.1",
        "load_N <= 0.35*f_ck*gross_area",
        kinds="seismic",
        excused={"coupled": "the limit is on all the piers of a coupled wall together"},
        assumes="The seismic combinations are taken to include G + Q + E, with the live load that 7.6.1.1 asks for.",
    ),
    Term("l_w", "Length of the wall", "length", unchecked={"length < 6*b_w": COLUMN}),
    Clause("Length over thickness", "7.6.1.2", "length >= 6*b_w", excused={"True": COLUMN}),
    Term("held_end", "Whether a wall crosses this end", "end_is_flange and end_width >= 6*boundary_length"),
    Term("held_end_2", "Likewise the other", "other_end_is_flange and other_end_width >= 6*boundary_length_2"),
    Term("h_max", "Tallest storey", "tallest_storey", assumes="The building has no storey taller than the wall's."),
    Clause(
        "Thickness",
        "7.6.1.2(a), (c); 7.6.1.3",
        {
            "walls_only and ample_walls": "b_w >= Max(h_max/20, 200*mm)",
            "held_end and held_end_2": "b_w >= Max(storey_height/20, 250*mm)",
            "True": "b_w >= Max(storey_height/16, 250*mm)",
        },
        assumes="storey_height is read as the height from floor to floor.",
    ),
    Clause(
        "Thickness for the length",
        "7.6.1.2(b)",
        "b_w >= l_w/30",
        excused={"end_is_flange or other_end_is_flange or given(cross_walls)": "other walls shorten its free length"},
    ),
]

# 7.6.2: end zones and the critical height

SET_BACK = {
    "l_w < 0.8*l_base or b_w < b_base/2": "the wall is set back, and a new critical height starts there: check the "
    "part above as a wall of its own"
}
WITH_ZONES = {"is_slender": "a wall up to twice as high as long needs no end zones"}
CRITICAL = WITH_ZONES | {"is_critical": "it is above the critical height"}
END_ZONES = [
    Term("l_base", "Length at the base", "greatest_at_base(l_w)", quiet=True),
    Term("b_base", "Thickness at the base", "greatest_at_base(b_w)", quiet=True),
    Term(
        "is_slender",
        "Whether it needs end zones",
        "H_w > 2*l_base",
        reference="7.6.2.1",
        needs="height",
        in_doubt=SET_BACK,
    ),
    Term("H_cr", "Critical height", "Min(Max(l_base, H_w/6), 2*l_base)", reference="7.6.2.2, Eq. 7.15", needs="height"),
    Term("is_critical", "Whether the storey starts within it", "level_bottom < H_cr", unchecked=SET_BACK),
    Term(
        "l_u",
        "Length of the end zone: the hooped core and its cover",
        {"given(core_length)": "core_length + 2*core_inset", "True": "boundary_length"},
        needs={"boundary_length": "not given(core_length)"},
        unchecked={
            "end_is_enlarged and given(core_width) and all_cores_width + 2*end_cores*cover < boundary_width": "the "
            "hoops take in only a part of the flange, whose steel is not known"
        },
    ),
    SteelWithin("u", "l_u"),
    Term("l_u_min", "Least length of an end zone", {"is_critical": "Max(0.2*l_w, 2*b_w)", "True": "Max(0.1*l_w, b_w)"}),
    Clause(
        "Length of end zone",
        "7.6.2.3; 7.6.2.4",
        {
            "end_is_flange": "l_u >= boundary_length + Max(b_w, 300*mm)",
            "end_is_barbell": "l_u >= Min(boundary_length + Max(b_w, 300*mm), l_u_min)",
            "True": "l_u >= l_u_min",
        },
        applies=WITH_ZONES,
    ),
    Clause(
        "Area of end zone",
        "7.6.2.4",
        "A_c_u >= web_width*l_u_min",
        applies=WITH_ZONES | {"end_is_enlarged": "the end is no wider than the web"},
    ),
]

# 7.6.3: the web's steel

WEB = [
    Term("rho_min", "Least ratio of web steel", {"ample_walls": "0.002", "True": "0.0025"}, unit="%"),
    Term("s_max", "Greatest spacing of web bars", {"ample_walls": "300*mm", "True": "250*mm"}),
    Clause("Curtains", "7.6.3.1", "curtains >= 2"),
    Clause(
        "Vertical web steel",
        "7.6.3.1; 7.6.3.2",
        {"is_slender": "web_ratio >= rho_min", "True": "Min(web_ratio, steel_area/gross_area) >= rho_min"},
    ),
    Clause("Horizontal web steel", "7.6.3.1; 7.6.3.2", "rho_h >= rho_min"),
    Clause("Spacing of web bars", "7.6.3.1; 7.6.3.2", "Max(web_bar_spacing_v, web_bar_spacing_h) <= s_max"),
    Clause(
        "Cross-ties of the web",
        "7.6.3.3",
        {"is_critical": "web_ties >= 10", "True": "web_ties >= 4"},
        applies={"given(web_ties)": "web_ties is not given, which leaves them outside this check"},
    ),
]

# 7.6.5: the steel of the end zones

ZONE_STEEL = [
    Clause(
        "Least end steel",
        "7.6.5.1",
        {"is_critical": "A_s_u >= 0.002*gross_area", "True": "A_s_u >= 0.001*gross_area"},
        applies=WITH_ZONES,
    ),
    Clause("Four bars of 14 mm", "7.6.5.1", "A_s_u/webs >= 4*pi*(14*mm)**2/4", applies=WITH_ZONES),
    Clause("Most end steel", "7.6.5.1", "A_s_u <= 0.03*A_c_u", applies=WITH_ZONES),
    Clause("Hoop diameter", "7.6.5.2(a)", "hoop_diameter >= 8*mm", applies=WITH_ZONES),
    Term(
        "a",
        "Greatest distance between the legs of the hoops",
        "Max(held_bar_spacing, end_core_width/(core_legs_along - 1), end_core_length/(hoop_legs_across - 1), "
        "Piecewise((stem_core_width/(stem_legs_along - 1), has_stem), (0*mm, True)))",
    ),
    Clause("Distance between legs", "7.6.5.2(a)", "a <= 25*hoop_diameter", applies=WITH_ZONES),
    Term("rho_sh_min", "Least A_sh/(s b_k)", "2/3*0.075*f_ck/f_y_hoop", reference="7.6.5.2(b), Eq. 7.1", unit="%"),
    *(
        Clause(label, "7.6.5.2(b), Eq. 7.1", f"{legs}*hoop_bar_area >= rho_sh_min*s*{b_k}", applies=CRITICAL | where)
        for label, legs, b_k, where in (
            ("Hoops across the wall", "hoop_legs_across", "end_core_length", {}),
            ("Hoops along the wall", "core_legs_along", "end_core_width", {}),
            ("Hoops across the stem", "stem_core_legs_across", "core_length", {"has_stem": "there is no stem"}),
            ("Hoops along the stem", "stem_legs_along", "stem_core_width", {"has_stem": "there is no stem"}),
        )
    ),
    Clause(
        "Hoop spacing",
        "7.6.5.2(b), (c)",
        {"is_critical": "50*mm <= s <= Min(150*mm, 6*least_bar_diameter, b_w/3)", "True": "s <= Min(b_w, 200*mm)"},
        applies=WITH_ZONES,
        warns={"hoops_have_ended": "End zones need hoops to the top: the base's are taken to go on."},
    ),
    Term("H_checked", "Floor of the highest level that is checked", "greatest_in_wall(level_bottom)", quiet=True),
    Clause(
        "Height of the hoops",
        "7.6.5.2(b)",
        "confined_height >= H_cr",
        applies=WITH_ZONES | {"given(confined_height) or H_checked < H_cr": "the levels give the hoops"},
    ),
]

# 7.6.6: design moments and shears

FORCES = [
    Term("k_low", "Factor for a low wall", {"coupled": "1", "True": "Min(3/(1 + H_w/l_base), 2)"}, reference="4.3.4.9"),
    Term("M_t", "Moment at the base", "at_base(load_M)"),
    Term("M_top", "Moment at the top", "at_top(load_M)"),
    Term(
        "M_fall",
        "Fall of the moment from base to top",
        {"not known(M_top)": "Abs(M_t)", "M_t >= 0": "M_t - M_top", "True": "M_top - M_t"},
        assumes={"not known(M_top)": "No moment is given at the wall's top: it is taken as zero."},
    ),
    Term(
        "M_d",
        "Design moment",
        {
            'load_kind != "seismic" or is_magnified': "M_Ed",
            "not is_slender": "k_low*M_Ed",
            "load_height <= H_cr": "Max(Abs(M_t), M_Ed)",
            "True": "Max(Abs(M_t) - M_fall*(load_height - H_cr)/H_w, M_Ed)",
        },
        reference="7.6.6.1",
    ),
    # The envelope keeps the sign that the moment has at the base.
    Term("M_R", "Moment resistance", {"moment_has_turned and is_slender": "Min(M_r, M_other_r)", "True": "M_r"}),
    # A section that cannot carry its axial load has no resistance, and fails under no moment too.
    Clause("Bending", "7.2.4; 7.6.6.1", {"M_r > 0": "M_d <= M_R", "True": "M_d < M_r"}, evidence=WITH_TS_500),
    Term("beta_v", "Dynamic magnification", {"walls_only": "1", "True": "1.5"}, reference="7.6.6.3"),
    Term("M_rt", "Resistance at the base", "at_base(M_r)"),
    Term(
        "D", "Overstrength factor", "overstrength_factor", in_doubt={"D < 2.5": "Table 4.1 has D = 2.5 for these walls"}
    ),
    Term("k_D", "Greatest factor on the shear", {"coupled": "1.4*D", "True": "1.2*D"}, reference="7.6.6.3"),
    Term(
        "k_v",
        "Factor on the shear, with M_p = 1.25 M_r",
        {"M_t == 0": "k_D", "True": "Max(Min(beta_v*1.25*M_rt/Abs(M_t), k_D), 1)"},
        reference="7.6.6.3, Eq. 7.16",
        assumes="All of each seismic combination's shear is magnified, with any part that gravity causes.",
    ),
    Term("V_t", "Shear at the base", "at_base(V_Ed)"),
    Term(
        "V_e",
        "Design shear",
        {
            "is_magnified": "V_Ed",
            "not is_slender": "D*k_low*V_Ed",
            "load_height <= H_w/3": "k_v*Max(V_Ed, V_t)",
            "True": "k_v*Max(V_Ed, V_t*(1 - (load_height - H_w/3)/(2*H_w/3)/2))",
        },
        reference="7.6.6.3",
        assumes={
            "not is_magnified and not is_slender": "The shear of a low wall is that of chapter 4: times D (4.3.5.3), "
            "with no relief for yielding, and times the factor of 4.3.4.9.",
            "is_slender and not is_at_base": "Only the labels of Figure 7.12(c) could be read. To be safe, the base's "
            "shear is kept up to a third of the height, and falls in a straight line to half at the top.",
        },
    ),
]

# 7.6.7: shear strength

SHEAR = [
    Term("A_ch", "Area of the web", "web_width*l_w"),
    Term("V_r", "Shear resistance", "A_ch*(0.65*f_ctd + rho_h*f_ywd)", reference="7.6.7.1, Eq. 7.17"),
    Clause("Shear", "7.6.7.1, Eq. 7.18", "V_e <= V_r", kinds="seismic", evidence=WITH_TS_500),
    Term("V_max", "Greatest shear", {"coupled": "0.65*A_ch*sqrt(f_ck*MPa)", "True": "0.85*A_ch*sqrt(f_ck*MPa)"}),
    Clause("Web crushing", "7.6.7.1, Eq. 7.18", "V_e <= V_max", kinds="seismic", evidence=WITH_IDECAD),
    Term("mu", "Coefficient of friction", {'interface == "rough"': "1", "True": "0.6"}, reference="TS 500"),
    Term("V_bond", "Share of the concrete", {'interface == "rough"': "f_ctd*A_ch", "True": "0*newton"}),
    Term("F_yd", "Force of all vertical bars", "Min(steel_force, 500*MPa*steel_area)/gamma_s", in_doubt=LOW_FACTOR),
    Term("V_friction", "Resistance of the joint", "V_bond + mu*F_yd", reference="7.6.7.2, Eq. 7.19"),
    Clause(
        "Sliding",
        "7.6.7.2, Eq. 7.19",
        "V_e <= V_friction",
        kinds="seismic",
        in_doubt={"V_e > V_friction + mu*load_N": "net tension takes up steel, by a rule of TS 500 that was not read"},
        evidence=WITH_TS_500,
    ),
    Clause(
        "Stress on the joint", "7.6.7.2, Eq. 7.19", "V_e <= Min(0.2*f_ck, 3.3*MPa + 0.08*f_ck)*A_ch", kinds="seismic"
    ),
]

# TS 500, for the forces that 7.6 does not cover

OTHER_FORCES = [
    Term("sigma_N", "Mean axial stress", "load_N/gross_area"),
    Term(
        "v_cr",
        "Shear stress at cracking",
        {"sigma_N >= 0": "0.65*f_ctd*(1 + 0.07*sigma_N/MPa)", "True": "0.65*f_ctd*Max(1 + 0.3*sigma_N/MPa, 0)"},
        reference="TS 500",
    ),
    Clause(
        "Shear under gravity or wind",
        "TS 500",
        "V_Ed <= Min(0.8*v_cr + rho_h*f_ywd, 0.22*f_cd)*web_width*effective_depth",
        kinds=("gravity", "wind"),
        evidence=TS_500,
    ),
    Clause(
        "Heavy load under gravity or wind",
        "",
        "load_N <= 0.5*f_ck*gross_area",
        kinds=("gravity", "wind"),
        excused={"True": "so great a load needs the checks of TS 500 on slenderness and eccentricity"},
        evidence=Evidence("ours", "the limit of 7.6.1.1, times about the factors on gravity"),
    ),
    Clause(
        "Biaxial bending",
        "7.2.4",
        "biaxial_r <= 1",
        applies="load_M_out != 0",
        in_doubt={
            "M_R < M_r and M_d/M_R + Abs(load_M_out)/M_out_r > 1": "the moment has turned: give M the base's sign"
        },
        evidence=WITH_TS_500,
    ),
    Term("k_out", "Factor on the shear", {'load_kind == "seismic"': "D", "True": "1"}, reference="4.3.5.3"),
    Clause(
        "Shear out of plane",
        "TS 500",
        "k_out*Abs(load_V_out) <= v_cr*l_w*depth_out",
        applies="load_V_out != 0",
        assumes="No cross-tie of the web is counted against shear out of plane.",
        evidence=TS_500,
    ),
]

CODE = Code(
    "tbdy2018",
    "TBDY 2018, walls of high ductility",
    cited="TBDY 2018",
    evidence=Evidence("standard"),
    keys=KEYS,
    values=VALUES,
    names=NAMES,
    clauses=[*MATERIALS, *SECTION, *END_ZONES, *WEB, *ZONE_STEEL, *FORCES, *SHEAR, *OTHER_FORCES],
    results=[
        Result("moment_resistance", "M_r", "resistance", at="Bending"),
        Result("design_moment", "M_d", "demand"),
        Result("shear_resistance", "V_r", "resistance"),
        Result("shear_resistance", "V_max", "resistance"),
        Result("sliding_resistance", "V_friction", "resistance"),
        Result("design_shear", "V_e", "demand"),
        Result("critical_height", "H_cr", "greatest"),
    ],
    outside_scope=[
        "cross-ties in the web (7.6.3.3), unless web_ties is given",
        "hooks, laps and anchorage (7.2.8, 7.6.4), and the hoops in the foundation (7.6.5.2)",
        "basement storeys (7.6.2.2), and the change of the end zones over three storeys (7.6.5.1)",
        "the wall's strength against that of its beams (7.6.6.2), and coupling beams (7.6.8.2)",
        "flanges as walls in their own direction",
        "slenderness, least eccentricity and serviceability by TS 500",
    ],
)
