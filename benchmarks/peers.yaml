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
ebbkc:
  problem: count
  command: [e, "{graph}", "{k}", "{t}"]
  input: binary
  environment: {OMP_NUM_THREADS: 1}
  value: 'Number of \d+-cliques: (\d+)'
  seconds: 'runtime ([\d.]+) ms'
  seconds_unit: ms
ccr: # its counter is the program kcc
  problem: count
  command: [noUVM, -f_txt, "{graph}", -k, "{k}"]
  value: '^\d+-clique:(\d+)'
  seconds: '^changeToCoreOrder:([\d.]+)ms[\s\S]*^time:([\d.]+)ms'
  seconds_unit: ms
ccr-maximal: # its program mce
  problem: maximal
  command: [noUVM, -f_txt, "{graph}"]
  value: '^Mclique:(\d+)'
  seconds: '^changeToCoreOrder:([\d.]+)ms[\s\S]*^time:([\d.]+)ms'
  seconds_unit: ms
release: # the command `cliquebench` of an earlier release
  problem: count
  command: [count, "{graph}", "{size}", --threads=1, --json]
  value: '"value": (\d+)'
  seconds: '"seconds": ([\d.]+), "seconds_min"'
hg: &packs # build these with their clocks started after the file is read
  problem: pack
  command: ["{graph}", "{k}"]
  environment: {OMP_THREAD_LIMIT: 1}
  value: 'Solution Number: (\d+)'
  seconds: '^Time\(ms\): ([\d.]+)'
  seconds_unit: ms
lp: *packs
updates: # its third argument is a file of edges to delete and then insert
  problem: pack
  command: ["{graph}", "{k}", "{edges}"]
  environment: {OMP_THREAD_LIMIT: 1}
  value: '{phase} Time: (\d+)'
  seconds: '{phase} Time: (\d+)'
  seconds_unit: ns
ecc-rc: # the path is a script that starts the Java program
  problem: ecc
  command: [-g, "{graph}"]
  value: '^Cliques: (\d+)'
  seconds: '^Time: (\d+) ms'
  seconds_unit: ms
