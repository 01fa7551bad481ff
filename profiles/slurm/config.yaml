# snakemake --profile profiles/slurm
# All jobs but the downloads and the index go to Slurm, with the memory and time that they call for.
executor: slurm
jobs: 64
local-cores: 4
latency-wait: 60
# Name these if your cluster has no defaults:
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
