// The largest graphs, under Node. Each reading has a process of its own, so that its peak memory can be told.
import { fail, output } from "../scripts/shell.js";
import { scratchFolder } from "../tests/support/data.js";
import { mean, median, megabytes, time } from "./figures.js";
import { LIKE_ORKUT, writeGraph } from "./graphs.js";

const RUNS = 5;
const CLICKS = 20;
/** 50 million nodes, once it has 120 million edges. */
const AT_BOTH_LIMITS = { groupSize: 50, inside: 2, outside: 0.4 };

/**
 * @template T
 * @param {(path: string) => T} use
 */
function withScratchFile(use) {
  const folder = scratchFolder();
  try {
    return use(folder.write("graph.txt", ""));
  } finally {
    folder.remove();
  }
}

/** @param {string[]} args */
const ours = (...args) =>
  JSON.parse(output(process.execPath, ["bench/reader.js", ...args]) ?? fail("The graph could not be read."));
/** @param {string} path */
const theirs = (path) =>
  JSON.parse(output("python3", ["bench/reader.py", path]) ?? fail("The peer needs: pip install networkit"));

export function networkit() {
  return [20e6, 35e6].map((edges) =>
    withScratchFile((path) => {
      writeGraph(path, edges);
      const runs = Array.from({ length: RUNS }, () => [ours(path), theirs(path)]);
      const [own, peer] = [0, 1].map((side) => median(runs.map((run) => run[side].ms)));
      return {
        Edges: runs[0][0].edges.toLocaleString("en-US"),
        motifscope: time(own),
        NetworKit: time(peer),
        Ratio: `${(peer / own).toFixed(1)}×`,
        "Our memory": megabytes(runs[0][0].bytes),
        "Its memory": megabytes(runs[0][1].bytes),
      };
    }),
  );
}

export function largest() {
  const graphs = { "Orkut's size": [117e6, LIKE_ORKUT], "Both limits": [120e6, AT_BOTH_LIMITS] };
  return Object.entries(graphs).map(([name, [edges, shape]]) =>
    withScratchFile((path) => {
      const groupAt = writeGraph(path, edges, shape);
      const groups = Array.from({ length: CLICKS }, (_, click) => groupAt(1 + 487 * click));
      const { ms, bytes, answers } = ours(path, ...groups.map(([seed]) => seed));
      const f1Of = ({ nodes }, click) =>
        (2 * nodes.filter((node) => groups[click].includes(node)).length) / (nodes.length + shape.groupSize);
      return {
        Graph: name,
        Read: time(ms),
        Memory: megabytes(bytes),
        "A click, median": time(median(answers.map((answer) => answer.ms))),
        F1: mean(answers.map(f1Of)).toFixed(2),
        "Met a bound": `${answers.filter(({ warnings }) => warnings.some(({ kind }) => kind === "bounded")).length} of ${CLICKS}`,
      };
    }),
  );
}
