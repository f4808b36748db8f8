"""`--support auto`: the most ambitious rung of a ladder whose patterns fit a budget.

The budget is in patterns and in the sum of their supports, never in seconds, so the choice repeats on any machine.
"""

from dataclasses import replace

from gmpipe.mining.miners import start_kernel
from gmpipe.mining.support import threshold
from gmpipe.mining.task import Task
from gmpipe.native import _kernels
from gmpipe.native.control import control
from gmpipe.runtime.phases import phase
from gmpipe.runtime.progress import progress

MAX_PATTERNS = 250_000
MAX_WORK = 600_000_000
MAX_WORK_WITH_OCCURRENCES = 80_000_000

# Support, most edges, most components. Each rung's patterns include those of the rungs before it.
LADDER = (
    ("100%", 2, 1), ("50%", 3, 2), ("30%", 4, 2), ("20%", 5, 2), ("10%", 6, 2), ("5%", 6, 2), ("5%", 7, 2),
    ("5%", 8, 2), ("4%", 8, 2), ("4%", 9, 2), ("3%", 9, 2), ("3%", 10, 2), ("3%", 11, 2), ("2%", 11, 2),
    ("2%", 12, 2), ("2%", 14, 2), ("1%", 14, 2), ("1%", 18, 2), ("1%", 24, 2), ("1%", 24, 3), ("1%", 40, 4),
)  # fmt: skip


def choose(task: Task, threads: int | None, max_patterns: int, max_memory: int) -> Task:
    """Sets the threshold, and those limits on size and components that `task` leaves open."""
    population = task.class_size or len(task.graphs)
    floor = min(population, 2 if population < 30 else 3)
    max_work = MAX_WORK_WITH_OCCURRENCES if task.occurrences else MAX_WORK
    least_edges = max(task.min_edges, task.min_component_edges)
    chosen, tried = None, set()
    with phase("auto"), progress("Choosing a support", "patterns tried") as update:
        for support, edges, components in LADDER:
            limits = max(floor, threshold(support, population)), task.max_edges or edges + least_edges - 1
            rung = replace(
                task, min_count=limits[0], max_edges=limits[1], max_components=task.max_components or components
            )
            if (*limits, rung.max_components) in tried:
                continue
            tried.add((*limits, rung.max_components))
            budget = min(MAX_PATTERNS, max_patterns)
            watch = control(threads, max_found=budget, max_work=max_work, max_memory=max_memory, on_progress=update)
            try:
                run = start_kernel(replace(rung, algorithm="ufc", keep="all", occurrences=False), watch)
                while run.advance():
                    pass
            except _kernels.LimitReached as reached:
                if str(reached) == "memory":
                    raise
                return chosen or rung
            chosen = rung
    assert chosen
    return chosen
