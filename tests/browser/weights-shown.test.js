// Weights as the user sees them: in the picture, in the report, and in their lesson.
import { expect, test } from "vitest";
import { pointOf } from "../support/app.js";
import { violationsIn } from "../support/axe.js";
import { PHONE, swipe, useBrowser } from "../support/browser.js";
import { asText, range } from "../support/graphs.js";

const { site, newPage, openApp } = await useBrowser();

const table = (rows) => `source,target,weight\n${rows.map((row) => row.join(",")).join("\n")}\n`;
/** A ring whose edges weigh from 1 to 30. */
const RING = table(range(30).map((node) => [node, (node + 1) % 30, node + 1]));
/** Two triangles that share c. */
const BOW_TIE = (ab, bc, ca, cd, de, ec) =>
  table([
    ["a", "b", ab],
    ["b", "c", bc],
    ["c", "a", ca],
    ["c", "d", cd],
    ["d", "e", de],
    ["e", "c", ec],
  ]);

const edgeCount = (app) => app.state(({ graph }) => graph.summary.edges);
const weightsInUse = (app) => app.state(({ clustering }) => clustering.query.weights);
const notice = (app) => app.state(({ notices }) => notices.notice?.message ?? "");

/** The tooltip at the middle of these nodes. */
async function tooltipAmid({ page }, ids) {
  const points = [];
  for (const id of ids) points.push(await pointOf(page, id));
  const middle = (axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  await page.mouse.move(middle(0), middle(1));
  return page.locator(".tooltip p").allTextContents();
}

/** The saved SVG's paths, each as its attributes. */
async function savedPaths(app) {
  await app.share("Save");
  const svg = (await app.saved("SVG")).toString();
  await app.dismiss();
  const attributesOf = ([path]) =>
    Object.fromEntries([...path.matchAll(/([\w-]+)="(.*?)"/g)].map(([, name, value]) => [name, value]));
  return [...svg.matchAll(/<path .*?>/g)].map(attributesOf);
}

test.each([
  ["counts", [1, 2, 3, 6, 14, 40]],
  ["similarities", [0.48, 0.6, 0.7, 0.8, 0.9, 0.99]],
  ["a heavy tail", [1e-12, 1e-9, 1e-3, 1, 1e6, 1e12]],
])("heavier edges are wider, for %s", async (_, weights) => {
  const app = await openApp();
  await app.open("ties.csv", BOW_TIE(...weights));
  const widths = [];
  const lines = (await savedPaths(app)).filter((path) => path["stroke-width"]);
  const box = await app.page.locator("ms-canvas").boundingBox();
  for (const ends of ["ab", "bc", "ca", "cd", "de", "ec"]) {
    const places = [];
    for (const id of ends) places.push(await pointOf(app.page, id));
    const joins = (segment) => {
      const [x, y, toX, toY] = segment.split(" ").map(Number);
      const isEnd = ([left, top]) =>
        Math.min(Math.hypot(left - box.x - x, top - box.y - y), Math.hypot(left - box.x - toX, top - box.y - toY)) < 1;
      return places.every(isEnd);
    };
    widths.push(Number(lines.find(({ d }) => d.split("M").slice(1).some(joins))["stroke-width"]));
  }
  expect(widths).toEqual(widths.toSorted((a, b) => a - b));
  expect(new Set(widths).size).toBeGreaterThanOrEqual(5);
  expect(widths[5]).toBeGreaterThan(2 * widths[0]);
});

test("a triangle's ink and tooltip follow its weight only while weights are in use", async () => {
  const app = await openApp();
  await app.open("ties.csv", BOW_TIE(30, 20.5, 40, 0.25, 8, 9));
  await app.seed("c");
  const inkRatio = async () => {
    await app.state(({ selection }) => selection.change(Uint32Array.of(0, 1, 2, 3, 4)));
    const triangles = (await savedPaths(app)).filter(({ d, fill }) => fill !== "none" && d.split(" ").length === 6);
    const inks = triangles.map((path) => Number(path["fill-opacity"]));
    expect(inks).toHaveLength(2);
    return Math.max(...inks) / Math.min(...inks);
  };
  expect(await inkRatio()).toBeGreaterThan(3);
  await expect.poll(() => tooltipAmid(app, "abc")).toContain("Triangle · weight 20.5");
  await expect.poll(() => tooltipAmid(app, "cd")).toEqual(["c, d", "Edge · weight 0.25"]);
  await app.state(({ actions }) => actions.ask({ weights: "none" }));
  expect(await inkRatio()).toBeLessThan(1.5);
  await expect.poll(() => tooltipAmid(app, "abc")).toContain("Triangle · counts as 1");
});

test.each([320, 375])("the switch shows its longest choice whole on a phone %i wide", async (width) => {
  const app = await openApp("", { ...PHONE, viewport: { width, height: 667 } });
  await app.open("ties.csv", BOW_TIE(1, 2, 3, 4, 5, 6));
  await app.state(({ actions }) => actions.chooseWeights("mean"));
  const label = app.page.locator("ms-toolbar").getByText("Mean-weighted");
  expect(await label.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
});

test("pointing at an edge gives each arc's weight", async () => {
  const app = await openApp();
  await app.open("arcs.dot", "digraph { a -> b [weight=1]; b -> a [weight=9]; c -> b [weight=0.000002] }");
  await expect.poll(() => tooltipAmid(app, "ab")).toEqual(["a, b", "Edge", "a → b: weight 1", "b → a: weight 9"]);
  await expect.poll(() => tooltipAmid(app, "bc")).toEqual(["c → b", "Edge · weight 2e-6"]);
});

test.each(["light", "dark"])("the minimum weight is set by keys or exactly, in %s", async (colorScheme) => {
  const app = await openApp("", { colorScheme });
  const { page } = app;
  await app.open("ring.csv", RING);
  await app.button("How it was read").click();
  const slider = page.getByRole("slider", { name: "Minimum weight" });
  const field = page.getByRole("spinbutton", { name: "Minimum weight" });
  await slider.focus();
  for (let presses = 0; presses < 4; presses++) await page.keyboard.down("ArrowRight");
  await page.getByText("26 of 30 edges stay").waitFor();
  expect([await field.inputValue(), await edgeCount(app)]).toEqual(["5", 30]);
  await page.keyboard.up("ArrowRight");
  await expect.poll(() => edgeCount(app)).toBe(26);
  for (let presses = 0; presses < 5; presses++) await page.keyboard.press("ArrowRight");
  await expect.poll(() => edgeCount(app)).toBe(21);

  await field.fill("27.5");
  await field.press("Enter");
  await expect.poll(() => edgeCount(app)).toBe(3);
  await app.settled();
  expect(await violationsIn(page)).toEqual([]);
  await field.fill("-1");
  await field.press("Enter");
  await page.getByText("The graph is as it was.").waitFor();
  await expect.poll(() => field.inputValue()).toBe("27.5");
  await slider.press("Home");
  await expect.poll(() => edgeCount(app)).toBe(30);
});

test("a finger drags the minimum weight across many powers of ten", async () => {
  const weights = [0, ...range(22).map((power) => Number(`1e${power - 9}`))];
  const app = await openApp("", PHONE);
  await app.open("wide.csv", table(weights.map((weight, node) => [node, node + 1, weight])));
  await app.button("How it was read").tap();
  const slider = app.page.getByRole("slider", { name: "Minimum weight" });
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await slider.boundingBox();
  await swipe(app.page, [x + 10, y + height - 10, x + width / 2, y + height - 10]);
  await expect.poll(() => edgeCount(app)).toBe(12);
  expect(await app.state(({ graph }) => graph.source.options.minWeight)).toBe(10);
});

test("a log's repeats are added up in one click, and weights come and go with that", async () => {
  const app = await openApp();
  await app.open("log.txt", asText(["ab", "ab", "ab", "bc", "bc", "ca", "cd"].map((pair) => [...pair])));
  expect(await weightsInUse(app)).toBe("none");
  await app.button("Add up the repeats").click();
  await expect.poll(() => notice(app)).toMatch(/sum of its rows. Weights are on/);
  expect(await weightsInUse(app)).toBe("minimum");
  await expect.poll(() => tooltipAmid(app, "ab")).toContain("Edge · weight 3");
  await app.button("How it was read").click();
  await app.page.getByLabel("Repeated edges").selectOption("Keep heaviest");
  await app.page.locator("ms-report").getByText("The graph has no weights").waitFor();
  expect(await weightsInUse(app)).toBe("none");
  expect(await violationsIn(app.page)).toEqual([]);
});

test("a missing weight is told of ahead of other notes, and reading again keeps weights off if they were", async () => {
  const app = await openApp();
  await app.open("gaps.csv", `${BOW_TIE(2, 3, "", 4, 5, 6)}a,a,1\n`);
  await expect.poll(() => notice(app)).toMatch(/Weights are on.*1 edge with a missing weight: counted as 1/);
  await app.button("How it was read").click();
  await app.state(({ actions }) => actions.ask({ weights: "none" }));
  await app.page.getByRole("slider", { name: "Minimum weight" }).press("ArrowRight");
  await app.page.getByText("missing weight: left out").waitFor();
  expect([await edgeCount(app), await weightsInUse(app)]).toEqual([4, "none"]);
});

test("reading again keeps the aim that the user chose", async () => {
  const app = await openApp();
  await app.open("ties.csv", BOW_TIE(1, 2, 3, 4, 5, 6));
  await app.seed("d");
  await app.state(({ actions }) => actions.chooseAim("conductance"));
  await app.state(({ explorer }) => explorer.showReport());
  await app.page.getByRole("slider", { name: "Minimum weight" }).press("ArrowRight");
  await expect.poll(() => edgeCount(app)).toBe(5);
  expect(await app.state(({ clustering }) => [clustering.query.seeds, clustering.query.settings])).toEqual([["d"], {}]);
});

test("in the lesson, Max is where the weights of the triangles put him", async () => {
  const page = await newPage(PHONE);

  await page.goto(`${site.url}#learn/weights`);
  await page.locator("motif-scope").scrollIntoViewIfNeeded();
  const sides = new Set();
  for (const strength of range(9).map((step) => step + 1)) {
    await page.getByRole("slider").fill(String(strength));
    await page.getByText(`Max–Cy weighs ${strength}`).waitFor();
    const { nodes, links } = JSON.parse(await page.locator("motif-scope").evaluate((figure) => figure.textContent));
    const weightOf = (...ends) =>
      links.find(({ source, target }) => ends.includes(source) && ends.includes(target))?.weight ?? 0;
    const ids = nodes.map(({ id }) => id);
    const triples = ids.flatMap((a) => ids.flatMap((b) => ids.filter((c) => a < b && b < c).map((c) => [a, b, c])));
    const conductanceOf = (set) => {
      const sums = { cut: 0, inside: 0, outside: 0 };
      for (const [a, b, c] of triples) {
        const weight = Math.min(weightOf(a, b), weightOf(b, c), weightOf(a, c));
        const corners = [a, b, c].filter((id) => set.includes(id)).length;
        sums.cut += corners % 3 ? weight : 0;
        sums.inside += corners * weight;
        sums.outside += (3 - corners) * weight;
      }
      return sums.cut / Math.min(sums.inside, sums.outside);
    };
    const without = conductanceOf(["Ada", "Ben", "Cy", "Dee"]);
    const withMax = conductanceOf(["Ada", "Ben", "Cy", "Dee", "Max"]);
    const side = withMax < without ? "inside" : "outside";
    sides.add(side);
    await expect
      .poll(() => page.locator("figcaption").innerText())
      .toBe(`Max is ${side}. Conductance is ${withMax.toFixed(3)} with him, and ${without.toFixed(3)} without.`);
  }
  expect([...sides]).toEqual(["outside", "inside"]);
  expect(await violationsIn(page)).toEqual([]);
});
