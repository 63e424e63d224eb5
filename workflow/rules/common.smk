import sys
from functools import lru_cache
from pathlib import Path

from cliquebench.base.files import read_json
from cliquebench.cli.targets import selecting, targets_of
from cliquebench.harness.slurm import assist_executor
from cliquebench.harness.workflow import (
    begin,
    job_settings,
    needs_of_compiling,
    needs_of_facts,
    step_command,
    threads_to_claim,
)

CAMPAIGN = begin(selecting(sys.argv[1:], config), workflow)
STEP = step_command(CAMPAIGN, workflow.deployment_settings)
PAPERS = CAMPAIGN.papers()
TARGETS = {paper: list(targets_of(CAMPAIGN, paper)) for paper in PAPERS}
RETRIES = 3  # a job that is started again does only the runs that have no record


onstart:
    if CAMPAIGN.on_slurm and workflow.non_local_exec:
        assist_executor(workflow.executor_settings)


wildcard_constraints:
    batch="[A-Za-z0-9-]+",
    problem="[a-z-]+",


@lru_cache(maxsize=1)
def read_batches(path, changed):
    return read_json(path)["batches"]


def batches():
    path = Path(checkpoints.plan.get().output[0])
    return read_batches(path, path.stat().st_mtime_ns)


def finished_batches(wildcards):
    return expand("results/.work/batches/{batch}.done", batch=batches())


def kernels_of_batch(wildcards):
    return f"results/.work/batches/{batches()[wildcards.batch]['problem']}.compiled"


def earlier_rounds(wildcards):
    return expand("results/.work/batches/{batch}.done", batch=batches()[wildcards.batch]["after"])


def need_of_facts(name):
    return lambda wildcards, input: needs_of_facts(CAMPAIGN, Path(input[0]))[name]


def memory_of_batch(wildcards, attempt):
    return batches()[wildcards.batch]["mem_mb"][attempt > 1]


def need_of_batch(name):
    return lambda wildcards: batches()[wildcards.batch][name]


def threads_of_batch(wildcards):
    threads = batches()[wildcards.batch]["threads"]
    return threads_to_claim(CAMPAIGN, threads, workflow.resource_settings.cores)


def output_of(paper, target):
    if not target.caption:
        return target.path
    labels = {"Exhibit": target.title}
    return report(target.path, caption=str(target.caption), category=paper, labels=labels)
