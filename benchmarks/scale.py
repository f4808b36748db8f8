"""The sharded pipeline on made-up libraries: python benchmarks/scale.py [COMPOUNDS...]

The compounds are not real. Each joins two halves, drawn with a seed from the halves that cutting one chain bond of an
AIDS or NCI compound gives. There is a shard for every 100,000. The figures are Snakemake's own for each job.
"""

import csv
import random
import re
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from harness import gmpipe, show
from rdkit import Chem, RDLogger

import gmpipe as package

SHARD_SIZE = 100_000
RUNS = {
    "connected at 5%": ["--support", "5%", "--connected"],
    "two components at 20%": ["--support", "20%", "--max-components", 2],
}


def halves() -> list[str]:
    """SMILES that start at the atom where the bond was cut."""
    rng, chain_bond, found = random.Random(0), Chem.MolFromSmarts("[#6!D1]-!@[#6,#7,#8;!D1]"), []
    for smiles in package.read(["aids", "rdkit-nci"], on_invalid="skip", largest_fragment=True)["smiles"].to_pylist():
        if (mol := Chem.MolFromSmiles(smiles)) and (bonds := mol.GetSubstructMatches(chain_bond)):
            cut = Chem.FragmentOnBonds(
                mol, [mol.GetBondBetweenAtoms(*rng.choice(bonds)).GetIdx()], dummyLabels=[(0, 0)]
            )
            for half in Chem.GetMolFrags(cut, asMols=True, sanitizeFrags=False):
                root = next(atom.GetIdx() for atom in half.GetAtoms() if not atom.GetAtomicNum())
                found.append(Chem.MolToSmiles(half, isomericSmiles=False, rootedAtAtom=root).removeprefix("*"))
    return found


def measure(parts: list[str], count: int, folder: Path) -> list[dict[str, object]]:
    rng, library, out = random.Random(count), folder / f"library{count}.smi", folder / str(count)
    # Ring number 99 bonds the first atoms of the two halves.
    linked = [re.sub(r"^(\[[^]]*]|[A-Za-z])", r"\1%99", part) for part in parts]
    with library.open("w") as file:
        file.writelines(f"{rng.choice(linked)}.{rng.choice(linked)}\n".replace("%99", "-%99", 1) for _ in range(count))
    for options in RUNS.values():
        gmpipe("run", library, "--out", out, "--shards", max(2, count // SHARD_SIZE), *options)
    jobs = defaultdict(list)
    for path in sorted((out / "benchmarks").rglob("*.tsv")):
        stage = path.stem.partition("-")[0].replace("count", "mine")
        if stage == "mine":
            stage = list(RUNS)["support-20pct" in path.parts]
        jobs[stage] += csv.DictReader(path.read_text().splitlines(), delimiter="\t")
    return [
        {"compounds": count, "stage": stage, "jobs": len(own), "job seconds": sum(float(job["s"]) for job in own)}
        | {"most MB": round(max(float(job["max_rss"].replace("NA", "0")) for job in own))}
        for stage, own in jobs.items()
    ]


if __name__ == "__main__":
    RDLogger.DisableLog("rdApp.*")
    pieces = halves()
    with tempfile.TemporaryDirectory() as scratch:
        for size in map(int, sys.argv[1:] or (100_000, 1_000_000)):
            show(f"{size:,} compounds", measure(pieces, size, Path(scratch)))
