rule table:
    """Gathers all records into one tidy table."""
    input:
        rules.plan.output,
        finished_batches,
    output:
        "results/runs.csv",
    log:
        "results/logs/table.log",
    localrule: True
    conda:
        "../../environment.yml"
    params:
        step=STEP,
    shell:
        "{params.step} table 2>{log:q}"


rule exhibits:
    """Draws one paper's tables and figures."""
    input:
        rules.table.output,
    output:
        touch("results/{paper}/.drawn"),
    log:
        "results/logs/exhibits/{paper}.log",
    localrule: True
    conda:
        "../../environment.yml"
    params:
        step=STEP,
    shell:
        "{params.step} exhibits {wildcards.paper:q} 2>{log:q}"


rule report:
    """Judges the published numbers and claims, and writes the page."""
    input:
        expand("results/{paper}/.drawn", paper=PAPERS),
    output:
        "results/index.html",
        "results/scorecard.csv",
    log:
        "results/logs/report.log",
    localrule: True
    conda:
        "../../environment.yml"
    params:
        step=STEP,
    shell:
        "{params.step} report 2>{log:q}"
