"""Walls that reach the rarer cases of EN 1998-1's clauses."""

from tests.design.limits.shapes import (
    ALPHA,
    BARE_WEB,
    IDLE,
    LEVELS,
    NO_ENDS,
    OPEN,
    SQUARES,
    STOREYS,
    across,
    aim,
    both_ways,
    ends,
    row,
    turning,
    up_the_height,
)

DCM = {"ductility_class": "DCM"}
BY_RATIO = {"web_bar_diameter_v": None, "web_bar_spacing_v": None}
SQUAT_COLUMN = {"length": "1.1 m", **ends(300, 300, 0.013, 2, 2), "hoop_spacing": "300 mm", "hoop_diameter": "6 mm"}
ONE_FLANGE = {"boundary_length_2": "300 mm", "boundary_width_2": "900 mm", "rho_b_2": 0.012}
ON_ONE_SIDE = ends(300, 900, 0.012, 5, 3) | {"flange_sides": 1, "storey_height": "5.5 m"}

MATERIALS = {
    **{
        f"{key} of {value}": aim("slender", {"National values": OPEN}, **{key: value})
        for key, value in {"cot_theta_max": 3.1, "C_Rd_c": 0.21, "k_1": 0.17, "nu_1": 0.92, "v_min": "1.6 MPa"}.items()
    },
    "a factor for accidents under gravity": aim("gravity", {"National values": OPEN}, gamma_s=1.0),
    "diagonal bars of 700 MPa": aim("diagonals", {"Grade of the steel": OPEN}, f_y_diagonal="700 MPa"),
    "yield stresses of zero for bars that are absent": aim(
        "slender",
        {"Grade of the steel": "passes"},
        f_y_diagonal="0 MPa",
        f_yh="0 MPa",
        f_y_hoop="0 MPa",
        rho_h=0,
        web_bar_diameter_h=None,
        web_bar_spacing_h=None,
        **NO_ENDS,
    ),
    "no yield stresses but the web's": aim("slender", {"Grade of the steel": "passes"}, f_yh=None, f_y_hoop=None),
    "steel that misses its class": aim("slender", {"Steel class": OPEN}, eps_su=0.07),
    "steel that just meets its class": aim("slender", {"Steel class": "passes"}, eps_su=0.075, f_u_ratio=1.15),
    "listed bars that leave the web bare": aim("slender", {"Least vertical web steel": OPEN}, **BARE_WEB),
    "concrete of 12.5 MPa": aim("light", {"Bending": "passes"}, f_c="12.5 MPa"),
    "concrete of 95 MPa": aim("slender", {"Bending": OPEN}, f_c="95 MPa"),
}

BENDING = {
    "lifted with too small a moment": aim("lifted at one end", {"Bending": "fails"}, loads=[row("E", -5600, 40, 400)]),
    "lifted, in concrete of 52 MPa": aim(
        "lifted at one end", {"Bending": "fails"}, f_c="52 MPa", loads=[row("E", -5600, 40, 400)]
    ),
    **{
        f"a moment of {M} kN·m that turns, under {N} kN more": aim(
            "slender", {"Bending": status}, **DCM, **turning(M, N)
        )
        for M, N, status in ((10500, 0, "fails"), (4000, 0, "passes"), (6000, 1000, "passes"))
    },
    **{
        f"a moment of {M} kN·m that turns, and one across": aim(
            "slender", {"Bending about both axes": status}, **DCM, **turning(M, **across(150, 0))
        )
        for M, status in ((6500, OPEN), (3000, "passes"))
    },
    "the same ends, and a moment that does not turn": aim(
        "slender",
        {"Bending": "passes"},
        **DCM,
        **turning(10500, top=0.01) | {"levels": [*LEVELS[:2], LEVELS[2] | {"rho_b_2": 0.03}, LEVELS[3]]},
    ),
    "a moment that turns, in concrete of 52 MPa": aim(
        "slender", {"Bending about both axes": OPEN}, **DCM, f_c="52 MPa", **turning(6500, **across(150, 0))
    ),
    "crushed without a moment": aim("slender", {"Bending": "fails"}, loads=[row("G", 60000, 0, 0, kind="gravity")]),
    "a short wall without a moment": aim(
        "column",
        {"Bending": "passes"},
        length="500 mm",
        **ends(150, 300, 0.013, 2, 2),
        loads=[row("G", 500, 0, 0, kind="gravity")],
    ),
    "a wide flange high up, in strong concrete": aim(
        "flanged",
        {"Bending about both axes": OPEN},
        **STOREYS,
        f_c="60 MPa",
        boundary_width="4 m",
        loads=[each | across(20, 10) for each in up_the_height(4, 0.3)],
    ),
    "the top of a wall without levels": aim(
        "slender",
        {"Bending": "passes"},
        loads=[*both_ways(2900, 9000, 600), *both_ways(2800, 7500, 600, location="top")],
    ),
    "an effective height under half the storey": aim(
        "slender", {"Bending about both axes": OPEN}, effective_height="1.55 m"
    ),
    "the same between flanges": aim("flanged", {"Stability of the web": "passes"}, effective_height="1.55 m"),
    "a cross wall": aim(
        "slender",
        {"Stability of the web": "passes"},
        cross_walls=[{"position": "2 m", "thickness": "200 mm", "width": "1.5 m", "rho": 0.004, "f_y": "460 MPa"}],
    ),
    **{
        f"flanges on one side, {curtains or 'unknown'} curtains": aim(
            "slender",
            {"Stability of the web": "passes"},
            **ON_ONE_SIDE,
            **BY_RATIO,
            rho_v=0.004,
            rho_h=0.004,
            web_bar_diameter_h=None,
            curtains=curtains,
            cover=cover,
            loads=both_ways(5000, 9000, 600),
        )
        for curtains, cover in ((2, "50 mm"), (3, "170 mm"), (1, "50 mm"), (None, "50 mm"))
    },
    "a free end in concrete of 52 MPa": aim(
        "thin",
        {"Stability of a free end": "passes"},
        **ONE_FLANGE,
        f_c="52 MPa",
        storey_height="3 m",
        loads=[row("W", 3000, 2000, 80, kind="wind"), row("X", 3000, -2000, 80, kind="wind")],
    ),
    "a free end that deflects past its face": aim(
        "thin",
        {"Stability of a free end": OPEN},
        **ONE_FLANGE,
        storey_height="9 m",
        loads=[row(f"W {M}", 1000, M, 80, kind="wind") for M in (5000, -5000)],
    ),
    # Under so great a load the limit on slenderness is low, and the least eccentricity decides.
    **{
        f"a stocky free end of {thickness} mm": aim(
            "slender",
            {"Stability of a free end": "passes"},
            **ONE_FLANGE | {"boundary_width_2": "2 m"},
            thickness=f"{thickness} mm",
            **ends(900, thickness, 0.005, 3, 7),
            storey_height=height,
            f_yv="400 MPa",
            f_yb="400 MPa",
            creep_ratio=4,
            loads=[row(f"W {M}", N, M, 80, kind="wind") for M in (500, -500)],
        )
        for thickness, height, N in ((300, "1.2 m", 20000), (900, "2.7 m", 70000))
    },
}

SHEAR = {
    "no end steel": aim("low", {"Diagonal tension": "passes"}, **NO_ENDS, loads=both_ways(100, 800, 200)),
    "no vertical steel": aim(
        "low",
        dict.fromkeys(("Diagonal tension", "Sliding", "Vertical web steel"), OPEN),
        **NO_ENDS,
        **BY_RATIO,
        rho_v=0,
        loads=None,
        axial_load="900 kN",
        V_Ed="500 kN",
        M_Ed="2000 kN*m",
    ),
    "no vertical steel, DCM": aim("low", {"Sliding": OPEN}, **NO_ENDS, **BY_RATIO, **DCM, rho_v=0),
    "a moment that is guessed": aim(
        "low",
        {"Diagonal tension": OPEN},
        loads=None,
        axial_load="900 kN",
        V_Ed="800 kN",
        behaviour_factor=None,
        shear_span="4 m",
    ),
    "a guessed moment and a small shear": aim(
        "low",
        {"Sliding": "passes"},
        loads=None,
        axial_load="900 kN",
        V_Ed="380 kN",
        behaviour_factor=None,
        shear_span="4 m",
    ),
    "a guessed moment and a shear past the dowels and friction": aim(
        "low",
        {"Sliding": OPEN},
        loads=None,
        axial_load="900 kN",
        V_Ed="550 kN",
        behaviour_factor=None,
        shear_span="6 m",
    ),
    "a guessed moment on a wall that is all in compression": aim(
        "diagonals",
        {"Sliding": OPEN},
        loads=None,
        axial_load="30000 kN",
        V_Ed="7700 kN",
        behaviour_factor=None,
        shear_span="6 m",
    ),
    "inclined bars under a magnified shear": aim(
        "diagonals", {"Inclined bars": "passes"}, loads=None, axial_load="900 kN", V_Ed="900 kN", M_Ed="4000 kN*m"
    ),
    "the joints of two critical storeys": aim(
        "slender",
        {"Sliding": "passes"},
        storeys=None,
        storey_height=None,
        levels=[{"name": f"L{n}", "storey_height": "2.8 m"} for n in range(1, 8)],
        height="19.6 m",
        loads=[*up_the_height(7, 0, V=300), *both_ways(2500, 7000, 300, level="L1", location="top")],
    ),
    "a joint under a great load": aim(
        "slender",
        {"Sliding": 500e3 / (0.5 * 0.6 * (1 - 12 / 250) * 8 * 3200 * 300)},
        ductility_class="DCL",
        interface="smooth",
        f_c="12 MPa",
        rho_b=1e-5,
        **BY_RATIO,
        rho_v=1e-5,
        loads=[row("E", 5000, 100, 500)],
    ),
    **{
        f"a period of {period} with one corner missing": aim(
            "slender",
            {"Web crushing": status},
            ground_type=None,
            spectrum_type=None,
            T_C="0.5 s",
            period=period,
            **corner,
        )
        for period, corner, status in (
            ("0.7 s", {"T_D": "2 s"}, "passes"),
            ("0.3 s", {"T_B": "0.15 s"}, OPEN),
            ("0.71 s", {"T_B": "0.15 s"}, OPEN),
            ("0.31 s", {"T_D": "2 s"}, OPEN),
        )
    },
    # The horizontal bars of every level resist 3809 kN at cot θ = 2.5, which is 1.5 times 2540 kN.
    **{
        f"a shear of {V} kN in a system that is not given": aim(
            "in a frame",
            {"Shear envelope of a dual system": status},
            structural_system=None,
            **DCM,
            loads=up_the_height(4, 0, V=V),
        )
        for V, status in ((2500, IDLE), (2560, OPEN), (3000, OPEN))
    },
}

ENDS = {
    "a column under a great load": aim(
        "column",
        dict.fromkeys(("Axial load ratio", "Confinement", "Least hoops"), OPEN),
        **SQUAT_COLUMN,
        loads=both_ways(3500, 400, 100),
    ),
    "a column with too much web steel": aim(
        "column", {"Greatest vertical web steel": OPEN}, **SQUAT_COLUMN, **BY_RATIO, rho_v=0.045
    ),
    "a column with too little web steel": aim(
        "column", {"Vertical web steel": OPEN}, **SQUAT_COLUMN, web_bar_spacing_h="60 mm", loads=both_ways(50, 100, 200)
    ),
    "a column of several storeys": aim(
        "column",
        {"Hoops above the critical region": OPEN},
        **SQUAT_COLUMN,
        **STOREYS,
        loads=up_the_height(4, 0, N=900, M=400, V=50),
    ),
    "few hoops in a large flange": aim(
        "flanged",
        dict.fromkeys(("Confinement", "Least hoops"), OPEN),
        hoop_diameter="6 mm",
        hoop_spacing="450 mm",
        storey_height="3.2 m",
        boundary_length="400 mm",
        core_length="328 mm",
        behaviour_factor=5,
        loads=both_ways(11200, 36000, 900),
    ),
    "hoops of unknown layout": aim(
        "slender",
        {"Confined length": OPEN},
        hoops="12 mm at 80 mm",
        hoop_diameter=None,
        hoop_spacing=None,
        hoop_legs_along=None,
        hoop_legs_across=None,
        loads=both_ways(4500, 9000, 600),
    ),
    "a load past the concrete's strength": aim(
        "slender", {"Confinement": OPEN}, rho_b=0.04, loads=[row("E", 1.05 * 4000 * 0.3 * 35 / 1.5, 900, 60)]
    ),
    "a reduced q and ν of 0.21": aim(
        "slender",
        {"Least hoops": "fails"},
        **DCM,
        reduced_q="yes",
        hoop_spacing="300 mm",
        hoop_diameter="6 mm",
        loads=both_ways(0.21 * 4000 * 0.3 * 35 / 1.5, 9000, 600),
    ),
    "no ends, DCL": aim("slender", {"Greatest end steel": IDLE}, ductility_class="DCL", **NO_ENDS),
    "ends of no length": aim("slender", {"Least end steel": OPEN}, **NO_ENDS | {"boundary_length": "0 mm"}),
    "unheld bars above the critical region": aim(
        "storeys", {"Unheld bars": [OPEN, IDLE, IDLE, IDLE]}, unheld_bars=2, end_bar_spacing="110 mm"
    ),
    "a greater effectiveness than the hoops give": aim(
        "slender", {"Confinement": OPEN}, **SQUARES, confinement_effectiveness=1.05 * ALPHA
    ),
    "the effectiveness that the hoops give": aim(
        "slender", {"Confinement": "passes"}, **SQUARES, confinement_effectiveness=ALPHA
    ),
    "an effectiveness for hoops that are not drawn": aim(
        "slender", {"Confinement": "passes"}, confinement_effectiveness=0.75
    ),
    "the hoops of the base above the critical region": aim(
        "slender",
        {"Hoops above the critical region": OPEN},
        **STOREYS,
        confined_height="5 m",
        loads=up_the_height(4, 0),
    ),
    "levels that say where the hoops of the base end": aim(
        "slender",
        {"Hoops above the critical region": "passes"},
        **STOREYS | {"levels": [*LEVELS[:2], LEVELS[2] | {"hoop_spacing": "none"}, LEVELS[3]]},
        confined_height="5 m",
        loads=up_the_height(4, 0),
    ),
    "a core that is a T in a thin flange": aim(
        "flanged", {"Hoop spacing": "fails"}, boundary_length="80 mm", core_length="600 mm", storey_height="3.2 m"
    ),
    "arches that just meet between the held bars": aim(
        "slender",
        {"Confinement": "fails"},
        held_bar_squares=f"{1.05 * 6 * 828 * 228} mm**2",
        behaviour_factor=5,
        loads=both_ways(6000, 16000, 600),
    ),
    "hoops of unknown layout under a low load": aim(
        "slender",
        {"Confined length": "passes"},
        **DCM,
        hoops="12 mm at 80 mm",
        hoop_diameter=None,
        hoop_spacing=None,
        hoop_legs_along=None,
        hoop_legs_across=None,
        loads=both_ways(4000, 9000, 600),
    ),
    "eleven unheld bars": aim(
        "slender",
        {"Distance to a held bar": 6 * 50 / 150},
        unheld_bars=11,
        end_bar_spacing="50 mm",
        end_bar_clear="25 mm",
        held_bar_spacing="600 mm",
    ),
    **{
        f"hoops at {spacing} mm and held bars at {held} mm": aim(
            "slender",
            {"Confinement": "fails"},
            hoop_spacing=f"{spacing} mm",
            held_bar_spacing=f"{held} mm",
            behaviour_factor=5,
            loads=both_ways(6000, 16000, 600),
        )
        for spacing, held in ((480, 150),)
    },
    **{
        f"a stem of {length} mm with hoops at {spacing} mm": aim(
            "stems",
            {"Confinement": "fails"},
            hoop_spacing=f"{spacing} mm",
            stem_legs_across=legs,
            stem_legs_along=2,
            stem_bars=f"{2 * legs} x 16 mm",
            stem_length=f"{length} mm",
            boundary_length="400 mm",
            boundary_width="1200 mm",
            behaviour_factor=5,
            loads=both_ways(16000, 35000, 900),
        )
        for spacing, legs, length in ((480, 3, 450), (80, 1, 900), (80, 1, 960), (80, 1, 1020), (80, 1, 1080))
    },
    **{
        f"steel of unknown class, {shape}, {spacing} mm": aim(
            shape,
            {"Confinement": OPEN},
            steel_class=None,
            hoop_spacing=f"{spacing} mm",
            behaviour_factor=5,
            loads=both_ways(N, M, 600),
        )
        for shape, spacing, N, M in (("slender", 115, 6000, 16000), ("barbell", 115, 12000, 26000))
    },
}

WALLS = MATERIALS | BENDING | SHEAR | ENDS
