// Steering by example: marks by mouse, finger and keys, and wherever work is kept.
import { expect, test } from "vitest";
import { pointOf } from "../support/app.js";
import { violationsIn } from "../support/axe.js";
import { PHONE, useBrowser } from "../support/browser.js";
import { asText, groups } from "../support/graphs.js";
import { stored } from "../support/stored.js";

const { site, newPage, openApp } = await useBrowser();
const ownGroupOf = (seed) => `#v=3&sample=miserables&seed=${seed}&set.aim=community&random=1&at=99`;
const FANTINE = ownGroupOf("Fantine");

const membersOf = (app) => app.state(({ clustering }) => clustering.result.answer.nodes);

async function expectMarks(app, seeds, exclude = []) {
  const marks = () => app.state(({ clustering: { result } }) => [result.query.seeds, result.query.exclude ?? []]);
  await expect
    .poll(async () => (await marks()).map((ids) => ids.toSorted()))
    .toEqual([seeds.toSorted(), exclude.toSorted()]);
  await app.settled();
  expect((await marks())[0][0]).toBe(seeds[0]);
  const members = await membersOf(app);
  expect(members).toEqual(expect.arrayContaining(seeds));
  expect(members.filter((id) => exclude.includes(id))).toEqual([]);
}

const crossedOn = (page) =>
  page.locator("ms-canvas").evaluate((canvas) => {
    const { picture, excluded } = canvas.currentFrame();
    return picture.drawing.ids.filter((_, place) => excluded[place]);
  });

async function controlClick({ page }, id) {
  const point = await pointOf(page, id);
  await page.keyboard.down("Control");
  await page.mouse.click(...point);
  await page.keyboard.up("Control");
}

test("a mark goes straight to another group, says what changed, and is undone; a click starts afresh", async () => {
  const app = await openApp(FANTINE, { reducedMotion: "no-preference" });
  const { page } = app;
  const before = await membersOf(app);
  await controlClick(app, "Dahlia");
  await expectMarks(app, ["Fantine"], ["Dahlia"]);
  expect(await app.state(({ player }) => player.isAtEnd && !player.isPlaying)).toBe(true);
  const after = await membersOf(app);
  const left = before.filter((id) => !after.includes(id)).length;
  const joined = after.filter((id) => !before.includes(id)).length;
  expect(left).toBeGreaterThan(1);
  const words = `${left} left, ${joined || "none"} joined`;
  expect(await page.locator(".turnover").allTextContents()).toEqual([words, words]);
  expect(await app.status()).toContain(words);
  expect(await crossedOn(page)).toEqual(["Dahlia"]);
  expect(await page.locator("ms-seed-search s").textContent()).toContain("Dahlia");
  expect(await violationsIn(page)).toEqual([]);

  await controlClick(app, "Myriel");
  await expectMarks(app, ["Fantine", "Myriel"], ["Dahlia"]);
  await app.button("Undo").click();
  await expectMarks(app, ["Fantine"], ["Dahlia"]);
  await app.button("Take back that Dahlia does not belong").click();
  await expectMarks(app, ["Fantine"]);
  expect(await membersOf(app)).toEqual(before);
  await page.goBack();
  await expectMarks(app, ["Fantine"], ["Dahlia"]);
  await app.state(({ player }) => player.seek(Infinity));
  await page.mouse.click(...(await pointOf(page, "Myriel")));
  await expectMarks(app, ["Myriel"]);
});

test("a finger marks with the Mark tool and in both lists, and Edit still moves one node", async () => {
  const app = await openApp(FANTINE, PHONE);
  const { page } = app;
  const tap = async (id) => page.touchscreen.tap(...(await pointOf(page, id)));
  await app.button("Mark").tap();
  await tap("Blacheville");
  await expectMarks(app, ["Fantine"], ["Blacheville"]);
  await tap("Blacheville");
  await expectMarks(app, ["Fantine"]);

  await app.button("Not this one: Dahlia").tap();
  await expectMarks(app, ["Fantine"], ["Dahlia"]);
  await app.button("Nearest outsiders").tap();
  await page.locator("ms-members [aria-busy=false]").waitFor();
  const offer = app.button(/^This one too: /).first();
  const outsider = (await offer.getAttribute("aria-label")).split(": ")[1];
  await offer.tap();
  await expectMarks(app, ["Fantine", outsider], ["Dahlia"]);

  const { length } = await membersOf(app);
  await app.button("Edit").tap();
  await tap("Napoleon");
  await expect.poll(() => app.state(({ selection }) => selection.edited?.length)).toBe(length + 1);
});

test("keys mark on the canvas and in the list", async () => {
  const app = await openApp(FANTINE);
  const canvas = app.page.locator("ms-canvas canvas");
  const before = await membersOf(app);
  for (const key of ["ArrowUp", "ArrowUp"]) await canvas.press(key);
  const focused = await app.page.locator("ms-canvas .tooltip p").first().textContent();
  await canvas.press("Control+Enter");
  await (before.includes(focused) ? expectMarks(app, ["Fantine"], [focused]) : expectMarks(app, ["Fantine", focused]));
  await canvas.press("Control+Enter");
  await expectMarks(app, ["Fantine"]);
  await app.button("Not this one: Dahlia").press("Enter");
  await expectMarks(app, ["Fantine"], ["Dahlia"]);
});

test("the question lights its node, and each reply is a mark", async () => {
  const app = await openApp(ownGroupOf("Valjean"));
  const asked = () => app.state(({ clustering }) => clustering.result.question.id);
  const lit = () =>
    app.page.locator("ms-canvas").evaluate((canvas) => {
      const { picture, spotlitNode } = canvas.currentFrame();
      return picture.drawing.ids[spotlitNode];
    });
  const first = await asked();
  await app.page.getByText(`Does ${first} belong here?`).hover();
  await expect.poll(lit).toBe(first);
  await app.button("No").click();
  await expectMarks(app, ["Valjean"], [first]);
  const second = await asked();
  await expect.poll(lit).toBe(second);
  await app.button("Yes").click();
  await expectMarks(app, ["Valjean", second], [first]);
  await app.page.mouse.move(0, 0);
  await expect.poll(lit).toBeUndefined();
});

test("another size that fits nearly as well is one press away", async () => {
  const app = await openApp(FANTINE);
  const alternative = await app.state(async ({ graph, actions, clustering }) => {
    for (const seed of await graph.remote.idsOf([...Array(graph.summary.nodes).keys()])) {
      await actions.ask({ seeds: [seed] });
      if (clustering.result.answer.alternative) break;
    }
    return clustering.result.answer.alternative;
  });
  await app.page.getByText(`group, of ${alternative.length} nodes, fits nearly as well`).waitFor();
  await app.button("Show it").click();
  const shown = () =>
    app.state(async ({ graph, selection }) => (await graph.remote.idsOf(selection.members)).toSorted());
  await expect.poll(shown).toEqual(alternative.toSorted());
  await app.page.getByRole("heading", { name: /'s (smaller|larger) group: / }).waitFor();
});

test("marks survive a reload, a link, a workspace and a snippet, and are in a saved picture", async () => {
  const app = await openApp(FANTINE);
  await controlClick(app, "Dahlia");
  await controlClick(app, "Cosette");
  const marks = [["Fantine", "Cosette"], ["Dahlia"]];
  await expectMarks(app, ...marks);
  const members = await membersOf(app);
  await stored(app, ([record]) => record?.work.ask.exclude?.[0] === "Dahlia");
  await app.page.reload();
  await expectMarks(await app.settled(), ...marks);

  await app.share("Link");
  const linked = await openApp((await app.shared("Link")).replace(site.url, ""));
  await app.button("Embed").click();
  const snippet = app.page.locator("ms-share textarea").first();
  await expect.poll(() => snippet.inputValue()).toContain('exclude="Dahlia"');
  await app.button("Save").click();
  const filed = await openApp();
  await filed.open("marks.motifscope", await app.saved("Save the workspace"));
  for (const other of [linked, filed]) {
    await expectMarks(other, ...marks);
    expect(await membersOf(other)).toEqual(members);
  }
  expect((await app.saved(/^SVG/)).toString()).toContain('stroke-width="2.8"');
});

test("on a large graph, an excluded node is drawn however far away it is", async () => {
  const app = await openApp();
  await app.open("groups.txt", asText(groups(3000)));
  await app.seed("5");
  const far = await app.state(({ figure }) =>
    Array.from({ length: 3000 }, (_, node) => String(node)).find((id) => !figure.picture.drawing.ids.includes(id)),
  );
  await app.state(({ actions }, id) => actions.mark(id, "excluded"), far);
  await expect.poll(() => crossedOn(app.page)).toEqual([far]);
});

test("an exercise that hides the seed has no marks", async () => {
  const app = await openApp(`${FANTINE}&hide=seed`);
  await app.button("Move Dahlia out").waitFor();
  expect(await app.button(/^(Mark|Yes|No|Show it|Not this one.*)$/).count()).toBe(0);
});

test("the element takes excluded nodes as an attribute and a property, and tells of them", async () => {
  const page = await newPage();
  const markup = `<script>addEventListener("cluster", ({ detail }) => (window.heard = detail));</script>
    <script type="module" src="${site.url}motif-scope.js"></script>
    <motif-scope sample="karate" seed="0" exclude="1, 2"></motif-scope>`;
  await page.goto(site.put("/marks.html", markup));
  const figure = page.locator("motif-scope");
  const expectHeard = async (expected) => {
    const heard = () => page.evaluate(() => window.heard && [heard.seeds, heard.exclude ?? [], heard.method]);
    await expect.poll(heard).toEqual(expected);
    expect(await figure.evaluate(({ exclude }) => exclude)).toEqual(expected[1]);
  };
  await expectHeard([["0"], ["1", "2"], "bisection"]);
  await figure.evaluate((element) => void (element.exclude = [3]));
  await expectHeard([["0"], ["3"], "bisection"]);
  await figure.evaluate((element) => element.setAttribute("method", "flow"));
  await expectHeard([["0"], ["3"], "flow"]);
  await figure.evaluate((element) => element.setAttribute("exclude", "7"));
  await expectHeard([["0"], ["7"], "flow"]);
  await figure.evaluate((element) => void (element.seeds = [7]));
  await expectHeard([["7"], [], "flow"]);
});
