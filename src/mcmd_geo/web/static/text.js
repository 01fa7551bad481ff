// The reader's words and numbers, and elements that take users' names as text, never as markup.

export const byId = (id) => document.getElementById(id);

/** Set an element's text, touching the page only if that is a change. */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function swatch(colour) {
  const made = element("span", { className: "swatch" });
  made.style.background = colour;
  return made;
}

const PHRASES = JSON.parse(byId("words").textContent);

export const fill = (phrase, fields) =>
  phrase.replace(/\{(\w+)\}/g, (field, name) => fields[name] ?? field);

/** One of the page's phrases, with its `{fields}` filled in. */
export const say = (key, fields = {}) => fill(PHRASES[key], fields);

/** Have a screen reader say something. */
export const announce = (text) => (byId("spoken").textContent = text);

/** Move the keyboard's focus, without scrolling an article around the page. */
export const focusOn = (target) => target.focus({ preventScroll: true });

const format = (options) => new Intl.NumberFormat(document.documentElement.lang, options).format;
export const numberText = format({
  maximumFractionDigits: 2,
  maximumSignificantDigits: 2,
  roundingPriority: "morePrecision",
});
export const shareText = format({ style: "percent", maximumFractionDigits: 1 });
const shortText = format({ maximumSignificantDigits: 3 });
const compactText = format({ notation: "compact" });

/** A number in few characters, to go on a disk. */
export const briefText = (value) =>
  value < 100
    ? shortText(value)
    : value < 10000
      ? numberText(Math.round(value))
      : compactText(value);

const millionsText = format({ notation: "compact", maximumSignificantDigits: 3 });

/** A total as the picture writes it. */
export const amountText = (value) =>
  value < 100
    ? shortText(value)
    : (value < 999999.5 ? numberText : millionsText)(Math.round(value));

export function lengthText(value, unit) {
  if (unit === "m" && value >= 1000) return `${shortText(value / 1000)} km`;
  return `${shortText(value)} ${unit}`.trim();
}

export const countText = (count) => say(count === 1 ? "one" : "many", { count: numberText(count) });

/** A point's name, or what stands for it. */
export const nameOf = (points, row) => points.name[row] || say("unnamed", { id: points.id[row] });
