"""Lays the arguments of `gmpipe run` over a config."""

from collections.abc import Sequence
from typing import Any

from gmpipe.formats.locate import is_local, is_remote, is_url
from gmpipe.mining.support import AUTO
from gmpipe.workflow.config import Config, check_schema


def _datasets(inputs: Sequence[str], separate: bool) -> list[Any]:
    alone = [one for one in inputs if separate or (is_remote(one) and not is_local(one) and not is_url(one))]
    together = [one for one in inputs if one not in alone]
    return [*([{"input": together}] if together else []), *dict.fromkeys(alone)]


def overridden(
    defaults: Config, own: Config, inputs: Sequence[str], separate: bool, parsing: Config, mining: Config
) -> Config:
    """A user's own data is mined at an automatic support, unless one is given."""
    config, mining = defaults | own, dict(mining)
    check_schema(config, "config.schema.yaml")
    if (inputs or "datasets" in own) and "supports" not in own:
        config["supports"] = [AUTO]
    entries = _datasets(inputs, separate) or config["datasets"]
    config["datasets"] = [({"input": entry} if isinstance(entry, str) else entry) | parsing for entry in entries]
    if "support" in mining:
        config["supports"] = [mining.pop("support")]
        for entry in config["datasets"]:
            entry.pop("supports", None)
    if "algorithm" in mining:
        config["algorithms"] = [mining.pop("algorithm")]
    config["mining"] = config["mining"] | {
        key: list(value) if key == "switch" else value for key, value in mining.items()
    }
    return config
