import tomllib
from pathlib import Path

import pytest
import yaml
from support import ROOT

from cliquebench import InputError
from cliquebench.cli.launching.launch import prepare
from cliquebench.harness.planning.grids import expand, grids_of
from cliquebench.papers import all_papers
from cliquebench.report.data import published_numbers

GRID = "papers:\n  kcc:\n    grids:\n      by_k:\n        "


def campaign_of(text):
    Path("mine.yaml").write_text(text)
    return prepare(Path(), Path("mine.yaml"), {})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "offline: true\nscael: quick\n",
            "line 2: scael: unknown key 'scael'. Did you mean 'scale'",
        ),
        ("scale: [\n", "line 2: not valid YAML"),
        ("- a\n", "line 1: a config is made of"),
        ("format: 2\n", "line 1: format"),
        ("\ntime_limit: soon\n", "line 2: time_limit: 'soon' is not a time limit"),
        ("papers:\n  kkc: {}\n", "line 2: papers.kkc: unknown paper"),
        (GRID + "k: 1..4\n", "line 5: papers.kcc.grids.by_k.k: k must be at least 2"),
        (GRID + "k: 9..4\n", "line 5.*is empty"),
        (GRID + "algorithms: [kcd]\n", "line 5.*unknown cover algorithm 'kcd'"),
        (GRID + "graphs: [nowhere]\n", "line 5.*unknown graph 'nowhere'"),
        ("cores: 0\n", "line 1: cores: 0 should be greater than or equal to 1"),
        ("offline: 1\n", "line 1: offline: 1 should be a valid boolean"),
        ("slurm: none\n", "line 1: slurm: 'none' should be `key: value` lines"),
        (GRID + "k: [4.5]\n", "line 5.*does not fit here. Give a number, a range"),
        (GRID + "quick: {seed: 2}\n", "line 5.*unknown key 'seed'. Did you mean 'seeds'"),
        ("programs:\n  p: {problem: count}\n", "line 2: programs.p: 'command' is missing"),
        ("programs:\n  p: {problem: count, command: ls}\n", "line 2.*No shell is used"),
        ("a: &a [*a]\n", "too large or too deep"),
    ],
)
def test_a_bad_config_names_its_line(text, message):
    with pytest.raises(InputError, match=f"mine.yaml.*{message}"):
        campaign_of(text)


def test_a_users_grid_holds_at_every_scale():
    campaign = campaign_of("papers: {kcc: {grids: {updates: {k: [5]}}}}")
    (grid,) = grids_of(campaign, "kcc", "fig11")
    assert {run.k for run in grid.runs("g", {"digest": ""}, 1)} == {5}


def test_ranges():
    assert expand(["4..6", 9]) == [4, 5, 6, 9]
    assert expand(["4..5", "omega-1..omega"], omega=30) == [4, 5, 29, 30]
    assert expand("4..omega", omega=10, points=3) == [4, 7, 10]
    assert expand("omega-5..omega", omega=4) == [3, 4]


@pytest.mark.parametrize("scale", ["quick", "laptop", "full"])
def test_grids_exhibits_and_published_numbers_agree(scale):
    campaign = campaign_of(f"scale: {scale}")
    for paper in all_papers():
        names = [exhibit.name for exhibit in paper.exhibits]
        assert names == list(campaign.config["papers"][paper.key]["exhibits"])
        assert {claim.exhibit for claim in paper.claims} <= set(names)
        for row in published_numbers(paper.key) if scale == "full" else ():
            assert any(
                row.graph in grid.graphs for grid in grids_of(campaign, paper.key, row.exhibit)
            )


def test_the_rules_environment_has_the_projects_dependencies():
    wanted = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    given = yaml.safe_load((ROOT / "workflow/envs/steps.yaml").read_text())["dependencies"][-1]
    assert set(given["pip"]) == {each for each in wanted if not each.startswith("snakemake")}
