import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { counted, decimal, whole } from "../../format";
import { Comparison } from "../../state/comparison";
import { pinCurrent, pinEveryMethod, pinWeightedAndUnweighted } from "../../state/pinning";
import type { Pin } from "../../state/pins";
import { seedSetsOf, seedsKeyOf } from "../../state/seed-sets";
import { define, using } from "../component";
import { iconButton } from "../icons";
import { marker } from "../marker";
import { tables } from "../table-styles";
import { basics } from "../theme";

class PinList extends using("notices", "graph", "work", "clustering", "selection", "map", "figure", "pins", "view") {
  static override styles = [
    basics,
    tables,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 8px;
      }
      table {
        font-size: 13px;
      }
      th,
      td {
        padding: 0 0 0 8px;
        border: 0;
        white-space: nowrap;
      }
      tr > :first-child {
        width: 100%;
        padding: 0;
        white-space: normal;
      }
      tr > :last-child {
        width: 32px;
        padding: 0;
      }
      td button,
      th button {
        min-height: 26px;
      }
      th button {
        max-width: 100%;
        padding: 2px 4px 2px 0;
        line-height: 1.25;
        text-align: left;
      }
    `,
  ];

  declare private comparison: Comparison;

  protected override get watched(): EventTarget[] {
    return [...super.watched, this.comparison];
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("stores")) this.comparison = new Comparison(this.stores, { draws: false });
  }

  protected override updated(): void {
    this.comparison.follow();
  }

  /** Empty until the pin has been measured. */
  private conductanceOf(pin: Pin): string {
    const { pins, measures } = this.comparison;
    if (!measures || !pins.includes(pin)) return "";
    return decimal(measures.qualities[pins.indexOf(pin)]?.conductance);
  }

  protected override render(): TemplateResult {
    const { stores } = this;
    const { graph, pins, selection, clustering, view } = stores;
    const runAll = (): void => {
      view.show("compare");
      void pinEveryMethod(stores);
    };
    const runBoth = (): void => {
      view.show("compare");
      void pinWeightedAndUnweighted(stores);
    };
    const sets = seedSetsOf(pins.all);
    const listed = sets ? (sets.get(seedsKeyOf(clustering.queryShown)) ?? []) : pins.all;
    const unlisted = pins.all.length - listed.length;
    const rows = listed.map(
      (pin) =>
        html`<tr>
          <th scope="row">
            <button class="plain" title="Show this cluster" @click=${() => selection.change(pin.nodes)}>
              ${marker(pin.series)}<span>${pin.name}</span>
            </button>
          </th>
          <td>${whole(pin.nodes.length)}</td>
          <td>${this.conductanceOf(pin)}</td>
          <td>${iconButton("close", `Remove ${pin.name}`, () => pins.remove([pin]))}</td>
        </tr>`,
    );
    return html`
      ${
        rows.length > 0
          ? html`<table>
              <thead>
                <tr>
                  <th><h2>Pinned</h2></th>
                  <th>Nodes</th>
                  <th>Conductance</th>
                  <th><span class="unseen">Remove</span></th>
                </tr>
              </thead>
              <tbody>
                ${rows}
              </tbody>
            </table>`
          : nothing
      }
      ${unlisted > 0 ? html`<p class="muted small">Compare has ${counted(unlisted, "pin")} around other seeds.</p>` : nothing}
      <div class="row">
        <button ?disabled=${!selection.members} @click=${() => pinCurrent(stores)}>Pin this</button>
        <button ?disabled=${!clustering.result} @click=${runAll}>Run every method</button>
        ${graph.summary.weighted ? html`<button ?disabled=${!clustering.result} @click=${runBoth}>Weighted against unweighted</button>` : nothing}
      </div>
    `;
  }
}

define("ms-pin-list", PinList);
