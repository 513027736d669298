"""The vertical bars of the ends, and the hoops or links that hold them."""

from rcwall_sym import Clause, Term
from rcwall_sym.equations.ec8 import detailing
from rcwall_sym.equations.ec8.symbols import NTC
from rcwall_sym.standards.ec8.confinement import AT_A_FLANGE, CONFINED
from rcwall_sym.standards.ec8.sizes import IN_CRITICAL_REGION
from rcwall_sym.standards.ec8.sources import EC2, EC2_GUIDES, read_in

_LINKED = {"is_critical or (has_end and A_s > 0.02*A_b)": "for the critical region, and ends with over 2 % of steel"}

TERMS = [
    Term("has_end", "the wall has an end region", "boundary_length > 0", quiet=True),
    Term("l_stem", "Length of the stem", {"has_stem": "stem_length", "True": "0*mm"}, quiet=True),
    Term(
        "l_end",
        "Length of the end region and its stem",
        "boundary_length + l_stem",
        quiet=True,
        needs={"boundary_length": "not has_end"},
        unchecked={"not has_end": "needs boundary_length"},
    ),
    Term("A_b", "Area of the end", "end_area + (l_end - boundary_length)*thickness", quiet=True),
    Term(
        "A_s",
        "Vertical steel of the end",
        {"has_stem": "end_steel_area + stem_steel_area", "True": "end_steel_area"},
        needs={"rho_b": "not given(bars)"},
        remark={"has_stem": "The flange and its stem count together."},
    ),
    Term("A_s_min", "", detailing.least_end_steel),
    Term("A_s_max", "", detailing.greatest_end_steel),
    Term("d_stated", "Diameter of the end's bars", "bar_diameter", needs="bar_diameter"),
    Term("d_bL_max", "Diameter of the end's thickest bars", "d_stated", at_best="3*mm"),
    Term(
        "d_bL_min",
        "Diameter of the end's thinnest bars",
        {
            "known(least_bar_diameter) and given(bar_diameter)": "Min(least_bar_diameter, bar_diameter)",
            "known(least_bar_diameter)": "least_bar_diameter",
            "True": "d_stated",
        },
        at_best="60*mm",
        quiet=True,
    ),
    Term("d_bw_min", "", detailing.least_hoop_diameter, inputs={"d_bL": "d_bL_max"}),
    Term("b_o", "Least side of the core", "Max(core_least_side, 10*mm)", at_best="end_width", quiet=True),
    Term(
        "s_max",
        "",
        {"high": detailing.hoop_spacing_high, "True": detailing.hoop_spacing_medium},
        inputs={"d_bL": "d_bL_min"},
    ),
    Term("b_i_max", "", detailing.held_bar_spacing),
    Term(
        "a_free",
        "Greatest distance from a bar to one that is held",
        {
            "known(unheld_bars) and known(end_bar_spacing)": "Min(ceiling(unheld_bars/2)*end_bar_spacing, "
            "held_bar_spacing/2)",
            "True": "held_bar_spacing/2",
        },
    ),
]

CLAUSES = [
    Clause(
        "Least end steel",
        detailing.least_end_steel.reference,
        "A_s >= A_s_min",
        applies=IN_CRITICAL_REGION,
        evidence=read_in(detailing.least_end_steel),
    ),
    Clause(
        "Greatest end steel",
        detailing.greatest_end_steel.reference,
        "A_s <= A_s_max",
        applies={"is_critical or has_end": "the wall has no end regions"},
        evidence=read_in(detailing.greatest_end_steel),
    ),
    Clause(
        "Hoop diameter",
        "5.5.3.4.5",
        {
            "high and is_critical": "hoop_diameter >= Max(d_bw_min, 0.4*d_bL_max*sqrt(end_bar_stress/f_y_hoop))",
            "True": "hoop_diameter >= d_bw_min",
        },
        applies=_LINKED,
        evidence=read_in(detailing.least_hoop_diameter, f"for DCH, {NTC}"),
    ),
    Clause(
        "Hoop spacing",
        "5.5.3.4.5",
        "hoop_spacing <= s_max",
        kinds="seismic",
        applies=CONFINED,
        excused=AT_A_FLANGE,
        evidence=read_in(detailing.hoop_spacing_medium, detailing.hoop_spacing_high),
    ),
    Clause(
        "Held bars",
        "5.5.3.2.2(12)",
        "held_bar_spacing <= b_i_max",
        kinds="seismic",
        applies=CONFINED,
        excused=AT_A_FLANGE,
        assumes={
            "high": "DCH's distance between held bars was read for columns, whose clause also spaces a wall's hoops."
        },
        evidence=read_in(detailing.held_bar_spacing),
    ),
    Clause(
        "Unheld bars",
        "",
        None,
        applies=IN_CRITICAL_REGION
        | {"known(unheld_bars) and unheld_bars > 1": "no two bars in a row are known to be unheld"},
        unchecked={
            "True": "{unheld_bars} bars in a row have no hoop or cross-tie, and the rule on that could not be read: "
            "hold every other bar, or supply the clause"
        },
    ),
    Clause(
        "Spacing of links",
        f"{EC2}, 9.5.3(3)",
        "hoop_spacing <= Min(20*d_bL_min, end_least_side, 400*mm)",
        applies=_LINKED,
        warns={"hoops_have_ended": "Above confined_height the ends need links: the base's hoops are taken to go on."},
        evidence=read_in(EC2_GUIDES),
    ),
    Clause(
        "Distance to a held bar", f"{EC2}, 9.5.3(6)", "a_free <= 150*mm", applies=_LINKED, evidence=read_in(EC2_GUIDES)
    ),
]
