// The pop-up: a panel with a chosen disk's figures and members.

import { scrollWithin } from "./framed.js";
import { showHistory } from "./history.js";
import {
  byId,
  countText,
  element,
  lengthText,
  nameOf,
  numberText,
  say,
  shareText,
  swatch,
} from "./text.js";

const ROWS_AT_ONCE = 100;
const OSM_OBJECT = /^(node|way|relation)\/[1-9]\d*$/;

const line = (...children) => element("li", {}, ...children);
const pair = (title, value) => [element("bdi", {}, title), ": ", element("bdi", {}, value)];

export class Details {
  /** `actions` has `member(row)` and `disk(disk)`, which the panel's buttons call. */
  constructor(scene, actions) {
    Object.assign(this, { scene, actions, data: scene.data, disks: scene.disks });
    this.panel = byId("details");
    byId("more").onclick = () => this.extend()?.querySelector("button").focus();
  }

  hide() {
    this.panel.hidden = true;
    this.rows = [];
  }

  /** What a disk or a district holds: its count, and its total if that sets the disks' sizes. */
  holding(own, { count, weight } = this.disks) {
    const total = this.data.weight ? [`${this.data.weight}: ${numberText(weight[own])}`] : [];
    return [countText(count[own]), ...total];
  }

  /** Open the panel with a heading, a line of facts and some notes. */
  open([heading, ...facts], notes, rows) {
    const { periods, period } = this.disks.census;
    Object.assign(this, { rows, items: new Map() });
    const text = facts.join(" · ");
    const dated = text ? say("in_period", { period: periods?.[period], text }) : periods?.[period];
    byId("disk-name").textContent = heading;
    byId("disk-facts").textContent = periods ? dated : text;
    byId("disk-notes").replaceChildren(...notes);
    byId("members").replaceChildren();
    this.extend();
    byId("beneath").hidden = true;
    this.panel.hidden = false;
    byId("details-body").scrollTop = 0;
  }

  showDistrict(district) {
    const { districts } = this.scene;
    const { table, totals, census } = districts;
    const own = table.figures.map(({ title, column }) => {
      return line(...pair(title, districts.figure(district, column)));
    });
    const notes = [...own, ...this.notes(district, totals, table.column)];
    this.open([table.name[district], ...this.holding(district, totals)], notes, []);
    showHistory(census, census.parcels.district.subarray(0, census.once), district);
    this.panel.dataset.kind = "district";
  }

  /** Show a disk. `beneath` are the other disks at the spot where it was picked. */
  show(disk, beneath) {
    const { disks, data } = this;
    this.centre = disks.centre[disk];
    const facts = [disks.name(disk), ...this.holding(disk)].filter(Boolean);
    if (!disks.level.symbolic) {
      const length = lengthText(disks.table.radius[disk] * disks.shrunk(disk), data.sheet.unit);
      facts.push(say("radius", { length }));
    }
    const relaxed = data.relaxed.includes(disk) ? [line(say("relaxed"))] : [];
    this.open(
      facts,
      [...this.notes(disk, disks.totals), ...relaxed],
      this.ordered(disks.members(disk)),
    );
    showHistory(disks.census, disks.owner, disk);
    this.panel.dataset.kind = "disk";
    const button = (other) =>
      element(
        "button",
        { onclick: () => this.actions.disk(other, [disk, ...beneath.filter((d) => d !== other)]) },
        [disks.name(other), countText(disks.count[other])].filter(Boolean).join(" · "),
      );
    byId("beneath").hidden = !beneath.length;
    byId("beneath-list").replaceChildren(
      ...beneath.slice(0, ROWS_AT_ONCE).map((d) => line(button(d))),
    );
  }

  distance(row) {
    const { x, y } = this.data.points;
    return this.scene.camera.distance([x[row], y[row]], [x[this.centre], y[this.centre]]);
  }

  /** Members come heaviest first if they have weights, and otherwise nearest first. */
  ordered(rows) {
    const { weight } = this.data.parcels;
    const rank = (row) => (weight ? -weight[row] : row === this.centre ? -1 : this.distance(row));
    const ranked = rows.map((row) => [rank(row), row]).sort((a, b) => a[0] - b[0]);
    return ranked.map(([, row]) => row);
  }

  /** A group's categories and statistics, but for one that is `listed` already. */
  notes(own, totals, listed) {
    const { categories, statistics } = this.data;
    const mix = this.disks.census.parts(totals.mix, own).map(([category, count]) => {
      const { colour, text } = categories[category];
      return line(swatch(colour), element("bdi", {}, text), ` ${numberText(count)}`);
    });
    const shown = statistics.filter(({ column }) => totals[column] && column !== listed);
    const figures = shown.map(({ title, column }) => {
      const value = totals[column][own];
      const text = (column.startsWith("share_") ? shareText : numberText)(value);
      return line(...pair(title, Number.isNaN(value) ? say("unknown") : text));
    });
    return [...mix, ...figures];
  }

  /** List further members, and return the first new item. */
  extend() {
    const rows = this.rows.filter((row) => !this.items.has(row));
    const items = rows.slice(0, ROWS_AT_ONCE).map((row) => this.item(row));
    byId("members").append(...items);
    const left = rows.length - items.length;
    byId("more").hidden = !left;
    byId("more").textContent = say("show_more", { count: numberText(left) });
    return items[0];
  }

  item(row) {
    const { points, parcels, sheet, categories, columns } = this.data;
    const name = nameOf(points, row);
    const mark = categories ? [swatch(categories[parcels.category[row]].colour)] : [];
    const onclick = () => this.actions.member(row);
    const button = element("button", { onclick }, ...mark, element("bdi", {}, name));
    if (categories) button.append(" ", element("small", {}, points.kind[row]));
    for (const { title, values } of columns) {
      if (values[row])
        button.append(element("small", { className: "column" }, ...pair(title, values[row])));
    }
    let figure = row === this.centre ? say("centre") : lengthText(this.distance(row), sheet.unit);
    if (parcels.weight) figure = numberText(parcels.weight[row]);
    const item = line(button, element("small", {}, figure));
    if (OSM_OBJECT.test(points.id[row])) {
      const href = `https://www.openstreetmap.org/${points.id[row]}`;
      const link = { href, target: "_blank", rel: "noopener", title: points.id[row] };
      item.append(element("a", { ...link, ariaLabel: say("on_osm", { name }) }, "OSM"));
    }
    this.items.set(row, item);
    return item;
  }

  /** Mark a member. One that lies beyond the rows so far listed is put at the top. */
  mark(row) {
    if (!this.items.has(row)) byId("members").prepend(this.item(row));
    for (const [other, item] of this.items) item.ariaCurrent = other === row ? "true" : null;
    scrollWithin(byId("details-body"), this.items.get(row));
  }
}
