// The button that marks a node in a list.
import { css, html, nothing, type CSSResult, type TemplateResult } from "lit";
import { MARK_LABELS, nextMark } from "../../state/marks";
import type { Using } from "../../state/stores";
import { icon } from "../icons";
import { UNDO_ICON } from "../more-icons";

const ICONS = { belongs: "plus", excluded: "close", none: UNDO_ICON } as const;

export const markButtonStyles: CSSResult = css`
  button.mark {
    position: relative;
  }
  tbody .mark svg.icon {
    border-color: transparent;
  }
  /* Its words cover the row's figures, for which the narrow panel has no other room. */
  .mark span {
    position: absolute;
    inset: 0 100% 0 auto;
    display: none;
    align-items: center;
    justify-content: end;
    min-width: 88px;
    padding: 0 2px 0 8px;
    background: var(--ms-inside-wash);
    pointer-events: none;
  }
  tbody button.mark:is(:hover, :focus-visible) {
    color: var(--ms-text);
  }
  .mark:focus-visible span {
    display: flex;
  }
  @media (hover: hover) {
    .mark:hover span {
      display: flex;
    }
  }
`;

export function markButton(
  { notices, graph, clustering, actions }: Using<"notices" | "graph" | "clustering" | "actions">,
  { node, label, isMember }: { node: number; label: string; isMember: boolean },
): TemplateResult | typeof nothing {
  const { seedNames = [], excludedNames = [] } = clustering.result ?? {};
  const marked = [...seedNames, ...excludedNames].find(({ index }) => index === node);
  const unmarked = isMember ? "excluded" : "belongs";
  const mark = marked ? nextMark(clustering.queryShown, marked.id, isMember) : unmarked;
  if (!mark) return nothing;
  // A list knows its nodes only by index.
  const press = (): Promise<unknown> =>
    graph.remote.idsOf([node]).then(
      ([id]) => actions.mark(id, mark),
      (error: unknown) => notices.complain(error),
    );
  return html`<button class="icon mark" aria-label="${MARK_LABELS[mark]}: ${label}" @click=${press}>
    <span>${MARK_LABELS[mark]}</span>${icon(ICONS[mark])}
  </button>`;
}
