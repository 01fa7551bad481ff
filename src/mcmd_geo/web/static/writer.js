// Text on the canvas, set where there is room for it.

const FONT = '"Map Sans", system-ui, sans-serif';
// Where a name may stand from its spot, in sixteenths of a turn from the east, the best first.
const SIDES = [0, 8, 12, 4, 14, 10, 2, 6, 15, 9, 1, 7, 13, 11, 3, 5].map((part) => [
  Math.cos((part * Math.PI) / 8),
  Math.sin((part * Math.PI) / 8),
]);

export class Writer {
  constructor(pen, room, halo) {
    Object.assign(this, { pen, room, halo, names: [] });
    Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  }

  use(face, size) {
    if (face !== this.face || size !== this.size) this.pen.font = `${face} ${size}px ${FONT}`;
    Object.assign(this, { face, size });
  }

  width(text) {
    return this.pen.measureText(text).width;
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
  beside({ x, y, radius = 0 }, gaps, { name, text = name, colour, leader, crossing }) {
    const { room } = this;
    const [half, rise] = [this.width(text) / 2 + 1, this.size * 0.46];
    for (const gap of gaps) {
      for (const [east, south] of radius + gap ? SIDES : [[0, 0]]) {
        const out = (length) => [x + east * (radius + length), y + south * (radius + length)];
        const middle = out(gap)[0] + Math.round(east) * half;
        const level = out(gap)[1] + Math.round(south) * rise;
        const box = [middle - half, level - rise, middle + half, level + rise];
        if (!room.isFree(box) || (leader && !this.lead(out, gap, colour, crossing))) continue;
        room.takeBox([box[0] - 5, box[1] - 3, box[2] + 5, box[3] + 3]);
        this.write(text, middle, level + 0.5, colour, this.halo);
        this.names.push({ name, boxes: [box] });
        return true;
      }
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
