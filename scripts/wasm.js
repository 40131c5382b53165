// Builds the crate as wasm, twice: in full, and lean (tables only) to keep a first embedded figure small.
import { join } from "node:path";
import { root, run, say } from "./shell.js";
import { WASM_TARGET, wasmBindgen, wasmCompiler } from "./toolchain.js";

export const WASM_FOLDER = "www/engine/wasm";
const VARIANTS = {
  full: { profile: "release", features: ["--features", "wasm"], level: "-O2" },
  lean: { profile: "lean", features: ["--features", "wasm", "--no-default-features"], level: "-Oz" },
};

/** @param {string[]} [names] */
export function buildWasm(names = Object.keys(VARIANTS)) {
  const [{ cargo, args, env }, bindgen] = [wasmCompiler(), wasmBindgen()];
  // The native build may use another compiler, so the two keep apart.
  const target = process.env.MOTIFSCOPE_WASM_TARGET_DIR ?? join(root, "target", "wasm");
  for (const name of names) {
    const { profile, features, level } = VARIANTS[name];
    say(`compiling the ${name} wasm.`);
    const library = ["--lib", "--crate-type", "cdylib", "--target", WASM_TARGET, "--target-dir", target];
    run(cargo, ["rustc", "--profile", profile, "--locked", ...library, ...features, ...args], {
      ...env,
      RUSTFLAGS: "-Ctarget-feature=+simd128",
    });
    const compiled = join(target, WASM_TARGET, profile, "motifscope.wasm");
    run(bindgen, [
      compiled,
      "--target",
      "web",
      "--omit-default-module-path",
      "--out-dir",
      WASM_FOLDER,
      "--out-name",
      name,
    ]);
    const wasm = join(WASM_FOLDER, `${name}_bg.wasm`);
    const allowed = ["simd", "bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"];
    run(process.execPath, [
      "node_modules/binaryen/bin/wasm-opt",
      level,
      ...allowed.map((feature) => `--enable-${feature}`),
      wasm,
      "-o",
      wasm,
    ]);
  }
}
