"""Reading a table of any subject, a block of rows at a time."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, TypedDict

import numpy as np
from numpy.typing import NDArray

from rcwall_sym.core.errors import InputError, excerpt
from rcwall_sym.core.numeric.arguments import expected_kind
from rcwall_sym.core.numeric.arrays import Indices
from rcwall_sym.files.tables.blocks import Block, RawTable, from_columns, from_grid, table_grid
from rcwall_sym.files.tables.cells import Notation
from rcwall_sym.files.tables.column_map import ColumnMap, Meaning
from rcwall_sym.files.tables.headings import Subject
from rcwall_sym.files.tables.layout import TableColumn, held_twice, unless_another_quantity, unread_columns, with_unit
from rcwall_sym.files.tables.supplied import assumed, supplied_columns
from rcwall_sym.files.tables.unit_doubts import Sizes, unit_doubt
from rcwall_sym.files.tables.values import NO_UNIT, Values, as_mapped, read_numbers, read_texts
from rcwall_sym.models.inputs.field_kinds import Number
from rcwall_sym.models.inputs.view import absent
from rcwall_sym.models.inputs.wall_table import Rejected

#: A path to a CSV, TSV or xlsx file, a mapping of columns, or a DataFrame.
Source = Any
MapName = str | os.PathLike[str] | None


class Reading(TypedDict, total=False):
    """What every call that reads a table takes, as `read_table` does."""

    column_map: MapName
    sheet: str | int | None
    encoding: str | None
    decimal: str | None


REJECTED_SHOWN = 10


class LackingColumn(InputError):
    """Among the faults of a table is that no column holds a required input."""


@dataclass(frozen=True)
class ReadBlock:
    """`cells` and `values` follow the reader's columns; the user's own have no values.

    `stored` holds the inputs, and `faults` the cells that cannot be read, by name and position.
    """

    block: Block
    cells: Sequence[Sequence[Any]]
    values: Sequence[Values | None]
    stored: dict[str, NDArray[Any]]
    faults: dict[str, dict[int, str]]


@dataclass(frozen=True)
class Records:
    """The usable rows of a table, and those that were rejected. `rows` count as in a `WallTable`.

    `columns` has the inputs that the table gives: numbers in their field's unit, NaN for a gap,
    and anything else as objects, None for a gap. `assumed` is what its map supplied.
    """

    origin: str
    rows: Indices
    columns: Mapping[str, NDArray[Any]]
    rejected: list[Rejected]
    warnings: list[str]
    assumed: list[str]

    def complete(self) -> "Records":
        """For a table of which every row matters: a rejected one is an error."""
        if self.rejected:
            more = len(self.rejected) - REJECTED_SHOWN
            faults = [*map(str, self.rejected[:REJECTED_SHOWN]), *[f"{more} more rows cannot be read"] * (more > 0)]
            raise InputError(*(f"{self.origin}, {fault}" for fault in faults))
        return self


class RecordReader:
    """An open table. What is wrong with it as a whole is an `InputError` from the start."""

    def __init__(
        self,
        source: Source,
        column_map: ColumnMap,
        *,
        sheet: str | int | None = None,
        encoding: str | None = None,
        decimal: str | None = None,
    ) -> None:
        self.map = column_map
        stated = None if decimal is None else Notation.named(decimal)
        grid = None
        if isinstance(source, str | os.PathLike):
            grid = table_grid(source, self.map, None if sheet is None else str(sheet), encoding)
        self.origin = grid.origin if grid else "the table"
        try:
            self._open(from_grid(grid, self.map) if grid else from_columns(source, self.map), stated)
        except InputError as error:
            raise type(error)(*self.refusal(*error.faults).faults) from None

    def refusal(self, *faults: str) -> InputError:
        return InputError(*(f if f.startswith(self.origin) else f"{self.origin}: {f}" for f in faults))

    def _open(self, raw: RawTable, stated: Notation | None) -> None:
        #: The number of the last row, for showing progress.
        self.length = raw.length
        self._own: list[TableColumn] = []
        columns = [unless_another_quantity(*pair, self.map) for pair in zip(raw.columns, raw.units, strict=True)]
        lacking = _lacking_columns(columns, self.map)
        faults = [*held_twice(columns), *lacking]
        for place, (column, unit) in enumerate(zip(columns, raw.units, strict=True)):
            try:
                self._own.append(with_unit(column, unit, is_certain=place in raw.quantities))
            except InputError as error:
                faults += error.faults
        unread = unread_columns(columns, self.map)
        if faults:
            raise (LackingColumn if lacking else InputError)(*faults, *unread)
        self._supplied = supplied_columns(self.map, [c.meaning.field for c in self._own if c.meaning])
        #: The table's own, then those that the map supplies.
        self.columns = self._own + [TableColumn(s.field.name, Meaning(s.field)) for s in self._supplied]
        self.assumed = [*raw.remarks, *(c.remark for c in self._own if c.meaning and c.remark), *assumed(self.map)]
        self.warnings = [*raw.warnings, *(f"{self.origin}: {warning}" for warning in unread)]
        if (first := next(raw.blocks, None)) is None:
            raise InputError(f"there is a header but no {self.map.subject.row}")
        numeric = (c for column, c in zip(self._own, first.cells, strict=True) if column.number)
        self._notation = stated or Notation.shown_by(chain.from_iterable(numeric), raw.mark)
        self._above: dict[int, Any] = {}
        self._first, self._rest = self._read(first), raw.blocks
        pairs = list(zip(self._own, self._first.values, strict=False))
        if faults := [fault for pair in pairs for fault in _unit_faults(*pair)]:
            raise InputError(*faults)
        sizes = self._usual_sizes(self._first.stored)
        for column, values in pairs:
            if column.meaning and not column.meaning.term and values:
                doubts = unit_doubt(column, values.stored, sizes.get(column.meaning.field.name))
                self.warnings += [f"{self.origin}: {doubt}" for doubt in doubts]

    def _usual_sizes(self, stored: Mapping[str, NDArray[Any]]) -> dict[str, Sizes]:
        """Of the inputs for which the subject knows better than their ranges."""
        return {}

    def blocks(self) -> Iterator[ReadBlock]:
        """Every row, once."""
        return chain([self._first], map(self._read, self._rest))

    def _read(self, block: Block) -> ReadBlock:
        cells = list(block.cells)
        values: list[Values | None] = [None] * len(cells)
        stored: dict[str, NDArray[Any]] = {}
        faults: dict[str, dict[int, str]] = {}
        for place, column in enumerate(self._own):
            if column.meaning is None:
                continue
            field = column.meaning.field
            cells[place] = as_mapped(cells[place], column.meaning, self._above.get(place, ""))
            self._above[place] = cells[place][-1]
            if isinstance(field, Number):
                read = read_numbers(cells[place], field, column.factor, self._notation)
                read = Values(0.0 - read.stored, read.faults) if column.meaning.sign < 0 else read
            else:
                read = read_texts(cells[place], field)
            values[place], stored[field.name], faults[field.name] = read, read.stored, read.faults
        for supplied in self._supplied:
            read = supplied.values(stored, len(block.rows))
            stored[supplied.field.name], faults[supplied.field.name] = read.stored, read.faults
            cells.append([""] * len(block.rows))
            values.append(read)
        inputs = {}
        for name, column_values in stored.items():
            if isinstance(found := self.map.subject.fields.get(name), Number) and found.zero_is_absent:
                inputs[name] = np.where(column_values == 0, np.nan, column_values)
            elif found:
                inputs[name] = column_values
        return ReadBlock(block, cells, values, inputs, faults)

    def records(self) -> Records:
        """The whole table. A row is rejected for a cell that is unreadable, impossible or lacking."""
        rows, pieces, rejected, warnings = [], [], [], list(self.warnings)
        for part in self.blocks():
            at, reasons = part.block.rows, _reasons(part, self.map.subject)
            names = part.stored.get("name", [None] * len(at))
            rejected += [Rejected(int(at[i]), names[i], reasons[i]) for i in sorted(reasons)]
            warnings += [f"{self.origin}, row {at[i]}: {doubt}" for i, doubt in part.block.doubts.items()]
            rows.append(np.delete(at, list(reasons)))
            pieces.append({name: np.delete(values, list(reasons)) for name, values in part.stored.items()})
        if not sum(map(len, rows)):
            raise self.refusal("no row can be used", *map(str, rejected[:REJECTED_SHOWN]), *self.warnings)
        columns = {name: np.concatenate([piece[name] for piece in pieces]) for name in pieces[0]}
        return Records(self.origin, np.concatenate(rows), columns, rejected, warnings, self.assumed)


def _reasons(part: ReadBlock, subject: Subject) -> dict[int, str]:
    found: dict[int, list[str]] = {}
    for faults in part.faults.values():
        for position, fault in faults.items():
            found.setdefault(position, []).append(fault)
    for names in subject.required:
        lacking = np.all([absent(part.stored[name]) for name in names if name in part.stored], axis=0)
        for position in np.flatnonzero(lacking).tolist():
            if not any(position in part.faults.get(name, ()) for name in names):
                found.setdefault(position, []).append(f"{' or '.join(names)} is missing")
    for name, values in part.stored.items():
        if isinstance(field := subject.fields[name], Number):
            for position in np.flatnonzero(field.impossible(values) & ~np.isnan(values)).tolist():
                found.setdefault(position, []).append(field.refusal(values[position]))
    # Where the cells are out of step, what they seem to hold would only mislead.
    return {position: "; ".join(faults) for position, faults in found.items()} | part.block.faults


def _lacking_columns(columns: Sequence[TableColumn], column_map: ColumnMap) -> list[str]:
    held = {column.meaning.field.name for column in columns if column.meaning} | set(column_map.supplied)
    lacking = [" or ".join(names) for names in column_map.subject.required if not held.intersection(names)]
    advice = "add it, or say which column holds it in a column map (--map)"
    return [f"there is no column for {'; '.join(lacking)}: {advice}"] if lacking else []


def _unit_faults(column: TableColumn, values: Values | None) -> Iterator[str]:
    """Refuse a column whose unit is missing as a whole, of which a few rows might pass."""
    if values is None or (number := column.number) is None or column.unit is not None:
        return
    given = values.stored[np.abs(values.stored) > 0]
    if not len(given) and any(NO_UNIT in fault for fault in values.faults.values()):
        yield (
            f"column {excerpt(column.heading)} {NO_UNIT}: expected "
            f"{expected_kind(number.symbol)}, in brackets after the heading, in a second row, "
            "in each cell or in a column map, which can also carry a column that is no input"
        )
    if column.factor is not None and number.symbol.possible.high <= 1:
        as_percent = given[number.impossible(given) & ~number.impossible(given / 100)]
        if len(as_percent) > len(given) / 2:
            yield (
                f"column {excerpt(column.heading)} holds values such as {as_percent[0]:g}, which "
                f"are impossible as plain ratios. If it is in percent, head it '{number.name} [%]'"
            )
