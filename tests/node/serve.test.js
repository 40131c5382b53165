// The server, while the app is built again beneath it.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../../scripts/shell.js";
import { BIN, serving } from "../support/command.js";
import { scratchFolder } from "../support/data.js";

/** The real command line, beside an app whose builds the test writes. */
async function servedCopy() {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  const dist = join(folder.path, "dist");
  const clear = () => rmSync(dist, { recursive: true, force: true });
  const build = (script) => {
    clear();
    cpSync(join(root, "dist/node"), join(dist, "node"), { recursive: true });
    folder.write("dist/index.html", `<script src="assets/${script}"></script>`);
    folder.write(`dist/assets/${script}`, `// ${script}`);
  };
  build("first.js");
  folder.write("package.json", '{ "type": "module" }');
  const bin = folder.write("bin/motifscope.js", readFileSync(BIN));
  const { url, stop } = await serving([folder.write("edges.txt", "1 2\n")], bin);
  onTestFinished(stop);
  return { folder, clear, build, get: (path) => fetch(url + path) };
}

test("a new build is served in place of the old", async () => {
  const { build, get } = await servedCopy();
  expect((await get("assets/first.js")).status).toBe(200);
  build("second.js");
  expect(await (await get("")).text()).toContain("assets/second.js");
  const script = await get("assets/second.js");
  expect(await script.text()).toBe("// second.js");
  expect(script.headers.get("content-type")).toContain("text/javascript");
  expect((await get("assets/first.js")).status).toBe(404);
});

test("the server outlasts the time in which there is no build", async () => {
  const { clear, build, get } = await servedCopy();
  clear();
  expect((await get("index.html")).status).toBe(404);
  expect(await (await get("graph/edges.txt")).text()).toBe("1 2\n");
  build("second.js");
  expect((await get("index.html")).status).toBe(200);
});

test("new files that are not the app's stay unserved", async () => {
  const { folder, get } = await servedCopy();
  for (const name of ["beside.js", "dist/notes.txt", "dist/node/new.js"]) folder.write(name, "private");
  for (const path of ["beside.js", "graph/beside.js", "..%2Fbeside.js", "notes.txt", "node/new.js"])
    expect((await get(path)).status, path).toBe(404);
  expect((await get("graph/edges.txt")).headers.has("access-control-allow-origin")).toBe(false);
});
