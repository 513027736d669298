"""Array types, and evaluation in cache-sized blocks."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]

BLOCK = 131_072
_MOST_THREADS = 4


def some(mask: Mask) -> bool:
    """As `mask.any()`, which takes four times as long on the few rows of one wall."""
    return bool(np.count_nonzero(mask))


def usable_cores(most: int = _MOST_THREADS) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, most)


def in_blocks(function: Callable[..., Any], arguments: Sequence[Any]) -> Floats:
    """Apply an elementwise function to broadcast arguments. The result has their full shape.

    Temporaries of a block stay in the cache, and NumPy releases the interpreter lock, so
    large inputs are shared between threads.
    """
    arrays = [np.asarray(argument, dtype=np.float64) for argument in arguments]
    result = np.empty(np.broadcast_shapes(*(array.shape for array in arrays)))
    if result.size <= BLOCK:
        # Piecewise evaluates every branch, so floating-point warnings mean nothing here.
        with np.errstate(all="ignore"):
            result[...] = function(*arrays)
        return result

    flat_result = result.reshape(-1)
    flat = [
        array.reshape(()) if array.size == 1 else np.broadcast_to(array, result.shape).reshape(-1) for array in arrays
    ]

    starts = iter(range(0, result.size, BLOCK))

    def work() -> None:
        with np.errstate(all="ignore"):
            for start in starts:
                block = slice(start, start + BLOCK)
                flat_result[block] = function(*(a[block] if a.ndim else a for a in flat))

    threads = min(usable_cores(), result.size // BLOCK)
    helpers = [_pool(os.getpid()).submit(work) for _ in range(threads - 1)]
    work()
    for helper in helpers:
        if not helper.cancel():
            helper.result()
    return result


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """Kept, as a new thread starts too late to help; one per process, as a fork loses it."""
    return ThreadPoolExecutor(_MOST_THREADS - 1)
