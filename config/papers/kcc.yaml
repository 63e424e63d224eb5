title: Covering K-Cliques in Billion-Scale Graphs
position: 1
problem: cover
time_limit: 12h
memory_limit: 512G
graphs:
  - email-Eu-core
  - ego-Facebook
  - musae-facebook
  - soc-Epinions1
  - ego-Twitter
  - web-BerkStan
  - soc-LiveJournal1
  - com-Orkut
  - it-2004
  - com-Friendster
stand_ins: [GoogleNw, web-Stanford, web-NotreDame, soc-Slashdot0902, email-Enron, facebook-wosn-links, wiki-Vote]

grids:
  sizes: {}
  by_k:
    algorithms: [kccb, kcc]
    k: 4..9
    timed: true
  whole_by_k: # the other reading of Equation (1)
    algorithms: ["kccb:bound=neighbours"]
    k: 4..9
    timed: true
  naive: # section 6 compares it in words only
    algorithms: [naive, kccb, "kccb:bound=neighbours"]
    k: 4..9
    timed: true
    quick: {k: [4], graphs: [email-Eu-core, musae-facebook, soc-Epinions1]}
    laptop: {k: 4..5}
  heuristics: # the paper does not name its four graphs, but for the last two
    graphs: &four [ego-Facebook, soc-Epinions1, ego-Twitter, web-BerkStan]
    algorithms: [kcc, "kcc:vc=lr", "kcc:vc=ll", "kcc:vc=sll"]
    k: 4..9
  by_tau:
    graphs: *four
    algorithms: [kccb, ktcc]
    k: 9
    tau: 1..5
    timed: true
  whole_by_tau:
    graphs: *four
    algorithms: ["kccb:bound=neighbours"]
    k: 9
    tau: 1..5
    timed: true
    quick: {tau: [1, 3, 5]}
  group_buying:
    graphs: [com-Youtube]
    algorithms: [kcc]
    k: 3..6
  updates:
    algorithms: [updates, "updates:by=recompute"]
    k: 4..9
    timed: true
    quick: {k: [4, 9]}

exhibits:
  table1: [sizes]
  fig6: [by_k, whole_by_k, naive]
  fig7: [by_k]
  fig8: [heuristics]
  fig9: [by_tau, whole_by_tau]
  fig10: [by_tau]
  table2: [group_buying]
  fig11: [updates]
