"""The cores and the memory that this process may use."""

import math
import os
import re
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache
from itertools import chain, islice
from pathlib import Path
from typing import TypeVar

from gmpipe.runtime.errors import InputError, LimitError

Item = TypeVar("Item")
Result = TypeVar("Result")

_MEMORY_SHARE = 0.75
_MAX_THREADS = 1024


def _control_group_values(name: str) -> Iterator[list[str]]:
    """A setting of this process's control group and of each group above it (Linux)."""
    with suppress(OSError):
        for line in Path("/proc/self/cgroup").read_text().splitlines():
            _, controller, group = line.split(":", 2)
            for folder in (Path(group), *Path(group).parents):
                with suppress(OSError):
                    yield Path(f"/sys/fs/cgroup/{controller}{folder}/{name}").read_text().split()


@cache
def cores(wanted: int | None = None) -> int:
    if wanted:
        return min(wanted, _MAX_THREADS)
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    quotas = [math.ceil(int(quota) / int(span)) for quota, span in _control_group_values("cpu.max") if quota != "max"]
    return min([count, *quotas])


def memory_limit(size: str | int | None) -> int:
    """Bytes, from text such as `4G` or `500 MB`. By default, most of what this process can have."""
    if size is None:
        import psutil

        limits = [psutil.virtual_memory().available + psutil.Process().memory_info().rss]
        for name in ("memory.max", "memory.limit_in_bytes"):
            limits += [int(value) for (value,) in _control_group_values(name) if value != "max"]
        return int(_MEMORY_SHARE * min(limits))
    parts = re.fullmatch(r"(\d+(?:\.\d+)?)\s*(?:([KMGT])i?)?B?", str(size).strip(), re.IGNORECASE)
    limit = int(float(parts[1]) * 1024 ** " KMGT".index((parts[2] or " ").upper())) if parts else 0
    if limit < 2**20:
        raise InputError(f"--max-memory must be a size with a unit, such as 4G or 500M, not {size!r}")
    return limit


def _serve_parent() -> None:
    """A worker leaves Ctrl-C to its parent, and ends with it."""
    import multiprocessing
    import signal
    import threading

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow, daemon=True).start()


def map_in_order(function: Callable[[Item], Result], items: Iterable[Item], threads: int | None) -> Iterator[Result]:
    """`map` on worker processes, reading only a few items ahead. One or two items are done in place."""
    import multiprocessing
    from concurrent.futures import Future, ProcessPoolExecutor
    from concurrent.futures.process import BrokenProcessPool

    rest = iter(items)
    first = list(islice(rest, 3))
    workers = min(cores(threads), cores())
    if workers == 1 or len(first) < 3 or multiprocessing.current_process().daemon:
        yield from map(function, chain(first, rest))
        return
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    pool = ProcessPoolExecutor(workers, context, _serve_parent)
    pending: deque[Future[Result]] = deque()
    try:
        for item in chain(first, rest):
            pending.append(pool.submit(function, item))
            if len(pending) > 2 * workers:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenProcessPool as error:
        raise LimitError("a worker process was killed, perhaps for lack of memory; try --threads 1") from error
    finally:
        pool.shutdown(cancel_futures=True)
