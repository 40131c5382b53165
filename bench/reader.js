// reader.js FILE [SEED…]: prints the time and the peak memory of reading the file and of a click on each seed, as JSON.
import { loadGraph } from "../dist/node/index.js";

const [file, ...seeds] = process.argv.slice(2);
const start = performance.now();
const graph = await loadGraph(file);
const ms = performance.now() - start;
const answers = [];
for (const seed of seeds) answers.push(await graph.cluster({ seeds: [seed], aim: "community" }));
console.log(JSON.stringify({ ms, bytes: 1024 * process.resourceUsage().maxRSS, edges: graph.info.edges, answers }));
graph.close();
