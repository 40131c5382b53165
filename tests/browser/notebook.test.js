// The wheel, installed outside the checkout, in a real JupyterLab and in exported notebooks.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { root } from "../../scripts/shell.js";
import { pixelsOf, pointOf } from "../support/app.js";
import { keepTo, useBrowser } from "../support/browser.js";
import { recipeFor } from "../support/guide.js";
import { Notebook, startJupyter } from "../support/jupyter.js";
import { PYTHON } from "../support/tools.js";

const { newPage } = await useBrowser();
const [{ code: RECIPE }] = recipeFor("Jupyter");

describe.skipIf(!PYTHON)("the Python package (needs MOTIFSCOPE_PYTHON)", () => {
  let jupyter;
  beforeAll(async () => void (jupyter = await startJupyter()), 900_000);
  afterAll(() => jupyter?.stop());

  async function open(code, viewport = { width: 1400, height: 1100 }) {
    const page = await newPage({ viewport });
    await keepTo(page, jupyter.origin);
    const notebook = await Notebook.open(jupyter, page);
    await notebook.run(code);
    return { page, notebook, figure: page.locator("motif-scope").first() };
  }

  const expectCluster = (scope, seed) =>
    expect.poll(() => scope.getByRole("status").textContent()).toContain(`The cluster of ${seed} has`);

  async function expectLiveOffline(name, seed) {
    const page = await newPage({ offline: true });
    await page.goto(pathToFileURL(join(jupyter.folder, name)).href);
    await expectCluster(page, seed);
    await page.getByRole("combobox", { name: "Seed" }).fill("Marius");
    await page.keyboard.press("Enter");
    await expectCluster(page, "Marius");
    return page;
  }

  test("Python follows a click and a pin, the canvas follows Python, and the view is saved", async () => {
    const { page, notebook, figure } = await open(RECIPE);
    await expectCluster(figure, "Valjean");
    await page.mouse.click(...(await pointOf(figure, "Myriel")));
    await expectCluster(figure, "Myriel");
    await figure.getByRole("button", { name: "Pin this" }).click();
    const { nodes } = await figure.evaluate(({ answer }) => answer);
    await expect
      .poll(() => notebook.value("[view.seeds, view.members, view.answer['nodes'], *view.pins.values()]"))
      .toEqual([["Myriel"], nodes, nodes, nodes]);

    await pointOf(figure, "Myriel");
    const { digest } = await pixelsOf(figure);
    await notebook.run('view.seeds = ["Fantine"]');
    await expectCluster(figure, "Fantine");
    await figure.scrollIntoViewIfNeeded();
    await expect.poll(async () => (await pixelsOf(figure)).digest).not.toBe(digest);
    await expect.poll(() => notebook.value("view.members")).toContain("Tholomyes");
    expect(await notebook.run('view.seeds = ["Nobody"]')).toContain("The graph has no node 'Nobody'");

    await notebook.run('view.save("figure.html")');
    const saved = await expectLiveOffline("figure.html", "Fantine");
    expect(await saved.locator("motif-scope").evaluate(({ pins }) => pins)).toMatchObject([{ nodes }]);
  });

  test("excluded nodes go from Python to the figure and back, and new seeds clear them", async () => {
    const { notebook, figure } = await open(`import motifscope, networkx
view = motifscope.show(networkx.karate_club_graph(), 0, exclude=1)
view`);
    const told = () => notebook.value("view.answer and [view.exclude, view.answer.get('exclude', [])]");
    await expect.poll(told).toEqual([[1], [1]]);
    await notebook.run("view.exclude = [2, 3]");
    await expect.poll(() => figure.evaluate(({ exclude }) => exclude)).toEqual(["2", "3"]);
    await figure.getByRole("button", { name: "Take back that 2 does not belong" }).click();
    await expect.poll(told).toEqual([[3], [3]]);
    expect(await notebook.value("3 in view.members")).toBe(false);
    expect(await notebook.run("view.exclude = 0")).toContain("A seed cannot be excluded");
    await notebook.run("view.seeds = 3");
    await expect.poll(told).toEqual([[], []]);
  });

  test("it keeps its keys from the notebook, and follows its theme", async () => {
    const { page, notebook, figure } = await open(RECIPE);
    await expectCluster(figure, "Valjean");
    const cells = await page.locator(".jp-Cell").count();
    await figure.getByRole("combobox", { name: "Seed" }).click();
    await page.keyboard.type("addbmx");
    await page.keyboard.press("Control+a");
    await page.keyboard.type("Babet\n");
    await expectCluster(figure, "Babet");
    await page.mouse.click(...(await pointOf(figure, "Myriel")));
    for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
    await expect.poll(() => figure.evaluate(({ seeds }) => seeds[0])).not.toMatch(/Babet|Myriel/);
    expect(await page.locator(".jp-Cell").count()).toBe(cells);

    const red = async () => (await pixelsOf(figure)).corner & 0xff;
    expect(await red()).toBeGreaterThan(230);
    await notebook.command("apputils:change-theme", { theme: "JupyterLab Dark" });
    await expect.poll(red).toBeLessThan(50);
  });

  test("each kind of graph gives the cluster as its own node objects", async () => {
    copyFileSync(join(root, "tests/python/kinds.py"), join(jupyter.folder, "kinds.py"));
    const { notebook } = await open("import kinds\ndisplay(*[view for view, _ in kinds.VIEWS.values()])", {
      width: 1000,
      height: 3400,
    });
    await expect
      .poll(() => notebook.value("[name for name, (view, _) in kinds.VIEWS.items() if not view.answer]"), {
        timeout: 90_000,
      })
      .toEqual([]);
    expect(await notebook.value("kinds.wrong()")).toEqual([]);
  });

  test("direction, summed weights, attributes, positions and lone nodes come along", async () => {
    const { figure } = await open(`import motifscope, networkx as nx
G = nx.MultiDiGraph()
G.add_weighted_edges_from([("a", "b", 2), ("a", "b", 3), ("b", "c", 7), ("c", "a", 9)])
G.add_node("lone", team="x, y")
motifscope.show(G, "a", pos={"a": (0, 0), "b": (2, 0), "c": (0, 1), "lone": (2, 1)})`);
    await expect.poll(() => figure.evaluate(({ answer }) => answer?.weightedVolume)).toBeGreaterThan(0);
    expect(await figure.evaluate(({ graph }) => graph.info)).toMatchObject({
      nodes: 4,
      edges: 3,
      directed: true,
      attributes: ["team"],
      doubts: [],
    });
    const score = await figure.evaluate(({ graph }) => graph.score(["a"], "triangle", { weights: "minimum" }));
    expect(score.weightedCut).toBe(5);
    const [a, b, c] = [await pointOf(figure, "a"), await pointOf(figure, "b"), await pointOf(figure, "c")];
    expect((b[0] - a[0]) / (a[1] - c[1])).toBeCloseTo(2, 1);
  });

  test("a notebook that is run and exported keeps a live figure, offline", async () => {
    jupyter.write("batch.ipynb", RECIPE);
    jupyter.run("nbconvert", "--execute", "--to", "html", "batch.ipynb");
    await expectLiveOffline("batch.html", "Valjean");
  });

  test("and so does one that was saved in JupyterLab", async () => {
    const { notebook, figure } = await open(RECIPE);
    await expectCluster(figure, "Valjean");
    await notebook.command("docmanager:save");
    jupyter.run("nbconvert", "--to", "html", "--output", "lab.html", notebook.name);
    await expectLiveOffline("lab.html", "Valjean");
  });
});
