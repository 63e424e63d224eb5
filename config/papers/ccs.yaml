title: A Framework for Computing Greedy Clique Cover
summary: >-
  The problem is to find few cliques that together contain every edge of a graph. The paper proposes
  two quick heuristics, CCSG and CCSD, and claims that they beat the earlier heuristics g-ALG and
  c-ALG. It also proposes two exact searches, CFPT and MFPT, which find the smallest cover of a small
  graph. It claims that they are far faster than GFPT, the earlier exact search.
main_claims:
  - CCSG needs fewer cliques than c-ALG
  - CCSG is faster than c-ALG
  - The greedy covers are only 1% to 2% above the optimum
  - CFPT is faster than GFPT
  - MFPT is faster than GFPT
terms:
  CCSG, CCSD: The proposed greedy algorithms. They take the vertices by degree, and in degeneracy order.
  g-ALG: A baseline. It is Kellerman's heuristic, as Gramm and others made it faster.
  c-ALG: The other baseline. It is ECC-rc, from the paper Clique Covering of Large Real-World Networks.
  candidate clique sets: For each vertex, the cliques so far that it is in or could join.
  CFPT: A proposed exact search. It tries each uncovered edge in every clique that can take it.
  MFPT: A proposed exact search. It tries each maximal clique through an uncovered edge.
  GFPT: The earlier exact search, by Gramm and others. It applies rules that shrink the graph at every step.
  GFPT-NI: GFPT with those rules applied only once, before the search.
  Rule 1: The rule of GFPT that deletes a vertex once all of its edges are covered.
  ELS, TTT, Koch: Three ways to list maximal cliques within MFPT, named after their authors.
  ensemble, ensembles: A set of random graphs with the same number of vertices and the same chance of an edge.
  trivial: A trivial clique is an edge that lies in no triangle. Every cover needs it.
  m, d, Δ: The number of edges, the degeneracy, and the largest degree.
position: 5
problem: ecc
time_limit: 24h
memory_limit: 256G
facts: [trivial]
graphs:
  - com-Orkut
  - com-Friendster
  - com-Youtube
  - com-DBLP
  - bn-human-BNU_1_0025890_session_1
  - bn-human-Jung2015_M87125334
  - bn-human-Jung2015_M87104509
  - bn-human-Jung2015_M87119472
  - bn-human-Jung2015_M87104300
  - bn-human-Jung2015_M87118347
  - bn-human-Jung2015_M87102575
  - bn-human-Jung2015_M87122310
  - bn-human-BNU_1_0025914_session_2
  - bn-human-BNU_1_0025916_session_1
  - bn-human-Jung2015_M87118219
  - bn-human-BNU_1_0025889_session_2
  - bn-human-BNU_1_0025873_session_2-bg
  - bn-human-BNU_1_0025868_session_1-bg
  - bn-human-BNU_1_0025918_session_1
  - bn-human-Jung2015_M87112427
  - bn-human-Jung2015_M87118465
  - bn-human-Jung2015_M87104201
  - bn-human-Jung2015_M87101705
  - bn-human-Jung2015_M87125286
  - bn-human-Jung2015_M87113878
  - human_gene1
  - human_gene2
  - mouse_gene
  - com-Amazon
  - com-LiveJournal
stand_ins:
  - bn-mouse_retina_1
  - bio-CE-CX
  - ca-AstroPh
  - ego-Facebook
  - cit-HepTh
  - email-Enron
  - wiki-Vote
  - ca-CondMat
  - musae-facebook
  - soc-Epinions1
  - facebook-wosn-links
  - ego-Twitter
labels:
  ensemble:n=150:p=0.1: er_150_0100
  ensemble:n=150:p=0.102: er_150_0102
  ensemble:n=150:p=0.104: er_150_0104
  ensemble:n=150:p=0.106: er_150_0106
  ensemble:n=150:p=0.108: er_150_0108
  ensemble:n=150:p=0.11: er_150_0110
  ensemble:n=250:p=0.07: er_250_007
  ensemble:n=260:p=0.07: er_260_007
  ensemble:n=270:p=0.07: er_270_007
  ensemble:n=280:p=0.07: er_280_007
  ensemble:n=290:p=0.07: er_290_007
  ensemble:n=300:p=0.07: er_300_007
  ensemble:n=200:p=0.09: er_200_009
  ensemble:n=500:p=0.05: er_500_005
  ensemble:n=750:p=0.04: er_750_004
  ensemble:n=1000:p=0.035: er_1000_0035

readings:
  rule_1:
    question: Does Gramm's Rule 1 delete the vertices whose edges the search has covered?
    answers:
      delete: {says: Rule 1 deletes the vertices that the search has covered}
      keep: {says: covered vertices stay in the graph, options: {gfpt: covered=keep}}
    declared: delete
    reason: >-
      We found no public program. The text defines GFPT as Gramm's algorithm with his rules at every
      node, and his Rule 1 deletes a vertex that has only covered edges.
  tables:
    question: Does g-ALG keep Gramm's tables of overlaps up to date?
    answers:
      stored: {says: g-ALG stores its tables, options: {g-alg: tables=stored}}
      lazy: {says: g-ALG fills a column only when it needs it}
    declared: stored
    reason: The text defines g-ALG as Gramm's improvement of Kellerman's heuristic, which is those tables.
    affects: [seconds]
  post_processing:
    question: Does CCSD end by dropping its redundant cliques?
    answers:
      dropped: {says: CCSD drops its redundant cliques}
      kept: {says: CCSD keeps its redundant cliques, options: {ccsd: post=off}}
    declared: dropped
    reason: Section 4.3 leaves the step out, but section 6.2.4 says that all tested algorithms had it.
    affects: [nontrivial]

grids:
  real:
    algorithms: [ccsg, ccsd, g-alg, "g-alg:tables=stored", ecc-rc]
    timed: true
    most_stand_ins: 10
    quick: {most_stand_ins: 2, once: [g-alg]}
  unprocessed:
    algorithms: ["ccsd:post=off"]
    most_stand_ins: 10
    quick: {most_stand_ins: 2}
  ensembles: # the slow searches
    graphs: &ensembles
      - ensemble:n=150:p=0.1
      - ensemble:n=150:p=0.102
      - ensemble:n=150:p=0.104
      - ensemble:n=150:p=0.106
      - ensemble:n=150:p=0.108
      - ensemble:n=150:p=0.11
      - ensemble:n=250:p=0.07
      - ensemble:n=260:p=0.07
      - ensemble:n=270:p=0.07
      - ensemble:n=280:p=0.07
      - ensemble:n=290:p=0.07
      - ensemble:n=300:p=0.07
      - ensemble:n=200:p=0.09
      - ensemble:n=500:p=0.05
      - ensemble:n=750:p=0.04
      - ensemble:n=1000:p=0.035
    algorithms: &searches
      - gfpt
      - gfpt:covered=keep
      - gfpt-ni
      - cfpt
      - mfpt
      - mfpt:cliques=koch
      - mfpt:cliques=ttt
      - ccsg
    timed: true
    instances: 32
    time_limit: 4h
    quick:
      graphs: ["ensemble:n=150:p=0.1"]
      instances: 4
      algorithms: [gfpt, "gfpt:covered=keep", cfpt, mfpt, ccsg]
      timed: false
      time_limit: 1s
    laptop:
      instances: 2
      algorithms: [gfpt, "gfpt:covered=keep", gfpt-ni, cfpt, mfpt, ccsg]
      time_limit: 5s
  whole_ensembles: # what is quick enough for all 512 graphs
    graphs: *ensembles
    algorithms: [ccsg, ccsd, exact]
    instances: 32
    time_limit: 4h
    quick: {graphs: ["ensemble:n=150:p=0.1"], instances: 4}
  gramm:
    graphs: *ensembles
    algorithms: [gfpt]
    instances: 32
    time_limit: 4h
    quick: {graphs: ["ensemble:n=150:p=0.1"], instances: 4, time_limit: 1s}
    laptop: {time_limit: 5s}
  easier: # graphs on which every search ends soon; they are not the paper's
    graphs: ["ensemble:n=150:p=0.1", "ensemble:n=250:p=0.07", "ensemble:n=200:p=0.09"]
    algorithms: *searches
    timed: true
    instances: 6
    generator_options: least=32:most=42
    quick: {instances: 1, generator_options: least=30:most=34, time_limit: 1s}

exhibits:
  table1: [ensembles, easier]
  table2: [ensembles, gramm, easier]
  table3: [real, unprocessed]
  table4: [real]
  fig4: [real]
  fig5: [real]
  fig6: [real]
  table5: [whole_ensembles]
  table6: [ensembles, gramm, easier]
  table7: [ensembles, easier]
  table8: [ensembles, easier]
  table9: [real]
  table10: [real]
  table11: [real]
  table12: [real]
  table13: [real]
  table14: [ensembles, whole_ensembles, easier]
  table15: [ensembles, whole_ensembles, easier]
  table16: [ensembles, easier]
