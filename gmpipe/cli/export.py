from typing import Any

import click

from gmpipe.cli.shared import output, summarised


@click.command("export", epilog="Example: gmpipe export patterns.parquet -o patterns.smarts")
@click.argument("table")
@output(text="The text file to write.")
@click.option(
    "--style",
    type=click.Choice(["gspan", "gspan-numbered", "smarts"]),
    help="gspan-numbered has numbers for labels.  [default: smarts for .smarts, else gspan]",
)
@summarised
def command(table: str, output: str, style: str | None) -> dict[str, Any]:
    """Writes a graphs or patterns TABLE as gSpan text, or patterns as a SMARTS list."""
    from gmpipe import export

    return {"rows": export(table, output, style)}
