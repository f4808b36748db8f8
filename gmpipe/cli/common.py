import os
from typing import Any

import click

from gmpipe.cli.shared import deliver, flags, output, summarised
from gmpipe.mining.options import CommonOptions
from gmpipe.runtime.progress import counted, log


@click.command("common", epilog="Example: gmpipe common aspirin.mol 'OC(=O)c1ccccc1O' --maximal -o common.parquet")
@click.argument("sample")
@click.argument("target")
@output(required=False)
@click.option("--pictures", metavar="FILE", help="The page of pictures.  [default: the output's name, with .html]")
@flags(CommonOptions)
@summarised
def command(sample: str, target: str, output: str | None, pictures: str | None, **options: Any) -> dict[str, Any]:
    """Finds every connected subgraph that SAMPLE and TARGET share, and where it lies in both.

    Each is a file with one graph or compound, or a SMILES. With -o, the pictures go in a page beside the table.
    """
    from gmpipe.mining.common import common, load_pair
    from gmpipe.report.common_page import write_common_page

    pair = load_pair(sample, target, CommonOptions(**options))
    table = common(*pair, **options)
    deliver(table, output)
    log.info("%s", counted(len(table), "common subgraph"))
    if page := pictures or (output and f"{os.path.splitext(output)[0]}.html"):
        write_common_page(table, pair, page)
        log.info("Pictures: %s", page)
    return {"patterns": len(table), "max_edges": table["n_edges"][0].as_py() if len(table) else 0}
