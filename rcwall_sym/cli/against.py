"""`rcwall audit --against`."""

import shlex
from collections.abc import Iterable
from pathlib import Path
from textwrap import fill
from typing import TYPE_CHECKING, Any

import click

from rcwall_sym.cli.output import print_json, print_table
from rcwall_sym.cli.progress import ProgressLines
from rcwall_sym.core.errors import InputError

if TYPE_CHECKING:
    from rcwall_sym.api.audit_against import AgainstReport


def hold_against(
    named: tuple[str, ...],
    given: tuple[str, ...],
    against: tuple[str, ...],
    column_map: str | None,
    samples: int | None,
    folder: Path | None,
    as_json: bool,
    **options: Any,
) -> "AgainstReport":
    from rcwall_sym.api.audit_against import WALLS, audit_against
    from rcwall_sym.api.audit_of_models import check_folder
    from rcwall_sym.api.tables import read_table
    from rcwall_sym.experiments.against.holding import QUESTION, doubts_of, remarks_on, tables_of, witness_text
    from rcwall_sym.files.code_file import load_codes
    from rcwall_sym.files.variant_file import is_variant_file

    codes = load_codes(given)
    sources: list[Any] = [*codes, *(name for name in named if name not in (*given, *(code.name for code in codes)))]
    if len(sources) != 1:
        raise InputError(f"--against takes one code, and {len(sources)} are given: expected one such as --model ec8")
    files = [name for name in against if Path(name).suffix.lower() in (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")]
    if column_map and not files:
        raise InputError("--map is for a table of tests: expected --against TABLE with it")
    if folder:
        check_folder(folder)
    found = audit_against(
        sources[0],
        [name for name in against if name not in files],
        tests=[read_table(file, column_map=column_map) for file in files],
        walls=samples or WALLS,
        progress=ProgressLines(),
        **options,
    )
    if folder:
        click.echo(f"wrote {len(found.write_walls(folder))} wall files to {folder}", err=True)
    if as_json:
        print_json(found.as_dict())
        return found
    click.echo("\n\n".join(fill(line, 100) for line in [*[QUESTION] * bool(found.against), *found.summary]))
    for name, verdict in found.against.items():
        for table in tables_of(verdict):
            click.echo(f"\n{name}. {table.caption}\n")
            print_table(table.header, table.rows)
        click.echo("\n" + fill(witness_text(verdict), 100))
        if folder and verdict.witness:
            own = [word for file in (*given, *filter(is_variant_file, named)) for word in ("--code", file)]
            click.echo(f"   $ {shlex.join(['rcwall', 'check', f'{folder}/{name}-designed.toml', *own])}")
            click.echo(f"   $ {shlex.join(['rcwall', 'assess', f'{folder}/{name}-mean.toml', '--model', name])}")
        _listed("The model's doubt, and no fault of the code:", doubts_of(verdict))
    for tested in found.tests:
        _listed(f"{tested.origin}:", remarks_on(tested))
    _listed("Method:", found.method)
    return found


def _listed(heading: str, lines: Iterable[str]) -> None:
    if items := [fill(f"- {line}", 100, subsequent_indent="  ") for line in lines]:
        click.echo("\n".join(["", heading, *items]))
