checkpoint plan:
    """Expands the grids, and packs the runs that have no good record into batches."""
    input:
        rules.facts.output,
    output:
        "results/.work/plan.json",
    log:
        "results/logs/plan.log",
    localrule: True
    conda:
        "../envs/steps.yaml"
    params:
        step=STEP,
    shell:
        "{params.step} plan 2>{log:q}"


rule kernels:
    """Compiles a problem's kernels once, so that its batches only load them."""
    input:
        rules.plan.output,
    output:
        touch("results/.work/batches/{problem}.compiled"),
    log:
        "results/logs/kernels/{problem}.log",
    priority: 1
    retries: RETRIES
    conda:
        "../envs/steps.yaml"
    resources:
        **job_settings(CAMPAIGN),
        **needs_of_compiling(CAMPAIGN),
    params:
        step=STEP,
    shell:
        "{params.step} kernels {wildcards.problem:q} 2>{log:q}"


rule run:
    """The records are not outputs, or Snakemake would delete them when a job fails."""
    input:
        kernels_of_batch,
        earlier_rounds,
    output:
        touch("results/.work/batches/{batch}.done"),
    log:
        "results/logs/runs/{batch}.log",
    retries: RETRIES
    conda:
        "../envs/steps.yaml"
    threads: threads_of_batch
    resources:
        **job_settings(CAMPAIGN),
        mem_mb=memory_of_batch,
        runtime=need_of_batch("runtime"),
        attempt_number=lambda wildcards, attempt: attempt,
    params:
        step=STEP,
    shell:
        "{params.step} run {wildcards.batch:q} {resources.attempt_number} 2>{log:q}"
