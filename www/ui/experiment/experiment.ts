// Sets up an experiment: which methods, on which seeds.
import { MotifscopeError } from "../../engine/error";
import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { seedLines, seedsOn } from "../../engine/seed-lines";
import { contendersIn, type Contender } from "../../state/contenders";
import { MOST_QUERIES, randomSeeds, runExperiment } from "../../state/experiment";
import { weighingRule } from "../../state/weight-words";
import { define, isChecked, using, valueOf } from "../component";
import { basics } from "../theme";
import { truthPicker } from "../truth-picker";
import { undoButtons } from "../undo-buttons";
import "./results";

class Experiment extends using("notices", "history", "graph", "work", "clustering", "trials", "actions") {
  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        grid-template-columns: 300px minmax(0, 1fr);
      }
      form.stack {
        gap: 18px;
        padding: 16px 20px;
        border-right: 1px solid var(--ms-border);
      }
      .truth {
        color: var(--ms-muted);
        font-size: 12.5px;
        font-weight: 600;
      }
      .truth select {
        color: var(--ms-text);
        font-size: 14px;
        font-weight: 400;
      }
      .methods {
        display: grid;
        grid-template-columns: 1fr 1fr;
        gap: 8px;
      }
      .wide {
        grid-column: 1 / -1;
      }
      .run .primary {
        flex: 1;
      }
      input[type="number"] {
        width: 90px;
      }
      form input[type="file"][aria-label] {
        width: 100%;
        padding: 0;
        border: 0;
        border-radius: 0;
      }
      @container (max-width: 780px) {
        :host {
          display: block;
        }
        form.stack {
          border: 0;
        }
      }
    `,
  ];

  private async run(event: Event): Promise<void> {
    event.preventDefault();
    const { graph, clustering, notices, trials } = this.stores;
    const { listed, isRandom, count, allowPieces } = trials.form;
    try {
      const lines = listed
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean);
      if (!isRandom && (lines.length === 0 || lines.length > MOST_QUERIES))
        throw new MotifscopeError("bad-option", `List from 1 to ${MOST_QUERIES} seeds, one query a line.`);
      const queries = isRandom
        ? (await randomSeeds(graph.remote, count)).map((seed) => [seed])
        : await Promise.all(lines.map((line) => seedsOn(graph.remote, line)));
      await runExperiment(
        this.stores,
        queries.filter((seeds) => seeds.length > 0),
        this.chosen,
        allowPieces ?? clustering.query.allowPieces,
      );
    } catch (error) {
      notices.complain(error);
    }
  }

  /** All methods must be scored alike, so one that cannot take the motif or the weights sits out. */
  private canRun({ method: { trianglesOnly, takesWeights } }: Contender): boolean {
    const { motif, weights } = this.stores.clustering.query;
    return (!trianglesOnly || motif === "triangle") && (takesWeights || weights === "none");
  }

  private get chosen(): Contender[] {
    const { graph, trials } = this.stores;
    return contendersIn(graph.catalog).filter((one) => trials.form.contenders.includes(one.key) && this.canRun(one));
  }

  private withoutWeightedVersion(): TemplateResult | typeof nothing {
    const { graph, clustering, actions } = this.stores;
    if (clustering.query.weights === "none") return nothing;
    const labels = graph.catalog.methods.filter(({ takesWeights }) => !takesWeights).map(({ label }) => label);
    return html`<p class="muted small">${new Intl.ListFormat("en-GB").format(labels)} have no weighted version.</p>
      <p class="small">
        <button type="button" @click=${() => actions.chooseWeights("none")}>Switch weights off</button>
      </p>`;
  }

  private seeds(): TemplateResult {
    const { trials } = this.stores;
    const { isRandom, count, listed } = trials.form;
    if (isRandom) {
      return html`<label class="row"
        ><input
          type="number"
          required
          min="1"
          max=${MOST_QUERIES}
          .value=${String(count || "")}
          @input=${(event: Event) => trials.fill({ count: Number(valueOf(event)) })}
        />random nodes</label
      >`;
    }
    const read = async (event: Event): Promise<void> => {
      const file = (event.target as HTMLInputElement).files?.[0];
      if (file) trials.fill({ listed: seedLines(new Uint8Array(await file.slice(0, 1e6).arrayBuffer())).join("\n") });
    };
    return html`
      <textarea
        rows="5"
        aria-label="One query a line"
        placeholder="One id or label a line"
        .value=${listed}
        @input=${(event: Event) => trials.fill({ listed: valueOf(event) })}
      ></textarea>
      <input type="file" class="small" aria-label="Read the list from a file" @change=${read} />
    `;
  }

  protected override render(): TemplateResult {
    const { chosen } = this;
    const { graph, clustering, notices, history, trials } = this.stores;
    const { query, noun, method } = clustering;
    const { contenders, isRandom, allowPieces } = trials.form;
    const toggle = (key: string, isOn: boolean): void =>
      trials.fill({ contenders: [...contenders.filter((other) => other !== key), ...(isOn ? [key] : [])] });
    return html`
      <form class="stack" @submit=${this.run}>
        <div class="stack" role="group" aria-labelledby="methods">
          <h2 id="methods">Methods</h2>
          <div class="methods">
            ${contendersIn(graph.catalog).map(
              (offered) =>
                html`<label class="row ${offered.aim ? "wide" : ""}" title=${offered.method.summary}
                  ><input
                    type="checkbox"
                    .checked=${live(chosen.some(({ key }) => key === offered.key))}
                    ?disabled=${!this.canRun(offered)}
                    @change=${(event: Event) => toggle(offered.key, isChecked(event))}
                  />${offered.label}</label
                >`,
            )}
          </div>
          ${this.withoutWeightedVersion()}
        </div>
        <div class="stack">
          <h2>Seeds</h2>
          <div class="segments">
            <button type="button" aria-pressed=${isRandom} @click=${() => trials.fill({ isRandom: true })}>
              Random
            </button>
            <button type="button" aria-pressed=${!isRandom} @click=${() => trials.fill({ isRandom: false })}>
              My list
            </button>
          </div>
          ${this.seeds()}
        </div>
        ${truthPicker(graph, "truth stack")}
        <label class="row"
          ><input
            type="checkbox"
            .checked=${allowPieces ?? query.allowPieces}
            @change=${(event: Event) => trials.fill({ allowPieces: isChecked(event) })}
          />Allow pieces, as the papers do</label
        >
        <div class="row run">
          <button class="primary" ?disabled=${chosen.length === 0 || notices.batch !== undefined}>
            Run the experiment
          </button>
          ${undoButtons(history)}
        </div>
        <p class="muted small">
          It clusters by ${noun}s, the motif chosen above.
          ${graph.summary.weighted ? weighingRule(query.weights, noun) : nothing} ${method?.label} uses your settings,
          and the others their defaults.
        </p>
      </form>
      <ms-results .stores=${this.stores}></ms-results>
    `;
  }
}

define("ms-experiment", Experiment);
