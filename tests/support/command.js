// The command line, run as users run it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { root } from "../../scripts/shell.js";

export const BIN = join(root, "bin/motifscope.js");

export function motifscope(args, options = {}) {
  return spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8", maxBuffer: 1 << 28, ...options });
}

export function jsonLines({ status, stdout, stderr }) {
  if (status !== 0) throw new Error(stderr);
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

export async function serving(args = [], bin = BIN) {
  const child = spawn(process.execPath, [bin, "serve", ...args, "--port", "0"]);
  const [line] = await once(child.stdout, "data");
  return { url: /http\S+/.exec(line)[0], stop: () => child.kill() };
}
