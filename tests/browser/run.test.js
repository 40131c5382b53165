// A run on a crowded graph: all of it is drawn, its ink follows its counts, and its sides part.
import { randomLcg } from "d3-random";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { asText, range } from "../support/graphs.js";

const { openApp } = await useBrowser();

/** Dense groups, and a few long triangles to other groups. */
function communities(count, size = 50) {
  const random = randomLcg(0.25);
  const nodes = size * count;
  return range(nodes).flatMap((node) => {
    const near = range(node % size).filter(() => random() < (size === 50 ? 0.4 : 0.8));
    const far = 2 * Math.floor((random() * nodes) / 2);
    const others = [...near.map((back) => node - back - 1), ...(size === 50 || node % 4 === 0 ? [far, far + 1] : [])];
    return others.filter((other) => other !== node).map((other) => [String(node), String(other)]);
  });
}

/** How much blue and how much orange is on the canvas, by how far each pixel leans either way. */
function inkOf({ page }) {
  return page.locator("ms-figure ms-canvas").evaluate((element) => {
    element.currentFrame();
    const canvas = element.renderRoot.querySelector("canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const ink = { blue: 0, orange: 0 };
    for (let at = 0; at < data.length; at += 4) {
      const lean = data[at + 2] - data[at] - (data[2] - data[0]);
      // Edges and outsiders are a slightly blue grey, with nearly as much green as blue.
      if (lean > 0 && data[at + 2] - data[at + 1] > 0.55 * lean) ink.blue += lean;
      if (lean < 0) ink.orange -= lean;
    }
    return ink;
  });
}

async function choose(app, nodes) {
  await app.state(async ({ graph, selection, figure }, ids) => {
    await selection.change(await graph.remote.call("resolve", { names: ids }));
    await figure.settled();
  }, nodes.map(String));
}

test.each([
  ["of few enough triangles to draw each", 5, 10],
  ["drawn whole", 6, 50],
  ["too large for that", 40, 50],
])("a good cluster is mostly blue and a bad one mostly orange, in a graph %s", async (_, count, size) => {
  const app = await openApp();
  await app.open("groups.txt", asText(communities(count, size)));
  await app.seed("7");
  const good = range(size);
  const bad = range(size).map((index) => 5 * index + 2);
  for (const parted of [true, false]) {
    await app.state(({ figure }, parted) => figure.part(parted), parted);
    await choose(app, good);
    const ofGood = await inkOf(app);
    expect(ofGood.blue).toBeGreaterThan(2.5 * ofGood.orange);
    expect(ofGood.orange).toBeGreaterThan(0);
    await choose(app, bad);
    const ofBad = await inkOf(app);
    expect(ofBad.orange).toBeGreaterThan(2.5 * ofBad.blue);
  }
});

/** Each drawn node's side and its distance from the dividing line, at the end of every step in which the sides part. */
function partedSteps({ page }) {
  return page.locator("ms-figure ms-canvas").evaluate((canvas) =>
    canvas.player.story.flatMap(({ chapter }, step) => {
      canvas.player.seek(step + 1);
      const { pose } = canvas.currentFrame();
      if (!pose.parted) return [];
      const shown = [...pose.x.keys()].filter((place) => pose.opacity[place] > 0);
      const beyond = (place) => (pose.x[place] - pose.parting.middle) * pose.parting.outwards;
      const astray = shown.filter((place) => beyond(place) < 0 !== pose.inside[place] > 0);
      return [{ chapter, isLast: canvas.player.isAtEnd, shown: shown.length, astray: astray.length }];
    }),
  );
}

test("every node of a large ball is drawn, and the sides of its split lie either side of a line", async () => {
  const app = await openApp();
  await app.open("groups.txt", asText(communities(40)));
  await app.seed("7");
  await app.state(({ actions }) => actions.ask({ randomSeed: 1, settings: { aim: "conductance", depths: "3" } }));
  const { caption, drawn, members } = await app.state(({ player, figure, selection }) => {
    const layers = player.story.filter(({ chapter }) => chapter === "Ball");
    return {
      caption: layers.at(-1).caption,
      drawn: layers.reduce((sum, { event }) => sum + event.nodes.length, 0),
      members: selection.members.every((node) => figure.picture.places.has(node)),
    };
  });
  expect(drawn).toBeGreaterThan(1000);
  expect(caption).toContain(`|${drawn.toLocaleString("en")} nodes}`);
  expect(members).toBe(true);

  const steps = await partedSteps(app);
  expect(new Set(steps.map(({ chapter }) => chapter))).toEqual(new Set(["Bisect", "Refine", "Cluster"]));
  expect(steps.filter(({ shown, astray }) => shown === 0 || astray > 0)).toEqual([]);
  await app.share("Save");
  expect((await app.saved("SVG")).toString()).toContain("data:image/png");
});

test("a small cluster ends in its place, until it is parted, which a link keeps", async () => {
  const app = await openApp("#sample=karate&seed=0&random=1");
  expect((await partedSteps(app)).at(-1).isLast).toBe(false);
  await app.button("Show the cluster apart from the rest").click();
  expect((await partedSteps(app)).at(-1)).toMatchObject({ isLast: true, shown: 34, astray: 0 });
  await app.share("Link");
  const link = await app.shared("Link");
  const other = await openApp(link.slice(link.indexOf("#")));
  expect((await partedSteps(other)).at(-1).isLast).toBe(true);
});
