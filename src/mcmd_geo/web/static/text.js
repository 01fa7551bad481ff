// Numbers as text, and elements that take users' names as text and never as markup.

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

export const numberText = new Intl.NumberFormat("en", { maximumFractionDigits: 2 }).format;
const shortText = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 }).format;

export function lengthText(value, unit) {
  if (unit === "m" && value >= 1000) return `${shortText(value / 1000)} km`;
  return `${shortText(value)} ${unit}`.trim();
}

export const countText = (count, [one, many]) => `${numberText(count)} ${count === 1 ? one : many}`;

/** A point's name, or what stands for it. */
export const nameOf = (points, row) => points.name[row] || `Unnamed (${points.id[row]})`;
