"""Ordinary walls of many shapes, from which the tests of limits and of mutants set out."""

from typing import NamedTuple


def row(name, N, M, V, **more):
    return {"name": name, "N": f"{N} kN", "M": f"{M} kN*m", "V": f"{V} kN", "displacement": "200 mm", **more}


def both_ways(N, M, V, **more):
    return [row("+E", N, M, V, **more), row("-E", 0.7 * N, -0.9 * M, -0.95 * V, **more)]


def up_the_height(storeys, top, N=2900, M=9000, V=600):
    """The moment falls to `top` times that at the base."""
    rows = []
    for storey, location in (*((n, "bottom") for n in range(storeys)), (storeys - 1, "top")):
        left = 1 - (storey + (location == "top")) / storeys
        forces = N * (0.1 + 0.9 * left), M * (top + (1 - top) * left**1.5), V * (0.2 + 0.8 * left)
        rows += both_ways(*forces, level=f"L{storey + 1}", location=location)
    return rows


def across(M, V):
    return {"M_out": f"{M} kN*m", "V_out": f"{V} kN"}


def ends(length, width, rho_b, along, across):
    """Typed, so that each measure can change alone."""
    sizes = {"boundary_length": length, "boundary_width": width, "core_length": length - 72, "core_width": width - 72}
    legs = {"hoop_legs_along": along, "hoop_legs_across": across}
    return {name: f"{size} mm" for name, size in sizes.items()} | legs | {"rho_b": rho_b}


COMMON = {
    **{"length": "4 m", "thickness": "300 mm", "height": "19.2 m", "storeys": 6, "storey_height": "3.2 m"},
    **{"interface": "rough", "steel_class": "C", "f_c": "35 MPa", "confined_height": "6.4 m"},
    **dict.fromkeys(("f_yv", "f_yh", "f_yb", "f_y_hoop"), "460 MPa"),
    **{"curtains": 2, "web_bar_diameter_v": "12 mm", "web_bar_diameter_h": "12 mm", "web_bar_spacing_v": "200 mm"},
    **{"web_bar_spacing_h": "190 mm", "hoop_diameter": "12 mm", "hoop_spacing": "80 mm"},
    "loads": both_ways(2900, 9000, 600),
}
BARS = {"bar_diameter": "20 mm", "least_bar_diameter": "16 mm", "held_bar_spacing": "150 mm", "unheld_bars": 1}
BARS |= {"end_bar_spacing": "130 mm", "end_bar_clear": "90 mm"}
SLENDER = COMMON | BARS | ends(900, 300, 0.018, 3, 7)
FLANGED = COMMON | {
    **{"boundary_length": "300 mm", "boundary_width": "1800 mm", "end_bars": "22 x 16 mm", "end_bars_across": 10},
    **{"hoop_legs_along": 10, "hoop_legs_across": 3, "clear_cover": "30 mm"},
    **{"stem_length": "450 mm", "stem_bars": "7 x 16 mm", "stem_legs_along": 3, "stem_legs_across": 3},
}
DRAWN = {"boundary_length": "900 mm", "end_bars": "16 x 20 mm", "hoop_legs_along": 3, "hoop_legs_across": 7}
DRAWN |= {"clear_cover": "30 mm"}
LEVELS = [{"name": f"L{n}", "storey_height": "4.8 m"} for n in range(1, 5)]
LIGHTER = {"boundary_length": "500 mm", "core_length": "428 mm", "rho_b": 0.01, "hoop_legs_across": 3}
LOW = {"height": "6 m", "storeys": 2, "storey_height": "3 m", "confined_height": "4 m"}
AS_KEYS = {"axial_load": "2800 kN", "M_Ed": "9000 kN*m", "V_Ed": "1150 kN", "design_displacement": "250 mm"}
SHAPES = {
    "slender": SLENDER,
    "low": SLENDER | LOW | {"loads": both_ways(900, 3000, 500)},
    "stems": FLANGED | {"loads": both_ways(11000, 20000, 900)},
    "flanged": SLENDER
    | ends(300, 1800, 0.01, 10, 3)
    | {"storey_height": "5.5 m", "loads": both_ways(9000, 16000, 900)},
    "barbell": SLENDER | ends(700, 550, 0.015, 4, 5),
    "unlike ends": SLENDER | {"boundary_length_2": "300 mm", "boundary_width_2": "1800 mm", "rho_b_2": 0.012},
    "gravity": SLENDER | {"loads": [row("G", 6000, 500, 80, kind="gravity"), row("W", 500, 4000, 700, kind="wind")]},
    "across": SLENDER | {"loads": [row("G", 4000, 900, 80, kind="gravity", **across(200, 200))]},
    "swayed across": SLENDER | {"loads": [row("E", 2900, 7000, 500, **across(90, 60))]},
    "light": SLENDER | ends(500, 240, 0.025, 2, 3) | {"thickness": "240 mm", "loads": both_ways(400, 2500, 150)},
    "storeys": SLENDER | {"levels": [*LEVELS[:2], LEVELS[2] | LIGHTER, LEVELS[3]], "loads": up_the_height(4, 0)},
    "dual": SLENDER
    | {"levels": [LEVELS[0], LEVELS[1] | {"length": "3.4 m"}, *LEVELS[2:]], "confined_height": None}
    | {"loads": up_the_height(4, -0.15)},
    "lowest storeys": SLENDER | {"levels": LEVELS, "confined_height": None, "length": "5.2 m"},
    "low in wind": SLENDER | LOW | {"loads": [row("W", 900, 3000, 900, kind="wind")]},
    "thick": SLENDER
    | ends(900, 520, 0.01, 4, 7)
    | {"thickness": "520 mm", "bar_diameter": "32 mm", "least_bar_diameter": "28 mm"},
    "bare": SLENDER
    | dict.fromkeys(("height", "storeys", "held_bar_spacing", "core_width", "overstrength_factor", "alpha_u_ratio"))
    | {"shear_span": "1.8 m", "loads": both_ways(900, 3000, 2400)},
    "as keys": SLENDER | AS_KEYS | {"loads": None, "shear_span": "12 m"},
    "shear alone": SLENDER | AS_KEYS | {"loads": None, "shear_span": "8 m", "M_Ed": None},
    "open hoops": SLENDER
    | {"hoop_spacing": "450 mm", "held_bar_spacing": "400 mm", "loads": both_ways(6000, 9000, 600)},
    "overlapping hoops": SLENDER
    | {"hoop_leg_length": "440 mm", "hoop_overlap": "170 mm", "loads": both_ways(9000, 12000, 800)},
    "tied flange": FLANGED | {"end_bars": "22 x 20 mm", "loads": both_ways(1500, 5000, 400)},
    "twisted": SLENDER | {"loads": [row("E", 2900, 7000, 500, T="60 kN*m")]},
    "thin": SLENDER
    | ends(600, 180, 0.02, 2, 5)
    | {"thickness": "180 mm", "storey_height": "4.5 m", "loads": [row("G", 3500, 500, 80, kind="gravity")]},
    "drawn": COMMON | DRAWN | {"loads": both_ways(6000, 9000, 600)},
    "diagonals": SLENDER
    | LOW
    | {"diagonal_area": "2000 mm**2", "diagonal_angle": "45 deg", "diagonal_spacing": "2 m", "f_y_diagonal": "500 MPa"}
    | {"loads": both_ways(900, 4000, 900)},
    "heavy": SLENDER
    | {"length": "7 m", "height": "50 m", "storeys": 15, "f_c": "60 MPa", "loads": both_ways(26000, 40000, 1500)},
    "pier": SLENDER
    | ends(400, 300, 0.013, 3, 3)
    | {"length": "1.5 m", "height": "3.3 m", "storeys": 1, "confined_height": "3 m", "loads": both_ways(500, 600, 200)},
    "column": SLENDER
    | ends(300, 300, 0.013, 3, 3)
    | {"length": "0.8 m", "pier_height": "2.4 m", "loads": both_ways(500, 200, 100)},
    "in a frame": SLENDER | {"levels": LEVELS, "loads": up_the_height(4, -0.15), "structural_system": "dual"},
    "weak in a frame": SLENDER | {"levels": LEVELS, "loads": up_the_height(4, 0, V=2500), "structural_system": "dual"},
    "national values": SLENDER
    | {"cot_theta_max": 2.8, "C_Rd_c": 0.185, "k_1": 0.15, "nu_1": 0.85, "v_min": "1.4 MPa", "gamma_c": 1.28},
    "lifted at one end": SLENDER | {"rho_b_2": 0.035, "loads": [row("+E", -5600, 4000, 400)]},
    "uplift": SLENDER | {"loads": [*both_ways(-1500, 3000, 400), row("W", -900, 1500, 500, kind="wind")]},
}
#: What a code asks for besides, and what it lets a wall choose.
OWN_KEYS = {
    "tbdy2018": {"overstrength_factor": 2.5, "web_ties": 11, "gamma_c": 1.5, "gamma_s": 1.15}
    | dict.fromkeys(("coupled", "walls_only", "ample_walls"), "no"),
    "ec8": {"behaviour_factor": 3, "period": "0.7 s", "ground_type": "B", "spectrum_type": "1"}
    | {"structural_system": "wall", "reduced_q": "no", "alpha_u_ratio": 1.1, "gamma_c": 1.5, "gamma_s": 1.15},
    "ec8_3": {"shear_span": "9 m", "theta_Ed": 0.008, "limit_state": "SD", "seismic_detailing": "yes"},
    "aci318": {"aci_units": "SI", "aci_shear_limit": "whole", "building_height": "21 m", "fixity": "cantilever"}
    | {"overstrength_factor": 2.5, "sustained_share": 0.6},
}

NO_ENDS = dict.fromkeys((*ends(100, 100, 0, 2, 2), "hoop_diameter", "hoop_spacing"))
STOREYS = {"levels": LEVELS, "storeys": None, "storey_height": None}
#: Listed bars that leave the web without steel, beside the ratio that its call-out or `rho_v` promises.
BARE_WEB = {"web_bar_diameter_v": None, "rho_v": 0.004, "rho_b": None}
BARE_WEB["bars"] = [{"position": f"{at} mm", "area": "2400 mm**2", "f_y": "460 MPa"} for at in (100, 800, 3200, 3900)]
#: The effectiveness of the slender shape's hoops with these held bars, by EN 1998-1 Eq. 5.16.
SQUARES = {"held_bar_squares": "3e5 mm**2"}
ALPHA = (1 - 80 / (2 * 228)) * (1 - 80 / (2 * 828)) * (1 - 3e5 / (6 * 828 * 228))
OPEN, IDLE = "not checked", "not applicable"


def turning(M, N=0, top=-0.01, **more):
    """Unlike ends, and a moment that turns in the upper storeys. Its envelope is too great for the weak end there."""
    shares = (1, 0.6, top, top)
    rows = [row("+E", 2000 + N, M * share, 300, level=f"L{n}", **more) for n, share in enumerate(shares, 1)]
    rows += [row("-E", 2000, -2000 * share, 300, level=f"L{n}", **more) for n, share in enumerate(shares, 1)]
    return STOREYS | {"levels": [*LEVELS[:2], LEVELS[2] | {"rho_b_2": 0.003}, LEVELS[3]], "loads": rows}


class Aim(NamedTuple):
    """A shape with other keys, and what its clauses must say: a status, one for each level, or a utilisation.

    A utilisation is worked from the rule. A status is that of the case that the wall is made to reach, and its forces
    were chosen by trial to reach it.
    """

    keys: dict
    expected: dict


def aim(shape, expected, **keys):
    return Aim(SHAPES[shape] | keys, expected)
