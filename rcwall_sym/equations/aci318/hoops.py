"""The size of a special boundary element, its hoops, and the ties of other ends."""

from typing import Any

from rcwall_sym.core.claims import at_least, at_most, continuous, decreasing, increasing, scales, worked
from rcwall_sym.equations import SEPARATE
from rcwall_sym.equations.aci318.both_units import both, declare
from rcwall_sym.equations.aci318.symbols import HANDBOOK, INVENTORY, NSR_10, SUMMARIES, SUMMARY_2025

_ALL_EDITIONS = f"{SUMMARIES}; {NSR_10}"
_ELEMENT: dict[str, Any] = {"f_c": "5 ksi", "f_yt": "60 ksi", "A_ch": "403 in^2"}

element_height = declare(
    "boundary_height",
    "Least height of a special boundary element",
    "h_be = Max(l_w, L_s/4)",
    reference="ACI 318-19, 18.10.6.2(b)(i) (318-11, 21.9.6.2(b))",
    checked_against=_ALL_EDITIONS,
    claims=[
        increasing("l_w", "L_s"),
        continuous("L_s"),
        scales(),
        worked("336 in", HANDBOOK, l_w="336 in", L_s="1069 in"),
        worked("5000.00 mm", SEPARATE, l_w="4 m", L_s="20 m"),
    ],
)

length_into_web = length_into_web_si, length_into_web_us = both(
    "boundary_into_web",
    "Least length of a special boundary element at a flange",
    "l_be = t_f + {into}",
    {"into": ("300*mm", "12*inch")},
    reference="ACI 318-19, 18.10.6.4(d) (318-11, 21.9.6.4(b))",
    checked_against=_ALL_EDITIONS,
    claims=[increasing("t_f")],
    values=[("550.000 mm", "554.800 mm", {"t_f": "250 mm"})],
)

width_at_flange = declare(
    "boundary_across_flange",
    "Least width of the core of a special boundary element at a flange",
    "b_c_min = Max(0*mm, b_f - 2*4*inch)",
    reference="ACI 318-19, 18.10.6.4(d) (318-11, 21.9.6.4(b))",
    origin="reconstructed",
    checked_against=_ALL_EDITIONS,
    caveat="The clause asks for the whole effective flange. The 4 in that may lie outside the hoops at each tip "
    "are a choice made here, after the rule for the cover of columns, 18.7.5.7.",
    claims=[
        increasing("b_f"),
        at_most("b_f"),
        worked("1796.80 mm", SEPARATE, b_f="2 m"),
        worked("0.00 mm", SEPARATE, b_f="200 mm"),
    ],
)

stable_width = declare(
    "boundary_width.stability",
    "Least width of the compression zone for the height of the storey",
    "b_min = h_u/16",
    reference="ACI 318-19, 18.10.6.4(b)",
    checked_against=SUMMARIES,
    claims=[increasing("h_u"), scales(), worked("13.5 in", HANDBOOK, h_u="216 in")],
)

deep_zone_width = deep_zone_width_si, deep_zone_width_us = both(
    "boundary_width.deep",
    "Least width of a deep compression zone in a slender wall",
    "b_min = Piecewise(({least}, c/l_w >= 3/8), (0*mm, True))",
    {"least": ("300*mm", "12*inch")},
    reference="ACI 318-19, 18.10.6.4(c)",
    plausible=["c <= l_w"],
    checked_against=SUMMARIES,
    claims=[increasing("c"), decreasing("l_w")],
    values=[
        ("300.000 mm", "304.800 mm", {"c": "1500 mm", "l_w": "4 m"}),
        ("0.000 mm", "0.000 mm", {"c": "1450 mm", "l_w": "4 m"}),
    ],
)

bar_spacing_2011 = declare(
    "hoop_spacing.bars.2011",
    "Greatest spacing of hoops for the size of the bars, 2011",
    "s_b = 6*d_b",
    reference="ACI 318-11, 21.6.4.3(b)",
    checked_against=NSR_10,
    claims=[increasing("d_b"), scales(), worked("120.000 mm", SEPARATE, d_b="20 mm")],
)

bar_spacing_2019 = bar_spacing_2019_si, bar_spacing_2019_us = both(
    "hoop_spacing.bars.2019",
    "Greatest spacing of hoops and ties for the size and grade of the bars, from 2019",
    "s_b = Min(Piecewise((6, f_y <= {sixty}), (5, f_y <= {eighty}), (4, True))*d_b, {most})",
    {"sixty": ("420*MPa", "60*ksi"), "eighty": ("550*MPa", "80*ksi"), "most": ("150*mm", "6*inch")},
    reference="ACI 318-19, Table 18.10.6.5(b)",
    checked_against=SUMMARIES,
    caveat="A yield stress between two grades takes the rule of the higher.",
    claims=[increasing("d_b"), decreasing("f_y")],
    values=[
        ("120.000 mm", "120.000 mm", {"d_b": "20 mm", "f_y": "410 MPa"}),
        ("100.000 mm", "100.000 mm", {"d_b": "20 mm", "f_y": "430 MPa"}),
        ("100.000 mm", "100.000 mm", {"d_b": "20 mm", "f_y": "550 MPa"}),
        ("80.0000 mm", "80.0000 mm", {"d_b": "20 mm", "f_y": "560 MPa"}),
        ("150.000 mm", "152.400 mm", {"d_b": "32 mm", "f_y": "410 MPa"}),
    ],
)

tie_spacing_2019 = tie_spacing_2019_si, tie_spacing_2019_us = both(
    "tie_spacing.2019",
    "Greatest spacing of ties away from a critical section, from 2019",
    "s_max = Piecewise((Min(8*d_b, {eight}), f_y <= {sixty}), (Min(6*d_b, {six}), True))",
    {"sixty": ("420*MPa", "60*ksi"), "eight": ("200*mm", "8*inch"), "six": ("150*mm", "6*inch")},
    reference="ACI 318-19, Table 18.10.6.5(b)",
    checked_against=f"{INVENTORY}, and {SUMMARY_2025}",
    claims=[increasing("d_b"), decreasing("f_y")],
    values=[
        ("160.000 mm", "160.000 mm", {"d_b": "20 mm", "f_y": "410 MPa"}),
        ("200.000 mm", "203.200 mm", {"d_b": "32 mm", "f_y": "410 MPa"}),
        ("120.000 mm", "120.000 mm", {"d_b": "20 mm", "f_y": "425 MPa"}),
        ("150.000 mm", "152.400 mm", {"d_b": "32 mm", "f_y": "550 MPa"}),
    ],
)

hoop_spacing = hoop_spacing_si, hoop_spacing_us = both(
    "hoop_spacing",
    "Greatest spacing of the hoops of a special boundary element",
    "s_max = Min(b_be/3, s_b, s_o)",
    {"least": ("100*mm", "4*inch"), "most": ("150*mm", "6*inch"), "held": ("350*mm", "14*inch")},
    where=["s_o = Min({most}, Max({least}, {least} + ({held} - h_x)/3))"],
    reference="ACI 318-19, 18.10.6.4(e) and 18.7.5.3 (318-11, 21.9.6.4(c))",
    checked_against=_ALL_EDITIONS,
    claims=[increasing("b_be", "s_b"), decreasing("h_x"), at_most("s_b"), continuous("h_x")],
    values=[
        ("123.533 mm", "5.000 in", {"b_be": "16 in", "s_b": "6 in", "h_x": "11 in"}),
        ("80.0000 mm", "80.0000 mm", {"b_be": "240 mm", "s_b": "150 mm", "h_x": "150 mm"}),
        ("150.000 mm", "152.400 mm", {"b_be": "600 mm", "s_b": "190 mm", "h_x": "100 mm"}),
        ("100.000 mm", "101.600 mm", {"b_be": "600 mm", "s_b": "190 mm", "h_x": "400 mm"}),
    ],
)

held_spacing = held_spacing_si, held_spacing_us = both(
    "held_bar_spacing",
    "Greatest spacing of held bars, in 2011 and at an end with ties",
    "h_x_max = {most}",
    {"most": ("350*mm", "14*inch")},
    reference="ACI 318-19, 18.7.5.2(e) (318-11, 21.6.4.2)",
    checked_against=_ALL_EDITIONS,
    claims=[],
    values=[("350.000 mm", "355.600 mm", {})],
)

held_spacing_2019 = held_spacing_2019_si, held_spacing_2019_us = both(
    "held_bar_spacing.2019",
    "Greatest spacing of held bars in a special boundary element, from 2019",
    "h_x_max = Min({most}, 2/3*b)",
    {"most": ("350*mm", "14*inch")},
    reference="ACI 318-19, 18.10.6.4(f)",
    checked_against=SUMMARIES,
    claims=[increasing("b"), at_most("b"), continuous("b")],
    values=[("200.000 mm", "200.000 mm", {"b": "300 mm"}), ("350.000 mm", "355.600 mm", {"b": "600 mm"})],
)

hoop_size = hoop_size_si, hoop_size_us = both(
    "hoop_size",
    "Least diameter of hoops and ties",
    "d_t_min = Piecewise(({thin}, d_b <= {bar}), ({thick}, True))",
    {"thin": ("9.5*mm", "0.375*inch"), "thick": ("12*mm", "0.5*inch"), "bar": ("32.3*mm", "1.27*inch")},
    reference="ACI 318-19, 25.7.2.2 (318-11, 7.10.5.1)",
    checked_against=NSR_10,
    caveat="These are the diameters of No. 3 and No. 4 bars, or 12 mm, around bars up to and above No. 10.",
    claims=[increasing("d_b")],
    values=[("9.50000 mm", "9.52500 mm", {"d_b": "32 mm"}), ("12.0000 mm", "12.7000 mm", {"d_b": "32.5 mm"})],
)

unheld_distance = declare(
    "unheld_bar_distance",
    "Greatest clear distance from a bar that is not held to one that is",
    "s_max = 150*mm",
    reference="ACI 318M-19, 25.7.2.3 (318M-11, 7.10.5.3)",
    checked_against=NSR_10,
    claims=[worked("150.000 mm", SEPARATE)],
)

unheld_distance_us = declare(
    "unheld_bar_distance.us",
    "Greatest clear distance from a bar that is not held to one that is, inch-pound edition",
    "s_max = 6*inch",
    reference="ACI 318-19, 25.7.2.3",
    checked_against="an open program for detailing columns that cites the clause",
    claims=[worked("152.400 mm", SEPARATE)],
)

hoops_needed = declare(
    "hoop_ratio.needed",
    "Least area of hoops over their spacing and the size of the core",
    "rho_min = Max(0.3*(A_be/A_ch - 1), 0.09)*f_c/f_yt",
    requires=["A_ch <= A_be"],
    plausible=["A_be <= 3*A_ch"],
    reference="ACI 318-19, Table 18.10.6.4(g)",
    checked_against=SUMMARIES,
    claims=[
        increasing("f_c", "A_be"),
        decreasing("f_yt", "A_ch"),
        at_least("0.09*f_c/f_yt"),
        scales(),
        worked("0.00875", HANDBOOK, A_be="544 in^2", **_ELEMENT),
        worked("0.00750", SEPARATE, A_be="450 in^2", **_ELEMENT),
    ],
)

hoops_needed_2011 = declare(
    "hoop_ratio.needed.2011",
    "Least area of hoops over their spacing and the size of the core, 2011",
    "rho_min = 0.09*f_c/f_yt",
    reference="ACI 318-11, 21.9.6.4(c) with 21.6.4.4(b)",
    checked_against=NSR_10,
    claims=[increasing("f_c"), decreasing("f_yt"), worked("0.00750000", SEPARATE, f_c="5 ksi", f_yt="60 ksi")],
)

hoops_provided = declare(
    "hoop_ratio.provided",
    "Area of hoops over their spacing and the size of the core",
    "rho_sh = A_sh/(s*b_c)",
    reference="ACI 318-19, Table 18.10.6.4(g)",
    plausible=["A_sh <= 0.1*s*b_c"],
    checked_against=SUMMARIES,
    claims=[
        increasing("A_sh"),
        decreasing("s", "b_c"),
        scales(),
        worked("0.0115385", SEPARATE, A_sh="0.6 in^2", s="4 in", b_c="13 in"),
    ],
)

tie_trigger = tie_trigger_si, tie_trigger_us = both(
    "tie_trigger",
    "Steel ratio above which an end without a special boundary element needs ties",
    "rho_lim = {stress}/f_y",
    {"stress": ("2.8*MPa", "400*psi")},
    reference="ACI 318-19, 18.10.6.5(b) (318-11, 21.9.6.5(a))",
    checked_against=_ALL_EDITIONS,
    claims=[decreasing("f_y")],
    values=[("0.00700000", "0.00689476", {"f_y": "400 MPa"})],
)

tie_spacing_2011 = declare(
    "tie_spacing.2011",
    "Greatest spacing of the ties of an end without a special boundary element, 2011",
    "s_max = 200*mm",
    reference="ACI 318M-11, 21.9.6.5(a)",
    checked_against=NSR_10,
    caveat="The inch-pound value was not read, so the SI one serves for both editions.",
    claims=[worked("200.000 mm", SEPARATE)],
)
