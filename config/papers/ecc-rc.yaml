title: Clique Covering of Large Real-World Networks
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

grids:
  sizes: {}
  largest:
    graphs: [imdb, enwiki, soc-LiveJournal1, p2p, web]
    algorithms: [ecc-rc]
    timed: true
  random:
    algorithms: [ecc-rc]
    seeds: 5
    timed: true
    quick: {seeds: 2}
  baseline: # the paper names no order for g-ALG
    algorithms: ["g-alg:order=id", g-alg]
    timed: true
  stored: # g-ALG as the paper ran it
    algorithms: ["g-alg:order=id:tables=stored", "g-alg:tables=stored"]
    timed: true
    quick: # small graphs, as the tables are slow
      graphs: [hprd_pp, Cond_mat_95-99, ca-CondMat, ca-GrQc, ca-HepPh, ca-HepTh, wiki-Vote]
  others: # Figure 3's 160 graphs are not listed, so it also takes others that are at hand
    graphs: []
    stand_ins: [ego-Facebook, email-Eu-core, musae-facebook, soc-Epinions1, facebook-wosn-links]
    most_stand_ins: 5
    algorithms: [ecc-rc]
    timed: true

exhibits:
  table1: [largest]
  table2: [sizes]
  fig3: [random, largest, others]
  table3: [random, baseline, stored]
  fig4: [random, baseline, stored]
  distributions: [random, baseline]
