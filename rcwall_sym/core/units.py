"""Units: the registry, the working system, and the unit constants of empirical formulas.

Formulas are evaluated in the working system (N, mm, s, rad), in which a stress is in MPa.
"""

import math
import re
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from typing import Any

import pint
import sympy as sp
from pint.util import ParserHelper, UnitsContainer, string_preprocessor
from sympy.core.sympify import converter

from rcwall_sym.core.errors import InputError

# The application registry, so that quantities pickle and mix with `pint.Quantity`.
Q: "type[pint.Quantity[Any]]" = pint.Quantity
"""A value with its unit, from pint: `Q(30, "MPa")` or `Q("1.5 m")`. Convert it with `.to("ksi")`."""

DIMENSIONLESS = UnitsContainer()
ANGLE_UNITS = ("deg", "rad")

#: The pint units that may stand in a formula.
UNIT_CONSTANTS = (
    *("mm", "cm", "m", "inch", "ft", "second", "deg", "rad", "percent"),
    *("newton", "kN", "MN", "lbf", "kip", "kgf", "Pa", "kPa", "MPa", "GPa", "psi", "ksi"),
    *("daN", "kg", "mrad", "permille"),
)

# A newton is a tonne times a millimetre per second squared.
_BASE_SIZES = {"meter": sp.Integer(1000), "gram": sp.Rational(1, 10**6), "pi": sp.pi}

_DIMENSION_WORDS = {
    "": "dimensionless",
    "mm": "length",
    "mm**2": "area",
    "mm**3": "volume",
    "1/mm": "curvature",
    "N": "force",
    "N*mm": "moment",
    "N/mm": "force per length",
    "MPa": "stress",
    "s": "time",
    "mm/s**2": "acceleration",
    "kg": "mass",
    "K": "temperature difference",
}


@cache
def unit_of(text: str) -> Any:
    return pint.get_application_registry().Unit(text)


@cache
def written_parts(unit: str) -> tuple[tuple[str, float], ...]:
    """The units and powers in the order written. pint itself cancels `kN*m/m` to `kN`."""
    words: list[str] = []

    def numbered(word: re.Match[str]) -> str:
        words.append(word[0])
        return f"u{len(words) - 1}"

    text = unit.replace("%", " percent ").replace("‰", " permille ").strip()
    powers = ParserHelper.from_string(re.sub(r"[^\W\d]\w*", numbered, string_preprocessor(text)))
    parts: Any = ((word, powers[f"u{place}"]) for place, word in enumerate(words))
    return tuple((word, power) for word, power in parts if word != "dimensionless")


def unit_text(parts: Iterable[tuple[str, float]]) -> str:
    """The reverse of `written_parts`."""
    text = "".join(
        f"{'*' if power > 0 else '/'}{word}{'' if abs(power) == 1 else f'**{abs(power):.12g}'}" for word, power in parts
    )
    return f"1{text}" if text.startswith("/") else text[1:]


def radians_in(units: Any) -> float:
    """The power of the angle in a pint unit of any registry: 1 for `deg`, -1 for `kN*m/rad`."""
    return dict((1.0 * units).to_root_units().unit_items()).get("radian", 0)


@cache
def angle_power(unit: str) -> float:
    return radians_in(unit_of(unit))


@cache
def is_angle(unit: str) -> bool:
    return angle_power(unit) == 1 and not dimension_of(unit)


OFFSET_HINT = "write a temperature difference in K, delta_degC or delta_degF"


def check_proportional(units: Any) -> None:
    """Refuse a pint unit whose zero is not nothing: 30 °C may be 30 K, or 303.15 K."""
    zero = type(1.0 * units)(0.0, units)
    if zero.to_root_units().magnitude != 0:
        hint = OFFSET_HINT if "[temperature]" in zero.dimensionality else "use a proportional unit"
        raise InputError(f"{units:~P} is a scale with an offset: {hint}")


@cache
def dimension_of(unit: str) -> Any:
    return unit_of(unit).dimensionality


@cache
def same_dimension(first: UnitsContainer, second: UnitsContainer) -> bool:
    # Exponents such as 1/3 are floats in pint.
    return first == second or all(abs(power) < 1e-9 for power in (first / second).values())


def describe_dimension(dimension: UnitsContainer) -> str:
    for unit, word in _DIMENSION_WORDS.items():
        if same_dimension(dimension, dimension_of(unit)):
            return word
    for unit, word in _DIMENSION_WORDS.items():
        if unit and same_dimension(dimension**2, dimension_of(unit)):
            return f"the square root of a {word}"
    return str(dimension)


@cache
def exact_factor(unit: str) -> sp.Expr:
    """The size of `unit` in the working system, exactly, from the definitions of its parts.

    It is a rational number, times a power of pi for angles: a ksi is 1000 psi to the last digit.
    """
    return _exact_size((1 * unit_of(unit)).unit_items())


def _exact_size(parts: Iterable[tuple[str, float]]) -> sp.Expr:
    return sp.Mul(*(_defined_size(name) ** _as_defined(power) for name, power in parts))


@cache
def _defined_size(name: str) -> sp.Expr:
    registry = pint.get_application_registry()
    name = registry.get_name(name)
    if name in _BASE_SIZES:
        return _BASE_SIZES[name]
    # pint multiplies its definitions out in floats, and has no public way to read them.
    definition = registry._units[name]
    if definition.is_base:
        return sp.Integer(1)
    return _as_defined(definition.converter.scale) * _exact_size(definition.reference.items())


def _as_defined(number: float) -> sp.Rational:
    """The decimal or the simple fraction that a definition wrote: 0.9144, or 1/36."""
    decimal = Fraction(f"{number:.14g}")
    for candidate in (decimal, Fraction(number).limit_denominator(10**6)):
        if abs(candidate - Fraction(number)) <= 2 * math.ulp(number):
            return sp.Rational(candidate)
    return sp.Rational(Fraction(repr(number)))


def rounded(number: sp.Expr) -> float:
    """The float nearest to an exact number."""
    return int(number.p) / int(number.q) if number.is_Rational else float(str(number.evalf(40)))


@cache
def working_factor(unit: str) -> float:
    """`exact_factor`, correctly rounded."""
    return rounded(exact_factor(unit))


@cache
def conversion_factor(unit: str, to: str) -> float:
    """How many of `to` make one `unit`, correctly rounded."""
    return rounded(exact_factor(unit) / exact_factor(to))


def exact_ratio(units: Any, to: str) -> sp.Expr:
    """How many of `to` make one of `units`, a pint unit whose registry may be the user's."""
    check_proportional(units)
    one = 1.0 * units
    measured = float(one.m_as(to))
    try:
        exact = _exact_size(one.unit_items()) / exact_factor(to)
    except pint.UndefinedUnitError:
        return _as_defined(measured)
    return exact if math.isclose(rounded(exact), measured, rel_tol=1e-13) else _as_defined(measured)


def convert(value: Any, unit: str, to: str) -> Any:
    """Convert plain numbers between two units of the same dimension."""
    return value if unit == to else value * conversion_factor(unit, to)


def scale_exponent(unit: str) -> float:
    """The power of s that a quantity takes when lengths grow by s at equal stress and strain."""
    dimension = dimension_of(unit)
    if dimension["[time]"] != -2 * dimension["[mass]"]:
        return 0.0  # Periods and accelerations describe the earthquake, not the wall.
    return float(dimension["[length]"] + dimension["[mass]"])


class Unit(sp.AtomicExpr):
    """A unit inside a sympy expression, as in `sqrt(f_c/Unit("MPa"))`.

    It is no free symbol: `sympy.lambdify` replaces it with its size in N and mm.
    """

    is_commutative = True
    is_positive = True
    is_finite = True
    is_number = False
    name: str

    def __new__(cls, name: str) -> "Unit":
        if name not in UNIT_CONSTANTS:
            raise ValueError(f"{name!r} is not one of the units {', '.join(UNIT_CONSTANTS)}")
        unit = super().__new__(cls)
        unit.name = name
        return unit

    def __getnewargs__(self) -> tuple[str]:
        return (self.name,)

    def _hashable_content(self) -> tuple[str]:
        return (self.name,)

    def _sympystr(self, printer: Any) -> str:
        return self.name

    def _latex(self, printer: Any) -> str:
        return rf"\mathrm{{{self.name}}}"

    def _pythoncode(self, printer: Any) -> str:
        return repr(working_factor(self.name))

    _numpycode = _mpmathcode = _lambdacode = _pythoncode


def quantity_expression(quantity: Any) -> sp.Expr:
    """A pint quantity in sympy, with `Unit` constants. Other units become N, mm and s."""
    constants = {str(unit_of(name)): name for name in UNIT_CONSTANTS}
    value = sp.sympify(quantity.magnitude, strict=True)
    for unit, power in quantity.unit_items():
        if unit in constants:
            size = Unit(constants[unit])
        else:
            dimension = dimension_of(unit)
            mass, length, time = (dimension[f"[{base}]"] for base in ("mass", "length", "time"))
            if not dimension.keys() <= {"[mass]", "[length]", "[time]"}:
                raise InputError(f"{unit} cannot stand in a formula: expected a mechanical unit")
            powers = {"newton": mass, "mm": length - mass, "second": time + 2 * mass}
            size = exact_factor(unit) * sp.Mul(*(Unit(n) ** p for n, p in powers.items()))
        value *= size ** sp.nsimplify(power)
    return value


def _sympified(quantity: Any) -> sp.Expr:
    if quantity.dimensionless and not isinstance(quantity.magnitude, sp.Basic):
        return sp.Float(float(quantity))  # As sympy does without this converter.
    return quantity_expression(quantity)


# So that `eq.expr + Q("10 kN")` and `f_c > Q("50 MPa")` are sympy expressions.
converter[pint.Quantity] = _sympified
