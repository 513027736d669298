from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rcwall_sym.cli import options
from rcwall_sym.cli.options import find_equation
from rcwall_sym.cli.output import print_json, warn
from rcwall_sym.core.errors import InputError, excerpt

if TYPE_CHECKING:
    from rcwall_sym.core.trace import Step


@click.command()
@click.argument("id", help="An equation, such as tastani.5b.")
@click.argument("values", nargs=-1, metavar="[NAME=VALUE]...", help="Inputs with units, such as s_o=2mm.")
@click.option("--to", metavar="UNIT", help="The unit of the result.")
@options.variant_files
@options.units
@options.as_json
def command(
    id: str, values: tuple[str, ...], to: str | None, variant: tuple[Path, ...], units: str | None, as_json: bool
) -> None:
    """Evaluate one equation, and show its working."""
    from rcwall_sym.core.language.measures import format_number
    from rcwall_sym.core.printing.terminal import step_lines
    from rcwall_sym.notes.output import unit_system

    equation, system = find_equation(id, variant), unit_system(units or "SI")
    shown_in = system if units else equation.system
    step = equation.working(**_arguments(values))
    result: dict[str, Any] = equation.result.measure(step.value).as_json(system)
    if to is not None:
        result = _converted(step, to)
    lines, warnings = step_lines(step, shown_in), [*step.warnings, *equation.caveats]
    if as_json:
        print_json({"id": id, **result, "working": lines, "warnings": warnings})
    else:
        click.echo("\n".join([f"{equation.title} ({equation.reference})\n", *lines]))
        if to is not None:
            click.echo(f"{equation.result.name} = {format_number(result['value'])} {to}")
    for warning in warnings:
        warn(warning)


def _arguments(words: tuple[str, ...]) -> dict[str, str]:
    """A word without `=` continues the value before it, so `s_o=2 mm` needs no quotes."""
    given: dict[str, str] = {}
    for word in words:
        name, equals, value = (part.strip() for part in word.partition("="))
        if equals and name in given:
            raise InputError(f"{name} is given twice")
        if equals:
            given[name] = value
        elif given:
            given[next(reversed(given))] += f" {word}"
        else:
            raise InputError(f"cannot read {excerpt(word)}: expected name=value, such as s_o=2mm")
    return given


def _converted(step: "Step", typed: str) -> dict[str, Any]:
    from rcwall_sym.core.language.unit_reader import parse_unit
    from rcwall_sym.core.numeric.arguments import expected_kind, unit_factor
    from rcwall_sym.core.units import unit_of

    result = step.equation.result
    unit = typed if typed == result.unit else parse_unit(typed)
    try:
        return {"value": step.value / unit_factor(result, unit), "unit": f"{unit_of(unit):C}"}
    except InputError:
        kind = expected_kind(result).replace(" with its unit", "")
        raise InputError(f"--to {typed} does not suit {result.name}, which is {kind}") from None
