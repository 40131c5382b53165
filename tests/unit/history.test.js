// One history for all work, and work that outlasts another reading.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readAgain } from "../../www/keep/rereading";
import { workOf } from "../../www/keep/snapshot";
import { readWorkspace } from "../../www/keep/workspace";
import { pinCurrent, pinEveryMethod } from "../../www/state/pinning";
import { experiment, explore, loaderOf } from "../support/explorer.js";
import { KARATE } from "../support/graphs.js";

async function toggle({ graph, selection }, id) {
  const [node] = await graph.remote.call("resolve", { names: [id] });
  await selection.toggle(node);
}

/** What the user has made, without where they are looking. */
async function madeIn({ stores }) {
  const { query, edited, pins, trials } = await workOf(stores);
  return { options: stores.graph.source.options, query, edited: edited?.toSorted(), pins, trials };
}

describe("undo and redo", () => {
  test("go through every kind of change, and back", async () => {
    const { explorer, history } = await explore({ seeds: ["0"] });
    const changes = [
      (stores) => toggle(stores, "33"),
      (stores) => pinCurrent(stores),
      (stores) => stores.pins.rename(stores.pins.all[0], "Mine"),
      (stores) => experiment(stores, [["0"], ["33"]], ["flow"]),
      () => readAgain(explorer, { directed: true }),
      (stores) => stores.actions.ask({ seeds: ["25"] }),
      (stores) => pinEveryMethod(stores),
      (stores) => experiment(stores, [["5"]], ["mappr"]),
      (stores) => stores.pins.remove(stores.pins.all),
    ];
    expect(history.canUndo).toBe(false);
    const states = [await madeIn(explorer)];
    for (const change of changes) {
      await change(explorer.stores);
      states.push(await madeIn(explorer));
      expect(states.at(-1)).not.toEqual(states.at(-2));
    }
    for (const state of states.slice(0, -1).toReversed()) {
      await history.undo();
      expect(await madeIn(explorer)).toEqual(state);
    }
    expect(history.canUndo).toBe(false);
    for (const state of states.slice(1)) {
      await history.redo();
      expect(await madeIn(explorer)).toEqual(state);
    }
    expect(history.canRedo).toBe(false);
  });

  test("can be pressed faster than the runs", async () => {
    const { explorer, history, ...stores } = await explore({ seeds: ["0"] });
    await toggle(stores, "33");
    const edited = await madeIn(explorer);
    for (const seed of ["5", "25", "31"]) await stores.actions.ask({ seeds: [seed] });
    await Promise.all([history.undo(), history.undo(), history.undo()]);
    expect(await madeIn(explorer)).toEqual(edited);
    await history.redo();
    expect(stores.clustering.query.seeds).toEqual(["5"]);
  });

  test("come right however soon they follow each other, and keep Redo", async () => {
    const { explorer, history, ...stores } = await explore({ seeds: ["0"] });
    await toggle(stores, "1");
    const withOneOut = await madeIn(explorer);
    await toggle(stores, "2");
    await stores.actions.ask({ seeds: ["0", "25"] });
    const last = await madeIn(explorer);
    for (let replies = 0; replies < 6; replies++) {
      const first = history.undo();
      // Each round trip lets the first Undo's drawing get further.
      for (let reply = 0; reply < replies; reply++) await stores.graph.remote.idsOf([0]);
      await Promise.all([first, history.undo()]);
      expect(await madeIn(explorer)).toEqual(withOneOut);
      await Promise.all([history.redo(), history.redo()]);
      expect(await madeIn(explorer)).toEqual(last);
    }
  });

  test("take back a query that is on its way, and what follows a query waits for its answer", async () => {
    const { explorer, history, actions, selection, ...stores } = await explore({ seeds: ["0"] });
    const before = await madeIn(explorer);
    await Promise.all([actions.ask({ seeds: ["25"] }), history.undo()]);
    expect(await madeIn(explorer)).toEqual(before);
    await Promise.all([actions.ask({ seeds: ["25"] }), selection.toggle(0), pinCurrent(stores)]);
    const { query, edited, pins } = await madeIn(explorer);
    expect(query.seeds).toEqual(["25"]);
    expect(edited).toEqual(["0", ...stores.clustering.result.answer.nodes].toSorted());
    expect(pins[0].members.toSorted()).toEqual(edited);
  });

  test("have no step for a choice already made, a failed query, or half of a return", async () => {
    const { explorer, history, actions, notices, ...stores } = await explore({ seeds: ["0"], method: "bisection" });
    await toggle(stores, "33");
    const edited = await madeIn(explorer);
    await actions.chooseAim("conductance");
    await actions.ask({ motif: "triangle" });
    await actions.ask({ seeds: ["nobody"] });
    expect(await madeIn(explorer)).toEqual(edited);
    await actions.ask({ seeds: ["25"] });
    const replaced = await madeIn(explorer);
    for (const comeBack of [notices.notice.action.run, () => actions.resume({ ...edited, view: "explore" })]) {
      await comeBack();
      expect(await madeIn(explorer)).toEqual(edited);
      await history.undo();
      expect(await madeIn(explorer)).toEqual(replaced);
    }
    await history.undo();
    await history.undo();
    expect(history.canUndo).toBe(false);
  });

  test("cross several readings at once", async () => {
    const { explorer, history, ...stores } = await explore({ seeds: ["0"] });
    await toggle(stores, "33");
    const first = await madeIn(explorer);
    for (const options of [{ directed: true }, { repeats: "sum" }]) await readAgain(explorer, options);
    const last = await madeIn(explorer);
    await Promise.all([history.undo(), history.redo()]);
    expect(await madeIn(explorer)).toEqual(last);
    await Promise.all([history.undo(), history.undo()]);
    expect(await madeIn(explorer)).toEqual(first);
    await Promise.all([history.redo(), history.redo()]);
    expect(await madeIn(explorer)).toEqual(last);
  });

  test("start afresh with another graph", async () => {
    const stores = await explore({ seeds: ["0"] });
    await pinCurrent(stores);
    await stores.explorer.open("again", loaderOf(KARATE));
    expect(stores.history.canUndo).toBe(false);
  });
});

describe("another reading", () => {
  // Read by its last two columns, the table has no node x, y or z.
  const PAIRS = "ab bc ca de ef fd xy yz zx cd fx".split(" ");
  const ROWS = ["from,to,from2,to2", ...PAIRS.map(([p, q]) => `${p},${q},${p < "x" && q < "x" ? [p, q] : "a,b"}`)];
  const TABLE = ROWS.map((row) => [row]);
  const FIRST = { header: true, source: "from", target: "to" };
  const OTHER = { header: true, source: "from2", target: "to2" };

  async function inMidWork(seed) {
    const { explorer } = await explore({}, TABLE);
    await readAgain(explorer, FIRST);
    for (const pinned of ["a", "y", seed]) {
      await explorer.stores.actions.ask({ seeds: [pinned], settings: { depths: "1" } });
      await pinCurrent(explorer.stores);
    }
    await toggle(explorer.stores, seed === "z" ? "a" : "z");
    await pinCurrent(explorer.stores);
    await experiment(explorer.stores, [["a"]], ["flow"]);
    return explorer;
  }

  test.each(["e", "z"])("keeps what applies, says what does not, and gives it back: seed %s", async (seed) => {
    const explorer = await inMidWork(seed);
    const before = await madeIn(explorer);
    await readAgain(explorer, OTHER);
    const during = await madeIn(explorer);
    const left = (ids) => ids.filter((id) => id < "x");
    expect(during.query.seeds).toEqual(left([seed]));
    expect(during.pins.map(({ members }) => members)).toEqual(
      before.pins.map(({ members }) => left(members)).filter((members) => members.length > 0),
    );
    expect(during.trials).toEqual(before.trials);
    expect(
      await explorer.stores.graph.remote.idsOf(explorer.stores.selection.members).then((ids) => ids.toSorted()),
    ).toEqual(left(before.edited));
    expect(explorer.notices.notice.message).toMatch(/lacks 3 nodes.*your edited cluster.*whole pin/);
    await readAgain(explorer, FIRST);
    expect(await madeIn(explorer)).toEqual(before);
  });

  test("gives back what a stored version 2 workspace had set aside", async () => {
    const file = readFileSync(new URL("../fixtures/version-2-set-aside.motifscope", import.meta.url));
    const { source, work } = await readWorkspace(new Blob([file]));
    const { explorer } = await explore();
    const blob = new Uint8Array(await source.blob.arrayBuffer());
    await explorer.open(
      "pairs",
      async () => ({ ...source, blob }),
      () => work,
    );
    expect(explorer.stores.graph.source.reading).toMatchObject({ edition: 2, header: true });
    expect(explorer.stores.trials.plan.rounds).toBe(1);
    expect((await madeIn(explorer)).query.seeds).toEqual([]);
    await readAgain(explorer, FIRST);
    const { query, pins, edited } = await madeIn(explorer);
    expect(query.seeds).toEqual(["z"]);
    expect(edited).toEqual(["a", "x", "y", "z"]);
    expect(pins.map(({ seeds }) => seeds[0])).toEqual(["a", "y", "z", "z"]);
  });

  test("keeps the chosen columns when the header becomes an edge", async () => {
    const { explorer } = await explore({}, TABLE);
    await readAgain(explorer, OTHER);
    await readAgain(explorer, { ...OTHER, header: false });
    expect(explorer.stores.graph.source.options).toEqual({ header: false, source: "3", target: "4" });
  });

  test("does not bring back what the user has removed or replaced since", async () => {
    const explorer = await inMidWork("z");
    await readAgain(explorer, OTHER);
    explorer.stores.pins.remove(explorer.stores.pins.all);
    await explorer.stores.actions.ask({ seeds: ["b"] });
    await readAgain(explorer, FIRST);
    const { query, edited, pins } = await madeIn(explorer);
    expect([query.seeds, edited]).toEqual([["b"], undefined]);
    expect(pins.flatMap(({ members }) => members).every((id) => id >= "x")).toBe(true);
    expect(pins.length).toBeGreaterThan(0);
  });
});
