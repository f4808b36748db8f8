"""A page of common subgraphs, each marked in the sample and in the target."""

import pyarrow as pa

from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.notation import read_code
from gmpipe.report.pictures import Gallery
from gmpipe.report.rendering import render
from gmpipe.runtime.files import PathLike, write_text

MAX_ROWS = 100


def write_common_page(table: pa.Table, pair: tuple[Dataset, Dataset], path: PathLike) -> None:
    gallery, rows = Gallery(), table.slice(0, MAX_ROWS).to_pylist()
    for row in rows:
        row["picture"] = gallery.pattern(row["code"], pair[0].scheme is not None)
        for side, dataset in zip(("sample", "target"), pair):
            graph, place = dataset.graph(0), row[f"{side}_vertices"]
            if graph.vertex_ids and not dataset.scheme:
                place = [graph.vertex_ids.index(vertex) for vertex in place]
            smiles = dataset.texts("smiles")[0].as_py()
            row[side] = gallery.compound(graph, smiles, dataset.scheme, read_code(row["code"]), place)
    write_text(
        path, render("common.html", rows=rows, total=len(table), names=[one.name for one in pair], gallery=gallery)
    )
