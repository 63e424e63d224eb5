"""Folders that have grown old: damaged studies, killed campaigns, and commands side by side."""

import json
import os
import resource
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from support import cli, command, processes_in, read_csv, wait_for

import cliquebench
from cliquebench.harness import locks
from cliquebench.harness.folder import Folder
from cliquebench.harness.studies.conflicts import conflicts_among

SLOW = """
import pathlib, time, cliquebench

@cliquebench.register("cover")
def slow(graph, k):
    if graph.n == 41:
        pathlib.Path(__file__).with_name("started").touch()
        time.sleep(300)
    return range(graph.n)
"""


def compare(name, graph="gnp:n=20:p=0.5", algorithms="kcc", problem="cover", k=3):
    return cliquebench.compare(problem, graph, algorithms, k, repeats=1, name=name)


@pytest.fixture(scope="session")
def two_studies(tmp_path_factory):
    folder = tmp_path_factory.mktemp("two-studies")
    for name in "old", "new":
        cliquebench.compare(
            "cover", "gnp:n=20:p=0.5", "kcc", 3, repeats=1, name=name, directory=folder
        )
    return folder


@pytest.fixture
def folder(two_studies):
    shutil.copytree(two_studies, ".", dirs_exist_ok=True)


def test_a_count_beyond_all_floats_is_drawn():
    frame = compare("huge", "gnp:n=1040:p=1", "best", "count", [3, 520])
    assert frame.value[1] > 10**308
    rows = read_csv("results/studies/huge/compare/size.csv")
    assert int(rows[1]["y"]) == frame.value[1]
    assert "2.91e+311" in Path("results/studies/huge/compare/summary.tex").read_text()
    assert cliquebench.read_results().value.max() == frame.value[1]
    cli("export", "huge.zip")
    cli("merge", "huge.zip", "--dir", "elsewhere")


def _without_runs(text):
    snapshot = json.loads(text)
    del snapshot["plan"]["runs"]
    return json.dumps(snapshot)


def _without_graphs(text):
    """It still has the right shape, so only drawing shows the damage."""
    snapshot = json.loads(text)
    return json.dumps({**snapshot, "plan": {**snapshot["plan"], "graphs": []}})


@pytest.mark.parametrize("damage", [lambda text: text[:99], _without_runs, _without_graphs])
def test_a_damaged_study_is_named_and_blocks_no_other(folder, damage):
    file = Path("results/studies/old/data/compare.time.json")
    file.write_text(damage(file.read_text()))
    for arguments in ["all.zip"], ["old.html", "--name", "old"]:
        assert "studies/old" in cli("export", *arguments, code=2).stderr
        assert not Path(arguments[0]).exists()
    assert "The study old cannot be drawn" in cli("report", code=2).stderr
    compare("new")
    page = Path("results/index.html").read_text()
    assert "The study old cannot be drawn" in page
    assert "studies/new/index.html" in page
    cli("export", "new.zip", "--name", "new")


def test_export_refuses_a_record_that_merge_would_refuse(folder):
    file = next(Path("results/runs").glob("*.json"))
    file.write_text(json.dumps({**json.loads(file.read_text()), "n": "twenty"}))
    assert file.name in cli("export", "all.zip", code=2).stderr


def test_a_merge_on_a_full_disk_names_one_file(folder, monkeypatch):
    """Only the copy into the folder fails, as the drawing before it uses another disk."""
    from cliquebench.papers import all_exhibitions
    from cliquebench.report import sharing

    def with_little_room(place):
        resource.setrlimit(resource.RLIMIT_FSIZE, (3000, limits[1]))  # Python ignores SIGXFSZ
        return replacing(place)

    limits, replacing = resource.getrlimit(resource.RLIMIT_FSIZE), sharing.replacing
    monkeypatch.setattr(sharing, "replacing", with_little_room)
    try:
        with pytest.raises(OSError, match="File too large") as caught:
            sharing.merge(Folder(Path("full")), [Path()], all_exhibitions())
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert caught.value.filename.startswith("full/results/studies/")
    assert not list(Path("full/results/studies").iterdir())


@pytest.mark.parametrize("number", [signal.SIGHUP, signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_campaign_leaves_no_process_and_replaces_no_study(folder, number):
    Path("slow.py").write_text(SLOW)
    data = Path("results/studies/new/data")
    before = {file.name: file.read_bytes() for file in data.iterdir()}
    words = ["gnp:n=41:p=0.5", "--algo", "slow", "-k3", "--plugin", "slow.py", "--name", "new"]
    with subprocess.Popen(
        command("compare", "cover", *words),
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
    ) as campaign:
        wait_for(Path("started").exists)
        if number == signal.SIGKILL:
            assert "another campaign is running" in cli("report", code=2).stderr
            cli("export", "beside.zip")
        campaign.send_signal(number)
        said = campaign.communicate(timeout=60)[1]
    if number != signal.SIGKILL:
        assert (campaign.returncode, b"Interrupted" in said) == (130, True)
    wait_for(lambda: not processes_in(), 30)
    cli("report")
    assert {file.name: file.read_bytes() for file in data.iterdir()} == before


def test_a_campaign_that_was_killed_while_drawing_is_finished_after_a_report():
    def campaign(sizes):
        cli("compare", "cover", "gnp:n=20:p=0.5", "--algo=kcc", "--repeats=1", "--name=s", sizes)

    compare("s")
    shutil.copytree("results/studies/s", "first")
    campaign("-k3..4")
    shutil.rmtree("results/studies/s")  # as if its last step had never replaced the study
    shutil.copytree("first", "results/studies/s")
    cli("report")
    campaign("-k3..4")
    assert len(read_csv("results/studies/s/compare/summary.csv")) == 2


def test_the_lock_lasts_while_any_job_of_the_campaign_lives(monkeypatch):
    job = "from cliquebench.harness import folder, locks; locks.join_campaign(folder.Folder())"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    monkeypatch.setattr(locks, "_SECONDS_TO_END", 0.1)
    with subprocess.Popen([sys.executable, "-c", f"{job}; input('on')"], **pipes) as process:
        process.stdout.read(2)
        with pytest.raises(cliquebench.InputError, match="another campaign"):
            locks.lock(Folder())
        psutil.Process(process.pid).kill()
    locks.lock(Folder()).close()


def test_every_lock_is_on_a_file_that_is_open_for_writing(monkeypatch):
    """Over NFS, no other lock holds."""
    import fcntl

    from cliquebench.kernels import jit

    modes = []
    monkeypatch.setattr(
        fcntl, "flock", lambda file, _: modes.append(fcntl.fcntl(file, fcntl.F_GETFL))
    )
    with jit._locked(".", fcntl.LOCK_SH), locks.whole_folder(Folder()):
        assert [mode & os.O_ACCMODE for mode in modes] == [os.O_RDWR] * 4


def record(problem, variant, value, bound=None, k=3, **metrics):
    about = {"graph": "g", "digest": "d", "machine": {"processor": "P"}, "status": "ok"}
    found = {"value": value, "bound": bound, "metrics": metrics, "params": {"k": k}}
    return {"problem": problem, "variant": variant, "algorithm": variant, **about, **found}


@pytest.mark.parametrize(
    ("problem", "one", "other", "said"),
    [
        ("cover", ("best", 5, 5), ("exact", 6, 6), "is 5 by best on P, but 6 by exact"),
        ("cover", ("kcc", 5), ("best", 9, 6), "is at most 5 by kcc on P, but at least 6 by best"),
        ("ecc", ("ccsd", 5), ("mfpt", 6, 6), "is at most 5 by ccsd on P, but 6 by mfpt"),
        ("pack", ("lp", 8), ("best", 6, 7), "is at most 7 by best on P, but at least 8 by lp"),
        ("maximal", ("best", 8), ("mine", 9), "is 8 by best on P, but 9 by mine"),
        ("cover", ("kcc", 9), ("best", 7, 6), None),
        ("pack", ("lp", 5), ("best", 6, 7), None),
        ("cover", ("best", 5, 5), ("best", 6, 6, 4), None),
    ],
)
def test_records_that_contradict_each_other_are_found(problem, one, other, said):
    found = conflicts_among([record(problem, *one), record(problem, *other)])
    assert [said in each for each in found] == [True] * bool(said)


def test_a_count_of_every_k_is_set_against_that_of_one():
    every = record("count", "best", 30, k=None, counts={"2": 20, "3": 10})
    assert not conflicts_among([every, record("count", "pivot", 10)])
    assert conflicts_among([every, record("count", "pivot", 11)])


def test_a_workload_of_updates_is_not_set_against_its_first_graph():
    after = record("cover", "updates", 3, update_seconds=1.0)
    assert not conflicts_among([after, record("cover", "best", 5, 5)])
