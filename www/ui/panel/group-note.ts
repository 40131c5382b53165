// Beside one cluster: the way back to the groups, and why the cluster is not the group whose colour its seed wears.
import { css, html, nothing, type CSSResult, type TemplateResult } from "lit";
import type { GroupRow } from "../../engine/types";
import { counted } from "../../format";
import { groupHueInCss } from "../../scene/group-colours";
import { aimOf } from "../../state/aim";
import type { Groups } from "../../state/groups";
import { isSameSet, type Result } from "../../state/live-work";
import type { Using } from "../../state/stores";

type Stores = Using<"graph" | "clustering" | "selection">;

export const groupNoteStyles: CSSResult = css`
  .swatch {
    display: inline-block;
    flex: none;
    width: 12px;
    height: 12px;
    border: 2px solid;
    border-radius: 50%;
    background: currentColor;
    vertical-align: -1px;
  }
  .swatch.weak {
    border-style: dotted;
    background: none;
  }
  button.back {
    justify-self: start;
    margin-block: -6px;
  }
`;

export function swatch({ colour, isWeak }: GroupRow, isPlain = false): TemplateResult {
  const hue = isPlain ? "var(--ms-node)" : groupHueInCss(colour);
  return html`<span class="swatch ${isWeak ? "weak" : ""}" .style=${`color: ${hue}`}></span>`;
}

export function backButton(label: string, go: () => void): TemplateResult {
  return html`<button class="link back" @click=${go}><span aria-hidden="true">←</span> ${label}</button>`;
}

export function backToGroups(groups: Groups): TemplateResult | typeof nothing {
  return groups.isOn
    ? backButton(groups.list ? "Your list's groups" : "All groups", () => groups.leaveCluster())
    : nothing;
}

function reasonFor({ graph, clustering }: Stores, { query, members }: Result, listed: Uint32Array): string {
  if (aimOf(query) === "conductance") return "This is the cheapest cut near it, which is another aim.";
  if (!aimOf(query)) return "This is what another method finds.";
  const inList = new Set(listed);
  const shared = members.filter((node) => inList.has(node)).length;
  const differing = members.length + listed.length - 2 * shared;
  const horizon = query.settings.horizon ?? clustering.method?.settings.find(({ name }) => name === "horizon")?.default;
  if (graph.summary.nodes > Number(horizon))
    return "In a graph this large, a click looks only at the node's surroundings, so it can find another.";
  return 2 * differing < shared
    ? `Its own differs by ${counted(differing, "node")}, and groups so alike are listed once.`
    : "Its own is another, which is not listed apart.";
}

export function aboutTheGroup(groups: Groups, stores: Stores): TemplateResult | typeof nothing {
  const { clustering, selection } = stores;
  const { result } = clustering;
  const { ofTheSeed, list, listedTitle, shown } = groups;
  if (!result || !ofTheSeed) return nothing;
  const { row, members } = ofTheSeed;
  const { label } = result.seedNames[0];
  const note = (text: TemplateResult | string): TemplateResult => html`<p class="group-note small muted">${text}</p>`;
  if (listedTitle) {
    return note(
      html`This is the group as it is listed. A click on ${label} gives ${counted(result.members.length, "node")}.
        <button class="link" @click=${() => selection.change()}>Show those</button>`,
    );
  }
  if (selection.isEdited || isSameSet(result.members, members)) return nothing;
  if (row && members) {
    return note(
      html`${label} wears the colour of ${swatch(row)} <b>${row.name}</b> (${counted(row.size, "node")}).
        ${reasonFor(stores, result, members)}
        <button class="link" @click=${() => selection.change(members)}>Show the listed group</button>`,
    );
  }
  if (list) return note(`${label} is in none of your list's groups.`);
  if (!shown?.outline.count || aimOf(result.query) !== "community") return nothing;
  const orPassedOver = shown.outline.passedOver > 0 ? ", or it lies where the search did not look" : "";
  return note(`${label} is in none of the listed groups: too few nodes share its own${orPassedOver}.`);
}
