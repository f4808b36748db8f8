"""Runs the jobs of `reproduce`, each of which leaves a JSON file."""

import json
from pathlib import Path

from gmpipe.experiments.plan import experiment
from gmpipe.formats.download import download
from gmpipe.formats.options import ParseOptions
from gmpipe.formats.parsing import parsing
from gmpipe.graphs.dataset import Dataset
from gmpipe.graphs.tables import read_table
from gmpipe.runtime.errors import InputError
from gmpipe.runtime.files import write_text
from gmpipe.runtime.progress import log


def prepare_set(name: str, path: Path) -> None:
    """A set that cannot be downloaded is marked as missing. The thesis's labels are as written, but our copy of PTC
    is in Kekulé's spelling, for which perceived labels come closest."""
    try:
        download(name)
    except InputError as error:
        log.warning("%s is missing", name)
        write_text(path, json.dumps({"missing": str(error)}))
        return
    labels = "as-written" if name.startswith(("mutag", "gi50")) else "perceived"
    with parsing(name, ParseOptions(labels=labels, threads=1)) as parsed:
        parsed.graphs.write(path.with_suffix(".parquet"))
    write_text(path, "{}")


def forget_missing_sets(folder: Path) -> None:
    """So that the next run tries them again."""
    for path in folder.glob("sets/*.json"):
        if "missing" in json.loads(path.read_text()):
            path.unlink()


def run_job(text: str, path: Path) -> None:
    job = json.loads(text)
    name, rows = job["dataset"], []
    status = json.loads(Path(f"sets/{name}.json").read_text()) if name else {}
    if not status:
        dataset = Dataset(read_table(f"sets/{name}.parquet"), name) if name else None
        rows = [{"dataset": name, **row} for row in experiment(job["experiment"]).run(job["settings"], dataset)]
    write_text(path, json.dumps(job | status | {"rows": rows}))
