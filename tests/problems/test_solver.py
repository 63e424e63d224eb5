"""The solver HiGHS beside a user's own calls, and budgets on graphs that are hard for one step."""

import signal
import subprocess
import sys
import time
from pathlib import Path

import highspy
import numpy as np
import psutil
import pytest
from support import cli, interruptible, wait_for

import cliquebench
from cliquebench.graph.groups import Groups
from cliquebench.problems.mip import choose_sets

BESIDE_THE_USERS = """
import cliquebench, highspy, networkx

def own_solve():
    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("threads", 3)
    solver.minimize(solver.addVariable(1, 2))
    assert solver.getObjectiveValue() == 1

{first}
graph = networkx.karate_club_graph()
for algo in "best", "exact":
    found = [cliquebench.cover(graph, 3, algo=algo), cliquebench.pack(graph, 3, algo=algo)]
    print(*[(each.value, each.bound) for each in (*found, cliquebench.ecc(graph, algo=algo))])
own_solve()
"""


@pytest.mark.parametrize("first", ["own_solve()", ""])
def test_the_users_own_pool_of_threads_does_no_harm(first):
    printed = subprocess.check_output([sys.executable, "-c", BESIDE_THE_USERS.format(first=first)])
    assert printed == b"(7, 7) (6, 6) (35, 35)\n" * 2


@pytest.mark.parametrize("call", ["run", "passModel", "setOptionValue", "setSolution"])
def test_no_refusal_of_the_solver_passes_unseen(monkeypatch, call):
    monkeypatch.setattr(highspy.Highs, call, lambda *given: highspy.HighsStatus.kError)
    with pytest.raises(RuntimeError, match="HiGHS has"):
        choose_sets(Groups.of_lists([[0, 1], [1]]), 2, np.zeros(2, bool), 10)


@pytest.mark.parametrize("algo", ["best:seconds=0.2", "exact:seconds=0.2"])
def test_listing_large_cliques_ends_with_the_budget(algo):
    """Without a stop, that step would take minutes and run into the limit."""
    cliquebench.cover("gnp:n=60:p=0.3", 4, algo=algo)
    said = cli("cover", "gnp:n=2000:p=1", "-k4", "--algo", algo, "--time-limit", "30s").stdout
    assert "1,997" in said


def test_ctrl_c_ends_a_search_that_has_no_answer_yet():
    """No maximal packing of this graph can be found in a lifetime."""
    cliquebench.pack("gnp:n=60:p=0.3", 4)
    with interruptible("pack", "gnp:n=1000:p=0.9", "-k60", stderr=Path("said").open("w")) as run:
        wait_for(lambda: len(psutil.Process(run.pid).children(recursive=True)) == 2)
        time.sleep(2)
        run.send_signal(signal.SIGINT)
        try:
            assert run.wait(60) == 130
        finally:
            run.kill()
    assert "Traceback" not in Path("said").read_text()
