// The pop-up: a panel with a chosen disk's figures and members.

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

  /** What a disk holds: its count, and its total if that sets its size. */
  holding(disk) {
    const { count, table } = this.disks;
    const total = table.weight ? [`${this.data.weight}: ${numberText(table.weight[disk])}`] : [];
    return [countText(count[disk]), ...total];
  }

  /** A disk's name, if any. The centre of a spaced disk is no more its name than any member. */
  name(level, disk) {
    const { points, complete, titles } = this.data;
    if (complete && (!level.symbolic || this.disks.count[disk] === 1)) {
      return nameOf(points, this.disks.centre[disk]);
    }
    return titles[disk] ?? "";
  }

  /** Show a disk. `beneath` are the other disks at the spot where it was picked. */
  show(level, disk, beneath) {
    const { disks, data } = this;
    this.centre = disks.centre[disk];
    this.rows = data.complete ? this.ordered(level.members(disk)) : [];
    this.items = new Map();
    const facts = [this.name(level, disk), ...this.holding(disk)].filter(Boolean);
    if (!level.symbolic) {
      facts.push(say("radius", { length: lengthText(disks.table.radius[disk], data.sheet.unit) }));
    }
    byId("disk-name").textContent = facts.shift();
    byId("disk-facts").textContent = facts.join(" · ");
    byId("disk-notes").replaceChildren(...this.notes(disk));
    byId("members").replaceChildren();
    this.extend();
    const button = (other) =>
      element(
        "button",
        { onclick: () => this.actions.disk(other, [disk, ...beneath.filter((d) => d !== other)]) },
        [this.name(level, other), countText(disks.count[other])].filter(Boolean).join(" · "),
      );
    byId("beneath").hidden = !beneath.length;
    byId("beneath-list").replaceChildren(
      ...beneath.slice(0, ROWS_AT_ONCE).map((d) => line(button(d))),
    );
    this.panel.hidden = false;
    byId("details-body").scrollTop = 0;
  }

  distance(row) {
    const { x, y } = this.data.points;
    return this.scene.camera.distance([x[row], y[row]], [x[this.centre], y[this.centre]]);
  }

  /** Members come heaviest first if they have weights, and otherwise nearest first. */
  ordered(rows) {
    const { weight } = this.data.points;
    const rank = (row) => (weight ? -weight[row] : row === this.centre ? -1 : this.distance(row));
    const ranked = rows.map((row) => [rank(row), row]).sort((a, b) => a[0] - b[0]);
    return ranked.map(([, row]) => row);
  }

  notes(disk) {
    const { categories, statistics, relaxed } = this.data;
    const mix = (categories ? this.disks.mix(disk) : []).map(([category, count]) => {
      const { colour, text } = categories[category];
      return line(swatch(colour), element("bdi", {}, text), ` ${numberText(count)}`);
    });
    const figures = statistics.map(({ title, share, values }) => {
      const text = (share ? shareText : numberText)(values[disk]);
      return line(...pair(title, Number.isNaN(values[disk]) ? say("unknown") : text));
    });
    return [...mix, ...figures, ...(relaxed.includes(disk) ? [line(say("relaxed"))] : [])];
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
    const { points, sheet, categories, columns } = this.data;
    const name = nameOf(points, row);
    const mark = categories ? [swatch(categories[points.category[row]].colour)] : [];
    const onclick = () => this.actions.member(row);
    const button = element("button", { onclick }, ...mark, element("bdi", {}, name));
    if (categories) button.append(" ", element("small", {}, points.kind[row]));
    for (const { title, values } of columns) {
      if (values[row])
        button.append(element("small", { className: "column" }, ...pair(title, values[row])));
    }
    let figure = row === this.centre ? say("centre") : lengthText(this.distance(row), sheet.unit);
    if (points.weight) figure = numberText(points.weight[row]);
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
    this.items.get(row).scrollIntoView({ block: "nearest" });
  }
}
