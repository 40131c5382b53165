import type { ErrorCode, ErrorKind } from "./wasm/full";

/**
 * What went wrong, for programs to branch on.
 *
 * - `bad-file`: the file is missing, empty, damaged or in no known format.
 * - `bad-option`: an option is unknown, out of range, or does not apply.
 * - `unknown-node`: no node has that id or label.
 * - `no-cluster`: no set with these seeds can be a cluster.
 * - `too-large`: the input or the work is past a limit.
 * - `unsupported`: this version or browser cannot do it.
 * - `download`, `blocked`: a download failed, or the page's policy forbids it.
 * - `crashed`: the worker died. The next call reopens the graph.
 * - `closed`: the graph has been closed.
 */
export type FailureKind = Exclude<ErrorKind, "cancelled"> | "download" | "blocked" | "crashed" | "closed";

/** An error as a plain value, which can cross between threads. */
export interface Failure {
  kind: FailureKind;
  message: string;
  code?: ErrorCode;
}

/**
 * Every error that motifscope raises on purpose. Its `kind` is for programs. Its message names the cause for people,
 * and its wording may change.
 *
 * @example
 * try {
 *   await loadGraph(new Blob([""]));
 * } catch (error) {
 *   if (error instanceof MotifscopeError) console.log(error.kind); // "bad-file"
 * }
 */
export class MotifscopeError extends Error {
  override readonly name = "MotifscopeError";

  constructor(
    readonly kind: FailureKind,
    message: string,
    /**
     * A narrower cause, where there is a remedy: `bad-row` if the option `skipBadLines` would pass over the fault, and
     * `needs-direction` if the motif would apply with the option `directed`.
     */
    readonly code?: ErrorCode,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isAbort(error: unknown): boolean {
  return error instanceof Error && error.name === "AbortError";
}

export function hasKind(error: unknown, kind: FailureKind): boolean {
  return error instanceof MotifscopeError && error.kind === kind;
}

/** Whether other seeds could still be answered. Any other failure would be the same for all. */
export function isFaultOfOneQuery(error: unknown): error is MotifscopeError {
  return (["unknown-node", "no-cluster", "too-large"] as const).some((kind) => hasKind(error, kind));
}

export function hasCode(error: unknown, code: ErrorCode): boolean {
  return error instanceof MotifscopeError && error.code === code;
}
