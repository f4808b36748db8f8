"""`--support auto`: the most ambitious rung of a ladder whose patterns fit a budget.

The budget is in patterns and in the sum of their supports, never in seconds, so the choice repeats on any machine.
In a large set the rungs are tried on a sample.
"""

from dataclasses import replace

import numpy as np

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


def _sample(task: Task) -> Task:
    """At most `MAX_TRIAL_GRAPHS` of the class and as many of the rest, evenly spaced."""
    size = len(task.graphs) if task.class_size is None else task.class_size
    spans = (0, size), (size, len(task.graphs))
    members, rest = (np.linspace(*span, min(span[1] - span[0], MAX_TRIAL_GRAPHS), False).astype(int) for span in spans)
    graphs = task.graphs.take(np.concatenate([members, rest]))
    return replace(task, graphs=graphs, class_size=len(members), algorithm="ufc", keep="all", occurrences=False)


def _at(task: Task, support: str, edges: int, components: int) -> Task:
    population = len(task.graphs) if task.class_size is None else task.class_size
    return replace(
        task,
        min_count=max(1, min(population, 2 if population < 30 else 3), threshold(support, population)),
        max_edges=task.max_edges or edges + max(task.min_edges, task.min_component_edges) - 1,
        max_components=task.max_components or components,
    )


def choose(task: Task, threads: int | None, max_patterns: int) -> Task:
    """Sets the threshold, and those limits on size and components that `task` leaves open."""
    sample, chosen, tried = _sample(task), LADDER[0], set()
    work = (
        (MAX_WORK_WITH_OCCURRENCES if task.occurrences else MAX_WORK) * len(sample.graphs) // max(len(task.graphs), 1)
    )
    # A sample may have somewhat fewer patterns than the whole.
    budget = min(MAX_PATTERNS, max_patterns if len(sample.graphs) == len(task.graphs) else max_patterns // 2)
    with phase("auto"), progress("Choosing a support", "patterns tried") as update:
        for rung in LADDER:
            trial = _at(sample, *rung)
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
    return _at(task, *chosen)
