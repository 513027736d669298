from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rcwall_sym.cli import options
from rcwall_sym.cli.options import find_equation
from rcwall_sym.cli.output import print_json, print_table
from rcwall_sym.core.errors import InputError

if TYPE_CHECKING:
    from rcwall_sym.core.equation import Equation
    from rcwall_sym.core.language.measures import System
    from rcwall_sym.design.code import Code


@click.command()
@click.argument("id", required=False, help="An equation, such as tastani.5b, or a design code, such as ec8.")
@click.argument("clause", required=False, help="A clause of that code: its label or its number.")
@options.codes
@options.variant_files
@click.option("-o", "--output", type=options.PATH, help="Typeset a code or a clause: .pdf, .docx, .html, .tex or .md.")
@options.units
@options.page_layout
@options.as_json
def command(
    id: str | None,
    clause: str | None,
    code: tuple[str, ...],
    variant: tuple[Path, ...],
    output: Path | None,
    units: str | None,
    as_json: bool,
    **page: Any,
) -> None:
    """Show an equation with its symbols, ranges, claims and source; or a design code, or one of its clauses."""
    from rcwall_sym.core.plugins import code_names

    if code or clause or id in code_names() or str(id).lower().endswith(".py"):
        from rcwall_sym.cli.code_listing import show_code

        if variant:
            raise InputError("--variant is for an equation: a code is shown as it is declared")
        show_code(*_code_and_clause(id, clause, code), output, as_json, units=units or "SI", **page)
    elif id is None or output:
        raise InputError(
            f"expected {'a design code with -o' if output else 'an equation or a design code'}: see rcwall list"
        )
    else:
        _show_equation(id, variant, units, as_json)


def _code_and_clause(first: str | None, second: str | None, given: tuple[str, ...]) -> tuple["Code", str | None]:
    """With one `--code`, its name may be left out."""
    from rcwall_sym.files.code_file import load_code, load_codes

    own = {code.name: code for code in load_codes(given)}
    if first in own:
        return own[first], second
    if len(own) == 1 and second is None:
        return next(iter(own.values())), first
    if own:
        raise InputError(f"expected the name of the code to show: {' or '.join(own)}")
    return load_code(str(first)), second


def _show_equation(id: str, variant: tuple[Path, ...], units: str | None, as_json: bool) -> None:
    from rcwall_sym.api.description import description
    from rcwall_sym.core.printing.terminal import formula_lines
    from rcwall_sym.notes.output import unit_system
    from rcwall_sym.notes.provenance import departures

    equation = find_equation(id, variant)
    system = unit_system(units or equation.system)
    found = description(equation)
    if as_json:
        print_json(found)
        return
    click.echo(f"{equation.id}: {equation.title}\n{equation.reference}\n")
    for opening, part in [("", equation), *(("where ", definition) for definition in equation.definitions)]:
        click.echo(f"    {opening}" + "\n    ".join(formula_lines(part)))
    click.echo()
    _print_symbols(equation, system)
    parts = {
        "Caveats": found["caveats"],
        "Requires": found["requires"],
        "Scope": found["scope"],
        "Proofs and audits cover only": found["plausible"],
        "Claims": found["claims"],
        "Waived claims": [f"{claim}: {reason}" for claim, reason in found["waived"].items()],
        "Departures from the source": departures([equation]),
        "Derivation": [f"rcwall derive {name}" for name in found["derivations"]],
        "Source": [found["source"]],
        "Checked against": [found["checked_against"]],
    }
    for title, items in parts.items():
        if any(items):
            click.echo("\n".join([f"\n{title}", *(f"- {item}" for item in items)]))


def _print_symbols(equation: "Equation", system: "System") -> None:
    from rcwall_sym.core.language.measures import shown_unit
    from rcwall_sym.notes.formats.equation_card import symbol_rows
    from rcwall_sym.notes.inline_text import plain

    rows = []
    for symbol, span in symbol_rows(equation):
        shown = shown_unit(symbol.unit, system, symbol.display).label
        rows.append((symbol.name, symbol.meaning, shown or "-", plain(span, system)))
    print_table(("symbol", "meaning", "unit", "range"), rows)
    inputs = ", ".join(f"{name} [{s.unit or '-'}]" for name, s in equation.symbols.items())
    click.echo(
        "\nIn Python, .numeric works on plain numbers in these units:\n"
        f"    {inputs or 'no inputs'} -> {equation.result.name} [{equation.result.unit or '-'}]"
    )
