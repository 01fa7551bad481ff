// A small bar chart of what a disk or a district holds in each period.

import { amountText, byId, element, say } from "./text.js";

const FIGURED_UP_TO = 6; // Periods.

export function showHistory(census, group, own) {
  const { periods, period } = census;
  byId("history").hidden = !(periods?.length > 1);
  if (byId("history").hidden) return;
  const amounts = census.history(group, own);
  const [most, few] = [Math.max(...amounts), periods.length <= FIGURED_UP_TO];
  const bars = amounts.map((amount, at) => {
    const title = say("in_period", { period: periods[at], text: amountText(amount) });
    const bar = element("span", { className: "bar" });
    bar.style.height = `${(36 * amount) / (most || 1)}px`;
    const words = few ? [amountText(amount), bar, element("bdi", {}, periods[at])] : [bar];
    const ariaCurrent = at === period ? "true" : null;
    return element("li", { title, ariaLabel: title, ariaCurrent }, ...words);
  });
  byId("bars").replaceChildren(...bars);
  const ends = few ? [] : [periods[0], periods.at(-1)];
  byId("ends").replaceChildren(...ends.map((name) => element("bdi", {}, name)));
}
