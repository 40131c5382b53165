// What lies under the pointer, in words. A figure fetches this when it is first pointed at.
import { counted, quantity, whole } from "../format";
import type { Shape } from "../scene/draw-nets";
import type { Frame } from "../scene/frame";
import { TIE } from "../scene/picture";

export { netOrEdgeAt } from "../scene/hit-lines";

export function describeNode({ picture: { drawing }, pose, motifs }: Frame, place: number, noun = "motif"): string[] {
  const id = drawing.ids[place];
  const label = drawing.labels[place];
  const hidden = drawing.hidden[place];
  const isFullyDrawn = hidden === 0 && !drawing.motifsThinned && pose.layers.has(motifs);
  const facts = [
    id !== label && `id ${id}`,
    counted(drawing.degrees[place], "neighbour") + (hidden > 0 ? `, ${whole(hidden)} not drawn` : ""),
    isFullyDrawn && `in ${counted(motifs.nets.filter((ends) => ends.includes(place)).length, noun)}`,
    pose.split > 0.5 && (pose.inside[place] > 0.5 ? "inside" : "outside"),
  ];
  return [label, facts.filter(Boolean).join(" · ")];
}

export function describeNet(
  { picture: { drawing }, pose, x, y }: Frame,
  { layer, net, cut }: Shape,
  noun = "motif",
): string[] {
  const nameOf = (end: number): string => {
    const size = [...pose.notes].find(
      ([place, { within }]) => within && x[place] === x[end] && y[place] === y[end],
    )?.[1].text;
    return end === drawing.ids.length
      ? "t"
      : size
        ? `${drawing.labels[end]} (merged, ${size} nodes)`
        : drawing.labels[end];
  };
  const ends = layer.nets[net];
  const kind =
    layer.style === "motif" ? noun[0].toUpperCase() + noun.slice(1) : ends.length === 2 ? "Model edge" : "Hyperedge";
  const weight = (layer.isWeighted ? quantity : whole)(layer.weights[net]);
  // Beside edges that show their weights, "weight 1" would be taken for one of those.
  const ignoresWeights = layer.style === "motif" && !layer.isWeighted && drawing.edgeWeights;
  const facts = [kind, ignoresWeights ? "counts as 1" : `weight ${weight}`, cut > 0.5 && "cut"];
  return [ends.map(nameOf).join(", "), facts.filter(Boolean).join(" · ")];
}

export function describeEdge({ picture: { drawing }, pose }: Frame, edge: number): string[] {
  const ends = drawing.edges.subarray(2 * edge, 2 * edge + 2);
  const [first, second] = Array.from(ends, (end) => drawing.labels[end]);
  const [out, back] = drawing.edgeWeights?.subarray(2 * edge, 2 * edge + 2) ?? [1, 1];
  const tie = drawing.ties[edge];
  const isCut = Math.abs(pose.inside[ends[0]] - pose.inside[ends[1]]) > 0.5;
  const facts = (weight?: number): string =>
    [
      tie & TIE.negative ? "Negative edge" : "Edge",
      weight !== undefined && `weight ${quantity(weight)}`,
      isCut && "cut",
    ]
      .filter(Boolean)
      .join(" · ");
  const outwards = `${first} → ${second}`;
  const backwards = `${second} → ${first}`;
  if (!(tie & TIE.in)) return [outwards, facts(out)];
  if (!(tie & TIE.out)) return [backwards, facts(back)];
  const pair = `${second}, ${first}`;
  if (out === back) return [pair, facts(out)];
  return [pair, facts(), `${backwards}: weight ${quantity(back)}`, `${outwards}: weight ${quantity(out)}`];
}
