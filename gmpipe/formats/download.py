"""Fetches files into a cache that runs share. A file gets its name there only once it has passed its checks."""

import hashlib
import os
import shutil
import time
from pathlib import Path
from urllib.parse import quote, urlsplit
from urllib.request import url2pathname

from gmpipe.formats.catalogue import RemoteFile, catalogue
from gmpipe.formats.detect import is_web_page
from gmpipe.formats.locate import is_url
from gmpipe.runtime.errors import InputError, suggest
from gmpipe.runtime.files import checksum, whole_file
from gmpipe.runtime.progress import log, progress

ATTEMPTS = 3
TIMEOUT_SECONDS = (10.0, 30.0)  # to connect, and between two pieces
FIRST_PAUSE_SECONDS = 0.5

_LOOPBACK = ("localhost", "127.0.0.1", "::1")


class _Failure(Exception):
    def __init__(self, reason: str, passing: bool = False) -> None:
        super().__init__(reason)
        self.passing = passing  # whether another attempt may do better


def cache_folder() -> Path:
    import platformdirs

    return Path(os.environ.get("GMPIPE_CACHE") or platformdirs.user_cache_dir("gmpipe"))


def _is_offline() -> bool:
    return os.environ.get("GMPIPE_OFFLINE", "").lower() not in ("", "0", "false", "no")


def _get(url: str, target: Path) -> None:
    import requests

    try:
        with requests.get(
            url, stream=True, timeout=TIMEOUT_SECONDS, headers={"Accept-Encoding": "identity"}
        ) as response:
            if (status := response.status_code) != 200:
                raise _Failure(f"the server answered {status} {response.reason}", status >= 500 or status in (408, 429))
            length = response.headers.get("Content-Length", "")
            total = int(length) // 1000 if length.isdecimal() else None
            with target.open("wb") as file, progress(f"Downloading {url.rpartition('/')[2]}", "kB", total) as update:
                for piece in response.iter_content(2**16):
                    file.write(piece)
                    update(file.tell() // 1000)
    except requests.Timeout:
        raise _Failure("the server did not answer in time", True) from None
    except requests.exceptions.ChunkedEncodingError:
        raise _Failure("the connection was cut", True) from None
    except requests.exceptions.SSLError:
        raise _Failure("the server's certificate was not accepted") from None
    except requests.ConnectionError:
        raise _Failure("no connection", True) from None
    except requests.RequestException as error:
        raise _Failure(str(error)) from None


def _check(path: Path, sha256: str | None) -> None:
    with path.open("rb") as file:
        head = file.read(1024)
    if not head or is_web_page(head.decode("utf-8-sig", "replace")):
        raise _Failure("it gave a web page instead of the data" if head else "it gave an empty file")
    if sha256 and (found := checksum(path)) != sha256.lower():
        raise _Failure(f"its checksum is {found}, not {sha256}")


def _transfer(address: str, target: Path, sha256: str | None) -> None:
    for attempt in range(1, ATTEMPTS + 1):
        try:
            with whole_file(target) as draft:
                if is_url(address):
                    _get(address, draft)
                elif os.path.isfile(address):
                    shutil.copyfile(address, draft)
                else:
                    raise _Failure("no such file")
                _check(draft, sha256)
            return
        except _Failure as failure:
            if not failure.passing or attempt == ATTEMPTS:
                raise
            log.info("%s: %s; trying again", address, failure)
            time.sleep(FIRST_PAUSE_SECONDS * 2 ** (attempt - 1))


def _fetch(file: RemoteFile, addresses: list[str]) -> Path:
    target = cache_folder() / file.path
    if target.is_file() and file.sha256 in (None, checksum(target)):
        return target
    failures = []
    for address in addresses:
        try:
            _transfer(address, target, file.sha256)
            return target
        except _Failure as failure:
            failures.append(f"{address}: {failure}")
    if _is_offline() and not set(file.urls) <= set(addresses):
        failures.append("GMPIPE_OFFLINE is set")
    raise InputError(
        f"cannot get {target.name} ({'; '.join(failures)}). Download {file.urls[0]} yourself and give its path "
        f"as the input, or set GMPIPE_MIRROR to a folder or URL that has {file.path}"
    )


def _mirrored(path: str) -> list[str]:
    mirror = os.environ.get("GMPIPE_MIRROR", "")
    if is_url(mirror):
        return [f"{mirror.rstrip('/')}/{quote(path)}"]
    folder = url2pathname(urlsplit(mirror).path) if mirror.startswith("file:") else os.path.expanduser(mirror)
    return [os.path.join(folder, path)] if mirror else []


def fetch(file: RemoteFile) -> Path:
    return _fetch(file, [*_mirrored(file.path), *(() if _is_offline() else file.urls)])


def fetch_url(url: str, sha256: str | None = None) -> Path:
    """A user's own address. The server has no say in the name that the file gets."""
    file = RemoteFile(f"url/{hashlib.sha256(url.encode()).hexdigest()[:32]}", (url,), sha256 and sha256.lower())
    try:
        local = urlsplit(url).hostname in _LOOPBACK
    except ValueError:
        raise InputError(f"{url} is not a valid URL") from None
    return _fetch(file, [url] if local or not _is_offline() else _mirrored(file.path))


def download(name: str, sha256: str | None = None) -> list[Path]:
    """Fetches a catalogue set's files, or a URL, unless the cache has them. Returns their paths."""
    if is_url(name):
        return [fetch_url(name, sha256)]
    if (entry := catalogue().get(name.lower())) is None:
        raise InputError(f"the catalogue has no set {name!r}: {suggest(name, catalogue())}")
    if entry.file is None:
        from rdkit import RDConfig

        return [Path(RDConfig.RDDataDir) / "NCI" / "first_5K.smi"]
    return [fetch(file) for file in entry.files]
