// What explains the view: the caption, the keys of colours and sizes, and the scale bar.

import { byId, element, lengthText, numberText, setText, swatch } from "./text.js";

// In pixels.
const LONGEST_BAR = 90;
const [LARGEST_SAMPLE, LARGEST_SYMBOL] = [19, 40];

const keyEntry = ({ colour, text }) => element("li", {}, swatch(colour), text);

export function showLevel(level, { shade, count }) {
  const { method, warning, classes } = level.data;
  setText("method", method);
  setText("warning", warning);
  if (!classes || level.labels) return;
  const entries = classes.length > 2 ? classes.slice(0, -1) : [];
  const lacking = (disk) => count[disk] && Number.isNaN(shade[disk]);
  if (level.list.some(lacking)) entries.push(classes.at(-1));
  byId("legend").replaceChildren(...entries.map(keyEntry));
  byId("key").hidden = !entries.length;
}

export function showShades({ shading, list, values }) {
  if (!shading) return;
  const lacking = list.some((district) => Number.isNaN(values[district]));
  const entries = lacking ? shading.classes : shading.classes.slice(0, -1);
  byId("shades").replaceChildren(...entries.map(keyEntry));
}

/** The largest of some steps times a power of ten that is at most a value. */
function roundDown(value, steps = [5, 2, 1]) {
  const power = 10 ** Math.floor(Math.log10(value) + 1e-9);
  return power * steps.find((step) => step === 1 || step * power <= value);
}

export function showScale(camera) {
  const perPixel = camera.groundPerPixel();
  const length = roundDown(LONGEST_BAR * perPixel);
  byId("scale").style.width = `${length / perPixel}px`;
  setText("scale", lengthText(length, camera.sheet.unit));
}

/** Up to three round amounts, each with its radius in pixels, that span the disks in view. */
function sizeSamples({ level, camera, disks, unit, dot, shown }) {
  const { growth, radius, least = 1 } = level.data;
  const one = level.symbolic ? unit : radius / camera.groundPerPixel();
  const heaviest = shown.reduce((most, disk) => Math.max(most, disks.weight[disk]), least);
  const room = level.symbolic ? LARGEST_SYMBOL : LARGEST_SAMPLE;
  const top = Math.min(heaviest, (room / one) ** growth);
  // A disk that is smaller than a dot is drawn as one, and cannot be told from it.
  const bottom = Math.max(least, (dot / one) ** growth);
  if (!one || !(top > 0) || (top < least && !level.symbolic)) return [];
  if (top < bottom && !level.symbolic) return [];
  const high = roundDown(top, [8, 6, 5, 4, 3, 2, top < 10 ? 1 : 1.5, 1]);
  const low = Math.min(high, roundDown(bottom * 1.99));
  const amounts = new Set([low, roundDown(Math.sqrt(low * high) * 1.5), high]);
  return [...amounts].map((amount) => [amount, Math.max(dot, one * amount ** (1 / growth))]);
}

/** Draw the key of sizes at the present scale. */
export function showSizes(scene) {
  const entry = ([amount, radius]) => {
    const ring = element("span", { className: "ring" });
    ring.style.width = ring.style.height = `${2 * radius}px`;
    return element("li", {}, ring, numberText(amount));
  };
  const samples = scene.level.labels ? [] : sizeSamples(scene);
  if (byId("sizes").dataset.samples === String(samples)) return;
  byId("sizes").dataset.samples = samples;
  byId("sizes").replaceChildren(...samples.map(entry));
  byId("size-key").hidden = !samples.length;
}
