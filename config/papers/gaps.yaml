# Not a paper: how far the papers' answers are from the best that can be found, and proven.
title: Beyond the papers, with proven gaps
summary: >-
  This is no paper. It sets the answers of the papers' algorithms beside those of our own search,
  which is called best, and beside a proven bound on the optimum.
position: 6
problem: cover
time_limit: 24h
memory_limit: 128G
graphs: [football, ego-Facebook, email-Enron, fb-pages-media, facebook-wosn-links]
stand_ins: []

grids:
  cover:
    algorithms: [kcc, kccb, "best:seconds=10"]
    k: [4, 6]
    threads: 2
    quick: {algorithms: [kcc, kccb, "best:seconds=1"], k: [4]}
  pack:
    problem: pack
    algorithms: [hg, lp, "best:seconds=10"]
    k: 3..6
    threads: 2
    quick: {algorithms: [hg, lp, "best:seconds=1"], k: [4]}
  ecc:
    problem: ecc
    graphs: [football, ego-Facebook, email-Enron, wiki-Vote, com-DBLP, com-Amazon]
    algorithms: [ecc-rc, ccsg, ccsd, "best:seconds=10"]
    threads: 2
    quick:
      algorithms: [ecc-rc, ccsg, ccsd, "best:seconds=1"]
      per_graph: # these need longer for their reductions
        com-DBLP: &longer {algorithms: [ecc-rc, ccsg, ccsd, "best:seconds=3"]}
        com-Amazon: *longer

exhibits:
  cover: [cover]
  cover-progress: [cover]
  pack: [pack]
  pack-progress: [pack]
  ecc: [ecc]
  ecc-progress: [ecc]
