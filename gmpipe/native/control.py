"""Watches a running kernel: its progress, its memory and its time."""

import time
from collections.abc import Callable

from gmpipe.native import _kernels
from gmpipe.runtime.errors import LimitError
from gmpipe.runtime.machine import cores


def control(
    threads: int | None = None,
    *,
    max_found: int | None = None,
    max_work: int | None = None,
    max_memory: int | None = None,
    timeout: float | None = None,
    on_progress: Callable[[int], None] | None = None,
    on_interval: Callable[[_kernels.Control], None] | None = None,
) -> _kernels.Control:
    """Past a limit the kernel raises `LimitReached`, whose text names it; past `timeout`, `LimitError`."""
    start, most = time.monotonic(), 0
    if max_memory is not None:
        import psutil

        process = psutil.Process()

    def on_tick(watch: _kernels.Control) -> None:
        nonlocal most  # a side search, such as foresight's, counts from 0 again
        if max_memory is not None and process.memory_info().rss > max_memory:
            raise _kernels.LimitReached("memory")
        if timeout is not None and time.monotonic() - start > timeout:
            raise LimitError(f"no answer within the time limit of {timeout:g} s; raise --timeout")
        if on_progress:
            on_progress(most := max(most, watch.found))
        if on_interval:
            on_interval(watch)

    return _kernels.Control(cores(threads), max_found, max_work, on_tick)
