# How to call the authors' programs, which you build yourself and name with --peer NAME=PATH.
# The path goes before `command`. Without `seconds`, the whole process is timed.
bitcol: &counts-from-a-file
  problem: count
  command: ["{k}", "{graph}"]
  value: 'Number of \d+-cliques: (\d+)'
  seconds: 'List Time = ([\d.]+)s'
sdegree: *counts-from-a-file
kclist: &prints-whole-seconds
  problem: count
  command: ["{k}", "{graph}"]
  value: 'Number of \d+-cliques: (\d+)'
ddegree: *prints-whole-seconds
ddegcol: *prints-whole-seconds
