// Which disks a view shows, how they are painted, and which of them lie under the pointer.

import { packColour } from "./circles.js";
import { colourOf } from "./levels.js";

// In pixels. Small disks are drawn as dots, so that they stay visible: the more room, the larger.
const [SMALLEST_DOT, LARGEST_DOT] = [1.1, 2.6];
const DOT_CELL = 1.5; // Dots within one such cell hide each other, so only one is drawn.
const SLICED_FROM = 3;
const MEMBERS_SHOWN_FROM = 14;
const TINTED_FROM = 130; // A larger disk is only a tint, so that the map under it can be read.

export class Scene {
  constructor(data, camera) {
    this.points = data.points;
    this.look = data.look;
    this.categories = data.categories;
    this.camera = camera;
    this.hiddenCategories = new Set();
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
    const { camera, level } = this;
    const [x, y] = [level.x[disk], level.y[disk]];
    const radius = Math.max(level.reach[disk] * camera.scale, this.dot);
    return { x: camera.screenX(x, y), y: camera.screenY(x, y), radius };
  }

  isHidden(disk) {
    if (!this.hiddenCategories.size) return false;
    return this.level.mix(disk).every(([category]) => this.hiddenCategories.has(category));
  }

  /** Find the disks in view. Levels list them largest first, so small ones lie on top. */
  update(level) {
    this.level = level;
    const { camera } = this;
    const { x, y, reach } = level;
    const { frame } = camera.sheet;
    const spacing = ((frame[2] - frame[0]) * camera.scale) / Math.sqrt(reach.length);
    this.dot = Math.max(SMALLEST_DOT, Math.min(LARGEST_DOT, spacing / 7));
    // The cells are fixed on the sheet, so that the same dots stay as the map pans and turns.
    const perCell = camera.scale / DOT_CELL;
    const side = Math.ceil(Math.hypot(camera.width, camera.height) / DOT_CELL) + 8;
    const west = Math.floor(camera.x * perCell - side / 2);
    const south = Math.floor(camera.y * perCell - side / 2);
    if (this.cells?.length === side * side) this.cells.fill(0);
    else this.cells = new Uint8Array(side * side);
    const [disks, dots] = [[], []];
    for (let disk = 0; disk < reach.length; disk++) {
      const radius = reach[disk] * camera.scale;
      const left = camera.screenX(x[disk], y[disk]);
      const top = camera.screenY(x[disk], y[disk]);
      if (!camera.sees(left, top, radius + this.dot) || this.isHidden(disk)) continue;
      if (radius >= this.dot) {
        disks.push(disk);
        continue;
      }
      const row = Math.floor(y[disk] * perCell) - south;
      const cell = row * side + Math.floor(x[disk] * perCell) - west;
      if (!this.cells[cell]) dots.push(disk);
      this.cells[cell] = 1;
    }
    this.large = disks;
    this.shown = dots.reverse().concat(disks);
  }

  /** The chosen disk is a tint, so that the lines to its members show on any colour. */
  paintDisks(circles, chosen) {
    const { level, look, categories } = this;
    const rim = this.colour(look.paper, 0.8);
    for (const disk of this.shown) {
      if (level.outlined.has(disk)) continue;
      const { x, y, radius } = this.place(disk);
      const most = disk === chosen ? 0.3 : 0.9;
      const opacity = Math.max(0.22, Math.min(most, 1.3 - (0.7 * radius) / TINTED_FROM));
      const width = Math.min(1, Math.max(0, radius - LARGEST_DOT) / 4);
      const count = level.count(disk);
      if (categories && count > 1 && radius >= SLICED_FROM) {
        let from = 0;
        for (const [category, members] of level.mix(disk)) {
          const fill = this.colour(categories[category].colour, opacity);
          circles.add(x, y, radius, fill, rim, width, from / count, (from + members) / count);
          from += members;
        }
      } else {
        const fill = colourOf(level, disk, categories);
        const stroke = radius > TINTED_FROM ? this.colour(fill, 1) : rim;
        circles.add(x, y, radius, this.colour(fill, opacity), width ? stroke : 0, width);
      }
    }
  }

  paintMembers(circles) {
    const { level, camera, points } = this;
    const [onFill, onTint] = [this.colour(this.look.paper, 0.55), this.colour(this.look.ink, 0.55)];
    for (const disk of this.large) {
      const radius = level.reach[disk] * camera.scale;
      if (radius < MEMBERS_SHOWN_FROM) break;
      const others = level.others.get(disk) ?? [];
      const room = radius / Math.sqrt(others.length || 1);
      const tinted = radius > TINTED_FROM;
      // Crowded dots would bleach their disk.
      if (room < 4 && !tinted) continue;
      const [size, fill] = [Math.min(2.5, 0.7 + room / 25), tinted ? onTint : onFill];
      for (const row of others) {
        const x = camera.screenX(points.x[row], points.y[row]);
        const y = camera.screenY(points.x[row], points.y[row]);
        if (camera.sees(x, y, size)) circles.add(x, y, size, fill, 0, 0);
      }
    }
  }

  /** Under labels: the circles that they sweep, if wanted, and a dot on each anchor. */
  paintAnchors(circles, sweeps) {
    const { accent, paper } = this.look;
    const [tint, rim] = [this.colour(accent, 0.035), this.colour(accent, 0.28)];
    for (const disk of this.shown) {
      const { x, y, radius } = this.place(disk);
      if (sweeps && radius > LARGEST_DOT) circles.add(x, y, radius, tint, rim, 1);
      const size = Math.min(4, 1.6 + radius / 10);
      circles.add(x, y, size, this.colour(accent, 1), this.colour(paper, 1), size > 3 ? 1 : 0);
    }
  }

  /** The disks at a screen position, topmost first; failing those, the ones within `slack`. */
  disksAt(left, top, slack) {
    const [inside, near] = [[], []];
    for (const disk of this.shown) {
      if (this.level.outlined.has(disk)) continue;
      const { x, y, radius } = this.place(disk);
      const outside = Math.hypot(x - left, y - top) - (this.level.labels ? 0 : radius);
      if (outside <= 0) inside.push(disk);
      else if (outside <= slack) near.push([outside, disk]);
    }
    if (inside.length) return inside.reverse();
    return near.sort((a, b) => a[0] - b[0]).map(([, disk]) => disk);
  }
}
