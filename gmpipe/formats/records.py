"""What a reader gives: records, which are cheap to cut out of a file and are built into graphs in parallel."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from gmpipe.graphs.graph import Graph
from gmpipe.graphs.molecules import Molecule
from gmpipe.runtime.errors import InputError

MAX_RECORD_BYTES = 64 * 2**20

# Takes a record's content, and whether edges have a direction. Raises `RecordError`.
Build = Callable[[Any, bool], Molecule | Graph]


@dataclass(slots=True)
class Record:
    line: int | None
    text: str  # what the rejects table shows
    build: Build
    content: Any = None  # what `build` takes, if not the text
    name: str = ""
    fields: dict[str, str] = field(default_factory=dict)
    fault: str | None = None  # set by a reader that can already tell that it is unreadable
    warning: str | None = None


def blocks(lines: Iterable[str], starts: Callable[[str], object], owner: str) -> Iterator[tuple[int, list[str]]]:
    """Cuts before each line that `starts` a record. Gives each block with the number of its first line."""
    block: list[str] = []
    first, size = 1, 0
    for line in lines:
        if block and starts(line):
            yield first, block
            first, block, size = first + len(block), [], 0
        block.append(line)
        size += len(line) + 1
        if size > MAX_RECORD_BYTES:
            raise too_long(owner, first)
    if block:
        yield first, block


def too_long(owner: str, line: int) -> InputError:
    return InputError(f"{owner}, line {line}: the record is longer than the limit of {MAX_RECORD_BYTES >> 20} MB")
