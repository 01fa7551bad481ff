"""Points to maps. Edit config/config.yaml, and run `snakemake --cores 4`."""

workflow.include("workflow/Snakefile", overwrite_default_target=True)
