// The page's state: the level on show, the chosen disk and member, and the moves between them.

import { viewInAddress, writeAddress } from "./address.js";
import { createMap, showGround } from "./basemap.js";
import { Camera } from "./camera.js";
import { CircleLayer } from "./circles.js";
import { Details } from "./details.js";
import { Disks } from "./disks.js";
import { Labels } from "./labels.js";
import { showLevel, showScale, showSizes } from "./legend.js";
import { Level, levelAt, scaleWithin, zoomable } from "./levels.js";
import { Overlay } from "./overlay.js";
import { Scene } from "./scene.js";
import { byId, say, setText } from "./text.js";

// In pixels.
const KEY_HEIGHT = 40;
const CLEARANCE = 30; // Between a chosen point and the panel or the map's edge.

export class Explorer {
  constructor(data) {
    this.data = data;
    this.disks = new Disks(data);
    this.levels = data.levels.map((level, index) => new Level(level, index, this.disks));
    this.zoomable = zoomable(this.levels);
    this.camera = new Camera(data.sheet);
    this.scene = new Scene(data, this.disks, this.camera);
    this.overlay = new Overlay(byId("overlay"), this.scene, data.sheet);
    this.labels = new Labels(byId("labels"), this.scene);
    this.details = new Details(this.scene, {
      member: (row) => this.goToMember(row),
      disk: (disk, beneath) => this.choose(disk, beneath, true),
    });
    /** The level that the reader has fixed; otherwise the zoom decides. */
    this.pinned = null;
    this.level = null;
    this.chosen = this.member = this.pointed = null;
    this.sweeps = true;
    this.map = createMap(data, this.levels, this.camera);
    this.map.on("resize", () => this.measure());
    this.measure();
    if (!this.goToAddress()) this.goHome(false);
  }

  async start() {
    await this.map.once("load");
    showGround(this.map, this.data.ground);
    const layer = new CircleLayer(this.camera, (circles) => this.draw(circles));
    this.map.addLayer(layer);
    this.map.on("webglcontextrestored", () => {
      this.map.removeLayer(layer.id);
      this.map.addLayer(layer);
    });
    await this.map.once("idle");
    // Browsers limit how often a page may change its address, and the slider moves in many steps.
    let waiting;
    this.map.on("moveend", () => {
      clearTimeout(waiting);
      waiting = setTimeout(() => {
        this.camera.follow(this.map);
        writeAddress(this.camera, this.map.getBearing());
      }, 150);
    });
    addEventListener("hashchange", () => this.goToAddress());
  }

  measure() {
    const { camera, map, levels } = this;
    camera.resize(map.getContainer().clientWidth || 1, map.getContainer().clientHeight || 1);
    for (const level of levels) level.fitTo(camera.scaleToFit(this.data.sheet.frame));
    // Far enough out to see every point, and to reach the coarsest level.
    const farthest = Math.min(
      camera.scaleToFit(this.data.sheet.extent) / 2,
      this.zoomable[0].readable,
    );
    map.setMinZoom(Math.max(0, Math.min(22, camera.zoomFor(farthest))));
    map.setMaxZoom(
      Math.min(24, Math.max(map.getMinZoom() + 3, camera.zoomFor(this.data.sheet.closest))),
    );
  }

  /** Draw a frame. All layers are drawn here together, so that none lags behind the map. */
  draw(circles) {
    const { camera, scene } = this;
    camera.follow(this.map);
    const automatic = levelAt(this.zoomable, camera.scale);
    this.useLevel(this.pinned ?? automatic);
    setText("automatic", say("by_zoom", { choice: automatic.choice }));
    scene.update(this.level);
    if (this.level.labels) {
      scene.paintAnchors(circles, this.sweeps);
    } else {
      scene.paintDisks(circles, this.chosen);
      scene.paintMembers(circles);
    }
    showScale(camera);
    showSizes(scene);
    this.overlay.draw(this);
    this.labels.draw(this.chosen);
    byId("zoom-in").hidden = !this.level.labels || camera.scale >= this.level.readable * 0.7;
  }

  useLevel(level) {
    if (level === this.level) return;
    this.level = level;
    this.pointed = null;
    byId("tip").hidden = true;
    showLevel(level);
    const index = level.labels ? -1 : level.index;
    // The style must not change while MapLibre draws it.
    queueMicrotask(() => this.map.setFilter("outlines", ["==", ["get", "level"], index]));
    if (this.chosen === null) return;
    const { member } = this;
    this.choose(level.diskOf(member ?? this.disks.centre[this.chosen]));
    if (member !== null) this.mark(member);
  }

  /** Open a disk's panel, or close it for `null`. */
  choose(disk, beneath = [], focus = false) {
    this.chosen = disk;
    this.member = null;
    if (disk === null) this.details.hide();
    else this.details.show(this.level, disk, beneath);
    if (focus) (disk === null ? this.map.getCanvas() : byId("disk-name")).focus();
    this.map.triggerRepaint();
  }

  mark(row) {
    this.member = row;
    this.details.mark(row);
    this.map.triggerRepaint();
  }

  /** The disks at a position in the map's frame, topmost first. */
  disksAt({ x, y }, slack) {
    const label = this.labels.diskAt(x, y);
    if (label !== null) return [label];
    const outlines = this.level.outlined.size
      ? this.map.queryRenderedFeatures([x, y], { layers: ["outlines"] })
      : [];
    const large = new Set(outlines.map(({ properties }) => properties.disk));
    return [...this.scene.disksAt(x, y, slack), ...large];
  }

  /** The part of the map's frame that the panel leaves free. */
  freeView() {
    const { width, height } = this.camera;
    const { hidden, offsetLeft, offsetTop, offsetWidth } = this.details.panel;
    if (hidden) return { left: 0, width, height };
    if (offsetWidth > width * 0.9) return { left: 0, width, height: offsetTop };
    return { left: offsetLeft + offsetWidth, width: width - offsetLeft - offsetWidth, height };
  }

  /** Move a position on the sheet to the middle of the free view. */
  goTo(position, scale, more = {}) {
    const free = this.freeView();
    this.map.easeTo({
      center: this.camera.toMap(position),
      zoom: this.camera.zoomFor(scale),
      offset: [free.left / 2, (free.height - this.camera.height) / 2],
      duration: 700,
      ...more,
    });
  }

  /** Show the view in the address, and say whether there is one. */
  goToAddress() {
    const view = viewInAddress(this.camera);
    if (!view) return false;
    const { position, scale, bearing } = view;
    this.goTo(position, scale, { animate: false, bearing, offset: [0, 0] });
    return true;
  }

  goHome(animate) {
    const { frame, opening } = this.data.sheet;
    const main = this.levels.find((level) => level.main);
    // On an upright screen the key of sizes is as wide as the map, and would hide its foot.
    const strip =
      this.camera.width < this.camera.height && this.camera.height > 300 ? KEY_HEIGHT : 0;
    const fitting = this.camera.scaleToFit(frame, strip);
    const middle = [(frame[0] + frame[2]) / 2, (frame[1] + frame[3] - strip / fitting) / 2];
    // A label map opens where its labels have their full size.
    if (main.labels && fitting < main.readable)
      this.goTo(opening, main.readable, { animate, bearing: 0 });
    else this.goTo(middle, fitting, { animate, bearing: 0 });
  }

  /** The level in which a point is easiest to tell apart, unless the reader has fixed one. */
  levelFor(row) {
    const finest = this.pinned ?? this.zoomable.at(-1);
    if (!finest.symbolic) return finest;
    // Levels that are finer than the first to have its disk would only show less around it.
    const disk = finest.diskOf(row);
    return this.levels.findLast(({ data }) => data.first <= disk);
  }

  /** Open the disk of a point that was searched for, and go there. */
  reveal(row) {
    const { disks } = this;
    const level = this.levelFor(row);
    this.choose(null);
    this.useLevel(level);
    const disk = level.diskOf(row);
    this.choose(disk, [], true);
    this.mark(row);
    const free = this.freeView();
    const room = Math.min(free.width, free.height);
    const radius = Math.min(room * 0.4, 30 * Math.sqrt(disks.count[disk]) + 10);
    let scale = level.labels ? level.readable : radius / disks.size[disk];
    if (level.symbolic) scale = 2 * level.readable;
    else if (!this.pinned) scale = scaleWithin(this.zoomable, level, scale);
    const { x, y } = this.data.points;
    this.goTo(level.labels ? [x[row], y[row]] : [disks.x[disk], disks.y[disk]], scale);
  }

  /** Mark a member of the chosen disk, and bring it into view if it is not. */
  goToMember(row) {
    this.mark(row);
    this.bringIntoView([this.data.points.x[row], this.data.points.y[row]]);
  }

  bringIntoView(position) {
    const [x, y] = this.camera.toScreen(position);
    const { left, width, height } = this.freeView();
    const clearance = Math.min(x - left, left + width - x, y, height - y);
    if (clearance < CLEARANCE) this.goTo(position, this.camera.scale);
  }
}
