// From groups to a paper, in the page.
import { crc32 } from "node:zlib";
import { csvParse, tsvParse } from "d3-dsv";
import { expect, test } from "vitest";
import { violationsIn } from "../support/axe.js";
import { useBrowser } from "../support/browser.js";
import { asText, groups, range, triangleScore } from "../support/graphs.js";

const { openApp } = await useBrowser();
const nameOf = (id) => `${["W", "il", "Gene_MW", "<i>"][id % 4]}${id}`;
const EDGES = groups(120).map((edge) => edge.map(nameOf));
const TENS = range(12).map((ten) => range(10).map((one) => nameOf(10 * ten + one)));
const GMT = TENS.map((names, ten) => `T${ten}\tcomplex ${ten}\t${names.join("\t")}\n`).join("");

/** The SVG's labels as the browser sets them, and those that meet another label, a node's mark or the page's edge. */
function labelsIn(svg) {
  const holder = document.body.appendChild(document.createElement("div"));
  holder.attachShadow({ mode: "open" }).innerHTML = svg;
  const [sheet, ...shapes] = holder.shadowRoot.querySelectorAll("svg, text, circle, path[fill-opacity='1.000']");
  const page = sheet.getBoundingClientRect();
  const boxes = shapes.slice(1).map((shape) => ({ shape, box: shape.getBoundingClientRect() }));
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
  const isOff = ({ left, right }) => left < page.left || right > page.right;
  const texts = boxes.filter(({ shape }) => shape.localName === "text");
  const spoilt = texts.filter((one) => isOff(one.box) || boxes.some((two) => one !== two && meet(one.box, two.box)));
  holder.remove();
  return [texts, spoilt].map((list) => list.map(({ shape }) => shape.textContent));
}

test("annotations, tables, a figure and another tool's clusters, with the work kept over a reload", async () => {
  const app = await openApp("", { permissions: ["clipboard-read", "clipboard-write"] });
  const { page } = app;
  await app.open("graph.txt", asText(EDGES));
  await app.choose("complexes.gmt", GMT);
  const enrichedRows = page.getByRole("list", { name: "Groups" }).getByText(/^Enriched for complex \d+/);
  await enrichedRows.first().waitFor();

  await app.button("Save table").click();
  const members = csvParse(new TextDecoder().decode(await app.saved("CSV of nodes"))).filter(({ group }) => group);
  await app.button("Copy the table of groups").click();
  await page.getByText("Copied").waitFor();
  const table = tsvParse(await page.evaluate(() => navigator.clipboard.readText()));
  const idsIn = ({ group }) => members.flatMap((row) => (row.group === group ? row.id : []));
  expect(table.length).toBeGreaterThan(8);
  for (const row of table) expect(Number(row.conductance)).toBe(triangleScore(EDGES, idsIn(row)).conductance);

  await app.button("Figure").click();
  const [labels, spoilt] = await page.evaluate(labelsIn, String(await app.saved("SVG for print")));
  const drawn = [...new Set(table.slice(0, 12).flatMap(idsIn))];
  expect(labels.filter((text) => !text.includes(" ")).toSorted()).toEqual(drawn.toSorted());
  expect(spoilt).toEqual([]);
  expect(await violationsIn(page)).toEqual([]);
  await page.getByRole("spinbutton", { name: "Groups" }).fill("8");
  await page.getByLabel("Width in millimetres").fill("45");
  await page.keyboard.press("Enter");
  expect(await app.alert()).toContain("would overlap");
  await app.button(/^Use \d+ × \d+ mm/).click();
  const png = await app.saved("PNG for print");
  const resolution = png.indexOf("pHYs");
  const millimetres = (1000 * png.readUInt32BE(16)) / png.readUInt32BE(resolution + 4);
  expect(millimetres).toBeCloseTo(Number(await page.getByLabel("Width in millimetres").inputValue()), 0);
  expect(png.readUInt32BE(resolution + 13)).toBe(crc32(png.subarray(resolution, resolution + 13)));
  await app.dismiss();

  await app.button("Compare with a column").click();
  await app.button("Paste").click();
  await page.getByLabel("Pasted clusters").fill([...TENS[3], "nobody"].join("\n"));
  await page.getByText(/Skipped 1 name .* "nobody"/).waitFor();
  await app.button(/^Pin both/).click();
  await page.locator("ms-compare-table").waitFor();
  const [theirs, ours] = await app.pins();
  expect(theirs.members.toSorted()).toEqual(TENS[3].toSorted());
  expect(ours.members.filter((id) => TENS[3].includes(id)).length).toBeGreaterThan(5);

  await app.button("Other tools").click();
  await page.getByText(/Skipped 1 name .* "nobody"/).waitFor();
  await app.dismiss();

  await app.button("Explore").click();
  await app.seed(TENS[5][4]);
  await page.locator("ms-enriched").getByText("complex 5").waitFor();
  await page.reload();
  await page.locator("ms-enriched").getByText("complex 5").waitFor();
});
