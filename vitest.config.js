import { defineConfig } from "vitest/config";
import { packagedSamples } from "./scripts/samples.js";

export default defineConfig({
  plugins: [packagedSamples()],
  test: {
    include: ["tests/**/*.test.js"],
    // These only end a test that hangs. Speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000 }, requireAssertions: true },
    maxWorkers: 2,
    // The built package runs as it is shipped.
    server: { deps: { external: [/\/dist\//] } },
  },
});
