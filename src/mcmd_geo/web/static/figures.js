// The figures of the whole map, in the subtitle and beside the switches of the categories.

import { amountText, byId, countText, element, fill, numberText, say, setText } from "./text.js";

/** List the categories as switches, and return a function that shows their state and counts. */
function startSwitches(explorer) {
  const { census, data } = explorer;
  const entries = data.categories.map(({ colour, text }, category) => {
    const onchange = ({ target }) => {
      if (target.checked) census.hidden.delete(category);
      else census.hidden.add(category);
      explorer.recount();
    };
    const box = element("input", { type: "checkbox", checked: true, onchange });
    box.style.accentColor = colour;
    const figure = element("small");
    const label = element("label", {}, box, element("bdi", {}, text), figure);
    return { box, figure, item: element("li", {}, label) };
  });
  byId("legend").replaceChildren(...entries.map(({ item }) => item));
  return ({ slices }) =>
    entries.forEach(({ box, figure }, category) => {
      box.checked = !census.hidden.has(category);
      figure.textContent = amountText(slices[category]);
    });
}

export function startFigures(explorer) {
  const { census, data } = explorer;
  const showSwitches = data.categories && !data.colouring && startSwitches(explorer);
  if (!showSwitches && !data.periods) return;
  const show = () => {
    const marks = [census.counted, census.marks(census.period, new Set())];
    const [now, all] = marks.map((each) => census.totalOnce(new Uint8Array(census.once), 1, each));
    const [count, total] = [now.count[0], all.count[0]];
    const points =
      count === total
        ? countText(count)
        : say("part_of", { count: numberText(count), total: countText(total) });
    const period = data.periods?.[census.period];
    const dated = (text) => (period === undefined ? text : say("in_period", { period, text }));
    setText("counted", dated(points));
    if (data.subtitle) {
      setText("line", dated(fill(data.subtitle, { points, total: amountText(now.weight[0]) })));
    }
    // An author's own subtitle cannot be counted again, so the count gets a line of its own.
    byId("counted").hidden = Boolean(data.subtitle) || (count === total && !data.periods);
    if (showSwitches) showSwitches(all);
  };
  explorer.on("recount", show);
  show();
}
