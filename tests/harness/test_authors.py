"""The authors' programs in a campaign. Small mocks imitate what the real ones print and write."""

import json
import os
import shlex
import subprocess
import sys
from itertools import combinations
from pathlib import Path
from zipfile import ZipFile

import pytest
from support import ROOT, cli, cli_json, messages, parsed_records, records, write_edges

from cliquebench.base.errors import InputError
from cliquebench.harness.extensions.authors import clock_of, entries, is_authors, twin_of
from cliquebench.harness.extensions.authors_programs import parse_authors
from cliquebench.harness.records import read_records
from cliquebench.problems.lookup import algorithms_of
from cliquebench.report.pages.run_list import command_of

# The graph is a clique of 8 vertices, so τ is 6. The mocks note their calls in the file `calls`.
EBBKC = """
echo "$1 k=$3 t=$4 threads=$OMP_NUM_THREADS" >> "$CALLS"
test -f "$2/b_adj.bin" || exit 1
echo "Number of $3-cliques: $(($3 == 3 ? 56 : 70))"
echo "EBBkC+ET (t = $4) runtime 12.50 ms"
"""
BITCOL = """
sleep 0.6
printf '%s\\n' '- Read Time = 0.499000s' 'Number of 3-cliques: 56' '- List Time = 0.000250s'
"""
SIZE = """
echo "threads=$OMP_THREAD_LIMIT" >> "$CALLS"
printf '%s\\n' 'Score Time(ms): 7' 'n: 8' 'Time(ms): 0' 'Mid Time1(ms): 9' 'Solution Number: 2'
"""
ECC = """
test "$1 $3" = "-g -o" || exit 1
echo "0 1 2 3 4 5 6 7 " > "$4/graph.txt-ECC-rc.cover"
printf 'Graph: graph.txt\\nTime: 31\\nCliques: 1\\nRemoved: 0\\n' > "$4/graph.txt-ECC-rc-stats.txt"
"""


@pytest.fixture(autouse=True)
def mine(isolated, monkeypatch):
    write_edges("mine.txt", combinations(range(8), 2))
    monkeypatch.setenv("CALLS", str(Path("calls").absolute()))


def mock(path, script):
    Path(path).parent.mkdir(exist_ok=True)
    Path(path).write_text(f"#!/bin/sh\n{script}")
    Path(path).chmod(0o755)
    return path


def run(problem, name, script, *arguments, code=0):
    given = ("--authors", f"{name}={mock('a {k} mock', script)}", "--algo", f"authors-{name}")
    return cli_json(problem, "mine.txt", *given, *arguments, code=code)


@pytest.mark.parametrize(
    ("spec", "twin"),
    [
        ("ebbkc-h", "authors-ebbkc"),
        ("ebbkc-h:et=auto", "authors-ebbkc"),
        ("ebbkc-h:et=off:sink=each", "authors-ebbkc:et=off"),
        ("ebbkc-h:et=3", "authors-ebbkc:et=3"),
        ("hg:clock=edges", "authors-hg"),
        ("ebbkc-h:rule2=off", None),
        ("bitcol:et=auto", None),
        ("gc:ties=random", None),
        ("ebbkc-t", None),
        ("lp@v1", None),
        ("authors-lp", None),
    ],
)
def test_twins(spec, twin):
    assert twin_of(spec) == twin


def test_each_entry_is_whole_and_documented():
    page = (ROOT / "docs/authors.md").read_text()
    for name, entry in entries().items():
        assert entry["stands_for"] in algorithms_of(entry["call"]["problem"])
        assert is_authors(twin_of(entry["stands_for"]))
        assert not is_authors(entry["stands_for"])
        assert clock_of(f"authors-{name}").endswith(".")
        row = next(line for line in page.splitlines() if line.startswith(f"| `{name}` |"))
        assert entry["repository"].removeprefix("https://github.com/") in row
        assert entry["commit"][:7] in row
        assert entry["executable"] in row


def test_the_twins_are_known_without_numba():
    module = "cliquebench.harness.extensions.authors"
    code = f"import sys, {module} as a; a.twin_of('lp'); assert 'numba' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (["bitcol"], "takes NAME=PATH"),
        (["bitcol="], "takes NAME=PATH"),
        (["bitcoll=mock"], "Did you mean 'bitcol'"),
        (["bitcol=absent"], "absent does not exist"),
        (["bitcol=~nobody-at-all/x"], "does not exist"),
        (["bitcol=."], "is not a file"),
        (["bitcol=mine.txt"], "mine.txt is not executable"),
        (["bitcol=mock", "bitcol=/bin/sh"], "two different programs"),
    ],
)
def test_bad_arguments(given, message):
    mock("mock", "")
    with pytest.raises(InputError, match=message):
        parse_authors(given)


def test_bad_input_ends_the_command_before_anything_runs():
    Path("c.yaml").write_text("scale: quick\nauthors: {lp: absent}\n")
    for arguments, message in [
        (("--authors", "lp"), "NAME=PATH"),
        (("--config", "c.yaml"), "c.yaml, line 2: authors.lp"),
    ]:
        (line,) = messages(cli("reproduce", *arguments, code=2).stderr)
        assert message in line
    assert not Path("results").exists()


def test_a_campaign_runs_the_twins_in_the_same_rounds():
    grid = {
        "authors": True,
        "algorithms": ["ebbkc-h", "ebbkc-h:sink=checksum", "ebbkc-h:et=off", "ddegree"],
        "k": [3, 4],
    }
    config = {"authors": {"ebbkc": "BBkC"}, "papers": {"ebbkc": {"grids": {"small_omega": grid}}}}
    mock("built/BBkC", EBBKC)
    Path("built/c.yaml").write_text(json.dumps(config))
    how = ("--config", "built/c.yaml", "--authors", f"lp={mock('lp', SIZE)}", "--dir", "out")
    campaign = ("reproduce", "ebbkc/fig4", "--graph", "mine.txt", "--cores", 1, *how)
    assert cli(*campaign).stderr.count("uses the authors' 'lp'") == 1

    found = parsed_records("out")
    theirs = [record for record in found if is_authors(record["variant"])]
    assert {record["variant"] for record in theirs} == {"authors-ebbkc", "authors-ebbkc:et=off"}
    assert {(r["verified"], r["seconds"], r["threads"]) for r in theirs} == {(True, 0.0125, 1)}
    assert {record["repeat"] for record in theirs} == set(range(5))
    assert len({record["heat"] for record in found}) == 1
    assert set(Path("calls").read_text().splitlines()) == {
        f"e k={k} t={t} threads=1" for k, t in [(3, 2), (4, 3), (3, 0), (4, 0)]
    }

    cli("export", "sent.zip", "--dir", "out")
    with ZipFile("sent.zip") as sent:
        assert not {"BBkC", "lp"} & {Path(name).name for name in sent.namelist()}
        (instructions,) = (name for name in sent.namelist() if name.endswith("RERUN.md"))
        assert b"--authors ebbkc=PATH" in sent.read(instructions)

    flags = json.loads(Path("out/results/plans/ebbkc.fig4.json").read_text())["flags"]
    command = shlex.split(
        command_of(theirs[0], str(Path("mine.txt").absolute()), flags, Path("out").absolute())
    )
    assert cli_json(*command[1:], cwd="out")["value"] == theirs[0]["value"]


@pytest.mark.slow
def test_a_bare_size_is_unverified_and_kept():
    Path("c.yaml").write_text(
        "papers: {disjoint: {grids: {small: {authors: true, algorithms: [lp], k: 3}}}}"
    )
    how = ("--config", "c.yaml", "--authors", f"lp={mock('lp', SIZE)}", "--cores", 1)
    cli("reproduce", "disjoint/table4", "--graph", "mine.txt", *how)
    (record,) = (r for _, r in read_records(Path("results/runs")) if is_authors(r["variant"]))
    assert (record["status"], record["value"], record["verified"]) == ("ok", 2, None)
    assert "no solution" in record["message"]
    assert record["seconds"] > 0
    assert record["metrics"] == {"printed_ms": 0}
    kept = records()
    cli("reproduce", "disjoint/table4", "--graph", "mine.txt", *how, "--memory-limit", "3G")
    assert records() == kept


def test_bitcol_is_timed_without_its_table():
    record = run("count", "bitcol", BITCOL, "-k", 3)
    assert record["seconds"] == pytest.approx(0.49925)
    assert (record["verified"], record["metrics"]) == (True, {"search_seconds": 0.00025})


def test_sdegree_gets_arcs_to_the_higher_degree():
    write_edges("mine.txt", [(0, 3), (1, 2), (1, 3), (2, 3)])
    run("count", "sdegree", 'cp "$2" "$CALLS"; echo "Number of 3-cliques: 1"', "-k", 3)
    assert sorted(Path("calls").read_text().splitlines()) == ["1 0", "2 0", "2 1", "3 0"]


def test_only_the_parallel_programs_get_threads():
    assert run("pack", "gc", SIZE, "-k", 3, "--threads", 2)["threads"] == 2
    assert set(Path("calls").read_text().splitlines()) == {"threads=2"}
    assert run("pack", "hg", SIZE, "-k", 3, "--threads", 2)["threads"] == 1


@pytest.mark.parametrize(
    ("problem", "name", "script", "k", "status", "verified"),
    [
        ("pack", "lp", "printf '0 1 2 \\n3 4 5 \\n'", 3, "ok", True),
        ("pack", "lp", "", 9, "ok", True),
        ("pack", "lp", "printf '0 1 2 \\n2 4 5 \\n'", 3, "invalid", False),
        ("count", "kclist", "echo 'Number of 3-cliques: 57'", 3, "invalid", False),
        ("count", "kclist", "kill -SEGV $$", 3, "error", None),
        ("ecc", "ecc-rc", ECC.replace(" 7 ", ""), None, "invalid", False),
        ("ecc", "ecc-rc", "printf 'Time: 0 ms\\nCliques: 1\\n'", None, "ok", None),
        ("ecc", "ecc-rc", "echo java.lang.Exception", None, "error", None),
    ],
)
def test_answers(problem, name, script, k, status, verified):
    record = run(problem, name, script, *(("-k", k) if k else ()), code=int(status != "ok"))
    assert (record["status"], record["verified"]) == (status, verified)


def test_a_jar_is_started_by_java_and_its_cover_verified(monkeypatch):
    mock("bin/java", f'test "$1" = -jar -a -f "$2" || exit 1\nshift 2\n{ECC}')
    monkeypatch.setenv("PATH", f"{Path('bin').absolute()}{os.pathsep}{os.environ['PATH']}")
    Path("ECC8.jar").touch()
    record = cli_json("ecc", "mine.txt", "--authors", "ecc-rc=ECC8.jar", "--algo", "authors-ecc-rc")
    assert (record["value"], record["verified"], record["seconds"]) == (1, True, 0.031)


def test_no_answer_is_written_over_an_authors_program():
    given = ("--authors", f"ecc-rc={mock('theirs', ECC)}", "--algo", "authors-ecc-rc")
    refusal = cli("ecc", "mine.txt", *given, "--output", "theirs", code=2)
    assert "needs a file of its own" in refusal.stderr
    assert ECC in Path("theirs").read_text()
