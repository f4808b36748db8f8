"""What a config of `reproduce` asks for: its jobs, and each one's inputs."""

import json
import os
from collections.abc import Mapping
from dataclasses import asdict
from importlib import import_module
from types import ModuleType
from typing import Any

from gmpipe.experiments.base import Job
from gmpipe.runtime.errors import InputError, suggest
from gmpipe.runtime.files import bundled
from gmpipe.runtime.machine import cores
from gmpipe.workflow.config import check_schema, read_config
from gmpipe.workflow.plan import pin_environment


def experiment(name: str) -> ModuleType:
    return import_module(f"gmpipe.experiments.{name}")


class Plan:
    def __init__(self, own: Mapping[str, Any]) -> None:
        check_schema(own, "experiments.schema.yaml")
        pin_environment()
        defaults = read_config(bundled("config/experiments.yaml"))
        config = defaults | dict(own)
        self.out, self._full = os.path.abspath(config["out"]), config["full"]
        self._settings: dict[str, Any] = {}
        for name in config["experiments"]:
            if name not in defaults["settings"]:
                raise InputError(f"there is no experiment {name!r}: {suggest(name, defaults['settings'])}")
            layers = [
                one.get(key, {}) for one in (defaults, own) for key in ("settings", "full_settings")[: 1 + self._full]
            ]
            settings = {key: value for layer in layers for key, value in layer.get(name, {}).items()}
            self._settings[name] = getattr(experiment(name), "settled", dict)(settings)
        self._jobs = {
            (name, job.name): job for name, one in self._settings.items() for job in experiment(name).jobs(one)
        }

    def settled(self) -> dict[str, Any]:
        return {"out": self.out, "experiments": list(self._settings), "full": self._full, "settings": self._settings}

    def results(self) -> list[str]:
        return [f"jobs/{name}/{job}.json" for name, job in self._jobs]

    def _job(self, wildcards: Any) -> Job:
        return self._jobs[wildcards.experiment, wildcards.job]

    def job_inputs(self, wildcards: Any) -> list[str]:
        dataset = self._job(wildcards).dataset
        return [f"sets/{dataset}.json"] if dataset else []

    def job_text(self, wildcards: Any) -> str:
        return json.dumps({"experiment": wildcards.experiment, **asdict(self._job(wildcards))})

    def job_threads(self, wildcards: Any) -> int:
        return cores() if self._job(wildcards).timed else 1
