"""18.10.8: wall piers, and the members that follow the rules of columns."""

from dataclasses import replace

from rcwall_sym import Clause, Term
from rcwall_sym.standards.aci318.common import IN_BOTH_SUMMARIES, SI

_FOR_PIERS = {"is_pier": "the segment is a wall, not a wall pier"}

TERMS = [
    # Table R18.10.1.
    Term(
        "is_pier",
        "the segment is a wall pier",
        {"l_w > 6*h": "not True", "given(pier_height)": "pier_height >= 2*l_w", "True": "counts_as_slender"},
        quiet=True,
    ),
    Term("is_column", "the pier follows the rules of columns", "l_w <= 2.5*h and is_pier", quiet=True),
    Term(
        "l_pier",
        "Clear height of the pier",
        "Min(h_u, h_w)",
        unless_given="pier_height",
        reference="the height of its storey",
        assumes={
            "not given(pier_height)": "The pier is as high as its storey. One beside an opening is only as high as "
            "the opening, and takes more shear: then give pier_height."
        },
    ),
    # Slender as a whole, but not within one storey: the rules of both walls and piers are kept.
    Term("may_be_a_wall", "it may be no pier", "not is_column and known(l_pier) and l_pier < 2*l_w", quiet=True),
    # 18.10.8.1(a), with 18.7.6.1.
    Term("M_pr_pier", "M_pr", "greatest(M_pr)"),
    Term("V_pr", "Shear with the probable moment at both ends of the pier", "2*M_pr_pier/l_pier"),
    Term(
        "V_pier",
        "Design shear of a wall pier",
        {"given(overstrength_factor)": "Max(V_u, Min(V_pr, overstrength_factor*V_u))", "True": "Max(V_u, V_pr)"},
        in_doubt={
            "given(overstrength_factor) and overstrength_factor < 2 and V_pier < V_pr": "overstrength_factor is under "
            "2, which is too low to be taken on trust for Ω_o"
        },
    ),
]
TERMS_2011 = [Term("is_column", "the pier follows the rules of columns", "not True", quiet=True)]

WALL_PIER = Clause(
    "Wall pier",
    "18.10.8.1",
    {SI: "web_bar_spacing_h <= 150*mm", "True": "web_bar_spacing_h <= 6*inch"},
    applies=_FOR_PIERS,
    excused={
        "may_be_a_wall": "its horizontal bars are too far apart for a pier, which it is only if its clear height is "
        "at least twice its length: give pier_height"
    },
    assumes="The horizontal bars of a wall pier are closed hoops, and go on for 12 in above and below it.",
    evidence=IN_BOTH_SUMMARIES,
)
RULES_OF_COLUMNS = Clause(
    "Rules of columns",
    "18.10.8.1",
    None,
    applies={"is_column": "the segment is a wall, or a pier over 2.5 times as long as thick"},
    unchecked={
        "True": "a pier at most 2.5 times as long as thick must follow the rules of columns, 18.7.4 to 18.7.6, which "
        "are outside these checks"
    },
    evidence=IN_BOTH_SUMMARIES,
)
WALL_PIER_2011 = Clause(
    "Wall pier",
    "21.9",
    None,
    applies=_FOR_PIERS,
    unchecked={
        "True": "a slender segment at most six times as long as thick is a wall pier, whose rules were not read"
    },
)


def not_for_columns(clause: Clause) -> Clause:
    """A rule of walls must not fail a member that other rules govern."""
    own = {} if isinstance(clause.applies, str) else clause.applies
    return replace(clause, applies={"not is_column": "the member follows the rules of columns", **own})


def pier_excuse(strength: str) -> dict[str, str]:
    return {
        f"V_u <= {strength} and is_pier and not given(overstrength_factor)": "the pier does not resist the shear at "
        "its probable moments, {V_pier}, but need resist no more than Ω_o V_u: give overstrength_factor"
    }
