from collections import Counter
from dataclasses import asdict, astuple

import click

from rcwall_sym.cli import options
from rcwall_sym.cli.output import print_json, print_table


@click.command()
@click.argument("source", required=False, help="A paper, such as tastani.")
@options.as_json
def command(source: str | None, as_json: bool) -> None:
    """Set the papers' printed values beside recomputed ones."""
    from rcwall_sym.experiments.printed_values import reproduce

    values = reproduce(source)
    if as_json:
        print_json({"values": [asdict(value) for value in values]})
        return
    header = ("source", "place", "quantity", "printed", "recomputed", "status", "note")
    print_table(header, map(astuple, values))
    counts = Counter(value.status for value in values)
    click.echo("\n" + ", ".join(f"{status}: {count}" for status, count in counts.items()))
