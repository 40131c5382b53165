import { expect, test } from "vitest";
import { pixelsOf, pointOf } from "../support/app.js";
import { PHONE, swipe, useBrowser } from "../support/browser.js";
import { asText, groups, KARATE, triangleScore } from "../support/graphs.js";

const { openApp } = await useBrowser();
const LEADER = "#sample=karate&seed=0&random=1";
const shown = (app) =>
  app.state(({ selection: { members, terms } }) => ({ size: members.length, cut: terms.cut, volume: terms.inside }));

test("a click on a node gives its cluster, and each chapter is drawn", async () => {
  const app = await openApp();
  const { page } = app;
  await page.getByText("Click any node").waitFor();
  await page.mouse.click(...(await pointOf(page, "Combeferre")));
  await expect.poll(() => app.status()).toMatch(/The cluster of Combeferre has conductance 0\.\d+/);
  await app.settled();
  const pictures = new Set();
  for (const chapter of ["Ball", "Motifs", "Scale", "Model", "Bisect", "Refine", "Cluster"]) {
    await app.button(chapter).click();
    await expect.poll(() => page.locator(".caption").innerText()).toMatch(new RegExp(`^${chapter}\\. .*\\d`));
    const { digest, inked } = await pixelsOf(page);
    expect(inked).toBeGreaterThan(2000);
    pictures.add(digest);
  }
  expect(pictures.size).toBe(7);
});

test("the animation plays and pauses, except with reduced motion", async () => {
  expect(await (await openApp(LEADER)).state(({ player }) => player.isPlaying)).toBe(false);
  // Frames bear the time that the test gives them, so the animation cannot end before it is paused.
  const prepare = (page) =>
    page.addInitScript(() => {
      const request = requestAnimationFrame;
      window.frameTime = 0;
      window.requestAnimationFrame = (draw) => request(() => draw(window.frameTime));
    });
  const app = await openApp(LEADER, { reducedMotion: "no-preference", prepare });
  expect(await app.state(({ player }) => [player.isPlaying, player.position])).toEqual([true, 0]);
  const advance = ({ player }) => {
    window.frameTime += 20;
    return player.position;
  };
  await expect.poll(() => app.state(advance)).toBeGreaterThan(0);
  await app.button("Pause").click();
  expect(await app.state(({ player }) => [player.isPlaying, player.isAtEnd])).toEqual([false, false]);
});

test("the layout is the same each time, and keeps nodes off each other", async () => {
  const layout = async () =>
    (await openApp()).state(({ figure: { picture } }) =>
      [...picture.x].map((x, place) => [x, picture.y[place], picture.radii[place]]),
    );
  const nodes = await layout();
  expect(await layout()).toEqual(nodes);
  const gaps = nodes.flatMap(([x, y, r], place) =>
    nodes.slice(0, place).map(([a, b, s]) => Math.hypot(x - a, y - b) - r - s),
  );
  expect(Math.min(...gaps)).toBeGreaterThan(0);
});

test("moving a node by hand rescores truly, and can be undone", async () => {
  const app = await openApp(LEADER);
  const before = await shown(app);
  const nodes = await app.state(({ clustering }) => clustering.result.answer.nodes);
  await app.button("Edit").click();
  await app.page.mouse.click(...(await pointOf(app.page, "33")));
  const { cut, volume } = triangleScore(KARATE, [...nodes, "33"]);
  await expect.poll(() => shown(app)).toEqual({ size: nodes.length + 1, cut, volume });
  await app.button("Undo").click();
  await expect.poll(() => shown(app)).toEqual(before);
});

test("an edit that a stray pick replaced can be brought back", async () => {
  const app = await openApp(LEADER);
  await app.page.keyboard.down("Shift");
  await app.page.mouse.click(...(await pointOf(app.page, "33")));
  await app.page.keyboard.up("Shift");
  await expect.poll(() => app.status()).toMatch(/^Your cluster .* 17 nodes/);
  await app.page.mouse.click(...(await pointOf(app.page, "25")));
  await app.button("Bring it back").waitFor();
  await app.page.keyboard.press("Control+z");
  await expect.poll(() => app.status()).toMatch(/^Your cluster .* 17 nodes/);
  expect(await app.state(({ clustering }) => clustering.query.seeds)).toEqual(["0"]);
});

test("the panel offers the scale that the scales method suggests", async () => {
  const suggested = await shown(await openApp("#sample=cliques&seed=2&method=scales"));
  const app = await openApp("#sample=cliques&seed=2&method=flow");
  expect((await shown(app)).size).toBeGreaterThan(suggested.size);
  await app.button(`Show ${suggested.size} nodes`).click();
  await expect.poll(() => shown(app)).toEqual(suggested);
});

test("several seeds can be typed loosely, and their names may hold commas", async () => {
  const app = await openApp();
  await app.open("names.tsv", "Dupont, Hélène\tZoë Müller\nZoë Müller\tAl\nAl\tBo\nBo\tCy\nCy\tAl\nAl\tDi\nDi\tEd\n");
  await app.type("dupont, h; zoe muller");
  await expect
    .poll(() => app.page.getByRole("combobox", { name: "Seed" }).inputValue())
    .toBe("Dupont, Hélène; Zoë Müller");
});

test("pointing at a term lights up its motifs, and dragging the size chart changes the cluster", async () => {
  const app = await openApp(LEADER);
  await pointOf(app.page, "0");
  const { page } = app;
  const before = await shown(app);
  const { digest } = await pixelsOf(app.page);
  await app.button("2 triangles cut").hover();
  await expect.poll(async () => (await pixelsOf(page)).digest).not.toBe(digest);
  const chart = page.getByRole("application", { name: /conductance by nodes/ });
  await chart.locator("polygon").first().waitFor();
  await chart.dragTo(chart, { sourcePosition: { x: 200, y: 60 }, targetPosition: { x: 120, y: 60 } });
  await expect.poll(async () => (await shown(app)).size).toBeLessThan(before.size);
});

test("a large graph's run can be expanded", async () => {
  const app = await openApp();
  await app.open("large.txt", asText(groups(20_000)));
  await app.mapped();
  await app.seed("77");
  await app.page.getByText(/Showing \d+ of 20,000 nodes/).waitFor();
  const drawn = () => app.state(({ figure }) => figure.picture.drawing.ids);
  const before = await drawn();
  await app.button("Expand").click();
  // The camera frames the cluster, so a node far from the seed may be out of sight.
  const withMore = await app.state(({ figure: { picture } }) => {
    const { drawing, x, y } = picture;
    const seed = drawing.ids.indexOf("77");
    const distance = (place) => Math.hypot(x[place] - x[seed], y[place] - y[seed]);
    const places = [...drawing.ids.keys()].filter((place) => drawing.hidden[place] > 0);
    return drawing.ids[places.toSorted((a, b) => distance(a) - distance(b))[0]];
  });
  await app.page.mouse.click(...(await pointOf(app.page, withMore)));
  await expect.poll(async () => (await drawn()).length).toBeGreaterThan(before.length);
});

test("the keyboard moves between nodes and chooses a seed", async () => {
  const app = await openApp("#sample=karate");
  const { page } = app;
  await page.locator("canvas").focus();
  await pointOf(page, "0");
  for (const key of ["ArrowRight", "ArrowLeft", "Enter"]) await page.keyboard.press(key);
  await expect.poll(() => app.status()).toMatch(/The cluster of (?!33 )/);
  await page.keyboard.press("/");
  await page.keyboard.type("33\n");
  await expect.poll(() => app.status()).toContain("The cluster of 33 has conductance 0.035");
});

test("a tap survives a little movement", async () => {
  const app = await openApp("#sample=karate", PHONE);
  const [x, y] = await pointOf(app.page, "16");
  await swipe(app.page, [x, y, x + 6, y + 5]);
  await expect.poll(() => app.status()).toContain("The cluster of 16 ");
});

test("every method plays its own chapters, and ends on its answer", async () => {
  const app = await openApp("#sample=miserables&seed=Fantine&random=1");
  const stories = new Set();
  const labels = await app.state(({ graph }) => graph.catalog.methods.map(({ label }) => label));
  for (const label of labels) {
    await app.button(/^Method/).click();
    await app.page.locator("ms-method-picker b").getByText(label, { exact: true }).click();
    await app.settled();
    stories.add(await app.state(({ player }) => player.chapters.map(({ name }) => name).join()));
    const steps = await app.state(({ player }) => player.story.length);
    for (let step = 1; step <= steps; step++) {
      await app.state(({ player }, step) => player.seek(step), step);
      await app.page.locator("ms-figure ms-canvas").evaluate((canvas) => void canvas.currentFrame());
    }
    expect(await app.page.locator(".caption").innerText()).toContain(`${(await shown(app)).size} nodes`);
  }
  expect(stories.size).toBeGreaterThanOrEqual(8);
});

test("the Cancel button stops a run, and the last answer stays", async () => {
  const app = await openApp(LEADER);
  const answer = await app.status();
  // The run is held back until it is aborted, so the click cannot come too late.
  await app.state(({ graph: { remote } }) => {
    const timed = remote.timed.bind(remote);
    remote.timed = (operation, args, options) =>
      operation === "cluster" ? untilAborted(options) : timed(operation, args, options);
    const untilAborted = ({ signal }) =>
      new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  });
  await app.state(({ actions }) => void actions.ask({ seeds: ["33"] }));
  await app.button("Cancel").click();
  await app.button("Cancel").waitFor({ state: "detached" });
  expect(await app.status()).toBe(answer);
  expect(await app.state(({ clustering }) => clustering.query.seeds)).toEqual(["0"]);
});
