"""Finds a miner by its name, and runs it."""

from collections.abc import Iterator
from importlib import import_module

import numpy as np

from gmpipe.graphs.arrays import packed_strings
from gmpipe.graphs.descriptors import descriptor_text
from gmpipe.graphs.notation import alphabets
from gmpipe.mining.multisets import count_rows
from gmpipe.mining.options import LEVEL_WISE_MINERS
from gmpipe.mining.task import Batch, Task
from gmpipe.native import _kernels
from gmpipe.runtime.phases import phase

_GUIDED_BY_MULTISETS = ("ugm", "ufc-matcher")


def _multisets(task: Task, params: _kernels.MiningParams, watch: _kernels.Control) -> list[list[int]]:
    descriptors = _kernels.frequent_descriptors(task.graphs.native, params.min_support, params.class_size)
    texts = [descriptor_text(task.graphs, second, edge, first) for first, edge, second in descriptors]
    if task.multisets:
        return task.multisets(texts)
    in_class = task.graphs if task.class_size is None else task.graphs.take(np.arange(task.class_size))
    found, counts, _ = count_rows([in_class], task.min_count, watch.uncounted())
    return counts[:, [found.index(text) for text in texts]].tolist()


def start_kernel(task: Task, watch: _kernels.Control) -> _kernels.MiningRun:
    params = task.params()
    if task.algorithm in _GUIDED_BY_MULTISETS and params.maximal_multisets:
        params.multisets = _multisets(task, params, watch)
    tokens = alphabets(task.graphs.vertex_names, task.graphs.edge_names, task.smarts)
    with phase("mine"):
        return _kernels.MiningRun(task.algorithm, task.graphs.native, params, tokens, watch)


def _kernel_batches(task: Task, watch: _kernels.Control) -> Iterator[Batch]:
    run = start_kernel(task, watch)
    while True:
        with phase("mine"):
            if not run.advance():
                break
        with phase("write"):
            numbers, texts = run.columns()
            code, *smarts = (packed_strings(*text) for text in texts)
        yield Batch(code, smarts[0] if smarts else None, **numbers)
    task.counters.update(run.counters())


def batches(task: Task, watch: _kernels.Control) -> Iterator[Batch]:
    if task.algorithm in LEVEL_WISE_MINERS:
        return import_module(f"gmpipe.mining.{task.algorithm}").mine(task, watch)
    return _kernel_batches(task, watch)
