"""What the commands share: flags made from the declared options, `--json`, and printing a table."""

import dataclasses
import functools
import json
import sys
import time
from collections.abc import Callable, Collection, Sequence
from typing import TYPE_CHECKING, Any, get_args

import click

from gmpipe.runtime.files import Verbatim
from gmpipe.runtime.options import Options, flag, own_fields
from gmpipe.runtime.phases import timing

if TYPE_CHECKING:
    import pyarrow as pa

Command = Callable[..., Any]


def _click_option(field: "dataclasses.Field[Any]") -> Callable[[Command], Command]:
    settings: dict[str, Any] = {"help": field.metadata["help"], "metavar": field.metadata["metavar"]}
    types = set(get_args(field.type) or [field.type]) - {type(None)}
    if types == {bool}:
        settings["is_flag"] = True
    elif field.name == "switch":
        settings["multiple"] = True
    elif field.metadata["choices"]:
        settings["type"] = click.Choice(field.metadata["choices"])
    elif types in ({int}, {float}):
        settings |= {"type": types.pop(), "metavar": settings["metavar"] or "N"}
    if field.default not in (None, False):
        settings["help"] += f"  [default: {field.default}]"
    return click.option(flag(field.name), field.name, default=None, **settings)


def flags(*kinds: type[Options], without: Collection[str] = ()) -> Callable[[Command], Command]:
    """A flag for each option of these classes, their own first. The command gets those that the user gave."""
    ordered = [field for kind in kinds for base in kind.__mro__[:-1] for field in own_fields(base)]
    fields = {field.name: field for field in reversed(ordered) if field.name not in without}

    def decorate(function: Command) -> Command:
        @functools.wraps(function)
        def given_only(**values: Any) -> Any:
            unset = {name for name in fields if values[name] is None or values[name] is False or values[name] == ()}
            return function(**{name: value for name, value in values.items() if name not in unset})

        command: Command = given_only
        for field in sorted(fields.values(), key=ordered.index, reverse=True):
            command = _click_option(field)(command)
        return command

    return decorate


def output(
    required: bool = True, text: str = "The table to write: .parquet, .csv or .tsv."
) -> Callable[[Command], Command]:
    def checked(context: click.Context, parameter: click.Parameter, path: str | None) -> str | None:
        if path and ".parquet" in text:
            from gmpipe.graphs.tables import check_suffix

            check_suffix(path)
        return path

    return click.option("-o", "--output", required=required, metavar="FILE", help=text, callback=checked)


def wants_json() -> bool:
    return bool(click.get_current_context().meta.get("json"))


def summarised(function: Callable[..., dict[str, Any]]) -> Command:
    """Adds `--json`, which prints the counts that the command returns and the seconds of each phase."""

    @click.option("--json", "as_json", is_flag=True, help="Print the counts and the seconds as one JSON object.")
    @functools.wraps(function)
    def command(as_json: bool, **values: Any) -> int:
        click.get_current_context().meta["json"] = as_json
        start = time.perf_counter()
        with timing() as seconds:
            counts = function(**values)
        if as_json:
            click.echo(json.dumps({**counts, "seconds": {**seconds, "total": time.perf_counter() - start}}))
        return 2 if counts.get("bad_queries") else 0

    return command


def as_files(names: Sequence[str]) -> list[Verbatim]:
    """On the command line an input is always a file or a set, never a SMILES."""
    return [Verbatim(name) for name in names]


def picked(info: dict[str, Any], *keys: str) -> dict[str, Any]:
    return {key: info[key] for key in keys if key in info}


def deliver(table: "pa.Table", path: str | None) -> None:
    """Writes the table, or with no path prints it as tab-separated text."""
    from gmpipe.graphs.tables import write_table

    if path:
        write_table(table, path)
    elif not wants_json():
        from gmpipe.graphs.delimited import printed_rows

        sys.stdout.writelines(printed_rows(table))
        sys.stdout.flush()


class WithSnakemakeArguments(click.Command):
    """Sets aside what follows `--`."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        cut = args.index("--") if "--" in args else len(args)
        ctx.meta["snakemake"] = args[cut + 1 :]
        return super().parse_args(ctx, args[:cut])


def snakemake_arguments() -> list[str]:
    return click.get_current_context().meta["snakemake"]
