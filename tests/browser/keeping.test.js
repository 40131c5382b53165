// Links, workspaces and the browser's store.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { App } from "../support/app.js";
import { stored } from "../support/stored.js";
import { useBrowser } from "../support/browser.js";
import { asText, groups, KARATE } from "../support/graphs.js";

const { site, openApp } = await useBrowser();
const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const workOf = (app) =>
  app.state(({ clustering: { query, result }, pins, player }) => ({
    query,
    nodes: result.answer.nodes,
    pins: pins.all.map(({ name, members }) => [name, members]),
    position: player.position,
  }));
const layoutOf = (app) => app.state(({ figure: { picture } }) => [...picture.x, ...picture.y]);

async function inMidWork() {
  const app = await openApp();
  await app.open("club.txt", asText(KARATE));
  await app.seed("5");
  await app.pin();
  await app.state(({ actions }) => actions.ask({ settings: { tries: "7" } }));
  await app.seed("33");
  await app.button("Model").click();
  return app;
}

test("a link gives the same work in a fresh profile, and can hide controls", async () => {
  const app = await inMidWork();
  await app.share("Link");
  await app.page.getByText("Make it an exercise").click();
  await app.page.getByRole("checkbox", { name: "method" }).check();
  await expect.poll(() => app.shared("Link")).toContain("hide=method");
  const other = await openApp((await app.shared("Link")).replace(site.url, ""));
  expect(await workOf(other)).toEqual(await workOf(app));
  await other.button(/^Motif /).waitFor();
  expect(await other.button(/^Method/).count()).toBe(0);
});

test("a graph too large for a link is offered as a file", async () => {
  const app = await openApp();
  await app.open("large.txt", asText(groups(20_000)));
  await app.share("Link");
  expect(await app.alert()).toContain("too large for a link");
  expect((await app.saved("Save the workspace")).toString()).toMatch(/^\{"motifscope":3,/);
});

test("a workspace file holds the work and the layout, and a damaged or newer one changes nothing", async () => {
  const app = await inMidWork();
  const other = await openApp();
  await app.share("Save");
  const file = await app.saved("Save the workspace");
  await other.open("club.motifscope", file);
  expect(await layoutOf(other)).toEqual(await layoutOf(app));
  await other.choose("cut.motifscope", file.subarray(0, -9));
  await expect.poll(() => other.alert()).toContain("damaged");
  await other.choose("newer.motifscope", file.toString().replace(":3,", ":4,"));
  await expect.poll(() => other.alert()).toContain("newer");
  expect(await workOf(other)).toEqual(await workOf(app));
});

test("a version 1 link and workspace still open whole", async () => {
  const linked = await openApp(fixture("version-1.link").toString().trim());
  const filed = await openApp();
  await filed.open("version-1.motifscope", fixture("version-1.motifscope"));
  for (const app of [linked, filed])
    expect(await workOf(app)).toMatchObject({
      query: {
        seeds: ["Eli"],
        method: "flow",
        motif: "edge",
        allowPieces: true,
        randomSeed: 7,
        settings: { depths: "2" },
      },
      pins: [["Ada's group", ["Ada", "Ben", "Cy", "Zoë"]]],
      position: 2,
    });
});

test("a reload in mid-work loses nothing, and back and forward follow the queries", async () => {
  const app = await inMidWork();
  const before = await workOf(app);
  await stored(app, (records) =>
    records.some(({ work }) => work.position === before.position && work.ask.seeds[0] === "33"),
  );
  await app.page.reload();
  expect(await workOf(await app.settled())).toEqual(before);
  await app.page.goBack();
  await expect.poll(() => app.status()).toContain("The cluster of 5 ");
  await app.settled();
  await app.page.goForward();
  await expect.poll(() => app.status()).toContain("The cluster of 33 ");
  expect((await workOf(app)).pins).toEqual(before.pins);
});

test("open work that is removed from the browser's list is kept whole at its next change", async () => {
  const app = await inMidWork();
  await stored(app, (records) => records.some(({ work }) => work.ask.seeds[0] === "33"));
  app.page.on("dialog", (dialog) => dialog.accept());
  await app.button(/^Graph/).click();
  await app.button("Forget club.txt").click();
  await app.button("Forget club.txt").waitFor({ state: "detached" });
  await app.dismiss();
  await app.seed("2");
  await stored(app, (records) => records.some(({ work }) => work.ask.seeds[0] === "2"));
  await app.page.reload();
  expect(await (await app.settled()).pins()).toHaveLength(1);
});

test("two tabs do not overwrite each other", async () => {
  const first = await inMidWork();
  await stored(first, (records) => records.some(({ work }) => work.ask.seeds[0] === "33"));
  const second = new App(await first.page.context().newPage());
  await second.page.goto(site.url);
  await (await second.settled()).pin();
  await first.button(/^Remove /).click();
  const clubs = (records) =>
    records.filter(({ files }) => files[0].name === "club.txt").map(({ work }) => work.pins.length);
  await stored(first, (records) => clubs(records).toSorted().join() === "0,2");
  for (const app of [first, second]) await app.page.reload();
  expect([(await (await first.settled()).pins()).length, (await (await second.settled()).pins()).length]).toEqual([
    0, 2,
  ]);
});

test("newer work in the store is left untouched", async () => {
  const app = await inMidWork();
  await stored(app, (records) => records.some(({ work }) => work.ask.seeds[0] === "33"));
  const id = await app.page.evaluate(() => history.state.workspace);
  const newer = { motifscope: 4, work: "of the future" };
  await app.page.goto(site.put("/blank.html", ""));
  await app.page.evaluate(
    ([id, newer]) =>
      new Promise((resolve) =>
        indexedDB.open("motifscope").addEventListener("success", ({ target }) => {
          const transaction = target.result.transaction("workspaces", "readwrite");
          transaction.objectStore("workspaces").put(newer, `work/${id}`);
          transaction.addEventListener("complete", () => resolve());
        }),
      ),
    [id, newer],
  );
  await app.page.goBack();
  await app.page.getByText(/newer motifscope/).waitFor();
  await (await app.settled()).seed("Fantine");
  expect(await stored(app, (records) => records.some(({ work }) => work.ask?.seeds[0] === "Fantine"))).toContainEqual(
    newer,
  );
});

test.each([
  ["IDBObjectStore.prototype.put", "QuotaExceededError", "storage is full"],
  ["IDBFactory.prototype.open", "SecurityError", "storage is not available"],
])("when %s fails with %s, the page warns and works on", async (method, error, warning) => {
  const prepare = (page) => page.addInitScript(`${method} = () => { throw new DOMException("No", "${error}"); }`);
  const app = await openApp("", { prepare });
  expect(await app.alert()).toContain(warning);
  await app.seed("Fantine");
});
