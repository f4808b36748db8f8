"""The default index against RDKit's SubstructLibrary, on the AIDS set: python benchmarks/search.py [QUERIES]

One thread each. Both are given the same SMARTS as text and return every hit, and the hits are compared. Both builds
start from compounds that are parsed already.
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from harness import gmpipe, require, show
from rdkit import Chem, RDLogger
from rdkit.Chem import rdSubstructLibrary

import gmpipe as package
from gmpipe.experiments.queries import cut_queries
from gmpipe.graphs.graph_set import GraphSet

SETS = {f"Q{edges}": (edges, 1) for edges in range(4, 25, 4)} | {"2 x 3 bonds": (3, 2), "3 x 3 bonds": (3, 3)}


def main(count: int) -> None:
    RDLogger.DisableLog("rdApp.*")
    table = package.read("aids", on_invalid="skip")
    mols = [Chem.MolFromSmiles(smiles) for smiles in table["smiles"].to_pylist()]
    # A dative bond is single to us, and to RDKit is not.
    dative = [row for row, mol in enumerate(mols) if mol.HasSubstructMatch(Chem.MolFromSmarts("*->*"))]

    start = time.perf_counter()
    library = rdSubstructLibrary.SubstructLibrary(rdSubstructLibrary.MolHolder(), rdSubstructLibrary.PatternHolder())
    for mol in mols:
        library.AddMol(mol)
    middle = time.perf_counter()
    index = package.index(table, threads=1)
    index.search(["CC", "CN"], threads=1)  # readies every compound for the matcher
    theirs, ours = middle - start, time.perf_counter() - middle
    with tempfile.TemporaryDirectory() as folder:
        index.save(path := Path(folder, "index"))
        shell = min(
            gmpipe("search", path, "c1ccccc1C(=O)N", "-o", Path(folder, "hits.parquet")).seconds for _ in range(5)
        )
        size = path.stat().st_size // len(table)
    show(
        "Building",
        [{"gmpipe s": ours, "RDKit s": theirs, "bytes a compound": size, "one query from the shell s": shell}],
    )

    rows, graphs = [], GraphSet.from_table(table)
    for name, (edges, components) in SETS.items():
        queries = cut_queries(graphs, edges, count if components == 1 else count // 4, components, seed=edges)
        start = time.perf_counter()
        expected = [library.GetMatches(Chem.MolFromSmarts(query), numThreads=1, maxResults=-1) for query in queries]
        middle = time.perf_counter()
        hits = index.search(queries, threads=1)
        theirs, ours = middle - start, time.perf_counter() - middle
        numbers, ids = hits["query"].to_numpy(), hits["graph_id"].to_numpy()
        for number, own in enumerate(expected):
            require(
                np.isin(np.setxor1d(list(own), ids[numbers == number]), dative).all(),
                f"other hits for {queries[number]}",
            )
        times = {
            "gmpipe ms": 1000 * ours / len(queries),
            "RDKit ms": 1000 * theirs / len(queries),
            "speed-up": theirs / ours,
        }
        rows.append(
            {
                "queries": name,
                "hits a query": len(hits) / len(queries),
                "candidates a hit": package.info_of(hits)["candidates"] / len(hits),
                **times,
            }
        )
    show("Searching", rows)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 100)
