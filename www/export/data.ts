// Members, the graph with its clusters, and the workspace, as files.
import { readable } from "../keep/copies";
import { workOf, type WorkStores } from "../keep/snapshot";
import { workspaceFile } from "../keep/workspace";
import type { Using } from "../state/stores";
import { csvFile, fileName, jsonFile, saveFile } from "./download-file";
import { aimOf } from "../state/aim";
import type { Control, Query } from "../state/model";
import type { Pin } from "../state/pins";
import { QUERY_COLUMNS, queryCells, queryInWords } from "../state/provenance";
import { standaloneScript } from "./home";
import { viewAsSvg, type Visible } from "./view-image";

type Stores = Using<"graph" | "clustering" | "selection" | "pins">;

/** The cluster on show, then the pins. */
function clustersOf({ clustering, selection, pins }: Stores): Pick<Pin, "name" | "nodes" | "query">[] {
  const query = selection.isEdited ? undefined : clustering.result?.query;
  return [...(selection.members ? [{ name: "cluster", nodes: selection.members, query }] : []), ...pins.all];
}

/** How each cluster was found, a sentence each. */
function originsOf(stores: Stores): string {
  const { catalog } = stores.graph;
  const sentences = clustersOf(stores).flatMap(({ name, query }) =>
    query ? `${name}: ${queryInWords(catalog, query)}, from ${query.seeds.join(", ")}.` : [],
  );
  return sentences.join(" ");
}

/** As the API takes it, with the aim always named. */
function asOptions(query: Query | undefined): object | undefined {
  return query && { ...query, settings: undefined, aim: aimOf(query), ...query.settings };
}

/** Numbers the repeats. Spreadsheets and databases take `Label` for `label`. */
function distinct(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let number = 2; taken.has(free.toLowerCase()); number++) free = `${name} (${number})`;
    taken.add(free.toLowerCase());
    return free;
  });
}

export async function saveMembers(stores: Stores, kind: "csv" | "json"): Promise<void> {
  const { remote, source } = stores.graph;
  const { queryShown, result } = stores.clustering;
  const { motif, weights } = queryShown;
  const clusters = clustersOf(stores);
  const name = fileName([source.name, "members"], kind);
  if (kind === "json") {
    const { qualities } = await remote.call("compare", {
      clusters: clusters.map(({ nodes }) => nodes),
      truths: [],
      measure: queryShown,
    });
    const described = clusters.map(async ({ name, nodes, query }, index) => {
      const names = await remote.call("names", { nodes });
      const ids = names.map(({ id }) => id);
      const quality = qualities[index];
      // A quality's cut and volume are weighted sums. The file has counts there, with the sums beside them.
      const score =
        quality && weights !== "none" && (await remote.call("scoreNamed", { names: ids, measure: queryShown }));
      return {
        name,
        query: asOptions(query),
        ...quality,
        ...score,
        nodes: ids,
        labels: names.map(({ label }) => label),
      };
    });
    return saveFile(
      name,
      jsonFile({
        graph: source.name,
        motif,
        weights,
        query: asOptions(stores.selection.isEdited ? undefined : result?.query),
        clusters: await Promise.all(described),
      }),
    );
  }
  const sets = clusters.map(({ nodes }) => new Set(nodes));
  const names = await remote.call("names", { nodes: [...new Set(sets.flatMap((set) => [...set]))] });
  const rows = names.map(({ index, id, label }) => [
    id,
    label,
    Number(result?.seeds.includes(index) ?? false),
    ...sets.map((set) => Number(set.has(index))),
    ...queryCells(queryShown),
  ]);
  return saveFile(
    name,
    csvFile([distinct(["id", "label", "seed", ...clusters.map((cluster) => cluster.name), ...QUERY_COLUMNS]), ...rows]),
  );
}

/** The neighbourhood is every member of a cluster, and every node that is drawn. */
export async function saveGraph(
  stores: Stores & Using<"figure">,
  kind: "graphml" | "gexf",
  isWhole: boolean,
): Promise<void> {
  const { remote, source } = stores.graph;
  const clusters = clustersOf(stores);
  const near = [...(stores.figure.picture?.drawing.nodes ?? []), ...clusters.flatMap(({ nodes }) => [...nodes])];
  const pieces = await remote.export({
    format: kind,
    nodes: isWhole ? undefined : near,
    clusters: clusters.map(({ name, nodes }) => ({ name, members: nodes })),
    description: originsOf(stores) || undefined,
  });
  saveFile(
    fileName([source.name, isWhole ? "clusters" : "neighbourhood"], kind),
    new Blob(pieces, { type: "application/xml" }),
  );
}

export async function saveWorkspace(stores: WorkStores): Promise<void> {
  const source = await readable(stores.graph.source);
  saveFile(fileName([source.name], "motifscope"), workspaceFile({ source, work: await workOf(stores) }));
}

export async function savePage(stores: WorkStores, visible: Visible, hidden: Control[] = []): Promise<void> {
  const source = await readable(stores.graph.source);
  const [{ pageOf, PAGE_CONTROLS }, work, script] = await Promise.all([
    import("./page"),
    workOf(stores),
    standaloneScript(),
  ]);
  const controls = PAGE_CONTROLS.filter((control) => !hidden.includes(control));
  const picture = visible.shots.length > 0 ? viewAsSvg(visible) : undefined;
  saveFile(fileName([source.name], "html"), await pageOf({ source, work, controls, script, picture }));
}
