"""The hoops of a special boundary element, the ties of an end that has none, and 25.7.2 for both."""

from dataclasses import replace

from rcwall_sym import Clause, Evidence, Result, Term
from rcwall_sym.equations.aci318 import axial, hoops
from rcwall_sym.equations.aci318.symbols import INVENTORY, RESTATED
from rcwall_sym.standards.aci318.boundary import FOR_ELEMENTS
from rcwall_sym.standards.aci318.common import IN_2025_TEXT, SI, by_units, usable

_LIGHT = "the end has too little steel to need ties"
_FOR_TIES = {"not needs_element": "the end has a special boundary element", "rho_end > rho_ties": _LIGHT}
_FOR_EITHER = {"needs_element or (not needs_element and rho_end > rho_ties)": _LIGHT}
_FOR_LEGS = FOR_ELEMENTS | {"not legs_are_free": "the end is wide enough to waive it"}
_LEGS = Evidence("source", f"{INVENTORY}, and {RESTATED}")
_BARS = {"d_b": "d_b_least", "f_y": "end_bar_stress"}
_NEXT_GRADE = {
    f"({SI} and 550*MPa < end_bar_stress <= 80*ksi) or (not {SI} and 60*ksi < end_bar_stress <= 420*MPa)": "By the "
    "rounding of units alone, the end bars take the closer hoops of the next grade. Choose aci_units to suit them."
}


def _core(name: str, width: str, length: str, element: str, along: str, across: str, is_free: str = "") -> list[Term]:
    """What a rectangular core needs, and what its legs provide. Where `is_free`, it has cover at both its ends."""
    b_c, l_c, b = f"b_c_{name}", f"l_c_{name}", f"b_{name}"
    with_cover = {is_free: f"{l_c} + {b} - {b_c}"} if is_free else {}
    return [
        Term(b_c, f"Width of the {name}", f"{width} + hoop_size", quiet=True),
        Term(l_c, f"Length of the {name}", f"{length} + hoop_size", quiet=True),
        Term(b, f"Width of the element round the {name}", f"Max({element}, {b_c})", quiet=True),
        Term(
            f"l_{name}",
            f"Length of the element round the {name}",
            with_cover | {"True": f"Max(confined_to_outside, {l_c})"},
            quiet=True,
            remark=f"To the outside of the hoops the {name} is {{{b_c}}} by {{{l_c}}}, in an element of {{{b}}} by "
            f"{{l_{name}}}.",
        ),
        Term(
            f"rho_sh_min_{name}",
            "",
            hoops.hoops_needed,
            inputs={"f_yt": "f_yt_hoop", "A_be": f"{b}*l_{name}", "A_ch": f"{b_c}*{l_c}"},
        ),
        *(
            Term(
                f"rho_{way}_{name}",
                f"Legs that run {way} the wall",
                hoops.hoops_provided,
                inputs={"A_sh": f"{legs}*hoop_bar_area", "b_c": size},
            )
            for way, legs, size in (("along", along, b_c), ("across", across, l_c))
        ),
        Term(f"rho_sh_{name}", "Hoops provided", f"Min(rho_along_{name}, rho_across_{name})", unit="%", quiet=True),
    ]


TERMS = [
    Term(
        "s",
        "Spacing of the hoops",
        "hoop_spacing",
        in_doubt={
            "hoops_have_ended or (hoops_fall_short and needs_element and not by_displacement)": "the hoops of the base "
            "end at confined_height, {confined_height}, but are still needed above it: give that level its own in "
            "[[levels]], or raise confined_height"
        },
    ),
    Term("h_checked", "Floor of the highest level that is checked", "greatest_in_wall(level_bottom)", quiet=True),
    Term(
        "h_stressed",
        "Height at which the edge stress has fallen to 0.15 f_c",
        {"h_checked == 0 and stress_ratio > 1": "h_w*(1 - 0.15/0.2/stress_ratio)", "True": "0*mm"},
        assumes={"h_stressed > 0": "Above the base the edge stress is taken to fall in a straight line to the top."},
    ),
    Term(
        "h_hooped",
        "Height over which the hoops or ties of the lowest storey are taken to be needed",
        {
            "needs_element": "Max(Min(Piecewise((h_u, known(h_u)), (l_w, True)), h_w), h_stressed)",
            "known(h_u)": "Min(l_w, h_u, h_w)",
            "True": "Min(l_w, h_w)",
        },
    ),
    # 18.10.6.4(e) and (f).
    Term("d_b", "Diameter of the end bars", "bar_diameter", needs="bar_diameter"),
    Term(
        "d_b_least",
        "Diameter of the thinnest end bar",
        {"known(least_bar_diameter)": "least_bar_diameter", "True": "d_b"},
        at_best="60*mm",
        assumes={
            "not known(least_bar_diameter) and given(bar_diameter)": "least_bar_diameter is not given: all the bars "
            "at the ends are taken to be of bar_diameter."
        },
    ),
    Term("s_b", "", by_units(hoops.bar_spacing_2019), inputs=_BARS, warns=_NEXT_GRADE),
    Term("h_x", "Spacing of the held bars", "held_bar_spacing", at_best="20*mm"),
    Term("s_hoops", "", by_units(hoops.hoop_spacing), inputs={"b_be": "element_least_side"}),
    Term("h_x_hoops", "", by_units(hoops.held_spacing_2019), inputs={"b": "element_least_side"}),
    Term("leg_max", "Longest leg that a hoop may have", "2*b_e"),
    Term("legs_are_free", "the limit on the legs is waived", "not True", quiet=True),
    # 18.10.6.4(g). A stem's core runs through that of its flange.
    *usable("f_yt_hoop", "f_y_hoop", axial.stress_in_special_walls),
    *_core(
        "core",
        *("end_core_width", "end_core_length", "element_width", "core_legs_along", "hoop_legs_across"),
        is_free="end_is_enlarged and (has_stem or not core_enters_web)",
    ),
    *_core("stem", "stem_core_width", "core_length", "h", "stem_legs_along", "stem_core_legs_across"),
    Term(
        "stem_governs",
        "the stem's hoops govern",
        "has_stem and rho_sh_min_stem/rho_sh_stem >= rho_sh_min_core/rho_sh_core",
        quiet=True,
    ),
    Term(
        "confinement_demand",
        "Hoops required, A_sh/(s·b_c)",
        {
            "needs_element and stem_governs": "rho_sh_min_stem",
            "needs_element and not core_is_undrawn_t": "rho_sh_min_core",
        },
        quiet=True,
    ),
    # 18.10.6.5(b).
    Term(
        "rho_end",
        "Steel ratio of the end",
        # A few light bars at the very edge must not hide a heavy web.
        {
            "boundary_length == 0 or (not end_is_enlarged and end_steel_area/end_area < rho_l)": "rho_end_zone",
            "True": "end_steel_area/end_area",
        },
        unit="%",
    ),
    Term("rho_ties", "", by_units(hoops.tie_trigger), inputs={"f_y": "end_bar_stress"}),
    Term("s_away", "", by_units(hoops.tie_spacing_2019), inputs=_BARS, warns=_NEXT_GRADE),
    Term(
        "s_ties",
        "Greatest spacing of the ties",
        {"not is_lowest_level and has_one_hinge and level_bottom >= h_hinge": "s_away", "True": "s_b"},
    ),
    Term("h_x_ties", "", by_units(hoops.held_spacing)),
    # 25.7.2.
    Term("d_hoop_min", "", by_units(hoops.hoop_size)),
    Term("s_unheld", "", by_units((hoops.unheld_distance, hoops.unheld_distance_us))),
    Term("holds_every_other_bar", "at least every other bar is held", "unheld_bars <= 1"),
]
TERMS_2011 = [
    Term("s_b", "", hoops.bar_spacing_2011, inputs={"d_b": "d_b_least"}),
    Term("h_x_hoops", "", by_units(hoops.held_spacing)),
    *(
        Term(f"rho_sh_min_{name}", "", hoops.hoops_needed_2011, inputs={"f_yt": "f_yt_hoop"})
        for name in ("core", "stem")
    ),
    Term("s_ties", "", hoops.tie_spacing_2011),
]
TERMS_2025 = [
    Term("leg_max", "Longest leg that a hoop may have", "2*(core_least_side + hoop_size)"),
    Term("is_thin", "b is under √(l_w c/40)", "greatest_at_end(b < b_sufficient)", quiet=True),
    Term(
        "legs_are_free",
        "The limit on the legs is waived",
        "(end_is_flange and end_width >= 2*h and boundary_length >= h/2) "
        "or (known(delta_u) and delta_u/h_w < 0.012 and not is_thin)",
    ),
]

ELEMENT_CLAUSES = [
    Clause("Spacing of the hoops", "18.10.6.4(e)", "s <= s_hoops", applies=FOR_ELEMENTS),
    Clause("Spacing of the held bars", "18.10.6.4(f)", "held_bar_spacing <= h_x_hoops", applies=FOR_ELEMENTS),
    Clause(
        "Length of a hoop's legs",
        "18.10.6.4(f)",
        "longest_hoop_leg <= leg_max",
        applies=_FOR_LEGS,
        excused={
            # Two hoops that overlap have four legs across their length.
            "not given(hoop_leg_length) and not (known(hoop_legs_across) and known(hoop_legs_along) and "
            "Max(hoop_legs_across, hoop_legs_along) < 4)": "one hoop round the core would be {longest_hoop_leg} long, "
            "and {leg_max} is allowed. If several overlap, give hoop_leg_length and hoop_overlap"
        },
        evidence=_LEGS,
    ),
    Clause(
        "Overlap of the hoops",
        "18.10.6.4(f)",
        {SI: "hoop_overlap >= Min(150*mm, 2*b_e/3)", "True": "hoop_overlap >= Min(6*inch, 2*b_e/3)"},
        applies=_FOR_LEGS
        | {"given(hoop_leg_length) and hoop_leg_length < Max(end_core_width, core_length)": "the hoops do not overlap"},
        in_doubt={"hoop_overlap >= hoop_leg_length": "hoop_overlap is no less than hoop_leg_length"},
        evidence=_LEGS,
    ),
    Clause(
        "Area of the hoops",
        "18.10.6.4(g)",
        {"stem_governs": "rho_sh_stem >= rho_sh_min_stem", "True": "rho_sh_core >= rho_sh_min_core"},
        applies=FOR_ELEMENTS,
        # A T asks more of its hoops than the rectangle around it, so a failure stands.
        in_doubt={
            "core_is_undrawn_t": "the core is wider than the web and runs into it: give stem_length and its bars in "
            "place of core_length"
        },
    ),
]
TIE_SPACING = Clause("Spacing of the ties", "18.10.6.5(b)", "s <= s_ties", applies=_FOR_TIES)
TIE_SPACING_2011 = replace(
    TIE_SPACING,
    excused={f"not {SI} and s <= 8*inch": "the limit of the inch-pound edition was not read, and may be 8 in"},
)
TIE_CLAUSES = [
    TIE_SPACING,
    Clause("Spacing of the tied bars", "18.10.6.5(b)", "held_bar_spacing <= h_x_ties", applies=_FOR_TIES),
    Clause("Tied length", "18.10.6.5(b)", "confined_to_outside >= l_be", applies=_FOR_TIES),
]
CORNER_TIES_2025 = Clause(
    "Tied length at a flange",
    "18.10.6.5(b)",
    "confined_to_outside >= l_flange "
    "and core_width >= Min(web_width + flange_sides*(l_flange - boundary_length), b_c_flange)",
    applies={"end_is_flange": "the compressed end is no flange"} | _FOR_TIES,
    evidence=IN_2025_TEXT,
)
SUPPORT_CLAUSES = [
    Clause(
        "Height of the hoops",
        "",
        "confined_height >= h_hooped",
        applies={
            "is_lowest_level and given(confined_height)": "no height is given at which they end",
            "not (by_displacement and needs_element)": "the confined height is checked instead",
        }
        | _FOR_EITHER,
        excused={"True": "they end at {confined_height}, and nothing shows that they are not needed just above it"},
        evidence=Evidence("ours", "an element goes on up while the stress is high, and ties while the steel is heavy"),
    ),
    Clause("Size of the hoops", "25.7.2.2", "hoop_diameter >= d_hoop_min", applies=_FOR_EITHER),
    Clause(
        "Bars that are not held",
        "25.7.2.3",
        {"unheld_bars == 1": "end_bar_spacing - Min(d_b_least, d_b) <= s_unheld", "True": "holds_every_other_bar"},
        applies=_FOR_EITHER,
    ),
]

RESULTS = [Result("confinement_demand", "confinement_demand", "greatest")]
