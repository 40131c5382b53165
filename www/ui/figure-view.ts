// The canvas while exploring, with what floats over it, and what a click on a node does.
import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { counted, whole } from "../format";
import type { Content } from "../scene/scene";
import { unfolded } from "../scene/timeline";
import { MARK_LABELS, nextMark, withMark, type Mark } from "../state/marks";
import { offersMarks, type Control } from "../state/model";
import "./canvas";
import type { GraphCanvas, MapNodeEvent, NodeEvent } from "./canvas";
import { define, partOf, reactive, using } from "./component";
import { iconButton } from "./icons";
import type * as FigureTools from "./figure-tools";
import "./live-score";
import { missingPart } from "./missing-part";
import { PRESS } from "./pointer";
import { basics } from "./theme";
import type { Tool, ToolInHand } from "./tools";

/** What the camera leaves free, beyond its own margin. */
const TOOLS_HEIGHT = 36;
const FORMULA_HEIGHT = 48;
export class FigureView extends using(
  "notices",
  "history",
  "graph",
  "work",
  "clustering",
  "selection",
  "pointing",
  "map",
  "figure",
  "view",
  "actions",
) {
  static override properties = reactive("controls", "guest", "tool", "chosenTool", "tools");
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
        z-index: 1;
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
  /** A bare figure never fetches these. */
  declare private tools?: typeof FigureTools;
  private hasAskedForTools = false;

  /** A choice holds only while its switch is there to say so. */
  private get toolInHand(): ToolInHand {
    return this.offeredTools.find((tool) => tool === this.chosenTool) ?? this.tool;
  }

  private get mayMark(): boolean {
    return offersMarks(this.controls) && this.stores.clustering.result !== undefined;
  }

  private get offeredTools(): Exclude<ToolInHand, "none">[] {
    const isOffered = { pick: true, mark: this.mayMark, edit: true, expand: !this.stores.graph.summary.drawnWhole };
    return this.hasTools ? (["pick", "mark", "edit", "expand"] as const).filter((tool) => isOffered[tool]) : [];
  }

  private markFor(node: number, id: string): Mark | undefined {
    const { clustering, selection } = this.stores;
    return this.mayMark ? nextMark(clustering.query, id, selection.members?.includes(node) === true) : undefined;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("stores") || changed.has("tool")) this.chosenTool = undefined;
    if (!this.hasAskedForTools && !this.isBare) void this.fetchTools();
    this.tools?.groupsOf(this.stores).turn(this.controls.has("groups"));
  }

  private get isBare(): boolean {
    const { graph, work, figure } = this.stores;
    const isWorkedOn = this.controls.has("tools") || this.controls.has("answer") || this.controls.has("groups");
    return !isWorkedOn && !work.now.list && graph.summary.drawnWhole && figure.colourBy === undefined;
  }

  private async fetchTools(): Promise<void> {
    this.hasAskedForTools = true;
    this.tools = await import("./figure-tools").catch(() => void this.stores.notices.complain(missingPart("tools")));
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
    if (move && move.node === picture?.drawing.nodes[place] && player.isAtEnd)
      lines.push(...(this.tools?.moveInWords(move) ?? []));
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

  protected override render(): TemplateResult {
    const { notices, history, graph, clustering, selection, pointing, figure, view } = this.stores;
    const { camera, player } = figure;
    const { tools, toolInHand, offeredTools } = this;
    const choose = (tool: ToolInHand): ToolInHand => (this.chosenTool = tool);
    const { content } = figure.onShow;
    const coverage = content && this.coverage(content);
    const undo = this.controls.has("tools") ? tools?.undoButtons(history) : nothing;
    const toolHint = this.hasTools && this.chosenTool && tools?.TOOL_HINTS[toolInHand];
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
              ${tools?.turnoverNote(clustering.turnover)}
              <div class="over">
                <div>
                  <div class="row">
                    ${undo} ${this.hasTools ? tools?.toolSwitch(offeredTools, toolInHand, choose) : nothing}
                    ${this.hasTools ? tools?.partButton(figure) : nothing}
                  </div>
                  <div class="segments zoom" ?hidden=${!this.controls.has("tools") && camera.isFollowing}>
                    <span class="step">${iconButton("plus", "Zoom in", () => this.canvas.zoom(1.4))}</span>
                    <span class="step">${iconButton("minus", "Zoom out", () => this.canvas.zoom(1 / 1.4))}</span>
                    ${iconButton("fit", "Fit and follow", () => camera.follow())} ${tools?.mapButton(this.stores)}
                  </div>
                </div>
                <div>
                  <div class="stack" .style=${"justify-items: start; gap: 4px"}>
                    ${tools?.legendOf(this.stores)} ${tools?.mapProgress(this.stores)}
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
