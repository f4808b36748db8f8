"""Reads and checks a config."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any, get_args, get_origin

import jsonschema
import yaml

from gmpipe.runtime.errors import InputError, suggest
from gmpipe.runtime.files import PathLike, bundled
from gmpipe.runtime.options import Options, flag, own_fields

Config = dict[str, Any]


def read_config(path: PathLike) -> Config:
    try:
        config = yaml.safe_load(Path(path).read_bytes())
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except yaml.YAMLError as error:
        raise InputError(f"{path} is not valid YAML: {' '.join(str(error).split())}") from None
    if not isinstance(config, dict | None):
        raise InputError(f"{path} must be a mapping of keys to values")
    return config or {}


def check_schema(config: Mapping[str, Any], schema: str) -> None:
    validator = jsonschema.Draft202012Validator(read_config(bundled(f"config/{schema}")))
    if (error := jsonschema.exceptions.best_match(validator.iter_errors(config))) is None:
        return
    place = "".join(f", {step}" for step in error.absolute_path)
    if error.validator == "additionalProperties":
        key = next(key for key in error.instance if key not in error.schema["properties"])
        raise InputError(f"config{place}: unknown key {key!r}; {suggest(str(key), error.schema['properties'])}")
    raise InputError(f"config{place}: {error.message}")


def _fits(value: Any, declared: Any) -> bool:
    types = tuple(get_origin(one) or one for one in get_args(declared) or [declared])
    if isinstance(value, bool):
        return bool in types
    return isinstance(value, types) or (isinstance(value, int) and float in types)


def check_options(
    values: Mapping[str, Any], place: str, kinds: Collection[type[Options]], without: Collection[str] = ()
) -> None:
    """`kinds` declare the keys that are allowed, and the last checks the values together."""
    fields = {field.name: field for kind in kinds for field in own_fields(kind) if field.name not in without}
    for key, value in values.items():
        if key not in fields:
            raise InputError(f"config, {place}: unknown key {key!r}; {suggest(str(key), fields)}")
        if not _fits(value, fields[key].type):
            raise InputError(f"config, {place}: {key} cannot be {value!r}. {fields[key].metadata['help']}")
    list(kinds)[-1](**values)


def as_flags(values: Mapping[str, Any]) -> list[str]:
    """Each value is joined to its flag, so that none can be taken for a flag."""
    flags = []
    for key, value in sorted(values.items()):
        if isinstance(value, Mapping):
            value = [f"{name}={setting}" for name, setting in value.items()]
        if value is True:
            flags.append(flag(key))
        elif isinstance(value, list | tuple):
            flags += [f"{flag(key)}={one}" for one in (value if key == "switch" else [",".join(map(str, value))])]
        elif value is not None and value is not False:
            flags.append(f"{flag(key)}={value}")
    return flags
