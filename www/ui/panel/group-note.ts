// Beside one cluster: the way back to the groups, and why the cluster is not the group whose colour its seed wears.
import { css, html, nothing, type CSSResult, type TemplateResult } from "lit";
import type { GroupRow } from "../../engine/types";
import { counted, whole } from "../../format";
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

function reasonFor(
  { graph, clustering }: Stores,
  { query, members }: Result,
  listed: Uint32Array,
  isOfList: boolean,
): string {
  if (aimOf(query) === "conductance") return "This is the cheapest cut near it, which is another aim.";
  if (!aimOf(query)) return "This is what another method finds.";
  const inList = new Set(listed);
  const shared = members.filter((node) => inList.has(node)).length;
  const differing = members.length + listed.length - 2 * shared;
  if (2 * differing < shared) return `Its own group differs from that by ${counted(differing, "node")}.`;
  const overlap = `Its own group shares ${counted(shared, "node")} with that.`;
  if (isOfList) return `${overlap} Your list's groups are sized to fit the list.`;
  const horizon = query.settings.horizon ?? clustering.method?.settings.find(({ name }) => name === "horizon")?.default;
  return graph.summary.nodes > Number(horizon)
    ? `${overlap} In a graph this large, a click looks only at the node's surroundings.`
    : `${overlap} Too few nodes have the same for it to be listed apart.`;
}

/** Where the cluster on show is a listed group: which, unless the heading tells, and what it has of the list. */
function asListed(row: GroupRow, isNamed: boolean): TemplateResult | undefined {
  const { name, size, listed } = row;
  const yours =
    listed > 0 ? `It holds ${whole(listed)} of yours${size > listed ? `, and adds ${whole(size - listed)}` : ""}.` : "";
  if (isNamed && !yours) return undefined;
  return html`${swatch(row)} ${isNamed ? nothing : html`It is listed as <b>${name}</b>`} ${yours}`;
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
      html`${row && asListed(row, true)} This is the group as it is listed. ${label}'s own group, which you can steer,
        has ${counted(result.members.length, "node")}.
        <button class="link" @click=${() => selection.change()}>Show it</button>`,
    );
  }
  if (selection.isEdited) return nothing;
  if (row && isSameSet(result.members, members)) {
    const text = asListed(row, row.shortName === label);
    return text ? note(text) : nothing;
  }
  if (row && members) {
    return note(
      html`${label} wears the colour of ${swatch(row)} <b>${row.name}</b> (${counted(row.size, "node")}).
        ${reasonFor(stores, result, members, list !== undefined)}
        <button class="link" @click=${() => groups.showListed()}>Show the listed group</button>`,
    );
  }
  if (list) return note(`${label} is in none of your list's groups.`);
  if (!shown?.outline.count || aimOf(result.query) !== "community") return nothing;
  const orPassedOver = shown.outline.passedOver > 0 ? ", or it lies where the search did not look" : "";
  return note(`This group is not listed: it is very small or the own group of too few nodes${orPassedOver}.`);
}
