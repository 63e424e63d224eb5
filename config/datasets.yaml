# Every graph that a paper uses, and some stand-ins. docs/graphs.md explains the keys.
# No address here has been tried at its server. Those with `sha256` name a file in a public
# repository, which we have read in a copy of that repository. `seen` ones appear in public code; the
# others follow the pattern of their site, or are guesses. Every download is checked against the sizes.
format: 1
datasets:
  email-Eu-core:
    kind: communication
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/email-Eu-core.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/email-Eu-core.tar.gz", seen: true, member: email-Eu-core/email-Eu-core.mtx}
      - url: "https://raw.githubusercontent.com/ebrahimirannezhad/AIi_InSocialNetwork/0c0c4f9aaff96e8f76f946fd935a5a129e6e6230/email-Eu-core.txt.gz"
        sha256: "4b47acdb80197b085fe63c819c357ae488131ee904ed93d1b219a68b0f9e245f"
        digest: "8ac5d9c0a9e241f4"
    edges: 16064
    printed:
      kcc: {label: Email, vertices: 1005, edges: 25571}
  ego-Facebook:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/facebook_combined.txt.gz", seen: true}
      - {url: "https://networks.skewed.de/net/ego_social/files/facebook_combined.csv.zip", member: edges.csv}
      - url: "https://raw.githubusercontent.com/AllenDowney/ThinkComplexity2/f0417b35ca269e312bf0c950d07fe3c5aa7b3dea/data/facebook_combined.txt.gz"
        sha256: "7cc432d08910b3a940ce90f7da94c13aaf048b04724eafcdf3050b28acc49daf"
        digest: "54cd40bcf3724014"
    edges: 88234
    printed:
      kcc: {label: EgoFacebook, vertices: 4039, edges: 88234}
      disjoint: {label: Facebook, vertices: 4K, edges: 88K}
  musae-facebook:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/facebook_large.zip", seen: true}
      - url: "https://raw.githubusercontent.com/benedekrozemberczki/MUSAE/5f901232957b6c9985d750aac48cda39a4b24285/input/edges/facebook_edges.csv"
        sha256: "7c50d8f02a75cc0829577814a1fc14535164daa38d79c3612340c9e9cdbd4022"
        digest: "acebcfc0abf9b64a"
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
      - url: "https://raw.githubusercontent.com/sumanthratna/cpsc524-final-project/3619e8b2644ba41c389ca24e9a8d2995fbbb75c0/datasets/soc-Epinions1.txt.gz"
        sha256: "69a2dab71fa5e3a0715487599fc16ca17ddc847379325a6c765bbad6e3e36938"
        digest: "c17466ea9522097e"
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
      - url: "https://raw.githubusercontent.com/vlivashkin/community-graphs/e282fe406e8b0c7b09a1d0c59af95632b8757b31/raw_graphs/football/football.gml"
        sha256: "48bc58e19bf674cc9064e60fe7128f0b95a908e684fed575178f1388ac34e949"
        digest: "ad251621de5ab99a"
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
      - url: "https://raw.githubusercontent.com/vlivashkin/community-graphs/e282fe406e8b0c7b09a1d0c59af95632b8757b31/konect_graphs/petster-friendships-hamster/out.petster-friendships-hamster"
        sha256: "1320c69c12e64f65820c3b2a4d4c5770bf442eaf71285295b80eac6b68b378fc"
        digest: "1f72a52408b87fc8"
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
      - url: "https://raw.githubusercontent.com/benedekrozemberczki/GEMSEC/0938a6c2366f9d389b3a1af5650c258db5fe5551/data/new_sites_edges.csv"
        sha256: "d17105499793fc3426ad195bfff382b37fde32f2dce3a2c4da89969712f17c17"
        digest: "a3516cd314dcd598"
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
      - url: "https://raw.githubusercontent.com/microgravitas/network-corpus/fde56592affbc6e64f433698aaed70307b76a477/networks/facebook-links.txt.gz"
        sha256: "c5e3a83cf348a9e59316c234c5f1563dd5706a908b0e3e4a93b6f9e26630b776"
        digest: "dc87789c524e470c"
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
      - url: "https://raw.githubusercontent.com/bansallab/asnr/6824247c22918659c468950d1d47c57d72aa61d4/Networks/Aves/barnswallow_association_weighted/Weighted_Barn_swallow_contact_network_Levin.graphml"
        sha256: "736ea06cb6423cb9820fdfc2312c369e61094c8e5c4d274b88081af74ff86c39"
        digest: "b112b871a9dc65d8"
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
      - url: "https://raw.githubusercontent.com/hu-macsy/graph-ds-benchmark/6ed7f6dc5efd6bf5c3266be7d6919d441b2eb956/test/graphs/reptilia-tortoise-network-pv.edges"
        sha256: "5f8a0472d3b45591ddaf4ae2e79280c5777aa75278e42dd34cbb2672e49e1d11"
        digest: "0297b781cfd02e8b"
    member: reptilia-tortoise-network-pv.edges
    edges: 66
    printed:
      disjoint: {label: Tortoise, vertices: 35, edges: 104}
  reptilia-lizard-network-social:
    kind: animal
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/asn/reptilia-lizard-network-social.zip"}
      - url: "https://raw.githubusercontent.com/bansallab/asnr/533593ee6f09f3c25c80e29884b4512dcfe72eb0/Networks/Reptilia/lizard_proximity_weighted/weighted_network_social_T_rugosa.graphml"
        sha256: "8c510275cef6ef8aced6d5713bb9bfd16df7ccff65066282b904c0a53b8ef819"
        digest: "af6a1d9f39904600"
    member: reptilia-lizard-network-social.edges
    edges: 318
    printed:
      disjoint: {label: Lizard, vertices: 60, edges: 318}
  mammalia-voles-plj-trapping-26:
    kind: animal
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/asn/mammalia-voles-plj-trapping-26.zip"}
      - url: "https://raw.githubusercontent.com/bansallab/asnr/5e950cd822a4f8c76c4a869039d617f1abf51994/Networks/Mammalia/voles_social_projection_bipartite_weighted/voles_begon_site_PLJ_trapping_session_26.graphml"
        sha256: "c33d74474ab2a129a418e63062eb714112866cf3b69806d6599e7a1ca6f6cb5c"
        digest: "0316036808bb529d"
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
      - url: "https://raw.githubusercontent.com/GiulioRossetti/cdlib_datasets/ab0c4710a2303ba39dae278cb452fe10c4e75f64/networks/dblp.csv.gz"
        sha256: "6b64a23e60083fa52d64320a2cd4366ff1b33d8a89ac4fa1b30f159e88c1730c"
        digest: "ec11dae6d0eff003"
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
      - url: "https://raw.githubusercontent.com/networkit/binder-pods/d952d5e867f7e027cf51feb4deeffb80351d7459/dataset/undirected/Drosophila_melanogaster.txt.graph"
        sha256: "2dba43236461cd825107cb8030c6ac6d26bab411e03387513d233382848bc527"
        digest: "a9763b43e4d8821b"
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
      - url: "https://raw.githubusercontent.com/networkit/binder-pods/d952d5e867f7e027cf51feb4deeffb80351d7459/dataset/undirected/hprd_pp.txt.graph"
        sha256: "55e4f505a042939264652e0b30c2135f0f46cc1ae056943808c5ba87eeb66fe0"
        digest: "c9e2de8d343ca4eb"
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
      - url: "https://raw.githubusercontent.com/jimbotonic/Adjacently.jl/20ed066b303de6a479487c4bb6f3b7afd9e2efca/datasets/Arxiv_HEP-PH/cit-HepPh.txt.gz"
        sha256: "917e77b3344aed33fd2d849443c9512b7c528b9dc87251d4245fb3777bbe4128"
        digest: "32cadd317bcdbba4"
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
    addresses:
      - url: "https://raw.githubusercontent.com/networkit/binder-pods/d952d5e867f7e027cf51feb4deeffb80351d7459/dataset/undirected/advogato.txt.graph"
        sha256: "d2d8cd97bdb80aa9687efdbfd356a22b74cf7e2237361ad7513386708da0a213"
        digest: "7b00a8d031237270"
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
      - url: "https://raw.githubusercontent.com/liu-yihong/maximize-influence-spread/46eec970ea4cea5b7245c387ce0837daf6a11855/data/ca-AstroPh.txt.gz"
        sha256: "51bf1e2cace269b884481a8502474efa67c0fd01d998ff7f5a154d7d3e527f27"
        digest: "4036a821eb35a5c4"
    edges: 198050
    printed:
      ecc-rc: {label: ca-AstroPh, vertices: 18771, edges: 198050}
  ca-CondMat:
    kind: collaboration
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/ca-CondMat.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/ca-CondMat.tar.gz", seen: true, member: ca-CondMat/ca-CondMat.mtx}
      - url: "https://raw.githubusercontent.com/graphdifferentialprivacy/DenseDP/c7bc4ee30aaebdf1b2b438e9f7e23ee3a364343b/densest-subgraph/data/ca-CondMat.txt"
        sha256: "bb61d14cc6186789566dc81f92e3979261adeab3e2b0f15a77805e498bb0bc4a"
        digest: "84a809fe64a418cc"
    edges: 93439
    printed:
      ecc-rc: {label: ca-CondMat, vertices: 23133, edges: 93439}
  ca-GrQc:
    kind: collaboration
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/ca-GrQc.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/ca-GrQc.tar.gz", seen: true, member: ca-GrQc/ca-GrQc.mtx}
      - url: "https://raw.githubusercontent.com/graphdifferentialprivacy/DenseDP/c7bc4ee30aaebdf1b2b438e9f7e23ee3a364343b/densest-subgraph/data/ca-GrQc.txt"
        sha256: "f8ce6e931e068b878044b783da99ef603f566c87bcbce7991cd53720879f1660"
        digest: "3b6074743e47052c"
    edges: 14484
    printed:
      ecc-rc: {label: ca-GrQc, vertices: 5241, edges: 14484}
  ca-HepPh:
    kind: collaboration
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/ca-HepPh.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/ca-HepPh.tar.gz", seen: true, member: ca-HepPh/ca-HepPh.mtx}
      - url: "https://raw.githubusercontent.com/liu-yihong/maximize-influence-spread/46eec970ea4cea5b7245c387ce0837daf6a11855/data/ca-HepPh.txt.gz"
        sha256: "8d679f64ea507834613f4c09e6f692cc8a2405d5a01bfe1ee3b24fbbea1d807f"
        digest: "4f64c291ae0a7543"
    edges: 118489
    printed:
      ecc-rc: {label: ca-HepPh, vertices: 12006, edges: 118489}
  ca-HepTh:
    kind: collaboration
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/ca-HepTh.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/ca-HepTh.tar.gz", seen: true, member: ca-HepTh/ca-HepTh.mtx}
      - url: "https://raw.githubusercontent.com/liu-yihong/maximize-influence-spread/46eec970ea4cea5b7245c387ce0837daf6a11855/data/ca-HepTh.txt.gz"
        sha256: "7235c7e11887f8a32dfd03a3aa0c77efdf89d41591a959c7d6e4ca11b1299bb5"
        digest: "3149f62d994740dc"
    edges: 25973
    printed:
      ecc-rc: {label: ca-HepTh, vertices: 9875, edges: 25973}
  email-Enron:
    kind: communication
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/email-Enron.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/email-Enron.tar.gz", seen: true, member: email-Enron/email-Enron.mtx}
      - url: "https://raw.githubusercontent.com/sjain12/Pivoter/9be18800635c30f072ce00bbc95c76a7bed437e4/graphs/email-Enron.txt"
        sha256: "ea392d7a4cc24e0d43c16b078939e92aeb2950b6bbb14605dd31856a27273a82"
        digest: "dfe2c8d01caff2a2"
    edges: 183831
    printed:
      ecc-rc: {label: email-Enron, vertices: 36691, edges: 183830}
  email-EuAll:
    kind: communication
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/email-EuAll.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/email-EuAll.tar.gz", seen: true, member: email-EuAll/email-EuAll.mtx}
      - url: "https://raw.githubusercontent.com/qq-dai/kplexEnum/d677d8a6fe26b717ca264dbf1c2a035281bd7e50/datas/Email-EuAll.txt"
        sha256: "55c5fde0c3576bd4ab9ddde56074da4364a89d831b021d9633a0dc9b26f89067"
        digest: "f01ce67a309047e4"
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
      - url: "https://raw.githubusercontent.com/Armando1514/Discovering-Small-Target-Sets-in-Social-Networks/80af4366123b9b35f0b6cb7b8e0e3d3629b2678d/p2p-Gnutella31.txt"
        sha256: "d5ee5fed6f312b25ba4bcd6c33e232a7cb4d9ebbdf195427b9eeda82386d0a99"
        digest: "f24a27049e9b546b"
    edges: 147892
    printed:
      ecc-rc: {label: p2p-Gnutella31, vertices: 62586, edges: 147891}
  soc-Slashdot0811:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/soc-Slashdot0811.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/soc-Slashdot0811.tar.gz", seen: true, member: soc-Slashdot0811/soc-Slashdot0811.mtx}
      - url: "https://raw.githubusercontent.com/microgravitas/network-corpus/fde56592affbc6e64f433698aaed70307b76a477/networks/soc-Slashdot0811.txt.gz"
        sha256: "5c6f1607d72a893c64302d4d7d9fe627d42cc517f51d12218c0f19cc91014cbf"
        digest: "c5c7e4307cf15b0f"
    edges: 469180
    printed:
      ecc-rc: {label: soc-Slashdot0811, vertices: 77360, edges: 469180}
  soc-Slashdot0902:
    kind: social
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/soc-Slashdot0902.txt.gz", seen: true}
      - {url: "https://sparse.tamu.edu/MM/SNAP/soc-Slashdot0902.tar.gz", seen: true, member: soc-Slashdot0902/soc-Slashdot0902.mtx}
      - url: "https://raw.githubusercontent.com/AllenDowney/ProbablyOverthinkingIt/3059bb1925250ef2d53a71da22785f5f022678fb/soc-Slashdot0902.txt.gz"
        sha256: "65072f0a2d98a444967bf3b8379a87e03292f2f9f8924f4fe470ddd047c95553"
        digest: "14bb1095eff9fd87"
    edges: 504230
    printed:
      ecc-rc: {label: soc-Slashdot0902, vertices: 82168, edges: 504230}
  trust:
    kind: social
    origin: LASAGNE
    addresses:
      - {url: "http://www.trustlet.org/datasets/downloaded_epinions/trust_data.txt.bz2", seen: true}
      - url: "https://raw.githubusercontent.com/redris96/Trust_Recommendation/84387e61bd1c506d55dc0d905f47898aaae8449a/dataset/trust_data.txt.bz2"
        sha256: "c31e4eaaf36ee6c9344372b362126ff289d90866b16344425d645332b8e57599"
        digest: "457a897008730255"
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
      - url: "https://raw.githubusercontent.com/networkit/networkit/17427915b5b8d39fdd602e5247cd96bb8138d79c/input/wiki-Vote.txt"
        sha256: "d2afbedf262126f820c6b3dd9f39a6d68e6f5ea839c0508297032ca77578b28a"
        digest: "363e0e837d345511"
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
      - url: "https://raw.githubusercontent.com/networkit/binder-pods/d952d5e867f7e027cf51feb4deeffb80351d7459/dataset/undirected/GoogleNw.txt.graph"
        sha256: "c84c6f86b784876448c61d424b3f6f600db9055040f5d15ea60686b82dde4544"
        digest: "8027850d78c6e02c"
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
      - url: "https://raw.githubusercontent.com/microgravitas/network-corpus/fde56592affbc6e64f433698aaed70307b76a477/networks/bn-mouse_retina_1.txt.gz"
        sha256: "affc4e7a7c3ef8733fd73ff496daf4405e4d3a540e258faf87aa8321071c9126"
        digest: "e7f822ad4c35a720"
    member: bn-mouse_retina_1.edges
    edges: 90811
  web-NotreDame:
    kind: web
    origin: SNAP
    addresses:
      - {url: "https://snap.stanford.edu/data/web-NotreDame.txt.gz"}
      - url: "https://raw.githubusercontent.com/sumanthratna/cpsc524-final-project/3619e8b2644ba41c389ca24e9a8d2995fbbb75c0/datasets/web-NotreDame.txt.gz"
        sha256: "d4f4916db2b45060d4dde21fca2d6d757f245f4397528f72230eff3bb57e499e"
        digest: "475e3e730b12717b"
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
      - url: "https://raw.githubusercontent.com/ta7mid/vc-research-experiments/041086c70810fca88ca6c543a4ae7684ab58da85/data/graphs/Pres_Poisson/graph.edges"
        sha256: "70e18e82482da80f68df449a504c3fa6a09f68686d2f33b286c398068a1d781e"
        digest: "646f4df2b7a38024"
    edges: 350491
  bio-CE-CX:
    kind: gene
    origin: Network Repository
    addresses:
      - {url: "https://nrvis.com/download/data/bio/bio-CE-CX.zip", seen: true}
      - url: "https://raw.githubusercontent.com/ta7mid/vc-research-experiments/041086c70810fca88ca6c543a4ae7684ab58da85/data/graphs/bio-CE-CX/graph.edges"
        sha256: "b9a24fedbd8539ba4686be98def919bbf96b23dc7702e7f98cef33e43f5815d9"
        digest: "1fb52e1d0828a18c"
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
