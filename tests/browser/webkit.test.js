// Safari's engine, through WebKitGTK's own WebDriver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { onPath } from "../../scripts/toolchain.js";
import { motifscope } from "../support/command.js";
import { scratchFolder } from "../support/data.js";
import { asText, KARATE } from "../support/graphs.js";
import { startSite } from "../support/site.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function startWebKit() {
  const port = await freePort();
  const driver = spawn(
    "xvfb-run",
    ["--auto-servernum", "--server-args=-screen 0 1400x1000x24", "WebKitWebDriver", `--port=${port}`],
    { detached: true, stdio: "ignore" },
  );
  onTestFinished(() => process.kill(-driver.pid));
  const post = async (path, body) => {
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}/${path}`, { method: "POST", body: JSON.stringify(body) })
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await expect
    .poll(() =>
      fetch(`http://127.0.0.1:${port}/status`).then(
        ({ ok }) => ok,
        () => false,
      ),
    )
    .toBe(true);
  const { sessionId } = await post("session", { capabilities: {} });
  const send = (path, body) => post(`session/${sessionId}/${path}`, body);
  await send("window/rect", { width: 1280, height: 900 });
  return send;
}

/** In the page: the first match within any shadow root. */
function deep(selector, root = document) {
  const hosts = [...root.querySelectorAll("*")].filter(({ shadowRoot }) => shadowRoot);
  return root.querySelector(selector) ?? hosts.map(({ shadowRoot }) => deep(selector, shadowRoot)).find(Boolean);
}

const hasTools = onPath(["WebKitWebDriver"]) && onPath(["xvfb-run"]);

test.skipIf(!hasTools)(
  "the app, the element, a saved file and a sandboxed frame work in WebKit (needs webkit2gtk-driver and xvfb)",
  async () => {
    const [site, host, folder] = [await startSite(), await startSite(), scratchFolder()];
    onTestFinished(() => [site.stop(), host.stop(), folder.remove()]);
    const send = await startWebKit();
    const run = (read, ...args) => send("execute/sync", { script: `${deep}; return (${read})(...arguments)`, args });
    const status = () => run(() => deep("[role=status]")?.textContent ?? "");
    const colours = () =>
      run(() => {
        const canvas = deep("canvas");
        return new Set(
          new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer),
        ).size;
      });
    // Its click on an element fails within a shadow root.
    const click = async (id) => {
      await expect.poll(() => run(() => deep("ms-canvas").content && !deep("ms-canvas").scene.isGliding)).toBe(true);
      const [x, y] = await run((id) => {
        const { picture, x, y } = deep("ms-canvas").currentFrame();
        const { left, top } = deep("ms-canvas").getBoundingClientRect();
        const place = picture.drawing.ids.indexOf(id);
        return [Math.round(left + x[place]), Math.round(top + y[place])];
      }, id);
      const actions = [
        { type: "pointerMove", x, y },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ];
      await send("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    };

    await send("url", { url: `${site.url}#sample=karate` });
    await expect.poll(status).toContain("34 nodes");
    await click("33");
    await expect.poll(status).toContain("The cluster of 33 has conductance 0.035");
    await expect.poll(colours).toBeGreaterThan(50);

    const figure = `<script type="module" src="${site.url}motif-scope.js"></script><motif-scope sample="karate" seed="0"></motif-scope>`;
    const saved = join(folder.path, "figure.html");
    motifscope(["export", folder.write("karate.txt", asText(KARATE)), "--seed", "0", "--out", saved]);
    for (const url of [host.put("/page.html", figure), pathToFileURL(saved).href]) {
      await send("url", { url });
      await expect.poll(status).toContain("The cluster of 0 has conductance 0.035");
      await expect.poll(colours).toBeGreaterThan(50);
    }

    const framed = `<iframe sandbox="allow-scripts" src="${host.put("/inner.html", figure)}" width="800" height="560"></iframe>`;
    await send("url", { url: host.put("/outer.html", framed) });
    await send("frame", { id: 0 });
    await expect.poll(status).toContain("The cluster of 0 has conductance 0.035");
  },
);
