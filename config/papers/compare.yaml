# Not a paper: `cliquebench compare` fills in this grid, and runs it like one.
title: Your comparison
position: 0
on_request: true
problem: cover
time_limit: 24h
memory_limit: 512G
graphs: []
stand_ins: []
grids:
  given: {}
exhibits:
  summary: [given]
  time: [given]
  size: [given]
  quality: [given]
  profile: [given]
