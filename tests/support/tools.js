// Programs that some tests need, and skip without.
import { spawnSync } from "node:child_process";

/** A Python with the packages in tests/requirements.txt. */
export const PYTHON = process.env.MOTIFSCOPE_PYTHON;

/** What the program prints. It throws if that fails. */
export function outputOf(command, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    ...options,
  });
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(" ")} failed:\n${stdout}\n${stderr}`);
  return stdout;
}

/** Runs a module of that Python. */
export const python = (args, options) =>
  outputOf(PYTHON, ["-m", ...args], { ...options, env: { ...process.env, ...options?.env } });
