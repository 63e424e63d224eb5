title: Clique Covering of Large Real-World Networks
summary: >-
  The problem is to find few cliques that together contain every edge of a graph. Such a set is
  called an edge clique cover. The proposed ECC-rc starts each clique from a random edge that is not
  covered yet. The paper claims that it needs fewer cliques and less time than g-ALG, the best
  earlier heuristic, and that its time grows only in proportion to the number of edges. “g-ALG by id”
  takes the vertices in the order of their numbers, as in the authors' program.
main_claims:
  - "Number of cliques: ECC-rc's is lower than g-ALG's"
  - "Average time: ECC-rc's is lower than g-ALG's"
  - ECC-rc's time grows linearly with the edges
  - On larger graphs, g-ALG is very often orders of magnitude slower
terms:
  ECC-rc: The proposed algorithm. It starts a clique from a random uncovered edge, and adds the vertex that covers the most new edges.
  g-ALG: The baseline. It is Kellerman's heuristic, as Gramm and others made it faster.
  node covering: The number of the cover's cliques in which one vertex lies.
  edge covering: The number of the cover's cliques in which one edge lies.
  CV: The coefficient of variation, which is the standard deviation divided by the mean.
position: 4
problem: ecc
time_limit: 24h
memory_limit: 128G
graphs:
  - itdk0304_rlinks
  - Drosophila
  - Homo
  - hprd_pp
  - ppi_gcc
  - cit-HepPh
  - cit-HepTh
  - citeseer
  - hep-th-citations
  - Cond_mat_95-99
  - advogato
  - ca-AstroPh
  - ca-CondMat
  - ca-GrQc
  - ca-HepPh
  - ca-HepTh
  - email-Enron
  - email-EuAll
  - p2p-Gnutella31
  - soc-Slashdot0811
  - soc-Slashdot0902
  - trust
  - wiki-Vote
  - gnp:n=10000:p=0.001197
  - gnp:n=2000:p=0.0045
  - gnp:n=5000:p=0.001985
  - forest-fire:n=10000:p=0.475
  - forest-fire:n=10000:p=0.5
  - forest-fire:n=50000:p=0.473
  - ud_1e3
  - ud_1e4
  - ud_2e3
  - ud_5e3
  - us_1e3
  - us_1e4
  - us_2e3
  - us_5e3
  - GoogleNw
  - frenchBookInter
stand_ins: [facebook-wosn-links, soc-Epinions1, ego-Facebook, musae-facebook]
labels: # these are generated anew, at about the printed sizes
  gnp:n=10000:p=0.001197: Gnp_1e4 (anew)
  gnp:n=2000:p=0.0045: Gnp_2e3 (anew)
  gnp:n=5000:p=0.001985: Gnp_5e3 (anew)
  forest-fire:n=10000:p=0.475: forest1e4 (anew)
  forest-fire:n=10000:p=0.5: forest1e4_2 (anew)
  forest-fire:n=50000:p=0.473: forest5e4 (anew)

readings:
  order:
    question: In which order does g-ALG take the vertices?
    answers:
      id: {says: g-ALG takes the vertices by id, options: {g-alg: order=id}}
      degree: {says: g-ALG takes the vertices by degree}
    declared: id
    reason: The paper names no order, and the class for g-ALG in the authors' repository goes by id.
  tables:
    question: Does g-ALG keep Gramm's tables of overlaps up to date?
    answers:
      stored: {says: g-ALG stores its tables, options: {g-alg: tables=stored}}
      lazy: {says: g-ALG fills a column only when it needs it}
    declared: stored
    reason: The class for g-ALG in the authors' repository stores them.
    affects: [seconds]
  post_processing:
    question: Does ECC-rc end by dropping its redundant cliques?
    answers:
      dropped: {says: ECC-rc drops its redundant cliques}
      kept: {says: ECC-rc keeps its redundant cliques, options: {ecc-rc: post=off}}
    declared: dropped
    reason: The printed algorithm keeps them, but the authors' program drops them.
    affects: [value, size_max, size_mean, node_index_max, node_index_mean, edge_index_max, edge_index_mean]

grids:
  sizes: {}
  largest:
    graphs: [imdb, enwiki, soc-LiveJournal1, p2p, web]
    algorithms: [ecc-rc]
    timed: true
    authors: true
  random:
    algorithms: [ecc-rc]
    seeds: 5
    timed: true
    authors: true
    quick:
      seeds: 2
      graphs: &fewer # without the graphs on which g-ALG takes seconds
        - Drosophila
        - hprd_pp
        - cit-HepPh
        - cit-HepTh
        - Cond_mat_95-99
        - advogato
        - ca-AstroPh
        - ca-CondMat
        - ca-GrQc
        - ca-HepPh
        - ca-HepTh
        - email-Enron
        - p2p-Gnutella31
        - wiki-Vote
        - GoogleNw
  unprocessed:
    algorithms: ["ecc-rc:post=off"]
    seeds: 5
    quick: {seeds: 1, graphs: *fewer}
  baseline: # the paper names no order for g-ALG
    algorithms: ["g-alg:order=id", g-alg]
    timed: true
    quick: {graphs: *fewer, timed: false}
  stored: # g-ALG as the paper ran it
    algorithms: ["g-alg:order=id:tables=stored", "g-alg:tables=stored"]
    timed: true
    quick: {graphs: *fewer, time_limit: 1s, once: ["g-alg:tables=stored"]}
  others: # Figure 3's 160 graphs are not listed, so it also takes others that are at hand
    graphs: []
    stand_ins:
      - ego-Facebook
      - email-Eu-core
      - musae-facebook
      - soc-Epinions1
      - facebook-wosn-links
      - bio-CE-CX
      - Pres_Poisson
      - petster-cat-household
      - cnr-2000
      - actor-collaboration
    most_stand_ins: 10
    algorithms: [ecc-rc]
    timed: true
    authors: true
    quick: {most_stand_ins: 3}

exhibits:
  table1: [largest]
  table2: [sizes]
  fig3: [random, largest, others]
  table3: [random, unprocessed, baseline, stored]
  fig4: [random, baseline, stored]
  distributions: [random, baseline]
