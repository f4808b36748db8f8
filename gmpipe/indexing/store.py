"""An index on disk: an uncompressed zip of `index.json` and NumPy arrays, each under the archive's checksum."""

import json
import os
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from gmpipe.graphs.labels import Scheme
from gmpipe.indexing.options import METHODS
from gmpipe.indexing.segment import Segment
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.files import PathLike, whole_file

FORMAT_VERSION = 1
_HEADER = "index.json"


def write_index(path: PathLike, header: dict[str, Any], segments: Iterable[Segment]) -> None:
    headers: list[dict[str, Any]] = []
    with whole_file(path) as draft, zipfile.ZipFile(draft, "w") as archive:
        for segment in segments:
            for name, array in segment.arrays.items():
                with archive.open(zipfile.ZipInfo(f"{len(headers)}/{name}.npy"), "w", force_zip64=True) as member:
                    np.lib.format.write_array(member, array, allow_pickle=False)
            headers.append({**segment.header, "arrays": list(segment.arrays)})
        whole = {**header, "table": "index", "format_version": FORMAT_VERSION, "segments": headers}
        archive.writestr(zipfile.ZipInfo(_HEADER), json.dumps(whole))


class StoredIndex:
    """Keeps the file open, so that it reads one index throughout even if the name is given to another."""

    def __init__(self, path: PathLike) -> None:
        self._path = path
        if not os.path.isfile(path):
            raise InputError(f"{path}: no such index; make one with gmpipe index")
        with self._guarded():
            self._archive = zipfile.ZipFile(path)
            self.header = json.loads(self._archive.read(_HEADER))
            version, method = self.header["format_version"], self.header["method"]
            newer = version > FORMAT_VERSION or method not in METHODS
        if newer:
            raise InputError(
                f"{path} is an index of format version {version} and method {method}: it needs a newer gmpipe"
            )

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # a damaged archive can make zipfile and NumPy raise nearly anything
            raise InputError(
                f"{self._path} is not a gmpipe index, or is damaged ({error}); make it with gmpipe index"
            ) from None

    def segment(self, number: int) -> Segment:
        header, arrays = self.header["segments"][number], {}
        with self._guarded():
            for name in header["arrays"]:
                with self._archive.open(f"{number}/{name}.npy") as member:
                    arrays[name] = np.lib.format.read_array(member, allow_pickle=False)
                    if member.read():  # reading to the end is what tests the checksum
                        raise ValueError(f"{name} is too long")
        return Segment(header, arrays, self.header["method"], Scheme.from_info(self.header))
