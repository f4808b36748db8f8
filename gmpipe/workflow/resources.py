"""What a job asks a scheduler for, from the size of its input. Each retry asks for twice as much."""

import math
from collections.abc import Callable
from typing import Any

# By kind of job: megabytes of memory and minutes at the least, and of each for a megabyte of input.
# A megabyte of a graphs table is about 15,000 compounds. Mining can need any amount: its figures suit a support of 5%.
_NEEDS = {
    "download": (500, 0, 60, 0),
    "parse": (1000, 0, 30, 1),
    "multisets": (1000, 10, 15, 0.2),
    "mine": (2000, 250, 30, 5),
    "enrich": (1500, 60, 20, 1),
    "features": (1500, 100, 20, 5),
    "index": (800, 60, 10, 0.2),
    "search": (800, 4, 15, 0.1),
    "gather": (1500, 1, 15, 0.1),
    "report": (1500, 1, 15, 0.1),
    "experiment": (4000, 0, 120, 0),
}


def _request(least: float, rate: float, shards: int) -> Callable[..., int]:
    def request(wildcards: Any, input: Any, attempt: int) -> int:
        return math.ceil((least + rate * input.size_mb / shards) * 2 ** (attempt - 1))

    return request


def memory(kind: str, shards: int = 1) -> Callable[..., int]:
    return _request(*_NEEDS[kind][:2], shards)


def minutes(kind: str, shards: int = 1) -> Callable[..., int]:
    return _request(*_NEEDS[kind][2:], shards)
