import os
import re
import subprocess
import sys
from pathlib import Path

import psutil
from support import DATA, ROOT, cli, command, needs_data, read_csv, wait_for

import cliquebench
from cliquebench.harness.campaign import Folder
from cliquebench.harness.workflow import lock


def records():
    return {path.name: path.read_bytes() for path in Path("results/runs").glob("*.json")}


def processes_here():
    here = str(Path.cwd())
    found = psutil.process_iter(["cwd", "status"])
    return [p for p in found if p.info["cwd"] == here and p.pid != os.getpid()]


def check_links():
    page = Path("results/index.html").read_text()
    for link in re.findall(r'(?:href|src)="([^"]+)"', page):
        assert f'id="{link[1:]}"' in page if link[0] == "#" else Path("results", link).is_file()
    return page


def test_offline_without_a_mirror_uses_labelled_stand_ins():
    assert re.search(r"Runs: [1-9]", cli("reproduce", "kcc", "--dry-run").stdout)
    assert not Path("results").exists()
    done = cli("reproduce", "kcc")
    assert "--mirror" in done.stdout
    assert check_links().count("(on generated stand-ins)</h3>") == 8
    assert {row["verdict"] for row in read_csv("results/scorecard.csv")} == {"not run"}
    assert {(r["status"], r["verified"]) for r in read_csv("results/runs.csv")} == {("ok", "True")}

    before = records()
    assert cli("reproduce", "kcc").stdout.startswith("0 runs done now")
    assert "Nothing to be done" in Path("results/logs/snakemake.log").read_text()
    assert "Runs: 0 to do" in cli("reproduce", "kcc", "--dry-run").stdout
    Path("results/kcc/fig6.png").unlink()
    cli("report")
    check_links()
    assert records() == before

    Path("results/runs", min(before)).write_text("{")
    assert cli("reproduce", "kcc").stdout.startswith("1 runs done now")
    assert len(cliquebench.read_results()) == len(before)


@needs_data
def test_kcc_on_the_mirror():
    cli("reproduce", "kcc", "--mirror", DATA / "mirror")
    check_links()
    panels = {row["panel"] for row in read_csv("results/kcc/fig6.csv")}
    assert panels == {"Email", "EgoFacebook", "MusaeFacebook", "Epinions", "EgoTwitter"}
    assert {row["verified"] for row in read_csv("results/runs.csv")} == {"True"}
    scores = read_csv("results/scorecard.csv")
    assert [row["verdict"] for row in scores if row["exhibit"] == "table1"].count("match") == 10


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


def test_a_killed_campaign_goes_on_where_it_was():
    campaign = subprocess.Popen(command("reproduce", "kcc/fig8"), stderr=subprocess.DEVNULL)
    wait_for(lambda: len(records()) >= 5)
    campaign.kill()
    campaign.wait()
    wait_for(lambda: not processes_here(), 30)
    before = records()
    cli("reproduce", "kcc/fig8")
    assert len(records()) == 48
    assert records().items() >= before.items()


def test_two_campaigns_do_not_share_a_folder():
    lock(Folder())
    assert "another campaign" in cli("reproduce", "kcc/table1", code=2).stderr


def test_plain_snakemake():
    snakemake = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile"]
    subprocess.run([*snakemake, "--cores", "all", "--config", "select=[kcc/table2]"], check=True)
    assert r"Vertices (\%)" in Path("results/kcc/table2.tex").read_text()
    check_links()
