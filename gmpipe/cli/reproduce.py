from pathlib import Path
from typing import Any

import click

from gmpipe.cli.shared import WithSnakemakeArguments, snakemake_arguments, summarised
from gmpipe.runtime.progress import log


@click.command(
    "reproduce", cls=WithSnakemakeArguments, epilog="Example: gmpipe reproduce sets counts --out reproduction"
)
@click.argument("experiments", nargs=-1, metavar="[EXPERIMENT]... [-- SNAKEMAKE ARGS]")
@click.option("--full", is_flag=True, help="Every set and threshold, with long time limits. This takes days.")
@click.option("--config", "config_file", metavar="FILE", help="Settings that differ from the defaults.")
@click.option("--out", metavar="DIR", help="The folder of results.  [default: reproduction]")
@click.option(
    "--cores", "--threads", "cores", type=click.IntRange(1), metavar="N", help="Cores to use.  [default: all]"
)
@summarised
def command(
    experiments: tuple[str, ...], full: bool, config_file: str | None, out: str | None, cores: int | None
) -> dict[str, Any]:
    """Recomputes the theses' tables, with the published value beside each of ours. A second run resumes the first.

    The experiments are sets, counts, times, optimisations, matcher, arg, indexes, fsg and common; by default, all.
    """
    from gmpipe.experiments.jobs import forget_missing_sets
    from gmpipe.experiments.plan import Plan
    from gmpipe.runtime import machine
    from gmpipe.workflow.config import read_config
    from gmpipe.workflow.driver import drive

    given = {"experiments": list(experiments), "full": full, "out": out}
    plan = Plan(
        (read_config(config_file) if config_file else {}) | {key: value for key, value in given.items() if value}
    )
    forget_missing_sets(Path(plan.out))
    drive("rules/reproduce.smk", plan.settled(), min(machine.cores(cores), machine.cores()), snakemake_arguments())
    if (page := Path(plan.out) / "report.html").exists():
        log.info("The report is %s", page)
    return {"report": str(page), "jobs": len(plan.results())}
