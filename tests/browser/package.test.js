// The package, installed outside the checkout in the ways that users install it.
import { execFileSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, createServer } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { root } from "../../scripts/shell.js";
import { App } from "../support/app.js";
import { useBrowser } from "../support/browser.js";
import { serving } from "../support/command.js";
import { scratchFolder } from "../support/data.js";
import { asText, KARATE } from "../support/graphs.js";
import { startSite } from "../support/site.js";

const { newPage } = await useBrowser();
const withoutRust = {
  ...process.env,
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !/cargo|rust/.test(folder))
    .join(delimiter),
};
const run = (cwd, env, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();

function installed(install) {
  const project = scratchFolder();
  afterAll(project.remove);
  beforeAll(() => {
    project.write("package.json", '{ "type": "module", "private": true }');
    project.write("karate.txt", asText(KARATE));
    install(project.path);
  }, 1_800_000);

  test("the command line clusters, and the API runs in Node", () => {
    const answer = run(
      project.path,
      withoutRust,
      "node_modules/.bin/motifscope",
      "cluster",
      "karate.txt",
      "--seed",
      "0",
      "--json",
    );
    expect(JSON.parse(answer).conductance).toBe(2 / 57);
    const script = `import { loadGraph } from "motifscope";
      console.log((await (await loadGraph("karate.txt")).cluster({ seeds: ["33"] })).conductance);`;
    expect(Number(run(project.path, withoutRust, "node", project.write("use.js", script)))).toBe(2 / 57);
  });

  test("serve shows the app with the file", async () => {
    const { url, stop } = await serving(
      [join(project.path, "karate.txt")],
      join(project.path, "node_modules/.bin/motifscope"),
    );
    onTestFinished(stop);
    const app = new App(await newPage());
    await app.page.goto(url);
    await expect.poll(() => app.status()).toContain("karate.txt is open: 34 nodes");
  });
  return project;
}

describe("from the tarball, without Rust", () => {
  const project = installed((path) => {
    const tarball = run(root, process.env, "npm", "pack", "--ignore-scripts", "--silent", "--pack-destination", path);
    run(path, withoutRust, "npm", "install", "--offline", "--no-audit", `./${tarball}`);
  });

  const writeApp = () => {
    project.write(
      "index.html",
      '<script type="module" src="./main.ts"></script><motif-scope sample="karate" seed="0"></motif-scope>',
    );
    project.write(
      "main.ts",
      `import { loadGraph, type Answer } from "motifscope";
      import "motifscope/element";
      const graph = await loadGraph(new Blob([${JSON.stringify(asText(KARATE))}]));
      const answer: Answer = await graph.cluster({ seeds: ["33"] });
      document.querySelector("motif-scope")!.pause();
      document.title = String(answer.cut);`,
    );
    return { root: project.path, base: "./", configFile: false, logLevel: "error" };
  };
  const expectWorking = async (url) => {
    const page = await newPage();
    await page.goto(url);
    await expect.poll(() => page.title()).toBe("2");
    await expect.poll(() => page.getByRole("status").textContent()).toContain("0.035");
  };

  test("its types check", () => {
    writeApp();
    const flags = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "esnext,dom", "main.ts"];
    expect(run(project.path, process.env, join(root, "node_modules/.bin/tsc"), ...flags)).toBe("");
  });

  test("a fresh Vite project imports the API and the element, in dev", async () => {
    const server = await (await createServer({ ...writeApp(), server: { host: "127.0.0.1" } })).listen();
    onTestFinished(() => server.close());
    await expectWorking(server.resolvedUrls.local[0]);
  });

  test("and in a production build", async () => {
    await build(writeApp());
    const site = await startSite(join(project.path, "dist"));
    onTestFinished(site.stop);
    await expectWorking(site.url);
  });
});

describe.skipIf(!process.env.MOTIFSCOPE_SLOW)(
  "from a git URL, which compiles everything (needs MOTIFSCOPE_SLOW)",
  () => {
    installed((path) => run(path, process.env, "npm", "install", "--no-audit", `git+${pathToFileURL(root)}`));
  },
);
