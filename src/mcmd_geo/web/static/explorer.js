// The page's state: the points that count, the level on show, and the chosen disk and member.
// It sends `recount` when the points that count have changed, `choice` when the panel has, and
// `rest` once the view has been still for a moment.

import { createMap, showGround, showOutlines, spreadGround } from "./basemap.js";
import { Camera } from "./camera.js";
import { Census } from "./census.js";
import { CircleLayer } from "./circles.js";
import { Details } from "./details.js";
import { Disks } from "./disks.js";
import { Districts } from "./districts.js";
import { Labels } from "./labels.js";
import { showLevel, showScale, showShades, showSizes } from "./legend.js";
import { Level, levelAt, scaleWithin, zoomable } from "./levels.js";
import { Overlay } from "./overlay.js";
import { Pilot } from "./pilot.js";
import { Scene } from "./scene.js";
import { byId, focusOn, say, setText } from "./text.js";

const REST = 150; // Milliseconds.

export class Explorer extends EventTarget {
  constructor(data) {
    super();
    this.data = data;
    this.census = new Census(data);
    this.disks = new Disks(data, this.census);
    this.districts = data.districts && new Districts(data, this.census);
    this.levels = data.levels.map((level, index) => new Level(level, index, data.disks));
    this.zoomable = zoomable(this.levels);
    this.camera = new Camera(data.sheet);
    this.scene = new Scene(data, this.disks, this.districts, this.camera);
    this.overlay = new Overlay(byId("overlay"), this.scene);
    this.labels = new Labels(byId("labels"), this.scene);
    this.details = new Details(this.scene, {
      member: (row) => this.goToMember(row),
      disk: (disk, beneath) => this.choose(disk, beneath, true),
    });
    /** The level that the reader has fixed; otherwise the zoom decides. */
    this.pinned = null;
    this.level = null;
    this.chosen = this.member = this.district = this.pointed = this.opener = null;
    this.sweeps = true;
    this.map = createMap(data, this.levels, this.camera);
    this.pilot = new Pilot(this.map, this.camera, this.levels, this.details.panel);
  }

  async start() {
    const { map } = this;
    await map.once("load");
    this.loaded = true;
    spreadGround(map, this.data.ground, this.camera);
    showGround(map, this.data.ground);
    showOutlines(map, this.follow(), this.disks);
    this.districts?.shade(map);
    this.districts?.outline(map, this.district);
    const layer = new CircleLayer(this.camera, (circles) => this.draw(circles));
    map.addLayer(layer);
    map.on("webglcontextrestored", () => {
      map.removeLayer(layer.id);
      map.addLayer(layer);
    });
    await map.once("idle");
    let waiting;
    map.on("movestart", () => clearTimeout(waiting));
    map.on("moveend", () => {
      clearTimeout(waiting);
      waiting = setTimeout(() => {
        this.scene.update(this.follow());
        this.send("rest");
      }, REST);
    });
  }

  on(events, listener) {
    for (const event of events.split(" ")) this.addEventListener(event, listener);
  }

  send(event) {
    this.dispatchEvent(new Event(event));
  }

  /** Catch up with the map's view, and return the level that it shows. */
  follow() {
    this.camera.follow(this.map);
    const automatic = levelAt(this.zoomable, this.camera.scale);
    setText("automatic", say("by_zoom", { choice: automatic.choice }));
    this.useLevel(this.pinned ?? automatic);
    return this.level;
  }

  /** Draw a frame. All layers are drawn here together, so that none lags behind the map. */
  draw(circles) {
    const { camera, scene } = this;
    scene.update(this.follow());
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
    this.countLevel();
  }

  /** Follow a change to the census. */
  recount() {
    this.census.update();
    this.camera.follow(this.map);
    this.countLevel();
    if (this.districts) {
      this.districts.recount();
      showShades(this.districts);
      if (this.loaded) this.districts.shade(this.map);
      if (this.district !== null) this.details.showDistrict(this.district);
    }
    this.scene.update(this.level);
    this.map.triggerRepaint();
    this.send("recount");
  }

  countLevel() {
    const { level, disks, chosen, member } = this;
    disks.recount(level);
    this.pointed = null;
    byId("tip").hidden = true;
    showLevel(level, disks);
    // The style must not change while MapLibre draws it.
    if (this.loaded) queueMicrotask(() => showOutlines(this.map, this.level, disks));
    if (chosen === null) return;
    const focus = byId("details-body").contains(document.activeElement);
    this.choose(level.diskOf(member ?? disks.centre[chosen]), [], focus);
    if (member !== null && this.census.counted[member]) this.mark(member);
  }

  /** Open a disk's panel, or close it for `null`. */
  choose(disk, beneath = [], focus = false) {
    if (disk === null) this.details.hide();
    else this.details.show(disk, beneath);
    this.noteChoice(disk, null, focus);
  }

  /** Open a district's panel. */
  chooseDistrict(district, focus = false) {
    this.details.showDistrict(district);
    this.noteChoice(null, district, focus);
  }

  noteChoice(disk, district, focus) {
    if (this.loaded && district !== this.district) this.districts.outline(this.map, district);
    Object.assign(this, { chosen: disk, district, member: null });
    if (focus) focusOn(byId("disk-name"));
    this.map.triggerRepaint();
    this.send("choice");
  }

  /** Close the panel, and give the keyboard back to the list that opened it, or to the map. */
  close() {
    this.choose(null);
    if (this.opener) this.opener.focus();
    else focusOn(this.map.getCanvas());
    this.opener = null;
  }

  /** Open a disk's panel, and move the disk clear of it. */
  visit(disk, beneath, focus) {
    this.choose(disk, beneath, focus);
    const centre = this.positionOf(this.disks.centre[disk]);
    if (this.camera.sees(...this.camera.toScreen(centre), 0)) this.pilot.bringIntoView(centre);
  }

  mark(row) {
    this.member = row;
    this.details.mark(row);
    this.map.triggerRepaint();
    this.send("choice");
  }

  positionOf(row) {
    return [this.data.points.x[row], this.data.points.y[row]];
  }

  /** The disks at a position in the map's frame, topmost first. */
  disksAt({ x, y }, slack) {
    const label = this.labels.diskAt(x, y);
    if (label !== null) return [label];
    const outlines = this.level.outlined.size
      ? this.map.queryRenderedFeatures([x, y], { layers: ["outlines"] })
      : [];
    const large = new Set(outlines.map(({ properties }) => properties.disk));
    const own = this.camera.toScreen(this.camera.toSheet(x, y));
    return [...this.scene.disksAt(...own, slack), ...large];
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
    const { disks, pilot } = this;
    const level = this.levelFor(row);
    this.choose(null);
    this.useLevel(level);
    const disk = level.diskOf(row);
    this.choose(disk, [], true);
    this.mark(row);
    const { left, right, top, bottom } = pilot.freeView();
    const room = Math.min(right - left, bottom - top);
    const radius = Math.min(room * 0.4, 30 * Math.sqrt(disks.count[disk]) + 10);
    let scale = level.labels ? level.readable : radius / disks.size[disk];
    if (level.symbolic) scale = 2 * level.readable;
    else if (!this.pinned) scale = scaleWithin(this.zoomable, level, scale);
    pilot.goTo(level.labels ? this.positionOf(row) : [disks.x[disk], disks.y[disk]], scale);
  }

  /** Mark a member of the chosen disk, and bring it into view if it is not. */
  goToMember(row) {
    this.mark(row);
    this.pilot.bringIntoView(this.positionOf(row));
  }
}
