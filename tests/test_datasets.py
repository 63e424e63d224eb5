import csv
import gzip
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
import requests
from support import DATA, labelled_edges, needs_data, random_edges, write_edges
from test_formats import BANNER, tarred, zipped

from cliquebench import InputError
from cliquebench.datasets import store as store_module
from cliquebench.datasets.catalog import default_catalog, read_catalog
from cliquebench.datasets.store import Store, Unavailable

EDGES = [(u + 1, v + 1) for u, v in random_edges(120, 0.5, 1)]
TEXT = "".join(f"{u} {v}\n" for u, v in EDGES)
SNAP = gzip.compress(f"# Nodes: 120\n{TEXT}".encode())
LAYOUTS = {
    "g.txt.gz": (SNAP, None),
    "musae.zip": (zipped({"d/x_edges.csv": "a,b\n", "d/e.csv": TEXT.replace(" ", ",")}), "d/e.csv"),
    "gemsec.tar.gz": (tarred({"d/a_edges.csv": "1,2\n", "d/b.csv": TEXT}, "gz"), "d/b.csv"),
    "nr.zip": (
        zipped({"readme.html": "<html>", "g.mtx": f"{BANNER[1:]}120 120 {len(EDGES)}\n{TEXT}"}),
        "g.edges",
    ),
    "konect.tar.bz2": (tarred({"g/README": "x", "g/out.g-uniq": TEXT}, "bz2"), "g/out.g"),
}


class Origin(BaseHTTPRequestHandler):
    """Answers each path from its script of replies, the last of which repeats."""

    def do_GET(self):
        self.server.requests.append((self.path[1:], self.headers.get("Range")))
        script = self.server.scripts.get(self.path[1:], [404])
        reply = script.pop(0) if len(script) > 1 else script[0]
        if isinstance(reply, int):
            self.send_error(reply)
            return
        body, options = reply if isinstance(reply, tuple) else (reply, {})
        tag, start = f'"{hash(body)}"', 0
        if self.headers.get("Range") and self.headers["If-Range"] == tag and "whole" not in options:
            start = int(self.headers["Range"].removeprefix("bytes=").rstrip("-"))
        self.send_response(206 if start else 200)
        if start:
            self.send_header("Content-Range", f"bytes {start}-{len(body) - 1}/{len(body)}")
        headers = {"ETag": tag, "Content-Length": len(body) - start, **options.get("headers", {})}
        for name, value in headers.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body[start : options.get("cut")])

    def log_message(self, *arguments):
        pass


@pytest.fixture
def origin():
    server = ThreadingHTTPServer(("127.0.0.1", 0), Origin)
    server.scripts, server.requests = {}, []
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    yield server
    server.shutdown()
    server.server_close()


def store_for(port, *paths, member=None, names="g", **entry):
    addresses = [{"url": f"http://127.0.0.1:{port}/{path}"} for path in paths]
    fields = {"addresses": addresses, "member": member, "edges": len(EDGES), **entry}
    catalog = read_catalog(dict.fromkeys(names, fields))
    return Store(Path("datasets"), None, False, catalog, {"back_off_seconds": 0.001})


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_origins_layout(origin, name):
    origin.scripts[name] = [LAYOUTS[name][0]]
    store = store_for(origin.server_port, name, member=LAYOUTS[name][1])
    assert store.load("g").m == store.load("g").m == len(EDGES)
    assert len(origin.requests) == 1


def test_a_busy_server_is_asked_again(origin):
    origin.scripts["g.gz"] = [503, 503, SNAP]
    assert store_for(origin.server_port, "g.gz").load("g").m == len(EDGES)
    assert len(origin.requests) == 3


def test_a_cut_download_resumes(origin):
    origin.scripts["g.gz"] = [(SNAP, {"cut": 1000}), (SNAP, {"cut": 3000}), SNAP]
    assert store_for(origin.server_port, "g.gz").load("g").m == len(EDGES)
    assert [asked for _, asked in origin.requests] == [None, "bytes=1000-", "bytes=3000-"]
    assert [path.suffix for path in Path("datasets/downloads").iterdir()] == [".gz"]


@pytest.mark.parametrize("changed", [False, True])
def test_a_download_goes_on_in_a_later_campaign_unless_its_file_changed(origin, changed):
    old = gzip.compress(TEXT.encode() * 2) if changed else SNAP
    origin.scripts["g.gz"] = [(old, {"cut": 1000}), 404, SNAP]
    with pytest.raises(Unavailable):
        store_for(origin.server_port, "g.gz").load("g")
    assert store_for(origin.server_port, "g.gz").load("g").m == len(EDGES)
    assert origin.requests[-1] == ("g.gz", "bytes=1000-")
    assert next(Path("datasets/downloads").iterdir()).read_bytes() == SNAP


def test_a_download_is_kept_when_the_disk_has_no_room_for_its_cache(origin, monkeypatch):
    origin.scripts["g.gz"] = [SNAP]
    with monkeypatch.context() as patched:
        patched.setattr("cliquebench.base.disk.free_bytes", lambda folder: len(SNAP))
        with pytest.raises(Unavailable, match="the cache of g needs about"):
            store_for(origin.server_port, "g.gz").load("g")
    assert store_for(origin.server_port, "g.gz").load("g").m == len(EDGES)
    assert len(origin.requests) == 1


@pytest.mark.parametrize(
    "script",
    [
        [(SNAP, {"cut": 1000}), (SNAP, {"whole": True})],
        [(gzip.compress(TEXT.encode() * 2), {"cut": 1000}), SNAP],
        [(SNAP, {"headers": {"Content-Encoding": "gzip"}})],
    ],
    ids=["no ranges", "changed at the origin", "gzip as a transfer encoding"],
)
def test_a_download_is_never_spliced_wrongly(origin, script):
    origin.scripts["g.gz"] = list(script)
    store_for(origin.server_port, "g.gz").load("g")
    assert next(Path("datasets/downloads").iterdir()).read_bytes() == SNAP


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (404, "HTTP 404"),
        (503, "HTTP 503, after 4 attempts"),
        ((SNAP, {"cut": 500}), "connection broke"),
        (b"<html><body>We have moved</body></html>", "web page"),
        (gzip.compress(b"1 2\n2 3\n"), "another graph"),
    ],
)
def test_a_bad_address_is_named_and_the_other_is_tried(origin, reply, cause):
    origin.scripts.update({"bad.gz": [reply], "good.gz": [SNAP]})
    with pytest.raises(Unavailable, match=cause):
        store_for(origin.server_port, "bad.gz").load("g")
    assert not list(Path("datasets").glob("*/*.gz")) + list(Path("datasets").glob("*/*.graph"))
    assert store_for(origin.server_port, "bad.gz", "good.gz").load("g").m == len(EDGES)


def test_an_unreachable_origin_is_found_out_once(monkeypatch):
    tried, get = [], requests.get
    monkeypatch.setattr(requests, "get", lambda url, **how: tried.append(url) or get(url, **how))
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        store = store_for(closed.getsockname()[1], "a.gz", "b.gz", names="xyz")
        for name in "xyz":
            with pytest.raises(Unavailable, match="cannot be reached"):
                store.load(name)
    assert len(tried) == 1


def test_offline_asks_no_server(origin):
    store = store_for(origin.server_port, "g.gz")
    store.offline = True
    with pytest.raises(Unavailable, match="downloads are off"):
        store.load("g")
    assert not origin.requests


@pytest.mark.parametrize(
    ("printed", "warned"),
    [
        (len(EDGES), False),
        (2 * len(EDGES), False),
        (f"{len(EDGES) / 1000:.1f}K", False),
        (len(EDGES) - 1, True),
    ],
)
def test_printed_sizes_fit_loosely(printed, warned):
    write_edges("datasets/g.txt", EDGES)
    sizes = {"kcc": {"label": "G", "vertices": 120, "edges": printed}}
    assert bool(store_for(1, edges=None, printed=sizes).load("g").cleaning.notes) == warned


def test_a_file_is_parsed_once_until_it_changes(monkeypatch):
    reads, read = [], store_module._read
    monkeypatch.setattr(store_module, "_read", lambda *given: reads.append(given) or read(*given))
    Path("g.csv").write_text("source,target\nZoë,b\nb,c\n")
    first, second = (Store().load("g.csv", always_cache=True) for _ in "12")
    assert len(reads) == 1
    assert labelled_edges(second) == {frozenset(("Zoë", "b")), frozenset("bc")}
    assert (first.digest, first.cleaning) == (second.digest, second.cleaning)
    Path("g.csv").write_text("source,target\nZoë,b\n")
    assert Store().load("g.csv", always_cache=True).m == 1


def test_a_cut_cache_is_rebuilt_and_a_newer_one_refused(caplog):
    store, spec = Store(), "gnp:n=40:p=0.5"
    digest = store.load(spec, always_cache=True).digest
    path = store.cache_path(spec)
    whole = path.read_bytes()
    path.unlink()
    path.write_bytes(whole[:-10])
    assert store.load(spec, always_cache=True).digest == digest
    assert "made anew" in caplog.text
    path.unlink()
    path.write_bytes(whole.replace(b'"format": 1', b'"format": 9'))
    with pytest.raises(InputError, match="newer"):
        store.load(spec, always_cache=True)


@needs_data
def test_the_catalog_has_every_graph_and_accepts_the_mirror():
    with (DATA / "catalog.tsv").open() as file:
        for row in csv.DictReader(file, delimiter="\t"):
            if row["paper_n"] and row["origin"] != "generated":
                entry = default_catalog()[row["name"]]
                assert str(entry.printed[row["paper"]].edges) == row["paper_m"]
                assert {row["url"], row["other_url"]} - {""} <= set(entry.urls)
    for path in (DATA / "mirror").iterdir():
        graph = Store(mirror=DATA / "mirror").load(path.name.partition(".")[0])
        assert not graph.cleaning.notes
