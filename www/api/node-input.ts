import { readFile, stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { MotifscopeError } from "../engine/error";
import { checkedOptions } from "../engine/read-options";
import type { GraphFile } from "../engine/remote-graph";
import type { LoadOptions } from "./graph";
import { fetchInput, type GraphInput } from "./input";

/** Under Node, a string that is no web address is a path, and the worker streams it from disk. */
export async function nodeFile(input: GraphInput, { signal, onProgress, ...given }: LoadOptions): Promise<GraphFile> {
  const options = checkedOptions(given);
  const address = typeof input === "string" || input instanceof URL ? String(input) : undefined;
  if (address === undefined || /^(https?|data|blob):/i.test(address)) {
    const { bytes, name } = await fetchInput(input, { signal, onProgress });
    return {
      bytes: bytes instanceof Blob ? new Uint8Array(await bytes.arrayBuffer()) : bytes,
      options: { name, ...options },
    };
  }
  const path = resolve(address.startsWith("file:") ? fileURLToPath(address) : address);
  const found = await stat(path).catch((error: NodeJS.ErrnoException) => {
    throw new MotifscopeError(
      "bad-file",
      error.code === "ENOENT" ? `There is no file ${address}.` : `${address} cannot be opened (${error.code}).`,
    );
  });
  if (found.isDirectory()) throw new MotifscopeError("bad-file", `${address} is a folder, not a file.`);
  // A pipe cannot be read twice.
  return { bytes: found.isFile() ? { path } : await readFile(path), options: { name: basename(path), ...options } };
}
