// The search box: an ARIA combobox over the points' names and ids.

import { whereIs } from "./bearings.js";
import { scrollWithin } from "./framed.js";
import { Matcher } from "./matching.js";
import { byId, element, nameOf, numberText, say } from "./text.js";

const SUGGESTIONS = 50;

/** Each row's second line. Branches of a chain get more, until no two of them read alike. */
function describeRows(explorer, rows) {
  const { points, whereabouts, columns } = explorer.data;
  const level = explorer.pinned ?? explorer.zoomable.at(-1);
  const roughly = (row) => {
    if (whereabouts) return whereabouts.text[whereabouts.of[row]];
    const centre = explorer.disks.centre[level.diskOf(row)];
    const joined = centre !== row && explorer.census.counted[centre];
    return joined ? say("with", { name: nameOf(points, centre) }) : "";
  };
  const exactly = (row) => whereIs(explorer.scene, explorer.positionOf(row));
  const own = (row) => columns.map(({ values }) => values[row]);
  const details = [(row) => [exactly(row), ...own(row)], (row) => [exactly(row), points.id[row]]];
  const line = (row, parts) => [points.kind?.[row], ...parts].filter(Boolean).join(" · ");
  let lines = rows.map((row) => line(row, [roughly(row)]));
  for (const detail of details) {
    const texts = rows.map((row, at) => `${points.name[row]}\n${lines[at]}`);
    const alike = (at) => texts.indexOf(texts[at]) !== texts.lastIndexOf(texts[at]);
    lines = rows.map((row, at) => (alike(at) ? line(row, detail(row)) : lines[at]));
  }
  return lines;
}

export function startSearch(explorer) {
  const { points, whereabouts } = explorer.data;
  const [input, list, note] = [byId("search"), byId("matches"), byId("search-note")];
  let matcher;
  let rows = [];
  let active = 0;

  function open(shown) {
    byId("suggestions").hidden = !shown;
    input.ariaExpanded = String(shown);
    if (!shown) input.removeAttribute("aria-activedescendant");
  }

  function activate(index) {
    active = (index + rows.length) % rows.length;
    [...list.children].forEach((item, at) => (item.ariaSelected = String(at === active)));
    input.setAttribute("aria-activedescendant", `match-${active}`);
    scrollWithin(list, list.children[active]);
  }

  function pick(row) {
    open(false);
    explorer.reveal(row);
  }

  function suggest() {
    const query = input.value.trim();
    open(query !== "");
    if (!query) return;
    matcher ??= new Matcher(points, whereabouts);
    const matches = matcher.find(query).flat();
    const found = matches.filter((row) => explorer.census.counted[row]);
    rows = found.slice(0, SUGGESTIONS);
    const lines = describeRows(explorer, rows);
    const option = (row, at) =>
      element(
        "li",
        { id: `match-${at}`, role: "option", onclick: () => pick(row) },
        element("bdi", {}, nameOf(points, row)),
        element("small", {}, lines[at]),
      );
    list.replaceChildren(...rows.map(option));
    const more = found.length - rows.length;
    note.textContent = more ? say("more", { count: numberText(more) }) : "";
    if (!rows.length) note.textContent = say(matches.length ? "no_match_now" : "no_match");
    list.hidden = !rows.length;
    if (rows.length) activate(0);
  }

  input.addEventListener("input", suggest);
  input.addEventListener("focus", suggest);
  input.addEventListener("blur", () => open(false));
  // A press on the list must not blur the box, which would close the list before the click.
  byId("suggestions").addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("keydown", (event) => {
    if (byId("suggestions").hidden || !rows.length || event.isComposing) return;
    if (event.key === "ArrowDown") activate(active + 1);
    else if (event.key === "ArrowUp") activate(active - 1);
    else if (event.key === "Enter") pick(rows[active]);
    else return;
    event.preventDefault();
  });
}
