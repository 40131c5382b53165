// Calls that overlap while a graph moves from the lean wasm to the full one, as an element's graph does.
import { readFile } from "node:fs/promises";
import { MessageChannel } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { expect, onTestFinished, test } from "vitest";
import { publicGraph } from "../../www/api/public-graph";
import { MotifscopeError } from "../../www/engine/error";
import { Host, inMemory } from "../../www/engine/host";
import { RemoteGraph } from "../../www/engine/remote-graph";
import { asText, KARATE, triangleScore } from "../support/graphs.js";

const fileOf = (text) => ({ bytes: new TextEncoder().encode(text), options: {} });

/** Node's own platform has no lean wasm. This one has both, behind a real `Host` on a channel within this thread. */
async function openLean(onMove = () => {}) {
  const compiled = [];
  const deaths = [];
  const platform = {
    hasLeanWasm: true,
    async compile(variant) {
      compiled.push(variant);
      if (variant === "full") onMove();
      return WebAssembly.compile(await readFile(new URL(`../../www/engine/wasm/${variant}_bg.wasm`, import.meta.url)));
    },
    spawn(onDeath) {
      const { port1, port2 } = new MessageChannel();
      const host = new Host({ withSource: (bytes, read) => read(inMemory(bytes)), report: () => {} });
      expose(host, nodeEndpoint(port2));
      deaths.push(onDeath);
      return { endpoint: nodeEndpoint(port1), terminate: () => port1.close() };
    },
  };
  const remote = await RemoteGraph.open(platform, fileOf(asText(KARATE)), { lean: true });
  onTestFinished(() => remote.close());
  expect(compiled).toEqual(["lean"]);
  const crash = () => deaths.at(-1)(new MotifscopeError("crashed", "The test stopped the worker."));
  return { remote, graph: publicGraph(remote), compiled, crash };
}

const LEAN_QUERY = { seeds: [0], randomSeed: 1 };
const FULL_QUERY = { seeds: [0], method: "truss" };

function expectTrueScores(answers) {
  for (const answer of answers) expect(answer).toMatchObject(triangleScore(KARATE, answer.nodes));
}

test("parallel calls all answer when several need the full wasm, which is loaded once", async () => {
  const { remote, graph, compiled } = await openLean();
  const [certificate, again, shape, ...answers] = await Promise.all([
    graph.certify(LEAN_QUERY, [0, 1, 2]),
    graph.certify(LEAN_QUERY, [0, 1, 2]),
    remote.shape("cycle4"),
    graph.cluster(LEAN_QUERY),
    graph.cluster(FULL_QUERY),
    graph.cluster({ seeds: [33], method: "hosploc" }),
  ]);
  expect(certificate).toMatchObject({ standing: expect.any(String) });
  expect(again).toEqual(certificate);
  expect(shape.edges).toHaveLength(4);
  expectTrueScores(answers);
  expect(compiled).toEqual(["lean", "full"]);
});

test("a second file that is added during the move is kept, and noted once", async () => {
  const { remote, graph, crash } = await openLean();
  const [, notes] = await Promise.all([graph.cluster(FULL_QUERY), remote.annotate(fileOf("id,team\n0,red\n1,blue\n"))]);
  expect(await remote.call("values", ["team", [0, 1]])).toEqual(["red", "blue"]);
  expect(remote.summary.report.codedNotes.filter(({ code }) => code === "second-file")).toEqual(notes);
  expect(notes).toHaveLength(1);
  crash();
  expect(await remote.call("values", ["team", [0, 1]])).toEqual(["red", "blue"]);
});

test("parallel calls after a crash reopen the graph and then move it", async () => {
  const { graph, crash } = await openLean();
  crash();
  expectTrueScores(await Promise.all([FULL_QUERY, LEAN_QUERY, FULL_QUERY].map((query) => graph.cluster(query))));
});

test("closing the graph during the move rejects its calls", async () => {
  const { graph } = await openLean(() => queueMicrotask(() => graph.close()));
  const outcomes = await Promise.allSettled([graph.cluster(FULL_QUERY), graph.cluster(FULL_QUERY)]);
  expect(outcomes.map(({ reason }) => reason?.kind)).toEqual(["closed", "closed"]);
});
