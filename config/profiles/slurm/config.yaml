# gmpipe run --config my.yaml -- --profile slurm
executor: slurm
jobs: 100
max-threads: 8
retries: 2
latency-wait: 60
# Most clusters need these two:
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
