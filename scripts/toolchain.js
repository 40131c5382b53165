// Finds or installs what the build and the tests need. It says what it installs, and does nothing when all is there.
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fail, output, run, say, start, unlessCurrent } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "lld-22"];

function isRootOnDebian12() {
  const release = existsSync("/etc/os-release") ? readFileSync("/etc/os-release", "utf8") : "";
  return process.getuid?.() === 0 && /^ID=debian$/m.test(release) && /^VERSION_ID="12"$/m.test(release);
}

/** @param {string[]} packages */
function installFromDebian(packages) {
  say(`installing Debian's ${packages.join(", ")}.`);
  run("apt-get", ["update"]);
  run("apt-get", ["install", "-y", "--no-install-recommends", ...packages], { DEBIAN_FRONTEND: "noninteractive" });
}

/** @param {boolean} [areInstalled] - Whether npm has just installed them, so that this only has to be noted. */
export function npmPackages(areInstalled = false) {
  return unlessCurrent("node_modules/.motifscope", ["package-lock.json"], async () => {
    if (areInstalled) return;
    say("installing the npm packages.");
    await start("npm", ["ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"]);
  });
}

/** @typedef {{ cargo: string, args: string[], env: NodeJS.ProcessEnv }} Compiler */

/**
 * A cargo that can build for wasm.
 * @returns {Compiler}
 */
export function wasmCompiler() {
  const plain = { cargo: "cargo", args: [], env: {} };
  const targetFolder = output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  if (targetFolder && existsSync(targetFolder)) return plain;

  // Debian's Rust comes with the standard library's source, so it needs no download of the target.
  const states = output("dpkg-query", ["-W", "-f=${db:Status-Status}\n", ...DEBIAN_PACKAGES])?.split("\n");
  const isInstalled = states?.every((state) => state === "installed");
  if (isInstalled || isRootOnDebian12()) {
    if (!isInstalled) installFromDebian(DEBIAN_PACKAGES);
    return {
      cargo: "/usr/bin/cargo",
      // The library's default features are backtraces and unwinding, and wasm has neither.
      args: ["-Zbuild-std=std,panic_abort", "-Zbuild-std-features="],
      env: { RUSTC: "/usr/bin/rustc", RUSTC_BOOTSTRAP: "1" },
    };
  }
  if (!output("rustup", ["--version"])) fail("Building needs Rust. Install it from https://rustup.rs and try again.");
  say(`installing Rust's ${WASM_TARGET} target with rustup.`);
  run("rustup", ["target", "add", WASM_TARGET]);
  return plain;
}

/**
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function onPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/**
 * The browser that the benchmarks drive.
 * @returns {string}
 */
export function chromium() {
  const elsewhere = [
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:/Program Files/Google/Chrome/Application/chrome.exe",
  ];
  const find = () =>
    process.env.CHROMIUM ??
    onPath(["chromium", "chromium-browser", "google-chrome"]) ??
    elsewhere.find((path) => existsSync(path));
  if (!find() && isRootOnDebian12()) installFromDebian(["chromium"]);
  return find() ?? fail("This needs Chromium or Chrome. Put it on PATH, or its path in CHROMIUM.");
}

/**
 * The browser that the tests drive. Chromium's headless shell has no window around its pages, and so opens one in
 * half the time.
 * @returns {string}
 */
export function testBrowser() {
  const find = () => process.env.CHROMIUM ?? onPath(["chromium-headless-shell", "chrome-headless-shell"]);
  if (!find() && isRootOnDebian12()) installFromDebian(["chromium-headless-shell"]);
  return find() ?? chromium();
}
