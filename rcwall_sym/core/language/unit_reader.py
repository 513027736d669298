"""The one reader of units, for values, headings, symbols and formulas.

Nothing in a value or a heading is evaluated: pint would compute `9**9**9`.
"""

import math
import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

from rcwall_sym.core.errors import InputError, excerpt
from rcwall_sym.core.units import (
    OFFSET_HINT,
    UNIT_CONSTANTS,
    check_proportional,
    unit_of,
    unit_text,
    written_parts,
)

_LONGEST_VALUE = 80
WEIGHT_HINT = " (for a weight write kgf or tf)"

# Spelled out, because case-insensitive pint would read `mpa` as millipascal and `ft` as femtotonne.
_SPELLINGS = {
    "mm": "mm millimeter millimeters millimetre millimetres",
    "cm": "cm centimeter centimeters centimetre centimetres",
    "dm": "dm",
    "m": "m meter meters metre metres",
    "km": "km",
    "micrometer": "μm um micrometer micrometre",
    "inch": 'in inch inches "',
    "ft": "ft foot feet '",
    "yard": "yd yard",
    "N": "n newton newtons",
    "daN": "dan",
    "kN": "kn kilonewton kilonewtons",
    "MN": "mn meganewton",
    "lbf": "lbf lb lbs",
    "kip": "kip kips",
    "kgf": "kgf kp",
    "tf": "tf tonf",
    "Pa": "pa pascal",
    "kPa": "kpa kilopascal",
    "MPa": "mpa megapascal",
    "GPa": "gpa gigapascal",
    "bar": "bar",
    "psi": "psi",
    "ksi": "ksi",
    "lbf/ft**2": "psf",
    "kip/ft**2": "ksf",
    "lbf/ft": "plf",
    "kip/ft": "klf",
    "lbf/ft**3": "pcf",
    "kip/ft**3": "kcf",
    "N*mm": "nmm",
    "kN*mm": "knmm",
    "kN*cm": "kncm",
    "N*m": "nm",
    "kN*m": "knm",
    "MN*m": "mnm",
    "s": "s sec second seconds",
    "ms": "ms",
    "hour": "hour hours",
    "day": "day days",
    "year": "year years",
    "Hz": "hz",
    "kg": "kg kilogram kilograms",
    "tonne": "tonne tonnes",
    "kJ": "kj",
    "kelvin": "kelvin",
    "delta_degC": "delta_degc",
    "delta_degF": "delta_degf",
    "degC": "°c degc celsius",
    "degF": "°f degf fahrenheit",
    "standard_gravity": "g g_0 standard_gravity",
    "deg": "deg degree degrees °",
    "rad": "rad radian radians",
    "mrad": "mrad",
    "percent": "% percent pct",
    "permille": "‰ permille",
    "dimensionless": "1 dimensionless",
}
_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_PLAINLY_A_UNIT = re.compile(r"[a-z]{5,}|[mc]m[2-4]|(?:inch|ft)[2-4]|[kM]Nm|Nmm|[pk]sf|kips|feet")
# pint reads `kNm` as a yarn count, `kn` as a knot, `pct` as a picocarat and `MM` as megamolar.
_MISREAD_BY_PINT = re.compile("number_meter|knot|carat|molar|farad|ampere|picoyear|poise|gauss")
# It also skips or misplaces quotes, comments and the period of `in.²`.
_NOT_PINT_SYNTAX = re.compile(r"""['"#]|[a-z]\.(?![A-Za-z])""")

_QUANTITY = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?)\s*(.*)", re.ASCII | re.S)
_FEET_AND_INCHES = re.compile(
    r"""([+-]?)(\d+) *(?:'|ft\.?|feet|foot) *-? *(\d+(?:\.\d+)?) *(?:"|in\.?|inch|inches)""",
    re.ASCII | re.IGNORECASE,
)
_FACTOR = re.compile(
    r"""\s*([*/·⋅.-]?)\s*(g_0|°[CFcf]|[^\W\d]+|[%‰°"']|^1)"""
    r"""(?:(?<!["'])(?:\^|\*\*)?(-?[1-6]))?\s*"""
)
_TYPOGRAPHY = str.maketrans("º˚−–‑’‘′´”“″×∙", "°°---''" + "''" + '"""**')
_POWER_OF_A_UNIT = re.compile(r"(?:(?<=[A-Za-z])|(?<=[A-Za-z]\.))⁻?[¹²³⁴⁵⁶]")
_ABBREVIATION = re.compile(r"(?<![a-z])(in|ft|yd|lbs?|kips?|sec|deg)\.(?![a-z])", re.IGNORECASE)


def _normalised(text: str) -> str:
    """Fold typographic signs into ASCII, but never `10³` into 103."""
    text = _POWER_OF_A_UNIT.sub(r"^\g<0>", text.translate(_TYPOGRAPHY))
    if any(unicodedata.category(c) == "No" for c in re.sub(r"(?<=[A-Za-z.])\^⁻?.", "", text)):
        raise InputError("has a superscript or a fraction sign in a number: write 1e3 for 10³, and 1.5 for 1½")
    return unicodedata.normalize("NFKC", text).replace("−", "-").replace("''", '"').strip()


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> str:
    """Turn a typed unit (`N/mm²`, `mpa`, `kip-ft`, `%`) into one that pint reads."""
    return _joined(_parts(text))


def _joined(parts: list[tuple[str, int]]) -> str:
    return "*".join(f"({unit})**({power})" for unit, power in parts)


def _parts(text: str) -> list[tuple[str, int]]:
    cleaned = _ABBREVIATION.sub(r"\1", _normalised(text))
    if cleaned in ("", "-"):
        return []
    unknown = f"{excerpt(text)} is not a unit known here"
    if len(cleaned) > _LONGEST_VALUE:
        raise InputError(unknown)
    factors, position = [], 0
    while position < len(cleaned):
        match = _FACTOR.match(cleaned, position)
        unit = _spelled(match[2]) if match else None
        if match is None or unit is None:
            raise InputError(unknown + _unit_hint(cleaned))
        if position == 0 and match[1] not in ("", "/"):
            raise InputError(unknown)
        side = -1 if match[1] == "/" else 1
        if match[3] and (joined := re.fullmatch(r"(\w+)\*(\w+)", unit)):  # kNm2 is kN·m².
            factors.append((joined[1], side))
            unit = joined[2]
        factors.append((unit, int(match[3] or 1) * side))
        position = match.end()
    if factors in ([("degC", 1)], [("degF", 1)]):
        raise InputError(f"{excerpt(text)} is a scale with an offset: {OFFSET_HINT}")
    if factors in ([("kg", 1), ("cm", -2)], [("kg", 1), ("mm", -2)]):
        raise InputError(unknown + WEIGHT_HINT)
    # Per degree, as in 1/°C, it can only be a difference.
    return [(re.sub("^deg(?=[CF])", "delta_deg", unit), power) for unit, power in factors]


def _spelled(word: str) -> str | None:
    # A small k is a kip to some and a kilonewton to others.
    return "kelvin" if word == "K" else _UNITS.get(word.casefold())


@lru_cache(maxsize=1024)
def declared_unit(text: str) -> str:
    """The unit of a symbol, as pint reads it: any unit of a value, or any of pint's own.

    Where both have a meaning, pint's holds: `lb` and `g` are masses here.
    """
    try:
        units = None if _NOT_PINT_SYNTAX.search(text) else unit_of(text)
    except Exception:  # pint's parser lets tokenizer, type and assertion errors through.
        units = None
    if units is None or _MISREAD_BY_PINT.search(f"{units:D}"):
        try:
            text = unit_text(written_parts(parse_unit(text)))
        except InputError:
            if units is None:
                raise
        units = unit_of(text)
    check_proportional(units)
    return next((angle for angle in ("deg", "rad") if units == unit_of(angle)), text)


def formula_unit(name: str) -> tuple[tuple[str, int], ...] | None:
    """A name in a formula as powers of `UNIT_CONSTANTS`, or None if it is no unit.

    A name that may as well be a symbol that was never declared (`N`, `Mn`, `tf`) is refused.
    """
    if name in UNIT_CONSTANTS:
        return ((name, 1),)
    try:
        parts = _parts(name)
    except InputError:
        return None
    constants = {unit_of(constant): constant for constant in UNIT_CONSTANTS}
    items = (1 * unit_of(_joined(parts))).unit_items()
    powers = tuple((constants.get(unit_of(unit), ""), int(power)) for unit, power in items)
    if not (powers and all(constant for constant, _ in powers)):
        return None
    if not _PLAINLY_A_UNIT.fullmatch(name):
        written = "*".join(c if power == 1 else f"{c}**{power}" for c, power in powers)
        raise InputError(f"{name!r} is no declared symbol. If it is the unit, write `{written}`")
    return powers


def _unit_hint(text: str) -> str:
    if re.search(r"\b(t|ton)s?\b", text, re.IGNORECASE):
        return WEIGHT_HINT
    if re.match(r"(ft|feet|')[\s-]*\d|\d+/\d", text):
        return " (write one decimal number and one unit, such as 12.5 ft, or 12'-6\")"
    if re.match(r"k\b", text):
        return " (write kip or kN)"
    return ""


def feet_and_inches(text: str) -> str | None:
    """`12'-6"` as its number of inches, or None for any other text."""
    match = _FEET_AND_INCHES.fullmatch(_normalised(text)) if len(text) <= _LONGEST_VALUE else None
    if match is None:
        return None
    sign, feet, inches = match.groups()
    if Decimal(inches) >= 12:
        raise InputError("expected fewer than 12 inches after the feet")
    return f"{sign}{12 * Decimal(feet) + Decimal(inches)}"


def split_quantity(text: str) -> tuple[str, str]:
    """Split `1.5 m` into the number as typed and a unit that pint reads (empty for none)."""
    if inches := feet_and_inches(text):
        return inches, parse_unit("inch")
    number, unit = number_and_unit(text)
    return number, parse_unit(unit)


def number_and_unit(text: str) -> tuple[str, str]:
    """The two parts of a value, both as typed."""
    cleaned = _normalised(text)
    match = _QUANTITY.fullmatch(cleaned) if len(cleaned) <= _LONGEST_VALUE else None
    if match is None:
        raise InputError("expected a number followed by its unit")
    number, rest = match.groups()
    if re.match(r",\s*\d", rest):
        raise InputError("write the number with a decimal point and no thousands separator")
    if re.match(r"[\d*^+.(-]|/\s*\d", rest) and not rest.startswith("1/") and rest != "-":
        raise InputError("expected one plain number and a unit; arithmetic is not evaluated")
    if not math.isfinite(float(number)):
        raise InputError("the number is too large")
    return number, rest


def parse_quantity(text: str) -> tuple[float, str]:
    number, unit = split_quantity(text)
    return float(number), unit


def half_last_digit(number: str) -> float:
    """Half a unit in the last printed place: how far rounding can have moved the number."""
    mantissa, _, exponent = number.lower().partition("e")
    return 0.5 * 10.0 ** (int(exponent or 0) - len(mantissa.partition(".")[2]))
