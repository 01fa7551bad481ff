// Counts and names on the disks that have room for them.

import { numberText } from "./text.js";

const FONT = '"Map Sans", system-ui, sans-serif';
const COUNTED_FROM = 7.5; // Radii in pixels.
const NAMED_FROM = 34;
const MOST_NAMES = 80;
const LINE_HEIGHT = 14;
const LINE = /\S.{0,18}(?=\s|$)|\S.{0,17}-|\S{1,19}/gu;

function meetsAny([left, top, right, bottom], boxes) {
  return boxes.some((box) => box[0] < right && left < box[2] && box[1] < bottom && top < box[3]);
}

function write(pen, text, x, y, colour, halo) {
  if (halo) {
    Object.assign(pen, { strokeStyle: halo, lineWidth: 3 });
    pen.strokeText(text, x, y);
  }
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

/** Write the counts, and return the boxes that they take. */
function drawCounts(pen, scene, chosen) {
  const { level, look, camera } = scene;
  const boxes = [];
  let fontSize = 0;
  for (const disk of scene.large) {
    const { x, y, radius } = scene.place(disk);
    if (radius < COUNTED_FROM) break;
    const count = level.count(disk);
    if (count === 1 || disk === chosen || !camera.sees(x, y, 20)) continue;
    const text = numberText(count);
    const size = Math.round(Math.min(18, 8.5 + radius / 4));
    const half = 0.27 * size * text.length;
    const box = [x - half, y - size / 2, x + half, y + size / 2];
    // Only counts of several digits can meet, as no disk covers another's centre.
    if (half > radius * 0.85 || (text.length > 1 && meetsAny(box, boxes))) continue;
    if (size !== fontSize) pen.font = `600 ${(fontSize = size)}px ${FONT}`;
    const plain = !scene.categories && radius < 90 && !level.outlined.has(disk);
    if (plain) write(pen, text, x, y + 1, level.classes[level.disks.class[disk]].ink);
    else write(pen, text, x, y + 1, look.ink, look.paper);
    boxes.push(box);
  }
  return boxes;
}

/** Name the disks, largest first, where a name meets none of the boxes. */
function drawNames(pen, scene, chosen, boxes) {
  const { level, look, points, camera } = scene;
  pen.font = `400 13px ${FONT}`;
  let left = MOST_NAMES;
  for (const disk of scene.large) {
    const { x, y, radius } = scene.place(disk);
    if (radius < NAMED_FROM || !left) break;
    if (disk === chosen || !camera.sees(x, y, 0)) continue;
    const lines = points.name[level.disks.centre[disk]].slice(0, 200).match(LINE);
    if (!lines) continue;
    if (lines.length > 3) lines.splice(2, Infinity, `${lines[2]}…`);
    const half = Math.max(...lines.map((line) => pen.measureText(line).width)) / 2 + 3;
    const top = level.count(disk) > 1 ? y + 10 : y - (lines.length * LINE_HEIGHT) / 2;
    const box = [x - half, top, x + half, top + lines.length * LINE_HEIGHT];
    if (meetsAny(box, boxes)) continue;
    boxes.push(box);
    lines.forEach((line, index) => {
      write(pen, line, x, top + (index + 0.5) * LINE_HEIGHT, look.ink, look.paper);
    });
    left--;
  }
}

export function drawLettering(pen, scene, chosen) {
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  drawNames(pen, scene, chosen, drawCounts(pen, scene, chosen));
}
