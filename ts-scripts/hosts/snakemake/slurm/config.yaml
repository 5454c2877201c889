# A Snakemake profile for Slurm. It needs snakemake-executor-plugin-slurm.
# Copy this folder to add your cluster's slurm_account and slurm_partition under default-resources.
executor: slurm
jobs: 100
keep-going: true
latency-wait: 60
# a job that ran out of time carries on from the fields that it merged
retries: 1
default-resources:
  runtime: 60
