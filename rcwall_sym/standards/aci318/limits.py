"""The materials, the sizes and the clear spacing for which the rules hold."""

from rcwall_sym import Clause, Evidence, Term
from rcwall_sym.equations.aci318 import axial, web_steel
from rcwall_sym.equations.aci318.symbols import RESTATED, SUMMARY_2025
from rcwall_sym.standards.aci318.common import SI, by_units, greatest_stress

_TABLE = Evidence("source", f"{SUMMARY_2025}, {RESTATED}, and a third-party summary of ACI 318-19 for the SI values")
_CONCRETE, _GRADE = "Strength of the concrete", "Grade of the vertical steel"
_BY_ROUNDING = (
    "misses this edition's limit only by the rounding of units, and meets that of the SI, inch-pound or kgf edition. "
    "Choose aci_units to suit, or give the strength as the same grade in this edition's units"
)
# The kgf values are from the table of equivalents, appendix E. They are the lowest of the three editions.
_KGF = "0.0980665*MPa"

TERMS = [
    # Table 19.2.1.1.
    Term("f_c_min", "Least cylinder strength", {SI: "17*MPa", "True": "2500*psi"}),
    Term("f_c_min_elsewhere", "The same in the kindest edition", "17*MPa", quiet=True),
    # Table 20.2.2.4(a).
    greatest_stress("f_y_max", axial.stress_in_special_walls),
    Term(
        "grade_is_allowed",
        "the yield stress of the vertical bars is within the limit",
        "strongest_bar_stress <= f_y_max",
    ),
    Term("h_min", "", by_units(web_steel.least_thickness)),
]
SPECIAL_TERMS = [
    Term(
        "has_grade_100",
        "some bars are above Grade 80",
        "(known(strongest_bar_stress) and strongest_bar_stress > 80*ksi) or (known(f_yh) and f_yh > 80*ksi)",
        quiet=True,
    ),
    Term(
        "f_c_min",
        "Least cylinder strength",
        {f"has_grade_100 and {SI}": "35*MPa", "has_grade_100": "5000*psi", **by_units(axial.least_concrete)},
    ),
    Term(
        "f_c_min_elsewhere",
        "The same in the kindest edition",
        {"has_grade_100": f"350*{_KGF}", "True": f"210*{_KGF}"},
        quiet=True,
    ),
    Term("b_f", "", web_steel.flange_width, inputs={"b_w": "h", "h_w": "h_above"}, quiet=True),
    Term("overhang_max", "Greatest effective overhang of a flange", "(b_f - h)/2", quiet=True),
]
SPECIAL_TERMS_2011 = [
    Term("has_grade_100", "the limit for Grade 100 applies", "not True", quiet=True),
    Term("f_y_max", "", axial.greatest_grade_2011),
]
ORDINARY_TERMS_2011 = [greatest_stress("f_y_max", axial.stress_in_compression)]

THICKNESS = Clause(
    "Thickness",
    "11.3.1.1",
    "h >= h_min",
    excused={"True": "a wall thinner than {h_min} needs a fuller analysis of its stability than is made here"},
)
IS_A_WALL = Clause(
    "Length over thickness",
    "2.3",
    "l_w > 3*h",
    excused={"True": "at most three times as long as thick, it is a column, whose rules are outside these checks"},
    evidence=Evidence("source", f"{SUMMARY_2025}, and an open program that cites the clause of 2019"),
)


def concrete(reference: str) -> Clause:
    excused = {"f_c >= f_c_min_elsewhere": f"f_c {_BY_ROUNDING}, {{f_c_min}}"}
    return Clause(_CONCRETE, reference, "f_c >= f_c_min", excused=excused, evidence=_TABLE)


def grade(reference: str, label: str = _GRADE) -> Clause:
    # 80 ksi is 0.3 % above 550 MPa, and 690 MPa 0.1 % above 100 ksi.
    excused = {"strongest_bar_stress <= 1.003*f_y_max": f"the yield stress {_BY_ROUNDING}, {{f_y_max}}"}
    return Clause(label, reference, "grade_is_allowed", excused=excused)


FLANGE_WIDTH = Clause(
    "Effective flange width",
    "18.10.5.2",
    "widest_overhang <= overhang_max",
    applies={
        "widest_overhang > 0*mm": "the section has no flange",
        "is_lowest_level": "above the base, a wider flange is cut down in the analysis",
    },
    assumes="A flange stands out no more than halfway to the next web. One on a single side needs flange_sides = 1.",
    excused={
        "True": "a flange stands out {widest_overhang}, but only {overhang_max} may count: give its effective width"
    },
)
CLEAR_SPACING = Clause(
    "Clear spacing of the end bars",
    "25.2.3",
    {SI: "end_bar_clear >= Max(1.5*bar_diameter, 40*mm)", "True": "end_bar_clear >= Max(1.5*bar_diameter, 1.5*inch)"},
    applies={"given(end_bar_clear)": "the end bars are not drawn, and end_bar_clear is not given"},
    needs="bar_diameter",
    excused={"not given(hoop_spacing)": "the bars are too close for a boundary element, but without hoops may be none"},
    evidence=Evidence("source", "the help of the program ideCAD on ACI 318-19; the 40 mm in a program for columns"),
)
