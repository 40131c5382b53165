import { html, type TemplateResult } from "lit";

const PATHS = {
  play: "M4.5 2.8v10.4L13 8z",
  pause: "M4 3h2v10H4zM10 3h2v10h-2z",
  back: "M4 3.5v9M12 3.5 6.5 8l5.5 4.5",
  forward: "M12 3.5v9M4 3.5 9.5 8 4 12.5",
  left: "M9.5 4.5 6 8l3.5 3.5",
  right: "M6.5 4.5 10 8l-3.5 3.5",
  down: "m4.5 6.5 3.5 3.5 3.5-3.5",
  close: "m4 4 8 8M12 4l-8 8",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  part: "M8 2v2.5M8 6.8v2.4M8 11.5V14M3.2 5.8a2.2 2.2 0 1 0 0 4.4 2.2 2.2 0 0 0 0-4.4zM12.8 5.8a2.2 2.2 0 1 0 0 4.4 2.2 2.2 0 0 0 0-4.4z",
  map: "M1.5 4 6 2.5l4 1.5 4.5-1.5V12L10 13.5 6 12l-4.5 1.5zM6 2.5V12M10 4v9.5",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM10.5 10.5 14 14",
  undo: "M5.5 3 2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7",
  redo: "m10.5 3 3 3-3 3M13.5 6h-7a3.5 3.5 0 0 0 0 7H9",
  doubt: "M8 2 14.5 13.5h-13zM8 6.5v3M8 11.5v.1",
  check: "m3 8.5 3.5 3.5L13 4.5",
  download: "M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
  keyboard: "M1.5 4h13v8h-13zM5 9.5h6M4 6.5h.1M6.7 6.5h.1M9.3 6.5h.1M12 6.5h.1",
  contrast: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2zv12M8 5h4.5M8 8h6M8 11h4.5",
};

export function icon(name: keyof typeof PATHS): TemplateResult {
  const fill = name === "play" || name === "pause" ? "currentColor" : "none";
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} fill=${fill} /></svg>`;
}

export function iconButton(
  name: keyof typeof PATHS,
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
