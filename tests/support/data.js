// Public data, and scratch folders.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { tsvParse } from "d3-dsv";

export const DATA = process.env.MOTIFSCOPE_DATA;
export const dataFile = (...path) => join(DATA, ...path);
export const linesOf = (path) =>
  readFileSync(path, "utf8")
    .split("\n")
    .filter((line) => /^[^#]/.test(line));
export const tableOf = (path) => tsvParse(linesOf(path).join("\n"));

export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), "motifscope-"));
  return {
    path,
    write(name, content) {
      writeFileSync(join(path, name), content);
      return join(path, name);
    },
    remove: () => rmSync(path, { recursive: true, force: true }),
  };
}
