import { html, type TemplateResult } from "lit";

const PATHS = {
  play: "M4.5 2.8v10.4L13 8z",
  pause: "M4 3h2v10H4zM10 3h2v10h-2z",
  back: "M4 3.5v9M12 3.5 6.5 8l5.5 4.5",
  forward: "M12 3.5v9M4 3.5 9.5 8 4 12.5",
  down: "m4.5 6.5 3.5 3.5 3.5-3.5",
  close: "m4 4 8 8M12 4l-8 8",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  doubt: "M8 2 14.5 13.5h-13zM8 6.5v3M8 11.5v.1",
  download: "M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
};

/** One of those above, or the outline of another, from `more-icons.ts`. */
export type Icon = keyof typeof PATHS | { path: string };

export function icon(name: Icon): TemplateResult {
  const fill = name === "play" || name === "pause" ? "currentColor" : "none";
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
    <path d=${typeof name === "string" ? PATHS[name] : name.path} fill=${fill} />
  </svg>`;
}

export function iconButton(
  name: Icon,
  label: string,
  action: (event: MouseEvent) => unknown,
  disabled = false,
): TemplateResult {
  return html`<button
    type="button"
    class="icon"
    aria-label=${label}
    title=${label}
    ?disabled=${disabled}
    @click=${action}
  >
    ${icon(name)}
  </button>`;
}
