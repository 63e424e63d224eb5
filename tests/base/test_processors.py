"""Cores and names, on made-up machines."""

import os

import psutil
import pytest
from support import write_files

from cliquebench.base import processors, system
from cliquebench.harness import workflow
from cliquebench.harness.folder import Folder
from cliquebench.harness.running import pinning

pytestmark = pytest.mark.skipif(not system.IS_LINUX, reason="it imitates files of Linux")
PAIRED = ["0,4", "1,5", "2,6", "3,7"] * 2
HYBRID = ["0-1", "0-1", "2-3", "2-3", "4", "5", "6", "7"]


@pytest.fixture
def machine(monkeypatch, tmp_path):
    def make(siblings, allowed=None, efficient="", capacities=()):
        files = {
            f"system/cpu/cpu{i}/topology/thread_siblings_list": s for i, s in enumerate(siblings)
        }
        files |= {f"system/cpu/cpu{i}/cpu_capacity": str(c) for i, c in enumerate(capacities)}
        write_files({**files, "cpu_atom/cpus": efficient})
        mask = set(allowed or range(len(siblings)))
        monkeypatch.setattr(system, "DEVICES", tmp_path)
        monkeypatch.setattr(os, "sched_getaffinity", lambda _: mask)
        monkeypatch.setattr(system, "OWN_PROCESS", tmp_path)  # which has no cgroups
        monkeypatch.setattr(psutil.Process, "cpu_num", lambda _: max(mask))
        monkeypatch.setattr(pinning, "private_folder", lambda _: tmp_path)

    return make


@pytest.mark.parametrize(
    ("described", "cores"),
    [
        ({"siblings": PAIRED}, [[0, 4], [1, 5], [2, 6], [3, 7]]),
        ({"siblings": PAIRED, "allowed": [1, 5, 6]}, [[1, 5], [6]]),
        ({"siblings": HYBRID, "efficient": "4-7"}, [[0, 1], [2, 3]]),
        ({"siblings": HYBRID, "efficient": "4-7", "allowed": [5, 6]}, [[5], [6]]),
        ({"siblings": "0123", "capacities": [400, 400, 870, 1024]}, [[2], [3]]),
        ({"siblings": ["", ""]}, [[0], [1]]),
    ],
)
def test_the_fast_physical_cores(machine, described, cores):
    machine(**described)
    assert (processors.fast_cores(), processors.timing_cores()) == (cores, len(cores))


def test_runs_get_physical_cores_of_their_own_while_there_are_any(machine):
    machine(PAIRED)
    with pinning.own_cores(2) as first, pinning.own_cores(3) as many, pinning.own_cores(2) as last:
        assert many == []
        assert sorted(cpu % 4 for cpu in first + last) == [0, 1, 2, 3]
    with pinning.own_cores(4) as again:
        assert len(again) == 4


def test_a_campaign_counts_physical_cores(machine, caplog):
    machine(PAIRED)
    campaign = workflow.make_campaign({"select": ["kcc/fig9"]}, Folder(), 8)
    assert (campaign.cores, workflow.threads_to_claim(campaign, 3, 8)) == (4, 6)
    assert not caplog.messages
    assert workflow.make_campaign({"select": ["kcc/fig9"], "cores": 8}, Folder(), None).cores == 4
    assert "uses 4 cores and not 8" in caplog.text


def test_apples_chips(monkeypatch):
    known = {"machdep.cpu.brand_string": "Apple M2 Pro", "hw.perflevel0.physicalcpu": "6"}
    monkeypatch.setattr(system, "IS_MAC", True)
    monkeypatch.setattr(system, "sysctl", lambda name: known.get(name, ""))
    assert processors.processor_name.__wrapped__() == "Apple M2 Pro"
    assert (processors.timing_cores(), processors.vector_instructions.__wrapped__()) == (6, "asimd")


@pytest.mark.parametrize(
    ("text", "name", "instructions"),
    [
        ("model name\t: Abacus 9\nflags\t: fpu sse4_2 avx2 bmi2\n", "Abacus 9", "avx2 bmi2 sse4_2"),
        (
            "Features\t: fp asimd sve\nCPU implementer\t: 0x41\nCPU part\t: 0xd40\n",
            ", maker 0x41, part 0xd40",
            "asimd sve",
        ),
    ],
)
def test_names_on_linux(monkeypatch, tmp_path, text, name, instructions):
    (tmp_path / "cpuinfo").write_text(text)
    monkeypatch.setattr(system, "CPU_INFO", tmp_path / "cpuinfo")
    assert processors.processor_name.__wrapped__().endswith(name)
    assert processors.vector_instructions.__wrapped__() == instructions
