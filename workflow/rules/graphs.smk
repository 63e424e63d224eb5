rule graphs:
    """Downloads, reads, caches and measures. A graph that cannot be had is a result."""
    input:
        "results/.work/campaign.json",
    output:
        "results/.work/inventory.json",
    log:
        "results/logs/graphs.log",
    localrule: True
    conda:
        "../../environment.yml"
    params:
        step=STEP,
    shell:
        "{params.step} graphs {output:q} 2>{log:q}"
