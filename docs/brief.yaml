# The limits of the run that reproduction.md reports.
scales:
  laptop: {time_limit: 12s, rounds: 5, rounds_for: 1s, stand_ins: 1, max_edges: 9000000, batch_runs: 200}
papers:
  kcc:
    grids:
      naive: {laptop: {time_limit: 3s}}
  disjoint:
    grids:
      optimum: {algorithms: ["exact:seconds=3"], graphs: [football, petster-friendships-hamster]}
      small: {algorithms: [lp, "exact:seconds=5"]}
      stored: {laptop: {time_limit: 6s}}
      synthetic: {authors: false, timed: false}
      ties: {seeds: 5}
      index_ties: {seeds: 5}
      draws: {seeds: 5}
  ebbkc:
    grids:
      small_omega: {points: 5}
      plexes: {authors: false}
      more_rule2: {k: [4, 6, omega-3]}
  ccs:
    grids:
      ensembles: {laptop: {instances: 1, time_limit: 3s}}
      gramm: {laptop: {time_limit: 3s}}
      easier: {laptop: {instances: 3, time_limit: 3s}}
