// The panel that lists a chosen disk's members.

import { byId, countText, element, lengthText, nameOf, numberText, swatch } from "./text.js";

const ROWS_AT_ONCE = 100;
const OSM_OBJECT = /^(node|way|relation)\/[1-9]\d*$/;

export class Details {
  /** `actions` has `member(row)` and `disk(disk)`, which the panel's buttons call. */
  constructor(data, actions) {
    this.data = data;
    this.actions = actions;
    this.panel = byId("details");
    byId("more").onclick = () => this.extend()?.querySelector("button").focus();
  }

  hide() {
    this.panel.hidden = true;
  }

  /** Show a disk. `beneath` are the other disks at the spot where it was picked. */
  show(level, disk, beneath) {
    const { points, noun, sheet, categories } = this.data;
    const { radius, relaxed, sums } = level.disks;
    this.level = level;
    this.rows = level.members(disk);
    this.items = new Map();
    byId("disk-name").textContent = nameOf(points, this.rows[0]);
    byId("disk-facts").textContent =
      `${countText(this.rows.length, noun)} · radius ${lengthText(radius[disk], sheet.unit)}`;
    const line = (...children) => element("li", {}, ...children);
    const mix = (categories ? level.mix(disk) : []).map(([category, count]) => {
      const { colour, text } = categories[category];
      return line(swatch(colour), element("bdi", {}, text), ` ${numberText(count)}`);
    });
    const totals = Object.entries(sums).map(([column, values]) =>
      line(`Total ${column}: ${values[disk] === null ? "none" : numberText(values[disk])}`),
    );
    const rule = disk in relaxed ? [line(`Relaxed rule: ${relaxed[disk]}`)] : [];
    byId("disk-notes").replaceChildren(...mix, ...totals, ...rule);
    byId("members").replaceChildren();
    this.extend();
    const button = (other) =>
      element(
        "button",
        { onclick: () => this.actions.disk(other, [disk, ...beneath.filter((d) => d !== other)]) },
        `${nameOf(points, level.disks.centre[other])} (${numberText(level.count(other))})`,
      );
    byId("beneath").hidden = !beneath.length;
    byId("beneath-list").replaceChildren(
      ...beneath.slice(0, ROWS_AT_ONCE).map((d) => line(button(d))),
    );
    this.panel.hidden = false;
    byId("details-body").scrollTop = 0;
  }

  /** List further members, and return the first new item. */
  extend() {
    const rows = this.rows.filter((row) => !this.items.has(row));
    const items = rows.slice(0, ROWS_AT_ONCE).map((row) => this.item(row));
    byId("members").append(...items);
    const left = rows.length - items.length;
    byId("more").hidden = !left;
    byId("more").textContent = `Show more (${numberText(left)} left)`;
    return items[0];
  }

  item(row) {
    const { points, sheet, categories } = this.data;
    const name = nameOf(points, row);
    const mark = categories ? [swatch(categories[points.category[row]].colour)] : [];
    const away = row === this.rows[0] ? "centre" : lengthText(this.level.distance[row], sheet.unit);
    const onclick = () => this.actions.member(row);
    const button = element("button", { onclick }, ...mark, element("bdi", {}, name));
    if (categories) button.append(" ", element("small", {}, points.kind[row]));
    const item = element("li", {}, button, element("small", {}, away));
    if (OSM_OBJECT.test(points.id[row])) {
      const href = `https://www.openstreetmap.org/${points.id[row]}`;
      const link = { href, target: "_blank", rel: "noopener", title: points.id[row] };
      item.append(element("a", { ...link, ariaLabel: `${name} on OpenStreetMap` }, "OSM"));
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
