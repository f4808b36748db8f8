"""A short list of distinct findings, from the significant rows of an enrichment table.

Connected patterns are taken first, strongest first, and then combinations. A pattern joins an earlier finding if the
two cover much the same compounds, or if it lies mostly inside that finding and is not clearly purer. For two classes,
the compounds compared are those of the class that the pattern goes with.

Combinations are so many that some always edge out the plain fragments. So one counts only if it gains significantly
over its best component, and is clearly stronger than each connected finding that covers its compounds.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa

from gmpipe.analysis.counting import load_both
from gmpipe.analysis.coverage import Coverage
from gmpipe.analysis.enrich import activity_of
from gmpipe.analysis.options import FindingOptions
from gmpipe.formats.loading import load_in_pieces
from gmpipe.graphs.arrays import integer_lists, integers, strings
from gmpipe.graphs.graph_set import Ints
from gmpipe.graphs.patterns import Patterns
from gmpipe.graphs.tables import with_info, without
from gmpipe.mining.filters import has_whole_rings
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.options import own_fields, takes_two
from gmpipe.runtime.phases import phase

SAME_SHARE = 0.5  # of the compounds of either, that both cover
INSIDE_SHARE = 0.7
PURER_BY = 3.0  # in odds
STRONGER_BY = 1.25  # in log p
COMBINATION_SHARE = 0.35  # of the list, unless there are too few connected findings to fill it
# A member with whole rings speaks for its group if it has this share of the leader's compounds and of its log p.
STAND_IN_SHARE = 0.8
EXAMPLES = 4
MAX_CANDIDATES = 10_000  # of each kind and direction


@dataclass
class _Candidate:
    row: int
    code: str
    positive: bool
    log_p: float
    odds: float  # of a holder being on its side
    bits: int = 0  # those holders

    @property
    def is_combination(self) -> bool:
        return "." in self.code

    def overlap(self, other: "_Candidate") -> float:
        return (self.bits & other.bits).bit_count() / max((self.bits | other.bits).bit_count(), 1)

    def belongs_under(self, leader: "_Candidate") -> bool:
        inside = (self.bits & leader.bits).bit_count() >= INSIDE_SHARE * self.bits.bit_count()
        same = self.overlap(leader) >= SAME_SHARE
        if self.is_combination and not leader.is_combination:
            return (same or inside) and self.log_p > STRONGER_BY * leader.log_p
        return same or (inside and self.odds <= PURER_BY * leader.odds)


@dataclass
class _Group:
    leader: _Candidate
    speaker: _Candidate
    size: int = 0

    def add(self, member: _Candidate) -> None:
        self.size += 1
        close = member.log_p <= STAND_IN_SHARE * self.leader.log_p and member.overlap(self.leader) >= STAND_IN_SHARE
        close &= member.is_combination == self.leader.is_combination
        if close and not has_whole_rings(self.speaker.code) and has_whole_rings(member.code):
            self.speaker = member


def _candidates(patterns: Patterns, options: FindingOptions) -> Iterator[_Candidate]:
    binary = patterns.info["test"] == "fisher"
    effect, gain, neutral = ("odds_ratio", "gain_odds_ratio", 1) if binary else ("effect_size", "gain_effect_size", 0)
    names = ["code", "q_value", "gain_q_value", "log10_p", effect, gain, "actives", "inactives"]
    for row, (code, q, gain_q, log_p, size, gained, actives, inactives) in enumerate(
        zip(*(patterns.table[name].to_pylist() for name in names))
    ):
        if q > options.fdr or size is None or (options.complete_rings and not has_whole_rings(code)):
            continue
        positive = size > neutral
        if "." not in code or (gained is not None and gain_q <= options.fdr and (gained > neutral) == positive):
            odds = ((actives + 1) / (inactives + 1)) ** (1 if positive else -1) if binary else 1
            yield _Candidate(row, code, positive, log_p, odds)


def _groups(candidates: list[_Candidate], holders: Iterator[Ints], compounds: int, limit: int) -> list[_Group]:
    groups: list[_Group] = []
    for candidate, members in zip(candidates, holders):
        flags = np.zeros(compounds, bool)
        flags[members] = True
        candidate.bits = int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")
        group = next((group for group in groups if candidate.belongs_under(group.leader)), None)
        if group is None and sum(one.leader.is_combination == candidate.is_combination for one in groups) < limit:
            groups.append(group := _Group(candidate, candidate))
        if group is not None:
            group.add(candidate)
    return groups


def _shortlist(found: list[tuple[_Group, list[int]]], length: int) -> list[tuple[_Group, list[int]]]:
    found = sorted(found, key=lambda one: (round(one[0].speaker.log_p, 8), not one[0].speaker.positive))
    combinations = [place for place, (group, _) in enumerate(found) if group.leader.is_combination]
    room = max(math.ceil(COMBINATION_SHARE * length), length - (len(found) - len(combinations)))
    return [one for place, one in enumerate(found) if place not in combinations[room:]][:length]


@takes_two(FindingOptions)
def findings(graphs: Any, enrichment: Any, options: FindingOptions) -> pa.Table:
    """The distinct significant patterns of an enrichment table, strongest first, each with example compounds."""
    dataset, patterns = load_both(graphs, enrichment, options, load_in_pieces)
    if patterns.info.get("table") != "enrichment" or patterns.info["graphs_sha256"] != dataset.fingerprint:
        raise InputError(f"{patterns.name} is not the Parquet table that enrich made of {dataset.name}")
    activity = activity_of(dataset, patterns, None)
    found: list[tuple[_Group, list[int]]] = []
    with phase("findings"):
        candidates = sorted(_candidates(patterns, options), key=lambda one: round(one.log_p, 8))
        atoms = np.concatenate([graphs.orders for graphs in dataset.graph_sets])
        for positive in (True, False):
            kinds = (
                [c for c in candidates if (c.positive, c.is_combination) == (positive, kind)] for kind in (False, True)
            )
            own = [one for kind in kinds for one in kind[:MAX_CANDIDATES]]
            side = np.flatnonzero(activity.values == positive if activity.binary else activity.known)
            holders = Coverage(dataset, patterns, options.threads, side).holders([one.code for one in own])
            # Examples are the smallest compounds, or for numbers the most extreme.
            order = (atoms if activity.binary else activity.values * (-1 if positive else 1))[side]
            for group in _groups(own, holders, len(side), options.max_findings):
                bits = np.frombuffer(group.speaker.bits.to_bytes(len(side) // 8 + 1, "little"), np.uint8)
                places = np.flatnonzero(np.unpackbits(bits, bitorder="little"))
                found.append((group, side[places[np.argsort(order[places], kind="stable")[:EXAMPLES]]].tolist()))
    found = _shortlist(found, options.max_findings)
    table = without(patterns.table, "graph_ids")
    table = table.take(integers([group.speaker.row for group, _ in found]))
    table = table.add_column(0, "rank", integers(range(1, len(found) + 1)))
    table = table.add_column(1, "direction", strings(["up" if group.leader.positive else "down" for group, _ in found]))
    table = table.append_column("group_size", integers([group.size for group, _ in found]))
    table = table.append_column("examples", integer_lists([examples for _, examples in found]))
    settings = {
        "table": "findings",
        "selection": options.recorded(own_fields(FindingOptions)),
        "candidates": len(candidates),
    }
    return with_info(table, patterns.info | settings)
