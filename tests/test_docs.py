import dataclasses
import doctest
import importlib
import re
import shlex
from pathlib import Path

import pytest
import yaml

import gmpipe
from gmpipe.cli.main import COMMANDS
from gmpipe.indexing.options import METHODS
from gmpipe.matching.options import MATCHERS
from gmpipe.matching.switches import MATCHER_SWITCHES
from gmpipe.mining.options import MINERS, MiningOptions
from gmpipe.mining.task import MINER_SWITCHES
from gmpipe.runtime.files import bundled
from gmpipe.workflow.config import read_config
from gmpipe.workflow.plan import Plan

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(
        rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
    )


def test_the_examples_in_docstrings_hold():
    modules = {importlib.import_module(getattr(gmpipe, name).__module__) for name in dir(gmpipe)}
    results = [doctest.testmod(module) for module in modules]
    assert sum(result.attempted for result in results) > 10
    assert not any(result.failed for result in results)


def test_the_tutorial_runs_and_prints_what_it_shows(cli, shared):
    for block in blocks("docs/tutorial.md", "console"):
        for step in block.split("$ ")[1:]:
            command, *shown = step.splitlines()
            done = cli(*shlex.split(command)[1:])
            assert all(line in done.out + done.err for line in shown), done.err


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_python_examples_hold(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page, page, 0)
    result = doctest.DocTestRunner().run(examples)
    assert (result.failed, result.attempted > 2) == (0, True)


def test_the_example_config_is_valid(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("screen.csv", "queries.smarts"):
        (tmp_path / name).touch()
    (example,) = blocks("docs/config.md", "yaml")
    assert "screen/hits.parquet" in Plan(read_config(bundled("config/config.yaml")) | yaml.safe_load(example)).targets()


def test_the_manual_names_every_command_algorithm_option_and_key():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    names = [
        *COMMANDS,
        *MINERS,
        *MATCHERS,
        *METHODS,
        *MINER_SWITCHES,
        *MATCHER_SWITCHES,
        *read_config(bundled("config/config.yaml")),
    ]
    names += ["--" + field.name.replace("_", "-") for field in dataclasses.fields(MiningOptions)]
    assert [name for name in names if not re.search(rf"`{name}[` :]", text)] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!http)([\w.][^)#]*)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target
