from pathlib import Path
from typing import Any

import click

from gmpipe.cli.shared import WithSnakemakeArguments, flags, snakemake_arguments, summarised
from gmpipe.formats.options import ParseOptions
from gmpipe.mining.options import MiningOptions
from gmpipe.runtime.options import own_fields
from gmpipe.runtime.progress import log


@click.command("run", cls=WithSnakemakeArguments, epilog="Example: gmpipe run my.csv --activity toxic")
@click.argument("inputs", nargs=-1, metavar="[INPUT]... [-- SNAKEMAKE ARGS]")
@click.option("--config", "config_file", metavar="FILE", help="Data sets, supports and options. Flags override it.")
@click.option("--out", metavar="DIR", help="The folder of results.  [default: results]")
@click.option(
    "--cores", "--threads", "cores", type=click.IntRange(1), metavar="N", help="Cores to use.  [default: all]"
)
@click.option("--shards", type=click.IntRange(1), metavar="N", help="Split each large stage into so many jobs.")
@click.option("--separate", is_flag=True, help="Make each INPUT a data set of its own, and compare them.")
@flags(MiningOptions, without=("threads", "multisets", "sort"))
@summarised
def command(
    inputs: tuple[str, ...],
    config_file: str | None,
    out: str | None,
    cores: int | None,
    shards: int | None,
    separate: bool,
    **options: Any,
) -> dict[str, Any]:
    """Runs the whole pipeline, from compounds to a report. A second run redoes only what has changed.

    An INPUT is a file, ARCHIVE.zip:MEMBER, a catalogue name or a URL. Several files make one set, and each catalogue
    name its own. With no INPUT, it takes the NCI compounds that ship inside RDKit, at a support of 10%.
    """
    from gmpipe.runtime import machine
    from gmpipe.runtime.files import bundled
    from gmpipe.workflow.config import read_config
    from gmpipe.workflow.driver import drive
    from gmpipe.workflow.overrides import overridden
    from gmpipe.workflow.plan import Plan

    parse_options = {field.name: options.pop(field.name) for field in own_fields(ParseOptions) if field.name in options}
    own = read_config(config_file) if config_file else {}
    own |= {key: value for key, value in {"out": out, "shards": shards}.items() if value}
    plan = Plan(overridden(read_config(bundled("config/config.yaml")), own, inputs, separate, parse_options, options))
    ran = drive("Snakefile", plan.settled(), machine.cores(cores), snakemake_arguments())
    page = Path(plan.out) / "report.html"
    if not ran and not snakemake_arguments():
        log.info("Nothing to be done: everything is up to date")
    if page.exists():
        log.info("The report is %s", page)
    return {"report": str(page), "tables": [str(Path(plan.out) / table) for table in plan.targets()[1:]]}
