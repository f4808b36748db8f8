"""The published data sets that can be named in place of a file."""

from dataclasses import dataclass
from functools import cache

from gmpipe.runtime.files import bundled

RDKIT_NCI = "rdkit-nci"


@dataclass(frozen=True)
class RemoteFile:
    path: str  # under a mirror, and in the cache
    urls: tuple[str, ...] = ()
    sha256: str | None = None


@dataclass(frozen=True)
class Entry:
    name: str
    description: str
    credit: str
    file: RemoteFile | None  # None for the set that ships inside RDKit
    member: str | None = None
    activity: str | None = None
    activity_file: RemoteFile | None = None
    join_on: str | None = None

    @property
    def files(self) -> list[RemoteFile]:
        return [file for file in (self.file, self.activity_file) if file]


@cache
def catalogue() -> dict[str, Entry]:
    import yaml

    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    content = yaml.load(bundled("data/catalogue.yaml").read_text(encoding="utf-8"), loader)
    files = {path: RemoteFile(path, tuple(file["urls"]), file.get("sha256")) for path, file in content["files"].items()}
    entries = {}
    for name, entry in content["datasets"].items():
        resolved = {key: files.get(entry.get(key)) for key in ("file", "activity_file")}
        entries[name] = Entry(name, **{**entry, **resolved, "credit": content["credits"][entry["credit"]]})
    return entries
