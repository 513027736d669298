"""Holding models, or any equations, against a table of tests."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Unpack, overload

from rcwall_sym.api.model_choice import Models, given_codes, with_variants
from rcwall_sym.api.tables import Progress, refuse_overwriting
from rcwall_sym.core.equation import Equation
from rcwall_sym.core.errors import InputError
from rcwall_sym.design.resistances import as_strength, resistance_model
from rcwall_sym.equations import catalog
from rcwall_sym.experiments.accuracy import USUAL_SHARE, unsafe_share
from rcwall_sym.experiments.equation_validation import EquationValidation, validate_equations
from rcwall_sym.experiments.predictions import DRIFT, key_of
from rcwall_sym.experiments.validation import Validation, validate_table
from rcwall_sym.files.code_file import CodeSources
from rcwall_sym.files.tables.equation_table import EquationTable, read_equation_table
from rcwall_sym.files.tables.layout import UnfoundColumn
from rcwall_sym.files.tables.reading import Source, TableReader
from rcwall_sym.files.tables.records import Reading
from rcwall_sym.files.variant_file import FilePath, Variants, is_variant_file, load_variants
from rcwall_sym.models.engine.roles import guesses_about_forces
from rcwall_sym.models.inputs.wall_table import WallTable
from rcwall_sym.models.model import Model, all_models, run_models, select_models
from rcwall_sym.notes.document import Block, Document
from rcwall_sym.notes.output import NoteOptions, write_document

_WALLS_TO_TRY = 2000


def _as_html(title: str, blocks: Sequence[Block]) -> str:
    from rcwall_sym.notes.formats.html import html_fragment

    return html_fragment(Document(title, blocks), "SI")


class ValidationReport(Validation):
    """Models against tests: `models[name].statistics`, `suspect`, `to_dict()`, and `write(path)`."""

    def write(
        self, path: FilePath, *, units: str = "SI", paper: str | None = None, **options: Unpack[NoteOptions]
    ) -> Path:
        """Write the report as .pdf, .docx, .html, .tex or .md."""
        from rcwall_sym.notes.reports.validation import validation_document

        refuse_overwriting(path, self.table.origin)
        return write_document(validation_document(self), path, units=units, paper=paper, **options)

    def summary(self) -> list[Block]:
        """The paragraphs and tables that the command prints."""
        from rcwall_sym.notes.reports.validation import terminal_blocks

        return terminal_blocks(self)

    def _repr_html_(self) -> str:
        return _as_html("Models against tests", self.summary())

    def __repr__(self) -> str:
        return f"<validation of {', '.join(self.models)} on {self.table!r}>"


class EquationReport(EquationValidation):
    """Equations against tests: `equations[id].statistics`, `to_dict()`, and `write(path)`."""

    def write(
        self, path: FilePath, *, units: str = "SI", paper: str | None = None, **options: Unpack[NoteOptions]
    ) -> Path:
        """Write the report as .pdf, .docx, .html, .tex or .md."""
        from rcwall_sym.notes.reports.validation_equations import equation_document

        refuse_overwriting(path, self.origin)
        return write_document(equation_document(self), path, units=units, paper=paper, **options)

    def summary(self) -> list[Block]:
        """The paragraphs and tables that the command prints."""
        from rcwall_sym.notes.reports.validation_equations import terminal_blocks

        return terminal_blocks(self)

    def _repr_html_(self) -> str:
        return _as_html("Equations against tests", self.summary())

    def __repr__(self) -> str:
        return f"<validation of {', '.join(self.equations)} on {self.measured} of {self.origin}>"


def _listed(given: Variants) -> list[Equation | FilePath]:
    return [given] if isinstance(given, Equation | str | os.PathLike) else list(given)


def outermost(equations: Sequence[Equation]) -> list[Equation]:
    """Without those that are intermediates of the others."""
    inner = {part.id for equation in equations for part in equation.where}
    return [equation for equation in equations if equation.id not in inner]


def equations_named(names: Variants, variants: Variants = ()) -> list[Equation]:
    """Equations, files of them, and ids. An id is sought in the `variants`, which stand for all if none is named."""

    def of(given: Equation | FilePath) -> list[Equation]:
        return [given] if isinstance(given, Equation) else load_variants(given)

    own = [equation for given in _listed(variants) for equation in of(given)]
    found: dict[str, Equation] = {}
    picked = False
    for name in _listed(names):
        if isinstance(name, Equation) or is_variant_file(name):
            found |= {equation.id: equation for equation in outermost(of(name))}
        else:
            named = [equation for equation in own if equation.id == name]
            found[str(name)], picked = named[0] if named else catalog[str(name)], picked or bool(named)
    return list((found if picked else found | {e.id: e for e in outermost(own)}).values())


def equation_tables(
    table: Source, equations: Sequence[Equation], measured: str | None, reading: Reading
) -> tuple[list[EquationTable], str]:
    """The table as each equation reads it, and the measured column: by default that of the result."""
    if isinstance(table, WallTable):
        raise InputError("the table is already read as walls: for an equation, give its file or its columns")
    name = equations[0].result.name if measured is None else measured
    others = [argument for equation in equations for argument in equation.symbols]
    try:
        return [read_equation_table(table, equation, name, others=others, **reading) for equation in equations], name
    except UnfoundColumn as error:
        if measured is None:
            raise InputError(*error.faults, "name the column of test results with --measured") from None
        raise


class _Options(Reading, total=False):
    variants: Variants
    unsafe: float | str
    progress: Progress


@overload
def validate(
    table: Source, *, equation: Variants, measured: str | None = None, **options: Unpack[_Options]
) -> EquationReport: ...
@overload
def validate(table: Source, *, measured: str, **options: Unpack[_Options]) -> EquationReport: ...
@overload
def validate(
    table: Source | WallTable, *, models: Models = None, code: CodeSources = None, **options: Unpack[_Options]
) -> ValidationReport: ...
@overload
def validate(
    table: Source | WallTable,
    *,
    models: Models = None,
    code: CodeSources = None,
    equation: Variants,
    measured: str | None = None,
    **options: Unpack[_Options],
) -> ValidationReport | EquationReport: ...
def validate(
    table: Source | WallTable,
    *,
    models: Models = None,
    variants: Variants = (),
    code: CodeSources = None,
    equation: Variants = (),
    measured: str | None = None,
    unsafe: float | str = USUAL_SHARE,
    progress: Progress = lambda stage, share: None,
    **reading: Unpack[Reading],
) -> ValidationReport | EquationReport:
    """Hold the models against a table's `V_test`, `drift_test` and `mode_test`.

    A model that the variants change is given twice: as published, and as `NAME+variant`.
    Variants of one equation are given side by side, each as `NAME+ID`.

    `code` is a `Code`, or its file, module or name, or several. Each is held against the tests by the results
    that it declares as resistances, which are design values.

    With `equation` (one or several equations, ids or files) the table holds their arguments
    instead, and `measured` names the column of test results.

    Each factor leaves the share `unsafe` of tests on the unsafe side. `reading` is as for `read_table`.
    """
    share = unsafe_share(unsafe)
    if _listed(equation) or measured is not None:
        if models is not None or code:
            raise InputError("models and equations are both given: expected --model, or --equation with --measured")
        if not (equations := equations_named(equation, variants)):
            raise InputError(f"measured = {measured!r} needs an equation to compare with: give --equation")
        tables, measured = equation_tables(table, equations, measured, reading)
        return EquationReport(**vars(validate_equations(list(zip(equations, tables, strict=True)), measured, share)))
    codes = given_codes(code)
    if models is not None:
        listed = [models] if isinstance(models, str) else models
        models = [name for name in listed if name in all_models() or all(name != code.name for code in codes)]
    chosen, swapped = with_variants(models, variants)
    chosen = [*map(as_strength, chosen), *map(resistance_model, codes)]
    if not isinstance(table, WallTable):
        table = TableReader(table, **reading).whole(lambda share: progress("reading", share))
    elif reading:
        raise InputError(f"the table is already read, so {', '.join(reading)} cannot apply")
    chosen = _testable(chosen, table, named=models is not None)
    found = validate_table(table, chosen, swapped, lambda share: progress("computing", share), share)
    found.table.warnings.extend(guesses_about_forces(swapped))
    return ValidationReport(**vars(found))


def _testable(models: Sequence[Model[Any]], table: WallTable, *, named: bool) -> list[Model[Any]]:
    """The strength models, and for a table of drifts any other that gives one."""
    others = [model for model in models if model.kind != "strength"]
    if (with_drift := table.walls.view().has("drift_test")).any():
        walls = table.walls.take(with_drift).take(slice(_WALLS_TO_TRY))
        outcomes = run_models(walls, others)
        others = [model for model in others if not key_of(outcomes[model.name], DRIFT)]
    if named and others:
        known = ", ".join(model.name for model in select_models() if model.kind == "strength")
        raise InputError(
            f"{others[0].name} predicts no peak strength, nor a drift_test of this table: expected one of {known}"
        )
    return [model for model in models if model not in others]
