// Words on the map: amounts on the disks, and names where they meet no disk and no other word.

import { drawCorrections } from "./corrections.js";
import { callLargest, nameDistricts, namePlaces, nameSingles } from "./names.js";
import { TINTED_FROM } from "./scene.js";
import { briefText } from "./text.js";
import { Writer } from "./writer.js";

// Radii in pixels.
const [COUNTED_FROM, PIE_COUNTED_FROM] = [7, 12];
const NAMED_INSIDE_FROM = 34;
const AVOIDED_FROM = 1.2;
const MOST_NAMES = 80;
const LINE_HEIGHT = 14;
const LINE = /\S.{0,18}(?=\s|$)|\S.{0,17}-|\S{1,19}/gu;
const FURNITURE =
  "#measures, #where, #home, #list-tool, #list.open, #details, .maplibregl-ctrl-top-right";

function meetsAny([left, top, right, bottom], boxes) {
  return boxes.some((box) => box[0] < right && left < box[2] && box[1] < bottom && top < box[3]);
}

/** Write the counts or totals that fit their disks, and return those disks and the boxes taken. */
function drawAmounts(writer, scene, chosen) {
  const { look, camera, disks } = scene;
  const [boxes, counted] = [[], new Set()];
  for (const disk of scene.large) {
    const { x, y, radius } = scene.place(disk);
    if (radius < (disks.shade ? COUNTED_FROM : PIE_COUNTED_FROM)) break;
    if (disks.count[disk] === 1 && !scene.data.weight) continue;
    if (disk === chosen || !camera.sees(x, y, 20)) continue;
    const text = briefText(disks.weight[disk]);
    const size = Math.floor(Math.min(18, 8.5 + radius / 4, (3.2 * radius) / text.length));
    const half = 0.27 * size * text.length;
    const box = [x - half, y - size / 2, x + half, y + size / 2];
    if (size < 9 || meetsAny(box, boxes)) continue;
    writer.use("600", size);
    const plain = disks.shade && radius < 90 && !scene.outlineOf(disk);
    const inks = plain ? [disks.classOf(disk).ink] : [look.ink, look.paper];
    for (const [across, down] of [[0, 0], ...camera.copies]) {
      writer.write(text, x + across, y + down + 1, ...inks);
    }
    boxes.push(box);
    counted.add(disk);
  }
  return { boxes, counted };
}

/** Name the paper's disks, largest first, where they have room inside. */
function nameInside(writer, scene, chosen, boxes) {
  const { look, camera, disks, data } = scene;
  writer.use("400", 13);
  for (const disk of scene.large) {
    const { x, y, radius } = scene.place(disk);
    if (radius < NAMED_INSIDE_FROM || writer.names.length === MOST_NAMES) break;
    if (disk === chosen || !camera.sees(x, y, 0)) continue;
    const single = data.complete && disks.count[disk] === 1;
    const name = single ? writer.reworded(disks.ownName(disk)) : disks.title(disk);
    const lines = name?.slice(0, 200).match(LINE);
    if (!lines || (!single && writer.has(name))) continue;
    // The last words of a place's label may be those that make it true.
    if (!single && lines.length > 3) continue;
    if (lines.length > 3) lines.splice(2, Infinity, `${lines[2]}…`);
    const half = Math.max(...lines.map((line) => writer.width(line))) / 2 + 3;
    const top = disks.count[disk] > 1 ? y + 10 : y - (lines.length * LINE_HEIGHT) / 2;
    const box = [x - half, top, x + half, top + lines.length * LINE_HEIGHT];
    if (meetsAny(box, boxes)) continue;
    boxes.push(box);
    writer.names.push({ name, boxes: [box] });
    lines.forEach((line, index) => {
      writer.write(line, x, top + (index + 0.5) * LINE_HEIGHT, look.ink, look.paper);
    });
  }
}

/** Draw all words, and return the names among them, each with the boxes that hold it. */
export function drawLettering(pen, room, scene, chosen) {
  room.clear(scene.camera);
  // Specks may be so many that they would leave room for no name at all.
  for (const disk of scene.dot < AVOIDED_FROM && !scene.level.symbolic
    ? scene.large
    : scene.shown) {
    const circle = scene.place(disk);
    if (circle.radius <= TINTED_FROM) room.takeCircle(circle);
  }
  for (const cover of document.querySelectorAll(FURNITURE)) {
    const { offsetLeft: x, offsetTop: y, offsetWidth, offsetHeight } = cover;
    room.takeBox([x, y, x + offsetWidth, y + offsetHeight]);
  }
  const writer = new Writer(pen, room, scene.look.land, scene.data.corrections?.renamed);
  const { boxes, counted } = drawAmounts(writer, scene, chosen);
  if (!scene.level.symbolic) nameInside(writer, scene, chosen, boxes);
  for (const box of boxes) room.takeBox(box);
  const labelled = scene.data.corrections && drawCorrections(writer, scene, counted);
  if (scene.districts) nameDistricts(writer, scene);
  callLargest(writer, scene, counted, labelled);
  if (scene.level.symbolic && scene.data.complete) nameSingles(writer, scene);
  // A bare name beside a figure would pass for that place's total.
  for (const disk of counted) {
    const circle = scene.place(disk);
    room.takeCircle({ ...circle, radius: circle.radius <= TINTED_FROM ? circle.radius + 22 : 60 });
  }
  namePlaces(writer, scene);
  return writer.names;
}
