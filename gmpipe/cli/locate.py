from typing import Any

import click

from gmpipe.analysis.options import LocateOptions
from gmpipe.cli.shared import as_files, deliver, flags, output, summarised


@click.command("locate", epilog="Example: gmpipe locate graphs.parquet patterns.parquet --pattern-id 12")
@click.argument("graphs")
@click.argument("patterns")
@output(required=False)
@flags(LocateOptions)
@summarised
def command(graphs: str, patterns: str, output: str | None, **options: Any) -> dict[str, Any]:
    """Gives the atoms of each pattern in each compound that holds it."""
    from gmpipe import locate

    table = locate(as_files([graphs]), patterns, **options)
    deliver(table, output)
    return {"places": len(table)}
