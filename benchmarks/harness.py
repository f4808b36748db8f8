"""What the benchmarks share: running a command under watch, and printing a table."""

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from gmpipe.report.sheets import Sheet

GMPIPE = [sys.executable, "-P", "-m", "gmpipe"]
ACTIVITY_SETS = ("mutag", "ptc-fm", "ptc-fr", "ptc-mm", "ptc-mr", "nci1", "bbbp", "aids")


@dataclass
class Finished:
    output: str
    seconds: float
    peak_mb: float

    @property
    def summary(self) -> dict[str, Any]:
        return json.loads(self.output)


# A child's peak memory starts at its parent's, so commands are started from a process that is small.
_WATCHER = """
import os, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
print(f"\\n{time.perf_counter() - start} {usage.ru_maxrss / 1024}", end="")
sys.exit(os.waitstatus_to_exitcode(status))
"""


def run(command: Sequence[Any], status: int = 0, **environment: str) -> Finished:
    words = [sys.executable, "-S", "-c", _WATCHER, *map(str, command)]
    done = subprocess.run(words, capture_output=True, text=True, env=os.environ | environment)
    if done.returncode != status:
        sys.exit(f"{' '.join(words[4:])} ended with {done.returncode}:\n{done.stderr}")
    output, _, figures = done.stdout.rpartition("\n")
    return Finished(output, *map(float, figures.split()))


def gmpipe(*arguments: Any, status: int = 0) -> Finished:
    return run([*GMPIPE, *arguments, "--json"], status)


def require(condition: object, fault: str) -> None:
    if not condition:
        sys.exit(f"wrong result: {fault}")


def show(title: str, rows: list[dict[str, Any]]) -> None:
    print(f"\n### {title}\n\n{Sheet.of('', title, rows).markdown()}", flush=True)
