# snakemake --profile workflow/profiles/slurm --config scale=full
# The partition, account and caps are keys of the campaign's config. See docs/clusters.md.
executor: slurm
jobs: 100
local-cores: 2
keep-going: true
latency-wait: 60
slurm-requeue: true
slurm-init-seconds-before-status-checks: 10
slurm-logdir: results/logs/slurm
slurm-jobname-prefix: cliquebench # by which a later campaign finds the jobs that are left
# The executor's other way puts the command in double quotes, where a shell reads `$` in a path.
slurm-pass-command-as-script: true
# The Snakefile is read before the executor is chosen, so this tells it to plan for a cluster.
resources:
  slurm: 1
