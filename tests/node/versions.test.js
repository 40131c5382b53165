// The checks of the project's own version and of Node's.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { root } from "../../scripts/shell.js";
import { BIN } from "../support/command.js";
import { scratchFolder } from "../support/data.js";

const node = (...args) => spawnSync(process.execPath, args, { encoding: "utf8" });
const manifestOf = (folder) => JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));

describe("one version", () => {
  const lockEntry = (name, version) => `[[package]]\nname = "${name}"\nversion = "${version}"\n\n`;
  const FILES = {
    "Cargo.toml": (version) => `[package]\nname = "motifscope"\nrust-version = "1.89"\nversion = "${version}"\n`,
    "Cargo.lock": (version) => `version = 4\n\n${lockEntry("memchr", "2.7.0")}${lockEntry("motifscope", version)}`,
    "package.json": (version) => JSON.stringify({ version }),
    "package-lock.json": (version) => JSON.stringify({ version }),
    "python/pyproject.toml": (version) => `[build-system]\n\n[project]\nname = "motifscope"\nversion = "${version}"\n`,
  };

  function check(changes) {
    const folder = scratchFolder();
    onTestFinished(folder.remove);
    mkdirSync(join(folder.path, "python"));
    for (const [name, textWith] of Object.entries(FILES)) folder.write(name, changes[name] ?? textWith("1.2.3"));
    return node(join(root, "scripts/versions.js"), folder.path);
  }

  test("passes where all agree", () => {
    expect(check({})).toMatchObject({ status: 0, stderr: "" });
  });

  test.each(Object.keys(FILES))("fails where %s differs", (name) => {
    const { status, stderr } = check({ [name]: FILES[name]("1.2.4") });
    expect(status).toBe(1);
    expect(stderr).toContain(`${name}: 1.2.4`);
  });

  test("a dependency's version does not stand in for a missing one", () => {
    const manifest = '[package]\nname = "motifscope"\n\n[dependencies.zip]\nversion = "1.2.3"\n';
    const { status, stderr } = check({ "Cargo.toml": manifest });
    expect(status).toBe(1);
    expect(stderr).toContain("Cargo.toml: no version");
  });
});

describe("Node's version", () => {
  const CHECK = join(root, "scripts/node-version.js");
  const posingAs = (version, ...args) =>
    node(
      "--import",
      `data:text/javascript,Object.defineProperty(process.versions, "node", { value: "${version}" })`,
      ...args,
    );

  test.each(["18.20.8", "20.9.0", "20.18.3", "21.0.0", "21.19.0", "22.0.0", "22.2.0", "22.11.9"])(
    "%s is refused, and told which work",
    (version) => {
      const { status, stderr } = posingAs(version, CHECK);
      expect(status).toBe(1);
      for (const named of [version, "20.19", "22.12"]) expect(stderr).toContain(`Node ${named}`);
    },
  );

  test.each(["20.19.0", "20.20.2", "22.12.0", "23.0.0", "24.1.0"])("%s is let through", (version) => {
    expect(posingAs(version, CHECK)).toMatchObject({ status: 0, stderr: "" });
  });

  test("the package asks for what its bundler asks for", () => {
    expect(manifestOf(".").engines.node).toBe(manifestOf("node_modules/vite").engines.node);
  });

  test("the built command line does not ask", () => {
    expect(posingAs("22.0.0", BIN, "--help")).toMatchObject({ status: 0, stderr: "" });
  });
});
