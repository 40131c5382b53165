// The layer check, on made-up trees.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { checkLayers, ORDERS } from "../../scripts/layers.js";
import { root } from "../../scripts/shell.js";
import { scratchFolder } from "../support/data.js";

const LIB = `mod low; mod middle; mod high; mod wasm;
pub use high::{Engine, deep::Inner as Renamed};
pub use crate::low::Error;`;

const SOUND_TREE = {
  "src/lib.rs": LIB,
  "src/low/mod.rs": "mod inner;",
  "src/low/inner.rs": "",
  "src/middle.rs": "",
  "src/high.rs": "",
  "src/wasm/mod.rs": "use wasm_bindgen::prelude::*; use crate::{Engine, Error, middle};",
  "www/format.ts": "",
  "www/modules.d.ts": 'declare module "sample:*" {}',
  "www/low/a.ts": 'import "../format"; import "lit";',
  "www/middle/b.ts": "",
  "www/high/c.ts": "",
  "www/high/index.ts": "",
  "package.json": "{}",
};
const SOUND_ORDERS = { src: ["low", "middle", "high", "wasm"], www: ["format.ts", "low", "middle", "high"] };

/** @param {Record<string, string>} files */
function writeTree(files) {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder.path, name)), { recursive: true });
    folder.write(name, content);
  }
  return folder.path;
}

/** @param {Record<string, string>} changes */
const breachesWith = (changes, orders = SOUND_ORDERS, withCircles = []) =>
  checkLayers(writeTree({ ...SOUND_TREE, ...changes }), orders, withCircles);

describe("in Rust", async () => {
  const upward = "src/low/inner.rs:1: low imports high, which is above it.";

  test.each([
    "use crate::high::Thing;",
    "pub use crate::high;",
    "use crate::r#high as other;",
    "use crate::{low::Own, high::deep::Inner};",
    "use crate::{low::{self, Own}, {high::{a, b::*}}};",
    "use {std::fmt, crate::high::Thing};",
    "use super::super::high::Thing;",
    "use self::super::{Own, super::high};",
    "mod nested { use super::super::super::high; }",
    "use crate::Engine;",
    "use crate::{Error, Renamed};",
    "fn f() { crate::high::go::<u8>(); }",
    "fn f(engine: &super::super::Engine) {}",
    "fn f() { Vec::<crate::high::Thing>::new(); }",
    "macro_rules! go { () => { $crate::high::go() }; }",
    '#[serde(with = "crate::high::codec")] struct S;',
    "#[cfg(not(test))] use crate::high;",
    '#[cfg(any(test, feature = "wasm"))] use crate::high;',
    "#[cfg_attr(test, derive(Debug))] struct S(crate::Engine);",
    "#[cfg(test)] use std::fmt; use crate::high;",
    "#[cfg(test)] mod checks { } use crate::high;",
    "struct S { #[cfg(test)] probe: u8, engine: crate::Engine }",
    `fn f<'a>(x: &'a str) { g('"', '\\'', '}', "//", "\\"", r#"a"b"#, r"\\"); crate::high::go(); }`,
  ])("%s goes up", async (source) => {
    expect(await breachesWith({ "src/low/inner.rs": source })).toEqual([upward]);
  });

  test.each([
    "use crate::Error; use super::*; pub(crate) fn f() {} pub(super) fn g(&self) {}",
    "use super::high;",
    "mod nested { use super::super::high; }",
    "/// See [`crate::Engine`] and js_sys.",
    "/* a /* nested */ crate::high::go() */",
    'const TEXT: [&str; 2] = ["crate::high", r#"" crate::high "#];',
    "#[cfg(test)] use crate::{high, Engine};",
    "#[cfg(test)] #[inline] pub fn f<A, B>(a: crate::Engine) { crate::high::go() }",
    '#[cfg(all(feature = "full", test))] mod checks { use crate::high; use js_sys::Array; }',
    "struct S { #[cfg(test)] engine: crate::Engine, size: u8 }",
  ])("%s is allowed", async (source) => {
    expect(await breachesWith({ "src/low/inner.rs": source })).toEqual([]);
  });

  test("super leads to the root from a part's own file, and the line is that of the name", async () => {
    const source = '/* one\ntwo */ const TEXT: &str = "\n";\nuse super::{\n  low,\n  high,\n};';
    expect(await breachesWith({ "src/middle.rs": source })).toEqual([
      "src/middle.rs:6: middle imports high, which is above it.",
    ]);
  });

  test("files of tests may import anything", async () => {
    const changes = {
      "src/lib.rs": `${LIB} mod testing;`,
      "src/testing.rs": "use crate::high;",
      "src/low/mod.rs": "mod inner; mod tests; #[cfg(test)] mod fixtures;",
      "src/low/tests.rs": "use crate::high;",
      "src/low/fixtures.rs": "use crate::high;",
      "src/low/inner.rs": "mod tests;",
      "src/low/inner/tests/mod.rs": "use crate::high;",
    };
    expect(await breachesWith(changes)).toEqual([]);
  });

  test.each([
    ["use crate::*;", "crate::*"],
    ["use crate as root;", "crate::*"],
    ["use super::super::{self as root};", "crate::*"],
    ["use crate::DefinedInLib;", "crate::DefinedInLib"],
  ])("%s hides which part is meant", async (source, name) => {
    expect(await breachesWith({ "src/low/inner.rs": source })).toEqual([
      `src/low/inner.rs:1: low imports ${name}, which cannot be traced to one part.`,
    ]);
  });

  test("a circle is named", async () => {
    const changes = {
      "src/low/inner.rs": "use crate::Engine;",
      "src/high.rs": "use crate::middle;",
      "src/middle.rs": "use crate::Error;",
    };
    expect(await breachesWith(changes)).toEqual([`${upward} That closes the circle low → high → middle → low.`]);
  });

  test("a part must be in the order", async () => {
    expect(await breachesWith({ "src/lib.rs": `${LIB} mod extra;`, "src/extra.rs": "" })).toEqual([
      "src/extra is not in the order of parts.",
    ]);
  });

  test.each([
    ["src/high.rs", "use wasm_bindgen::JsValue;", "wasm_bindgen"],
    ["src/high.rs", '#[cfg_attr(feature = "wasm", wasm_bindgen)] struct S;', "wasm_bindgen"],
    ["src/middle.rs", "fn now() -> f64 { ::js_sys::Date::now() }", "js_sys"],
    ["src/lib.rs", `use web_sys::Blob; ${LIB}`, "web_sys"],
  ])("%s may not say %s", async (file, source, name) => {
    expect(await breachesWith({ [file]: source })).toEqual([`${file}:1: only src/wasm may name ${name}.`]);
  });
});

describe("among the modules of a Rust folder", () => {
  const FOLDER = {
    "src/lib.rs": `${LIB} pub use low::FromRoot;`,
    "src/low/mod.rs": "mod inner; pub use inner::First as FromRoot;",
    "src/low/inner.rs": "mod a; mod b; mod c; pub use a::First; use self::a::{Other as Alias}; use b::B; struct Own;",
    "src/low/inner/a.rs": "use super::b::B;",
    "src/low/inner/b.rs": "use super::c;",
  };
  const withLast = (source, withCircles) =>
    breachesWith({ ...FOLDER, "src/low/inner/c.rs": source }, SOUND_ORDERS, withCircles);

  test.each([
    "use super::a::First;",
    "use super::{Own, First};",
    "use super::Alias;",
    "use crate::low::inner::a;",
    "fn f() { crate::FromRoot::new() }",
    "mod nested { use super::super::a; }",
  ])("%s closes a circle", async (source) => {
    expect(await withLast(source)).toEqual([
      "src/low/inner/a.rs:1 is in the circle a → b → c → a.",
      "src/low/inner/b.rs:1 is in the circle b → c → a → b.",
      "src/low/inner/c.rs:1 is in the circle c → a → b → c.",
    ]);
  });

  test.each([
    "use super::Own;",
    "use self::Kind::*; use log::log; fn f() { self::log() }",
    "#[cfg(test)] use super::a;",
  ])("%s does not", async (source) => {
    expect(await withLast(source)).toEqual([]);
  });

  test("an import may not hide its module", async () => {
    expect(await withLast("use super::*;")).toEqual([
      "src/low/inner/c.rs:1: c imports all of low/inner, which cannot be traced to one module.",
    ]);
  });

  test("leave to have circles is for one folder, and not for those inside it", async () => {
    expect(await withLast("use super::a;", ["low/inner"])).toEqual([]);
    expect(await withLast("use super::a;", ["low"])).toHaveLength(3);
  });
});

describe("in TypeScript", async () => {
  test.each([
    'import { c } from "../../high/c";',
    'import "../../high/c.ts";',
    'import type { C } from "../../high/c";',
    'import { type C } from "../../high";',
    'import c = require("../../high/c");',
    'import url from "../../high/c?worker&url";',
    'import "../../../www/low/../high/c";',
    'export { c } from "../../high/c";',
    'export type { C } from "../../high/c";',
    'export * from "../../high/c";',
    'export * as c from "../../high/c";',
    'const load = async () => (await import("../../high/c")).c;',
    "class A { #load = () => import(`../../high/c`) satisfies object; }",
    'type C = typeof import("../../high/c");',
    'let c: import("../../high/c").C;',
    'function load(): Promise<typeof import("../../high/c")> {}',
  ])("%s goes up", async (source) => {
    expect(await breachesWith({ "www/low/deep/d.ts": source })).toEqual([
      "www/low/deep/d.ts: low imports high, which is above it.",
    ]);
  });

  test.each([
    'import "../low/a"; import "../format.js"; import "high/c";',
    'import url from "../low/wasm/not-built-yet.wasm?url";',
    '// import "../high/c";',
    'const snippet = `import "../high/c";`;',
    'new URL("../", import.meta.url); new URL("../high/c", location.href);',
    'import "../../package.json";',
  ])("%s is allowed", async (source) => {
    expect(await breachesWith({ "www/middle/b.ts": source })).toEqual([]);
  });

  test.each(["/high/c", "../high/gone"])("%s cannot be traced", async (path) => {
    expect(await breachesWith({ "www/middle/b.ts": `import "${path}";` })).toEqual([
      `www/middle/b.ts imports ${path}, which cannot be traced to a file.`,
    ]);
  });

  test("an import that leaves its file open is refused by the linter", () => {
    const lint = (source) => {
      const config = readFileSync(join(root, ".oxlintrc.json"), "utf8");
      const cwd = writeTree({ ".oxlintrc.json": config, "www/middle/b.ts": source });
      return spawnSync(process.execPath, [join(root, "node_modules/oxlint/bin/oxlint")], { cwd, encoding: "utf8" });
    };
    expect(lint('await import("../high/c");').status).toBe(0);
    expect(lint("await import(`../${name}/c.ts`);")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("no-dynamic-require"),
    });
  });

  test.each([
    'import { b } from "./b";',
    'import type { B } from "./b";',
    'type B = typeof import("./b");',
    'const load = () => import("./b");',
  ])("%s closes a circle inside one part", async (source) => {
    expect(
      await breachesWith({ "www/middle/b.ts": 'import type { E } from "./e";', "www/middle/e.ts": source }),
    ).toEqual(["www/middle/b.ts is in the circle www/middle/b.ts → www/middle/e.ts → www/middle/b.ts."]);
  });

  test("a circle is named, also through a part that is one file", async () => {
    expect((await breachesWith({ "www/format.ts": 'import "./low/a";' })).toSorted()).toEqual([
      "www/format.ts is in the circle www/format.ts → www/low/a.ts → www/format.ts.",
      "www/format.ts: format.ts imports low, which is above it.",
    ]);
  });

  test("the order must name exactly the parts that exist", async () => {
    const orders = { ...SOUND_ORDERS, www: [...SOUND_ORDERS.www, "gone"] };
    expect(await breachesWith({ "www/extra/e.ts": "", "www/loose.ts": "" }, orders)).toEqual([
      "www/extra is not in the order of parts.",
      "www/loose.ts is not in the order of parts.",
      "www/gone is in the order of parts, but does not exist.",
    ]);
  });
});

test("the command passes a tree in the project's order, and fails one that is not", () => {
  const files = { "src/lib.rs": ORDERS.src.map((part) => `mod ${part};`).join("\n") };
  for (const part of ORDERS.src) files[`src/${part}.rs`] = "";
  for (const part of ORDERS.www) files[part.endsWith(".ts") ? `www/${part}` : `www/${part}/index.ts`] = "";
  const check = (tree) =>
    spawnSync(process.execPath, [join(root, "scripts/layers.js"), writeTree(tree)], { encoding: "utf8" });

  expect(check(files)).toMatchObject({ status: 0, stderr: "" });
  expect(check({ ...files, "src/graph.rs": "use crate::wasm;" })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("src/graph.rs:1: graph imports wasm"),
  });
});
