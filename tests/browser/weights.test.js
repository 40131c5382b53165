// Weights in the app and the element.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { quantity } from "../../www/format";
import { PHONE, useBrowser } from "../support/browser.js";
import { asText, triangleScore } from "../support/graphs.js";
import { TEAM_OF_5, TEAMS, weightedTriangleScore } from "../support/weighted.js";

const { site, newPage, openApp } = await useBrowser();
const address = site.put("/teams.txt", asText(TEAMS));
const PAIRS = TEAMS.map(([from, to]) => [from, to]);
const SUMS = weightedTriangleScore(TEAMS, TEAM_OF_5, "minimum");
const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const weightsIn = (app) => app.state(({ clustering }) => clustering.result?.query.weights);

async function onTeams(options) {
  const app = await openApp("", options);
  expect(await app.button(/^Weights/).count()).toBe(0);
  await app.open("teams.txt", asText(TEAMS));
  await app.page.getByText("This graph's weights are in use.").waitFor();
  await app.seed("5");
  return app;
}

test("a weighted file starts with weights, and the switch, back and a reload all follow them", async () => {
  const app = await onTeams();
  expect(await app.status()).toContain(`4 nodes and triangles weighing ${quantity(SUMS.weightedCut)} cut`);
  await app.unfoldTheScore();
  await app.button(`corners inside weigh ${quantity(SUMS.weightedVolume)}`).waitFor();
  await app.button("Weights Weighted").click();
  await app.button(/^Unweighted/).click();
  await expect.poll(() => app.status()).toMatch(/has conductance .* \d+ triangles cut/);
  await (await app.settled()).page.goBack();
  await expect.poll(() => weightsIn(app)).toBe("minimum");
  await app.page.reload();
  expect(await weightsIn(await app.settled())).toBe("minimum");
});

test("a method without a weighted version says so, runs without them, and sits out of an experiment", async () => {
  const app = await onTeams();
  await app.button(/^Method/).click();
  await app.button(/^Truss.*No weighted version/).click();
  await app.button("Weights Unweighted").waitFor();
  await app.button("Switch back").click();
  await expect.poll(() => weightsIn(app)).toBe("minimum");
  await app.button("Experiment").click();
  const truss = app.page.getByRole("checkbox", { name: "Truss" });
  expect(await truss.isDisabled()).toBe(true);
  await app.button("Switch weights off").click();
  await truss.check();
});

test("the comparison and the exports have weighted sums, and counts stay counts", async () => {
  const app = await onTeams();
  await app.button("Weighted against unweighted").click();
  await app.page.getByLabel("Name of Bisection, own group, unweighted").waitFor();
  const [weighted] = JSON.parse(await app.saved("Save JSON"));
  expect(weighted).toMatchObject({ Cluster: "Bisection, own group, weighted", "Weighted cut": SUMS.weightedCut });
  await app.share("Save");
  const { weights, clusters } = JSON.parse(await app.saved("JSON"));
  expect(weights).toBe("minimum");
  expect(clusters[0]).toMatchObject({ ...triangleScore(PAIRS, TEAM_OF_5), ...SUMS });
});

test("a link and a snippet carry the weights, and a version 1 link has none", async () => {
  const app = await openApp(`#v=1&url=${address}&seed=5`);
  expect(await weightsIn(app)).toBe("none");
  await app.state(({ actions }) => actions.chooseWeights("mean"));
  await app.share("Link");
  const link = await app.shared("Link");
  expect(await weightsIn(await openApp(link.replace(site.url, "")))).toBe("mean");
  await app.button("Embed").click();
  await expect
    .poll(() => app.page.locator("ms-share textarea").first().inputValue())
    .toMatch(/<motif-scope .*weights="?mean/);
});

test("a version 2 link and workspace open whole", async () => {
  const linked = await openApp(fixture("version-2.link").toString().trim());
  const filed = await openApp();
  await filed.open("version-2.motifscope", fixture("version-2.motifscope"));
  for (const app of [linked, filed]) {
    const work = await app.state(({ clustering, graph, player }) => ({
      query: clustering.result.query,
      options: graph.source.options,
      position: player.position,
    }));
    expect(work).toMatchObject({
      query: { seeds: ["Eli"], method: "flow", weights: "mean", randomSeed: 7, settings: { depths: "2" } },
      options: { repeats: "sum" },
      position: 2,
    });
    expect(await app.pins()).toEqual([{ name: "Ada's group", members: ["Ada", "Ben", "Cy", "Zoë"] }]);
  }
});

test("version 1 work in the browser's store is listed, and opens without weights", async () => {
  const graph = asText(TEAMS);
  const record = {
    motifscope: 1,
    origin: { kind: "file" },
    files: [{ name: "old.txt", size: graph.length, options: {} }],
    work: {
      ask: { seeds: ["5"], method: "truss", motif: "triangle", allowPieces: false, settings: {}, randomSeed: 7 },
      pins: [{ name: "Mine", series: 0, seeds: ["5"], members: ["5", "6"] }],
      view: "explore",
      trials: [],
    },
    savedAt: 1,
  };
  const app = await openApp();
  await app.page.evaluate(
    ([record, graph]) =>
      new Promise((resolve) =>
        indexedDB.open("motifscope").addEventListener("success", ({ target }) => {
          const transaction = target.result.transaction("workspaces", "readwrite");
          transaction.objectStore("workspaces").put(record, "work/old");
          transaction.objectStore("workspaces").put([new Blob([graph])], "files/old");
          transaction.addEventListener("complete", () => resolve());
        }),
      ),
    [record, graph],
  );
  await app.button(/^Graph/).click();
  await app.button(/^old\.txt/).click();
  await expect.poll(() => weightsIn(app)).toBe("none");
  expect(await app.pins()).toEqual([{ name: "Mine", members: ["5", "6"] }]);
});

test("on a phone the switch shares a row with the motif and the method", async () => {
  const app = await onTeams(PHONE);
  const boxes = await Promise.all([/^Motif /, /^Weights/, /^Method/].map((name) => app.button(name).boundingBox()));
  expect(new Set(boxes.map(({ y }) => y)).size).toBe(1);
  expect(boxes[2].x + boxes[2].width).toBeLessThanOrEqual(PHONE.viewport.width);
});

test("the element takes weights only when told, live, and its events have them", async () => {
  const page = await newPage();
  await page.addInitScript(() => {
    window.heard = {};
    for (const type of ["cluster", "edit", "error"])
      addEventListener(type, ({ detail }) => (heard[type] = detail), true);
  });
  const markup = `<!doctype html><script type="module" src="${site.url}motif-scope.js"></script>
    <motif-scope src="${address}" seed="5"></motif-scope>`;
  await page.goto(site.put("/page.html", markup));
  const heard = (type) => expect.poll(() => page.evaluate((type) => window.heard[type], type));
  const set = (...pair) => page.locator("motif-scope").evaluate((figure, pair) => figure.setAttribute(...pair), pair);
  const weightsSwitch = page.getByRole("button", { name: /^Weights/ });

  await heard("cluster").toMatchObject({ seeds: ["5"] });
  await heard("cluster").not.toHaveProperty("weights");
  await set("weights", "minimum");
  await heard("cluster").toMatchObject({ weights: "minimum", ...SUMS });
  await set("controls", "method");
  await page.getByRole("button", { name: /^Method/ }).waitFor();
  expect(await weightsSwitch.count()).toBe(0);
  await set("controls", "motif");
  await weightsSwitch.waitFor();

  const members = ["4", "5", "9"];
  await set("members", members.join());
  await heard("edit").toEqual({
    nodes: members,
    ...triangleScore(PAIRS, members),
    ...weightedTriangleScore(TEAMS, members, "minimum"),
  });
  await set("method", "truss");
  await heard("error").toMatchObject({ kind: "bad-option", message: expect.stringContaining("no weighted version") });
  await set("weights", "most");
  await heard("error").toMatchObject({ message: expect.stringContaining("Choose one of none, minimum, mean") });
});
