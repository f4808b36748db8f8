import json
import os
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import settings

import gmpipe
from gmpipe.cli.main import run_command

settings.register_profile("repeatable", derandomize=True, deadline=None, database=None)
settings.load_profile("repeatable")

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"


@pytest.fixture(scope="session", autouse=True)
def _loopback_only(tmp_path_factory):
    os.environ.update(
        GMPIPE_OFFLINE="1",
        GMPIPE_MIRROR=str(SHARED / "data"),
        GMPIPE_CACHE=str(tmp_path_factory.mktemp("cache")),
        NO_PROXY="127.0.0.1",
    )


def missing(reason):
    """Skips a test that cannot run here; but CI must run them all."""
    (pytest.fail if os.environ.get("GMPIPE_NO_SKIPS") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def cannot_run():
    return missing


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "data").is_dir():
        missing("the public data sets are not in ../shared/data")
    return SHARED


@pytest.fixture(scope="session")
def awkward():
    return ROOT / "tests" / "samples" / "awkward"


@pytest.fixture(scope="session")
def nci():
    """The first 600 of RDKit's NCI compounds."""
    return gmpipe.read("rdkit-nci", on_invalid="skip", threads=1).slice(0, 600)


@pytest.fixture
def cli(capfd, tmp_path, monkeypatch):
    """Runs a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        capfd.readouterr()
        code = run_command(list(map(str, arguments)))
        out, err = capfd.readouterr()
        assert code == status, err
        return SimpleNamespace(out=out, err=err, json=json.loads(out) if "--json" in arguments and out else None)

    return run
