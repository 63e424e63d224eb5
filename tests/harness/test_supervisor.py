import faulthandler
import json
import multiprocessing
import os
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import psutil
import pytest
from support import cli_json, wait_for

from cliquebench.base.system import IS_LINUX
from cliquebench.datasets.generators import generate
from cliquebench.harness.extensions import programs
from cliquebench.harness.records import Limits, read_record
from cliquebench.harness.running.measure import Method, measure
from cliquebench.harness.running.warming import warm_up
from cliquebench.harness.validity import is_settled
from cliquebench.problems.lookup import PROBLEMS, make_request
from cliquebench.registry import Answer

pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")


def run(before=lambda: None, answer=None, method=None, **limits):
    """Runs `kcc`, but does `before` first, and perhaps swaps its answer."""
    graph = generate("gnp:n=30:p=0.5")
    kcc, request = make_request("cover", "kcc", 3)
    warm_up(kcc, request)

    def solve(given, request):
        if given is graph:
            before()
        return answer or kcc.solve(given, request)

    solve.__code__ = solve.__code__.replace(co_filename=kcc.solve.__code__.co_filename)
    method = method or Method(Limits(**limits))
    return measure(replace(kcc, solve=solve), graph, request, method).record


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_good_run():
    record = run(seconds=60, memory_mb=4000)
    assert (record["status"], record["verified"], record["params"]["k"]) == ("ok", True, 3)
    assert record["peak_memory_mb"] >= record["baseline_memory_mb"] > 0


def test_the_time_limit_stops_a_run_that_ignores_signals():
    def stall():
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        time.sleep(600)

    record = run(stall, seconds=0.3)
    assert (record["status"], record["value"]) == ("timeout", None)
    assert 0.3 <= record["seconds"] < 600


def test_the_memory_limit():
    def hog():
        held = [np.ones(1 << 22) for _ in range(60)]
        time.sleep(600 * bool(held))

    assert run(hog, memory_mb=run()["baseline_memory_mb"] + 300)["status"] == "memory"


def test_a_spike_between_two_looks_counts(monkeypatch):
    monkeypatch.setattr(
        "cliquebench.harness.running.supervisor.Supervisor._uses_too_much", lambda _: False
    )
    record = run(lambda: np.ones(25 << 20).sum())
    assert record["peak_memory_mb"] - record["baseline_memory_mb"] == pytest.approx(200, abs=20)
    spiked = run(lambda: np.ones(25 << 20).sum(), memory_mb=record["peak_memory_mb"] - 100)
    assert spiked["status"] == "memory"


def test_children_die_with_the_run():
    def spawn():
        sleeper = [sys.executable, "-c", "import time; time.sleep(600)"]
        children = [subprocess.Popen(sleeper, start_new_session=apart) for apart in (False, True)]
        Path("pids").write_text(" ".join(str(child.pid) for child in children))
        time.sleep(600)

    assert run(spawn, seconds=2)["status"] == "timeout"
    wait_for(lambda: all(is_gone(int(pid)) for pid in Path("pids").read_text().split()), 30)


def start_a_daemon():
    """Its parent ends, so it is no one's descendant unless someone adopts it."""
    script = "setsid sh -c 'trap \"\" TERM; echo $$ >pid.new; mv pid.new pid; exec sleep 600' &"
    subprocess.run(["sh", "-c", script], check=True)
    wait_for(Path("pid").exists)


@pytest.mark.skipif(not IS_LINUX, reason="only Linux lets a process adopt orphans")
@pytest.mark.parametrize("ending", ["answer", "crash", "supervisor killed"])
def test_a_daemon_and_its_files_do_not_outlive_the_run(ending):
    def misbehave():
        Path("scratch").write_text(tempfile.mkdtemp())
        start_a_daemon()
        if ending == "supervisor killed":
            os.kill(supervisor.value, signal.SIGKILL)
            time.sleep(600)
        if ending == "crash":
            os.abort()

    def supervise():
        supervisor.value = os.getpid()
        faulthandler.disable()
        run(misbehave)

    context = multiprocessing.get_context("fork")
    supervisor, process = context.Value("i"), context.Process(target=supervise)
    process.start()
    process.join()
    assert process.exitcode == (-signal.SIGKILL if ending == "supervisor killed" else 0)
    wait_for(lambda: is_gone(int(Path("pid").read_text())), 30)
    wait_for(lambda: not Path(Path("scratch").read_text()).exists(), 30)


def test_a_run_that_the_system_kills_between_two_looks_is_out_of_memory(monkeypatch):
    monkeypatch.setattr(
        "cliquebench.harness.running.supervisor.Supervisor._uses_too_much", lambda _: False
    )

    def gulp():
        np.ones(50 << 20)
        os.kill(os.getpid(), signal.SIGKILL)

    assert run(gulp, memory_mb=run()["baseline_memory_mb"] + 200)["status"] == "memory"


def test_a_programs_flood_is_not_stored(monkeypatch):
    monkeypatch.setattr(programs, "_KEPT", 1 << 16)
    script = "echo first 7; yes | head -c 50000000; du -k stdout; echo last 9"
    graph, request = generate("gnp:n=9:p=0.5"), make_request("count", None, 3)[1]

    def found(pattern):
        declared = {"problem": "count", "command": ["sh", "-c", script], "value": pattern}
        return programs.OutsideProgram(declared).solve(graph, request)

    assert (found(r"first (\d+)").value, found(r"last (\d+)").value) == (7, 9)
    assert found(r"(\d+)\s+stdout").value < 2000


def test_a_flood_of_output_is_cut_short():
    def flood():
        for _ in range(300):
            print("x" * 100_000)
        raise ValueError("at last")

    record = run(flood)
    assert record["status"] == "error"
    assert "at last" in record["message"]
    assert len(record["message"]) < 20_000


def test_a_crash_is_an_error():
    record = run(lambda: os.kill(os.getpid(), signal.SIGKILL))
    assert (record["status"], "killed" in record["message"]) == ("error", True)


def test_a_wrong_answer_is_invalid_with_a_witness():
    record = run(answer=Answer.of_rows(np.array([0], np.int32)))
    assert (record["status"], record["verified"]) == ("invalid", False)
    assert "the clique {" in record["message"]


def test_a_slow_verifier_leaves_the_answer_unverified(monkeypatch):
    def verifier(graph, request, answer):
        time.sleep(600 * (graph.n == 30))

    monkeypatch.setitem(PROBLEMS, "cover", replace(PROBLEMS["cover"], verify=verifier))
    record = run(verify_seconds=0.1)
    assert (record["status"], record["verified"]) == ("ok", None)


def test_short_runs_are_repeated():
    record = run(method=Method(repeat_for=1000, most_repeats=5))
    assert record["timings"] == 5
    assert record["seconds_min"] <= record["seconds"] <= record["seconds_max"]


@pytest.mark.parametrize(
    ("changes", "limits", "settled"),
    [
        ({}, Limits(99, 999), True),
        ({"status": "timeout"}, Limits(10, 999), True),
        ({"status": "timeout"}, Limits(11, 100), False),
        ({"status": "memory"}, Limits(99, 100), True),
        ({"status": "memory"}, Limits(10, 101), False),
        ({"status": "error"}, Limits(10, 100), False),
        ({"versions": {"source": "old"}}, Limits(10, 100), False),
        ({"versions": {"source": "old"}, "seconds": 3600}, Limits(10, 100), True),
    ],
)
def test_what_a_rerun_keeps(changes, limits, settled):
    record = {"status": "ok", "verified": True, "seconds": 1, "versions": {"source": "new"}}
    record |= {"limits": {"seconds": 10, "memory_mb": 100}, **changes}
    assert is_settled(record, limits, "new", 60) == settled


def test_a_cut_record_is_set_aside():
    Path("r.json").write_text('{"format": 1, "prob')
    assert read_record(Path("r.json")) is None
    assert Path("r.damaged").exists()


@pytest.mark.parametrize(
    ("command", "least", "most"),
    [
        (["sh", "-c", 'cp "$0" copy; echo 0', "{graph}"], 0.1, 10),
        ([sys.executable, "-S", "-c", "b'x' * (200 << 20); print(0)"], 200, 220),
    ],
)
@pytest.mark.skipif(not IS_LINUX, reason="elsewhere, a program inherits our own peak")
def test_a_programs_peak_is_its_own(command, least, most):
    declared = {"problem": "count", "command": command, "value": r"(\d+)"}
    Path("p.yaml").write_text(json.dumps({"programs": {"p": declared}}))
    record = cli_json("count", "gnp:n=9:p=0.3", "-k", 9, "--algo", "p", "--config", "p.yaml")
    assert least < record["peak_memory_mb"] < most
    assert record["baseline_memory_mb"] == 0
