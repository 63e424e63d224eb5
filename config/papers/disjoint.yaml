title: Finding Near-Optimal Maximum Set of Disjoint k-Cliques in Real-World Social Networks
summary: >-
  The problem is to find as many k-cliques as possible that share no vertex, such as teams of
  friends. Such a set is called a packing. The method HG takes cliques as it finds them. GC stores
  all k-cliques, and prefers those that share vertices with few others. LP makes the same choice without
  storing them. The paper claims that LP finds nearly the largest packing, in far less time and memory
  than GC. It also repairs a packing when edges are added or removed, which it calls updates.
main_claims:
  - LP's packing is larger than HG's
  - LP is within 8% of the optimum
  - LP is faster than GC
  - LP is about 10 to 100 times as fast as GC
  - GC needs far more memory than LP
  - After updates the packing is nearly as large as a new one
terms:
  k: The number of vertices in each clique of the packing.
  HG: The basic method. Each vertex in turn takes the first k-clique among its free neighbours.
  GC: The method that stores every k-clique, and first takes those whose vertices lie in few others.
  L: The method that finds the packing of GC without storing the cliques.
  LP: L with pruning, which skips cliques that cannot be the best. It is the proposed algorithm.
  OPT: The size of the largest packing. We find it with our own exact solver.
  Deletion, Insertion, Mixed: The three series of edge updates under which a packing is kept up to date.
  index: The cliques that are kept at hand, so that a packing can be improved after an update.
  branches: The steps of a search. Their number does not depend on the machine.
  n, m: The numbers of vertices and of edges.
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

readings:
  clock:
    question: What is the initialisation that the paper's times include?
    answers:
      edges:
        says: the times include building the graph
        options: {hg: clock=edges, l: clock=edges, lp: clock=edges, gc: clock=edges}
      graph: {says: the clock starts when the graph is built}
    declared: edges
    reason: The authors' programs start their clock before they read the list of edges.
    affects: [seconds]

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
    quick: {timed: false, per_graph: &wosn {facebook-wosn-links: {k: [3, 5]}}}
  initialised: # with the paper's clock
    algorithms: ["hg:clock=edges", "lp:clock=edges"]
    k: 3..6
    threads: 64
    timed: true
    authors: true
    quick:
      per_graph: {<<: [*wosn, &tiny {football: {timed: false}, petster-friendships-hamster: {timed: false}}]}
  unpruned:
    algorithms: [l, "l:clock=edges"]
    k: 3..6
    threads: 64
    timed: true
    authors: true
    quick: {k: [3, 5], once: [l], per_graph: {<<: *tiny, fb-pages-media: {k: 3..6}}}
  stored:
    algorithms: [gc, "gc:clock=edges"]
    k: 3..6
    threads: 64
    timed: true
    authors: true
    quick: {k: [3, 5], timed: false, time_limit: 1s}
  by_chance: # GC with the paper's ties
    algorithms: ["gc:ties=random"]
    k: 3..6
    threads: 64
    quick: {graphs: [football, petster-friendships-hamster, fb-pages-media], per_graph: {fb-pages-media: {k: [3, 5]}}}
    laptop: {per_graph: {ego-Facebook: {k: 3..4}, facebook-wosn-links: {k: 3..5}}}
  ties: # the spread over random ties gives the printed sizes their tolerances
    algorithms: ["hg:ties=random", "lp:ties=random"]
    k: 3..6
    threads: 64
    seeds: 8
    quick: {graphs: [football, petster-friendships-hamster], seeds: 5}
  index_ties: # and the sizes of the index theirs
    algorithms: ["updates:ties=random"]
    k: 3..6
    threads: 64
    seeds: 8
    quick: &updated
      graphs: [football, petster-friendships-hamster, ego-Facebook, fb-pages-media]
      threads: 1 # an update takes one thread anyway
      seeds: 5
      per_graph: {<<: *tiny, ego-Facebook: {k: [3, 5]}, fb-pages-media: {k: [3, 5]}}
  optimum:
    algorithms: ["exact:seconds=3600"]
    k: 3..6
    quick: {algorithms: ["exact:seconds=3"], graphs: [football, petster-friendships-hamster]}
    laptop: {algorithms: ["exact:seconds=20"]}
  small:
    graphs: &small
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
  small_ties:
    graphs: *small
    stand_ins: [ca-GrQc, ca-HepTh]
    algorithms: ["lp:ties=random"]
    k: 3..6
    seeds: 8
    quick: {stand_ins: ["planted:n=150:m=600:size=7:seed=1"], seeds: 5}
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
    algorithms: [hg, gc, lp, "hg:clock=edges", "gc:clock=edges", "lp:clock=edges"]
    k: 3..6
    threads: 64
    timed: true
    authors: true
    quick: {timed: false, threads: 1, algorithms: [hg, gc, lp]}
  updates:
    algorithms: [updates, "updates:workload=insertions", "updates:workload=mixed"]
    k: 3..6
    threads: 64
    timed: true
    quick: {<<: *updated, seeds: 1}
  draws: # the spread over seeds gives Table VIII its tolerances
    algorithms: [updates, "updates:workload=insertions", "updates:workload=mixed"]
    k: 3..6
    threads: 64
    seeds: 8
    quick: {graphs: [football, petster-friendships-hamster], seeds: 5, threads: 1}

exhibits:
  table1: [counts]
  fig6: [by_k, initialised, unpruned, stored, optimum]
  table2: [by_k, stored, by_chance, ties, optimum]
  table3: [by_k, stored, optimum]
  table4: [small, small_ties]
  table5: [synthetic]
  table6: [synthetic]
  table7: [updates, index_ties]
  fig7: [updates]
  table8: [updates, draws]
