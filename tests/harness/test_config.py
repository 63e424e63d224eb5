import re
import tomllib
from pathlib import Path

import pytest
import yaml
from support import ROOT, cli

from cliquebench import InputError
from cliquebench.cli.launching.launch import prepare
from cliquebench.harness.planning.grids import expand, grids_of
from cliquebench.papers import all_papers
from cliquebench.report.comparison import COMPARISON
from cliquebench.report.published import published_numbers
from cliquebench.steps import STEPS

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


def test_arguments_and_names_stay_as_they_are_written():
    words = ["007", "1.50", "12:05", "0x1F", "1_000", "1e3", "+4", "no", "null", "2024-01-02"]
    config = campaign_of(
        f"study: 1.10\ncores: &n 1\nprograms:\n  010:\n    problem: count\n    value: (.)\n"
        f"    command: [echo, *n, {', '.join(words)}]\n    environment: {{ON: off, V: 2.0}}\n"
    ).config
    assert config["programs"]["010"]["command"] == ["echo", "1", *words]
    assert config["programs"]["010"]["environment"] == {"ON": "off", "V": "2.0"}
    assert (config["study"], config["cores"]) == ("1.10", 1)


def test_a_repeated_key_gets_a_warning_but_a_merged_one_none(caplog):
    text = "scales:\n  quick: &q {rounds: 2}\n  full:\n    <<: *q\n    rounds: 3\n    rounds: 4\n"
    assert campaign_of(text).config["scales"]["full"]["rounds"] == 4
    assert caplog.messages == [
        "mine.yaml, line 6: 'rounds' is given again, and replaces that of line 5"
    ]


def test_a_single_command_names_the_limits_that_it_does_not_use():
    Path("c.yaml").write_text("time_limit: 1m\nscales:\n  quick: {memory_limit: 1G}\n")
    how = ("count", "gnp:n=9:p=0.5", "-k3", "--config", "c.yaml", "--time-limit", "1m")
    (warning,) = [line for line in cli(*how).stderr.splitlines() if "Warning" in line]
    assert "line 3: memory_limit holds only for campaigns" in warning


def test_each_step_has_its_rule():
    rules = "".join(path.read_text() for path in (ROOT / "workflow/rules").iterdir())
    assert sorted(re.findall(r"{params.step} (\w+)", rules)) == sorted(STEPS)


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
    assert [each.name for each in COMPARISON.exhibits] == list(
        campaign.config["papers"]["compare"]["exhibits"]
    )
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


def test_an_added_algorithm_also_runs_on_a_graph_that_has_its_own_algorithms():
    campaign = campaign_of("{scale: quick, select: [gaps], also: [g-alg]}")
    grids = (grid for exhibit in campaign.exhibits() for grid in grids_of(campaign, *exhibit))
    own = [part for grid in grids for part in grid.settings.get("per_graph", {}).values()]
    lists = [part["algorithms"] for part in own if "ccsd" in part.get("algorithms", ())]
    assert lists
    assert all("g-alg" in algorithms for algorithms in lists)
