import os
import re
import shlex
import subprocess
import sys
import sysconfig
from itertools import combinations
from pathlib import Path

import nbclient
import nbformat
import pytest
from support import ROOT, cli, cli_json, labelled_edges, random_edges, read_csv, write_edges

import cliquebench
from cliquebench.formats.write import WRITERS
from cliquebench.report.text import latex

HOSTILE = ["=1+1", "<b>x</b>", "a_b%&", "$x$", "{k}", "$(ls)", "../x", "my graph (é).csv"]
FAULTY = """
import os, time, cliquebench

@cliquebench.register("cover")
def nothing(graph): return []

@cliquebench.register("cover")
def stranger(graph): return [10**6]

@cliquebench.register("cover")
def raises(graph): raise KeyError("my own fault")

@cliquebench.register("cover")
def aborts(graph): os.abort()

@cliquebench.register("cover")
def hangs(graph): time.sleep(600)
"""


@pytest.fixture(autouse=True)
def mine(isolated):
    rows = [f"v{u},v{v}" for u, v in random_edges(40, 0.4, 1)]
    Path("mine.csv").write_text("\n".join(["from,to", *rows]))


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


def run_examples(page):
    return [
        cli(*shlex.split(line)[1:]).stdout for b in blocks(page, "sh") for line in b.splitlines()
    ]


def test_the_examples_of_comparing_and_of_plug_ins():
    for block in blocks("algorithms.md", "python") + blocks("algorithms.md", "yaml"):
        assert len(block.splitlines()) < 20
        Path(block.split()[1]).write_text(block)
    compared, solved, _, dynamic, with_program = run_examples("algorithms.md")
    assert compared.count(" kcc:vc=ll ") == 3
    assert "\nkcc:vc=ll " in compared  # how it stands against the first
    assert ", verified" in solved
    assert "degrees against updates" in dynamic
    assert len(read_csv("results/compare/metrics.csv")) == 2
    assert "every-edge" in with_program
    assert "by-degree" in Path("results/kcc/fig7.csv").read_text()
    runs = cliquebench.read_results()
    assert set(zip(runs.status, runs.verified, strict=True)) == {("ok", True)}
    in_order = sorted(Path("results/runs").glob("cover-kcc*"), key=lambda p: p.stat().st_mtime_ns)
    repeats = runs.set_index("key").repeat[[path.stem for path in in_order[:45]]]
    assert list(repeats) == [repeat for repeat in range(5) for _ in range(9)]
    for name in ("time", "size", "quality", "profile"):
        assert read_csv(f"results/compare/{name}.csv")


def test_the_examples_of_the_commands():
    assert run_examples("commands.md")[1] == "valid\n"
    assert len(Path("cliques.tsv").read_text().splitlines()) == cliquebench.count("mine.csv", 5)
    subprocess.run([sys.executable, "-c", *blocks("commands.md", "python")], check=True)


@pytest.mark.slow
def test_rerunning_on_files_that_share_a_name_and_change():
    write_edges("more/mine.csv", combinations(range(7), 2))
    Path("more/README.md").write_text("Not a graph")

    def sizes():
        run_examples("graphs.md")
        return {row["Graph"]: row["k=3 LP"] for row in read_csv("results/disjoint/table2.csv")}

    before = sizes()
    assert (len(before), before["more/mine.csv"]) == (2, "2")
    write_edges("more/mine.csv", combinations(range(9), 2))
    assert sizes() == {**before, "more/mine.csv": "3"}
    assert {row["graphs"] for row in read_csv("results/scorecard.csv")} == {"others"}
    Path("more/mine.csv").write_text("1 2\n3\n")
    assert "line 2" in cli("reproduce", "disjoint/table2", "--graph", "more", code=2).stderr


def test_faulty_algorithms_do_not_stop_the_campaign():
    Path("faulty.py").write_text(FAULTY)
    Path("p.yaml").write_text(
        "programs: {fails: {problem: cover, command: [ls, /no/such], solution: stdout}}"
    )
    algos = "nothing,stranger,raises,aborts,hangs,fails,kcc"
    how = ("--plugin", "faulty.py", "--config", "p.yaml", "--repeats", 1, "--time-limit", "0.3s")
    cli("compare", "cover", "mine.csv", "-k", 3, "--algo", algos, *how, code=1)
    found = {
        row["algorithm"]: (row["status"], row["message"]) for row in read_csv("results/runs.csv")
    }
    for name, status, message in [
        ("nothing", "invalid", "the clique {v"),
        ("stranger", "invalid", "not one of the vertices"),
        ("raises", "error", "my own fault"),
        ("aborts", "error", "SIGABRT"),
        ("hangs", "timeout", ""),
        ("fails", "error", "/no/such"),
        ("kcc", "ok", ""),
    ]:
        assert (found[name][0], message in found[name][1]) == (status, True), found[name]


def test_a_broken_plug_in_names_its_line():
    Path("broken.py").write_text("import cliquebench\nundefined\n")
    assert (
        "broken.py, line 2: NameError" in cli("algorithms", "--plugin", "broken.py", code=2).stderr
    )


def test_an_entry_point(monkeypatch):
    Path("mine-1.dist-info").mkdir()
    Path("mine-1.dist-info/METADATA").write_text("Name: mine\nVersion: 1\n")
    Path("mine-1.dist-info/entry_points.txt").write_text("[cliquebench.algorithms]\nmine = mine\n")
    Path("mine.py").write_text(
        "import cliquebench\ncliquebench.register('count', 'm')(lambda g: g.m)"
    )
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([*sys.path, "."]))
    assert cli_json("count", "mine.csv", "-k", 2, "--algo", "m")["verified"]


@pytest.mark.parametrize("name", sorted(set(WRITERS) - {"binary"}))
def test_programs_get_the_graph(name):
    graph, writer = cliquebench.load("mine.csv"), WRITERS[name]
    writer.write(graph, writer.numbers(graph), Path("written"))
    expected = cliquebench.load(graph.edges() + writer.first_vertex)
    assert labelled_edges(cliquebench.load("written")) == labelled_edges(expected)


def test_users_text_stays_text():
    names = [name.replace("../", "up").replace("/", "∕") for name in HOSTILE] + ["<b>x"]
    for size, name in enumerate(names, 4):
        write_edges(Path("odd $(ls) folder", name), combinations(range(size), 2))
    how = ("--algo", "hg", "-k", 3, "--repeats", 1, "--dir", "out {k} (é)")
    cli("compare", "pack", "odd $(ls) folder", *how)
    results = Path("out {k} (é)/results")
    shown = {row["Graph"] for row in read_csv(results / "compare/summary.csv")}
    assert shown == {"'=1+1", *names[1:]}
    assert not any("<b>x" in page.read_text() for page in results.rglob("index.html"))
    assert r"a\_b\%\&" in (results / "compare/summary.tex").read_text()
    assert latex("$x${k}\\") == r"\$x\$\{k\}\textbackslash{}"

    Path("labels.tsv").write_text("".join(f"{u}\t{v}\n" for u, v in combinations(HOSTILE, 2)))
    cli("ecc", "labels.tsv", "-o", "cover.tsv")
    assert sorted(Path("cover.tsv").read_text().strip().split("\t")) == sorted(HOSTILE)


@pytest.mark.parametrize("path", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda p: p.stem)
def test_notebooks(path, monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    notebook = nbformat.read(path, 4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    nbclient.NotebookClient(notebook, timeout=900).execute()
    assert notebook.cells[-1].outputs


def test_the_wheel_works_in_a_new_environment(monkeypatch):
    """The environment borrows our dependencies, so that no registry is needed."""
    monkeypatch.delenv("PYTHONPATH", raising=False)
    pip = [sys.executable, "-m", "pip", "--quiet"]
    subprocess.run([*pip, "wheel", "--no-deps", "--no-build-isolation", ROOT], check=True)
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", "new"], check=True)
    install = ["--python", "new/bin/python", "install", "--no-deps", "--no-index"]
    subprocess.run([*pip, *install, *Path().glob("*.whl")], check=True)
    (package,) = Path("new").resolve().glob("lib/*/site-packages/cliquebench")
    (package.parent / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    before = {path: path.stat().st_mtime_ns for path in package.rglob("*")}
    Path("empty").mkdir()
    subprocess.run(["../new/bin/cliquebench", "reproduce", "kcc/table2"], cwd="empty", check=True)
    assert Path("empty/results/kcc/table2.csv").exists()
    assert package / "py.typed" in before
    assert package / "bundled/example/paper.yaml" in before
    assert package / "bundled/config/authors.yaml" in before
    assert {path: path.stat().st_mtime_ns for path in package.rglob("*")} == before
