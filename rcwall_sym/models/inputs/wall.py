"""One wall."""

import os
from collections.abc import Mapping
from itertools import chain
from math import isfinite
from numbers import Real
from typing import Any

import numpy as np

from rcwall_sym.core.errors import InputError, excerpt, suggestion
from rcwall_sym.core.result_types import Quantity
from rcwall_sym.core.units import Q, scale_exponent, unit_of
from rcwall_sym.models.inputs.field_kinds import NONE, CallOut, Field, Number, Rows, read_fields
from rcwall_sym.models.inputs.field_registry import all_fields, fields_for
from rcwall_sym.models.inputs.view import WallView, absent
from rcwall_sym.models.inputs.wall_keys import WallKeys

_RATIO_OF = {"web_vertical": "rho_v", "web_horizontal": "rho_h"}


class Wall(WallKeys):
    """A wall, from quantities or their text: `Wall(length="1.5 m", f_c=Q(30, "MPa"), ...)`.

    Every fault is reported at once. Attributes give quantities, with defaults filled in, and
    None for what is unknown. `values` holds what was given, as plain numbers in N and mm.

    >>> wall = Wall(length="1.5 m", thickness="150 mm", height="3 m", f_c="30 MPa")
    >>> wall.replace(height="4.5 m").shear_span_ratio.m
    3.0
    """

    values: Mapping[str, Any]
    _is_partial = False
    #: Keys that may be added later, so that the want of them is no fault yet.
    _to_come: frozenset[str] = frozenset()

    def __init__(self, /, **given: Any) -> None:
        values, unread = read_fields(list(fields_for(given, given.get("design_code")).values()), given)
        object.__setattr__(self, "values", values)
        # A value that could not be read would also fail the rules, as missing.
        lost = {*unread, *(ratio for name, ratio in _RATIO_OF.items() if name in unread)}
        broken = (notice for notice in self.view().faults(partial=self._is_partial) if not notice.rests_on(lost))
        broken = (notice for notice in broken if (self._to_come - {*values}).isdisjoint(notice.subjects))
        faults = [*chain(*unread.values()), *(notice.sentence(0).text() for notice in broken)]
        if faults:
            raise InputError(*faults)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Wall":
        """Read a wall file."""
        from rcwall_sym.files.wall_file import read_wall

        return read_wall(path, Wall)

    def columns(self) -> dict[str, Any]:
        """This wall as an array of one."""
        columns = {}
        for name, value in self.values.items():
            columns[name] = np.empty(1, float if isinstance(value, float) else object)
            columns[name][0] = value
        return columns

    def view(self) -> WallView:
        return WallView(self.columns(), 1)

    def replace(self, /, **changes: Any) -> "Wall":
        """A copy with some inputs changed. None removes one."""
        given = self._given(1.0)
        for name in changes:
            other = name.removesuffix("_ratio") if name.endswith("_ratio") else f"{name}_ratio"
            given.pop(other, None)
        return type(self)(**(given | changes))

    def scaled(self, s: float) -> "Wall":
        """The wall with every length times `s`, at equal stresses and strains.

        Forces grow by s² and moments by s³ (Salonikios and Makarios, Eqs. 1.1 to 1.3).
        Materials and the earthquake stay as they are.
        """
        if isinstance(s, bool) or not isinstance(s, Real) or not (isfinite(s) and s > 0):
            raise InputError(f"s = {excerpt(s)}: expected a positive scale factor, such as 2.5")
        return type(self)(**self._given(float(s)))

    def _given(self, scale: float) -> dict[str, Any]:
        return {n: _with_units(all_fields()[n], value, scale) for n, value in self.values.items()}

    def __getattr__(self, name: str) -> Quantity | str | None:
        if name not in all_fields():
            raise AttributeError(f"a wall has no {name!r}.{suggestion(name, all_fields())}")
        values = self.view().read(name)
        return None if absent(values)[0] else _with_units(all_fields()[name], values[0], 1.0)

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"a wall cannot be changed: use wall.replace({name}=...)")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *all_fields()]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Wall) and self.values == other.values

    def __hash__(self) -> int:
        return hash(frozenset((n, v) for n, v in self.values.items() if not isinstance(v, tuple)))

    def __repr__(self) -> str:
        typed = (f"{n}={as_typed(all_fields()[n], value)!r}" for n, value in self.values.items())
        return f"Wall({', '.join(typed)})"


class PartialWall(Wall):
    """A wall that may lack the steel that its demands call for: `check` lists the clauses that need it."""

    _is_partial = True


def _mapped(field: Field, value: Any, on_number: Any) -> Any:
    if isinstance(field, Rows):
        columns = field.entry_fields()
        return [{n: _mapped(columns[n], cell, on_number) for n, cell in row.items()} for row in value]
    return on_number(field, float(value)) if isinstance(field, Number) and value != NONE else value


def _with_units(field: Field, value: Any, scale: float) -> Any:
    def quantity(number: Number, magnitude: float) -> Any:
        unit = number.symbol.unit
        return Q(magnitude * scale ** (scale_exponent(unit) if number.scales else 0), unit_of(unit))

    if isinstance(field, CallOut) and scale != 1:
        return field.parse(value).scaled_text(scale)
    return _mapped(field, value, quantity)


def as_typed(field: Field, value: Any) -> Any:
    """A stored value as it would be typed in a wall file, without loss."""

    def typed(number: Number, magnitude: float) -> str | float:
        unit = number.symbol.unit
        return f"{magnitude!r}".removesuffix(".0") + f" {unit}" if unit else magnitude

    return _mapped(field, value, typed)
