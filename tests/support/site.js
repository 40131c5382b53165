// A local web server with the built site under a sub-path, and whatever pages a test adds.
import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { root } from "../../scripts/shell.js";

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The wasm goes out with the wrong type, as on many hosts. */
export async function startSite(folder = join(root, "dist"), prefix = "/some/folder/") {
  const routes = new Map();
  const requests = [];
  const server = createServer((request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    requests.push(path);
    if (routes.has(path)) return routes.get(path)(response);
    const file = join(folder, path.slice(prefix.length), path.endsWith("/") ? "index.html" : "");
    if (!path.startsWith(prefix) || !existsSync(file) || !statSync(file).isFile()) return response.writeHead(404).end();
    const headers = { "content-type": TYPES[extname(file)] ?? "text/plain", "access-control-allow-origin": "*" };
    return response.writeHead(200, headers).end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    url: origin + prefix,
    routes,
    requests,
    put(path, body, headers = {}) {
      const type = TYPES[extname(path)] ?? "text/plain";
      routes.set(path, (response) => response.writeHead(200, { "content-type": type, ...headers }).end(body));
      return origin + path;
    },
    stop: () => server.close().closeAllConnections(),
  };
}
