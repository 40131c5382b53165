// Members, the graph with its clusters, and the workspace, as files.
import type { Explorer } from "../state/explorer";
import { csvFile, fileName, jsonFile, saveFile } from "./download-file";
import { workOf } from "./snapshot";
import { workspaceFile } from "./workspace";

/** The cluster on show, then the pins. */
function clustersOf({ selection, pins }: Explorer): { name: string; nodes: Uint32Array }[] {
  return [...(selection.members ? [{ name: "cluster", nodes: selection.members }] : []), ...pins.all];
}

export async function saveMembers(explorer: Explorer, kind: "csv" | "json"): Promise<void> {
  const [{ graph, source, motifShown, result, selection }, clusters] = [explorer, clustersOf(explorer)];
  const name = fileName([source!.name, "members"], kind);
  if (kind === "json") {
    const { qualities } = await graph!.call("compare", [clusters.map(({ nodes }) => nodes), [], motifShown]);
    const described = clusters.map(async ({ name, nodes }, index) => {
      const names = await graph!.call("names", [nodes]);
      return { name, ...qualities[index], nodes: names.map(({ id }) => id), labels: names.map(({ label }) => label) };
    });
    return saveFile(
      name,
      jsonFile({
        graph: source!.name,
        motif: motifShown,
        query:
          selection.isEdited || !result ? undefined : { ...result.ask, settings: undefined, ...result.ask.settings },
        clusters: await Promise.all(described),
      }),
    );
  }
  const sets = clusters.map(({ nodes }) => new Set(nodes));
  const names = await graph!.call("names", [[...new Set(sets.flatMap((set) => [...set]))]]);
  const rows = names.map(({ index, id, label }) => [
    id,
    label,
    Number(result?.seeds.includes(index) ?? false),
    ...sets.map((set) => Number(set.has(index))),
  ]);
  return saveFile(name, csvFile([["id", "label", "seed", ...clusters.map((cluster) => cluster.name)], ...rows]));
}

/** The neighbourhood is every member of a cluster, and every node that is drawn. */
export async function saveGraph(explorer: Explorer, kind: "graphml" | "gexf", isWhole: boolean): Promise<void> {
  const [{ graph, source, figure }, clusters] = [explorer, clustersOf(explorer)];
  const near = [...(figure.picture?.drawing.nodes ?? []), ...clusters.flatMap(({ nodes }) => [...nodes])];
  const pieces = await graph!.call("exportGraph", [
    kind === "gexf",
    isWhole ? undefined : near,
    clusters.map(({ name }) => name),
    clusters.map(({ nodes }) => nodes),
  ]);
  saveFile(
    fileName([source!.name, isWhole ? "clusters" : "neighbourhood"], kind),
    new Blob(pieces as Uint8Array<ArrayBuffer>[], { type: "application/xml" }),
  );
}

export async function saveWorkspace(explorer: Explorer): Promise<void> {
  const source = explorer.source!;
  saveFile(fileName([source.name], "motifscope"), workspaceFile({ source, work: await workOf(explorer) }));
}
