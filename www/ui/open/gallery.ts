// The samples. Each picture is the sample itself, clustered from its first seed.
import { css, html, nothing, type TemplateResult } from "lit";
import { browser } from "../../engine/browser";
import { RemoteGraph } from "../../engine/remote-graph";
import { DEFAULT_MIXING, MOST_MIXING, SAMPLES, sampleSource, type Sample } from "../../samples/catalog";
import { Camera } from "../../scene/camera";
import type { Content } from "../../scene/scene";
import { arrange } from "../../state/arrange";
import { freshWork } from "../../state/model";
import { fromSample } from "../../state/sources";
import { Latest } from "../../state/store";
import "../canvas";
import { define, reactive, usingExplorer, valueOf } from "../component";
import { basics } from "../theme";

const thumbnails = new Map<string, Content>();
const camera = new Camera(10);

async function thumbnail({ name, query }: Sample, mixing: number | undefined, signal: AbortSignal): Promise<Content> {
  const graph = await RemoteGraph.open(
    browser,
    { bytes: (await sampleSource(name, mixing)).blob, options: {} },
    { signal },
  );
  try {
    const { seeds, members } = await graph.call(
      "cluster",
      { query: freshWork({ ...query, randomSeed: 1 }).query },
      {
        signal,
      },
    );
    const drawing = await graph.call(
      "draw",
      { nodes: await graph.call("select", { seeds: [], clusters: [] }), measure: freshWork(query).query, members },
      {
        signal,
      },
    );
    return {
      picture: await arrange(graph, drawing, undefined, signal),
      seeds,
      members,
      story: [],
      focus: drawing.nodes,
    };
  } finally {
    graph.close();
  }
}

/** Event: `chosen`. */
class Gallery extends usingExplorer("graph") {
  static override properties = reactive("mixing");
  static override styles = [
    basics,
    css`
      ul {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(148px, 1fr));
        gap: 10px;
      }
      li {
        display: flex;
        flex-direction: column;
        overflow: hidden;
        border: 1px solid var(--ms-border);
        border-radius: 10px;
      }
      li > button {
        flex: 1;
        flex-direction: column;
        gap: 2px;
        align-items: stretch;
        justify-content: start;
        padding: 0 0 10px;
        text-align: left;
        outline-offset: -2px;
      }
      li > button > :not(ms-canvas) {
        padding: 0 10px;
      }
      ms-canvas {
        height: 108px;
      }
      .muted {
        font-size: 12px;
        line-height: 1.35;
      }
      label {
        display: grid;
        padding: 0 10px 8px;
        font-size: 12px;
      }
      input {
        width: 100%;
        margin: 0;
      }
    `,
  ];

  declare private mixing?: number;
  private readonly drawing = new Latest(() => {});

  override connectedCallback(): void {
    super.connectedCallback();
    const origin = this.stores?.graph.source.origin;
    this.drawAll(origin?.kind === "sample" ? origin.mixing : undefined);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.drawing.abort();
  }

  private drawAll(mixing?: number): void {
    this.mixing = mixing;
    void this.drawing.run(async (signal) => {
      for (const sample of SAMPLES.filter(({ name }) => name === "lfr" || !thumbnails.has(name))) {
        thumbnails.set(sample.name, await thumbnail(sample, mixing, signal));
        this.requestUpdate();
      }
    });
  }

  private open({ name, title, query }: Sample): void {
    this.dispatchEvent(new Event("chosen"));
    const load = fromSample(name, name === "lfr" ? this.mixing : undefined);
    void this.explorer.open(title, load, (graph) => this.explorer.newWork(graph, query));
  }

  protected override render(): TemplateResult {
    const mixing = this.mixing ?? DEFAULT_MIXING;
    const slider = html`<label
      >Mixing ${mixing.toFixed(2)}<input
        type="range"
        min="0"
        max=${MOST_MIXING}
        step="0.05"
        .value=${String(mixing)}
        @input=${(event: Event) => this.drawAll(Number(valueOf(event)))}
    /></label>`;
    return html`<ul>
      ${SAMPLES.map(
        (sample) =>
          html`<li>
            <button class="plain" @click=${() => this.open(sample)}>
              <ms-canvas
                inert
                aria-hidden="true"
                .content=${thumbnails.get(sample.name)}
                .camera=${camera}
                .mostLabels=${0}
              ></ms-canvas>
              <b>${sample.title}</b>
              <span class="muted">${sample.shows}${sample.credit ? html` <i>${sample.credit}.</i>` : nothing}</span>
            </button>
            ${sample.name === "lfr" ? slider : nothing}
          </li>`,
      )}
    </ul>`;
  }
}

define("ms-gallery", Gallery);
