from collections import Counter
from contextlib import closing
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Final

import click

from rcwall_sym.cli import options, regression
from rcwall_sym.cli.output import CHECK_FAILED, print_json, print_table, warn
from rcwall_sym.cli.progress import ProgressLines
from rcwall_sym.core.errors import DimensionError, InputError

if TYPE_CHECKING:
    from rcwall_sym.core.equation import Equation
    from rcwall_sym.design.code import Code
    from rcwall_sym.verify.claims import Verdict
    from rcwall_sym.verify.claims.on_models import ModelClaim

_VERDICTS: Final = ("proved", "tested", "refuted")


@click.command()
@click.argument(
    "target",
    required=False,
    metavar="[ID|SOURCE|FILE.py]",
    help="An equation, a source, or a file of your equations or of a code, which is run as Python.",
)
@options.codes
@options.variant_file
@regression.baseline
@regression.save_baseline
@regression.mutate
@options.as_json
@click.option("--jobs", type=click.IntRange(min=1), metavar="N", help="Processes to use; by default one a core.")
def command(
    target: str | None,
    code: tuple[str, ...],
    variant: str | None,
    baseline: Path | None,
    save_baseline: Path | None,
    mutate: bool,
    as_json: bool,
    jobs: int | None,
) -> None:
    """Prove or test the claims of equations. By default, of the whole catalog.

    For a design code, check the claims on its clauses.
    For a file, also check its claims on models, and show how far each variant has drifted from its parent.
    """
    from rcwall_sym.files.baseline_file import check_baseline_name

    if baseline and save_baseline:
        raise InputError("--baseline and --save-baseline are both given: check first, then save")
    if save_baseline:
        check_baseline_name(save_baseline)
    name, file = options.file_among(target, variant)
    try:
        codes = _codes(name, file, code)
        is_of_codes = file is None and bool(codes) and name in (None, *(found.name for found in codes))
        equations, variants, on_models = ([], [], []) if is_of_codes else _selected(name, file)
    except DimensionError as error:
        _print_mismatch(file or ", ".join(code), error, as_json)
        raise SystemExit(CHECK_FAILED) from None
    if codes:
        from rcwall_sym.verify.claims.on_models.clauses import claims_of_code

        on_models += [claim for found, source in codes.items() for claim in claims_of_code(found, source)]
        for found in (found for found in codes if not any(c.claims for e in found.editions for c in e.clauses)):
            warn(f"no clause of {found.name} makes a claim, so none is verified: give a Clause its claims=[...]")
    if not equations and (mutate or ((baseline or save_baseline) and not codes)):
        raise InputError(f"{target or file} has only claims on models: baselines and --mutate need equations")
    # First, so that a damaged baseline is refused before the long work.
    held = [regression.baseline_part(equations, baseline, list(codes))] if baseline else []
    verdicts = _check(equations, jobs) + _check_models(on_models, variants)
    parts = [regression.drift_part(equations, file)] if file and equations else []
    parts += [regression.mutation_part(equations)] if mutate else []
    parts += [regression.saving_part(equations, save_baseline, list(codes))] if save_baseline else held
    file = file if variants else None  # A file of claims alone is no part of a replay.
    if as_json:
        claims = [verdict.as_json(file) for verdict in verdicts]
        print_json({"claims": claims} | {part.key: part.data for part in parts})
    else:
        (_print_claims if target or variant or code else _print_counts)(verdicts)
        _print_conclusion(verdicts, file)
        for equation in equations if target or variant else ():
            if conditions := equation.domain.in_words:
                click.echo(f"The conditions of {equation.id}: {conditions}")
        texts = [*regression.waiver_hints(equations, verdicts), *(s.text for s in parts)]
        for text in filter(None, texts):
            click.echo(f"\n{text}")
    if any(verdict.failed for verdict in verdicts) or any(s.failed for s in parts):
        raise SystemExit(CHECK_FAILED)


def _codes(name: str | None, file: str | None, given: tuple[str, ...]) -> dict["Code", str]:
    """Each code, with the word that gave it. A name that is also a source of equations stands for those alone."""
    from rcwall_sym.core.plugins import code_names
    from rcwall_sym.equations import catalog

    if name in code_names() and name not in catalog.sources:
        given = (*given, name)
    if not given and file is None:
        return {}
    from rcwall_sym.files.code_file import codes_in, load_code

    of_file = {code: file for code in codes_in(file) if name in (None, code.name)} if file else {}
    return of_file | {load_code(source): source for source in given if source != file}


def _selected(name: str | None, file: str | None) -> tuple[list["Equation"], list["Equation"], list["ModelClaim"]]:
    """The equations to check, all those of the file, and its claims on models. `name` may be a model's."""
    if file is None:
        return options.select_equations(name, None), [], []
    from rcwall_sym.files.variant_file import load_declarations
    from rcwall_sym.verify.claims.on_models import ModelClaim

    own, claims = load_declarations(file, ModelClaim)
    if name is None:
        return own, own, claims
    named = [claim for claim in claims if name in (claim.model.name, claim.model.name.partition(".")[0])]
    try:
        return options.select_equations(name, file), own, named
    except InputError:
        if not named:
            raise
        return [], own, named


def _check_models(claims: list["ModelClaim"], variants: list["Equation"]) -> list["Verdict"]:
    progress, verdicts = ProgressLines(), []
    for done, claim in enumerate(claims):
        from rcwall_sym.verify.claims.on_models import check_model_claim

        progress(f"verifying {claim.model.name}: {claim}", done / len(claims))
        verdicts.append(check_model_claim(claim, variants))
    return verdicts


def _print_mismatch(file: str, error: DimensionError, as_json: bool) -> None:
    """An equation with wrong dimensions cannot be declared, so its other claims go unchecked."""
    from rcwall_sym.core.claims import Dimensions
    from rcwall_sym.verify.claims import Counterexample, Verdict

    found = Counterexample(str(error))
    verdict = Verdict(error.equation or file, Dimensions(), "refuted", counterexample=found)
    if as_json:
        print_json({"claims": [verdict.as_json()]})
    else:
        click.echo(f"{verdict.describe()}\n\nNothing else in {file} was checked.")


def _check(equations: list["Equation"], jobs: int | None) -> list["Verdict"]:
    from rcwall_sym.verify.claims.parallel import check_equations

    progress, verdicts = ProgressLines(), []
    with closing(check_equations(equations, jobs)) as results:
        for done, equation in enumerate(equations):
            progress(f"verifying {equation.id}", done / len(equations))
            verdicts += next(results)
    return verdicts


def _print_claims(verdicts: list["Verdict"]) -> None:
    def row(v: "Verdict") -> tuple[object, ...]:
        label = v.verdict if v.waived is None else f"{v.verdict}, waived"
        return v.equation, v.claim, label, "see below" if v.counterexample else v.evidence

    print_table(("equation", "claim", "verdict", "evidence"), map(row, verdicts))


def _print_counts(verdicts: list["Verdict"]) -> None:
    counts = [
        (id, Counter(verdict.verdict for verdict in group))
        for id, group in groupby(verdicts, key=lambda verdict: verdict.equation)
    ]
    print_table(("equation", *_VERDICTS), ((id, *(c[v] for v in _VERDICTS)) for id, c in counts))
    click.echo("\nName an equation or a source to see each claim.")


def _print_conclusion(verdicts: list["Verdict"], file: str | None) -> None:
    for verdict in verdicts:
        if verdict.counterexample or verdict.waived is not None:
            click.echo(f"\n{verdict.describe(file)}")
    counts = Counter(verdict.verdict for verdict in verdicts)
    waived = counts["refuted"] - sum(verdict.failed for verdict in verdicts)
    summary = ", ".join(f"{counts[name]} {name}" for name in _VERDICTS)
    click.echo(f"\n{len(verdicts)} claims: {summary}" + (f" ({waived} waived)" if waived else ""))
    if counts["proved"]:
        click.echo("A proved claim is true for all inputs within the declared ranges and conditions.")
    if counts["tested"]:
        click.echo("A tested claim held in every case that was tried. That is no proof.")
