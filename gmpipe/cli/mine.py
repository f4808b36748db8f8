from typing import Any

import click

from gmpipe.cli.shared import as_files, flags, output, picked, summarised
from gmpipe.mining.options import MiningOptions
from gmpipe.runtime.progress import log


@click.command("mine", epilog="Example: gmpipe mine graphs.parquet --support 10% -o patterns.parquet")
@click.argument("graphs", nargs=-1, required=True)
@output()
@flags(MiningOptions)
@summarised
def command(graphs: tuple[str, ...], output: str, **options: Any) -> dict[str, Any]:
    """Finds the frequent patterns, connected or not. GRAPHS is a graphs table or any input of parse."""
    from gmpipe.mining.mine import pattern_stream, summary

    stream, counters = pattern_stream(as_files(graphs), MiningOptions(**options))
    stream.write(output)
    log.info("%s", summary(stream.info))
    counts = "graphs", "min_count", "max_edges", "max_components", "patterns", "connected", "support_sum", "induced"
    return {**picked(stream.info, *counts), "counters": counters}
