// All of a graph's groups and a list's groups, in the app and in a figure.
import { randomLcg } from "d3-random";
import { expect, test } from "vitest";
import { pixelsOf, pointOf, spotOf } from "../support/app.js";
import { useBrowser } from "../support/browser.js";
import { asText, groups } from "../support/graphs.js";

const { site, newPage, openApp } = await useBrowser();
const heading = (page, name) => page.locator("ms-panel").getByRole("heading", { name }).waitFor();
const rowsOf = (page) => page.getByRole("list", { name: "Groups" }).getByRole("button");

/** The canvas's colour at a point of the viewport, as CSS has it. */
const colourAt = (page, point) =>
  page.locator("ms-canvas canvas").evaluate((canvas, [x, y]) => {
    const box = canvas.getBoundingClientRect();
    const [red, green, blue] = canvas.getContext("2d").getImageData(x - box.left, y - box.top, 1, 1).data;
    return `rgb(${red}, ${green}, ${blue})`;
  }, point);
const swatchOf = (row) => row.locator(".swatch").evaluate((swatch) => getComputedStyle(swatch).color);
const idOf = (app, name) =>
  app.state(
    async ({ graph: { remote } }, name) => (await remote.idsOf(await remote.call("resolve", { names: [name] })))[0],
    name,
  );

test("a node wears its row's colour, a click gives that group or says why not, and a random graph has none", async () => {
  const app = await openApp();
  const { page } = app;
  const row = rowsOf(page).filter({ hasText: "Fantine" });
  const [size] = /\d+ nodes/.exec(await row.textContent());
  const point = await pointOf(page, await idOf(app, "Dahlia"));
  expect(await colourAt(page, point)).toBe(await swatchOf(row));

  await page.mouse.click(...point);
  await heading(page, `Dahlia's group: ${size}`);
  await app.button("All groups").click();
  await row.click();
  await heading(page, new RegExp(`: ${size}`));
  await app.type("Myriel");
  await heading(page, "Myriel's group");
  await app.button("Cheapest cut").click();
  await page
    .locator(".group-note")
    .filter({ hasText: /wears the colour of\s+Myriel.*cheapest cut/s })
    .waitFor();
  await app.button("Show the listed group").click();
  await heading(page, /^Myriel, /);

  const random = randomLcg(0.3);
  await app.open("random.txt", asText(Array.from({ length: 700 }, () => [0, 1].map(() => Math.floor(150 * random())))));
  await heading(page, "This graph has no groups");
});

test("a pasted column is reported name by name, and is kept by a reload, Back and a workspace", async () => {
  const app = await openApp("", { permissions: ["clipboard-read", "clipboard-write"] });
  const { page } = app;
  const column = "Fantine\r\nDahlia\r\nzephine\r\nEnjolras\r\nBossuet\r\nJoly\r\nNapoleon\r\nFeuily\r\n";
  await page.evaluate((text) => navigator.clipboard.writeText(text), column);
  await page.getByRole("combobox", { name: "Seed" }).press("Control+v");
  await heading(page, "Your list falls into 2 groups");
  const report = page.locator("ms-list-report");
  await report.getByText("“zephine” was taken for Zephine.").waitFor();
  await report.getByRole("button", { name: "Napoleon" }).waitFor();
  await report.getByRole("button", { name: "Feuilly" }).click();
  await page.getByText("All 8 names were found.").waitFor();
  expect(await page.locator("ms-canvas").evaluate(({ content }) => content.seeds.length)).toBe(8);

  await app.button("Pin all").click();
  await expect.poll(async () => (await app.pins()).length).toBe(2);
  await page.getByRole("slider", { name: "Finer or coarser groups" }).press("ArrowLeft");
  await page.waitForURL(/set\.grain=-0\.5/);
  await page.reload();
  await page.getByText("All 8 names were found.").waitFor();
  await app.share("Save");
  const workspace = await app.saved("Save the workspace");
  await app.dismiss();
  await app.button("All groups").click();
  await heading(page, /^\d+ groups/);
  await page.goBack();
  await heading(page, "Your list falls into");

  await app.choose("names.txt", "Myriel\nNapoleon\nCount\n");
  await page.getByText("All 3 names were found.").waitFor();
  await app.open("work.motifscope", workspace);
  await page.getByText("All 8 names were found.").waitFor();
  expect(await page.getByRole("slider", { name: "Finer or coarser groups" }).inputValue()).toBe("-0.5");
});

test("the map is painted in the groups' colours", async () => {
  const app = await openApp();
  const { page } = app;
  await app.open("graph.txt", asText(groups(900)));
  const row = rowsOf(page).first();
  const colour = await swatchOf(row);
  const [name] = (await row.locator("b").textContent()).split(",");
  const { point } = await spotOf(await app.mapped(), name);
  await page.mouse.move(...point);
  await page.mouse.wheel(0, -1500);
  await page.mouse.move(0, 0);
  await expect.poll(async () => colourAt(page, (await spotOf(await app.mapped(), name)).point)).toBe(colour);
});

test("a figure shows groups only with the attribute, and a click then finds the own group", async () => {
  const page = await newPage();
  const figure = (attribute) => `<motif-scope sample="karate" ${attribute} style="height: 380px"></motif-scope>`;
  await page.goto(
    site.put(
      "/groups.html",
      `<script type="module" src="${site.url}motif-scope.js"></script>${figure("")}${figure("groups")}`,
    ),
  );
  const [plain, grouped] = [0, 1].map((place) => page.locator("motif-scope").nth(place));
  const isColoured = (scope) => scope.locator("ms-canvas").evaluate(({ content }) => content?.adorn !== undefined);
  await expect.poll(() => isColoured(grouped)).toBe(true);
  await Promise.all([plain, grouped].map((scope) => pointOf(scope, "0")));
  expect(await isColoured(plain)).toBe(false);
  expect((await pixelsOf(grouped)).inked).toBeGreaterThan(2 * (await pixelsOf(plain)).inked);
  await page.mouse.click(...(await pointOf(grouped, "0")));
  await expect.poll(() => grouped.evaluate(({ steps }) => steps.map(({ chapter }) => chapter))).toContain("Scale");
});
