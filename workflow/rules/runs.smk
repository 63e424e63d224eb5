checkpoint plan:
    """Expands the grids, and packs the runs that have no good record into batches."""
    input:
        rules.graphs.output,
    output:
        "results/.work/plan.json",
    log:
        "results/logs/plan.log",
    localrule: True
    conda:
        "../../environment.yml"
    params:
        step=STEP,
    shell:
        "{params.step} plan {input:q} {output:q} 2>{log:q}"


rule kernels:
    """Compiles a problem's kernels once, so that its batches only load them."""
    input:
        rules.plan.output,
    output:
        touch("results/.work/batches/{problem}.compiled"),
    log:
        "results/logs/kernels/{problem}.log",
    priority: 1
    localrule: True
    conda:
        "../../environment.yml"
    params:
        step=STEP,
    shell:
        "{params.step} kernels {input:q} {wildcards.problem:q} 2>{log:q}"


rule run:
    """The records are not outputs, or Snakemake would delete them when a job fails."""
    input:
        kernels_of_batch,
    output:
        touch("results/.work/batches/{batch}.done"),
    log:
        "results/logs/runs/{batch}.log",
    conda:
        "../../environment.yml"
    threads: need_of_batch("threads")
    resources:
        mem_mb=need_of_batch("mem_mb"),
    params:
        step=STEP,
    shell:
        "{params.step} run {wildcards.batch:q} 2>{log:q}"
