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


def _spell_out(public: Any, function: Callable[..., Any], kind: Callable[..., Any]) -> None:
    functools.update_wrapper(public, function)
    own = inspect.signature(function)
    parameters = [*list(own.parameters.values())[:-1], *inspect.signature(kind).parameters.values()]
    public.__signature__ = own.replace(parameters=parameters)
    lines = [f"    {field.name}: {field.metadata['help']}" for field in dataclasses.fields(kind)]  # type: ignore[arg-type]
    public.__doc__ = inspect.cleandoc(function.__doc__ or "") + "\n\nOptions:\n" + "\n".join(lines)


def takes(
    kind: Callable[Fields, Declared],
) -> Callable[[Callable[[First, Declared], Result]], Callable[Concatenate[First, Fields], Result]]:
    """Turns `function(source, options)` into one that takes the options' fields as arguments."""

    def decorate(function: Callable[[First, Declared], Result]) -> Callable[Concatenate[First, Fields], Result]:
        def public(first: First, /, *args: Fields.args, **kwargs: Fields.kwargs) -> Result:
            return function(first, kind(*args, **kwargs))

        _spell_out(public, function, kind)
        return public

    return decorate


def takes_two(
    kind: Callable[Fields, Declared],
) -> Callable[[Callable[[First, Second, Declared], Result]], Callable[Concatenate[First, Second, Fields], Result]]:
    """As `takes`, for a function of two sources."""

    def decorate(
        function: Callable[[First, Second, Declared], Result],
    ) -> Callable[Concatenate[First, Second, Fields], Result]:
        def public(first: First, second: Second, /, *args: Fields.args, **kwargs: Fields.kwargs) -> Result:
            return function(first, second, kind(*args, **kwargs))

        _spell_out(public, function, kind)
        return public

    return decorate
