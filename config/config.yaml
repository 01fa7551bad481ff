# These maps need no network. `mcmd-geo map --help` and docs/config.md explain the keys.
maps:
  - name: helsinki-art # The paper's rule: each point has a radius, and radii add up.
    title: Public art in central Helsinki
    noun: artworks
    file: data/helsinki.osm.pbf
    tags: {tourism: artwork}
    radius: 15 m
    growth: sum
    method: ilp # Each tile's open parts go to the ILP, through PuLP.
    solver: HiGHS
    tile_size: 4 km
    sweep: true

  - name: helsinki-food # With no radius, a spaced map.
    title: Eating and drinking in central Helsinki
    noun: places to eat and drink
    file: data/helsinki.osm.pbf
    tags: {amenity: [restaurant, cafe, bar, pub, fast_food]}
    spacing: 100 m # Or leave it out, to have one chosen.
    hot_spots: true # Disks stand on the crowds.

  - name: helsinki-labels # Names that stay apart as the map turns.
    title: The named blocks of central Helsinki
    noun: city blocks
    file: data/helsinki.osm.pbf
    tags: {place: city_block}
    labels: true
    label_scale: 3500
    picture_width: 12
