// node fuzz/run.js SECONDS [TARGET…]: fuzzes each target in turn, from its file in seeds/. Findings land in artifacts/.
import { copyFileSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { output, root, run, say } from "../scripts/shell.js";

const READERS = ["link", "workspace"];
const COVERAGE = [
  "-Cpasses=sancov-module",
  ...["level=4", "inline-8bit-counters", "pc-table", "trace-compares"].map(
    (option) => `-Cllvm-args=-sanitizer-coverage-${option}`,
  ),
];
const at = (...path) => join(root, "fuzz", ...path);
const [seconds = "120", ...named] = process.argv.slice(2);
const targets = named.length > 0 ? named : readdirSync(at("seeds"));
// Naming the platform keeps the coverage flags off build scripts.
const platform = /host: (.+)/.exec(output("rustc", ["-vV"]) ?? "")?.[1] ?? "";

if (targets.some((target) => !READERS.includes(target))) {
  run("cargo", ["build", "--release", "--manifest-path", at("Cargo.toml"), "--target", platform], {
    RUSTFLAGS: COVERAGE.join(" "),
  });
}
if (targets.some((target) => READERS.includes(target))) {
  run("npm", ["install", "--prefix", at(), "--no-package-lock"]);
  await build({ configFile: false, logLevel: "warn", build: { ssr: at("readers.ts"), outDir: at("target/js") } });
}

mkdirSync(at("artifacts"), { recursive: true });
for (const target of targets) {
  say(`fuzzing ${target} for ${seconds} s.`);
  mkdirSync(at("corpus", target), { recursive: true });
  copyFileSync(at("seeds", target), at("corpus", target, "seed"));

  const limits = [`-max_total_time=${seconds}`, "-max_len=2000", "-timeout=30"];
  const flags = [...limits, `-artifact_prefix=${at("artifacts", target)}-`, "-print_final_stats=1"];
  if (READERS.includes(target))
    run(at("node_modules/.bin/jazzer"), [
      at("target/js/readers.js"),
      "-f",
      target,
      at("corpus", target),
      "--",
      ...flags,
    ]);
  else run(at("target", platform, "release/parsers"), [at("corpus", target), ...flags], { FUZZ_TARGET: target });
}
