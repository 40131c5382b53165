// Where a figure's graph is opened.
import { browser, browserWorkers } from "../engine/browser";
import { SMALLEST_WASM } from "../engine/files";
import type { Platform } from "../engine/remote-graph";
import { Residence } from "../engine/residence";

/** While a figure is plain, its graph starts on the smallest wasm. The full one is fetched if it is ever needed. */
export function figurePlatform(isPlain: () => boolean): Platform {
  return {
    ...browser,
    connect: (bytes) => new Residence(browserWorkers, bytes, isPlain() ? SMALLEST_WASM : "full"),
  };
}
