import type { ErrorKind } from "./wasm/full";

export type FailureKind = ErrorKind | "download" | "blocked" | "crashed" | "closed";

/** Every error that motifscope raises on purpose. Its message names the cause, for people to read. */
export class MotifscopeError extends Error {
  override readonly name = "MotifscopeError";

  constructor(
    readonly kind: FailureKind,
    message: string,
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

/** Whether one row of a table was at fault, which the option `skipBadLines` would pass over. */
export function isBadRow(error: unknown): boolean {
  return (
    hasKind(error, "bad-file") && /^Line \d+: (An edge needs|The weight|".*" has \d+ fields)/.test(messageOf(error))
  );
}
