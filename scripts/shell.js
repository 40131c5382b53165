// What the build scripts share: running and timing commands, and skipping work whose inputs have not changed.
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = dirname(dirname(fileURLToPath(import.meta.url)));

/**
 * Runs a command in the project's root, and ends the script if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function run(command, args, env = {}) {
  const { status, error } = spawnSync(command, args, optionsFor(command, env));
  if (status !== 0) failed(command, args, error);
}

/** @type {Set<import("node:child_process").ChildProcess>} */
const running = new Set();

/**
 * Like `run`, beside other work.
 * @param {string} command
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @param {{ canWait?: boolean }} [options] - Work that can wait takes only the time that other work leaves.
 */
export async function start(command, args, env = {}, { canWait = false } = {}) {
  const child = spawn(command, args, optionsFor(command, env));
  if (canWait && child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  running.add(child);
  const [status] = await once(child, "exit").catch((error) => failed(command, args, error));
  running.delete(child);
  if (status !== 0) failed(command, args);
}

/**
 * Does some work, and says how long it took.
 * @param {string} name
 * @param {() => void | Promise<unknown>} work
 */
export async function stage(name, work) {
  const began = performance.now();
  await work();
  say(`${name} took ${Math.round((performance.now() - began) / 1000)} s.`);
}

/**
 * Standard output is left clean, because `npm pack` prints its result there. Windows needs a shell for npm.
 * @param {string} command
 * @param {NodeJS.ProcessEnv} env
 * @returns {import("node:child_process").SpawnOptions}
 */
function optionsFor(command, env) {
  const shell = process.platform === "win32" && command === "npm";
  return { cwd: root, stdio: ["ignore", 2, 2], env: { ...process.env, ...env }, shell };
}

/**
 * @param {string} command
 * @param {string[]} args
 * @param {Error} [error]
 * @returns {never}
 */
function failed(command, args, error) {
  return fail(`${command} ${args.join(" ")} failed${error ? `: ${error.message}` : "."}`);
}

/**
 * What a command prints, or undefined if it is missing or fails.
 * @param {string} command
 * @param {string[]} args
 * @returns {string | undefined}
 */
export function output(command, args) {
  const result = spawnSync(command, args, { cwd: root, encoding: "utf8" });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/** @param {string} message */
export function say(message) {
  console.error(`motifscope: ${message}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  say(message);
  for (const child of running) child.kill();
  process.exit(1);
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  return readdirSync(join(root, path))
    .toSorted()
    .flatMap((name) => filesUnder(join(path, name)));
}

/**
 * @param {string[]} inputs
 * @returns {string}
 */
function digestOf(inputs) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest("hex");
}

/**
 * Whether the stamp file says that its work was done for these same inputs.
 * @param {string} stamp
 * @param {string[]} inputs
 * @returns {boolean}
 */
export function isCurrent(stamp, inputs) {
  const path = join(root, stamp);
  return existsSync(path) && readFileSync(path, "utf8") === digestOf(inputs);
}

/**
 * @param {string} stamp
 * @param {string[]} inputs
 * @param {() => void | Promise<void>} work
 */
export async function unlessCurrent(stamp, inputs, work) {
  if (isCurrent(stamp, inputs)) return;
  const digest = digestOf(inputs);
  const path = join(root, stamp);
  // Work that is cut short must not pass for that of the inputs before.
  rmSync(path, { force: true });
  await work();
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, digest);
}
