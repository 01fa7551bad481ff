# Snakemake reads this profile by itself.
rerun-incomplete: true
resources:
  osm_downloads: 1 # The public OpenStreetMap services forbid parallel queries.
