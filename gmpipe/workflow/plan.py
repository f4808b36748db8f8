"""What a config asks for: the files to make, and each rule's inputs and options.

Paths are relative to the folder of results, and are made only of safe characters. A user's own paths and values reach
a command only as quoted parameters.
"""

import os
import sysconfig
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gmpipe.analysis.options import FeatureOptions, FindingOptions
from gmpipe.formats.catalogue import catalogue
from gmpipe.formats.locate import is_local, is_remote, is_url, local_file, not_found
from gmpipe.formats.options import ParseOptions
from gmpipe.indexing.options import IndexOptions, SearchOptions
from gmpipe.mining.options import BoundedOptions, MiningOptions, SupportOptions
from gmpipe.mining.support import AUTO, read_support
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.files import slug
from gmpipe.runtime.machine import cores
from gmpipe.workflow.config import as_flags, check_options, check_schema

MINING_KINDS = (BoundedOptions, SupportOptions, MiningOptions)
NOT_MINING_KEYS = ("support", "algorithm", "multisets", "sort")

_TAKEN_NAMES = ("logs", "benchmarks", "tables", "report.html", "config.yaml")
_PACKED = (".gz", ".bz2", ".xz", ".z", ".zip")


def pin_environment() -> None:
    """Jobs run in the folder of results, so the folders that the environment names must not be relative. They call
    the `gmpipe` that is installed beside this Python, even if its environment is not activated."""
    if not os.environ.get("PATH", "").startswith(scripts := sysconfig.get_path("scripts") + os.pathsep):
        os.environ["PATH"] = scripts + os.environ.get("PATH", os.defpath)
    for name in ("GMPIPE_MIRROR", "GMPIPE_CACHE"):
        if (value := os.environ.get(name)) and not is_url(value) and not value.startswith("file:"):
            os.environ[name] = os.path.abspath(os.path.expanduser(value))


def _absolute(source: str) -> str:
    if not is_local(source) and is_remote(source):
        return source
    if (found := local_file(os.path.expanduser(source))) is None:
        raise not_found(source)
    return os.path.abspath(found[0]) + (f":{found[1]}" if found[1] else "")


def _files(source: str) -> list[str]:
    if (found := local_file(source)) is None or not os.path.isabs(source):
        return []
    return sorted(str(file) for file in found[0].rglob("*") if file.is_file()) if found[0].is_dir() else [str(found[0])]


def _watched(files: list[str]) -> list[str]:
    """Snakemake takes braces in the name of an input for a wildcard, so such a file is watched through `_stamps`."""
    return [file for file in files if not set(file) & set("{}")]


def _stamps(files: list[str]) -> list[int]:
    return [os.stat(file).st_mtime_ns for file in files if not _watched([file])]


def _default_name(source: str) -> str:
    name = Path(source.rpartition(":")[2])
    return (name.with_suffix("") if name.suffix.lower() in _PACKED else name).stem


@dataclass(frozen=True)
class DataSet:
    name: str
    sources: list[str]
    options: dict[str, Any]
    supports: dict[str, str]  # by the name of its folder

    @classmethod
    def of(cls, entry: str | Mapping[str, Any], supports: list[Any]) -> "DataSet":
        options: dict[str, Any] = {"input": entry} if isinstance(entry, str) else dict(entry)
        given = options.pop("input")
        sources = [_absolute(source) for source in ([given] if isinstance(given, str) else given)]
        name, own = slug(options.pop("name", None) or _default_name(sources[0])), options.pop("supports", supports)
        check_options(options, f"data set {name}", [ParseOptions])
        if options.get("activity_file"):
            options["activity_file"] = _absolute(options["activity_file"])
        for support in own:
            read_support(support)
        folders = {f"support-{slug(str(support))}": str(support) for support in own}
        return cls(f"{name}-set" if name.lower() in _TAKEN_NAMES else name, sources, options, folders)

    @property
    def remote(self) -> list[str]:
        return [source for source in self.sources if not os.path.isabs(source)]

    @property
    def files(self) -> list[str]:
        return [file for source in (*self.sources, self.options.get("activity_file") or "") for file in _files(source)]

    @property
    def has_activity(self) -> bool:
        entries = [catalogue().get(source.lower()) for source in self.remote]
        own = self.options.get("activity") or self.options.get("activity_file")
        return bool(own or any(entry and entry.activity for entry in entries))

    def entry(self) -> dict[str, Any]:
        return {"name": self.name, "input": self.sources, "supports": list(self.supports.values()), **self.options}


class Plan:
    """A method that takes `wildcards` is an input or a parameter of a rule."""

    def __init__(self, config: Mapping[str, Any]) -> None:
        check_schema(config, "config.schema.yaml")
        pin_environment()
        self._config = dict(config)
        self.out, self.shards = os.path.abspath(os.path.expanduser(config["out"])), config["shards"]
        self.threads = cores(config["threads"])
        self._algorithms = list(dict.fromkeys(config["algorithms"]))
        self._queries = config["queries"] and _absolute(config["queries"])
        self._sets: dict[str, DataSet] = {}
        for one in (DataSet.of(entry, config["supports"]) for entry in config["datasets"]):
            if one.name.lower() in map(str.lower, self._sets):
                raise InputError(f"config: two data sets are called {one.name}; give each its own `name`")
            self._sets[one.name] = one
        self._check()
        self.wildcard_constraints = dict.fromkeys(("dataset", "algorithm"), "[^/]+")
        self.wildcard_constraints |= {"support": "support-[^/]+", "shard": r"\d+", "shards": r"\d+"}

    def _check(self) -> None:
        mining = self._config["mining"]
        check_options(mining, "mining", MINING_KINDS, NOT_MINING_KEYS)
        for algorithm in self._algorithms:
            MiningOptions(algorithm=algorithm)
        kinds = {"findings": FindingOptions, "index": IndexOptions, "search": SearchOptions, "features": FeatureOptions}
        for section, kind in kinds.items():
            check_options(self._section(section), section, [kind])

    def _section(self, name: str) -> dict[str, Any]:
        return self._config[name] if isinstance(self._config[name], dict) else {}

    def settled(self) -> dict[str, Any]:
        """The config with every path made absolute."""
        datasets = [one.entry() for one in self._sets.values()]
        return {**self._config, "out": self.out, "datasets": datasets, "queries": self._queries}

    def _runs(self, one: DataSet) -> list[str]:
        return [f"{one.name}/{support}/{algorithm}" for support in one.supports for algorithm in self._algorithms]

    def reported_tables(self) -> list[str]:
        tables = []
        for one in self._sets.values():
            tables += [f"{one.name}/graphs", f"{one.name}/graphs.rejects"]
            tables += [f"{one.name}/{support}/multisets" for support in one.supports]
            kinds = ("patterns", "enrichment", "findings") if one.has_activity else ("patterns",)
            tables += [f"{run}/{kind}" for run in self._runs(one) for kind in kinds]
        return [f"{table}.parquet" for table in tables]

    def targets(self) -> list[str]:
        targets = ["report.html", *self.reported_tables()]
        for one in self._sets.values():
            targets += [f"{one.name}/graphs.index", *[f"{one.name}/hits.parquet"] * bool(self._queries)]
            if self._config["features"] not in (None, False):
                targets += [f"{run}/features.parquet" for run in self._runs(one)]
        return targets

    def parts(self, stem: str, suffix: str = "") -> list[str]:
        return [f"{stem}-{shard}-of-{self.shards}{suffix}" for shard in range(1, self.shards + 1)]

    def options(self, section: str) -> Any:
        return lambda wildcards: as_flags(self._section(section))

    def download_arguments(self, wildcards: Any) -> list[str]:
        one = self._sets[wildcards.dataset]
        return [*one.remote, *as_flags({"sha256": one.options.get("sha256")})]

    def sources(self, wildcards: Any) -> list[str]:
        return self._sets[wildcards.dataset].sources

    def source_files(self, wildcards: Any) -> list[str]:
        one = self._sets[wildcards.dataset]
        return _watched(one.files) + [f"{one.name}/downloads.txt"] * bool(one.remote)

    def source_stamps(self, wildcards: Any) -> list[int]:
        return _stamps(self._sets[wildcards.dataset].files)

    def queries(self, wildcards: Any) -> str:
        return self._queries

    def query_files(self, wildcards: Any) -> list[str]:
        return _watched(_files(self._queries))

    def query_stamps(self, wildcards: Any) -> list[int]:
        return _stamps(_files(self._queries))

    def parse_options(self, wildcards: Any) -> list[str]:
        return as_flags(self._sets[wildcards.dataset].options)

    def _support(self, wildcards: Any) -> str:
        return self._sets[wildcards.dataset].supports[wildcards.support]

    def multisets_options(self, wildcards: Any) -> list[str]:
        return as_flags({"support": self._support(wildcards), "rounding": self._config["mining"].get("rounding")})

    def guiding_multisets(self, wildcards: Any) -> list[str]:
        """UGM takes the multisets stage's table, unless its own threshold may be another."""
        own_threshold = self._support(wildcards) == AUTO or any(map(self._config["mining"].get, ("within", "hold_out")))
        guided = wildcards.algorithm == "ugm" and not own_threshold and self.shards == 1
        return [f"{wildcards.dataset}/{wildcards.support}/multisets.parquet"] * guided

    def mine_options(self, wildcards: Any) -> list[str]:
        multisets = next(iter(self.guiding_multisets(wildcards)), None)
        own = {"support": self._support(wildcards), "algorithm": wildcards.algorithm, "multisets": multisets}
        return as_flags(self._config["mining"] | own)
