from typing import Any

import click

from gmpipe.cli.shared import deliver, flags, output
from gmpipe.mining.options import MiningOptions
from gmpipe.runtime.progress import log
from gmpipe.workflow import shards

parts = click.argument("parts", nargs=-1, required=True)


@click.group("gather", epilog="Example: gmpipe gather index part-?.index -o graphs.index")
def command() -> None:
    """Joins the shards' PARTS of a stage, given in their order. The pipeline calls these when `shards` is above 1."""


@command.command(epilog="Example: gmpipe gather parse part-? -o graphs.parquet")
@parts
@output()
def parse(parts: tuple[str, ...], output: str) -> None:
    """Writes the graphs and rejects tables. The parts are pickles: give only those that you made."""
    shards.gather_parsed(parts, output)


@command.command(epilog="Example: gmpipe gather mine graphs.parquet counts-?.parquet --support 5% -o patterns.parquet")
@click.argument("graphs")
@parts
@output()
@flags(MiningOptions)
def mine(graphs: str, parts: tuple[str, ...], output: str, **options: Any) -> None:
    """Adds up the counts, and writes the frequent patterns."""
    from gmpipe.mining.mine import summary
    from gmpipe.workflow.shard_mining import gather_patterns

    stream = gather_patterns(graphs, parts, MiningOptions(**options))
    stream.write(output)
    log.info("%s", summary(stream.info))


@command.command(epilog="Example: gmpipe gather index part-?.index -o graphs.index")
@parts
@output(text="The index to write.")
def index(parts: tuple[str, ...], output: str) -> None:
    """Joins indexes."""
    shards.gather_indexes(parts, output)


@command.command(epilog="Example: gmpipe gather search hits-?.parquet -o hits.parquet")
@parts
@output()
def search(parts: tuple[str, ...], output: str) -> None:
    """Joins the hits of one list of queries."""
    deliver(shards.gather_hits(parts), output)


@command.command(epilog="Example: gmpipe gather features graphs.parquet part-?.parquet -o features.parquet")
@click.argument("graphs")
@parts
@output()
def features(graphs: str, parts: tuple[str, ...], output: str) -> None:
    """Joins matrices."""
    shards.gather_features(graphs, parts).write(output)
