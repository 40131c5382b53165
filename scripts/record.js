// Records the README's animation and screenshot from the built app.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import gifenc from "gifenc";
import { App, pointOf, spotOf } from "../tests/support/app.js";
import { launch } from "../tests/support/chromium.js";
import { DATA, dataFile } from "../tests/support/data.js";
import { startSite } from "../tests/support/site.js";
import { fail, root } from "./shell.js";

const WIDTH = 1280;
const HEIGHT = 740;
const FRAMES_PER_STEP = 5;
const SEED = "1019";
const HOLD_MS = { map: 1600, pointing: 1200, frame: 90, step: 650, end: 3500 };
const UNCHANGED = 255;

if (!DATA) fail("Set MOTIFSCOPE_DATA to the folder of public graphs. See docs/development.md.");
const site = await startSite();
const browser = await launch();
const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT } });
await page.goto(`${site.url}#sample=karate&random=1&set.aim=community`);
const app = await new App(page).settled();

async function pixels() {
  const decode = async (base64) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    return new Uint8Array(context.getImageData(0, 0, image.width, image.height).data.buffer).toBase64();
  };
  return new Uint8Array(
    Buffer.from(await page.evaluate(decode, (await page.screenshot()).toString("base64")), "base64"),
  );
}

/** A screenshot has no pointer of its own. */
function drawPointer([x, y]) {
  const arrow = `<path d="M1 1v19l5-5 4 8 3-1-4-8h7z" fill="#111" stroke="#fff" stroke-width="1.5"/>`;
  const place = `position: fixed; left: ${x}px; top: ${y}px; pointer-events: none`;
  document.body.insertAdjacentHTML(
    "beforeend",
    `<svg id="pointer" width="20" height="26" style="${place}">${arrow}</svg>`,
  );
}

const frames = [];
const hold = async (delay) => frames.push({ pixels: await pixels(), delay });

await app.open("facebook.txt.gz", readFileSync(dataFile("graphs/facebook_combined.txt.gz")));
await app.button("Dismiss").click();
await app.mapped();
await page.getByRole("heading", { name: /^\d+ groups$/ }).waitFor();
await app.mapped();
await hold(HOLD_MS.map);

const { point } = await spotOf(app, SEED);
await page.mouse.move(...point);
await page.evaluate(drawPointer, point);
await page.locator("ms-canvas .tooltip").waitFor();
await hold(HOLD_MS.pointing);

await page.mouse.click(...point);
await page.locator("#pointer").evaluate((pointer) => pointer.remove());
await page.mouse.move(0, 0);
await page.locator("ms-plot polygon").first().waitFor();
await app.settled();
const steps = await app.state(({ player }) => player.story.length);
for (let frame = 1; frame <= steps * FRAMES_PER_STEP; frame++) {
  await app.state(({ player }, position) => player.seek(position), frame / FRAMES_PER_STEP);
  await app.mapped();
  await hold(frame % FRAMES_PER_STEP === 0 ? HOLD_MS.step : HOLD_MS.frame);
}
frames.at(-1).delay = HOLD_MS.end;

const sample = new Uint8Array(Buffer.concat(frames.filter((_, index) => index % 7 === 0).map((frame) => frame.pixels)));
const gif = gifenc.GIFEncoder();
const palette = gifenc.quantize(sample, UNCHANGED);
let before;
for (const { pixels: rgba, delay } of frames) {
  const colours = gifenc.applyPalette(rgba, palette);
  const changes = colours.map((colour, place) => (colour === before?.[place] ? UNCHANGED : colour));

  const table = before ? undefined : [...palette, ...Array.from({ length: 256 - palette.length }, () => [0, 0, 0])];
  gif.writeFrame(changes, WIDTH, HEIGHT, {
    palette: table,
    delay,
    dispose: 1,
    transparent: true,
    transparentIndex: UNCHANGED,
  });
  before = colours;
}
gif.finish();
writeFileSync(join(root, "docs/explore.gif"), gif.bytes());

await page.setViewportSize({ width: 1440, height: 1060 });
await page.goto(`${site.url}#sample=miserables&seed=Fantine&random=1&view=compare`);
await app.settled();
await app.button("Run every method").click();
await app.button("Remove Truss").waitFor();
await page.mouse.move(0, 0);
await app.settled();
const pins = await app.pins();
await page
  .locator("ms-compare-table tbody tr")
  .nth(pins.length - 1)
  .waitFor();
await page.locator("ms-plot polygon").first().waitFor();
await pointOf(page, "Fantine");
await page.screenshot({ path: join(root, "docs/compare.png") });

await browser.close();
site.stop();
