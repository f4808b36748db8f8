"""Which graphs a miner sees, and which of them count towards the threshold."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from gmpipe.graphs.activity import Activity, read_activity
from gmpipe.graphs.pieces import Pieces
from gmpipe.mining.options import MiningOptions
from gmpipe.mining.support import ceiling, read_support
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.progress import counted, log

# Under `--support auto`, actives that are rarer than this, and yet enough to mine, are mined by themselves.
RARE_SHARE = 0.2
ENOUGH_ACTIVES = 50


def held_out(graphs: int, count: int) -> NDArray[np.bool_]:
    """Which graphs are held out: the same ones for the same numbers, with any version of NumPy."""
    mask = np.zeros(graphs, bool)
    mask[np.argsort(scrambled(np.arange(graphs)), kind="stable")[:count]] = True
    return mask


def scrambled(numbers: NDArray[np.int64]) -> NDArray[np.uint64]:
    """The finaliser of SplitMix64."""
    value = numbers.astype(np.uint64) + np.uint64(0x9E3779B97F4A7C15)
    value = (value ^ (value >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    value = (value ^ (value >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return value ^ (value >> np.uint64(31))


@dataclass(frozen=True)
class Population:
    members: NDArray[np.int64]  # the graph ids of the class
    rest: NDArray[np.int64]
    within: str
    activity: str | None
    held_out: int

    def __len__(self) -> int:
        return len(self.members) + len(self.rest)


def _default_class(activity: Activity | None) -> str:
    if activity is None or not activity.binary:
        return "all"
    actives = np.nansum(activity.values)
    return "actives" if ENOUGH_ACTIVES <= actives < RARE_SHARE * activity.known.sum() else "all"


def population(dataset: Pieces, options: MiningOptions) -> Population:
    automatic = read_support(options.support) is None
    wanted = options.within not in (None, "all")
    activity = read_activity(dataset, options.activity) if wanted or automatic or options.activity else None
    within = options.within or (_default_class(activity) if automatic else "all")
    count = 0 if options.hold_out is None else ceiling(options.hold_out, len(dataset), "--hold-out")
    if count and count >= len(dataset):
        raise InputError("--hold-out leaves no compound to mine")
    seen = ~held_out(len(dataset), count) if count else np.ones(len(dataset), bool)
    name = activity.text if activity else None
    if within == "all":
        return Population(np.flatnonzero(seen), np.empty(0, np.int64), within, name, count)
    if activity is None or not activity.binary:
        raise InputError(f"--within {within} needs an --activity of two classes, or a condition such as 'pIC50>=7'")
    if missing := int((~activity.known).sum()):
        log.info("Left out: %s with no activity", counted(missing, "compound"))
    value = float(within == "actives")
    members, rest = (np.flatnonzero(seen & (activity.values == wanted_value)) for wanted_value in (value, 1 - value))
    if not len(members):
        raise InputError(f"--hold-out leaves no {within} to mine")
    return Population(members, rest, within, name, count)
