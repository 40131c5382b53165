// The comparison of many clusters: who agrees on whom, the shades, the outlines, and the room that it all takes.
import { expect, test } from "vitest";
import { pointOf } from "../support/app.js";
import { PHONE, useBrowser } from "../support/browser.js";
import { DATA, dataFile } from "../support/data.js";
import { asText, groups } from "../support/graphs.js";

const { openApp } = await useBrowser();

async function compareAll(app) {
  await app.button(/^Compare/).click();
  await app.button("Run every method").click();
  await app.button(/^Remove Truss/).waitFor();
  await app.settled();
  return app.pins();
}

async function fromFantine(options) {
  const app = await openApp("", options);
  await app.seed("Fantine");
  return { app, pins: await compareAll(app) };
}

/** For each node in some pin, a digit a pin: 1 if it is in it. */
function patternsOf(pins) {
  const sets = pins.map(({ members }) => new Set(members));
  const ids = new Set(pins.flatMap(({ members }) => members));
  return new Map([...ids].map((id) => [id, sets.map((set) => Number(set.has(id))).join("")]));
}

const idsWith = (patterns, pattern) => [...patterns.keys()].filter((id) => patterns.get(id) === pattern).toSorted();
const chartOf = (app) => app.page.getByRole("application", { name: /^Who agrees on whom/ });

/** The columns as they are drawn: the count above each, and the rows in which it has a bar. */
function columnsOf(app) {
  return app.page.locator("ms-agreement .column").evaluateAll((columns) =>
    columns.map((column) => {
      const cells = [...column.querySelectorAll("rect:not([fill=none])")];
      const rows = [...Map.groupBy(cells, (cell) => cell.getAttribute("y")).values()];
      const fills = rows.map((row) => row.at(-1).getAttribute("fill"));
      return {
        count: Number(column.querySelector("text").textContent.replaceAll(",", "")),
        pattern: fills.map((fill) => Number(fill !== "var(--ms-wash)")).join(""),
        isRest: fills.includes("var(--ms-node)"),
      };
    }),
  );
}

function canvasOf(app) {
  return app.page.locator("ms-compare ms-canvas").evaluate((canvas) => {
    const { picture, pose, palette, outlines } = canvas.currentFrame();
    const nodes = picture.drawing.ids.map((id, place) => {
      const colour = [pose.red[place], pose.green[place], pose.blue[place]];
      const isLit = colour.some((value, channel) => Math.abs(value - palette.faint[channel]) > 1);
      return { id, isLit, lightness: colour[0] + colour[1] + colour[2], at: [picture.x[place], picture.y[place]] };
    });
    return { nodes, outlines: outlines.length };
  });
}

async function litOn(app) {
  const { nodes } = await canvasOf(app);
  return nodes.flatMap(({ id, isLit }) => (isLit ? [id] : [])).toSorted();
}

async function expectTrueChart(app, pins) {
  const patterns = patternsOf(pins);
  await expect.poll(async () => (await columnsOf(app))[0]?.pattern.length).toBe(pins.length);
  await expect.poll(() => litOn(app)).toEqual([...patterns.keys()].toSorted());
  const columns = await columnsOf(app);
  expect(columns.reduce((sum, { count }) => sum + count, 0)).toBe(patterns.size);
  const exact = columns.filter(({ isRest }) => !isRest);
  for (const [index, { count, pattern, isRest }] of columns.entries()) {
    const ids = isRest
      ? [...patterns.keys()].filter((id) => !exact.some((column) => column.pattern === patterns.get(id))).toSorted()
      : idsWith(patterns, pattern);
    expect(count, `column ${index}`).toBe(ids.length);
    await chartOf(app).press("ArrowRight");
    await expect.poll(() => litOn(app)).toEqual(ids);
  }
  await chartOf(app).press("Escape");
  return columns;
}

test("the chart's groups are those of a brute-force count, and the keys light each", async () => {
  const { app, pins } = await fromFantine();
  const columns = await expectTrueChart(app, pins);
  expect(columns.length).toBeGreaterThan(4);
  await chartOf(app).press("ArrowRight");
  await expect.poll(() => app.page.locator("ms-agreement [aria-live]").textContent()).toMatch(/in all 9 .*Fantine/);
  const svg = await app.page
    .getByRole("button", { name: /^Save the chart: who/ })
    .click()
    .then(() => app.saved("SVG"));
  expect(svg.toString()).toContain("Truss");
  expect(svg.toString()).not.toMatch(/var\(|color-mix/);
});

test("a node is darker the more clusters hold it, and a click on it keeps its group lit", async () => {
  const { app, pins } = await fromFantine();
  const patterns = patternsOf(pins);
  await expect.poll(() => litOn(app)).toHaveLength(patterns.size);
  const { nodes, outlines } = await canvasOf(app);
  expect(outlines).toBeGreaterThan(0);
  const holdersOf = ({ id }) => patterns.get(id).replaceAll("0", "").length;
  const members = nodes.filter(({ isLit }) => isLit);
  const misordered = members.filter((a) =>
    members.some((b) => Math.sign(holdersOf(a) - holdersOf(b)) !== Math.sign(b.lightness - a.lightness)),
  );
  expect(misordered).toEqual([]);

  const [id, pattern] = [...patterns].at(-1);
  const group = idsWith(patterns, pattern);
  const point = await pointOf(app.page, id);
  await app.page.mouse.move(...point);
  await expect
    .poll(() => app.page.locator("ms-agreement b").textContent())
    .toMatch(new RegExp(`^${group.length} node`));
  await app.page.mouse.click(...point);
  await app.page.mouse.move(0, 0);
  await expect.poll(() => litOn(app)).toEqual(group);
  await app.button("Show all groups").click();
  await expect.poll(() => litOn(app)).toHaveLength(patterns.size);
});

test.each([
  ["a laptop", {}],
  ["a phone", PHONE],
])("on %s every measure can be read without scrolling sideways", async (_, options) => {
  const { app } = await fromFantine(options);
  const table = app.page.locator("ms-compare-table");
  const overflow = () => table.locator(".scrolls").evaluate((box) => box.scrollWidth - box.clientWidth);
  const more = app.button(/^More measures/);
  const headings = [];
  await expect.poll(overflow).toBe(0);
  do {
    expect(await overflow()).toBe(0);
    headings.push(...(await table.locator("thead button").allInnerTexts()));
    if (options === PHONE) await more.click();
  } while (options === PHONE && !(await more.innerText()).includes("1 of"));
  expect(new Set(headings).size).toBe(13);
  const { y, height } = await table.boundingBox();
  if (options !== PHONE) expect(y + height).toBeLessThanOrEqual(app.page.viewportSize().height);
});

const exploredIn = (app) =>
  app.state(({ figure: { picture } }) =>
    picture.drawing.ids.map((id, place) => [id, [picture.x[place], picture.y[place]]]),
  );

async function expectKeptPositions(app) {
  const explored = await exploredIn(app);
  const positions = new Map((await canvasOf(app)).nodes.map(({ id, at }) => [id, at]));
  expect(explored.map(([id]) => [id, positions.get(id)])).toEqual(explored);
}

test("on a large graph every member is drawn, and Explore's nodes stay in their places", async () => {
  const app = await openApp();
  await app.open("large.txt", asText(groups(5000)));
  await app.seed("7");
  await app.pin();
  await app.state(async ({ graph, pins, clustering }) => {
    for (const size of [900, 2000]) {
      const ids = Array.from({ length: size }, (_, id) => String(id));
      const nodes = await graph.remote.call("resolve", { names: ids });
      await pins.add(() => [{ name: `First ${size}`, nodes, seedNodes: clustering.result.seeds }]);
    }
  });
  await app.button(/^Compare/).click();
  await expectTrueChart(app, await app.pins());
  await expectKeptPositions(app);
  expect((await canvasOf(app)).outlines).toBe(0);
});

test.skipIf(!DATA)("nine methods on facebook are grouped rightly (needs MOTIFSCOPE_DATA)", async () => {
  const app = await openApp();
  await app.page.getByLabel("Open a graph file").setInputFiles(dataFile("graphs/facebook_combined.txt.gz"));
  await expect.poll(() => app.state(({ graph }) => graph.summary.nodes)).toBe(4039);
  await app.seed("2000");
  const columns = await expectTrueChart(app, await compareAll(app));
  expect(columns.at(-1).isRest).toBe(true);
  await expectKeptPositions(app);
});
