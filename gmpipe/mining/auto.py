"""`--support auto`: the most ambitious rung of a ladder whose patterns fit a budget.

The budget is in patterns and in the sum of their supports, never in seconds, so the choice repeats on any machine.
In a large set the rungs are tried on a sample.
"""

from dataclasses import replace

import numpy as np

from gmpipe.graphs.pieces import Rows
from gmpipe.mining.miners import start_kernel
from gmpipe.mining.support import threshold
from gmpipe.mining.task import Task
from gmpipe.native import _kernels
from gmpipe.native.control import control
from gmpipe.runtime.phases import phase
from gmpipe.runtime.progress import progress

MAX_PATTERNS = 250_000
MAX_TRIAL_GRAPHS = 4000
MAX_WORK = 600_000_000
MAX_WORK_WITH_OCCURRENCES = 80_000_000

# Support, most edges, most components. Each rung's patterns include those of the rungs before it.
LADDER = (
    ("100%", 2, 1), ("50%", 3, 2), ("30%", 4, 2), ("20%", 5, 2), ("10%", 6, 2), ("5%", 6, 2), ("5%", 7, 2),
    ("5%", 8, 2), ("4%", 8, 2), ("4%", 9, 2), ("3%", 9, 2), ("3%", 10, 2), ("3%", 11, 2), ("2%", 11, 2),
    ("2%", 12, 2), ("2%", 14, 2), ("1%", 14, 2), ("1%", 18, 2), ("1%", 24, 2), ("1%", 24, 3), ("1%", 40, 4),
)  # fmt: skip


def sample(rows: Rows) -> Rows:
    """At most `MAX_TRIAL_GRAPHS`, evenly spaced."""
    return rows[np.linspace(0, len(rows), min(len(rows), MAX_TRIAL_GRAPHS), False).astype(int)]


def _at(task: Task, population: int, support: str, edges: int, components: int) -> Task:
    return replace(
        task,
        min_count=max(1, min(population, 2 if population < 30 else 3), threshold(support, population)),
        max_edges=task.max_edges or edges + max(task.min_edges, task.min_component_edges) - 1,
        max_components=task.max_components or components,
    )


def choose(task: Task, members: int, graphs: int, threads: int | None, max_patterns: int) -> Task:
    """Sets the threshold, and those limits on size and components that `task` leaves open. The task's graphs are a
    `sample` of the class, which has so many `members`, and then one of the rest of so many `graphs`."""
    in_class, chosen, tried = min(members, MAX_TRIAL_GRAPHS), LADDER[0], set()
    plain = replace(task, class_size=in_class, algorithm="ufc", keep="all", occurrences=False)
    work = (MAX_WORK_WITH_OCCURRENCES if task.occurrences else MAX_WORK) * len(task.graphs) // max(graphs, 1)
    # A sample may have somewhat fewer patterns than the whole.
    budget = min(MAX_PATTERNS, max_patterns if len(task.graphs) == graphs else max_patterns // 2)
    with phase("auto"), progress("Choosing a support", "patterns tried") as update:
        for rung in LADDER:
            trial = _at(plain, in_class, *rung)
            if (limits := (trial.min_count, trial.max_edges, trial.max_components)) not in tried:
                tried.add(limits)
                watch = control(
                    threads, max_found=budget, max_work=work, max_memory=task.max_memory, on_progress=update
                )
                try:
                    run = start_kernel(trial, watch)
                    while run.advance():
                        pass
                except _kernels.LimitReached as reached:
                    if str(reached) == "memory":
                        raise
                    break
            chosen = rung
    return _at(task, members, *chosen)
