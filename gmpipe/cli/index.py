import os
from typing import Any

import click

from gmpipe.cli.shared import as_files, flags, output, summarised
from gmpipe.indexing.options import IndexOptions
from gmpipe.runtime.progress import counted, log


@click.command("index", epilog="Example: gmpipe index graphs.parquet -o compounds.index")
@click.argument("graphs", nargs=-1, required=True)
@output(text="The index to write.")
@click.option("--append", is_flag=True, help="Add the compounds to the index that is there.")
@flags(IndexOptions)
@summarised
def command(graphs: tuple[str, ...], output: str, append: bool, **options: Any) -> dict[str, Any]:
    """Builds a substructure index. GRAPHS is a graphs table or any input of parse."""
    from gmpipe import Index, index

    if append:
        built = Index(output)
        built.append(as_files(graphs), **options)
    else:
        built = index(as_files(graphs), **options)
    built.save(output)
    log.info("%s indexed", counted(len(built), "graph"))
    return {"graphs": len(built), "method": built.method, "bytes": os.path.getsize(output)}
