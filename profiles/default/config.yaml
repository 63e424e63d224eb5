# Snakemake reads this by itself, as it lies beside the Snakefile.
scheduler: greedy
rerun-incomplete: true
rerun-triggers: [mtime, input]
# The workflow takes a lock of its own, which no crash leaves behind.
nolock: true
