"""A user's own paper: from `new` to a PDF, an export, and a rerun from that."""

import re
import shutil
import zipfile
from pathlib import Path

import pytest
from support import ROOT, cli, needs_latex, read_csv, typeset, values, write_edges, write_files

from cliquebench import InputError
from cliquebench.harness.own_papers import load_paper, with_own_papers
from cliquebench.harness.studies.portable import portable
from cliquebench.paper import Cell, Table
from cliquebench.papers.own import load_own
from cliquebench.papers.starting import start_paper
from cliquebench.report.published import published_numbers

TUTORIAL = (ROOT / "docs/own-paper.md").read_text()


@needs_latex
def test_the_tutorial_leads_to_a_pdf_and_to_an_export_that_runs_again(monkeypatch, tmp_path):
    cli("new", "my-paper")
    monkeypatch.chdir("my-paper")
    shutil.copy("article.tex", "example.tex")
    for text, name in re.findall(r"```\w+\n([#%] (\S+\.\w+)\n.*?)```", TUTORIAL, re.DOTALL):
        Path(name).write_text(text)
    write_edges("k9.txt", [(u, v) for u in range(9) for v in range(u)])
    Path("paper.yaml").write_text(
        Path("paper.yaml").read_text().replace("graphs: [", "graphs: [k9.txt, ")
    )
    printed = "exhibit;graph;variant;k;measure;value\nsizes;k9.txt;lp;3;value;3\n"
    Path("published.csv").write_text(printed + "sizes;k9.txt;lp;4;value;5\n", "utf-8-sig")
    assert "holds: More tries pack more cliques." in cli("reproduce", ".").stdout

    runs = read_csv("results/runs.csv")
    assert {(run["verified"], run["seed"]) for run in runs} == {("True", s) for s in "012"}
    tests = {run["variant"]: run["tests"] for run in runs if run["n"] == "9" and run["k"] == "3"}
    assert (tests["greedy"], tests["greedy:tries=20"], tests["lp"]) == ("3", "60", "")
    claim, *numbers = read_csv("results/scorecard.csv")
    assert (claim["verdict"], 1 < float(claim["low"]) < float(claim["high"])) == ("holds", True)
    assert [row["verdict"] for row in numbers] == ["match", "differs"]
    assert Path("results/my-paper/sizes.tex").read_text().count(r"\begin{table") == 1
    assert typeset("article.tex") == typeset("example.tex") == []

    cli("export", "artifact.zip")
    with zipfile.ZipFile("artifact.zip") as archive:
        assert not [name for name in archive.namelist() if bytes(tmp_path) in archive.read(name)]
        assert not [name for name in archive.namelist() if "elsewhere" in name]
        archive.extractall("../unpacked")
    sizes, table = values(), Path("results/my-paper/sizes.csv").read_text()
    scorecard = Path("results/studies/my-paper/scorecard.csv").read_text()

    Path("paper.py").write_text("open('ran', 'w')")
    cli("merge", "artifact.zip", "--dir", "../merged")
    assert not Path("ran").exists()
    assert Path("../merged/results/studies/my-paper/my-paper/sizes.csv").read_text() == table
    assert Path("../merged/results/studies/my-paper/scorecard.csv").read_text() == scorecard

    monkeypatch.chdir("../unpacked/rerun/my-paper")
    (tmp_path / "my-paper").rename(tmp_path / "gone")
    cli(*re.findall(r"    cliquebench (.*)", Path("RERUN.md").read_text())[-1].split())
    assert values() == sizes


def test_the_example_loads_and_is_selected_by_its_folder():
    start_paper(Path("2 New ideas"))
    changes = with_own_papers({"select": ["./2 New ideas/times", "2 New ideas", "kcc"]})
    assert changes["select"] == ["new-ideas/times", "new-ideas", "kcc"]
    assert [exhibit.name for exhibit in load_own("new-ideas").exhibits] == ["sizes", "times"]
    with pytest.raises(InputError, match="is in use"):
        start_paper(Path("2 New ideas"))


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("paper.yaml", "key: p", "key: kcc", "paper.yaml, line 3: .*taken"),
        ("paper.yaml", "seeds:", "seed:", r"line \d+: .*Did you mean 'seeds'"),
        ("paper.yaml", "hg,", "hgg,", r"line \d+: .*unknown pack algorithm 'hgg'"),
        ("paper.yaml", "times:", "../up:", "small letters"),
        ("paper.yaml", "times:", "speed:", "must be in both"),
        ("paper.py", '"p", names', '"q", names', "with the key of"),
        ("paper.py", " -> Table", "", "needs `-> Table`"),
        ("paper.py", '"value", "restarts"', '"value", "restart"', "unknown variant 'restart'"),
        ("paper.py", "runs.ratios", "runs.ratio", r"paper.py, line \d+: AttributeError"),
        ("paper.py", "ON_AVERAGE, name", "2, name", "needs a rule"),
        ("published.csv", "\n", "\nsizes,g,lp,x,value,3\n", "line 2: k, tau"),
        ("published.csv", "\n", "\nsizes,g,lp,3,value,3\n", "unknown graph of sizes 'g'"),
    ],
)
def test_a_fault_in_a_paper_is_named(file, old, new, message):
    start_paper(Path("p"))
    write_files({file: Path("p", file).read_text().replace(old, new)}, "p")
    published_numbers.cache_clear()
    with pytest.raises(InputError, match=message):
        load_own(load_paper(Path("p")))


def test_a_printed_number_may_be_a_number_or_none():
    (row,) = Table([{"a": Cell(1, None), "b": Cell(1, 12345)}]).cells
    assert [cell.shown_published for cell in row] == ["", "12,345"]


def test_an_export_keeps_graphs_of_one_name_apart():
    graphs = [{"graph": name} for name in ("/home/a/g.txt", "/home/b/g.txt", "/home/my h.txt")]
    message = 'File "/home/a/p.py", see https://example.org/a/b'
    once = portable({"plan": {"graphs": graphs}, "message": message})
    assert [each["graph"] for each in once["plan"]["graphs"]] == ["a/g.txt", "b/g.txt", "my h.txt"]
    assert once["message"] == 'File "p.py", see https://example.org/a/b'
    assert portable(once) == once
