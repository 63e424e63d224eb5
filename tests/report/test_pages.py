"""The pages in a real browser: served over http, opened as files, and exported as one file."""

import functools
import json
import shutil
import subprocess
import sys
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs, unquote, urlsplit

import numpy as np
import pytest
from matplotlib.image import imread
from playwright.sync_api import expect, sync_playwright
from support import BROWSER, ROOT, cli, random_edges, read_csv, write_edges

import cliquebench
from cliquebench.base.sources import bundled
from cliquebench.harness.folder import Folder
from cliquebench.papers import all_exhibitions
from cliquebench.report import build, sharing

needs_browser = pytest.mark.skipif(not BROWSER, reason="Chromium is not on the path")
STUDY = "results/studies/reference-run"
SMALLEST_POINTS, DOTS_PER_POINT = 6, 200 / 72


@pytest.fixture(scope="session")
def drawn(tmp_path_factory):
    """A folder with one paper of the reference run, as all five would take half a minute."""
    folder = tmp_path_factory.mktemp("reference")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sharing, "reference_files", lambda: [bundled("reference/kcc.zip")])
        sharing.draw_reference(Folder(folder), all_exhibitions())
    sharing.export(Folder(folder), folder / "alone/all.html", None, all_exhibitions())
    return folder


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture
def page():
    with sync_playwright() as driver:
        page, faults = driver.chromium.launch(executable_path=BROWSER).new_page(), []
        page.set_default_timeout(60_000)
        for event in ("pageerror", "dialog"):
            page.on(event, lambda fault: faults.append(fault))
        yield page
    assert not faults


@pytest.fixture(params=["http", "file", "export"])
def start(request, drawn):
    """The address of the first page."""
    if request.param != "http":
        yield (
            drawn / ("results/index.html" if request.param == "file" else "alone/all.html")
        ).as_uri()
        return
    with ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Quiet, directory=drawn)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/results/index.html"
        server.shutdown()


def press(page, locator):
    locator.focus()
    page.keyboard.press("Enter")


def column(page, title):
    place = page.locator("#run-table th").all_inner_texts().index(title) + 1
    return page.locator(f"#run-table tbody td:nth-child({place})").all_inner_texts()


@needs_browser
def test_from_a_count_to_a_record_by_keyboard_and_back(page, start):
    page.goto(start)
    count = page.locator(".found a.fails").first
    expected = int(count.inner_text().split()[-1])
    press(page, count)
    claims = page.locator(".claim:visible")
    expect(page.locator("#kcc-claims")).to_be_focused()
    expect(claims).to_have_count(expected)
    page.keyboard.press("Tab")
    expect(page.locator(".filtered [name=verdict]").first).to_be_focused()
    page.reload()
    expect(claims).to_have_count(expected)

    press(page, claims.first.locator("summary"))
    press(page, claims.first.get_by_role("link", name="runs").first)
    expect(page.locator("#runs")).to_be_focused()
    assert len(set(column(page, "Graph"))) == len(set(column(page, "k"))) == 1
    both = column(page, "Algorithm")
    assert len(set(both)) == 2
    page.select_option("[name=algorithm]", "KCCB")
    press(page, page.get_by_role("button", name="Seconds"))
    press(page, page.get_by_role("button", name="Seconds"))
    page.reload()
    assert set(column(page, "Algorithm")) == {"KCCB"}
    expect(page.locator("[name=algorithm]")).to_have_value("KCCB")
    seconds = list(map(float, column(page, "Seconds")))
    assert seconds == sorted(seconds, reverse=True)
    for _ in range(3):
        page.go_back()
    expect(page.locator("#run-table tbody tr")).to_have_count(len(both))
    expect(page.locator("[name=algorithm]")).not_to_have_value("KCCB")

    press(page, page.get_by_role("button", name="record").first)
    press(page, page.get_by_role("button", name="Copy"))
    expect(page.locator("#copied")).to_have_text("Copied.")
    assert "mirror" not in page.inner_text("#command")
    page.keyboard.press("Escape")
    page.go_back()
    expect(claims).to_have_count(expected)


@needs_browser
def test_figures_can_be_read_and_nothing_overflows(page, start):
    for width in (1280, 390):
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(start)
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        page.locator(".card h3 a").click()
        expect(page.locator("#kcc-exhibits")).to_be_visible()
        page.wait_for_load_state()
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        figures = page.locator(".figure").all()
        assert len(figures) == 6
        for figure in figures:
            if width == 390:
                figure.click()
            image = page.locator("#enlarged img") if width == 390 else figure.locator("img")
            scale = image.evaluate("i => i.decode().then(() => i.clientWidth / i.naturalWidth)")
            assert scale * SMALLEST_POINTS * DOTS_PER_POINT >= 9
            page.keyboard.press("Escape")
    table = page.locator("#kcc-table1 ~ .scroll")
    assert table.evaluate("each => each.scrollLeft = each.scrollWidth - each.clientWidth") > 0
    assert table.locator("td").first.bounding_box()["x"] >= 0
    names = page.eval_on_selector_all("a[download]:visible", "all => all.map(a => a.download)")
    assert {name[:4] for name in names} == {"kcc-"}


@needs_browser
def test_no_link_is_dead_or_leads_to_an_empty_list(page, drawn):
    links = set()
    for name in ("results", STUDY, f"{STUDY}/kcc"):
        page.goto((drawn / name / "index.html").as_uri())
        links.update(page.eval_on_selector_all("a", "all => all.map(a => a.href)"))
    assert sum("#runs?" in link for link in links) > 50
    for file in {link.partition("#")[0] for link in links}:
        assert Path(unquote(urlsplit(file).path)).is_file()
        if anchors := [link.partition("#")[2] for link in links if link.startswith(f"{file}#")]:
            page.goto(file)
            assert page.evaluate(DEAD_ENDS, anchors) == []


DEAD_ENDS = """anchors => anchors.filter((anchor) => {
  history.replaceState(null, "", `#${anchor}`);
  drawLists();
  const target = document.getElementById(anchor.split("?")[0]);
  const items = "[data-verdict]:not([hidden]), #run-table tbody tr";
  return !target || (anchor.includes("?") && !target.parentNode.querySelector(items));
})"""


@needs_browser
def test_earlier_addresses_names_and_the_dark_theme(page, drawn):
    study = (drawn / STUDY / "index.html").as_uri()
    page.goto(f"{study}#kcc-fig7")
    expect(page.locator("h3#kcc-fig7")).to_be_focused()
    page.goto(f"{study}#runs?exhibit=kcc/fig9")
    page.fill("[name=words]", "ktcc")
    assert set(column(page, "Algorithm")) == {"KTCC"}
    assert len(set(column(page, "τ"))) > 1
    assert parse_qs(page.url.partition("?")[2]) == {"exhibit": ["kcc/fig9"], "words": ["ktcc"]}
    page.get_by_role("button", name="Clear").click()
    page.fill("[name=words]", "OOT")
    assert set(column(page, "Status")) == {"timeout (OOT)"}
    page.fill("[name=words]", "KCC")
    assert "KCC" in column(page, "Algorithm")
    assert not any(variant.startswith("kccb") for variant in column(page, "Variant"))
    page.fill("[name=words]", "Dynamic update")
    assert set(column(page, "Variant")) == {"updates"}
    background = "getComputedStyle(document.body).backgroundColor"
    light = page.evaluate(background)
    page.emulate_media(color_scheme="dark")
    assert page.evaluate(background) != light


@needs_browser
def test_the_command_in_an_exported_page_works_on_another_machine(page):
    graph = write_edges("here/<img src=x onerror=alert(1)>'.txt", random_edges(30, 0.5, 1))
    Path("here/mirror").mkdir()
    cli("reproduce", "kcc/fig10", "--graph", graph.name, "--mirror", "mirror", cwd="here")
    cli("export", "there/study.html", "--dir", "here")
    assert "holds" in {row["reference"] for row in read_csv("here/results/scorecard.csv")}
    shutil.copy(graph, "there")
    shutil.rmtree("here")
    assert str(Path.cwd()) not in Path("there/study.html").read_text()
    page.goto(Path("there/study.html").resolve().as_uri())
    page.locator(".card h3 a").click()
    expect(page.locator(".reference").first).to_contain_text("In the reference run")
    page.locator(".claim summary").first.click()
    page.locator(".claim details a").first.click()
    page.get_by_role("button", name="record").first.click()
    record, command = json.loads(page.inner_text("#fields")), page.inner_text("#command")
    again = subprocess.check_output(
        f"{sys.executable} -m {command} --json", shell=True, cwd="there"
    )
    assert json.loads(again)["value"] == record["value"]


def test_the_first_page_gives_the_findings(drawn):
    text = (drawn / "results/index.html").read_text()
    for part in ("Billion-Scale Graphs", "The problem is to", "What holds", "Table 1 has"):
        assert part in text
    assert "preliminary" not in text
    assert len(read_csv(drawn / "results/scorecard.csv")) > 50
    assert not (drawn / "results/runs").exists()


def test_only_a_study_that_changed_is_redrawn(monkeypatch):
    for name, k in (("one", 3), ("two", 4)):
        cliquebench.compare("cover", "gnp:n=20:p=0.5", "kcc,kccb", k, repeats=1, name=name)
    card = Path("results/index.html").read_text()
    assert "A comparison of kcc and kccb" in card
    assert "It was measured on 20" in card
    assert "kccb against kcc, in size" in card
    redrawn, draw = [], build.draw_study
    monkeypatch.setattr(
        build, "draw_study", lambda study, *rest: redrawn.append(study.name) or draw(study, *rest)
    )
    build.redraw(Folder(), all_exhibitions())
    assert redrawn == []
    Path("results/studies/one/compare/time.png").unlink()
    build.redraw(Folder(), all_exhibitions())
    assert redrawn == ["one"]
    data = Path("results/studies/one/data/compare.summary.json")
    data.write_text(data.read_text().replace('"verified": true', '"verified": null'))
    for _ in range(2):
        build.redraw(Folder(), all_exhibitions())
    assert redrawn == ["one", "one"]


def test_the_figure_in_the_readme_is_that_of_the_reference_run(drawn):
    ours, shown = drawn / STUDY / "kcc/fig6.png", ROOT / "docs/figure.png"
    assert np.abs(imread(ours) - imread(shown)).mean() < 1e-4, "run `make docs`"
