# The defaults of a campaign. A file given to --config is laid over these, key by key, and may also
# change `datasets` (datasets.yaml) and `papers` (papers/*.yaml). See docs/config.md.
format: 1

scale: quick
select: [] # papers and exhibits, such as [kcc, disjoint/table2]; none means all
study: null # its folder in results/studies/; named after the graphs and algorithms if not given
tag: null # as --tag
graphs: [] # your own, in place of the papers'
graph_format: null # as --format, --columns, --min-weight and --weight, for those
columns: null
min_weight: null
weight: null
also: [] # algorithms that join every grid of their problem
plot: [] # metrics that a comparison draws
names: {} # display names, as VARIANT: NAME or GRAPH: NAME
figures:
  style: null # a file of matplotlib's settings, or the name of one of its styles
  column_inches: 3.3
  page_inches: 7
own_papers: [] # folders that `cliquebench new` has started; see docs/own-paper.md
plugins: [] # Python files that register algorithms
programs: {} # outside programs; see docs/algorithms.md
authors: {} # the papers' public programs, as NAME: PATH; see docs/authors.md
mirror: null # a folder that is searched before the network
offline: false
cores: null # all
time_limit: null # for one run; the scale's if not given
memory_limit: null

# A record measured on other source of its algorithm is redone if it took less than this.
redo_stale_under: 60s
redo_stale: false # redo the longer ones too

# Within a round, a short run is repeated until it has taken this long, and the median is kept.
timing:
  repeat_for_seconds: 0.02
  most_repeats: 5

download:
  attempts: 4
  connect_seconds: 5
  read_seconds: 30
  back_off_seconds: 1

# Each cap is at most the partition's own. See docs/clusters.md.
slurm:
  enabled: false
  partition: null # the default one
  account: null
  qos: null
  constraint: null # name one kind of processor, so that times can be compared
  extra: [] # further options of sbatch, such as [--exclusive]
  max_threads: null
  max_memory: null
  max_time: null

scales:
  quick:
    max_edges: 1500000
    time_limit: 5s
    memory_limit: 2G
    batch_runs: 200
    rounds: 5 # for each run of a timed grid,
    rounds_for: 0.5s # until the later ones have taken this long
    stand_ins: 2 # at most so many in a grid
    generated_stand_ins:
      - planted:n=3000:m=40000:size=16:seed=1
      - planted:n=20000:m=200000:size=22:seed=2
  laptop:
    max_edges: 20000000
    time_limit: 2m
    memory_limit: 8G
    batch_runs: 10 # few, or one batch of long runs leaves the other cores idle
    rounds: 7
    rounds_for: 4s
    stand_ins: 4
    generated_stand_ins: &larger
      - planted:n=20000:m=200000:size=22:seed=2
      - planted:n=200000:m=3000000:size=30:seed=3
  full: # the limits are the papers' own
    max_edges: null
    batch_runs: 1
    rounds: 7
    rounds_for: 2m
    stand_ins: 4
    generated_stand_ins: *larger

# The papers are in papers/*.yaml. A comparison is none, but a config changes it under the same key.
papers:
  compare:
    title: Your comparison
    position: 0
    on_request: true
    problem: cover
    time_limit: 24h
    memory_limit: 512G
    graphs: []
    stand_ins: []
    grids:
      given: {} # the command fills it in
    exhibits:
      summary: [given]
      wins: [given] # only with several seeds
      table: [given]
      time: [given]
      size: [given]
      quality: [given]
      profile: [given]
      versus: [given]
      metrics: [given] # only if `plot` names some
