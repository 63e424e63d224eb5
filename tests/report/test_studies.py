"""A researcher's week in one folder, and results that travel."""

import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from support import ROOT, cli, parsed_records, random_edges, read_csv, runs_done, write_edges

import cliquebench
from cliquebench.base.specs import variants_of
from cliquebench.harness.folder import Folder
from cliquebench.harness.locks import lock
from cliquebench.harness.studies import archives
from cliquebench.harness.studies.replacing import staged
from cliquebench.harness.studies.study import studies_in
from cliquebench.report import build

PLUGIN = """
import time, cliquebench

@cliquebench.register("cover")
def mine(graph):
    time.sleep({})
    return range(graph.n)
"""
RELEASED = ROOT / "tests/released/results"


def files_of(folder):
    return {p.relative_to(folder): p.read_bytes() for p in Path(folder).rglob("*") if p.is_file()}


def studies(folder="."):
    return {path.name: files_of(path) for path in Path(folder).glob("results/studies/*")}


def test_a_week():
    write_edges("g.txt", random_edges(30, 0.5, 1))
    Path("mine.py").write_text(PLUGIN.format(0.2))
    kept = {}

    def campaign(*args):
        said = cli(*args).stdout
        now = studies()
        assert len(now) == len(kept) + 1
        assert {name: now[name] for name in kept} == kept
        kept.update(now)
        return said

    compare = ("compare", "cover", "g.txt", "-k", 4, "--plugin", "mine.py", "--algo")
    said = campaign(*compare, "kcc:vc=ll|sll,kccb", "--name", "monday")
    assert said.count("kcc:vc=") >= 2
    said = campaign(*compare, "kccb", "--name", "tuesday")
    assert runs_done(said) == 0
    campaign("reproduce", "kcc/fig9", "--graph", "g.txt")
    campaign(*compare, "mine", "--tag", "v1")
    Path("mine.py").write_text(PLUGIN.format(0.02))
    assert "other source" in cli(*compare, "mine", "--tag", "v1", code=2).stderr
    assert "no records of 'mine@v2'" in cli(*compare, "mine@v2,mine", code=2).stderr
    said = campaign(*compare, "mine@v1,mine", "--name", "friday")
    assert "mine against mine@v1: faster in 1 of 1 case" in said
    assert "not timed in the same rounds" in said
    old, new = read_csv("results/compare/summary.csv")
    assert float(old["Seconds"]) >= 0.2 > float(new["Seconds"])
    assert set(cliquebench.read_results(study="friday").variant) == {"mine@v1", "mine"}
    assert set(cliquebench.read_results(tag="v1").variant) == {"mine@v1"}
    assert all(f"studies/{name}/" in Path("results/index.html").read_text() for name in kept)
    assert {row["exhibit"] for row in read_csv("results/scorecard.csv")} == {"fig9"}

    cli("export", "all.zip")
    cli("report")
    assert studies()["monday"] == kept["monday"]
    Path("g.txt").unlink()
    cli("merge", "all.zip", "--dir", "new")
    merged = files_of("new")
    assert (
        "New records: 0. New studies: none" in cli("merge", "all.zip", ".", "--dir", "new").stdout
    )
    assert files_of("new") == merged
    assert len(parsed_records("new")) == len(parsed_records())
    for name, files in studies("new").items():
        tables = {path: content for path, content in kept[name].items() if path.suffix == ".csv"}
        assert {path: files[path] for path in tables} == tables
    assert studies("new").keys() == kept.keys()


def test_options_expand():
    assert variants_of("a:et=1..2:vc=ll|sll") == [
        f"a:et={et}:vc={vc}" for et in (1, 2) for vc in ("ll", "sll")
    ]
    for bad in ("a:et=3..1", "a:et=1..99999999999"):
        with pytest.raises(cliquebench.InputError):
            variants_of(bad)


def test_equal_rivals_cannot_be_told_apart():
    for name in ("one", "two"):
        cliquebench.register("count", name)(lambda graph: __import__("time").sleep(0.05) or graph.m)
    frame = cliquebench.compare("count", "gnp:n=9:p=0.5", "one,two", 2, name="tie")
    assert (frame.verdict[1], frame.same_rounds[1]) == ("cannot tell", True)
    assert frame.low[1] < 1 < frame.high[1]
    assert "cannot be told apart" in Path("results/studies/tie/index.html").read_text()


@pytest.mark.parametrize("name", ["../up", ".hidden", "a b", "a\n"])
def test_a_studys_name_is_one_plain_folder(name):
    assert "study" in cli("reproduce", "kcc/fig9", "--name", name, code=2).stderr


def test_the_exhibits_are_listed():
    assert re.search(r"kcc/fig6 +\w", cli("reproduce", "--list").stdout)


def test_a_folder_of_the_first_release_merges_and_survives_a_campaign():
    cli("merge", RELEASED, "--dir", "new")
    assert len(cliquebench.read_results("new")) == len(list(RELEASED.glob("runs/*")))
    shutil.copytree(RELEASED, "results")
    cli("reproduce", "kcc/fig9", "--graph", "gnp:n=20:p=0.5", "--name", "later")
    (old,) = studies().keys() - {"later"}
    assert len(cliquebench.read_results(study=old)) == len(list(RELEASED.glob("runs/*")))
    assert Path("results/studies", old, "kcc/fig9.png").exists()


def test_redrawing_spares_the_exhibits_of_a_running_campaign():
    cli("merge", RELEASED)
    folder = Folder()
    study = studies_in(folder)[0]
    stage = staged(folder, study.name)
    shutil.copytree(study.path, stage.path)
    with lock(folder):
        cli("report", code=2)
    assert len(stage.files) == len(study.files) > 0
    cli("report")
    assert not stage.path.exists()


def test_another_machine_is_kept_apart_and_a_conflict_is_loud():
    for folder in ("here", "there"):
        cliquebench.compare(
            "count", "gnp:n=20:p=0.5", "bitcol,kclist", 3, repeats=1, name="s", directory=folder
        )
    for path in Path("there/results").rglob("*.json"):
        text = re.sub(r'"processor": ".*"', '"processor": "Abacus"', path.read_text())
        path.write_text(re.sub(r'"value": \d+', '"value": 7', text))
    before = studies("here")
    assert "is 7 by" in cli("merge", "there", "--dir", "here", code=1).stderr.replace("but", "is")
    assert "Two records contradict each other" in Path("here/results/index.html").read_text()
    assert len(parsed_records("here")) == 4
    assert len(studies("here")) == 2
    assert studies("here")["s"] == before["s"]
    cli("merge", "there", "--dir", "empty")
    frame = cliquebench.compare(
        "count", "gnp:n=20:p=0.5", "bitcol", 3, repeats=1, directory="empty"
    )
    assert frame.value[0] != 7


def _released_members():
    return {f"results/{path}": content for path, content in files_of(RELEASED).items()}


def _zipped(members, path="bad.zip"):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize(
    ("kind", "change", "cause"),
    [
        ("runs", {"seconds": "soon"}, "damaged"),
        ("runs", {"format": 9}, "newer"),
        ("runs", {"versions": {}}, "damaged"),
        ("plans", {"paper": "../.."}, "no exhibit"),
        ("plans", {"study": "../../out"}, "damaged"),
        ("plans", {"graphs": []}, "cannot be drawn"),
    ],
)
def test_a_damaged_archive_leaves_the_folder_as_it_was(kind, change, cause):
    members = _released_members()
    name = next(name for name in members if f"/{kind}/" in name)
    members[name] = json.dumps(json.loads(members[name]) | change)
    assert cause in cli("merge", RELEASED, _zipped(members), "--dir", "new", code=2).stderr
    assert not Path("new").exists()


def test_an_archive_is_only_data(monkeypatch):
    strays = {"../out.py": "x", "/tmp/out.json": "x", "results/studies/s/index.html": "<script>"}
    cli("merge", _zipped(_released_members() | strays), "--dir", "new")
    assert {path.name for path in Path().iterdir()} == {"bad.zip", "new"}
    assert "s" not in studies("new")
    Path("cut.zip").write_bytes(Path("bad.zip").read_bytes()[:3000])
    assert "cut.zip: is damaged" in cli("merge", "cut.zip", code=2).stderr
    monkeypatch.setattr(archives, "MOST_BYTES", 1000)
    with pytest.raises(cliquebench.InputError, match="holds more than"):
        archives.read_contents(Path("bad.zip"))


def test_an_exhibit_is_a_target_and_is_in_snakemakes_report():
    snakemake = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile", "-c2"]
    subprocess.run([*snakemake, "results/kcc/table1.csv"], check=True, timeout=200)
    assert read_csv("results/kcc/table1.csv")
    assert not parsed_records()
    subprocess.run([*snakemake, "results/kcc/table1.csv", "--report", "r.html"], check=True)
    (caption,) = Path("results/.work/captions").iterdir()
    assert caption.read_text()[:20] in Path("r.html").read_text()


def test_a_study_changes_as_a_whole(monkeypatch):
    def compare(k):
        cliquebench.compare("cover", "gnp:n=20:p=0.5", "kcc", k, repeats=1, name="s")

    compare(3)
    before = studies()["s"]
    with monkeypatch.context() as patched, pytest.raises(ZeroDivisionError):
        patched.setattr(build, "write_page", lambda *_: 1 / 0)
        compare(4)
    assert studies()["s"] == before
    os.renames("results/studies/s", "results/studies/.old/s")  # as a kill between two renamings
    Path("results/studies/.old/s/notes.txt").write_text("mine")
    compare(4)
    assert studies().keys() == {"s"}
    assert set(cliquebench.read_results(study="s").k) == {4}
    assert Path("results/studies/s/notes.txt").read_text() == "mine"
