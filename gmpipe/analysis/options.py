"""The options of `enrich`, `findings`, `features` and `locate`."""

from dataclasses import dataclass

from gmpipe.formats.options import ParseOptions
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.options import option


@dataclass(frozen=True, kw_only=True)
class FindingOptions(ParseOptions):
    fdr: float = option(0.05, "The false discovery rate: the highest q of a finding.", minimum=0.0)
    max_findings: int = option(20, "The length of the list.", minimum=1)
    complete_rings: bool = option(False, "Only patterns in which no aromatic or ring-labelled bond is outside a ring.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.fdr > 1:
            raise InputError(f"--fdr must be at most 1, not {self.fdr}")


@dataclass(frozen=True, kw_only=True)
class FeatureOptions(ParseOptions):
    counts: bool = option(False, "Count occurrences, not just presence.")
    long: bool = option(False, "A row for each compound and pattern in it, not a column for each pattern.")
    timeout: float | None = option(None, "Stop after this long.", minimum=0.001, metavar="SECONDS", shapes_result=False)


@dataclass(frozen=True, kw_only=True)
class LocateOptions(ParseOptions):
    pattern_id: int | None = option(None, "Only this pattern.", minimum=0)
    all_places: bool = option(False, "A row for each place of a pattern in a compound, not only for the first.")
    timeout: float | None = option(None, "Stop after this long.", minimum=0.001, metavar="SECONDS", shapes_result=False)
