title: "Efficient k-Clique Listing: An Edge-Oriented Branching Strategy"
summary: >-
  The problem is to list every k-clique of a graph. Earlier algorithms grow a clique by one vertex at
  a time, and four of them are the baselines: BitCol, SDegree, DDegCol and DDegree. The proposed
  EBBkC grows it by one edge, and so by two vertices. EBBkC+ET adds early termination, a shortcut
  for parts of the graph that are nearly complete. The paper claims that it is faster than all four
  baselines on every graph.
main_claims:
  - EBBkC+ET is faster than every baseline
  - Near ω, EBBkC+ET can lead BitCol by an order of magnitude or more
  - Early termination saves time
  - EBBkC+ET and the four baselines need comparable memory
terms:
  k: The number of vertices in each clique that is listed.
  ω: The number of vertices in the largest clique.
  δ: The degeneracy. It is the most neighbours that a vertex has left, when vertices are removed fewest first.
  τ: The truss number. It is the most triangles that an edge has left, when edges are removed fewest first. In the paper on covers, τ means something else.
  EBBkC: The proposed search, which adds an edge to the clique at each step.
  EBBkC+ET: EBBkC with early termination. It stops searching where the candidates are nearly a clique, and lists their cliques directly.
  t: Early termination applies if no candidate misses more than t of the candidates, itself included.
  BitCol, SDegree, DDegCol, DDegree: The four baselines, from earlier papers. They add one vertex at each step.
  Rule 2: A test that skips a branch if its candidates have too few colours to complete a clique.
  BitCol+, DDegCol+: Two of the baselines with Rule 2 added.
  truss order, colour order, hybrid order: Three orders in which EBBkC can take the edges. The hybrid one, its default, starts by truss and goes on by colour.
  VBBkC, VBBkC+ET: The paper's name for a search that adds vertices. Its threads get vertices (NP) or edges (EP) as tasks.
  branches: The steps of a search. Their number does not depend on the machine.
position: 3
problem: count
time_limit: 24h
memory_limit: 128G
facts: [omega, truss]
graphs:
  - sc-nasasrb
  - facebook-wosn-links
  - ia-wiki-trust-dir
  - sc-shipsec5
  - socfb-A-anon
  - soc-pokec
  - web-wiki-ch-internal
  - web-baidu-baike
  - web-sk-2005
  - ca-citeseer
  - web-Stanford
  - com-DBLP
  - dielFilterV3clx
  - soc-digg
  - as-skitter
  - soc-orkut
  - web-uk-2002-all
  - web-ClueWeb09-50m
  - web-wikipedia_link_en13-all
stand_ins: [wiki-Vote, soc-Epinions1, email-Enron, cit-HepTh, Pres_Poisson]

readings:
  sink:
    question: What does a lister do with the cliques that it finds?
    answers:
      each:
        says: each clique is visited
        options:
          ebbkc-h: sink=each
          ebbkc-t: sink=each
          ebbkc-c: sink=each
          bitcol: sink=each
          sdegree: sink=each
          ddegcol: sink=each
          ddegree: sink=each
      count: {says: the last levels are counted at once}
    declared: each
    reason: The public programs of EBBkC and of its baselines add one for each clique.
    affects: [seconds, branches, plexes, speed_up_bound]

grids:
  sizes: {}
  small_omega:
    graphs:
      - sc-nasasrb
      - facebook-wosn-links
      - ia-wiki-trust-dir
      - sc-shipsec5
      - socfb-A-anon
      - soc-pokec
      - web-wiki-ch-internal
      - web-baidu-baike
    algorithms: &both_sinks
      - ebbkc-h
      - bitcol
      - sdegree
      - ddegcol
      - ddegree
      - ebbkc-h:sink=each
      - bitcol:sink=each
      - sdegree:sink=each
      - ddegcol:sink=each
      - ddegree:sink=each
    k: 4..omega
    timed: true
    authors: true
    quick:
      <<: &brief
        stand_ins: [email-Eu-core]
        once: # the other reading
          - ebbkc-h
          - ebbkc-h:et=off
          - ebbkc-h:et=off:sets=arrays
          - ebbkc-h:rule2=off
          - ebbkc-h:et=1
          - ebbkc-h:et=2
          - ebbkc-h:et=3
          - ebbkc-h:et=4
          - ebbkc-h:et=5
          - ebbkc-t
          - ebbkc-c
          - bitcol
          - bitcol:rule2=on
          - bitcol:et=auto
          - bitcol:et=auto:parallel=edge
          - bitcol:parallel=edge
          - sdegree
          - sdegree:parallel=edge
          - ddegcol
          - ddegcol:rule2=on
          - ddegcol:parallel=edge
          - ddegree
          - ddegree:parallel=edge
      graphs: [ia-wiki-trust-dir] # the others take minutes over the whole range of k
      points: 5
    laptop: {points: 7}
  large_omega:
    graphs:
      - web-sk-2005
      - ca-citeseer
      - web-Stanford
      - com-DBLP
      - dielFilterV3clx
      - soc-digg
      - as-skitter
      - soc-orkut
    stand_ins: &dense [musae-facebook, GoogleNw, ca-AstroPh, ca-GrQc]
    algorithms: *both_sinks
    k: &ends [4..9, omega-5..omega]
    timed: true
    authors: true
    quick: {<<: &quick_ends {<<: *brief, k: [4, 7, omega-4, omega-1], stand_ins: [ca-CondMat]}, graphs: [ca-citeseer]}
    laptop: &laptop_ends {k: [4..6, omega-5, omega-3, omega-1]}
  ablation:
    graphs: &two [ia-wiki-trust-dir, soc-pokec]
    algorithms: &ablation
      - ebbkc-h
      - ebbkc-h:et=off
      - ebbkc-h:et=off:sets=arrays
      - ddegcol:rule2=on
      - bitcol:rule2=on
    k: 4..omega
    timed: true
    quick: &five {<<: *brief, points: 5}
    laptop: &seven {points: 7}
  visiting: # the ablation as the paper ran it: each clique is visited, without SIMD
    graphs: *two
    algorithms: &visiting
      - ebbkc-h:sink=each
      - ebbkc-h:et=off:sink=each
      - ebbkc-h:et=off:sets=arrays:sink=each
      - ddegcol:rule2=on:sink=each
      - bitcol:rule2=on:sink=each
    k: 4..omega
    timed: true
    authors: true
    quick: *five
    laptop: *seven
  orders: # the time of the order is a metric of the run
    graphs: [ia-wiki-trust-dir, soc-pokec, web-Stanford, soc-orkut]
    algorithms: [ebbkc-h, bitcol]
    k: 3
    timed: true
    quick: {stand_ins: [email-Eu-core]}
  edge_orders:
    graphs: *two
    algorithms:
      - ebbkc-h
      - ebbkc-t
      - ebbkc-c
      - ebbkc-h:sink=each
      - ebbkc-t:sink=each
      - ebbkc-c:sink=each
    k: 4..omega
    timed: true
    quick: *five
    laptop: *seven
  rule2:
    graphs: *two
    algorithms: &rule2 [ebbkc-h, "ebbkc-h:rule2=off", "ebbkc-h:sink=each", "ebbkc-h:rule2=off:sink=each"]
    k: 4..omega
    timed: true
    quick: &lower_half {<<: *brief, k: [4, 6, 8]}
    laptop: {points: 13}
  plexes:
    graphs: *two
    algorithms:
      - ebbkc-h:et=1
      - ebbkc-h:et=2
      - ebbkc-h:et=3
      - ebbkc-h:et=4
      - ebbkc-h:et=5
      - ebbkc-h:et=1:sink=each
      - ebbkc-h:et=2:sink=each
      - ebbkc-h:et=3:sink=each
      - ebbkc-h:et=4:sink=each
      - ebbkc-h:et=5:sink=each
    k: [8, 12, 16, 20]
    per_graph:
      soc-pokec: {k: [6, 10, 14, 18]}
    timed: true
    authors: true
    quick: {<<: *brief, k: [8, 12, 16]}
  threads:
    graphs: &other_two [web-Stanford, soc-orkut]
    stand_ins: [soc-Epinions1, musae-facebook]
    algorithms:
      - ebbkc-h
      - bitcol:et=auto:parallel=edge
      - ebbkc-h:sink=each
      - bitcol:et=auto:parallel=edge:sink=each
      - bitcol:et=auto
      - bitcol:et=auto:sink=each
    timed: true
    k: 8
    threads: [1, 2, 4, 8, 16, 24, 32]
    quick: *brief
  memory:
    graphs: [ia-wiki-trust-dir, soc-pokec, web-Stanford, soc-orkut]
    algorithms: [ebbkc-h, bitcol, sdegree, ddegcol, ddegree]
    k: 8
    timed: true
    quick: {stand_ins: [email-Eu-core]}
    per_graph:
      ia-wiki-trust-dir: {k: 12}
      soc-pokec: {k: 14}
  largest:
    graphs: [web-uk-2002-all, web-ClueWeb09-50m, web-wikipedia_link_en13-all]
    stand_ins: [GoogleNw, web-Stanford, ca-HepPh, ego-Twitter]
    algorithms:
      - ebbkc-h
      - bitcol:parallel=edge
      - sdegree:parallel=edge
      - ddegcol:parallel=edge
      - ddegree:parallel=edge
      - ebbkc-h:sink=each
      - bitcol:parallel=edge:sink=each
      - sdegree:parallel=edge:sink=each
      - ddegcol:parallel=edge:sink=each
      - ddegree:parallel=edge:sink=each
    timed: true
    threads: 48
    k: [4..5, omega-3..omega]
    per_graph:
      web-uk-2002-all: {k: [4..7, omega-5..omega]}
      web-ClueWeb09-50m: {k: [4..9, omega-5..omega]}
      web-wikipedia_link_en13-all: {k: [4..7, omega-3..omega]}
    quick: {<<: *quick_ends, k: [5, omega-2, omega], threads: 1}
    laptop: {k: [5, omega-2, omega], most_stand_ins: 1}
  more_ablation:
    graphs: *other_two
    stand_ins: *dense
    algorithms: *ablation
    k: *ends
    timed: true
    quick: *quick_ends
    laptop: *laptop_ends
  more_visiting:
    graphs: *other_two
    stand_ins: *dense
    algorithms: *visiting
    k: *ends
    timed: true
    authors: true
    quick: *quick_ends
    laptop: *laptop_ends
  more_rule2:
    graphs: *other_two
    stand_ins: *dense
    algorithms: *rule2
    k: *ends
    timed: true
    quick: *lower_half
    laptop: {k: [4, 6, 8, omega-3, omega-1]}

exhibits:
  table1: [sizes]
  fig4: [small_omega]
  fig5: [large_omega]
  fig6: [ablation, visiting]
  table2: [orders]
  fig7: [edge_orders]
  fig8: [rule2]
  fig9: [plexes]
  fig10: [threads]
  fig11: [memory]
  fig12: [largest]
  fig14: [more_ablation, more_visiting]
  fig15: [more_rule2]
