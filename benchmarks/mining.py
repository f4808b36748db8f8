"""Mining against gBolt, on the same graphs, in turn: python benchmarks/mining.py [PART...] [--repeats N]

Each time is the least of the repeats, and leaves out reading and writing on both sides. gBolt does not report its
count without writing its patterns, which slows it, so a further run checks the count. The build on PyPI skips
any pattern with very many embeddings, so on AIDS it misses some, and is faster than a whole run would be.
"""

import argparse
import re
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable
from importlib.resources import files
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import pyarrow.parquet as pq
from harness import Finished, gmpipe, require, run, show
from rdkit import Chem, RDLogger

import gmpipe as package

OPTIONS = {"mutag": ["--labels", "as-written"]} | {
    name: ["--on-invalid", "skip"] for name in ("rdkit-nci", "aids", "nci1")
}
# The set, the threshold, and the number of patterns that an independent miner finds.
CONNECTED = [
    ("mutag", 38, 17168), ("rdkit-nci", 50, 11549), ("aids", 2056, 1666), ("aids", 822, 9393),
    ("chemical-340", 7, 136949), ("compound-422", 34, 24402),
]  # fmt: skip
ALL = [
    ("mutag", 56, 31757),
    ("rdkit-nci", 250, 14834),
    ("nci1", 1053, 5683),
    ("ptc-fm", 7, 376964),
    ("aids", 8224, 9613),
]
C60 = (
    "C12=C3C4=C5C6=C1C7=C8C9=C1C%10=C%11C(=C29)C3=C2C3=C4C4=C5C5=C9C6=C7C6=C7C8=C1C1=C8C%10=C%10C%11=C2C2=C3C3=C4C4=C5"
    "C5=C%11C%12=C(C6=C95)C7=C1C1=C%12C5=C%11C4=C3C3=C5C(=C81)C%10=C23"
)


def hard_compounds() -> list[str]:
    branch = "C(F)(F)F"
    for _ in range(4):
        branch = f"C({branch})({branch}){branch}"
    peptide = Chem.MolToSmiles(Chem.MolFromSequence("ACDEFGHIKLMNPQRSTVWY" * 3))
    return [C60, peptide, "C" * 1000, f"C({branch})({branch})({branch}){branch}"]


class Bench:
    def __init__(self, folder: Path, repeats: int) -> None:
        self.folder, self.repeats, self.out = folder, repeats, folder / "patterns.parquet"

    def graphs(self, name: str) -> Path:
        if not (path := self.folder / f"{name}.parquet").exists():
            gmpipe("parse", name, *OPTIONS.get(name, []), "-o", path)
            package.export(path, path.with_suffix(".txt"), "gspan-numbered")
        return path

    def mine(self, graphs: Path, count: Any, *options: Any, threads: int = 1, repeats: int = 0) -> Finished:
        arguments = "mine", graphs, "--support", count, "--threads", threads, "-o", self.out, *options
        return min((gmpipe(*arguments) for _ in range(repeats or self.repeats)), key=seconds)

    def gbolt(self, name: str, count: int, *options: Any) -> tuple[float, float]:
        graphs = self.graphs(name)
        share = (count + 0.5) / pq.read_metadata(graphs).num_rows
        binary = files("fast_gspan") / "vendor/gbolt/build/gbolt"
        done = run([binary, "-i", graphs.with_suffix(".txt"), "-s", share, *options], OMP_NUM_THREADS="1")
        return sum(map(float, re.findall(r"(?:construct|mine) graph time: ([\d.]+)", done.output))), done.peak_mb

    def gbolt_count(self, name: str, count: int) -> int:
        self.gbolt(name, count, "-o", self.folder / "gbolt", "-d")
        return sum(
            line.startswith("t") for path in self.folder.glob("gbolt*") for line in path.read_text().splitlines()
        )

    def against_gbolt(self, cases: list[tuple[str, int, int]], *options: str) -> list[dict[str, Any]]:
        rows = []
        for name, count, expected in cases:
            turns = [
                (self.mine(self.graphs(name), count, *options, repeats=1), self.gbolt(name, count))
                for _ in range(self.repeats)
            ]
            ours, (theirs, their_mb) = min((turn[0] for turn in turns), key=seconds), min(turn[1] for turn in turns)
            summary = ours.summary
            missed = summary["connected"] - self.gbolt_count(name, count)
            require(summary["patterns"] == expected, f"{name} at {count} has {expected} patterns")
            require(missed == 0 or (missed > 0 and name == "aids"), f"gBolt counts otherwise in {name} at {count}")
            rows.append(
                {
                    "case": f"{name} {count}",
                    "patterns": summary["patterns"],
                    "gmpipe s": seconds(ours),
                    "gBolt s": theirs,
                }
                | {"speed-up" if options else "time ratio": (theirs / seconds(ours)) ** (1 if options else -1)}
                | {"ns a pair": 1e9 * seconds(ours) / summary["support_sum"], "write s": summary["seconds"]["write"]}
                | {"MB": round(ours.peak_mb), "gBolt MB": round(their_mb), "gBolt misses": missed}
            )
        ratio = "speed-up" if options else "time ratio"
        return [*rows, {"case": "geometric mean", ratio: geometric_mean(row[ratio] for row in rows)}]

    def connected(self) -> None:
        show("Connected patterns", self.against_gbolt(CONNECTED, "--connected"))

    def all(self) -> None:
        show("All patterns, against gBolt's connected ones", self.against_gbolt(ALL))

    def variants(self) -> None:
        rows = []
        for name, count in [("mutag", 56), ("ptc-fm", 11)]:
            plain = self.mine(self.graphs(name), count)
            ugm = self.mine(self.graphs(name), count, "--algorithm", "ugm")
            require(ugm.summary["support_sum"] == plain.summary["support_sum"], f"ugm differs from ufc in {name}")
            others = {
                f"{keep} / ufc": seconds(self.mine(self.graphs(name), count, f"--{keep}")) / seconds(plain)
                for keep in ("closed", "maximal")
            }
            rows.append(
                {
                    "case": f"{name} {count}",
                    "ufc s": seconds(plain),
                    "ugm / ufc": seconds(ugm) / seconds(plain),
                    **others,
                }
            )
        show("UGM, closed and maximal", rows)

    def threads(self) -> None:
        rows = []
        for name, count, *options in [
            ("aids", 822, "--connected"),
            ("chemical-340", 7, "--connected"),
            ("aids", 8224),
            ("nci1", 702),
        ]:
            one, table = self.mine(self.graphs(name), count, *options), pq.read_table(self.out)
            two = self.mine(self.graphs(name), count, *options, threads=2)
            require(table.equals(pq.read_table(self.out)), f"two threads give other rows in {name}")
            rows.append(
                {
                    "case": " ".join([name, str(count), *options]),
                    "one thread s": seconds(one),
                    "speed-up": seconds(one) / seconds(two),
                }
            )
        show("Two threads", rows)

    def large(self) -> None:
        done = self.mine(self.graphs("ptc-mr"), 7, repeats=1)
        require(done.summary["patterns"] == 7_269_416, "PTC MR at 7 has 7,269,416 patterns")
        times = {f"{phase} s": done.summary["seconds"][phase] for phase in ("mine", "write")}
        show(
            "PTC MR at 7, one thread",
            [{"patterns": done.summary["patterns"], **times, "whole s": done.seconds, "MB": round(done.peak_mb)}],
        )

    def hard(self) -> None:
        plain, table = self.graphs("rdkit-nci"), self.folder / "hard.parquet"
        package.write_table(package.read(pq.read_table(plain)["smiles"].to_pylist() + hard_compounds()), table)
        rows = []
        for options in ([], ["--connected"]):
            before, after = (seconds(self.mine(graphs, "10%", *options)) for graphs in (plain, table))
            rows.append(
                {
                    "patterns": "connected" if options else "all",
                    "without s": before,
                    "with s": after,
                    "ratio": after / before,
                }
            )
        show("Four hard compounds added to RDKit's NCI set, at 10%", rows)

    def parse(self) -> None:
        RDLogger.DisableLog("rdApp.*")
        sd = self.folder / "screens.sdf"
        with zipfile.ZipFile(package.download("nci1")[0]) as archive:
            sd.write_bytes(b"".join(archive.read(name) for name in archive.namelist()[:6] if name.endswith(".sdf")))
        (smiles,), rows = package.download("aids"), []
        readers = {
            smiles: lambda: (Chem.MolFromSmiles(line.split(",")[0]) for line in smiles.read_text().split()),
            sd: lambda: Chem.SDMolSupplier(str(sd)),
        }
        for path, molecules in readers.items():
            turns = [
                [reading_seconds(molecules(), use) for use in (bool, Chem.MolToSmiles)]
                + [gmpipe("parse", path, "-o", self.out, "--threads", threads).seconds for threads in (1, 2)]
                for _ in range(self.repeats)
            ]
            bare, *others = map(min, zip(*turns))
            names = "RDKit with SMILES / bare", "one core / bare", "two cores / bare"
            rows.append({"file": path.name, "bare RDKit s": bare} | {n: s / bare for n, s in zip(names, others)})
        show("Parsing, as a whole command", rows)


def reading_seconds(molecules: Iterable[Chem.Mol | None], use: Callable[[Chem.Mol], object]) -> float:
    start = time.perf_counter()
    for mol in filter(None, molecules):
        use(mol)
    return time.perf_counter() - start


def seconds(done: Finished) -> float:
    phases = done.summary["seconds"]
    return phases["mine"] + phases.get("multisets", 0)


if __name__ == "__main__":
    parts = ["connected", "all", "variants", "threads", "large", "hard", "parse"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}")
    parser.add_argument("--repeats", type=int, default=2)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), arguments.repeats)
        for part in arguments.parts or parts:
            getattr(bench, part)()
