"""Walls that reach the rarer cases of the short codes."""

from tests.design.limits.shapes import (
    ALPHA,
    BARE_WEB,
    IDLE,
    LEVELS,
    LOW,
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

ASCE_43 = {
    "a greater φ than the code allows": aim("low", {"Shear": OPEN}, phi_shear=0.85),
    "a wall a little too slender": aim("low", {"Shear": OPEN}, design_code=None, height="8.4 m"),
    # With so little vertical steel, it is weakest at half as high as long.
    "no height": aim(
        "low",
        {"Shear": OPEN},
        **dict.fromkeys(("height", "storeys", "confined_height")),
        shear_span="1 m",
        web_bar_diameter_v=None,
        web_bar_diameter_h=None,
        rho_v=0.001,
        rho_h=0.008,
        loads=both_ways(900, 3000, 2750),
    ),
}

EC8_3 = {
    "a greater effectiveness than the hoops give": aim(
        "slender", {"Chord rotation": OPEN}, **SQUARES, confinement_effectiveness=1.05 * ALPHA
    ),
    "the effectiveness that the hoops give": aim(
        "slender", {"Chord rotation": "passes"}, **SQUARES, confinement_effectiveness=ALPHA
    ),
    "an effectiveness for hoops that are not drawn": aim(
        "slender", {"Chord rotation": "passes"}, confinement_effectiveness=0.75
    ),
    # With ductile steel it may take 0.0146, and with brittle steel 1.6 times less.
    "steel of unknown class": aim("slender", {"Chord rotation": OPEN}, steel_class=None, theta_Ed=0.0095),
    "no end steel": aim(
        "low",
        {"Chord rotation": "passes"},
        **NO_ENDS,
        shear_span="4.8 m",
        theta_Ed=0.002,
        limit_state="DL",
        loads=both_ways(100, 800, 200),
    ),
    "hoops without their yield stress": aim(
        "slender",
        {"Chord rotation": "passes"},
        f_y_hoop=None,
        f_yh=None,
        f_yv=None,
        f_yb=None,
        rho_b=None,
        web_bar_diameter_v=None,
        web_bar_diameter_h=None,
        bars=[{"position": f"{at} mm", "area": "4000 mm**2", "f_y": "460 MPa"} for at in (300, 3700)],
        rho_hoop=0.01,
        hoop_legs_along=None,
        hoop_legs_across=None,
    ),
    "hoops far apart along a short core": aim(
        "slender", {"Chord rotation": "passes"}, **ends(250, 300, 0.018, 3, 2), hoop_spacing="370 mm"
    ),
    **{
        f"hoops without {key}": aim(
            "slender",
            {"Chord rotation": "passes"},
            rho_hoop=0.01,
            hoop_legs_along=None,
            hoop_legs_across=None,
            held_bar_squares="3e5 mm**2",
            **{key: None},
        )
        for key in ("core_width", "core_length", "hoop_spacing")
    },
    "hoops without held bars": aim(
        "slender",
        {"Chord rotation": "passes"},
        rho_hoop=0.01,
        hoop_legs_along=None,
        hoop_legs_across=None,
        held_bar_spacing=None,
    ),
    **{
        f"no shear span, {V} kN": aim(
            "low", {"Cyclic shear": status}, shear_span=None, theta_Ed=0.001, loads=both_ways(2900, 3000, V), **keys
        )
        for V, status, keys in ((900, "passes", {}), (3000, OPEN, {"web_bar_spacing_h": "60 mm"}))
    },
}

TBDY = {
    **{
        f"a moment of {M} kN·m that turns, and one across": aim(
            "slender", {"Biaxial bending": status}, **turning(M, **across(150, 0))
        )
        for M, status in ((8000, OPEN), (3000, "passes"))
    },
    "steel that hardens as it should": aim("slender", {"Steel class": "passes"}, f_u_ratio=1.3),
    "a moment that turns between like ends": aim("slender", {"Bending": "passes"}, **turning(6000, 4000) | STOREYS),
    "wind that turns": aim("slender", {"Bending": "passes"}, **turning(6000, 4000, kind="wind")),
    "a moment that turns in a low wall": aim("slender", {"Bending": "passes"}, length="10 m", **turning(6000, 4000)),
    "steel that misses its class": aim("slender", {"Steel class": OPEN}, f_u_ratio=1.1),
    "steel that hardens too much": aim("slender", {"Steel class": OPEN}, f_u_ratio=1.35),
    "listed bars that leave the web bare": aim("slender", {"Vertical web steel": OPEN}, **BARE_WEB),
    "a tall storey without loads": aim(
        "slender",
        {"Thickness": 7200 / 20 / 300},
        walls_only="yes",
        ample_walls="yes",
        **STOREYS | {"levels": [{"name": "L1", "storey_height": "3 m"}, {"name": "L2", "storey_height": "7.2 m"}]},
    ),
    "a low wall that is set back": aim(
        "slender",
        {"Length of end zone": [IDLE, OPEN, OPEN, OPEN]},
        length="10 m",
        **STOREYS | {"levels": [LEVELS[0], LEVELS[1] | {"length": "4 m"}, *LEVELS[2:]]},
        loads=up_the_height(4, 0),
    ),
    "a heavy gravity load": aim(
        "gravity", {"Heavy load under gravity or wind": OPEN}, loads=[row("G", 22000, 0, 0, kind="gravity")]
    ),
    **{
        f"a moment of {M} kN·m that turns, under {N} kN more": aim("slender", {"Bending": status}, **turning(M, N))
        for M, N, status in ((10500, 0, "fails"), (4000, 0, "passes"), (6000, 1000, "passes"))
    },
    "a coupled pier under a great load": aim(
        "slender", {"Axial load": OPEN}, coupled="yes", loads=both_ways(16000, 9000, 600)
    ),
    "a low wall with stems": aim(
        "stems", dict.fromkeys(("Hoops across the stem", "Hoops along the stem"), IDLE), **LOW
    ),
    "a long thin wall with one flange": aim(
        "unlike ends", {"Thickness for the length": OPEN}, length="10 m", height="30 m", storeys=9
    ),
    # An end counts as held by a flange at least six times as wide as thick. Else the wall needs a sixteenth.
    "flanges too narrow to hold the wall": aim(
        "slender",
        {"Thickness": 5500 / 16 / 300},
        storey_height="5.5 m",
        **ends(300, 1800, 0.01, 10, 3),
        boundary_length_2="300 mm",
        boundary_width_2="900 mm",
    ),
    "a wall that thins to under a half": aim(
        "thick",
        {"Length of end zone": ["fails", "passes", OPEN, OPEN]},
        storeys=None,
        storey_height=None,
        loads=up_the_height(4, 0),
        levels=[*LEVELS[:2], LEVELS[2] | {"thickness": "250 mm", **ends(900, 250, 0.01, 3, 7)}, LEVELS[3]],
    ),
    "a very low wall": aim(
        "low",
        {"Web crushing": 2.5 * 2 * 500e3 / (0.85 * 8000 * 300 * 35**0.5)},
        length="8 m",
        height="3 m",
        storeys=1,
        confined_height="3 m",
    ),
    "crushed without a moment": aim("slender", {"Bending": "fails"}, loads=[row("G", 60000, 0, 0, kind="gravity")]),
}

WALLS = {"asce43": ASCE_43, "ec8_3": EC8_3, "tbdy2018": TBDY}
