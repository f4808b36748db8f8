"""The enrich stage: tests each pattern against an activity, and each combination against its best component.

Patterns that were mined within a class were chosen by looking at the labels, so their plain p-values are too small.
Their q-values then rest on held-out compounds if there are any, or else on the chance of the count *given* that it
reached the threshold, which is a valid p-value for a pattern that is tested only when it does.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa

from gmpipe.analysis.counting import load_both
from gmpipe.analysis.coverage import Coverage, sums
from gmpipe.analysis.statistics import Counts, Floats, Ranking, TwoByTwo, benjamini_hochberg
from gmpipe.formats.loading import load_in_pieces
from gmpipe.formats.options import ParseOptions
from gmpipe.graphs.activity import Activity, read_activity
from gmpipe.graphs.arrays import floats, integers, strings, to_numpy
from gmpipe.graphs.graph_set import Ints
from gmpipe.graphs.patterns import Patterns
from gmpipe.graphs.pieces import Pieces
from gmpipe.graphs.tables import new_info, with_info, without
from gmpipe.mining.population import held_out
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.options import takes_two
from gmpipe.runtime.phases import phase
from gmpipe.runtime.progress import counted, log


def activity_of(dataset: Pieces, patterns: Patterns, wanted: str | None) -> Activity:
    mined_here = patterns.info.get("graphs_sha256") == dataset.fingerprint
    activity = read_activity(dataset, wanted or (patterns.info.get("activity") if mined_here else None))
    if activity is None:
        raise InputError(
            f"name the activity with --activity; {dataset.name} has: {', '.join(dataset.fields) or 'no field'}"
        )
    return activity


@dataclass
class _Tested:
    columns: dict[str, pa.Array]
    log_p: Floats
    log_p_tested: Floats  # what q rests on
    gain_columns: dict[str, pa.Array]
    gain_log_p: Floats


class _Enrichment:
    def __init__(self, dataset: Pieces, patterns: Patterns, activity: Activity, threads: int | None) -> None:
        self._dataset, self._patterns, self._activity = dataset, patterns, activity
        self.coverage, self._size = Coverage(dataset, patterns, threads), len(patterns)
        # The patterns, and then those components of them that are not patterns of the table.
        self._row_of = {code: row for row, code in enumerate(patterns.codes)}
        self._codes = list(patterns.codes)
        self._parts = {row: code.split(".") for row, code in enumerate(patterns.codes) if "." in code}
        for part in sorted({part for parts in self._parts.values() for part in parts} - self._row_of.keys()):
            self._row_of[part] = len(self._codes)
            self._codes.append(part)
        self.combinations = np.array(list(self._parts), np.int64)
        self.best = self.combinations
        self.correction = self._correction()

    def _correction(self) -> str:
        info = self._patterns.info
        if not self.coverage.mined_here or info.get("within", "all") == "all":
            return "none"
        if info["held_out"]:
            return "held-out"
        mined = read_activity(self._dataset, info["activity"])
        same = mined is not None and np.array_equal(mined.values, self._activity.values, equal_nan=True)
        if not same or info["parameters"]["maximal"]:
            why = "are the maximal ones of a class" if same else f"were mined within {info['activity']}"
            raise InputError(
                f"the patterns of {self._patterns.name} {why}; to test them fairly, mine with --hold-out 50%"
            )
        return "conditional"

    def _choose_best(self, log_p: Floats) -> None:
        scores = log_p.tolist()
        rows = [min(map(self._row_of.__getitem__, parts), key=scores.__getitem__) for parts in self._parts.values()]
        self.best = np.array(rows, np.int64)

    def best_codes(self) -> list[str | None]:
        codes: list[str | None] = [None] * self._size
        for row, best in zip(self.combinations.tolist(), self.best.tolist()):
            codes[row] = self._codes[best]
        return codes

    def _spread(self, values: Floats) -> Floats:
        """From the combinations to all patterns."""
        spread = np.full(self._size, np.nan)
        spread[self.combinations] = values
        return spread

    def _tested_compounds(self) -> np.ndarray:
        return self._activity.known & held_out(len(self._dataset), self._patterns.info["held_out"])

    def _class_counts(self, active: Floats, inactive: Floats) -> tuple[Counts, Counts]:
        table, info = self._patterns.table, self._patterns.info
        if self.correction != "conditional" or not {"class_support", "rest_support"} <= set(table.column_names):
            return tuple(sums(self.coverage.holders(self._codes), [active, inactive]).astype(np.int64))
        stored = np.array([to_numpy(table["class_support"]), to_numpy(table["rest_support"])])
        others = sums(self.coverage.holders(self._codes[self._size :]), [active, inactive])
        return tuple(np.hstack([stored if info["within"] == "actives" else stored[::-1], others]).astype(np.int64))

    def _allowing_for_selection(self, table: TwoByTwo, active: Floats, inactive: Floats) -> Floats:
        info = self._patterns.info
        if self.correction == "held-out":
            weights = [weight * self._tested_compounds() for weight in (active, inactive)]
            return TwoByTwo.of(
                *sums(self.coverage.holders(self._patterns.codes), weights), *map(np.sum, weights)
            ).fisher()
        if info["within"] == "inactives":
            table = TwoByTwo(table.inactives, table.actives, table.all_inactives, table.all_actives)
        rest = len(self._dataset) if info["max_rest_count"] is None else info["max_rest_count"]
        return table.given_selection(np.maximum(info["min_count"], table.actives + table.inactives - rest))

    def by_class(self) -> _Tested:
        active, inactive = (self._activity.values == 1).astype(float), (self._activity.values == 0).astype(float)
        actives, inactives = self._class_counts(active, inactive)
        log_p = TwoByTwo.of(actives, inactives, active.sum(), inactive.sum()).fisher()
        self._choose_best(log_p)
        table = TwoByTwo.of(actives[: self._size], inactives[: self._size], active.sum(), inactive.sum())
        gain = TwoByTwo.of(
            actives[self.combinations], inactives[self.combinations], actives[self.best], inactives[self.best]
        )
        names = "actives", "inactives", "actives_without", "inactives_without"
        columns = dict(zip(names, map(integers, table.cells())))
        columns |= zip(
            ("odds_ratio", "odds_ratio_low", "odds_ratio_high"), map(floats, (table.odds_ratio(), *table.interval()))
        )
        gains = {
            "component_actives": floats(self._spread(actives[self.best].astype(float))).cast(pa.int64()),
            "component_inactives": floats(self._spread(inactives[self.best].astype(float))).cast(pa.int64()),
            "gain_odds_ratio": floats(self._spread(gain.odds_ratio())),
        }
        log_p = log_p[: self._size]
        tested = log_p if self.correction == "none" else self._allowing_for_selection(table, active, inactive)
        return _Tested(columns, log_p, tested, gains, self._spread(gain.fisher()))

    def _rank_test(self, holders: Iterable[Ints], among: np.ndarray) -> tuple[Floats, Floats, Floats, Floats]:
        """Of each pattern: the log p, the effect, the number of its holders, and the sum of their values."""
        ranking, ranks = Ranking(self._activity.values[among]), np.zeros(len(among))
        ranks[among] = ranking.ranks
        weights = [among.astype(float), ranks, np.where(among, self._activity.values, 0)]
        sizes, rank_sums, totals = sums(holders, weights)
        return *ranking.test(sizes.astype(np.int64), rank_sums), sizes, totals

    def by_rank(self) -> _Tested:
        known = self._activity.known
        log_p, *others = self._rank_test(self.coverage.holders(self._codes), known)
        self._choose_best(log_p)
        log_p, effect, sizes, totals = (values[: self._size] for values in (log_p, *others))
        built_on = defaultdict(list)
        for row, best in zip(self.combinations.tolist(), self.best.tolist()):
            built_on[self._codes[best]].append(row)
        gain_log_p, gain_effect = np.full((2, self._size), np.nan)
        combined = self.coverage.holders([self._codes[row] for rows in built_on.values() for row in rows])
        for rows, holders in zip(built_on.values(), self.coverage.holders(list(built_on))):
            among = np.zeros(len(known), bool)
            among[holders] = known[holders]
            gain_log_p[rows], gain_effect[rows], *_ = self._rank_test(islice(combined, len(rows)), among)
        with np.errstate(divide="ignore", invalid="ignore"):
            rest = np.where(sizes < known.sum(), np.nansum(self._activity.values) - totals, np.nan)
            means = totals / sizes, rest / (known.sum() - sizes)
        columns = {name: pa.nulls(self._size, pa.int64()) for name in ("actives", "inactives")}
        columns |= {"odds_ratio": pa.nulls(self._size, pa.float64())}
        columns |= {"n_with": integers(sizes), "n_without": integers(known.sum() - sizes)}
        columns |= zip(("mean_with", "mean_without", "effect_size"), map(floats, (*means, effect)))
        tested = log_p
        if self.correction != "none":
            tested = self._rank_test(self.coverage.holders(self._patterns.codes), self._tested_compounds())[0]
        return _Tested(columns, log_p, tested, {"gain_effect_size": floats(gain_effect)}, gain_log_p)


@takes_two(ParseOptions)
def enrich(graphs: Any, patterns: Any, options: ParseOptions) -> pa.Table:
    """Each pattern's test against the activity, strongest first: Fisher's for two classes, a rank test for numbers.

    >>> import gmpipe, pyarrow
    >>> compounds = pyarrow.table({"smiles": ["CCCl", "CCCCl", "CCO", "CCCO"], "toxic": [1, 1, 0, 0]})
    >>> enrich(compounds, gmpipe.mine(compounds, 2), activity="toxic").select(["code", "actives"]).to_pylist()[0]
    {'code': 'Cl-C', 'actives': 2}
    """
    dataset, mined = load_both(graphs, patterns, options, load_in_pieces)
    activity = activity_of(dataset, mined, options.activity)
    if missing := int((~activity.known).sum()):
        log.info("Left out: %s with no activity", counted(missing, "compound"))
    with phase("enrich"):
        enrichment = _Enrichment(dataset, mined, activity, options.threads)
        tested = enrichment.by_class() if activity.binary else enrichment.by_rank()
        columns = tested.columns | {
            "p_value": floats(np.exp(tested.log_p)),
            "log10_p": floats(tested.log_p / np.log(10)),
            "p_tested": floats(np.exp(tested.log_p_tested)),
            "q_value": floats(benjamini_hochberg(tested.log_p_tested)),
            "best_component": strings(enrichment.best_codes()),
            **tested.gain_columns,
            "gain_p_value": floats(np.exp(tested.gain_log_p)),
            "gain_q_value": floats(benjamini_hochberg(tested.gain_log_p)),
        }
        table = without(mined.table, *columns)
        for name, column in columns.items():
            table = table.append_column(name, column)
        sizes = [to_numpy(table[name]) for name in ("n_edges", "n_components") if name in table.column_names]
        table = table.take(integers(np.lexsort([*sizes, tested.log_p.round(8)])))
    info = {key: value for key, value in mined.info.items() if key not in ("versions", "format_version", "table")}
    if not enrichment.coverage.mined_here:
        table = without(table, "graph_ids")
    info |= dataset.provenance() | {
        "activity": activity.text,
        "meaning": activity.meaning,
        "test": "fisher" if activity.binary else "mann-whitney",
        "correction": enrichment.correction,
        "known": int(activity.known.sum()),
        "missing": missing,
        "actives": int(np.nansum(activity.values)) if activity.binary else None,
    }
    return with_info(table, new_info("enrichment", **info))
