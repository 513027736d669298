"""The inputs of an array of walls as a model reads them: plain arrays, defaults filled in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcwall_sym.core.numeric.arrays import Floats, Mask
from rcwall_sym.models.inputs.drawing.columns import Drawings
from rcwall_sym.models.inputs.drawing.columns import absent as absent
from rcwall_sym.models.inputs.field_kinds import Number
from rcwall_sym.models.inputs.field_registry import LEADING, all_fields, topics
from rcwall_sym.models.inputs.level_totals import with_totals
from rcwall_sym.models.notices import DEFAULT, Notice, Shown, range_shown

#: Numbers in their field's unit, NaN where absent; anything else as objects, None where absent.
Columns = Mapping[str, NDArray[Any]]


@dataclass
class _Resolved:
    values: NDArray[Any]
    #: For this field and those it was computed from: the walls for which each was relied on.
    used: dict[str, Mask] = field(default_factory=dict)
    defaulted: Mask | None = None


@lru_cache(maxsize=16)
def _blank(is_number: bool, count: int) -> NDArray[Any]:
    return np.broadcast_to(np.nan if is_number else np.array(None), count)


class WallView:
    """`view.f_c` is an array with a value per wall, NaN (or None) where there is none.

    The view notes which fields were read, so that exactly the defaults that a result depends
    on can be listed as assumptions. What a wall's drawing or its levels fix counts as given.
    """

    def __init__(self, columns: Columns, count: int, origin: "WallView | None" = None) -> None:
        self._drawings: Drawings = Drawings(with_totals(columns), count, None if origin is None else origin._drawings)
        self._columns, self._count = self._drawings.columns, count
        self._resolved: dict[str, _Resolved] = {}
        self.used: dict[str, Mask] = {}
        self._read_for_all: set[str] = set()

    def fresh(self) -> "WallView":
        """A view of the same walls that has read nothing yet."""
        view = object.__new__(WallView)
        vars(view).update(vars(self), used={}, _read_for_all=set())
        return view

    def drawings(self) -> Drawings:
        return self._drawings

    def __len__(self) -> int:
        return self._count

    def __getattr__(self, name: str) -> NDArray[Any]:
        if name.startswith("_") or name not in all_fields():
            raise AttributeError(f"a wall has no field {name!r}")
        return self.read(name)

    def read(self, name: str, where: Any = True) -> NDArray[Any]:
        """As `view.name`, for a value that matters only to the walls in `where`."""
        resolved = self._resolve(name)
        if name not in self._read_for_all:
            for used, mask in resolved.used.items():
                self._note(used, mask if where is True else mask & where)
            if where is True:
                self._read_for_all.add(name)
        return resolved.values

    def _note(self, name: str, mask: Mask) -> None:
        if (earlier := self.used.setdefault(name, mask)) is not mask:
            self.used[name] = earlier | mask

    def given(self, name: str) -> NDArray[Any]:
        """The values as given, without defaults."""
        if name not in self._columns:
            is_number = isinstance(all_fields()[name], Number)
            return _blank(is_number, self._count)
        self._note(name, ~absent(self._columns[name]))
        for source in self._drawings.sources.get(name, ()):
            if source in self._drawings.given:
                self._note(source, self._drawings.drawn[name] & self.has(source))
        return self._columns[name]

    def has(self, name: str) -> Mask:
        """The walls for which this input was given."""
        if name not in all_fields():
            raise KeyError(name)
        return ~absent(self._columns[name]) if name in self._columns else np.zeros(self._count, bool)

    def rows(self, name: str, column: str) -> Floats:
        """A numeric column of a list of tables, shaped (walls, longest list), padded with NaN."""
        if not self.has(name).any():
            return np.empty((self._count, 0))
        lists = [rows or () for rows in self.given(name)]
        table = np.full((self._count, max(map(len, lists))), np.nan)
        for index, rows in enumerate(lists):
            table[index, : len(rows)] = [row.get(column, np.nan) for row in rows]
        return table

    def rows_where(self, name: str, holds: Callable[[Mapping[str, Any], int], bool]) -> Mask:
        """Shaped as `rows`: what `holds` says of each entry, given with the index of its wall."""
        lists = [rows or () for rows in self.given(name)] if self.has(name).any() else []
        table = np.zeros((self._count, max(map(len, lists), default=0)), bool)
        for index, rows in enumerate(lists):
            table[index, : len(rows)] = [holds(row, index) for row in rows]
        return table

    def shown(self, *names: str) -> dict[str, Shown]:
        """Fields as the values of a `Notice`."""
        return {name: self._shown(name, self.read(name)) for name in names}

    @staticmethod
    def _shown(name: str, values: NDArray[Any]) -> Shown:
        declared = all_fields()[name]
        return (values, declared.symbol) if isinstance(declared, Number) else values

    def _resolve(self, name: str) -> _Resolved:
        if name in self._resolved:
            return self._resolved[name]
        declared = all_fields()[name]
        stated = self.fresh()
        values = stated.given(name)
        resolved = _Resolved(values, stated.used | {name: np.ones(self._count, bool)})
        for fallback, is_default in ((declared.derived, False), (declared.default, True)):
            if fallback is None or not (lacking := absent(resolved.values)).any():
                continue
            reader = self.fresh()
            with np.errstate(all="ignore"):
                supplied = fallback(reader) if callable(fallback) else fallback
            resolved.values = np.where(lacking, supplied, resolved.values)
            filled = lacking & ~absent(resolved.values)
            for used, mask in reader.used.items():
                resolved.used[used] = resolved.used.get(used, False) | (mask & filled)
            if is_default:
                resolved.defaulted = filled
        resolved.values.flags.writeable = False
        self._resolved[name] = resolved
        return resolved

    def assumptions(self) -> list[Notice]:
        """The defaults behind everything read so far."""
        notices = []
        for name, declared in all_fields().items():
            resolved = self._resolved.get(name)
            if name not in self.used or resolved is None or resolved.defaulted is None:
                continue
            if (mask := resolved.defaulted & self.used[name]).any():
                reason = f" ({declared.because})" if declared.because else ""
                template = f"{name} is not given: taken as {{value}}{reason}."
                notices.append(Notice.about(mask, template, name, id=DEFAULT, value=self._shown(name, resolved.values)))
        return notices

    def unusual(self) -> list[Notice]:
        """Given values, among those read so far, that lie outside the usual range."""
        notices = []
        for name in self.used.keys() & self._drawings.given.keys():
            if isinstance(declared := all_fields()[name], Number):
                values, symbol = self._drawings.given[name], declared.symbol
                if (mask := ~symbol.range.contains(values) & ~np.isnan(values)).any():
                    usual, ends = range_shown(symbol, symbol.range)
                    template = f"{name} = {{value}} is outside the usual {usual}: check its unit."
                    notices.append(Notice.about(mask, template, name, value=(values, symbol), **ends))
        return sorted(notices, key=lambda notice: notice.subjects)

    def faults(self, *, partial: bool = False) -> list[Notice]:
        """The rules between fields that some of the walls break."""
        with np.errstate(all="ignore"):
            kinds = ("faults",) if partial else ("omissions", "faults")
            # The leading topics ask for keys and for a section that carries its load. The others judge only their own.
            others = (t for t in topics()[LEADING:] if any(field.name in self._columns for field in t.FIELDS))
            asked = (*topics()[:LEADING], *others)
            rules = (getattr(t, kind)(self.fresh()) for t in asked for kind in kinds if hasattr(t, kind))
            return [notice for notices in rules for notice in notices if len(notice.rows)]
