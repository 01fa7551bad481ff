// The disks of all levels, as web/disk_tree.py lists them. A disk is known by its place there.

export class Disks {
  constructor({ disks, points, colouring, categories }) {
    Object.assign(this, { table: disks, categories });
    /** The values that colour the disks, unless their categories do. */
    this.shade = colouring && disks[colouring.column];
    const { centre, count, weight, reach, dx, dy } = disks;
    const { x, y } = points;
    Object.assign(this, { centre, count, weight: weight ?? count });
    this.x = new Float64Array(centre.length);
    this.y = new Float64Array(centre.length);
    /** The radius on the sheet or, on a spaced map, in units that each level sets. */
    this.size = new Float64Array(centre.length);
    for (let disk = 0; disk < centre.length; disk++) {
      this.x[disk] = x[centre[disk]] + (dx ? dx[disk] : 0);
      this.y[disk] = y[centre[disk]] + (dy ? dy[disk] : 0);
      this.size[disk] = reach ? reach[disk] : Math.sqrt(this.weight[disk]);
    }
  }

  /** A disk's members as pairs of category and count. */
  mix(disk, columns = this.table.mix) {
    return columns.map((column, category) => [category, column[disk]]).filter(([, n]) => n > 0);
  }

  /** The same by weight, unless the disk weighs nothing. */
  slices(disk) {
    return this.mix(disk, this.weight[disk] > 0 ? this.table.slices : undefined);
  }

  /** The class that colours a disk: of its count or statistic, or else of its largest slice. */
  classOf(disk, { data: { breaks, classes } }) {
    if (this.shade) {
      const value = this.shade[disk];
      return classes.at(Number.isNaN(value) ? -1 : breaks.findLastIndex((b) => b <= value) + 1);
    }
    return this.categories[this.table.entry[disk]];
  }
}
