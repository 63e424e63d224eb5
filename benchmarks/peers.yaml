# How to call other programs, which you build yourself and name with --peer NAME=PATH.
# The papers' own programs are named in the same way, and config/authors.yaml has their calls.
# The path goes before `command`. Without `seconds`, the whole process is timed.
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
updates: # its third argument is a file of edges to delete and then insert
  problem: pack
  command: ["{graph}", "{k}", "{edges}"]
  environment: {OMP_THREAD_LIMIT: 1}
  value: '{phase} Time: (\d+)'
  seconds: '{phase} Time: (\d+)'
  seconds_unit: ns
