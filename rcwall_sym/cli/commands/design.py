from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rcwall_sym.cli import options
from rcwall_sym.cli.output import VERDICT_STATUS, print_json, print_table, warn
from rcwall_sym.cli.progress import ProgressLines
from rcwall_sym.cli.startup import start_quickly

if TYPE_CHECKING:
    from rcwall_sym.api.design_results import DesignedWall

_STOCK = {
    "web_bars": "Bars allowed in the web, such as '10, 12 mm' or '#4, #5'.",
    "web_spacings": "Their spacings, such as '150, 200 mm' or '8, 12 in'.",
    "end_bars": "Vertical bars allowed at the ends.",
    "end_lengths": "Lengths allowed for an end region, or for the stem of a flange.",
    "hoop_bars": "Bars allowed for hoops and cross-ties.",
    "hoop_spacings": "Their spacings.",
}


def _stock_options(command: Any) -> Any:
    for name, words in reversed(_STOCK.items()):
        command = click.option(f"--{name.replace('_', '-')}", metavar="SIZES", help=words)(command)
    return command


@click.command()
@click.argument("walls", nargs=-1, required=True, type=options.PATH, metavar="WALL.toml...", help="Wall files.")
@click.option("-o", "--output", type=options.PATH, metavar="DIR", help="The folder for the designed wall files.")
@click.option(
    "--overwrite", is_flag=True, help="Replace the files of an earlier design. No other file is ever replaced."
)
@options.load_table
@options.codes
@_stock_options
@click.option("--least-thickness", is_flag=True, help="Also find the least thickness of each wall that passes.")
@options.variant_files
@options.table_layout
@options.units
@options.as_json
def command(
    walls: tuple[Path, ...], output: Path | None, overwrite: bool, least_thickness: bool, as_json: bool, **shared: Any
) -> None:
    """Find the lightest steel with which walls pass `rcwall check`.

    Steel that a file gives stays. Exits with 0 if all pass, 1 if no steel will do for some clause, and 3 if none
    fails but some are not checked. The files are written all the same, and open with their verdict.
    """
    start_quickly()
    from rcwall_sym.api import designing
    from rcwall_sym.api.design_results import LIMITS, DesignedBuilding, refuse_to_replace
    from rcwall_sym.design.steel.stock import Stock
    from rcwall_sym.notes.inline_text import visible

    stock, paths = Stock(**{name: shared.pop(name) for name in _STOCK}), list(dict.fromkeys(walls))
    shared |= {"combinations": shared.pop("combination"), "variants": shared.pop("variant")}
    units = shared.pop("units")
    job = designing.DesignJob(paths if len(paths) > 1 else paths[0], progress=ProgressLines(), **shared)
    if output is not None:
        # Before the search, which may take minutes.
        refuse_to_replace(output, [member.label for member in job.members], overwrite, job.files)
    done = designing.designed(job, stock, least_thickness or None, units)
    designed = list(done.values()) if isinstance(done, DesignedBuilding) else [done]
    if output is not None:
        done.write(output, overwrite=overwrite)
    if as_json:
        print_json(done.as_json())
    else:
        for wall in designed:
            _print_wall(wall)
        rows = ((visible(w.name), w.verdict, f"{w.steel_mass:.0f~}", w.file or "not written") for w in designed)
        print_table(("wall", "verdict", "steel", "file"), rows)
        click.echo("\n".join(["", *(f"- {text}" for text in LIMITS)]))
    warnings = [text for wall in designed for text in wall.check.warnings]
    for text in dict.fromkeys(warnings):
        names = [wall.name for wall in designed if text in wall.check.warnings]
        warn(visible(text if len(names) == len(designed) else f"{', '.join(names)}: {text}"))
    for name, reason in done.check.unchecked.items() if isinstance(done, DesignedBuilding) else ():
        warn(visible(f"{name} is not designed: {reason}."))
    raise SystemExit(VERDICT_STATUS[done.verdict])


def _print_wall(wall: "DesignedWall") -> None:
    from rcwall_sym.notes.inline_text import visible

    click.echo(visible(f"{wall.name}, to {wall.check.record.found.code.title}: {wall.verdict}"))
    rows = []
    for run in wall.levels:
        levels = " to ".join(dict.fromkeys([*run["levels"][:1], *run["levels"][-1:]])) or "base"
        for number, (part, steel) in enumerate(run["steel"].items()):
            rows.append([levels * (number == 0), part, steel, ", ".join(run["deciding"].get(part, ()))])
    print_table(("level", "part", "steel", "less of it breaks"), ([visible(cell) for cell in row] for row in rows))
    click.echo("\n".join([*(f"- {visible(text)}" for text in (*wall.findings, *wall.assumptions)), ""]))
