// The disks of all levels, as web/disk_tree.py lists them. A disk is known by its place there.
// Their figures are those of the points that count now, and hold for the level last recounted.

import { nameOf } from "./text.js";

export class Disks {
  constructor(data, census) {
    const { disks, points, categories, colouring } = data;
    Object.assign(this, { data, census, table: disks, points, categories, colouring });
    this.centre = disks.centre;
    this.x = new Float64Array(this.centre.length);
    this.y = new Float64Array(this.centre.length);
    /** The radius on the sheet or, on a spaced map, in units that each level sets. */
    this.size = new Float64Array(this.centre.length);
  }

  recount(level) {
    const { census, table, centre, colouring } = this;
    if (level !== this.level) {
      this.level = level;
      /** Each parcel's disk. */
      this.owner = census.parcels.disk ?? level.owners();
    }
    this.totals = census.total(this.owner, centre.length);
    const { count, weight, member, mix, slices } = this.totals;
    Object.assign(this, { count, weight, member, mix, slices });
    for (const [name, values] of Object.entries(table.whole)) {
      this.totals[name] = values.map((value, disk) => (this.isWhole(disk) ? value : NaN));
    }
    if (colouring?.column === "change")
      this.totals.change = census.change(this.owner, centre.length, weight);
    /** The values that colour the disks, unless their categories do. */
    this.shade = colouring && this.totals[colouring.column];
    const { x, y } = this.points;
    for (const disk of level.list) {
      this.x[disk] = x[centre[disk]];
      this.y[disk] = y[centre[disk]];
      this.size[disk] = count[disk] && Math.sqrt(weight[disk]);
    }
    if (!level.symbolic) this.regrow(level);
  }

  /** The paper's disks have the radius to which the members that count would grow them. */
  regrow(level) {
    const { census, owner } = this;
    const { reach, dx, dy, count } = this.table;
    const { bulk } = census.parcels;
    const sum = (counted) =>
      census.statistic("sum", { values: bulk }, owner, count.length, counted);
    const [part, whole] = bulk
      ? [sum(census.counted), sum(census.counted.map(() => 1))]
      : [this.count, count];
    this.shrunk = (disk) =>
      level.labels || this.isWhole(disk)
        ? 1
        : (part[disk] / whole[disk] || 0) ** (1 / level.data.growth);
    for (const disk of level.list) {
      const share = this.shrunk(disk);
      this.x[disk] += dx[disk] * share * share;
      this.y[disk] += dy[disk] * share * share;
      this.size[disk] = reach[disk] * share;
    }
  }

  /** Whether all of a disk's points count. */
  isWhole(disk) {
    return this.count[disk] === this.table.count[disk];
  }

  /** Order disks from the largest down. */
  compare(one, other) {
    const { weight, count } = this;
    return weight[other] - weight[one] || count[other] - count[one] || one - other;
  }

  /** The rows of a disk's points that count, if the page holds them. */
  members(disk) {
    const { counted } = this.census;
    return this.data.complete ? this.level.members(disk).filter((row) => counted[row]) : [];
  }

  /** The name of a disk's only point, if it has one. */
  ownName(disk) {
    return this.data.complete && this.count[disk] === 1 ? this.points.name[this.member[disk]] : "";
  }

  /** What the map calls a disk. Some titles hold only for all of its points. */
  title(disk) {
    const { titles, looseTitles } = this.data;
    if (this.isWhole(disk)) return titles[disk] ?? "";
    return this.ownName(disk) || looseTitles[disk] || (titles[disk] ?? "");
  }

  /** A disk's name, if any. The centre of a spaced disk is no more its name than any member. */
  name(disk) {
    if (!this.data.complete) return this.title(disk);
    if (this.count[disk] === 1) return nameOf(this.points, this.member[disk]);
    const byCentre = !this.level.symbolic && this.census.counted[this.centre[disk]];
    return byCentre ? nameOf(this.points, this.centre[disk]) : this.title(disk);
  }

  /** A disk's slices as pairs of category and weight, or count if the disk weighs nothing. */
  slicesOf(disk) {
    return this.census.parts(this.weight[disk] > 0 ? this.slices : this.mix, disk);
  }

  /** The class that colours a disk: of its count or statistic, or else of its largest slice. */
  classOf(disk) {
    if (this.shade) {
      const [{ breaks, classes }, value] = [this.level.data, this.shade[disk]];
      return classes.at(Number.isNaN(value) ? -1 : breaks.findLastIndex((b) => b <= value) + 1);
    }
    const { categories } = this;
    if (this.count[disk] === 1) return categories[this.census.parcels.category[this.member[disk]]];
    const rank = ([one, a], [other, b]) => b - a || categories[one].rank - categories[other].rank;
    return categories[this.slicesOf(disk).sort(rank)[0][0]];
  }
}
