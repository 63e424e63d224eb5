"""Other operating systems and other versions of Python."""

import importlib.util
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from support import ROOT

from cliquebench.base import supported

ON_WINDOWS = """
import importlib.util, logging, platform, shutil, sys, sysconfig
sys.platform, sys.modules["resource"], sys.modules["fcntl"] = "win32", None, None
"""


def test_only_one_module_knows_the_means_of_each_system():
    special = re.compile(r'sys\.platform|prctl|sched_[gs]et|"/proc/[a-z]|"/sys/|MADV_')
    files = (ROOT / "src").rglob("*.py")
    knowing = {file.name for file in files if special.search(file.read_text())}
    assert knowing == {"system.py", "supported.py"}


@pytest.mark.parametrize(
    "start", ["from cliquebench.cli import main; main()", "from cliquebench import count"]
)
def test_windows_is_pointed_to_wsl(start):
    done = subprocess.run(
        [sys.executable, "-c", ON_WINDOWS + start], capture_output=True, text=True
    )
    assert "WSL" in done.stderr.splitlines()[-1]
    assert done.stderr.count("\n") == 1 or "import count" in start


def test_an_intel_mac_without_numba_is_told_so(monkeypatch):
    with monkeypatch.context() as mac:
        mac.setattr(sys, "platform", "darwin")
        mac.setattr(supported.platform, "machine", lambda: "x86_64")
        assert not supported.refusal()
        mac.setattr(importlib.util, "find_spec", lambda name: None)
        assert "Intel" in supported.obstacle_to_installing()


@pytest.mark.parametrize(
    ("version", "said"),
    [((3, 10), "3.11 to 3.15"), ((3, 16), "3.11 to 3.15"), ((3, 14), "compiler")],
)
def test_a_python_that_cannot_install_is_told_at_once(monkeypatch, version, said):
    with monkeypatch.context() as other:
        other.setenv("CC", "no-such-compiler")
        other.setattr(sys, "version_info", (*version, 0))
        found = supported.obstacle_to_installing()
    assert said in found


def test_the_lock_gives_the_newest_python_a_numpy_that_has_wheels_for_it():
    lines = (ROOT / "requirements.lock").read_text().splitlines()
    pins = [Requirement(line) for line in lines if line.startswith("numpy")]
    newest = {"python_full_version": "{}.{}.0".format(*supported.NEWEST)}
    (pin,) = (each for each in pins if not each.marker or each.marker.evaluate(newest))
    assert next(iter(pin.specifier)).version >= "2.5"


@pytest.mark.skipif(not shutil.which("make"), reason="make is not on the path")
def test_another_python_makes_a_new_environment():
    for name in "Makefile", "pyproject.toml", "requirements.lock":
        shutil.copy(ROOT / name, name)
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", ".venv"], check=True)
    Path("other").write_text("#!/bin/sh\necho /elsewhere 3.12\n")
    Path("other").chmod(0o755)

    def is_made_anew(*settings):
        return b"venv --clear" in subprocess.check_output(["make", "-n", "install", *settings])

    assert not is_made_anew()
    assert not is_made_anew(f"PYTHON={sys.executable}")
    assert is_made_anew("PYTHON=./other")
