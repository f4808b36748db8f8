"""The default filter: hashed paths, stars and rings with their counts, stored bit by bit across the graphs."""

import numpy as np

from gmpipe.graphs.graph_set import GraphSet, Ints
from gmpipe.indexing.method import Arrays, Method
from gmpipe.native import _kernels
from gmpipe.native.control import control


class Filter(Method):
    @staticmethod
    def build(graphs: GraphSet, threads: int | None) -> Arrays:
        rows = _kernels.fingerprint_rows(graphs.native, *graphs.label_hashes(), control(threads))
        weights = (
            np.bitwise_count(rows)
            .reshape(_kernels.FINGERPRINT_BITS, (len(graphs) + 63) // 64)
            .sum(axis=1, dtype=np.uint32)
        )
        return {"rows": rows, "weights": weights}

    def candidates(self, queries: GraphSet) -> list[Ints]:
        stored = *queries.label_hashes(), self.arrays["rows"], self.arrays["weights"], len(self.targets.graphs)
        return [_kernels.screen(queries.native, which, *stored) for which in range(len(queries))]
