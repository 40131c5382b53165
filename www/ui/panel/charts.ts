// The answer's two charts: the cluster at every size, and all the tries.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { ProfileSegment, SizeProfile, Try } from "../../engine/types";
import { counted, decimal, percent } from "../../format";
import type { Actions } from "../../state/actions";
import { AIM_LABELS, aimOf, AIMS } from "../../state/aim";
import type { Result } from "../../state/live-work";
import { queryInWords } from "../../state/provenance";
import { termsOf } from "../../state/selection";
import type { Using } from "../../state/stores";
import { cutInWords, isSameScore } from "../../state/weights";
import type { Axis } from "../axis";
import "../plot";
import type { Point, Series } from "../plot";
import { PRESS } from "../pointer";

const HEIGHT = 150;
const CONDUCTANCE: Axis = { title: "conductance", covers: [0] };
const SIZE: Axis = { title: "nodes", counts: true, log: true, covers: [1] };
const IMBALANCE: Axis = { title: "imbalance allowed", covers: [0, 1], format: percent };

interface Size {
  segment: ProfileSegment;
  size: number;
  conductance: number;
  /** What makes this size special. */
  kind?: string;
  /** Written on the chart. */
  flag?: string;
}

function marksOf({ aims, from }: ProfileSegment, profile: SizeProfile): Pick<Size, "kind" | "flag"> {
  const labels = AIMS.filter((aim) => aims.includes(aim)).map((aim) => AIM_LABELS[aim]);
  if (labels.length === 0) return { kind: profile.scales.includes(from) ? "A natural scale" : undefined };
  const kind = labels.length === 1 ? labels[0] : "Its own group and cheapest cut";
  return { kind, flag: kind };
}

const sizesByProfile = new WeakMap<SizeProfile, Size[]>();

/** Every size that is a pixel or so from the last, and every one that is special. */
function sizesOf(profile: SizeProfile): Size[] {
  const known = sizesByProfile.get(profile);
  if (known) return known;
  const sizes: Size[] = [];
  for (const segment of profile.segments) {
    segment.scores.conductances.forEach((conductance, offset) => {
      const size = segment.from + offset;
      if (offset === 0) sizes.push({ segment, size, conductance, ...marksOf(segment, profile) });
      else if (size > 1.02 * sizes[sizes.length - 1].size) sizes.push({ segment, size, conductance });
    });
  }
  sizesByProfile.set(profile, sizes);
  return sizes;
}

export function sizeChart(
  { graph, clustering, selection }: Using<"graph" | "clustering" | "selection">,
  profile: SizeProfile | null | undefined,
): TemplateResult | typeof nothing {
  if (profile === null) return nothing;
  const sizes = profile ? sizesOf(profile) : [];
  const isShown = ({ size, conductance }: Size): boolean =>
    size === selection.members?.length && isSameScore(conductance, selection.terms?.conductance ?? NaN);
  const pointOf = (datum: Size): Point<Size> => ({
    x: datum.size,
    y: Number.isNaN(datum.conductance) ? 1 : datum.conductance,
    datum,
    radius: datum.kind ? 4 : undefined,
    ringed: isShown(datum),
    flag: datum.flag,
  });
  const series = (): Series[] =>
    [false, true].map((aside) => ({
      name: aside ? "Other scales" : "Every size",
      style: 0,
      line: aside ? undefined : "straight",
      radius: 0,
      points: sizes.filter(({ segment }) => segment.aside === aside).map(pointOf),
    }));
  const show = ({ detail: { segment, size } }: CustomEvent<Size>): Uint32Array => {
    const members = segment.order.slice(0, size);
    selection.preview(members, termsOf(segment.scores, size - segment.from));
    return members;
  };
  const describe = ({ segment, size, conductance, kind }: Size): string[] => {
    const terms = termsOf(segment.scores, size - segment.from);
    return [
      `${counted(size, "node")} at ${decimal(conductance)}`,
      ...(terms.weighted ? [`Cuts ${cutInWords(terms, clustering.noun)}`] : []),
      ...(kind ? [kind] : []),
    ];
  };
  const ownGroup = sizes.find(({ segment, size }) => size === segment.from && segment.aims.includes("community"));
  const suggestion = (group: Size): TemplateResult | string =>
    isShown(group)
      ? "This is the seed's own group."
      : html`The seed's own group
          <button @click=${() => selection.change(group.segment.order.slice(0, group.size))}>
            Show ${counted(group.size, "node")}
          </button>`;
  // A bisection has its switch instead.
  const below = aimOf(clustering.queryShown)
    ? nothing
    : html`<p class="suggestion row small muted">${ownGroup ? suggestion(ownGroup) : nothing}</p>`;
  return html`<ms-plot
      .heading=${"Other sizes · drag to try one"}
      .about=${queryInWords(graph.catalog, clustering.queryShown)}
      .series=${guard([profile, selection.terms], series)}
      .xAxis=${profile ? SIZE : { ...SIZE, covers: [1, 100] }}
      .yAxis=${{ ...CONDUCTANCE, covers: [0, 1] }}
      .height=${HEIGHT}
      .slides=${true}
      .describe=${describe}
      @slide=${show}
      @pick=${(event: CustomEvent<Size>) => selection.change(show(event))}
      @abandon=${() => selection.endPreview()}
    ></ms-plot>
    ${below}`;
}

export function triesChart({ tries, tryIndex }: Result, actions: Actions): TemplateResult {
  const pointOf = (datum: Try): Point<Try> => ({
    x: datum.imbalance,
    y: datum.conductance ?? 1,
    datum,
    ringed: tryIndex === undefined ? datum.best : datum.index === tryIndex,
  });
  const series = (): Series[] =>
    [...Map.groupBy(tries, ({ depth }) => depth)].map(([depth, own], style) => ({
      name: `Depth ${depth}`,
      style,
      radius: 2.6,
      points: own.map(pointOf),
    }));
  const replay = ({ detail, target }: CustomEvent<Try>): void => {
    target?.dispatchEvent(new Event("replay", { bubbles: true, composed: true }));
    void actions.replay(detail);
  };
  return html`<ms-plot
    .heading=${`All ${tries.length} tries, by ball · ${PRESS.toLowerCase()} to replay`}
    .series=${guard([tries, tryIndex], series)}
    .xAxis=${IMBALANCE}
    .yAxis=${CONDUCTANCE}
    .height=${HEIGHT}
    .hasLegend=${true}
    .describe=${({ index, conductance, imbalance, depth, best }: Try) => [`Try ${index + 1}: ${decimal(conductance)}${best ? ", the best" : ""}`, `Depth ${depth}, ${percent(imbalance)} imbalance`]}
    @pick=${replay}
  ></ms-plot>`;
}
