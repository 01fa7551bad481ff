// Pointer, keyboard and buttons: each turns a reader's action into a call on the explorer.

import { startBearings } from "./bearings.js";
import { startFigures } from "./figures.js";
import { startOverview, stepThrough } from "./overview.js";
import { startPointing } from "./pointing.js";
import { startSearch } from "./search.js";
import { startSlider } from "./slider.js";
import { byId, focusOn } from "./text.js";

function closeAbout() {
  byId("about").open = false;
  focusOn(byId("about").firstElementChild);
}

function startKeys(explorer) {
  const { map, camera } = explorer;
  map.getCanvas().setAttribute("aria-describedby", "alt");
  map.getCanvas().addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    const middle = { x: camera.width / 2, y: camera.height / 2 };
    const [disk] = explorer.disksAt(middle, Infinity);
    if (disk === undefined) return;
    const beneath = explorer.disksAt(middle, 0).filter((other) => other !== disk);
    explorer.choose(disk, beneath, true);
  });
  document.addEventListener("keydown", (event) => {
    const { key, code, target, ctrlKey, metaKey, altKey } = event;
    if (target === byId("search") || ctrlKey || metaKey || altKey) return;
    // A keyboard of another script has these letters by their places.
    const letter = (/^[a-z]$/i.test(key) ? key : code.replace("Key", "")).toLowerCase();
    const way = { n: 1, p: -1 }[letter];
    if (key === "Escape") {
      if (byId("about").open) closeAbout();
      else if (!explorer.details.panel.hidden) explorer.close();
      else if (target.closest("#list, #list-tool")) byId("list-close").click();
    } else if (key === "/") {
      event.preventDefault();
      byId("search").select();
      byId("search").focus();
    } else if (way && !target.closest("footer")) {
      stepThrough(explorer, way);
    } else if (letter === "d" && explorer.districts && !target.closest("footer")) {
      // D goes to the districts, and back to the disks.
      stepThrough(explorer, 1, explorer.district === null);
    }
  });
}

function startTools(explorer) {
  const { map, levels, pilot } = explorer;
  const [{ labels, symbolic }] = levels;
  byId("close").onclick = () => explorer.close();
  byId("home").onclick = () => pilot.goHome(true);
  byId("about-close").onclick = closeAbout;
  document.addEventListener("pointerdown", ({ target }) => {
    if (!target.closest("#about")) byId("about").open = false;
  });
  byId("zoom-in").onclick = () => {
    map.easeTo({ zoom: explorer.camera.zoomFor(explorer.level.readable) });
    focusOn(map.getCanvas());
  };
  byId("bearing").oninput = ({ target }) => map.setBearing(target.valueAsNumber);
  map.on("rotate", () => {
    const bearing = Math.round(map.getBearing() + 360) % 360;
    byId("bearing").value = bearing;
    byId("bearing-text").textContent = `${bearing}°`;
  });
  byId("sweeps-tool").hidden = !labels;
  byId("sweeps").onchange = ({ target }) => {
    explorer.sweeps = target.checked;
    map.triggerRepaint();
  };
  byId("level-tool").hidden = levels.length < 2 || symbolic;
  const choices = levels.toReversed();
  byId("level").append(...choices.map(({ choice }) => new Option(choice)));
  byId("level").onchange = ({ target }) => {
    explorer.pinned = choices[target.selectedIndex - 1] ?? null;
    explorer.follow();
    explorer.recount();
  };
  explorer.on(
    "recount",
    () => (byId("level").selectedIndex = choices.indexOf(explorer.pinned) + 1),
  );
}

export function startControls(explorer) {
  if (explorer.data.complete) startSearch(explorer);
  startPointing(explorer);
  startKeys(explorer);
  startTools(explorer);
  startFigures(explorer);
  if (explorer.data.periods) startSlider(explorer);
  startBearings(explorer);
  startOverview(explorer);
}
