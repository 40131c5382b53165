// Sentences for a paper's methods section. The own group is this program's own method, and is credited to no paper.
import { version } from "../../../package.json";
import type { Catalog, Query } from "../../engine/types";
import { counted, whole } from "../../format";
import { aimOf } from "../../state/aim";
import { joined } from "../../api/sets";
import type { Annotations } from "./tables";

const MOST_NODES_NAMED = 6;

const CONDUCTANCE = "Benson, Gleich and Leskovec, “Higher-order organization of complex networks”, 2016";
const LOUVAIN = "Blondel, Guillaume, Lambiotte and Lefebvre, “Fast unfolding of communities in large networks”, 2008";
const FUZZY =
  "Meng, Cai, He, Chen and Deng, “Local Higher-Order Community Detection Based on Fuzzy Membership Functions”, 2019";
const OWN_GROUP = `its own-group method, which chooses among Louvain partitions at many resolutions (${LOUVAIN})`;

/** By method. */
const PAPERS: Record<string, string> = {
  bisection: "Chhabra, Faraj and Schulz, “Local Motif Clustering via (Hyper)Graph Partitioning”, 2022",
  flow: "Chhabra, Faraj and Schulz, “Faster Local Motif Clustering via Maximum Flows”, 2023",
  mappr: "Yin, Benson, Leskovec and Gleich, “Local Higher-Order Graph Clustering”, 2017",
  tglc: "Yuan, Wei and Wen, “Index-adaptive Triangle-Based Graph Local Clustering”, 2023",
  glolhocd: FUZZY,
  fuzlhocd: FUZZY,
  hosploc: "Zhou and others, “A Local Algorithm for Structure-Preserving Graph Cut”, 2017",
  truss: "Huang and others, “Querying k-Truss Community in Large and Dynamic Graphs”, 2014",
};

const WEIGHING = {
  none: "without edge weights",
  minimum: "with each instance weighted by its lightest edge",
  mean: "with each instance weighted by the mean of its edges",
};

const LIST = new Intl.ListFormat("en-GB");

const named = (names: string[], noun: string): string =>
  names.length > MOST_NODES_NAMED ? counted(names.length, noun) : LIST.format(names);

function optionsOf({ motifs }: Catalog, { motif, weights, settings, allowPieces }: Query, further: string[]): string {
  const noun = motifs.find(({ name }) => name === motif)?.noun;
  const changed = Object.entries(settings).filter(([name]) => name !== "aim");
  const given = [...changed.map(([name, value]) => `${name} = ${value}`), ...(allowPieces ? ["pieces allowed"] : [])];
  const all = [...given, ...further, given.length > 0 ? "otherwise default settings" : "default settings"];
  return `The analysis used ${LIST.format(all)}. The motif was the ${noun ?? `pattern ${motif}`}, ${WEIGHING[weights]}.`;
}

function scoringOf(noun: string, annotations: Annotations | undefined): string {
  const scoring = `Conductance is motif conductance (${CONDUCTANCE}).`;
  if (!annotations) return scoring;
  const { sets, fdr } = annotations;
  const annotated = new Set(joined(sets.map(({ nodes }) => nodes))).size;
  return (
    `${scoring} Enrichment was tested with the one-sided hypergeometric test against the graph's ` +
    `${whole(annotated)} annotated nodes. P-values were adjusted by the Benjamini–Hochberg procedure over all ` +
    `${counted(sets.length, "annotation")}, for each ${noun} separately, at a false discovery rate of ${fdr}.`
  );
}

/** `listed` is how many of the list's names are nodes. */
export function methodsOfGroups(catalog: Catalog, query: Query, listed: number, annotations?: Annotations): string {
  const subject = listed > 0 ? `The groups of a list of ${counted(listed, "node")}` : "Groups";
  const finding = `${subject} were found with motifscope ${version}, by ${OWN_GROUP}.`;
  return [finding, optionsOf(catalog, query, []), scoringOf("group", annotations)].join(" ");
}

/** For members that no query found. */
export function methodsOfChosen(catalog: Catalog, query: Query, annotations?: Annotations): string {
  const options = optionsOf(catalog, { ...query, settings: {}, allowPieces: false }, []);
  return [`The cluster was scored with motifscope ${version}.`, options, scoringOf("cluster", annotations)].join(" ");
}

export interface ClusterOrigin {
  query: Query;
  /** The labels of the query's seeds and excluded nodes. */
  seeds: string[];
  excluded: string[];
  isEdited?: boolean;
  /** From 0, if the cluster is that of another try than the best. */
  tryIndex?: number;
}

export function methodsOfCluster(catalog: Catalog, origin: ClusterOrigin, annotations?: Annotations): string {
  const { query, seeds, excluded, isEdited, tryIndex } = origin;
  const isOwnGroup = aimOf(query) === "community" || query.method === "scales";
  const paper = PAPERS[query.method];
  const method = isOwnGroup ? OWN_GROUP : `its method “${query.method}”${paper ? `, which follows ${paper}` : ""}`;
  const without = excluded.length > 0 ? `, without ${named(excluded, "excluded node")},` : "";
  return [
    `The cluster around ${named(seeds, "seed node")}${without} was found with motifscope ${version}, by ${method}.`,
    optionsOf(catalog, query, query.randomSeed === undefined ? [] : [`the random seed ${query.randomSeed}`]),
    ...(tryIndex === undefined ? [] : [`Try ${tryIndex + 1} was taken in place of the best.`]),
    ...(isEdited ? ["Other members were then chosen by the authors."] : []),
    scoringOf("cluster", annotations),
  ].join(" ");
}
