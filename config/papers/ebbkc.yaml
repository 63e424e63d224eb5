title: "Efficient k-Clique Listing: An Edge-Oriented Branching Strategy"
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
stand_ins: [wiki-Vote, soc-Epinions1, email-Enron, cit-HepTh]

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
      - ebbkc-h:sink=checksum
      - bitcol:sink=checksum
      - sdegree:sink=checksum
      - ddegcol:sink=checksum
      - ddegree:sink=checksum
    k: 4..omega
    timed: true
    quick: {k: [4, 6, omega-2]}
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
    quick:
      algorithms: &five [ebbkc-h, bitcol, sdegree, ddegcol, ddegree]
      k: [4, omega-4, omega]
      stand_ins: []
    laptop: &laptop_ends
      k: [4..6, omega-5, omega-2, omega]
      per_graph: {musae-facebook: {k: [4..6, omega-2, omega]}}
  ablation:
    graphs: &two [ia-wiki-trust-dir, soc-pokec]
    algorithms: &ablation [ebbkc-h, "ebbkc-h:et=off", "ddegcol:rule2=on", "bitcol:rule2=on"]
    k: 4..omega
    timed: true
    quick: &four {points: 4, most_stand_ins: 1}
    laptop: &seven {points: 7}
  visiting: # the ablation again, with a sink that visits every clique
    graphs: *two
    algorithms: &visiting
      - ebbkc-h:sink=checksum
      - ebbkc-h:et=off:sink=checksum
      - ddegcol:rule2=on:sink=checksum
      - bitcol:rule2=on:sink=checksum
    k: 4..omega
    timed: true
    quick: *four
    laptop: *seven
  orders: # the time of the order is a metric of the run
    graphs: [ia-wiki-trust-dir, soc-pokec, web-Stanford, soc-orkut]
    algorithms: [ebbkc-h, bitcol]
    k: 3
    timed: true
    quick: {most_stand_ins: 1}
  edge_orders:
    graphs: *two
    algorithms:
      - ebbkc-h
      - ebbkc-t
      - ebbkc-c
      - ebbkc-h:sink=checksum
      - ebbkc-t:sink=checksum
      - ebbkc-c:sink=checksum
    k: 4..omega
    timed: true
    quick: *four
    laptop: *seven
  rule2:
    graphs: *two
    algorithms: &rule2 [ebbkc-h, "ebbkc-h:rule2=off"]
    k: 4..omega
    timed: true
    quick: *four
    laptop: *seven
  plexes:
    graphs: *two
    algorithms:
      - ebbkc-h:et=1
      - ebbkc-h:et=2
      - ebbkc-h:et=3
      - ebbkc-h:et=4
      - ebbkc-h:et=5
      - ebbkc-h:et=1:sink=checksum
      - ebbkc-h:et=2:sink=checksum
      - ebbkc-h:et=3:sink=checksum
      - ebbkc-h:et=4:sink=checksum
      - ebbkc-h:et=5:sink=checksum
    k: [8, 12, 16, 20]
    per_graph:
      soc-pokec: {k: [6, 10, 14, 18]}
    timed: true
    quick: {k: [8, 12], most_stand_ins: 1}
  threads:
    graphs: &other_two [web-Stanford, soc-orkut]
    stand_ins: [soc-Epinions1, musae-facebook]
    algorithms:
      - ebbkc-h
      - bitcol:et=auto:parallel=edge
      - ebbkc-h:sink=checksum
      - bitcol:et=auto:parallel=edge:sink=checksum
      - bitcol:et=auto
    timed: true
    k: 8
    threads: [1, 2, 4, 8, 16, 32]
    quick: {stand_ins: [wiki-Vote]}
  memory:
    graphs: [ia-wiki-trust-dir, soc-pokec, web-Stanford, soc-orkut]
    algorithms: *five
    k: 8
    timed: true
    quick: {most_stand_ins: 1}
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
      - ebbkc-h:sink=checksum
      - bitcol:parallel=edge:sink=checksum
      - sdegree:parallel=edge:sink=checksum
      - ddegcol:parallel=edge:sink=checksum
      - ddegree:parallel=edge:sink=checksum
    timed: true
    threads: 48
    k: [4..5, omega-3..omega]
    per_graph:
      web-uk-2002-all: {k: [4..7, omega-5..omega]}
      web-ClueWeb09-50m: {k: [4..9, omega-5..omega]}
      web-wikipedia_link_en13-all: {k: [4..7, omega-3..omega]}
    quick: {k: [4, omega-1], most_stand_ins: 1}
    laptop: {points: 2, most_stand_ins: 1}
  more_ablation:
    graphs: *other_two
    stand_ins: *dense
    algorithms: *ablation
    k: *ends
    timed: true
    quick: &quick_ends {k: [4, 6, omega-2], most_stand_ins: 1}
    laptop: *laptop_ends
  more_visiting:
    graphs: *other_two
    stand_ins: *dense
    algorithms: *visiting
    k: *ends
    timed: true
    quick: *quick_ends
    laptop: *laptop_ends
  more_rule2:
    graphs: *other_two
    stand_ins: *dense
    algorithms: *rule2
    k: *ends
    timed: true
    quick: *quick_ends
    laptop: *laptop_ends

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
