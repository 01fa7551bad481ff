usage:
  mandatory-flags:
    desc: >-
      Install mcmd-geo in the environment that holds Snakemake, since the Snakefile imports it to
      check the config.
    flags: --cores 4
  software-stack-deployment:
    conda: false
    apptainer: false
    apptainer+conda: false
  report: true
