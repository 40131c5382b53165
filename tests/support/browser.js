// One Chromium and one site for a test file. Each page is a fresh profile, and an uncaught error fails its test.
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { testBrowser } from "../../scripts/toolchain.js";
import { App } from "./app.js";
import { launch } from "./chromium.js";
import { startSite } from "./site.js";

/** Most pages close within seconds, before optimising their code has paid. What stays hot is still optimised. */
const OPTIMISE_LATE = [
  "--invocation-count-for-maglev=5000",
  "--invocation-count-for-turbofan=30000",
  "--wasm-tiering-budget=65000000",
];

export async function useBrowser() {
  const site = await startSite();
  let browser;
  beforeAll(async () => void (browser = await launch(testBrowser(), [`--js-flags=${OPTIMISE_LATE.join(" ")}`])));
  afterAll(async () => {
    await browser.close();
    site.stop();
  });

  async function newPage(options) {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      reducedMotion: "reduce",
      ...options,
    });
    const errors = [];
    context.on("weberror", (thrown) => errors.push(thrown.error()));
    onTestFinished(async () => {
      await context.close();
      expect(errors).toEqual([]);
    });
    return context.newPage();
  }

  /** `prepare` gets the page before it loads. */
  async function openApp(fragment = "", { prepare, ...options } = {}) {
    const page = await newPage(options);
    await prepare?.(page);
    await page.goto(site.url + fragment);
    return new App(page).settled();
  }

  return { site, newPage, openApp };
}

/** Refuses every request to any other origin, and returns the list to which their addresses are added. */
export async function keepTo(page, origin) {
  const refused = [];
  await page.context().route(
    (url) => /^(http|ws)/.test(url.protocol) && url.origin !== origin,
    (route) => refused.push(route.request().url()) && route.abort(),
  );
  return refused;
}

export const PHONE = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

/** Moves fingers in straight lines. Each is `[fromX, fromY, toX, toY]`. */
export async function swipe(page, ...fingers) {
  const session = await page.context().newCDPSession(page);
  const at = (share) =>
    fingers.map(([x, y, toX, toY], id) => ({ id, x: x + share * (toX - x), y: y + share * (toY - y) }));
  for (let step = 0; step <= 8; step++)
    await session.send("Input.dispatchTouchEvent", {
      type: step ? "touchMove" : "touchStart",
      touchPoints: at(step / 8),
    });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}
