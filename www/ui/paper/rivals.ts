// Another tool's clusters, from a column, a file or pasted text: scored, set beside our groups, and pinned.
import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { messageOf } from "../../engine/error";
import type { IndexedSets, Query } from "../../engine/types";
import { listGroups } from "../../export/report/listing";
import { agreementOf, rivalsOf, rivalTable, type Rival } from "../../export/report/rivals";
import { counted, decimal, percent, whole } from "../../format";
import { groupsQuery } from "../../state/groups";
import type { OpenGraph } from "../../state/open-graph";
import { truthSource } from "../../state/pinning";
import { measureInWords } from "../../state/provenance";
import { Latest } from "../../state/store";
import { define, reactive, valueOf } from "../component";
import { closeDialog } from "../dialog";
import { tables } from "../table-styles";
import { basics } from "../theme";
import { Acting } from "./acting";
import { columnPicker } from "./column-picker";

const MOST_ROWS = 100;
const PASTED = "Pasted";
const NAMED_AS_CLUSTERS = /leiden|louvain|infomap|mcl|cluster|communit|modul/i;

/** A column of the graph, or a file and perhaps a column of that. */
interface Origin {
  name: string;
  blob?: Blob;
  column?: string;
}

interface Scored extends Omit<IndexedSets, "sets"> {
  origin: Origin;
  query: Query;
  rivals: Rival[];
  /** Until our groups are found, the clusters stand alone. */
  isCompared: boolean;
}

/** Pinning closes the dialog, and the next pin should not need the file again. */
const lastOrigins = new WeakMap<OpenGraph, Origin>();

class Rivals extends Acting {
  static override properties = reactive("origin", "scored", "isPasting");
  static override styles = [
    basics,
    tables,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 12px;
      }
      select {
        max-width: 100%;
      }
      table {
        font-size: 13px;
      }
      th,
      td {
        padding-block: 2px;
      }
      .name {
        max-width: 170px;
        text-align: left;
      }
      .ours {
        padding-left: 24px;
      }
      td button {
        min-height: 26px;
        padding-block: 0;
        white-space: nowrap;
      }
      .scrolls {
        position: relative;
        max-height: 48dvh;
      }
      thead th {
        position: sticky;
        top: 0;
        background: var(--ms-background);
      }
      .source {
        overflow-wrap: anywhere;
      }
      @media (width < 640px) {
        .wide {
          display: none;
        }
        th,
        td {
          padding-inline: 2px;
          font-size: 12px;
        }
        thead th {
          font-size: 11px;
        }
        .name {
          max-width: 56px;
        }
        td button {
          padding-inline: 6px;
        }
      }
    `,
  ];

  declare private origin?: Origin;
  declare private scored?: Scored;
  declare private isPasting: boolean;
  private readonly scoring = new Latest((error) => (this.failure = messageOf(error)));

  override connectedCallback(): void {
    super.connectedCallback();
    const { graph } = this.stores;
    const name = graph.summary.attributes.find((known) => NAMED_AS_CLUSTERS.test(known)) ?? truthSource(graph);
    const origin = lastOrigins.get(graph) ?? (name ? { name } : undefined);
    if (origin) this.score(origin);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.scoring.abort();
  }

  private async read({ name, blob, column }: Origin, signal: AbortSignal): Promise<IndexedSets> {
    const { remote } = this.stores.graph;
    if (blob) return remote.read("readSets", { bytes: blob, options: { name, target: column } }, { signal });
    return { sets: await remote.call("setsOfColumn", { attribute: name }, { signal }), columns: [], notes: [] };
  }

  private score(origin: Origin): void {
    const { graph, clustering } = this.stores;
    const query = groupsQuery(clustering.queryShown);
    this.origin = origin;
    this.scored = undefined;
    this.failure = undefined;
    void this.scoring.run(async (signal) => {
      const { sets, ...how } = await this.read(origin, signal);
      signal.throwIfAborted();
      lastOrigins.set(graph, origin);
      const theirs = sets.toSorted((a, b) => b.nodes.length - a.nodes.length);
      const show = (rivals: Rival[], isCompared: boolean): void => {
        signal.throwIfAborted();
        this.scored = { ...how, origin, query, rivals, isCompared };
      };
      show(await rivalsOf(graph.remote, theirs, [], query, { signal }), false);
      const { groups } = await listGroups(graph.remote, query, undefined, { signal });
      show(await rivalsOf(graph.remote, theirs, groups, query, { signal }), true);
    });
  }

  private async pin({ name, nodes, match }: Rival, { origin, columns, rivals }: Scored): Promise<void> {
    const { pins, view } = this.stores;
    const source = columns[0] ?? origin.name;
    const seedNodes = new Uint32Array();
    const theirs = { name: rivals.length > 1 ? `${source} ${name}` : source, nodes, seedNodes };
    const ours = match ? [{ name: match.group.name, nodes: match.group.nodes, seedNodes }] : [];
    await pins.add(() => [theirs, ...ours]);
    closeDialog(this);
    view.show("compare");
  }

  private row(rival: Rival, scored: Scored): TemplateResult {
    const { name, nodes, facts, match } = rival;
    const text = match ? "Pin both" : "Pin";
    const ours = match
      ? html`<td class="name ours clipped wide" title=${match.group.name}>${match.group.name}</td>
          <td class="wide">${whole(match.group.size)}</td>
          <td class="wide">${decimal(match.conductance)}</td>
          <td>${percent(match.jaccard)}</td>`
      : html`<td class="name ours muted wide" colspan="3">${scored.isCompared ? "None" : "…"}</td>
          <td></td>`;
    return html`<tr>
      <th scope="row" class="name clipped" title=${name}>${name}</th>
      <td>${whole(nodes.length)}</td>
      <td>${decimal(facts.score.conductance)}</td>
      ${ours}
      <td>${this.button(text, `${text}: ${name}`, () => this.pin(rival, scored))}</td>
    </tr>`;
  }

  private results(scored: Scored): TemplateResult {
    const { origin, rivals, query, notes, isCompared } = scored;
    const hasUndefined = rivals.slice(0, MOST_ROWS).some(({ facts }) => facts.score.conductance === null);
    const undefinedNote = hasUndefined ? "It is undefined if a cluster, or the rest of the graph, is in none." : "";
    const cutShort =
      rivals.length > MOST_ROWS ? `These are the ${MOST_ROWS} largest of ${counted(rivals.length, "cluster")}.` : "";
    return html`${notes.length > 0 ? html`<p class="source"><b>${origin.name}</b> <span class="muted">${notes.join(" ")}</span></p>` : nothing}
      ${isCompared && rivals.length > 1 ? html`<p>${agreementOf(rivals)}</p>` : nothing}
      <div class="scrolls" tabindex="0" role="group" aria-label="The clusters">
        <table>
          <thead>
            <tr>
              <th>Their cluster</th>
              <th>Nodes</th>
              <th>Conductance</th>
              <th class="name ours wide">Our nearest group</th>
              <th class="wide">Nodes</th>
              <th class="wide">Conductance</th>
              <th>Overlap</th>
              <th><span class="unseen">Pin</span></th>
            </tr>
          </thead>
          <tbody>
            ${rivals.slice(0, MOST_ROWS).map((rival) => this.row(rival, scored))}
          </tbody>
        </table>
      </div>
      <p class="muted small">
        ${cutShort} Conductance is by ${measureInWords(this.stores.graph.catalog, query)}: the lower, the fewer are cut.
        ${undefinedNote} Overlap is the nodes in both their cluster and our nearest group, as a share of those in
        either.
      </p>
      ${isCompared ? html`<div class="row">${this.tableButtons("clusters", async () => rivalTable(rivals, query))}</div>` : nothing}`;
  }

  private pasting(): TemplateResult {
    const take = (event: Event): void => {
      const text = valueOf(event);
      if (text.trim()) this.score({ name: PASTED, blob: new Blob([text]) });
      else this.failure = undefined;
    };
    return html`<textarea
      rows="3"
      aria-label="Pasted clusters"
      placeholder="One set of names, one cluster a line, or two columns from a spreadsheet"
      @input=${take}
    ></textarea>`;
  }

  private async startPasting(): Promise<void> {
    this.isPasting = true;
    await this.updateComplete;
    this.renderRoot.querySelector("textarea")?.focus();
  }

  protected override render(): TemplateResult {
    const { origin, scored } = this;
    const { attributes } = this.stores.graph.summary;
    const chosen = origin?.blob ? undefined : origin?.name;
    const columns = html`<select
      aria-label="A column of the graph"
      @change=${(event: Event) => this.score({ name: valueOf(event) })}
    >
      <option disabled .selected=${live(chosen === undefined)}>Choose a column</option>
      ${attributes.map((name) => html`<option value=${name} .selected=${live(name === chosen)}>${name}</option>`)}
    </select>`;
    return html`
      ${origin ? nothing : html`<p class="muted">Score the clusters of another tool, such as Leiden, and see which of our groups is nearest to each. A file may be a table of nodes and clusters, one cluster a line, JSON or GMT.</p>`}
      <div class="row">
        ${attributes.length > 0 ? columns : nothing}
        ${this.filePicker("Open a file of clusters", (file) => this.score({ name: file.name, blob: file }))}
        <button @click=${this.startPasting}>Paste</button>
        ${scored ? columnPicker(scored.columns, (column) => this.score({ ...scored.origin, column })) : nothing}
      </div>
      ${this.isPasting ? this.pasting() : nothing} ${this.problem()}
      ${scored ? this.results(scored) : origin && !this.failure ? html`<p class="muted">Scoring…</p>` : nothing}
    `;
  }
}

define("ms-rivals", Rivals);
