// Calls that overlap while a graph moves from the lean wasm to the full one, as an element's graph does.
import { readFile } from "node:fs/promises";
import { MessageChannel } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { expect, onTestFinished, test } from "vitest";
import { publicGraph } from "../../www/api/public-graph";
import { MotifscopeError } from "../../www/engine/error";
import { Host, inMemory } from "../../www/engine/host";
import { checkedQuery } from "../../www/engine/query";
import { RemoteGraph } from "../../www/engine/remote-graph";
import { Residence } from "../../www/engine/residence";
import { asText, KARATE, triangleScore } from "../support/graphs.js";

const fileOf = (text) => ({ bytes: new TextEncoder().encode(text), options: {} });

/** Node's own platform has no lean wasm. This one has both, behind a real `Host` on a channel within this thread. */
async function openLean({ onMove = () => {}, text = asText(KARATE) } = {}) {
  const compiled = [];
  const deaths = [];
  const workers = {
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
  const platform = { connect: (bytes) => new Residence(workers, bytes, "lean") };
  const remote = await RemoteGraph.open(platform, fileOf(text));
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
    remote.call("shape", { motif: "cycle4" }),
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
  expect(await remote.call("values", { attribute: "team", nodes: [0, 1] })).toEqual(["red", "blue"]);
  expect(remote.summary.report.codedNotes.filter(({ code }) => code === "second-file")).toEqual(notes);
  expect(notes).toHaveLength(1);
  crash();
  expect(await remote.call("values", { attribute: "team", nodes: [0, 1] })).toEqual(["red", "blue"]);
});

test("parallel calls after a crash reopen the graph and then move it", async () => {
  const { graph, crash } = await openLean();
  crash();
  expectTrueScores(await Promise.all([FULL_QUERY, LEAN_QUERY, FULL_QUERY].map((query) => graph.cluster(query))));
});

test("closing the graph during the move rejects its calls", async () => {
  const { graph } = await openLean({ onMove: () => queueMicrotask(() => graph.close()) });
  const outcomes = await Promise.allSettled([graph.cluster(FULL_QUERY), graph.cluster(FULL_QUERY)]);
  expect(outcomes.map(({ reason }) => reason?.kind)).toEqual(["closed", "closed"]);
});

test("the lean wasm reads, answers and tells as the full one does, with weights and several seeds", async () => {
  const rows = KARATE.map(([source, target], index) => `${(index % 4) + 1},5;${source};${target}`);
  const { remote, compiled } = await openLean({ text: `Karate club\n\nweight;from;to\n${rows.join("\n")}` });
  const queries = [[0], [4, 25], [16, 26, 9]].flatMap((seeds) =>
    ["none", "minimum"].flatMap((weights) =>
      ["community", "conductance"].map((aim) => checkedQuery({ seeds, weights, aim, randomSeed: 1 })),
    ),
  );
  const everything = async () => {
    const results = [await remote.call("summary", {})];
    for (const query of queries) {
      const found = await remote.call("cluster", { query });
      results.push(found, await remote.call("story", { recording: found.recording, drawn: found.members }));
    }
    return results;
  };
  const fromLean = await everything();
  expect(compiled).toEqual(["lean"]);
  await remote.call("mapState", {});
  expect(compiled).toEqual(["lean", "full"]);
  expect(await everything()).toEqual(fromLean);
});
