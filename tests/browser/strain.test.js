import { readFileSync } from "node:fs";
import { join } from "node:path";

import { expect, onTestFinished, test } from "vitest";
import { root } from "../../scripts/shell.js";
import { App } from "../support/app.js";
import { useBrowser } from "../support/browser.js";
import { asText, ENDLESS, groups, KARATE } from "../support/graphs.js";
import { startSite } from "../support/site.js";

const { site, newPage, openApp } = await useBrowser();
const LEADER = "#sample=karate&seed=0&random=1";

/** Playwright hears of a worker's start and end some time after the page does. */
async function onlyWorkerOf({ page }) {
  await expect.poll(() => page.workers().length).toBe(1);
  return page.workers()[0];
}

async function killWorker(app) {
  const worker = await onlyWorkerOf(app);
  // The worker may be gone before it can answer, so only its end is waited for.
  await Promise.all([worker.waitForEvent("close"), worker.evaluate(() => close()).catch(() => {})]);
}

test("a hundred rapid clicks, with other changes between, end on the last one's answer", async () => {
  const app = await openApp(LEADER);
  await app.state(
    async ({ explorer }, texts) => {
      const ask = (change) => explorer.stores.actions.ask(change);
      const open = (name) =>
        explorer.open(name, async () => ({
          origin: { kind: "file" },
          name,
          blob: new Blob([texts[name]]),
          options: {},
          extras: [],
        }));
      const openings = [];
      for (let click = 0; click < 99; click++) {
        if (click % 9 === 0) void ask({ method: ["hosploc", "scales", "mappr", "flow"][(click / 9) % 4] });
        if (click % 13 === 0) void ask({ motif: ["cycle4", "triangle"][(click / 13) % 2] });
        if (click % 30 === 0) openings.push(open(click % 60 === 0 ? "large" : "karate"));
        void ask({ seeds: [String((click * 7) % 33)] });
        // The pauses only vary how far each run gets. The outcome must not depend on them.
        await new Promise((resolve) => setTimeout(resolve, click % 12));
      }
      await explorer.opened;
      // Which graph got the changes before this one depends on timing, so it names the whole query.
      await Promise.all([ask({ seeds: ["0"], method: "flow", motif: "triangle" }), ...openings]);
    },
    { large: asText(groups(5000)), karate: asText(KARATE) },
  );
  await app.settled();
  expect(
    await app.state(({ graph, clustering, notices }) => ({
      graph: graph.source.name,
      notice: notices.notice,
      ...clustering.result.answer,
    })),
  ).toMatchObject({
    graph: "karate",
    notice: undefined,
    seeds: ["0"],
    method: "flow",
    motif: "triangle",
    conductance: 2 / 57,
  });
  expect(await app.status()).toContain("The cluster of 0 has conductance 0.035");
});

test("a new query replaces a long one, without reading the graph again", async () => {
  const app = await openApp();
  await app.open("large.txt", asText(groups(100_000)));
  const worker = await onlyWorkerOf(app);
  await app.state(({ clustering }) => {
    window.answered = [];
    clustering.on("answer", () => window.answered.push(...clustering.query.seeds));
  });
  await app.state(({ actions }, settings) => void actions.ask({ seeds: ["5"], settings }), ENDLESS);
  await app.button("Cancel").waitFor();
  await app.state(({ actions }) => actions.ask({ seeds: ["77"], settings: {} }));
  // The long run never answered.
  expect(await app.page.evaluate(() => window.answered)).toEqual(["77"]);
  expect(await app.status()).toContain("The cluster of 77 ");
  expect(await onlyWorkerOf(app)).toBe(worker);
});

async function expectRecovery(app, cause, crash) {
  await app.pin();
  const pins = await app.pins();
  await crash();
  await expect.poll(() => app.alert()).toMatch(cause);
  await app.seed("33");
  expect(await app.status()).toContain("0.035");
  expect(await app.pins()).toEqual(pins);
}

test("after a wasm panic, the page says so and recovers", async () => {
  const app = await openApp(LEADER);
  // No input is known to cause one, so this breaks a rule of the internal binding: a profile needs members.
  const crash = () =>
    app.state(({ graph, clustering, notices }) =>
      graph.remote.call("profile", { query: clustering.query, members: [] }).catch((error) => notices.complain(error)),
    );
  await expectRecovery(app, /internal error \(panicked.*pins are intact/, crash);
});

/** Rewrites the module's memory section (5, size 3, one memory, no maximum, its first size) to allow 8 MB. */
function withLittleMemory(wasm) {
  const at = wasm.indexOf(Buffer.from([5, 3, 1, 0]));
  return Buffer.concat([wasm.subarray(0, at), Buffer.from([5, 4, 1, 1, wasm[at + 4], 127]), wasm.subarray(at + 5)]);
}

test("after running out of memory, the page says so and recovers", async () => {
  const body = withLittleMemory(readFileSync(join(root, "dist/assets/full_bg.wasm")));
  const prepare = (page) => page.route("**/full_bg.wasm", (route) => route.fulfill({ body }));
  const app = await openApp(LEADER, { prepare });
  await expectRecovery(app, /ran out of memory/, () => app.choose("huge.net", "*Vertices 9000000\n*Edges\n1 2\n"));
});

test("after the worker is killed, the page says so and recovers", async () => {
  const app = await openApp(LEADER);
  await expectRecovery(app, /stopped the engine.*pins are intact/, () => killWorker(app));
});

test("after the worker is killed, a change of colouring keeps the cluster and its steps", async () => {
  const app = await openApp("#sample=planted&seed=0");
  const shown = () =>
    app.state(({ player }) => player.story.map(({ caption, event }) => [caption, [...(event.members ?? [])]]));
  const before = await shown();
  expect(before.length).toBeGreaterThan(5);
  await killWorker(app);
  await expect.poll(() => app.alert()).toMatch(/stopped the engine/);
  await app.state(({ graph, figure }) => {
    figure.chooseColouring(graph.summary.attributes[0]);
    return figure.refresh();
  });
  expect(await app.state(({ figure }) => figure.legend.entries.length)).toBeGreaterThan(1);
  expect(await shown()).toEqual(before);
});

test("a failed download names its cause, and a link to another site says where first", async () => {
  const app = await openApp(LEADER, { prepare: (page) => page.clock.install() });
  const other = await startSite();
  onTestFinished(other.stop);
  const follow = async (url) => {
    await app.page.goto(`${site.url}#${new URLSearchParams({ url })}`);
    if (!url.startsWith(other.origin)) return;
    await app.page.getByText(`downloads its graph from ${new URL(url).host}`).waitFor();
    expect(other.requests).not.toContain(new URL(url).pathname);
    await app.button("Download and open").click();
  };
  await follow(`${site.origin}/missing.txt`);
  await expect.poll(() => app.alert()).toContain("answered 404");
  await follow(other.put("/private.txt", "1 2"));
  await expect.poll(() => app.alert()).toContain("CORS");
  site.routes.set("/slow.txt", () => {});
  await follow(`${site.origin}/slow.txt`);
  await expect.poll(() => site.requests).toContain("/slow.txt");
  await app.page.clock.fastForward(31_000);
  await expect.poll(() => app.alert()).toContain("sent nothing for 30 seconds");
  expect(await app.status()).toContain("The cluster of 0 ");
});

test("a missing wasm file is named", async () => {
  const page = await newPage();
  await page.route("**/*.wasm", (route) => route.fulfill({ status: 404 }));
  await page.goto(site.url);
  expect(await new App(page).alert()).toMatch(/wasm file is missing.*full_bg\.wasm.*404/);
});

test("a graph that was explored is let go when others are opened", async () => {
  const app = await openApp(LEADER);
  await app.state(({ graph }) => {
    window.firstGraph = new WeakRef(graph);
  });
  for (const name of ["second.txt", "third.txt"]) {
    await app.open(name, asText(KARATE));
    await app.seed("0");
  }
  const session = await app.page.context().newCDPSession(app.page);
  const isKept = async () => {
    await session.send("HeapProfiler.collectGarbage");
    return app.page.evaluate(() => window.firstGraph.deref() !== undefined);
  };
  await expect.poll(isKept).toBe(false);
});

test("memory is flat over 1,000 queries and over 50 loads", async () => {
  const app = await openApp();
  const openGroups = () => app.open("groups.txt", asText(groups(400)));
  await openGroups();
  const session = await app.page.context().newCDPSession(app.page);
  // Always on the same screen, since each row of its panel has listeners.
  const memory = async (loads) => {
    await app.open("karate.txt", asText(KARATE));
    await load(loads);
    await app.page.getByRole("list", { name: "Groups" }).waitFor();
    await app.settled();
    await session.send("HeapProfiler.collectGarbage");
    return {
      page: (await session.send("Runtime.getHeapUsage")).usedSize,
      listeners: (await session.send("Memory.getDOMCounters")).jsEventListeners,
      wasm: await app.state(({ graph }) => graph.remote.memory()),
    };
  };
  const query = (count) =>
    app.state(async ({ view, actions }, count) => {
      view.show("experiment");
      for (let index = 0; index < count; index++)
        await actions.ask({ seeds: [String(index % 50)], method: index % 2 ? "flow" : "truss" });
    }, count);
  const load = (count) =>
    app.state(async ({ explorer, graph: { source } }, count) => {
      for (let index = 0; index < count; index++) await explorer.open("again", async () => ({ ...source }));
    }, count);
  // A load after the queries, too: its buffer for reading may not fit among what they left.
  await load(3)
    .then(() => query(100))
    .then(() => load(3))
    .then(() => query(100));
  const before = await memory(0);
  await openGroups();
  await query(1000);
  const after = await memory(50);
  expect(after.wasm - before.wasm).toBeLessThan(1e6);
  // Fewer than one for each load.
  expect(after.listeners - before.listeners).toBeLessThan(50);
  expect(after.page - before.page).toBeLessThan(3e6);
  await expect.poll(() => app.page.workers()).toHaveLength(1);
});

test("closing a large graph ends its worker, which gives its memory back", async () => {
  const app = await openApp();
  await app.open("large.txt", asText(groups(100_000)));
  const large = await app.state(({ graph }) => graph.remote.memory());
  await app.open("karate.txt", asText(KARATE));
  await expect.poll(() => app.page.workers().length).toBe(1);
  expect(await app.state(({ graph }) => graph.remote.memory())).toBeLessThan(large / 2);
});
