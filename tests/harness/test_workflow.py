import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support import (
    DATA,
    ROOT,
    cli,
    needs_data,
    parsed_records,
    random_edges,
    read_csv,
    records,
    runs_done,
    write_edges,
)

import cliquebench


def check_links():
    """Returns the text of all the study's pages."""
    study = Path("results/studies/papers")
    page = (study / "index.html").read_text()
    for link in re.findall(r'(?:href|src)="([^"?]+)', page):
        file, _, anchor = link.partition("#")
        if not link.startswith("data:"):
            target = (study / (file or "index.html")).read_text()
            assert not anchor or f'id="{anchor}"' in target
    return page + "".join(each.read_text() for each in study.glob("*/index.html"))


def check_verified():
    """Only the naive method may reach its limit, which is a second at the quick scale."""
    runs = read_csv("results/runs.csv")
    ended = [run for run in runs if (run["variant"], run["status"]) != ("naive", "timeout")]
    assert {(run["status"], run["verified"]) for run in ended} == {("ok", "True")}


def test_offline_without_a_mirror_uses_labelled_stand_ins():
    assert re.search(r"Runs: [1-9]", cli("reproduce", "kcc", "--dry-run").stdout)
    assert not Path("results").exists()
    done = cli("reproduce", "kcc")
    assert "--mirror" in done.stdout
    assert check_links().count("(on generated stand-ins)</h3>") == 8
    assert "that were run" not in check_links()
    assert {row["verdict"] for row in read_csv("results/scorecard.csv")} == {"not run"}
    check_verified()

    before = records()
    assert cli("reproduce", "kcc").stdout.startswith("0 runs done now")
    assert "Nothing to be done" in Path("results/logs/snakemake.log").read_text()
    cli("reproduce", "kcc/table2")  # on fewer graphs, which must not make the others unknown
    assert "Runs: 0 to do" in cli("reproduce", "kcc", "--dry-run").stdout
    Path("results/kcc/fig6.png").unlink()
    cli("report")
    check_links()
    assert records() == before

    assert len(cliquebench.read_results()) == len(before)


@needs_data
@pytest.mark.slow
def test_kcc_on_the_mirror():
    Path("once.yaml").write_text("scales: {quick: {rounds: 1}}")
    cli("reproduce", "kcc", "--mirror", DATA / "mirror", "--config", "once.yaml")
    check_links()
    panels = {row["panel"] for row in read_csv("results/kcc/fig6.csv")}
    assert panels == {"Email", "EgoFacebook", "MusaeFacebook", "Epinions", "EgoTwitter", "GoogleNw"}
    check_verified()
    scores = read_csv("results/scorecard.csv")
    verdicts = [row["verdict"] for row in scores if row["exhibit"] == "table1"]
    assert (verdicts.count("match"), verdicts.count("erratum")) == (6, 4)


@pytest.mark.slow
def test_limits_are_results_and_raising_one_reruns_only_that():
    Path("mine.yaml").write_text(
        "papers: {kcc: {grids: {by_k: {k: [3, 12], algorithms: [naive, kcc]}}}}"
    )
    start = ("reproduce", "kcc/fig7", "--config", "mine.yaml", "--graph", "gnp:n=70:p=1")
    for limits, mark in ((("1s", "20G"), "OOT"), (("1h", "600M"), "OOM")):
        before = records()
        cli(*start, "--time-limit", limits[0], "--memory-limit", limits[1])
        sizes = {(row["series"], row["x"]): row["y"] for row in read_csv("results/kcc/fig7.csv")}
        assert (sizes["Naive", "12"], float(sizes["KCC", "12"])) == (mark, 59)
    assert sum(content != before[name] for name, content in records().items()) == 1


@pytest.mark.slow
def test_rivals_are_timed_in_turn_and_long_runs_only_once():
    Path("slow.py").write_text(
        "import cliquebench, time\n"
        "@cliquebench.register('cover')\n"
        "def slow(graph, k):\n"
        "    time.sleep(2.1 * (graph.n > 20))\n"
        "    return range(graph.n)\n"
    )
    Path("rounds.yaml").write_text(
        "scales: {quick: {batch_runs: 2, rounds: 4, rounds_for: 2s}}\n"
        "papers: {kcc: {grids: {by_k: {k: [3, 4]}}}}"
    )
    start = ("reproduce", "kcc/fig7", "--graph", "gnp:n=30:p=0.5", "--config", "rounds.yaml")
    cli(*start, "--plugin", "slow.py", "--algo", "slow")
    paths = sorted(Path("results/runs").iterdir(), key=lambda path: path.stat().st_mtime_ns)
    found = [json.loads(path.read_text()) for path in paths]
    assert [r["repeat"] for r in found] == [0] * 6 + [1] * 4 + [2] * 4 + [3] * 4
    assert [r["variant"] for r in found[6:]] == ["kccb", "kcc"] * 6
    assert all(r["verified"] for r in found)
    again = cli(*start, "--plugin", "slow.py", "--algo", "slow")
    assert runs_done(again.stdout) == 0


@pytest.mark.slow
def test_a_round_with_another_answer_is_verified_again():
    Path("fickle.py").write_text(
        "import cliquebench, pathlib\n"
        "@cliquebench.register('cover')\n"
        "def fickle(graph, k):\n"
        "    return [] if list(pathlib.Path().glob('results/runs/*')) else range(graph.n)\n"
    )
    how = ("--algo", "fickle", "--plugin", "fickle.py", "--repeats", 2)
    cli("compare", "cover", "gnp:n=30:p=0.5", "-k3", *how, code=1)
    assert {(r["repeat"], r["status"]) for r in parsed_records()} == {(0, "ok"), (1, "invalid")}


@pytest.mark.slow
def test_a_plan_like_the_last_one_is_carried_out_again():
    start = ("reproduce", "kcc/table2", "--graph", write_edges("g.txt", random_edges(20, 0.5, 1)))
    cli(*start)
    before = set(records())
    for record in Path("results/runs").iterdir():
        record.unlink()
    assert cli(*start).stdout.startswith("4 runs done now")
    assert set(records()) == before


@pytest.mark.slow
def test_the_full_scale_is_foretold(monkeypatch):
    offline = cli("reproduce", "--scale", "full", "--dry-run").stdout
    monkeypatch.setenv("CLIQUEBENCH_OFFLINE", "0")  # a dry run asks no server
    online = cli("reproduce", "--scale", "full", "--dry-run").stdout
    assert "com-Friendster (1,806,067,135 edges): https://" in online
    for told in (online, offline.partition("With those too:")[2]):
        assert re.search(r"Downloads: \d+, about [\d.]+ GB", told)
        assert re.search(r"Disk: up to about [\d.]+ GB", told)
        assert re.search(r"Memory: at most .* com-Friendster, takes about 1\d\.\d GB", told)
        assert re.search(r"[\d,]{7,}\.\d processor-hours", told)
    assert not list(Path().iterdir())


@pytest.mark.slow
def test_a_run_that_outgrows_its_first_allowance_gets_the_whole_limit():
    Path("hungry.py").write_text(
        "import cliquebench, numpy\n"
        "from cliquebench.harness import needs\n"
        "needs._FIRST_MB = 500\n"
        "@cliquebench.register('cover')\n"
        "def hungry(graph, k):\n"
        "    numpy.ones((graph.n > 20) * 600 << 17).sum()\n"
        "    return range(graph.n)\n"
    )
    cli("compare", "cover", "gnp:n=30:p=0.5", "--algo", "kcc,hungry", "-k3", "--plugin",
        "hungry.py", "--repeats", "1", "--memory-limit", "3G")  # fmt: skip
    assert "Trying to restart" in Path("results/logs/snakemake.log").read_text()
    assert [(r["status"], r["limits"]["memory_mb"]) for r in parsed_records()] == [("ok", 3072)] * 2


@pytest.mark.slow
def test_ratios_across_processors_say_so():
    write_edges("mine.txt", random_edges(40, 0.5, 1))
    cli("reproduce", "kcc/fig9", "--graph", "mine.txt", "--name", "s")
    names = ("studies/s/kcc/index.html", "scorecard.csv", "kcc/fig9.tex")
    files = [Path("results", name) for name in names]
    assert not any("mix processors" in file.read_text() for file in files)
    path = next(Path("results/runs").glob("cover-kccb-*"))
    record = json.loads(path.read_text())
    record["machine"]["processor"] = "Abacus"
    path.write_text(json.dumps(record))
    cli("report")
    assert all(re.search("mix processors: .*Abacus", file.read_text()) for file in files)
    assert "timed on another processor: 1 run" in files[1].read_text()


def test_plain_snakemake():
    snakemake = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile"]
    subprocess.run([*snakemake, "--cores", "all", "--config", "select=[kcc/table2]"], check=True)
    assert r"Vertices (\%)" in Path("results/kcc/table2.tex").read_text()
    check_links()


@pytest.mark.slow
def test_the_likely_time_follows_the_folders_records():
    def likely(k):
        how = ("gnp:n=30:p=0.5", "--algo", "kcc", "-k", k, "--repeats", 1, "--cores", 1)
        return how, re.search(
            r"about (.*?), without", cli("compare", "cover", *how, "--dry-run").stdout
        )[1]

    how, fresh = likely(3)
    assert fresh.endswith(" s")
    cli("compare", "cover", *how)
    (path,) = Path("results/runs").iterdir()
    path.write_text(json.dumps(json.loads(path.read_text()) | {"seconds": 600}))
    assert likely(4)[1].endswith(" min")
