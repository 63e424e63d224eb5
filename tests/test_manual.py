"""The manual stays true: its tutorials and examples run, and its reference follows the code."""

import doctest
import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT

import cliquebench
from cliquebench.base.schema import Config, GridSettings
from cliquebench.harness.records import Record
from docs.generate import from_code

PUBLIC = [name for name in cliquebench.__all__ if not name.startswith("_")]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)


def without_costs(line):
    """Time, memory and threads depend on the machine. All else must be as the tutorial shows it."""
    return " ".join(re.sub(r"\([^()]*, \d+ threads?\)", "", line).split())


@pytest.mark.parametrize("page", sorted(ROOT.glob("docs/tutorials/*.md")), ids=lambda p: p.stem)
def test_a_tutorial_prints_what_it_shows(page, monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    for text in blocks(page, "python"):
        Path(text.split()[1]).write_text(text)
    steps = re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]
    assert len(steps) >= 4
    for command, *shown in map(str.splitlines, steps):
        done = subprocess.run(command, shell=True, capture_output=True, text=True)
        assert bool(done.returncode) == any(line.startswith("Error") for line in shown), done.stderr
        printed = list(map(without_costs, (done.stdout + done.stderr).splitlines()))
        for line in shown:
            assert line == "..." or without_costs(line) in printed, done.stdout + done.stderr


@pytest.mark.parametrize("name", PUBLIC)
def test_each_public_name_has_an_example_that_runs(name):
    thing = getattr(cliquebench, name)
    text = inspect.getdoc(thing)
    example = doctest.DocTestParser().get_doctest(text, {"cliquebench": cliquebench}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 0) == (0, True)
    if thing is not cliquebench.InputError:
        described = " ".join(re.findall(r"^\w+(?:, \w+)*$", text, re.MULTILINE)).replace(",", "")
        assert set(inspect.signature(thing).parameters) <= set(described.split())


def test_the_generated_pages_are_current():
    for path, text in from_code.pages().items():
        assert path.read_text("utf-8") == text, "run `make docs`"


@pytest.mark.parametrize(
    ("page", "shape"),
    [("records", Record), ("config", Config), ("config", GridSettings)],
)
def test_each_field_is_described(page, shape):
    named = set(re.findall(r"`(\w+)`", (ROOT / f"docs/{page}.md").read_text()))
    assert not set(shape.__annotations__) - named
