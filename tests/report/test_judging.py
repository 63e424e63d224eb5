"""The rules of judging, on made-up records."""

import math
import shutil

import pytest
from made_up import LIMIT, claim, data_of, judged, printed, rivals_under_drift, run
from scipy import stats
from support import ROOT, cli, read_csv

from cliquebench.report.judging import rules
from cliquebench.report.judging.cases import ratios, values

TRIALS = 200
WORKLOADS = ["updates", "updates:workload=insertions", "updates:workload=mixed"]


def leads(*factors, **options):
    runs = [run(f"g{i}", "a", seconds=factor, **options) for i, factor in enumerate(factors)]
    runs += [run(f"g{i}", "b") for i in range(len(factors))]
    return ratios(data_of(runs), "seconds", "a", "b")


NOISY_RULES = {
    "mean": rules.faster,
    "always": lambda cases: rules.always(cases, rules.ABOVE_ONE),
    "in general": lambda cases: rules.in_general(cases, rules.ABOVE_ONE),
    "mostly": lambda cases: rules.mostly(cases, rules.ABOVE_ONE),
    "trend": lambda cases: rules.in_general(cases.trend("k"), rules.ABOVE_ONE),
}


@pytest.mark.parametrize(("graphs", "rounds"), [("g", 5), ("ghij", 5), ("gh", 2)])
def test_of_two_equals_neither_is_called_faster(graphs, rounds):
    called = dict.fromkeys(NOISY_RULES, 0)
    for seed in range(TRIALS):
        cases = ratios(rivals_under_drift(seed, graphs, [3, 4, 5], 1, rounds), "seconds", "a", "b")
        for name, rule in NOISY_RULES.items():
            called[name] += rule(cases).verdict != "unclear"
    assert max(called.values()) <= 0.06 * TRIALS, called


def test_a_real_lead_shows_through_the_same_noise():
    for seed in range(20):
        data = rivals_under_drift(seed, "ghij", [3, 4, 5], slowdown=1.5)
        for rule in list(NOISY_RULES.values())[:4]:
            assert rule(ratios(data, "seconds", "a", "b")).verdict == "holds"
            assert rule(ratios(data, "seconds", "b", "a")).verdict == "fails"


def test_the_interval_is_students_over_the_paired_rounds():
    slow, fast = [2.0, 5.1, 1.7, 2.9, 3.3], [1.0, 2.0, 1.1, 1.2, 2.4]
    data = data_of([run("g", "a", seconds=slow), run("g", "b", seconds=fast)])
    found = rules.faster(ratios(data, "seconds", "a", "b"))
    logs = [math.log(a / b) for a, b in zip(slow, fast, strict=True)]
    low, high = map(math.exp, stats.ttest_1samp(logs, 0).confidence_interval())
    assert 0.99 * low < found.low < low < high < found.high < 1.01 * high


@pytest.mark.parametrize(
    ("factor", "verdict"), [(100, "holds"), (80, "unclear"), (20, "partly"), (1.2, "fails")]
)
def test_a_factor(factor, verdict):
    assert rules.by_factor(leads(factor, factor), 80).verdict == verdict


def test_always_in_general_and_most():
    def verdicts(*factors):
        cases = leads(*factors)
        found = (
            rule(cases, rules.ABOVE_ONE) for rule in (rules.always, rules.in_general, rules.mostly)
        )
        return [each.verdict for each in found]

    assert verdicts(2, 2, 2, 0.98) == ["holds", "holds", "holds"]
    assert verdicts(2, 2, 2, 0.5) == ["partly", "holds", "holds"]
    assert verdicts(2, 2, 0.5) == ["fails", "partly", "holds"]
    assert verdicts(2, 0.5, 0.5, 0.5) == ["fails", "fails", "fails"]
    assert verdicts(1.01, 0.99) == ["unclear"] * 3
    assert verdicts(2, 2, 2, 0.93) == ["unclear", "holds", "holds"]


def test_opposite_differences_are_not_similar():
    assert rules.similar(leads(2, 0.5), 1.25).verdict == "fails"
    assert rules.similar(leads(1.05, 0.95), 1.25).verdict == "holds"


@pytest.mark.parametrize("reading", rules.LINEAR.values())
def test_linear_time(reading):
    edges = {f"g{i}": 1000 * 2**i for i in range(10)}

    def verdict(time_of, graphs=edges):
        times = values(
            data_of([run(g, "a", seconds=time_of(edges[g])) for g in graphs]), "seconds", "a"
        )
        return getattr(rules.linear(times, edges, reading), "verdict", None)

    assert verdict(lambda m: 0.041 * m) == "holds"
    assert verdict(lambda m: m**2 if m != 64_000 else 1e13) == "fails"
    assert verdict(lambda m: m, list(edges)[:3]) is None


def test_a_run_over_a_limit_is_a_bound():
    over = rules.by_factor(leads(1, status="timeout"), 10)
    assert (over.verdict, over.high, over.measured) == ("holds", math.inf, f"≥ {LIMIT:,}×")
    assert rules.by_factor(leads(3, status="memory"), 10).verdict == "unclear"
    assert rules.by_factor(leads(30, status="memory"), 10).verdict == "holds"
    both = [run("g", name, status="timeout") for name in "ab"]
    assert not ratios(data_of(both), "seconds", "a", "b")
    memory = [run("ego-Facebook", "gc", 6, status="memory", total_mb=8000)]
    found = judged("disjoint", "table3", [*memory, run("ego-Facebook", "lp", 6, total_mb=20)])
    score = claim(found, "GC needs far more")
    assert (score.verdict, score.measured) == ("holds", "≥ 400×")


def test_limits_on_both_sides_leave_always_open():
    runs = [run("g", "a", 3, seconds=2), run("g", "b", 3), run("h", "a", 3, status="timeout")]
    runs += [run("h", "b", 3), run("h", "a", 4), run("h", "b", 4, status="timeout")]
    cases = ratios(data_of(runs), "seconds", "a", "b").mean_across("k")
    assert rules.always(cases, rules.ABOVE_ONE).verdict == "unclear"


def test_a_zero_is_a_case():
    sizes = {"kcc": (40, 30, 9), "kccb": (40, 30, 0)}
    runs = [run("ego-Facebook", v, k, value=n) for v in sizes for k, n in enumerate(sizes[v], 4)]
    found = judged("kcc", "fig7", runs)
    assert claim(found, "about as small").verdict == "fails"
    assert claim(found, "about as small").coverage == "1 of 10 graphs, 3 of 60 cases"
    assert claim(found, "shrink").measured.startswith("2 for, 0 against")


def test_a_feature_with_nothing_to_do_gives_no_case():
    runs = [run("soc-pokec", "ebbkc-h", k, seconds=1.3, branches=9, plexes=0) for k in (4, 5, 6)]
    runs += [run("soc-pokec", "ebbkc-h", 9, seconds=0.7, branches=9, plexes=5)]
    runs += [run("soc-pokec", "ebbkc-h:et=off", k, branches=9, plexes=0) for k in (4, 5, 6, 9)]
    score = claim(judged("ebbkc", "fig6", runs), "Early termination", "counted")
    assert score.verdict == "holds"
    assert "nothing to do: 3 cases" in score.note


def test_the_tally_takes_the_best_reading_and_the_note_names_the_other():
    times = {"kcc": 1, "kccb": 2, "kccb:bound=neighbours": 60}
    found = judged("kcc", "fig6", [run("ego-Facebook", v, 4, seconds=s) for v, s in times.items()])
    near, whole = (claim(found, "ten times as fast", r) for r in ("candidates", "all out"))
    assert [(s.verdict, s.tallied) for s in (near, whole)] == [("fails", False), ("holds", True)]
    assert "ego-Facebook (2.00×)" in near.note
    assert "gives 60.0×: holds" in near.note


def test_only_the_papers_graphs_count_as_its_own():
    def rows(graph, role):
        runs = [run(graph, "kcc", 4, value=9), run(graph, "kccb", 4, value=3)]
        found = judged("kcc", "fig7", runs, role=role)
        return {(s.graphs, s.coverage) for s in found if s.verdict == "fails"}

    assert rows("ego-Facebook", "own") == {("the paper's", "1 of 10 graphs, 1 of 60 cases")}
    for graph, role in (("ego-Facebook", "user"), ("wiki-Vote", "stand-in"), ("mine.csv", "own")):
        assert rows(graph, role) == {("others", "1 other graph, 1 case")}
    assert rows("gnp:n=9:p=1", "generated") == set()


def as_runs(paper, exhibit, measure, variants, name=None, scale=1, wrong=None):
    """The printed numbers as records. `wrong` makes the first variant's plainly wrong."""
    runs = []
    for variant, source in variants.items():
        for graph, k, number in printed(paper, exhibit, measure, source):
            if isinstance(number, str):
                continue
            number = (
                wrong(number, k, graph) if wrong and variant == next(iter(variants)) else number
            )
            runs.append(run(graph, variant, k, **{name or measure: scale * number}))
    return runs


def same(*variants):
    return dict(zip(variants, variants, strict=True))


def times(factor):
    return lambda number, k, graph: factor * number


# The claim's paper, exhibit and words; where its numbers are printed; and how to spoil them.
PRINTED = [
    ("kcc", "fig6", "ten times as fast", "fig6", "seconds", same("kcc", "kccb"), times(40)),
    ("kcc", "fig9", "ten times as fast", "fig9", "seconds", same("ktcc", "kccb"), times(200)),
    ("kcc", "fig7", "about as small", "fig7", "value", same("kcc", "kccb"), times(2)),
    ("kcc", "fig10", "about as small", "fig10", "value", same("ktcc", "kccb"), times(2)),
    ("kcc", "table2", "fewer users", "table2", "percent", same("kcc"), times(5)),
    ("disjoint", "table2", "larger than HG", "table2", "value", same("lp", "hg"), times(0.8)),
    (
        "disjoint",
        "table2",
        "nearly one size",
        "table2",
        "value",
        {"gc:ties=random": "gc", "lp": "lp"},
        times(0.9),
    ),
    (
        "disjoint",
        "table3",
        "hardly grows",
        "table3",
        "total_mb",
        same("lp"),
        lambda n, k, g: n * 2**k,
    ),
    ("disjoint", "table3", "at most 15", "table3", "total_mb", same("lp", "hg"), times(100)),
    ("disjoint", "table3", "far more", "table3", "total_mb", same("gc", "lp"), times(0.1)),
    (
        "disjoint",
        "table5",
        "hardly depends",
        "table5",
        "seconds",
        same("hg"),
        lambda n, k, g: n * 2**k,
    ),
    (
        "disjoint",
        "table5",
        "density",
        "table5",
        "seconds",
        same("hg", "gc", "lp"),
        lambda n, k, g: 1 / n,
    ),
    (
        "disjoint",
        "table6",
        "density",
        "table6",
        "value",
        same("hg", "gc", "lp"),
        lambda n, k, g: 10**6 - n,
    ),
    (
        "ebbkc",
        "table2",
        "twice as long",
        "table2",
        "order_seconds",
        same("ebbkc-h", "bitcol"),
        times(20),
    ),
    (
        "ccs",
        "table1",
        "CFPT is faster",
        "table1",
        "seconds_if_gfpt",
        same("cfpt", "mfpt"),
        times(50),
    ),
    (
        "ccs",
        "table2",
        "tree is about",
        "table2",
        "nodes_if_gfpt-ni",
        same("mfpt", "gfpt-ni"),
        times(50),
    ),
    (
        "ccs",
        "table7",
        "CFPT is about",
        "table7",
        "seconds_if_gfpt",
        same("cfpt", "gfpt"),
        times(200),
    ),
    (
        "ccs",
        "table7",
        "MFPT is about",
        "table7",
        "seconds_if_gfpt",
        same("mfpt", "gfpt"),
        times(200),
    ),
    (
        "ccs",
        "table6",
        "finish 90%",
        "table7",
        "seconds_if_gfpt",
        same("cfpt", "mfpt", "gfpt"),
        times(1e4),
    ),
    (
        "ccs",
        "table8",
        "CFPT is about",
        "table8",
        "seconds_if_gfpt-ni",
        same("cfpt", "gfpt-ni"),
        times(99),
    ),
    (
        "ccs",
        "table8",
        "MFPT is about",
        "table8",
        "seconds_if_gfpt-ni",
        same("mfpt", "gfpt-ni"),
        times(99),
    ),
    (
        "ccs",
        "table14",
        "as fast as",
        "table14",
        "seconds_if_mfpt",
        same("ccsg", "mfpt"),
        times(1e5),
    ),
    ("ccs", "table14", "optimum", "table14", "value_if_mfpt", same("ccsg", "mfpt"), times(1.1)),
    ("ccs", "table16", "ELS", "table16", "seconds", same("mfpt", "mfpt:cliques=ttt"), times(1.5)),
]


def tallied(found, words):
    (score,) = [s for s in found if s.kind == "claim" and words in s.what and s.tallied]
    assert score.graphs == "the paper's"
    return score.verdict


@pytest.mark.parametrize("case", PRINTED, ids=lambda case: "-".join(case[:3]))
def test_the_printed_numbers_hold_and_wrong_ones_fail(case):
    paper, exhibit, words, source, measure, variants, spoil = case
    name = "value" if measure == "percent" else measure.partition("_if_")[0]
    scale = 0.01 if measure == "percent" else 1  # of graphs with one vertex
    for wrong, verdict in ((None, "holds"), (spoil, "fails")):
        runs = as_runs(paper, source, measure, variants, name, scale, wrong)
        assert tallied(judged(paper, exhibit, runs), words) == verdict


def test_the_printed_sizes_after_updates():
    sizes = {(graph, k): size for graph, k, size in printed("disjoint", "table2", "value", "lp")}
    for loss, verdict in ((1, "holds"), (0.85, "fails")):
        runs = [
            run(graph, name, k, value=loss * (sizes[graph, k] + gain), from_scratch=sizes[graph, k])
            for name in WORKLOADS
            for graph, k, gain in printed("disjoint", "table8", "gain", name)
        ]
        assert tallied(judged("disjoint", "table8", runs), "5% smaller") == verdict


def test_the_printed_optima():
    optima = [
        each for each in printed("disjoint", "table4", "optimum", "exact") if each[2] != "timeout"
    ]
    exact = [run(graph, "exact", k, value=size, bound=size) for graph, k, size in optima]
    for wrong, verdict in ((None, "holds"), (times(0.7), "fails")):
        found = judged(
            "disjoint",
            "table4",
            exact + as_runs("disjoint", "table4", "value", same("lp"), wrong=wrong),
        )
        assert [tallied(found, words) for words in ("within 8%", "finds an optimum")] == [
            verdict
        ] * 2


@pytest.mark.parametrize(("share", "verdict"), [(1, "holds"), (0.3, "partly"), (-1, "fails")])
def test_a_reduction_is_set_against_the_same_graphs(share, verdict):
    runs = []
    for graph, reduction in (("com-DBLP", 0.76), ("com-Amazon", 0.50)):
        runs.append(run(graph, "g-alg", value=110_000, trivial_cliques=10_000))
        runs.append(
            run(graph, "ccsg", value=110_000 - 1000 * share * reduction, trivial_cliques=10_000)
        )
    score = claim(judged("ccs", "table3", runs), "CCSG needs fewer cliques than g-ALG")
    assert score.verdict == verdict
    assert "the paper has 0.630%" in score.note


@pytest.mark.parametrize(
    ("k", "gains", "verdict"),
    [
        (3, [-100, -104, -108, -99, -112], "close"),  # printed: -110
        (3, [-10, -14, -18, -9, -22], "differs"),
        (6, [0, -20, -9, -31, 4], "shown"),  # printed: -11
        (3, [-100], "shown"),
    ],
)
def test_a_tolerance_comes_from_the_seeds_and_may_be_too_wide(k, gains, verdict):
    runs = [run("facebook-wosn-links", "updates", k, seed=s, gain=g) for s, g in enumerate(gains)]
    found = judged("disjoint", "table8", runs)
    assert [s.verdict for s in found if f"Deletion, k = {k}" in s.what] == [verdict]


def test_the_records_of_the_first_release_are_judged():
    shutil.copytree(ROOT / "tests/released/results", "results")
    cli("report")
    rows = [row for row in read_csv("results/scorecard.csv") if row["tallied"] == "True"]
    assert len(rows) == 5
    for row in rows:
        assert row["verdict"] != "not run"
        assert float(row["low"]) <= float(row["high"])
        assert row["coverage"] == "1 other graph, 5 cases"
