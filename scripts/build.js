// Sets up and builds everything into dist/. Each part is skipped when its inputs have not changed.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { root, run, say, unlessCurrent } from "./shell.js";
import { buildTypes } from "./types.js";
import { buildWasm, WASM_FOLDER } from "./wasm.js";

// As npm's `prepare` step, the packages have just been installed.
const isPrepare = process.argv.includes("--prepare");
await unlessCurrent("node_modules/.motifscope", ["package-lock.json"], () => {
  if (isPrepare) return;
  say("installing the npm packages.");
  run("npm", ["ci", "--ignore-scripts", "--include=dev"]);
});

await unlessCurrent(`${WASM_FOLDER}/.stamp`, ["src", "Cargo.toml", "Cargo.lock", "scripts/wasm.js"], () => buildWasm());

if (!process.argv.includes("--wasm-only")) {
  await unlessCurrent("dist/.stamp", ["www", "vite.config.js", "scripts", "package.json", "package-lock.json"], () => {
    say("bundling.");
    rmSync(join(root, "dist"), { recursive: true, force: true });
    for (const mode of ["production", "node"]) {
      run(process.execPath, ["node_modules/vite/bin/vite.js", "build", "--mode", mode, "--logLevel", "warn"], {
        NODE_ENV: "production",
      });
    }
    buildTypes();
  });
}
