import hashlib
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

import gmpipe
from gmpipe.formats import download
from gmpipe.formats.catalogue import RemoteFile

DATA = b"CCO ethanol\nCCN ethylamine\n"
SHA256 = hashlib.sha256(DATA).hexdigest()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        first = self.server.asked.count(self.path) == 1
        status, body, length = 200, DATA, len(DATA)
        if self.path == "/cut" or (self.path == "/cut-once" and first):
            body = DATA[:9]
        elif self.path == "/busy-once" and first:
            status = 503
        elif self.path == "/page":
            length = len(body := b"<!DOCTYPE html><html>Sign in</html>")
        elif self.path == "/slow":
            time.sleep(1)
        status = {"/missing": 404, "/moved": 302}.get(self.path, status)
        self.send_response(status)
        self.send_header("Location", "/data")
        self.send_header("Content-Length", str(length))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch, tmp_path):
    monkeypatch.setenv("GMPIPE_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("GMPIPE_MIRROR")
    monkeypatch.setattr(download, "FIRST_PAUSE_SECONDS", 0)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as running:
        running.asked, running.url = [], f"http://127.0.0.1:{running.server_port}"
        running.handle_error = lambda *_: None
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        yield running
        running.shutdown()


@pytest.mark.parametrize("path", ["/data", "/moved", "/cut-once", "/busy-once"])
def test_a_file_arrives_and_is_then_taken_from_the_cache(server, path):
    assert gmpipe.download(server.url + path, SHA256)[0].read_bytes() == DATA
    server.asked.clear()
    assert gmpipe.read(server.url + path, sha256=SHA256)["name"].to_pylist() == ["ethanol", "ethylamine"]
    assert not server.asked


@pytest.mark.parametrize(
    ("path", "sha256", "cause", "attempts"),
    [
        ("/cut", None, "cut", 3),
        ("/missing", None, "404", 1),
        ("/data", "0" * 64, "checksum", 1),
        ("/page", None, "web page", 1),
        ("/slow", None, "in time", 3),
    ],
)
def test_a_failure_names_its_cause_and_leaves_no_file(server, tmp_path, monkeypatch, path, sha256, cause, attempts):
    if path == "/slow":
        monkeypatch.setattr(download, "TIMEOUT_SECONDS", (5, 0.2))
    with pytest.raises(gmpipe.InputError, match=cause):
        gmpipe.download(server.url + path, sha256)
    assert len(server.asked) == attempts
    assert not [file for file in (tmp_path / "cache").rglob("*") if file.is_file()]


def test_the_mirror_comes_first_and_offline_nothing_else_is_tried(server, monkeypatch, tmp_path):
    file = RemoteFile("set/data", (f"{server.url}/origin",), SHA256)
    with pytest.raises(gmpipe.InputError, match=r"give its path.*GMPIPE_MIRROR"):
        download.fetch(file)
    monkeypatch.setenv("GMPIPE_MIRROR", f"{server.url}/mirror/")
    download.fetch(file).write_bytes(b"damaged in the cache")
    assert server.asked == ["/mirror/set/data"]
    monkeypatch.setenv("GMPIPE_MIRROR", str(tmp_path / "empty"))
    monkeypatch.setenv("GMPIPE_OFFLINE", "0")
    assert download.fetch(file).read_bytes() == DATA
    assert server.asked[1:] == ["/origin"]
