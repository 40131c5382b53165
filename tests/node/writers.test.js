// Seeded graphs, written by the real pandas, networkx, NumPy, SciPy and R, must be read back as they were.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { loadGraph } from "../../dist/node/index.js";
import { root } from "../../scripts/shell.js";
import { onPath } from "../../scripts/toolchain.js";
import { scratchFolder } from "../support/data.js";
import { outputOf, PYTHON } from "../support/tools.js";

const SEED = process.env.MOTIFSCOPE_SEED ?? "1";

describe.skipIf(!PYTHON)("files from other tools (needs MOTIFSCOPE_PYTHON)", () => {
  const folder = scratchFolder();
  let written;
  let keepsTheWorker;
  beforeAll(async () => {
    const lines = outputOf(PYTHON, [join(root, "tests/writers/write.py"), folder.path, SEED]);
    written = lines
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    keepsTheWorker = await loadGraph(new Blob(["1 2"]));
  });
  afterAll(() => {
    keepsTheWorker?.close();
    folder.remove();
  });

  /** The cut and volume of half the nodes, by networkx, are right only if the ids and the weights are. */
  async function expectAsWritten({ file, side, nodes, edges, cut, volume }) {
    const graph = await loadGraph(readFileSync(join(folder.path, file)), { name: file });
    const scored = await graph.score(side, "edge", { weights: "minimum" });
    graph.close();
    expect.soft(graph.info, file).toMatchObject({ nodes, edges, directed: false });
    expect.soft(scored.weightedCut ?? scored.cut, file).toBeCloseTo(cut, 2);
    expect.soft(scored.weightedVolume ?? scored.volume, file).toBeCloseTo(volume, 2);
  }

  test.each(["pandas", "networkx", "numpy", "scipy"])("%s", async (tool) => {
    for (const entry of written.filter(({ file }) => file?.includes(`-${tool}`))) await expectAsWritten(entry);
  });

  test.skipIf(!onPath(["Rscript"]))("R (needs Rscript)", async () => {
    outputOf("Rscript", [join(root, "tests/writers/write.R"), folder.path], {
      env: { ...process.env, LC_ALL: "C.UTF-8" },
    });
    const files = readdirSync(folder.path);
    for (const graph of written.filter(({ stem }) => stem)) {
      for (const file of files.filter((name) => name.startsWith(`${graph.stem}-r-`)))
        await expectAsWritten({ ...graph, file });
    }
  });
});
