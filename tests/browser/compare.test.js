import { csvParse } from "d3-dsv";
import graphology from "graphology";
import gexf from "graphology-gexf";
import graphml from "graphology-graphml";
import { expect, test } from "vitest";
import { violationsIn } from "../support/axe.js";
import { useBrowser } from "../support/browser.js";
import { DATA, dataFile } from "../support/data.js";
import { KARATE, triangleScore } from "../support/graphs.js";

const { openApp } = await useBrowser();
const LEADER = "#sample=karate&seed=0&random=1";
const rowsOf = (bytes) => csvParse(new TextDecoder().decode(bytes));

test("pin, compare and remove", async () => {
  const app = await openApp(LEADER);
  await app.pin();
  await app.button(/^Compare/).click();
  await app.button("Run every method").click();
  await app.button("Remove Truss").waitFor();
  await app.settled();
  await app.button("Edges against triangles").click();
  await app.button(/^Remove Bisection, edge/).waitFor();
  await app.settled();
  const pins = await app.pins();
  await app.page
    .locator("ms-compare-table tbody tr")
    .nth(pins.length - 1)
    .waitFor();
  const table = rowsOf(await app.saved("Save CSV"));
  // Whatever motif found a cluster, the table scores it on triangles.
  expect(table.map(({ Cut }) => Number(Cut))).toEqual(pins.map(({ members }) => triangleScore(KARATE, members).cut));
  await app.button("Side by side").click();
  await expect.poll(() => app.page.locator("ms-compare canvas").count()).toBe(pins.length);
  await app.button("Difference").click();
  await app.page
    .getByText(/In both/)
    .first()
    .waitFor();
  await app.button("Remove Truss").click();
  expect(await app.pins()).toEqual(pins.filter(({ name }) => name !== "Truss"));
});

test("the exports load in readers that we did not write", async () => {
  const app = await openApp(LEADER);
  const members = (await app.state(({ clustering }) => clustering.result.answer.nodes)).toSorted();
  await app.share("Save");
  for (const [button, reader] of [
    ["GraphML", graphml],
    ["GEXF", gexf],
  ]) {
    const graph = reader.parse(graphology.Graph, (await app.saved(button)).toString());
    expect([graph.order, graph.size]).toEqual([34, 78]);
    expect(graph.filterNodes((_, { cluster }) => Number(cluster) === 1).toSorted()).toEqual(members);
  }
  expect(
    rowsOf(await app.saved("CSV"))
      .map(({ id }) => id)
      .toSorted(),
  ).toEqual(members);
  expect(JSON.parse(await app.saved("JSON")).clusters[0]).toMatchObject({ cut: 2, conductance: 2 / 57 });
});

test("the SVG is vector art that matches the PNG, and the video plays", async () => {
  const app = await openApp(LEADER);
  await app.page.getByLabel("Speed").selectOption("4");
  await app.share("Save");
  const svg = await app.saved("SVG");
  const png = await app.saved("PNG");
  expect(svg.toString()).not.toContain("<image");
  const urls = [
    `data:image/png;base64,${png.toString("base64")}`,
    `data:image/svg+xml;base64,${svg.toString("base64")}`,
  ];
  const differing = await app.page.evaluate(async (urls) => {
    const images = urls.map((src) => Object.assign(new Image(), { src }));
    await Promise.all(images.map((image) => image.decode()));
    const [{ width, height }] = images;
    const [first, second] = images.map((image) => {
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context.drawImage(image, 0, 0, width, height);
      return context.getImageData(0, 0, width, height).data;
    });
    return first.filter((value, index) => Math.abs(value - second[index]) > 24).length / first.length;
  }, urls);
  expect(differing).toBeLessThan(0.005);

  const seconds = await app.page.evaluate(
    (base64) =>
      new Promise((resolve, reject) => {
        const video = Object.assign(document.createElement("video"), { src: `data:video/mp4;base64,${base64}` });
        video.addEventListener("loadeddata", () => resolve(video.duration));
        video.addEventListener("error", () => reject(new Error(video.error.message)));
      }),
    (await app.saved("Video")).toString("base64"),
  );
  expect(seconds).toBeGreaterThan(2);
});

test("a cancelled experiment keeps what has finished, and a point opens its run", async () => {
  const app = await openApp("#sample=lfr&view=experiment");
  await app.button("My list").click();
  const seeds = { name: "seeds.txt", mimeType: "text/plain", buffer: Buffer.from("7\n".repeat(2000)) };
  await app.page.getByLabel("Read the list from a file").setInputFiles(seeds);
  await expect.poll(() => app.page.getByLabel("One query a line").inputValue()).toMatch(/^7\n7/);
  // Cancels as soon as there are results, in the page, so that it does not matter how fast the machine is.
  await app.state(({ trials, notices }) => trials.onChange(() => notices.batch?.cancel()));
  await app.button("Run the experiment").click();
  await app.page.getByText("Means over 1 seed", { exact: true }).waitFor();
  await app.settled();
  const runs = rowsOf(await app.saved("All runs as CSV"));
  expect(runs.map(({ seeds, method }) => `${seeds} ${method}`).toSorted()).toEqual([
    "7 bisection",
    "7 bisection",
    "7 flow",
    "7 mappr",
  ]);
  const scatter = app.page.getByRole("application", { name: /conductance by nodes/ });
  for (const key of ["ArrowRight", "Enter"]) await scatter.press(key);
  await expect.poll(() => app.status()).toContain("The cluster of 7 ");
});

test.skipIf(!DATA)("the experiment reproduces the paper's row for com-DBLP (needs MOTIFSCOPE_DATA)", async () => {
  const app = await openApp();
  const { page } = app;
  await page.getByLabel("Open a graph file").setInputFiles(dataFile("graphs/com-dblp.txt.gz"));
  await page.getByText("This graph has 317,080 nodes").waitFor();
  await app.settled();
  await app.state(({ actions }) => actions.ask({ randomSeed: 1, settings: { aim: "conductance" } }));
  await app.button("Experiment").click();
  await app.button("My list").click();
  await page.getByLabel("Read the list from a file").setInputFiles(dataFile("graphs/com-dblp.seeds"));
  await expect.poll(() => page.getByLabel("One query a line").inputValue()).not.toBe("");
  await page.getByLabel("Allow pieces").check();
  await app.button("Run the experiment").click();
  await page.getByText("Means over 50 seeds").waitFor({ timeout: 150_000 });
  const means = Object.fromEntries(
    rowsOf(await app.saved("Means as CSV")).map((row) => [row.method, Number(row.conductance)]),
  );
  expect(means.bisection).toBeLessThanOrEqual(0.115);
  expect(means.mappr).toBeCloseTo(0.289, 3);
});

test("every method around three seeds is shown one seed at a time", async () => {
  const app = await openApp(LEADER);
  const rows = () => app.page.locator("ms-compare-table tbody tr").count();
  const menu = app.page.getByLabel("Pins to compare");
  for (const [round, seed] of ["5", "33", "24"].entries()) {
    await app.button("Explore").click();
    await app.seed(seed);
    await app.button("Run every method").click();
    await expect.poll(async () => (await app.pins()).length).toBe(9 * (round + 1));
    await app.settled();
    await expect.poll(rows).toBe(9);
  }
  expect(await menu.locator(":checked").textContent()).toBe("Around 24");
  expect(await violationsIn(app.page)).toEqual([]);
  await menu.selectOption("All seeds");
  await expect.poll(rows).toBe(27);
  await menu.selectOption("Around 33");
  await expect.poll(rows).toBe(9);
  await app.button("Clear").click();
  expect(await app.state(({ pins }) => [...new Set(pins.all.flatMap(({ seeds }) => seeds))])).toEqual(["5", "24"]);
  await expect.poll(() => menu.locator(":checked").textContent()).toBe("Around 24");
});
