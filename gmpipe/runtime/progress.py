"""Messages and progress. Both go through the `gmpipe` logger, except for a live bar on a terminal."""

import logging
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

log = logging.getLogger("gmpipe")

_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN_LINES = 5.0


@contextmanager
def progress(action: str, unit: str, total: int | None = None) -> Iterator[Callable[[int], None]]:
    """Yields a function that takes the count so far. Work that ends within a second shows nothing."""
    start = time.monotonic()
    due = start + _QUIET_SECONDS
    bar = None

    def update(count: int) -> None:
        nonlocal due, bar
        now = time.monotonic()
        if now < due or not log.isEnabledFor(logging.INFO):
            return
        text = f"{action}: {count:,}{f' of {total:,}' if total else ''} {unit}, {now - start:.0f} s"
        if not sys.stderr.isatty():
            log.info("%s", text)
            due = now + _SECONDS_BETWEEN_LINES
            return
        if bar is None:
            from rich.console import Console
            from rich.progress import BarColumn, Progress, TextColumn

            columns = BarColumn(), TextColumn("{task.description}", markup=False)
            bar = Progress(*columns, console=Console(stderr=True), transient=True, auto_refresh=False)
            bar.add_task(text, total=total)
            bar.start()
        bar.update(bar.task_ids[0], description=text, completed=count, refresh=True)
        due = now + 0.1

    try:
        yield update
    finally:
        if bar is not None:
            bar.stop()


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
