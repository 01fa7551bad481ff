// Time supercluster on [lon, lat] pairs, and print its median seconds and its clusters as JSON.
//   node supercluster.mjs POINTS.json OPTIONS.json
import { readFileSync } from "node:fs";
import Supercluster from "supercluster";

const [pairs, { members, rounds = 5, ...options }] = process.argv
  .slice(2)
  .map((path) => JSON.parse(readFileSync(path)));
const points = pairs.map((coordinates, row) => ({
  type: "Feature",
  properties: { row },
  geometry: { type: "Point", coordinates },
}));

let index;
function seconds() {
  const began = performance.now();
  index = new Supercluster(options).load(points);
  return (performance.now() - began) / 1000;
}

seconds();
const median = Array.from({ length: rounds }, seconds).sort((a, b) => a - b)[rounds >> 1];
const clusters = members ? index.getClusters([-180, -90, 180, 90], options.minZoom) : [];
const owner = new Array(members ? points.length : 0);
clusters.forEach((cluster, number) => {
  const id = cluster.properties.cluster_id;
  const leaves = id === undefined ? [cluster] : index.getLeaves(id, Infinity);
  for (const leaf of leaves) owner[leaf.properties.row] = number;
});
const centres = clusters.map(({ geometry }) => geometry.coordinates);
console.log(JSON.stringify({ seconds: median, centres, owner }));
