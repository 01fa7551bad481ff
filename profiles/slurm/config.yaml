# snakemake --profile profiles/slurm
# Each tile becomes a Slurm job with the threads, memory and run time that its size calls for.
executor: slurm
jobs: 32
local-cores: 4
latency-wait: 60
# Name these if your cluster has no defaults:
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
