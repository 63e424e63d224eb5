"""A user's plug-ins and programs are kept apart, and are measured truly."""

import json
import os
import subprocess
import sys
import time
from decimal import Decimal
from pathlib import Path

import numba
import numpy as np
import pytest
from support import cli, cli_json, parsed_records, read_csv, write_files
from threadpoolctl import threadpool_info

import cliquebench
from cliquebench.base import system
from cliquebench.base.errors import InvalidAnswer, ProgramError
from cliquebench.harness.extensions.declared import add_program, anchored
from cliquebench.harness.extensions.plugins import load_plugins
from cliquebench.harness.extensions.printed import find_numbers
from cliquebench.harness.running import pinning
from cliquebench.harness.running.measure import Method, measure
from cliquebench.problems.lookup import make_request

pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
GRAPH = "gnp:n=12:p=1"  # it has 220 triangles


def record_of(problem, name, threads=1, **method):
    algorithm, request = make_request(problem, name, 3, threads=threads)
    return measure(algorithm, cliquebench.load(GRAPH), request, Method(**method)).record


def program(name, script, **keys):
    declared = {"problem": "count", "command": ["sh", "-c", script], "value": r"n=(\S+)", **keys}
    add_program(name, anchored(declared, Path()))


def test_each_folder_has_its_own_modules_also_when_they_are_imported_late():
    plugin = (
        "import cliquebench, lib.first\n@cliquebench.register('cover', '{}')\n"
        "def f(graph):\n    import late\n    return range(lib.first.N + late.N)\n"
    )
    for name, size in ("a", 5), ("b", 6):
        texts = {"p.py": plugin.format(name), "lib/first.py": f"N={size}", "late.py": f"N={size}"}
        write_files(texts, name)
    load_plugins(["a/p.py", "b/p.py"])
    assert [cliquebench.cover(GRAPH, 3, algo=name).value for name in "aba"] == [10, 12, 10]
    assert [record_of("cover", name)["value"] for name in "ab"] == [10, 12]
    assert not {"lib", "late"} & sys.modules.keys()


def test_a_name_that_is_taken_gets_a_warning_with_both_files(caplog):
    text = "import cliquebench\ncliquebench.register('count', 'twin')(lambda graph: 0)"
    write_files({"one.py": text, "two.py": text})
    load_plugins(["one.py", "two.py"])
    assert ("one.py" in caplog.text, "two.py" in caplog.text) == (True, True)


def test_the_verifier_and_the_caller_keep_their_graph():
    @cliquebench.register("pack")
    def erases(graph):
        graph.csr.offsets[:] = 0
        return []

    graph = cliquebench.load(GRAPH)
    with pytest.raises(RuntimeError, match="not maximal"):
        cliquebench.pack(graph, 3, algo="erases")
    assert graph.degrees().min() == 11
    assert record_of("pack", "erases")["status"] == "invalid"


def test_python_verifies_a_plug_ins_count():
    cliquebench.register("count", "guess")(lambda graph, n=0: n)
    assert cliquebench.count(GRAPH, 3, algo="guess:n=220") == 220
    with pytest.raises(RuntimeError, match="finds 220 3-cliques, not 219"):
        cliquebench.count(GRAPH, 3, algo="guess:n=219")


def test_arrays_are_checked_as_lists_are():
    cliquebench.register("cover", "twice")(lambda graph, n=12: np.tile(np.arange(n, dtype="u1"), 2))
    cliquebench.register("pack", "rows")(lambda graph: np.arange(12).reshape(4, 3))
    assert cliquebench.cover(GRAPH, 3, algo="twice").solution == list(range(12))
    assert cliquebench.pack(GRAPH, 3, algo="rows").solution[1] == (3, 4, 5)
    with pytest.raises(InvalidAnswer, match="12 is not one of the vertices"):
        cliquebench.cover(GRAPH, 3, algo="twice:n=13")


def test_nothing_that_a_plug_in_prints_reaches_the_answer():
    Path("loud.py").write_text(
        "import atexit, ctypes, os, cliquebench\n"
        "print('Python'); ctypes.CDLL(None).puts(b'C'); os.system('echo child')\n"
        "atexit.register(print, 'at the end')\n"
        "cliquebench.register('count', 'loud')(lambda graph: print('running') or 220)\n"
    )
    done = cli("count", GRAPH, "-k3", "--plugin", "loud.py", "--algo", "loud", input="")
    assert done.stdout == "220\n"
    assert {"Python", "C", "child", "at the end"} <= set(done.stderr.splitlines())


def test_a_cache_does_not_help_a_repeat():
    known = {}

    @cliquebench.register("count")
    def remembers(graph):
        if graph.m not in known:
            known[graph.m] = time.sleep(0.01)
        return 220

    record = record_of("count", "remembers", repeat_for=100, most_repeats=5)
    assert (record["timings"], record["seconds"] >= 0.01) == (1, True)


def test_compiling_is_taken_off_the_clock():
    @cliquebench.register("count")
    def compiles(graph):
        started = time.perf_counter()
        numba.njit(lambda values: np.sort(values).sum())(np.ones(3))
        Path("taken").write_text(str(time.perf_counter() - started))
        return 220

    assert record_of("count", "compiles")["seconds"] < float(Path("taken").read_text()) / 2


@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="one core shows no difference")
def test_a_plug_in_gets_only_its_threads(monkeypatch, tmp_path):
    @cliquebench.register("count")
    def looks(graph, threads):
        child = int(subprocess.check_output("echo $OMP_NUM_THREADS", shell=True))
        pools = {pool["num_threads"] for pool in threadpool_info()}
        seen = [sorted({numba.get_num_threads(), child, *pools}), len(os.sched_getaffinity(0))]
        Path("seen").write_text(json.dumps(seen))
        return 220

    monkeypatch.setattr(pinning, "private_folder", lambda _: tmp_path)  # no other test's locks
    pinned = record_of("count", "looks")["pinned"]
    given, cores = json.loads(Path("seen").read_text())
    assert (given, cores == 1) == ([1], pinned)
    before = dict(os.environ), numba.config.NUMBA_NUM_THREADS
    for threads in 1, 2:
        cliquebench.count(GRAPH, 3, algo="looks", threads=threads)
        assert json.loads(Path("seen").read_text())[0] == [threads]
    assert (dict(os.environ), numba.get_num_threads()) == before


def test_a_parallel_plug_in_can_be_tried_and_then_compared():
    Path("s.py").write_text(
        "import cliquebench as cb, numba\n"
        "@numba.njit(parallel=True)\n"
        "def ones(n):\n    total = 0\n    for _ in numba.prange(n): total += 1\n    return total\n"
        "cb.register('count', 'p')(lambda graph, threads: ones(graph.m))\n"
        f"assert cb.count('{GRAPH}', 2, algo='p') == 66\n"
        f"assert cb.compare('count', '{GRAPH}', 'p', 2, repeats=1, threads=2).value[0] == 66\n"
    )
    subprocess.run([sys.executable, "s.py"], check=True)


@pytest.mark.parametrize("way", ["program", "fork"])
def test_a_childs_memory_and_processor_time_count(way):
    work = "import time\nheld = b'x' * (150 << 20)\nwhile time.process_time() < 0.5: pass"

    @cliquebench.register("count")
    def delegates(graph):
        if graph.n == 12 and way == "program":
            subprocess.run([sys.executable, "-S", "-c", work], check=True)
        elif graph.n == 12:
            if (child := os.fork()) == 0:
                exec(work)
                os._exit(0)
            os.waitpid(child, 0)
        return 220

    record = record_of("count", "delegates")
    assert 145 < record["peak_memory_mb"] - record["baseline_memory_mb"] < 190
    assert record["cpu_seconds"] >= 0.49


def test_a_program_is_told_its_threads_unless_its_entry_says_otherwise():
    program("plain", "echo n=$OMP_NUM_THREADS")
    program("own", "echo n=$OMP_NUM_THREADS", environment={"OMP_NUM_THREADS": "7"})
    assert [record_of("count", name, 2)["value"] for name in ("plain", "own")] == [1, 7]


def test_a_script_is_taken_from_the_programs_folder():
    write_files(
        {"bin/go.sh": "echo n=220", "go.sh": "echo n=1", "bin/start": "#!/bin/sh\n. ./go.sh"}
    )
    Path("bin/start").chmod(0o755)
    for command in ["sh", "go.sh"], ["./start"]:
        program("p", "", command=command, folder="bin")
        assert record_of("count", "p")["verified"]


@pytest.mark.parametrize(
    ("printed", "most", "number"),
    [
        ("12,5", 99, "12.5"),
        ("0,125", 999, "0.125"),
        ("1,250", 9999, "1250"),
        ("1,250", 9, "1.250"),
        ("1,250,000", 9, "1250000"),
        ("1,250.5", 9, "1250.5"),
        ("1.250,5", 9, "1250.5"),
        ("1.250", 9999, "1.250"),
        ("2,5e-3,", 9, "0.0025"),
    ],
)
def test_printed_numbers(printed, most, number):
    assert find_numbers("time", r"t=(\S+)", f"t=0\nt={printed}", most) == [Decimal(number)]


@pytest.mark.parametrize("printed", ["nan", "inf", "1,2,3", "soon"])
def test_what_is_no_number(printed):
    with pytest.raises(ProgramError, match="no time in the output"):
        find_numbers("time", r"t=(\S+)", f"t={printed}")


def test_a_program_takes_options_and_standard_input_and_names_its_exit_codes():
    script = "echo n=$(($(wc -l) + {more})); exit 10"
    program("p", script, options={"more": 0}, stdin=True, exit_codes=[10, 20])
    assert [record_of("count", spec)["value"] for spec in ("p", "p:more=154")] == [66, 220]
    program("p", script, options={"more": 0})
    assert "ended with code 10" in record_of("count", "p")["message"]
    with pytest.raises(cliquebench.InputError, match="does not use the option depth"):
        program("p", script, options={"depth": 1})


def test_metrics_are_numbers_and_a_default_makes_them_an_option():
    @cliquebench.register("count")
    def fills(graph, metrics, extra=False):
        metrics.update(a=np.int32(3), b=np.float32(0.5), c=np.nan, **({"d": []} if extra else {}))
        return 220

    cliquebench.register("count", "old")(lambda graph, metrics=220: metrics)
    assert record_of("count", "fills")["metrics"] == {"a": 3, "b": 0.5}
    assert "'d' must be a number" in record_of("count", "fills:extra=on")["message"]
    assert record_of("count", "old")["verified"]


def test_a_value_is_never_rounded():
    program("half", "echo n=220.5")
    assert "not a whole number" in record_of("count", "half")["message"]


def test_a_time_of_zero_is_a_bound():
    for name, printed in ("known", "30"), ("fine", "0.0"), ("coarse", "0e2"):
        program(name, f"sleep 0.1; echo n=220 t={printed}", seconds=r"t=(\S+)", seconds_unit="ms")
    frame = cliquebench.compare("count", GRAPH, "known,fine,coarse", 3, repeats=1)
    assert list(frame.seconds) == [0.03, 0, 0]
    assert list(frame.verdict[1:]) == ["faster", "cannot tell"]
    assert frame.ratio[1:].isna().all()
    assert "below its clock" in read_csv("results/compare/summary.csv")[1]["Note"]


def test_a_size_of_zero_is_drawn_and_marked():
    program("none", "echo n=0", problem="ecc")
    cliquebench.compare("ecc", GRAPH, "none,ccsd", repeats=1)
    assert [row["Note"] for row in read_csv("results/compare/summary.csv")] == ["not verified", ""]
    assert [float(row["y"]) for row in read_csv("results/compare/quality.csv")] == [0, 1]


def test_a_record_describes_its_machine():
    record = cli_json("count", GRAPH, "-k3")
    assert record["cpu_seconds"] > 0 < record["wall_seconds"]
    assert bool(record["machine"]["instructions"]) == (system.IS_LINUX or system.IS_MAC)
    assert len(record["versions"].get("commit", "0" * 40)) == 40


INDEPENDENT = """
import cliquebench
from cliquebench.problems.lookup import PROBLEMS
from cliquebench.problems.problem import Problem, Shape

def verify(graph, request, answer):
    chosen = set(answer.solution.members.tolist())
    inside = [edge for edge in graph.edges().tolist() if chosen >= set(edge)]
    return f"{inside[0]} is an edge" if inside else None

PROBLEMS["apart"] = Problem("apart", Shape.VERTICES, "vertices", verify, maximise=True)

cliquebench.register("apart", "every")(lambda graph, step=2: range(0, graph.n, step))
"""


def test_a_new_problem_is_declared_in_one_place():
    write_files({"apart.py": INDEPENDENT, "path.txt": "".join(f"{v} {v + 1}\n" for v in range(7))})
    how = ("--plugin", "apart.py", "--algo", "every:step=4|2|1", "--repeats", 1)
    assert "[0, 1] is an edge" in cli("compare", "apart", "path.txt", *how, code=1).stderr
    assert sorted(r["value"] for r in parsed_records() if r["verified"]) == [2, 4]
    quality = read_csv("results/compare/quality.csv")
    assert {row["series"]: float(row["y"]) for row in quality} == {"every:step=4": 0.5, "every": 1}
    assert "higher is better" in quality[0]["y axis"]
