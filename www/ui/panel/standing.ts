// What the certificate proves about the cluster on show, and the way to a cluster of lower conductance.
import { css, html, nothing, type CSSResult, type TemplateResult } from "lit";
import type { Certificate, Query } from "../../engine/types";
import { counted, decimal, percent, whole } from "../../format";
import { aimOf } from "../../state/aim";
import type { Terms } from "../../state/selection";
import type { Using } from "../../state/stores";
import { icon } from "../icons";
import { CHECK_ICON } from "../more-icons";

/** The height is fixed, so that nothing moves while certificates come and go. */
export const standingStyles: CSSResult = css`
  .certificate {
    display: flex;
    gap: 8px;
    align-items: center;
    justify-content: space-between;
    min-height: 2lh;
  }
  .certificate button {
    flex: none;
    min-height: 26px;
    padding-block: 0;
    color: var(--ms-text);
  }
  .best {
    display: flex;
    gap: 5px;
    align-items: center;
    color: var(--ms-outside-text);
    font-weight: 600;
  }
`;

function seeksOnlyConductance(query: Query): boolean {
  const { method, settings } = query;
  const seeksCommunity = method === "scales" || aimOf(query) === "community";
  return !seeksCommunity && settings.minSize === undefined && settings.maxSize === undefined;
}

/** Such as "0.035, with 17 nodes in 2 pieces". */
function inWords({ conductance, nodes, pieces }: NonNullable<Certificate["better"]>): string {
  return `${decimal(conductance)}, with ${counted(nodes.length, "node")}${pieces > 1 ? ` in ${pieces} pieces` : ""}`;
}

function howFarAbove(ratio: number): string {
  if (!Number.isFinite(ratio)) return "Above";
  if (ratio >= 2) return `${ratio < 10 ? ratio.toFixed(1) : whole(ratio)} times`;
  return `${ratio < 1.01 ? "Under 1%" : percent(ratio - 1)} above`;
}

/** For a cluster that is meant to have the lowest conductance. */
function asShortfall({ standing, bound, better }: Certificate, { conductance }: Terms): string {
  const ratio = conductance / bound;
  const floor = standing === "loose" && bound > 0 ? ` None is below ${decimal(bound)}.` : "";
  if (standing === "above")
    return `${howFarAbove(ratio)} the cheapest cut nearby: ${better ? inWords(better) : decimal(bound)}.`;
  if (better) return `A cheaper cut lies nearby: ${inWords(better)}.${floor}`;
  if (standing === "not-covered")
    return `No cluster near the seed is below ${decimal(bound)}, but this one is not among those.`;
  if (ratio < 1.01) return `Within ${ratio < 1.001 ? "0.1%" : "1%"} of the cheapest cut nearby.`;
  return `It is not proven to be the cheapest cut nearby.${floor}`;
}

/** For an answer that sought something else, so that a lower conductance is no fault. */
function asAside({ better }: Certificate): string {
  return better ? `A cheaper cut lies nearby: ${inWords(better)}.` : "No cheaper cut was found nearby.";
}

function explanation({ standing, bound, ballSize }: Certificate): string {
  const proof = `Among the ${counted(ballSize, "node")} around the seed, no cluster is below ${decimal(bound)}`;
  if (standing !== "loose") return proof;
  return `${proof}. None is known to reach that: the search for a proof met its budget, or rounded the weights`;
}

type Stores = Using<"clustering" | "selection">;

function verdict({ clustering, selection }: Stores, certificate: Certificate, terms: Terms): TemplateResult {
  const isAside = !selection.isEdited && !seeksOnlyConductance(clustering.queryShown);
  const title = explanation(certificate);
  if (certificate.standing !== "best")
    return html`<span title=${title}>${isAside ? asAside(certificate) : asShortfall(certificate, terms)}</span>`;
  const words = isAside ? "It is also the cheapest cut nearby" : "No cheaper cut lies nearby";
  return html`<span class="best" title=${title}>${icon(CHECK_ICON)}${words}</span>`;
}

export function standing(stores: Stores, certificate: Certificate | null | undefined, terms: Terms): TemplateResult {
  const better = certificate?.better;
  const offer =
    better &&
    html`<button
      aria-label="Show it: the cluster at ${decimal(better.conductance)}"
      @click=${() => stores.selection.changeToIds(better.nodes)}
    >
      Show it
    </button>`;
  return html`<p class="certificate muted small">
    ${certificate ? verdict(stores, certificate, terms) : nothing} ${offer ?? nothing}
  </p>`;
}
