"""Ctrl-C. The work here would take minutes or years, so ending at all shows that it was heard."""

import os
import signal
import subprocess
import threading
from functools import cache
from pathlib import Path

import pytest
from support import interruptible, processes_in, random_edges, wait_for, write_edges

import cliquebench
from cliquebench.graph.building.build import from_edges
from cliquebench.kernels.jit import NOTICE

NO_CLIQUE = 7


@cache
def joined_pentagons():
    """Three blown-up pentagons, joined. Colours cannot tell that there is no 7-clique."""
    side = [(part, corner) for part in range(3) for corner in range(5) for _ in range(40)]
    return from_edges(
        [
            (u, v)
            for v, (part, corner) in enumerate(side)
            for u, (other, near) in enumerate(side[:v])
            if part != other or (corner - near) % 5 in (1, 4)
        ]
    )


ENDLESS = {
    "verify": lambda graph: cliquebench.verify("cover", graph, [], NO_CLIQUE),
    "cliques": lambda graph: list(cliquebench.cliques(graph, NO_CLIQUE, algo="kclist")),
    "count": lambda graph: cliquebench.count(graph, NO_CLIQUE, algo="kclist"),
    "kccb": lambda graph: cliquebench.cover(graph, NO_CLIQUE, algo="kccb"),
    "hg": lambda graph: cliquebench.pack(graph, NO_CLIQUE, algo="hg"),
    "basic-greedy": lambda graph: cliquebench.ecc(graph, algo="basic-greedy"),
}


@pytest.mark.parametrize("work", ENDLESS)
def test_python_gets_control_back_and_no_search_goes_on(work):
    ENDLESS[work](from_edges(random_edges(30, 0.5, 1)))
    large = cliquebench.load("gnp:n=20000:p=0.005") if work == "basic-greedy" else None
    graph, before = large or joined_pentagons(), set(threading.enumerate())
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            ENDLESS[work](graph)
    finally:
        signal.signal(signal.SIGINT, handler)
    wait_for(lambda: set(threading.enumerate()) <= before, 60)


def end_by_ctrl_c(process):
    try:
        process.send_signal(signal.SIGINT)
        said = process.communicate(timeout=60)[1]
    finally:
        process.kill()
    assert (process.returncode, "Traceback" in said) == (130, False)
    assert not processes_in()


def test_the_command_that_verifies():
    write_edges("g.txt", joined_pentagons().edges().tolist())
    Path("none").touch()
    words = "verify", "cover", "g.txt", "none", "-k", NO_CLIQUE
    process = interruptible(*words, stderr=subprocess.PIPE, text=True)
    with pytest.raises(subprocess.TimeoutExpired):
        process.wait(4)
    end_by_ctrl_c(process)


@pytest.mark.parametrize("words", [("pack", "gnp:n=99:p=0.3", "-k3"), ("info", "gnp:n=9:p=1")])
def test_compiling(words, tmp_path):
    cold = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path / "kernels")}
    process = interruptible(*words, stderr=subprocess.PIPE, text=True, env=cold)
    assert NOTICE in process.stderr.readline()
    end_by_ctrl_c(process)
