// The types generated from Rust, and the shape of a call to the engine.
import type { Progress, Reply, Request } from "./wasm/full";

export type * from "./wasm/full";

/** What the worker can read. A path exists only under Node. */
export type Bytes = Blob | Uint8Array | { path: string };

type NamesIn<Messages> = Messages extends unknown ? keyof Messages : never;

/** A row of the table in src/protocol/requests.rs. */
export type RequestName = NamesIn<Request>;
export type FieldsOf<Name extends RequestName> = Extract<Request, Record<Name, unknown>>[Name];
export type ReplyTo<Name extends RequestName> = Extract<Reply, Record<Name, unknown>>[Name];

export interface Timed<T> {
  value: T;
  /** The work's own time, without its pauses. */
  ms: number;
}

/** How to follow or cancel a call. */
export interface CallOptions {
  /** Cancels the call, which rejects with the signal's reason. The graph stays open. */
  signal?: AbortSignal;
  /** Told the stage and the share of it that is done, from time to time in a long call. */
  onProgress?: (progress: Progress) => void;
}
