// Text on the canvas, set where there is room for it.

const FONT = '"Map Sans", system-ui, sans-serif';
// Where a name may stand from its spot, in sixteenths of a turn from the east, the best first.
const SIDES = [0, 8, 12, 4, 14, 10, 2, 6, 15, 9, 1, 7, 13, 11, 3, 5].map((part) => [
  Math.cos((part * Math.PI) / 8),
  Math.sin((part * Math.PI) / 8),
]);
const SPOTS_TRIED = 160;

/** Break a name at the space or hyphen that is nearest its middle. */
function inTwo(name) {
  const ends = [...name.matchAll(/[ -](?=\S)/g)].map(({ index }) => index + 1);
  const [end] = ends.sort((a, b) => Math.abs(2 * a - name.length) - Math.abs(2 * b - name.length));
  return end ? [name.slice(0, end).trimEnd(), name.slice(end)] : [name];
}

export class Writer {
  constructor(pen, room, halo, renamed) {
    Object.assign(this, { pen, room, halo, names: [], renamed: new Map(renamed) });
    Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  }

  use(face, size) {
    if (face !== this.face || size !== this.size) this.pen.font = `${face} ${size}px ${FONT}`;
    Object.assign(this, { face, size });
  }

  width(text) {
    return this.pen.measureText(text).width;
  }

  /** A name as an editor has changed it. Hidden, it is empty. */
  reworded(name) {
    return this.renamed.get(name) ?? name;
  }

  has(name) {
    return this.names.some((drawn) => drawn.name === name);
  }

  write(text, x, y, colour, halo) {
    const { pen } = this;
    if (halo) {
      Object.assign(pen, { strokeStyle: halo, lineWidth: 3 });
      pen.strokeText(text, x, y);
    }
    pen.fillStyle = colour;
    pen.fillText(text, x, y);
  }

  /** Write at the first free gap and side of a circle, and say whether there was one. */
  beside({ x, y, radius = 0 }, gaps, word) {
    const { name, text = name, lines = [text], colour, leader, crossing, overDisks } = word;
    const { room } = this;
    const leading = 1.15 * this.size;
    const half = Math.max(...lines.map((line) => this.width(line))) / 2 + 1;
    const rise = this.size * 0.46 + ((lines.length - 1) * leading) / 2;
    for (const gap of gaps) {
      for (const [east, south] of radius + gap ? SIDES : [[0, 0]]) {
        const out = (length) => [x + east * (radius + length), y + south * (radius + length)];
        const middle = out(gap)[0] + Math.round(east) * half;
        const level = out(gap)[1] + Math.round(south) * rise;
        const box = [middle - half, level - rise, middle + half, level + rise];
        if (!room.isFree(box, overDisks)) continue;
        if (leader && !this.lead(out, gap, colour, crossing)) continue;
        room.takeBox([box[0] - 5, box[1] - 3, box[2] + 5, box[3] + 3]);
        lines.forEach((line, at) => {
          const down = (at - (lines.length - 1) / 2) * leading;
          this.write(line, middle, level + down + 0.5, colour, this.halo);
        });
        this.names.push({ name, boxes: [box] });
        return true;
      }
    }
    return false;
  }

  /** Write a name over its figure in an area, as near its middle as there is room. */
  within({ x, y }, reach, inside, { name, figure, colour }) {
    const { room, size } = this;
    const long = this.width(name) > Math.min(70, reach);
    const lines = [...(long ? inTwo(name) : [name]), figure];
    const half = Math.max(...lines.map((line) => this.width(line))) / 2;
    const [rise, short] = [(lines.length * size) / 2, this.width(figure) / 2 + 3];
    for (let step = 0; step < SPOTS_TRIED; step++) {
      // A sunflower's spiral tries the area evenly, from its middle outward.
      const [out, turn] = [1.4 * reach * Math.sqrt(step / SPOTS_TRIED), 2.4 * step];
      const [middle, level] = [x + out * Math.cos(turn), y + out * Math.sin(turn)];
      const box = [middle - half, level - rise, middle + half, level + rise];
      const parts = [
        [box[0], box[1], box[2], box[3] - size],
        [middle - short, box[3] - size, middle + short, box[3]],
      ];
      if (!parts.every((part) => room.isFree(part))) continue;
      // The ends of a name may reach over the border, but its figure must be clear of any doubt.
      const probes = [
        [0, rise],
        [0, -0.7 * rise],
        [-0.6 * half, 0],
        [0.6 * half, 0],
      ];
      if (!probes.every(([across, down]) => inside(middle + across, level + down))) continue;
      room.takeBox([box[0] - 3, box[1] - 2, box[2] + 3, box[3] + 2]);
      lines.forEach((line, at) => {
        this.use(at < lines.length - 1 ? "400" : "600", size);
        this.write(line, middle, box[1] + (at + 0.55) * size, colour, this.halo);
      });
      this.use("400", size);
      this.names.push({ name, figure, boxes: parts });
      return true;
    }
    return false;
  }

  /** Draw a leader of some length, if it may or need not cross; `out` gives the positions along it. */
  lead(out, length, colour, crossing) {
    const { pen, room } = this;
    const steps = [];
    // The first pixels lie in the cells that the disk itself takes.
    for (let along = 3; along < length; along += 2) steps.push(out(along));
    const boxes = steps.map(([x, y]) => [x, y, x + 0.01, y + 0.01]);
    if (!crossing && !boxes.every((box) => room.isFree(box))) return false;
    for (const box of boxes) room.takeBox(box);
    pen.beginPath();
    for (const along of [0, length]) pen.lineTo(...out(along));
    Object.assign(pen, { strokeStyle: colour, lineWidth: 1 });
    pen.stroke();
    return true;
  }

  /** Write along a direction, within `reach` of a spot, and say whether there was room. */
  along({ x, y }, turn, reach, { name, colour }) {
    const { pen, room } = this;
    const [half, rise] = [this.width(name) / 2, this.size / 2];
    if (half > reach) return false;
    const boxes = [];
    for (let step = -half; step < half + rise; step += rise) {
      const [left, top] = [x + step * Math.cos(turn), y + step * Math.sin(turn)];
      boxes.push([left - rise, top - rise, left + rise, top + rise]);
    }
    if (!boxes.every((box) => room.isFree(box))) return false;
    for (const box of boxes) room.takeBox(box);
    pen.save();
    pen.translate(x, y);
    pen.rotate(turn);
    this.write(name, 0, 0, colour, this.halo);
    pen.restore();
    this.names.push({ name, boxes });
    return true;
  }
}
