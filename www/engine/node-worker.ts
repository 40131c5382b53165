// The worker's entry under Node.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { Host, inMemory } from "./host";
import type { ByteSource } from "./types";

function withFile<T>(path: string, read: (source: ByteSource) => T): T {
  let descriptor: number;
  try {
    descriptor = openSync(path, "r");
  } catch (error) {
    throw { kind: "bad-file", message: `The file cannot be opened (${(error as NodeJS.ErrnoException).code}).` };
  }
  // Each piece is copied before the next is asked for.
  let buffer = new Uint8Array();
  const piece = (start: number, end: number): Uint8Array => {
    if (buffer.length < end - start) buffer = new Uint8Array(end - start);
    return buffer.subarray(0, readSync(descriptor, buffer, 0, end - start, start));
  };
  try {
    return read({ size: fstatSync(descriptor).size, read: piece });
  } finally {
    closeSync(descriptor);
  }
}

const port = parentPort;
if (!port) throw new Error("This file runs only as a worker thread.");

const host = new Host({
  withSource: (bytes, read) => ("path" in bytes ? withFile(bytes.path, read) : read(inMemory(bytes as Uint8Array))),
  report: (call, progress) => port.postMessage({ call, progress }),
});
expose(host, nodeEndpoint(port));
