// Print the median seconds that supercluster takes to cluster [lon, lat] pairs at one zoom level.
import { readFileSync } from "node:fs";
import Supercluster from "supercluster";

const points = JSON.parse(readFileSync(process.argv[2])).map((coordinates) => ({
  type: "Feature",
  properties: {},
  geometry: { type: "Point", coordinates },
}));

function seconds() {
  const began = performance.now();
  // At zoom 13, its usual radius of 40 pixels is about 380 m at the equator.
  new Supercluster({ minZoom: 13, maxZoom: 13 }).load(points);
  return (performance.now() - began) / 1000;
}

seconds();
console.log(Array.from({ length: 5 }, seconds).sort((a, b) => a - b)[2]);
