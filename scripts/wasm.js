// Builds the crate as wasm, twice: in full, and lean, to keep a first embedded figure small.
import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isCurrent, root, say, stage, start, unlessCurrent } from "./shell.js";
import { writeTables } from "./tables.js";
import { WASM_TARGET, wasmCompiler } from "./toolchain.js";

export const WASM_FOLDER = "www/engine/wasm";
const FULL = { name: "full", features: ["--features", "wasm"] };
/** A draft is the full wasm made in half the time: it shares the compiled libraries, and uses every core. */
const VARIANTS = {
  draft: { ...FULL, flags: ["-Clto=thin", "-Ccodegen-units=16"] },
  // An engine optimises each function as it becomes hot, so those that the compiler kept apart must stay apart.
  full: { ...FULL, passes: ["-O2", "--one-caller-inline-max-function-size=0"] },
  lean: {
    name: "lean",
    // Its size matters more than its speed. With a profile of its own, it would compile every macro again.
    settings: ["--config", 'profile.release.opt-level="z"'],
    features: ["--features", "wasm,lean", "--no-default-features"],
    // The lowest addresses are the far end of the stack. Control flow that is rebuilt from flat code is smaller.
    passes: ["--low-memory-unused", "--strip-producers", "-Oz", "--flatten", "--rereloop", "-Oz", "-Oz"],
  },
};

const INPUTS = ["src", "Cargo.toml", "Cargo.lock", "scripts/wasm.js", "scripts/tables.js", "scripts/bindgen"];
// The native build may use another compiler, so the two keep apart.
const TARGET = process.env.MOTIFSCOPE_WASM_TARGET_DIR ?? join(root, "target", "wasm");
const ALLOWED = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];

/** @param {string} variant */
const stampOf = (variant) => `${WASM_FOLDER}/.${variant}-stamp`;
/** @param {string} variant */
const isBuilt = (variant) => isCurrent(stampOf(variant), INPUTS);
/** @param {string} variant */
const forget = (variant) => rmSync(join(root, stampOf(variant)), { force: true });

/**
 * @param {boolean} isQuick - Whether a draft may stand in for a wasm that is out of date.
 * @param {Promise<void>} packages - Resolves once the npm packages are there.
 */
export async function buildWasm(isQuick, packages) {
  const quickest = isBuilt("full") ? "full" : "draft";
  const wanted = (isQuick ? [quickest] : ["full", "lean"]).filter((variant) => !isBuilt(variant));
  if (wanted.length > 0) {
    const compiler = wasmCompiler();
    const tools = Promise.all([stage("compiling the glue's writer", buildBindgen), packages]);
    // The variants take turns at the compiler, since they share its folder. One is finished while the next compiles.
    let turn = Promise.resolve();
    const build = async (variant) => {
      turn = turn.then(() => stage(`compiling the ${variant} wasm`, () => compile(variant, compiler)));
      await Promise.all([turn, tools]);
      await stage(`finishing the ${variant} wasm`, () => finish(variant));
    };
    await Promise.all(wanted.map((variant) => unlessCurrent(stampOf(variant), INPUTS, () => build(variant))));
  }
  if (!isBuilt("lean")) standInForLean();
}

function standInForLean() {
  say("this is a quick build. Before you publish dist/, run npm run build for a smaller and faster wasm.");
  forget("lean");
  for (const ending of [".js", ".d.ts", "_bg.wasm"])
    copyFileSync(join(root, WASM_FOLDER, `full${ending}`), join(root, WASM_FOLDER, `lean${ending}`));
}

function buildBindgen() {
  const crate = ["--manifest-path", "scripts/bindgen/Cargo.toml", "--target-dir", join(TARGET, "bindgen")];
  return start("cargo", ["build", "--locked", ...crate]);
}

/** @param {string} variant */
const compiledFileOf = (variant) => join(TARGET, `${variant}.wasm`);

/**
 * @param {string} variant
 * @param {import("./toolchain.js").Compiler} compiler
 */
async function compile(variant, { cargo, args, env }) {
  const { features, settings = [], flags = [] } = VARIANTS[variant];
  say(`compiling the ${variant} wasm.`);
  const library = ["--lib", "--crate-type", "cdylib", "--target", WASM_TARGET, "--target-dir", TARGET];
  await start(
    cargo,
    ["rustc", "--release", "--locked", ...library, ...features, ...settings, ...args, "--", ...flags],
    {
      ...env,
      RUSTFLAGS: "-Ctarget-feature=+simd128",
    },
  );
  copyFileSync(join(TARGET, WASM_TARGET, "release/motifscope.wasm"), compiledFileOf(variant));
}

/**
 * Writes a compiled wasm's glue, and optimises it.
 * @param {string} variant
 */
async function finish(variant) {
  const { name, passes } = VARIANTS[variant];
  // These two write the same files.
  if (name === "full") ["draft", "full"].forEach(forget);
  await start(join(TARGET, "bindgen/debug/bindgen"), [compiledFileOf(variant), WASM_FOLDER, name]);
  const wasm = join(WASM_FOLDER, `${name}_bg.wasm`);
  const enabled = ALLOWED.map((feature) => `--enable-${feature}`);
  if (passes)
    await start(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...passes, ...enabled, wasm, "-o", wasm]);
  if (name === "full") await writeTables(join(root, WASM_FOLDER));
}
