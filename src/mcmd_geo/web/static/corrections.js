// An editor's rings, labels and annotations. They choose their room before all other names.

import { briefText } from "./text.js";

// In pixels.
const [RING_GAP, RING_WIDTH, SPOT] = [3, 2, 3];
const NOTE_LEADERS = [18, 28, 40, 56, 76, 100, 130, 170];
const LABEL_LEADERS = [4, 10, 16, 24, 32, 42, 54, 70, 90];
const MOST_LABELS = 12;
const NOTE_LINE = /\S.{0,26}(?=\s|$)|\S{1,27}/gu;

function circle(pen, { x, y, radius }) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** The shown disks that hold a highlighted point, as long as that point counts. */
export function ringedDisks({ data: { corrections }, disks, shown }) {
  if (!corrections?.ringed.length) return [];
  const { ringed, marked } = corrections;
  const counting = marked && Array.from(marked).filter((row) => disks.census.counted[row]);
  const own = new Set(counting ? counting.map((row) => disks.owner[row]) : ringed);
  return shown.filter((disk) => own.has(disk));
}

/** Draw them all, and return the disks that got a label. */
export function drawCorrections(writer, scene, counted) {
  const { data, disks, camera, look, shown } = scene;
  const { pen, room } = writer;
  const [labels, ringed] = [new Map(data.corrections.labels), new Set(ringedDisks(scene))];
  const around = (disk) => {
    const own = scene.place(disk);
    return ringed.has(disk) ? { ...own, radius: own.radius + RING_GAP } : own;
  };
  Object.assign(pen, { strokeStyle: look.ink, lineWidth: RING_WIDTH });
  for (const disk of ringed) {
    circle(pen, around(disk));
    pen.stroke();
    room.takeCircle(around(disk));
  }
  writer.use("italic 400", 14);
  for (const { text, disks: own, position } of data.corrections.notes) {
    const disk = own && shown.find((each) => own.includes(each));
    if (own && disk === undefined) continue;
    const [x, y] = own ? [] : camera.toScreen(position);
    const target = own ? around(disk) : { x, y, radius: SPOT };
    if (!camera.sees(target.x, target.y, 0)) continue;
    const word = { name: text, lines: text.match(NOTE_LINE), colour: look.ink, leader: true };
    const tries = [{}, { crossing: true }, { crossing: true, overDisks: true }];
    if (tries.some((more) => writer.beside(target, NOTE_LEADERS, { ...word, ...more })) && !own) {
      circle(pen, target);
      pen.fill();
    }
  }
  writer.use("600", 13);
  const chosen = shown.filter((disk) => labels.has(disk) || ringed.has(disk));
  chosen.sort((one, other) => labels.has(other) - labels.has(one) || disks.compare(one, other));
  const labelled = new Set();
  for (const disk of chosen.slice(0, Math.max(MOST_LABELS, labels.size))) {
    const name = labels.get(disk) ?? (disks.ownName(disk) || disks.title(disk));
    const plain = counted.has(disk) || (disks.count[disk] === 1 && !data.weight);
    const text = [writer.reworded(name), plain ? "" : briefText(disks.weight[disk])];
    const word = { name, text: text.filter(Boolean).join(" · "), colour: look.ink, leader: true };
    if (text[0]) {
      [false, true].some((crossing) =>
        writer.beside(around(disk), LABEL_LEADERS, { ...word, crossing }),
      );
    }
    labelled.add(disk);
  }
  return labelled;
}
