// What explains the view: the caption, the legend and the scale bar.

import { byId, element, lengthText, numberText, setText, swatch } from "./text.js";

const LONGEST_BAR = 110;

export function showLevel(level) {
  byId("line").textContent = level.line;
  byId("method").textContent = level.method;
  byId("warning").textContent = level.warning;
  if (!level.classes) return;
  const entry = ({ colour, text }) => element("li", {}, swatch(colour), text);
  byId("legend").replaceChildren(...level.classes.map(entry));
}

/** List the categories as switches, which call `onChange` once they have updated `hidden`. */
export function showCategories(categories, hidden, onChange) {
  const entry = ({ colour, text }, category) => {
    const onchange = ({ target }) => {
      if (target.checked) hidden.delete(category);
      else hidden.add(category);
      onChange();
    };
    const box = element("input", { type: "checkbox", checked: true, onchange });
    box.style.accentColor = colour;
    return element("li", {}, element("label", {}, box, element("bdi", {}, text)));
  };
  byId("legend").replaceChildren(...categories.map(entry));
}

export function showScale(camera) {
  const perPixel = camera.groundPerPixel();
  const power = 10 ** Math.floor(Math.log10(LONGEST_BAR * perPixel));
  const length =
    power * [5, 2, 1].find((step) => step === 1 || step * power <= LONGEST_BAR * perPixel);
  byId("scale").style.width = `${length / perPixel}px`;
  setText("scale", lengthText(length, camera.sheet.unit));
}

/** Draw the size legend: disks of so many points, at the present scale, where they fit. */
export function showSizes(level, camera) {
  const perPixel = camera.groundPerPixel();
  const sizes = level.sizes.map(([count, radius]) => [count, radius / perPixel]);
  const fitting = sizes.filter(([, radius]) => radius >= 2 && radius <= 15);
  const step = Math.max(1, fitting.length >> 1);
  const shown = fitting.filter((_, index) => index % step === 0).slice(0, 3);
  const entry = ([count, radius]) => {
    const ring = element("span", { className: "ring" });
    ring.style.width = ring.style.height = `${2 * radius}px`;
    return element("li", {}, ring, numberText(count));
  };
  byId("sizes").replaceChildren(...shown.map(entry));
}
