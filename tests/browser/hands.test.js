// Random use at full speed. MOTIFSCOPE_ACTIONS makes the run longer, and MOTIFSCOPE_SEED makes it another.
import { expect, onTestFailed, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { asText, groups, KARATE, triangleScore } from "../support/graphs.js";
import { Hands } from "../support/hands.js";

const { openApp } = await useBrowser();
const ACTIONS = Number(process.env.MOTIFSCOPE_ACTIONS ?? 30);
const SEED = Number(process.env.MOTIFSCOPE_SEED ?? 1);
const ACTIONS_BETWEEN_CHECKS = 15;

/** What the user has made, without where they are looking. */
async function madeIn(app) {
  await app.settled();
  return app.state(async ({ graph, work, clustering, selection, pins }) => ({
    list: work.now.list,
    query: clustering.query,
    tryIndex: clustering.result?.tryIndex,
    members: (await graph.remote.idsOf(selection.members ?? [])).toSorted(),
    pins: pins.all.map(({ name, members }) => [name, members]),
  }));
}

async function expectPanelToBeTrue(app, edges) {
  if (await app.page.locator("ms-dialog").count()) await app.dismiss();
  await app.button("Explore").click();
  const { members, query } = await madeIn(app);
  if (members.length === 0 || query.motif !== "triangle") return;
  const { cut, conductance } = triangleScore(edges, members);
  const finding = (await app.page.locator(".finding").textContent()).replace(/\s+/g, " ");
  expect(finding).toContain(`: ${members.length.toLocaleString("en-US")} node`);
  if (conductance === null) expect(finding).toContain("It has no score");
  else {
    expect(finding).toContain(`It cuts ${cut.toLocaleString("en-US")} triangle`);
    expect(Number(/conductance of ([\d.e-]*\d)/.exec(finding)[1])).toBeCloseTo(conductance, 2.9);
  }
  const drawn = await app.state(({ figure: { content } }) => {
    const { drawing } = content.picture;
    const places = content.members
      ? [...content.members].map((node) => content.picture.places.get(node))
      : content.story.at(-1).event.members;
    return Array.from(places, (place) => drawing.ids[place]).toSorted();
  });
  expect(drawn).toEqual(members);
}

/** The work after each press of a key, for as long as the history allows. */
async function walk(app, key, can) {
  const states = [await madeIn(app)];
  while (await app.state(({ history }, can) => history[can], can)) {
    await app.page.keyboard.press(key);
    states.push(await madeIn(app));
    expect(states.at(-1)).not.toEqual(states.at(-2));
  }
  return states;
}

test.each([
  ["a small graph", KARATE],
  ["a mapped graph", groups(900)],
])(
  "on %s, random hands throw nothing, the panel is true, and the work survives Undo, Redo and a reload",
  async (_, edges) => {
    const app = await openApp("", { reducedMotion: "no-preference", hasTouch: true });
    await app.open("graph.txt", asText(edges));
    const hands = new Hands(app.page, SEED / 1000, [...new Set(edges.flat())]);
    onTestFailed(() => console.log(hands.log.slice(-ACTIONS_BETWEEN_CHECKS).join("\n")));
    for (let done = 1; done <= ACTIONS; done++) {
      await hands.act();
      if (done % ACTIONS_BETWEEN_CHECKS === 0 || done === ACTIONS) await expectPanelToBeTrue(app, edges);
    }

    await walk(app, "Control+Shift+z", "canRedo");
    const undone = await walk(app, "Control+z", "canUndo");
    expect(undone.length).toBeGreaterThan(3);
    expect(await walk(app, "Control+Shift+z", "canRedo")).toEqual(undone.toReversed());
    const presses = Math.min(12, undone.length - 2);
    for (let press = 0; press < presses; press++) await app.page.keyboard.press("Control+z").then(() => hands.pause());
    expect(await madeIn(app)).toEqual(undone[presses]);
    await expectPanelToBeTrue(app, edges);

    await app.page.keyboard.press("Control+Shift+z");
    await app.page.reload();
    expect(await madeIn(app)).toEqual(undone[presses - 1]);
  },
  180_000 + 2000 * ACTIONS,
);
