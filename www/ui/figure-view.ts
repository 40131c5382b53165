// The canvas while exploring, with what floats over it, and what a click on a node does.
import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { counted, whole } from "../format";
import type { Content } from "../scene/scene";
import { unfolded } from "../scene/timeline";
import { listedOf } from "../state/colouring";
import { MARK_LABELS, nextMark, turnoverInWords, withMark, type Mark } from "../state/marks";
import { offersMarks, type Control } from "../state/model";
import { moveInWords } from "../state/pointing";
import "./canvas";
import type { GraphCanvas, MapNodeEvent, NodeEvent } from "./canvas";
import { define, partOf, reactive, using } from "./component";
import { icon, iconButton } from "./icons";
import "./live-score";
import { marker } from "./marker";
import { PRESS } from "./pointer";
import { basics } from "./theme";
import { undoButtons } from "./undo-buttons";

export const TOOLS = ["pick", "edit", "expand", "none"] as const;
export type Tool = (typeof TOOLS)[number];
/** Marking is for the reader to choose. */
type ToolInHand = Tool | "mark";

const TOOL_NAMES = {
  pick: ["Pick", "A click finds the node's cluster"],
  mark: ["Mark", "A click says “Not this one” or “This one too” and searches again, as Ctrl-click always does"],
  edit: ["Edit", "A click moves just that node in or out, as Shift-click always does"],
  expand: ["Expand", "A click draws more of the node's neighbours, as Alt-click always does"],
};
/** These two are easily taken for each other. */
const TOOL_HINTS: Partial<Record<ToolInHand, string>> = {
  mark: `${PRESS} a node that is on the wrong side. Others may follow it.`,
  edit: `${PRESS} a node to move it in or out. No other moves.`,
};
const PARTING = "Show the cluster apart from the rest";
/** What the camera leaves free, beyond its own margin. */
const TOOLS_HEIGHT = 24;
const FORMULA_HEIGHT = 48;
const MOST_LEGEND_ENTRIES = 8;
const WHOLE_MAP = "Show the whole map";

export class FigureView extends using(
  "notices",
  "history",
  "graph",
  "clustering",
  "selection",
  "pointing",
  "map",
  "figure",
  "view",
  "actions",
) {
  static override properties = reactive("controls", "guest", "tool", "chosenTool");
  static override styles = [
    basics,
    css`
      :host {
        position: relative;
        display: block;
        min-height: 0;
      }
      ms-canvas,
      ::slotted(*) {
        position: absolute;
        inset: 0;
      }
      .over {
        position: absolute;
        inset: 10px;
        display: flex;
        flex-direction: column;
        justify-content: space-between;
        pointer-events: none;
      }
      .over > div {
        display: flex;
        gap: 8px;
        align-items: start;
        justify-content: space-between;
      }
      .over > div:last-child {
        align-items: end;
      }
      .segments,
      ms-live-score {
        pointer-events: auto;
      }
      .zoom {
        flex-direction: column;
        margin-left: auto;
      }
      .zoom button {
        min-width: 28px;
        padding: 0;
      }
      .note {
        padding: 3px 8px;
        border-radius: 8px;
        background: color-mix(in srgb, var(--ms-background) 88%, transparent);
      }
      .note button {
        min-height: 26px;
        padding-block: 0;
        pointer-events: auto;
      }
      .note progress {
        width: 64px;
      }
      .legend {
        max-width: 200px;
        gap: 1px;
      }
      .hint {
        position: absolute;
        bottom: 14px;
        left: 50%;
        translate: -50%;
        padding: 7px 16px;
        border-radius: 20px;
        background: var(--ms-inside-wash);
        color: var(--ms-inside-text);
        font-weight: 550;
        white-space: nowrap;
        pointer-events: none;
      }
      .turnover {
        bottom: 44px;
        background: var(--ms-text);
        color: var(--ms-background);
        animation: leave 0.01s 3s forwards;
      }
      @keyframes leave {
        to {
          visibility: hidden;
        }
      }
      @media print {
        .segments,
        .hint {
          display: none !important;
        }
      }
      @container (max-width: 560px) {
        .legend,
        .zoom .step {
          display: none;
        }
        .over {
          inset: 6px;
        }
        .row {
          gap: 4px;
        }
        .row .segments button:not(.icon) {
          padding-inline: 6px;
        }
        /* The map's inset has the corner, and there is no room for the score and the note at once. */
        .coverage {
          max-width: calc(100cqw - 116px);
          font-size: 11px;
          line-height: 1.25;
        }
        ms-live-score[shown] + .coverage {
          display: none;
        }
      }
    `,
  ];

  declare controls: Set<Control>;
  declare guest: boolean;
  /** What a click does until the user chooses. */
  declare tool: Tool;
  declare private chosenTool?: ToolInHand;

  /** A choice holds only while its switch is there to say so. */
  private get toolInHand(): ToolInHand {
    return this.offeredTools.find((tool) => tool === this.chosenTool) ?? this.tool;
  }

  private get mayMark(): boolean {
    return offersMarks(this.controls) && this.stores.clustering.result !== undefined;
  }

  private get offeredTools(): (keyof typeof TOOL_NAMES)[] {
    const isOffered = { pick: true, mark: this.mayMark, edit: true, expand: !this.stores.graph.summary.drawnWhole };
    return this.hasTools ? (["pick", "mark", "edit", "expand"] as const).filter((tool) => isOffered[tool]) : [];
  }

  private markFor(node: number, id: string): Mark | undefined {
    const { clustering, selection } = this.stores;
    return this.mayMark ? nextMark(clustering.query, id, selection.members?.includes(node) === true) : undefined;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("stores") || changed.has("tool")) this.chosenTool = undefined;
  }

  get canvas(): GraphCanvas {
    return partOf<GraphCanvas>(this, "ms-canvas");
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stores.pointing.pointAt(undefined);
  }

  private onNode(event: CustomEvent<NodeEvent>): void {
    const { drawing } = this.stores.figure.picture ?? {};
    const { place, keys } = event.detail;
    if (drawing) this.activate(event, drawing.nodes[place], drawing.ids[place], keys);
  }

  private onMapNode(event: CustomEvent<MapNodeEvent>): void {
    const { node, keys } = event.detail;
    this.activate(event, node.index, node.id, keys);
  }

  private activate(event: Event, node: number, id: string, keys: NodeEvent["keys"]): void {
    const { figure, selection, clustering, actions } = this.stores;
    const click = new CustomEvent("nodeclick", {
      detail: { id },
      cancelable: true,
      bubbles: true,
      composed: true,
    });
    if (!this.dispatchEvent(click) || this.tool === "none") return;
    event.preventDefault();
    const tool = keys.shiftKey ? "edit" : keys.altKey ? "expand" : this.toolInHand;
    const { query } = clustering;
    const hasControl = keys.ctrlKey || keys.metaKey;
    const mark = this.markFor(node, id);
    if (mark && (hasControl || tool === "mark")) void actions.mark(id, mark);
    else if (tool === "edit") void selection.toggle(node);
    else if (tool === "expand") void figure.expand(node);
    else if (hasControl) void actions.ask(withMark(query, id, query.seeds.includes(id) ? "none" : "belongs"));
    else if (tool === "pick") void actions.ask({ seeds: [id] });
  }

  /** The canvas gets it bound. A closure of `render` would keep that moment's stores alive for as long as it is held. */
  private details(place: number): string[] {
    const { figure, pointing } = this.stores;
    const { colourBy, values, picture, player } = figure;
    const { move } = pointing;
    const lines = colourBy !== undefined && values[place] ? [`${colourBy}: ${values[place]}`] : [];
    if (picture && this.toolInHand === "mark") {
      const mark = this.markFor(picture.drawing.nodes[place], picture.drawing.ids[place]);
      return mark ? [...lines, `${PRESS}: ${MARK_LABELS[mark]}`] : lines;
    }
    // Earlier on the timeline, another set is on show.
    if (move && move.node === picture?.drawing.nodes[place] && player.isAtEnd) lines.push(...moveInWords(move));
    return lines;
  }

  /** Without the answer panel the figure may be an exercise, which must not give scores away. */
  private onPoint({ detail }: CustomEvent<number | null>): void {
    if (this.controls.has("answer")) this.stores.pointing.pointAt(detail ?? undefined);
  }

  /** What is left out of the picture. */
  private coverage({ picture, story, map }: Content): string {
    if (map?.role === "whole") return "";
    const { graph, clustering, selection } = this.stores;
    const { drawing, places } = picture;
    const { members } = selection;
    const drawn = members?.filter((node) => places.has(node)).length ?? 0;
    const thinned = [
      drawing.edgesThinned && "edges",
      members && (drawing.motifsThinned || story.some((step) => step.thinned)) && `${clustering.noun}s`,
    ];
    const some = [...new Set(thinned.filter(Boolean))].join(" and ");
    const ofMembers =
      members && drawn < members.length ? `, ${whole(drawn)} of the cluster's ${whole(members.length)}` : "";
    const part =
      graph.summary.drawnWhole || (map?.role === "behind" && !ofMembers)
        ? ""
        : `Showing ${whole(places.size)} of ${counted(graph.summary.nodes, "node")}${ofMembers}. `;
    const ofBall =
      !part && unfolded(story).some((step) => step.partial) ? "Only the ball's nearest nodes are drawn. " : "";
    return part + ofBall + (some ? `The ${some} drawn are a sample; scores count all.` : "");
  }

  private get hasTools(): boolean {
    const { selection, map } = this.stores;
    return this.controls.has("tools") && selection.members !== undefined && this.tool !== "none" && !map.isChosen;
  }

  private tools(): TemplateResult | typeof nothing {
    const { figure } = this.stores;
    if (!this.hasTools) return nothing;
    const isParted = figure.content?.endsParted === true;
    return html`<div class="segments" role="group" aria-label="What a click on a node does">
        ${this.offeredTools.map((tool) => html`<button aria-pressed=${tool === this.toolInHand} title=${TOOL_NAMES[tool][1]} @click=${() => (this.chosenTool = tool)}>${TOOL_NAMES[tool][0]}</button>`)}
      </div>
      <div class="segments">
        <button
          class="icon"
          aria-label=${PARTING}
          title=${PARTING}
          aria-pressed=${isParted}
          @click=${() => figure.part(!isParted)}
        >
          ${icon("part")}
        </button>
      </div>`;
  }

  /** What the last mark changed, for a moment. The panel keeps it, and the status says it. */
  private turnover(): unknown {
    const { turnover } = this.stores.clustering;
    return (
      turnover && keyed(turnover, html`<p class="hint turnover" aria-hidden="true">${turnoverInWords(turnover)}</p>`)
    );
  }

  private mapButton(): TemplateResult | typeof nothing {
    const { map, figure } = this.stores;
    if (!map.content || !figure.content) return nothing;
    const toggle = (): void => figure.showMap(!map.isChosen);
    return html`<button
      class="icon"
      aria-label=${WHOLE_MAP}
      title=${WHOLE_MAP}
      aria-pressed=${map.isChosen}
      @click=${toggle}
    >
      ${icon("map")}
    </button>`;
  }

  private mapProgress(): TemplateResult | typeof nothing {
    const { map, figure } = this.stores;
    if (figure.onShow !== map) return nothing;
    if (map.isStopped)
      return html`<p class="note small muted row">
        The map is a draft. <button @click=${() => map.layOut()}>Finish it</button>
      </p>`;
    if (map.progress === undefined) return nothing;
    return html`<p class="note small muted row">
      The map is settling <progress aria-label="Laying out the map" value=${map.progress}></progress>
      <button @click=${() => map.stop()}>Stop</button>
    </p>`;
  }

  private legend(): TemplateResult | typeof nothing {
    const { legend } = this.stores.figure.onShow;
    if (!legend) return nothing;
    const more = legend.count - MOST_LEGEND_ENTRIES;
    const swatch = (shade: number): TemplateResult =>
      html`<span .style=${`color: var(--ms-series-2); opacity: ${0.25 + 0.75 * shade}`}>●</span>`;
    return html`<div class="legend note stack small">
      <b class="clipped">${legend.title}</b>
      ${listedOf(legend, MOST_LEGEND_ENTRIES).map(({ label, style }) => html`<span class="clipped">${typeof style !== "object" ? nothing : "series" in style ? marker(style.series) : swatch(style.shade)} ${label}</span>`)}
      ${more > 0 ? html`<span class="muted">and ${more} more</span>` : nothing}
    </div>`;
  }

  protected override render(): TemplateResult {
    const { notices, history, graph, clustering, selection, pointing, figure, view } = this.stores;
    const { camera, player } = figure;
    const { content } = figure.onShow;
    const coverage = content && this.coverage(content);
    const undo = this.controls.has("tools") ? undoButtons(history) : nothing;
    const toolHint = this.hasTools && this.chosenTool && TOOL_HINTS[this.toolInHand];
    const invites = !selection.members && this.tool === "pick";
    const covered = [
      this.controls.has("tools") ? TOOLS_HEIGHT : 0,
      this.controls.has("formula") || invites ? FORMULA_HEIGHT : 0,
    ];
    return html`
      <ms-canvas
        ?hidden=${!content}
        .content=${content}
        .camera=${camera}
        .player=${player}
        .term=${view.term}
        .guest=${this.guest}
        .covered=${guard(covered, () => covered)}
        .noun=${clustering.noun}
        .label=${`The graph ${graph.source.name}`}
        .details=${guard([pointing.move, this.toolInHand], () => this.details.bind(this))}
        .spotlit=${pointing.node}
        @point=${this.onPoint}
        @node=${this.onNode}
        @mapnode=${this.onMapNode}
        @moved=${() => figure.nodesMoved()}
      ></ms-canvas>
      ${
        !content
          ? html`<slot></slot>
              <div class="over"><div>${undo}</div></div>`
          : html`
              ${invites && !notices.running ? html`<p class="hint">${PRESS} any node to find its cluster</p>` : nothing}
              ${this.turnover()}
              <div class="over">
                <div>
                  <div class="row">${undo} ${this.tools()}</div>
                  <div class="segments zoom" ?hidden=${!this.controls.has("tools") && camera.isFollowing}>
                    <span class="step">${iconButton("plus", "Zoom in", () => this.canvas.zoom(1.4))}</span>
                    <span class="step">${iconButton("minus", "Zoom out", () => this.canvas.zoom(1 / 1.4))}</span>
                    ${iconButton("fit", "Fit and follow", () => camera.follow())} ${this.mapButton()}
                  </div>
                </div>
                <div>
                  <div class="stack" .style=${"justify-items: start; gap: 4px"}>
                    ${this.legend()} ${this.mapProgress()}
                    ${this.controls.has("formula") ? html`<ms-live-score .stores=${this.stores} .staysAtEnd=${!this.controls.has("answer")}></ms-live-score>` : nothing}
                    ${toolHint || coverage ? html`<p class="coverage note small muted">${toolHint || coverage}</p>` : nothing}
                  </div>
                </div>
              </div>
            `
      }
    `;
  }

  protected override get watched(): EventTarget[] {
    return [...super.watched, this.stores.figure.camera];
  }
}

define("ms-figure", FigureView);
