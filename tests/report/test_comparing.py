"""What a comparison concludes, and the files that it leaves for print."""

import re
import time
from itertools import combinations
from pathlib import Path

import pytest
from scipy import stats
from support import needs_latex, read_csv, typeset_all, write_edges

import cliquebench
from cliquebench.harness.comparison import Comparison
from cliquebench.harness.folder import Folder
from cliquebench.harness.workflow import make_campaign
from cliquebench.report.build import planned
from cliquebench.report.comparison import COMPARISON, conclusions
from cliquebench.steps import run_steps

pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
CLIQUE = "gnp:n=30:p=1"  # any 28 of its vertices cover its triangles


def said():
    return " ".join(conclusions(next(planned(Folder(), COMPARISON))[1]))


def test_sizes_are_judged_over_the_seeds():
    sizes = {"base": [30, 30, 29, 28], "mine": [28, 29, 29, 29]}

    def covering(own):
        def cover(graph, seed, metrics):
            metrics["swaps"], metrics["k"] = seed, 7
            return range(min(graph.n, own[seed]))

        return cover

    for name, own in sizes.items():
        cliquebench.register("cover", name)(covering(own))
    frame = cliquebench.compare("cover", CLIQUE, "base,mine", 3, seeds=4, repeats=1, plot="swaps")
    mine = frame.iloc[1]
    assert (len(frame), mine.value, mine.deviation) == (2, 28.75, 0.5)
    assert (mine.wins, mine.ties, mine.losses, mine.size_verdict) == (2, 1, 1, "cannot tell")
    low, high = stats.ttest_rel(sizes["mine"], sizes["base"]).confidence_interval()
    assert mine.size_ratio == pytest.approx(28.75 / 29.25)
    assert [mine.size_low, mine.size_high] == pytest.approx([1 + low / 29, 1 + high / 29], abs=0.01)
    assert "mine against mine" not in said()
    assert "2 wins, 1 tie and 1 loss" in said()
    assert [float(row["y"]) for row in read_csv("results/compare/metrics.csv")] == [1.5, 1.5]
    assert {(r["k"], r["metric_k"]) for r in read_csv("results/runs.csv")} == {("3", "7")}
    assert read_csv("results/compare/size.csv")[0]["y axis"] == "Cover size"
    assert r"{compare/mine/wins}{2}" in Path("results/compare/macros.tex").read_text()


def test_a_run_over_a_limit_is_a_case_on_either_side():
    @cliquebench.register("cover")
    def first(graph, k):
        return time.sleep(9 * (graph.n == 30 and k in (3, 6))) or range(graph.n)

    @cliquebench.register("cover")
    def second(graph, k):
        time.sleep(9 * (graph.n == 30 and k in (4, 6)))
        return range(graph.n * (k != 5))

    frame = cliquebench.compare("cover", CLIQUE, "first,second", "3..6", repeats=1, time_limit=0.2)
    assert list(frame.verdict[1::2]) == ["faster", "slower", "no answer", "no answer from either"]
    assert list(frame.wins[1::2]) == [1, 0, 0, 0]
    assert "faster in 1, slower in 1, no answer in 1, no answer from either in 1 of 4" in said()
    assert "second was over the time limit in 2 cases" in said()


@needs_latex
def test_four_graphs_algorithms_and_sizes_are_one_table_with_the_users_names_and_style():
    graphs = [
        str(write_edges(f"a_long name, as exports have them #{n}.txt", combinations(range(n), 2)))
        for n in range(7, 11)
    ]
    algorithms = ["kcc", "kcc:vc=ll", "kcc:vc=sll", "kccb"]
    Path("my.mplstyle").write_text("font.family: serif  # as the text\nsavefig.bbox: tight\n")
    changes = {
        **Comparison("cover", algorithms, "3..6", repeats=1).as_config(),
        "graphs": graphs,
        "names": {"kcc:vc=rd": "R&D", graphs[0]: "Seven"},
        "figures": {"style": "my.mplstyle", "page_inches": 6},
    }
    run_steps(make_campaign(changes, Folder(), None))
    table = Path("results/compare/table.tex").read_text()
    assert (table.count(r"\begin{table"), table.count("Seven &"), table.count(r"R\&D")) == (1, 4, 2)
    assert all(part in table for part in (r"\label{tab:compare-table}", r"\textbf{5}"))
    assert "hskip" not in table
    figure = Path("results/compare/time.pdf").read_bytes()
    assert (b"DejaVuSerif" in figure, b"DejaVuSans" in figure) == (True, False)
    assert re.search(rb"/MediaBox \[ 0 0 432 ", figure)
    (config,) = Path().glob("results/studies/*/rerun/*/rerun.yaml")
    assert "style: my.mplstyle" in config.read_text()
    assert str(Path.cwd()) not in config.read_text()
    assert f"- The graph `{graphs[0]}`" in config.with_name("RERUN.md").read_text()
    files = sorted(Path("results/compare").glob("*.tex"))
    assert not typeset_all(files, text=r"\cbresult{compare/kcc:vc=ll/speedup}")


def test_the_study_of_a_graph_is_kept_when_the_graph_is_edited(caplog):
    for n in (4, 5):
        write_edges("g.txt", combinations(range(n), 2))
        cliquebench.compare("count", "g.txt", "bitcol", 3, repeats=1, name="s")
    tables = sorted(Path("results/studies").glob("*/compare/summary.csv"))
    assert [read_csv(table)[0]["Value"] for table in tables] == ["10", "4"]
    assert f"is kept as {tables[1].parts[2]}" in caplog.text
