# What this paper runs. paper.py says what it draws and claims.
format: 1
key: my-paper # also its folder in results/
title: Packing cliques greedily, with restarts
problem: pack

graphs: # files in this folder, names from `cliquebench datasets`, or generators
  - gnp:n=150:p=0.2:seed=1
  - watts-strogatz:n=400:degree=10
labels:
  gnp:n=150:p=0.2:seed=1: Random
  watts-strogatz:n=400:degree=10: Small world

plugins: [restarts.py]

grids:
  main: # every combination of these is run and verified
    algorithms: [restarts, hg, lp]
    k: 3..4
    seeds: 3
    timed: true

exhibits: # each table and figure, with the grids that it draws on
  sizes: [main]
  times: [main]
