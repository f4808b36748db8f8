from typing import Any

import click

from gmpipe.cli.shared import deliver, flags, output, summarised, wants_json
from gmpipe.matching.options import MatchOptions
from gmpipe.runtime.progress import counted, log


@click.command("match", epilog="Example: gmpipe match pattern.lad target.lad --induced --count")
@click.argument("pattern")
@click.argument("target")
@output(required=False)
@flags(MatchOptions)
@summarised
def command(pattern: str, target: str, output: str | None, **options: Any) -> dict[str, Any]:
    """Maps a PATTERN into a TARGET. Each is a file of any format, or a SMILES."""
    from gmpipe import info_of, match

    table = match(pattern, target, **options)
    count, every = info_of(table)["count"], options.get("count") or options.get("all")
    if options.get("count") and not output and not wants_json():
        click.echo(count)
    elif output or count:
        deliver(table, output)
    log.info("%s", counted(count, "mapping") if every else "Match" if count else "No match")
    mappings = table["mapping"].to_pylist() if "mapping" in table.column_names and wants_json() and not output else None
    return {"found": count > 0, "count": count if every else None, "mappings": mappings}
