// The time and memory that opening a graph takes.
import { readFileSync, statSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import Graphology from "graphology";
import { loadGraph } from "../dist/node/index.js";
import { dataFile, scratchFolder } from "../tests/support/data.js";
import { median, megabytes, time } from "./figures.js";
import { writeGraph } from "./graphs.js";
import { inApp, timeToOpen } from "./page.js";

export async function loading() {
  const rows = [];
  for (const millions of [1, 3.5, 35]) {
    const folder = scratchFolder();
    const path = folder.write("graph.txt", "");
    writeGraph(path, millions * 1e6);
    const measured = inApp(async (app) => {
      const opened = await timeToOpen(app, path);
      await app.seed("12345");
      return {
        Edges: (await app.state(({ graph }) => graph.summary.edges)).toLocaleString("en-US"),
        File: megabytes(statSync(path).size),
        Open: time(opened),
        "Wasm memory": megabytes(await app.state(({ graph }) => graph.remote.memory())),
        "First query": time(await app.state(({ clustering }) => clustering.result.ms)),
      };
    });
    rows.push(await measured.finally(folder.remove));
  }
  return rows;
}

export async function graphology() {
  const path = dataFile("graphs/com-dblp.txt.gz");
  const timed = async (work) => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
  const runs = [];
  while (runs.length < 3) runs.push(await timed(async () => (await loadGraph(path)).close()));
  const theirs = await timed(() => {
    const graph = new Graphology.UndirectedGraph();
    for (const line of gunzipSync(readFileSync(path)).toString().split("\n"))
      if (/^\d/.test(line)) graph.mergeEdge(...line.trim().split(/\s+/));
  });
  return [
    { motifscope: time(median(runs)), graphology: time(theirs), Ratio: `${(theirs / median(runs)).toFixed(1)}×` },
  ];
}
