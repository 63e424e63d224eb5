"""GFPT ends far sooner than `ccs` reports. A second program, on plain sets, checks that finding."""

from itertools import combinations, count

import networkx as nx
from support import solve

from cliquebench.datasets.generated import generate


class PlainSearch:
    """Gramm's search with only his first two rules, and no code of the product."""

    def __init__(self, edges):
        self.graph = nx.Graph(edges)
        self.adjacent = {v: set(self.graph[v]) for v in self.graph}
        self.nodes = 0

    def common(self, edge, alive):
        return self.adjacent[edge[0]] & self.adjacent[edge[1]] & alive

    def missing(self, edge, alive):
        return sum(v not in self.adjacent[u] for u, v in combinations(self.common(edge, alive), 2))

    def reduced(self, uncovered):
        """Returns the edges that the rules leave, their ends, and the number of cliques taken."""
        taken = 0
        while True:
            alive = {v for edge in uncovered for v in edge}  # Rule 1
            forced = next((edge for edge in uncovered if not self.missing(edge, alive)), None)
            if forced is None:
                return uncovered, alive, taken
            uncovered = without(uncovered, [*forced, *self.common(forced, alive)])  # Rule 2
            taken += 1

    def is_coverable(self, uncovered, most):
        self.nodes += 1
        uncovered, alive, taken = self.reduced(uncovered)
        if not uncovered or taken >= most:
            return not uncovered and taken <= most
        edge = min(uncovered, key=lambda each: self.missing(each, alive))
        cliques = nx.find_cliques(self.graph.subgraph(self.common(edge, alive)))
        rests = (without(uncovered, [*edge, *clique]) for clique in cliques)
        return any(self.is_coverable(rest, most - taken - 1) for rest in rests)

    def optimum(self):
        uncovered, _, taken = self.reduced(sorted(tuple(sorted(e)) for e in self.graph.edges))
        return taken + next(most for most in count() if self.is_coverable(uncovered, most))


def without(edges, clique):
    inside = set(clique)
    return [edge for edge in edges if not inside.issuperset(edge)]


def test_a_plain_program_also_needs_few_nodes_on_the_papers_ensemble():
    graph = generate("ensemble:n=150:p=0.1:seed=0")
    ours, plain = solve("ecc", "gfpt", graph), PlainSearch(graph.edges().tolist())
    assert 45 <= ours.metrics["uncovered"] <= 70
    assert plain.optimum() == ours.value
    assert ours.metrics["taken_by_rules"] > 0
    assert max(plain.nodes, ours.metrics["nodes"]) < 10**5  # the printed mean is 2.4 billion
