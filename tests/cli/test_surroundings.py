"""Shared servers, containers, odd folders and odd terminals."""

import math
import os
import re
import resource
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from support import ROOT, cli, cli_json, command, messages, parsed_records, values, write_edges

import cliquebench
from cliquebench.base import system
from cliquebench.base.files import cache_folder
from cliquebench.base.machine import cgroup_limits
from cliquebench.kernels import reserved
from cliquebench.kernels.jit import NOTICE
from cliquebench.problems.lookup import make_request

WRITING = [["count"], ["list", "-k3"], ["cover", "-k3"], ["pack", "-k3"], ["ecc"]]
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and /dev/full")
COMPARE = ["compare", "cover", "g.txt", "--algo", "kcc", "-k3", "--repeats", 1]


@pytest.fixture(autouse=True)
def graph(isolated):
    return write_edges("g.txt", [(1, 2), (2, 3), (1, 3), (3, 4)])


def limited(kind, most):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (most, most))}


def stray_modules(monkeypatch):
    for module in ("random", "difflib", "numpy", "snakemake"):
        Path(f"{module}.py").write_text("open('ran', 'w'); raise SystemExit(9)")
    Path("matplotlibrc").write_text("text.usetex: True\n")


def other_profiles(monkeypatch):
    Path("profiles/default").mkdir(parents=True)
    Path("profiles/default/config.yaml").write_text("executor: nowhere\n")
    monkeypatch.setenv("SNAKEMAKE_PROFILE", "missing")


def no_home(monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(cache_folder()))
    monkeypatch.setenv("HOME", str(Path("g.txt", "home").absolute()))  # not even root can make it
    for name in ("XDG_CACHE_HOME", "XDG_CONFIG_HOME"):
        monkeypatch.delenv(name, raising=False)


def an_ascii_locale(monkeypatch):
    for name, value in ("LC_ALL", "C"), ("PYTHONUTF8", "0"), ("PYTHONCOERCECLOCALE", "0"):
        monkeypatch.setenv(name, value)


@pytest.mark.slow
def test_campaigns_on_a_login_node_in_an_odd_folder(monkeypatch):
    """All at once, as each campaign takes seconds."""
    for befall in (stray_modules, other_profiles, no_home, an_ascii_locale):
        befall(monkeypatch)
    for words in (
        COMPARE,
        ["reproduce", "kcc/table2", "--graph", "g.txt"],
        ["report"],
        ["export", "all.zip"],
        ["merge", "all.zip", "--dir", "new"],
    ):
        assert "atplotlib" not in cli(*words, **limited(resource.RLIMIT_AS, 4 << 30)).stderr
    assert {value[::2] for value in values("new").values()} == {("ok", True)}
    assert not Path("ran").exists()


@pytest.mark.parametrize("words", WRITING, ids=lambda words: words[0])
def test_an_output_is_never_an_input_and_keeps_its_mode(words, graph):
    before = graph.read_text()
    Path("soft").symlink_to(graph)
    Path("hard").hardlink_to(graph)
    for name in ("./g.txt", "soft", "hard"):
        assert "of its own" in cli(*words, graph, "-o", name, code=2).stderr
    assert graph.read_text() == before
    Path("private").touch(0o600)
    cli(*words, graph, "-o", "private")
    assert Path("private").read_text()
    assert Path("private").stat().st_mode & 0o777 == 0o600


@on_linux
@pytest.mark.parametrize("option", ["-o", "--certificate"])
def test_an_output_that_cannot_be_written_is_refused_before_the_graph_is_read(option):
    said = cli("pack", "missing.txt", "-k3", option, "/proc/out", code=2).stderr
    assert "/proc/out: cannot be written" in said


def test_no_input_of_any_kind_is_replaced(graph):
    Path("mine.py").write_text("")
    Path("mine.yaml").write_text("plugins: [mine.py]")
    write_edges("datasets/football.txt", [(1, 2)])
    for words in (
        "ecc g.txt --config mine.yaml -o mine.py",
        "ecc g.txt --config mine.yaml --certificate mine.yaml",
        "ecc g.txt -o out --certificate out",
        "ecc football -o datasets/football.txt",
        "ecc - -o g.txt",
    ):
        with graph.open() as given:
            assert "of its own" in cli(*words.split(), stdin=given, code=2).stderr
    with pytest.raises(cliquebench.InputError, match="of its own"):
        cliquebench.ecc("football", certificate="datasets/football.txt")
    with pytest.raises(cliquebench.InputError, match="would replace this graph"):
        cliquebench.compare("cover", write_edges("results/runs.csv", [(1, 2)]), "kcc", 3)


@on_linux
def test_an_export_is_an_output_like_any_other():
    cli("merge", ROOT / "tests/released")
    assert "of its own" in cli("export", "results/index.html", code=2).stderr
    assert "cannot be written" in cli("export", "/proc/all.zip", code=2).stderr
    Path("private").touch(0o600)
    Path("all.zip").symlink_to("private")
    cli("export", "all.zip")
    assert Path("private").read_bytes().startswith(b"PK")
    assert Path("private").stat().st_mode & 0o777 == 0o600


@on_linux
@pytest.mark.parametrize("words", WRITING[:3], ids=lambda words: words[0])
def test_a_late_failure_is_one_line_and_the_old_file_stays(words):
    def last_words(*more, **options):
        done = subprocess.run(
            command(*words, "gnp:n=30:p=0.5", *more), stderr=subprocess.PIPE, text=True, **options
        )
        assert done.returncode in (1, 2)
        return "\n".join(messages(done.stderr)[1:])  # the first says what was read

    with Path("/dev/full").open("w") as full:
        assert last_words("-o-", stdout=full) == "Error: standard output: no space left on device"
    Path("old").write_text("old")
    said = last_words("-o", "old", **limited(resource.RLIMIT_FSIZE, 8))
    assert re.fullmatch(r"Error: \S*old: file too large", said)
    assert Path("old").read_text() == "old"
    assert not list(Path().glob(".*.draft"))


@on_linux
@pytest.mark.parametrize("words", ["ecc", "ecc --algo g-alg", "pack -k3", "cover -k3", "count"])
def test_a_limit_on_address_space(words):
    limit = limited(resource.RLIMIT_AS, 4 << 30)
    assert cli_json(*words.split(), "gnp:n=40:p=0.3", "--threads", 32, **limit)["verified"]


@on_linux
def test_a_true_shortage_is_an_oom():
    words = "cover", "gnp:n=60:p=1", "-k9", "--algo", "naive"
    assert cli_json(*words, code=1, **limited(resource.RLIMIT_AS, 3 << 29))["status"] == "memory"


def test_only_an_array_whose_kernel_checks_it_is_cut_short(monkeypatch):
    monkeypatch.setattr(reserved, "free_address_space", lambda: 8000)
    assert len(reserved.room(10**6, np.int64)) == 125
    assert len(reserved.reserved(10**6, np.int64)) == 10**6
    for algo in ("ccsd", "g-alg"):
        with pytest.raises(MemoryError, match="do not fit"):
            cliquebench.ecc("gnp:n=100:p=0.3", algo=algo)


def made_up_process(groups, mounts, files):
    for name, text in {"proc/cgroup": groups, "proc/mountinfo": mounts, **files}.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text.replace("HERE", str(Path.cwd())))
    return Path("proc").absolute()


def test_cgroups_of_version_2():
    files = {"cg/a/b/cpu.max": "max 100000", "cg/a/cpu.max": "150000 100000"}
    files |= {"cg/a/b/memory.max": "1000", "cg/a/memory.max": "max", "cg/other/memory.max": "1"}
    process = made_up_process("0::/a/b\n", "1 2 0:3 / HERE/cg rw - cgroup2 cgroup2 rw\n", files)
    assert cgroup_limits(process) == (1.5, 1000)


def test_cgroups_of_version_1_in_a_container():
    groups = "4:memory:/docker/x\n3:cpu,cpuacct:/docker/x\n"
    mounts = "1 2 0:3 /docker/x HERE/m rw - cgroup cgroup rw,memory\n"
    mounts += "1 2 0:4 /docker/x HERE/c rw shared:1 - cgroup cgroup rw,cpu,cpuacct\n"
    files = {"m/memory.limit_in_bytes": "2048\n", "c/cpu.cfs_period_us": "100000"}
    process = made_up_process(groups, mounts, {**files, "c/cpu.cfs_quota_us": "-1"})
    assert cgroup_limits(process) == (math.inf, 2048)
    Path("c/cpu.cfs_quota_us").write_text("300000")
    assert cgroup_limits.__wrapped__(process) == (3, 2048)
    assert cgroup_limits(Path("nowhere")) == (math.inf, math.inf)


def test_defaults_and_records_follow_the_container(monkeypatch):
    files = {"cg/cpu.max": "50000 100000", "cg/memory.max": str(2 << 30)}
    process = made_up_process("0::/\n", "1 2 0:3 / HERE/cg rw - cgroup2 cgroup2 rw\n", files)
    monkeypatch.setattr(system, "OWN_PROCESS", process)
    assert make_request("count", "best", 3, threads=None)[1].threads == 1
    cliquebench.compare("count", "g.txt", "best", 3, repeats=1, threads=2)
    (record,) = parsed_records()
    assert (record["machine"]["cores"], record["machine"]["memory_mb"]) == (1, 2048)
    assert record["threads"] == 1
    assert record["limits"]["memory_mb"] < 2048


def test_a_numba_that_was_never_checked_still_compiles(tmp_path):
    script = "import numba; numba.__version__ = '9.0.0'; from cliquebench.kernels.random import *"
    script += "; assert sorted(permutation(9, random_state(0))) == list(range(9))"
    settings = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path / "kernels")}
    subprocess.run([sys.executable, "-c", script], env=settings, check=True)


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_damaged_kernel_cache_is_compiled_anew(suffix, tmp_path):
    script = "from cliquebench.kernels.random import *; print(permutation(9, random_state(0)))"
    settings = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path / "kernels")}

    def run():
        done = subprocess.run(
            [sys.executable, "-c", script],
            env=settings,
            capture_output=True,
            text=True,
            timeout=300,
        )
        return done.stdout, done.stderr.strip()

    first = run()
    (file,) = tmp_path.glob(f"kernels/**/*.{suffix}")
    file.write_bytes(file.read_bytes()[: file.stat().st_size // 2])
    assert first[1] == NOTICE
    assert (run(), run()) == (first, (first[0], ""))


@pytest.mark.parametrize("encoding", ["ascii", "latin-1"])
def test_a_narrow_terminal_spoils_no_answer(encoding):
    settings = {**os.environ, "PYTHONIOENCODING": encoding}
    assert "tau" in cli("algorithms", env=settings, encoding=encoding).stdout
    assert "--tau" in cli("cover", "--help", env=settings, encoding=encoding).stdout
    Path("名.txt").write_text("名 b\n", "utf-8")
    assert cli("list", "名.txt", "-k2", env=settings, encoding="utf-8").stdout == "名\tb\n"
    Path("none").touch()
    assert "\\u540d" in cli("verify", "ecc", "名.txt", "none", env=settings, code=1).stdout


@pytest.mark.parametrize("closed", [0, 1, 2])
def test_a_closed_stream(closed, graph):
    words = command("pack", graph, "-k3", "-o", "out")
    subprocess.run(words, preexec_fn=lambda: os.close(closed), check=True, timeout=600)
    assert Path("out").read_text() == "1\t2\t3\n"


def test_work_goes_on_when_nobody_reads_its_messages(graph):
    reading, writing = os.pipe()
    os.close(reading)
    subprocess.run(command("list", graph, "-k3", "-o", "out.csv"), stderr=writing, check=True)
    os.close(writing)
    assert Path("out.csv").read_text() == "1\t2\t3\n"
    assert "is closed" in cli("count", "-", preexec_fn=lambda: os.close(0), code=2).stderr


@pytest.mark.parametrize(
    ("fault", "passed_on", "cause"),
    [
        ("os.kill(os.getpid(), 9)", [], "Error in the step 'graphs': it was killed from outside"),
        ("os.kill(os.getppid(), 9)", [], "Error: Snakemake was killed from outside"),
        ("pass", ["--", "nothing"], "Error from Snakemake: No rule to produce nothing"),
    ],
)
def test_a_failed_campaign_names_its_cause(fault, passed_on, cause):
    Path("mine.py").write_text(f"import os, sys\nif sys.argv[1:2] == ['graphs']: {fault}\n")
    said = cli(*COMPARE, "--plugin", "mine.py", *passed_on, code=1).stderr
    assert said.splitlines()[-2].startswith(cause)
