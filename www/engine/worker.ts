// The worker's entry in a browser.
import { expose } from "comlink";
import { Host, inMemory } from "./host";

const host = new Host({
  withSource: (bytes, read) => read(bytes instanceof Uint8Array ? inMemory(bytes) : (bytes as Blob)),
  report: (call, progress) => postMessage({ call, progress }),
});
expose(host);

// No event tells a page that its worker was killed, but the browser does release a dead worker's locks.
const lock = `motifscope-worker-${Math.random()}`;
navigator.locks?.request(lock, () => new Promise(() => postMessage({ lock }))).catch(() => {});
