"""From specified strengths to mean ones, and back."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rcwall_sym.core.units import Q
from rcwall_sym.models.inputs.wall import Wall
from rcwall_sym.models.inputs.wall_array import Walls

_CONCRETE_MARGIN, _STEEL_RATIO, _ANCHORAGE = 8.0, 1.15, 50
_YIELD_STRESSES = ("f_yv", "f_yh", "f_yb", "f_yb_2", "f_y_hoop", "f_y_diagonal")
MEAN_RULE = (
    f"Mean strengths are f_ck + {_CONCRETE_MARGIN:g} MPa (EN 1992-1-1, Table 3.1) and {_STEEL_RATIO} f_yk (EN 1998-2, "
    "Annex E), for every code. Both were read in public implementations, not in the standards."
)
CASE_RULE = (
    "The model is given each combination's axial load, with M/V as the shear span, and the worse answer counts. "
    "Higher modes shorten that span, and so raise the shear at yield. They are left out, which flatters "
    f"the codes. The end bars have {_ANCHORAGE} diameters of anchorage, as in Tastani and Pantazopoulou's example, "
    "in good bond. A wall with hoops counts as detailed for earthquakes, but asce41 takes no end as confined."
)


def at_mean_strengths(wall: Wall) -> list[Wall]:
    """The wall as a specimen, once for each of its combinations."""
    view, given = wall.view(), wall.values
    f_c = given["f_c"] + _CONCRETE_MARGIN
    keys: dict[str, Any] = {key: Q(_STEEL_RATIO * given[key], "MPa") for key in _YIELD_STRESSES if key in given}
    keys |= {"f_c": Q(f_c, "MPa"), "loads": None, "design_code": None}
    if np.isfinite(hoops := view.hoop_volume_ratio[0]):
        keys |= {
            "omega_wd": round(hoops * _STEEL_RATIO * view.f_y_hoop[0] / f_c, 6),
            "gamma_c": 1,
            "gamma_s": 1,
            "alpha_cc": 1,
        }
        keys |= {"seismic_detailing": "yes"}
    if np.isfinite(diameter := view.bar_diameter[0]):
        keys |= {"anchorage_length": Q(_ANCHORAGE * diameter, "mm"), "bond": "good"}
    return [
        wall.replace(**keys, axial_load=Q(row["N"], "N"), shear_span=Q(round(abs(row["M"] / row["V"])), "mm"))
        for row in given["loads"]
    ]


def as_specified(walls: Walls) -> Walls:
    """Tested walls with the strengths that their designer would have specified, under the same axial load."""

    def bars(rows: Any) -> Any:
        return rows and tuple({**row, "f_y": row["f_y"] / _STEEL_RATIO} if "f_y" in row else row for row in rows)

    rules: dict[str, Callable[[Any], Any]] = dict.fromkeys(_YIELD_STRESSES, lambda f_y: f_y / _STEEL_RATIO)
    rules |= {"f_c": lambda f_c: np.maximum(f_c - _CONCRETE_MARGIN, f_c / 2), "bars": np.frompyfunc(bars, 1, 1)}
    columns = {key: rules[key](column) if key in rules else column for key, column in walls.columns.items()}
    columns.pop("axial_load_ratio", None)
    return Walls.unchecked(columns | {"axial_load": walls.view().axial_load}, len(walls))
