"""What the benchmarks share: running a command under watch, and printing a table."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from gmpipe.report.sheets import Sheet


@dataclass
class Finished:
    output: str
    seconds: float
    peak_mb: float

    @property
    def summary(self) -> dict[str, Any]:
        return json.loads(self.output)


def run(command: Sequence[Any], **environment: str) -> Finished:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=output, stderr=errors, env=os.environ | environment)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            sys.exit(f"{' '.join(map(str, command))} failed:\n{errors.read()}")
        return Finished(output.read(), seconds, usage.ru_maxrss / 1024)


def gmpipe(*arguments: Any) -> Finished:
    return run([sys.executable, "-P", "-m", "gmpipe", *arguments, "--json"])


def require(condition: object, fault: str) -> None:
    if not condition:
        sys.exit(f"wrong result: {fault}")


def show(title: str, rows: list[dict[str, Any]]) -> None:
    print(f"\n### {title}\n\n{Sheet.of('', title, rows).markdown()}", flush=True)
