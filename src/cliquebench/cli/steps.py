"""The steps that the workflow's rules call, as `python -m cliquebench.cli.steps STEP ...`."""

import gc
import os
import sys
from pathlib import Path

from cliquebench.base.files import read_json, write_json
from cliquebench.cli.console import friendly_errors
from cliquebench.harness import events
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.process import STARTED_BY, die_with_parent


def graphs(campaign: Campaign, inventory: str) -> None:
    from cliquebench.harness.planning.inventory import get_graphs

    write_json(Path(inventory), get_graphs(campaign))


def facts(campaign: Campaign, at_hand: str, inventory: str) -> None:
    from cliquebench.harness.planning.inventory import with_facts

    write_json(Path(inventory), with_facts(campaign, read_json(Path(at_hand))))


def plan(campaign: Campaign, inventory: str, output: str) -> None:
    from cliquebench.harness.planning.plan import write_plan

    planned = write_plan(campaign, read_json(Path(inventory)))
    events.emit(campaign.folder, "plan", runs=planned["pending"], likely=planned["likely"])
    write_json(Path(output), planned)


def kernels(campaign: Campaign, planned: str, problem: str) -> None:
    from cliquebench.harness.running.worker import load_kernels
    from cliquebench.harness.tasks import Task

    events.emit(campaign.folder, "stage", name="Compiling", detail="only the first time is slow")
    runs = (Task.of_json(task).run for task in read_json(Path(planned))["tasks"])
    load_kernels(run for run in runs if run.problem == problem)


def run(campaign: Campaign, batch: str, attempt: str) -> None:
    from cliquebench.harness.running.worker import run_batch

    run_batch(campaign, campaign.folder.work / "batches" / f"{batch}.json", attempt == "1")


def table(campaign: Campaign) -> None:
    from cliquebench.harness.workflow import keep_tagged
    from cliquebench.report.tidy import write_table

    events.emit(campaign.folder, "stage", name="Drawing")
    keep_tagged(campaign)
    write_table(campaign.folder.runs, campaign.folder.results / "runs.csv")


def exhibits(campaign: Campaign, paper: str) -> None:
    from cliquebench.papers import find_paper
    from cliquebench.report.build import draw_campaign

    names = [name for key, name in campaign.exhibits() if key == paper]
    draw_campaign(campaign.folder, find_paper(paper), names)


def report(campaign: Campaign) -> None:
    from cliquebench.papers import all_papers
    from cliquebench.report.build import finish_campaign

    finish_campaign(campaign.folder, campaign.study, all_papers())


if __name__ == "__main__":
    die_with_parent(int(os.environ.pop(STARTED_BY, os.getppid())))
    os.environ.pop("PYTHONSAFEPATH", None)  # a user's program may import what lies beside it
    events.pass_on_warnings()
    gc.set_threshold(100_000)
    with friendly_errors():
        globals()[sys.argv[1]](Campaign.current(), *sys.argv[2:])
    gc.freeze()
