"""Graphs, oracles and command runners that the tests share."""

import csv
import fcntl
import json
import os
import random
import re
import shutil
import signal
import subprocess
import sys
import time
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise
from pathlib import Path

import forking
import igraph
import psutil
import pytest
from hypothesis import strategies as st

from cliquebench.formats.read import read_graph
from cliquebench.graph.building.build import from_edges
from cliquebench.kernels.jit import NOTICE
from cliquebench.problems.lookup import make_request

ROOT = Path(__file__).parent.parent
DATA = Path(os.environ.get("CLIQUEBENCH_TEST_DATA") or "/nonexistent")
BROWSER = shutil.which("chromium") or shutil.which("google-chrome")
NO_DATA = "set CLIQUEBENCH_TEST_DATA to the folder of real graphs"
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason=NO_DATA)


def reference(name, keep=lambda row: True):
    """The rows of a table of reference values, as test parameters."""
    if not DATA.is_dir():
        return [pytest.param(None, marks=pytest.mark.skip(reason=NO_DATA))]
    with (DATA / name).open() as file:
        rows = filter(keep, csv.DictReader(file, delimiter="\t"))
        return [pytest.param(row, id="-".join(list(row.values())[:4])) for row in rows]


@cache
def real(name):
    return read_graph(DATA / name if "/" in name else next(DATA.glob(f"*/{name}.*")))


def random_edges(n, p, seed):
    draw = random.Random(seed)
    return [pair for pair in combinations(range(n), 2) if draw.random() < p]


@st.composite
def edge_lists(draw, most=14):
    """Random graphs of every density, plexes, and unions of cliques, under shuffled labels."""
    n = draw(st.integers(2, most))
    chance = random.Random(draw(st.integers(0, 2**32)))
    kind = draw(st.sampled_from(["random", "random", "plex", "cliques"]))
    if kind == "random":
        edges = random_edges(n, draw(st.sampled_from([0.15, 0.3, 0.5, 0.7, 0.9])), chance.random())
    elif kind == "plex":
        edges = set(combinations(range(n), 2))
        for _ in range(draw(st.integers(0, 4))):
            order = chance.sample(range(n), chance.randint(0, n))
            edges -= {tuple(sorted(pair)) for pair in zip(order[::2], order[1::2], strict=False)}
    else:
        groups = [chance.sample(range(n), chance.randint(2, min(n, 7))) for _ in range(n // 2)]
        edges = {pair for group in groups for pair in combinations(sorted(group), 2)}
    label = chance.sample(range(n), n)
    return sorted(tuple(sorted((label[u], label[v]))) for u, v in edges)


def graphs(most=14):
    return edge_lists(most).map(from_edges)


def wide_graph(width, seed):
    """Two sides of `width` vertices, joined whole, each sparse inside, and a hub on top. Every
    order then meets neighbourhoods of `width` vertices and a few more."""
    edges = [(u, width + v) for u in range(width) for v in range(width)]
    for side in (0, width):
        edges += [(side + u, side + v) for u, v in random_edges(width, 0.3 / width, seed + side)]
        edges += [(side + u, side + v) for u, v in combinations((0, width // 2, width - 1), 2)]
    return from_edges(edges)


def as_igraph(graph):
    return igraph.Graph(n=graph.n, edges=graph.edges().tolist())


def oracle_cliques(graph, k):
    return sorted(tuple(sorted(clique)) for clique in as_igraph(graph).cliques(k, k))


def labelled_edges(graph):
    return {frozenset(map(str, graph.labels.of(edge))) for edge in graph.edges()}


def solve(problem, spec, graph, k=None, tau=1, seed=0, threads=1, shortcuts=False):
    """By default even a tiny graph goes through the kernels, as those are to be tested."""
    algorithm, request = make_request(problem, spec, k, tau, seed, threads)
    return algorithm.solve(graph, replace(request, shortcuts=shortcuts))


def groups_of(answer):
    offsets, members = answer.solution
    return [tuple(sorted(members[start:stop].tolist())) for start, stop in pairwise(offsets)]


def write_edges(path, edges):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text("".join(f"{u} {v}\n" for u, v in edges))
    return Path(path)


def write_files(texts, folder="."):
    for name, text in texts.items():
        Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
        Path(folder, name).write_text(text)


def command(*args):
    return [sys.executable, "-m", "cliquebench", *map(str, args)]


def interruptible(*args, **options):
    """Hears SIGINT even if the tests run in the background, where shells have it ignored."""
    return subprocess.Popen(
        command(*args), preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **options
    )


def cli(*args, code=0, **options):
    """Runs the command. A test that gives options or changes the environment gets a new Python."""
    if options.keys() <= {"cwd"} and forking.can_fork():
        done = forking.run(list(map(str, args)), **options)
    else:
        done = subprocess.run(
            command(*args), capture_output=True, text=True, timeout=900, **options
        )
    assert done.returncode == code, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done


def messages(stderr):
    """Without the lines that only a cold or slow machine adds."""
    lines = stderr.replace(f"{NOTICE}\n", "").splitlines()
    return [line for line in lines if not re.fullmatch(r"[a-z ]+(: \d+%| \.\.\.)", line)]


def cli_json(*args, **options):
    return json.loads(cli(*args, "--json", **options).stdout)


def made_once(tmp_path_factory, name, make):
    """Returns a folder that `make` has filled. All workers of a test run share it."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / name
    with folder.with_suffix(".lock").open("a+") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not lock.seek(0, os.SEEK_END):
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            make(folder)
            lock.write("made")
    return folder


def read_csv(path):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not on the path")


def typeset(file):
    """Returns what LaTeX complains of."""
    for _ in range(2):  # the second pass resolves the references
        done = subprocess.run(
            ["pdflatex", "-halt-on-error", file], stdin=subprocess.DEVNULL, capture_output=True
        )
    said = done.stdout.decode(errors="replace")
    assert done.returncode == 0, said[-2000:]
    return re.findall(r"Overfull.*|Float too large.*|.*undefined.*|.*multiply.*", said)


def typeset_all(files, columns="twocolumn", text=""):
    start = rf"\documentclass[{columns}]{{article}}\usepackage{{booktabs,graphicx}}"
    floats = "\\clearpage\n".join(file.read_text() for file in files)
    Path("all.tex").write_text(f"{start}\\begin{{document}}\n{floats}{text}\\end{{document}}")
    return typeset("all.tex")


def records(folder="."):
    return {path.name: path.read_bytes() for path in Path(folder).glob("results/runs/*.json")}


def parsed_records(folder="."):
    return list(map(json.loads, records(folder).values()))


def values(folder="."):
    found = {name: json.loads(content) for name, content in records(folder).items()}
    return {name: (r["status"], r["value"], r["verified"]) for name, r in found.items()}


def processes_in(folder="."):
    here = str(Path(folder).resolve())
    found = psutil.process_iter(["cwd"])
    return [p for p in found if p.info["cwd"] == here and p.pid != os.getpid()]


def wait_for(condition, seconds=600):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.02)


def runs_done(said):
    """The number of runs that a campaign says it has just made."""
    return int(re.search(r"^(\d+) runs done now", said, re.MULTILINE)[1])
