// node bench/same-answers.js OTHER_CHECKOUT [SEEDS]: fails if this build answers a query differently from another,
// and prints how long each took.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { fail, output, root, say } from "../scripts/shell.js";
import { DATA, dataFile, linesOf } from "../tests/support/data.js";
import { firstDifference } from "./difference.js";
import { time } from "./figures.js";

/**
 * To keep a run short, the larger motifs run only on the small graphs, and a `large` graph gets fewer queries and no
 * hypergraph model if it is `dense`.
 */
const GRAPHS = [
  { file: "formats/football.gml", seeds: ["0", "17", "60", "101"], motifs: ["triangle", "wedge", "cycle4", "clique4"] },
  { file: "formats/C-elegans-frontal.txt", seeds: ["10", "45", "80", "120"], motifs: ["edge", "m5", "bifan"] },
  {
    file: "communities/primary.txt",
    seeds: ["1609", "1688", "1714"],
    motifs: ["triangle"],
    weights: "minimum",
    large: true,
    dense: true,
  },
  { file: "graphs/ca-GrQc-cc.csv", seeds: "graphs/ca-GrQc-cc.seeds", motifs: ["triangle", "edge"] },
  { file: "graphs/email-Eu-core.txt", seeds: "graphs/email-Eu-core.seeds", motifs: ["triangle"] },
  {
    file: "graphs/facebook_combined.txt.gz",
    seeds: "graphs/facebook_combined.seeds",
    motifs: ["triangle"],
    large: true,
    dense: true,
  },
  { file: "graphs/com-dblp.txt.gz", seeds: "graphs/com-dblp.seeds", motifs: ["triangle"], large: true },
];
const RANDOM_SEED = 1;

/** @typedef {{ method: string, model?: string, aim?: string }} Variant */
/** @typedef {{ answer?: object, refusal?: { kind: string, message: string }, ms: number }} Outcome */

/**
 * @param {string} checkout
 * @returns {Promise<{ loadGraph: Function }>}
 */
function apiOf(checkout) {
  const entry = join(checkout, "dist/node/index.js");
  if (!existsSync(entry)) fail(`${checkout} is not built. Run npm run build there.`);
  return import(pathToFileURL(entry).href);
}

/**
 * Every method in a build's help, with each model and aim if it has that setting.
 * @param {string} checkout
 * @returns {Variant[]}
 */
function variantsOf(checkout) {
  const help = output(process.execPath, [join(checkout, "bin/motifscope.js"), "--help"]) ?? "";
  const methods = [...help.matchAll(/^ {2}(\w+): .*((?:\n {4}.*)*)/gm)];
  if (methods.length === 0) fail(`the help of ${checkout} lists no methods.`);
  return methods.flatMap(([, method, flags]) => [
    ...(flags.includes("--model ") ? ["graph", "hypergraph"].map((model) => ({ method, model })) : [{ method }]),
    ...(flags.includes("--aim ") ? [{ method, aim: "community" }] : []),
  ]);
}

/**
 * The first `count` seeds alone, then the first two together, with pieces on and off. A large graph gets half the
 * seeds, with pieces on and off in turn.
 * @param {(typeof GRAPHS)[number]} graph
 * @param {number} count
 * @returns {object[]}
 */
function queriesOn({ seeds, motifs, weights, large }, count) {
  const ids = Array.isArray(seeds) ? seeds : linesOf(dataFile(seeds));
  const singles = ids.slice(0, large ? Math.ceil(count / 2) : count).map((id) => [id]);
  const queries = [...singles, ids.slice(0, 2)].flatMap((seeds, index) => {
    const choices = large ? [index % 2 === 1] : [false, true];
    return choices.map((allowPieces) => ({ seeds, allowPieces, randomSeed: RANDOM_SEED }));
  });
  return motifs.flatMap((motif) => queries.map((query) => ({ ...query, motif, weights })));
}

/**
 * @param {{ cluster: Function }} graph
 * @param {object} query
 * @returns {Promise<Outcome>}
 */
async function ask(graph, query) {
  try {
    const { ms, ...answer } = await graph.cluster(query);
    return { answer, ms };
  } catch ({ kind, message }) {
    return { refusal: { kind, message }, ms: 0 };
  }
}

/**
 * @param {Outcome} theirs
 * @param {Outcome} ours
 * @returns {string | undefined}
 */
function disagreement(theirs, ours) {
  if (theirs.answer && ours.answer) return firstDifference(theirs.answer, ours.answer, "answer");
  return firstDifference(theirs.refusal, ours.refusal, "refusal");
}

const [folder, seedCount = "2"] = process.argv.slice(2);
if (!folder || !/^[1-9]\d*$/.test(seedCount)) fail("Usage: node bench/same-answers.js OTHER_CHECKOUT [SEEDS]");
if (!DATA) fail("Set MOTIFSCOPE_DATA to the folder of public graphs. See docs/development.md.");
const otherApi = await apiOf(resolve(folder));
const ownApi = await apiOf(root);
const tallies = variantsOf(resolve(folder)).map((variant) => ({
  variant,
  answered: 0,
  refused: 0,
  theirMs: 0,
  ourMs: 0,
}));

let differences = 0;
let oursFirst = false;
for (const graph of GRAPHS) {
  say(`comparing on ${graph.file}.`);
  const graphs = {
    theirs: await otherApi.loadGraph(dataFile(graph.file)),
    ours: await ownApi.loadGraph(dataFile(graph.file)),
  };
  for (const common of queriesOn(graph, Number(seedCount))) {
    // The builds take turns query by query, and at going first, so that other load slows both alike.
    oursFirst = !oursFirst;
    for (const tally of tallies) {
      if (graph.dense && tally.variant.model === "hypergraph") continue;
      const query = { ...common, ...tally.variant };
      const outcomes = {};
      for (const side of oursFirst ? ["ours", "theirs"] : ["theirs", "ours"])
        outcomes[side] = await ask(graphs[side], query);
      const { theirs, ours } = outcomes;
      tally[theirs.answer ? "answered" : "refused"]++;
      tally.theirMs += theirs.ms;
      tally.ourMs += ours.ms;
      const difference = disagreement(theirs, ours);
      if (difference) {
        differences++;
        console.log(`${graph.file} ${JSON.stringify(query)}\n  ${difference}`);
      }
    }
  }
  graphs.theirs.close();
  graphs.ours.close();
}

const rows = tallies.map(({ variant, answered, refused, theirMs, ourMs }) => [
  Object.values(variant).join(", "),
  {
    Answered: answered,
    Refused: refused,
    Other: time(theirMs),
    This: time(ourMs),
    Ratio: (ourMs / theirMs).toFixed(2),
  },
]);
console.table(Object.fromEntries(rows));
if (differences > 0) fail(`${differences} of the answers differ.`);
const idle = tallies.find(({ answered }) => answered === 0);
if (idle) fail(`${idle.variant.method} refused every query, so nothing of it was compared.`);
say("all answers are the same.");
