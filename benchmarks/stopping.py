"""How soon a run that explodes is stopped, by a limit or by Ctrl-C: python benchmarks/stopping.py

Times are of the whole command, on all cores. Ctrl-C comes at several moments, and the slowest answer is given.
"""

import signal
import subprocess
import tempfile
import time
from pathlib import Path

from harness import GMPIPE, gmpipe, require, run, show
from rdkit import RDConfig

IMATINIB = "Cc1ccc(NC(=O)c2ccc(CN3CCN(C)CC3)cc2)cc1Nc1nccc(-c2cccnc2)n1"
SERIES = Path(RDConfig.RDContribDir, "FreeWilson/data/CHEMBL2321810.smi")


def limited(name: str, source: Path, out: Path, *options: str) -> dict[str, object]:
    done = gmpipe("mine", source, *options, "-o", out, status=3)
    require(not out.exists(), f"{name} leaves a table")
    return {"set": name, "options": " ".join(options), "seconds to status 3": done.seconds, "MB": round(done.peak_mb)}


def interrupted(out: Path, after: float) -> float:
    command = [*GMPIPE, "mine", SERIES, "--support", "50%", "--max-patterns", "1000000000", "-o", out]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        time.sleep(after)
        start = time.perf_counter()
        process.send_signal(signal.SIGINT)
        require(process.wait() == 130 and not out.exists(), "Ctrl-C does not end the run cleanly")
    return time.perf_counter() - start


if __name__ == "__main__":
    # A shell's background job ignores Ctrl-C, and its children would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with tempfile.TemporaryDirectory() as scratch:
        copies, table = Path(scratch, "copies.smi"), Path(scratch, "patterns.parquet")
        copies.write_text(f"{IMATINIB}\n" * 20)
        rows = [limited("20 copies of imatinib", copies, table, "--support", "50%")]
        rows += [limited("FreeWilson", SERIES, table, "--support", support) for support in ("10%", "30%", "50%")]
        rows += [limited("FreeWilson", SERIES, table, "--support", "50%", "--max-memory", "1G")]
        show("Explosions", rows)
        slowest = max(interrupted(table, after) for after in (1, 2, 4, 8, 16))
        help_seconds = min(run([*GMPIPE, "--help"]).seconds for _ in range(5))
        show("Answers", [{"Ctrl-C s": slowest, "--help s": help_seconds}])
