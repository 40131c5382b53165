// What the panel says about an answer, and the ways on that it offers.
import { expect, test } from "vitest";
import { violationsIn } from "../support/axe.js";
import { useBrowser } from "../support/browser.js";

const { openApp } = await useBrowser();
const shown = (app) =>
  app.state(({ selection: { members, terms } }) => ({ size: members.length, conductance: terms.conductance }));
async function unfolded(fragment) {
  const app = await openApp(fragment);
  await app.unfoldTheScore();
  return app;
}

const certificateOf = (app) => app.page.locator("ms-panel .certificate");

test("a button shows the better cluster, which is then proven best", async () => {
  const app = await unfolded("#v=2&sample=karate&seed=0&method=truss&set.k=5");
  await expect.poll(() => certificateOf(app).innerText()).toMatch(/the cheapest cut nearby: 0\.035, with/);
  expect(await violationsIn(app.page)).toEqual([]);
  const height = (await certificateOf(app).boundingBox()).height;
  await app.button(/^Show it/).press("Enter");
  await expect.poll(() => certificateOf(app).innerText()).toMatch(/No cheaper cut lies nearby/);
  expect((await shown(app)).conductance).toBe(2 / 57);
  expect((await certificateOf(app).boundingBox()).height).toBe(height);
});

test("the panel says when the better cluster is in pieces", async () => {
  const app = await unfolded("#v=2&sample=miserables&seed=Napoleon&method=flow");
  await expect.poll(() => certificateOf(app).innerText()).toMatch(/with 12 nodes in 2 pieces/);
  await app.button(/^Show it/).click();
  await app.page.getByText("These nodes are in 2 separate pieces.").waitFor();
  expect((await shown(app)).size).toBe(12);
});

test("a loose seed is offered its own group, which the certificate does not call wrong", async () => {
  const app = await unfolded("#v=2&sample=miserables&seed=Pontmercy&random=1");
  await app.page
    .getByText(/hangs on loosely/)
    .last()
    .waitFor();
  await app.button("Find its own group").click();
  await expect.poll(() => certificateOf(app).innerText()).toMatch(/^A cheaper cut lies nearby/);
  expect(await app.state(({ clustering }) => clustering.result.query.settings)).toEqual({ aim: "community" });
  expect(await app.button("Find its own group").count()).toBe(0);
});
