"""Running models on a table of walls, for a result row each."""

import os
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

import numpy as np
from numpy.typing import NDArray

from rcwall_sym.api.model_choice import Models, given_codes, with_variants
from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError
from rcwall_sym.core.plugins import DeclaredCode
from rcwall_sym.core.printing.notebook import html_card, html_table
from rcwall_sym.files.tables.reading import Source, TableReader, TableSlice, read_table
from rcwall_sym.files.tables.records import Reading
from rcwall_sym.files.tables.results import result_page
from rcwall_sym.files.tables.writing import (
    Page,
    check_table_destination,
    merged_headings,
    write_table,
)
from rcwall_sym.files.variant_file import FilePath, Variants
from rcwall_sym.models.engine.code_procedure import VERDICT, codes_for
from rcwall_sym.models.engine.notice_texts import Shorthand
from rcwall_sym.models.engine.outcome import FAILS, UNCHECKED, Outcome
from rcwall_sym.models.engine.roles import guesses_about_forces
from rcwall_sym.models.inputs.wall_array import Walls
from rcwall_sym.models.inputs.wall_table import Rejected
from rcwall_sym.models.model import Model, load_codes_with_keys, run_models, with_named_codes
from rcwall_sym.notes.output import unit_system

if TYPE_CHECKING:
    from rcwall_sym.files.code_file import CodeSources

__all__ = ["Batch", "batch", "read_table"]

#: Told the stage of the work, and the share of it that is done.
Progress = Callable[[str, float], None]

MOST_REJECTED_KEPT = 10_000
#: In a longer file, warnings and assumptions in full would take gigabytes.
MOST_ROWS_IN_FULL = 20_000
_ROWS_SHOWN = 10
_WALLS_TO_TRY_VARIANTS = 500


@dataclass
class Batch:
    """What a batch did. `columns` holds the results unless they went to a file.

    `rejected` lists the first 10,000 bad rows. `computed` counts the walls that each model
    served, and `failing` those that fail a check. `key` explains the codes that stand
    for warnings and assumptions in a long file.
    """

    rows: int = 0
    usable: int = 0
    failing: int = 0
    computed: Counter[str] = field(default_factory=Counter)
    rejected: list[Rejected] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    key: dict[str, str] = field(default_factory=dict, repr=False)
    columns: dict[str, NDArray[Any]] = field(default_factory=dict, repr=False)
    #: The walls whose demands were not checked, because their design code skipped them.
    refused: int = 0
    #: The constants and formulas of the column map.
    assumed: list[str] = field(default_factory=list)

    #: The walls that fail no check, but for which one was not made.
    incomplete: int = 0

    def _repr_html_(self) -> str:
        counts = f"{self.rows} rows: {self.usable} usable, {self.failing} failing, {self.incomplete} incomplete"
        card = html_card(counts, " ".join(self.warnings), [*map(str, self.rejected[:_ROWS_SHOWN]), *self.assumed])
        first = zip(*(column[:_ROWS_SHOWN] for column in self.columns.values()), strict=True)
        rows = (
            ["" if c is None or c != c else f"{c:.4g}" if isinstance(c, float) else c for c in row] for row in first
        )
        return card + (html_table("The first rows", list(self.columns), rows) if self.columns else "")

    def _count(self, part: TableSlice, outcomes: dict[str, Outcome], codes: Sequence[DeclaredCode]) -> None:
        self.rows += len(part.rows)
        self.usable += int(part.usable.sum())
        self.rejected += part.rejected(MOST_REJECTED_KEPT - len(self.rejected))
        self.computed.update({name: int(o.active.sum()) for name, o in outcomes.items()})
        statuses = [check.status for outcome in outcomes.values() for check in outcome.checks.values()]
        fails = np.any([status == FAILS for status in statuses], axis=0)
        lacks = [status == UNCHECKED for status in statuses]
        lacks += [o.values(VERDICT) == "incomplete" for o in outcomes.values() if VERDICT in o.results]
        self.failing += int(fails.sum())
        self.incomplete += int((np.any(lacks, axis=0) & ~fails).sum())
        held_to = codes_for(part.walls.take(part.usable).view(), codes)
        if held_to.any():
            self.refused += sum(int((~o.active & (held_to == code)).sum()) for code, o in outcomes.items())


def batch(
    table: Source,
    output: FilePath | None = None,
    *,
    models: Models = None,
    variants: Variants = (),
    code: "CodeSources" = None,
    units: str = "SI",
    brief: bool = False,
    progress: Progress = lambda stage, share: None,
    **reading: Unpack[Reading],
) -> Batch:
    """Run models on every row of a table, giving a result row for each, in the same order.

    With `output` (.csv, .tsv or .xlsx) the rows stream to that file; without, they are in the
    result's `columns`. `brief` keeps the main results only and leaves out the assumptions.
    `code` is as for `assess`, and its own keys may be columns. `reading` is as for `read_table`.
    """
    system = unit_system(units)
    if output is not None:
        check_table_destination(output)
        refuse_overwriting(output, table, reading.get("column_map"))
    codes = given_codes(code)
    named, swapped = with_variants(models, variants, codes)
    load_codes_with_keys()
    reader = TableReader(table, **reading)
    done = Batch(warnings=[*reader.warnings, *guesses_about_forces(swapped)], assumed=reader.assumed)
    label = ", ".join(variant.id for variant in swapped)

    shorthand = Shorthand() if output and reader.length > MOST_ROWS_IN_FULL else None

    def pages() -> Iterator[Page]:
        for part in reader.slices():
            walls = part.walls.take(part.usable)
            chosen = with_named_codes(named, walls, codes) if models is None else named
            outcomes = run_models(walls, chosen, variants=swapped) if len(walls) else {}
            if swapped and len(walls) and not done.usable and not _tell(walls, chosen, swapped):
                done.warnings.append(f"{label} changes no result of the first walls.")
            done._count(part, outcomes, codes)
            yield result_page(
                part,
                reader.columns,
                chosen,
                outcomes,
                system=system,
                brief=brief,
                variants=label,
                shorthand=shorthand,
            )
            progress("computing", min(part.rows[-1] / reader.length, 1))

    if output is None:
        done.columns = _stacked(list(pages()))
    else:
        write_table(output, pages(), lambda share: progress("writing", share))
    if done.refused:
        done.warnings.append(
            f"The demands of {done.refused} of the walls are NOT checked, as their design code "
            "skipped them: see its column 'skipped'."
        )
    if done.incomplete:
        done.warnings.append(f"{done.incomplete} of the walls fail no check, but are incomplete: see their warnings.")
    done.key = shorthand.key if shorthand else {}
    return done


def _tell(walls: Walls, models: Sequence[Model[Any]], variants: Sequence[Equation]) -> bool:
    """Whether the variants change any number for the first walls."""
    first = walls.take(slice(_WALLS_TO_TRY_VARIANTS))

    def numbers(swapped: Sequence[Equation]) -> list[bytes]:
        outcomes = run_models(first, models, variants=swapped).values()
        columns = [result.column for outcome in outcomes for result in outcome.results.values()]
        return [column.values.tobytes() for column in columns if column.unit is not None]

    return numbers(()) != numbers(variants)


def _stacked(pages: list[Page]) -> dict[str, NDArray[Any]]:
    headings: list[str] = []
    for page in pages:
        headings = merged_headings(headings, page)
    columns = {}
    for heading in headings:
        is_text = any(page[heading].dtype == object for page in pages if heading in page)
        gap = None if is_text else np.nan
        columns[heading] = np.concatenate(
            [page[heading] if heading in page else np.full(len(page["row"]), gap) for page in pages]
        )
    return columns


def refuse_overwriting(output: FilePath, *inputs: Any) -> None:
    for source in inputs:
        is_file = isinstance(source, str | os.PathLike) and Path(source).exists()
        if is_file and Path(output).exists() and Path(output).samefile(source):
            raise InputError(f"cannot write {output}: it is the input; choose another name")
