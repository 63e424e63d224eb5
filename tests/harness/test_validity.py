"""A record is shown as current only under the code and the limits that are in force."""

import shutil
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import pytest
from support import ROOT, cli, read_csv, records, write_files

import cliquebench
from cliquebench.base.sources import PACKAGE
from cliquebench.harness.validity import source_of
from cliquebench.problems.lookup import PROBLEMS, find_algorithm

pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
GRAPH = "gnp:n=12:p=1"
PLUGIN = """
import cliquebench, os, time
from lib import pick
STARTED = time.time()  # differs in every process

@cliquebench.register("cover")
def mine(graph):
    return pick.some(STARTED)
"""


def is_marked(study):
    """Returns what each place says: the table of runs, Python, and the pages."""
    pages = ("compare/summary.csv", "compare/time.tex", "index.html")
    return {
        *(row["stale"] == "True" for row in read_csv("results/runs.csv")),
        *cliquebench.read_results(study=study).stale,
        *("stale" in Path("results", page).read_text() for page in pages),
        "stale</b>" in Path("results/studies", study, "index.html").read_text(),
    }


def test_an_edit_is_noticed_everywhere_and_a_long_run_is_redone_only_on_request():
    picking = "from .size import N\ndef some(_): return range(N)"
    write_files({"p.py": PLUGIN, "lib/pick.py": picking, "lib/size.py": "N = 12"})
    Path("c.yaml").write_text("redo_stale_under: 0.0001ms")  # so every run is a long one
    compare = (
        "compare",
        "cover",
        GRAPH,
        "-k3",
        "--plugin",
        "p.py",
        "--algo",
        "mine",
        "--name",
        "s",
    )
    compare += ("--repeats", 1, "--config", "c.yaml")
    assert "stale" not in cli(*compare).stderr
    Path("lib/size.py").write_text("N = 12  # all of them")
    assert is_marked("s") == {False}

    Path("lib/size.py").write_text("N = 10")
    assert cliquebench.read_results().stale.all()
    before = records()
    assert "unless you give --redo-stale: 1" in cli(*compare, "--dry-run").stdout
    assert "stale, as their code has changed: 1 of mine" in cli(*compare).stderr
    assert (is_marked("s"), records()) == ({True}, before)

    cli("merge", ".", "--dir", "other")
    assert not cliquebench.read_results("other", study="s").stale.any()
    assert "stale" not in cli(*compare, "--redo-stale").stderr
    assert (is_marked("s"), cliquebench.read_results().value[0]) == ({False}, 10)


def test_a_sweep_over_a_closure_measures_each_value_once():
    for size, new in (11, 1), (11, 0), (10, 1):
        cliquebench.register("cover", "first")((lambda n: lambda graph: range(n))(size))
        before = records()
        assert cliquebench.compare("cover", GRAPH, "first", 3, repeats=1).value[0] == size
        assert (records() != before) == new


def test_a_lower_limit_holds_for_a_kept_record_and_does_not_replace_it():
    @cliquebench.register("cover")
    def heavy(graph):
        held = b"x" * (graph.n * 25 << 20)
        time.sleep(0.3 * bool(held))
        return range(graph.n)

    def status(**limits):
        return cliquebench.compare("cover", GRAPH, "heavy", 3, repeats=1, **limits).status[0]

    assert status() == "ok"
    before, peak = records(), cliquebench.read_results().peak_memory_mb[0]
    assert (status(time_limit=0.2), status(memory_limit=int(peak - 100))) == ("OOT", "OOM")
    assert (status(), records()) == ("ok", before)


def test_a_released_study_that_is_merged_names_its_version():
    cli("merge", ROOT / "tests/released")
    (page,) = Path("results/studies").glob("*/index.html")
    assert "made by cliquebench 0.1.0" in page.read_text()
    assert "stale</b>" not in page.read_text() + Path("results/index.html").read_text()
    assert "stale" not in Path("results/studies", page.parent.name, "scorecard.csv").read_text()


def test_another_verifier_makes_records_stale(monkeypatch):
    before = source_of(find_algorithm("cover", "kcc"))
    monkeypatch.setitem(PROBLEMS, "cover", replace(PROBLEMS["cover"], verify=lambda *_: None))
    assert source_of(find_algorithm("cover", "kcc")) != before


def test_which_edits_of_the_package_count():
    shutil.copytree(PACKAGE, "cliquebench", ignore=shutil.ignore_patterns("__pycache__"))
    script = (
        "from cliquebench.harness.validity import source_of, algorithms_of\n"
        "print(source_of(algorithms_of('ecc')['ccsd']))"
    )

    def after(name, line):
        with Path("cliquebench", name).open("a") as file:
            file.write(line)
        return subprocess.check_output([sys.executable, "-c", script], text=True)

    first = after("problems/ecc/g_alg.py", "x = 1\n")
    assert after("graph/csr.py", '# A remark.\n"""A docstring."""\n') == first
    edited = ("problems/ecc/verify.py", "problems/ecc/measures.py", "harness/running/clock.py")
    assert len({first, *(after(name, "x = 1\n") for name in edited)}) == 4
