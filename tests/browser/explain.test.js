// The member list, what moving a node would do, and F1 in experiments, all against brute force.
import { csvParse } from "d3-dsv";
import { expect, test } from "vitest";
import { pointOf } from "../support/app.js";
import { violationsIn } from "../support/axe.js";
import { PHONE, useBrowser } from "../support/browser.js";
import { asText, groups, KARATE, triangleScore } from "../support/graphs.js";
import { TEAM_OF_5, TEAMS } from "../support/weighted.js";

const { openApp } = await useBrowser();
const LEADER = "#sample=karate&seed=0&method=flow&random=1";
/** Where nodes cannot be marked, the list moves them one at a time. */
const BY_HAND = `${LEADER}&hide=seed`;

const membersOf = (app) => app.state(({ graph, selection }) => graph.remote.idsOf(selection.members));
const clubsOf = (app) =>
  app.state(async ({ graph: { remote } }) => {
    const nodes = Uint32Array.from({ length: remote.summary.nodes }, (_, node) => node);
    const [ids, clubs] = await Promise.all([remote.idsOf(nodes), remote.call("values", { attribute: "club", nodes })]);
    return Object.fromEntries(ids.map((id, node) => [id, clubs[node]]));
  });

/** Each row as its name, its share, and its sums inside and cut. */
async function rowsOf({ page }) {
  await page.locator("ms-members [aria-busy=false]").waitFor();
  return page
    .locator("ms-members tbody tr")
    .evaluateAll((rows) => rows.map(({ cells }) => [...cells].slice(0, 4).map((cell) => cell.textContent.trim())));
}

/** A node's triangles inside and cut, with it among the members. Each weighs as much as its weakest edge. */
function trianglesAt(edges, members, node) {
  const weightOf = (...ends) => {
    const edge = edges.find(([from, to]) => ends.includes(from) && ends.includes(to));
    return edge ? (edge[2] ?? 1) : 0;
  };
  const sums = [0, 0];
  for (const [a, b] of edges.filter(([from, to]) => from !== node && to !== node))
    sums[members.includes(a) && members.includes(b) ? 0 : 1] += Math.min(
      weightOf(a, b),
      weightOf(node, a),
      weightOf(node, b),
    );
  return sums;
}

function expectTrue(rows, edges, members) {
  expect(rows.length).toBeGreaterThan(0);
  for (const [node, share, inside, cut] of rows) {
    const sums = trianglesAt(edges, members, node);
    // Figures of three digits are shown whole.
    expect([inside, cut].map(Number), node).toEqual(sums.map((sum) => (sum < 100 ? sum : Math.round(sum))));
    if (sums[0] + sums[1] === 0) expect(share).toBe("–");
    else expect(Math.abs(parseInt(share) - (100 * sums[0]) / (sums[0] + sums[1]))).toBeLessThan(1);
  }
}

test.each(["light", "dark"])("the list is true, sorts, and follows an edit, in %s", async (colorScheme) => {
  const app = await openApp(BY_HAND, { colorScheme });
  const members = await membersOf(app);
  await app.button(`Show all ${members.length}`).click();
  const rows = await rowsOf(app);
  expect(rows.map(([node]) => node).toSorted()).toEqual(members.toSorted());
  expectTrue(rows, KARATE, members);
  const shares = rows.map(([, share]) => (share === "–" ? -1 : parseInt(share)));
  expect(shares).toEqual(shares.toSorted((a, b) => b - a));

  await app.button("Node").click();
  expect((await rowsOf(app)).map(([node]) => node)).toEqual(members.toSorted((a, b) => a - b));
  await app.button("Inside").click();
  expect((await rowsOf(app))[0][0]).toBe("0");

  await app.button("Move 1 out").click();
  await app.button(`${members.length - 1} members`).waitFor();
  const rest = members.filter((node) => node !== "1");
  expectTrue(await rowsOf(app), KARATE, rest);
  expect(await violationsIn(app.page)).toEqual([]);

  await app.button("Nearest outsiders").click();
  const outsiders = await rowsOf(app);
  expectTrue(outsiders, KARATE, rest);
  expect(outsiders[0].slice(0, 2)).toEqual(["1", "100%"]);
  await app.button("Move 1 in").press("Enter");
  await expect.poll(() => app.state(({ selection }) => selection.isEdited)).toBe(false);
});

test("under weights the list holds sums of weights, and without them counts", async () => {
  const app = await openApp();
  await app.open("teams.csv", `source,target,weight\n${TEAMS.join("\n")}`);
  await app.seed("5");
  expectTrue(await rowsOf(app), TEAMS, TEAM_OF_5);
  await app.state(({ actions }) => actions.chooseWeights("none"));
  const pairs = TEAMS.map((edge) => edge.slice(0, 2));
  expectTrue(await rowsOf(app), pairs, await membersOf(app));
});

test("pointing at a node says what moving it would do: on the canvas, in the list and by keyboard", async () => {
  const app = await openApp(BY_HAND);
  const { page } = app;
  const members = await membersOf(app);
  const change = (before, after) =>
    [before, after].map((nodes) => triangleScore(KARATE, nodes).conductance.toFixed(3)).join(" → ");
  const without = (node) => members.filter((member) => member !== node);
  const told = (selector) => expect.poll(async () => (await page.locator(selector).allTextContents()).join(" "));
  const tooltip = () => told("ms-canvas .tooltip p");
  const list = () => told("ms-members [aria-live] p");

  await page.mouse.move(...(await pointOf(page, "32")));
  await tooltip().toContain(`Moving it in scores worse: conductance ${change(members, [...members, "32"])}`);
  await page.mouse.move(...(await pointOf(page, "1")));
  await tooltip().toContain(`Moving it out scores worse: conductance ${change(members, without("1"))}`);
  await page.keyboard.down("Shift");
  await page.mouse.click(...(await pointOf(page, "1")));
  await page.keyboard.up("Shift");
  await page.mouse.move(...(await pointOf(page, "1")));
  await tooltip().toContain(`Moving it in scores better: conductance ${change(without("1"), members)}`);
  await app.button("Back to the answer").click();

  await app.button("Inside").click();
  await page.getByRole("rowheader", { name: "0", exact: true }).hover();
  await list().toMatch(/^Moving 0 out scores worse: .*, in \d pieces$/);
  await page.mouse.move(0, 0);
  await list().toBe("");
  await app.button("Move 3 out").focus();
  await list().toBe(`Moving 3 out scores worse: conductance ${change(members, without("3"))}`);
});

test("a tap on a row says what moving it would do, and moves nothing", async () => {
  const app = await openApp(BY_HAND, PHONE);
  await app.page.locator("ms-members").getByRole("rowheader", { name: "1", exact: true }).tap();
  await app.page.getByText("Moving 1 out scores worse").waitFor();
  expect(await app.state(({ selection }) => selection.isEdited)).toBe(false);
});

test("a long list is sorted whole, and a second file's attribute says what it is made of", async () => {
  const app = await openApp();
  await app.open("groups.txt", asText(groups(3000)));
  await app.seed("5");
  await app.state(async ({ graph, selection }) => {
    const ids = Array.from({ length: 1000 }, (_, id) => String(id));
    await selection.change(await graph.remote.call("resolve", { names: ids }));
  });
  await app.button("Node").click();
  await app.button("Node").click();
  await app.button("Show 200").click();
  const names = (await rowsOf(app)).map(([node]) => Number(node));
  expect([names.length, names[0], names.at(-1)]).toEqual([200, 999, 800]);
  expect(await app.page.locator(".make-up").count()).toBe(0);

  await app.state(({ graph }) => {
    const rows = Array.from({ length: 3000 }, (_, id) => `${id},${id % 2},${id < 900 ? "<b>4" : id % 7}`);
    const blob = new Blob([`id,shift,department\n${rows.join("\n")}`]);
    return graph.annotate({ name: "staff.csv", blob, options: {} });
  });
  await app.page.getByText("90% department <b>4, against 30% of the graph").waitFor();
});

test("an experiment reports F1 where communities are known, and keeps it", async () => {
  const app = await openApp(`${LEADER}&view=experiment`);
  const clubs = await clubsOf(app);
  const run = async () => {
    await app.button("Run the experiment").click();
    await app.page.getByText("Means over 2 seeds").waitFor();
    await app.settled();
    return csvParse(new TextDecoder().decode(await app.saved("All runs as CSV")));
  };
  await app.button("My list").click();
  await app.page.getByLabel("One query a line").fill("5\n33");
  const runs = await run();
  const answers = await app.state(({ graph, trials }) =>
    Promise.all(trials.all.map(({ query }) => graph.remote.call("answer", { query }))),
  );
  const expected = answers.map(({ seeds: [seed], nodes }) => {
    const club = Object.keys(clubs).filter((id) => clubs[id] === clubs[seed]);
    return (2 * nodes.filter((id) => club.includes(id)).length) / (nodes.length + club.length);
  });
  expect(runs.map(({ f1 }) => Number(f1))).toEqual(expected);
  const flow = expected.filter((_, index) => runs[index].method === "flow");
  const shown = app.page.getByRole("row", { name: /^Flow/ }).getByRole("cell").nth(1);
  expect(await shown.innerText()).toBe(((flow[0] + flow[1]) / 2).toFixed(3));

  await app.share("Save");
  const workspace = await app.saved("Save the workspace");
  await app.dismiss();
  await app.open("kept.motifscope", workspace);
  expect(await app.state(({ trials }) => trials.all.map(({ f1 }) => f1))).toEqual(expected);
  await app.page.getByText("the nodes of each seed's club").waitFor();

  await app.page.getByLabel("Known communities").selectOption("None");
  await app.button("My list").click();
  await app.page.getByLabel("One query a line").fill("5\n33");
  expect((await run()).columns).not.toContain("f1");
});
