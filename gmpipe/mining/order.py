"""Puts patterns in an order that does not depend on how they were mined."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np
import pyarrow as pa

from gmpipe.graphs.arrays import integers, to_numpy
from gmpipe.runtime.files import Spool

_ROWS_AT_ONCE = 65536


def in_order(pieces: Iterable[pa.Table]) -> Iterator[pa.Table]:
    """Fewest edges, then highest support, then code. Only the patterns of one size are in memory at a time."""
    spools: dict[int, Spool] = defaultdict(Spool)
    try:
        for piece in pieces:
            sizes = to_numpy(piece["n_edges"])
            for size in np.unique(sizes).tolist():
                spools[size].add(piece.take(integers(np.flatnonzero(sizes == size))))
        for size in sorted(spools):
            table = pa.concat_tables(spools[size]).sort_by([("support", "descending"), ("code", "ascending")])
            for first in range(0, len(table), _ROWS_AT_ONCE):
                yield table.slice(first, _ROWS_AT_ONCE)
    finally:
        for spool in spools.values():
            spool.close()
