import { expect, test } from "vitest";
import { Player } from "../../www/state/player";
import { TestClock } from "../support/explorer.js";

const STORY = ["Ball", "Ball", "Cluster"].map((chapter) => ({ chapter, event: { kind: "answer" } }));
/** More frames than the story takes. */
const PLENTY = 1000;

function playing({ isStill = false } = {}) {
  const clock = Object.assign(new TestClock(), { isStill });
  const player = new Player(clock);
  player.load(STORY, "play");
  return { clock, player };
}

test("it plays to the end, and then asks for no more frames", () => {
  const { clock, player } = playing();
  expect(player.position).toBe(0);
  clock.advance(PLENTY);
  expect(player).toMatchObject({ position: 3, isPlaying: false });
  expect(clock.waiting).toBeUndefined();
});

test("out of sight it waits, and then carries on", () => {
  const { clock, player } = playing();
  player.setSeen(false);
  clock.advance(PLENTY);
  expect(player.position).toBe(0);
  player.setSeen(true);
  clock.advance(2);
  expect(player.position).toBeGreaterThan(0);
});

test("quick steps add up, and stop at the end of a step", () => {
  const { clock, player } = playing();
  player.step(1);
  player.step(1);
  clock.advance(PLENTY);
  expect(player.position).toBe(2);
});

test("a loop starts again", () => {
  const { clock, player } = playing();
  player.configure({ loops: true });
  const positions = [];
  player.onChange(() => positions.push(player.position));
  clock.advance(PLENTY);
  expect(positions.lastIndexOf(0)).toBeGreaterThan(positions.indexOf(3));
  expect(positions).toContain(3);
});

test("with reduced motion it starts at the end", () => {
  expect(playing({ isStill: true }).player).toMatchObject({ position: 3, isPlaying: false });
});

test("in a hurry it plays up to the model within two seconds and skips the rest, unless it is watched", () => {
  const chapters = ["Ball", "Ball", "Motifs", "Scale", "Scale", "Model", "Bisect", "Cluster"];
  const story = chapters.map((chapter) => ({ chapter, event: { kind: "side" } }));
  const { clock, player } = playing();
  const shown = new Set();
  player.configure({ hurries: true });
  player.onChange(() => shown.add(story[player.stepIndex].chapter));
  player.load(story, "play");
  clock.advance(40);
  expect(player).toMatchObject({ isAtEnd: true, isPlaying: false });
  expect([...shown]).toEqual(["Ball", "Motifs", "Scale", "Cluster"]);
  player.watch();
  clock.advance(40);
  expect(player.stepIndex).toBe(1);
});
