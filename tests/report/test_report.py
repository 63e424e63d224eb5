"""One campaign of all papers on a small graph: its page, its scorecard, and the docs' tables."""

import functools
import re
import runpy
import shutil
import subprocess
import sys
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import pairwise
from pathlib import Path

import matplotlib
import pytest
from playwright.sync_api import sync_playwright
from support import (
    BROWSER,
    ROOT,
    cli,
    needs_latex,
    random_edges,
    read_csv,
    typeset_all,
    write_edges,
)

from cliquebench.harness.config import defaults
from cliquebench.harness.folder import Folder
from cliquebench.papers import all_papers, find_paper
from cliquebench.report.build import planned
from cliquebench.report.drawing.charts import Chart, Panel, Point
from cliquebench.report.drawing.figures import _STYLE, Size, _figure, _looks
from cliquebench.report.judging.score import Score
from cliquebench.report.published import published_numbers

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
NEED_MORE = {  # One small graph gives these claims no case. test_claims.py judges them.
    # They need several graphs, or large ones.
    "ECC-rc's time grows linearly with the edges",
    "ECC-rc's time correlates with the edges",
    "Standard error of the times: ECC-rc's is lower than g-ALG's",
    "On larger graphs, g-ALG is very often orders of magnitude slower",
    "g-ALG falls further behind on larger graphs",
    "CCSG's time grows linearly with the edges",
    "CCSD's time grows linearly with the edges",
    # The compared feature has nothing to do on this graph.
    "Up to k = ω/2, Rule 2 saves more time as k grows",
    "Up to k = ω/2, Rule 2 saves more branches as k grows",
    "t = 2 is faster than t = 1",
    "As k grows, t = 4 and 5 gain on t = 2",
    # It needs eight threads.
    "Edges as tasks scale better than vertices",
}


@pytest.fixture(scope="session")
def campaign(tmp_path_factory):
    folder = tmp_path_factory.mktemp("campaign")
    edges = random_edges(30, 0.2, 1) + random_edges(10, 1, 2)
    edges += pairwise(range(30, 50_030))  # some claims leave out small graphs
    graph = write_edges(folder / "a graph with a rather long name, as exports have.txt", edges)
    (folder / "brief.yaml").write_text(
        "{offline: true, timing: {most_repeats: 1}, scales: {quick: {rounds: 2}}}"
    )
    cli("reproduce", "--graph", graph, "--config", "brief.yaml", cwd=folder)
    return folder


def check_in_browser(results):
    handler = functools.partial(SimpleHTTPRequestHandler, directory=results)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server, sync_playwright() as driver:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/"
        page = driver.chromium.launch(executable_path=BROWSER).new_page()
        for width in (1280, 360):
            page.set_viewport_size({"width": width, "height": 800})
            page.goto(address)
            page.locator("h2 a").click()
            page.wait_for_load_state()
            widths = page.eval_on_selector_all(
                ".exhibit img", "all => all.map(i => i.naturalWidth)"
            )
            assert min(widths) > 0
            assert page.evaluate("document.documentElement.scrollWidth") <= width
        for link in set(page.eval_on_selector_all("a", "all => all.map(a => a.href)")):
            assert link.startswith(address)
            if anchor := link.partition("#")[2].partition("?")[0]:
                assert page.locator(f'[id="{anchor}"]').count() == 1, link
            else:
                assert page.request.get(link).ok, link
        server.shutdown()
    return len(widths)


def test_every_exhibit_is_drawn_and_every_claim_judged(campaign):
    runs = read_csv(campaign / "results/runs.csv")
    assert {(run["status"], run["verified"]) for run in runs} == {("ok", "True")}
    rows = read_csv(campaign / "results/scorecard.csv")
    judged = {(r["paper"], r["exhibit"], r["what"]) for r in rows if r["verdict"] != "not run"}
    claims = [
        claim for paper in all_papers() for claim in paper.claims if not claim.only_its_graphs
    ]
    unjudged = {c.what for c in claims if (c.paper, c.exhibit, c.what) not in judged}
    assert unjudged <= NEED_MORE
    for paper in all_papers():
        if not defaults()["papers"][paper.key].get("on_request"):
            for exhibit in paper.exhibits:
                assert read_csv(campaign / "results" / paper.key / f"{exhibit.name}.csv")


def test_no_line_of_a_figure_mixes_two_sinks(campaign):
    paper = find_paper("ebbkc")
    exhibit, data = next(
        each for each in planned(Folder(campaign), paper) if each[0].name == "fig10"
    )
    runs = data.runs[["variant", "threads"]].drop_duplicates()
    lines = [panel for panel in exhibit.draw(data).panels if panel.kind == "lines"]
    assert sum(len(panel.points) for panel in lines) == len(runs) >= 5


def test_no_note_speaks_of_another_graph_or_guesses(campaign):
    catalog = defaults()["datasets"]
    labels = {
        each["label"] for entry in catalog.values() for each in entry.get("printed", {}).values()
    }
    names = "|".join(map(re.escape, {*catalog, *labels} - {"web", "trust"}))
    scores = read_csv(campaign / "results/scorecard.csv")
    assert sum(bool(score["note"]) for score in scores) > 20
    for score in scores:
        assert not re.search(rf"\b({names}|[Ll]ikely|because|may)\b", score["note"]), score
        assert score["graphs"] == "others"
        assert score["coverage"]


@pytest.mark.skipif(not BROWSER, reason="Chromium is not on the path")
def test_every_link_and_image_loads_wide_and_narrow(campaign):
    assert check_in_browser(campaign / "results") == len(list(campaign.glob("results/*/*.png")))


@needs_latex
@pytest.mark.parametrize("columns", ["onecolumn", "twocolumn"])
def test_every_table_and_figure_fits_the_page(campaign, columns):
    Path("results").symlink_to(campaign / "results")
    assert not typeset_all(sorted(campaign.glob("results/*/*.tex")), columns)


def test_the_docs_tables_are_made_from_the_records(campaign):
    shutil.copytree(ROOT / "docs", "docs")
    subprocess.run([sys.executable, "docs/verdicts.py", campaign, campaign], check=True)
    for score in read_csv(campaign / "results/scorecard.csv"):
        page = Path("docs/papers", f"{score['paper']}.md").read_text()
        if score["verdict"] != "not run" and score["tallied"] == "True":
            measured = score["measured"].removeprefix("'")  # which guards it in a spreadsheet
            assert f"| {measured} | {score['verdict']}" in page
            assert f"| `{score['exhibit']}` † | {score['what']} | {score['about']} |" in page


def test_the_docs_count_only_verdicts_that_exclude_each_other_as_flipped():
    def scores(*verdicts):
        return [
            Score("kcc", "fig6", "claim", f"claim {i}", "the paper's", "", "2×", verdict)
            for i, verdict in enumerate(verdicts)
        ]

    first = scores("holds", "unclear", "at most partly", "unclear", "holds", "holds")
    second = scores("holds", "unclear", "fails", "holds", "partly", "not run")
    agreement = runpy.run_path(ROOT / "docs/verdicts.py")["agreement"]
    text = agreement({"kcc": first}, {"kcc": second})
    assert "| `kcc` | 2 | 2 | 1 |" in text
    assert text.endswith("| `kcc/fig6` | claim 4 | holds: 2× | partly: 2× |")


@pytest.mark.parametrize("paper", all_papers(), ids=lambda paper: paper.key)
def test_the_docs_have_every_claim_and_errata_their_evidence(paper):
    for claim in paper.claims:
        assert claim.what in (ROOT / f"docs/papers/{paper.key}.md").read_text()
    assert all(row.note for row in published_numbers(paper.key) if row.corrected)


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.stem)
def test_the_manuals_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_no_two_series_of_a_figure_share_a_colour():
    order = [f"series {i}" for i in range(20)]
    looks = _looks(["mine", order[16], order[8], order[1], order[0]], order)
    assert len({look.colour for look in looks.values()}) == 5
    assert looks[order[1]] == _looks([order[1]], order)[order[1]]


def test_more_series_than_colours_still_look_different():
    names = [f"series {i}" for i in range(20)]
    assert len({(look.colour, look.marker) for look in _looks(names, names[:5]).values()}) == 20


def test_a_panel_of_failed_runs_has_no_scale():
    failed, timed = Point("a", 3, None, "OOT"), Point("a", 4, 2.5)
    panels = [Panel("", "k", "Seconds", points) for points in ([failed], [failed, timed])]
    figure = _figure(Chart(panels), _looks(["a"], []), Size(7, False, 2))
    assert [len(axes.get_yticks()) > 0 for axes in figure.axes] == [False, True]


@pytest.mark.parametrize("low", [0.0002, 0.009, 0.37, 2100])
def test_the_labels_of_a_logarithmic_axis_stay_apart(low):
    spans = [1, 2, 4.5, 14, 60, 95, 1000, 100_000]
    points = [[Point("a", low, 10.0), Point("a", low * span, 0.0)] for span in spans]
    panels = [Panel("", "Time (s)", "Size", each, "scatter", log_x=True) for each in points]
    with matplotlib.rc_context(_STYLE):
        figure = _figure(Chart(panels), _looks(["a"], []), Size(7, False, 4))
        figure.set_layout_engine("constrained")
        figure.draw_without_rendering()
    for axes in figure.axes:
        left, right = axes.get_xlim()
        labels = [
            each for each in axes.get_xticklabels() if left <= each.get_position()[0] <= right
        ]
        boxes = [label.get_window_extent() for label in labels]
        assert len(boxes) >= 2
        assert all(one.x1 < other.x0 for one, other in pairwise(boxes))
        assert axes.get_ylim()[0] < 0  # or the axis would hide the point on it


def test_no_template_glues_two_sentences():
    """Jinja drops the line break after a tag, unless that ends in `+%}`."""
    templates = list((ROOT / "src/cliquebench/report/templates").glob("*.html"))
    assert templates
    for template in templates:
        assert not re.findall(r".*\.(?:</b>)?{% endif %}\n", template.read_text())
