from typing import Any

import click

from gmpipe.analysis.options import FeatureOptions
from gmpipe.cli.shared import as_files, deliver, flags, output
from gmpipe.formats.options import ParseOptions
from gmpipe.indexing.options import IndexOptions
from gmpipe.mining.options import MiningOptions
from gmpipe.runtime.options import Options
from gmpipe.workflow.shards import Shard

which = click.option(
    "--shard", required=True, metavar="K/N", help="Which shard, from 1.", callback=lambda _, __, text: Shard.read(text)
)


@click.group("shard", epilog="Example: gmpipe shard index graphs.parquet --shard 2/8 -o part-2.index")
def command() -> None:
    """Runs one shard's part of a stage. The pipeline calls these when `shards` is above 1."""


@command.command(epilog="Example: gmpipe shard parse big.sdf --shard 2/8 -o part-2")
@click.argument("inputs", nargs=-1, required=True)
@which
@output(text="The part to write.")
@flags(ParseOptions)
def parse(inputs: tuple[str, ...], shard: Shard, output: str, **options: Any) -> None:
    """Builds a share of the records."""
    from gmpipe.workflow.shards import parse_shard

    parse_shard(as_files(inputs), ParseOptions(**options), shard, output)


@command.command(epilog="Example: gmpipe shard mine graphs.parquet --support 5% --shard 2/8 -o candidates-2.parquet")
@click.argument("graphs")
@which
@output()
@flags(MiningOptions)
def mine(graphs: str, shard: Shard, output: str, **options: Any) -> None:
    """Mines a share of the compounds for candidates."""
    from gmpipe.workflow.shard_mining import mine_shard

    mine_shard(graphs, shard, MiningOptions(**options)).write(output)


@command.command(
    epilog="Example: gmpipe shard count graphs.parquet candidates-?.parquet --shard 2/8 -o counts-2.parquet"
)
@click.argument("graphs")
@click.argument("candidates", nargs=-1, required=True)
@which
@output()
@flags(Options)
def count(graphs: str, candidates: tuple[str, ...], shard: Shard, output: str, threads: int | None = None) -> None:
    """Counts all shards' candidates in a share of the compounds."""
    from gmpipe.workflow.shard_mining import count_shard

    deliver(count_shard(graphs, candidates, shard, threads), output)


@command.command(epilog="Example: gmpipe shard index graphs.parquet --shard 2/8 -o part-2.index")
@click.argument("graphs")
@which
@output(text="The index to write.")
@flags(IndexOptions)
def index(graphs: str, shard: Shard, output: str, **options: Any) -> None:
    """Indexes a run of the compounds."""
    import gmpipe

    gmpipe.index(shard.rows_of(graphs), **options).save(output)


@command.command(epilog="Example: gmpipe shard features graphs.parquet patterns.parquet --shard 2/8 -o part-2.parquet")
@click.argument("graphs")
@click.argument("patterns")
@which
@output()
@flags(FeatureOptions)
def features(graphs: str, patterns: str, shard: Shard, output: str, **options: Any) -> None:
    """Makes the matrix of a run of the compounds."""
    import gmpipe
    from gmpipe.graphs.tables import with_info

    table = gmpipe.features(shard.rows_of(graphs), patterns, **options)
    deliver(with_info(table, gmpipe.info_of(table) | shard.mark()), output)
