# The paper's figure, from live OpenStreetMap data:
#   snakemake --cores 4 --configfile config/munich.yaml
maps:
  - name: munich-schools
    title: Schools in Munich
    place: Munich, Germany
    tags: {amenity: school}
    radius: 50 m
    growth: sum
    method: ilp # Each tile's open parts go to the ILP, through PuLP.
    solver: HiGHS
    tile_size: 10 km
    inset: true
