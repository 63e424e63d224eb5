"""Printed numbers against made-up records."""

import pytest
from made_up import data_of, graph_of, judged, run

from cliquebench.papers import find_paper

VOLES = "mammalia-voles-plj-trapping-26"


def number(found, words):
    (score,) = [s for s in found if s.kind == "number" and words in s.what]
    return score


@pytest.mark.parametrize(("size", "verdict"), [(50, "erratum"), (49, "match"), (47, "differs")])
def test_a_number_that_is_shown_to_be_wrong_is_an_erratum(size, verdict):
    found = judged("disjoint", "table4", [run(VOLES, "exact", 3, value=size, bound=size)])
    score = number(found, "OPT, k = 3")
    assert (score.published, score.measured, score.verdict) == ("49", str(size), verdict)
    assert ("not optimal" in score.note) == (verdict == "erratum")


def test_statistics_of_graphs_are_marked_as_such():
    found = judged("disjoint", "table1", [run("football", "pivot", 3, value=810)])
    assert {(s.about, s.verdict) for s in found if "k = 3" in s.what} == {("graph", "match")}
    found = judged("disjoint", "table2", [run("football", "lp", 3, value=36)])
    assert number(found, "LP, k = 3").about == "algorithm"


@pytest.mark.parametrize(
    ("with_edge", "in_file", "verdict"),
    [
        (7418, 7418, "match"),
        (5418, 7418, "match"),
        (5418, 5418, "unclear"),
        (8000, 8000, "differs"),
    ],
)
def test_printed_vertices_may_include_isolated_ones(with_edge, in_file, verdict):
    graphs = [graph_of("advogato", n=with_edge, n_in_file=in_file)]
    assert number(judged("ecc-rc", "table2", [], graphs=graphs), "vertices").verdict == verdict


@pytest.mark.parametrize(
    ("k", "gains", "verdict"),
    [
        (3, [-100, -104, -108, -99, -112], "close"),  # printed: -110
        (3, [-10, -14, -18, -9, -22], "differs"),
        (6, [0, -20, -9, -31, 4], "unclear"),  # printed: -11
        (3, [-100], "unclear"),
    ],
)
def test_a_tolerance_comes_from_the_seeds_and_may_be_too_wide(k, gains, verdict):
    runs = [run("facebook-wosn-links", "updates", k, seed=s, gain=g) for s, g in enumerate(gains)]
    assert number(judged("disjoint", "table8", runs), f"Deletion, k = {k}").verdict == verdict


@pytest.mark.parametrize(("step", "verdict"), [(40, "close"), (2, "differs")])
def test_an_index_size_is_judged_by_the_spread_of_random_ties(step, verdict):
    runs = [run("ego-Facebook", "updates", 3, index_size=1530)]  # printed: 1.45K
    runs += [
        run(
            "ego-Facebook", "updates:ties=random", 3, seed=seed, index_size=1530 + step * (seed - 2)
        )
        for seed in range(5)
    ]
    score = number(judged("disjoint", "table7", runs), "k = 3: size of the index")
    assert (score.verdict, score.measured) == (verdict, "1530")


@pytest.mark.parametrize(("mean", "verdict"), [(1120, "close"), (1000, "differs")])
def test_the_mean_of_an_ensemble_is_judged_by_its_spread(mean, verdict):
    names = (f"ensemble:n=150:p=0.1:seed={seed}" for seed in range(32))  # printed: 1126.22 edges
    graphs = [graph_of(name, m=mean + 20 * (-1) ** i) for i, name in enumerate(names)]
    assert number(judged("ccs", "table5", [], graphs=graphs), "edges").verdict == verdict


def test_easier_graphs_stay_out_of_the_mean_of_their_ensemble():
    family = "ensemble:n=150:p=0.1"
    true = graph_of(f"{family}:seed=0")
    easy = graph_of(f"{family}:most=30:seed=0", family=family, eased="most=30")
    runs = [run(graph["graph"], "ccsg") for graph in (true, easy)]
    runs += [run(true["graph"], "mfpt", seconds=900), run(easy["graph"], "mfpt", seconds=4)]
    data = find_paper("ccs").prepare(data_of(runs, graphs=[true, easy]))
    leads = [data.measured(graph, "lead_on_mfpt", "ccsg") for graph in data.graphs]
    assert leads == pytest.approx([900, 4])


def test_draws_that_all_agree_still_leave_a_tolerance():
    names = (f"ensemble:n=290:p=0.07:seed={seed}" for seed in range(32))  # printed: 14.16
    graphs = [graph_of(name, degeneracy=14) for name in names]
    assert number(judged("ccs", "table5", [], graphs=graphs), "degeneracy").verdict == "close"


def test_a_number_of_another_input_does_not_differ():
    runs = [run("fb-pages-media", "updates", 3, seed=s, gain=-90 - s) for s in range(5)]
    assert number(judged("disjoint", "table8", runs), "Deletion, k = 3").verdict == "unclear"
