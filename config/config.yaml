# What `gmpipe run` and `snakemake` do by default. A config of your own needs only the keys that differ.
# docs/config.md explains each key, and config.schema.yaml checks them.

out: results

# Each is a file, a URL or a catalogue name; or a mapping with `input` and any option of `gmpipe parse`.
datasets:
  - rdkit-nci

# Each data set is mined at each support, by each algorithm.
supports: ["10%"]
algorithms: [ufc]

# Further options of the commands `mine`, `findings`, `index` and `search`, with _ for -.
mining: {}
findings: {}
index: {}
search: {}

# A file of queries to search each data set for, and the options of `features` to make the matrices.
queries: null
features: null

# The most threads of one job (null: all cores), and the number of jobs that share each large stage.
threads: null
shards: 1
