# The web page's own words. A language file replaces them under its key `page`.
find: Find a name
matches: Matching names
no_match: No name matches.
no_match_now: Only points that are not shown now match.
more: "{count} more"
with: with {name}
unnamed: Unnamed ({id})
home: Back to the first view
zoom_in: Zoom in
zoom_out: Zoom out
north: Turn north up
zoom_to_read: Zoom in to read the labels
ctrl_to_zoom: Hold Ctrl and scroll to zoom the map
command_to_zoom: Hold ⌘ and scroll to zoom the map
two_fingers: Use two fingers to move the map
map_title: "Map: {title}. N opens the circles in view one by one, largest first."
sizes: Sizes of the circles
list: In this view
in_view: "{count} circles in view, largest first"
one_in_view: One circle in view
none_in_view: No circle in view
largest: "Largest: {disk}"
rank: "{rank} of {count}"
larger: Next larger
smaller: Next smaller
middle: The middle of the view
districts: Districts, highest first
is_true: "yes"
is_false: "no"
close: Close
members: Members
centre: centre
radius: radius {length}
relaxed: Its members need not be its nearest points (relaxed rule).
show_more: Show more ({count} left)
on_osm: "{name} on OpenStreetMap"
beneath: Other circles at this spot
show_disks: Show the circles
level: Radius
by_zoom: by zoom ({choice})
roughly: about {length}
turn: Turn
in_period: "{period}: {text}"
period: Period
play: Play the periods in turn
pause: Pause
history: In each period
solved_for: Solved for 1:{scale}
drawing: Drawing the map…
needs_script: This needs JavaScript.
failed: The map could not be drawn. It needs a browser from 2023 or later, with WebGL 2 switched on.
about: About this map
note_spaced: A circle’s area shows how much it holds. The smallest are enlarged to dots.
note_nested: The circles of the first view split as you zoom in, and the key follows.
note_merged: Circles are at true scale, except that the smallest are enlarged to dots.
note_labels: Farther out than that scale, the labels shrink with the map.
note_members: Click one to list its members and see where they are.
note_sphere: The scale varies across the map; the scale bar holds in the middle of the view.
note_large: There are too many points to list, so this page holds only the circles.
note_blurred: This page holds no single points. The circles’ centres are rounded to a grid of {length}.
keyboard: "Keys: the arrows pan, + and − zoom, Shift with left or right turns, N and P step through the circles from the largest, Enter opens the circle in the middle, / searches and Esc closes."
district_keys: D switches N and P between the circles and the districts.
made_with: Made with mcmd-geo and MapLibre GL JS.
