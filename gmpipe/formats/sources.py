"""Opens a user's file: unpacks it, whatever its name says, and decodes its text."""

import bz2
import codecs
import gzip
import io
import lzma
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path, PurePosixPath
from typing import IO, Any

from gmpipe.runtime.errors import InputError, suggest
from gmpipe.runtime.progress import log

MAX_LINE_BYTES = 8 * 2**20
MAX_GROWTH = 200
FREE_GROWTH_BYTES = 256 * 2**20
PASSAGE_BYTES = 2**18

_MAX_LAYERS = 4
_HEAD_BYTES = 2**16
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_UNREAD = {
    b"\xd0\xcf\x11\xe0": "an old Excel workbook; save it as .xlsx or CSV",
    b"\x28\xb5\x2f\xfd": "compressed with Zstandard; unpack it first",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it first",
    b"Rar!\x1a": "a RAR archive; unpack it first",
    b"%PDF-": "a PDF document, not a compound file",
}
_DAMAGE = (OSError, EOFError, ValueError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, RuntimeError)


def _as_code_page(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return bytes(error.object[error.start : error.end]).decode("cp1252", "replace"), error.end


codecs.register_error("gmpipe-cp1252", _as_code_page)


@dataclass
class Source:
    """Plain bytes that can be read more than once; or, for a folder or an archive of several files, `members`."""

    name: str
    file: IO[bytes]
    encoding: str | None = None
    members: dict[str, Callable[[], "Source"]] = field(default_factory=dict)

    def head(self) -> bytes:
        self.file.seek(0)
        return self.file.read(_HEAD_BYTES)

    def _codec(self) -> str:
        head = self.head()
        for mark, codec in _MARKS:
            if head.startswith(mark):
                return codec
        for codec, high in (("utf-16-le", head[1:400:2]), ("utf-16-be", head[0:400:2])):
            if high.count(0) > 0.8 * len(high) and head[:400].count(0) == high.count(0):
                return self.encoding or codec
        return self.encoding or "utf-8"

    def sample(self) -> str:
        text = self.head().decode(self._codec(), "gmpipe-cp1252").replace("\ufeff", "")
        return text.replace("\r\n", "\n").replace("\r", "\n")

    def lines(self) -> Iterator[str]:
        """Without their ends."""
        return chain.from_iterable(passage.split("\n") for passage in self.passages())

    def passages(self) -> Iterator[str]:
        """Runs of whole lines, without the last one's end. Bytes that are not UTF-8 are read as code page 1252, which
        Latin-1 is part of."""
        codec = self._codec()
        decoder = codecs.getincrementaldecoder(codec)("gmpipe-cp1252")
        checker = codecs.getincrementaldecoder(codec)("strict")
        newlines = io.IncrementalNewlineDecoder(None, translate=True)
        position, count, rest, clean = 0, 0, "", True
        while True:
            self.file.seek(position)
            data = self.file.read(PASSAGE_BYTES)
            position += len(data)
            try:
                if clean:
                    checker.decode(data)
            except UnicodeError:
                clean = False
                log.warning("%s is not all %s; the rest is read as code page 1252 (see --encoding)", self.name, codec)
            text = newlines.decode(decoder.decode(data, not data), not data)
            text = rest + text.replace("\ufeff", "").replace("\x1a", "")
            passage, end, rest = text.rpartition("\n")
            if max(len(rest), text.find("\n")) > MAX_LINE_BYTES:
                raise InputError(f"{self.name}, line {count + 1}: longer than the limit of {MAX_LINE_BYTES >> 20} MB")
            if end:
                count += passage.count("\n") + 1
                yield passage
            if not data:
                break
        if rest:
            yield rest


class _Bounded:
    """Takes unpacked bytes up to a limit."""

    def __init__(self, file: IO[bytes], limit: int, name: str) -> None:
        self._file, self._left, self._name = file, limit, name

    def write(self, data: bytes) -> int:
        self._left -= len(data)
        if self._left < 0:
            raise growth_error(self._name)
        return self._file.write(data)

    def flush(self) -> None:
        self._file.flush()


def growth_error(name: str) -> InputError:
    return InputError(f"{name} unpacks to more than the limit of {MAX_GROWTH} times its size; unpack it yourself")


def _uncompress(source: IO[bytes], target: Any) -> None:
    import ncompress

    ncompress.decompress(source, target)


_UNPACKERS: dict[bytes, Callable[[Any, Any], None]] = {
    b"\x1f\x8b": lambda source, target: shutil.copyfileobj(gzip.GzipFile(fileobj=source, mode="rb"), target),
    b"BZh": lambda source, target: shutil.copyfileobj(bz2.BZ2File(source), target),
    b"\xfd7zXZ": lambda source, target: shutil.copyfileobj(lzma.LZMAFile(source), target),  # noqa: SIM115
    b"\x1f\x9d": _uncompress,
}


def is_clutter(member: str) -> bool:
    path = PurePosixPath(member.replace("\\", "/"))
    return "__MACOSX" in path.parts or path.name.startswith(".") or path.name.lower() in ("thumbs.db", "desktop.ini")


class _Opener:
    """Unpacks into nameless temporary files, so no name in an archive ever chooses where we write."""

    def __init__(self, stack: ExitStack, encoding: str | None) -> None:
        self._stack, self._encoding = stack, encoding

    def path(self, path: Path, name: str) -> Source:
        try:
            if path.is_dir():
                files = [file for file in sorted(path.rglob("*")) if file.is_file()]
                members = {file.relative_to(path).as_posix(): file for file in files}
                return self._folder(name, members, self.path)
            file: IO[bytes] = self._stack.enter_context(path.open("rb"))
            if not file.seekable():
                pipe = file
                file = self._spooled(lambda target: shutil.copyfileobj(pipe, target), 2**63, name)
        except OSError as error:
            reason = "no such file" if isinstance(error, FileNotFoundError) else error.strerror
            raise InputError(f"{name}: {reason}") from None
        return self._unwrapped(file, name, max(FREE_GROWTH_BYTES, MAX_GROWTH * file.seek(0, io.SEEK_END)), 0)

    def _folder(self, name: str, members: dict[str, Any], open_member: Callable[[Any, str], Source]) -> Source:
        def opener(member: str) -> Callable[[], Source]:
            return lambda: open_member(members[member], f"{name}:{member}")

        return Source(name, io.BytesIO(), members={one: opener(one) for one in members if not is_clutter(one)})

    def _spooled(self, fill: Callable[[Any], object], limit: int, name: str) -> IO[bytes]:
        try:
            file = self._stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
            fill(_Bounded(file, limit, name))
            file.flush()
        except InputError:
            raise
        except _DAMAGE as error:
            raise InputError(f"{name} cannot be unpacked: {error}") from None
        return file

    def _unwrapped(self, file: IO[bytes], name: str, limit: int, depth: int) -> Source:
        source = Source(name, file, self._encoding)
        head = source.head()
        file.seek(0)
        if depth > _MAX_LAYERS:
            raise InputError(f"{name} is packed more than {_MAX_LAYERS} times over")
        for magic, what in _UNREAD.items():
            if head.startswith(magic):
                raise InputError(f"{name} is {what}")
        if head[257:262] == b"ustar":
            raise InputError(f"{name} is a tar archive; unpack it first")
        if unpack := next((one for magic, one in _UNPACKERS.items() if head.startswith(magic)), None):
            return self._unwrapped(
                self._spooled(lambda target: unpack(file, target), limit, name), name, limit, depth + 1
            )
        if not head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return source
        try:
            archive = zipfile.ZipFile(file)
        except _DAMAGE as error:
            raise InputError(f"{name} cannot be unpacked: {error}") from None
        if "xl/workbook.xml" in archive.namelist():
            if sum(entry.file_size for entry in archive.infolist()) > limit:
                raise growth_error(name)
            return source

        def open_member(entry: zipfile.ZipInfo, full_name: str) -> Source:
            member = self._spooled(lambda target: shutil.copyfileobj(archive.open(entry), target), limit, full_name)
            return self._unwrapped(member, full_name, limit, depth + 1)

        return self._folder(name, {e.filename: e for e in archive.infolist() if not e.is_dir()}, open_member)


def choose_member(source: Source, wanted: str) -> Source:
    """By its whole name, or by the end of it."""
    names = [wanted] if wanted in source.members else [name for name in source.members if name.endswith(f"/{wanted}")]
    if len(names) == 1:
        return source.members[names[0]]()
    prefix = wanted.rstrip("/") + "/"
    if inside := {name: opener for name, opener in source.members.items() if name.startswith(prefix)}:
        return Source(f"{source.name}:{wanted}", source.file, members=inside)
    raise InputError(f"{source.name} has no one member {wanted!r}: {suggest(wanted, names or source.members)}")


@contextmanager
def open_source(path: Path, name: str, member: str | None = None, encoding: str | None = None) -> Iterator[Source]:
    with ExitStack() as stack:
        source = _Opener(stack, encoding).path(path, name)
        yield choose_member(source, member) if member else source
