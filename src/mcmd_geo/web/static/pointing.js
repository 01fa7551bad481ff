// What a mouse points at, and what a click or a tap opens.

import { byId, element, nameOf } from "./text.js";

// How far, in pixels, a press may miss a small disk or a member's marker.
const [MOUSE_SLACK, FINGER_SLACK, ON_MARKER] = [8, 18, 5];

/** The member of the open disk at a position, or else the disks there, or else the district. */
function pick(explorer, at) {
  const finger = matchMedia("(pointer: coarse)").matches;
  const slack = finger ? FINGER_SLACK : MOUSE_SLACK;
  const found = explorer.disksAt(at, slack);
  // Members lie all around their disk. They give way to a neighbour unless a mouse is right on one.
  const neighbour = found.length && found[0] !== explorer.chosen;
  const member = explorer.overlay.memberAt(at.x, at.y, neighbour ? ON_MARKER * !finger : slack);
  if (member !== null) return { member, found: [], district: null };
  // Disks may be so many that the slack around them would leave nothing of the districts.
  const close = explorer.districts ? explorer.disksAt(at, slack / 2) : found;
  const district = close.length ? null : (explorer.districts?.at(explorer.map, at) ?? null);
  return { member, found: district === null ? found : [], district };
}

export function startPointing(explorer) {
  const { map, data, camera, overlay, details, disks, districts } = explorer;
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
    if (!explorer.loaded || map.isMoving() || matchMedia("(hover: none)").matches) return;
    const { member, found, district } = pick(explorer, at);
    const [disk = null] = found;
    point(disk);
    let [name, held] = [null, []];
    if (member !== null) name = nameOf(data.points, member);
    if (disk !== null) [name, held] = [disks.name(disk), details.holding(disk)];
    if (district !== null) {
      [name, held] = [data.districts.name[district], details.holding(district, districts.totals)];
    }
    tip.hidden = name === null;
    map.getCanvas().style.cursor = tip.hidden ? "" : "pointer";
    if (tip.hidden) return;
    tip.replaceChildren(...held.map((text) => element("b", {}, text)), element("bdi", {}, name));
    const left = Math.max(0, Math.min(at.x + 14, camera.width - tip.offsetWidth - 4));
    const top =
      at.y + 16 + tip.offsetHeight > camera.height ? at.y - tip.offsetHeight - 8 : at.y + 16;
    tip.style.transform = `translate(${left}px, ${top}px)`;
  });
  map.on("mouseout", leave);
  map.on("movestart", leave);
  map.on("click", ({ point: at }) => {
    const { member, found, district } = pick(explorer, at);
    if (member !== null) return explorer.mark(member);
    const [disk = null, ...beneath] = found;
    leave();
    explorer.opener = null;
    if (disk !== null) explorer.visit(disk, beneath);
    else if (district === null || district === explorer.district) explorer.choose(null);
    else explorer.chooseDistrict(district);
  });
}
