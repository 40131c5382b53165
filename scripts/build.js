// Sets up and builds everything into dist/. Each part is skipped when its inputs have not changed.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { root, run, say, unlessCurrent } from "./shell.js";
import { npmPackages } from "./toolchain.js";
import { buildTypes } from "./types.js";
import { buildWasm } from "./wasm.js";

// As npm's `prepare` step, the packages have just been installed.
const packages = npmPackages(process.argv.includes("--prepare"));
await buildWasm(process.argv.includes("--quick"), packages);
await packages;

const FRONT_END = ["www", "vite.config.js", "scripts", "package.json", "package-lock.json"];
await unlessCurrent("target/standalone/.stamp", FRONT_END, async () => {
  // It needs Vite, which has only just been installed.
  const { buildPythonFiles, buildStandalone } = await import("./standalone.js");
  await buildStandalone();
  await buildPythonFiles();
});

if (!process.argv.includes("--wasm-only")) {
  await unlessCurrent("dist/.stamp", FRONT_END, () => {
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
