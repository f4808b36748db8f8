$schema: https://json-schema.org/draft/2020-12/schema
title: The config of gmpipe run
description: >-
  The mappings of options take the flags of their commands, with _ for -. Their keys, types and values
  are checked against the same declarations as the flags.
type: object
additionalProperties: false
properties:
  out: {type: string, minLength: 1, description: The folder of results.}
  datasets:
    type: array
    minItems: 1
    items:
      type: [string, object]
      required: [input]
      description: An input; or a mapping of the keys below and the options of parse.
      properties:
        input: {type: [string, array], minItems: 1, items: {type: string}}
        name: {type: string, minLength: 1}
        supports: {$ref: "#/properties/supports"}
  supports: {type: array, minItems: 1, items: {type: [string, number]}}
  algorithms: {type: array, minItems: 1, items: {type: string}}
  mining: {type: object, description: Options of mine.}
  findings: {type: object, description: Options of findings.}
  index: {type: object, description: Options of index.}
  search: {type: object, description: Options of search.}
  queries: {type: [string, "null"], description: A file of queries.}
  features: {type: [object, boolean, "null"], description: "Options of features, or true for its defaults."}
  threads: {type: [integer, "null"], minimum: 1}
  shards: {type: integer, minimum: 1, maximum: 100000}
