"""The rules of a sound verdict, on made-up records. `test_numbers.py` has the printed numbers."""

import math
import random
import shutil
from dataclasses import replace

import pytest
from made_up import (
    LIMIT,
    claim,
    data_of,
    evidence,
    graph_of,
    judged,
    rivals_under_drift,
    rows_of,
    run,
)
from scipy import stats
from support import ROOT, cli, read_csv

from cliquebench.base.errors import InputError
from cliquebench.harness.config import defaults
from cliquebench.papers import find_paper
from cliquebench.report.checking import check_names
from cliquebench.report.judging import rules, scaling
from cliquebench.report.judging.estimates import Estimate, spread
from cliquebench.report.judging.rules import ABOVE_ONE, ON_AVERAGE
from cliquebench.report.judging.scorecard import tally

TRIALS = 200
SIZES = range(4, 10)  # the values of k in `kcc`
COUNTED = [rule(ABOVE_ONE) for rule in (rules.always, rules.in_general, rules.mostly)]


def leads(*factors, **options):
    runs = [run(f"g{i}", "a", seconds=factor, **options) for i, factor in enumerate(factors)]
    runs += [run(f"g{i}", "b") for i in range(len(factors))]
    return evidence(data_of(runs)).ratios("seconds", "a", "b")


def timed(graph, sizes=SIZES, **seconds):
    """`kccb__bound_neighbours=2` is the variant `kccb:bound=neighbours`, which takes 2 s."""
    spelt = {n.replace("__", ":").replace("_", "="): s for n, s in seconds.items()}
    return [run(graph, name, k, seconds=taken) for name, taken in spelt.items() for k in sizes]


# A verdict repeats.


@pytest.mark.parametrize(("graphs", "rounds"), [("g", 5), ("ghij", 5), ("gh", 2)])
def test_of_two_equals_neither_is_called_faster(graphs, rounds):
    called = [0] * 5
    for seed in range(TRIALS):
        cases = rivals_under_drift(seed, graphs, [3, 4, 5], 1, rounds).ratios("seconds", "a", "b")
        found = [rule.judge(cases) for rule in (ON_AVERAGE, *COUNTED)]
        found.append(COUNTED[1].judge(cases.trend("k")))
        called = [n + (each.verdict == "holds") for n, each in zip(called, found, strict=True)]
    assert max(called) <= 0.05 * TRIALS, called


def test_a_real_lead_shows_through_the_same_noise():
    for seed in range(20):
        runs = rivals_under_drift(seed, "ghij", [3, 4, 5], slowdown=2)
        for rule in (ON_AVERAGE, *COUNTED[1:]):
            assert rule.judge(runs.ratios("seconds", "a", "b")).verdict == "holds"
            assert rule.judge(runs.ratios("seconds", "b", "a")).verdict == "fails"


def test_the_interval_is_students_over_the_paired_rounds():
    slow, fast = [2.0, 5.1, 1.7, 2.9, 3.3], [1.0, 2.0, 1.1, 1.2, 2.4]
    data = data_of([run("g", "a", seconds=slow), run("g", "b", seconds=fast)])
    found = ON_AVERAGE.judge(evidence(data).ratios("seconds", "a", "b"))
    logs = [math.log(a / b) for a, b in zip(slow, fast, strict=True)]
    low, high = map(math.exp, stats.ttest_1samp(logs, 0).confidence_interval())
    assert 0.99 * low < found.low < low < high < found.high < 1.01 * high


@pytest.mark.parametrize(
    ("factor", "verdict"),
    [(200, "holds"), (100, "unclear"), (20, "partly"), (10, "at most partly"), (2, "fails")],
)
def test_an_interval_that_spans_a_border(factor, verdict):
    assert rules.over(100).judge(leads(factor, factor)).verdict == verdict


def test_only_verdicts_that_exclude_each_other_are_a_flip():
    verdicts = [*rules.GRADES, "not run"]
    flips = {(a, b) for a in verdicts for b in verdicts if a < b and rules.exclude_each_other(a, b)}
    assert flips == {
        ("holds", "partly"),
        ("fails", "holds"),
        ("fails", "partly"),
        ("at most partly", "holds"),
    }


# It is about its sentence.


@pytest.mark.parametrize(
    ("factor", "verdict"), [(110, "holds"), (20, "partly"), (900, "partly"), (2.6, "fails")]
)
def test_about_a_factor_is_not_any_lead(factor, verdict):
    assert rules.about(100).judge(leads(factor)).verdict == verdict


@pytest.mark.parametrize(("factor", "verdict"), [(2, "holds"), (18, "fails")])
def test_only_twice_as_slow_does_not_hold_at_18(factor, verdict):
    runs = timed("ego-Facebook", [3, 4], hg__clock_edges=1, lp__clock_edges=factor)
    score = claim(judged("disjoint", "fig6", runs), "only about twice")
    assert score.verdict == verdict
    assert "The paper used 64 threads, and these runs at most 1." in score.note


def test_the_note_says_where_a_lead_is_larger_than_printed():
    notes = [rules.about(2).judge(leads(factor)).note for factor in (7, 2, 1.2)]
    assert ["larger than the paper says" in note for note in notes] == [True, False, False]


def test_the_direction_is_a_claim_of_its_own():
    found = judged("kcc", "fig6", timed("ego-Facebook", kcc=1, kccb=2))
    assert [claim(found, w).verdict for w in ("KCC is faster", "KCC is over ten")] == [
        "holds",
        "fails",
    ]


def test_always_in_general_and_most():
    def verdicts(*factors):
        return [rule.judge(leads(*factors)).verdict for rule in COUNTED]

    assert verdicts(2, 2, 2, 2) == ["holds", "holds", "holds"]
    assert verdicts(2, 2, 2, 0.5) == ["partly", "holds", "holds"]
    assert verdicts(2, 2, 0.5) == ["fails", "partly", "holds"]
    assert verdicts(2, 0.5, 0.5, 0.5) == ["fails", "fails", "fails"]
    assert verdicts(2, 2, 2, 0.99) == ["unclear", "holds", "holds"]


def test_opposite_differences_are_not_similar():
    assert rules.within(1.25).judge(leads(2, 0.5).either_way()).verdict == "fails"
    assert rules.within(1.25).judge(leads(1.05, 0.95).either_way()).verdict == "holds"


def test_the_slope_of_time_is_as_uncertain_as_its_graphs_scatter():
    def verdict(time_of, count=10):
        graphs = [graph_of(f"g{i}", m=1000 * 2**i) for i in range(count)]
        runs = [run(g["graph"], "a", seconds=time_of(g["m"], i)) for i, g in enumerate(graphs)]
        cases = scaling.slope_of_time(evidence(data_of(runs, graphs=graphs)), "a")
        return scaling.LINEAR_SLOPE.judge(cases).verdict if cases else None

    assert verdict(lambda m, i: 0.041 * m) == "holds"
    assert verdict(lambda m, i: m**1.6) == "fails"
    assert verdict(lambda m, i: m**1.6 * 40 ** (i % 2)) == "unclear"
    assert verdict(lambda m, i: m, count=3) is None


# Each paper is built one way.


@pytest.mark.parametrize(("declared", "other"), [(2, 60), (60, 2)])
def test_the_declared_reading_is_tallied_whichever_suits_the_paper(declared, other):
    runs = timed("ego-Facebook", kcc=1, kccb=declared, kccb__bound_neighbours=other)
    first, second = rows_of(judged("kcc", "fig6", runs), "KCC is over ten")
    verdicts = {2: "fails", 60: "holds"}
    assert (first.verdict, first.tallied, first.depends) == (verdicts[declared], True, "equation_1")
    assert (second.verdict, second.tallied) == (verdicts[other], False)
    assert "candidates" in first.reading
    assert f"all out-neighbours, the verdict is “{second.verdict}”" in first.note


def test_a_reading_that_changes_no_verdict_is_not_marked():
    runs = timed("ego-Facebook", kcc=1, kccb=2, kccb__bound_neighbours=60)
    assert claim(judged("kcc", "fig6", runs), "KCC is faster").depends == ""


def test_all_rows_of_a_table_take_one_baseline():
    sizes = {"ecc-rc": (95, 100), "g-alg:order=id": (100, 90), "g-alg": (94, 150)}
    runs = [run("ca-GrQc", v, value=a, node_index_max=b) for v, (a, b) in sizes.items()]
    found = judged("ecc-rc", "table3", runs)
    rows = [
        claim(found, f"{name}: ECC-rc's is lower")
        for name in ("of cliques", "Maximum node covering")
    ]
    assert [(row.verdict, row.depends) for row in rows] == [("holds", "order"), ("fails", "order")]


# It says what it is about.


def test_each_verdict_says_what_it_is_about_and_tallies_keep_them_apart():
    runs = [
        run("ego-Facebook", name, k, seconds=cost * k, branches=cost * k)
        for name, cost in {"hg:clock=edges": 1, "lp:clock=edges": 2, "lp": 2, "l": 4}.items()
        for k in (3, 4, 5, 6)
    ]
    runs += timed("ego-Facebook", [3, 4], **{"authors-hg": 1, "authors-lp": 9})
    found = judged("disjoint", "fig6", runs)
    ours, theirs = (row for row in rows_of(found, "only about twice") if row.tallied)
    assert [(s.about, s.verdict) for s in (ours, theirs)] == [
        ("our code", "holds"),
        ("authors' code", "fails"),
    ]
    assert "whole process" in theirs.note
    assert claim(found, "fewer branches").about == "our own check"
    assert tally(found)["claim", "the paper's", "authors' code", "fails"] == 1
    facts = [graph_of("com-DBLP", truss=112, degeneracy=113)]
    assert claim(judged("ebbkc", "table1", [], graphs=facts), "τ is below").about == "graph"


# It rests on enough.


def test_a_graph_that_we_guessed_is_not_the_papers():
    sizes = (("ktcc", 9), ("kccb", 3))
    runs = [run("soc-Epinions1", v, 9, tau, value=n) for v, n in sizes for tau in (1, 3, 5)]
    rows = rows_of(judged("kcc", "fig10", runs), "similar size")
    assert {s.graphs: s.verdict for s in rows} == {"the paper's": "not run", "others": "fails"}


@pytest.mark.parametrize("factors", [(2, 1, 1), (2, 1, 1, 1, 1, 1, 1), (0.5, 1, 1)])
def test_at_least_half_of_the_cases_must_be_decided(factors):
    for rule in (*COUNTED, rules.Counted(ABOVE_ONE, rules.at_least(0.1), rules.at_least(0.05))):
        assert rule.judge(leads(*factors)).verdict == "unclear"


@pytest.mark.parametrize(
    ("sizes", "verdict"), [([4, 6, 28], "unclear"), ([4, 10, 17, 24, 30], "fails")]
)
def test_the_cases_must_be_spread_over_the_papers_range(sizes, verdict):
    names = ("bitcol", "sdegree", "ddegcol", "ddegree")
    seconds = {"ebbkc-h__sink_each": 2} | {f"{name}__sink_each": 1 for name in names}
    score = claim(
        judged("ebbkc", "fig4", timed("facebook-wosn-links", sizes, **seconds)), "is faster"
    )
    assert score.verdict == verdict
    assert ("none for k = 7 to 27" in score.note) == (verdict == "unclear")


def test_small_graphs_do_not_decide_a_claim_about_large_ones():
    graphs = [graph_of(name) for name in ("Homo", "ca-GrQc", "wiki-Vote", "cit-HepPh")]
    runs = [run(g["graph"], "ecc-rc", seconds=g["m"] ** 2 * 1e-9) for g in graphs]
    score = claim(judged("ecc-rc", "fig3", runs), "linearly")
    assert (score.verdict, score.measured) == ("unclear", "2.00")


def test_the_note_says_if_one_graph_decides():
    runs = timed("email-Eu-core", kcc=1, kccb=5) + timed("soc-Epinions1", kcc=1, kccb=90)
    score = claim(judged("kcc", "fig6", runs), "KCC is over ten")
    assert score.verdict == "holds"
    assert "Without soc-Epinions1, the verdict would be “partly”." in score.note
    assert "Without email" not in score.note


def test_only_the_papers_graphs_count_as_its_own():
    def rows(graph, role):
        runs = [
            run(graph, v, k, value=size) for v, size in (("kcc", 9), ("kccb", 3)) for k in SIZES
        ]
        found = rows_of(judged("kcc", "fig7", runs, role=role), "similar size")
        return {(s.graphs, s.coverage) for s in found if s.verdict == "fails"}

    assert rows("ego-Facebook", "own") == {("the paper's", "1 of 10 graphs, 6 of 60 cases")}
    for graph, role in (("ego-Facebook", "user"), ("wiki-Vote", "stand-in"), ("mine.csv", "own")):
        assert rows(graph, role) == {("others", "1 other graph, 6 cases")}
    assert rows("gnp:n=9:p=1", "generated") == set()


# It drops no evidence.


def test_a_run_over_a_limit_is_a_bound():
    over = rules.over(10).judge(leads(1, status="timeout"))
    assert (over.verdict, over.high, over.measured) == ("holds", math.inf, f"≥ {LIMIT:,}×")
    assert rules.over(10).judge(leads(3, status="memory")).verdict == "unclear"
    assert rules.over(10).judge(leads(30, status="memory")).verdict == "holds"
    runs = [run("ego-Facebook", "gc", k, status="memory", total_mb=8000) for k in (4, 6)]
    runs += [run("ego-Facebook", "lp", k, total_mb=20) for k in (4, 6)]
    score = claim(judged("disjoint", "table3", runs), "GC needs far more")
    assert (score.verdict, score.measured) == ("holds", "≥ 400× (cases: ≥ 400×)")


def test_runs_that_all_end_at_the_limit_are_unclear_and_not_unrun():
    runs = [run("ego-Facebook", name, 4, status="timeout") for name in ("kcc", "kccb")]
    found = judged("kcc", "fig7", runs)
    assert claim(found, "similar size").verdict == "unclear"
    assert claim(judged("kcc", "fig7", runs[:1]), "similar size").verdict == "not run"


def test_no_case_for_and_many_against_fails():
    graphs = ("cit-HepPh", "cit-HepTh", "ca-AstroPh", "wiki-Vote")
    seconds = {"ecc-rc": 1, "g-alg__order_id__tables_stored": 5}
    runs = [each for graph in graphs for each in timed(graph, [0], **seconds)]
    runs += timed("email-Enron", [0], **{"ecc-rc": 1})
    assert claim(judged("ecc-rc", "fig4", runs), "orders of magnitude").verdict == "fails"


def test_a_best_case_stays_open_while_one_case_is_unknown():
    names = ("ebbkc-h:sink=each", "bitcol:sink=each")
    runs = [run("com-DBLP", name, k) for name in names for k in (111, 113)]
    runs += [run("com-DBLP", name, 109, status="timeout") for name in names]
    score = claim(judged("ebbkc", "fig5", runs), "Near ω")
    assert (score.verdict, score.high) == ("unclear", math.inf)


def test_a_zero_is_a_case():
    sizes = {"kcc": (40, 30, 9), "kccb": (40, 30, 0)}
    runs = [
        run("ego-Facebook", v, 4 + 2 * i, value=n) for v in sizes for i, n in enumerate(sizes[v])
    ]
    found = judged("kcc", "fig7", runs)
    assert claim(found, "similar size").verdict == "fails"
    assert claim(found, "similar size").coverage == "1 of 10 graphs, 3 of 60 cases"
    assert claim(found, "shrink").measured.startswith("2 for, 0 against")


def test_a_feature_with_nothing_to_do_gives_no_case():
    having, without = "ebbkc-h:sink=each", "ebbkc-h:et=off:sink=each"
    runs = [run("soc-pokec", having, k, seconds=1.3, branches=9, plexes=0) for k in (4, 16, 22, 28)]
    runs += [run("soc-pokec", having, 10, seconds=0.7, branches=9, plexes=5)]
    runs += [run("soc-pokec", without, k, branches=9, plexes=0) for k in (4, 10, 16, 22, 28)]
    score = claim(judged("ebbkc", "fig6", runs), "Early termination saves")
    assert score.verdict == "holds"
    assert "nothing to do: 4 cases" in score.note


# It can go either way. `test_claims.py` tries every claim.


def test_cases_on_which_the_papers_own_numbers_fall_short_do_not_refute_it():
    runs = [
        run("fb-pages-media", v, k, total_mb=mb)
        for v, mb in (("gc", 30), ("lp", 20))
        for k in (3, 5)
    ]
    score = claim(judged("disjoint", "table3", runs), "GC needs far more")
    assert score.verdict == "unclear"
    assert "own numbers do not bear the claim out" in score.note


# Its rule is fixed.


@pytest.mark.parametrize(("gain", "verdict"), [(1.02, "holds"), (1, "unclear"), (0.98, "fails")])
def test_a_tie_between_the_largest_tasks_decides_nothing(gain, verdict):
    shares = {"ebbkc-h:sink=each": 0.01 / gain, "bitcol:et=auto:parallel=edge:sink=each": 0.01}
    runs = [run("web-Stanford", name, 8, largest_task_share=each) for name, each in shares.items()]
    assert claim(judged("ebbkc", "fig10", runs), "less in EBBkC").verdict == verdict


def test_the_rule_does_not_switch_with_the_number_of_graphs():
    real = [name for name in defaults()["papers"]["ecc-rc"]["graphs"] if ":" not in name]
    for count in (19, 20, 21):
        sizes = (("ecc-rc", 999), ("g-alg:order=id", 1000))
        runs = [run(graph, name, value=size) for graph in real[:count] for name, size in sizes]
        rows = [
            row for row in rows_of(judged("ecc-rc", "table3", runs), "of cliques:") if row.tallied
        ]
        assert [row.verdict for row in rows] == ["holds", "fails"]


# Its note is true of these records.


def test_the_note_is_computed_from_the_records():
    def note(ours):
        runs = [
            run("web-Stanford", v, 3, order_seconds=s)
            for v, s in (("ebbkc-h", 1.1), ("bitcol", ours))
        ]
        return claim(judged("ebbkc", "table2", runs), "truss order").note

    assert "degeneracy order over the printed one is 0.0500×" in note(0.03)
    assert "degeneracy order over the printed one is 1.00×" in note(0.6)


def test_the_note_names_the_graphs_for_which_the_paper_prints_numbers():
    runs = timed("ego-Facebook", kcc=1, kccb=2) + timed("soc-Epinions1", kcc=1, kccb=2)
    note = claim(judged("kcc", "fig6", runs), "KCC is faster").note
    assert "the paper's own numbers for ego-Facebook, it is 67.5×." in note


# Names, and the records of a release.


@pytest.mark.parametrize(
    ("measure", "variant", "error"), [("secnds", "kcc", "secnds"), ("seconds", "kcb", "kcb")]
)
def test_a_misspelt_name_in_a_claim_is_an_error(measure, variant, error):
    paper = replace(find_paper("kcc"), claims=[])
    paper.claim("fig6", "Mine", "", ON_AVERAGE)(lambda runs: runs.ratios(measure, variant, "kccb"))
    with pytest.raises(InputError, match=f"Mine.*'{error}'"):
        check_names(paper)


def test_the_records_of_the_first_release_are_judged():
    shutil.copytree(ROOT / "tests/released/results", "results")
    cli("report")
    rows = [row for row in read_csv("results/scorecard.csv") if row["tallied"] == "True"]
    assert len(rows) == 7
    for row in rows:
        assert row["verdict"] != "not run"
        abouts = ("our own check",) if "branches" in row["what"] else ("algorithm", "our code")
        assert row["about"] in abouts
        assert float(row["low"]) <= float(row["high"])
        assert row["coverage"] == "1 other graph, 5 cases"


def test_visits_by_checksum_count_as_visits():
    seconds = {"ebbkc-h__sink_checksum": 1, "ebbkc-t__sink_checksum": 3}
    runs = timed("wiki-Vote", [4], **seconds)
    score = claim(judged("ebbkc", "fig7", runs, role="stand-in"), "than the truss order")
    assert (score.verdict, score.reading) == ("holds", "each clique is visited")


def test_picking_the_longest_and_the_shortest_time_finds_no_difference_in_pure_noise():
    draw = random.Random(0)

    def is_fooled():
        times = [{round_: draw.lognormvariate(0, 0.2) for round_ in range(7)} for _ in range(6)]
        parts = [Estimate.of_rounds(each, k, "hg", 0) for k, each in enumerate(times)]
        return spread(parts).low > 1

    assert sum(is_fooled() for _ in range(TRIALS)) <= 0.05 * TRIALS
