"""Choosing among walls, in records whose arrays have the walls along their last axis."""

from collections.abc import Callable, Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np

from rcwall_sym.core.numeric.arrays import Floats, Indices, Mask

Record = TypeVar("Record")


def _mapped(action: Callable[..., Any], record: Any, *others: Any) -> Any:
    if isinstance(record, np.ndarray) and record.ndim:
        return action(record, *others)
    if isinstance(record, tuple):
        return tuple(_mapped(action, *items) for items in zip(record, *others, strict=True))
    if is_dataclass(record) and not isinstance(record, type):
        parts = {f.name: [getattr(r, f.name) for r in (record, *others)] for f in fields(record)}
        return replace(record, **{name: _mapped(action, *part) for name, part in parts.items()})
    return record


def take(record: Record, rows: Indices) -> Record:
    """The record of the walls in `rows`."""
    return _mapped(lambda values: values.take(rows, axis=-1), record)


def put(record: Record, rows: Indices, part: Record) -> Record:
    """A copy with `part` in place of the walls in `rows`."""

    def replaced(values: Any, new: Any) -> Any:
        values = values.copy()
        values[..., rows] = new
        return values

    return _mapped(replaced, record, part)


def choose(mask: Mask, if_true: Record, if_false: Record) -> Record:
    if not mask.any():
        return if_false
    return _mapped(lambda first, second: np.where(mask, first, second), if_true, if_false)


def first_alike(columns: Sequence[Floats], rows: Indices) -> Indices:
    """For each wall in `rows`, the first of them that agrees with it in every column. Other walls stand alone."""
    table = np.column_stack(columns)[rows]
    whole_rows = table.view(np.dtype((np.void, table.itemsize * len(columns))))[:, 0]
    _, first, kind = np.unique(whole_rows, return_index=True, return_inverse=True)
    twin = np.arange(len(columns[0]))
    twin[rows] = rows[first[kind]]
    return twin
