// Pointer, keyboard and buttons: each turns a reader's action into a call on the explorer.

import { showCategories } from "./legend.js";
import { startSearch } from "./search.js";
import { byId, countText, element, nameOf, say } from "./text.js";

// How far, in pixels, a press may miss a small disk.
const slack = () => (matchMedia("(pointer: coarse)").matches ? 18 : 8);

function startPointing(explorer) {
  const { map, data, camera, overlay, details } = explorer;
  const tip = byId("tip");

  function point(disk) {
    if (disk !== explorer.pointed) {
      explorer.pointed = disk;
      overlay.draw(explorer);
    }
  }

  function leave() {
    tip.hidden = true;
    point(null);
  }

  map.on("mousemove", ({ point: at }) => {
    if (map.isMoving() || matchMedia("(hover: none)").matches) return;
    const { level } = explorer;
    const member = overlay.memberAt(at.x, at.y, 7);
    const [disk = null] = member === null ? explorer.disksAt(at, slack()) : [];
    point(disk);
    tip.hidden = member === null && disk === null;
    map.getCanvas().style.cursor = tip.hidden ? "" : "pointer";
    if (tip.hidden) return;
    const name = disk === null ? nameOf(data.points, member) : details.name(level, disk);
    const held = disk === null ? [] : details.holding(disk);
    tip.replaceChildren(...held.map((text) => element("b", {}, text)), element("bdi", {}, name));
    const left = Math.max(0, Math.min(at.x + 14, camera.width - tip.offsetWidth - 4));
    const top =
      at.y + 16 + tip.offsetHeight > camera.height ? at.y - tip.offsetHeight - 8 : at.y + 16;
    tip.style.transform = `translate(${left}px, ${top}px)`;
  });
  map.on("mouseout", leave);
  map.on("movestart", leave);
  map.on("click", ({ point: at }) => {
    const member = overlay.memberAt(at.x, at.y, slack());
    if (member !== null) return explorer.mark(member);
    const [disk = null, ...beneath] = explorer.disksAt(at, slack());
    leave();
    explorer.choose(disk, beneath);
    if (disk === null) return;
    const row = explorer.disks.centre[disk];
    const centre = [data.points.x[row], data.points.y[row]];
    // The panel may have opened over the disk.
    if (camera.sees(...camera.toScreen(centre), 0)) explorer.bringIntoView(centre);
  });
}

function startKeys(explorer) {
  const { map, camera } = explorer;
  map.getCanvas().addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    const middle = { x: camera.width / 2, y: camera.height / 2 };
    const [disk] = explorer.disksAt(middle, Infinity);
    if (disk === undefined) return;
    explorer.choose(
      disk,
      explorer.disksAt(middle, 0).filter((other) => other !== disk),
      true,
    );
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && event.target !== byId("search")) {
      byId("about").open = false;
      explorer.choose(null, [], true);
    } else if (event.key === "/" && event.target !== byId("search")) {
      event.preventDefault();
      byId("search").select();
      byId("search").focus();
    }
  });
}

function startTools(explorer) {
  const { map, levels, data, scene } = explorer;
  byId("close").onclick = () => explorer.choose(null, [], true);
  byId("home").onclick = () => explorer.goHome(true);
  byId("zoom-in").onclick = () => {
    map.easeTo({ zoom: explorer.camera.zoomFor(explorer.level.readable) });
    map.getCanvas().focus();
  };
  byId("bearing").oninput = ({ target }) => map.setBearing(target.valueAsNumber);
  const showBearing = () => {
    const bearing = Math.round(map.getBearing() + 360) % 360;
    byId("bearing").value = bearing;
    byId("bearing-text").textContent = `${bearing}°`;
  };
  map.on("rotate", showBearing);
  showBearing();
  byId("sweeps-tool").hidden = !explorer.level.labels;
  byId("sweeps").onchange = ({ target }) => {
    explorer.sweeps = target.checked;
    map.triggerRepaint();
  };
  byId("level-tool").hidden = levels.length < 2 || explorer.level.symbolic;
  const choices = levels.toReversed();
  byId("level").append(...choices.map(({ choice }) => new Option(choice)));
  byId("level").onchange = ({ target }) => {
    explorer.pinned = choices[target.selectedIndex - 1] ?? null;
    map.triggerRepaint();
  };
  if (data.categories && !data.colouring) {
    showCategories(data.categories, scene.hiddenCategories, () => map.triggerRepaint());
  }
}

export function startControls(explorer) {
  const { data, disks } = explorer;
  const describe = (row) => {
    const level = explorer.pinned ?? explorer.zoomable.at(-1);
    const category = data.points.kind?.[row];
    if (level.symbolic) {
      const around = data.whereabouts.text[data.whereabouts.of[row]];
      return [category, around].filter(Boolean).join(" · ");
    }
    const disk = level.diskOf(row);
    const [centre, count] = [disks.centre[disk], disks.count[disk]];
    let place = count > 1 ? countText(count) : "";
    if (centre !== row) place = say("with", { name: nameOf(data.points, centre) });
    return [category, place].filter(Boolean).join(" · ");
  };
  if (data.complete) startSearch(data.points, describe, (row) => explorer.reveal(row));
  startPointing(explorer);
  startKeys(explorer);
  startTools(explorer);
}
