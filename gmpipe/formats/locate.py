"""What an INPUT names: a file, a member of an archive, a catalogue set or a URL."""

import difflib
import os
from dataclasses import dataclass
from pathlib import Path

from gmpipe.formats.catalogue import catalogue
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.files import PathLike, checksum


@dataclass(frozen=True)
class Located:
    name: str
    path: Path
    member: str | None = None
    activity: str | None = None
    activity_file: Path | None = None
    join_on: str | None = None

    def described(self) -> dict[str, str | None]:
        return {"name": self.name, "sha256": checksum(self.path) if self.path.is_file() else None}


def local_file(text: str) -> tuple[Path, str | None] | None:
    """The path, and the member after a colon."""
    if os.path.exists(text):
        return Path(text), None
    for cut in reversed([i for i, character in enumerate(text[:4096]) if character == ":"]):
        if cut > 1 and os.path.exists(text[:cut]):
            return Path(text[:cut]), text[cut + 1 :]
    return None


def is_url(text: str) -> bool:
    return text.lower().startswith(("http://", "https://"))


def is_remote(text: str) -> bool:
    return is_url(text) or text.lower() in catalogue()


def is_local(text: str) -> bool:
    """A file comes before a catalogue set of the same name; a folder, such as an earlier run's, does not."""
    found = local_file(text)
    return found is not None and not (found[0].is_dir() and is_remote(text))


def not_found(text: str) -> InputError:
    close = difflib.get_close_matches(text[:100].lower(), catalogue(), n=1, cutoff=0.75)
    return InputError(f"{text}: no such file" + (f" or data set; did you mean {close[0]!r}?" if close else ""))


def locate(given: PathLike, sha256: str | None = None) -> Located:
    text = os.fspath(given)
    if is_local(text) and (found := local_file(text)):
        return Located(text, *found)
    if not is_remote(text):
        raise not_found(text)
    from gmpipe.formats.download import download

    path, *labels = download(text, sha256)
    if (entry := catalogue().get(text.lower())) is None:
        return Located(text, path)
    return Located(entry.name, path, entry.member, entry.activity, labels[0] if labels else None, entry.join_on)
