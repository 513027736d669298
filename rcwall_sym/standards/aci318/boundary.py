"""18.10.6: whether an end needs a special boundary element, how far up, and the size of it."""

from rcwall_sym import Clause, Computed, Equation, MeanWidth, Result, Term
from rcwall_sym.equations.aci318 import boundary, hoops
from rcwall_sym.standards.aci318.bending import section
from rcwall_sym.standards.aci318.common import AT_THE_BASE, FOR_SLENDER_WALLS, by_units

FOR_ELEMENTS = {"needs_element": "no special boundary element is required"}
_BY_DISPLACEMENT = AT_THE_BASE | FOR_ELEMENTS | {"by_displacement": "for the method of displacements"}
_AT_A_FLANGE = {"end_is_flange": "the compressed end is no flange"} | FOR_ELEMENTS


def _method(applies: str, trigger: Equation) -> list[Term]:
    return [
        Term(
            "by_displacement",
            "the wall is judged by its displacement",
            applies,
            quiet=True,
            warns={
                "has_sway and not sway_governs": "The combination with the greatest moment gives no displacement, so "
                "those of the others are not used, and the ends are judged by their stress."
            },
        ),
        Term(
            "c_lim",
            "",
            trigger,
            assumes="The wall is continuous from its base to its top, with one critical section, at the base.",
        ),
    ]


TERMS: list[Term | Computed] = [
    section(
        "n",
        overhang="overhang_max",
        drawn=False,
        remark="At the factored axial load of {P_u}, the gross section has M_n = {M_n} and c = {x_n}.",
    ),
    Term("c", "Depth of the neutral axis at the nominal moment", "x_n"),
    # 18.10.6.1. A pier, or a change of length, may yield above the base.
    Term(
        "is_broken",
        "a level is a pier, or changes the length",
        "greatest_in_wall(is_pier or l_w != l_w_base)",
        quiet=True,
    ),
    Term("has_one_hinge", "the wall yields at its base alone", 'fixity == "cantilever" and not is_broken', quiet=True),
    # 18.10.6.2(a). A combination's axial load may come with the displacement of any other.
    Term("has_sway", "the combination gives one", "greatest_in_combination(given(design_displacement))", quiet=True),
    Term("M_known", "Moment, or zero where none is given", {"given(M_Ed)": "M_u", "True": "0*newton*mm"}, quiet=True),
    Term("M_most", "Greatest moment", "greatest_at_base(M_known)", quiet=True),
    Term(
        "sway_governs",
        "a combination with the greatest moment has a displacement",
        "greatest_at_base(has_sway and M_known >= M_most)",
        quiet=True,
    ),
    Term(
        "delta_u",
        "Design displacement",
        "greatest_in_wall(design_displacement, given(design_displacement))",
        unchecked={"not sway_governs": "the combination with the greatest moment gives no displacement"},
    ),
    *_method("known(delta_u) and is_slender and has_one_hinge", boundary.trigger_2019),
    Term(
        "base_is_deep",
        "The neutral axis at the base calls for an element",
        "greatest_at_end(c >= c_lim, is_at_base)",
        quiet=True,
    ),
    Term(
        "end_is_deep",
        "The same, as seen from above",
        "greatest_in_wall_at_end(base_is_deep, is_lowest_level)",
        quiet=True,
    ),
    # 18.10.6.2(b)(i).
    Term(
        "M_u_over_V_u",
        "Moment over shear",
        {
            "not (given(M_Ed) and given(V_Ed) and V_u > 0)": "shear_span",
            # A magnified shear understates the span of the analysis.
            "is_magnified": "Max(M_u/V_u, shear_span)",
            "True": "M_u/V_u",
        },
        tex="(M_u/V_u)",
    ),
    Term("h_be", "", hoops.element_height, inputs={"L_s": "Min(Max(M_u_over_V_u, 50*mm), 4*h_w)"}),
    Term("h_hinge", "Height of the region near the critical section", "greatest_at_base(h_be)"),
    # 18.10.6.3: an element starts at 0.2 f_c, and goes on up while the stress is at least 0.15 f_c.
    Term(
        "stress_ratio",
        "",
        boundary.stress_trigger,
        inputs={"P": "P_u", "S_g": "section_modulus"},
        in_doubt={
            "not is_lowest_level and widest_overhang > overhang_max and stress_of_web > 0.75": "the edge stress counts "
            "a flange that is wider than may count here: give its effective width at this level"
        },
    ),
    Term(
        "stress_of_web",
        "",
        boundary.stress_trigger,
        inputs={"P": "P_u", "A_g": "A_cv", "S_g": "A_cv*l_w/6"},
        quiet=True,
    ),
    Term(
        "starts_below",
        "Minus the height at which an element starts, or a height that no wall has",
        "greatest_in_wall_at_end(Piecewise((-level_bottom, stress_ratio > 1), (-1000*m, True)))",
        quiet=True,
    ),
    Term(
        "is_stressed",
        "The edge stress calls for an element",
        # The element is sized for the deepest neutral axis, which may be that of another combination.
        "greatest_at_end(stress_ratio > 1 or "
        "(not is_lowest_level and stress_ratio >= 0.15/0.2 and level_bottom > -starts_below))",
        quiet=True,
    ),
    Term(
        "calls_for_element",
        "some combination calls for an element",
        {
            "c > 0 and not by_displacement": "is_stressed",
            "c > 0 and is_lowest_level": "base_is_deep",
            "c > 0": "level_bottom < h_hinge and end_is_deep",
        },
        quiet=True,
    ),
    Term(
        "needs_element",
        "Special boundary elements",
        "calls_for_element",
        # Compression deepens the neutral axis and raises the edge stress.
        needs={"axial_load": "not calls_for_element"},
        remark={
            "needs_element": "A special boundary element is required at this end, under this or another combination.",
            "not needs_element": "A special boundary element is not required.",
        },
    ),
    # 18.10.6.2(b)(ii) and (iii). Where the width varies over c, b is its mean.
    MeanWidth("b", "c"),
    Term("b_sufficient", "", boundary.sufficient_width),
    Term(
        "is_narrow", "the drift capacity must be checked", "greatest_at_end(b < b_sufficient, is_at_base)", quiet=True
    ),
    Term("V_e_max", "Design shear", "greatest_at_base(V_e)"),
    Term("drift_c", "", by_units((boundary.drift_capacity_si, boundary.drift_capacity_us)), inputs={"V_e": "V_e_max"}),
    Term("drift_u", "", boundary.drift_demand),
    # 18.10.6.4(a) to (d).
    Term("l_be", "", boundary.boundary_length),
    Term("confined_length", "Confined length required at each end", {"needs_element": "l_be"}, quiet=True),
    MeanWidth("b_e", "l_be"),
    Term("b_stable", "", hoops.stable_width),
    Term("b_deep", "", by_units(hoops.deep_zone_width), rests_on={"axial_load": "b_deep == 0"}),
    Term("l_flange", "", by_units(hoops.length_into_web), inputs={"t_f": "boundary_length"}),
    Term(
        "b_c_flange",
        "",
        hoops.width_at_flange,
        inputs={"b_f": "Min(boundary_width, webs*(h + flange_sides*overhang_max))"},
    ),
]
TERMS_2011 = _method("known(delta_u) and has_one_hinge", boundary.trigger_2011)

CLAUSES = [
    Clause("Confined height", "18.10.6.2(b)(i)", "confined_height >= Min(h_be, h_w)", applies=_BY_DISPLACEMENT),
    Clause(
        "Width of the compression zone",
        "18.10.6.2(b)(ii)",
        "b >= b_sufficient",
        applies=_BY_DISPLACEMENT | {"not is_narrow": "the drift capacity is checked instead"},
        rests_on="axial_load",
    ),
    Clause(
        "Drift capacity",
        "18.10.6.2(b)(iii)",
        "drift_u <= drift_c",
        applies=_BY_DISPLACEMENT | {"is_narrow": "the compression zone is wide enough without it"},
        rests_on="axial_load",
    ),
    Clause(
        "Confined length", "18.10.6.4(a)", "confined_to_outside >= l_be", applies=FOR_ELEMENTS, rests_on="axial_load"
    ),
    Clause("Width for the storey height", "18.10.6.4(b)", "b_e >= b_stable", applies=FOR_ELEMENTS),
    Clause(
        "Width of a deep compression zone",
        "18.10.6.4(c)",
        "b_e >= b_deep",
        applies=FOR_ELEMENTS | FOR_SLENDER_WALLS | {"b_deep > 0": "c is less than 3/8 of the length"},
    ),
    Clause("Confined length at a flange", "18.10.6.4(d)", "confined_to_outside >= l_flange", applies=_AT_A_FLANGE),
    Clause("Confined width at a flange", "18.10.6.4(d)", "core_width >= b_c_flange", applies=_AT_A_FLANGE),
]

RESULTS = [
    Result("neutral_axis", "c", "greatest"),
    Result("boundary_element", "needs_element", "greatest", words=("not required", "required")),
    Result("confined_length", "confined_length", "greatest"),
]
