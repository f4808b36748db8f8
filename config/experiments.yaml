# The settings of `gmpipe reproduce`. A config of your own needs only the keys that differ.
# docs/reproduction.md explains them.

out: reproduction
experiments: [sets, counts, times, optimisations, matcher, arg, indexes, fsg, common]
full: false

# In `cases`, a key is a catalogue name, which may hold *, and its value the supports in percent.
# `time_limit` is in seconds, for one cell of a table.
settings:
  sets:
    cases: {mutag: [], "ptc-*": [], gi50-786-0: [], gi50-bt-549: [], gi50-hs-578t: [], gi50-p388: []}
  counts:
    time_limit: 45
    cases:
      mutag: [50, 40, 30, 20]
      "ptc-*": [10, 5, 4, 3, 2]
      gi50-786-0: [30, 25, 20, 15, 10]
      gi50-bt-549: [30, 25, 20, 15, 10]
      gi50-hs-578t: [30, 25, 20, 15, 10]
      gi50-p388: [30, 25, 20, 15]
  times:
    time_limit: 5
    cases: {mutag: [99, 50, 40], ptc-fm: [50, 10, 5], gi50-786-0: [30, 25], gi50-bt-549: [30]}
  optimisations:
    time_limit: 10
    cases: {chemical-340: [30, 25, 20], mutag: [50], ptc-fm: [10]}
  matcher:
    time_limit: 8
    cases: {mutag: [50], ptc-fm: [10]}
  arg:
    # A name of ours, or FILE.py:FUNCTION or MODULE:FUNCTION for one of yours.
    matchers: [ullmann, ullmann-neighbour, ullmann-depth, ri, vf2, quicksi, csp, auto]
    families: [random-0.01, random-0.05, random-0.1, mesh2-0, mesh3-0, mesh4-0, mesh2-0.4, mesh3-0.4, mesh4-0.4,
               valence3-0, valence6-0, valence9-0, valence3-0.1, valence6-0.1]
    folder: null  # of real ARG files, in place of the generated families
    sizes: [40, 120]
    pattern_percents: [20, 40, 60]
    pairs: 2
    repeats: 3
    time_limit: 1
    seed: 0
  indexes:
    dataset: aids
    compounds: 10000
    edges: [4, 8, 12, 16, 20, 24]
    queries: 1000
    time_limit: 2  # a method then stops, and is judged on the queries that it has answered
    seed: 0
  fsg:
    time_limit: 30
    cases: {ptc-fm: [20, 5], mutag: [50]}
  common:
    time_limit: 10
    seed: 0

# What --full changes.
full_settings:
  sets:
    cases: {mutag: [], "ptc-*": [], "gi50-*": []}
  counts:
    time_limit: 1800
    cases: {mutag: [50, 40, 30, 20], "ptc-*": [10, 5, 4, 3, 2], "gi50-*": [30, 25, 20, 15, 10, 5]}
  times:
    time_limit: 600
    cases: {mutag: [99, 50, 40, 30], "ptc-*": [50, 10, 5, 4, 3, 2], "gi50-*": [30, 25, 20, 15, 10]}
  optimisations:
    time_limit: 600
    cases: {chemical-340: [30, 25, 20, 15, 10], mutag: [50, 40, 30], ptc-fm: [10, 5, 4], gi50-786-0: [25, 20]}
  matcher:
    time_limit: 600
    cases: {mutag: [50, 40, 30], ptc-fm: [10, 5, 4], gi50-786-0: [25, 20]}
  arg:
    families: [random-0.01, random-0.05, random-0.1, mesh2-0, mesh3-0, mesh4-0, mesh2-0.2, mesh3-0.2, mesh4-0.2,
               mesh2-0.4, mesh3-0.4, mesh4-0.4, mesh2-0.6, mesh3-0.6, mesh4-0.6,
               valence3-0, valence6-0, valence9-0, valence3-0.1, valence6-0.1, valence9-0.1]
    sizes: [20, 40, 60, 80, 100, 200, 400]
    pairs: 100
    time_limit: 60
  indexes:
    time_limit: 3600
  fsg:
    time_limit: 1800
    cases: {ptc-fm: [20, 5], mutag: [50, 30], gi50-bt-549: [20, 5]}
  common:
    time_limit: 600
