// A canvas over the map: counts and names on the disks, and the lines to a disk's members.

import { drawLettering } from "./lettering.js";
import { Room } from "./room.js";
import { readShapes } from "./unpack.js";

const CROWD = 300;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export class Overlay {
  constructor(canvas, scene) {
    this.canvas = canvas;
    this.pen = canvas.getContext("2d");
    this.scene = scene;
    this.room = new Room();
    /** Where the chosen disk's members are drawn. */
    this.markers = [];
  }

  draw({ chosen, member, pointed, details }) {
    const { canvas, pen, scene } = this;
    const [width, height] = [scene.camera.width, scene.camera.height].map((length) =>
      Math.round(length * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, scene.camera.width, scene.camera.height);
    if (pointed !== null) this.drawRing(pointed, 1.25);
    if (chosen !== null) this.drawRing(chosen, 2);
    if (scene.level.labels) this.drawTies();
    else this.names = drawLettering(pen, this.room, scene, chosen);
    this.markers = chosen === null ? [] : this.placeMembers(details);
    if (this.markers.length) this.drawMembers(member, details.centre);
  }

  /** Under labels: a line from each anchor to the points whose names were joined to it. */
  drawTies() {
    const { pen, scene } = this;
    const { points, camera, look, disks } = scene;
    const onScreen = (row) => camera.toScreen([points.x[row], points.y[row]]);
    pen.beginPath();
    for (const disk of scene.large) {
      if (disks.table.count[disk] === 1 || disks.count[disk] > CROWD) continue;
      const centre = onScreen(disks.centre[disk]);
      for (const row of disks.members(disk)) {
        if (row === disks.centre[disk]) continue;
        const [x, y] = onScreen(row);
        const back = Math.atan2(centre[1] - y, centre[0] - x);
        pen.moveTo(...centre);
        pen.arc(x, y, 2.5, back, back + 2 * Math.PI);
      }
    }
    Object.assign(pen, { strokeStyle: look.accent, lineWidth: 1 });
    pen.stroke();
  }

  drawRing(disk, width) {
    const { pen, scene } = this;
    const { x, y, radius } = scene.place(disk);
    pen.beginPath();
    const outline = scene.outlineOf(disk);
    if (!outline) pen.arc(x, y, radius + width / 2, 0, 2 * Math.PI);
    else this.trace(readShapes(outline).flat());
    Object.assign(pen, { strokeStyle: scene.look.ink, lineWidth: width });
    pen.stroke();
  }

  /** Add rings on the sheet to the pen's path, each in one copy of the world. */
  trace(rings) {
    const { pen } = this;
    const { camera } = this.scene;
    for (const ring of rings) {
      let [left, top] = camera.toScreen(ring[0]);
      pen.moveTo(left, top);
      for (let at = 1; at < ring.length; at++) {
        const [across, up] = [ring[at][0] - ring[at - 1][0], ring[at][1] - ring[at - 1][1]];
        left += across * camera.cos - up * camera.sin;
        top -= across * camera.sin + up * camera.cos;
        pen.lineTo(left, top);
      }
    }
  }

  /** Each member's true place on the screen, and its marker's, fanned out if they coincide. */
  placeMembers({ rows, centre }) {
    const { points, camera } = this.scene;
    const stacks = new Map();
    if (!rows.length) return [];
    const hub = [points.x[centre], points.y[centre]];
    this.hub = camera.toScreen(hub);
    const own = rows.includes(centre) ? [centre] : [];
    const onScreen = (row) => camera.beside([points.x[row], points.y[row]], hub);
    const spread = rows.reduce((most, row) => {
      const [x, y] = onScreen(row);
      return Math.max(most, Math.hypot(x - this.hub[0], y - this.hub[1]));
    }, 0);
    // Many members in little room get small markers, which do not run together into a blot.
    const room = Math.max(spread, 30) / Math.sqrt(rows.length);
    this.shrink = spread ? Math.max(0.4, Math.min(1, room / 9)) : 1;
    return [...own, ...rows.filter((row) => row !== centre)].map((row) => {
      const [x, y] = onScreen(row);
      const key = `${points.x[row]} ${points.y[row]}`;
      const below = stacks.get(key) ?? 0;
      stacks.set(key, below + 1);
      const [out, turn] = [
        below ? (10 + 7 * Math.sqrt(below)) * this.shrink ** 1.5 : 0,
        below * GOLDEN_ANGLE,
      ];
      return { row, x, y, left: x + out * Math.cos(turn), top: y + out * Math.sin(turn), out };
    });
  }

  drawMembers(member, centre) {
    const { pen, markers } = this;
    const { look, camera } = this.scene;
    const crowded = markers.length > CROWD;
    const visible = markers.filter(({ left, top }) => camera.sees(left, top, 10));
    // Thousands of lines would only blacken the disk, so a crowd shows an even sample of them.
    const step = Math.ceil(markers.length / CROWD);
    pen.beginPath();
    markers.forEach(({ x, y, left, top, row }, index) => {
      if (index % step && row !== member) return;
      pen.moveTo(...this.hub);
      pen.lineTo(x, y);
      pen.lineTo(left, top);
    });
    Object.assign(pen, {
      strokeStyle: look.ink + (crowded || this.shrink < 0.7 ? "40" : "b0"),
      lineWidth: 1,
    });
    pen.stroke();
    const mark = ({ left, top }, radius, fill) => {
      pen.beginPath();
      pen.arc(left, top, radius, 0, 2 * Math.PI);
      Object.assign(pen, {
        fillStyle: fill,
        strokeStyle: look.paper,
        lineWidth: Math.min(1.25, radius / 3),
      });
      pen.fill();
      pen.stroke();
    };
    if (visible.length <= CROWD) {
      for (const marker of visible) mark(marker, (marker.out ? 4.5 : 3.5) * this.shrink, look.ink);
    }
    if (markers[0].row === centre) mark(markers[0], 5, look.ink);
    const picked = markers.find(({ row }) => row === member);
    if (picked) mark(picked, 7, look.focus);
  }

  /** The row of the member whose marker is at a screen position. */
  memberAt(x, y, slack) {
    let [nearest, least] = [null, slack];
    for (const { row, left, top } of this.markers) {
      const distance = Math.hypot(left - x, top - y);
      if (distance < least) [nearest, least] = [row, distance];
    }
    return nearest;
  }
}
