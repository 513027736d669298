"""Work done in a copy of this process while a note is calculated and written."""

import atexit
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import TypeVar

from rcwall_sym.core.numeric import code_cache
from rcwall_sym.core.numeric.arrays import usable_cores

Result = TypeVar("Result")

_is_allowed = False


def allow() -> None:
    """For the command alone: a library must not fork its caller's process. macOS's libraries do not bear it."""
    global _is_allowed
    _is_allowed = sys.platform == "linux" and usable_cores() > 1


def is_free() -> bool:
    return _is_allowed and threading.active_count() == 1


def begun(work: Callable[[], Result]) -> Callable[[], Result]:
    """Start `work`, and give the call that waits for its result. If the copy fails, that call does the work."""
    try:
        reading, writing = os.pipe()
        copy = os.fork()
    except OSError:
        return cache(work)
    if copy == 0:
        try:
            os.close(reading)
            with os.fdopen(writing, "wb") as pipe:
                found = work()
                code_cache.save()
                pickle.dump(found, pipe)
        finally:
            os._exit(0)
    os.close(writing)

    @atexit.register
    def stop() -> None:
        """Left to run after an error, the copy would keep the command's output open."""
        with suppress(OSError):
            os.kill(copy, signal.SIGKILL)

    @cache
    def result() -> Result:
        with os.fdopen(reading, "rb") as pipe:
            sent = pipe.read()
        atexit.unregister(stop)
        with suppress(ChildProcessError):
            os.waitpid(copy, 0)
        with suppress(EOFError, pickle.UnpicklingError):
            return pickle.loads(sent)
        return work()

    return result
