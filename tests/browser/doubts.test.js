// A doubtful reading stands out and can be changed in one click, and saved work keeps the reading that it had.
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";

const { openApp } = await useBrowser();
const TREES = "Tree,Shades\nash,elm\nelm,oak\nash,oak\n";
const FROM_R = '"","V1","V2"\n"1","ash","elm"\n"2","elm","oak"\n"3","ash","oak"\n';
const sizeOf = (app) => app.state(({ graph: { summary } }) => [summary.nodes, summary.edges]);

function workspace(version, file, text, members) {
  const ask = { seeds: [members[0]], method: "flow", motif: "edge", allowPieces: false, randomSeed: 1, settings: {} };
  const work = { ask, pins: [{ name: "Mine", series: 0, seeds: ask.seeds, members }], view: "explore" };
  const files = [{ name: "trees.csv", size: text.length, options: {}, ...file }];
  return `${JSON.stringify({ motifscope: version, origin: { kind: "file" }, files, work })}\n${text}`;
}

test("a doubt stands out from a plain reading, and its other reading is one click away", async () => {
  const app = await openApp();
  await app.open("plain.csv", FROM_R);
  expect(await app.page.locator(".doubt").count()).toBe(0);
  await app.open("trees.csv", TREES);
  await app.page.getByText("Is this the graph that you mean?").waitFor();
  await app.button(/^Graph.*read with doubts/).waitFor();
  await app.button("Read it as an edge").click();
  await expect.poll(() => sizeOf(app)).toEqual([5, 4]);
  await expect.poll(() => app.page.locator(".doubt").count()).toBe(0);
});

test("the report changes the encoding, and columns whose names are numbers", async () => {
  const app = await openApp();
  await app.open(
    "names.csv",
    Buffer.from(",0,1,2\n0,Zo\xeb,Jos\xe9,x\n1,Jos\xe9,Ren\xe9e,y\n2,Zo\xeb,Ren\xe9e,z\n", "latin1"),
  );
  await app.button("How it was read").click();
  await app.page.getByLabel("Encoding").selectOption("Cyrillic");
  await app.page.getByRole("cell", { name: "Zoл" }).first().waitFor();
  await app.page.getByRole("combobox", { name: "Target" }).selectOption({ label: "2" });
  await expect.poll(() => sizeOf(app)).toEqual([5, 3]);
});

test("choosing a directed motif offers to read the graph as directed", async () => {
  const app = await openApp();
  await app.open("cycle.csv", "from,to\na,b\nb,c\nc,a\nc,d\n");
  await app.seed("a");
  await app.button("Motif Triangle").click();
  await app.page.getByText("Directed motifs").click();
  await app.button(/^M1 /).click();
  await app.button("Read it as directed").click();
  await expect.poll(() => app.state(({ clustering }) => clustering.result?.answer.motif)).toBe("m1");
});

test("a graph of stars sends the user to its columns", async () => {
  const app = await openApp();
  await app.open("teams.csv", "id,team\n1,x\n2,x\n3,y\n4,y\n");
  await app.seed("x");
  await app.button("Check the columns").click();
  expect(await app.page.getByRole("combobox", { name: "Source" }).inputValue()).toBe("id");
});

test("version 1 work opens as it was misread, stays so when it is saved again, and offers today's reading", async () => {
  const app = await openApp();
  await app.open("old.motifscope", workspace(1, {}, FROM_R, ["ash", "1", "3"]));
  expect([await sizeOf(app), await app.pins()]).toEqual([[5, 3], [{ name: "Mine", members: ["ash", "1", "3"] }]]);
  await app.button("Read by today's rules").waitFor();
  await app.share("Link");
  const link = await app.shared("Link");
  const again = await openApp(link.slice(link.indexOf("#")));
  expect([await sizeOf(again), await again.pins()]).toEqual([[5, 3], await app.pins()]);
  await again.button("Read by today's rules").click();
  await expect.poll(() => sizeOf(again)).toEqual([3, 3]);

  const data = deflateSync(FROM_R).toString("base64url");
  expect(await sizeOf(await openApp(`#v=1&file=trees.csv&data=${data}`))).toEqual([5, 3]);
  expect(await sizeOf(await openApp(`#v=2&file=trees.csv&data=${data}`))).toEqual([3, 3]);
});

test("work is held to the reading that was saved with it, even where today's guess differs", async () => {
  const app = await openApp();
  const reading = { edition: 2, format: "table", header: false, source: "1", target: "2" };
  await app.open("other.motifscope", workspace(2, { reading }, TREES, ["Tree", "Shades"]));
  expect([await sizeOf(app), (await app.pins())[0].members]).toEqual([
    [5, 4],
    ["Tree", "Shades"],
  ]);
  await app.open("trees.csv", TREES);
  await app.share("Save");
  const saved = JSON.parse((await app.saved(/^Workspace|workspace/)).toString().split("\n")[0]);
  expect(saved.files[0].reading).toMatchObject({ edition: 2, header: true, source: "Tree", target: "Shades" });
});
