// The two aims of a bisection, in the app and the element.
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";

const { site, newPage, openApp } = await useBrowser();
/** In the ring of cliques, the cheapest cut takes in many cliques. */
const RING = "#v=2&sample=cliques&seed=2&random=1";
const answerIn = (app) =>
  app.state(({ clustering: { result } }) => ({ aim: result.query.settings.aim, size: result.members.length }));
const press = async (app, name) => {
  const before = await app.state(({ clustering }) => JSON.stringify(clustering.result.query));
  await app.button(name).click();
  await expect.poll(() => app.state(({ clustering }) => JSON.stringify(clustering.result.query))).not.toBe(before);
  await app.settled();
};

test("new work finds the seed's own group, tells every chapter, and shares that aim", async () => {
  const app = await openApp();
  await app.seed("Myriel");
  expect(await app.button("Its own group").getAttribute("aria-pressed")).toBe("true");
  const chapters = await app.state(({ player }) => player.chapters.map(({ name }) => name));
  expect(chapters).toEqual(["Ball", "Motifs", "Scale", "Model", "Bisect", "Refine", "Cluster"]);
  await expect.poll(() => app.page.url()).toContain("set.aim=community");
  await app.share("Embed");
  await expect
    .poll(() => app.page.locator("ms-share textarea").first().inputValue())
    .toContain('settings="aim=community"');
});

test("a link without an aim finds the cheapest cut, and the switch and the size chart have both", async () => {
  const app = await openApp(RING);
  const cheapest = await answerIn(app);
  expect(cheapest.aim).toBeUndefined();
  const flagged = () =>
    app.page
      .locator("ms-plot")
      .first()
      .evaluate(({ series }) =>
        series.flatMap(({ points }) => points.filter(({ flag }) => flag).map(({ flag, x }) => [flag, x])),
      );
  await app.page.locator("ms-plot").getByText("Its own group").waitFor();
  const flags = await flagged();

  await press(app, "Its own group");
  const own = await answerIn(app);
  expect(own.size).toBeLessThan(cheapest.size);
  expect(flags).toEqual([
    ["Its own group", own.size],
    ["Cheapest cut", cheapest.size],
  ]);
  await expect.poll(flagged).toEqual(flags);
  await app.page.goBack();
  await expect.poll(() => answerIn(app)).toEqual(cheapest);
});

test("the aim outlasts another method, other settings and their reset", async () => {
  const app = await openApp(`${RING}&set.aim=community`);
  const own = await answerIn(app);
  for (const method of [/^Flow/, /^Bisection/]) {
    await app.button(/^Method/).click();
    await press(app, method);
  }
  expect(await answerIn(app)).toEqual(own);

  await app.page.getByText("Settings", { exact: true }).click();
  const fewest = app.page.getByLabel("Fewest nodes");
  await fewest.fill(String(2 * own.size));
  await fewest.press("Enter");
  await expect.poll(() => answerIn(app)).toEqual({ aim: "community", size: 2 * own.size });
  await press(app, "Reset settings");
  expect(await answerIn(app)).toEqual(own);
});

test("an element finds the cheapest cut unless its settings say otherwise", async () => {
  const page = await newPage();
  const figures = ["", 'settings="aim=community"'].map(
    (settings) => `<motif-scope sample="cliques" seed="2" ${settings} style="height: 200px"></motif-scope>`,
  );
  await page.goto(
    site.put("/aims.html", `<script type="module" src="${site.url}motif-scope.js"></script>${figures.join("")}`),
  );
  const sizes = () => page.locator("motif-scope").evaluateAll((all) => all.map(({ answer }) => answer?.nodes.length));
  const expected = [];
  for (const link of [RING, `${RING}&set.aim=community`]) expected.push((await answerIn(await openApp(link))).size);
  await page.bringToFront();
  await expect.poll(sizes).toEqual(expected);
});

test("a visitor's first run plays in full, later ones hurry, and Watch how plays in full again", async () => {
  const app = await openApp("#sample=karate&set.aim=community", { reducedMotion: "no-preference" });
  const paceOf = (seed) =>
    app.state(async ({ actions, player }, seed) => {
      await actions.ask({ seeds: [seed] });
      return [player.isPlaying, player.isHurrying];
    }, seed);
  expect(await paceOf("0")).toEqual([true, false]);
  await app.page.reload();
  await app.settled();
  expect(await paceOf("33")).toEqual([true, true]);
  await expect.poll(() => app.state(({ player }) => player.isAtEnd)).toBe(true);
  await app.button("Watch how").click();
  expect(await app.state(({ player }) => [player.isPlaying, player.isHurrying])).toEqual([true, false]);
});
