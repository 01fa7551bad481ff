# These maps need no network. The keys are explained in docs/config.md.
maps:
  - name: helsinki-art
    title: Public art in central Helsinki
    noun: artworks
    file: data/helsinki.osm.pbf
    tags: {tourism: artwork}
    radius: 15 m
    growth: sum # The paper's: radii add up.
    sweep: true

  - name: helsinki-food
    title: Eating and drinking in central Helsinki
    noun: places
    file: data/helsinki.osm.pbf
    tags: {amenity: [restaurant, cafe, bar, pub, fast_food]}
    radius: 15 m
    growth: area
    category: amenity
    zoom_levels: [4 m, 8 m, 22 m]
    theme: dark

  - name: helsinki-labels
    title: The named blocks of central Helsinki
    noun: city blocks
    file: data/helsinki.osm.pbf
    tags: {place: city_block}
    labels: true
    label_scale: 3500
    picture_width: 12
