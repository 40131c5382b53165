// What stored work is taken, and how a fault in it is told.
import { expect, test } from "vitest";
import { checkHeader } from "../../www/keep/workspace";

const query = () => ({
  seeds: ["a"],
  method: "flow",
  motif: "edge",
  weights: "mean",
  allowPieces: false,
  settings: {},
});
const sound = () => ({
  motifscope: 2,
  origin: { kind: "sample", name: "karate" },
  files: [{ name: "edges.txt", options: { directed: true }, size: 8 }],
  work: {
    ask: query(),
    pins: [{ name: "A", series: 0, seeds: ["a"], members: ["a", "b"] }],
    view: "explore",
    layout: { ids: ["a"], positions: [0, -1.5] },
    trials: [{ query: 0, ask: query(), conductance: null, size: 2, ms: 1.5 }],
  },
});

/** Checks a sound header that has one value changed. */
function checkWith(path, value) {
  const header = sound();
  const keys = path.split(".");
  const last = keys.pop();
  keys.reduce((holder, key) => holder[key], header)[last] = value;
  return checkHeader("The workspace", header);
}

test.each([
  ["origin", [], "origin is not an object"],
  ["origin.kind", "web", "origin's kind is not one of file, url, sample"],
  ["origin.name", undefined, "origin's name is missing"],
  ["files", {}, "files is not a list"],
  ["files.0.size", -1, "files 1's size is not a whole number"],
  ["files.0.size", 2 ** 53, "files 1's size is not a whole number"],
  ["files.0.options", undefined, "files 1's options is missing"],
  ["files.0.options.directed", 1, "files 1's options's directed is not true or false"],
  ["work", {}, "work's ask is missing"],
  ["work.ask.settings", ["x"], "work's ask's settings is not an object"],
  ["work.ask.settings.constructor", 1, "work's ask's settings is not text"],
  ["work.ask.randomSeed", 2 ** 32, "work's ask's randomSeed is not a whole number below 2^32"],
  ["work.pins.0.members.1", 7, "work's pins 1's members 2 is not text"],
  ["work.pins.0.series", 0.5, "work's pins 1's series is not a whole number"],
  ["work.position", Infinity, "work's position is not a number"],
  ["work.colourBy", null, "work's colourBy is not text"],
  ["work.layout.ids", [], "work's layout does not match its nodes"],
  ["work.trials.0.conductance", undefined, "work's trials 1's conductance is missing"],
])("%s may not be %j", (path, value, fault) => {
  expect(() => checkWith(path, value)).toThrow(
    expect.objectContaining({ kind: "bad-file", message: `its content's ${fault}` }),
  );
});

test.each([
  ["later", 1],
  ["work.pins.0.later", 1],
  ["files.0.options.later", 1],
  ["work.edited", undefined],
])("%s as %j is dropped", (path, value) => {
  expect(checkWith(path, value).work).toStrictEqual(sound().work);
  expect(checkWith(path, value)).toEqual(sound());
});

test.each([undefined, null])("weights of %s are none", (value) => {
  expect(checkWith("work.ask.weights", value).work.ask.weights).toBe("none");
});

test("a setting of any name is left for the core to judge", () => {
  expect(Object.entries(checkWith("work.ask.settings.constructor", "1").work.ask.settings)).toEqual([
    ["constructor", "1"],
  ]);
});
