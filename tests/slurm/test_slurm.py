"""Against the real Slurm that `with-slurm` starts, and never against another."""

import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, cli, interruptible, parsed_records, records, values, wait_for

from cliquebench.harness.slurm import jobs_of

pytestmark = pytest.mark.skipif(
    not os.environ.get("CLIQUEBENCH_TEST_SLURM"), reason="`make test-slurm` runs these"
)
EAGER = (
    "--",
    "--slurm-init-seconds-before-status-checks",
    "1",
    "--seconds-between-status-checks",
    "1",
)
GATED = """
import time
from pathlib import Path
import cliquebench

@cliquebench.register("cover")
def gated(graph, k):
    if graph.n > 20:
        Path("waiting").touch()
        while not Path("open").exists():
            time.sleep(0.05)
    return range(graph.n)
"""


def slurm(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def jobs(rule):
    """Slurm's account of the jobs that were submitted from this folder."""
    lines = slurm("scontrol", "show", "job", "--oneliner").splitlines()
    found = [dict(re.findall(r"(\S+?)=(\S*)", line)) for line in lines]
    return [
        j
        for j in found
        if j["WorkDir"].startswith(str(Path.cwd())) and rule in j.get("Comment", "")
    ]


def first_rounds(folder):
    """How many later ones a run gets depends on its time."""
    found = zip(values(folder).items(), parsed_records(folder), strict=True)
    return {name: value for (name, value), record in found if not record["repeat"]}


def test_a_quick_exhibit_gives_the_same_values_as_a_local_run():
    folder = "a $folder name"
    cli("reproduce", "kcc/fig9", "--slurm", "--dir", folder, *EAGER)
    cli("reproduce", "kcc/fig9", "--dir", "local")
    assert first_rounds(folder) == first_rounds("local")
    assert {value[::2] for value in values(folder).values()} == {("ok", True)}
    assert Path(folder, "results/index.html").exists()
    rules = {job["Comment"].split("_")[1] for job in jobs("rule")}
    assert rules == {"facts", "kernels", "run"}  # graphs are fetched on the submitting host
    for job in jobs("rule_run"):
        assert (job["NumCPUs"], job["MinMemoryNode"], job["Requeue"]) == ("1", "3G", "1")
        assert "00:15:00" < job["TimeLimit"] < "00:45:00"


def test_the_profile_alone_caps_requests_and_limits_to_the_partition():
    Path("mine.yaml").write_text(
        "{scale: full, select: [disjoint/table1], graphs: ['gnp:n=50:p=0.5'],"
        " papers: {disjoint: {grids: {counts: {k: 3}}}},"
        " slurm: {partition: cancelling, max_memory: 5G}}"
    )
    snakemake = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile"]
    profile = ["--profile", ROOT / "workflow/profiles/slurm", "--configfile", "mine.yaml"]
    subprocess.run([*snakemake, *profile, *EAGER[1:]], check=True)
    (job,), (record,) = jobs("rule_run"), parsed_records()
    asked = job["Partition"], job["NumCPUs"], job["MinMemoryNode"], job["TimeLimit"]
    assert asked == ("cancelling", "2", "5G", "00:30:00")
    assert (record["threads"], record["limits"]["memory_mb"]) == (2, 4096)
    assert record["limits"]["seconds"] + record["limits"]["verify_seconds"] < 1800
    Path("mine.yaml").write_text("slurm: {partition: mian}")
    said = cli("reproduce", "--slurm", "--config", "mine.yaml", code=2).stderr
    assert re.search("mine.yaml, line 1: .*Did you mean 'main'", said)


def start_gated(partition):
    """Returns when the one job has finished its first run, and hangs in its second."""
    Path("waiting").unlink(missing_ok=True)
    Path("gated.py").write_text(GATED)
    Path("mine.yaml").write_text(
        "{select: [kcc/table2], graphs: ['gnp:n=30:p=0.5'], plugins: [gated.py], time_limit: 10m,"
        " papers: {kcc: {grids: {group_buying: {k: 3, algorithms: [kcc, gated]}}}},"
        f" slurm: {{partition: {partition}}}}}"
    )
    campaign = interruptible("reproduce", "--slurm", "--config", "mine.yaml", *EAGER)
    wait_for(lambda: Path("waiting").exists() or campaign.poll() is not None)
    assert len(records()) == 1
    return campaign


@pytest.mark.parametrize("partition", ["main", "cancelling"])
def test_a_preempted_job_resumes(partition):
    campaign, kept = start_gated(partition), records()
    slurm("srun", "--partition=urgent", "--cpus-per-task=2", "--mem=100", "true")
    Path("open").touch()
    assert campaign.wait(600) == 0
    assert records().items() > kept.items()
    assert {value[0] for value in values().values()} == {"ok"}
    assert sum(int(job["Restarts"]) + 1 for job in jobs("rule_run")) >= 2


def test_no_job_outlives_ctrl_c_or_the_rerun_after_a_kill():
    campaign = start_gated("main")
    campaign.kill()
    campaign.wait()
    (orphan,) = jobs_of(Path())
    campaign = start_gated("main")
    assert len(jobs_of(Path())) == 1
    assert orphan not in jobs_of(Path())
    campaign.send_signal(signal.SIGINT)
    assert campaign.wait() == 130
    assert not jobs_of(Path())
