// Links, workspaces, CSV and the experiment's summaries.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { csvFile } from "../../www/export/download-file";
import { readLink } from "../../www/keep/link";
import { readWorkspace } from "../../www/keep/workspace";
import { performanceProfile, summarise } from "../../www/state/evaluation";

// The page's code relies on this, which Node has only from version 21.
Map.groupBy ??= (items, keyOf) =>
  new Map(items.map(keyOf).map((key) => [key, items.filter((item) => keyOf(item) === key)]));

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));

test("a workspace cut short anywhere is called damaged", async () => {
  const whole = fixture("version-1.motifscope");
  for (let length = 0; length < whole.length; length += 37)
    await expect(readWorkspace(new Blob([whole.subarray(0, length)]))).rejects.toThrow(/^The workspace is damaged/);
});

test("newer and damaged links and workspaces say so", async () => {
  await expect(readWorkspace(new Blob(['{"motifscope":4,anything']))).rejects.toThrow(/newer motifscope \(format 4/);
  await expect(readLink("#v=4&sample=karate")).rejects.toThrow(/newer motifscope/);
  await expect(readLink("#v=2&sample=karate&weights=most")).rejects.toThrow(
    /weights is not one of none, minimum, mean/,
  );
  await expect(readLink("#v=1&data=AAAA")).rejects.toThrow(/cut short or garbled/);
  await expect(readLink("#v=1&sample=karate&random=-1")).rejects.toThrow(/randomSeed is not a whole number/);
});

test("CSV opens in Excel as UTF-8, and text stays text", async () => {
  const bytes = Buffer.from(await csvFile([["=1+1", "@a", "-5", -0.5, 'Zoë, "Z"']]).arrayBuffer());
  expect(bytes.toString()).toBe(`\uFEFF'=1+1,'@a,-5,-0.5,"Zoë, ""Z"""\r\n`);
});

test("an experiment's means and profile equal values worked by hand", () => {
  const trials = [
    [0, "a", 0.1, 2, 1],
    [0, "b", 0.2, 5, 3],
    [1, "a", null, 8, 9],
    [1, "b", 0.25, 5, 3],
  ].map(([round, method, conductance, size, ms]) => ({ round, query: { method }, conductance, size, ms }));
  const [first] = summarise(trials);
  expect(first).toMatchObject({ conductance: 0.55, size: expect.closeTo(4), ms: expect.closeTo(3) });
  expect(performanceProfile(first.trials, trials, ({ ms }) => ms)).toMatchObject([
    { factor: 1, share: 0.5 },
    { factor: 3, share: 1 },
  ]);
});
