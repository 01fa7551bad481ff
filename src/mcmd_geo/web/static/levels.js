// A level is one solution of the points. The page holds one or more, coarsest first.

// In pixels. Spaced disks grow with the map until the largest, or that of one usual point, has this radius.
const [LARGEST_DISK, LARGEST_SINGLE] = [38, 7];
// Small disks are drawn as dots, so that they stay visible: the more room, the larger.
const [SMALLEST_DOT, LARGEST_DOT] = [1.1, 2.6];

export class Level {
  constructor(data, index, table) {
    const { choice, readable, main, collapsed, labels, symbolic } = data;
    Object.assign(this, {
      data,
      index,
      table,
      choice,
      readable,
      main,
      collapsed,
      labels,
      symbolic,
    });
    this.outlined = new Map(data.outlines);
  }

  /** This level's disks. */
  get list() {
    if (!this.listed) {
      const { last } = this.table;
      const list = new Uint32Array(this.data.count);
      for (let disk = 0, at = 0; at < list.length; disk++) {
        if (last[disk] >= this.index) list[at++] = disk;
      }
      this.listed = list;
    }
    return this.listed;
  }

  /** The disk that holds a point. */
  diskOf(row) {
    const { start, count, span = count } = this.table;
    if (!start) return this.data.owner[row];
    return this.list.find((disk) => start[disk] <= row && row < start[disk] + span[disk]);
  }

  /** Each point's disk, on a page that holds them all. */
  owners() {
    const { start, count } = this.table;
    if (!start) return this.data.owner;
    const owner = new Uint32Array(this.list.reduce((points, disk) => points + count[disk], 0));
    for (const disk of this.list) owner.fill(disk, start[disk], start[disk] + count[disk]);
    return owner;
  }

  /** The rows of all a disk's points, on a page that holds them. */
  members(disk) {
    const { start, count, centre } = this.table;
    if (start) return Array.from({ length: count[disk] }, (_, at) => start[disk] + at);
    if (!this.groups) {
      this.groups = new Map();
      this.data.owner.forEach((owner, row) => {
        if (count[owner] === 1) return;
        if (!this.groups.has(owner)) this.groups.set(owner, []);
        this.groups.get(owner).push(row);
      });
    }
    return this.groups.get(disk) ?? [centre[disk]];
  }

  /** Fit a spaced level to the scale of the first view, which is always that of the coarsest. */
  fitTo(home) {
    if (!this.symbolic) return;
    const { unit, largest, usual, readable } = this.data;
    this.readable = Math.max(readable, home * 1.4 ** this.index);
    const cap = Math.min(LARGEST_DISK / Math.sqrt(largest), LARGEST_SINGLE / Math.sqrt(usual));
    this.largestUnit = Math.max(cap, this.main ? unit * home : 0);
  }

  /** In pixels: the radius of a disk of size 1, and the least radius that is drawn. */
  sizing({ scale, sheet: { frame } }) {
    if (!this.symbolic) {
      const room = ((frame[2] - frame[0]) * scale) / Math.sqrt(this.data.count);
      return { unit: scale, dot: Math.max(SMALLEST_DOT, Math.min(LARGEST_DOT, room / 7)) };
    }
    const gap = this.data.spacing * scale;
    const dot = Math.min(LARGEST_DOT, gap / 9);
    // All disks give up the share of the spacing that a dot takes, so none touches a dot.
    return { unit: Math.min(this.data.unit * scale * (1 - dot / gap), this.largestUnit), dot };
  }
}

/** The levels that zooming may show: a collapsed one says nothing, so only if all are. */
export function zoomable(levels) {
  const sound = levels.filter((level) => !level.collapsed);
  return sound.length ? sound : levels;
}

/** The finest level that reads at a scale, or the coarsest when none does. */
export function levelAt(levels, scale) {
  // The tolerance lets a zoom that was computed from `readable` reach that level.
  return levels.findLast((level) => level.readable <= scale * (1 + 1e-9)) ?? levels[0];
}

/** The scale nearest to `wanted` at which the zoom shows this level. */
export function scaleWithin(levels, level, wanted) {
  const finer = levels[levels.indexOf(level) + 1];
  const lowest = level === levels[0] ? 0 : level.readable;
  return Math.max(lowest, Math.min(wanted, finer ? finer.readable * 0.99 : Infinity));
}
