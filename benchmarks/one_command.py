"""From a set with an activity to its report, with no other option: python benchmarks/one_command.py [SET...]"""

import sys
import tempfile
from pathlib import Path

from harness import ACTIVITY_SETS, gmpipe, show

import gmpipe as package


def measure(name: str) -> dict[str, object]:
    with tempfile.TemporaryDirectory() as folder:
        done = gmpipe("run", name, "--out", folder)
        findings = package.read_table(Path(folder, name, "support-auto/ufc/findings.parquet"))
        info, size = package.info_of(findings), Path(done.summary["report"]).stat().st_size
    chosen = {key.replace("_", " "): info[key] for key in ("min_count", "within", "max_edges", "patterns")}
    return {"set": name, **chosen, "findings": len(findings), "seconds": round(done.seconds), "report MB": size / 1e6}


if __name__ == "__main__":
    show("The one command", list(map(measure, sys.argv[1:] or ACTIVITY_SETS)))
