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
        "../envs/steps.yaml"
    params:
        step=STEP,
    shell:
        "{params.step} table 2>{log:q}"


for paper in PAPERS:

    rule:
        """Draws one paper's tables and figures."""
        name:
            f"exhibits_{paper.replace('-', '_')}"
        input:
            rules.table.output,
        output:
            [output_of(paper, target) for target in TARGETS[paper]],
        log:
            f"results/logs/exhibits/{paper}.log",
        localrule: True
        conda:
            "../envs/steps.yaml"
        params:
            step=STEP,
            paper=paper,
        shell:
            "{params.step} exhibits {params.paper:q} 2>{log:q}"


rule report:
    """Judges the published numbers and claims, and writes the page."""
    input:
        [target.path for paper in PAPERS for target in TARGETS[paper]],
    output:
        "results/index.html",
        "results/scorecard.csv",
    log:
        "results/logs/report.log",
    localrule: True
    conda:
        "../envs/steps.yaml"
    params:
        step=STEP,
    shell:
        "{params.step} report 2>{log:q}"
