"""What the engine asks of a wall whatever its code, so that a pass covers all that the user gave.

Each is listed only where it applies, and none can fail a wall. A code replaces one by a clause of the same label.
"""

from rcwall_sym.design.declaration import Clause, Evidence
from rcwall_sym.design.quantities import QUANTITIES
from rcwall_sym.design.rules import read_rule
from rcwall_sym.models.inputs.fields.levels import IRREGULARITIES

_OURS = Evidence("ours", "a pass must cover every force that is given")
# The height of one storey, given as the wall's, would make it squat. Tested walls have low storeys, and say so.
_CROWDED = (
    "is_lowest_level and given(height) and given(storeys) and storeys > 1 and height < Piecewise("
    "(storey_height + (storeys - 1)*Min(0.6*storey_height, 2.2*m), given(storey_height)), (storeys*2*m, True))"
)


def _untaken(label: str, force: str, slight: str) -> Clause:
    """`slight` is the size up to which a force that no clause takes is passed over."""
    reason = f"no clause takes this force, {{load_{force}}}, and it is too great to pass over"
    return Clause(
        label,
        "",
        f"Abs(load_{force}) <= {slight}",
        applies={f"not takes_{force} and known(load_{force}) and load_{force} != 0": "there is none left over"},
        excused={"True": reason},
        evidence=_OURS,
    )


def _open(label: str, when: str, reasons: dict[str, str]) -> Clause:
    """Where it applies, the wall cannot pass."""
    return Clause(label, "", None, applies={when: "there is nothing to say"}, unchecked=reasons, evidence=_OURS)


_CLAUSES = [
    _open(
        "Load combinations",
        "is_unfactored",
        {"True": "the table has single load cases alone, without their factors: export the combinations"},
    ),
    _open(
        "Forces that are not read",
        "has_unread_force",
        {"True": "the table has a force in a column that is not known: say in a column map which it is"},
    ),
    _open(
        "Shape of the wall",
        "given(irregularity)",
        {f'irregularity == "{name}"': f"irregularity = {name}: {why}" for name, why in IRREGULARITIES.items()},
    ),
    _open(
        "Height of the wall",
        f"is_understated or ({_CROWDED})",
        {
            "is_understated": "height or storeys is less than the levels make it: correct it, or leave it out",
            "True": "a height of {height} has no room for {storeys} storeys: height is that of the whole wall",
        },
    ),
    _open(
        "Combinations up the height",
        "lacks_a_combination",
        {
            "True": "the code carries each seismic combination up from the base, and the bottom of this level lacks "
            "one: give each of them at every level"
        },
    ),
    Clause(
        "Both directions",
        "",
        None,
        applies={'ends_differ and load_kind != "gravity" and not is_bent_both_ways': "each end is compressed"},
        unchecked={
            "True": "the ends differ, and the combinations compress only one of them. Earthquake and wind act both "
            "ways: add the reverse, with M of the other sign"
        },
        evidence=_OURS,
    ),
    _untaken("Axial force that no clause takes", "N", "0"),
    _untaken("Moment that no clause takes", "M", "0"),
    _untaken("Shear that no clause takes", "V", "0"),
    # Each limit is the force that stresses the plain web to a hundredth of f_c.
    _untaken("Moment out of plane that no clause takes", "M_out", "0.01*f_c*webs*length*thickness**2/6"),
    _untaken("Shear out of plane that no clause takes", "V_out", "0.01*f_c*webs*length*thickness/1.5"),
    _untaken("Torsion", "T", "0.01*f_c*webs*length*thickness**2/3"),
]
COMMON_CLAUSES = [read_rule(clause, QUANTITIES) for clause in _CLAUSES]
