import bz2
import contextlib
import gzip
import json
import socket
import threading
import time
from dataclasses import replace
from email.utils import formatdate
from hashlib import sha256
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

import networkx as nx
import pytest
import requests
from archives import tarred, zipped
from support import DATA, cli, needs_data, random_edges

from cliquebench.datasets.catalog import default_catalog, read_catalog
from cliquebench.datasets.download import Downloader, DownloadError
from cliquebench.datasets.store import Store, Unavailable

BANNER = "%%MatrixMarket matrix coordinate pattern symmetric\n"
EDGES = [(u + 1, v + 1) for u, v in random_edges(120, 0.5, 1)]
TEXT = "".join(f"{u} {v}\n" for u, v in EDGES)
SNAP = gzip.compress(f"# Nodes: 120\n{TEXT}".encode())
GRAPH = nx.Graph(EDGES)
NDE = "120\n" + "".join(f"{v} {GRAPH.degree(v)}\n" for v in sorted(GRAPH)) + TEXT
METIS = f"120 {len(EDGES)}\n" + "".join(" ".join(map(str, GRAPH[v])) + "\n" for v in sorted(GRAPH))
LAYOUTS = {
    "g.txt.gz": (SNAP, None),
    "musae.zip": (zipped({"d/x_edges.csv": "a,b\n", "d/e.csv": TEXT.replace(" ", ",")}), "d/e.csv"),
    "gemsec.tar.gz": (tarred({"d/a_edges.csv": "1,2\n", "d/b.csv": TEXT}, "gz"), "d/b.csv"),
    "nr.zip": (
        zipped({"readme.html": "<html>", "g.mtx": f"{BANNER[1:]}120 120 {len(EDGES)}\n{TEXT}"}),
        "g.edges",
    ),
    "konect.tar.bz2": (tarred({"g/README": "x", "g/out.g-uniq": TEXT}, "bz2"), "g/out.g"),
    "netzschleuder.csv.zip": (
        zipped(
            {
                "nodes.csv": "# index\n0\n",
                "edges.csv": "# source, target\n" + TEXT.replace(" ", ","),
            }
        ),
        "edges.csv",
    ),
    "suitesparse.tar.gz": (
        tarred({"G/G_nodename.txt": "x", "G/G.mtx": f"{BANNER}120 120 {len(EDGES)}\n{TEXT}"}, "gz"),
        "G/G.mtx",
    ),
    "lasagne.zip": (zipped({"g_st.nde": NDE}), "g.nde"),
    "latapy.gz": (gzip.compress(NDE.encode()), "g.nde"),
    "dimacs10.graph.bz2": (bz2.compress(METIS.encode()), "g.nde"),
    "newman.zip": (zipped({"g.txt": "About", "g.gml": "\n".join(nx.generate_gml(GRAPH))}), "g.gml"),
    "asnr.graphml": ("".join(nx.generate_graphml(GRAPH)).encode(), "g.edges"),
    "mpi-sws.txt.gz": (
        gzip.compress(TEXT.replace(" ", "\t").replace("\n", "\t\\N\n").encode()),
        None,
    ),
    "trustlet.txt.bz2": (bz2.compress("".join(f" {u} {v} 1\n" for u, v in EDGES).encode()), None),
}


class Origin(BaseHTTPRequestHandler):
    """Answers each path from its script of replies, the last of which repeats."""

    def do_GET(self):
        self.server.requests.append((self.path[1:], self.headers.get("Range")))
        script = self.server.scripts.get(self.path[1:], [404])
        reply = script.pop(0) if len(script) > 1 else script[0]
        body, options = reply if isinstance(reply, tuple) else (reply, {})
        time.sleep(options.get("delay", 0))
        if isinstance(body, int):
            self.send_response(body)
            for name, value in {"Content-Length": 0, **options.get("headers", {})}.items():
                self.send_header(name, str(value))
            self.end_headers()
            return
        tag, start = f'"{hash(body)}"', 0
        if (
            self.headers.get("Range")
            and self.headers.get("If-Range") == tag
            and "whole" not in options
        ):
            start = int(self.headers["Range"].removeprefix("bytes=").rstrip("-"))
        self.send_response(206 if start else 200)
        if start:
            self.send_header("Content-Range", f"bytes {start}-{len(body) - 1}/{len(body)}")
        headers = {"ETag": tag, "Content-Length": len(body) - start, **options.get("headers", {})}
        for name, value in headers.items():
            self.send_header(name, str(value))
        self.end_headers()
        if self.command == "GET":
            with contextlib.suppress(OSError):
                self.wfile.write(body[start : options.get("cut")])

    do_HEAD = do_GET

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


def test_a_pinned_copy_must_have_its_checksum(origin):
    relabelled = gzip.compress("".join(f"v{u} v{v}\n" for u, v in EDGES).encode())
    origin.scripts["g.gz"] = [relabelled, SNAP]
    url = f"http://127.0.0.1:{origin.server_port}/g.gz"
    store = store_for(0, addresses=[{"url": url, "sha256": sha256(SNAP).hexdigest()}])
    with pytest.raises(Unavailable, match=f"its SHA-256 is {sha256(relabelled).hexdigest()}"):
        store.load("g")
    assert store.load("g").m == len(EDGES)


@needs_data
def test_the_bytes_of_pinned_copies_download_as_our_graphs(origin):
    """Serves each pinned file that the test data holds, as it is or compressed."""
    pinned = {
        checksum: (entry, url)
        for entry in default_catalog().values()
        for url, checksum in entry.checksums.items()
    }
    files = [path for path in DATA.rglob("*") if path.is_file()]
    contents = [path.read_bytes() for path in files]
    contents += [gzip.decompress(path.read_bytes()) for path in files if path.suffix == ".gz"]
    at_hand = {sha256(content).hexdigest(): content for content in contents}
    assert len(pinned.keys() & at_hand.keys()) >= 10
    for checksum in pinned.keys() & at_hand.keys():
        entry, url = pinned[checksum]
        path = urlsplit(url).path
        origin.scripts[path[1:]] = [at_hand[checksum]]
        local = f"http://127.0.0.1:{origin.server_port}{path}"
        catalog = {entry.name: replace(entry, urls=(local,), checksums={local: checksum})}
        graph = Store(Path("datasets"), None, False, catalog).load(entry.name)
        assert graph.digest == entry.digests[url], entry.name
    assert len(origin.requests) == len(pinned.keys() & at_hand.keys())


def test_a_busy_server_is_asked_again(origin):
    origin.scripts["g.gz"] = [503, 503, SNAP]
    assert store_for(origin.server_port, "g.gz").load("g").m == len(EDGES)
    assert len(origin.requests) == 3


def test_each_address_has_its_own_member(origin):
    origin.scripts["b.zip"] = [zipped({"x.csv": "1,2\n", "y.csv": TEXT})]
    addresses = [{"url": f"http://127.0.0.1:{origin.server_port}/b.zip", "member": "y.csv"}]
    catalog = read_catalog({"g": {"addresses": addresses, "member": "x.csv", "edges": len(EDGES)}})
    assert Store(Path("datasets"), None, False, catalog).load("g").m == len(EDGES)


def test_a_slow_first_answer_does_not_condemn_its_host(origin):
    origin.scripts["g.gz"] = [(SNAP, {"delay": 2}), SNAP]
    store = store_for(origin.server_port, "g.gz")
    store.download_settings["read_seconds"] = 0.5
    assert store.load("g").m == len(EDGES)


@pytest.mark.parametrize("as_date", [False, True])
def test_retry_after_is_kept_to(origin, monkeypatch, as_date):
    waits, sleep = [], time.sleep
    monkeypatch.setattr(time, "sleep", lambda seconds: waits.append(seconds) or sleep(0))

    def busy(seconds):
        after = formatdate(time.time() + seconds, usegmt=True) if as_date else seconds
        return 429, {"headers": {"Retry-After": after}}

    origin.scripts.update({"g.gz": [busy(50), SNAP], "later.gz": [busy(3600), SNAP]})
    assert store_for(origin.server_port, "g.gz").load("g").m == len(EDGES)
    assert 20 < max(waits) <= 50
    store = store_for(origin.server_port, "later.gz", names="xy")
    for name in "xy":
        with pytest.raises(Unavailable, match="asks to wait"):
            store.load(name)
    assert len(origin.requests) == 3


def test_a_redirect_to_a_dead_host_does_not_condemn_the_first(origin):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        away = {"Location": f"http://127.0.0.1:{closed.getsockname()[1]}/g.gz"}
        origin.scripts.update({"moved.gz": [(302, {"headers": away})], "g.gz": [SNAP]})
        assert store_for(origin.server_port, "moved.gz", "g.gz").load("g").m == len(EDGES)


def test_a_network_that_swallows_all_is_found_out_within_seconds(monkeypatch):
    clock = [0.0]

    def swallow(url, timeout, **how):
        clock[0] += timeout[0]
        raise requests.ConnectTimeout

    monkeypatch.setattr(requests, "get", swallow)
    monkeypatch.setattr(time, "monotonic", lambda: clock[0])
    downloader = Downloader(back_off_seconds=0)
    for port in [*range(1, 11)] * 3:
        with pytest.raises(DownloadError, match="no connection in time"):
            downloader.fetch(f"http://127.0.0.1:{port}/g.gz", Path("g.gz"))
    assert 10 <= clock[0] < 20


def test_a_download_of_the_wrong_size_is_kept_and_not_fetched_again(origin):
    origin.scripts["g.gz"] = [SNAP]
    for _ in range(2):
        with pytest.raises(Unavailable, match=r"another graph.*kept as datasets/downloads/refused"):
            store_for(origin.server_port, "g.gz", edges=99).load("g")
    assert next(Path("datasets/downloads/refused").glob("*.gz")).read_bytes() == SNAP
    assert store_for(origin.server_port, "g.gz").load("g").m == len(EDGES)
    assert len(origin.requests) == 1


def test_checking_the_addresses(origin, monkeypatch):
    page = (b"<html>", {"headers": {"Content-Type": "text/html"}})
    origin.scripts.update({"good.gz": [SNAP], "no-head.gz": [405, SNAP], "page.gz": [page]})
    paths = ["good.gz", "no-head.gz", "page.gz", "gone.gz"]
    entries = {
        path[:-3]: {"addresses": [{"url": f"http://127.0.0.1:{origin.server_port}/{path}"}]}
        for path in paths
    }
    Path("c.yaml").write_text(
        json.dumps({"datasets": entries, "download": {"back_off_seconds": 0}})
    )
    check = ("datasets", "check", "--config", "c.yaml")
    assert cli(*check, *entries).stdout.count("not asked") == 4
    monkeypatch.setenv("CLIQUEBENCH_OFFLINE", "0")
    cli(*check, *entries, "--offline")
    assert not origin.requests
    rows = [" ".join(row.split()[:-1]) for row in cli(*check, *entries, code=1).stdout.splitlines()]
    size = f"{len(SNAP):,}"
    assert rows[2:6] == [
        f"good ok {size}",
        f"no-head ok {size}",
        "page a web page 6",
        "gone HTTP 404",
    ]
    assert origin.requests[:3] == [
        ("good.gz", None),
        ("no-head.gz", None),
        ("no-head.gz", "bytes=0-0"),
    ]
    assert not Path("datasets").exists()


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
        (gzip.compress(b"1 2\n2 3\n", mtime=0), "another graph"),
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
