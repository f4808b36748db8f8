from typing import Any

import click

from gmpipe.cli.shared import as_files, deliver, flags, output, picked, summarised
from gmpipe.formats.options import ParseOptions
from gmpipe.runtime.progress import counted, log


@click.command(
    "enrich", epilog="Example: gmpipe enrich graphs.parquet patterns.parquet --activity toxic -o enrichment.parquet"
)
@click.argument("graphs")
@click.argument("patterns")
@output()
@flags(ParseOptions)
@summarised
def command(graphs: str, patterns: str, output: str, **options: Any) -> dict[str, Any]:
    """Tests each pattern against an activity: Fisher's exact test for two classes, a rank test for numbers."""
    from gmpipe import enrich, info_of

    table = enrich(as_files([graphs]), patterns, **options)
    deliver(table, output)
    info = info_of(table)
    log.info("%s tested on %s: %s", counted(len(table), "pattern"), counted(info["known"], "compound"), info["meaning"])
    return {**picked(info, "graphs", "known", "missing", "actives", "test", "correction"), "patterns": len(table)}
