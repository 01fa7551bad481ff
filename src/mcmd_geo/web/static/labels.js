// Level labels on a turning map. From the solved scale inward they keep their size. Farther out
// they shrink with the map, so they overlap at no zoom, and they go when too small to read.

import { element } from "./text.js";

const SMALLEST_TYPE = 5.5;

export class Labels {
  constructor(container, scene) {
    this.container = container;
    this.scene = scene;
    this.boxes = new Map();
  }

  draw(chosen) {
    const { scene, boxes } = this;
    const { level, camera } = scene;
    if (scene.disks.totals !== this.totals) {
      this.totals = scene.disks.totals;
      this.container.replaceChildren();
      boxes.clear();
    }
    if (!level.labels) return;
    const shrink = Math.min(1, camera.scale / level.readable);
    const wanted = new Set(level.labels.size * shrink < SMALLEST_TYPE ? [] : scene.shown);
    for (const [disk, box] of boxes) {
      if (wanted.has(disk)) continue;
      box.remove();
      boxes.delete(disk);
    }
    this.create([...wanted].filter((disk) => !boxes.has(disk)));
    for (const [disk, box] of boxes) {
      const row = scene.disks.centre[disk];
      const [x, y] = camera.toScreen([scene.points.x[row], scene.points.y[row]]);
      box.style.transform = `translate(${x}px, ${y}px) scale(${shrink})`;
      box.classList.toggle("chosen", disk === chosen);
    }
  }

  /** A disk's label, less the names of the points that do not count. */
  textOf(disk) {
    const { disks, points, level } = this.scene;
    if (disks.isWhole(disk)) return level.labels.text[disk - level.data.first];
    const names = disks.members(disk).map((row) => points.name[row]);
    return names.join(level.labels.separator);
  }

  create(disks) {
    const { width, size, height, padding } = this.scene.level.labels;
    const { first } = this.scene.level.data;
    const made = disks.map((disk) => {
      const box = element("div", { className: "label" }, element("span", {}, this.textOf(disk)));
      box.style.cssText = `font-size: ${size}px; line-height: ${height}px; height: ${height}px`;
      box.style.padding = `0 ${padding}px`;
      this.container.append(box);
      this.boxes.set(disk, box);
      return box;
    });
    // A script that the page's font lacks is drawn in a font of the reader's, which may be wider
    // than the one that was measured. Such a label is narrowed to the width that it was solved for.
    const natural = made.map((box) => box.firstChild.getBoundingClientRect().width);
    made.forEach((box, index) => {
      const room = width[disks[index] - first] - 2 * padding;
      if (natural[index] <= room) return;
      box.style.width = `${room + 2 * padding}px`;
      box.firstChild.style.transform = `scaleX(${room / natural[index]})`;
    });
  }

  /** The disk whose label covers a position in the map's frame. */
  diskAt(x, y) {
    const frame = this.container.getBoundingClientRect();
    for (const [disk, box] of this.boxes) {
      const { left, right, top, bottom } = box.getBoundingClientRect();
      const [across, down] = [x + frame.left, y + frame.top];
      if (across >= left && across <= right && down >= top && down <= bottom) return disk;
    }
    return null;
  }
}
