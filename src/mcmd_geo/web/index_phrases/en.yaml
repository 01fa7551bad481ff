# The words of index.html.
heading: {one: "{count} map", other: "{count} maps"}
failed: "Not made: {names}. The workflow’s logs say why."
comparison: The maps compared
as_csv: Download the table as CSV
terms: What the figures mean
explore: Explore the map
sweep: Compare settings
pictures: "Pictures:"
data: "Tables:"
split: This map splits {count} of its {of} largest hot spots among several circles.
map: Map
points: Points
points_means: How many points the map holds.
disks: Shown
disks_means: How many circles or labels stand for them.
bound: At most
bound_means: No map under the same rules can show more. Where the two figures are equal, the map is proved to be the best.
spacing: Spacing
spacing_means: The least distance between the centres of two circles.
radius: Radius
radius_means: The radius of each point’s circle before any merge.
scale: Scale
scale_means: The map scale at which the labels stay apart.
growth: Growth
growth_means: How a circle grows when it takes in another. With “sum” their radii add up, with “area” their areas, and with “volume” the cubes of their radii. A number is the power of the radii that adds up.
rule: Rule
rule_means: Which points a circle may take in. Under the proper rule, only its nearest ones. Under the relaxed rule, any that it covers. A mixed map uses the relaxed rule only in some places.
sized_by: Sized by
sized_by_means: What a circle’s area stands for.
largest: Most members
largest_means: How many points the fullest circle holds.
dropped: Left out
dropped_means: Rows of the input that are not on the map. summary.json gives the reasons.
count: count
varies: varies
sum: sum
area: area
volume: volume
proper: proper
relaxed: relaxed
mixed: mixed
