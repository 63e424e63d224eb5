"""Kills campaigns, merges and exports at random moments, with reports and exports running beside.

It is too long for CI, so run it by hand:

python tests/soak.py [KILLS] [SEED]
"""

import json
import os
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import zipfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support import cli, command, processes_in, read_csv, records, values, wait_for

from cliquebench.harness.studies.archives import read_contents

CONFIG = """
timing: {repeat_for_seconds: 0.05, most_repeats: 10000}
scales: {quick: {batch_runs: 6, rounds: 1}}
papers: {kcc: {grids: {by_k: {k: [3, 4, 5]}}}}
"""
KINDS = ("campaign", "campaign", "merge", "export")


def campaign(folder, *graphs):
    words = ["reproduce", "kcc/fig7", "--config", "soak.yaml", "--name", "s", "--dir", folder]
    return words + [word for n in graphs for word in ("--graph", f"gnp:n={n}:p=0.4")]


def study_of(folder):
    """What the study says apart from times, after a check that its parts agree."""
    study = Path(folder, "results/studies/s")
    if not study.exists():
        return None
    data = json.loads((study / "data/kcc.fig7.json").read_text())
    page, table = (study / "index.html").read_text(), read_csv(study / "kcc/fig7.csv")
    graphs = {record["graph"] for record in data["records"].values()}
    assert {row["panel"] for row in table} == graphs
    assert all(graph in page for graph in graphs)
    assert page.rstrip().endswith("</html>")
    assert (study / "kcc/fig7.png").read_bytes().endswith(b"IEND\xaeB`\x82")
    assert (study / "scorecard.csv").exists()
    return {key: record["value"] for key, record in data["records"].items()}, table


def exported(path):
    if path.suffix == ".html":
        return path.read_bytes()
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def visit(delay, words):
    """Runs a command beside the campaign. Only a report may be turned away."""
    time.sleep(delay)
    done = subprocess.run(command(*words, "--dir", "work"), capture_output=True, text=True)
    if words == ["report"] and "another campaign is running" in done.stderr:
        return "reports turned away"
    assert done.returncode == 0, done.stderr
    if words[-1].endswith(".zip"):
        (data,) = read_contents(Path(words[-1])).studies["s"].values()
        assert len(data["records"]) in [len(study_of(each)[0]) for each in ("before", "calm")]
    return f"{words[0]}s beside a campaign"


class Soak:
    def __init__(self, seed):
        self.chance, self.tally, self.seconds = random.Random(seed), Counter(), {}
        Path("soak.yaml").write_text(CONFIG)
        cli(*campaign("before", 30))
        shutil.copytree("before", "calm")
        self.time("campaign", campaign("calm", 30, 40, 50))
        self.time("export", ["export", "calm.html", "--dir", "calm"])
        cli("export", "calm.zip", "--dir", "calm")
        self.time("merge", ["merge", "calm.zip", "--dir", "merged"])

    def time(self, kind, words):
        started = time.monotonic()
        cli(*words)
        self.seconds[kind] = time.monotonic() - started

    def kill(self, kind, words, folder):
        """False if it ended first. Half of the moments lie late, where most is written."""
        kept, earliest = records(folder), self.chance.choice([0, 0.75])
        moment = self.chance.uniform(earliest, 1) * self.seconds[kind]
        process = subprocess.Popen(
            command(*words), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        with ThreadPoolExecutor() as pool:
            visits = [pool.submit(*each) for each in self.visits(moment) if kind == "campaign"]
            try:
                assert process.wait(moment) == 0
                self.seconds[kind] *= 0.97
            except subprocess.TimeoutExpired:
                process.kill()
            self.tally.update(visit.result() for visit in visits)
        was_killed = process.wait(60) == -signal.SIGKILL
        wait_for(lambda: not processes_in(folder), 30)
        assert records(folder).items() >= kept.items()
        self.tally[kind] += was_killed
        return was_killed

    def visits(self, moment):
        """A report and an export start at random moments of the campaign."""
        name = self.chance.choice(["beside.zip", "beside.html"])
        commands = ["report"], ["export", name]
        return [(visit, self.chance.uniform(0, moment), words) for words in commands]

    def rerun(self, words, folder):
        kept = records(folder)
        cli(*words)
        assert records(folder).items() >= kept.items()
        assert not list(Path(folder).rglob("*.draft"))
        self.tally["records kept over a kill"] += len(kept)

    def campaign(self):
        words = campaign(shutil.copytree("before", "work"), 30, 40, 50)
        if self.kill("campaign", words, "work"):
            assert study_of("work") in (study_of("before"), study_of("calm"))
            self.rerun(words, "work")
        assert (values("work"), study_of("work")) == (values("calm"), study_of("calm"))

    def merge(self):
        words = ["merge", "calm.zip", "--dir", "work"]
        if self.kill("merge", words, "work"):
            assert study_of("work") in (None, study_of("calm"))
            self.rerun(words, "work")
        assert (values("work"), study_of("work")) == (values("calm"), study_of("calm"))
        for name in ("results/index.html", "results/runs.csv"):
            assert Path("work", name).read_bytes() == Path("merged", name).read_bytes()

    def export(self):
        path = Path("work", self.chance.choice(["calm.html", "calm.zip"]))
        path.parent.mkdir()
        path.write_text("old")
        words = ["export", path, "--dir", "calm"]
        if self.kill("export", words, "calm"):
            assert path.read_bytes() == b"old" or exported(path) == exported(Path(path.name))
            self.rerun(words, "calm")
        assert exported(path) == exported(Path(path.name))


def main(kills=200, seed=1):
    os.environ["CLIQUEBENCH_OFFLINE"] = "1"
    os.chdir(folder := tempfile.mkdtemp(prefix="soak-"))
    print(f"In {folder}, which is kept if a check fails.", flush=True)
    soak = Soak(seed)
    while sum(soak.tally[kind] for kind in set(KINDS)) < kills:
        shutil.rmtree("work", ignore_errors=True)
        getattr(soak, soak.chance.choice(KINDS))()
        print(dict(soak.tally), flush=True)
    print(f"No fault: {dict(soak.tally)}")
    shutil.rmtree(folder)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
