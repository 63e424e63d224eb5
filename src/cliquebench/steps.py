"""The steps of a campaign, in their order.

Snakemake has a rule for each step, and starts every job as a process. The Python interface calls
the steps in turn. They pass files to each other in `results/.work/`. Each step imports only what it
needs, so that it starts quickly.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from cliquebench.base.files import read_json, write_json
from cliquebench.harness import events
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.locks import lock, steady_studies
from cliquebench.harness.planning.shapes import Schedule


def graphs(campaign: Campaign) -> None:
    from cliquebench.harness.planning.inventory import get_graphs

    write_json(campaign.folder.work / "graphs.json", get_graphs(campaign))


def facts(campaign: Campaign) -> None:
    from cliquebench.harness.planning.inventory import with_facts

    work = campaign.folder.work
    write_json(work / "inventory.json", with_facts(campaign, read_json(work / "graphs.json")))


def plan(campaign: Campaign) -> None:
    from cliquebench.harness.planning.plan import write_plan
    from cliquebench.harness.studies.replacing import set_aside_if_edited

    inventory = read_json(campaign.folder.work / "inventory.json")
    with steady_studies(campaign.folder):
        earlier = set_aside_if_edited(campaign.folder, campaign.study, inventory["graphs"])
    if earlier:
        from cliquebench.papers import all_exhibitions
        from cliquebench.report.build import try_to_draw

        try_to_draw(earlier, all_exhibitions(), campaign.in_force)  # under its new name
    schedule = write_plan(campaign, inventory)
    events.emit(campaign.folder, "plan", runs=schedule["pending"], likely=schedule["likely"])
    write_json(campaign.folder.work / "plan.json", schedule)


def kernels(campaign: Campaign, problem: str) -> None:
    from cliquebench.harness.running.worker import load_kernels
    from cliquebench.harness.tasks import Task

    events.emit(campaign.folder, "stage", name="Compiling", detail="only the first time is slow")
    runs = (Task.of_json(task).run for task in _schedule(campaign)["tasks"])
    load_kernels(run for run in runs if run.problem == problem)


def run(campaign: Campaign, batch: str, attempt: str = "only") -> None:
    from cliquebench.harness.running.worker import run_batch

    run_batch(campaign, campaign.folder.work / "batches" / f"{batch}.json", attempt == "1")


def table(campaign: Campaign) -> None:
    from cliquebench.harness.workflow import keep_tagged
    from cliquebench.report.tidy import write_table

    events.emit(campaign.folder, "stage", name="Drawing")
    keep_tagged(campaign)
    write_table(campaign.folder)


def exhibits(campaign: Campaign, key: str) -> None:
    from cliquebench.papers import find_exhibition
    from cliquebench.report.build import draw_campaign

    names = [name for owner, name in campaign.exhibits() if owner == key]
    draw_campaign(campaign.folder, find_exhibition(key), names)


def report(campaign: Campaign) -> None:
    from cliquebench.papers import all_exhibitions
    from cliquebench.report.build import finish_campaign

    with steady_studies(campaign.folder):
        finish_campaign(campaign, all_exhibitions())


def _schedule(campaign: Campaign) -> Schedule:
    return read_json(campaign.folder.work / "plan.json")


class Step(NamedTuple):
    do: Callable[..., None]
    jobs: Callable[[Campaign], Iterable[Sequence[str]]] = lambda _: [()]  # the arguments of each


STEPS = {
    "graphs": Step(graphs),
    "facts": Step(facts),
    "plan": Step(plan),
    "kernels": Step(kernels, lambda c: {(j["problem"],) for j in _schedule(c)["batches"].values()}),
    "run": Step(run, lambda campaign: zip(_schedule(campaign)["batches"])),
    "table": Step(table),
    "exhibits": Step(exhibits, lambda campaign: zip(campaign.papers())),
    "report": Step(report),
}


def run_steps(campaign: Campaign) -> None:
    """Carries out the whole campaign in this process."""
    from cliquebench.harness.workflow import prepare_folder

    with lock(campaign.folder):
        prepare_folder(campaign)
        for step in STEPS.values():
            for arguments in step.jobs(campaign):
                step.do(campaign, *arguments)
