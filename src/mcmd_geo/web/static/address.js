// The page's state in its address, so that a reload or a link shows the same.
//
// `view=x,y,size,bearing` has the middle on the sheet and the length of the view's shorter side,
// which give the same area on any screen. Categories and points go by their names and ids, so
// that a link outlasts a new run of the map.

import { scaleWithin } from "./levels.js";

function viewIn(asked, camera) {
  const [x, y, size, bearing = 0] = (asked.get("view") ?? "").split(",").map(Number);
  if (![x, y, size, bearing].every(Number.isFinite) || size <= 0) return null;
  const { origin, span } = camera.sheet;
  const position = [x - origin[0], y - origin[1]];
  if (Math.max(...position.map(Math.abs)) > span / 2) return null;
  return { position, scale: Math.min(camera.width, camera.height) / size, bearing };
}

function viewText({ camera, map }) {
  const digits = Math.max(0, Math.min(20, Math.ceil(Math.log10(camera.scale))));
  const { origin } = camera.sheet;
  const size = Math.min(camera.width, camera.height) / camera.scale;
  const middle = [camera.nearest(camera.x, 0) + origin[0], camera.y + origin[1]];
  const view = [...middle, size].map((length) => +length.toFixed(digits));
  const bearing = Math.round(map.getBearing());
  return String(bearing ? [...view, bearing] : view);
}

/** A page without its points knows their centres only by number. */
const idOf = ({ points }, row) => points.id?.[row] ?? String(row);

function rowOf({ points }, id) {
  if (id === null) return -1;
  return points.id?.indexOf(id) ?? (/^\d+$/.test(id) && id < points.x.length ? +id : -1);
}

/** Show what the address asks for. Whatever it names that the page lacks is passed over. */
export function readAddress(explorer) {
  const { data, census, camera, levels, zoomable } = explorer;
  const asked = new URLSearchParams(location.hash.slice(1));
  explorer.choose(null);
  census.hidden.clear();
  if (!data.colouring) {
    data.categories?.forEach(({ text }, entry) => {
      if (asked.getAll("off").includes(text)) census.hidden.add(entry);
    });
  }
  const period = data.periodKeys.indexOf(asked.get("period"));
  if (data.periods) census.period = period < 0 ? data.periods.length - 1 : period;
  const fixed = levels.find(({ choice }) => choice === asked.get("radius"));
  explorer.pinned = fixed && !fixed.symbolic ? fixed : null;
  const [centre, member] = ["disk", "member"].map((key) => rowOf(data, asked.get(key)));
  const view = viewIn(asked, camera);
  if (view) {
    // A screen of another size would show the area at another level, which has other disks.
    const level = centre >= 0 && !explorer.pinned && zoomable[asked.get("level")];
    const scale = level?.list ? scaleWithin(zoomable, level, view.scale) : view.scale;
    const more = { animate: false, bearing: view.bearing, offset: [0, 0] };
    explorer.pilot.goTo(view.position, scale, more);
  }
  const level = explorer.follow();
  explorer.recount();
  const district = explorer.districts?.list.find(
    (at) => data.districts.name[at] === asked.get("district"),
  );
  if (district !== undefined) explorer.chooseDistrict(district);
  if (centre < 0) return;
  explorer.visit(level.diskOf(centre));
  if (explorer.details.rows.includes(member)) explorer.mark(member);
}

function writeAddress(explorer) {
  const { data, census, disks, chosen, member, district, pinned, level, zoomable } = explorer;
  const state = new URLSearchParams();
  for (const entry of census.hidden) state.append("off", data.categories[entry].text);
  if (data.periods) state.set("period", data.periodKeys[census.period]);
  if (district !== null) state.set("district", data.districts.name[district]);
  if (pinned) state.set("radius", pinned.choice);
  if (chosen !== null) state.set("disk", idOf(data, disks.centre[chosen]));
  if (chosen !== null && !pinned) state.set("level", zoomable.indexOf(level));
  if (member !== null) state.set("member", idOf(data, member));
  const parts = [String(state), `view=${viewText(explorer)}`].filter(Boolean);
  try {
    history.replaceState(history.state, "", `${location.href.split("#")[0]}#${parts.join("&")}`);
  } catch {
    // A page that a notebook shows, or a sandboxed frame, has no address of its own.
  }
}

export function keepAddress(explorer) {
  // Browsers limit how often a page may change its address, and a slider moves in many steps.
  let waiting;
  explorer.on("rest recount choice", () => {
    clearTimeout(waiting);
    waiting = setTimeout(() => writeAddress(explorer), 200);
  });
  addEventListener("hashchange", () => readAddress(explorer));
}
