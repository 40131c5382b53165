// What a large graph shows until it has a map or a seed.
import { css, html, nothing, type TemplateResult } from "lit";
import type { NodeName } from "../engine/types";
import { whole } from "../format";
import { randomSeeds } from "../state/experiment";
import { define, reactive, using } from "./component";
import { basics } from "./theme";

class Overview extends using("graph", "clustering", "map", "actions") {
  static override properties = reactive("hubs");
  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        overflow: auto;
        padding: 24px;
        place-items: center;
      }
      .stack {
        max-width: 560px;
        gap: 20px;
        justify-items: center;
        text-align: center;
      }
      h2 {
        overflow-wrap: anywhere;
      }
      .row {
        justify-content: center;
      }
      .figures {
        gap: 12px 40px;
      }
      b {
        display: block;
        font-size: 26px;
        font-variant-numeric: tabular-nums;
      }
      button span {
        max-width: 160px;
      }
    `,
  ];

  declare private hubs?: NodeName[];
  private graphOfHubs?: unknown;

  protected override willUpdate(): void {
    const { remote: graph } = this.stores.graph;
    if (graph === this.graphOfHubs) return;
    this.graphOfHubs = graph;
    this.hubs = undefined;
    graph
      .call("search", { text: "", count: 4 })
      .then(async (hubs) => (this.hubs = await graph.call("names", { nodes: hubs })))
      .catch(() => {});
  }

  protected override render(): TemplateResult {
    const { graph, clustering, map, actions } = this.stores;
    const isComing = map.isWanted && !map.isStopped;
    const { motifShown, noun } = clustering;
    const motifs = graph.motifCounts.get(motifShown);
    const figure = (value: number, name: string): TemplateResult =>
      html`<p><b>${whole(value)}</b><span class="muted">${name}</span></p>`;
    return html`<div class="stack">
      <h2 class="title">${graph.source.name}</h2>
      <div class="row figures">
        ${figure(graph.summary.nodes, "nodes")} ${figure(graph.summary.edges, "edges")}
        ${motifs === undefined ? nothing : figure(motifs, `${noun}s`)}
      </div>
      <p class="muted">
        ${isComing ? "Its map is on the way." : map.isWanted ? "Its map was not laid out." : "This graph is too large for a map."}
        Choose a node, and its neighbourhood is drawn.
      </p>
      <div class="row">
        <button class="primary" @click=${async () => actions.ask({ seeds: await randomSeeds(graph.remote, 1) })}>
          Pick a random node
        </button>
        <button
          @click=${() => this.dispatchEvent(new KeyboardEvent("keydown", { key: "/", bubbles: true, composed: true }))}
        >
          Search by name
        </button>
      </div>
      ${map.isStopped ? html`<p><button @click=${() => map.layOut()}>Lay out the map</button></p>` : nothing}
      ${map.progress === undefined ? nothing : html`<p><button class="small" @click=${() => map.stop()}>Stop the map</button></p>`}
      <div class="row small" ?hidden=${!this.hubs}>
        <span class="muted">Best connected:</span>
        ${this.hubs?.map(({ id, label }) => html`<button @click=${() => actions.ask({ seeds: [id] })}><span class="clipped">${label}</span></button>`)}
      </div>
    </div>`;
  }
}

define("ms-overview", Overview);
