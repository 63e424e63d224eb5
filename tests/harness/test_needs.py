import os
import subprocess
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, cli

from cliquebench.harness import slurm
from cliquebench.harness.config import defaults
from cliquebench.harness.needs import Capacity, first_allowance_mb


@given(
    st.integers(2000, 10**6), st.integers(60, 10**6), st.integers(1, 10**5), st.integers(1, 10**6)
)
def test_a_job_asks_for_more_than_its_limits_and_no_more_than_the_cap(
    most_mb, most_seconds, seconds, memory_mb
):
    capacity = Capacity.of({"enabled": True, "max_memory": most_mb, "max_time": most_seconds})
    limits = capacity.limits(seconds, memory_mb)
    assert limits.memory_mb < capacity.request_mb(limits.memory_mb) <= most_mb
    assert (
        limits.seconds + limits.verify_seconds < 60 * capacity.minutes([limits], 0) <= most_seconds
    )


def test_a_first_attempt_follows_the_graphs_size():
    small, large = (first_allowance_mb(512 * 1024, edges) for edges in (10**4, 2 * 10**9))
    assert small < 10 * 1024 < 100 * 1024 < large < 512 * 1024
    assert first_allowance_mb(2048, 10**9) == 2048


@pytest.mark.parametrize(
    ("given", "caps"),
    [
        ({}, (64, 256000, 2 * 86400)),
        ({"max_threads": 8, "max_memory": "1T", "max_time": "1h"}, (8, 256000, 3600)),
        ({"partition": "short"}, (16, None, 1800)),
        ({"partition": "long"}, (16, 9000, None)),
    ],
)
def test_caps_come_from_the_partitions_largest_node(monkeypatch, given, caps):
    rows = (
        "a*|64000|96|2-00:00:00\na*|256000|64|2-00:00:00\nshort|1|16|30:00\nlong|9000|16|infinite"
    )
    monkeypatch.setattr(slurm, "_ask", lambda *command: rows)
    fitted = slurm.fitted_to_partition({**defaults()["slurm"], **given})
    assert (fitted["max_threads"], fitted["max_memory"], fitted["max_time"]) == caps


def test_slurm_is_named_where_there_is_none():
    said = cli("reproduce", "--slurm", code=2, env={**os.environ, "PATH": str(Path.cwd())}).stderr
    assert "Slurm's sinfo is not found" in said


def test_a_folder_that_a_job_would_misread_is_refused():
    assert (
        "for Slurm, use a folder" in cli("reproduce", "--slurm", "--dir", "it's $x", code=2).stderr
    )


def test_the_test_cluster_refuses_someone_elses_slurm():
    Path("slurm.conf").write_text("ClusterName=theirs\n")
    done = subprocess.run(
        [ROOT / "tests/slurm/with-slurm", "touch", "ran"],
        env={**os.environ, "SLURM_CONF": "slurm.conf"},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, "already configured" in done.stderr) == (2, True)
    assert not Path("ran").exists()
