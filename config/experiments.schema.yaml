$schema: https://json-schema.org/draft/2020-12/schema
title: The config of gmpipe reproduce
type: object
additionalProperties: false
properties:
  out: {type: string, minLength: 1}
  experiments: {type: array, minItems: 1, items: {type: string}}
  full: {type: boolean}
  settings: {$ref: "#/$defs/settings"}
  full_settings: {$ref: "#/$defs/settings"}
$defs:
  count: {type: integer, minimum: 1}
  counts: {type: array, minItems: 1, items: {$ref: "#/$defs/count"}}
  names: {type: array, minItems: 1, items: {type: string}}
  settings:
    type: object
    additionalProperties: false
    properties:
      sets: {$ref: "#/$defs/experiment"}
      counts: {$ref: "#/$defs/experiment"}
      times: {$ref: "#/$defs/experiment"}
      optimisations: {$ref: "#/$defs/experiment"}
      matcher: {$ref: "#/$defs/experiment"}
      arg: {$ref: "#/$defs/experiment"}
      indexes: {$ref: "#/$defs/experiment"}
      fsg: {$ref: "#/$defs/experiment"}
      common: {$ref: "#/$defs/experiment"}
  experiment:
    type: object
    additionalProperties: false
    properties:
      time_limit: {type: number, exclusiveMinimum: 0}
      cases:
        type: object
        additionalProperties: {type: array, items: {type: number, exclusiveMinimum: 0, maximum: 100}}
      seed: {type: integer}
      matchers: {$ref: "#/$defs/names"}
      families: {type: array, items: {type: string, pattern: '^(random|mesh[234]|valence[2-9])-[01](\.[0-9]+)?$'}}
      folder: {type: [string, "null"]}
      sizes: {type: array, minItems: 1, items: {type: integer, minimum: 10}}
      pattern_percents: {type: array, minItems: 1, items: {type: number, exclusiveMinimum: 0, maximum: 100}}
      pairs: {$ref: "#/$defs/count"}
      repeats: {$ref: "#/$defs/count"}
      dataset: {type: string}
      compounds: {$ref: "#/$defs/count"}
      edges: {$ref: "#/$defs/counts"}
      queries: {$ref: "#/$defs/count"}
