from typing import Any

import click

from gmpipe.analysis.options import FeatureOptions
from gmpipe.cli.shared import as_files, deliver, flags, output, picked, summarised
from gmpipe.runtime.progress import counted, log


@click.command("features", epilog="Example: gmpipe features new.sdf patterns.parquet --counts -o features.parquet")
@click.argument("graphs")
@click.argument("patterns")
@output()
@flags(FeatureOptions)
@summarised
def command(graphs: str, patterns: str, output: str, **options: Any) -> dict[str, Any]:
    """Makes the compound by pattern matrix, for the mined compounds or for new ones."""
    from gmpipe import features, info_of

    table = features(as_files([graphs]), patterns, **options)
    deliver(table, output)
    info = info_of(table)
    log.info("%s by %s", counted(info["graphs"], "compound"), counted(info["patterns"], "pattern"))
    return picked(info, "graphs", "patterns")
