from typing import Any

import click

from gmpipe.cli.shared import as_files, deliver, flags, output, picked, summarised
from gmpipe.mining.options import SupportOptions
from gmpipe.runtime.progress import counted, log


@click.command("multisets", epilog="Example: gmpipe multisets graphs.parquet --support 10% -o multisets.parquet")
@click.argument("graphs", nargs=-1, required=True)
@output()
@flags(SupportOptions)
@summarised
def command(graphs: tuple[str, ...], output: str, **options: Any) -> dict[str, Any]:
    """Finds the maximal frequent multisets of edge descriptors. GRAPHS is a graphs table or any input of parse."""
    from gmpipe import info_of, multisets

    table = multisets(as_files(graphs), **options)
    deliver(table, output)
    log.info(
        "%s in at least %s", counted(len(table), "maximal multiset"), counted(info_of(table)["min_count"], "graph")
    )
    return {**picked(info_of(table), "graphs", "min_count"), "multisets": len(table)}
