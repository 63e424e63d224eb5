"""What can befall a campaign. None of it may cost a finished record."""

import contextlib
import errno
import json
import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from support import ROOT, cli, interruptible, processes_in, records, runs_done, values, wait_for

from cliquebench.base.files import atomic_writer, remove_drafts

CONFIG = """
select: [kcc/fig8]
timing: {repeat_for_seconds: 0.1, most_repeats: 10000}
scales: {quick: {batch_runs: 24}}
"""
CAMPAIGN = ("reproduce", "--config", "campaign.yaml")
RUNS = 48


@pytest.fixture(autouse=True)
def config(isolated):
    Path("campaign.yaml").write_text(CONFIG)


def start(*more):
    return interruptible(
        *CAMPAIGN, *more, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    )


def finish_and_check(kept, *more, folder="."):
    done = cli(*CAMPAIGN, *more)
    assert records(folder).items() >= kept.items()
    assert [status for status, _, _ in values(folder).values()] == ["ok"] * RUNS
    return done


def finished():
    return {name: text for name, text in records().items() if json.loads(text)["status"] == "ok"}


def at_depth(campaign, depth):
    """Below the command stand Snakemake, its workers, their keepers, and the runs."""
    level = [psutil.Process(campaign.pid)]
    for _ in range(depth):
        level = [child for each in level for child in each.children()]
    return level


def kill_one(campaign, depth, chance):
    """False if the campaign ends before there is a victim."""
    while campaign.poll() is None:
        with contextlib.suppress(psutil.Error):
            if at_depth(campaign, depth):
                time.sleep(chance.uniform(0, (4, 4, 1, 0.1, 0.1)[depth]))
                if (victims := at_depth(campaign, depth)) and campaign.poll() is None:
                    chance.choice(victims).kill()
                    return True
        time.sleep(0.01)
    return False


@pytest.mark.slow
def test_random_kills_of_each_kind_of_process_change_no_value():
    chance = random.Random(int(os.environ.get("CLIQUEBENCH_TEST_SEED", 1)))
    depths = [0, 1, 2, 2, 3, 4, 4, 4]  # tests/soak.py kills far more often
    chance.shuffle(depths)
    kept, campaign = {}, start()
    for depth in depths:
        while not kill_one(campaign, depth, chance):
            campaign.communicate()
            if len(finished()) == RUNS:  # it ended too soon, so give it work again
                for name in chance.sample(sorted(finished()), RUNS // 2):
                    Path("results/runs", name).unlink()
                    kept.pop(name, None)
            campaign = start()
        if depth <= 1:
            assert "Traceback" not in campaign.communicate()[1]
            wait_for(lambda: not processes_in(), 30)
            campaign = start()
        assert records().items() >= kept.items()
        kept = finished()
    campaign.communicate()
    finish_and_check(kept)
    assert not processes_in()
    finish_and_check({}, "--dir", "calm", folder="calm")
    assert values() == values("calm")


@pytest.mark.slow
def test_ctrl_c_and_then_a_cut_record_cache_and_plan():
    campaign = start()
    wait_for(lambda: len(records()) >= 5)
    campaign.send_signal(signal.SIGINT)
    assert "Finished runs are kept" in campaign.communicate()[1]
    assert campaign.returncode == 130
    wait_for(lambda: not processes_in(), 30)

    kept = records()
    record, cache = Path("results/runs", min(kept)), next(Path("datasets/cache").glob("*.graph"))
    for path in (record, cache, Path("results/plans/kcc.fig8.json")):
        os.truncate(path, path.stat().st_size // 2)
    del kept[record.name]
    said = finish_and_check(kept).stderr
    assert f"{record.name} is damaged, and was set aside" in said
    assert f"{cache.name}: the cache is cut off or damaged, so it is made anew" in said
    assert record.with_suffix(".damaged").exists()

    Path("results/plans/kcc.fig8.json").write_text("{")
    assert runs_done(finish_and_check(records()).stdout) == 0
    cli("report")


def test_of_two_campaigns_in_one_folder_one_is_turned_away():
    both = [start(), start()]
    said = [campaign.communicate()[1] for campaign in both]
    assert sorted(campaign.returncode for campaign in both) == [0, 2]
    assert sum("another campaign is running" in text for text in said) == 1
    assert len(finished()) == RUNS


def on_a_small_disk():
    subprocess.run(["mount", "-t", "tmpfs", "-o", "size=24m", "small", "small"], check=True)
    campaign = start("--dir", "small")
    wait_for(lambda: len(records("small")) >= 5 or campaign.poll() is not None)
    with Path("small/filler").open("wb", buffering=0) as filler:
        while campaign.poll() is None:
            with contextlib.suppress(OSError):
                filler.write(bytes(1 << 20))
                continue
            time.sleep(0.01)
    said, kept = campaign.communicate()[1], records("small")
    assert (campaign.returncode, "is full" in said, "Traceback" in said) == (1, True, False), said
    assert 5 <= len(kept) < RUNS
    assert "no space left" in cli(*CAMPAIGN, "--dir", "small", code=1).stderr
    Path("small/filler").unlink()
    finish_and_check(kept, "--dir", "small", folder="small")


@pytest.mark.slow
def test_a_full_disk():
    Path("small").mkdir()
    apart = ["unshare", "--map-root-user", "--mount"]
    if subprocess.run(" ".join([*apart, "mount -t tmpfs small small"]), shell=True).returncode:
        pytest.skip("this system lets no test mount a small disk of its own")
    scenario = [sys.executable, "-c", "import test_faults; test_faults.on_a_small_disk()"]
    path = os.pathsep.join(
        [str(ROOT / "tests"), str(ROOT / "tests/harness"), os.environ.get("PYTHONPATH", "")]
    )
    subprocess.run([*apart, *scenario], check=True, env={**os.environ, "PYTHONPATH": path})


def test_a_failed_write_keeps_the_old_content_and_names_its_file():
    Path("a").write_text("old")
    with pytest.raises(OSError, match="'a'"), atomic_writer(Path("a")) as file:
        file.write(b"new")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert (Path("a").read_text(), list(Path().glob(".*"))) == ("old", [])


def test_only_the_drafts_of_dead_writers_are_removed():
    Path(".b.0123.draft").write_text("half")
    with atomic_writer(Path("a")) as file:
        file.write(b"whole")
        file.flush()
        remove_drafts(Path())
    assert (Path("a").read_text(), list(Path().glob(".*"))) == ("whole", [])
