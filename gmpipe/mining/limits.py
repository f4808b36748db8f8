"""Stops a search that explodes, and says what would help."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from gmpipe.mining.options import BoundedOptions
from gmpipe.native import _kernels
from gmpipe.native.control import control
from gmpipe.runtime.errors import LimitError
from gmpipe.runtime.machine import memory_limit
from gmpipe.runtime.progress import progress


def too_much(reason: str, advice: str, limit: str) -> LimitError:
    return LimitError(f"{reason}, so nothing was written. {advice}; or raise {limit}")


@contextmanager
def bounded(
    options: BoundedOptions,
    action: str,
    advice: str,
    max_found: int | None = None,
    foresight: Callable[[_kernels.Control], None] | None = None,
) -> Iterator[_kernels.Control]:
    """`advice` names the options that make the search smaller."""
    memory, max_found = memory_limit(options.max_memory), min(max_found or options.max_patterns, 2**63)
    try:
        with progress(action, "found") as update:
            yield control(
                options.threads,
                max_found=max_found,
                max_memory=memory,
                timeout=options.timeout,
                on_progress=update,
                on_interval=foresight,
            )
    except (_kernels.LimitReached, MemoryError) as error:
        if str(error) == "patterns":
            reason, limit = f"there are more than {max_found:,} patterns", "--max-patterns"
        else:
            reason, limit = f"the search needs more than {memory / 2**30:.2g} GB of memory", "--max-memory"
        raise too_much(reason, advice, limit) from None
