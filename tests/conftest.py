import os
from pathlib import Path

import forking
import pytest
from hypothesis import HealthCheck, settings

from cliquebench.harness.config import OWN_PAPERS
from cliquebench.registry import ALGORITHMS

settings.register_profile(
    "quick",
    max_examples=60,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=1000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture(scope="session", autouse=True)
def fork_server():
    forking.start_server()


@pytest.fixture(autouse=True)
def isolated(monkeypatch, tmp_path):
    """No test reaches the network, a mirror or the working folder unless it says so."""
    monkeypatch.setenv("CLIQUEBENCH_OFFLINE", "1")
    monkeypatch.delenv("CLIQUEBENCH_MIRROR", raising=False)
    monkeypatch.chdir(tmp_path)
    yield
    for key in [key for key, algorithm in ALGORITHMS.items() if algorithm.is_users]:
        del ALGORITHMS[key]
    OWN_PAPERS.clear()


def pytest_configure(config):
    if folder := os.environ.get("CLIQUEBENCH_TEST_DATA"):
        os.environ["CLIQUEBENCH_TEST_DATA"] = str(Path(folder).resolve())
