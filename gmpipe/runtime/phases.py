"""Where the time goes. A phase that runs inside another is not counted in the outer one."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_seconds: ContextVar[dict[str, float] | None] = ContextVar("seconds", default=None)
_current: ContextVar[str | None] = ContextVar("phase", default=None)


@contextmanager
def timing() -> Iterator[dict[str, float]]:
    """Collects the seconds of each phase that runs within."""
    seconds: dict[str, float] = {}
    tokens = _seconds.set(seconds), _current.set(None)
    try:
        yield seconds
    finally:
        _seconds.reset(tokens[0])
        _current.reset(tokens[1])


@contextmanager
def phase(name: str) -> Iterator[None]:
    seconds, outer = _seconds.get(), _current.get()
    token = _current.set(name)
    start = time.perf_counter()
    try:
        yield
    finally:
        _current.reset(token)
        if seconds is not None:
            spent = time.perf_counter() - start
            seconds[name] = seconds.get(name, 0.0) + spent
            if outer is not None:
                seconds[outer] = seconds.get(outer, 0.0) - spent
