from typing import Any

import click

from gmpipe.cli.shared import output, summarised, wants_json


@click.command("download", epilog="Example: gmpipe download mutag")
@click.argument("names", nargs=-1, required=True, metavar="NAME...")
@click.option("--sha256", metavar="HEX", help="The checksum that a downloaded URL must have.")
@output(required=False, text="Also list the files and their checksums in this file.")
@summarised
def command(names: tuple[str, ...], sha256: str | None, output: str | None) -> dict[str, Any]:
    """Fetches catalogue sets or URLs into the cache, and prints their paths.

    GMPIPE_MIRROR names a folder or URL to try first, and GMPIPE_CACHE the cache.
    """
    from gmpipe.formats.download import download
    from gmpipe.runtime.files import checksum, write_text
    from gmpipe.runtime.phases import phase

    with phase("download"):
        paths = [path for name in names for path in download(name, sha256)]
    if output:
        write_text(output, "".join(f"{checksum(path)}  {path}\n" for path in paths))
    elif not wants_json():
        click.echo("\n".join(map(str, paths)))
    return {"files": list(map(str, paths))}
