// Which points count now: those of the categories that are switched on, in the chosen period.
// Every figure on the page is totalled here, from the parcels that web/parcels.py describes.

const COMBINE = {
  min: (so, value) => (so <= value ? so : value),
  max: (so, value) => (so >= value ? so : value),
};

export class Census {
  constructor({ parcels, categories, periods, levels }) {
    Object.assign(this, { parcels, periods, across: categories?.length ?? 0 });
    // A page without its points has parcels for each level, and the coarsest level's come first.
    const finer = parcels.disk?.findIndex((disk) => disk >= levels[0].count) ?? -1;
    /** So many parcels hold each point once. */
    this.once = finer < 0 ? parcels.length : finer;
    this.hidden = new Set();
    this.period = periods ? periods.length - 1 : 0;
    this.update();
  }

  /** Mark the parcels that count in a period. On a page that holds the points, they are its parcels. */
  marks(period, hidden = this.hidden) {
    const { category, first, last, length } = this.parcels;
    const marks = new Uint8Array(length).fill(1);
    const off = Array.from({ length: this.across }, (_, entry) => hidden.has(entry));
    for (let at = 0; first && at < length; at++)
      marks[at] = first[at] <= period && period <= last[at];
    for (let at = 0; hidden.size && at < length; at++) if (off[category[at]]) marks[at] = 0;
    return marks;
  }

  /** Follow a change of `hidden` or `period`. */
  update() {
    this.counted = this.marks(this.period);
  }

  /**
   * Total the `counted` parcels by their `group`, as model/totals.py does. `mix` and `slices` have
   * a row of categories for each group, and `member` has one of its parcels.
   */
  total(group, groups, counted = this.counted) {
    const { across } = this;
    const { count, weight, category, statistics } = this.parcels;
    const found = { count: new Uint32Array(groups), member: new Uint32Array(groups) };
    found.weight = weight ? new Float64Array(groups) : found.count;
    found.mix = new Uint32Array(groups * across);
    found.slices = weight ? new Float64Array(groups * across) : found.mix;
    for (let at = 0; at < counted.length; at++) {
      if (!counted[at]) continue;
      const [own, points] = [group[at], count ? count[at] : 1];
      found.count[own] += points;
      found.member[own] = at;
      if (weight) found.weight[own] += weight[at];
      if (!across) continue;
      found.mix[own * across + category[at]] += points;
      if (weight) found.slices[own * across + category[at]] += weight[at];
    }
    for (const [name, column] of Object.entries(statistics)) {
      found[name] = this.statistic(name.split("_")[0], column, group, groups, counted);
    }
    return found;
  }

  /** Total groups that do not go by level, such as districts. */
  totalOnce(group, groups, counted) {
    return this.total(group, groups, counted.subarray(0, this.once));
  }

  /** Each group's change in size since the first period. */
  change(group, groups, after) {
    const before = this.total(group, groups, this.marks(0)).weight;
    // Sums of the same weights in another order differ in their last digit, and that is no change.
    const apart = (now, own) => (Math.abs(now - before[own]) > 1e-12 * now ? now - before[own] : 0);
    return Float64Array.from(after, apart);
  }

  /** Each group's sum, mean, share, min or max. NaN stands for no number. */
  statistic(kind, { values, known }, group, groups, counted) {
    const combine = COMBINE[kind];
    const found = new Float64Array(groups).fill(combine ? NaN : 0);
    const behind = new Uint32Array(groups);
    for (let at = 0; at < counted.length; at++) {
      if (!counted[at] || Number.isNaN(values[at])) continue;
      const [own, times] = [group[at], known ? known[at] : 1];
      found[own] = combine ? combine(found[own], values[at]) : found[own] + times * values[at];
      behind[own] += times;
    }
    return combine || kind === "sum" ? found : found.map((sum, own) => sum / behind[own]);
  }

  /** A group's row of `mix` or `slices`, as pairs of category and amount. */
  parts(table, own) {
    const row = table.subarray(own * this.across, (own + 1) * this.across);
    return [...row.entries()].filter(([, amount]) => amount > 0);
  }

  /** What one group holds in each period, by weight if there is one. */
  history(group, own) {
    const { count, weight = count, category, first, last } = this.parcels;
    const found = this.periods.map(() => 0);
    for (let at = 0; at < group.length; at++) {
      if (group[at] !== own || this.hidden.has(category?.[at])) continue;
      for (let period = first[at]; period <= last[at]; period++) found[period] += weight?.[at] ?? 1;
    }
    return found;
  }
}
