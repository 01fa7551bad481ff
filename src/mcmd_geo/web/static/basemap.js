// The MapLibre map, with the layers that MapLibre draws itself.

import { say } from "./text.js";
import { readShapes } from "./unpack.js";

const USUAL_VIEW = 800; // Pixels.

// A world map first loads the copies of its shapes only so many laps from its middle.
const FIRST_LAPS = 0.6;

/**
 * Turn shapes on the sheet into features that MapLibre can draw. On a world map their copies to
 * the east and west follow, as far as some laps from the middle.
 */
function onMap(shapes, camera, properties = {}, laps = Infinity) {
  const { lap } = camera.sheet;
  const polygons = shapes.rings.length > 0;
  // Further digits would show nothing, and take time on their way to MapLibre's workers.
  const round = (degrees) => Math.round(degrees * 1e7) / 1e7;
  const parts = readShapes(shapes).map((part) => (polygons ? part : [part]));
  const moved = (east) => (rings) => {
    if (east && !rings[0].some(([x]) => Math.abs(x + east) < laps * lap)) return [];
    const lines = rings.map((ring) => ring.map(([x, y]) => camera.toMap([x + east, y]).map(round)));
    const geometry = polygons
      ? { type: "Polygon", coordinates: lines }
      : { type: "LineString", coordinates: lines[0] };
    return [{ type: "Feature", geometry, properties }];
  };
  return (lap ? [0, -lap, lap] : [0]).flatMap((east) => parts.flatMap(moved(east)));
}

const groundSource = ({ shapes }, camera, laps) =>
  source(shapes.flatMap((own, index) => onMap(own, camera, { shapes: index }, laps)));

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
  const sources = { ground: groundSource(data.ground, camera, FIRST_LAPS) };
  const paint = { "background-color": data.ground.colour };
  const layers = [{ id: "ground", type: "background", paint }];
  const [west, south, east, north] = data.sheet.frame;
  const whole = camera.zoomFor(USUAL_VIEW / Math.max(east - west, north - south));
  for (const { id, shapes, ...look } of data.ground.layers) {
    const from = { source: "ground", filter: ["==", ["get", "shapes"], shapes] };
    layers.push({
      id,
      ...(shapes === null ? { source: "districts" } : from),
      ...brush(look, whole),
    });
  }
  if (data.districts) {
    const { shapes, owner } = data.districts;
    const numbered = (feature, at) => ({ ...feature, id: owner[at % owner.length] });
    sources.districts = source(onMap(shapes, camera).map(numbered));
    const shades = layers.find(({ id }) => id === "shades");
    shades.paint["fill-color"] = ["coalesce", ["feature-state", "colour"], "transparent"];
    const chosen = ["case", ["boolean", ["feature-state", "chosen"], false], 1, 0];
    const paint = { "line-color": data.look.ink, "line-width": 2, "line-opacity": chosen };
    layers.push({ id: "chosen", source: "districts", type: "line", paint });
  }
  // Disks too large to stay round in the projection are polygons, under all the others.
  const outlines = levels.flatMap((level) =>
    [...level.outlined].flatMap(([disk, outline]) => onMap(outline, camera, { disk })),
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

/** Load the rest of a world's copies once the view comes near them. */
export function spreadGround(map, ground, camera) {
  const spread = () => {
    camera.follow(map);
    const across = Math.abs(camera.width * camera.cos) + Math.abs(camera.height * camera.sin);
    const reach = Math.abs(camera.x) + across / (2 * camera.scale ** 2);
    if (reach < FIRST_LAPS * camera.sheet.lap) return;
    map.off("move", spread);
    map.getSource("ground").setData(groundSource(ground, camera, Infinity).data);
  };
  if (!camera.sheet.lap) return;
  map.on("move", spread);
  spread();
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
