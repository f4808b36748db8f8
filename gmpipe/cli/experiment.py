from pathlib import Path

import click

from gmpipe.cli.shared import output
from gmpipe.experiments import jobs


@click.group("experiment", epilog="Example: gmpipe experiment set mutag -o sets/mutag.json")
def command() -> None:
    """Runs one job of reproduce, in its folder of results. Its rules call these."""


@command.command("set", epilog="Example: gmpipe experiment set mutag -o sets/mutag.json")
@click.argument("name")
@output(text="Where to note whether the set could be had.")
def prepare(name: str, output: str) -> None:
    """Downloads and parses a catalogue set."""
    jobs.prepare_set(name, Path(output))


@command.command(epilog='Example: gmpipe experiment job "$(cat job.json)" -o jobs/counts/mutag.json')
@click.argument("description")
@output(text="The JSON file of rows to write.")
def job(description: str, output: str) -> None:
    """Measures the cells that a JSON DESCRIPTION asks for."""
    jobs.run_job(description, Path(output))


@command.command(epilog="Example: gmpipe experiment report jobs/*/*.json -o report.html")
@click.argument("results", nargs=-1, required=True)
@output(text="The page to write. Its tables go beside it.")
def report(results: tuple[str, ...], output: str) -> None:
    """Writes the report of these jobs."""
    from gmpipe.experiments.summary import write_summary

    write_summary(results, Path(output))
