# Any scheduler that takes a script. This line is Grid Engine's: copy the folder and change it for yours.
executor: cluster-generic
cluster-generic-submit-cmd: >-
  qsub -terse -cwd -V -pe smp {threads} -l mem_free={resources.mem_mb}M -l h_rt=0:{resources.runtime}:0
jobs: 100
max-threads: 8
retries: 2
latency-wait: 60
