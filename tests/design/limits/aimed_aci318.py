"""Walls that reach the rarer cases of ACI 318's clauses."""

from math import pi, sqrt

from tests.design.limits.shapes import (
    IDLE,
    LEVELS,
    LOW,
    OPEN,
    STOREYS,
    across,
    aim,
    both_ways,
    ends,
    row,
    up_the_height,
)

PSI, INCH = 4.4482216152605 / 25.4**2, 25.4
WEB = 4000 * 300
RHO_H = 2 * pi * 6**2 / (300 * 190)
BY_RATIO = dict.fromkeys(("web_bar_diameter_v", "web_bar_diameter_h"))
ORDINARY = {"wall_type": "ordinary"}
CALM = [row("G", 2000, 500, 80, kind="gravity")]
FLANGES = ends(250, 900, 0.02, 6, 3)


def storeys(*forces):
    """N and M at the bottom of each level."""
    return [row("E", N, M, 300, level=f"L{n}") for n, (N, M) in enumerate(forces, 1)]


def euler(thickness, height):
    """P_c of 4 m of wall in kN, with 0.4 E_c I_g over 1 + 0.6."""
    return pi**2 * 0.4 * 4700 * sqrt(35) * (4000 * thickness**3 / 12) / (1.6 * height**2) / 1000


def swayed(share):
    """A thin wall with an eccentric load, which is this share of P_c."""
    return [row("G", share * euler(180, 4500), 500, 80, kind="gravity", **across(200, 10))]


BENDING = {
    # The heavier end alone can carry this tension, and only with a moment that pulls on it.
    "lifted without a moment": aim("lifted at one end", {"Bending": "fails"}, loads=[row("E", -5600, -40, 400)]),
    "lifted with too small a moment": aim("lifted at one end", {"Bending": "fails"}, loads=[row("E", -5600, 40, 400)]),
    "no vertical steel": aim("slender", {"Bending": OPEN}, **BY_RATIO, rho_v=0, rho_b=0, rho_h=0.004),
    "a wide flange high up": aim(
        "flanged",
        {"Bending": "passes"},
        levels=LEVELS,
        storey_height=None,
        boundary_width="4 m",
        loads=up_the_height(4, 0.3),
    ),
    "a wide flange high up, bent across": aim(
        "flanged",
        {"Bending about both axes": ["passes", "passes", "passes", OPEN]},
        levels=LEVELS,
        storey_height=None,
        boundary_width="4 m",
        loads=[each | across(20, 10) for each in up_the_height(4, 0.3)],
    ),
    "just short of buckling": aim("thin", {"Slenderness": OPEN}, loads=swayed(0.7)),
    "buckling": aim("thin", {"Slenderness": OPEN, "Bending about both axes": OPEN}, loads=swayed(0.8)),
    "buckling at a given height": aim("thin", {"Slenderness": "fails"}, effective_height="4.5 m", loads=swayed(0.8)),
    "buckling beside one flange": aim(
        "thin",
        {"Slenderness": OPEN},
        boundary_length_2="300 mm",
        boundary_width_2="900 mm",
        rho_b_2=0.012,
        effective_height="4.5 m",
        loads=swayed(1.3),
    ),
    "an effective height under half the storey": aim("thin", {"Slenderness": OPEN}, effective_height="2.15 m"),
    "strong concrete out of plane": aim(
        "across",
        {"Shear out of plane": "passes"},
        aci_edition="2025",
        f_c="90 MPa",
        rho_b=0.004,
        web_bar_spacing_v="400 mm",
        loads=[row("G", 10, 100, 80, kind="gravity", **across(20, 200))],
    ),
}

SHEAR = {
    # ω_v = 0.8 + 0.09 h_n^(1/3), with h_n in feet.
    "a building lower than its wall": aim(
        "slender",
        {
            "Shear": 1.5
            * (0.8 + 0.09 * (19200 / 12 / INCH) ** (1 / 3))
            * 600e3
            / (0.75 * (0.17 * sqrt(35) + RHO_H * 460) * WEB)
        },
        aci_edition="2025",
        building_height="3 m",
    ),
    "a greater φ than 21.2 allows": aim(
        "gravity",
        {"Shear": OPEN, "Shear friction": OPEN, "Least horizontal web steel": OPEN},
        **ORDINARY,
        phi_shear=0.8,
    ),
    "φ of 0.75 on a wall that fails in shear": aim(
        "low",
        {"Shear": OPEN, "Shear friction": OPEN, "Spacing of the horizontal web bars": OPEN},
        phi_shear=0.75,
        length="2 m",
        height="2.5 m",
        storeys=1,
        storey_height="2.5 m",
        confined_height="2 m",
        **ends(400, 300, 0.04, 3, 4),
        loads=both_ways(900, 200, 400),
    ),
    # M_n over the span is about 3700 kN: under V_n if the wall is low, and over it if it is slender.
    **{
        f"φ of {phi} on a wall of unknown height, {V} kN": aim(
            "as keys",
            {"Shear": status},
            phi_shear=phi,
            height=None,
            storeys=None,
            shear_span="4 m",
            V_Ed=f"{V} kN",
            M_Ed=f"{4 * V} kN*m",
            rho_b=0.018,
            axial_load="2800 kN",
        )
        for phi, V, status in ((0.75, 2200, OPEN), (0.75, 1900, "passes"), (0.55, 1950, OPEN))
    },
    "φ of 0.75 on a slender wall that yields first": aim(
        "as keys", {"Shear": "passes"}, phi_shear=0.75, height=None, storeys=None, V_Ed="2200 kN", M_Ed="26400 kN*m"
    ),
    "a seismic combination without forces": aim(
        "slender",
        {"Shear": 1.5 * 1.5 * 600e3 / (0.75 * (0.17 * sqrt(35) + RHO_H * 460) * WEB)},
        loads=[row("E", 2900, 16000, 600), row("F", 2900, 0, 0)],
    ),
    "a combination that the base lacks": aim(
        "slender",
        {"Shear": ["passes"] * 4},
        fixity="double",
        **STOREYS,
        loads=[*storeys(*[(2900, 9000)] * 4), row("F", 2900, 9000, 300, level="L2")],
    ),
    # 0.6 V_n is 2960 kN for a low wall, and 2040 kN for a slender one.
    **{
        f"a shear of {V} kN and no height, {units}": aim(
            "as keys",
            {"Shear": status},
            height=None,
            storeys=None,
            shear_span="2 m",
            V_Ed=f"{V} kN",
            M_Ed=None,
            aci_units=units,
        )
        for V, units, status in ((2030, "SI", "passes"), (2050, "SI", OPEN), (2030, "US", OPEN))
    },
    "a shear span without a moment": aim("as keys", {"Shear": OPEN}, M_Ed=None, shear_span=None, V_Ed="2300 kN"),
    "a moment without a shear": aim("as keys", {"Shear": OPEN}, V_Ed=None, shear_span=None),
    "a moment alone": aim("low", {"Shear": 0}, loads=both_ways(900, 3000, 0)),
    "a moment alone beside an earthquake": aim(
        "slender",
        {"Shear": 3 * 600e3 / (0.75 * (0.17 * sqrt(35) + RHO_H * 460) * WEB)},
        loads=[row("E", 2900, 12000, 600), row("F", 2900, 500, 0)],
    ),
    "wind beside an earthquake": aim(
        "slender",
        {"Shear": 1.5 * 1.5 * 600e3 / (0.75 * (0.17 * sqrt(35) + RHO_H * 460) * WEB)},
        loads=[row("E", 2900, 16000, 600), row("W", 2900, 500, 50, kind="wind")],
    ),
    **{
        f"bars of {f_y} MPa, {units}": aim(
            "slender",
            {"Shear": 3 * 600e3 / (0.75 * (root * sqrt(35) + RHO_H * most) * WEB)},
            aci_units=units,
            f_yh=f"{f_y} MPa",
            f_y_hoop=f"{f_y} MPa",
            loads=both_ways(6000, 5000, 600),
        )
        for units, f_y, root, most in (("SI", 800, 0.17, 690), ("US", 689.8, 2 * sqrt(PSI), 1e5 * PSI))
    },
    "a flange wider than counts in shear": aim(
        "low",
        {"Shear": "passes"},
        aci_edition="2025",
        **ends(200, 4000, 0.004, 10, 2),
        height="3 m",
        storeys=1,
        confined_height="3 m",
        web_bar_spacing_h="60 mm",
    ),
}

PIERS = {
    "an ordinary column": aim("column", {"Length over thickness": OPEN}, **ORDINARY, length="900 mm"),
    # The shear at the probable moments is about 1900 kN, and φV_n about 800 kN.
    "a pier without its overstrength factor": aim(
        "pier",
        {"Shear": OPEN, "Shear friction": OPEN},
        overstrength_factor=None,
        pier_height="3 m",
        **ends(400, 300, 0.04, 3, 3),
        interface="smooth",
        loads=both_ways(500, 600, 200),
    ),
    "a wall without its overstrength factor": aim(
        "slender", {"Shear": "fails"}, overstrength_factor=None, loads=both_ways(2900, 9000, 1500)
    ),
    "a pier exactly twice as high as long": aim("pier", {"Wall pier": "fails"}, pier_height="3 m"),
    "a pier of unknown height": aim("pier", {"Wall pier": "fails"}, storey_height=None),
    "a flanged column": aim(
        "column",
        dict.fromkeys(("Confined length at a flange", "Confined width at a flange", "Overlap of the hoops"), IDLE),
        length="750 mm",
        **FLANGES,
        hoop_leg_length="500 mm",
        hoop_overlap="160 mm",
        loads=both_ways(2500, 600, 100),
    ),
    "a flanged column with ties": aim(
        "column",
        {"Tied length at a flange": IDLE},
        aci_edition="2025",
        length="750 mm",
        **FLANGES,
        loads=both_ways(300, 50, 20),
    ),
    "a column under gravity": aim(
        "column",
        {
            f"{label} under gravity and wind": IDLE
            for label in ("Shear", "Least vertical web steel", "Least horizontal web steel")
        },
        length="750 mm",
        loads=[row("G", 500, 50, 20, kind="gravity")],
    ),
    "a column of several storeys": aim(
        "column",
        {"Least end steel above the base": IDLE},
        length="750 mm",
        **STOREYS,
        loads=[each for n in (1, 2) for each in both_ways(500, 400, 20, level=f"L{n}")],
    ),
    "a column in a low wall": aim(
        "column",
        {"Vertical steel of a low wall": IDLE},
        length="750 mm",
        height="1.5 m",
        pier_height="1.5 m",
        storeys=1,
        storey_height="1.5 m",
        confined_height="1.5 m",
    ),
}

ELEMENTS = {
    "an element by stress, and loads at the base alone": aim(
        "slender",
        {"Height of the hoops": 19.2 * (1 - 0.15 * 35 / (2900e3 / WEB + 9000e6 / (WEB * 4000 / 6))) / 13},
        fixity="double",
        confined_height="13 m",
    ),
    "an element by stress that ends within a storey": aim(
        "slender",
        {"Spacing of the hoops": ["passes", OPEN, IDLE, IDLE]},
        fixity="double",
        **STOREYS,
        confined_height="5 m",
        hoop_spacing="80 mm",
        rho_b=0.005,
        loads=storeys((9000, 0), (9000, 0), (500, 0), (500, 0)),
    ),
    "light end bars before a heavy web": aim(
        "slender",
        {"Spacing of the ties": OPEN},
        **ends(300, 300, 0.004, 2, 2),
        hoop_spacing=None,
        web_bar_diameter_v="25 mm",
        loads=both_ways(500, 3000, 200, displacement="20 mm"),
    ),
    # The edge stress is 1.8 times 0.2 f_c, and so small a displacement would call for no element.
    **{
        f"a displacement of the {which} combination alone": aim(
            "slender",
            {"Confined length": status},
            loads=[row("strong", 2900, 9000, 600, displacement=strong), row("weak", 2900, 900, 60, displacement=weak)],
        )
        for which, strong, weak, status in (("weak", None, "8 mm", "passes"), ("strong", "8 mm", None, IDLE))
    },
    "a greater displacement than the combinations give": aim(
        "slender", {"Drift capacity": "fails"}, design_displacement="900 mm", loads=both_ways(6000, 9000, 600)
    ),
    "an element by stress that ends low": aim(
        "slender", {"Height of the hoops": OPEN}, fixity="double", confined_height="3.1 m"
    ),
    "ties that end low": aim(
        "slender",
        {"Height of the hoops": OPEN},
        confined_height="300 mm",
        loads=both_ways(500, 3000, 200, displacement="20 mm"),
    ),
    "hoops that overlap by more than their length": aim(
        "overlapping hoops", {"Overlap of the hoops": OPEN}, hoop_overlap="450 mm"
    ),
    **{
        f"ties at {spacing} to the edition of 2011": aim(
            "slender",
            {"Spacing of the ties": status},
            aci_edition="2011",
            aci_units="US",
            hoop_spacing=spacing,
            loads=both_ways(500, 3000, 200),
        )
        for spacing, status in (("8 in", OPEN), ("8.2 in", "fails"))
    },
    "an unheld bar at 6 in": aim(
        "slender",
        {"Bars that are not held": 1},
        aci_units="US",
        end_bar_spacing=f"{6 * INCH + 16} mm",
        held_bar_spacing="340 mm",
    ),
    "a stem with few legs": aim(
        "stems",
        {"Area of the hoops": "fails"},
        fixity="double",
        clear_cover="45 mm",
        stem_legs_along=2,
        stem_legs_across=1,
        stem_bars="6 x 16 mm",
    ),
    "overlapping hoops in a thin end": aim(
        "thin",
        {"Overlap of the hoops": 2 * 180 / 3 / 170},
        aci_units="US",
        hoop_leg_length="340 mm",
        hoop_overlap="170 mm",
        loads=both_ways(4000, 6000, 500),
    ),
    "close bars without hoops": aim(
        "slender", {"Clear spacing of the end bars": OPEN}, end_bar_clear="35 mm", hoop_spacing=None
    ),
    "a long hoop with three legs one way": aim(
        "slender", {"Length of a hoop's legs": OPEN}, hoop_legs_across=None, loads=both_ways(6000, 9000, 600)
    ),
    "a light flange without ties": aim(
        "flanged", {"Tied length at a flange": IDLE}, aci_edition="2025", rho_b=0.004, loads=both_ways(1500, 4000, 300)
    ),
    **{
        f"a flange of {length} by {width}": aim(
            "flanged",
            {"Length of a hoop's legs": status},
            aci_edition="2025",
            fixity="double",
            **ends(length, width, 0.02, 5, 2),
            loads=both_ways(9000, 16000, 900, displacement="400 mm"),
        )
        for length, width, status in ((150, 1800, IDLE), (140, 1800, OPEN), (300, 600, IDLE))
    },
    "a deep neutral axis at the base alone": aim(
        "slender",
        {"Confined length": ["fails", IDLE, IDLE, IDLE]},
        **STOREYS,
        loads=storeys((12000, 4000), *[(500, 900)] * 3),
    ),
    # 0.2 f_c is 8400 kN on this section, and 0.15 f_c is 6300 kN.
    "an element that starts above the base": aim(
        "slender",
        {"Spacing of the held bars": [IDLE, IDLE, "passes", "passes"]},
        fixity="double",
        **STOREYS,
        confined_height=None,
        loads=storeys((7000, 0), (7000, 0), (9000, 0), (7000, 0)),
    ),
    "a stress that starts no element": aim(
        "slender",
        {"Spacing of the held bars": [IDLE] * 4},
        fixity="double",
        **STOREYS,
        confined_height=None,
        loads=storeys(*[(7000, 0)] * 4),
    ),
    "the hoops of the base above the confined height": aim(
        "slender",
        {"Spacing of the hoops": ["passes", OPEN, "fails", "fails"]},
        fixity="double",
        storeys=None,
        storey_height=None,
        levels=[*LEVELS[:2], LEVELS[2] | {"hoop_spacing": "90 mm"}, LEVELS[3]],
        confined_height="4.8 m",
        loads=storeys(*[(9000, 0)] * 4),
    ),
    # On the web alone, these give 0.77 and 0.74 of 0.2 f_c.
    **{
        f"a flange too wide for the stress high up, {M} kN·m": aim(
            "flanged",
            {"Spacing of the held bars": [IDLE, IDLE, IDLE, status]},
            fixity="double",
            **STOREYS,
            boundary_width="4 m",
            loads=storeys(*[(2000, M)] * 4),
        )
        for M, status in ((3000, OPEN), (2800, IDLE))
    },
}

WEB_STEEL = {
    # 0.083 √f_c A_cv is 589 kN in the SI edition, and 589.5 kN in the other.
    **{
        f"a shear between the low shears, {units}": aim(
            "low",
            {"Least horizontal web steel": needed / 0.0022},
            aci_units=units,
            aci_edition="2011",
            web_bar_diameter_h="12 mm",
            web_bar_spacing_h=f"{2 * pi * 6**2 / 300 / 0.0022} mm",
            loads=both_ways(900, 3000, 589.4),
        )
        for units, needed in (("SI", 0.0025), ("US", 0.002))
    },
    # 0.17 √f_c A_cv is 966 kN in the SI edition, and 943 kN in the other.
    **{
        f"one curtain, {units}": aim(
            "light", {"Curtains": status}, **LOW, aci_units=units, curtains=1, loads=both_ways(400, 2500, 955)
        )
        for units, status in (("SI", IDLE), ("US", "fails"))
    },
    **{
        f"two curtains and no shear, {year}": aim(
            "light", {"Curtains": "passes"}, **LOW, aci_edition=year, loads=None, axial_load="400 kN"
        )
        for year in ("2011", "2019")
    },
    **{
        f"light steel of {stress}, {units}, {size or 'no size'}": aim(
            "slender",
            dict.fromkeys(("Least vertical web steel", "Least horizontal web steel"), status),
            **ORDINARY,
            aci_units=units,
            f_yv=stress,
            f_yh=stress,
            rho_v=0.0013,
            rho_h=0.0022,
            loads=CALM,
            web_bar_diameter_v=size,
            web_bar_diameter_h=size,
            web_bar_spacing_v=None,
            web_bar_spacing_h=None,
        )
        for stress, units, size, status in (
            ("60 ksi", "SI", "12 mm", OPEN),
            ("60 ksi", "US", "12 mm", "passes"),
            ("60 ksi", "US", None, OPEN),
            ("60 ksi", "SI", None, "fails"),
            ("60 ksi", "SI", "16 mm", OPEN),
            ("60 ksi", "SI", "20 mm", "fails"),
            ("420 MPa", "US", "16 mm", "fails"),
            ("420 MPa", "SI", None, OPEN),
        )
    },
}

MATERIALS = {
    "concrete of 17.1 MPa to the inch-pound edition": aim(
        "gravity", {"Strength of the concrete": OPEN}, **ORDINARY, aci_units="US", f_c="17.1 MPa"
    ),
    "350 kgf/cm² with Grade 100": aim("slender", {"Strength of the concrete": OPEN}, f_c="34.4 MPa", f_yb="690 MPa"),
}

WALLS = BENDING | SHEAR | PIERS | ELEMENTS | WEB_STEEL | MATERIALS
