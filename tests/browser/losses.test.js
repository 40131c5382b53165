// Ways in which work could be lost without a word.
import { renameSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { App, pointOf } from "../support/app.js";
import { useBrowser } from "../support/browser.js";
import { serving } from "../support/command.js";
import { scratchFolder } from "../support/data.js";
import { asText, groups, KARATE } from "../support/graphs.js";
import { stored } from "../support/stored.js";

const { site, newPage, openApp } = await useBrowser();
const LEADER = "#sample=karate&seed=0&method=flow&random=1";

async function served(path) {
  const { url, stop } = await serving([path]);
  onTestFinished(stop);
  const app = new App(await newPage());
  await app.page.goto(url);
  return app.settled();
}

function scratch() {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  return folder;
}

const hasPin = (records) => records.some(({ work }) => work.pins.length > 0);

async function withPin(app) {
  await app.open("club.txt", asText(KARATE));
  await app.seed("5");
  await app.pin();
  return app;
}

test("Back and Forward return to a hand edit, even after a reload", async () => {
  const app = await openApp(LEADER);
  await app.seed("33");
  await app.button("Edit").click();
  await app.page.mouse.click(...(await pointOf(app.page, "16")));
  await expect.poll(() => app.status()).toMatch(/^Your cluster/);
  const edited = await app.status();
  await app.page.waitForFunction(() => history.state.edited);
  for (const reloads of [false, true]) {
    await app.page.goBack();
    await expect.poll(() => app.status()).toContain("The cluster of 0 ");
    await stored(app, (records) => records.some(({ work }) => work.ask.seeds[0] === "0"));
    if (reloads) await app.page.reload();
    await app.settled();
    await app.page.goForward();
    await expect.poll(() => app.status()).toBe(edited);
    await app.page.waitForFunction(() => history.state.edited);
    await stored(app, (records) => records.some(({ work }) => work.edited));
  }
});

test("a reading option keeps the edit and the experiment in one record, and Back reads as before", async () => {
  const app = await withPin(await openApp());
  await app.page.keyboard.down("Shift");
  await app.page.mouse.click(...(await pointOf(app.page, "33")));
  await app.page.keyboard.up("Shift");
  await expect.poll(() => app.status()).toMatch(/^Your cluster/);
  await app.button("Experiment").click();
  await app.page.getByRole("spinbutton").fill("3");
  await app.button("Run the experiment").click();
  await app.page.getByText("Means over 3 seeds").waitFor();
  await app.settled();
  await app.state(({ explorer }) => explorer.showReport());
  await app.page.getByRole("combobox").filter({ hasText: "Undirected" }).selectOption("Directed");
  await app.dismiss();
  await app.page.getByText(/ran before the graph was read another way/).waitFor();
  await app.settled();
  expect(await app.status()).toMatch(/^Your cluster/);
  const records = await stored(app, (all) => all.some(({ files }) => files[0].options.directed));
  expect(records.filter(({ files }) => files[0].name === "club.txt")).toHaveLength(1);
  await app.page.goBack();
  await expect.poll(() => app.state(({ graph }) => graph.summary.directed)).toBe(false);
  await app.settled();
  expect(await app.page.getByRole("note").count()).toBe(0);
  expect(await app.status()).toMatch(/^Your cluster/);
});

test("an experiment that is cut short says so, and the one before can be brought back", async () => {
  const app = await openApp();
  await app.open("groups.txt", asText(groups(5000)));
  await app.button("Experiment").click();
  await app.page.getByRole("spinbutton").fill("2");
  await app.button("Run the experiment").click();
  await app.page.getByText("Means over 2 seeds").waitFor();
  await app.settled();
  await app.page.getByRole("spinbutton").fill("2000");
  // The page presses Cancel as soon as it has new results, so the press cannot come too late.
  await app.page.locator("ms-notices").evaluate(({ explorer, shadowRoot }) => {
    const cancel = () => [...shadowRoot.querySelectorAll("button")].find(({ textContent }) => textContent === "Cancel");
    explorer.stores.trials.onChange(() => cancel()?.click());
  });
  await app.button("Run the experiment").click();
  await app.page.getByText(/cut short, after [\d,]+ of its 2,000 seeds/).waitFor();
  // Each plan is stored twice, so the store is followed from one to the next.
  const storedPlan = (rounds) => stored(app, (records) => records.some(({ work }) => work.plan?.rounds === rounds));
  await storedPlan(2000);
  await app.button("Bring it back").click();
  await app.page.getByText("Means over 2 seeds").waitFor();
  await storedPlan(2);
  await app.button("Undo").click();
  await app.page.getByText(/cut short/).waitFor();
  await storedPlan(2000);
  await app.page.reload();
  expect(await app.page.getByRole("note").textContent()).toContain("cut short");
});

test.each([
  ["edited", (path) => writeFileSync(path, "a b\n")],
  ["moved", (path) => renameSync(path, `${path}.old`)],
])("a workspace is saved whole after its file was %s on disk", async (_, change) => {
  const path = scratch().write("club.txt", asText(KARATE));
  const app = await openApp();
  await app.page.getByLabel("Open a graph file").setInputFiles(path);
  await app.page.getByText("Read as edge list").waitFor();
  await (await app.settled()).seed("5");
  await app.pin();
  await stored(app, hasPin);
  change(path);
  await app.share("Save");
  expect((await app.saved("Save the workspace")).toString()).toContain(`\n${asText(KARATE)}`);
});

test("without Web Locks, a reload stores no second copy, and a second tab does", async () => {
  const prepare = (page) => page.context().addInitScript("delete Navigator.prototype.locks");
  const app = await withPin(await openApp("", { prepare }));
  await stored(app, hasPin);
  for (const seed of ["33", "2"]) {
    await app.page.reload();
    await (await app.settled()).seed(seed);
    await stored(app, (records) => records.some(({ work }) => work.ask.seeds[0] === seed));
  }
  const clubs = (records) => records.filter(({ files }) => files[0].name === "club.txt");
  expect(clubs(await stored(app, hasPin))).toHaveLength(1);
  const second = new App(await app.page.context().newPage());
  await second.page.goto(site.url);
  await (await second.settled()).pin();
  await stored(app, (records) => clubs(records).length === 2);
});

test("the first pin asks for lasting storage", async () => {
  const counting = "window.asked = 0; StorageManager.prototype.persist = async () => ++window.asked > 0";
  const app = await openApp(LEADER, { prepare: (page) => page.addInitScript(counting) });
  await stored(app, (records) => records.length > 0);
  expect(await app.page.evaluate("asked")).toBe(0);
  await app.pin();
  await expect.poll(() => app.page.evaluate("asked")).toBe(1);
});

test("a store that takes no Blobs still keeps the work", async () => {
  const refuseBlobs = () => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      const request = put.call(this, value, key);
      // As in Safari, the transaction fails without an error.
      if (value[0] instanceof Blob) this.transaction.abort();
      return request;
    };
  };
  const app = await withPin(await openApp("", { prepare: (page) => page.addInitScript(refuseBlobs) }));
  await stored(app, hasPin);
  await app.page.reload();
  expect(await (await app.settled()).pins()).toHaveLength(1);
  expect(await app.page.getByRole("alert").count()).toBe(0);
});

test("a served file that has changed is read again on a reload, with the work", async () => {
  const path = scratch().write("club.txt", asText(KARATE));
  const app = await served(path);
  await app.seed("5");
  expect(await app.state(({ clustering }) => clustering.query.settings)).toEqual({ aim: "community" });
  await app.pin();
  await stored(app, hasPin);
  writeFileSync(path, asText([...KARATE, ["5", "newcomer"]]));
  await app.page.reload();
  await app.page.getByText(/club.txt has changed/).waitFor();
  await app.settled();
  expect(await app.state(({ graph, clustering }) => [graph.summary.nodes, clustering.query.seeds])).toEqual([
    35,
    ["5"],
  ]);
  expect(await app.pins()).toHaveLength(1);
});

test("a workspace opens by a link, by a pasted address and by serve", async () => {
  const app = await withPin(await openApp());
  await app.share("Save");
  const file = await app.saved("Save the workspace");
  const address = site.put("/club.motifscope", file);
  const linked = await openApp(`#url=${address}`);
  const fromServe = await served(scratch().write("club.motifscope", file));
  const pasted = await openApp();
  await pasted.button(/^Graph/).click();
  await pasted.page.getByLabel("Edges or a web address").fill(address);
  await pasted.button("Open this").click();
  for (const other of [linked, fromServe, pasted]) await expect.poll(() => other.pins()).toEqual(await app.pins());
});

test("pins named like a column get columns of their own", async () => {
  const app = await withPin(await openApp());
  await app.seed("33");
  await app.pin();
  await app.state(({ pins }) => ["Label", "cluster"].forEach((name, place) => pins.rename(pins.all[place], name)));
  await app.share("Save");
  const [header] = (await app.saved("CSV")).toString().slice(1).split(/\r?\n/);
  expect(header).toBe("id,label,seed,cluster,Label (2),cluster (2),method,aim,motif,weights,settings");
});

test("an edit to a sample outlasts a reload at once, is listed as this tab's, and is asked about", async () => {
  const app = await openApp("#sample=karate&seed=0&random=1");
  await stored(app, (records) => records.length > 0);
  await Promise.all([
    app.page.waitForEvent("load"),
    app.state(({ selection }) => {
      void selection.toggle(33);
      location.reload();
    }),
  ]);
  expect(await (await app.settled()).state(({ selection }) => selection.edited?.includes(33))).toBe(true);
  await app.button(/^Graph/).click();
  await app.button(/around 0 · a cluster edited by hand · open in this tab/).waitFor();
  const asked = app.page.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => dialog.message()));
  await app.button(/^Forget/).click();
  expect(await asked).toContain("a cluster edited by hand");
});

test("the experiment's form keeps its input, and its file names each aim", async () => {
  const app = await openApp("#sample=karate&view=experiment");
  await app.button("My list").click();
  await app.page.getByLabel("One query a line").fill("0\n11");
  await app.page.getByLabel("MAPPR").uncheck();
  for (const view of ["Explore", "Experiment"]) await app.button(view).click();
  await app.button("Run the experiment").click();
  await app.page.getByText("Means over 2 seeds").waitFor();
  await app.settled();
  const [header, ...rows] = String(await app.saved("Means as CSV"))
    .trim()
    .split("\r\n");
  expect(header).toContain("aim,motif,weights,settings");
  expect(rows.map((row) => row.match(/^\w+|,\w*,triangle,none,default/g).join(""))).toEqual([
    "bisection,community,triangle,none,default",
    "bisection,conductance,triangle,none,default",
    "flow,,triangle,none,default",
  ]);
});
