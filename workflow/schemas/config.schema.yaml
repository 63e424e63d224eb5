$schema: https://json-schema.org/draft/2020-12/schema
title: The config, after a user's file is laid over the defaults
type: object
additionalProperties: false
properties:
  format: {const: 1, description: This version reads configs of format 1.}
  scale: {enum: [quick, laptop, full]}
  select: {$ref: "#/$defs/names"}
  graphs: {$ref: "#/$defs/names"}
  graph_format: {type: [string, "null"]}
  columns: {type: [string, array, "null"]}
  also: {$ref: "#/$defs/names"}
  plugins: {$ref: "#/$defs/names"}
  programs:
    type: object
    additionalProperties: {$ref: "#/$defs/program"}
  mirror: {type: [string, "null"]}
  offline: {type: boolean}
  cores: {type: [integer, "null"], minimum: 1}
  time_limit: {$ref: "#/$defs/limit"}
  memory_limit: {$ref: "#/$defs/limit"}
  redo_stale_under: {type: [string, number]}
  redo_stale: {type: boolean}
  timing:
    type: object
    additionalProperties: false
    properties:
      repeat_for_seconds: {type: number, minimum: 0}
      most_repeats: {$ref: "#/$defs/positive"}
  download:
    type: object
    additionalProperties: false
    properties:
      attempts: {$ref: "#/$defs/positive"}
      connect_seconds: {type: number, exclusiveMinimum: 0}
      read_seconds: {type: number, exclusiveMinimum: 0}
      back_off_seconds: {type: number, minimum: 0}
  slurm:
    type: object
    additionalProperties: false
    properties:
      enabled: {type: boolean}
      partition: {type: [string, "null"]}
      account: {type: [string, integer, "null"]}
      qos: {type: [string, "null"]}
      constraint: {type: [string, "null"]}
      extra: {$ref: "#/$defs/names"}
      max_threads: {type: [integer, "null"], minimum: 1}
      max_memory: {$ref: "#/$defs/limit"}
      max_time: {$ref: "#/$defs/limit"}
  scales:
    type: object
    additionalProperties: false
    properties:
      quick: {$ref: "#/$defs/scale"}
      laptop: {$ref: "#/$defs/scale"}
      full: {$ref: "#/$defs/scale"}
  datasets:
    type: object
    additionalProperties: {$ref: "#/$defs/dataset"}
  papers:
    type: object
    additionalProperties: {$ref: "#/$defs/paper"}

$defs:
  names: {type: array, items: {type: string, minLength: 1}}
  positive: {type: integer, minimum: 1}
  limit: {type: [string, number, "null"]}
  numbers:
    description: Give a number, a range such as 4..9, or a list of those.
    type: [integer, string, array]
    items: {type: [integer, string]}
  printed_size: {type: [integer, string], minimum: 0, pattern: '^\d+(\.\d+)?[KMBT]?$'}

  program:
    type: object
    additionalProperties: false
    required: [problem, command]
    properties:
      problem: {enum: [count, cover, pack, ecc]}
      command:
        description: Give the program and its arguments as a list. No shell is used.
        type: array
        minItems: 1
        items:
          description: 'Put quotes around a placeholder, as in "{graph}".'
          type: [string, number]
      input: {enum: [edges, edges-with-sizes, dimacs, mtx, metis, binary]}
      value: {type: string}
      seconds: {type: string}
      seconds_unit: {enum: [s, ms, us, ns]}
      solution: {enum: [file, stdout]}
      folder: {type: string}
      environment: {type: object, additionalProperties: {type: [string, number]}}

  scale:
    type: object
    additionalProperties: false
    properties:
      max_edges: {type: [integer, "null"], minimum: 1}
      time_limit: {$ref: "#/$defs/limit"}
      memory_limit: {$ref: "#/$defs/limit"}
      batch_runs: {$ref: "#/$defs/positive"}
      rounds: {$ref: "#/$defs/positive"}
      rounds_for: {type: [string, number]}
      stand_ins: {$ref: "#/$defs/positive"}
      generated_stand_ins: {$ref: "#/$defs/names"}

  dataset:
    type: object
    additionalProperties: false
    properties:
      kind: {type: string}
      origin: {type: string}
      caveat: {type: string}
      addresses:
        type: array
        items:
          type: object
          additionalProperties: false
          required: [url]
          properties:
            url: {type: string, pattern: "^https?://"}
            seen: {type: boolean}
            member: {type: string}
      member: {type: string}
      edges: {$ref: "#/$defs/positive"}
      omega: {$ref: "#/$defs/positive"}
      note: {type: string}
      printed:
        type: object
        additionalProperties:
          type: object
          additionalProperties: false
          required: [label, vertices, edges]
          properties:
            label: {type: string}
            vertices: {$ref: "#/$defs/printed_size"}
            edges: {$ref: "#/$defs/printed_size"}

  paper:
    type: object
    additionalProperties: false
    properties:
      title: {type: string}
      position: {type: integer}
      on_request: {type: boolean}
      labels: {type: object, additionalProperties: {type: string}}
      facts: {type: array, items: {enum: [omega, truss, trivial]}}
      problem: {type: string}
      time_limit: {type: [string, number]}
      memory_limit: {type: [string, number]}
      graphs: {$ref: "#/$defs/names"}
      stand_ins: {$ref: "#/$defs/names"}
      grids:
        type: object
        additionalProperties: {$ref: "#/$defs/grid"}
      exhibits:
        type: object
        additionalProperties: {$ref: "#/$defs/names"}

  grid:
    type: object
    additionalProperties: false
    properties:
      problem: {type: string}
      graphs: {$ref: "#/$defs/names"}
      stand_ins: {$ref: "#/$defs/names"}
      algorithms: {$ref: "#/$defs/names"}
      k: {$ref: "#/$defs/numbers"}
      tau: {$ref: "#/$defs/numbers"}
      points: {type: [integer, "null"], minimum: 2}
      timed: {type: boolean}
      repeats: {$ref: "#/$defs/positive"}
      seeds: {$ref: "#/$defs/positive"}
      threads: {type: [integer, array], minimum: 1, items: {$ref: "#/$defs/positive"}}
      instances: {$ref: "#/$defs/positive"}
      generator_options: {type: string}
      most_stand_ins: {$ref: "#/$defs/positive"}
      time_limit: {$ref: "#/$defs/limit"}
      per_graph:
        type: object
        additionalProperties: {$ref: "#/$defs/grid"}
      quick: {$ref: "#/$defs/grid"}
      laptop: {$ref: "#/$defs/grid"}
      full: {$ref: "#/$defs/grid"}
