// `npm test`: sets up and builds, then runs the Rust tests beside those in tests/. With --no-run, it only builds.
import { stage, start } from "./shell.js";
import { testBrowser } from "./toolchain.js";

const RUST_TESTS = [
  // Brute force makes these slow, and optimising them takes less time than it saves.
  ["test", "--locked", "--lib", "--config", "profile.test.package.motifscope.opt-level=1"],
  ["test", "--locked", "--test", "protocol"],
  ["test", "--locked", "--no-default-features", "--features", "lean", "--test", "protocol"],
];

await Promise.all([
  stage("the build", () => start(process.execPath, ["scripts/build.js"])),
  // The wasm's longest steps use one core, and this fills the other.
  stage("compiling the Rust tests", async () => {
    for (const args of RUST_TESTS) await start("cargo", [...args, "--no-run"], {}, { canWait: true });
    // One of them is the native side of the test that native and wasm agree.
    await start("cargo", ["build", "--locked", "--examples"], {}, { canWait: true });
  }),
]);

if (!process.argv.includes("--no-run")) {
  const env = { CHROMIUM: testBrowser() };
  await Promise.all([
    stage("the Rust tests", async () => {
      for (const args of RUST_TESTS) await start("cargo", args);
      await start("cargo", ["test", "--locked", "--doc"]);
    }),
    stage("the tests in tests/", () =>
      start(process.execPath, ["node_modules/vitest/vitest.mjs", "run", "--reporter", "verbose"], env),
    ),
  ]);
}
