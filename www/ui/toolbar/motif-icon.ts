import { html, LitElement, nothing, svg, type PropertyValues, type TemplateResult } from "lit";
import type { RemoteGraph } from "../../engine/remote-graph";
import type { Shape } from "../../engine/types";
import { TIE } from "../../scene/picture";
import { define, reactive } from "../component";

/** Evenly round a circle in a box of 100, the first at the top. */
export function cornersOf(count: number): number[][] {
  const turn = count % 2 === 0 ? 0.5 : 0;
  const drop = count === 3 ? 9 : count === 5 ? 3 : 0;
  return Array.from({ length: count }, (_, index) => {
    const angle = (2 * Math.PI * (index - turn)) / count;
    return [50 + 40 * Math.sin(angle), 50 + drop - 40 * Math.cos(angle)];
  });
}

/** A line between two corners, with a head at each end that `tie` points to. */
export function arrow([ax, ay]: number[], [bx, by]: number[], tie: number, gap: number, size: number): TemplateResult {
  const head = (fromX: number, fromY: number, toX: number, toY: number): TemplateResult => {
    const degrees = (Math.atan2(toY - fromY, toX - fromX) * 180) / Math.PI;
    return svg`<path d="M${-gap} 0l${-size} ${size / 2}v${-size}z" transform="translate(${toX} ${toY}) rotate(${degrees})" stroke="none" />`;
  };
  return svg`<path d="M${ax} ${ay}L${bx} ${by}" />${tie & TIE.out ? head(ax, ay, bx, by) : nothing}${tie & TIE.in ? head(bx, by, ax, ay) : nothing}`;
}

class MotifIcon extends LitElement {
  static override properties = reactive("graph", "motif", "size", "shape");
  declare graph?: RemoteGraph;
  declare motif: string;
  declare size: number;
  declare private shape?: Shape;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("motif") || changed.has("graph"))
      this.graph?.call("shape", { motif: this.motif }).then(
        (shape) => (this.shape = shape),
        () => {},
      );
  }

  protected override render(): TemplateResult {
    const { size: count = 0, edges = [], directed } = this.shape ?? {};
    const isStar = count > 3 && edges.every(([a]) => a === 0);
    const corners = isStar ? [[50, count === 4 ? 59 : 50], ...cornersOf(count - 1)] : cornersOf(count);
    const isNegative = (a: number, b: number): boolean =>
      a === 0 && (this.motif === "balanced" || (this.motif === "status" && b === 2));
    // A negative arc says the same about status as a positive one the other way.
    const heads = (a: number, b: number, tie: number): number => (isNegative(a, b) ? TIE.in : tie);
    return html`<svg
      width=${this.size}
      height=${this.size}
      viewBox="0 0 100 100"
      aria-hidden="true"
      fill="currentColor"
      stroke="currentColor"
      stroke-width=${this.size < 30 ? 7 : 4}
      .style=${"display: block"}
    >
      ${edges.map(([a, b, tie]) => svg`<g stroke-dasharray=${isNegative(a, b) ? "7 7" : "none"}>${arrow(corners[a], corners[b], directed ? heads(a, b, tie) : 0, 8, 19)}</g>`)}
      ${corners.map(([x, y]) => svg`<circle cx=${x} cy=${y} r="9" stroke="none" />`)}
    </svg>`;
  }
}

define("ms-motif-icon", MotifIcon);
