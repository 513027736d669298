"""What the result of a user's equation is to a wall: as its symbol declares, or else as its words suggest."""

import re
from collections.abc import Iterable

from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.language.symbols import Role, Symbol
from rcwall_sym.core.units import dimension_of

_UTILISATION = re.compile(r"utili[sz]ation|demand[ -]*(/|to|over)[ -]*capacity|\bdcr\b|\bd/c\b|unity check")
#: The first of these in a text decides, so "required strength" is a demand and "strength at a demand" is none.
_DEMAND_OR_CAPACITY = re.compile(
    r"(?P<demand>demand|requir|capacity[ -]design|\bacting|\baction|weight"
    r"|(design|applied|factored|magnified|amplified|base) (shear|force|load)(?!.*(strength|resist|capacity)))"
    r"|strength|resist|capacity"
)
_NO_SHEAR = re.compile(r"axial|squash|buckling|bearing|anchorage|pull-?out")
_CAPACITY = re.compile(r"strength|resist|peak|capacity|ultimate|failure|loss|ductility|highest|contribution")
_NO_CAPACITY = re.compile(r"requir|demand|margin|index|at the peak|share|utili[sz]ation|neutral axis|depth|confine")
_ACTIONS = {"V_Ed", "M_Ed", "load_V", "load_M"}


def role_of(equation: Equation) -> Role:
    result = equation.result
    is_force, is_plain = dimension_of(result.unit) == dimension_of("N"), not dimension_of(result.unit)
    if not {"shear strength": is_force, "utilisation": is_plain}.get(result.role or "", True):
        expected = "a force" if result.role == "shear strength" else "a plain number"
        raise InputError(
            f"{equation.id} gives {result.name} in {result.unit!r}, as a {result.role}: expected {expected}"
        )
    if result.role:
        return result.role
    if is_plain and _UTILISATION.search(f"{result.name} {result.meaning}".lower()):
        return "utilisation"
    found = _DEMAND_OR_CAPACITY.search(result.meaning.lower()) or _DEMAND_OR_CAPACITY.search(equation.title.lower())
    if found["demand"] if found else is_force and _ACTIONS & equation.symbols.keys():
        return "demand"
    if is_force and not (found and "shear" not in found.string and _NO_SHEAR.search(found.string)):
        return "shear strength"
    return "capacity" if found else "other"


def is_capacity(result: Symbol) -> bool:
    """Whether an audit watches it as a strength or a deformation capacity."""
    if result.role:
        return result.role in ("shear strength", "capacity")
    return bool(_CAPACITY.search(words := result.meaning.lower())) and not _NO_CAPACITY.search(words)


def guesses_about_forces(equations: Iterable[Equation]) -> list[str]:
    """For the user's forces, which a guess makes models of or leaves out."""
    forces = (e for e in equations if e.parent is None and dimension_of(e.result.unit) == dimension_of("N"))
    return list(filter(None, map(guess_about, forces)))


def guess_about(equation: Equation) -> str:
    """The sentence that owns up to a guess; empty if the role is declared."""
    if equation.result.role:
        return ""
    role = role_of(equation)
    taken = "neither a check nor a strength" if role == "other" else f"a {role}"
    return (
        f"{equation.id} is taken as {taken}, which is a guess from its words and its unit: "
        f'declare it with Symbol("{equation.result.name}", ..., role="{role}"), or another role.'
    )
