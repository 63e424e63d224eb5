"""A user's dynamic algorithm runs the papers' workloads, and is verified."""

from itertools import combinations

import pytest
from support import read_csv

import cliquebench
from cliquebench.harness.folder import Folder
from cliquebench.harness.planning.grids import warn_of_passed_over
from cliquebench.harness.running.measure import Method, measure
from cliquebench.harness.workflow import make_campaign
from cliquebench.problems.lookup import make_request
from cliquebench.steps import run_steps

pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
GRAPH = "gnp:n=12:p=0.6"
WORKLOADS = ["deletions", "insertions", "mixed"]


class Anew:
    """Packs greedily after each batch."""

    def __init__(self, graph, k, metrics, idle=False):
        self.edges, self.n, self.k = set(map(frozenset, graph.edges().tolist())), graph.n, k
        self.metrics, self.idle = metrics, idle

    def update(self, edges, inserting):
        for edge, is_new in zip(edges.tolist() * (not self.idle), inserting, strict=False):
            (self.edges.add if is_new else self.edges.remove)(frozenset(edge))
        self.metrics["edges_left"] = len(self.edges)

    def solution(self):
        taken = set()
        for clique in combinations(range(self.n), self.k):
            if not taken & {*clique} and {*map(frozenset, combinations(clique, 2))} <= self.edges:
                taken |= {*clique}
                yield clique


@pytest.fixture(autouse=True)
def registered(isolated):
    cliquebench.register("pack")(Anew)
    cliquebench.register("pack", "static")(lambda graph, k: Anew(graph, k, {}).solution())


@pytest.mark.parametrize("workload", WORKLOADS)
def test_it_gets_our_updates_and_is_caught_if_it_ignores_them(workload):
    def run(spec):
        algorithm, request = make_request("pack", f"{spec}:workload={workload}", 3, threads=1)
        return algorithm, cliquebench.load(GRAPH), request

    (ours, *given), (theirs, *same) = run("updates"), run("anew")
    assert ours.solve(*given).graph.digest == theirs.solve(*same).graph.digest
    record = measure(*run("anew"), Method()).record
    assert record["verified"]
    assert record["metrics"]["update_seconds"] > 0
    lost = 0 if workload == "insertions" else 10
    assert record["metrics"]["edges_left"] == cliquebench.load(GRAPH).m - lost
    assert measure(*run("anew:idle=on"), Method()).record["status"] == "invalid"


def test_an_exhibit_takes_it_and_names_what_it_cannot_take(caplog):
    changes = {
        "select": ["disjoint/fig7", "disjoint/table7", "disjoint/table6"],
        "graphs": [GRAPH],
        "also": ["anew", "static"],
        "papers": {
            "disjoint": {
                "grids": {
                    name: {"k": 3, "timed": False, "seeds": 1}
                    for name in ("updates", "index_ties", "synthetic")
                }
            }
        },
    }
    campaign = make_campaign(changes, Folder(), None)
    warn_of_passed_over(campaign)
    assert "disjoint/fig7, disjoint/table7 cannot take 'static': updates are" in caplog.text
    assert "disjoint/table6 cannot take 'anew'" in caplog.text
    run_steps(campaign)
    series = [row["series"] for row in read_csv("results/disjoint/fig7.csv")]
    assert series[3:] == ["anew", "anew:workload=insertions", "anew:workload=mixed"]
    results = campaign.folder.results / "disjoint"
    assert "no place for static." in (results / "fig7.figure.tex").read_text()
    assert "no place for anew, static." in (results / "table7.tex").read_text()
    with pytest.raises(cliquebench.InputError, match="needs a dynamic algorithm"):
        make_campaign({"select": ["disjoint/fig7"], "also": ["static"]}, Folder(), None)


def test_a_class_needs_its_methods_and_a_problem_with_updates():
    with pytest.raises(cliquebench.InputError, match="has no updates"):
        cliquebench.register("ecc")(Anew)
    with pytest.raises(cliquebench.InputError, match="needs a method solution"):
        cliquebench.register("pack")(type("Half", (Anew,), {"solution": None}))
