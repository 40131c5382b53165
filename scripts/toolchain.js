// Finds or installs what the build and the tests need. It says what it installs, and does nothing when all is there.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fail, output, run, say, start, unlessCurrent } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "lld-22"];
/** The version of Debian's packages, so that both give a wasm of one size. */
const CONDA_VERSION = "1.96.0";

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
 * A Rust that has the standard library's source, and so needs no download of the target.
 * @param {string} folder - Holds cargo and rustc.
 * @returns {Compiler}
 */
function buildingStd(folder) {
  return {
    cargo: join(folder, "cargo"),
    // The library's default features are backtraces and unwinding, and wasm has neither.
    args: ["-Zbuild-std=std,panic_abort", "-Zbuild-std-features="],
    env: { RUSTC: join(folder, "rustc"), RUSTC_BOOTSTRAP: "1" },
  };
}

/**
 * The Rust project's own build, as conda-forge packs it. It compiles in three fifths of the time that Debian's takes.
 * @returns {Compiler | undefined}
 */
function condaRust() {
  const folder = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "motifscope", `rust-${CONDA_VERSION}`);
  // Written last, so that an install that was cut short does not pass for a whole one.
  const stamp = join(folder, ".installed");
  if (!existsSync(stamp) && isRootOnDebian12() && process.arch === "x64" && onPath(["micromamba"])) {
    say(`installing conda-forge's Rust ${CONDA_VERSION} in ${folder}.`);
    const packages = ["rust", "rust-src", "rust-std-x86_64-unknown-linux-gnu"].map(
      (name) => `${name}=${CONDA_VERSION}`,
    );
    // What they depend on is a C compiler, and the machine has its own.
    const flags = ["--yes", "--quiet", "--no-deps", "--override-channels", "--channel", "conda-forge"];
    if (output("micromamba", ["create", ...flags, "--prefix", folder, ...packages]) === undefined)
      say("that failed, so Debian's Rust will do.");
    else writeFileSync(stamp, "");
  }
  return existsSync(stamp) ? buildingStd(join(folder, "bin")) : undefined;
}

/** @returns {Compiler | undefined} */
function debianRust() {
  const states = output("dpkg-query", ["-W", "-f=${db:Status-Status}\n", ...DEBIAN_PACKAGES])?.split("\n");
  const isInstalled = states?.every((state) => state === "installed");
  if (!isInstalled && !isRootOnDebian12()) return undefined;
  if (!isInstalled) installFromDebian(DEBIAN_PACKAGES);
  return buildingStd("/usr/bin");
}

/**
 * A cargo that can build for wasm.
 * @returns {Compiler}
 */
export function wasmCompiler() {
  const plain = { cargo: "cargo", args: [], env: {} };
  const targetFolder = output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  if (targetFolder && existsSync(targetFolder)) return plain;
  const packaged = condaRust() ?? debianRust();
  if (packaged) return packaged;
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
