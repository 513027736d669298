from collections.abc import Sequence
from pathlib import Path
from textwrap import fill, indent
from typing import TYPE_CHECKING, Any

import click

from rcwall_sym.cli import options
from rcwall_sym.cli.output import print_json, print_table, warn
from rcwall_sym.cli.progress import ProgressLines
from rcwall_sym.core.errors import InputError

if TYPE_CHECKING:
    from rcwall_sym.api.code_costs import CostReport
    from rcwall_sym.verify.compare import Comparison, EditionComparison
    from rcwall_sym.verify.compare.costs import CostComparison

_OF_COST = "--cost designs walls to both, and compares their steel and thickness."


@click.command()
@click.argument(
    "first",
    required=False,
    help="An equation id, a model, an edition such as aci318-19, or a FILE.py of variants or of a code, run as Python.",
)
@click.argument("second", required=False, help="The same. By default a variant's parent.")
@click.option(
    "--map",
    "mappings",
    multiple=True,
    metavar="NAME=FORMULA",
    help="For equations: tie an input to others, or fix it: f_ck=f_c, d=0.8*h, f_c=30*MPa.",
)
@click.option("--along", help="The input to plot along.")
@click.option(
    "--result", help="For models: the result to compare (shear_strength by default), or one of each as NAME/NAME."
)
@click.option(
    "--variant",
    multiple=True,
    callback=options.one_file,
    metavar="FILE.py",
    help="A variant.py: swapped into the first model, or the home of an id.",
)
@options.codes
@click.option(
    "--walls",
    type=options.PATH,
    metavar="FILE",
    help="For models and editions: a wall file or a table, in place of generated walls. With --cost, a wall file "
    "or a folder of them.",
)
@click.option("--cost", is_flag=True, help="For codes and editions: design the same walls to both. It takes minutes.")
@click.option(
    "--samples", type=click.IntRange(min=1), metavar="N", help="With --cost: so many generated walls, not 20."
)
@click.option("--units", metavar="SI|US", help="With --cost: the units of the walls and of the answer.")
@options.report
@options.page_layout
@options.as_json
def command(
    first: str | None,
    second: str | None,
    mappings: tuple[str, ...],
    along: str | None,
    result: str | None,
    variant: str | None,
    code: tuple[str, ...],
    walls: Path | None,
    cost: bool,
    samples: int | None,
    units: str | None,
    output: Path | None,
    as_json: bool,
    **page: Any,
) -> None:
    """Find where two equations, two models, or two editions of a code differ."""
    from rcwall_sym.api.compare_by_name import are_editions, codes_among, comparisons, revision_among, walls_in
    from rcwall_sym.core.plugins import own_code_names
    from rcwall_sym.notes.output import check_destination, write_document
    from rcwall_sym.notes.reports.comparison import comparison_report, editions_report
    from rcwall_sym.verify.compare import compare_editions

    # A code that is given but not named is one of the two.
    codes = codes_among(names := [*filter(None, (first, second))], code)
    if len(names := list(dict.fromkeys([*names, *codes]))) > 2:
        raise InputError(f"{', '.join(names)} are all given: expected two to compare")
    first, second = first or next(iter(names), None), second or next(iter(names[1:]), None)
    if not (first := first or variant):
        raise InputError("expected two equations, two models, two editions, or a variant file, to compare")
    if output:
        check_destination(output, *([walls] if walls else []), **page)
    if cost:
        if mappings or along or result or variant or (walls and samples):
            raise InputError("expected --cost without --map, --along, --result or --variant, and --walls or --samples")
        costs = _costs([codes.get(name, name) for name in (first, second) if name], walls or samples, units, as_json)
        if output:
            click.echo(f"wrote {write_document(costs.document(), output, units=costs.system, **page)}", err=True)
        return
    if samples or units:
        raise InputError(f"--{'samples' if samples else 'units'} is for the cost of two codes: expected --cost with it")
    own, warnings = walls_in(walls) if walls else (None, [])
    for warning in warnings:
        warn(warning)
    revision = None if result or variant else revision_among([*filter(None, (first, second))], codes)
    if revision or are_editions(first, second):
        old, new = revision or (first, second)
        if new is None or mappings or along or result or variant:
            raise InputError("expected two editions, without --map, --along, --result or --variant")
        editions = compare_editions(old, new, own)
        print_json(editions.as_dict()) if as_json else _print_editions(editions)
        report = editions_report(editions)
        if not as_json and (revision or "aci" in first.lower()):
            click.echo(_OF_COST, err=True)
    else:
        mapping = dict(map(_split_mapping, mappings))
        found, files = comparisons(
            first, second, mapping=mapping, along=along, result=result, variant=variant, walls=own, codes=codes
        )
        if as_json:
            records = [comparison.as_dict(files) for comparison in found]
            print_json(records[0] if len(records) == 1 else {"comparisons": records})
        else:
            click.echo("\n\n".join(_text(comparison, files) for comparison in found))
        report = comparison_report(found, files)
        if not as_json and second and {first, second} <= {*own_code_names(), *codes}:
            click.echo(_OF_COST, err=True)
    if output:
        click.echo(f"wrote {write_document(report, output, **page)}", err=True)
    elif along and not as_json:
        click.echo("The plot is in the report: add -o comparison.html", err=True)


def _costs(codes: list[Any], walls: Path | int | None, units: str | None, as_json: bool) -> "CostReport":
    from rcwall_sym.api.code_costs import WALLS, compare_costs

    if len(codes) == 1 and getattr(codes[0], "parent", None):
        codes = [codes[0].parent, *codes]
    if len(codes) != 2:
        raise InputError("--cost needs two codes or editions, such as: rcwall compare ec8 tbdy2018 --cost")
    own: Any = sorted(walls.glob("*.toml")) if isinstance(walls, Path) and walls.is_dir() else walls or WALLS
    found = compare_costs(codes[0], codes[1], own, units=units, progress=ProgressLines())
    if as_json:
        print_json(found.as_dict())
    else:
        _print_figures(found)
        _print_notes([*found.cautions, *found.notes])
    return found


def _print_notes(notes: Sequence[str]) -> None:
    click.echo("\n" + "\n".join(fill(f"- {note}", 100, subsequent_indent="  ") for note in notes))


def _print_figures(comparison: "EditionComparison | CostComparison") -> None:
    click.echo(fill(comparison.summary, 100))
    for table in comparison.tables():
        click.echo(f"\n{table.caption}\n")
        print_table(table.header, table.rows)


def _print_editions(comparison: "EditionComparison") -> None:
    _print_figures(comparison)
    for witness in comparison.witnesses:
        click.echo(f"\n{witness}\n")
        if (table := comparison.steps_table(witness)).rows:
            print_table(table.header, table.rows)
        click.echo("\n" + indent(witness.wall_file.rstrip(), "   "))
    _print_notes(comparison.notes)


def _split_mapping(text: str) -> tuple[str, str]:
    name, _, formula = text.partition("=")
    if not (name.strip() and formula.strip()):
        raise InputError(f"--map {text}: expected NAME=FORMULA, such as f_ck=f_c")
    return name.strip(), formula.strip()


def _text(comparison: "Comparison", files: dict[str, str]) -> str:
    lines = [fill(comparison.summary, 100)]
    varies = comparison.ratio and comparison.ratio.max > comparison.ratio.min + 1e-12
    for extreme in comparison.extremes[: None if varies else 1]:
        lines += [
            "",
            str(extreme) if varies else "For example, {} over {}:".format(*extreme.values),
        ]
        lines += [f"   $ {case.command(files)}" for case in extreme.cases]
        lines += [indent(extreme.wall_file.rstrip(), "   ")] if extreme.wall_file else []
    lines += [""] if comparison.notes else []
    lines += [fill(f"- {note}", 100, subsequent_indent="  ") for note in comparison.notes]
    return "\n".join(lines)
