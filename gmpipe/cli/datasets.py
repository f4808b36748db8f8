from typing import Any

import click

from gmpipe.cli.shared import summarised, wants_json


@click.command("datasets", epilog="Example: gmpipe datasets")
@summarised
def command() -> dict[str, Any]:
    """Lists the published data sets, whose names can stand in place of a file."""
    from gmpipe.formats.catalogue import catalogue

    entries = [
        {key: getattr(entry, key) for key in ("name", "description", "activity", "credit")}
        for entry in catalogue().values()
    ]
    for entry in () if wants_json() else entries:
        click.echo(f"{entry['name']:21} {entry['description']:48} {entry['credit']}")
    return {"datasets": entries}
