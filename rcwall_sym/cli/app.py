"""The commands, gathered into one program."""

from importlib import import_module
from typing import Any

import click

from rcwall_sym import __version__
from rcwall_sym.cli import commands
from rcwall_sym.cli.failures import exit_statuses

_JOBS = {
    "Check and design walls": "example import check design assess",
    "Read and audit provisions": "list show eval derive audit compare",
    "Test your own equations": "verify validate calibrate batch reproduce",
}
_LEFT_TO_CLICK = (click.UsageError, click.exceptions.Exit)


class _Program(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for job, names in _JOBS.items():
            with formatter.section(job):
                formatter.write_dl([(name, self.commands[name].get_short_help_str(200)) for name in names.split()])

    def make_context(self, *arguments: Any, **options: Any) -> click.Context:
        with exit_statuses(*_LEFT_TO_CLICK):
            return super().make_context(*arguments, **options)

    def invoke(self, ctx: click.Context) -> Any:
        with exit_statuses(*_LEFT_TO_CLICK):
            return super().invoke(ctx)


@click.group("rcwall", cls=_Program, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="rcwall %(version)s", help="Print the version.")
def app() -> None:
    """Seismic equations of reinforced concrete walls: calc notes, audits and regression."""


for _name in " ".join(_JOBS.values()).split():
    app.add_command(import_module(f"{commands.__name__}.{_name}").command, _name)
