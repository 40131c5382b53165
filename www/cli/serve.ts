// Serves the built app, and one graph file, on the loopback address.
import { spawn } from "node:child_process";
import { createReadStream, readdirSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname, join, sep } from "node:path";
import { pipeline } from "node:stream";
import { fileURLToPath } from "node:url";
import { DIST } from "../engine/node";
import type { ReadOptions } from "../engine/types";
import { optionParameters } from "../engine/read-options";
import { usageError } from "./arguments";

const HOST = "127.0.0.1";
const DEFAULT_PORT = 5417;
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => name.replaceAll(sep, "/"));
  } catch (error) {
    // A build removes the folder before it writes it again.
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
    throw error;
  }
}

/**
 * A list, so that no request's path ever reaches the file system. Each request gets a new one, since a build renames
 * the files.
 */
function appFiles(): Map<string, string> {
  const folder = fileURLToPath(DIST);
  const served = namesIn(folder).filter((name) => extname(name) in TYPES && !name.startsWith("node/"));
  return new Map([
    ["/", join(folder, "index.html")],
    ...served.map((name): [string, string] => [`/${name}`, join(folder, name)]),
  ]);
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { "content-type": "text/plain" }).end(message);
}

function respond(
  request: IncomingMessage,
  response: ServerResponse,
  graph?: { route: string; path: string; start: string },
): void {
  // A foreign name that resolves to this machine must not let its page read the file.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? ""))
    return refuse(response, 403, "Only this machine is served.");
  if (request.method !== "GET" && request.method !== "HEAD")
    return refuse(response, 405, "Only GET and HEAD are served.");
  const [route] = (request.url ?? "").split("?");
  if (graph && route === "/") return void response.writeHead(302, { location: graph.start }).end();
  const app = appFiles();
  const path = route === graph?.route ? graph.path : app.get(route);
  const size = path && statSync(path, { throwIfNoEntry: false })?.size;
  if (!path || size === undefined) return refuse(response, 404, "Not found.");
  response.writeHead(200, {
    "content-length": size,
    "cache-control": "no-cache",
    "x-content-type-options": "nosniff",
    // Pages elsewhere on this machine may embed the element, but not read the graph.
    ...(app.has(route)
      ? { "content-type": TYPES[extname(path)], "access-control-allow-origin": "*" }
      : { "content-type": "application/octet-stream" }),
  });
  if (request.method === "HEAD") response.end();
  else pipeline(createReadStream(path), response, () => {});
}

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => server.once("error", reject).listen(port, HOST, resolve));
}

export async function serve(
  path: string | undefined,
  options: ReadOptions,
  port: number | undefined,
  open: boolean,
): Promise<void> {
  if (port !== undefined && (port & 0xffff) !== port)
    throw usageError(`--port must be a whole number from 0 to 65535, not ${port}.`);
  const route = `/graph/${encodeURIComponent(basename(path ?? ""))}`;
  const start = `/index.html#${new URLSearchParams([["v", "3"], ["url", route], ["new", "1"], ...optionParameters(options)])}`;
  const server = createServer((request, response) =>
    respond(request, response, path ? { route, path, start } : undefined),
  );
  await listen(server, port ?? DEFAULT_PORT).catch((error: NodeJS.ErrnoException) => {
    if (port === undefined) return listen(server, 0);
    throw usageError(
      error.code === "EADDRINUSE"
        ? `Port ${port} is in use. Choose another with --port.`
        : `Port ${port} cannot be used (${error.code}).`,
    );
  });
  const address = `http://${HOST}:${(server.address() as AddressInfo).port}/`;
  console.log(`motifscope is at ${address} (Ctrl+C stops it)`);
  const opener = { darwin: "open", win32: "explorer" }[process.platform as string] ?? "xdg-open";
  const hasScreen = process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (open && hasScreen)
    spawn(opener, [address], { stdio: "ignore", detached: true })
      .on("error", () => {})
      .unref();
}
