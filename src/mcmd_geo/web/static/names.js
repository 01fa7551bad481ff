// Which names a view gets: those of its largest disks, of single points, and of places.

import { briefText } from "./text.js";

// In pixels.
const LEADERS = [4, 10, 16, 24, 32, 42, 54];
const LONG_LEADERS = [70, 90, 115, 145, 180];
const PLACES_APART = 60;
const [NAMED_FROM, AREA_A_DISTRICT] = [14, 14000];
const [AREA_A_PLACE, AREA_A_SINGLE, AREA_A_CALLOUT] = [26000, 4000, 70000];

/** Call the largest disks in view by where they are, and by what they hold unless they say so. */
export function callLargest(writer, scene, counted, labelled) {
  const { data, disks, camera, look } = scene;
  writer.use("600", 13);
  let left = Math.min(data.called, Math.ceil((camera.width * camera.height) / AREA_A_CALLOUT));
  let first = true;
  for (const disk of scene.large) {
    const [name, circle] = [data.plainTitles[disk] ? "" : disks.title(disk), scene.place(disk)];
    if (!camera.sees(circle.x, circle.y, 0)) continue;
    if (left-- <= 0 || (disks.count[disk] === 1 && !data.weight)) break;
    if (labelled?.has(disk)) {
      first = false;
      continue;
    }
    const figure = counted.has(disk) ? "" : briefText(disks.weight[disk]);
    if (name ? writer.has(name) : !(first && figure)) {
      first = false;
      continue;
    }
    // Without the dot, a street and a count would read as an address.
    const text = [name, figure].filter(Boolean).join(" · ");
    const word = { name, text, colour: look.ink, leader: true };
    // The largest is always named, if need be across other disks.
    if (!writer.beside(circle, LEADERS, word) && first) {
      // A short leader across a disk would end beside that one, and seem to name it.
      const tries = [
        [LONG_LEADERS, false],
        [LONG_LEADERS, true],
        [LEADERS, true],
      ];
      tries.some(([gaps, crossing]) => writer.beside(circle, gaps, { ...word, crossing }));
    }
    first = false;
  }
}

/** Once few disks are in view, name those that are single points. */
export function nameSingles(writer, scene) {
  const { disks, camera, look, shown } = scene;
  if (shown.length > (camera.width * camera.height) / AREA_A_SINGLE) return;
  const singles = shown.filter((disk) => disks.count[disk] === 1);
  // Among larger disks, names would draw the eye to the least.
  if (singles.length < 0.6 * shown.length) return;
  writer.use("400", 12);
  const called = new Set(writer.names.map(({ name }) => name));
  for (const disk of singles) {
    const name = writer.reworded(disks.ownName(disk));
    if (!name || called.has(disks.ownName(disk))) continue;
    const text = name.length > 30 ? `${[...name].slice(0, 28).join("")}…` : name;
    writer.beside(scene.place(disk), [4], { name, text, colour: look.ink });
  }
}

/** Name the districts that have room, largest first, each with its own figure. */
export function nameDistricts(writer, { districts, camera, look }) {
  const { name, reach, named } = districts.table;
  if (!named) return;
  const roomy = districts.list.filter((at) => reach[at] * camera.scale >= NAMED_FROM);
  let left = (camera.width * camera.height) / AREA_A_DISTRICT;
  writer.use("400", 12);
  for (const at of roomy.sort((one, other) => reach[other] - reach[one])) {
    const middle = districts.positionOf(at);
    const [[x, y], pixels] = [camera.toScreen(middle), reach[at] * camera.scale];
    if (!camera.sees(x, y, pixels) || !writer.reworded(name[at])) continue;
    const inside = (left, top) => {
      const [east, north] = camera.toSheet(left, top);
      return districts.holds(at, [camera.nearest(east, middle[0]), north]);
    };
    const word = { name: name[at], figure: districts.figure(at), colour: look.ink };
    if (writer.within({ x, y }, pixels, inside, word) && --left <= 0) break;
  }
}

/** Name places, the most important first, and no more than suit the screen. */
export function namePlaces(writer, { camera, data, districts }) {
  const { name, x, y, kind, extent, angle, kinds } = data.places;
  const most = (camera.width * camera.height) / AREA_A_PLACE + 3;
  const spots = [];
  for (let at = 0, tried = 0; at < x.length && spots.length < most && tried < 8 * most; at++) {
    const [reach, isLine] = [extent[at] * camera.scale, !Number.isNaN(angle[at])];
    const { font, size, colour, least } = kinds[kind[at]];
    // A speck has no name yet, and a city has none in its own streets.
    if (reach < least || (!isLine && reach > 0.4 * Math.max(camera.width, camera.height))) continue;
    const spot = { x: camera.screenX(x[at], y[at]), y: camera.screenY(x[at], y[at]) };
    if (!camera.sees(spot.x, spot.y, 0) || writer.has(name[at])) continue;
    if (districts?.capitals.has(name[at].toUpperCase())) continue;
    if (spots.some(({ x, y }) => Math.hypot(x - spot.x, y - spot.y) < PLACES_APART)) continue;
    writer.use(font, size);
    const word = { name: name[at], colour };
    // No name is upside down.
    const turn = Math.atan(Math.tan(-angle[at] - Math.atan2(camera.sin, camera.cos)));
    const gaps = [0, 3, 7, 12, 18].filter((gap) => gap < 4 + reach / 2);
    if (isLine ? writer.along(spot, turn, 1.2 * reach, word) : writer.beside(spot, gaps, word)) {
      spots.push(spot);
    }
    tried += isLine ? 0.1 : 1;
  }
}
