// What a paper needs of the groups, or of the cluster on show: tables, enrichment, a figure and the methods.
import { css, html, type TemplateResult } from "lit";
import type { CallOptions } from "../../engine/types";
import { fileName, saveFile } from "../../export/download-file";
import { clusterSubject, groupsSubject } from "../../export/print/subject";
import { listGroups } from "../../export/report/listing";
import { methodsOfChosen, methodsOfCluster, methodsOfGroups } from "../../export/report/methods";
import { groupColumns, tableOf, type Report, type TableName } from "../../export/report/tables";
import { enrichmentOf } from "../../state/enrichment";
import { groupsOf, type ShownGroups } from "../../state/groups";
import { define, reactive } from "../component";
import { basics } from "../theme";
import { Acting } from "./acting";
import "./annotations";
import "./print";
import type { Printable } from "./print";

const TABS = ["Tables", "Annotations", "Figure", "Methods"] as const;
export type Tab = (typeof TABS)[number];

class ForPaper extends Acting {
  static override properties = reactive("tab");
  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 14px;
      }
      li {
        display: flex;
        gap: 8px;
        align-items: center;
        padding: 8px 0;
      }
      li + li {
        border-top: 1px solid var(--ms-border);
      }
      li > div {
        flex: 1;
      }
      li button {
        min-width: 64px;
      }
      .methods {
        padding: 12px 14px;
        border-radius: 8px;
        background: var(--ms-wash);
        overflow-wrap: anywhere;
      }
    `,
  ];

  declare tab: Tab;
  private made?: { inputs: unknown[]; printable?: Printable };

  protected override get watched(): EventTarget[] {
    return [...super.watched, groupsOf(this.stores), enrichmentOf(this.stores)];
  }

  private async report({ query }: ShownGroups, options: CallOptions, most?: number): Promise<Report> {
    const { remote } = this.stores.graph;
    const { annotations } = enrichmentOf(this.stores);
    return { remote, listing: await listGroups(remote, query, most, options), annotations };
  }

  private groupsMethods({ query, outline }: ShownGroups): string {
    const { annotations } = enrichmentOf(this.stores);
    return methodsOfGroups(this.stores.graph.catalog, query, outline.listed.length, annotations);
  }

  private clusterMethods(): string {
    const { graph, clustering, selection } = this.stores;
    const { shown, listedTitle } = groupsOf(this.stores);
    const { annotations } = enrichmentOf(this.stores);
    const { result, queryShown } = clustering;
    if (shown && listedTitle !== undefined) return this.groupsMethods(shown);
    if (!result) return methodsOfChosen(graph.catalog, queryShown, annotations);
    const [seeds, excluded] = [result.seedNames, result.excludedNames].map((names) => names.map(({ label }) => label));
    const origin = { query: result.query, seeds, excluded, isEdited: selection.isEdited, tryIndex: result.tryIndex };
    return methodsOfCluster(graph.catalog, origin, annotations);
  }

  /** The cluster on show, or else the groups. */
  private findPrintable(): Printable | undefined {
    const { graph, clustering, selection } = this.stores;
    const { shown, listedTitle: name } = groupsOf(this.stores);
    const { annotations } = enrichmentOf(this.stores);
    const { members } = selection;
    if (members) {
      // A listed group's seed is only the node that happened to find it.
      const given = name === undefined ? clustering.result?.seeds : shown?.outline.listed;
      const isOfList = name !== undefined;
      const cluster = {
        members,
        name,
        given: given ?? new Uint32Array(),
        isOfList,
        measure: clustering.queryShown,
        annotations,
      };
      const subject: Printable["subject"] = (_, options) => clusterSubject(graph.remote, cluster, options);
      return { name: "cluster", methods: this.clusterMethods(), subject };
    }
    if (!shown) return undefined;
    const subject: Printable["subject"] = async (most, options) =>
      groupsSubject(await this.report(shown, options, most), options);
    return { name: "groups", count: shown.outline.count, methods: this.groupsMethods(shown), subject };
  }

  /** The same until what it shows changes. */
  private get printable(): Printable | undefined {
    const { stores } = this;
    const { members } = stores.selection;
    const inputs = [
      members,
      members ? stores.clustering.result : groupsOf(stores).shown,
      groupsOf(stores).listedTitle,
      enrichmentOf(stores).annotations,
    ];
    if (!this.made?.inputs.every((input, index) => input === inputs[index]))
      this.made = { inputs, printable: this.findPrintable() };
    return this.made.printable;
  }

  private graphButton(shown: ShownGroups, text: string, format: "graphml" | "gexf"): TemplateResult {
    return this.button(text, `${text} with the groups`, async (options) => {
      const { remote, source } = this.stores.graph;
      const columns = await groupColumns(await this.report(shown, options), options);
      const pieces = await remote.export({ format, clusters: [], columns, description: this.groupsMethods(shown) });
      saveFile(fileName([source.name, "groups"], format), new Blob(pieces, { type: "application/xml" }));
    });
  }

  private tables(shown: ShownGroups): TemplateResult {
    const item = (title: string, content: string, buttons: TemplateResult): TemplateResult =>
      html`<li>
        <div>
          <b>${title}</b>
          <p class="muted small">${content}</p>
        </div>
        ${buttons}
      </li>`;
    const buttons = (name: TableName): TemplateResult =>
      this.tableButtons(name, async (options) => tableOf(name, await this.report(shown, options), options));
    const hasAnnotations = enrichmentOf(this.stores).annotations !== undefined;
    const toAnnotations = html`<button @click=${() => (this.tab = "Annotations")}>Add annotations</button>`;
    const graphs = html`${this.graphButton(shown, "GraphML", "graphml")} ${this.graphButton(shown, "GEXF", "gexf")}`;
    return html`<ul>
      ${item("Nodes", "Each node's groups, and how firmly it belongs to them", buttons("nodes"))}
      ${item("Groups", "Each group's size, conductance and central members", buttons("groups"))}
      ${item("Enrichment", "What each group is enriched for", hasAnnotations ? buttons("enrichment") : toAnnotations)}
      ${item("The graph", "With the groups as columns, for Gephi or Cytoscape", graphs)}
    </ul>`;
  }

  private methods(what: string, text: string): TemplateResult {
    return html`<p class="methods">${text}</p>
      <div class="row">${this.copyButton(what, async () => text)}</div>`;
  }

  private content(tab: Tab): TemplateResult {
    const { stores, printable } = this;
    const { shown } = groupsOf(stores);
    if (tab === "Annotations") return html`<ms-annotations .stores=${stores}></ms-annotations>`;
    if (tab === "Tables" && shown) return this.tables(shown);
    if (!printable) return html`<p class="muted">There are no groups yet, and no cluster is on show.</p>`;
    if (tab === "Figure") return html`<ms-print .stores=${stores} .printable=${printable}></ms-print>`;
    const ofGroups = shown?.outline.count ? this.groupsMethods(shown) : printable.methods;
    if (ofGroups === printable.methods) return this.methods("the methods", ofGroups);
    return html`<h2>Of the cluster on show</h2>
      ${this.methods("the cluster's methods", printable.methods)}
      <h2>Of the tables of groups</h2>
      ${this.methods("the groups' methods", ofGroups)}`;
  }

  protected override render(): TemplateResult {
    const hasGroups = groupsOf(this.stores).shown?.outline.count;
    const tabs = TABS.filter((tab) => tab !== "Tables" || hasGroups);
    const shown = tabs.includes(this.tab) ? this.tab : "Figure";
    const choose = (tab: Tab): void => {
      this.tab = tab;
      this.failure = undefined;
    };
    return html`<div class="segments">
        ${tabs.map((tab) => html`<button aria-pressed=${tab === shown} @click=${() => choose(tab)}>${tab}</button>`)}
      </div>
      ${this.content(shown)} ${this.problem()}`;
  }
}

define("ms-paper", ForPaper);
