// Where a position is, by its distance and direction from the nearest named place.

import { byId, lengthText, say, setText } from "./text.js";

const COMPASS = "east north_east north north_west west south_west south south_east".split(" ");
const AT_PLACE = 12; // Pixels.
const SHOWN_FROM = 1.9; // Times the scale of the first view, which says itself where it is.

/** The angle from the sheet's north to true north at a position. */
function convergence({ kind, origin, earth, latitude }, position) {
  if (kind !== "stereographic") return 0;
  const [x, y] = position.map((length, axis) => (length + origin[axis]) / (2 * earth));
  // Meridians are circles through the two poles, which lie on the sheet's north-south axis.
  const [cos, sin] = [Math.cos(Math.PI / 4 - latitude / 2), Math.sin(Math.PI / 4 - latitude / 2)];
  return Math.atan2(x * cos, sin - y * cos) - Math.atan2(x * sin, cos + y * sin);
}

/** Say where a position is, by the places that a map of some scale would name. */
export function whereIs({ camera, data }, position, scale = Infinity) {
  const { name, x, y, kind, extent, kinds } = data.places;
  let [nearest, least] = [-1, Infinity];
  for (let at = 0; at < x.length; at++) {
    const { least: visible, landmark } = kinds[kind[at]];
    if (!landmark) continue;
    const apart = Math.hypot(camera.nearest(x[at], position[0]) - position[0], y[at] - position[1]);
    // A place that is a speck at this scale gives way to a larger one a little farther off.
    const cost = extent[at] * scale < visible ? 3 * apart + AT_PLACE / scale : apart;
    if (cost < least) [nearest, least] = [at, cost];
  }
  if (nearest < 0) return "";
  const place = [camera.nearest(x[nearest], position[0]), y[nearest]];
  const [east, north] = [position[0] - place[0], position[1] - place[1]];
  const apart = Math.hypot(east, north);
  if (apart <= AT_PLACE / scale) return name[nearest];
  const turn = Math.atan2(north, east) - convergence(camera.sheet, place);
  const length = Number(camera.distance(place, position).toPrecision(2));
  // North of a town would be read as outside it.
  return say(apart < extent[nearest] ? "off_centre" : "off_place", {
    length: lengthText(length, camera.sheet.unit),
    direction: say(`to_${COMPASS.at(Math.round((4 * turn) / Math.PI) % 8)}`),
    place: name[nearest],
  });
}

/** Keep saying where the middle of the view is, once the map itself may no longer. */
export function startBearings(explorer) {
  const { camera, scene, overlay, districts, map } = explorer;
  const places = new Set(explorer.data.places.name);
  explorer.on("rest", () => {
    const close = camera.scale > SHOWN_FROM * camera.scaleToFit(camera.sheet.frame);
    const wanted = close || !overlay.names?.some(({ name }) => places.has(name));
    const district = districts?.at(map, { x: camera.width / 2, y: camera.height / 2 });
    const [area, way] = [
      districts?.table.name[district],
      whereIs(scene, [camera.x, camera.y], camera.scale),
    ];
    const parts = area && !way.includes(area) ? [area, way] : [way];
    setText("where", wanted ? parts.filter(Boolean).join(" · ") : "");
    byId("where").hidden = !byId("where").textContent;
    // Names keep clear of the line, whose length has changed.
    overlay.draw(explorer);
  });
}
