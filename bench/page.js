// What a user of the page waits for.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "../scripts/shell.js";
import { App, pointOf } from "../tests/support/app.js";
import { launch } from "../tests/support/chromium.js";
import { dataFile, linesOf } from "../tests/support/data.js";
import { startSite } from "../tests/support/site.js";
import { median, time } from "./figures.js";

/** Between typing a seed and pressing Enter, while the last animation plays. */
const READING_MS = 300;
const MOVING_MS = 3000;

/**
 * @template T
 * @param {(app: App, site: Awaited<ReturnType<typeof startSite>>) => Promise<T>} measure
 */
export async function inApp(measure) {
  const site = await startSite();
  const browser = await launch();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(300_000);
    await page.goto(site.url);
    return await measure(await new App(page).settled(), site);
  } finally {
    await browser.close();
    site.stop();
  }
}

/**
 * From the file being chosen to the graph being open, in milliseconds.
 * @param {App} app
 * @param {string} path
 */
export async function timeToOpen(app, path) {
  await app.state(({ explorer }) => {
    let start;
    document
      .querySelector("ms-app")
      .shadowRoot.querySelector("ms-workbench")
      .shadowRoot.querySelector("ms-toolbar")
      .shadowRoot.addEventListener(
        "change",
        () => {
          start = performance.now();
        },
        { capture: true, once: true },
      );
    window.opened = new Promise((resolve) =>
      explorer.addEventListener("open", () => resolve(performance.now() - start)),
    );
  });
  await app.page.getByLabel("Open a graph file").setInputFiles(path);
  return app.page.evaluate(() => window.opened);
}

/** Runs in the page. An answer counts as shown at the first frame after it. */
function instrument({ explorer }) {
  Object.assign(window, { tasks: [0], waits: [] });
  new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: "longtask",
  });
  let asked = 0;
  for (const type of ["keydown", "pointerup"])
    addEventListener(
      type,
      ({ timeStamp }) => {
        asked = timeStamp;
      },
      true,
    );
  const answered = () => requestAnimationFrame(() => waits.push(performance.now() - asked));
  explorer.on("open", ({ clustering }) => clustering.on("answer", answered));
}

/** Runs in the page: plays a little of every chapter, and gives the frames a second of each. */
async function frameRates({ player }) {
  const rates = [];
  for (const { from, to } of player.chapters) {
    player.seek((from + to) / 2 - 0.3);
    player.play();
    const start = await new Promise(requestAnimationFrame);
    let frames = 0;
    let now = start;
    for (; now - start < 350; frames++) now = await new Promise(requestAnimationFrame);
    rates.push((1000 * frames) / (now - start));
  }
  return rates;
}

/**
 * Types a seed and waits for its picture. Locators would poll, on the thread that is being measured.
 * @param {import("playwright-core").Page} page
 * @param {string} seed
 */
async function enter(page, seed) {
  await page.evaluate(() =>
    document.querySelector("ms-app").dispatchEvent(new KeyboardEvent("keydown", { key: "/", bubbles: true })),
  );
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(seed);
  await page.waitForTimeout(READING_MS);
  await page.keyboard.press("Enter");
  await page.waitForFunction((seed) => {
    const { clustering, figure } = document.querySelector("ms-app").explorer.stores;
    const { result } = clustering;
    return result?.answer.seeds[0] === seed && figure.recording === result.recording;
  }, seed);
}

/**
 * Replies "No" to the panel's question, if it has one, and gives the wait for the new answer.
 * @param {import("playwright-core").Page} page
 * @returns {Promise<number[]>}
 */
async function timeMark(page) {
  const button = page.getByRole("button", { name: "No", exact: true });
  if ((await button.count()) === 0) return [];
  await button.focus();
  await page.waitForTimeout(READING_MS);
  const count = await page.evaluate(() => waits.length);
  await page.keyboard.press("Enter");
  await page.waitForFunction((count) => waits.length > count, count);
  return page.evaluate((count) => waits.splice(count), count);
}

/** @param {string} name */
async function explore(name) {
  return inApp(async (app) => {
    const { page } = app;
    await app.state(instrument);
    const opened = await timeToOpen(app, dataFile(`graphs/${name}.txt.gz`));
    const seeds = linesOf(dataFile(`graphs/${name}.seeds`));
    const rates = [];
    const markWaits = [];
    for (const [index, seed] of seeds.entries()) {
      await enter(page, seed);
      if (index % 10 === 0) rates.push(...(await app.state(frameRates)));
      markWaits.push(...(await timeMark(page)));
    }
    const waits = await page.evaluate(() => [...waits]);

    await app.state(({ player }) => player.seek(Infinity));
    // Nodes move for a while after a mark, and the click must not miss.
    await page.waitForTimeout(MOVING_MS);
    const other = await app.state(({ clustering, figure }) =>
      clustering.result.answer.nodes.findLast((id) => figure.picture.drawing.ids.includes(id)),
    );
    const point = await pointOf(page, other);
    await app.state(({ actions }) => void actions.ask({ settings: { depths: "4,5,6", tries: "1000" } }));
    await app.button("Cancel").waitFor();
    // The click is to start a trivial run, so that only the replacing is timed.
    await app.state(({ clustering }) => {
      clustering.queryWith = (change) => ({
        ...clustering.query,
        method: "glolhocd",
        settings: { maxNodes: "2" },
        ...change,
      });
    });
    await page.mouse.click(...point);
    await page.waitForFunction((count) => waits.length > count, waits.length);
    if ((await app.state(({ clustering }) => clustering.result.query.method)) !== "glolhocd")
      throw new Error("The click did not replace the long run.");
    const longest = await page.evaluate(() => Math.max(...tasks));
    return {
      Graph: name,
      "Open (gzipped)": time(opened),
      "Seed to answer, median": time(median(waits)),
      "A mark, median": time(median(markWaits)),
      "Replacing a long run": time(await page.evaluate(() => waits.at(-1))),
      "Longest main-thread task": longest > 0 ? time(longest) : "under 50 ms",
      "Frames a second, median": Math.round(median(rates)),
      "In the slowest chapter": Math.round(Math.min(...rates)),
    };
  });
}

export async function page() {
  return [await explore("com-dblp"), await explore("facebook_combined")];
}

/**
 * Runs in the page: from now, the milliseconds until the next answer has played to its end.
 * @param {import("../www/state/stores").Stores} stores
 */
function timeNextRun({ clustering, figure, player }) {
  const before = clustering.result;
  let pressed = 0;
  const notePress = ({ timeStamp }) => {
    pressed = timeStamp;
  };
  addEventListener("keydown", notePress, true);
  window.played = new Promise((resolve) => {
    const check = () => {
      const { result } = clustering;
      if (result !== before && figure.recording === result.recording && player.isAtEnd)
        resolve(performance.now() - pressed);
    };
    player.onChange(check);
  });
}

export function firstRun() {
  return inApp(async (app) => {
    await app.state(instrument);
    await timeToOpen(app, dataFile("graphs/com-dblp.txt.gz"));
    await app.page.waitForFunction(() => document.querySelector("ms-app").explorer.stores.map.isSettled, undefined, {
      polling: 500,
    });
    const lengths = [];
    let longest;
    for (const seed of linesOf(dataFile("graphs/com-dblp.seeds")).slice(0, 6)) {
      await app.state(timeNextRun);
      await enter(app.page, seed);
      lengths.push(await app.page.evaluate(() => window.played));
      longest ??= await app.page.evaluate(() => Math.max(...tasks));
    }
    return [
      {
        "Longest main-thread task, up to the first run's end": longest > 0 ? time(longest) : "under 50 ms",
        "The first run plays for": time(lengths[0]),
        "The longest of the next five": time(Math.max(...lengths.slice(1))),
      },
    ];
  });
}

export function weight() {
  return inApp(async ({ page }, site) => {
    site.requests.length = 0;
    const figure = `<script type="module" src="${site.url}motif-scope.js"></script><motif-scope seed="1" settings="aim=community" autoplay>1 2\n2 3\n1 3</motif-scope>`;
    await page.goto(site.put("/figure.html", figure));
    await page.waitForFunction(() => document.querySelector("motif-scope").steps?.length > 0);
    const sizeOf = (ending) =>
      site.requests
        .filter((path) => ending.test(path))
        .map((path) => gzipSync(readFileSync(join(root, "dist", path.replace(new URL(site.url).pathname, "")))).length)
        .reduce((sum, size) => sum + size, 0);
    const parts = { "Script and worker": /\.js$/, Wasm: /\.wasm$/, Total: /\.(js|wasm)$/ };
    return [
      Object.fromEntries(
        Object.entries(parts).map(([name, ending]) => [name, `${Math.round(sizeOf(ending) / 1000)} KB`]),
      ),
    ];
  });
}
