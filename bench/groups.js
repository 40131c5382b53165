// The time for all of a graph's groups beside igraph's Leiden, and that for the groups of a list.
import { loadGraph } from "../dist/node/index.js";
import { fail, output } from "../scripts/shell.js";
import { dataFile, linesOf } from "../tests/support/data.js";
import { median, time } from "./figures.js";

const TURNS = { facebook_combined: 9, "com-dblp": 3 };

/**
 * Each turn opens the graph anew, so that nothing is known from the turn before.
 * @param {string} file
 * @param {number} turns
 * @param {import("../dist/types/api/graph.js").GroupsQuery} query
 */
async function timed(file, turns, query) {
  const times = [];
  let count = 0;
  for (let turn = 0; turn < turns; turn++) {
    const graph = await loadGraph(file);
    const start = performance.now();
    const found = await graph.groups(query);
    times.push(performance.now() - start);
    count = found.groups.length;
    graph.close();
  }
  return { ms: median(times), count };
}

export async function groups() {
  const rows = [];
  for (const [name, turns] of Object.entries(TURNS)) {
    const file = dataFile("graphs", `${name}.txt.gz`);
    const list = linesOf(dataFile("graphs", `${name}.seeds`));
    const all = await timed(file, turns, {});
    const listed = await timed(file, turns, { of: list });
    const printed =
      output("python3", ["bench/leiden.py", file, String(turns)]) ?? fail("The peer needs: pip install igraph");
    const leiden = median(JSON.parse(printed));
    rows.push({
      Graph: name,
      Groups: all.count.toLocaleString("en-US"),
      "All groups": time(all.ms),
      Leiden: time(leiden),
      "Times as long": (all.ms / leiden).toFixed(1),
      "A list's groups": `${time(listed.ms)} for ${list.length} names`,
    });
  }
  return rows;
}
