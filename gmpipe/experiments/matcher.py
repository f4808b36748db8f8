"""The techniques of the CSP matcher, and VF2, inside UGM: tables 6.26 to 6.31 of the mining thesis."""

from collections.abc import Iterator

from gmpipe.experiments.base import Job, Row, Section, Settings, Verdict, beside, grouped, published, ratio, set_jobs
from gmpipe.experiments.cells import variants
from gmpipe.graphs.dataset import Dataset
from gmpipe.report.sheets import Sheet

_VARIANTS: dict[str, Row] = {
    "normal": {},
    "no variable symmetry": {"variable_symmetry": False},
    "no value symmetry": {"value_symmetry": False},
    "order by degree": {"variable_order": "degree"},
    "first variable": {"variable_order": "first"},
    "no symmetry, order by degree": {"variable_symmetry": False, "variable_order": "degree"},
    "no symmetry, first variable": {"variable_symmetry": False, "variable_order": "first"},
    "arc consistency": {"arc_consistency": True},
    "backjumping": {"backjumping": True},
    "carry solution": {"carry_solution": True},
    "carry failures 50": {"carry_failures": 50},
    "carry failures 5": {"carry_failures": 5},
    "no stored context": {"stored_context": False},
    "vf2": {"matcher": "vf2"},
}
_TEXT = """The seconds of the tests that count support, and each variant's ratio to the normal matcher, which orders
variables by the size of their domains and uses both symmetries. The verdicts compare whole runs."""


def jobs(settings: Settings) -> list[Job]:
    return set_jobs(settings)


def run(settings: Settings, dataset: Dataset) -> Iterator[Row]:
    return variants(dataset, settings, "ugm", _VARIANTS)


def section(rows: list[Row]) -> Section:
    theirs, table = published("matcher_seconds", "dataset", "support_percent", "variant"), []
    for case, own in grouped(rows, "dataset", "support").items():
        times = [(row.get("seconds.support"), theirs.get((*case, row["variant"]), {}).get("seconds")) for row in own]
        for row, pair in zip(own, times):
            relative = [time / normal if time and normal else None for time, normal in zip(pair, times[0])]
            cells = {
                "set": case[0],
                "support %": case[1],
                "variant": row["variant"],
                "backtracks": row.get("backtracks"),
            }
            table.append(cells | beside("seconds", *pair) | beside("/ normal", relative[0], relative[1], None))

    def verdict(claim: str, variant: str, low: float = -1e300, high: float = 1e300, base: str = "normal") -> Verdict:
        return Verdict.on(
            claim, ratio(rows, "seconds", {"variant": variant}, {"variant": base}), f"{variant} / {base}", low, high
        )

    verdicts = [
        verdict("Variable symmetry saves much time", "no variable symmetry", 1.5),
        verdict("Value symmetry matters little", "no value symmetry", 0.75, 1.33),
        verdict("The smallest domain is a better order than the first variable", "first variable", 1),
        verdict("It is also better than the highest degree", "order by degree", 1),
        verdict(
            "Without symmetry, the order matters much", "no symmetry, first variable", 2, base="no variable symmetry"
        ),
        verdict("Arc consistency costs more than it saves", "arc consistency", 1),
        verdict("Carrying the parent's solution helps", "carry solution", high=1),
        verdict("Carrying refuted assignments does not", "carry failures 5", 0.95),
        verdict("Without the stored context it is an order of magnitude slower", "no stored context", 5),
        verdict("VF2 is at least an order of magnitude slower", "vf2", 10),
    ]
    return Section(
        "The matcher's techniques", _TEXT, [Sheet.of("matcher", "Tables 6.26 to 6.31", table)], verdicts=verdicts
    )
