from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rcwall_sym.cli import options
from rcwall_sym.cli.output import CHECK_FAILED, print_json, print_table, warn
from rcwall_sym.cli.progress import ProgressLines
from rcwall_sym.core.errors import InputError

if TYPE_CHECKING:
    from rcwall_sym.api.calibration import Calibration


@click.command()
@click.argument(
    "files",
    nargs=-1,
    required=True,
    type=options.PATH,
    metavar="VARIANT.py TABLE",
    help="Equations with a Coefficient, which are run as Python, and a table of tests.",
)
@options.variant_file
@click.option("-o", "--output", type=options.PATH, help="The fitted variant. By default VARIANT_fitted.py.")
@click.option("--model", metavar="NAME", help="The model to fit, if several use the variant.")
@click.option("--equation", metavar="ID|FILE.py", help="Fit this equation alone, to a table of its own arguments.")
@click.option(
    "--measured", metavar="COLUMN", help="The column to fit: V_test or drift_test of walls, or an equation's."
)
@click.option("--folds", type=int, default=10, show_default=True, help="Groups of programmes to hold out in turn.")
@options.column_map
@options.table_layout
@options.as_json
def command(
    files: tuple[Path, ...],
    variant: str | None,
    output: Path | None,
    model: str | None,
    equation: str | None,
    measured: str | None,
    folds: int,
    as_json: bool,
    **layout: Any,
) -> None:
    """Fit a variant's free coefficients to a table of tests."""
    from rcwall_sym.api.calibration import calibrate, check_fitted_destination
    from rcwall_sym.files.variant_file import is_variant_file

    named, id = (equation, None) if is_variant_file(equation) else (None, equation)
    table, variants = options.table_and_variants(*files, *[Path(f) for f in (variant, named) if f])
    if len(variants) > 1 or not (variants or id):
        raise InputError("expected one variant file and one table: calibrate VARIANT.py TABLE")
    if variants:
        output = output or variants[0].with_name(f"{variants[0].stem}_fitted.py")
        check_fitted_destination(output, variants[0])
    elif output:
        raise InputError(f"cannot write {output}: only a variant that came from a file can be written as one")
    if named and measured is None:
        raise InputError("name the column of test results with --measured")
    done = calibrate(
        variants[0] if variants else options.find_equation(str(id), ()),
        table,
        model=model,
        measured=measured,
        equation=id,
        folds=folds,
        progress=ProgressLines(),
        **layout,
    )
    if output:
        done.write(output)
    for warning in done.warnings:
        warn(warning)
    if as_json:
        print_json(done.to_dict() | {"written": output and str(output)})
    else:
        _print_report(done, output)
    if output:
        click.echo(f"wrote {output}", err=True)
    if any(verdict.failed for verdict in done.verdicts):
        raise SystemExit(CHECK_FAILED)


def _print_report(done: "Calibration", output: Path | None) -> None:
    from rcwall_sym.notes.reports.validation_figures import fixed, span

    bounds = f" ({done.fitted.lower_bounds} of them stopped early)" * bool(done.fitted.lower_bounds)
    click.echo(
        f"{done.model} against {done.measured}, on {done.fitted.n} tests{bounds} from {done.programmes} "
        f"programmes, with {done.derivatives}. {len(done.rejected)} rows were not used; --json lists them.\n"
    )
    print_table(
        ("coefficient", "start", "fitted", "95 % interval"),
        ((n, f"{e.start:g}", f"{e.value:g}", f"{e.low:.3g} to {e.high:.3g}") for n, e in done.coefficients.items()),
    )
    click.echo()
    stages = {
        "before": done.before,
        "fitted": done.fitted,
        f"on programmes left out of the fit ({done.folds} groups)": done.held_out,
    }
    print_table(
        ("test / predicted", "median", "scatter"),
        ((stage, fixed(s.median, 3), fixed(s.scatter, 3)) for stage, s in stages.items()),
    )
    if gain := done.gain:
        word = "better" if gain.first == "held_out" else "worse"
        click.echo(
            f"\nOn programmes left out of the fit, the error is {word} than before by {gain.error:.3f} (95 % interval "
            f"{span(gain.error_interval, 3)}){'' if gain.told_apart else ': these tests cannot tell the two apart'}."
        )
    if done.assumed:
        click.echo("\nThe column map supplies:\n" + "\n".join(f"- {text}" for text in done.assumed))
    failed = [verdict for verdict in done.verdicts if verdict.failed]
    moved = sum(v.verdict == "refuted" and not v.failed for v in done.verdicts)
    click.echo(f"\nClaims checked again: {len(done.verdicts)}; refuted: {len(failed)}; waived: {moved}.")
    for verdict in failed:
        click.echo(verdict.describe(str(output) if output else None))
