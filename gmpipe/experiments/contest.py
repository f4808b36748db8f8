"""Times a matcher on one pair of graphs, within a limit. A user's own matcher is a function

    def count(pattern, target, induced, directed): ...

that returns the number of mappings. The graphs have the lists `labels`, `sources`, `targets` and `edge_labels`.
"""

import importlib
import multiprocessing
import os
import runpy
import sys
import time
from collections.abc import Callable
from functools import cache
from multiprocessing.connection import Connection
from typing import Any

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.graph_set import GraphSet
from gmpipe.matching.options import MATCHERS
from gmpipe.matching.switches import match_params
from gmpipe.matching.targets import Targets
from gmpipe.native.control import control
from gmpipe.runtime.errors import InputError, LimitError, suggest

Attempt = tuple[int, float] | None  # the count and the seconds, unless time ran out


@cache
def own_matcher(name: str) -> Callable[..., int]:
    home, _, function = name.rpartition(":")
    if not home:
        raise InputError(f"there is no matcher {name!r}: {suggest(name, MATCHERS)}; give your own as FILE.py:FUNCTION")
    try:
        return (runpy.run_path(home) if home.endswith(".py") else vars(importlib.import_module(home)))[function]
    except (OSError, ImportError, KeyError, SyntaxError) as error:
        raise InputError(f"cannot load the matcher {name}: {error!r}") from None


def with_absolute_path(name: str) -> str:
    home, _, function = name.rpartition(":")
    return f"{os.path.abspath(home)}:{function}" if home.endswith(".py") else name


def _serve(prepare: Callable[..., Callable[[], int]], arguments: tuple[Any, ...], pipe: Connection) -> None:
    try:
        count = prepare(*arguments)
        pipe.send(None)
        start = time.perf_counter()
        pipe.send((int(count()), time.perf_counter() - start))
    except Exception as error:  # whatever the user's code raises goes to the user
        pipe.send(repr(error))


def in_own_process(prepare: Callable[..., Callable[[], int]], arguments: tuple[Any, ...], time_limit: float) -> Attempt:
    """Times the function that `prepare` returns. Only a process can be stopped in the middle of foreign code."""
    context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_serve, args=(prepare, arguments, sender), daemon=True)
    process.start()
    sender.close()
    try:
        answer = receiver.recv() or (receiver.recv() if receiver.poll(time_limit) else None)
    except EOFError:
        answer = "its process died"
    finally:
        process.kill()
        process.join()
    if isinstance(answer, str):
        raise InputError(f"the matcher {arguments[0]} failed: {answer}")
    return answer


def _prepare_own(name: str, pattern: Graph, target: Graph) -> Callable[[], int]:
    function = own_matcher(name)
    return lambda: function(pattern, target, induced=True, directed=True)


def attempt(name: str, pattern: Graph, target: Graph, time_limit: float) -> Attempt:
    """Counts the induced mappings of one directed graph into another."""
    if name not in MATCHERS:
        return in_own_process(_prepare_own, (name, pattern, target), time_limit)
    targets = Targets(GraphSet.of([target], directed=True))
    patterns, params = targets.adopt(GraphSet.of([pattern], directed=True)).native, match_params(name, induced=True)
    watch, start = control(1, timeout=time_limit), time.perf_counter()
    try:
        ((_, counts, _),) = targets.native.search(patterns, [0], [targets.everything], params, watch)
    except LimitError:
        return None
    seconds = time.perf_counter() - start
    return int(counts.sum()), seconds
