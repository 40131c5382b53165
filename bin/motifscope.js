#!/usr/bin/env node
import { existsSync } from "node:fs";

const built = new URL("../dist/node/cli.js", import.meta.url);
if (existsSync(built)) {
  await import(built.href);
} else {
  console.error("motifscope is not built yet. Run: npm run build");
  process.exitCode = 1;
}
