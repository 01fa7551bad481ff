// Moves of the view, and the limits that keep the map in sight.

import { visiblePart } from "./framed.js";
import { zoomable } from "./levels.js";

// In pixels.
const KEY_HEIGHT = 40;
const CLEARANCE = 30; // Between a chosen point and the panel or the map's edge.
// How far the middle may leave the points: as a share of the view, and at most of their extent.
const [OVERSHOOT, FAR_OVERSHOOT] = [0.25, 0.04];
// A world map's view jumps back by a lap only so far round, as the base map must then load again.
const FARTHEST_LAPS = 0.75;

export class Pilot {
  constructor(map, camera, levels, panel) {
    Object.assign(this, { map, camera, levels, panel, sheet: camera.sheet });
    map.on("resize", () => this.measure());
    this.measure();
    map.transformCameraUpdate = (view) => this.inSight(view);
  }

  /** Fit the map to its frame. MapLibre does so too, but misses a change before it first draws. */
  fit() {
    const { clientWidth, clientHeight } = this.map.getContainer();
    if (clientWidth !== this.camera.width || clientHeight !== this.camera.height) this.map.resize();
  }

  measure() {
    const { camera, map, levels, sheet } = this;
    camera.resize(map.getContainer().clientWidth || 1, map.getContainer().clientHeight || 1);
    const home = camera.scaleToFit(sheet.frame);
    for (const level of levels) level.fitTo(home);
    // Far enough out to see every point, or the world once, and to reach the coarsest level.
    const whole = Math.max(
      camera.scaleToFit(sheet.extent) / 2,
      sheet.lap
        ? Math.min(camera.width / sheet.lap, camera.scaleToFit(sheet.frame, KEY_HEIGHT))
        : 0,
    );
    const [coarsest] = zoomable(levels);
    const farthest = coarsest.symbolic ? whole : Math.min(whole, coarsest.readable);
    map.setMinZoom(Math.max(0, Math.min(22, camera.zoomFor(farthest))));
    map.setMaxZoom(Math.min(24, Math.max(map.getMinZoom() + 3, camera.zoomFor(sheet.closest))));
  }

  /** Hold a view's middle near the points. A world map goes round instead. */
  inSight({ center, zoom }) {
    const { camera } = this;
    const { lap, extent } = this.sheet;
    const wanted = camera.fromMap(center);
    const [x, y] = [camera.width, camera.height].map((pixels, axis) => {
      const side = extent[axis + 2] - extent[axis];
      const slack = Math.min((OVERSHOOT * pixels) / camera.scaleAt(zoom), FAR_OVERSHOOT * side);
      return Math.max(extent[axis] - slack, Math.min(extent[axis + 2] + slack, wanted[axis]));
    });
    const round =
      Math.abs(wanted[0]) > FARTHEST_LAPS * lap ? camera.nearest(wanted[0], 0) : wanted[0];
    const held = [lap ? round : x, y];
    if (held.every((value, axis) => value === wanted[axis])) return {};
    return { center: maplibregl.LngLat.convert(camera.toMap(held)) };
  }

  /** The part of the map's frame that the reader can see, and the panel leaves free. */
  freeView() {
    const { width } = this.camera;
    const { top, bottom } = visiblePart();
    const { hidden, offsetLeft, offsetTop, offsetWidth } = this.panel;
    if (hidden) return { left: 0, right: width, top, bottom };
    if (offsetWidth > width * 0.9) return { left: 0, right: width, top, bottom: offsetTop };
    return { left: offsetLeft + offsetWidth, right: width, top, bottom };
  }

  /** Move a position on the sheet to the middle of the free view, the short way round. */
  goTo([x, y], scale, more = {}) {
    const { camera, map } = this;
    const { left, right, top, bottom } = this.freeView();
    camera.follow(map);
    map.easeTo({
      center: camera.toMap([camera.nearest(x), y]),
      zoom: camera.zoomFor(scale),
      offset: [(left + right - camera.width) / 2, (top + bottom - camera.height) / 2],
      duration: 700,
      ...more,
    });
  }

  goHome(animate) {
    const { width, height } = this.camera;
    const { frame, opening } = this.sheet;
    const main = this.levels.find((level) => level.main);
    // On an upright screen the key of sizes is as wide as the map, and would hide its foot.
    const strip = width < height && height > 300 ? KEY_HEIGHT : 0;
    const fitting = this.camera.scaleToFit(frame, strip);
    const middle = [(frame[0] + frame[2]) / 2, (frame[1] + frame[3] - strip / fitting) / 2];
    const more = { animate, bearing: 0, ...(this.panel.hidden && { offset: [0, 0] }) };
    // A label map opens where its labels have their full size.
    if (main.labels && fitting < main.readable) this.goTo(opening, main.readable, more);
    else this.goTo(middle, fitting, more);
  }

  bringIntoView(position) {
    const [x, y] = this.camera.toScreen(position);
    const { left, right, top, bottom } = this.freeView();
    const clearance = Math.min(x - left, right - x, y - top, bottom - y);
    if (clearance < CLEARANCE) this.goTo(position, this.camera.scale);
  }
}
