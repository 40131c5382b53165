// Figures away from a plain page on a server: in a sandbox, on disk, as one file and on paper.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { decode } from "fast-png";
import { afterAll, expect, test } from "vitest";
import { root } from "../../scripts/shell.js";
import { onPath } from "../../scripts/toolchain.js";
import { App, pixelsOf } from "../support/app.js";
import { keepTo, useBrowser } from "../support/browser.js";
import { motifscope } from "../support/command.js";
import { scratchFolder } from "../support/data.js";
import { asText, groups, KARATE, range } from "../support/graphs.js";
import { outputOf } from "../support/tools.js";

const { site, newPage, openApp } = await useBrowser();
const folder = scratchFolder();
afterAll(folder.remove);

const SCRIPT = `<script type="module" src="${site.url}motif-scope.js"></script>`;
const figureOf = (seed, more = "") => `<motif-scope sample="karate" seed="${seed}" ${more}></motif-scope>`;
const MARKUP = `</script><img src=x onerror="window.ran=1">$script`;
const TRICKY = `source,target\n${KARATE.map((edge) => edge.map((id) => (id == 0 ? `"${MARKUP.replaceAll('"', '""')}"` : `n${id}`))).join("\n")}`;

async function expectCluster(scope, seed) {
  await expect.poll(() => scope.getByRole("status").textContent()).toContain(`The cluster of ${seed} has`);
  await expect.poll(async () => (await pixelsOf(scope)).inked).toBeGreaterThan(300);
}

async function fromDisk(path, { offline = true, ...options } = {}) {
  const page = await newPage({ offline, ...options });
  const refused = await keepTo(page, offline ? undefined : site.origin);
  await page.goto(pathToFileURL(path).href);
  return Object.assign(new App(page), { refused });
}

test("a sandboxed frame runs the element, with the lean wasm and the full, and the iframe page", async () => {
  const inner = site.put("/inner.html", SCRIPT + figureOf(0, 'method="flow" controls="seed"'));
  const frames = [inner, `${site.url}embed.html#sample=karate&seed=33`];
  const page = await newPage({ viewport: { width: 900, height: 1200 } });
  await page.goto(
    site.put(
      "/outer.html",
      frames.map((src) => `<iframe sandbox="allow-scripts" src="${src}" width="800" height="560"></iframe>`).join(""),
    ),
  );
  await expectCluster(page.frameLocator("iframe >> nth=0"), 0);
  await expectCluster(page.frameLocator("iframe >> nth=1"), 33);
});

test("a page from disk runs the element from a host, or the standalone script from beside it", async () => {
  await expectCluster((await fromDisk(folder.write("hosted.html", SCRIPT + figureOf(0)), { offline: false })).page, 0);
  copyFileSync(join(root, "dist/standalone.js"), join(folder.path, "standalone.js"));
  await expectCluster(
    (await fromDisk(folder.write("beside.html", `<script src="standalone.js"></script>${figureOf(33)}`))).page,
    33,
  );
});

test("the app, opened from disk, says why it cannot start", async () => {
  const { page } = await fromDisk(join(root, "dist/index.html"));
  await expect.poll(() => page.getByText("If this page was opened from disk").isVisible()).toBe(true);
});

test("importing the element under Node does nothing", () => {
  const script = 'await import("motifscope/element"); console.log(typeof customElements)';
  expect(outputOf(process.execPath, ["--input-type=module", "--eval", script], { cwd: root })).toBe("undefined\n");
});

test("one HTML file holds the work, runs offline, keeps labels as text, and saves itself again", async () => {
  const app = await openApp();
  await app.open("<b>mine.csv", TRICKY);
  await app.seed("n33");
  await app.pin();
  await app.seed(MARKUP);
  await app.share("Save");
  const copy = await fromDisk(folder.write("saved.html", await app.saved("One HTML file")));
  await expectCluster(copy.page, MARKUP);
  expect(await copy.status()).toBe(await app.status());
  expect(await copy.page.title()).toBe("Motif clustering of <b>mine.csv");
  const pins = await copy.page.locator("motif-scope").evaluate((element) => element.pins);
  expect(pins.map(({ nodes }) => nodes)).toEqual((await app.pins()).map(({ members }) => members));

  await copy.type("n5");
  await expectCluster(copy.page, "n5");
  await copy.button("Share").click();
  const second = await fromDisk(folder.write("again.html", await copy.saved("Save as one HTML file")));
  await expectCluster(second.page, "n5");
  expect([await copy.page.evaluate(() => window.ran), copy.refused, second.refused]).toEqual([undefined, [], []]);
});

function exported(graph, name, ...flags) {
  const { status, stderr } = motifscope(["export", graph, ...flags, "--out", join(folder.path, name)]);
  expect([status, stderr]).toEqual([0, ""]);
  return join(folder.path, name);
}

test("the command line's page shows its answer offline, also on a map, and a picture without scripts", async () => {
  const graph = folder.write("groups.txt", asText(groups(3000).map((edge) => edge.toSorted((a, b) => a - b))));
  const query = ["--seed", "7", "--aim", "community", "--random-seed", "5"];
  const path = exported(graph, "figure.html", ...query);
  const { page, refused } = await fromDisk(path);
  await expectCluster(page, 7);
  const { nodes } = JSON.parse(motifscope(["cluster", graph, ...query, "--json"]).stdout);
  expect(await page.locator("motif-scope").evaluate(({ answer }) => answer.nodes)).toEqual(nodes);
  expect(refused).toEqual([]);
  const still = await fromDisk(path, { javaScriptEnabled: false });
  expect((await still.page.getByRole("img").boundingBox()).width).toBe(960);
});

test("the command line's SVG has the size asked for and labels as text, and is a figure's fallback", async () => {
  const path = exported(folder.write("tricky.csv", TRICKY), "figure.svg", "--seed", MARKUP, "--size", "700x400");
  const { page: picture } = await fromDisk(path);
  expect(await picture.locator("svg").first().boundingBox()).toMatchObject({ width: 700, height: 400 });
  expect((await picture.locator("text").allTextContents()).join()).toContain(MARKUP.slice(0, 15));
  expect(await picture.locator("parsererror, img, script").count()).toBe(0);

  const page = await newPage();
  const arrival = {};
  site.routes.set("/slow.txt", (response) => (arrival.send = () => response.end(asText(KARATE))));
  const image = `<img alt="Fallback" src="${site.put("/figure.svg", readFileSync(path))}">`;
  await page.goto(site.put("/fallback.html", `${SCRIPT}<motif-scope src="/slow.txt" seed="0">${image}</motif-scope>`));
  await expect.poll(() => arrival.send).toBeDefined();
  expect(await page.getByAltText("Fallback").isVisible()).toBe(true);
  arrival.send();
  await expectCluster(page, 0);
  expect(await page.getByAltText("Fallback").isVisible()).toBe(false);
});

test("a PNG has the width asked for", async () => {
  const app = await openApp("#sample=karate&seed=0");
  await app.share("Save");
  await app.page.getByLabel("Width of the PNG").fill("3000");
  expect(decode(await app.saved("PNG")).width).toBe(3000);
});

test("without a secure address, video export names that as the cause", async () => {
  const asOverPlainHttp = () => {
    Object.defineProperty(window, "isSecureContext", { value: false });
    delete window.VideoEncoder;
  };
  const app = await openApp("#sample=karate&seed=0", { prepare: (page) => page.addInitScript(asOverPlainHttp) });
  await app.share("Save");
  await app.button("Video").click();
  await expect.poll(() => app.alert()).toMatch(/https/);
});

/** The size of what is strongly blue on a printed sheet, above its caption. */
function blueBoxOf({ data, width, channels }) {
  const isBlue = (pixel) => data[channels * pixel + 2] - data[channels * pixel] > 150;
  const blue = range(width * 430).filter(isBlue);
  const span = (values) => Math.max(...values) - Math.min(...values);
  return {
    width: span(blue.map((pixel) => pixel % width)),
    height: span(blue.map((pixel) => Math.floor(pixel / width))),
  };
}

test.skipIf(!onPath(["pdftotext"]))(
  "a printed page has every figure, unsquashed and with its whole caption (needs poppler-utils)",
  async () => {
    const seeds = [0, 33, 5, 24];
    const page = await newPage({ viewport: { width: 1400, height: 700 }, reducedMotion: "no-preference" });
    const figures = seeds.map(
      (seed) => `${figureOf(seed, 'autoplay controls="caption"')}<div style="height: 500px; break-after: page"></div>`,
    );
    await page.goto(site.put("/paper.html", `<!doctype html>${SCRIPT}${figures.join("")}`));
    await page.waitForFunction(() =>
      [...document.querySelectorAll("motif-scope")].every(({ steps }) => steps?.length > 0),
    );
    const captions = await page
      .locator("motif-scope")
      .evaluateAll((all) => all.map(({ steps }) => steps.at(-1).caption));
    const pdf = folder.write("paper.pdf", await page.pdf({ format: "A4" }));
    const shapes = await page.locator("motif-scope").evaluateAll((all) =>
      all.map(({ answer, shadowRoot }) => {
        const [workbench] = shadowRoot.querySelector(".frame").children;
        const { drawing, x, y } = workbench.explorer.stores.figure.picture;
        const places = answer.nodes.map((id) => drawing.ids.indexOf(id));
        const span = (values) =>
          Math.max(...places.map((at) => values[at])) - Math.min(...places.map((at) => values[at]));
        return span(x) / span(y);
      }),
    );
    const squeezed = (text) => text.replaceAll(/\s/g, "");
    const printed = squeezed(outputOf("pdftotext", ["-raw", pdf, "-"]));
    for (const caption of captions) expect(printed).toContain(squeezed(caption));

    for (const [index, seed] of seeds.entries()) {
      const sheet = join(folder.path, `sheet-${seed}`);
      outputOf("pdftoppm", ["-png", "-r", "96", "-f", `${index + 1}`, "-singlefile", pdf, sheet]);
      const { width, height } = blueBoxOf(decode(readFileSync(`${sheet}.png`)));
      expect(height).toBeGreaterThan(100);
      expect(Math.abs(Math.log(width / height / shapes[index]))).toBeLessThan(0.15);
    }
  },
);
