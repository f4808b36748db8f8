"""The statistics of the sets: tables 6.1 to 6.4 of the mining thesis."""

from collections.abc import Iterator

from gmpipe.experiments.base import Job, Row, Section, Settings, Verdict, beside, published, set_jobs
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.pieces import Pieces
from gmpipe.report.sheets import Sheet
from gmpipe.report.statistics import set_statistics

_COLUMNS = ("graphs", "mean_vertices", "mean_edges", "descriptors", "mean_descriptors")
_TEXT = """MUTAG is the thesis's own file. Its other files were not to be had, and our copies differ: PTC has the same
compounds in other SMILES (FM has one fewer), read with perceived labels, and each GI50 line has two compounds fewer
and Tripos's aromaticity. Which bonds are aromatic decides the descriptors, and so the patterns."""


def jobs(settings: Settings) -> list[Job]:
    return set_jobs(settings, timed=False)


def run(settings: Settings, dataset: Dataset) -> Iterator[Row]:
    yield set_statistics(Pieces(dataset))


def section(rows: list[Row]) -> Section:
    table, verdicts = [], []
    for row in rows:
        theirs = published("dataset_statistics", "dataset").get((row["dataset"],), {})
        cells = {"set": row["dataset"]}
        for column in _COLUMNS:
            cells |= beside(column.replace("_", " "), round(row[column], 2), theirs.get(column))
        table.append(cells)
        if row["dataset"] == "mutag":
            equal = sum(round(row[column], 2) == theirs[column] for column in _COLUMNS)
            verdicts.append(Verdict.on("MUTAG has the published statistics", equal, "equal figures", len(_COLUMNS)))
    return Section("The sets", _TEXT, [Sheet.of("statistics", "Tables 6.1 to 6.4", table)], verdicts=verdicts)
