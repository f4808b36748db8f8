"""The `gmpipe` command. A subcommand's module is imported only when it is used."""

import gc
import io
import logging
import os
import signal
import sys
from importlib import import_module

import click

from gmpipe.runtime.errors import GmpipeError, LimitError

COMMANDS = {
    "run": "Run the whole pipeline, from compounds to a report.",
    "datasets": "List the published data sets.",
    "download": "Fetch a published data set.",
    "parse": "Read compounds into a graphs table.",
    "multisets": "Find the maximal frequent multisets of edge descriptors.",
    "mine": "Find the frequent patterns, connected or not.",
    "enrich": "Test each pattern against an activity.",
    "findings": "List the distinct significant patterns.",
    "features": "Make the compound by pattern matrix.",
    "locate": "Show where patterns sit in compounds.",
    "index": "Build a substructure index.",
    "search": "Find the compounds that hold a query.",
    "match": "Map a pattern into a target, with any matcher.",
    "common": "Find the connected subgraphs that two graphs share.",
    "export": "Write graphs or patterns as gSpan text or SMARTS.",
    "report": "Write the report of a folder of tables.",
    "reproduce": "Recompute the published experiments.",
    "experiment": "Run one job of reproduce.",
    "shard": "Run one shard's part of a stage.",
    "gather": "Join the shards' parts of a stage.",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, name: str) -> click.Command | None:
        return import_module(f"gmpipe.cli.{name}").command if name in COMMANDS else None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))


@click.group(
    "gmpipe",
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    epilog="Example: gmpipe run my.csv --activity toxic",
)
@click.version_option(package_name="gmpipe")
def gmpipe() -> None:
    """Finds the substructures, and the combinations of substructures, that recur in a set of compounds."""


def _fail(prefix: str, message: str, code: int) -> int:
    click.echo(f"{prefix}: {' '.join(message.splitlines())}", err=True)
    return code


def run_command(arguments: list[str] | None = None) -> int:
    """Returns the exit status. What a user can cause ends in one line, not a traceback."""
    handler, log = logging.StreamHandler(), logging.getLogger("gmpipe")
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    try:
        return gmpipe.main(arguments, "gmpipe", standalone_mode=False) or 0
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return 2
    except click.ClickException as error:
        return _fail("error", error.format_message(), 2)
    except (click.Abort, KeyboardInterrupt):
        return _fail("stopped", "nothing unfinished was kept", 130)
    except MemoryError:
        return _fail("limit reached", "out of memory", LimitError.exit_code)
    except GmpipeError as error:
        return _fail("limit reached" if isinstance(error, LimitError) else "error", str(error), error.exit_code)
    except OSError as error:
        return _fail("error", f"{error.filename or 'a file'}: {error.strerror or error}", 2)
    finally:
        log.removeHandler(handler)
        log.setLevel(logging.NOTSET)


def main() -> None:
    # NumPy's linear algebra is not used, and starting its threads takes time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(128 + signal.SIGTERM))
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    # Little of what a command makes is garbage in cycles, so looking for it seldom saves time, at exit above all.
    gc.set_threshold(100_000)
    status = run_command()
    gc.freeze()
    sys.exit(status)
