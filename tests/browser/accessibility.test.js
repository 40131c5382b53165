import { expect, test } from "vitest";
import { violationsIn } from "../support/axe.js";
import { useBrowser } from "../support/browser.js";
import { asText, groups } from "../support/graphs.js";

const { site, openApp } = await useBrowser();

test.each(["light", "dark"])("axe finds no violation in any view, in %s", async (colorScheme) => {
  const app = await openApp("", { colorScheme });
  const { page } = app;
  const found = [];
  // The two themes differ only in their colours.
  const rules = colorScheme === "dark" ? ["color-contrast", "link-in-text-block"] : undefined;
  const audit = async (view) => {
    found.push(...(await violationsIn(page, rules)).map((violation) => `${view}: ${violation}`));
  };
  const auditAfter = async (...buttons) => {
    for (const button of buttons) {
      await app.button(button).click();
      await app.settled();
      await audit(button);
    }
    await app.dismiss();
  };

  await audit("first screen");
  await app.seed("Fantine");
  await app.pin();
  await app.unfoldTheScore();
  await page.getByText("Settings", { exact: true }).click();
  await app.type("Nobody");
  await expect.poll(() => app.alert()).toContain("Nobody");
  await audit("answer");
  await auditAfter(/^Graph/, "How it was read");
  await app.button(/^Motif /).click();
  await page.getByText("Draw your own").click();
  await audit("motifs");
  await app.button("Close").click();
  await page.locator("ms-dialog").waitFor({ state: "detached" });
  await auditAfter(/^Method/);
  await auditAfter("Share", "Embed", "Save");
  await auditAfter("Keyboard shortcuts");
  await auditAfter(/^Compare/);
  await app.button("Run every method").click();
  await app.button("Remove Truss").waitFor();
  await app.settled();
  await audit("every method");
  await page.getByText("Overlap of each pair").click();
  for (const key of ["ArrowRight", "Enter"]) await page.getByRole("application", { name: /^Who agrees/ }).press(key);
  await audit("a group kept lit");
  await auditAfter("Side by side", "Difference");
  await auditAfter("Experiment");
  await app.button("Run the experiment").click();
  await page.getByText("Means over 30 seeds").waitFor();
  await app.settled();
  await app.state(({ trials }) => trials.replace(trials.all, { rounds: 40, graph: "another" }));
  await auditAfter("My list", "Explore");
  await app.open("large.txt", asText(groups(20_000)));
  await app.mapped();
  await audit("map");
  await app.seed("77");
  await auditAfter("Show the whole map");

  await app.button("Learn").click();
  await page.locator("ms-learn li").first().waitFor();
  await audit("lessons");
  const lessons = await page
    .locator("ms-learn li a")
    .evaluateAll((links) => links.map((link) => [link.href, link.querySelector("b").textContent]));
  for (const [link, title] of lessons) {
    await page.goto(link);
    // Until its heading is there, the canvas is that of the lesson before.
    await page.getByRole("heading", { name: title, exact: true }).waitFor();
    await page.locator("motif-scope canvas").first().waitFor();
    await audit(link);
  }
  await page.goto(`${site.url}embed.html#sample=karate&seed=0`);
  await page.locator("canvas").waitFor();
  await audit("iframe");
  expect(found).toEqual([]);
});

test("the focus is not lost with a button that its own press removes or disables", async () => {
  const app = await openApp("#sample=karate&seed=0");
  const enabled = (name) => app.button(name).and(app.page.locator(":enabled"));
  // Unlike a click, a key does not wait for its button to be enabled.
  const press = async (name) => {
    await enabled(name).press("Enter");
    await enabled(name).waitFor({ state: "detached" });
    await expect.poll(() => app.page.locator(":focus:enabled, :focus[tabindex]").count(), { message: name }).toBe(1);
  };
  await app.state(({ selection }) => selection.toggle(33));
  await press("Undo");
  await expect.poll(() => app.status()).toContain("The cluster of 0 ");
  await app.type("Nobody");
  await press("Dismiss");
  await app.settled();
  await app.pin();
  await app.button(/^Compare/).click();
  await press("Clear");
  await enabled("Undo").press("Enter");
  await expect.poll(() => app.pins()).toHaveLength(1);
  await press("Redo");
});

/** Runs in the page: the colours along a picture's middle, in Oklab. */
async function oklabAlong([png, count]) {
  const image = await createImageBitmap(new Blob([Uint8Array.from(png)]));
  const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  return Array.from({ length: count }, (_, index) => {
    const pixel = context.getImageData(((index + 0.5) * image.width) / count, image.height / 2, 1, 1).data;
    document.body.style.color = `oklab(from rgb(${pixel.slice(0, 3).join(" ")}) l a b)`;
    return getComputedStyle(document.body).color.slice("oklab(".length, -1).split(" ").map(Number);
  });
}

test.each(["light", "dark"])("inside, cut and outside differ to colour-blind eyes, in %s", async (colorScheme) => {
  const { page } = await openApp("", { colorScheme });
  const figure = page.locator("ms-figure");
  await figure.evaluate(({ style }) => {
    style.background = "linear-gradient(to right, var(--ms-inside) 33%, var(--ms-cut) 0 66%, var(--ms-outside) 0)";
  });
  await page.locator("ms-canvas").evaluate(({ style }) => (style.visibility = "hidden"));
  const session = await page.context().newCDPSession(page);
  for (const type of ["protanopia", "deuteranopia", "tritanopia"]) {
    await session.send("Emulation.setEmulatedVisionDeficiency", { type });
    const colours = await page.evaluate(oklabAlong, [[...(await figure.screenshot())], 3]);
    const distances = colours.map((own, index) =>
      Math.hypot(...own.map((value, axis) => value - colours.at(index - 1)[axis])),
    );
    // About six times the least difference that can be seen.
    expect(Math.min(...distances), type).toBeGreaterThan(0.12);
  }
});
