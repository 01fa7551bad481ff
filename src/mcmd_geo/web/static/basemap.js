// The MapLibre map, with the layers that MapLibre draws itself.

import { say } from "./text.js";
import { readShapes } from "./unpack.js";

const USUAL_VIEW = 800; // Pixels.

/** Turn shapes on the sheet, moved east by some length, into features that MapLibre can draw. */
function onMap(shapes, camera, properties = {}, east = 0) {
  const type = shapes.rings.length ? "Polygon" : "LineString";
  return readShapes(shapes, ([x, y]) => camera.toMap([x + east, y])).map((coordinates) => ({
    type: "Feature",
    geometry: { type, coordinates },
    properties,
  }));
}

/** The same for a world map's copies to the east and west, after the shapes themselves. */
function repeated(shapes, camera, properties = {}) {
  const { lap } = camera.sheet;
  return (lap ? [0, -lap, lap] : [0]).flatMap((east) => onMap(shapes, camera, properties, east));
}

function source(features) {
  return {
    type: "geojson",
    data: { type: "FeatureCollection", features },
    maxzoom: 22,
    buffer: 32,
  };
}

/** A fill, or a line that has its width at the zoom `whole` and widens closer in. */
function brush({ colour, width, widening }, whole) {
  if (!width) return { type: "fill", paint: { "fill-color": colour, "fill-opacity": 0 } };
  const stops = [whole, width, whole + 6, widening * width];
  return {
    type: "line",
    paint: {
      "line-color": colour,
      "line-opacity": 0,
      "line-width": ["interpolate", ["exponential", 1.3], ["zoom"], ...stops],
    },
    // Round joins take many vertices, and a coast is too thin to show them.
    layout: widening > 2 ? { "line-join": "round", "line-cap": "round" } : { "line-join": "bevel" },
  };
}

function mapStyle(data, levels, camera) {
  const sources = {};
  const paint = { "background-color": data.ground.colour };
  const layers = [{ id: "ground", type: "background", paint }];
  const [west, south, east, north] = data.sheet.frame;
  const whole = camera.zoomFor(USUAL_VIEW / Math.max(east - west, north - south));
  data.ground.shapes.forEach((shapes, index) => {
    sources[`shapes-${index}`] = source(repeated(shapes, camera));
  });
  data.ground.layers.forEach((layer) => {
    const from = layer.shapes === null ? "districts" : `shapes-${layer.shapes}`;
    layers.push({ id: layer.id, source: from, ...brush(layer, whole) });
  });
  if (data.districts) {
    const { shapes, owner } = data.districts;
    const numbered = (feature, at) => ({ ...feature, id: owner[at % owner.length] });
    sources.districts = source(repeated(shapes, camera).map(numbered));
    const shades = layers.find(({ id }) => id === "shades");
    shades.paint["fill-color"] = ["coalesce", ["feature-state", "colour"], "transparent"];
    const chosen = ["case", ["boolean", ["feature-state", "chosen"], false], 1, 0];
    const paint = { "line-color": data.look.ink, "line-width": 2, "line-opacity": chosen };
    layers.push({ id: "chosen", source: "districts", type: "line", paint });
  }
  // Disks too large to stay round in the projection are polygons, under all the others.
  const outlines = levels.flatMap((level) =>
    [...level.outlined].flatMap(([disk, outline]) => repeated(outline, camera, { disk })),
  );
  sources.outlines = source(outlines);
  layers.push({ id: "outlines", source: "outlines", type: "fill", filter: false });
  return { version: 8, sources, layers, transition: { duration: 0 } };
}

/** Show the base map. Until all of it has loaded it is clear, and so is not painted piece by piece. */
export function showGround(map, { layers }) {
  for (const { id, width, opacity } of layers) {
    map.setPaintProperty(id, width ? "line-opacity" : "fill-opacity", opacity);
  }
}

/** Show those of a level's polygons that stand for whole disks, each in its colour. */
export function showOutlines(map, level, disks) {
  if (!level.outlined.size && map.getFilter("outlines") === false) return;
  const whole = [...level.outlined.keys()].filter((disk) => disks.isWhole(disk));
  map.setFilter("outlines", whole.length > 0 && ["in", ["get", "disk"], ["literal", whole]]);
  if (!whole.length) return;
  const colours = whole.flatMap((disk) => [disk, disks.classOf(disk).colour]);
  map.setPaintProperty("outlines", "fill-color", ["match", ["get", "disk"], ...colours, "#000"]);
  map.setPaintProperty("outlines", "fill-opacity", 0.6);
}

export function createMap(data, levels, camera) {
  const map = new maplibregl.Map({
    container: "map",
    style: mapStyle(data, levels, camera),
    canvasContextAttributes: { contextType: "webgl2" },
    attributionControl: false,
    renderWorldCopies: false,
    // A tilted map has no one scale, so disks would not be true nor labels apart.
    maxPitch: 0,
    touchPitch: false,
    pitchWithRotate: false,
    bearingSnap: 2,
    fadeDuration: 0,
    minZoom: 0,
    maxZoom: 24,
    // In a frame, the wheel and one finger scroll the page around the map.
    cooperativeGestures: window.self !== window.top,
    locale: {
      "Map.Title": say("map_title", { title: document.title }),
      "NavigationControl.ZoomIn": say("zoom_in"),
      "NavigationControl.ZoomOut": say("zoom_out"),
      "NavigationControl.ResetBearing": say("north"),
      "CooperativeGesturesHandler.WindowsHelpText": say("ctrl_to_zoom"),
      "CooperativeGesturesHandler.MacHelpText": say("command_to_zoom"),
      "CooperativeGesturesHandler.MobileHelpText": say("two_fingers"),
    },
  });
  map.addControl(new maplibregl.NavigationControl());
  return map;
}
