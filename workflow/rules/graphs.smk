rule graphs:
    """Downloads, reads and caches. A graph that cannot be had is a result."""
    input:
        "results/.work/campaign.json",
    output:
        "results/.work/graphs.json",
    log:
        "results/logs/graphs.log",
    localrule: True
    conda:
        "../envs/steps.yaml"
    params:
        step=STEP,
    shell:
        "{params.step} graphs 2>{log:q}"


rule facts:
    """Measures the graphs: degeneracy, and what else their papers need."""
    input:
        rules.graphs.output,
    output:
        "results/.work/inventory.json",
    log:
        "results/logs/facts.log",
    retries: RETRIES
    conda:
        "../envs/steps.yaml"
    resources:
        **job_settings(CAMPAIGN),
        mem_mb=need_of_facts("mem_mb"),
        runtime=need_of_facts("runtime"),
    params:
        step=STEP,
    shell:
        "{params.step} facts 2>{log:q}"
