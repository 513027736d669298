"""The commands, gathered into one program."""

import os
import pkgutil
import sys
from importlib import import_module
from typing import Any

import click

from rcwall_sym import __version__
from rcwall_sym.cli import commands
from rcwall_sym.cli.output import BAD_INPUT
from rcwall_sym.core.errors import InputError

_ORDER = "example check assess list show eval derive reproduce verify audit compare batch validate calibrate"
# What a shell reports for a program that is interrupted, or whose reader has gone. Status 1 would mean a failed check.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


class _Program(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            for fault in error.faults:
                click.echo(f"error: {fault}", err=True)
            raise SystemExit(BAD_INPUT) from None
        except KeyboardInterrupt:
            raise SystemExit(_INTERRUPTED) from None
        except BrokenPipeError:
            _drop_output()
            raise SystemExit(_PIPE_CLOSED) from None
        except OSError as error:
            about = f"{error.filename}: " if error.filename else ""
            click.echo(f"error: {about}{error.strerror or error}", err=True)
            _drop_output()
            raise SystemExit(BAD_INPUT) from None


def _drop_output() -> None:
    """Python would try the failed stream once more as it exits, and print a traceback."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


@click.group("rcwall", cls=_Program, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="rcwall %(version)s", help="Print the version.")
def app() -> None:
    """Seismic equations of reinforced concrete walls: calc notes, audits and regression."""


_names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
for _name in sorted(_names, key=f"{_ORDER} {' '.join(_names)}".split().index):
    app.add_command(import_module(f"{commands.__name__}.{_name}").command, _name)
