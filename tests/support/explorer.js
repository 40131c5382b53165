// The page's stores under Node, on the built engine and with a clock that the test turns.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { onTestFinished } from "vitest";
import { root } from "../../scripts/shell.js";
import { Residence } from "../../www/engine/residence";
import { contendersIn } from "../../www/state/contenders";
import { runExperiment } from "../../www/state/experiment";
import { Explorer } from "../../www/state/explorer";
import { freshWork } from "../../www/state/model";
import { asBytes, KARATE } from "./graphs.js";

// The page's code relies on this, which Node has only from version 21.
Map.groupBy ??= (items, keyOf) =>
  new Map(items.map(keyOf).map((key) => [key, items.filter((item) => keyOf(item) === key)]));

const wasm = await WebAssembly.compile(await readFile(join(root, "dist/assets/full_bg.wasm")));

const workers = {
  compile: async () => wasm,
  spawn() {
    const worker = new Worker(join(root, "dist/node/worker.js"), { execArgv: [] });
    return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
  },
};

const platform = { connect: (bytes) => new Residence(workers, bytes) };

export class TestClock {
  isStill = false;
  time = 0;
  /** The callback of the frame that has been asked for. */
  waiting;

  request(tick) {
    this.waiting = tick;
    return 1;
  }

  cancel() {
    this.waiting = undefined;
  }

  prefersStillness() {
    return this.isStill;
  }

  /** Shows this many frames, 50 ms apart. */
  advance(frames) {
    for (let frame = 0; frame < frames; frame++) {
      const tick = this.waiting;
      this.waiting = undefined;
      this.time += 50;
      tick?.(this.time);
    }
  }
}

/** The Node worker reads bytes where the browser's reads a blob. */
export const loaderOf =
  (edges, name = "graph") =>
  async () => ({ origin: { kind: "file" }, name, blob: asBytes(edges), options: {}, extras: [] });

/** An explorer with the graph open and the query run, beside its stores. */
export async function explore(query = {}, edges = KARATE, options = {}) {
  const clock = new TestClock();
  const explorer = new Explorer(platform, { clock, ...options });
  onTestFinished(() => explorer.close());
  await explorer.open("graph", loaderOf(edges), () => freshWork({ method: "flow", randomSeed: 1, ...query }));
  return { explorer, clock, ...explorer.stores };
}

/** `keys` name contenders, such as "flow" or "bisection community". */
export function experiment(stores, queries, keys) {
  const contenders = contendersIn(stores.graph.catalog).filter(({ key }) => keys.includes(key));
  return runExperiment(stores, queries, contenders, false);
}
