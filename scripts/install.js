// Installs some of what the build and the tests would install for themselves, for a caller that needs it sooner.
import { fail } from "./shell.js";
import { npmPackages, testBrowser, wasmCompiler } from "./toolchain.js";

const INSTALLERS = { npm: npmPackages, wasm: wasmCompiler, browser: testBrowser };

const install =
  INSTALLERS[process.argv[2]] ?? fail(`Usage: node scripts/install.js ${Object.keys(INSTALLERS).join("|")}`);
await install();
