// Every choice about a file has a way back, and a file that is no graph finds its place.
import { expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { asText, groups, range } from "../support/graphs.js";

const { openApp } = await useBrowser();
const summaryOf = (app) => app.state(({ graph: { summary } }) => [summary.nodes, summary.edges]);

test("a column chosen by name outlasts its header, what is set aside is said, and the choices can be reset", async () => {
  const app = await openApp("#sample=karate");
  await app.open("genes.csv", "TF,Gene\nA,B\nA,C\nB,C\n");
  await app.state(({ explorer }) => explorer.showReport());
  const dialog = app.page.locator("ms-report");
  await dialog.getByLabel("Source").selectOption("Gene");
  await app.button("Reset my choices").waitFor();
  await dialog.getByLabel("The first row is a header").uncheck();
  await expect.poll(() => summaryOf(app)).toEqual([5, 4]);
  await (await app.settled()).state(({ actions }) => actions.ask({ seeds: ["TF"] }));
  await app.button("Reset my choices").click();
  await dialog.getByText(/Set aside .* the seed/).waitFor();
  expect(await summaryOf(app)).toEqual([3, 3]);
  expect(await app.state(({ graph }) => graph.source.options)).toEqual({});
});

test("a choice stays on show while the file is read again, and the next one adds to it", async () => {
  const app = await openApp("#sample=karate");
  await app.open("genes.csv", "TF,Gene\nA,B\nA,C\nB,C\n");
  await app.state(({ explorer }) => {
    // Holds each reading back until the test lets it go.
    const held = new Promise((resolve) => (window.letGo = resolve));
    explorer.options.readable = (source) => held.then(() => source);
    explorer.showReport();
  });
  const dialog = app.page.locator("ms-report");
  const header = dialog.getByLabel("The first row is a header");
  await header.click();
  await dialog.getByText("Reading again…").waitFor();
  await dialog.getByLabel("Direction").selectOption("Directed");
  expect(await header.isChecked()).toBe(false);
  await app.page.evaluate(() => window.letGo());
  await expect.poll(() => app.state(({ graph }) => graph.source.options)).toEqual({ header: false, directed: true });
});

test("a refused file can be given its format", async () => {
  const app = await openApp("#sample=karate");
  await app.choose("plain.txt", "1 First\n2 Second\n3 Third\n#\n1 2\n2 3\n");
  await app.alert();
  await app.page.getByLabel("Set the format").selectOption("table");
  await expect.poll(() => app.state(({ graph }) => graph.source.options)).toEqual({ format: "table" });
});

test("communities that are opened after their graph colour it, and judge each pin by its own seed", async () => {
  const app = await openApp("#sample=karate");
  await app.open("groups.txt", asText(groups(60)));
  await app.seed("5");
  await app.choose("truth.txt", asText(range(6).map((group) => range(10).map((node) => 10 * group + node))));
  await app.page.getByText(/truth.txt was added to groups.txt/).waitFor();
  await app.page
    .locator(".make-up")
    .getByText(/% community 1$/)
    .waitFor();
  expect(await app.state(({ figure, history }) => [figure.legend.title, history.canRedo])).toEqual([
    "community",
    false,
  ]);

  // A pin from seed 5 that is exactly the community of seed 25.
  await app.state(async ({ graph, pins, clustering }) => {
    const nodes = await graph.remote.call("resolve", { names: Array.from({ length: 10 }, (_, node) => `2${node}`) });
    await pins.add(() => [{ name: "Elsewhere", nodes, seedNodes: clustering.result.seeds }]);
  });
  await app.seed("25");
  await app.pin();
  await app.button(/^Compare/).click();
  await app.page.locator("ms-compare-table tbody tr").nth(1).waitFor();
  const [elsewhere, own] = JSON.parse(await app.saved("Save JSON"));
  expect(elsewhere).toMatchObject({ F1: 0, "Scored on motif": "triangle" });
  expect(own).toMatchObject({ "Found with aim": "community", "Found with settings": "default" });
  expect(own.F1).toBeGreaterThan(0.5);
});
