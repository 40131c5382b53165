// The open graph, the query and its answer, and the user's work, without a browser.
import { describe, expect, test } from "vitest";
import { workOf } from "../../www/keep/snapshot";
import { summarise } from "../../www/state/evaluation";
import { freshWork } from "../../www/state/model";
import { pinCurrent, pinRivals } from "../../www/state/pinning";
import { experiment, explore, loaderOf } from "../support/explorer.js";
import { groups, KARATE, triangleScore } from "../support/graphs.js";

const LEADER = { seeds: ["0"] };

async function toggle({ graph, selection }, id) {
  const [node] = await graph.remote.call("resolve", { names: [id] });
  await selection.toggle(node);
}

async function expectTrueScore({ graph, selection }) {
  const { cut, volume } = triangleScore(KARATE, await graph.remote.idsOf(selection.members));
  expect(selection.terms).toMatchObject({ cut, inside: volume });
}

describe("the open graph", () => {
  test("a bad file, or work that does not fit it, leaves the open one as it was", async () => {
    const { explorer, notices, actions, clustering } = await explore(LEADER);
    const before = explorer.stores;
    expect(await explorer.open("empty", loaderOf([]))).toBe(false);
    expect(notices.notice.message).toMatch(/empty/);
    const pins = [{ name: "Strangers", series: 0, seeds: [], members: ["nobody"] }];
    expect(await explorer.open("other", loaderOf(KARATE), () => ({ ...freshWork(), pins }))).toBe(false);
    expect(notices.notice.message).toContain("nobody");
    expect(explorer.stores).toBe(before);
    await actions.ask({ seeds: ["33"] });
    expect(clustering.result.answer.seeds).toEqual(["33"]);
  });

  test("another graph keeps the method and the motif, and nothing else", async () => {
    const old = await explore({ ...LEADER, motif: "edge" });
    await pinCurrent(old);
    await old.explorer.open("groups", loaderOf(groups(50)));
    const { clustering, pins, selection, figure } = old.explorer.stores;
    expect(clustering.query).toMatchObject({ seeds: [], method: "flow", motif: "edge" });
    expect(pins.all).toEqual([]);
    expect(selection.members).toBeUndefined();
    expect(figure.picture.drawing.ids).toHaveLength(50);
  });

  test("the stores of a closed graph cannot disturb the next", async () => {
    const old = await explore(LEADER);
    await old.explorer.open("again", loaderOf(KARATE), () => freshWork({ seeds: ["33"] }));
    const { story } = old.player;
    await old.actions.ask({ seeds: ["5"] });
    await old.figure.showRun();
    expect(old.player.story).toBe(story);
    expect(old.player.isPlaying).toBe(true);
    expect(old.notices.notice).toBeUndefined();
  });

  test("of two graphs opened at once, the later stays", async () => {
    const { explorer } = await explore();
    const first = explorer.open("first", loaderOf(groups(50), "first"));
    const second = explorer.open("second", loaderOf(KARATE, "second"));
    expect(await Promise.all([first, second])).toEqual([false, true]);
    expect(explorer.stores.graph.source.name).toBe("second");
    expect(explorer.isResuming).toBe(false);
  });
});

describe("the query and its answer", () => {
  test("an answer is selected, truly scored, drawn and played", async () => {
    const stores = await explore(LEADER);
    const { clustering, selection, figure, player } = stores;
    expect(selection.members).toBe(clustering.result.members);
    await expectTrueScore(stores);
    expect(figure.recording).toBe(clustering.result.recording);
    expect(player.isPlaying).toBe(true);
  });

  test("a query that fails or is cancelled leaves the last good one", async () => {
    const { actions, clustering, notices } = await explore(LEADER);
    const { result } = clustering;
    await actions.ask({ seeds: ["nobody"] });
    expect(notices.notice).toMatchObject({ isError: true, message: expect.stringContaining("nobody") });
    expect(clustering.query).toEqual(result.query);
    const asking = actions.ask({ seeds: ["33"] });
    notices.running.cancel();
    await asking;
    expect(clustering.query).toEqual(result.query);
    expect(clustering.result).toBe(result);
    expect(notices).toMatchObject({ notice: undefined, running: undefined });
  });

  test("only the latest of several queries answers", async () => {
    const { actions, clustering } = await explore();
    const answered = [];
    clustering.on("answer", () => answered.push(...clustering.query.seeds));
    await Promise.all(["0", "5", "33"].map((seed) => actions.ask({ seeds: [seed] })));
    expect(answered).toEqual(["33"]);
  });

  test("settings last until the method changes", async () => {
    const { actions, clustering } = await explore({ ...LEADER, method: "bisection", settings: { tries: "3" } });
    await actions.ask({ seeds: ["33"] });
    expect(clustering.query.settings).toEqual({ tries: "3" });
    await actions.ask({ method: "mappr" });
    expect(clustering.result.query).toMatchObject({ method: "mappr" });
    expect(clustering.query.settings).toEqual({});
  });

  test("a replayed try has its own score, and keeps the list of tries", async () => {
    const { actions, clustering } = await explore({ ...LEADER, method: "bisection" });
    const { tries } = clustering.result;
    const worse = tries.find(({ conductance }) => conductance > clustering.result.answer.conductance);
    await actions.replay(worse);
    expect(clustering.result).toMatchObject({
      tries,
      tryIndex: worse.index,
      answer: { conductance: worse.conductance },
    });
  });
});

describe("the user's work", () => {
  test("a move is scored truly, and moving back is no edit", async () => {
    const stores = await explore(LEADER);
    await toggle(stores, "33");
    expect(stores.figure.content.members).toBe(stores.selection.members);
    await expectTrueScore(stores);
    await toggle(stores, "33");
    expect(stores.selection.isEdited).toBe(false);
    await stores.history.undo();
    expect(stores.selection.isEdited).toBe(true);
  });

  test("undo brings back an edit that a query replaced", async () => {
    const stores = await explore(LEADER);
    await toggle(stores, "33");
    const { edited } = stores.selection;
    await stores.actions.ask({ seeds: ["25"] });
    const restored = new Promise((resolve) => stores.selection.on("edit", resolve));
    await stores.history.undo();
    expect((await restored).members).toEqual(edited);
    expect(stores.clustering.query.seeds).toEqual(["0"]);
  });

  test("a cluster is pinned once, and undo puts a removed pin back", async () => {
    const stores = await explore(LEADER);
    await pinCurrent(stores);
    await pinCurrent(stores);
    const { all } = stores.pins;
    expect(all.map(({ members }) => members.toSorted())).toEqual([stores.clustering.result.answer.nodes.toSorted()]);
    stores.pins.remove(all);
    expect(stores.pins.all).toEqual([]);
    await stores.history.undo();
    expect(stores.pins.all).toEqual(all);
  });

  test("a rival that fails is named, and does not stop the others", async () => {
    const stores = await explore(LEADER);
    await pinRivals(stores, [{ method: "nonsense" }, { method: "mappr" }]);
    expect(stores.pins.all).toHaveLength(1);
    expect(stores.notices.notice.message).toMatch(/^nonsense: /);
  });

  test("rivals are named after their own seed, whatever is asked meanwhile", async () => {
    const stores = await explore({ seeds: ["33"] });
    await pinCurrent(stores);
    await stores.actions.ask(LEADER);
    await Promise.all([
      pinRivals(stores, [{ method: "mappr" }, { method: "truss" }]),
      stores.actions.ask({ seeds: ["5"] }),
    ]);
    expect(stores.pins.all.slice(1).map(({ name, query }) => [name, query.method])).toEqual([
      ["MAPPR, 0", "mappr"],
      ["Truss, 0", "truss"],
    ]);
  });

  test("a running experiment is not stopped unasked, and not saved over a finished one", async () => {
    const stores = await explore(LEADER);
    await experiment(stores, [["0"]], ["bisection community", "bisection conductance"]);
    const first = stores.trials.all;
    expect(summarise(first).map(({ key }) => key)).toEqual(["bisection community", "bisection conductance"]);
    const savedMeanwhile = new Promise((resolve) => stores.trials.onChange(() => resolve(workOf(stores))));
    const second = experiment(stores, [["5"], ["25"], ["33"]], ["flow"]);
    await pinRivals(stores, [{ method: "mappr" }]);
    expect(stores.notices.notice.message).toContain("still running the experiment");
    await second;
    expect((await savedMeanwhile).trials).toEqual(first);
    expect([stores.trials.all.length, stores.pins.all.length]).toEqual([3, 0]);
  });

  test("a snapshot opens as the same work", async () => {
    const stores = await explore(LEADER);
    await pinCurrent(stores);
    await experiment(stores, [["0"], ["33"]], ["flow", "mappr"]);
    await toggle(stores, "33");
    stores.view.show("compare");
    const work = await workOf(stores);
    expect(work.trials.map(({ round }) => round)).toEqual([0, 0, 1, 1]);
    expect(work.edited).toContain("33");
    await stores.explorer.open("again", loaderOf(KARATE), () => work);
    expect(await workOf(stores.explorer.stores)).toEqual(work);
  });
});
