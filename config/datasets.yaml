# Every graph that a paper uses, and some stand-ins. docs/graphs.md explains the keys.
# No address here has been tried by us. `seen` ones appear in public code; the others follow the
# pattern of their site, or are guesses. Every download is checked against the sizes.
format: 1
datasets:
  email-Eu-core:
    kind: communication
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/email-Eu-core.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/email-Eu-core.tar.gz", seen: true, member: email-Eu-core/email-Eu-core.mtx}
    edges: 16064
    printed:
      kcc: {label: Email, vertices: 1005, edges: 25571}
  ego-Facebook:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/facebook_combined.txt.gz", seen: true}
      - {url: "https://networks.skewed.de/net/ego_social/files/facebook_combined.csv.zip", member: edges.csv}
    edges: 88234
    printed:
      kcc: {label: EgoFacebook, vertices: 4039, edges: 88234}
      disjoint: {label: Facebook, vertices: 4K, edges: 88K}
  musae-facebook:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/facebook_large.zip", seen: true}
    member: facebook_large/musae_facebook_edges.csv
    edges: 170823
    printed:
      kcc: {label: MusaeFacebook, vertices: 22470, edges: 171002}
  soc-Epinions1:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/soc-Epinions1.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/soc-Epinions1.tar.gz", seen: true, member: soc-Epinions1/soc-Epinions1.mtx}
    edges: 405740
    printed:
      kcc: {label: Epinions, vertices: 75879, edges: 508837}
  ego-Twitter:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/twitter_combined.txt.gz", seen: true}
    edges: 1342296
    printed:
      kcc: {label: EgoTwitter, vertices: 81306, edges: 1768149}
  web-BerkStan:
    kind: web
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/web-BerkStan.txt.gz", seen: true}
      - {url: "https://nrvis.com/download/data/web/web-BerkStan-dir.zip", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/web-BerkStan.tar.gz", seen: true, member: web-BerkStan/web-BerkStan.mtx}
    edges: 6649470
    printed:
      kcc: {label: BerkStan, vertices: 685230, edges: 7600595}
    note: "Network Repository's web-BerkStan, without -dir, is another and much smaller graph."
  soc-LiveJournal1:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/soc-LiveJournal1.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/soc-LiveJournal1.tar.gz", seen: true, member: soc-LiveJournal1/soc-LiveJournal1.mtx}
    edges: 42851237
    printed:
      kcc: {label: LiveJournal, vertices: 4847571, edges: 68993773}
      ecc-rc: {label: LiveJournal1, vertices: 4847571, edges: 42851236}
  com-Orkut:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/bigdata/communities/com-orkut.ungraph.txt.gz", seen: true}
      - {url: "https://nrvis.com/download/data/soc/soc-orkut-dir.zip", seen: true}
      - {url: "http://konect.cc/files/download.tsv.orkut-links.tar.bz2", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/com-Orkut.tar.gz", seen: true, member: com-Orkut/com-Orkut.mtx}
    edges: 117185083
    printed:
      kcc: {label: Orkut, vertices: 3072441, edges: 117185083}
      disjoint: {label: Orkut, vertices: 3M, edges: 117M}
      ccs: {label: com-Orkut, vertices: 3072441, edges: 117185083}
  it-2004:
    kind: web
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/web/web-it-2004-all.zip", seen: true}
      - {url: "https://sparse.tamu.edu/MM/LAW/it-2004.tar.gz", seen: true}
    member: web-it-2004-all.mtx
    edges: 1027474947
    printed:
      kcc: {label: IT-2004, vertices: 41291594, edges: 1150725436}
    note: "Network Repository's web-it-2004, without -all, is another graph."
  com-Friendster:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/bigdata/communities/com-friendster.ungraph.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/com-Friendster.tar.gz", seen: true, member: com-Friendster/com-Friendster.mtx}
    edges: 1806067135
    printed:
      kcc: {label: Friendster, vertices: 65608366, edges: 1806067135}
      ccs: {label: com-Friendster, vertices: 65608366, edges: 1806067135}
  com-Youtube:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/bigdata/communities/com-youtube.ungraph.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/com-Youtube.tar.gz", seen: true, member: com-Youtube/com-Youtube.mtx}
    edges: 2987624
    printed:
      kcc: {label: YouTube, vertices: 1.1M, edges: 3.0M}
      ccs: {label: com-Youtube, vertices: 1134890, edges: 2987624}
  football:
    kind: social
    origin: KONECT
    addresses:
      - {url: "https://nrvis.com/download/data/misc/misc-football.zip", seen: true}
      - {url: "https://public.websites.umich.edu/~mejn/netdata/football.zip", seen: true, member: football.gml}
      - {url: "https://networks.skewed.de/net/football/files/football.csv.zip", seen: true, member: edges.csv}
      - {url: "http://konect.cc/files/download.tsv.dimacs10-football.tar.bz2"}
      - {url: "https://sparse.tamu.edu/MM/Newman/football.tar.gz", seen: true, member: football/football.mtx}
    member: dimacs10-football/out.dimacs10-football
    edges: 613
    printed:
      disjoint: {label: Football, vertices: 115, edges: 613}
    note: "Network Repository's football, without misc-, is another graph."
  petster-friendships-hamster:
    kind: social
    origin: KONECT
    addresses:
      - {url: "https://nrvis.com/download/data/misc/petster-friendships-hamster.zip"}
      - {url: "http://konect.cc/files/download.tsv.petster-friendships-hamster.tar.bz2", seen: true}
    member: petster-friendships-hamster/out.petster-friendships-hamster
    edges: 12534
    printed:
      disjoint: {label: Hamsterster, vertices: 1.86K, edges: 12.5K}
    note: "soc-hamsterster is another graph."
  fb-pages-media:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/gemsec_facebook_dataset.tar.gz", seen: true}
      - {url: "https://nrvis.com/download/data/soc/fb-pages-media.zip"}
    member: facebook_clean_data/new_sites_edges.csv
    edges: 205964
    printed:
      disjoint: {label: FBPages, vertices: 28K, edges: 206K}
    note: "The file has 295 self-loops."
  facebook-wosn-links:
    kind: social
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/socfb/socfb-wosn-friends.zip", seen: true}
      - {url: "https://socialnetworks.mpi-sws.org/data/facebook-links.txt.gz", seen: true}
      - {url: "http://konect.cc/files/download.tsv.facebook-wosn-links.tar.bz2"}
    member: socfb-wosn-friends.edges
    edges: 817090
    omega: 30
    printed:
      disjoint: {label: FBWosn, vertices: 63.7K, edges: 817K}
      ebbkc: {label: fbwosn, vertices: 63731, edges: 817090}
  petster-dog-household:
    kind: social
    origin: KONECT
    addresses:
      - {url: "http://konect.cc/files/download.tsv.petster-dog-household.tar.bz2"}
    member: petster-dog-household/out.petster-dog-household
    edges: 2148179
    printed:
      disjoint: {label: Dogster, vertices: 260K, edges: 2.15M}
    note: "soc-dogster and petster-dog-friend are other graphs."
  as-skitter:
    kind: internet
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/as-skitter.txt.gz", seen: true}
      - {url: "https://nrvis.com/download/data/tech/tech-as-skitter.zip", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/as-Skitter.tar.gz", seen: true, member: as-Skitter/as-Skitter.mtx}
    edges: 11095298
    omega: 67
    printed:
      disjoint: {label: Skitter, vertices: 1.7M, edges: 11M}
      ebbkc: {label: skitter, vertices: 1696415, edges: 11095298}
  flickr-links:
    kind: social
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/soc/soc-flickr-und.zip", seen: true}
      - {url: "http://socialnetworks.mpi-sws.mpg.de/data/flickr-links.txt.gz", seen: true}
      - {url: "http://konect.cc/files/download.tsv.flickr-links.tar.bz2"}
    member: soc-flickr-und.edges
    edges: 15555041
    printed:
      disjoint: {label: Flickr, vertices: 1.7M, edges: 15.6M}
    note: "Identified by its size alone."
  livejournal-links:
    kind: social
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/soc/soc-livejournal07.zip", seen: true}
      - {url: "https://socialnetworks.mpi-sws.org/data/livejournal-links.txt.gz"}
      - {url: "https://nrvis.com/download/data/misc/livejournal-links.zip"}
      - {url: "http://konect.cc/files/download.tsv.livejournal-links.tar.bz2"}
    member: soc-livejournal07.edges
    edges: 48709773
    printed:
      disjoint: {label: Livejournal, vertices: 5.2M, edges: 48.7M}
    note: "Identified by the size of its archive alone."
  aves-barn-swallow-contact-network:
    kind: animal
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/asn/aves-barn-swallow-contact-network.zip", seen: true}
    member: aves-barn-swallow-contact-network.edges
    edges: 53
    printed:
      disjoint: {label: Swallow, vertices: 17, edges: 53}
  reptilia-tortoise-network-pv:
    kind: animal
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/dynamic/reptilia-tortoise-network-pv.zip"}
      - {url: "https://nrvis.com/download/data/asn/reptilia-tortoise-network-pv.zip"}
    member: reptilia-tortoise-network-pv.edges
    edges: 66
    printed:
      disjoint: {label: Tortoise, vertices: 35, edges: 104}
  reptilia-lizard-network-social:
    kind: animal
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/asn/reptilia-lizard-network-social.zip"}
      - {url: "https://raw.githubusercontent.com/bansallab/asnr/master/Networks/Reptilia/lizard_proximity_weighted/weighted_network_social_T_rugosa.graphml"}
    member: reptilia-lizard-network-social.edges
    edges: 318
    printed:
      disjoint: {label: Lizard, vertices: 60, edges: 318}
  mammalia-voles-plj-trapping-26:
    kind: animal
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/asn/mammalia-voles-plj-trapping-26.zip"}
      - {url: "https://raw.githubusercontent.com/bansallab/asnr/master/Networks/Mammalia/voles_social_projection_bipartite_weighted/voles_begon_site_PLJ_trapping_session_26.graphml"}
    member: mammalia-voles-plj-trapping-26.edges
    edges: 515
    printed:
      disjoint: {label: Voles, vertices: 181, edges: 515}
  sc-nasasrb:
    kind: mesh
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/sc/sc-nasasrb.zip", seen: true}
      - {url: "https://sparse.tamu.edu/MM/Nasa/nasasrb.tar.gz", seen: true, member: nasasrb/nasasrb.mtx}
    member: sc-nasasrb.mtx
    edges: 1311227
    omega: 24
    printed:
      ebbkc: {label: nasasrb, vertices: 54870, edges: 1311227}
  ia-wiki-trust-dir:
    kind: social
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/ia/ia-wiki-trust-dir.zip", seen: true}
    member: ia-wiki-trust-dir.edges
    omega: 25
    printed:
      ebbkc: {label: wikitrust, vertices: 138587, edges: 715883}
  sc-shipsec5:
    kind: mesh
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/sc/sc-shipsec5.zip", seen: true}
    member: sc-shipsec5.mtx
    edges: 2200076
    omega: 24
    printed:
      ebbkc: {label: shipsec5, vertices: 179104, edges: 2200076}
  socfb-A-anon:
    kind: social
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/socfb/socfb-A-anon.zip", seen: true}
    member: socfb-A-anon.mtx
    edges: 23667394
    omega: 25
    printed:
      ebbkc: {label: socfba, vertices: 3097165, edges: 23667394}
  soc-pokec:
    kind: social
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/soc/soc-pokec.zip", seen: true}
      - {url: "https://snap.stanford.edu/data/soc-pokec-relationships.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/soc-Pokec.tar.gz", seen: true, member: soc-Pokec/soc-Pokec.mtx}
    member: soc-pokec.mtx
    edges: 22301964
    omega: 29
    printed:
      ebbkc: {label: pokec, vertices: 1632803, edges: 22301964}
  web-wiki-ch-internal:
    kind: web
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/web/web-wiki-ch-internal.zip", seen: true}
    member: web-wiki-ch-internal.edges
    edges: 8956902
    omega: 33
    printed:
      ebbkc: {label: wikicn, vertices: 1930270, edges: 8956902}
  web-baidu-baike:
    kind: web
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/web/web-baidu-baike.zip", seen: true}
    member: web-baidu-baike.edges
    edges: 17014946
    omega: 31
    printed:
      ebbkc: {label: baidu, vertices: 2140198, edges: 17014946}
  web-sk-2005:
    kind: web
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/web/web-sk-2005.zip", seen: true}
    member: web-sk-2005.mtx
    edges: 334419
    omega: 82
    printed:
      ebbkc: {label: websk, vertices: 121422, edges: 334419}
  ca-citeseer:
    kind: collaboration
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/ca/ca-citeseer.zip", seen: true}
      - {url: "https://sites.cc.gatech.edu/dimacs10/archive/data/coauthor/coAuthorsCiteseer.graph.bz2"}
    member: ca-citeseer.mtx
    edges: 814134
    omega: 87
    printed:
      ebbkc: {label: citeseer, vertices: 227320, edges: 814134}
  web-Stanford:
    kind: web
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/web/web-Stanford.zip", seen: true}
      - {url: "https://snap.stanford.edu/data/web-Stanford.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/web-Stanford.tar.gz", seen: true, member: web-Stanford/web-Stanford.mtx}
    member: web-Stanford.mtx
    edges: 1992636
    omega: 61
    printed:
      ebbkc: {label: stanford, vertices: 281904, edges: 1992636}
  com-DBLP:
    kind: collaboration
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/misc/com-dblp.zip", seen: true}
      - {url: "https://snap.stanford.edu/data/bigdata/communities/com-dblp.ungraph.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/com-DBLP.tar.gz", seen: true, member: com-DBLP/com-DBLP.mtx}
    member: com-dblp.edges
    edges: 1049866
    omega: 114
    printed:
      ebbkc: {label: dblp, vertices: 317080, edges: 1049866}
      ccs: {label: com-DBLP, vertices: 317080, edges: 1049866}
  dielFilterV3clx:
    kind: mesh
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/misc/dielFilterV3clx.zip", seen: true}
      - {url: "https://sparse.tamu.edu/MM/Dziekonski/dielFilterV3clx.tar.gz", member: dielFilterV3clx/dielFilterV3clx.mtx}
    member: dielFilterV3clx.mtx
    edges: 16232900
    omega: 45
    printed:
      ebbkc: {label: dielfilter, vertices: 420408, edges: 16232900}
    note: "Identified by its size and largest degree."
  soc-digg:
    kind: social
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/soc/soc-digg.zip", seen: true}
    member: soc-digg.mtx
    edges: 5907132
    omega: 50
    printed:
      ebbkc: {label: digg, vertices: 770799, edges: 5907132}
  soc-orkut:
    kind: social
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/soc/soc-orkut.zip", seen: true}
    member: soc-orkut.mtx
    edges: 106349209
    omega: 47
    printed:
      ebbkc: {label: orkut, vertices: 2997166, edges: 106349209}
    note: "Not the same graph as com-Orkut."
  web-uk-2002-all:
    kind: web
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/massive/web-uk-2002-all.zip", seen: true}
      - {url: "https://sites.cc.gatech.edu/dimacs10/archive/data/clustering/uk-2002.graph.bz2"}
      - {url: "https://sparse.tamu.edu/MM/LAW/uk-2002.tar.gz", seen: true, member: uk-2002/uk-2002.mtx}
    member: web-uk-2002-all.mtx
    edges: 261787258
    omega: 944
    printed:
      ebbkc: {label: allwebuk, vertices: 18483186, edges: 261787258}
    note: "Identified by its size alone."
  web-ClueWeb09-50m:
    kind: web
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/massive/web-ClueWeb09-50m.zip", seen: true}
    member: web-ClueWeb09-50m.edges
    edges: 446766953
    omega: 56
    printed:
      ebbkc: {label: clueweb, vertices: 147925593, edges: 446766953}
  web-wikipedia_link_en13-all:
    kind: web
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/massive/web-wikipedia_link_en13-all.zip", seen: true}
    member: web-wikipedia_link_en13-all.edges
    edges: 543183611
    omega: 428
    printed:
      ebbkc: {label: wikipedia, vertices: 25921548, edges: 543183611}
    note: "Probably the paper's graph; its size is unconfirmed."
  imdb:
    kind: collaboration
    origin: LASAGNE
    member: imdb.nde
    printed:
      ecc-rc: {label: imdb, vertices: 913201, edges: 37588613}
  enwiki:
    kind: web
    origin: LASAGNE
    member: enwiki.nde
    printed:
      ecc-rc: {label: enwiki, vertices: 13834640, edges: 42336692}
  p2p:
    kind: internet
    origin: LASAGNE
    addresses:
      - {url: "http://data.complexnetworks.fr/Diameter/p2p.gz"}
    member: p2p.nde
    printed:
      ecc-rc: {label: p2p, vertices: 5792297, edges: 142038401}
    note: "The address is a guess. Network Repository's tech-p2p has 4% more edges."
  web:
    kind: web
    origin: LASAGNE
    addresses:
      - {url: "https://nrvis.com/download/data/massive/web-uk-2005-all.zip", seen: true}
      - {url: "https://sparse.tamu.edu/MM/LAW/uk-2005.tar.gz", seen: true, member: uk-2005/uk-2005.mtx}
    member: web.nde
    edges: 783027125
    printed:
      ecc-rc: {label: web, vertices: 39454463, edges: 783027125}
    note: "The address is a guess at the same graph."
  itdk0304_rlinks:
    kind: internet
    origin: LASAGNE
    addresses:
      - {url: "https://nrvis.com/download/data/dimacs10/tech-caidaRouterLevel.zip"}
      - {url: "https://sites.cc.gatech.edu/dimacs10/archive/data/clustering/caidaRouterLevel.graph.bz2"}
      - {url: "https://sparse.tamu.edu/MM/DIMACS10/caidaRouterLevel.tar.gz", seen: true, member: caidaRouterLevel/caidaRouterLevel.mtx}
    member: itdk0304_rlinks.nde
    edges: 609066
    printed:
      ecc-rc: {label: itdk0304_rlinks, vertices: 192244, edges: 609066}
    note: "The address is that of caidaRouterLevel, which has the same size."
  Drosophila:
    kind: protein
    origin: LASAGNE
    addresses:
      - {url: "https://www.pilucrescenzi.it/lasagne/graphs_dataset/nde/biological/Drosophila_melanogaster.zip"}
    member: Drosophila.nde
    caveat: Unless it is LASAGNE's own file, only its size ties this copy to the paper's graph.
    printed:
      ecc-rc: {label: Drosophila, vertices: 10625, edges: 40781}
  Homo:
    kind: protein
    origin: LASAGNE
    addresses:
      - {url: "https://www.pilucrescenzi.it/lasagne/graphs_dataset/nde/biological/Homo.zip"}
    member: Homo.nde
    printed:
      ecc-rc: {label: Homo, vertices: 1027, edges: 1166}
  hprd_pp:
    kind: protein
    caveat: Unless it is LASAGNE's own file, only its size ties this copy to the paper's graph.
    origin: LASAGNE
    addresses:
      - {url: "https://www.pilucrescenzi.it/lasagne/graphs_dataset/nde/biological/hprd_pp.zip"}
    member: hprd_pp.nde
    printed:
      ecc-rc: {label: hprd_pp, vertices: 9465, edges: 37039}
  ppi_gcc:
    kind: protein
    origin: LASAGNE
    addresses:
      - {url: "https://www.pilucrescenzi.it/lasagne/graphs_dataset/nde/biological/ppi_gcc.zip"}
    member: ppi_gcc.nde
    printed:
      ecc-rc: {label: ppi_gcc, vertices: 37333, edges: 135618}
  cit-HepPh:
    kind: citation
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/cit-HepPh.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/cit-HepPh.tar.gz", seen: true, member: cit-HepPh/cit-HepPh.mtx}
    edges: 420877
    printed:
      ecc-rc: {label: cit-HepPh, vertices: 34546, edges: 420876}
  cit-HepTh:
    kind: citation
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/cit-HepTh.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/cit-HepTh.tar.gz", seen: true, member: cit-HepTh/cit-HepTh.mtx}
    edges: 352285
    printed:
      ecc-rc: {label: cit-HepTh, vertices: 27770, edges: 352284}
  citeseer:
    kind: citation
    origin: LASAGNE
    member: citeseer.nde
    printed:
      ecc-rc: {label: citeseer, vertices: 259217, edges: 532040}
  hep-th-citations:
    kind: citation
    caveat: Unless it is LASAGNE's own file, only its size ties this copy to the paper's graph.
    origin: LASAGNE
    member: hep-th-citations.nde
    printed:
      ecc-rc: {label: hep-th-citations, vertices: 27400, edges: 352021}
  Cond_mat_95-99:
    kind: collaboration
    caveat: Unless it is LASAGNE's own file, only its size ties this copy to the paper's graph.
    origin: LASAGNE
    addresses:
      - {url: "http://opsahl.co.uk/tnet/datasets/Newman-Cond_mat_95-99-two_mode.txt", seen: true}
    member: Cond_mat_95-99.nde
    edges: 58578
    printed:
      ecc-rc: {label: Cond_mat_95-99, vertices: 22015, edges: 58578}
    note: "The address holds a bipartite graph. The paper seems to have merged its two sides."
  advogato:
    kind: social
    origin: LASAGNE
    member: advogato.nde
    caveat: Unless it is LASAGNE's own file, only its size ties this copy to the paper's graph.
    printed:
      ecc-rc: {label: advogato, vertices: 7418, edges: 42892}
    note: "Network Repository's soc-advogato is another snapshot."
  ca-AstroPh:
    kind: collaboration
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/ca-AstroPh.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/ca-AstroPh.tar.gz", seen: true, member: ca-AstroPh/ca-AstroPh.mtx}
    edges: 198050
    printed:
      ecc-rc: {label: ca-AstroPh, vertices: 18771, edges: 198050}
  ca-CondMat:
    kind: collaboration
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/ca-CondMat.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/ca-CondMat.tar.gz", seen: true, member: ca-CondMat/ca-CondMat.mtx}
    edges: 93439
    printed:
      ecc-rc: {label: ca-CondMat, vertices: 23133, edges: 93439}
  ca-GrQc:
    kind: collaboration
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/ca-GrQc.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/ca-GrQc.tar.gz", seen: true, member: ca-GrQc/ca-GrQc.mtx}
    edges: 14484
    printed:
      ecc-rc: {label: ca-GrQc, vertices: 5241, edges: 14484}
  ca-HepPh:
    kind: collaboration
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/ca-HepPh.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/ca-HepPh.tar.gz", seen: true, member: ca-HepPh/ca-HepPh.mtx}
    edges: 118489
    printed:
      ecc-rc: {label: ca-HepPh, vertices: 12006, edges: 118489}
  ca-HepTh:
    kind: collaboration
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/ca-HepTh.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/ca-HepTh.tar.gz", seen: true, member: ca-HepTh/ca-HepTh.mtx}
    edges: 25973
    printed:
      ecc-rc: {label: ca-HepTh, vertices: 9875, edges: 25973}
  email-Enron:
    kind: communication
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/email-Enron.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/email-Enron.tar.gz", seen: true, member: email-Enron/email-Enron.mtx}
    edges: 183831
    printed:
      ecc-rc: {label: email-Enron, vertices: 36691, edges: 183830}
  email-EuAll:
    kind: communication
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/email-EuAll.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/email-EuAll.tar.gz", seen: true, member: email-EuAll/email-EuAll.mtx}
    edges: 364481
    printed:
      ecc-rc: {label: email-EuAll, vertices: 265214, edges: 364480}
    note: "Copies of this graph differ by one edge."
  p2p-Gnutella31:
    kind: internet
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/p2p-Gnutella31.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/p2p-Gnutella31.tar.gz", seen: true, member: p2p-Gnutella31/p2p-Gnutella31.mtx}
    edges: 147892
    printed:
      ecc-rc: {label: p2p-Gnutella31, vertices: 62586, edges: 147891}
  soc-Slashdot0811:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/soc-Slashdot0811.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/soc-Slashdot0811.tar.gz", seen: true, member: soc-Slashdot0811/soc-Slashdot0811.mtx}
    edges: 469180
    printed:
      ecc-rc: {label: soc-Slashdot0811, vertices: 77360, edges: 469180}
  soc-Slashdot0902:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/soc-Slashdot0902.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/soc-Slashdot0902.tar.gz", seen: true, member: soc-Slashdot0902/soc-Slashdot0902.mtx}
    edges: 504230
    printed:
      ecc-rc: {label: soc-Slashdot0902, vertices: 82168, edges: 504230}
  trust:
    kind: social
    origin: LASAGNE
    addresses:
      - {url: "http://www.trustlet.org/datasets/downloaded_epinions/trust_data.txt.bz2", seen: true}
    member: trust.nde
    caveat: Unless it is LASAGNE's own file, only its size ties this copy to the paper's graph.
    printed:
      ecc-rc: {label: trust, vertices: 49288, edges: 381036}
  wiki-Vote:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/wiki-Vote.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/wiki-Vote.tar.gz", seen: true, member: wiki-Vote/wiki-Vote.mtx}
    edges: 100762
    printed:
      ecc-rc: {label: wiki-Vote, vertices: 7115, edges: 100761}
  Gnp_1e4:
    kind: synthetic
    origin: LASAGNE
    member: Gnp_1e4.nde
    printed:
      ecc-rc: {label: Gnp_1e4, vertices: 10000, edges: 59849}
  Gnp_2e3:
    kind: synthetic
    origin: LASAGNE
    member: Gnp_2e3.nde
    printed:
      ecc-rc: {label: Gnp_2e3, vertices: 2000, edges: 8994}
  Gnp_5e3:
    kind: synthetic
    origin: LASAGNE
    member: Gnp_5e3.nde
    printed:
      ecc-rc: {label: Gnp_5e3, vertices: 5000, edges: 24809}
  forest1e4:
    kind: synthetic
    origin: LASAGNE
    member: forest1e4.nde
    printed:
      ecc-rc: {label: forest1e4, vertices: 10000, edges: 49354}
  forest1e4_2:
    kind: synthetic
    origin: LASAGNE
    member: forest1e4_2.nde
    printed:
      ecc-rc: {label: forest1e4_2, vertices: 10000, edges: 153925}
  forest5e4:
    kind: synthetic
    origin: LASAGNE
    member: forest5e4.nde
    printed:
      ecc-rc: {label: forest5e4, vertices: 50000, edges: 243441}
  ud_1e3:
    kind: synthetic
    origin: LASAGNE
    member: ud_1e3.nde
    printed:
      ecc-rc: {label: ud_1e3, vertices: 1000, edges: 16727}
  ud_1e4:
    kind: synthetic
    origin: LASAGNE
    member: ud_1e4.nde
    printed:
      ecc-rc: {label: ud_1e4, vertices: 10000, edges: 313726}
  ud_2e3:
    kind: synthetic
    origin: LASAGNE
    member: ud_2e3.nde
    printed:
      ecc-rc: {label: ud_2e3, vertices: 1999, edges: 35697}
  ud_5e3:
    kind: synthetic
    origin: LASAGNE
    member: ud_5e3.nde
    printed:
      ecc-rc: {label: ud_5e3, vertices: 4998, edges: 97027}
  us_1e3:
    kind: synthetic
    origin: LASAGNE
    member: us_1e3.nde
    printed:
      ecc-rc: {label: us_1e3, vertices: 1000, edges: 14334}
  us_1e4:
    kind: synthetic
    origin: LASAGNE
    member: us_1e4.nde
    printed:
      ecc-rc: {label: us_1e4, vertices: 10000, edges: 242533}
  us_2e3:
    kind: synthetic
    origin: LASAGNE
    member: us_2e3.nde
    printed:
      ecc-rc: {label: us_2e3, vertices: 2000, edges: 37928}
  us_5e3:
    kind: synthetic
    origin: LASAGNE
    member: us_5e3.nde
    printed:
      ecc-rc: {label: us_5e3, vertices: 5000, edges: 135833}
  GoogleNw:
    kind: web
    caveat: Unless it is LASAGNE's own file, only its size ties this copy to the paper's graph.
    origin: LASAGNE
    addresses:
      - {url: "https://nrvis.com/download/data/misc/cfinder-google.zip"}
      - {url: "https://www.pilucrescenzi.it/lasagne/graphs_dataset/nde/web/GoogleNw.zip"}
      - {url: "http://cfinder.org/wiki/networkData/GoogleNw.txt.zip", seen: true, member: GoogleNw.txt}
      - {url: "https://networks.skewed.de/net/google/files/google.csv.zip", member: edges.csv}
    member: GoogleNw.nde
    edges: 148585
    printed:
      ecc-rc: {label: GoogleNw, vertices: 15763, edges: 148585}
    note: "Without its loops, cfinder-google has the paper's size."
  frenchBookInter:
    kind: words
    origin: LASAGNE
    addresses:
      - {url: "http://www.weizmann.ac.il/mcb/UriAlon/sites/mcb.UriAlon/files/uploads/CollectionsOfComplexNetwroks/frenchbookinter_st.txt", seen: true}
      - {url: "https://www.pilucrescenzi.it/lasagne/graphs_dataset/nde/language-words_adjacency/frenchBookInter_st.zip", member: frenchBookInter_st.nde}
      - {url: "https://networks.skewed.de/net/word_adjacency/files/french.csv.zip", member: edges.csv}
    member: frenchBookInter.nde
    printed:
      ecc-rc: {label: frenchBookInter, vertices: 8325, edges: 23841}
  bn-human-BNU_1_0025890_session_1:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-BNU_1_0025890_session_1.zip"}
    member: bn-human-BNU_1_0025890_session_1.edges
    printed:
      ccs: {label: Brain-1, vertices: 177584, edges: 15669037}
  bn-human-Jung2015_M87125334:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87125334.zip"}
    member: bn-human-Jung2015_M87125334.edges
    printed:
      ccs: {label: Brain-2, vertices: 763149, edges: 40258003}
  bn-human-Jung2015_M87104509:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87104509.zip"}
    member: bn-human-Jung2015_M87104509.edges
    printed:
      ccs: {label: Brain-3, vertices: 737579, edges: 50037313}
  bn-human-Jung2015_M87119472:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87119472.zip"}
    member: bn-human-Jung2015_M87119472.edges
    printed:
      ccs: {label: Brain-4, vertices: 835832, edges: 59548327}
  bn-human-Jung2015_M87104300:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87104300.zip"}
    member: bn-human-Jung2015_M87104300.edges
    printed:
      ccs: {label: Brain-5, vertices: 851113, edges: 67658067}
  bn-human-Jung2015_M87118347:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87118347.zip"}
    member: bn-human-Jung2015_M87118347.edges
    printed:
      ccs: {label: Brain-6, vertices: 428842, edges: 79114771}
  bn-human-Jung2015_M87102575:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87102575.zip"}
    member: bn-human-Jung2015_M87102575.edges
    printed:
      ccs: {label: Brain-7, vertices: 935265, edges: 87273967}
  bn-human-Jung2015_M87122310:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87122310.zip"}
    member: bn-human-Jung2015_M87122310.edges
    printed:
      ccs: {label: Brain-8, vertices: 924284, edges: 94370886}
  bn-human-BNU_1_0025914_session_2:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-BNU_1_0025914_session_2.zip"}
    member: bn-human-BNU_1_0025914_session_2.edges
    printed:
      ccs: {label: Brain-9, vertices: 701145, edges: 103134404}
  bn-human-BNU_1_0025916_session_1:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-BNU_1_0025916_session_1.zip"}
    member: bn-human-BNU_1_0025916_session_1.edges
    printed:
      ccs: {label: Brain-10, vertices: 714571, edges: 112519748}
  bn-human-Jung2015_M87118219:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87118219.zip"}
    member: bn-human-Jung2015_M87118219.edges
    printed:
      ccs: {label: Brain-11, vertices: 791219, edges: 121907663}
  bn-human-BNU_1_0025889_session_2:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-BNU_1_0025889_session_2.zip", seen: true}
    member: bn-human-BNU_1_0025889_session_2.edges
    printed:
      ccs: {label: Brain-12, vertices: 742862, edges: 131926773}
  bn-human-BNU_1_0025873_session_2-bg:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-BNU_1_0025873_session_2-bg.zip", seen: true}
    member: bn-human-BNU_1_0025873_session_2-bg.edges
    printed:
      ccs: {label: Brain-13, vertices: 692397, edges: 140102158}
  bn-human-BNU_1_0025868_session_1-bg:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-BNU_1_0025868_session_1-bg.zip", seen: true}
    member: bn-human-BNU_1_0025868_session_1-bg.edges
    printed:
      ccs: {label: Brain-14, vertices: 727487, edges: 150443553}
  bn-human-BNU_1_0025918_session_1:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-BNU_1_0025918_session_1.zip"}
    member: bn-human-BNU_1_0025918_session_1.edges
    printed:
      ccs: {label: Brain-15, vertices: 748521, edges: 159835566}
  bn-human-Jung2015_M87112427:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87112427.zip"}
    member: bn-human-Jung2015_M87112427.edges
    printed:
      ccs: {label: Brain-16, vertices: 728874, edges: 171231873}
  bn-human-Jung2015_M87118465:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87118465.zip"}
    member: bn-human-Jung2015_M87118465.edges
    printed:
      ccs: {label: Brain-17, vertices: 774886, edges: 181569095}
  bn-human-Jung2015_M87104201:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87104201.zip"}
    member: bn-human-Jung2015_M87104201.edges
    printed:
      ccs: {label: Brain-18, vertices: 707284, edges: 191224983}
  bn-human-Jung2015_M87101705:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87101705.zip"}
    member: bn-human-Jung2015_M87101705.edges
    printed:
      ccs: {label: Brain-19, vertices: 776644, edges: 201198184}
  bn-human-Jung2015_M87125286:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87125286.zip"}
    member: bn-human-Jung2015_M87125286.edges
    printed:
      ccs: {label: Brain-20, vertices: 753905, edges: 209976387}
  bn-human-Jung2015_M87113878:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-human-Jung2015_M87113878.zip", seen: true}
    member: bn-human-Jung2015_M87113878.edges
    printed:
      ccs: {label: Brain-21, vertices: 784262, edges: 267844669}
  human_gene1:
    kind: gene
    origin: SuiteSparse
    addresses:
      - {url: "https://nrvis.com/download/data/bio/bio-human-gene1.zip", seen: true}
      - {url: "https://sparse.tamu.edu/MM/Belcastro/human_gene1.tar.gz", seen: true}
    member: human_gene1/human_gene1.mtx
    edges: 12323680
    printed:
      ccs: {label: human_gene1, vertices: 21890, edges: 12323680}
  human_gene2:
    kind: gene
    origin: SuiteSparse
    addresses:
      - {url: "https://nrvis.com/download/data/bio/bio-human-gene2.zip"}
      - {url: "https://sparse.tamu.edu/MM/Belcastro/human_gene2.tar.gz", seen: true}
    member: human_gene2/human_gene2.mtx
    edges: 9027024
    printed:
      ccs: {label: human_gene2, vertices: 14022, edges: 9027024}
  mouse_gene:
    kind: gene
    origin: SuiteSparse
    addresses:
      - {url: "https://nrvis.com/download/data/bio/bio-mouse-gene.zip", seen: true}
      - {url: "https://sparse.tamu.edu/MM/Belcastro/mouse_gene.tar.gz", seen: true}
    member: mouse_gene/mouse_gene.mtx
    edges: 14461095
    printed:
      ccs: {label: mouse_gene, vertices: 43126, edges: 14461095}
  com-Amazon:
    kind: purchases
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/bigdata/communities/com-amazon.ungraph.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/com-Amazon.tar.gz", seen: true, member: com-Amazon/com-Amazon.mtx}
    edges: 925872
    printed:
      ccs: {label: com-Amazon, vertices: 334863, edges: 925872}
  com-LiveJournal:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/bigdata/communities/com-lj.ungraph.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/com-LiveJournal.tar.gz", seen: true, member: com-LiveJournal/com-LiveJournal.mtx}
    edges: 34681189
    printed:
      ccs: {label: com-LiveJournal, vertices: 3997962, edges: 34681189}
  # No paper uses these. They stand in for graphs of their kind.
  bn-mouse_retina_1:
    kind: brain
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bn/bn-mouse_retina_1.zip"}
    member: bn-mouse_retina_1.edges
    edges: 90811
  web-NotreDame:
    kind: web
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/web-NotreDame.txt.gz"}
    edges: 1090108
  cnr-2000:
    kind: web
    origin: LAW by way of DIMACS10
    addresses:
      - {url: "http://www.cc.gatech.edu/dimacs10/archive/data/clustering/cnr-2000.graph.bz2", seen: true}
    edges: 2738969
  Pres_Poisson:
    kind: mesh
    origin: SuiteSparse
    addresses:
      - {url: "https://sparse.tamu.edu/MM/ACUSIM/Pres_Poisson.tar.gz", seen: true, member: Pres_Poisson/Pres_Poisson.mtx}
    edges: 350491
  bio-CE-CX:
    kind: gene
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bio/bio-CE-CX.zip", seen: true}
    member: bio-CE-CX.edges
    edges: 245952
  petster-cat-household:
    kind: social
    origin: KONECT
    addresses:
      - {url: "http://konect.cc/files/download.tsv.petster-cat-household.tar.bz2"}
    member: petster-cat-household/out.petster-cat-household
    edges: 494858
  actor-collaboration:
    kind: collaboration
    origin: KONECT
    addresses:
      - {url: "http://konect.cc/files/download.tsv.actor-collaboration.tar.bz2", seen: true}
    member: actor-collaboration/out.actor-collaboration
    edges: 15038083
