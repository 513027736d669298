"""Finding a table's header, and what each of its columns holds."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from rcwall_sym.core.errors import DimensionError, InputError, excerpt, suggestion
from rcwall_sym.core.language.unit_reader import parse_unit
from rcwall_sym.core.numeric.arguments import expected_kind
from rcwall_sym.files.tables.cells import says_nothing, text_of
from rcwall_sym.files.tables.column_map import ColumnMap, Meaning, is_name, normal, term
from rcwall_sym.files.tables.grid import MOST_COLUMNS, ROWS_BEFORE_HEADER, Record
from rcwall_sym.files.tables.headings import folded, split_heading
from rcwall_sym.files.tables.scales import (
    column_factor,
    power_and_unit,
    scale_in,
    scale_refusal,
    unread_scale,
    without_scale,
)
from rcwall_sym.models.inputs.field_kinds import Number


@dataclass(frozen=True)
class TableColumn:
    """A column as headed. It is the user's own if it has no `meaning`.

    `factor` brings bare numbers from `unit` to their field's, and is None while that is unknown.
    `remark` tells the user where it is not read as its heading suggests.
    """

    heading: str
    meaning: Meaning | None = None
    unit: str | None = None
    factor: float | None = None
    remark: str = ""

    @property
    def number(self) -> Number | None:
        field = self.meaning.field if self.meaning else None
        return field if isinstance(field, Number) else None


def _spellings(heading: str) -> set[str]:
    forms = (heading, without_scale(heading)) if scale_in(heading) else (heading,)
    return {folded(text) for form in forms for text in (form, split_heading(form)[0])}


def find_header(records: Iterable[Record], column_map: ColumnMap) -> tuple[int, int]:
    """How many inputs the likeliest header names, and its place among the records."""
    mapped = {folded(heading) for heading, _ in column_map.columns}
    mapped |= {folded(word) for word in column_map.terms if is_name(word)}

    def inputs_named(cells: Sequence[Any]) -> int:
        headings = {text_of(cell) for cell in cells[:MOST_COLUMNS] if isinstance(cell, str)}
        return sum(bool((mapped and mapped & _spellings(h)) or column_map.subject.recognised(h)) for h in headings if h)

    scores = [inputs_named(cells) for _, cells in islice(records, ROWS_BEFORE_HEADER)]
    best = max(scores, default=0)
    return best, scores.index(best) if scores else 0


def units_in(cells: Sequence[Any], columns: Sequence[TableColumn]) -> list[str] | None:
    """The units in the row under the header, or None if that row is a wall."""
    units, of_numbers = [], []
    for column, cell in zip(columns, [*cells, *[""] * len(columns)], strict=False):
        text = text_of(cell)
        # A heading that is merged over both rows stands in both.
        units.append("" if text == column.heading else re.sub(r"^[\[(](.*)[\])]$", r"\1", text))
        if column.meaning and isinstance(column.meaning.field, Number):
            of_numbers.append(units[-1].strip())
    stated = [unit for unit in of_numbers if not says_nothing(unit) and unit != "1"]
    scales = [unit for unit in stated if scale_in(unit)]
    # Several cells such as `1e3` are a wall's values.
    if sum(bool(re.match(r"[\d.]+[eE]", unit)) for unit in scales) > 1:
        return None
    if any(re.match(r"[-+.,]?\d(?!/)", unit) for unit in stated if unit not in scales):
        return None
    return units if scales or any(map(is_unit, stated)) else None


def is_unit(text: str) -> bool:
    power, rest = power_and_unit(text)
    try:
        return bool(parse_unit(rest)) or power != 1
    except InputError:
        return False


class UnfoundColumn(InputError):
    """Among the faults of a table is that it lacks a column which was asked for by its heading."""


def match_columns(headings: Sequence[str], column_map: ColumnMap) -> list[TableColumn]:
    """Give each heading its meaning: by the map first, then by the inputs' own names."""
    if len(headings) > MOST_COLUMNS:
        raise InputError(f"there are over {MOST_COLUMNS:,} columns, the limit")
    columns, faults = [TableColumn(heading) for heading in headings], []
    subject, terms, idle = column_map.subject, column_map.terms, set()
    error = InputError
    by_number = not column_map.numbers <= set(headings)
    for wanted, meaning in column_map.columns:
        places = (
            [i for i, heading in enumerate(headings) if heading == wanted]
            or [i for i, heading in enumerate(headings) if split_heading(heading)[0] == wanted]
            or [i for i, heading in enumerate(headings) if folded(wanted) in _spellings(heading)]
        )
        if by_number and wanted.isdecimal():
            if not 1 <= int(wanted) <= len(headings):
                faults.append(f"the map {column_map.origin} names column {wanted}: expected 1 to {len(headings)}")
                continue
            places = [int(wanted) - 1]
        if (nth := meaning.occurrence) is not None:
            places = places[nth : nth + 1]
        if meaning.term and meaning.field.name not in terms:
            idle.update(places)
            continue
        if not places and not meaning.optional:
            which = f"column {excerpt(wanted)}" + (f" number {nth + 1}" if nth else "")
            by = f", which the map {column_map.origin} names" * (not meaning.asked)
            listed = f" Expected one of {', '.join(map(excerpt, filter(None, headings[:30])))}." * meaning.asked
            error = UnfoundColumn if meaning.asked else error
            faults.append(f"there is no {which}{by}.{(suggestion(wanted, headings) or listed) * (not nth)}")
        for place in places:
            heading, unit = headings[place] or f"column {place + 1}", split_heading(headings[place])[1]
            if (taken := columns[place].meaning) and by_number:
                faults.append(f"column {excerpt(heading)} is mapped to {taken.field.name} and {meaning.field.name}")
            # Brackets that the map quotes as part of the heading need not hold a unit.
            is_quoted = folded(wanted) == folded(heading) and not is_unit(unit or "")
            columns[place] = TableColumn(heading, meaning, None if is_quoted else unit)
    mapped, unscaled = {c.meaning.field.name for c in columns if c.meaning}, set()
    mapped |= column_map.names - {meaning.field.name for _, meaning in column_map.columns if meaning.optional}
    for place, column in sorted(enumerate(columns), key=lambda pair: bool(scale_in(pair[1].heading))):
        name, unit = split_heading(column.heading)
        if column.meaning or place in idle:
            continue
        found = subject.recognised(column.heading)
        if is_name(name) and normal(name) in terms - mapped - subject.fields.keys():
            columns[place] = TableColumn(column.heading, Meaning(term(normal(name)), term=True), unit)
        elif found and found[0].name not in mapped and not is_carried(place, column, column_map):
            # Beside `V_test`, a column `V_test/1000` is the user's own.
            if not scale_in(column.heading):
                unscaled.add(found[0].name)
            elif found[0].name in unscaled:
                remark = f"column {excerpt(column.heading)} is not read: another column gives {found[0].name}."
                columns[place] = replace(column, remark=remark)
                continue
            columns[place] = TableColumn(column.heading, Meaning(found[0]), found[1])
    if faults:
        raise error(*faults)
    return columns


def held_twice(columns: Sequence[TableColumn]) -> Iterator[str]:
    holders: dict[str, TableColumn] = {}
    for column in columns:
        name = column.meaning.field.name if column.meaning else ""
        if name and (first := holders.setdefault(name, column)) is not column:
            yield f"the columns {excerpt(first.heading)} and {excerpt(column.heading)} both hold {name}: keep one"


def is_carried(place: int, column: TableColumn, column_map: ColumnMap) -> bool:
    by_number = column_map.numbers and str(place + 1) in column_map.carry
    return bool(by_number) or any(folded(heading) in _spellings(column.heading) for heading in column_map.carry)


def unless_another_quantity(column: TableColumn, below: str, column_map: ColumnMap) -> TableColumn:
    """`Ag [mm2]` is the user's own column, though `Ag [g]` would be `a_g`. A word such as `Axial load` has no doubt."""
    number, unit, name = column.number, column.unit or below, split_heading(column.heading)[0]
    if number is None or number.name in (name, *column_map.names) or says_nothing(unit):
        return column
    if re.match("[a-z]{4}", number.name):
        return column
    try:
        column_factor(number.symbol, unit)
    except InputError as error:
        if isinstance(error, DimensionError) and number.name in column_map.subject.fields:
            remark = (
                f"column {excerpt(column.heading)} is in {unit}, so it is not read as {number.name}, "
                f"which needs {expected_kind(number.symbol)}."
            )
            return TableColumn(column.heading, remark=remark)
    return column


def with_unit(column: TableColumn, below: str, *, is_certain: bool = False) -> TableColumn:
    """The column in the unit that the map gives, or else in the one that its heading and the row below agree on.

    No map overrules a unit `below` that `is_certain`, as that of a pint quantity is.
    """
    below = "" if says_nothing(below) else below
    if (meaning := column.meaning) is None:
        return replace(column, heading=f"{column.heading} [{below}]") if below else column
    if not isinstance(field := meaning.field, Number):
        return replace(column, unit=None)
    named, own = f"column {excerpt(column.heading)}", list(filter(None, (column.unit, below)))
    scale = unread_scale(column.heading, *own)
    if scale and not (meaning.unit or meaning.term):
        raise scale_refusal(named, scale, f"as in '{field.name} [10^3 UNIT]', in the heading or in a column map")
    units = [meaning.unit, *[below] * bool(is_certain and below)] if meaning.unit else own
    # A unit that is asked for on the command line corrects nothing.
    units = [*own, *units] if meaning.asked and not scale else units
    factors: dict[str, float] = {}
    for unit in units:
        try:
            if meaning.term and not factors:
                field = term(field.name, parse_unit(power_and_unit(unit)[1]))
                column = replace(column, meaning=replace(meaning, field=field))
            factors[unit] = column_factor(field.symbol, unit)
        except InputError as error:
            raise InputError(
                f"{named} is in {excerpt(unit)}, which {str(error).removeprefix(excerpt(unit) + ' ')}: "
                f"expected {expected_kind(field.symbol)}. A column map can correct the unit, or carry the column"
            ) from None
    if len(set(factors.values())) > 1:
        raise InputError(f"{named} is said to be in both {' and '.join(map(excerpt, factors))}: keep one")
    unit, factor = (units[0], factors[units[0]]) if units else ("", _factor_if_any(field, ""))
    if overruled := scale or next((other for other in own if _factor_if_any(field, other) != factor), ""):
        how = (
            f"{'plain numbers' if unit in ('', '-', '1') else unit}, as {'asked' if meaning.asked else 'the map says'}"
        )
        column = replace(column, remark=f"{named} is read in {how}: the table's {excerpt(overruled)} is not applied.")
    return replace(column, unit=unit or None, factor=factor)


def _factor_if_any(number: Number, unit: str) -> float | None:
    try:
        return column_factor(number.symbol, unit)
    except InputError:
        return None


def unread_columns(columns: Sequence[TableColumn], column_map: ColumnMap) -> list[str]:
    """Name the columns that no model sees, with a suggestion for what may be a misspelling."""
    subject = column_map.subject
    read = {column.meaning.field.name for column in columns if column.meaning}
    lacking = [name for name in subject.fields if name not in read]
    mapped = {folded(heading) for heading in (*(heading for heading, _ in column_map.columns), *column_map.expected)}
    warnings, others = [], []
    for place, column in enumerate(columns):
        if column.meaning or not column.heading or is_carried(place, column, column_map):
            continue
        if mapped.intersection(_spellings(column.heading)):
            continue
        if column.remark:
            warnings.append(column.remark)
        elif found := subject.recognised(column.heading):
            warnings.append(f"column {excerpt(column.heading)} is not read: the map gives {found[0].name}.")
        elif hint := suggestion(split_heading(column.heading)[0][:60], lacking):
            warnings.append(f"column {excerpt(column.heading)} is not {subject.an_input}.{hint}")
        else:
            others.append(excerpt(column.heading))
    if others:
        warnings.append(f"these columns are not {subject.input}s: {', '.join(others)}.")
    return warnings
