"""A display of progress for long commands."""

import sys
import time

import click


class ProgressLines:
    """Progress on standard error, once a run has lasted some seconds. It suits logs too."""

    def __init__(self) -> None:
        self._pause = 2.0 if sys.stderr.isatty() else 5.0
        self._next = time.monotonic() + 2.0

    def __call__(self, stage: str, share: float) -> None:
        if time.monotonic() >= self._next and share < 1:
            self._next = time.monotonic() + self._pause
            click.echo(f"{stage}: {share:.0%}", err=True)
