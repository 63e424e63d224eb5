title: Covering K-Cliques in Billion-Scale Graphs
summary: >-
  The problem is to pick few vertices so that every k-clique contains one of them. Such a set is
  called a cover. The paper first builds a baseline, KCCB, which lists k-cliques. It then proposes
  KCC, which lists none. KTCC solves a stricter problem, in which each k-clique must contain several
  of the picked vertices. The paper claims that these two are far faster than KCCB, and that their covers are about as small.
main_claims:
  - KCC is faster than KCCB
  - KCC is over ten times as fast as KCCB
  - KCC and KCCB find covers of similar size
  - KTCC is over ten times as fast as KCCB
terms:
  k: The number of vertices in each clique that must be covered.
  τ: How many vertices of each k-clique the cover must hold. In the paper on EBBkC, τ means something else.
  Naive: The method that stores all k-cliques, and then covers them.
  KCCB: The baseline. It lists k-cliques, and skips the branches of its search that are covered already.
  KCC: The proposed algorithm, for τ = 1. It builds a hierarchy of vertex covers, and lists no clique.
  KTCC: The form of KCC for any τ.
  RD, LR, LL, SLL: Four heuristics for the vertex covers within KCC. RD, the default, takes the vertex with the most uncovered edges.
  MCC, EMCC: Methods of another paper that cover all maximal cliques. Their numbers are quoted, and not run.
  Equation (1): The test by which KCCB skips a branch. It counts the neighbours that are not in the cover yet.
  branches: The steps of a search. Their number does not depend on the machine.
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
stand_ins: [GoogleNw, web-Stanford, web-NotreDame, cnr-2000, soc-Slashdot0902, email-Enron, facebook-wosn-links, wiki-Vote]

readings:
  equation_1:
    question: Which out-neighbours does KCCB's Equation (1) count?
    answers:
      candidates: {says: Equation (1) counts the candidates of a branch}
      neighbours:
        says: Equation (1) counts all out-neighbours
        options: {kccb: bound=neighbours}
    declared: candidates
    reason: >-
      We found no public program. The text calls them the vertices of the unexplored subgraph, and
      Algorithm 2 takes them from the graph of the current branch.
    affects: [seconds, branches]
  update_time:
    question: Does the time of an update include editing the graph itself?
    answers:
      hierarchy: {says: only the work on the hierarchy is timed, measure: update_seconds}
      with_edits: {says: the edits of the graph are timed too}
    declared: with_edits
    reason: Appendix A.1 names the update of the graph as the first step of the method.
    affects: [update_and_edit_seconds]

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
    quick: {timed: false}
  naive: # section 6 compares it in words only
    algorithms: [naive, kccb, "kccb:bound=neighbours"]
    k: 4..9
    timed: true
    quick: {k: [4, 6, 8], graphs: [email-Eu-core, soc-Epinions1], time_limit: 1s, stand_ins: [], once: ["kccb:bound=neighbours"]}
    laptop: {k: [4, 6, 8], time_limit: 20s}
  other_kinds: # the sizes depend on the kind of graph, and the paper has few kinds
    graphs: []
    stand_ins: [Pres_Poisson, petster-cat-household, bio-CE-CX, ca-CondMat, cnr-2000, actor-collaboration]
    most_stand_ins: 6
    algorithms: [kccb, kcc]
    k: [4, 6, 8]
    quick: {most_stand_ins: 2}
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
    quick: {timed: false}
  group_buying:
    graphs: [com-Youtube]
    algorithms: [kcc]
    k: 3..6
  updates:
    algorithms: [updates, "updates:by=recompute"]
    k: 4..9
    timed: true
    quick: {k: [4, 6, 8], graphs: [email-Eu-core, ego-Facebook, musae-facebook, soc-Epinions1]}

exhibits:
  table1: [sizes]
  fig6: [by_k, whole_by_k, naive]
  fig7: [by_k, other_kinds]
  fig8: [heuristics]
  fig9: [by_tau, whole_by_tau]
  fig10: [by_tau]
  table2: [group_buying]
  fig11: [updates]
