// The main paper's evaluation, for the user's graph.
import { css, html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { counted, decimal, duration, percent, roundedMs, whole } from "../../format";
import { saveTable, type Cell } from "../../export/download-file";
import { contenderKeyOf, contendersIn } from "../../state/contenders";
import { conductanceOf, performanceProfile, summarise, timeOf, type Summary } from "../../state/evaluation";
import type { Trial } from "../../state/model";
import { measureInWords, QUERY_COLUMNS, queryCells, settingsInWords } from "../../state/provenance";
import { planFor } from "../../state/trials";
import type { Axis } from "../axis";
import { define, reactive, using } from "../component";
import { marker } from "../marker";
import "../plot";
import type { Series } from "../plot";
import { tables } from "../table-styles";
import { basics } from "../theme";

function aboutF1(judged: Trial[], seedCount: number): TemplateResult {
  const { truth } = judged[0];
  const against = truth === undefined ? "each seed's known community" : html`the nodes of each seed's <i>${truth}</i>`;
  const coverage = judged.length < seedCount ? `, for the ${whole(judged.length)} that had one` : "";
  return html`<p class="muted small">F1 is the match with ${against}${coverage}; 1 is exact.</p>`;
}

function runsTable(trials: Trial[]): Cell[][] {
  const rows = trials.map(({ query, conductance, size, ms, f1 }) => {
    const [method, aim, motif, weights, settings] = queryCells(query);
    const seeds = query.seeds.join(" ");
    return [seeds, method, motif, conductance, size, roundedMs(ms), query.randomSeed, weights, f1, aim, settings];
  });
  return [
    ["seeds", "method", "motif", "conductance", "size", "ms", "random seed", "weights", "f1", "aim", "settings"],
    ...rows,
  ];
}

function meansTable(summaries: Summary[]): Cell[][] {
  const rows = summaries.map(({ trials, conductance, undefinedCount, size, ms, f1 }) => {
    const [method, ...asked] = queryCells(trials[0].query);
    return [method, conductance, size, roundedMs(ms), f1, ...asked, trials.length, undefinedCount];
  });
  return [
    ["method", "conductance", "size", "ms", "f1", ...QUERY_COLUMNS.slice(1), "seeds", "undefined, counted as 1"],
    ...rows,
  ];
}

function withoutF1(rows: Cell[][]): Cell[][] {
  return rows.map((row) => row.toSpliced(rows[0].indexOf("f1"), 1));
}

class Results extends using("notices", "graph", "trials", "actions") {
  static override properties = reactive("pointed");
  static override styles = [
    basics,
    tables,
    css`
      :host {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(380px, 100%), 1fr));
        gap: 12px 32px;
        align-content: start;
        padding: 10px 24px 20px;
      }
      .means {
        padding-top: 6px;
      }
      .means table {
        font-size: 13px;
      }
      .means td {
        white-space: nowrap;
      }
      .means button {
        min-height: 28px;
      }
      .caveat {
        color: var(--ms-cut-text);
      }
      .empty {
        max-width: 480px;
        margin: 16vh auto 0;
        text-align: center;
      }
    `,
  ];

  /** A contender's key. */
  declare private pointed?: string;

  private lookOf(key: string): { name: string; style: number } {
    const contender = contendersIn(this.stores.graph.catalog).find((one) => one.key === key);
    return { name: contender?.label ?? key, style: contender?.style ?? 0 };
  }

  /** Such as "By triangles, weighted, with default settings." */
  private about(summaries: Summary[]): string {
    const settings = summaries.map(({ trials }) => settingsInWords(trials[0].query));
    const each = summaries.map(({ key }, index) => `${this.lookOf(key).name} with ${settings[index]}`);
    const how = new Set(settings).size === 1 ? `, with ${settings[0]}` : `. ${each.join("; ")}`;
    return `By ${measureInWords(this.stores.graph.catalog, summaries[0].trials[0].query)}${how}.`;
  }

  private plot(
    heading: string,
    xAxis: Axis,
    yAxis: Axis,
    summaries: Summary[],
    shape: (summary: Summary) => Partial<Series<Trial>>,
  ): TemplateResult {
    const series = summaries.map((summary) => ({
      ...this.lookOf(summary.key),
      dimmed: this.pointed !== undefined && this.pointed !== summary.key,
      ...shape(summary),
    }));
    const describe = ({ query, conductance, size, ms, f1 }: Trial): string[] => [
      `${this.lookOf(contenderKeyOf(query)).name} from ${query.seeds.join(", ")}`,
      `${counted(size, "node")} at ${decimal(conductance)}, ${duration(ms)}${f1 === undefined ? "" : `, F1 ${decimal(f1)}`}`,
      "Click to open this run",
    ];
    const open = ({ detail: { query } }: CustomEvent<Trial>): Promise<void> =>
      this.stores.actions.resume({ query, view: "explore" });
    return html`<ms-plot
      .heading=${heading}
      .about=${this.about(summaries)}
      .series=${series}
      .xAxis=${xAxis}
      .yAxis=${yAxis}
      .height=${270}
      .hasLegend=${true}
      .describe=${describe}
      @pick=${open}
      @point=${({ detail }: CustomEvent<Trial | null>) => (this.pointed = detail ? contenderKeyOf(detail.query) : undefined)}
    ></ms-plot>`;
  }

  private profile(subject: string, summaries: Summary[], measure: (trial: Trial) => number): TemplateResult {
    const xAxis = { title: "τ, the factor from the best method", log: true, covers: [1] };
    const profiles = new Map(
      summaries.map((summary) => [summary, performanceProfile(summary.trials, this.stores.trials.all, measure)]),
    );
    const end = 1.1 * Math.max(2, ...[...profiles.values()].map((steps) => steps.at(-1)?.factor ?? 1));
    return this.plot(
      `Performance profile: ${subject}`,
      xAxis,
      { title: "share of seeds", covers: [0, 1], format: percent },
      summaries,
      (summary) => {
        const steps = (profiles.get(summary) ?? []).filter(
          ({ factor }, index, all) => factor !== all[index + 1]?.factor,
        );
        const points = steps.map(({ factor, share, trial }) => ({ x: factor, y: share, datum: trial }));
        return {
          line: "steps",
          radius: steps.length > 60 ? 0 : 2.4,
          points: [...points, ...points.slice(-1).map((last) => ({ ...last, x: end, radius: 0 }))],
        };
      },
    );
  }

  private means(summaries: Summary[]): TemplateResult {
    const { trials } = summaries[0];
    const judged = trials.filter(({ f1 }) => f1 !== undefined);
    const ifJudged = <Part>(part: Part): Part[] => (judged.length > 0 ? [part] : []);
    const save = (name: "means" | "runs", kind: "csv" | "json"): void => {
      const rows = name === "runs" ? runsTable(this.stores.trials.all) : meansTable(summaries);
      saveTable([this.stores.graph.source.name, name], judged.length > 0 ? rows : withoutF1(rows), kind);
    };
    return html`<div class="means stack">
      <h2 id="means">Means over ${counted(trials.length, "seed")}</h2>
      <p class="small">${this.about(summaries)}</p>
      ${this.caveats(trials.length)}
      <table aria-labelledby="means">
        <thead>
          <tr>
            <th>Method</th>
            <th>Conductance</th>
            ${ifJudged(html`<th>F1</th>`)}
            <th>Size</th>
            <th>Time</th>
          </tr>
        </thead>
        <tbody @pointerleave=${() => (this.pointed = undefined)}>
          ${summaries.map(
            ({ key, conductance, undefinedCount, size, ms, f1 }) =>
              html`<tr class=${key === this.pointed ? "pointed" : ""} @pointerenter=${() => (this.pointed = key)}>
                <th scope="row">${marker(this.lookOf(key).style, true)} ${this.lookOf(key).name}</th>
                <td>
                  ${decimal(conductance)}${undefinedCount > 0 ? html`<br /><span class="muted small">${whole(undefinedCount)} undefined</span>` : nothing}
                </td>
                ${ifJudged(html`<td>${decimal(f1)}</td>`)}
                <td>${whole(size)}</td>
                <td>${duration(ms)}</td>
              </tr>`,
          )}
        </tbody>
      </table>
      ${judged.length > 0 ? aboutF1(judged, trials.length) : nothing}
      <p class="muted small">
        Conductance is an arithmetic mean, with an undefined one counted as 1; size and time are geometric means. A
        profile shows on what share of the seeds a method is within τ times the best: higher and further left is better.
      </p>
      <div class="row small">
        ${(["means", "runs"] as const).flatMap((name) => (["csv", "json"] as const).map((kind) => html`<button @click=${() => save(name, kind)}>${name === "runs" ? "All runs" : "Means"} as ${kind.toUpperCase()}</button>`))}
      </div>
    </div>`;
  }

  private caveats(rounds: number): TemplateResult[] {
    const { notices, graph, trials } = this.stores;
    const { plan } = trials;
    if (!plan || notices.batch) return [];
    const caveats = [
      rounds < plan.rounds &&
        `This experiment was cut short, after ${whole(rounds)} of its ${counted(plan.rounds, "seed")}.`,
      plan.graph !== planFor(rounds, graph.summary).graph &&
        "It ran before the graph was read another way. Run it again for this reading.",
    ];
    return caveats.filter(Boolean).map((caveat) => html`<p class="caveat small" role="note">${caveat}</p>`);
  }

  private results(): TemplateResult {
    const summaries = summarise(this.stores.trials.all);
    if (summaries.length === 0) {
      return html`<div class="empty stack">
        <h2 class="title">Which method suits this graph?</h2>
        <p class="muted">
          One seed can mislead. Run the methods from many, and see their means, their performance profiles and every
          run.
        </p>
      </div>`;
    }
    const scatter = ({ trials }: Summary): Partial<Series<Trial>> => ({
      radius: 3.4,
      points: trials.map((trial) => ({ x: trial.size, y: conductanceOf(trial), datum: trial })),
    });
    return html`
      ${this.means(summaries)}
      ${this.plot("Conductance against size", { title: "nodes", counts: true, log: true }, { title: "conductance", covers: [0] }, summaries, scatter)}
      ${this.profile("conductance", summaries, conductanceOf)} ${this.profile("time", summaries, timeOf)}
    `;
  }

  protected override render(): unknown {
    const { stores } = this;
    return guard([stores, stores.trials.all, stores.notices.batch, this.pointed], () => this.results());
  }
}

define("ms-results", Results);
