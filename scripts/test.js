// `npm test`: sets up and builds, then runs the Rust tests and the tests in tests/.
import { run } from "./shell.js";
import { chromium } from "./toolchain.js";

run(process.execPath, ["scripts/build.js"]);
run("cargo", ["test", "--locked"]);
// The native side of the test that native and wasm agree.
run("cargo", ["build", "--locked", "--example", "cluster"]);
run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", "--reporter", "verbose"], { CHROMIUM: chromium() });
