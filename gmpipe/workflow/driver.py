"""Runs Snakemake for `run` and `reproduce`, and shows what the jobs say in place of what Snakemake says."""

import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import filelock
import psutil
import yaml

from gmpipe.runtime.errors import GmpipeError, InputError, LimitError
from gmpipe.runtime.files import bundled, write_text
from gmpipe.runtime.progress import log

_POLL_SECONDS = 0.2
_ERRORS = {"error: ": InputError, "limit reached: ": LimitError}


class _JobLogs:
    """Follows the logs that jobs write from now on."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._stamps = {path: path.stat().st_mtime_ns for path in folder.rglob("*.log")}
        self._shown: dict[Path, list[str]] = {}
        self.errors: dict[Path, GmpipeError] = {}

    @property
    def any_ran(self) -> bool:
        return bool(self._shown)

    def show_new_lines(self) -> None:
        changed = []
        for path in self._folder.rglob("*.log"):
            with suppress(OSError):
                if (stamp := path.stat().st_mtime_ns) != self._stamps.get(path):
                    self._stamps[path] = stamp
                    changed.append((stamp, path, path.read_text(errors="replace").split("\n")[:-1]))
        for _, path, lines in sorted(changed):
            job, shown = path.relative_to(self._folder).with_suffix("").as_posix(), self._shown.get(path)
            if shown is None or lines[: len(shown)] != shown:
                shown = []
                self.errors.pop(path, None)
                log.info("[%s] started", job)
            for line in lines[len(shown) :]:
                if prefix := next((prefix for prefix in _ERRORS if line.startswith(prefix)), None):
                    self.errors[path] = _ERRORS[prefix](line.removeprefix(prefix))
                else:
                    log.info("[%s] %s", job, line)
            self._shown[path] = lines


def _with_bundled_profiles(arguments: Sequence[str]) -> list[str]:
    """`--profile slurm` means ours, unless the user has a folder of that name."""
    resolved = list(arguments)
    for place, name in enumerate(resolved[1:], 1):
        ours = bundled("config/profiles") / name
        if resolved[place - 1] == "--profile" and not Path(name).exists() and ours.is_dir():
            resolved[place] = str(ours)
    return resolved


def _stop(process: subprocess.Popen[bytes], gently: bool) -> None:
    """On a cluster Snakemake is interrupted, and given time to cancel its jobs."""
    with suppress(psutil.Error):
        family = [psutil.Process(process.pid), *psutil.Process(process.pid).children(recursive=True)]
        if gently:
            with suppress(subprocess.TimeoutExpired):
                process.wait(30)
        for member in family:
            with suppress(psutil.Error):
                member.terminate()
        for member in psutil.wait_procs(family, 0.5)[1]:
            with suppress(psutil.Error):
                member.kill()


def drive(snakefile: str, config: dict[str, Any], cores: int, arguments: Sequence[str] = ()) -> bool:
    """Makes `config["out"]`. With `arguments` for Snakemake, its output is shown too. True if any job ran."""
    out = Path(config["out"])
    try:
        (out / "logs").mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {out}: {error.strerror}") from None
    remote = any(argument.startswith(("--profile", "--executor", "-e")) for argument in arguments)
    command = [sys.executable, "-P", "-m", "snakemake", "--snakefile", str(bundled(snakefile)), "--directory", str(out)]
    command += ["--configfile", str(out / ".settled.yaml"), "--local-cores" if remote else "--cores", str(cores)]
    # Our lock ends with our process, where Snakemake's would outlive a kill.
    command += ["--nolock", "--rerun-incomplete", "--scheduler", "greedy", *_with_bundled_profiles(arguments)]
    transcript = out / "logs" / "snakemake.txt"
    try:
        with filelock.FileLock(out / ".lock", timeout=0), transcript.open("wb") as file:
            write_text(out / ".settled.yaml", yaml.safe_dump(config, sort_keys=False))
            logs, target = _JobLogs(out / "logs"), None if arguments else file
            process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=target, stderr=target)
            try:
                while process.returncode is None:
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(_POLL_SECONDS)
                    logs.show_new_lines()
            except BaseException:
                _stop(process, gently=remote)
                raise
    except filelock.Timeout:
        raise InputError(f"another run is at work in {out}; wait for it, or choose another --out") from None
    if process.returncode:
        where = "its messages are above" if arguments else f"see {transcript}"
        failure = InputError if process.returncode == 2 else GmpipeError
        raise next(iter(logs.errors.values()), failure(f"Snakemake failed; {where}"))
    return logs.any_ran
