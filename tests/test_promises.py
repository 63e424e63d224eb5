"""What was written for version 0.1.0, or by it, still works. Its files are in `released/`."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

from support import ROOT, cli, cli_json, read_csv, records

import cliquebench

RELEASED = ROOT / "tests/released"


def test_a_program_that_uses_its_whole_surface():
    offered = subprocess.check_output([sys.executable, RELEASED / "program.py"], encoding="utf-8")
    promised = (RELEASED / "surface.txt").read_text("utf-8")
    assert not set(promised.splitlines()) - set(offered.splitlines())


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
