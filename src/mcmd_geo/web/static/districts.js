// The districts: their figures from the points that count, and their shades.

import { amountText, numberText, say, shareText } from "./text.js";
import { readShapes } from "./unpack.js";

export class Districts {
  constructor(data, census) {
    Object.assign(this, { census, table: data.districts, shading: data.districts.shading });
    /** The districts that have a shape. The points in none have a row too. */
    this.list = [...new Set(this.table.owner)];
    /** Their names in capitals. Each is written with its figure, and never as a plain place. */
    this.capitals = new Set(this.table.name.map((name) => name.toUpperCase()));
    this.recount();
  }

  /** Work out the figures, as model/districts.py does. */
  recount() {
    const { census, table } = this;
    const { km2, population, disks } = table.given;
    const totals = census.totalOnce(census.parcels.district, table.x.length, census.counted);
    const per = (base, factor) =>
      base?.map((size, at) => (size > 0 ? (totals.weight[at] * factor) / size : NaN));
    const ratios = { per_km2: per(km2, 1), rate: per(population, table.ratePer) };
    this.totals = { ...totals, ...ratios, km2, population, disks };
    /** The figure beside each one's name. It has none if a statistic's numbers are not known. */
    this.values = this.totals[table.column] ?? km2.map(() => NaN);
  }

  classAt(value) {
    const { breaks, classes } = this.shading;
    return classes.at(Number.isNaN(value) ? -1 : breaks.findLastIndex((b) => b <= value) + 1);
  }

  /** Write one of a district's figures, with as many digits as keep it in its class. */
  figure(district, column = this.table.column) {
    const shaded = this.shading && column === this.table.column;
    // The key may give a thin density for a larger area.
    const factor = shaded ? this.shading.factor : 1;
    const value = factor * (this.totals[column]?.[district] ?? NaN);
    if (Number.isNaN(value)) return say("unknown");
    if (column.startsWith("share_")) return shareText(value);
    if (column === "population") return numberText(value);
    if (value >= 999999.5) return amountText(value);
    let digits = Math.max(2, Math.floor(Math.log10(Math.abs(value) || 1)) + 1);
    const rounded = () => Number(value.toPrecision(digits));
    const classOf = (shown) => this.classAt(shown / factor);
    while (shaded && digits < 12 && classOf(rounded()) !== classOf(value)) digits++;
    return rounded().toLocaleString(document.documentElement.lang, { maximumFractionDigits: 12 });
  }

  /** Order districts from the highest figure down, and those with none last. */
  compare(one, other) {
    const value = (at) => (Number.isNaN(this.values[at]) ? -Number.MAX_VALUE : this.values[at]);
    return value(other) - value(one) || one - other;
  }

  positionOf(district) {
    return [this.table.x[district], this.table.y[district]];
  }

  /** Whether a position on the sheet lies in a district. */
  holds(district, [x, y]) {
    if (!this.rings) {
      this.rings = Array.from(this.table.x, () => []);
      readShapes(this.table.shapes).forEach((rings, at) =>
        this.rings[this.table.owner[at]].push(...rings),
      );
    }
    let inside = false;
    for (const ring of this.rings[district]) {
      for (let at = 1; at < ring.length; at++) {
        const [a, b] = [ring[at - 1], ring[at]];
        if (a[1] > y === b[1] > y) continue;
        if (x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
      }
    }
    return inside;
  }

  /** The districts in view, highest first: those whose middle is, and the one in the middle. */
  ranked(map, camera) {
    const under = this.at(map, { x: camera.width / 2, y: camera.height / 2 });
    const seen = (at) => at === under || camera.sees(...camera.toScreen(this.positionOf(at)), 0);
    return this.list.filter(seen).sort((one, other) => this.compare(one, other));
  }

  /** The district at a position in the map's frame, or null. */
  at(map, { x, y }) {
    return map.queryRenderedFeatures([x, y], { layers: ["shades"] })[0]?.id ?? null;
  }

  shade(map) {
    if (!this.shading) return;
    for (const id of this.list) {
      const { colour } = this.classAt(this.values[id]);
      map.setFeatureState({ source: "districts", id }, { colour });
    }
  }

  /** Outline one district, or none. */
  outline(map, id) {
    const mark = (own, chosen) =>
      own !== null && map.setFeatureState({ source: "districts", id: own }, { chosen });
    mark(this.outlined ?? null, false);
    mark((this.outlined = id), true);
  }
}
