// The code's names differ from version 1's, which must stay.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { plainParameters, readLink } from "../../www/keep/link";
import { readWorkspace, workspaceFile } from "../../www/keep/workspace";
import { explore } from "../support/explorer.js";

const fixtureNamed = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const fixture = fixtureNamed("version-1.motifscope");
const headerIn = (text) => JSON.parse(text.split("\n")[0]);

test("a version 1 workspace is written back as version 3, with the same fields, no weights and the first reading rules", async () => {
  const workspace = await readWorkspace(new Blob([fixture]));
  const expected = headerIn(fixture.toString());
  expected.motifscope = 3;
  expected.work.ask.weights = "none";
  for (const file of expected.files) file.reading = { edition: 1 };
  expect(workspace.work.query.seeds).toEqual(["Eli"]);
  expect(headerIn(await workspaceFile(workspace).text())).toEqual(expected);
});

test("a version 2 workspace is written back with the same fields", async () => {
  const file = fixtureNamed("version-2.motifscope");
  const workspace = await readWorkspace(new Blob([file]));
  expect(workspace.work.query.weights).toBe("mean");
  expect(headerIn(await workspaceFile(workspace).text())).toMatchObject({
    ...headerIn(file.toString()),
    motifscope: 3,
  });
});

test.each([
  ["version-1.link", "none"],
  ["version-2.link", "mean"],
])("%s has the weights %s, and keeps them when it is written again", async (name, weights) => {
  const { work, origin, options } = await readLink(fixtureNamed(name).toString().trim());
  const written = plainParameters({ origin, name, options }, work, []);
  expect(work.query.weights).toBe(weights);
  expect(written.get("v")).toBe("3");
  expect((await readLink(`#${written}`)).work.query).toEqual(work.query);
});

test("a trial is stored with its round as `query` and its query as `ask`", async () => {
  const { source, work } = await readWorkspace(new Blob([fixture]));
  const figures = { conductance: null, size: 3, ms: 2 };
  const trials = [{ round: 4, query: work.query, ...figures }];
  const file = workspaceFile({ source, work: { ...work, trials } });
  expect(headerIn(await file.text()).work.trials).toEqual([{ query: 4, ask: work.query, ...figures }]);
  expect((await readWorkspace(file)).work.trials).toEqual(trials);
});

test("version 1 work with tglc keeps the walkers that it had then", async () => {
  const settingsOf = async (link) => (await readLink(`#sample=karate&method=tglc&${link}`)).work.query.settings;
  expect(await settingsOf("v=1")).toEqual({ samples: "10000" });
  expect(await settingsOf("v=1&set.samples=50")).toEqual({ samples: "50" });
  expect(await settingsOf("v=2")).toEqual({});
  const { work } = await readWorkspace(new Blob([fixture.toString().replace(/"method":"\w+"/, '"method":"tglc"')]));
  expect(work.query.settings.samples).toBe("10000");
});

test("a version 2 link to a moment of an own group lands in the chapter of that name, or on the same step", async () => {
  const { actions, player } = await explore();
  const stepAt = async (at, version = 2) => {
    await actions.resume((await readLink(`#v=${version}&sample=karate&seed=0&set.aim=community&at=${at}`)).work);
    return player.story[player.stepIndex];
  };
  const chapters = [];
  for (const at of [1, 2, 3, 5, 6, 7, 8, 99]) chapters.push((await stepAt(at)).chapter);
  expect(chapters).toEqual(["Scale", "Scale", "Ball", "Ball", "Motifs", "Model", "Bisect", "Cluster"]);
  expect((await stepAt(7)).event.kind).toBe("model");
  expect((await stepAt(1, 3)).event).toMatchObject({ kind: "layer", depth: 0 });
});

test("a version 3 workspace is written back as it is", async () => {
  const file = fixtureNamed("version-3.motifscope");
  const workspace = await readWorkspace(new Blob([file]));
  expect(workspace.work).toMatchObject({ form: { count: 3 }, pins: [{ query: { settings: { aim: "community" } } }] });
  expect(headerIn(await workspaceFile(workspace).text())).toEqual(headerIn(file.toString()));
});
