// Which disks a view shows, how they are painted, and which of them lie under the pointer.

import { packColour } from "./circles.js";

// In pixels.
const DOT_CELL = 1.5; // Dots within one such cell hide each other, so only one is drawn.
const RIMMED_FROM = 2.6;
const SLICED_FROM = 3;
const MEMBERS_SHOWN_FROM = 14;
export const TINTED_FROM = 130; // A larger disk is only a tint, so that the map under it can be read.

export class Scene {
  constructor(data, disks, districts, camera) {
    const { points, look, categories } = data;
    Object.assign(this, { data, points, look, categories, disks, districts, camera });
    this.packed = new Map();
    /** The disks in view, from the bottom up. */
    this.shown = [];
  }

  colour(hex, opacity) {
    if (!this.packed.has(hex)) this.packed.set(hex, packColour(hex, 0));
    return this.packed.get(hex) + Math.round(opacity * 255);
  }

  /** A disk's centre and radius on the screen. */
  place(disk) {
    const { camera, disks } = this;
    const [x, y] = [disks.x[disk], disks.y[disk]];
    const radius = Math.max(disks.size[disk] * this.unit, this.dot);
    return { x: camera.screenX(x, y), y: camera.screenY(x, y), radius };
  }

  /** The true shape of a disk that is too large to stay round. It is known only for a whole one. */
  outlineOf(disk) {
    return this.level.outlined.size && this.disks.isWhole(disk) && this.level.outlined.get(disk);
  }

  /** Find the disks in view. Small ones lie on top of large ones, so that none is buried. */
  update(level) {
    const { camera } = this;
    const { x, y, size, count } = this.disks;
    const { unit, dot } = level.sizing(camera);
    Object.assign(this, { level, unit, dot });
    // The cells are fixed on the sheet, so that the same dots stay as the map pans and turns.
    const perCell = camera.scale / DOT_CELL;
    const side = Math.ceil(Math.hypot(camera.width, camera.height) / DOT_CELL) + 8;
    const west = Math.floor(camera.x * perCell - side / 2);
    const south = Math.floor(camera.y * perCell - side / 2);
    if (this.cells?.length === side * side) this.cells.fill(0);
    else this.cells = new Uint8Array(side * side);
    const [large, dots, list] = [[], [], level.list];
    for (let at = 0; at < list.length; at++) {
      const disk = list[at];
      if (!count[disk]) continue;
      const radius = size[disk] * unit;
      const left = camera.screenX(x[disk], y[disk]);
      const top = camera.screenY(x[disk], y[disk]);
      if (!camera.sees(left, top, radius + dot)) continue;
      if (radius >= dot) {
        large.push(disk);
        continue;
      }
      const row = Math.floor(y[disk] * perCell) - south;
      const cell = row * side + Math.floor(camera.nearest(x[disk]) * perCell) - west;
      if (!this.cells[cell]) dots.push(disk);
      this.cells[cell] = 1;
    }
    this.large = large.sort((a, b) => size[b] - size[a]);
    // A crowd of dots would eat the outlines of the paper's disks, which cover no centre.
    this.shown = level.symbolic ? large.concat(dots) : dots.reverse().concat(large);
  }

  /** The chosen disk is a tint, so that the lines to its members show on any colour. */
  paintDisks(circles, chosen) {
    const { level, look, categories, disks } = this;
    const rim = this.colour(look.paper, 0.8);
    for (const disk of this.shown) {
      if (this.outlineOf(disk)) continue;
      const { x, y, radius } = this.place(disk);
      const most = disk === chosen ? 0.3 : 0.92;
      const opacity = Math.max(0.22, Math.min(most, 1.3 - (0.7 * radius) / TINTED_FROM));
      const width = Math.min(1, Math.max(0, radius - RIMMED_FROM) / (level.symbolic ? 8 : 4));
      if (!disks.shade && disks.count[disk] > 1 && radius >= SLICED_FROM) {
        const slices = disks.slicesOf(disk);
        const whole = slices.reduce((sum, [, part]) => sum + part, 0);
        let from = 0;
        for (const [category, part] of slices) {
          const fill = this.colour(categories[category].colour, opacity);
          circles.add(x, y, radius, fill, rim, width, from / whole, (from + part) / whole);
          from += part;
        }
      } else {
        const fill = disks.classOf(disk).colour;
        const stroke = radius > TINTED_FROM ? this.colour(fill, 1) : rim;
        circles.add(x, y, radius, this.colour(fill, opacity), width ? stroke : 0, width);
      }
    }
  }

  /** Dot the members inside the paper's disks. Those of a spaced disk lie around it. */
  paintMembers(circles) {
    const { level, camera, points, disks } = this;
    if (level.symbolic || !this.data.complete) return;
    const [onFill, onTint] = [this.colour(this.look.paper, 0.55), this.colour(this.look.ink, 0.55)];
    for (const disk of this.large) {
      const radius = disks.size[disk] * camera.scale;
      if (radius < MEMBERS_SHOWN_FROM) break;
      const room = radius / Math.sqrt(disks.count[disk] - 1 || 1);
      const tinted = radius > TINTED_FROM;
      // Crowded dots would bleach their disk.
      if (room < 4 && !tinted) continue;
      const [size, fill] = [Math.min(2.5, 0.7 + room / 25), tinted ? onTint : onFill];
      for (const row of disks.members(disk)) {
        const x = camera.screenX(points.x[row], points.y[row]);
        const y = camera.screenY(points.x[row], points.y[row]);
        if (row === disks.centre[disk] || !camera.sees(x, y, size)) continue;
        circles.add(x, y, size, fill, 0, 0);
      }
    }
  }

  /** Under labels: the circles that they sweep, if wanted, and a dot on each anchor. */
  paintAnchors(circles, sweeps) {
    const { accent, paper } = this.look;
    const [tint, rim] = [this.colour(accent, 0.035), this.colour(accent, 0.28)];
    for (const disk of this.shown) {
      const { x, y, radius } = this.place(disk);
      if (sweeps && radius > RIMMED_FROM) circles.add(x, y, radius, tint, rim, 1);
      const size = Math.min(4, 1.6 + radius / 10);
      circles.add(x, y, size, this.colour(accent, 1), this.colour(paper, 1), size > 3 ? 1 : 0);
    }
  }

  /** The disks whose centres are in view, largest first. */
  ranked() {
    const inView = this.shown.filter((disk) => {
      const { x, y } = this.place(disk);
      return this.camera.sees(x, y, 0);
    });
    return inView.sort((one, other) => this.disks.compare(one, other));
  }

  /** The disks at a screen position, topmost first; failing those, the ones within `slack`. */
  disksAt(left, top, slack) {
    const [inside, near] = [[], []];
    for (const disk of this.shown) {
      if (this.outlineOf(disk)) continue;
      const { x, y, radius } = this.place(disk);
      const outside = Math.hypot(x - left, y - top) - (this.level.labels ? 0 : radius);
      if (outside <= 0) inside.push(disk);
      else if (outside <= slack) near.push([outside, disk]);
    }
    if (inside.length) return inside.reverse();
    near.sort((a, b) => a[0] - b[0]);
    // Spaced disks lie side by side, so a miss means the nearest alone.
    return near.slice(0, this.level.symbolic ? 1 : undefined).map(([, disk]) => disk);
  }
}
