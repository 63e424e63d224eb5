"""What was written for the versions 0.1.0 and 0.2.0, or by them, still works."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

from support import ROOT, cli, cli_json, parsed_records, read_csv, records

import cliquebench

RELEASED = ROOT / "tests/released"
SECOND = RELEASED / "0.2.0"


def test_a_program_that_uses_the_whole_surface_of_both_releases():
    """The program of 0.2.0 ends by running that of 0.1.0."""
    offered = subprocess.check_output([sys.executable, SECOND / "program.py"], encoding="utf-8")
    for release in RELEASED, SECOND:
        promised = (release / "surface.txt").read_text("utf-8")
        assert not set(promised.splitlines()) - set(offered.splitlines())


def test_an_answer_and_a_certificate_of_the_second_release_are_verified():
    files = SECOND / "g.csv", SECOND / "cover.json", "--certificate", SECOND / "proof.json"
    assert cli("verify", "cover", *files, "-k3").stdout == "valid: size 1, optimal\n"


def test_a_study_and_an_export_of_the_second_release_open_whole():
    shutil.copytree(SECOND / "results", "kept/results")
    stored = {file: file.read_bytes() for file in Path("kept").rglob("*.json")}
    cli("report", "--dir", "kept")
    cli("merge", SECOND / "export.zip", "--dir", "merged")
    assert {file: file.read_bytes() for file in stored} == stored
    wanted = {(r["variant"], str(r["value"])) for r in parsed_records("kept")}
    for folder in "kept", "merged":
        (summary,) = Path(folder).glob("results/studies/first*/compare/summary.csv")
        assert {(row["Algorithm"], row["Value"]) for row in read_csv(summary)} == wanted


def test_its_config_runs_on_its_graph_cache_beside_its_records():
    shutil.copytree(RELEASED, ".", dirs_exist_ok=True)
    (cache,) = Path("datasets/cache").iterdir()
    stored, kept = cache.read_bytes(), records()
    assert cli("list", "wheel", "-k3", "--config", "config.yaml").stdout.count("Zoë") == 8
    assert cli_json("info", "wheel", "--config", "config.yaml")["m"] == 16
    cli("reproduce", "--config", "config.yaml")
    sizes = {(row["series"], row["x"]): row["y"] for row in read_csv("results/kcc/fig7.csv")}
    assert (float(sizes["KCCB", "3"]), float(sizes["every-vertex", "4"])) == (1, 9)
    assert cache.read_bytes() == stored
    assert records().items() > kept.items()


def test_each_field_of_its_records_is_read():
    runs = cliquebench.read_results(RELEASED).set_index("key")
    paths = sorted(RELEASED.glob("results/runs/*.json"))
    assert len(runs) == len(paths) == 10
    for path in paths:
        record = json.loads(path.read_text())
        for field, value in {**record, **record["params"]}.items():
            if isinstance(value, str | int | float) and field != "format":
                assert runs.loc[path.stem, field] == value, field
