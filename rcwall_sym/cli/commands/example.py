import click

from rcwall_sym.cli.output import print_table


@click.command()
@click.argument("name", required=False, help="Leave it out to list the examples.")
def command(name: str | None) -> None:
    """Print a commented wall file, to start your own from."""
    from rcwall_sym.files.example_walls import example_names, example_text, example_wall

    if name is None:
        print_table(("example", "wall"), ((n, example_wall(n).name or "") for n in example_names()))
    else:
        # As bytes: a wall file is UTF-8, whatever the terminal's encoding.
        click.echo(example_text(name).encode(), nl=False)
