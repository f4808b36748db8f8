from pathlib import Path
from typing import Any

import click

from gmpipe.cli.shared import as_files, deliver, flags, output, picked, summarised
from gmpipe.indexing.options import SearchOptions
from gmpipe.runtime.progress import counted, log


@click.command("search", epilog="Example: gmpipe search compounds.index 'c1ccccc1.C(=O)N' --atoms")
@click.argument("index")
@click.argument("query", required=False)
@click.option("--queries", metavar="FILE", help="Many queries: one a line, an SD file or a patterns table.")
@click.option("--graphs", metavar="FILE", help="Refuse the index unless it was made from this graphs table.")
@output(required=False)
@flags(SearchOptions)
@summarised
def command(
    index: str, query: str | None, queries: str | None, graphs: str | None, output: str | None, **options: Any
) -> dict[str, Any]:
    """Finds the compounds that hold a QUERY: SMILES, SMARTS or a mol file, connected or not.

    If some queries of a list cannot be read, the others still run, and the exit status is 2.
    """
    if (query is None) == (queries is None):
        raise click.UsageError("give either a QUERY or --queries FILE")
    from gmpipe import Index, info_of

    opened = Index(index)
    if graphs:
        opened.check(as_files([graphs]))
    table = opened.search(Path(queries) if queries else query, **options)
    deliver(table, output)
    info = info_of(table)
    log.info("%s among %s", counted(info["hits"], "hit"), counted(len(opened), "graph"))
    return {"graphs": len(opened), **picked(info, "queries", "bad_queries", "candidates", "hits")}
