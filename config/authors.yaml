# The papers' public programs, and how to call them. See docs/authors.md.
# A user builds one and gives it as --authors NAME=PATH. The benchmarks read this file too.
#
# `stands_for` is the algorithm of ours that it is set against, and `clock` says what its time includes.
# `call` has the keys of an outside program (docs/algorithms.md), and PATH goes before its `command`.
# harness/extensions/programs.py describes the keys that only these programs have.
ebbkc:
  stands_for: ebbkc-h
  repository: https://github.com/wangkaixin219/EBBkC
  commit: 63a30831dd9e0d72aba1c6205c0303dea68ae847
  executable: BBkC
  clock: >-
    The time is the program's own figure, which is processor time in user mode, and includes
    loading a binary graph file, the ordering and the search.
  options:
    et: [auto, "off", 1, 2, 3, 4, 5] # gives {t}; with t = 0 it never terminates early
  call:
    problem: count
    command: [e, "{graph}", "{k}", "{t}"]
    input: binary
    environment: {OMP_NUM_THREADS: 1, OMP_THREAD_LIMIT: 1} # its ordering would take all cores
    value: &count 'Number of \d+-cliques: (\d+)'
    seconds: 'runtime ([\d.]+) ms'
    seconds_unit: ms

bitcol:
  stands_for: bitcol
  <<: &set-intersection
    repository: https://github.com/zer0y/k-clique-listing
    commit: 02a8af5cc97051c8264e67a6d2be2d5c12bb0b97
  executable: BitCol/BitCol
  clock: >-
    The time is the sum of the program's own figures for reading the graph as text and for the
    search, so it includes neither the ordering nor the filling of a table that is the same for
    every graph.
  call:
    <<: &counts
      problem: count
      command: ["{k}", "{graph}"]
      value: *count
    seconds: 'Read Time = ([\d.]+)s[\s\S]*List Time = ([\d.]+)s'
    metrics: &list-time {search_seconds: 'List Time = ([\d.]+)s'}

sdegree:
  stands_for: sdegree
  <<: *set-intersection
  executable: SDegree/SDegree
  clock: >-
    The time is the wall time of the whole process, which includes reading the graph as text and the
    search, but not the ordering by degree, which the program expects in its input.
  by_degree: true # it orders nothing itself, and expects what the authors' Preprocess writes
  call:
    <<: *counts
    input: edges-falling
    metrics: *list-time

ddegcol:
  stands_for: ddegcol
  <<: &ordering-heuristics # these print only whole seconds
    repository: https://github.com/Gawssin/kCliqueListing
    commit: 23d16ec53b580babcc116167825957e74087c09c
    clock: >-
      The time is the wall time of the whole process, which includes reading the graph as text, the
      ordering and the search.
    call: *counts
  executable: DDegCol/DDegCol.c

ddegree:
  stands_for: ddegree
  <<: *ordering-heuristics
  executable: DDegree/DDegree.c

kclist:
  stands_for: kclist
  <<: *ordering-heuristics
  executable: Degen/kClist.c

# These four print whole milliseconds of wall time from the start of main, and with -DPRINT_CLIQUE
# only their cliques. The whole process is nearly the same span, and can always be timed.
hg:
  stands_for: hg
  <<: &disjoint
    repository: https://github.com/jerchenxin/disjoint-k-clique
    commit: 1f46cbe1c62d52fba87627a531c95540107d5c5b
    clock: >-
      The time is the wall time of the whole process, which includes reading the graph as text, the
      search and printing the answer.
  executable: greedyOriginalDegreeDAG.cpp
  call: &packs
    problem: pack
    command: ["{graph}", "{k}"]
    value: '^Solution Number: (\d+)'
    solution: stdout
    solution_is_optional: true
    metrics: {printed_ms: '^Time\(ms\): ([\d.]+)'}

gc:
  stands_for: gc
  <<: *disjoint
  executable: greedyAllclique.cpp
  call: &packs-on-threads
    <<: *packs
    environment: {OMP_THREAD_LIMIT: "{threads}"} # they always ask for 64

l:
  stands_for: l
  <<: *disjoint
  executable: thirdGreedyOnceMultiCore.cpp
  call: *packs-on-threads

lp:
  stands_for: lp
  <<: *disjoint
  executable: thirdGreedyOnceMultiCorePrune.cpp
  call: *packs-on-threads

ecc-rc:
  stands_for: ecc-rc
  repository: https://github.com/Pronte/ECC
  commit: e070bd61118df8a7c9bf9e47cb2a83ba0493a1db
  executable: ECC8.jar
  clock: >-
    The time is the program's own figure, which is the wall time of the search in whole milliseconds,
    without starting Java, reading the graph or removing redundant cliques.
  call:
    problem: ecc
    command: [-g, "{graph}", -o, "{solution}"]
    environment: # else Java collects garbage on all cores
      JAVA_TOOL_OPTIONS: -XX:+IgnoreUnrecognizedVMOptions -XX:ActiveProcessorCount=1
    value: '^Cliques: (\d+)'
    seconds: '^Time: (\d+)'
    seconds_unit: ms
    solution: file
    solution_is_optional: true
    writes: {solution: "*.cover", output: "*-stats.txt"}
