// The map of a large graph.
import { expect, test } from "vitest";
import { pixelsOf, spotOf } from "../support/app.js";
import { PHONE, useBrowser } from "../support/browser.js";
import { asText, groups, range, triangleScore } from "../support/graphs.js";

const { openApp } = await useBrowser();
/** Cliques of twenty in a ring, each of which lies together on the map. */
const RING = range(1200).flatMap((node) => [
  ...range(node % 20).map((back) => [node, node - back - 1]),
  ...(node % 20 === 0 ? [[node, (node + 21) % 1200]] : []),
]);

async function onMap(edges, options) {
  const app = await openApp("", options);
  await app.open("large.txt", asText(edges));
  return app.mapped();
}

const roleIn = (app) => app.state(({ figure }) => figure.onShow.content.map?.role);
const colourAt = (app, point) =>
  app.page
    .locator("canvas")
    .first()
    .evaluate((canvas, [x, y]) => {
      const box = canvas.getBoundingClientRect();
      const scale = canvas.width / box.width;
      return [...canvas.getContext("2d").getImageData(scale * (x - box.left), scale * (y - box.top), 1, 1).data].join();
    }, point);

test("a graph of 50,000 nodes opens as a map, where zooming in and clicking a node gives its cluster", async () => {
  const edges = groups(50_000);
  const app = await onMap(edges);
  const { page } = app;
  expect((await pixelsOf(page)).inked).toBeGreaterThan(50_000);
  const far = await spotOf(app, "31415");
  await page.mouse.move(...far.point);
  while ((await spotOf(app, "31415")).zoom < 1) await page.mouse.wheel(0, -300);
  await app.mapped();
  const { point } = await spotOf(app, "31415");
  await page.mouse.move(...point);
  await expect.poll(() => page.locator("ms-canvas .tooltip").innerText()).toMatch(/^31415\s+\d+ neighbours/);
  await page.mouse.click(...point);
  await expect.poll(() => app.status()).toContain("The cluster of 31415 ");
  await app.settled();
  const answer = await app.state(({ clustering }) => clustering.result.answer);
  expect(answer).toMatchObject(triangleScore(edges, answer.nodes));
});

test("the keyboard moves between the map's nodes, and picks one", async () => {
  const app = await onMap(RING);
  const { page } = app;
  const spoken = async () => (await page.locator("ms-canvas .unseen").textContent()).split(".")[0];
  await page.locator("canvas").first().focus();
  await page.keyboard.press("ArrowRight");
  await expect.poll(spoken).not.toBe("");
  const first = await spoken();
  await page.keyboard.press("ArrowRight");
  await expect.poll(spoken).not.toBe(first);
  const second = await spoken();
  expect((await spotOf(app, second)).point[0]).toBeGreaterThan((await spotOf(app, first)).point[0]);
  await page.keyboard.press("Enter");
  await expect.poll(() => app.status()).toContain(`The cluster of ${second} `);
});

test("a compact run stays in its place on the map, also when it was asked for before the map was done", async () => {
  const app = await onMap(RING);
  const isInPlace = () =>
    app.state(async ({ graph, figure: { picture } }) => {
      const onTheMap = await graph.remote.call("mapPositions", { nodes: picture.drawing.nodes });
      return picture.x.every((x, place) => x === onTheMap[2 * place]);
    });
  await app.seed("45");
  expect([await roleIn(app), await isInPlace()]).toEqual(["behind", true]);
  await expect.poll(() => app.page.url()).toContain("seed=45");
  await app.state(({ graph, clustering, explorer }) =>
    explorer.open(
      "again",
      async () => graph.source,
      () => ({ query: clustering.query, pins: [], view: "explore" }),
    ),
  );
  await expect.poll(() => roleIn(app)).toBe("behind");
  expect(await isInPlace()).toBe(true);
});

test("a node of the map behind a run can be moved into the cluster, and is then drawn", async () => {
  const app = await onMap(RING);
  await app.seed("45");
  await app.state(({ figure }) => {
    figure.part(false);
    figure.camera.goTo({ x: 0, y: 0, zoom: 0.1 });
  });
  await app.mapped();
  await app.button("Edit").click();
  await app.page.mouse.click(...(await spotOf(app, "645")).point);
  await expect.poll(() => app.status()).toMatch(/^Your cluster .* 21 nodes/);
  const areAllDrawn = ({ selection, figure }) => selection.members.every((node) => figure.picture.places.has(node));
  await expect.poll(() => app.state(areAllDrawn)).toBe(true);
});

test("a scattered run lifts out beside an inset, which leads back to the map and is in a saved picture", async () => {
  const app = await onMap(groups(20_000));
  await app.seed("777");
  await app.mapped();
  expect(await roleIn(app)).toBe("inset");
  await app.button("Show the whole map").click();
  await expect.poll(() => roleIn(app)).toBe("whole");
  await app.mapped();
  await app.share("Save");
  const svg = String(await app.saved("SVG"));
  expect(svg).toContain("<image ");
  expect(svg).toContain("<text ");
  await app.dismiss();
  await app.page.mouse.click(...(await spotOf(app, "12345")).point);
  await expect.poll(() => app.status()).not.toContain("The cluster of 777 ");
  await expect.poll(() => roleIn(app)).not.toBe("whole");
});

test("an attribute colours the map, with a legend", async () => {
  const app = await onMap(RING);
  const table = ["id,side", ...range(1200).map((node) => `${node},${node < 800 ? "east" : "west"}`)].join("\n");
  await app.state(
    ({ graph }, table) => graph.annotate({ name: "sides.csv", blob: new Blob([table]), options: {} }),
    table,
  );
  await app.mapped();
  await app.page.getByText("Settings", { exact: true }).click();
  await app.page.getByLabel("Colour nodes by").selectOption("side");
  await expect.poll(() => app.page.locator(".legend").innerText()).toMatch(/side\s+east\s+west/);
  await app.mapped();
  const colours = [];
  for (const id of ["5", "405", "905", "1105"]) colours.push(await colourAt(app, (await spotOf(app, id)).point));
  const distance = (first, second) =>
    Math.hypot(...[0, 1, 2].map((at) => first.split(",")[at] - second.split(",")[at]));
  expect(Math.max(distance(colours[0], colours[1]), distance(colours[2], colours[3]))).toBeLessThan(
    distance(colours[0], colours[2]) / 2,
  );
});

test("the layout can be stopped, a seed is answered without it, and it can be taken up again", async () => {
  const app = await openApp();
  await app.state(({ explorer }) =>
    explorer.on("open", ({ map }) => map.addEventListener("change", () => map.stop(), { once: true })),
  );
  await app.open("large.txt", asText(RING));
  await app.page.getByText("Its map was not laid out.").waitFor();
  await app.button("Lay out the map").waitFor();
  await app.seed("45");
  expect(await app.state(({ map }) => map.isSettled)).toBe(false);
  await app.state(({ actions }) => actions.ask({ seeds: [] }));
  await app.button("Lay out the map").click();
  await app.mapped();
  expect(await roleIn(app)).toBe("whole");
});

test("on a phone, a tap on the map gives a cluster", async () => {
  const app = await onMap(RING, PHONE);
  await app.page.touchscreen.tap(...(await spotOf(app, "610")).point);
  await expect.poll(() => app.status()).toMatch(/The cluster of 6[01]\d /);
});
