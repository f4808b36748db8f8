"""One run of a miner, as a cell of a table."""

from collections.abc import Iterator, Mapping
from typing import Any

from gmpipe.experiments.base import Row, Settings
from gmpipe.graphs.dataset import Dataset
from gmpipe.mining.limits import bounded
from gmpipe.mining.miners import batches, start_kernel
from gmpipe.mining.options import LEVEL_WISE_MINERS, BoundedOptions
from gmpipe.mining.support import threshold
from gmpipe.mining.task import Task
from gmpipe.runtime.errors import LimitError
from gmpipe.runtime.phases import phase, timing

# UGM and UFC as the thesis times them, without the shortcuts that it does not have or leaves off.
AS_IN_THESIS = {"narrowing": False, "carry_solution": False, "time_tests": True}
# What the thesis calls UFC.
THESIS_NAMES = {"ufc-matcher": "ufc", "ufc": None}

_MAX_PATTERNS = 10**9


def measure(task: Task, time_limit: float) -> Row:
    """The patterns are counted, not written."""
    options, count = BoundedOptions(threads=1, timeout=time_limit), 0
    try:
        with timing() as seconds, bounded(options, task.algorithm, "", _MAX_PATTERNS) as watch, phase("mine"):
            if task.algorithm in LEVEL_WISE_MINERS:
                count = sum(map(len, batches(task, watch)))
            else:
                run = start_kernel(task, watch)
                count = sum(iter(run.advance, 0))
                task.counters.update(run.counters())
    except LimitError:
        return {"over_limit": time_limit}
    return {
        "patterns": count,
        "seconds": sum(seconds.values()),
        "seconds.multisets": seconds.get("multisets", 0),
        **task.counters,
    }


def sweep(dataset: Dataset, settings: Settings, labels: Row, **task: Any) -> Iterator[Row]:
    """A cell for each support, from the highest. Once one is over the limit, so are the rest."""
    result: Row = {}
    for support in settings["supports"]:
        count = threshold(f"{support}%", len(dataset), "nearest")
        if "over_limit" not in result:
            result = measure(Task(dataset.graphs, count, **task), settings["time_limit"])
        yield {"support": support, "min_count": count, **labels, **result}


def variants(dataset: Dataset, settings: Settings, algorithm: str, switches: Mapping[str, Row]) -> Iterator[Row]:
    for variant, own in switches.items():
        task = {"algorithm": algorithm, "matcher": own.get("matcher", "csp")}
        task["switches"] = AS_IN_THESIS | {name: value for name, value in own.items() if name != "matcher"}
        yield from sweep(dataset, settings, {"algorithm": algorithm, "variant": variant}, **task)
