# The paper's figure, from live OpenStreetMap data:
#   snakemake --cores 4 --configfile config/munich.yaml
maps:
  - name: munich-schools
    title: Schools in Munich
    place: Munich, Germany
    tags: {amenity: school}
    radius: 50 m
    growth: sum
    inset: true
