# A Snakemake profile for Slurm. It needs snakemake-executor-plugin-slurm.
# Copy this folder to add your cluster's slurm_account and slurm_partition under default-resources.
executor: slurm
jobs: 100
keep-going: true
latency-wait: 60
default-resources:
  runtime: 60
