from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rcwall_sym.cli import options
from rcwall_sym.cli.output import VERDICT_STATUS, print_json, print_table, warn
from rcwall_sym.cli.progress import ProgressLines
from rcwall_sym.cli.startup import start_quickly
from rcwall_sym.core.errors import InputError

if TYPE_CHECKING:
    from collections.abc import Sequence

    from rcwall_sym.core.language.measures import System
    from rcwall_sym.notes.document import Table, Text
    from rcwall_sym.notes.reports.check_building import BuildingRecord
    from rcwall_sym.notes.reports.check_summary import CheckRecord

_FILES_NAMED = 6


@click.command()
@click.argument(
    "walls", nargs=-1, type=options.PATH, metavar="[WALL.toml]...", help="A wall file, or several for a building."
)
@click.option("--example", metavar="NAME", help="A shipped wall, in place of a file.")
@options.load_table
@click.option(
    "-o",
    "--output",
    type=options.PATH,
    metavar="NOTE",
    help="Write a note: .pdf, .docx, .html, .tex or .md. For a building it is the summary, with a note per "
    "wall and a workbook beside it. A name in .xlsx or .csv gets the utilisations alone.",
)
@click.option("--code", multiple=True, metavar="FILE.py", help="A design code of your own: its file, module or name.")
@options.variant_files
@options.table_layout
@options.units
@options.page_layout
@options.brief
@options.derivations
@options.as_json
def command(
    walls: tuple[Path, ...],
    example: str | None,
    loads: Path | None,
    column_map: str | None,
    storey: tuple[str, ...],
    combination: tuple[str, ...],
    seismic: tuple[str, ...],
    output: Path | None,
    code: tuple[str, ...],
    variant: tuple[Path, ...],
    units: str | None,
    brief: bool,
    derivations: bool,
    as_json: bool,
    **shared: Any,
) -> None:
    """Check a wall, or the walls of a building, to EN 1998, ACI 318, ASCE 43, TBDY 2018 or your own code.

    Exits with 0 if it passes, 1 if a clause fails, and 3 if none fails but some are not checked.
    The note is written all the same.
    """
    start_quickly()
    from rcwall_sym.files.variant_file import is_variant_file

    paths = list(dict.fromkeys(walls))
    files = [path for path in paths if not is_variant_file(path)]
    if bool(files) == (example is not None):
        raise InputError("give either wall files or --example NAME (see `rcwall example`)")
    from rcwall_sym.api.check_results import TABLE_SUFFIXES, CheckedBuilding
    from rcwall_sym.api.checking import check
    from rcwall_sym.files.example_walls import example_wall
    from rcwall_sym.notes.output import check_destination, paper_size, unit_system

    if table := next((file for file in files if file.suffix.lower() in TABLE_SUFFIXES), None):
        raise InputError(f"{table} is a table, not a wall file: give a table of loads with --loads")
    page, layout = options.page_and_layout(shared)
    paper_size(page["paper"], unit_system(units or "SI"))
    if output is not None and output.suffix.lower() not in TABLE_SUFFIXES:
        check_destination(output, *files, **page)
    else:
        options.refuse_without_note(
            engine=page["engine"], template=page["template"], brief=brief, derivations=derivations
        )
    progress = ProgressLines()
    subject: Any = files if len(files) > 1 else files[0] if files else example_wall(str(example))
    done: Any = check(
        subject,
        loads,
        column_map=column_map,
        storey=storey,
        code=code,
        combinations=combination,
        variants=list(dict.fromkeys([*filter(is_variant_file, paths), *variant])),
        seismic=seismic,
        progress=progress,
        **layout,
    )
    is_building, written = isinstance(done, CheckedBuilding), list[Path]()
    # Files come first, so that they are written even if nobody reads the output to its end.
    if output is not None:
        style = {"units": units, "brief": brief, "derivations": derivations, **page}
        written = done.write(output, progress=progress, **style) if is_building else [done.write(output, **style)]
    if as_json:
        print_json(done.as_json(units))
    (_print_building if is_building else _print_wall)(done.record, done.system(units), as_json)
    for file in written[:_FILES_NAMED]:
        click.echo(f"wrote {file}", err=True)
    if len(written) > _FILES_NAMED:
        click.echo(f"wrote {len(written) - _FILES_NAMED} more beside them", err=True)
    raise SystemExit(VERDICT_STATUS[done.verdict])


def _line(text: "Text", system: "System") -> str:
    from rcwall_sym.notes.inline_text import plain, visible

    return visible(plain(text, system))


def _print_table(table: "Table", system: "System") -> None:
    header, *rows = ([_line(cell, system) for cell in row] for row in (table.header, *table.rows))
    print_table(header, rows)
    click.echo()


def _print_list(title: str, items: "Sequence[Text]", system: "System") -> None:
    if items:
        click.echo("\n".join([title, *(f"- {_line(item, system)}" for item in items), ""]))


def _print_wall(record: "CheckRecord", system: "System", warnings_only: bool) -> None:
    from rcwall_sym.notes.reports import check_summary as summary

    if not warnings_only:
        found = record.found
        _print_table(summary.clause_table(found), system)
        click.echo(f"{summary.evidence_legend(found)}\n")
        _print_list("Not applicable", summary.reasons(found, "not applicable"), system)
        if found.results:
            _print_table(summary.results_table(found), system)
        _print_list("Assumptions", record.assumptions, system)
        _print_list("Outside this check", found.code.outside_scope, system)
        _print_list("Why it fails", summary.reasons(found, "fails"), system)
        _print_list("Not checked", summary.open_items(record), system)
        click.echo(_line(summary.verdict_sentence(found).parts, system))
    for warning in record.warnings:
        warn(_line(warning, system))


def _print_building(building: "BuildingRecord", system: "System", warnings_only: bool) -> None:
    from rcwall_sym.notes.reports import check_building as summary

    if not warnings_only:
        _print_table(summary.building_table(building), system)
        _print_list("Loads", building.remarks, system)
        for title, outside in {r.found.code.title: r.found.code.outside_scope for r in building.walls}.items():
            _print_list(f"Outside the check to {title}", outside, system)
        _print_list("What fails", summary.failures(building), system)
        _print_list("Not checked", summary.gaps(building), system)
        click.echo(_line(summary.building_sentence(building).parts, system))
    for warning in summary.building_warnings(building):
        warn(_line(warning, system))
