# One entry for four maps on one scale. They need no network:
#   snakemake --cores 4 --configfile config/compare.yaml
defaults:
  file: data/helsinki.osm.pbf
  same_scale: helsinki
maps:
  - name: "helsinki-{kind}"
    each: {kind: [restaurant, cafe, pub, fast_food]}
    tags: {amenity: "{kind}"}
