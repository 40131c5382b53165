// Sites built by their real tools from the guide's recipes.
import { cpSync, existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { root } from "../../scripts/shell.js";
import { App, pixelsOf, pointOf } from "../support/app.js";
import { keepTo, useBrowser } from "../support/browser.js";
import { scratchFolder } from "../support/data.js";
import { recipeFor } from "../support/guide.js";
import { startSite } from "../support/site.js";
import { outputOf, PYTHON, python } from "../support/tools.js";

const { newPage } = await useBrowser();
const TOOLS = join(root, "tests/sites/node_modules");

/** A folder where the package and the tools are installed, and the recipe has been followed. */
function projectFrom(recipe) {
  const project = scratchFolder();
  onTestFinished(project.remove);
  const installed = join(project.path, "node_modules");
  for (const part of ["dist", "package.json"])
    cpSync(join(root, part), join(installed, "motifscope", part), { recursive: true });
  for (const tool of existsSync(TOOLS) ? readdirSync(TOOLS) : []) symlinkSync(join(TOOLS, tool), join(installed, tool));
  for (const { file, code } of recipe) {
    if (file) project.write(file, code);
    else outputOf("sh", ["-c", code], { cwd: project.path });
  }
  return project.path;
}

async function visit(folder, prefix) {
  const site = await startSite(folder, prefix);
  onTestFinished(site.stop);
  const page = await newPage();
  await keepTo(page, site.origin);
  await page.goto(site.url);
  return page;
}

const statusOf = (page) => page.locator("motif-scope").getByRole("status").textContent();

/** Types and moves by keyboard. The names hold the letters that the sites have as shortcuts. */
async function expectUsable(page) {
  const address = page.url();
  const figure = page.locator("motif-scope");
  await expect.poll(() => statusOf(page)).toContain("The cluster of Valjean");
  const search = figure.getByRole("combobox", { name: "Seed" });
  await search.click();
  await page.keyboard.type("susan / ann, f.p? b");
  expect(await search.inputValue()).toBe("susan / ann, f.p? b");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("Fantin");
  // The list of hubs, which is on show until the matches come, has her too.
  await figure.getByRole("option").first().filter({ hasText: "Fantine" }).waitFor();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect.poll(() => statusOf(page)).toContain("The cluster of Fantine");

  await page.mouse.click(...(await pointOf(figure, await idOf(figure, "Myriel"))));
  await expect.poll(() => statusOf(page)).toContain("The cluster of Myriel");
  for (const key of ["ArrowRight", "ArrowDown", "Space", "Space", "ArrowLeft", "ArrowUp", "ArrowRight", "Enter"])
    await page.keyboard.press(key);
  await expect.poll(() => statusOf(page)).toMatch(/The cluster of (?!Myriel)/);
  expect((await pixelsOf(figure)).inked).toBeGreaterThan(300);
  expect(page.url()).toBe(address);
}

const idOf = (figure, label) =>
  figure.evaluate(async ({ graph }, label) => (await graph.cluster({ seeds: [label] })).seeds[0], label);
const isFocused = (locator) => locator.evaluate((element) => element === document.activeElement);

describe.skipIf(!PYTHON)("with Python's tools (needs MOTIFSCOPE_PYTHON)", () => {
  test("MkDocs Material, whose search opens only for a key that the figure does not use", async () => {
    const cwd = projectFrom(recipeFor("MkDocs Material"));
    python(["mkdocs", "build", "--quiet"], { cwd });
    const page = await visit(join(cwd, "site"));
    await expectUsable(page);
    expect(await page.locator("#__search").isChecked()).toBe(false);
    await page.keyboard.press("s");
    await expect.poll(() => isFocused(page.locator(".md-search__input"))).toBe(true);
  });

  test("Sphinx", async () => {
    const cwd = projectFrom(recipeFor("Sphinx"));
    python(["sphinx", "-q", ".", "_build"], { cwd });
    await expectUsable(await visit(join(cwd, "_build")));
  });

  test("the MkDocs example", async () => {
    const folder = scratchFolder();
    onTestFinished(folder.remove);
    python(["mkdocs", "build", "--quiet", "--strict", "--site-dir", folder.path], {
      cwd: join(root, "examples/mkdocs"),
    });
    const page = await visit(folder.path);
    await expect
      .poll(() => page.getByRole("status").allTextContents())
      .toEqual([expect.stringContaining("0.035"), expect.stringContaining("of Ada")]);
  });
});

describe.skipIf(!existsSync(TOOLS))("with npm's tools (needs npm install --prefix tests/sites)", () => {
  test("VitePress, which renders on a server", async () => {
    const cwd = projectFrom(recipeFor("VitePress"));
    outputOf(process.execPath, [join(TOOLS, "vitepress/bin/vitepress.js"), "build"], {
      cwd,
      env: { PATH: process.env.PATH },
    });
    await expectUsable(await visit(join(cwd, ".vitepress/dist"), "/"));
  });

  test("reveal.js, which scales its slides and turns them only for keys outside the figure", async () => {
    const page = await visit(projectFrom(recipeFor("reveal.js")));
    const slide = () => page.locator("section.present").textContent();
    await expectUsable(page);
    expect(await slide()).not.toContain("The next slide");
    await page.mouse.click(5, 5);
    await page.keyboard.press("ArrowRight");
    await expect.poll(slide).toContain("The next slide");
  });

  test("webpack, where Share offers no link to the host's own page", async () => {
    const cwd = projectFrom([
      { file: "src/index.js", code: 'import "motifscope/element";' },
      {
        file: "dist/index.html",
        code: '<script defer src="main.js"></script><motif-scope sample="karate" seed="0" controls="share"></motif-scope>',
      },
    ]);
    const build = `require("webpack")({ mode: "production", optimization: { minimize: false } }, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
    })`;
    outputOf(process.execPath, ["--eval", build], { cwd });
    const app = new App(await visit(join(cwd, "dist")));
    await expect.poll(() => app.status()).toContain("0.035");
    await app.button("Share").click();
    expect(String(await app.saved("Save as one HTML file"))).toContain("<motif-scope");
    expect(await app.page.getByRole("textbox").count()).toBe(0);
  });
});
