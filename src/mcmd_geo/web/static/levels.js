// A level is one solution of the points. The page holds one or more, finest first.

export class Level {
  constructor(data, points) {
    Object.assign(this, data);
    this.points = points;
    const { centre, dx, dy } = this.disks;
    this.x = Float64Array.from(centre, (row, disk) => points.x[row] + dx[disk]);
    this.y = Float64Array.from(centre, (row, disk) => points.y[row] + dy[disk]);
    this.reach = Float64Array.from(this.disks.reach);
    this.outlined = new Map(data.outlines);
    this.others = new Map();
    this.mixes = new Map();
    this.disk.forEach((disk, row) => {
      if (centre[disk] === row) return;
      if (!this.others.has(disk)) this.others.set(disk, []);
      this.others.get(disk).push(row);
    });
  }

  count(disk) {
    return 1 + (this.others.get(disk)?.length ?? 0);
  }

  /** The rows of a disk's points: its selected point, then the others, nearest first. */
  members(disk) {
    const others = this.others.get(disk) ?? [];
    others.sort((a, b) => this.distance[a] - this.distance[b]);
    return [this.disks.centre[disk], ...others];
  }

  /** A disk's members as pairs of category and count. */
  mix(disk) {
    if (!this.mixes.has(disk)) {
      const counts = new Map();
      for (const row of this.members(disk)) {
        const category = this.points.category[row];
        counts.set(category, (counts.get(category) ?? 0) + 1);
      }
      this.mixes.set(
        disk,
        [...counts].sort((a, b) => a[0] - b[0]),
      );
    }
    return this.mixes.get(disk);
  }
}

/** A disk's colour: that of its count, or of its commonest category if there are categories. */
export function colourOf(level, disk, categories) {
  if (!categories) return level.classes[level.disks.class[disk]].colour;
  if (level.count(disk) === 1)
    return categories[level.points.category[level.disks.centre[disk]]].colour;
  const [commonest] = level.mix(disk).reduce((a, b) => (b[1] > a[1] ? b : a));
  return categories[commonest].colour;
}

/** The finest level that reads at a scale, or the coarsest when none does. */
export function levelAt(levels, scale) {
  // The tolerance lets a zoom that was computed from `readable` reach that level.
  return levels.find((level) => level.readable <= scale * (1 + 1e-9)) ?? levels.at(-1);
}

/** The scale nearest to `wanted` at which the zoom shows this level. */
export function scaleWithin(levels, level, wanted) {
  const finer = levels[levels.indexOf(level) - 1];
  const lowest = level === levels.at(-1) ? 0 : level.readable;
  return Math.max(lowest, Math.min(wanted, finer ? finer.readable * 0.99 : Infinity));
}
