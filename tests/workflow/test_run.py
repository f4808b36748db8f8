import os
import re
import signal
import subprocess
import sys
import textwrap

import psutil
import pyarrow.parquet as pq
import pytest
import yaml
from judges import molecules
from rdkit.Chem.Scaffolds.MurckoScaffold import MurckoScaffoldSmiles

import gmpipe
from gmpipe.runtime.files import bundled

SNAKEMAKE = [sys.executable, "-P", "-m", "snakemake", "--snakefile", bundled("Snakefile")]


def stamps(folder):
    outputs = (path for path in folder.rglob("*") if path.suffix in (".parquet", ".index", ".html"))
    return {path.relative_to(folder).as_posix(): path.stat().st_mtime_ns for path in outputs}


def tables(folder):
    return {name: pq.read_table(folder / name) for name in stamps(folder) if name.endswith(".parquet")}


def test_odd_names_pass_as_text_and_only_what_changed_is_redone(cli, tmp_path, awkward):
    source, out = tmp_path / "my {set} 'é' \"$HOME\" `x`;.sdf", tmp_path / "out {dir} $x 'q'"
    source.write_bytes((awkward / "clean.sdf").read_bytes())
    arguments = "run", source.name, "--out", out.name, "--activity", "active", "--max-edges", 4
    assert f"The report is {out / 'report.html'}" in cli(*arguments, "--support", "50%").err
    first, name = stamps(out), "my-set-e-HOME-x"
    assert len(first) == 8
    assert (out / f"benchmarks/{name}/parse.tsv").exists()
    assert "up to date" in cli(*arguments, "--support", "50%").err
    cli(*arguments, "--support", "9")
    assert [path for path, stamp in first.items() if stamps(out)[path] != stamp] == ["report.html"]
    assert "No pattern reaches the support of 9" in (out / "report.html").read_text(encoding="utf-8")
    source.write_text("")
    assert cli(*arguments, "--support", "9", status=2).err.endswith(f"error: {source} is empty\n")


def test_snakemake_by_itself_makes_the_same_tables_as_run(cli, tmp_path, awkward):
    datasets = [{"input": str(awkward / "kekule.smi"), "labels": "as-written", "supports": [4]}]
    (tmp_path / "own.yaml").write_text(
        yaml.safe_dump({"datasets": datasets, "supports": ["60%"], "algorithms": ["ufc", "ugm"]})
    )
    cli("run", "--config", "own.yaml", "--out", "by-run")
    subprocess.run([*SNAKEMAKE, "--cores", "2", "--configfile", "own.yaml"], check=True, capture_output=True)
    made = tables(tmp_path / "results")
    assert made == tables(tmp_path / "by-run")
    assert made["kekule/support-4/ufc/patterns.parquet"] == made["kekule/support-4/ugm/patterns.parquet"]
    assert len(made["kekule/support-4/ugm/patterns.parquet"]) > 10


def test_a_killed_run_is_completed_by_running_it_again(cli, tmp_path):
    with subprocess.Popen([sys.executable, "-P", "-m", "gmpipe", "run"], stderr=subprocess.PIPE, text=True) as process:
        assert any("mine] started" in line for line in process.stderr)
        assert "another run" in cli("run", status=2).err
        for member in [psutil.Process(process.pid), *psutil.Process(process.pid).children(recursive=True)]:
            if member.is_running():
                os.kill(member.pid, signal.SIGKILL)
    assert not (tmp_path / "results/report.html").exists()
    cli("run")
    assert pq.read_table("results/rdkit-nci/support-10pct/ufc/patterns.parquet") == gmpipe.mine(
        "rdkit-nci", "10%", sort=True
    )


def test_shards_through_an_executor_give_the_same_rows_though_sorted_by_scaffold_and_with_a_job_killed(cli, tmp_path):
    graphs = gmpipe.read("rdkit-nci", on_invalid="skip").slice(0, 1200)
    lines = sorted(zip(map(lambda mol: MurckoScaffoldSmiles(mol=mol), molecules(graphs)), graphs["smiles"].to_pylist()))  # noqa: C417
    (tmp_path / "set.smi").write_text(
        "".join(f"{smiles if i % 400 else 'C('} n{i}\n" for i, (_, smiles) in enumerate(lines, 1))
    )
    config = {"datasets": ["set.smi"], "supports": ["8%"], "mining": {"max_edges": 5}}
    (tmp_path / "own.yaml").write_text(yaml.safe_dump(config))
    submit = tmp_path / "submit"
    submit.write_text(
        textwrap.dedent(f"""\
        #!/bin/sh
        echo "$1 $2" >> {tmp_path}/submitted
        if [ "$1" = mine_shard ] && mkdir {tmp_path}/killed 2> /dev/null; then export PYTHONPATH={tmp_path}/fatal; fi
        sh "$3" > /dev/null 2>&1
        echo job
        """)
    )
    submit.chmod(0o755)
    (tmp_path / "fatal").mkdir()
    (tmp_path / "fatal" / "sitecustomize.py").write_text(
        "import os, sys\nif 'shard' in sys.orig_argv: os.kill(os.getpid(), 9)\n"
    )
    executor = ["--profile", "cluster", "--cluster-generic-submit-cmd", f"{submit} {{rule}} {{resources.mem_mb}}"]
    cli(
        "run",
        "--config",
        "own.yaml",
        "--out",
        "sharded",
        "--shards",
        2,
        "--",
        *executor,
        "--seconds-between-status-checks",
        1,
    )
    (tmp_path / "queries.txt").write_text("c1ccccc1.Cl\n[OH]C=O\n")
    (tmp_path / "own.yaml").write_text(yaml.safe_dump(config | {"queries": "queries.txt", "features": True}))
    cli("run", "--config", "own.yaml", "--out", "sharded", "--shards", 2)
    cli("run", "--config", "own.yaml", "--out", "whole")
    assert tables(tmp_path / "sharded") == tables(tmp_path / "whole")
    assert len(tables(tmp_path / "whole")) == 6
    asked = sorted(map(int, re.findall(r"mine_shard (\d+)", (tmp_path / "submitted").read_text())))
    assert len(asked) == 3
    assert asked[2] == pytest.approx(2 * asked[0], abs=2)
    assert gmpipe.search("sharded/set/graphs.index", "CN") == gmpipe.search("whole/set/graphs.index", "CN")


@pytest.mark.parametrize(
    ("snakefile", "config"), [("Snakefile", ["shards=2"]), ("rules/reproduce.smk", ["full=False"])]
)
def test_the_only_lint_is_the_lack_of_an_environment_for_each_rule(tmp_path, snakefile, config):
    command = [*SNAKEMAKE[:-1], bundled(snakefile), "--lint", "--config", *config]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    lints = set(re.findall(r"^ +\* (.*):$", done.stdout + done.stderr, re.MULTILINE))
    assert lints == {"Specify a conda environment or container for each rule."}, done.stderr
