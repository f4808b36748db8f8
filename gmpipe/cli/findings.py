from typing import Any

import click

from gmpipe.analysis.options import FindingOptions
from gmpipe.cli.shared import as_files, deliver, flags, output, picked, summarised
from gmpipe.runtime.progress import counted, log


@click.command("findings", epilog="Example: gmpipe findings graphs.parquet enrichment.parquet -o findings.parquet")
@click.argument("graphs")
@click.argument("enrichment")
@output()
@flags(FindingOptions)
@summarised
def command(graphs: str, enrichment: str, output: str, **options: Any) -> dict[str, Any]:
    """Groups the significant patterns of an enrichment table into a short list of distinct findings."""
    from gmpipe import findings, info_of

    table = findings(as_files([graphs]), enrichment, **options)
    deliver(table, output)
    log.info("%s", counted(len(table), "finding"))
    return {**picked(info_of(table), "candidates"), "findings": len(table)}
