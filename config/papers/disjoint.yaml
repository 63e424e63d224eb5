title: Finding Near-Optimal Maximum Set of Disjoint k-Cliques in Real-World Social Networks
position: 2
problem: pack
time_limit: 24h
memory_limit: 504G
graphs:
  - football
  - petster-friendships-hamster
  - ego-Facebook
  - fb-pages-media
  - facebook-wosn-links
  - petster-dog-household
  - as-skitter
  - flickr-links
  - livejournal-links
  - com-Orkut
stand_ins: [soc-Epinions1, wiki-Vote, email-Enron, ca-CondMat]
labels:
  watts-strogatz:n=1000000:degree=8: Degree 8
  watts-strogatz:n=1000000:degree=16: Degree 16
  watts-strogatz:n=1000000:degree=32: Degree 32
  watts-strogatz:n=1000000:degree=64: Degree 64
  watts-strogatz:n=5000:degree=8: "Degree 8, n = 5K"
  watts-strogatz:n=5000:degree=16: "Degree 16, n = 5K"
  watts-strogatz:n=5000:degree=32: "Degree 32, n = 5K"

grids:
  counts:
    problem: count
    algorithms: [pivot]
    k: 3..6
    threads: 64
  by_k:
    algorithms: [hg, lp]
    k: 3..6
    threads: 64
    timed: true
    quick: {per_graph: &tiny {football: {timed: false}, petster-friendships-hamster: {timed: false}}}
  initialised: # the other reading of HG's clock
    algorithms: ["hg:clock=edges"]
    k: 3..6
    timed: true
    quick: {per_graph: *tiny}
  unpruned:
    algorithms: [l]
    k: 3..6
    threads: 64
    timed: true
    quick: {per_graph: {<<: *tiny, ego-Facebook: {k: 3..5}, facebook-wosn-links: {k: 3..5}}}
  stored:
    algorithms: [gc]
    k: 3..6
    threads: 64
    timed: true
    quick: {per_graph: {<<: *tiny, ego-Facebook: {k: 3..4}, facebook-wosn-links: {k: [3]}}}
  by_chance: # GC with the paper's ties
    algorithms: ["gc:ties=random"]
    k: 3..6
    threads: 64
    quick: {per_graph: {ego-Facebook: {k: [3]}, facebook-wosn-links: {k: [3]}}}
    laptop: {per_graph: {ego-Facebook: {k: 3..4}, facebook-wosn-links: {k: 3..5}}}
  optimum:
    algorithms: ["exact:seconds=3600"]
    k: 3..6
    quick: {algorithms: ["exact:seconds=3"], graphs: [football, petster-friendships-hamster]}
    laptop: {algorithms: ["exact:seconds=20"]}
  small:
    graphs:
      - aves-barn-swallow-contact-network
      - reptilia-tortoise-network-pv
      - reptilia-lizard-network-social
      - football
      - mammalia-voles-plj-trapping-26
      - petster-friendships-hamster
    stand_ins: [ca-GrQc, ca-HepTh]
    algorithms: [lp, "exact:seconds=3600"]
    k: 3..6
    quick: {algorithms: [lp, "exact:seconds=3"], stand_ins: ["planted:n=150:m=600:size=7:seed=1"]}
    laptop: {algorithms: [lp, "exact:seconds=20"]}
  synthetic:
    graphs:
      - watts-strogatz:n=1000000:degree=8
      - watts-strogatz:n=1000000:degree=16
      - watts-strogatz:n=1000000:degree=32
      - watts-strogatz:n=1000000:degree=64
    stand_ins:
      - watts-strogatz:n=5000:degree=8
      - watts-strogatz:n=5000:degree=16
      - watts-strogatz:n=5000:degree=32
    algorithms: [hg, "hg:clock=edges", gc, lp]
    k: 3..6
    threads: 64
    timed: true
    quick: {timed: false}
  updates:
    algorithms: [updates, "updates:workload=insertions", "updates:workload=mixed"]
    k: 3..6
    threads: 64
    timed: true
    quick:
      threads: 1 # an update takes one thread anyway
      per_graph: {<<: *tiny, ego-Facebook: {k: [3, 5]}, fb-pages-media: {k: [3, 6]}, facebook-wosn-links: {k: [3, 6]}}
  draws: # the spread over seeds gives Table VIII its tolerances
    algorithms: [updates, "updates:workload=insertions", "updates:workload=mixed"]
    k: 3..6
    threads: 64
    seeds: 8
    quick: {graphs: [football, petster-friendships-hamster, ego-Facebook], k: [3], seeds: 5, threads: 1}

exhibits:
  table1: [counts]
  fig6: [by_k, initialised, unpruned, stored, optimum]
  table2: [by_k, stored, by_chance, optimum]
  table3: [by_k, stored, optimum]
  table4: [small]
  table5: [synthetic]
  table6: [synthetic]
  table7: [updates]
  fig7: [updates]
  table8: [updates, draws]
