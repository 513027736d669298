from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rcwall_sym.cli import options
from rcwall_sym.cli.output import CHECK_FAILED, print_json, print_table

if TYPE_CHECKING:
    from rcwall_sym.notes.reports.derivation import DerivedStep


@click.command()
@click.argument(
    "name",
    required=False,
    metavar="[NAME|ID|FILE.py]",
    help="A derivation, an equation, or your own file, which is run as Python.",
)
@options.note
@options.units
@options.page_layout
@options.as_json
def command(
    name: str | None,
    output: Path | None,
    units: str | None,
    as_json: bool,
    **page: Any,
) -> None:
    """List the derivations behind the equations, or prove one and show its steps.

    With -o and no name, write all of them into one note.
    """
    if name is None and output is None:
        _list(as_json)
        return
    from rcwall_sym.api.derivation import UnprovedStep
    from rcwall_sym.api.derivations import chosen, collected
    from rcwall_sym.notes.output import check_destination, paper_size, unit_system, write_document

    paper_size(page["paper"], system := unit_system(units or "SI"))
    if output:
        check_destination(output, *([Path(name)] if name else []), **page)
    try:
        found = chosen(name)
    except UnprovedStep as error:
        click.echo(f"not proved: {error}", err=True)
        raise SystemExit(CHECK_FAILED) from None
    if output:
        write_document(collected(list(found.values())), output, units=system, **page)
    if as_json:
        entries = [
            {"name": name, "title": d.title, "equations": list(d.outcomes()), "outcomes": d.outcomes()}
            | {"steps": [_as_json(step) for step in d.steps]}
            for name, d in found.items()
        ]
        print_json({"derivations": entries})
    else:
        click.echo(f"Wrote {output}" if output else "\n\n\n".join(d.text(units) for d in found.values()))


def _as_json(step: "DerivedStep") -> dict[str, object]:
    formulas = list(map(str, step.formulas))
    return {"status": step.status, "text": step.text, "formulas": formulas, "conditions": step.conditions}


def _list(as_json: bool) -> None:
    from rcwall_sym.api.derivations import listings

    found = listings().values()
    if as_json:
        print_json({"derivations": [{"name": d.name, "title": d.title, "equations": d.equations} for d in found]})
        return
    print_table(("name", "title", "equations"), ((d.name, d.title, ", ".join(d.equations)) for d in found))
    click.echo("\n`rcwall derive NAME` proves one and shows it; add -o proof.pdf for a note.")
