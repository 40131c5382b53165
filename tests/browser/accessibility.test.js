import axe from "axe-core";
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { asText, groups } from "../support/graphs.js";

const { site, openApp } = await useBrowser();

test.each(["light", "dark"])("axe finds no violation in any view, in %s", async (colorScheme) => {
  const app = await openApp("", { colorScheme, prepare: (page) => page.addInitScript(axe.source) });
  const [{ page }, found] = [app, []];
  const audit = async (view) => {
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
    found.push(
      ...violations.map(({ id, nodes }) => `${view}: ${id} at ${nodes[0].target}: ${nodes[0].failureSummary}`),
    );
  };
  const auditAfter = async (...buttons) => {
    for (const button of buttons) {
      await app.button(button).click();
      await app.settled();
      await audit(button);
    }
    await page.keyboard.press("Escape");
  };

  await audit("first screen");
  await app.seed("Fantine");
  await app.pin();
  await page.getByText("Settings", { exact: true }).click();
  await app.type("Nobody");
  await app.alert();
  await audit("answer");
  await auditAfter(/^Graph/, "How it was read");
  await app.button(/^Motif /).click();
  await page.getByText("Draw your own").click();
  await audit("motifs");
  await app.button("Close").click();
  await auditAfter(/^Method/);
  await auditAfter("Share", "Embed", "Save");
  await auditAfter("Keyboard shortcuts");
  await auditAfter(/^Compare/, "Run every method", "Side by side", "Difference");
  await auditAfter("Experiment", "Run the experiment", "My list", "Explore");
  await app.open("large.txt", asText(groups(20_000)));
  await app.button("Pick a random node").waitFor();
  await audit("large graph");

  await app.button("Learn").click();
  await page.locator("ms-learn li").first().waitFor();
  await audit("lessons");
  for (const link of await page.locator("ms-learn li a").evaluateAll((links) => links.map(({ href }) => href))) {
    await page.goto(link);
    await page.locator("motif-scope canvas").first().waitFor();
    await audit(link);
  }
  await page.goto(`${site.url}embed.html#sample=karate&seed=0`);
  await page.locator("canvas").waitFor();
  await audit("iframe");
  expect(found).toEqual([]);
});
