from typing import Any

import click

from gmpipe.cli.shared import as_files, flags, output, picked, summarised
from gmpipe.formats.options import ParseOptions


@click.command("parse", epilog="Example: gmpipe parse my.sdf -o graphs.parquet")
@click.argument("inputs", nargs=-1, required=True, metavar="INPUT...")
@output()
@flags(ParseOptions)
@summarised
def command(inputs: tuple[str, ...], output: str, **options: Any) -> dict[str, Any]:
    """Reads compounds into a graphs table, with the rejects in a table beside it.

    An INPUT is a file, ARCHIVE.zip:MEMBER, a catalogue name or a URL. Several make one set.
    """
    from gmpipe.formats.parsing import parsing

    with parsing(as_files(inputs), ParseOptions(**options)) as parsed:
        parsed.write(output)
    joins = "activity_rows_unmatched", "records_without_activity_row"
    return picked(parsed.graphs.info, "records", "graphs", "rejects", "warnings", *joins)
