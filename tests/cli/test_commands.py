import hashlib
import json
import resource
import signal
import subprocess
import sys
import time

import click
import pyarrow.parquet as pq
import pytest

from gmpipe.cli.main import COMMANDS
from gmpipe.cli.main import gmpipe as group

GMPIPE = [sys.executable, "-P", "-m", "gmpipe"]


@pytest.mark.parametrize("name", COMMANDS)
def test_every_help_has_an_example_whose_flags_exist(cli, name):
    assert f"Example: gmpipe {name}" in cli(name, "--help").out
    command = group.get_command(None, name)
    for one in command.commands.values() if isinstance(command, click.Group) else [command]:
        known = {flag for parameter in one.params for flag in parameter.opts}
        assert {word for word in one.epilog.split() if word.startswith("-")} <= known


def test_help_imports_no_heavy_library():
    script = "import sys; from gmpipe.cli.main import run_command as run; run(['-h']); run(['mine', '-h'])"
    script += "; print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-P", "-c", script], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"numpy", "pyarrow", "rdkit", "snakemake"} & set(modules)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("parse absent.sdf -o out.parquet", "absent.sdf: no such file"),
        ("parse empty.sdf -o out.parquet", "empty.sdf is empty"),
        ("parse prose.txt -o out.parquet", "prose.txt"),
        ("parse mutagg -o out.parquet", "did you mean 'mutag'"),
        ("parse set.smi -o out.xyz", ".parquet, .csv or .tsv"),
        ("parse set.smi --activity toxic -o out.parquet", "no column 'toxic'"),
        ("parse set.smi -o set.smi/out.parquet", "cannot write"),
        ("mine set.smi --support 0 -o out.parquet", "--support"),
        ("mine set.smi --support 150% -o out.parquet", "--support"),
        ("mine set.smi --support 1.5 -o out.parquet", "--support"),
        ("mine set.smi --support 1 --max-edges 0 -o out.parquet", "--max-edges"),
        ("mine set.smi --support 1 --closed --maximal -o out.parquet", "either"),
        ("mine set.smi --support 1 --switch early=on -o out.parquet", "switch"),
        ("mine set.smi --support 1 --max-memory lots -o out.parquet", "--max-memory"),
        ("mine set.smi --support 1 --containing [Cl,Br]C -o out.parquet", "one element"),
        ("mine set.smi --support 1 --algorithm quick -o out.parquet", "--algorithm"),
        ("search set.smi CC", "set.smi is not a gmpipe index"),
        ("match absent.lad set.smi", "absent.lad: no such file"),
        ("common set.smi CC", "2 records"),
        ("report .", "no graphs table"),
        ("run absent.sdf", "absent.sdf: no such file"),
        ("run set.smi --support 150%", "--support"),
        ("run --config unknown.yaml", "unknown key 'suports'; did you mean 'supports'"),
        ("run --config nested.yaml", "unknown key 'max_edge'"),
        ("run --config prose.txt", "mapping"),
        ("run set.smi --shards 0", "shards"),
        ("reproduce everything", "everything"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(cli, tmp_path, arguments, cause):
    files = {"empty.sdf": "", "prose.txt": "Dear colleague,\nhere they are.\n", "set.smi": "CCO\nCCN\n"}
    files |= {"unknown.yaml": "suports: [5%]", "nested.yaml": "mining: {max_edge: 3}"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    done = cli(*arguments.split(), status=2)
    assert done.err.splitlines()[-1].startswith("error: ")
    assert cause in done.err.splitlines()[-1]
    assert {path.name for path in tmp_path.iterdir()} == set(files)


def test_the_stages_chain_and_record_what_they_did(cli, awkward, tmp_path):
    parsed = cli("parse", awkward / "broken-record.sdf", "-o", "graphs.parquet", "--json")
    assert "8 records: 7 graphs, 1 reject" in parsed.err
    assert pq.read_table("graphs.rejects.parquet").select(["record", "name"]).to_pylist() == [
        {"record": 4, "name": "indole"}
    ]
    mined = cli("mine", "graphs.parquet", "--support", "50%", "-o", "patterns.parquet", "--json").json
    assert {"mine", "read", "write"} <= mined["seconds"].keys()
    table = pq.read_table("patterns.parquet")
    info = json.loads(table.schema.metadata[b"gmpipe"])
    assert (len(table), info["min_count"], info["format_version"]) == (mined["patterns"], 4, 1)
    assert info["inputs"][0]["sha256"] == hashlib.sha256((awkward / "broken-record.sdf").read_bytes()).hexdigest()
    cli("mine", "graphs.parquet", "--support", "50%", "--occurrences", "-o", "patterns.tsv")
    for patterns in ("patterns.parquet", "patterns.tsv"):
        cli("enrich", "graphs.parquet", patterns, "--activity", "active", "-o", "enrichment.csv")
        cli("features", "graphs.parquet", patterns, "-o", "features.parquet")
        assert [sum(column.to_pylist()) for column in pq.read_table("features.parquet").columns[2:]] == table[
            "support"
        ].to_pylist()
    assert (
        "parsed already" in cli("mine", "graphs.parquet", "--labels", "as-written", "-o", "other.parquet", status=2).err
    )
    assert "patterns table" in cli("mine", "patterns.parquet", "-o", "other.parquet", status=2).err
    assert cli("mine", "graphs.parquet", "--support", "8", "-o", "none.parquet", "--json").json["patterns"] == 0
    assert pq.read_table("none.parquet").column_names == table.column_names
    assert (
        "--support"
        in cli("mine", "graphs.parquet", "--support", "1", "--max-patterns", "9", "-o", "many.parquet", status=3).err
    )
    assert cli("common", "OCCN", "NCCCO", "--maximal", "-o", "common.parquet", "--json").json["patterns"] == 2
    assert (tmp_path / "common.html").read_text().count('class="picture"') == 6


def test_an_interrupt_stops_a_search_that_shows_its_progress_and_leaves_nothing(tmp_path):
    (tmp_path / "set.smi").write_text("CC(C)c1c(C(=O)Nc2ccccc2)c(-c2ccccc2)c(-c2ccc(F)cc2)n1CCC(O)CC(O)CC(=O)O\n" * 20)
    arguments = ["mine", "set.smi", "--support", "50%", "--max-patterns", str(10**12), "-o", "out.parquet"]
    with subprocess.Popen([*GMPIPE, *arguments], cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        assert any("Mining:" in line for line in process.stderr)
        time.sleep(0.1)
        process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == 130
    assert [path.name for path in tmp_path.iterdir()] == ["set.smi"]


@pytest.mark.parametrize("command", ["parse rdkit-nci", "mine rdkit-nci --support 10%", "index rdkit-nci"])
def test_a_write_that_fails_leaves_the_old_file(tmp_path, command):
    (tmp_path / "out.parquet").write_text("old")

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    done = subprocess.run(
        [*GMPIPE, *command.split(), "-o", "out.parquet"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=small_disk,
    )
    assert (done.returncode, done.stderr.splitlines()[-1]) == (2, "error: cannot write out.parquet: File too large")
    assert (tmp_path / "out.parquet").read_text() == "old"
    assert not list(tmp_path.glob(".*"))
