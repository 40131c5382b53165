import type { Catalog } from "../engine/types";
import { kebab } from "../format";

const USAGE = `motifscope: local motif clustering

  motifscope serve [FILE] [--port N] [--open]
  motifscope info FILE [--motif M] [--json]
  motifscope cluster FILE (--seed ID… | --each SEEDS_FILE) [options] [--json]

FILE is a path, a web address, or - for standard input.

Clustering
  --seed ID…          the seeds, by id or label
  --each FILE         one query a line
  --method M          default: bisection
  --motif M           a name, or a pattern such as "a-b,b-c" or "a->b,b->c"; default: triangle
  --induced           a pattern's instances may have no further edges
  --allow-pieces      the cluster need not be connected
  --random-seed N     repeat a run exactly
  --cold              forget what earlier queries computed

Reading
  --format F          table, matrix, adjacency, sif, metis, mtx, pajek, gml, graphml, gexf, dot or json
  --entry NAME        the file in a zip archive, or the sheet in a workbook
  --directed, --undirected
  --min-weight W      leave lighter edges out
  --source C, --target C, --weight C, --sign C
                      a table's columns, by header or by number from 1
  --negative V,…      the values in the sign column that mean a negative edge
  --header, --no-header, --delimiter D, --bipartite, --skip-bad-lines
  --nodes FILE        a second file, with labels, attributes or known communities
`;

export function help({ methods, motifs }: Catalog): string {
  const described = methods.map(({ name, summary, settings }) => {
    const flags = settings.map(
      (setting) => `    ${`--${kebab(setting.name)} ${setting.default}`.padEnd(30)}${setting.help}\n`,
    );
    return `  ${name}: ${summary}\n${flags.join("")}`;
  });
  return `${USAGE}\nMotifs\n  ${motifs.map(({ name }) => name).join(" ")}\n\nMethods, with their settings' defaults\n${described.join("")}`;
}
