"""Seeded walls of ordinary buildings, with their seismic combinations and without steel."""

from typing import Any

import numpy as np

from rcwall_sym.core.errors import InputError, excerpt
from rcwall_sym.core.units import Q
from rcwall_sym.equations.tastani import demand
from rcwall_sym.models.inputs.wall import PartialWall, Wall

_STOREY, _FLOOR_LOAD, _GRAVITY = 3000.0, 0.010, 9806.65
_STIFFNESS, _OVERTURNING = 15_000.0, 0.1
#: Of the first mode of a uniform cantilever: its frequency over sqrt(EI/(m H⁴)), and its top's participation.
_FREQUENCY, _PARTICIPATION = 3.516, 1.566
#: What the package's codes ask of a wall besides its section and forces.
USUAL = {
    **{"behaviour_factor": 3.0, "ground_type": "B", "spectrum_type": "1", "steel_class": "C", "interface": "rough"},
    **{"ductility_class": "DCM", "aci_edition": "2019", "wall_type": "special", "aci_units": "SI"},
    **{"overstrength_factor": 2.5, "web_ties": 10, "clear_cover": "30 mm"},
}
_USUAL_IN_US = {"aci_units": "US", "clear_cover": "1.25 in"}
#: The US ones are rounded inwards, as a code may allow only 420 to 500 MPa.
_GRADES = {"SI": ["420 MPa", "500 MPa"], "US": ["61 ksi", "72 ksi"]}
#: For each unit of the rules, the US unit and its decimals.
_IN_US = {"mm": ("in", 0), "MPa": ("ksi", 1), "kN": ("kip", 0), "kN*m": ("kip*ft", 0)}
RULES = (
    "The walls are cantilevers of 2 to 20 storeys of 3 m, 1 to 7 times as high as long, 2 to 9 m long and 250 to "
    "450 mm thick. A quarter have a square column at each end. f_c is 25 to 50 MPa, and the steel 420 or 500 MPa, of "
    "class C. The joints are rough. Only the base is designed.",
    "A floor weighs 10 kPa. A wall carries a strip of it 2 to 6 m wide, and its own weight. Its web has 0.6 to 2 % "
    "of the area of the floor that it braces. Its period is that of a uniform cantilever with E = 15 GPa on the gross "
    "web, for cracking, and at most 4 s.",
    "The base shear is 0.85 of the braced weight times the elastic spectrum of EN 1998-1 (type 1, ground B, a_g of "
    "0.15 to 0.4 g), over the behaviour factor. It acts at the centre of floor forces that grow with height. The top "
    "displacement is the elastic one of the first mode. There are two combinations of opposite sign, with 10 % more "
    "and 10 % less axial load. These rules are ours, and the same for every code.",
)


def building_walls(count: int, seed: int = 0, *, skip: int = 0, **keys: Any) -> list[Wall]:
    """Walls by `RULES`. The first of a seed are the same whatever the count, and `skip` passes over so many.

    `keys` are set on every wall, such as `aci_edition="2025"`. A `behaviour_factor` divides the forces too.
    With `units="US"`, the same walls are rounded to whole inches, kips and the like.
    """
    if isinstance(count, bool) or not isinstance(count, int) or count < 1:
        raise InputError(f"count = {excerpt(count)}: expected a whole number of walls, at least one")
    keys = USUAL | (_USUAL_IN_US if keys.get("units") == "US" else {}) | keys
    return [_wall(f"B{n + 1}", np.random.default_rng([seed, n]), keys) for n in range(skip, skip + count)]


def _wall(name: str, random: np.random.Generator, keys: dict[str, Any]) -> Wall:
    def between(low: float, high: float, step: float = 1e-6) -> float:
        return round(low * (high / low) ** random.random() / step) * step

    def typed(value: float, unit: str, decimals: int = 0) -> str:
        shown, more = _IN_US[unit] if keys.get("units") == "US" else (unit, 0)
        return f"{Q(value, unit).m_as(shown):.{decimals + more}f} {shown}"

    storeys = int(between(2, 20, 1))
    height = storeys * _STOREY
    length = between(max(2000, height / 7), min(9000, height), 250)
    thickness = float(np.clip(round(length / between(12, 24) / 50) * 50, 250, 450))
    sizes = {"length": length, "thickness": thickness, "storey_height": _STOREY}
    column = min(thickness + between(150, 300, 50), length // 200 * 50)
    if random.random() < 0.25:
        sizes |= {"boundary_length": column, "boundary_width": column}
    grade = str(random.choice(_GRADES["US" if keys.get("units") == "US" else "SI"]))
    wall = PartialWall(
        **{key: typed(size, "mm") for key, size in sizes.items()}
        | {"height": storeys * Q(typed(_STOREY, "mm"))}
        | dict.fromkeys(("f_yv", "f_yh", "f_y_hoop"), grade)
        | {"name": name, "storeys": storeys, "f_c": typed(between(25, 50, 5), "MPa")}
        | {"a_g": f"{between(0.15, 0.4, 0.05):.2f} g"}
        | keys
    )
    view = wall.view()
    length, thickness = wall.values["length"], wall.values["thickness"]
    N = storeys * length * (_FLOOR_LOAD * between(2000, 6000) + 25e-6 * thickness * _STOREY)
    mass = storeys * _FLOOR_LOAD * length * thickness / between(0.006, 0.02) / _GRAVITY
    stiffness = _STIFFNESS * thickness * length**3 / 12
    period = min(round(2 * np.pi / _FREQUENCY * (mass * height**3 / stiffness) ** 0.5, 2), 4.0)
    corners = {key: Q(view.read(key)[0], "s") for key in ("T_B", "T_C", "T_D")}
    S_a = demand.spectrum(a_g=wall.a_g, S=view.soil_factor[0], eta=1, T_1=Q(period, "s"), **corners)
    top = _PARTICIPATION * demand.spectral_displacement(S_a=S_a, T_1=Q(period, "s")).m_as("mm")
    V = 0.85 * mass * S_a.m_as("mm/s**2") / wall.values["behaviour_factor"]
    arm = _STOREY * (2 * storeys + 1) / 3
    loads = [
        {
            "name": label,
            "N": typed(N * (1 + sign * _OVERTURNING) / 1e3, "kN"),
            "M": typed(sign * V * arm / 1e6, "kN*m"),
            "V": typed(sign * V / 1e3, "kN"),
            "displacement": typed(top, "mm", 1 + (keys.get("units") == "US")),
        }
        for label, sign in (("G + E", 1), ("G - E", -1))
    ]
    return wall.replace(period=f"{period} s", loads=loads)
