// The map: its layout beside ForceAtlas2, its growth with the graph, and what a user of the page waits for.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { randomLcg } from "d3-random";
import Graphology from "graphology";
import forceAtlas2 from "graphology-layout-forceatlas2";
import { dataFile, scratchFolder } from "../tests/support/data.js";
import { mean, megabytes, time } from "./figures.js";
import { writeGraph } from "./graphs.js";
import { inApp, timeToOpen } from "./page.js";

const ROUNDS = 500;
const NODES_SAMPLED = 500;

/** @param {string} path */
function graphIn(path) {
  const text = String(path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path));
  const graph = new Graphology.UndirectedGraph();
  for (const [, from, to] of text.matchAll(/^(\d+)[\s,]+(\d+)/gm)) if (from !== to) graph.mergeEdge(from, to);
  return graph;
}

/**
 * The mean share of a node's d neighbours that are among its d nearest.
 * @param {Graphology} graph
 * @param {Record<string, { x: number, y: number }>} positions
 */
function kept(graph, positions) {
  const nodes = graph.nodes();
  const points = nodes.map((node) => positions[node]);
  const sampled = nodes.filter((_, index) => index % Math.ceil(nodes.length / NODES_SAMPLED) === 0);
  const shares = sampled.map((node) => {
    const distanceTo = ({ x, y }) => (x - positions[node].x) ** 2 + (y - positions[node].y) ** 2;
    const reach = Float64Array.from(points, distanceTo).toSorted()[graph.degree(node)];
    return mean(graph.mapNeighbors(node, (other) => Number(distanceTo(positions[other]) <= reach)));
  });
  return mean(shares).toFixed(2);
}

/**
 * The core's own time for a layout without drafts, once the wasm is warm.
 * @param {import("../tests/support/app.js").App} app
 * @param {string} path
 */
async function layoutTime(app, path) {
  await timeToOpen(app, path);
  await app.mapped();
  return app.state(async ({ graph: { remote } }) => {
    await remote.call("forget", {});
    return (await remote.timed("layOutMap", { drafts: false })).ms;
  });
}

export function layout() {
  return inApp(async (app) => {
    const rows = [];
    for (const name of ["email-Eu-core.txt", "ca-GrQc-cc.csv", "facebook_combined.txt.gz"]) {
      const path = dataFile("graphs", name);
      const ours = await layoutTime(app, path);
      const positions = await app.state(async ({ graph: { remote, summary } }) => {
        const nodes = Uint32Array.from({ length: summary.nodes }, (_, node) => node);
        const points = await remote.call("mapPositions", { nodes });
        const ids = await remote.idsOf(nodes);
        return Object.fromEntries(ids.map((id, node) => [id, { x: points[2 * node], y: points[2 * node + 1] }]));
      });
      const graph = graphIn(path);
      const random = randomLcg(0.5);
      graph.updateEachNodeAttributes(() => ({ x: 100 * random(), y: 100 * random() }));
      const start = performance.now();
      const theirPositions = forceAtlas2(graph, { iterations: ROUNDS, settings: forceAtlas2.inferSettings(graph) });
      const theirs = performance.now() - start;
      rows.push({
        Graph: name.split(".")[0],
        "Our time": time(ours),
        ForceAtlas2: time(theirs),
        Ratio: `${Math.round(theirs / ours)}×`,
        "Our kept": kept(graph, positions),
        "Its kept": kept(graph, theirPositions),
      });
    }
    return rows;
  });
}

/** Runs in the page: notes when the next graph opens, and when its first and its last map are on the canvas. */
function watchMap({ explorer }) {
  Object.assign(window, { moments: {}, tasks: [0] });
  const longTasks = (list) => tasks.push(...list.getEntries().map(({ duration }) => duration));
  explorer.on("open", ({ map }) => {
    new PerformanceObserver(longTasks).observe({ type: "longtask" });
    const opened = performance.now();
    const look = () => {
      const { painted } = map.drawn?.atlas.sheets.near ?? {};
      if (painted) moments.first ??= performance.now() - opened;
      if (map.isSettled && painted?.version === map.drawn.atlas.state.version)
        moments.last = performance.now() - opened;
      else requestAnimationFrame(look);
    };
    look();
  });
}

/** Runs in the page, on the canvas: the frames a second while the camera zooms in, and then while it pans. */
async function travel(canvas) {
  const rate = async (shift, factor) => {
    const start = await new Promise(requestAnimationFrame);
    let now = start;
    const frames = 90;
    for (let frame = 0; frame < frames; frame++) {
      canvas.camera.move(canvas.scene.frame, shift, factor);
      now = await new Promise(requestAnimationFrame);
    }
    return Math.round((1000 * frames) / (now - start));
  };
  return [await rate([0, 0], 1.035), await rate([7, 3], 1)];
}

/**
 * @param {string} name
 * @param {string} path
 */
function mapInPage(name, path) {
  return inApp(async (app) => {
    const { page } = app;
    await app.state(watchMap);
    await timeToOpen(app, path);
    await page.waitForFunction(() => moments.last, undefined, { polling: 500 });
    const [zooming, panning] = await page.locator("ms-canvas").evaluate(travel);
    const { first, last, longest } = await page.evaluate(() => ({ ...moments, longest: Math.max(...tasks) }));
    return {
      Graph: name,
      Nodes: (await app.state(({ graph }) => graph.summary.nodes)).toLocaleString("en-US"),
      "First map": time(first),
      "Final map": time(last),
      "Frames a second, zooming": zooming,
      Panning: panning,
      "Longest main-thread task": longest > 0 ? time(longest) : "under 50 ms",
      "Wasm memory": megabytes(await app.state(({ graph }) => graph.remote.memory())),
    };
  });
}

export async function map() {
  const rows = [await mapInPage("com-DBLP", dataFile("graphs/com-dblp.txt.gz"))];
  for (const millions of [1.8, 18]) {
    const folder = scratchFolder();
    const path = folder.write("graph.txt", "");
    writeGraph(path, millions * 1e6);
    rows.push(await mapInPage(`Generated, ${millions} million edges`, path).finally(folder.remove));
  }
  return rows;
}
