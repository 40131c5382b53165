// The store of groups, on the built engine.
import { expect, test, vi } from "vitest";
import { plainParameters, readLink } from "../../www/keep/link";
import { listIn } from "../../www/keep/name-lists";
import { workOf } from "../../www/keep/snapshot";
import { GROUP_HUES } from "../../www/scene/group-colours";
import { groupsOf } from "../../www/state/groups";
import { readList } from "../../www/state/list-reading";
import { explore } from "../support/explorer.js";

const OWN_GROUP = { method: "bisection", settings: { aim: "community" } };
/** Twelve cliques of six, a0 to a5 and so on, in a ring. */
const LETTERS = [..."abcdefghijkl"];
const cliqueOf = (letter) => [0, 1, 2, 3, 4, 5].map((number) => letter + number);
const CLIQUES = LETTERS.flatMap((letter, place) => [
  ...cliqueOf(letter).flatMap((id, at, ids) => ids.slice(0, at).map((other) => [other, id])),
  [`${letter}0`, `${LETTERS[(place + 1) % LETTERS.length]}1`],
]);

async function withGroups() {
  const stores = await explore(OWN_GROUP, CLIQUES);
  const groups = groupsOf(stores);
  groups.turn(true);
  const until = (read) => vi.waitUntil(() => !groups.progress && read(), { timeout: 20_000, interval: 5 });
  await until(() => groups.shown);
  const members = async () => (await stores.graph.remote.idsOf(stores.selection.members)).toSorted();
  return { ...stores, stores, groups, until, members };
}

test("the groups come in pages, a row opens its group, and the way back is undone like any change", async () => {
  const { groups, selection, history, figure, members, until } = await withGroups();
  expect([groups.shown.outline.count, groups.rows.length]).toEqual([12, 10]);
  expect(figure.onShow.content.adorn).toBeDefined();
  await groups.turnTo(1);
  const [, last] = groups.rows;
  await groups.open(last);
  expect(await members()).toEqual(cliqueOf(last.name[0]));
  await until(() => groups.ofTheSeed?.row.group === 11 && !figure.onShow.content.adorn);
  groups.leaveCluster();
  expect(selection.members).toBeUndefined();
  await history.undo();
  expect(await members()).toEqual(cliqueOf(last.name[0]));
});

test("the groups follow the motif and the slider, and Undo", async () => {
  const { groups, actions, history, clustering, until } = await withGroups();
  await actions.ask({ motif: "edge" });
  await groups.chooseGrain(1.5);
  await until(() => groups.shown?.query.settings.grain === "1.5");
  expect([groups.shown.query.motif, clustering.query.settings]).toEqual(["edge", { aim: "community", grain: "1.5" }]);
  await history.undo();
  await until(() => groups.shown?.query.settings.grain === undefined);
  expect(groups.grain).toBe(0);
});

test("a list is work: it is corrected, saved and undone, and one that is refused changes nothing", async () => {
  const { stores, groups, graph, history, notices, until } = await withGroups();
  await groups.showList(["a2, a3;A4", "c2\tc3 c4", "k3", "c55"]);
  const { outline } = await until(() => groups.shown?.query.seeds.length && groups.shown);
  expect(groups.rows.map(({ name, listed }) => name[0] + listed).toSorted()).toEqual(["a3", "c3"]);
  expect(await graph.remote.idsOf(outline.strays)).toEqual(["k3"]);
  expect(outline.mismatches.map(({ name, takenFor }) => [name, takenFor])).toEqual([
    ["A4", "a4"],
    ["c55", null],
  ]);

  await groups.correct("c55", "c5");
  const list = ["a2", "a3", "A4", "c2", "c3", "c4", "k3", "c5"];
  const link = await readLink(plainParameters(graph.source, await workOf(stores), []).toString());
  expect(link.work.list).toEqual(list);

  await groups.showList(Array.from({ length: 1001 }, (_, number) => `n${number}`));
  expect([notices.notice.message, groups.list]).toEqual([expect.stringContaining("1,000 names"), list]);
  await history.undo();
  expect(groups.list.at(-1)).toBe("c55");
  await history.undo();
  await until(() => groups.shown?.outline.count === 12);
});

test("a column of words or a row of the graph's nodes is a list, and edges or numbers are not", async () => {
  const { graph } = await explore(OWN_GROUP, CLIQUES);
  const isList = async (text) => (await listIn(graph.remote, text.split("\n"))) !== undefined;
  for (const text of ["gene\nA1\nB2\nnobody", "a1 a2 a3 b1 b2", "a1,a2,B1", "x\ny\nz"])
    expect(await isList(text), text).toBe(true);
  for (const text of ["a1 a2\na2 a3", "a1,a2,1\nb1,b2,4", "1\n2\n3", "a1 a2", "a1 a2 0.5"])
    expect(await isList(text), text).toBe(false);
});

test("a list is read from a table, a document or a program's output, and no name is cut up", async () => {
  const edges = [...CLIQUES, ["New York", "York"], ["- a1", "a1/a2"]];
  const { graph } = await explore(
    OWN_GROUP,
    edges.map((ends) => [ends.join()]),
  );
  const read = (text) => readList(graph.remote, text.split("\n"));
  const texts = [
    "A1 B2 C3",
    "A1/B2/C3",
    '["A1", "B2", "C3"]',
    'c("A1", "B2", "C3")',
    "- A1\n• B2\n3. C3",
    "A1\tB2\nC3\tA1",
  ];
  for (const text of texts) expect(await read(text), text).toEqual({ names: ["A1", "B2", "C3"] });
  expect(await read("0.5\ta1\n2\tb2\n-1\tnobody")).toEqual({
    names: ["a1", "b2", "nobody"],
    note: expect.stringContaining("“a1”"),
  });
  const whole = ["new york", "- a1", "a1/a2", "No Such Name"];
  expect(await read(whole.join("\n"))).toEqual({ names: whole });
});

test("a row opens as the group of the node that it is named after, and leaving a listed group loses nothing", async () => {
  const { groups, actions, clustering, selection, notices, until } = await withGroups();
  const [row] = groups.rows;
  await groups.open(row);
  expect(clustering.result.seedNames[0].label).toBe(row.shortName);
  await actions.ask({ settings: { aim: "conductance", minSize: "12" } });
  await until(() => groups.ofTheSeed?.members);
  groups.showListed();
  expect([selection.isEdited, groups.listedTitle]).toEqual([true, row.name]);
  groups.leaveCluster();
  expect(notices.notice).toBeUndefined();
});

/** Machado, Oliveira and Fernandes's matrices for full protanopia, deuteranopia and tritanopia. */
const BLINDNESS = [
  [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
  [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.01182, 0.04294, 0.968881],
  [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.3039],
];
const TO_CONES = [0.41222, 0.53633, 0.05145, 0.2119, 0.6807, 0.1074, 0.0883, 0.28172, 0.62998];
const TO_OKLAB = [0.21045, 0.79362, -0.00407, 1.978, -2.42859, 0.45059, 0.0259, 0.78277, -0.80868];

const times = (matrix, [x, y, z]) =>
  [0, 3, 6].map((row) => matrix[row] * x + matrix[row + 1] * y + matrix[row + 2] * z);

function seenWith(blindness, text) {
  const encoded = [1, 3, 5].map((at) => parseInt(text.slice(at, at + 2), 16) / 255);
  const linear = encoded.map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  const seen = times(blindness, linear).map((value) => Math.min(1, Math.max(0, value)));
  return times(TO_OKLAB, times(TO_CONES, seen).map(Math.cbrt));
}

test("with each kind of colour blindness, any two hues are at least 0.06 apart in Oklab", () => {
  for (const theme of [0, 1])
    for (const blindness of BLINDNESS) {
      const seen = GROUP_HUES.map((pair) => seenWith(blindness, pair[theme]));
      const distance = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));
      expect(Math.min(...seen.flatMap((a, at) => seen.slice(0, at).map((b) => distance(a, b))))).toBeGreaterThan(0.06);
    }
});
