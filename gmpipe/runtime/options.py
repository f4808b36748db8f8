"""Options are declared once, as dataclass fields. The Python API, the flags and the config keys follow from them."""

import dataclasses
import functools
import inspect
from collections.abc import Callable, Sequence
from typing import Any, Concatenate, ParamSpec, TypeVar

from gmpipe.runtime.errors import InputError, suggest

Fields = ParamSpec("Fields")
Declared = TypeVar("Declared")
First = TypeVar("First")
Second = TypeVar("Second")
Result = TypeVar("Result")


def option(
    default: Any,
    text: str,
    *,
    choices: Sequence[str] = (),
    minimum: float | None = None,
    metavar: str | None = None,
    shapes_result: bool = True,
) -> Any:
    """A field with its help. Only options that shape the result are recorded in a table's metadata."""
    metadata = {"help": text, "choices": choices, "minimum": minimum, "metavar": metavar, "stored": shapes_result}
    return dataclasses.field(default=default, metadata=metadata)


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


@dataclasses.dataclass(frozen=True, kw_only=True)
class Options:
    """What every stage takes."""

    threads: int | None = option(None, "Cores to use.  [default: all]", minimum=1, shapes_result=False)

    def __post_init__(self) -> None:
        for field in dataclasses.fields(self):
            value, choices = getattr(self, field.name), field.metadata["choices"]
            if value is None:
                continue
            if choices and value not in choices:
                raise InputError(f"{flag(field.name)} cannot be {value!r}: {suggest(str(value), choices)}")
            if (minimum := field.metadata["minimum"]) is not None and not value >= minimum:
                raise InputError(f"{flag(field.name)} must be at least {minimum}, not {value}")

    def recorded(self, fields: Sequence["dataclasses.Field[Any]"]) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields if field.metadata["stored"]}


def own_fields(kind: type[Options]) -> list["dataclasses.Field[Any]"]:
    """The options that a class adds to those it inherits."""
    return [field for field in dataclasses.fields(kind) if field.name in inspect.get_annotations(kind)]


def _with_fields(function: Callable[..., Any], kind: Any) -> Any:
    own = inspect.signature(function)
    sources = list(own.parameters.values())[:-1]
    signature = own.replace(parameters=[*sources, *inspect.signature(kind).parameters.values()])

    @functools.wraps(function)
    def public(*args: Any, **kwargs: Any) -> Any:
        given = signature.bind(*args, **kwargs).arguments
        return function(*[given.pop(source.name) for source in sources], kind(**given))

    public.__signature__ = signature  # type: ignore[attr-defined]
    lines = [f"    {field.name}: {field.metadata['help']}" for field in dataclasses.fields(kind)]
    public.__doc__ = inspect.cleandoc(function.__doc__ or "") + "\n\nOptions:\n" + "\n".join(lines)
    return public


def takes(
    kind: Callable[Fields, Declared],
) -> Callable[[Callable[[First, Declared], Result]], Callable[Concatenate[First, Fields], Result]]:
    """Turns `function(source, options)` into one that takes the options' fields as arguments."""
    return lambda function: _with_fields(function, kind)


def takes_two(
    kind: Callable[Fields, Declared],
) -> Callable[[Callable[[First, Second, Declared], Result]], Callable[Concatenate[First, Second, Fields], Result]]:
    """As `takes`, for a function of two sources."""
    return lambda function: _with_fields(function, kind)
