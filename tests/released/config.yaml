format: 1
scale: quick
select: [kcc/fig7]
graphs: [wheel]
graph_format: null
columns: null
also: [every-vertex]
plugins: []
programs:
  every-vertex:
    problem: cover
    command: [seq, "0", "8"]
    input: edges
    solution: stdout
    environment: {LC_ALL: C}
mirror: null
offline: true
cores: 1
time_limit: 1m
memory_limit: 2G
redo_stale_under: 0.000001s
redo_stale: false
timing: {repeat_for_seconds: 0.01, most_repeats: 2}
download: {attempts: 2, connect_seconds: 5, read_seconds: 30, back_off_seconds: 1}
slurm: {enabled: false, partition: main, max_memory: 4G, extra: [--exclusive]}
scales:
  quick: {max_edges: 1000, batch_runs: 10, stand_ins: 1}
datasets:
  wheel: {origin: made up, edges: 16, addresses: []}
papers:
  kcc:
    grids:
      by_k: {k: 3..4, algorithms: [kcc, kccb]}
