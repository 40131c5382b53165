// What `export` writes for a paper: the groups' tables, the graph with their columns, or a figure for print.
import { csvLines, UTF8_MARK } from "../csv";
import type { RemoteGraph } from "../engine/remote-graph";
import type { Query } from "../engine/types";
import { printAsSvg, type PrintFigure } from "../export/print/figure";
import { fittedFigure } from "../export/print/fitting";
import { checkPaper, LABELS, USUAL_PAPER, type Paper } from "../export/print/paper";
import { clusterSubject, groupsSubject, MOST_GROUPS, type Subject } from "../export/print/subject";
import { listGroups } from "../export/report/listing";
import { methodsOfCluster, methodsOfGroups } from "../export/report/methods";
import { groupColumns, tableOf, TABLES, type Annotations, type TableName } from "../export/report/tables";
import { counted } from "../format";
import { surfaces } from "../scene/surfaces";
import { usageError, type Arguments } from "./arguments";
import { layOut } from "./export-data";
import { tellOfGaps } from "./groups";
import { complain, labelsOf } from "./print";
import { withoutBrowser } from "./surfaces";

const MM_IN_A_UNIT: Record<string, number> = { mm: 1, cm: 10, in: 25.4 };

export interface Written {
  content: (string | Uint8Array)[];
  /** For the paper's methods section. */
  methods: string;
}

function choice<Word extends string>(args: Arguments, flag: string, words: readonly Word[]): Word {
  const given = args.text(flag) ?? words[0];
  const word = words.find((known) => known === given);
  if (!word) throw usageError(`--${flag} must be one of ${words.join(", ")}, not "${given}".`);
  return word;
}

export function paperOf(args: Arguments): Paper {
  const size = args.text("size") ?? `${USUAL_PAPER.width}x${USUAL_PAPER.height}mm`;
  const [, width, height, unit] = /^([\d.]+)x([\d.]+)(mm|cm|in)$/.exec(size) ?? [];
  if (!unit) throw usageError(`For print, --size needs mm, cm or in, as in 180x130mm, and is not "${size}".`);
  const paper = {
    width: Number(width) * MM_IN_A_UNIT[unit],
    height: Number(height) * MM_IN_A_UNIT[unit],
    fontSize: args.number("font-size") ?? USUAL_PAPER.fontSize,
    labels: choice(args, "labels", LABELS),
  };
  checkPaper(paper);
  return paper;
}

export type GroupsExport = { paper: Paper; most?: number } | { table: TableName } | { format: "graphml" | "gexf" };

export function groupsExportOf(args: Arguments, ending: string): GroupsExport {
  if (ending === ".csv") return { table: choice(args, "table", TABLES) };
  if (ending === ".graphml" || ending === ".gexf") return { format: ending === ".gexf" ? "gexf" : "graphml" };
  if (ending !== ".svg") throw usageError("Groups are written as .csv, .graphml, .gexf or .svg.");
  const most = args.number("most");
  if (most !== undefined && (!Number.isInteger(most) || most < 1 || most > MOST_GROUPS))
    throw usageError(`--most must be a whole number from 1 to ${MOST_GROUPS}.`);
  return { paper: paperOf(args), most };
}

async function svgOf(figure: PrintFigure, methods: string): Promise<Written> {
  return { content: [await printAsSvg(figure, methods).text()], methods };
}

export async function exportGroups(
  remote: RemoteGraph,
  query: Query,
  wanted: GroupsExport,
  annotations?: Annotations,
): Promise<Written> {
  Object.assign(surfaces, withoutBrowser);
  if ("table" in wanted && wanted.table === "enrichment" && !annotations)
    throw usageError("The table of enrichment needs --annotations.");
  const listing = await listGroups(remote, query, "paper" in wanted ? MOST_GROUPS : undefined);
  const { outline } = listing;
  await tellOfGaps(remote, outline, outline.count, query.seeds.length > 0);
  const report = { remote, listing, annotations };
  const methods = methodsOfGroups(remote.catalog, query, outline.listed.length, annotations);
  if ("paper" in wanted) {
    const subjectOf = (most: number): Promise<Subject> =>
      groupsSubject({ ...report, listing: { ...listing, groups: listing.groups.slice(0, most) } });
    const figure = await fittedFigure(subjectOf, wanted.paper, wanted.most);
    if (wanted.most === undefined && figure.groupCount < outline.count)
      complain(`The figure has ${figure.groupCount} of ${counted(outline.count, "group")}. See --most and --size.`);
    return svgOf(figure, methods);
  }
  if ("table" in wanted) return { content: [UTF8_MARK, csvLines(await tableOf(wanted.table, report))], methods };
  await layOut(remote);
  const columns = await groupColumns(report);
  return { content: await remote.export({ ...wanted, clusters: [], columns, description: methods }), methods };
}

export async function printCluster(
  remote: RemoteGraph,
  query: Query,
  members: Uint32Array,
  paper: Paper,
  annotations?: Annotations,
): Promise<Written> {
  Object.assign(surfaces, withoutBrowser);
  const seeds = await remote.call("resolve", { names: query.seeds });
  const subject = await clusterSubject(remote, { members, given: seeds, measure: query, annotations });
  const [seedLabels, excluded] = await Promise.all(
    [query.seeds, query.exclude ?? []].map((ids) => labelsOf(remote, ids)),
  );
  const methods = methodsOfCluster(remote.catalog, { query, seeds: seedLabels, excluded }, annotations);
  return svgOf(await fittedFigure(async () => subject, paper), methods);
}
