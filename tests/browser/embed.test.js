// The element as a guest: the page is on one origin, and the script under a sub-path of another.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { root } from "../../scripts/shell.js";
import { App, pixelsOf } from "../support/app.js";
import { PHONE, swipe, useBrowser } from "../support/browser.js";
import { asText, groups, KARATE } from "../support/graphs.js";
import { snippetsIn } from "../support/guide.js";
import { startSite } from "../support/site.js";

const { site, newPage, openApp } = await useBrowser();
const host = await startSite();
afterAll(host.stop);
host.put("/graph.csv", KARATE.join("\n"));

const blocksIn = (file, language) =>
  snippetsIn(file, language).map((block) =>
    block.replaceAll("https://example.org/motifscope/dist/", site.url).replaceAll("https://example.org", site.origin),
  );
const SCRIPT = `<script type="module" src="${site.url}motif-scope.js"></script>`;
const FIGURE = `<motif-scope sample="karate" seed="0"></motif-scope>`;
const LAZY_FIGURE = FIGURE.replace(">", ' loading="lazy">');
const GAP = `<div style="height: 3000px"></div>`;
const MOVING = { reducedMotion: "no-preference" };

/** Events are gathered in `heard`, and animation frames counted in `frameCount`. */
async function show(body, { policy, server = host, ...options } = {}) {
  const page = await newPage(options);
  await page.addInitScript(() => {
    Object.assign(window, { heard: { cluster: [], step: [], error: [], violation: [] }, frameCount: 0 });
    for (const type of ["cluster", "step", "error"])
      addEventListener(type, ({ detail }) => detail && heard[type].push(detail), type === "error");
    addEventListener("securitypolicyviolation", ({ effectiveDirective }) => heard.violation.push(effectiveDirective));
    const request = requestAnimationFrame;
    window.uncountedFrame = () => new Promise((resolve) => request(resolve));
    window.requestAnimationFrame = (draw) => {
      frameCount += 1;
      return request(draw);
    };
  });
  site.requests.length = 0;
  const head = `<!doctype html><meta name="viewport" content="width=device-width">`;
  await page.goto(server.put("/page.html", head + body, policy && { "content-security-policy": policy }));
  return page;
}

const heard = (page, type) => page.evaluate((type) => window.heard[type], type);
const answers = (page, count) => expect.poll(() => heard(page, "cluster")).toHaveLength(count);
const drawn = (scope) => expect.poll(async () => (await pixelsOf(scope)).inked).toBeGreaterThan(300);
/** How many frames the page asks for while the browser shows twenty. */
const framesIn = (page) =>
  page.evaluate(async () => {
    const before = frameCount;
    for (let frame = 0; frame < 20; frame++) await uncountedFrame();
    return frameCount - before;
  });

test.each([...blocksIn("docs/embedding.md", "html"), ...blocksIn("README.md", "html")])(
  "the docs' snippet %# works",
  async (snippet) => {
    const page = await show(snippet);
    const scope = snippet.startsWith("<iframe") ? page.frameLocator("iframe") : page;
    await expect.poll(() => scope.getByRole("status").textContent()).toMatch(/has conductance 0\.0/);
    await drawn(scope);
    expect(await heard(page, "error")).toEqual([]);
  },
);

test("the Share menu's snippets show the current view", async () => {
  const app = await openApp();
  await app.open("mine.txt", asText(KARATE));
  await app.seed("24");
  await app.share("Embed");
  const page = await show((await app.shared("Element snippet")) + (await app.shared("Iframe snippet")), {
    viewport: { width: 900, height: 1200 },
  });
  const answer = await app.status();
  await expect.poll(() => page.getByRole("status").textContent()).toBe(answer);
  await expect.poll(() => page.frameLocator("iframe").getByRole("status").textContent()).toBe(answer);
});

test("attributes are live, and methods and events work", async () => {
  const page = await show(SCRIPT + FIGURE);
  const figure = page.locator("motif-scope");
  await drawn(page);
  expect(await heard(page, "cluster")).toMatchObject([{ seeds: ["0"], cut: 2, conductance: 2 / 57 }]);
  await figure.evaluate((element) => element.seek("Model"));
  expect((await heard(page, "step")).at(-1)).toMatchObject({ chapter: "Model" });
  expect(
    await figure.evaluate((element) =>
      [element.play(), element.paused, element.pause(), element.paused].filter((value) => value !== undefined),
    ),
  ).toEqual([false, true]);
  // This method is only in the full wasm.
  await figure.evaluate((element) =>
    [
      ["seed", "33"],
      ["method", "scales"],
    ].forEach((pair) => element.setAttribute(...pair)),
  );
  await answers(page, 2);
  expect((await heard(page, "cluster"))[1]).toMatchObject({ seeds: ["33"], method: "scales" });
  await figure.evaluate((element) => element.setAttribute("motif", "nonsense"));
  await expect
    .poll(() => heard(page, "error"))
    .toMatchObject([{ kind: "bad-option", message: expect.stringContaining("nonsense") }]);
});

test("a live figure that is given the answer panel shows its size chart", async () => {
  const page = await show(SCRIPT + FIGURE);
  await drawn(page);
  await page.locator("motif-scope").evaluate((element) => element.setAttribute("controls", "answer"));
  const chart = page.getByRole("application", { name: /conductance by nodes/ });
  await expect.poll(() => chart.locator("polygon").count()).toBeGreaterThan(0);
  await new App(page).unfoldTheScore();
  await page.getByText(/cut nearby|cut lies nearby|No cluster near the seed/).waitFor();
  expect(await heard(page, "error")).toEqual([]);
});

test("a figure keeps its cluster and steps when a listener's own query reopens its graph", async () => {
  const listener = `<script>addEventListener("cluster", ({ target }) => {
    window.asked = target.graph.cluster({ seeds: ["33"] });
  }, { once: true })</script>`;
  const page = await show(listener + SCRIPT + FIGURE);
  await answers(page, 1);
  expect(await page.evaluate(() => window.asked)).toMatchObject({ seeds: ["33"] });
  const chapters = () => page.locator("motif-scope").evaluate(({ steps }) => [...new Set(steps.map((s) => s.chapter))]);
  await expect.poll(chapters).toEqual(["Ball", "Motifs", "Model", "Bisect", "Refine", "Cluster"]);
  await page.locator("motif-scope").evaluate((element) => element.seek("Cluster"));
  await page.getByText("The cluster has").waitFor();
  expect(await heard(page, "error")).toEqual([]);
});

test("a playing figure is ready, then answers, then starts from its first step", async () => {
  const log = `<script>order = []; for (const type of ["ready", "cluster", "step"]) addEventListener(type, ({ detail }) => order.push(detail.index ?? type))</script>`;
  const page = await show(log + SCRIPT + FIGURE.replace(">", " autoplay>"), MOVING);
  await expect.poll(() => page.evaluate(() => order.slice(0, 3))).toEqual(["ready", "cluster", 0]);
});

test.each(['speed="fast"', 'colour-by="nope"', 'read-directed="no"', 'compare="flow nope"', 'src="graph.csv"'])(
  "the attribute %s is refused",
  async (attribute) => {
    const page = await show(SCRIPT + FIGURE.replace(">", ` ${attribute}>`));
    await expect
      .poll(() => heard(page, "error"))
      .toMatchObject([{ kind: "bad-option", message: expect.stringMatching(/fast|nope|"no"|src/) }]);
  },
);

test("a comparison shows its whole table, and an iframe the same run to every reader", async () => {
  const page = await show(SCRIPT + FIGURE.replace(">", ' compare="flow mappr">'));
  const row = page.locator("ms-compare-table tbody tr").nth(1);
  const figure = page.locator("motif-scope");
  await row.waitFor();
  expect((await page.locator("ms-canvas").boundingBox()).height).toBeGreaterThan(300);
  expect((await row.boundingBox()).y).toBeLessThan((await figure.boundingBox()).height);
  await page.goto(`${site.url}embed.html#sample=karate&seed=0`);
  await expect.poll(() => heard(page, "cluster")).toMatchObject([{ randomSeed: 1 }]);
});

const isZoomed = (page) => page.locator("ms-canvas").evaluate(({ camera }) => !camera.isFollowing);

test("the wheel scrolls the page, and zooms with Ctrl", async () => {
  const page = await show(SCRIPT + FIGURE + GAP);
  await drawn(page);
  await page.mouse.move(300, 200);
  await page.mouse.wheel(0, 60);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
  expect(await isZoomed(page)).toBe(false);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -60);
  await expect.poll(() => isZoomed(page)).toBe(true);
});

test("one finger scrolls the page, and two zoom", async () => {
  const page = await show(SCRIPT + FIGURE + GAP, PHONE);
  await drawn(page);
  await swipe(page, [150, 150, 80, 150], [220, 150, 290, 150]);
  await expect.poll(() => isZoomed(page)).toBe(true);
  expect(await page.evaluate(() => [scrollY, visualViewport.scale])).toEqual([0, 1]);
  await swipe(page, [180, 300, 180, 100]);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(50);
});

const [OWN_POLICY, FOREIGN_POLICY] = blocksIn("docs/embedding.md", "csp");

test.each([
  ["its own origin", OWN_POLICY, site],
  ["another origin", FOREIGN_POLICY, host],
])("the documented policy is enough on %s, for every control", async (_, policy, server) => {
  const page = await show(`${SCRIPT}<motif-scope sample="karate" seed="0" controls="all"></motif-scope>`, {
    policy,
    server,
  });
  await page.getByRole("button", { name: "Run every method" }).click();
  await page.getByRole("button", { name: "Remove Truss" }).waitFor();
  await drawn(page);
  expect([await heard(page, "violation"), await heard(page, "error")]).toEqual([[], []]);
});

test.each([
  [" 'wasm-unsafe-eval'", /'wasm-unsafe-eval' to its script-src/],
  ["blob: ", /blob: to its worker-src/],
  [/connect-src.*/, /to its connect-src/],
])("a policy without %s is named in the error", async (missing, message) => {
  const page = await show(SCRIPT + FIGURE, { policy: FOREIGN_POLICY.replace(missing, "") });
  await expect.poll(() => page.getByRole("alert").textContent()).toMatch(message);
});

test("twenty lazy figures start when seen, share one worker and one wasm, and idle without frames", async () => {
  const page = await show(SCRIPT + (LAZY_FIGURE + GAP).repeat(20));
  for (const [index, figure] of (await page.locator("motif-scope").all()).entries()) {
    await figure.scrollIntoViewIfNeeded();
    await answers(page, index + 1);
  }
  expect(page.workers()).toHaveLength(1);
  expect(site.requests.filter((path) => path.endsWith(".wasm"))).toHaveLength(1);
  await expect.poll(() => framesIn(page)).toBe(0);
});

test("a looping figure asks for no frames while out of sight", async () => {
  const page = await show(`${SCRIPT}<motif-scope sample="karate" seed="0" autoplay loop></motif-scope>${GAP}`, MOVING);
  await expect.poll(() => framesIn(page)).toBeGreaterThan(1);
  await page.evaluate(() => scrollTo(0, 2000));
  await expect.poll(() => framesIn(page)).toBe(0);
});

test("one figure's bad file or long run does not hold up another", async () => {
  const slow = `<motif-scope src="${host.put("/slow.txt", asText(groups(6000)))}" seed="0" motif="cycle4" settings="depths=5,6,7; tries=1000"></motif-scope>`;
  const page = await show(
    `${SCRIPT}${slow}<motif-scope src="${host.put("/empty.txt", "")}"></motif-scope>${GAP}${LAZY_FIGURE}`,
  );
  await page.getByText("Clustering").waitFor();
  await page.locator("motif-scope").last().scrollIntoViewIfNeeded();
  await expect.poll(() => heard(page, "cluster")).toMatchObject([{ conductance: 2 / 57 }]);
  expect(await heard(page, "error")).toMatchObject([{ kind: "bad-file" }]);
  expect(page.workers()).toHaveLength(1);
});

test("it works once a closed details or a hidden tab opens, when resized, and at a new pixel ratio", async () => {
  const page = await show(`${SCRIPT}<details><summary>More</summary>${FIGURE}</details><div hidden>${FIGURE}</div>`, {
    viewport: { width: 900, height: 1200 },
  });
  await page.getByText("More").click();
  await drawn(page);
  await answers(page, 1);
  await page.evaluate(() => document.querySelector("div").removeAttribute("hidden"));
  await drawn(page.locator("motif-scope").last());
  const session = await page.context().newCDPSession(page);
  // Emulation tells a page of a new ratio only along with a new viewport. The figure's own size stays the same.
  for (const [height, deviceScaleFactor] of [
    [1200, 1],
    [1300, 2],
  ]) {
    await session.send("Emulation.setDeviceMetricsOverride", { width: 500, height, deviceScaleFactor, mobile: false });
    const wanted =
      deviceScaleFactor *
      (await page
        .locator("canvas")
        .first()
        .evaluate(({ clientWidth }) => clientWidth));
    await expect.poll(async () => (await pixelsOf(page)).width).toBe(wanted);
  }
});

test("in a narrow column it grows to hold its panel, unless the page sets a height", async () => {
  const figure = `<motif-scope sample="karate" seed="0" controls="timeline answer"></motif-scope>`;
  const page = await show(SCRIPT + figure, PHONE);
  const bottomOf = (locator) => locator.evaluate((element) => element.getBoundingClientRect().bottom);
  const element = page.locator("motif-scope");
  const last = page.getByRole("table", { name: "Members" }).getByRole("row").last();
  await last.waitFor();
  expect(await bottomOf(last)).toBeLessThan(await bottomOf(element));
  await element.evaluate(({ style }) => (style.height = "500px"));
  await last.scrollIntoViewIfNeeded();
  expect((await page.locator("ms-workbench").boundingBox()).height).toBeLessThanOrEqual(500);
  expect(await bottomOf(last)).toBeLessThan(await bottomOf(element));
});

test("styles leak neither in nor out, and it follows the page's theme and variables", async () => {
  const loud = `<style>body { font: italic 40px cursive; letter-spacing: 9px; text-transform: uppercase } p, canvas { display: none }</style>`;
  const page = await show(`${loud}${SCRIPT}${FIGURE}`);
  await drawn(page);
  const styleOf = (element) =>
    ["fontStyle", "letterSpacing", "textTransform"].map((name) => getComputedStyle(element)[name]);
  expect(await page.locator(".caption").evaluate(styleOf)).toEqual(["normal", "normal", "none"]);
  expect(await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length)).toBe(1);
  const red = async () => (await pixelsOf(page)).corner & 0xff;
  expect(await red()).toBeGreaterThan(230);
  await page.evaluate(() => (document.body.style.color = "#eee"));
  await expect.poll(red).toBeLessThan(50);
  await page.evaluate(() => document.body.style.setProperty("--motif-scope-background", "rgb(123 0 0)"));
  await expect.poll(red).toBe(123);
});

test("removing it frees its worker and itself", async () => {
  const page = await show(SCRIPT + FIGURE);
  await page.waitForFunction(() => document.querySelector("motif-scope").steps?.length > 0);
  await page.evaluate(() => {
    window.removed = new WeakRef(document.querySelector("motif-scope"));
    removed.deref().remove();
  });
  await expect.poll(() => page.workers().length).toBe(0);
  await expect.poll(() => page.requestGC().then(() => page.evaluate(() => removed.deref() === undefined))).toBe(true);
});

test("a first figure weighs 450 KB gzipped or less", async () => {
  await drawn(await show(blocksIn("docs/embedding.md", "html")[0]));
  const files = site.requests.map((path) =>
    readFileSync(join(root, "dist", path.replace(new URL(site.url).pathname, ""))),
  );
  expect(files.reduce((sum, file) => sum + gzipSync(file).length, 0)).toBeLessThanOrEqual(450_000);
});
