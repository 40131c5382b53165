import { FORMATS } from "../engine/formats";
import type { Catalog, ReadOption } from "../engine/types";
import { READ_OPTIONS } from "../engine/wasm/reading";
import { kebab } from "../format";

const USAGE = `motifscope: local motif clustering

  motifscope serve [FILE] [--port N] [--open]
  motifscope info FILE [--motif M] [--json]
  motifscope cluster FILE (--seed ID… | --each SEEDS_FILE) [options] [--json]
  motifscope groups FILE [--of LIST] [--motif M] [--weights W] [--grain N] [--json]
  motifscope score FILE --clusters OTHER [--motif M] [--weights W] [--json]
  motifscope export FILE [--seed ID… [options] [--print] | --groups | --of LIST] --out NAME

FILE is a graph or a workspace: a path, a web address, or - for standard input.
groups finds all of a graph's groups, or those that a file of names falls into.
score scores another tool's clusters, and names the group that is most like each.
export writes .csv, .graphml or .gexf, with the map's positions and any cluster;
.svg, a picture; or .html, a live figure that runs offline.

Figures
  --size WxH          of the picture; default: 960x600
  --theme T           of the picture: light or dark
  --colour-by A       a node attribute
  --controls C,…      those of an .html figure, as for the element; default: all but graph

For a paper (export then prints sentences for the methods section)
  --groups, --of LIST export all groups, or a list's; as .svg, in a figure for print
  --table T           of groups as .csv: nodes, groups or enrichment; default: nodes
  --print             a cluster's .svg is a figure for print
  --size WxHmm        of a figure for print, also in cm or in; default: 180x130mm
  --font-size N       in points; default: 7
  --labels L          all members, or only the central ones: all or central
  --most N            how many groups to draw; default: as many as fit, up to 12

Sets of nodes: GMT, GAF, JSON, a table, or one set a line or a column
  --annotations FILE  what each group or cluster is enriched for
  --fdr Q             the highest corrected p-value to report; default: 0.05
  --clusters FILE     the clusters to score
  --no-compare        score them without finding the graph's groups
  --annotation-column C, --cluster-column C
                      the table's column of sets; without a file, a column of the graph
  --annotation-format F, --cluster-format F
                      gmt, attributes (a table) or communities (one set a line); default: by content

Clustering
  --seed ID…          the seeds, by id or label
  --exclude ID…       nodes that do not belong
  --each FILE         one query a line: seeds, or JSON such as {"seeds": ["a"], "exclude": ["b"]}; - is standard input
  --method M          default: bisection
  --motif M           a name, or a pattern such as "a-b,b-c" or "a->b,b->c"; default: triangle
  --induced           a pattern's instances may have no further edges
  --weights W         an instance weighs the minimum or the mean of its edges' weights; default: none
  --allow-pieces      the cluster need not be connected
  --random-seed N     repeat a run exactly
  --cold              forget what earlier queries computed
`;

const FLAG_WIDTH = 20;

function flagsOf({ name, usage }: ReadOption): string {
  const flag = `--${kebab(name)}`;
  if (usage.form === "either") return `${flag}, --${usage.opposite}`;
  return usage.form === "value" ? `${flag} ${usage.placeholder}` : flag;
}

/** Long flags get a line of their own. */
function row(flags: string, meaning: string): string {
  const lead = flags.length < FLAG_WIDTH ? flags.padEnd(FLAG_WIDTH) : `${flags}\n  ${" ".repeat(FLAG_WIDTH)}`;
  return `  ${lead}${meaning}\n`;
}

/** A sentence of Markdown, in the style of the other rows. */
function asPhrase(sentence: string): string {
  return sentence[0].toLowerCase() + sentence.slice(1).replaceAll("`", "").replace(/\.$/, "");
}

function reading(): string {
  const options = READ_OPTIONS.filter(({ usage }) => usage.form !== "program");
  const rows = options.map((option) => row(flagsOf(option), asPhrase(option.help)));
  return rows.join("") + row("--nodes FILE", "a second file, with labels, attributes or known communities");
}

function describeMethod({ name, summary, settings }: Catalog["methods"][number]): string {
  const rows = settings.map((setting) => {
    const flag = `--${kebab(setting.name)} ${setting.default}`;
    return `    ${flag.padEnd(30)}${setting.help}\n`;
  });
  return `  ${name}: ${summary}\n${rows.join("")}`;
}

export function help({ methods, motifs }: Catalog): string {
  return [
    USAGE,
    `Reading\n${reading()}`,
    `Formats\n  ${FORMATS.map(({ name }) => name).join(" ")}\n`,
    `Motifs\n  ${motifs.map(({ name }) => name).join(" ")}\n`,
    `Methods, with their settings' defaults\n${methods.map(describeMethod).join("")}`,
  ].join("\n");
}
