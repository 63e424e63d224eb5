import os
import pty
import signal
import subprocess
import sys
from itertools import combinations
from pathlib import Path

import psutil
import pytest
from support import cli, cli_json, command, interruptible, messages, write_edges

RECORD_KEYS = {
    "format", "problem", "algorithm", "params", "graph", "n", "m", "seed", "threads", "status",
    "value", "bound", "seconds", "peak_memory_mb", "baseline_memory_mb", "verified", "metrics",
    "limits", "machine", "versions",
}  # fmt: skip
ENDLESS = ("gnp:n=300:p=0.9", "-k", 20, "--algo", "bitcol")


@pytest.fixture(autouse=True)
def files(isolated):
    names = ["Ann Lee", "Bob", "Zoë", "=1+1"]
    rows = [f"{u},{v}" for u, v in [*combinations(names, 2), ("Bob", "Tail")]]
    Path("g.csv").write_text("\n".join(["source,target", *rows]))
    Path("empty.txt").touch()
    Path("broken.txt").write_text("1 2\n3\n")


def test_help_imports_no_numba():
    script = "import sys, cliquebench.cli.app; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
    assert "reproduce" in cli("--help").stdout


def test_count_and_info():
    record = cli_json("count", "g.csv", "-k", 3)
    assert record.keys() >= RECORD_KEYS
    assert (record["value"], record["verified"], record["status"]) == (4, True, "ok")
    assert cli("count", "g.csv").stdout == "2\t7\n3\t4\n4\t1\n"
    facts = cli_json("info", "g.csv")
    assert [facts[name] for name in ("n", "m", "max_degree", "degeneracy")] == [5, 7, 4, 3]


def test_standard_input():
    assert cli("count", "-", "-k", 3, input="1 2\n2 3\n1 3\n").stdout == "1\n"


def test_count_per_vertex():
    assert "Bob\t3\n" in cli("count", "g.csv", "-k", 3, "--per-vertex").stdout
    assert "Tail\t1\t0\t0\n" in cli("count", "g.csv", "--per-vertex").stdout


def test_count_shows_progress_and_stops_on_ctrl_c():
    with interruptible("count", *ENDLESS[:3], stderr=subprocess.PIPE) as process:
        assert any(b"searching" in line for line in process.stderr)  # after any slow stage
        children = psutil.Process(process.pid).children()
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), b"Traceback" in process.stderr.read()) == (130, False)
    assert children
    assert not any(child.is_running() for child in children)


def test_list_uses_the_users_labels():
    lines = cli("list", "g.csv", "-k", 4).stdout.splitlines()
    assert [sorted(line.split("\t")) for line in lines] == [["=1+1", "Ann Lee", "Bob", "Zoë"]]
    assert cli_json("list", "g.csv", "-k", 3, "-o", "out.tsv")["value"] == 4
    assert len(Path("out.tsv").read_text().splitlines()) == 4


def test_list_ends_quietly_when_its_reader_does():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command("list", *ENDLESS), **pipes) as process:
        assert process.stdout.readline().count(b"\t") == 19
        process.stdout.close()
        assert (process.wait(120), b"rror" in process.stderr.read()) == (0, False)


def test_a_cover_is_written_and_verified():
    record = cli_json("cover", "g.csv", "-k", 3, "--tau", 2, "-o", "cover.txt")
    lines = Path("cover.txt").read_text().splitlines()
    assert record["value"] == len(lines) == 3
    assert cli("verify", "cover", "g.csv", "cover.txt", "-k", 3, "--tau", 2).stdout == "valid\n"
    Path("cover.txt").write_text("\r\n".join(lines[1:]), encoding="utf-8-sig")
    done = cli("verify", "cover", "g.csv", "cover.txt", "-k", 3, "--tau", 2, code=1)
    assert "invalid: the clique {" in done.stdout


@pytest.mark.parametrize("name", ["count", "list", "cover", "pack"])
def test_no_cliques_is_an_answer(name):
    assert cli_json(name, "empty.txt", "-k", 3)["value"] == 0
    assert cli_json(name, "g.csv", "-k", 500)["value"] == 0


def test_an_edge_cover_is_described_and_verified():
    assert "weight 6; 1 trivial" in cli("ecc", "g.csv", "-o", "ecc.tsv").stdout
    assert cli("verify", "ecc", "g.csv", "ecc.tsv").stdout == "valid\n"
    assert cli_json("ecc", "empty.txt")["value"] == 0


def test_a_run_over_its_limit_keeps_the_old_output():
    Path("out.txt").write_text("mine")
    record = cli_json("count", *ENDLESS, "--time-limit", "0.2s", "-o", "out.txt", code=1)
    assert (record["status"], Path("out.txt").read_text()) == ("timeout", "mine")
    write_edges("k60.txt", combinations(range(60), 2))
    done = cli("cover", "k60.txt", "-k", 9, "--algo", "naive", "--memory-limit", "700M", code=1)
    assert "OOM" in done.stderr


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ("count nothing.txt -k 3", "nothing.txt: no such file"),
        ("count broken.txt -k 3", "broken.txt, line 2"),
        ("count ego-facebook -k 3", "Did you mean 'ego-Facebook'"),
        ("count football -k 3", "downloads are off"),
        ("list g.csv -k 3 --algo pivot", "only counts"),
        ("count g.csv -k 1", "k must be at least 2"),
        ("cover g.csv -k 3 --tau 4", "tau must be between 1 and k"),
        ("cover g.csv -k 3 --tau 0", "tau must be between 1 and k"),
        ("cover g.csv -k 3 --tau 2 --algo kcc", "use ktcc"),
        ("cover g.csv -k 3 --algo kcx", "unknown cover algorithm"),
        ("cover g.csv -k 3 --algo kcc:vc=x", "must be one of rd, lr, ll, sll"),
        ("cover g.csv -k 3 --time-limit soon", "not a time limit"),
        ("cover g.csv -k 3 -o no/where.txt", "folder does not exist"),
        ("verify cover g.csv broken.txt -k 3", "broken.txt, line 1: the graph has no vertex '1'"),
        ("verify cover g.csv none.txt -k 3", "none.txt: no such file"),
        ("reproduce kcc/fig99", "unknown kcc exhibit"),
        ("reproduce --scale huge", "unknown scale"),
        ("reproduce --mirror nowhere", "not a folder"),
        ("report", "holds no records"),
    ],
)
def test_bad_input_gets_one_message(args, message):
    said = messages(cli(*args.split(), code=2).stderr)
    lines = [line for line in said if not line.startswith("g.csv: read as")]
    assert len(lines) == 1
    assert message in lines[0]


def test_listings_of_what_there_is():
    assert "vc=rd|lr|ll|sll" in cli("algorithms").stdout
    assert "com-Friendster" in cli("datasets").stdout
    assert "downloads are off" in cli("datasets", "get", "football", code=1).stderr


def test_no_verify_is_noted_in_the_record_and_the_summary():
    record = cli_json("count", "g.csv", "-k", 3, "--no-verify")
    assert (record["value"], record["verified"]) == (4, None)
    assert record["message"] == "--no-verify was given"
    assert "not verified: --no-verify" in cli("pack", "g.csv", "-k", 3, "--no-verify").stdout


def test_a_terminal_shows_the_answer_before_it_is_verified():
    screen, terminal = pty.openpty()
    done = subprocess.run(command("count", "g.csv", "-k3"), stdout=subprocess.PIPE, stderr=terminal)
    shown = os.read(screen, 1 << 16).decode()
    assert done.stdout == b"4\n"
    assert shown.index("Found 4 ") < shown.index("being verified") < shown.index("), verified")
    assert "being verified" not in cli("count", "g.csv", "-k3").stderr
