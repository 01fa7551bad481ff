# English. To add a language, copy this file and translate it; keep the fields in braces.
language: en

words:
  # What the points are
  points: points
  places: places
  one_point: "1 point"
  counted: "{count} {noun}"
  part_of: "{count} of {total}"
  other: other
  unknown: unknown
  other_or_unknown: other or unknown
  # Titles and subtitles
  title_in_place: "{noun} in {place}"
  title_plain: Map of {noun}
  subtitle_spaced: "{points}, grouped by location. The larger the circle, the more there are."
  subtitle_spaced_short: "{points}, grouped by location"
  subtitle_weighted: "{points}, grouped by location and sized by {quantity} ({total} in all)."
  subtitle_merged: "{points}. Where they lie close together, they merge into a larger circle."
  subtitle_single: "{points}, each with a circle of its own."
  subtitle_labels: "{points}, named so that no labels collide as the map turns."
  # The key
  key_count: "{noun} per circle"
  key_largest_category: Largest category
  key_weight: "{quantity} per circle"
  key_radius: Radius
  key_mix: Share by {column}
  key_sum: Total {column}
  key_mean: Average {column}
  key_min: Lowest {column}
  key_max: Highest {column}
  key_share: Share ({column})
  no_data: no data
  under: under {value}
  at_least: "{value} or more"
  scale_at_centre: "{length} at the centre"
  scale_at_equator: "{length} at the equator"
  scale_in_plane: "{length} units"
  densest_area: Densest area, ×{times}
  # Beside a figure. None may read as the total of the place itself.
  around_place: "{place} area"
  place_and_beyond: "{place} and beyond"
  most_of_place: Most of {place}
  part_of_place: Part of {place}
  parts_of_places: Parts of {place}
  part_and_beyond: Part of {place} and beyond
  parts_and_beyond: Parts of {place} and beyond
  part_around: Part of {country} around {place}
  centre_of_place: Part of central {place}
  cluster_on: Part of {place} area
  cluster_near: Cluster near {place}
  near_place: Near {place}
  off_place: "{length} {direction} of {place}"
  off_centre: "{length} {direction} of central {place}"
  to_north: north
  to_north_east: north-east
  to_east: east
  to_south_east: south-east
  to_south: south
  to_south_west: south-west
  to_west: west
  to_north_west: north-west
  member_and_others:
    one: "{name} and {count} other"
    other: "{name} and {count} others"
  # Notes on the method and the proof
  method_spaced: Each point is counted in the nearest circle. The circles’ centres are at least {spacing} apart.
  method_spaced_short: Centres are at least {spacing} apart.
  method_radius: Each point starts as a circle of radius {radius}.
  method_own_radius: Each point starts as a circle of its own radius.
  growth_sum: Where circles merge, their radii add up.
  growth_area: Where circles merge, their areas add up.
  growth_part_radii: Where circles merge, their radii add up only in part (exponent {growth}).
  growth_part_areas: Where circles merge, their areas add up only in part (exponent {growth}).
  disjoint: No circle covers another’s centre.
  apart: Each category is grouped on its own.
  relaxed_all: A circle’s members need not be its nearest points (relaxed rule).
  relaxed_some:
    one: "{count} circle follows the relaxed rule, under which members need not be the nearest points."
    other: "{count} circles follow the relaxed rule, under which members need not be the nearest points."
  circles:
    one: "{count} circle"
    other: "{count} circles"
  labels:
    one: "{count} label"
    other: "{count} labels"
  proved: The map shows {marks}, and it is proved that these rules allow no more.
  unproved: The map shows {marks}; these rules allow {bound} at most.
  # Notes on the picture
  projection_world: Equal Earth projection.
  projection_azimuthal: Azimuthal equal-area projection.
  enlarged: The smallest circles are enlarged to stay visible.
  zero_rings: A hollow ring marks a total of zero.
  ringed: "Rings mark the circles that hold: {names}."
  member_dots: Faint dots are merged points.
  beyond_map: The largest circle has a radius of {radius} and reaches beyond the map.
  outside:
    one: "{count} point lies outside the map."
    other: "{count} points lie outside the map."
  categories_left_out: Only the {shown} largest of {categories} categories are shown; the rest hold {points}.
  collapsed: "Collapsed: one circle has swallowed {count} of the {points}."
  collapsed_try: Try a smaller --radius, or --spacing auto in its place.
  collapsed_works: It works with {flags}.
  # Districts
  district: district
  country: country
  subtitle_districts: "{points}, grouped by location and by {district}."
  subtitle_districts_weighted: "{points}, grouped by location and by {district}, and sized by {quantity} ({total} in all)."
  subtitle_one_each: "{points}, with one circle per {district}."
  subtitle_one_each_weighted: "{points}, with one circle per {district}, sized by {quantity} ({total} in all)."
  method_districts: Each point is counted in the nearest circle on its own side of the borders.
  method_one_each: Each circle stands amid the points that it counts.
  district_figures: A figure beside a name is for that whole area, as is its shade.
  district_totals: The figure with a name is the total of that whole area.
  cut_districts:
    one: "{count} area is shown and counted only in part."
    other: "{count} areas are shown and counted only in part."
  in_no_district:
    one: "{count} point belongs to none of the areas."
    other: "{count} points belong to none of the areas."
  lowest: Lowest
  highest: Highest
  ranking_lowest: "{figure}: lowest"
  ranking_highest: "{figure}: highest"
  per_district: "{noun} per {district}"
  district_circles: circles
  district_km2: Area in km²
  district_per_km2: "{noun} per km²"
  district_per_area: "{noun} per {count} km²"
  district_population: Population
  district_rate:
    one: "{noun} per person"
    other: "{noun} per {count} people"
  # For those who cannot see the map
  alt_map: A map with {marks}.
  alt_total: a total of {total}
  alt_largest: The largest circle stands for {amount}.
  alt_largest_named: The largest circle, “{name}”, stands for {amount}.
  alt_ends: "{quantity}: lowest in {low}, highest in {high}."
  # Periods
  from_to: "{first} to {last}"
  subtitle_periods: "{noun}, grouped by location, {when}."
  subtitle_periods_weighted: "{noun}, grouped by location and sized by {quantity}, {when}."
  subtitle_change: "Change in the number of {noun}, {first} to {last}. In all, from {before} to {after} ({change})."
  subtitle_change_weighted: "Change in {quantity}, {first} to {last}. In all, from {before} to {after} ({change})."
  total_of: "{total} in all, from {points}"
  key_change: Change per circle
  change_of: "{figure} (change)"
  change_since: Change since {first}
  district_changes: The figure with a name is the change in that whole area.
  gain: Gain
  loss: Loss
  no_change: No change
  at_years_end: Counted at the end of each year.
  at_periods_end: Counted at the end of each period.
  at_years_start: As mapped on 1 January.
  at_periods_start: As mapped at the start of each period.
  more_mapped: OpenStreetMap also changes because people map more.
  partly_covered: The data runs only from {first} to {last}.
  undated: "Left out for want of a usable date: {points}."
  some_outside: Some points lie outside the map.
  some_in_no_district: Some points belong to none of the areas.
  categories_shown: Only the {shown} largest of {categories} categories are shown.
  # Credits
  data: "Data: {credit}"
  base_map: "Base map: {credit}"
  osm_credit: "© OpenStreetMap contributors (ODbL)"
  # Label maps
  method_labels: Names in {size} pt type, solved for a scale of 1:{scale}. Labels stay level as the map turns. Names that would collide at some bearing are joined, nearest first.
  label_reach: Circles show how far each label reaches; open dots are joined points.
  label_window: The panels show a busy part of the map, {length} across.
  labels_collapsed: "Collapsed: one label has swallowed {count} names. Try a closer --label-scale or a smaller --label-size."
  north_up: North up
  turned: Turned {degrees}°
  # The sweep plot
  sweep_title: Where the map collapses
  sweep_title_spaced: How the spacing shapes the map
  sweep_subtitle: "{points}, merged at each radius and growth"
  sweep_subtitle_spaced: "{points}, grouped at each spacing"
  sweep_circles: Circles
  sweep_largest: "{noun} in the largest circle"
  sweep_radius: Radius of one point
  sweep_spacing: Spacing
  sweep_growth: Growth {growth}
  sweep_sum: sum
  sweep_area: area
  sweep_volume: volume
  sweep_holds: holds up to {last}, the largest radius tried
  sweep_collapsed: has already collapsed at {first}
  sweep_collapses: holds at {last} and collapses at {first}
  sweep_cross: "A cross marks a collapse: one circle has swallowed most of the points."
  sweep_hollow: A hollow dot is not proved optimal; the tint reaches up to its upper bound.

# Plurals for OSM's tags, by value; shops by key and value. Regular ones are made by rule.
nouns:
  amenity: amenities
  shop: shops
  office: offices
  building: buildings
  cafe: cafés
  biergarten: beer gardens
  fast_food: fast-food outlets
  ice_cream: ice-cream shops
  doctors: doctors’ surgeries
  veterinary: vets
  atm: ATMs
  police: police stations
  townhall: town halls
  place_of_worship: places of worship
  fuel: fuel stations
  parking: car parks
  bicycle_parking: bicycle stands
  bicycle_rental: bicycle rental stations
  car_sharing: car-sharing stations
  taxi: taxi ranks
  drinking_water: drinking fountains
  recycling: recycling points
  information: information points
  shop=supermarket: supermarkets
  shop=bakery: bakeries
  shop=butcher: butchers
  shop=kiosk: kiosks
  shop=hairdresser: hairdressers
  shop=shoes: shoe shops
  shop=books: bookshops
  shop=florist: florists
  shop=chemist: chemists
  shop=optician: opticians
  shop=jewelry: jewellers

# OSM's keys and values, as a key shows them.
tags:
  amenity: type
  shop: type
  tourism: type
  leisure: type
  wheelchair: wheelchair access
  ele: elevation
  italian: Italian
  french: French
  german: German
  bavarian: Bavarian
  austrian: Austrian
  spanish: Spanish
  greek: Greek
  turkish: Turkish
  asian: Asian
  chinese: Chinese
  japanese: Japanese
  indian: Indian
  nepalese: Nepalese
  thai: Thai
  vietnamese: Vietnamese
  mexican: Mexican
  american: American
  mediterranean: Mediterranean
  christian: Christian
  muslim: Muslim
  jewish: Jewish
  buddhist: Buddhist

# Countries by their code, and towns by their name in GeoNames, where the usual name differs.
# `the` before a code gives the form within a phrase.
places:
  CD: DR Congo
  CG: Congo
  MM: Myanmar
  the AE: the UAE
  the BS: the Bahamas
  the CD: the DR Congo
  the CF: the Central African Republic
  the DO: the Dominican Republic
  the GB: the UK
  the MV: the Maldives
  the NL: the Netherlands
  the PH: the Philippines
  the SB: the Solomon Islands
  the US: the US
  the VG: the British Virgin Islands
  the VI: the US Virgin Islands
  Köln: Cologne
  Frankfurt am Main: Frankfurt
  Hannover: Hanover
  Zürich: Zurich
  Luzern: Lucerne
  Gent: Ghent
  Brugge: Bruges
  Sevilla: Seville
  Saint Petersburg: St Petersburg
  Nizhniy Novgorod: Nizhny Novgorod
  Makkah: Mecca
  Ulan Bator: Ulaanbaatar
  New York City: New York
  Montréal: Montreal
