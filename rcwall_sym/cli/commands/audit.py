from collections import Counter
from pathlib import Path
from textwrap import fill
from typing import TYPE_CHECKING, Any

import click

from rcwall_sym.cli import options
from rcwall_sym.cli.against import hold_against
from rcwall_sym.cli.output import print_json, print_table
from rcwall_sym.cli.progress import ProgressLines
from rcwall_sym.core.errors import InputError

if TYPE_CHECKING:
    from rcwall_sym.api.audit_of_models import ModelAuditReport
    from rcwall_sym.verify.audit import Audit, Finding

_SHOWN = 10
#: The table of directions is printed unasked for so many equations.
_FEW = 3


@click.command()
@click.argument(
    "subject",
    required=False,
    metavar="[ID|SOURCE|FILE.py]",
    help="An equation id, a source, or a variant.py, which is run as Python. By default the whole catalog.",
)
@options.variant_file
@options.report
@click.option("--all", "everything", is_flag=True, help="Show every finding and direction, not only the first.")
@options.paper
@options.as_json
@click.option(
    "--model",
    multiple=True,
    metavar="NAME",
    help="Audit a whole model with its design checks, or a FILE.py of a code or of chained equations.",
)
@options.codes
@click.option(
    "--against",
    multiple=True,
    metavar="MODEL|TABLE",
    help="Ask this model how walls designed to the code fail, or hold its shear rules against these tests. Repeatable.",
)
@options.column_map
@click.option("--edition", metavar="WORDS", help="The edition of a code, by words of its title, such as DCM or 2025.")
@click.option("--result", metavar="NAME", help="Only this result or check of the model.")
@click.option(
    "--wall", multiple=True, type=options.PATH, metavar="WALL.toml", help="Search around this wall. Repeatable."
)
@click.option("--samples", type=click.IntRange(min=1), metavar="N", help="Search around N generated walls.")
@click.option("--save-walls", type=options.PATH, metavar="DIR", help="Write the two wall files of each finding.")
@options.units
@options.engine
@options.template
def command(
    subject: str | None,
    variant: str | None,
    output: Path | None,
    everything: bool,
    as_json: bool,
    model: tuple[str, ...],
    code: tuple[str, ...],
    against: tuple[str, ...],
    column_map: str | None,
    edition: str | None,
    result: str | None,
    wall: tuple[Path, ...],
    samples: int | None,
    save_walls: Path | None,
    units: str | None,
    **page: Any,
) -> None:
    """Look for anomalies that nobody declared, in equations or whole models, each with a witness to replay."""
    from rcwall_sym.notes.output import check_destination, write_document

    if output:
        check_destination(output, **page)
    name, file = options.file_among(subject, variant)
    if against:
        others = {name: name, "--variant": file, "--result": result, "--wall": wall, "--all": everything}
        if strays := [flag for flag, value in others.items() if value]:
            raise InputError(f"{strays[0]} does not go with --against: expected --model CODE --against MODEL")
        chosen = {"edition": edition, "units": units or "SI"}
        held = hold_against(model, code, against, column_map, samples, save_walls, as_json, **chosen)
        report, system = held.document(), held.system
    elif column_map:
        raise InputError("--map is for a table of tests: expected --against TABLE with it")
    elif model or code:
        from rcwall_sym.api.audit_of_models import audit_model, check_folder

        if name:
            raise InputError(f"{name} and --model are both given: expected equations or a model")
        if wall and samples:
            raise InputError("--wall and --samples are both given: expected your walls or generated ones")
        if save_walls:
            check_folder(save_walls)
        found = audit_model(
            model,
            code=code,
            variants=file or (),
            result=result,
            walls=wall or samples,
            units=units,
            edition=edition,
            progress=ProgressLines(),
        )
        if save_walls:
            click.echo(f"wrote {len(found.write_walls(save_walls))} wall files to {save_walls}", err=True)
        if as_json:
            print_json(found.as_dict())
        else:
            _print_models(found, save_walls, everything=everything)
        report, system = found.document(everything=everything), found.system
    else:
        from rcwall_sym.notes.reports.audit import audit_report
        from rcwall_sym.verify.audit import audit

        given = {"--result": result, "--wall": wall, "--samples": samples, "--save-walls": save_walls, "--units": units}
        if strays := [flag for flag, value in (given | {"--edition": edition}).items() if value]:
            raise InputError(f"{strays[0]} is for the audit of a model: expected --model NAME with it")
        equations = options.select_equations(name, file)
        files = {equation.id: file for equation in equations} if file else {}
        audited = audit(equations)
        if as_json:
            print_json(audited.as_dict(files))
        else:
            _print_audit(audited, files, everything=everything)
        report, system = audit_report(audited, name or file, files=files, everything=everything), audited.system
    if output:
        written = write_document(report, output, units=system, **page)
        click.echo(f"wrote {written}", err=True)


def _indented(text: str) -> None:
    click.echo(fill(text, 100, initial_indent="   ", subsequent_indent="   "))


def _print_models(found: "ModelAuditReport", folder: Path | None, *, everything: bool) -> None:
    click.echo(found.summary)
    for start in found.starts.values():
        click.echo(fill(start.sentence, 100))
    shown = found.leading if everything else found.leading[:_SHOWN]
    for finding in shown:
        click.echo(f"\n{finding.rank}. [{finding.severity}] {finding.title}")
        said = finding.summary, finding.verdicts_in_words, f"Cause: {finding.explanation}", found.likewise(finding)
        for text in filter(None, said):
            _indented(text)
        for line in finding.commands(found.variant_files, str(folder)) if folder else ():
            click.echo(f"   $ {line}")
    _print_rest(Counter(finding.kind for finding in found.leading[len(shown) :]))
    if shown and not folder:
        click.echo("\n--save-walls DIR writes the two walls of each finding, and -o a report with plots.")


def _print_rest(rest: Counter[str]) -> None:
    if rest:
        kinds = ", ".join(f"{kind}: {count}" for kind, count in rest.items())
        click.echo("\n" + fill(f"{rest.total()} more with --all ({kinds}).", 100))


def _print_audit(result: "Audit", files: dict[str, str], *, everything: bool) -> None:
    click.echo(result.summary)
    shown = result.findings if everything else result.findings[:_SHOWN]
    for finding in shown:
        _print_finding(finding, files)
    _print_rest(Counter(finding.kind for finding in result.findings[len(shown) :]))
    for remark in result.remarks:
        click.echo("\n" + fill(remark, 100))
    if result.directions and (everything or len(result.equations) <= _FEW):
        click.echo()
        rows = ((d.equation, d.input, d, d.basis) for d in result.directions)
        print_table(("equation", "input", "response", "basis"), rows)
    caveats = [(e.id, c) for e in result.equations for c in e.caveats]
    for id, caveat in caveats if len(result.equations) <= _FEW else ():
        click.echo(fill(f"Note on {id}: {caveat}", 100, subsequent_indent="  "))


def _print_finding(finding: "Finding", files: dict[str, str]) -> None:
    click.echo(f"\n{finding.rank}. [{finding.severity}] {finding.title}")
    _indented(finding.summary)
    for case in finding.cases:
        click.echo(f"   $ {case.command(files)}")
