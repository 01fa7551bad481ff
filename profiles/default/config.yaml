# Snakemake reads this profile by itself.
keep-going: true # One map's failure does not stop the others.
rerun-incomplete: true
scheduler: greedy # The default starts a solver for each choice of jobs.
resources:
  osm_downloads: 1 # The public OpenStreetMap services forbid parallel queries.
