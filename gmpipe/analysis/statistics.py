"""The tests of `enrich`, for many patterns at once. They give what SciPy's functions give for one.

P-values are natural logarithms, since strong effects in large sets fall below the least floating-point number.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special

Floats = NDArray[np.float64]
Counts = NDArray[np.int64]

_Z_95 = 1.959963984540054
_TIE = 1e-9  # in log probability: above rounding error, and below any true difference that matters
_MAX_EXACT_GROUP = 8


class TwoByTwo(NamedTuple):
    actives: Counts  # that hold the pattern
    inactives: Counts
    all_actives: Counts
    all_inactives: Counts

    @classmethod
    def of(cls, *counts: Any) -> "TwoByTwo":
        return cls(*(np.asarray(one, np.int64) for one in np.broadcast_arrays(*counts)))

    def cells(self) -> tuple[Floats, ...]:
        without = self.all_actives - self.actives, self.all_inactives - self.inactives
        return tuple(cell.astype(float) for cell in (self.actives, self.inactives, *without))

    def _distributions(self) -> Iterator[tuple[Counts, int, Floats]]:
        """For each set of margins: its rows, the least possible count of actives, and the log chance of each count."""
        margins = np.column_stack([self.actives + self.inactives, self.all_actives, self.all_inactives])
        order = np.lexsort(margins.T)
        factorial = special.gammaln(np.arange((self.all_actives + self.all_inactives).max(initial=0) + 1) + 1)
        for rows in (
            np.split(order, np.flatnonzero(np.diff(margins[order], axis=0).any(axis=1)) + 1) if len(order) else ()
        ):
            held, actives, inactives = margins[rows[0]].tolist()
            k = np.arange(max(0, held - inactives), min(held, actives) + 1)
            weights = -factorial[k] - factorial[actives - k] - factorial[held - k] - factorial[inactives - held + k]
            weights -= weights.max()
            yield rows, int(k[0]), weights - np.log(np.exp(weights).sum())

    def fisher(self) -> Floats:
        """Fisher's exact test, two-sided."""
        log_p = np.zeros(len(self.actives))
        for rows, least, chances in self._distributions():
            ranked = np.sort(chances)
            as_rare = np.searchsorted(ranked, chances[self.actives[rows] - least] + _TIE, "right")
            log_p[rows] = np.logaddexp.accumulate(ranked)[as_rare - 1]
        return np.minimum(log_p, 0)

    def given_selection(self, threshold: Counts) -> Floats:
        """The chance of at least so many actives, given that a pattern is only tested if it has `threshold` of them."""
        log_p = np.zeros(len(self.actives))
        for rows, least, chances in self._distributions():
            at_least = np.logaddexp.accumulate(chances[::-1])[::-1]
            seen = self.actives[rows] - least
            log_p[rows] = at_least[seen] - at_least[np.clip(threshold[rows] - least, 0, seen)]
        return np.minimum(log_p, 0)

    def odds_ratio(self) -> Floats:
        a, b, c, d = self.cells()
        with np.errstate(divide="ignore", invalid="ignore"):
            return a * d / (b * c)

    def interval(self) -> tuple[Floats, Floats]:
        """Woolf's 95% interval. With an empty cell, a half is added to each, and one side is open."""
        cells, ratio = np.array(self.cells()), self.odds_ratio()
        a, b, c, d = cells = cells + 0.5 * (cells == 0).any(axis=0)
        middle, spread = np.log(a * d / (b * c)), _Z_95 * np.sqrt((1 / cells).sum(axis=0))
        low, high = np.exp(middle - spread), np.exp(middle + spread)
        return np.where(ratio > 0, low, 0), np.where(ratio < np.inf, high, np.inf)


class Ranking:
    """The Mann-Whitney test of some of these values against the others, two-sided."""

    def __init__(self, values: Floats) -> None:
        _, group, ties = np.unique(values, return_inverse=True, return_counts=True)
        self.ranks = (np.cumsum(ties) - (ties - 1) / 2)[group]
        self._tie_term = float((ties.astype(float) ** 3 - ties).sum())

    def _exact_tail(self, smaller: int) -> Floats:
        """The chance of each U or less, from the coefficients of a Gaussian binomial."""
        larger = len(self.ranks) - smaller
        ways = np.zeros(smaller * larger // 2 + 1)
        ways[0] = 1
        for step in range(1, smaller + 1):
            ways[larger + step :] -= ways[: max(len(ways) - larger - step, 0)].copy()
            for start in range(step):
                ways[start::step] = np.cumsum(ways[start::step])
        return np.cumsum(ways) / special.comb(len(self.ranks), smaller)

    def test(self, sizes: Counts, rank_sums: Floats) -> tuple[Floats, Floats]:
        """The log p, and the rank-biserial correlation. Exact for a group of up to eight with no ties."""
        total, pairs = len(self.ranks), sizes * (len(self.ranks) - sizes.astype(float))
        u = rank_sums - sizes * (sizes + 1.0) / 2
        with np.errstate(divide="ignore", invalid="ignore"):
            spread = np.sqrt(pairs / 12 * (total + 1 - self._tie_term / max(total * (total - 1), 1)))
            log_p = np.where(spread > 0, np.log(2) + special.log_ndtr((0.5 - abs(u - pairs / 2)) / spread), 0)
            effect = 2 * u / pairs - 1
        smaller = np.minimum(sizes, total - sizes)
        for size in range(1, 0 if self._tie_term else _MAX_EXACT_GROUP + 1):
            if (rows := smaller == size).any():
                log_p[rows] = np.log(2 * self._exact_tail(size)[np.minimum(u, pairs - u)[rows].round().astype(int)])
        return np.minimum(log_p, 0), effect


def benjamini_hochberg(log_p: Floats) -> Floats:
    """The q-values. NaN is no test, and stays."""
    tested = np.flatnonzero(~np.isnan(log_p))
    order = tested[np.argsort(log_p[tested], kind="stable")]
    q = np.full(len(log_p), np.nan)
    scaled = np.exp(log_p[order]) * len(order) / np.arange(1, len(order) + 1)
    q[order] = np.minimum(np.minimum.accumulate(scaled[::-1])[::-1], 1)
    return q
