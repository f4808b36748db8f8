from typing import Any

import click

from gmpipe.cli.shared import summarised
from gmpipe.runtime.progress import log


@click.command("report", epilog="Example: gmpipe report results")
@click.argument("folder", metavar="DIR")
@click.argument("tables", nargs=-1, metavar="[TABLE]...")
@summarised
def command(folder: str, tables: tuple[str, ...]) -> dict[str, Any]:
    """Writes report.html and tables/ in DIR, from the tables under it or from those that are named."""
    from gmpipe import write_report

    page = write_report(folder, tables)
    log.info("Wrote %s", page)
    return {"report": str(page)}
