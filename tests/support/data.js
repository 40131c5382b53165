// Public data, and scratch folders.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { tsvParse } from "d3-dsv";

export const DATA = process.env.MOTIFSCOPE_DATA;
export const dataFile = (...path) => join(DATA, ...path);
export const linesOf = (path) =>
  readFileSync(path, "utf8")
    .split("\n")
    .filter((line) => /^[^#]/.test(line));
export const tableOf = (path) => tsvParse(linesOf(path).join("\n"));

/** The graphs with known communities, of both tables. Each query has a seed, and its community as `truth`. */
export function knownCommunities() {
  const at = (name) => dataFile("communities", name);
  const rows = ["suite", "more"].flatMap((table) => tableOf(at(`${table}.tsv`)).map((row) => ({ ...row, table })));
  return rows.map((row) => {
    const bytes = readFileSync(at(row.communities));
    const communities = (row.communities.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString().split("\n");
    const queries = tableOf(at(row.queries)).map(({ seed, community_line: line }) => ({
      seed,
      truth: new Set(communities[line - 1].trim().split(/\s+/)),
    }));
    return {
      name: row.name,
      table: row.table,
      file: at(row.graph),
      weights: row.weighted === "yes" ? "minimum" : "none",
      queries,
      leiden: Number(row.leiden),
      infomap: Number(row.infomap),
    };
  });
}

export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), "motifscope-"));
  return {
    path,
    write(name, content) {
      mkdirSync(dirname(join(path, name)), { recursive: true });
      writeFileSync(join(path, name), content);
      return join(path, name);
    },
    remove: () => rmSync(path, { recursive: true, force: true }),
  };
}
