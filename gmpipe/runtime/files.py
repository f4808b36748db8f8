"""Files that appear whole or not at all, and the files that ship with the package."""

import glob
import hashlib
import os
import pickle
import re
import tempfile
import time
import unicodedata
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from gmpipe.runtime.errors import InputError

PathLike = str | os.PathLike[str]

_ABANDONED_SECONDS = 3600


class Verbatim(os.PathLike[str]):
    """Marks text as a path, without tidying it as `Path` does: it may be a URL."""

    def __init__(self, text: str) -> None:
        self._text = text

    def __fspath__(self) -> str:
        return self._text

    __str__ = __fspath__


@contextmanager
def whole_file(path: PathLike) -> Iterator[Path]:
    """Yields a path to write to, which takes the name `path` only if the block ends well."""
    final = Path(path)
    prefix = f".{final.name[:100]}."
    draft = final.with_name(f"{prefix}{uuid.uuid4().hex[:8]}.partial")
    try:
        final.parent.mkdir(parents=True, exist_ok=True)
        for old in final.parent.glob(glob.escape(prefix) + "*.partial"):
            with suppress(OSError):
                if time.time() - old.stat().st_mtime > _ABANDONED_SECONDS:
                    old.unlink()
        draft.touch()
        yield draft
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        draft.replace(final)
    except OSError as error:
        raise InputError(f"cannot write {final}: {os.strerror(error.errno) if error.errno else error}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


class Spool:
    """Objects that wait, in a nameless temporary file once they are many, to be read back in order."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(2**23)  # noqa: SIM115

    def add(self, item: Any) -> None:
        try:
            pickle.dump(item, self._file)
        except OSError as error:
            raise InputError(f"cannot write to {tempfile.gettempdir()}: {error.strerror}; see TMPDIR") from None

    def __iter__(self) -> Iterator[Any]:
        end = self._file.seek(0, 2)
        self._file.seek(0)
        while self._file.tell() < end:
            yield pickle.load(self._file)

    def close(self) -> None:
        self._file.close()


def write_text(path: PathLike, text: str) -> None:
    with whole_file(path) as draft:
        draft.write_text(text, encoding="utf-8", errors="replace")


def is_file(path: PathLike) -> bool:
    """False, and no error, for text that cannot be a path, such as a long SMILES."""
    return os.path.isfile(path)


def slug(text: str) -> str:
    """Any text, as a name that is safe in a path, a rule and a link."""
    plain = unicodedata.normalize("NFKD", text.replace("%", "pct")).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9._]+", "-", plain)[:60].strip("-.") or "set"


def checksum(path: PathLike) -> str:
    with open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def bundled(name: str) -> Path:
    """The Snakefile, or something under rules/, config/ or data/: inside a wheel, or at the top of a checkout."""
    package = Path(__file__).resolve().parents[1]
    return (package / "bundled" if (package / "bundled").is_dir() else package.parent) / name
