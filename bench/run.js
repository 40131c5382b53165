// npm run bench [-- NAME…]: measures, and rewrites those tables in docs/benchmarks.md.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, root, say } from "../scripts/shell.js";
import { DATA } from "../tests/support/data.js";
import { communities, generated } from "./communities.js";
import { groups } from "./groups.js";
import { largest, networkit } from "./large.js";
import { graphology, loading } from "./loading.js";
import { layout, map } from "./map.js";
import { locality, methods, peer } from "./methods.js";
import { firstRun, page, weight } from "./page.js";
import { weights } from "./weights.js";

const BENCHMARKS = {
  page,
  firstRun,
  weight,
  layout,
  map,
  loading,
  graphology,
  networkit,
  largest,
  methods,
  locality,
  peer,
  weights,
  communities,
  generated,
  groups,
};
const DOCUMENT = join(root, "docs/benchmarks.md");

if (!DATA) fail("Set MOTIFSCOPE_DATA to the folder of public graphs. See docs/development.md.");
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)) {
  if (!(name in BENCHMARKS))
    fail(`There is no benchmark "${name}". Choose from ${Object.keys(BENCHMARKS).join(", ")}.`);
  say(`measuring ${name}.`);
  const rows = await BENCHMARKS[name]();
  const header = Object.keys(rows[0]);
  const lines = [header, header.map(() => "---"), ...rows.map(Object.values)];
  const table = lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  console.log(table);
  const marked = new RegExp(`(<!-- ${name} -->)[^]*?(<!-- end -->)`);
  writeFileSync(DOCUMENT, readFileSync(DOCUMENT, "utf8").replace(marked, `$1\n${table}\n$2`));
}
