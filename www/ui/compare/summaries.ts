// The side of the comparison: conductance against size, the Jaccard matrix, and the difference of two clusters.
import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { counted, decimal, quantity, whole } from "../../format";
import { clamp } from "../../scene/geometry";
import type { Comparison, Differing } from "../../state/comparison";
import type { Pin } from "../../state/pins";
import { isSameScore } from "../../state/weights";
import { valueOf } from "../component";
import { marker } from "../marker";
import "../plot";
import type { Series } from "../plot";
import { PRESS } from "../pointer";
import { bothSeries } from "./overlay";

/** What the toolbar, the chart of groups and a table of nine clusters take of the window. */
const HEIGHT_OF_THE_REST = 672;

export const summaryStyles = css`
  summary {
    font-weight: 600;
  }
  .matrix {
    margin: 4px 0 8px;
    table-layout: fixed;
    font-size: 11.5px;
  }
  .matrix th,
  .matrix td {
    padding: 0;
    border: 1px solid var(--ms-background);
    text-align: center;
  }
  .matrix tr > :first-child {
    width: 22px;
    text-align: center;
  }
  .matrix button {
    width: 100%;
    min-height: 25px;
    padding: 0;
    border: 0;
    border-radius: 3px;
  }
  .matrix .pointed {
    outline: 1.5px solid var(--ms-text);
    outline-offset: -1.5px;
  }
  .pair select {
    flex: 1;
    width: 0;
  }
  .part td,
  .part th {
    padding: 2px 6px;
  }
  .part tr > :first-child {
    padding-left: 0;
    overflow-wrap: anywhere;
  }
`;

export function sizePlot(comparison: Comparison): TemplateResult {
  const { pins, measures, pointed } = comparison;
  const conductanceOf = (pin: Pin): number | null | undefined => measures?.qualities[pins.indexOf(pin)]?.conductance;
  // Clusters of one size and score hide each other, so the spot says how many lie there.
  const atSpotOf = (pin: Pin): Pin[] =>
    pins.filter(
      (other) =>
        other.nodes.length === pin.nodes.length && isSameScore(conductanceOf(other) ?? NaN, conductanceOf(pin) ?? NaN),
    );
  const series = pins.map((pin): Series<Pin> => ({
    name: pin.name,
    style: pin.series,
    radius: 5,
    dimmed: pointed !== undefined && pointed !== pin,
    points: [
      {
        x: Math.max(1, pin.nodes.length),
        y: conductanceOf(pin) ?? 1,
        datum: pin,
        note: atSpotOf(pin)[1] === pin ? `×${atSpotOf(pin).length}` : undefined,
      },
    ],
  }));
  const roomForNotes = series.flatMap(({ points: [{ y, note }] }) => (note ? [Math.min(1, 1.2 * y)] : []));
  return html`<ms-plot
    .heading=${`${comparison.isWeighted ? "Weighted conductance" : "Conductance"} against size`}
    .series=${series}
    .xAxis=${{ title: "nodes", counts: true, log: true }}
    .yAxis=${{ title: "conductance", covers: [0, ...roomForNotes] }}
    .height=${clamp(innerHeight - HEIGHT_OF_THE_REST, 128, 260)}
    .describe=${(pin: Pin) => [
      atSpotOf(pin)
        .map(({ name }) => name)
        .join(", "),
      `${counted(pin.nodes.length, "node")} at ${decimal(conductanceOf(pin))}`,
    ]}
    @point=${({ detail }: CustomEvent<Pin | null>) => comparison.point(detail ?? undefined)}
  ></ms-plot>`;
}

export function jaccardMatrix(
  comparison: Comparison,
  choose: (first: Pin, second: Pin) => void,
): TemplateResult | typeof nothing {
  const { pins, measures, pointed } = comparison;
  if (pins.length < 2 || !measures) return nothing;
  const head = (pin: Pin, scope: string): TemplateResult =>
    html`<th scope=${scope} title=${pin.name}>${marker(pin.series)}<span class="unseen">${pin.name}</span></th>`;
  const cell = (row: number, column: number): TemplateResult => {
    const value = measures.jaccard[row][column];
    const style = `background: color-mix(in srgb, var(--ms-inside) ${Math.round(4 + 42 * value)}%, var(--ms-background))`;
    const text = value === 1 ? "1" : value.toFixed(2).replace(/^0/, "");
    if (row === column) return html`<td></td>`;
    return html`<td>
      <button
        class=${pins[row] === pointed ? "pointed" : ""}
        .style=${style}
        title="${pins[row].name} and ${pins[column].name}"
        @click=${() => choose(pins[row], pins[column])}
      >
        ${text}
      </button>
    </td>`;
  };
  return html`<details>
    <summary class="small muted">Overlap of each pair</summary>
    <div class="scrolls">
      <table
        class="matrix"
        aria-label="Jaccard index of each pair"
        .style=${`min-width: ${26 * pins.length}px`}
        @pointerleave=${() => comparison.point(undefined)}
      >
        <tr>
          <td></td>
          ${pins.map((pin) => head(pin, "col"))}
        </tr>
        ${pins.map(
          (pin, row) =>
            html`<tr @pointerenter=${() => comparison.point(pin)}>
              ${head(pin, "row")}${pins.map((_, column) => cell(row, column))}
            </tr>`,
        )}
      </table>
    </div>
    <p class="muted small">
      The Jaccard index: nodes in both over nodes in either. ${PRESS} a pair for its difference.
    </p>
  </details>`;
}

export function differenceLists(comparison: Comparison): TemplateResult {
  const { difference, pins } = comparison;
  if (!difference) return html`<p class="muted">Pin a second cluster to see how the two differ.</p>`;
  const { pair, parts, isWeighted } = difference;
  const figure = isWeighted ? quantity : whole;
  const picker = (side: 0 | 1): TemplateResult => {
    const choose = (event: Event): void => {
      const chosen = pins[Number(valueOf(event))];
      const next = chosen === pair[1 - side] ? pair.toReversed() : pair.with(side, chosen);
      comparison.subtract(next[0], next[1]);
    };
    return html`<label class="pair row"
      ><b>${"AB"[side]}</b
      ><select @change=${choose}>
        ${pins.map((pin, index) => html`<option value=${index} .selected=${live(pin === pair[side])}>${pin.name}</option>`)}
      </select></label
    >`;
  };
  const signed = (change: number): string =>
    Number.isNaN(change) ? "–" : (change > 0 ? "+" : change < 0 ? "−" : "") + figure(Math.abs(change));
  const rest = (part: number): TemplateResult | typeof nothing => {
    const more = parts[part].nodes.length - parts[part].listed.length;
    return more > 0 ? html`<p class="muted small">And ${whole(more)} more.</p>` : nothing;
  };
  const onlyIn = (side: 0 | 1): TemplateResult => {
    const { nodes, listed } = parts[2 * side];
    const row = ({ label, changes }: Differing): TemplateResult =>
      html`<tr>
        <td>${label}</td>
        <td>${signed(changes[side])}</td>
        <td>${signed(changes[1 - side])}</td>
      </tr>`;
    return html`<div class="part small">
      <h2>${marker(pair[side].series)} Only in ${"AB"[side]}: ${counted(nodes.length, "node")}</h2>
      ${
        nodes.length > 0
          ? html`<table>
              <thead>
                <tr>
                  <th>Change in ${isWeighted ? "weighted " : ""}cut if it</th>
                  <th>left ${"AB"[side]}</th>
                  <th>joined ${"BA"[side]}</th>
                </tr>
              </thead>
              <tbody>
                ${listed.map(row)}
              </tbody>
            </table>`
          : nothing
      }
      ${rest(2 * side)}
    </div>`;
  };
  return html`
    <div class="stack">${picker(0)} ${picker(1)}</div>
    ${onlyIn(0)} ${onlyIn(1)}
    <div class="small">
      <h2>${marker(bothSeries(pair))} In both: ${counted(parts[1].nodes.length, "node")}</h2>
      <p>${parts[1].listed.map(({ label }) => label).join(", ")}</p>
      ${rest(1)}
    </div>
  `;
}
