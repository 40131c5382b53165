import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";
import { packagedSamples } from "./scripts/samples.js";

/** The files that take longest start first, so that no worker is left to finish one alone. */
const SLOWEST_FIRST = [/notebook|strain|accessibility|awkward/, /tests\/browser/, /tests\/node/, /./];

class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => SLOWEST_FIRST.findIndex((pattern) => pattern.test(moduleId));
    // oxlint-disable-next-line unicorn/no-array-sort -- This is the sequencer's method, not an array's.
    const usual = await super.sort(files);
    return usual.toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  plugins: [packagedSamples()],
  test: {
    include: ["tests/**/*.test.js"],
    // These only end a test that hangs. Speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000 }, requireAssertions: true },
    maxWorkers: 2,
    // A worker loads Playwright and compiles the wasm once for all its files. So a test must change no global.
    isolate: false,
    sequence: { sequencer: SlowestFirst },
    // The built package runs as it is shipped.
    server: { deps: { external: [/\/dist\//] } },
  },
});
