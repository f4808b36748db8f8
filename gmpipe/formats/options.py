"""The options of `parse`. Every stage that reads compounds takes them too."""

import codecs
from collections.abc import Sequence
from dataclasses import dataclass

from gmpipe.graphs.labels import EXTRA_LABELS, Scheme
from gmpipe.runtime.errors import InputError, suggest
from gmpipe.runtime.options import Options, option

FORMATS = ("sdf", "smiles", "csv", "xlsx", "parquet", "mol2", "facts", "gspan", "tu", "subdue", "lad", "arg")


@dataclass(frozen=True, kw_only=True)
class ParseOptions(Options):
    labels: str | None = option(
        None,
        "Bonds as RDKit perceives them, or as in the file.  [default: perceived]",
        choices=("perceived", "as-written"),
    )
    on_invalid: str = option(
        "keep", "What becomes of a record that RDKit will not sanitise.", choices=("keep", "skip", "fail")
    )
    activity: str | None = option(
        None, "The activity: a column, or a condition such as 'class=CA,CM' or 'pIC50>=7'.", metavar="COLUMN"
    )
    activity_file: str | None = option(
        None, "A second file with activities, joined by name or by line.", metavar="FILE"
    )
    join_on: str | None = option(None, "What joins the activity file: 'name', 'line' or a field.", metavar="FIELD")
    structure_column: str | None = option(None, "The column of structures, by name or from 1.", metavar="COLUMN")
    name_column: str | None = option(None, "The column or SD field of names.", metavar="COLUMN")
    largest_fragment: bool = option(False, "Keep only each compound's largest fragment.")
    deduplicate: bool = option(False, "Reject each compound that equals an earlier one.")
    keep_hydrogens: bool = option(False, "Make every hydrogen a vertex, whether drawn or implied.")
    extra_labels: str | Sequence[str] | None = option(
        None, "Richer labels: any of charge, aromatic and ring, with commas between.", metavar="LIST"
    )
    format: str | None = option(None, "The format, where the content does not tell.", choices=FORMATS)
    encoding: str | None = option(None, "The text encoding, where it is not Unicode or code page 1252.", metavar="NAME")
    decimal: str | None = option(
        None, "The decimal mark, where a number such as 1,234 leaves doubt.", choices=(".", ",")
    )
    sha256: str | None = option(None, "The checksum that a downloaded URL must have.", metavar="HEX")

    def __post_init__(self) -> None:
        super().__post_init__()
        for extra in self._extras():
            if extra not in EXTRA_LABELS:
                raise InputError(f"--extra-labels cannot hold {extra!r}: {suggest(extra, EXTRA_LABELS)}")
        try:
            b" ".decode(codecs.lookup(self.encoding or "utf-8").name, "replace")
        except LookupError:
            raise InputError(f"--encoding {self.encoding!r} is not a known text encoding") from None

    def _extras(self) -> list[str]:
        given = self.extra_labels or ()
        return given.replace(",", " ").split() if isinstance(given, str) else list(given)

    @property
    def scheme(self) -> Scheme:
        extras = tuple(extra for extra in EXTRA_LABELS if extra in self._extras())
        return Scheme(self.labels or "perceived", self.keep_hydrogens, extras)
