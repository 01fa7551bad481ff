// The map for readers who do not point at it: a list of the disks in view, keys that step through
// them, and a spoken word on each change.

import { scrollWithin } from "./framed.js";
import { announce, byId, element, focusOn, numberText, say, setText } from "./text.js";

const LISTED_AT_ONCE = 30;

/** Make a list's buttons one stop of the Tab key, with the arrows moving among them. */
function rove(list) {
  list.addEventListener("keydown", (event) => {
    const buttons = [...list.querySelectorAll("button:not([hidden])")];
    const at = buttons.indexOf(event.target);
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: buttons.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    if (buttons[to]) focusOn(buttons[to]);
  });
  list.addEventListener("focusin", ({ target }) => {
    for (const button of list.querySelectorAll("button")) button.tabIndex = -(button !== target);
    scrollWithin(byId("list-body"), target);
  });
}

/** A list of things on the map, which can be filled anew without losing the keyboard's place. */
class Roll {
  constructor(list, series, explorer) {
    Object.assign(this, { list, describe: series.describe, most: LISTED_AT_ONCE });
    this.open = (thing) => {
      series.open(thing, true);
      explorer.opener = this;
    };
    rove(list);
  }

  show(things, focus = this.list.contains(document.activeElement)) {
    const item = (onclick, thing, ...children) => {
      const tabIndex = -(thing !== (listed.includes(this.last) ? this.last : things[0]));
      const onfocus = () => (this.last = thing);
      return element("li", {}, element("button", { onclick, onfocus, tabIndex }, ...children));
    };
    const listed = things.slice(0, this.most);
    const items = listed.map((thing) => {
      const [name, figure] = this.describe(thing);
      const parts = name ? [element("bdi", {}, name), " "] : [];
      return item(() => this.open(thing), thing, ...parts, element("small", {}, figure));
    });
    const extend = () => {
      this.last = things[this.most];
      this.most += 4 * LISTED_AT_ONCE;
      this.show(things, true);
    };
    const left = numberText(things.length - listed.length);
    if (things.length > this.most)
      items.push(item(extend, null, say("show_more", { count: left })));
    this.list.replaceChildren(...items);
    if (focus) this.focus();
  }

  focus() {
    focusOn(this.list.querySelector('[tabindex="0"]') ?? byId("list-tool"));
  }
}

/** The disks as things to list and step through: their order, their words, and how to open one. */
function diskSeries(explorer) {
  const { scene, disks, details } = explorer;
  return {
    chosen: () => explorer.chosen,
    ranked: () => scene.ranked(),
    compare: (one, other) => disks.compare(one, other),
    describe: (disk) => [disks.name(disk), details.holding(disk).join(" · ")],
    open: (disk, focus) => explorer.visit(disk, [], focus),
  };
}

function districtSeries(explorer) {
  const { districts, details, map, camera, pilot } = explorer;
  const { name, figures, column } = districts.table;
  const title = figures.find((figure) => figure.column === column)?.title;
  const figure = (at) =>
    title ? districts.figure(at) : details.holding(at, districts.totals).join(" · ");
  return {
    title,
    chosen: () => explorer.district,
    ranked: () => districts.ranked(map, camera),
    compare: (one, other) => districts.compare(one, other),
    describe: (at) => [name[at], figure(at)],
    open(at, focus) {
      explorer.chooseDistrict(at, focus);
      const middle = districts.positionOf(at);
      if (camera.sees(...camera.toScreen(middle), 0)) pilot.bringIntoView(middle);
    },
  };
}

/** Open the next smaller disk or district in view, or the next larger one, and say which it is. */
export function stepThrough(explorer, way, ofDistricts = explorer.district !== null) {
  const series = (ofDistricts ? districtSeries : diskSeries)(explorer);
  explorer.scene.update(explorer.follow());
  const [chosen, ranked] = [series.chosen(), series.ranked()];
  const inTurn = way > 0 ? ranked : ranked.toReversed();
  const next =
    inTurn.find((at) => chosen === null || way * series.compare(at, chosen) > 0) ?? inTurn[0];
  if (next === undefined) return announce(say("none_in_view"));
  // The panel's list of members goes with the disk that it showed, and the focus must not.
  series.open(next, byId("details-body").contains(document.activeElement));
  const [rank, count] = [ranked.indexOf(next) + 1, ranked.length].map(numberText);
  const [name, figure] = series.describe(next);
  announce([say("rank", { rank, count }), name, series.title, figure].filter(Boolean).join(", "));
}

export function startOverview(explorer) {
  const disks = diskSeries(explorer);
  const roll = new Roll(byId("list-disks"), disks, explorer);
  if (explorer.districts) {
    const districts = districtSeries(explorer);
    const own = new Roll(byId("list-districts"), districts, explorer);
    setText("districts-figure", districts.title ?? "");
    explorer.on("rest recount", () => explorer.loaded && own.show(districts.ranked()));
  }
  const toggle = (open) => {
    byId("list").classList.toggle("open", open);
    byId("list-tool").ariaExpanded = String(open);
    if (open) explorer.choose(null);
    explorer.map.triggerRepaint();
  };
  byId("list-tool").onclick = () => toggle(byId("list-tool").ariaExpanded !== "true");
  byId("list-close").onclick = () => {
    toggle(false);
    focusOn(byId("list-tool"));
  };
  byId("next").onclick = () => stepThrough(explorer, 1);
  byId("previous").onclick = () => stepThrough(explorer, -1);

  let spoken;
  explorer.on("rest recount", ({ type }) => {
    const ranked = disks.ranked();
    const key = ["none_in_view", "one_in_view"][ranked.length] ?? "in_view";
    const inView = say(key, { count: numberText(ranked.length) });
    setText("list-facts", inView);
    roll.show(ranked);
    const [name, figure] = ranked.length ? disks.describe(ranked[0]) : [];
    const largest = figure && say("largest", { disk: [name, figure].filter(Boolean).join(", ") });
    const news = [byId(type === "rest" ? "where" : "counted").textContent, inView, largest];
    const text = news.filter(Boolean).join(". ");
    // The first view is no change, and a move that follows a choice would talk over it.
    const quiet =
      !document.body.dataset.state || (type === "rest" && !explorer.details.panel.hidden);
    if (!quiet && !explorer.playing && text !== spoken) announce(text);
    spoken = text;
  });
}
