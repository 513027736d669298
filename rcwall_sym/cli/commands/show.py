from pathlib import Path
from typing import TYPE_CHECKING

import click

from rcwall_sym.cli import options
from rcwall_sym.cli.options import find_equation
from rcwall_sym.cli.output import print_json, print_table

if TYPE_CHECKING:
    from rcwall_sym.core.equation import Equation
    from rcwall_sym.core.language.measures import System


@click.command()
@click.argument("id", help="An equation, such as tastani.5b.")
@options.variant_files
@options.units
@options.as_json
def command(id: str, variant: tuple[Path, ...], units: str | None, as_json: bool) -> None:
    """Show an equation: formula, symbols, ranges, claims, source and departures."""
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
        "\nIn Python, .numeric works on plain numbers in the declared units:\n"
        f"    {inputs or 'no inputs'} -> {equation.result.name} [{equation.result.unit or '-'}]"
    )
