// What became of each name of a list: which nodes are in no group, which names were corrected, and which are absent.
import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import type { Mismatch, NodeName } from "../../engine/types";
import { counted, whole } from "../../format";
import { GROUPS_NEEDS, groupsOf, type ShownGroups } from "../../state/groups";
import { define, reactive, using } from "../component";
import { basics } from "../theme";
import { linkStyles } from "./finding";

const FIRST_SHOWN = 8;

type Part = "strays" | "corrected" | "absent";

class ListReport extends using(...GROUPS_NEEDS) {
  static override properties = reactive("shown", "named", "unfolded");
  static override styles = [
    basics,
    linkStyles,
    css`
      :host {
        display: grid;
        gap: 10px;
        font-size: 13px;
      }
      h3 {
        font-size: inherit;
      }
      .strays {
        gap: 0 10px;
      }
      .problem {
        margin-inline: -4px;
      }
      li {
        line-height: 24px;
      }
    `,
  ];

  declare shown: ShownGroups;
  /** The strays, and by id the nodes that names were or may be taken for. */
  declare private named?: { strays: NodeName[]; labels: Map<string, string> };
  declare private unfolded: Part[];

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has("shown")) return;
    this.unfolded = [];
    // It fails only when the graph is gone.
    this.fetchNames(this.shown).catch(() => {});
  }

  private async fetchNames(shown: ShownGroups): Promise<void> {
    const { remote } = this.stores.graph;
    const { strays, mismatches } = shown.outline;
    const ids = mismatches.flatMap(({ takenFor, suggestions }) => takenFor ?? suggestions);
    const meant = await remote.call("names", { nodes: await remote.call("resolve", { names: ids }) });
    const named = {
      strays: await remote.call("names", { nodes: strays }),
      labels: new Map(meant.map(({ id, label }) => [id, label])),
    };
    if (shown === this.shown) this.named = named;
  }

  private folded<Item>(part: Part, items: Item[], show: (item: Item) => TemplateResult): TemplateResult {
    const visible = this.unfolded.includes(part) ? items : items.slice(0, FIRST_SHOWN);
    const unfold = (): unknown => (this.unfolded = [...this.unfolded, part]);
    const more = html`<li>
      <button class="link" @click=${unfold}>and ${whole(items.length - visible.length)} more</button>
    </li>`;
    return html`${visible.map((item) => html`<li>${show(item)}</li>`)} ${visible.length < items.length ? more : nothing}`;
  }

  private labelOf(id: string): string {
    return this.named?.labels.get(id) ?? id;
  }

  private strays(strays: NodeName[]): TemplateResult {
    const stray = ({ id, label }: NodeName): TemplateResult =>
      html`<button class="link" @click=${() => this.stores.actions.ask({ seeds: [id] })}>${label}</button>`;
    return html`<div>
      <h3>${strays.length === 1 ? "On its own" : `${whole(strays.length)} on their own`}</h3>
      <ul class="strays row">
        ${this.folded("strays", strays, stray)}
      </ul>
    </div>`;
  }

  private corrected(mismatches: Mismatch[]): TemplateResult {
    const line = ({ name, takenFor }: Mismatch): TemplateResult =>
      html`“${name}” was taken for <b>${this.labelOf(takenFor ?? "")}</b>.`;
    return html`<div>
      <h3>${counted(mismatches.length, "name")} corrected</h3>
      <ul>
        ${this.folded("corrected", mismatches, line)}
      </ul>
    </div>`;
  }

  private absent(mismatches: Mismatch[]): TemplateResult {
    const line = ({ name, suggestions }: Mismatch): TemplateResult => {
      const offer = (id: string, place: number): TemplateResult => {
        const label = this.labelOf(id);
        const isShared = suggestions.some((other) => other !== id && this.labelOf(other) === label);
        const take = (): unknown => groupsOf(this.stores).correct(name, id);
        return html`${place > 0 ? " or " : ""}<button class="link" @click=${take}>
            ${isShared ? `${label} (${id})` : label}
          </button>`;
      };
      return html`<b>${name}</b>${suggestions.length > 0 ? html`. Did you mean ${suggestions.map(offer)}?` : nothing}`;
    };
    return html`<div class="problem">
      <h3>${counted(mismatches.length, "name")} not found</h3>
      <ul>
        ${this.folded("absent", mismatches, line)}
      </ul>
    </div>`;
  }

  protected override render(): TemplateResult {
    const { mismatches } = this.shown.outline;
    const corrected = mismatches.filter(({ takenFor }) => takenFor !== null);
    const absent = mismatches.filter(({ takenFor }) => takenFor === null);
    const strays = this.named?.strays ?? [];
    return html`${strays.length > 0 ? this.strays(strays) : nothing}
    ${corrected.length > 0 ? this.corrected(corrected) : nothing} ${absent.length > 0 ? this.absent(absent) : nothing}`;
  }
}

define("ms-list-report", ListReport);
