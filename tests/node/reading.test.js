// What follows from the declaration of reading options and formats, and the examples in the API's doc comments.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { graphFromEdges, loadGraph, MotifscopeError } from "../../dist/node/index.js";
import { root } from "../../scripts/shell.js";
import { Arguments } from "../../www/cli/arguments";
import { FORMATS } from "../../www/engine/formats";
import { optionParameters, optionsFrom, storedOptions } from "../../www/engine/read-options";
import { READ_OPTIONS } from "../../www/engine/wasm/reading";
import { kebab } from "../../www/format";
import { motifscope } from "../support/command.js";

const read = (path) => readFileSync(join(root, path), "utf8");
const codeIn = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

/** The cells of the table in docs/files.md with this first heading. */
function manualTable(heading) {
  const table = read("docs/files.md")
    .split("\n\n")
    .find((block) => block.startsWith(`| ${heading} |`));
  const rows = table.split("\n").slice(2);
  return rows.map((row) =>
    row
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

function flagsOf({ name, usage }) {
  if (usage.form === "program") return [];
  return usage.form === "either" ? [`--${kebab(name)}`, `--${usage.opposite}`] : [`--${kebab(name)}`];
}

test("the manual's tables list the declared formats and options", () => {
  expect(manualTable("Format").flatMap(([, names]) => codeIn(names))).toEqual(FORMATS.map(({ name }) => name));
  const listed = manualTable("API option").map(([name, flags, meaning]) => [name, codeIn(flags), `${meaning}.`]);
  expect(listed).toEqual(READ_OPTIONS.map((option) => [`\`${option.name}\``, flagsOf(option), option.help]));
});

test("the help has every reading flag and format", () => {
  const words = motifscope(["--help"]).stdout.split(/[\s,]+/);
  expect(words).toEqual(expect.arrayContaining([...READ_OPTIONS.flatMap(flagsOf), ...FORMATS.map(({ name }) => name)]));
});

test("the first release's flags give the same options through a link and through storage", () => {
  const flags = `--format table --entry e.csv --delimiter tab --source a --target 2 --weight none --sign s --undirected
    --header --bipartite --skip-bad-lines --min-weight 0.5 --negative no,-1 --negative foe`;
  const expected = {
    format: "table",
    entry: "e.csv",
    delimiter: "tab",
    source: "a",
    target: "2",
    weight: "none",
    sign: "s",
    directed: false,
    header: true,
    bipartite: true,
    skipBadLines: true,
    minWeight: 0.5,
    negative: ["no", "-1", "foe"],
  };
  expect(new Arguments(flags.split(/\s+/)).readOptions()).toEqual(expected);
  const parameters = new URLSearchParams(optionParameters({ ...expected, name: "kept out of links" }));
  expect(parameters.get("read-skip-bad-lines")).toBe("true");
  expect(parameters.has("read-name")).toBe(false);
  expect(optionsFrom((name) => parameters.get(name))).toEqual(expected);
  expect(storedOptions({ ...expected, name: "a.csv", unknown: 1 }, "it")).toEqual({ ...expected, name: "a.csv" });
});

test("damaged stored options name their place", () => {
  expect(() => storedOptions(undefined, "its options")).toThrow("its options is missing");
  expect(() => storedOptions([], "its options")).toThrow("its options is not an object");
  expect(() => storedOptions({ header: "yes" }, "file 1")).toThrow("file 1's header is not true or false");
  expect(() => storedOptions({ minWeight: null }, "file 1")).toThrow("file 1's minWeight is not a number");
});

test("skipping bad lines is suggested only where it would help", async () => {
  const table = "1 2\n2 3\n4\n3 1\n";
  await expect(loadGraph(new Blob([table]))).rejects.toMatchObject({ kind: "bad-file", code: "bad-row" });
  expect(motifscope(["info", "-"], { input: table }).stderr).toContain("--skip-bad-lines");
  const { stderr } = motifscope(["info", "-"], { input: "graph { a -- b [weight=] }" });
  expect(stderr).toContain("Expected a name");
  expect(stderr).not.toContain("--skip-bad-lines");
});

const AsyncFunction = (async () => {}).constructor;

test.each(["api/browser", "api/graph", "api/sets", "engine/query", "engine/error"])(
  "the examples in %s.ts print what their comments say",
  async (file) => {
    const examples = [...read(`www/${file}.ts`).matchAll(/@example\n(.*?)\*\//gs)];
    expect(examples.length).toBeGreaterThan(0);
    for (const [, example] of examples) {
      const code = example.replace(/^ *\*/gm, "");
      const printed = [];
      const log = (...values) => printed.push(...values.map((value) => JSON.stringify(value)));
      const names = { loadGraph, graphFromEdges, MotifscopeError, console: { log } };
      await new AsyncFunction(...Object.keys(names), code)(...Object.values(names));
      expect(printed.join(" "), code).toBe(/; \/\/ (.*)/.exec(code)[1].replaceAll(", ", ","));
    }
  },
);
