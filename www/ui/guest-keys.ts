// Docs sites, slides and notebooks have shortcuts of their own, and from outside a shadow root they cannot tell that
// the reader is typing. So the keys that a figure uses stop at its edge, and all others go on.

const MOVING = /^(Arrow|Home$|End$|Page)/;
const EDITING = /^([acvxyz]|Backspace|Delete|Arrow.*|Home|End)$/i;

function isUsed(event: KeyboardEvent): boolean {
  const path = event.composedPath();
  const [target] = path;
  const { key } = event;
  if (event.defaultPrevented || path.some((node) => node instanceof HTMLDialogElement)) return true;
  if (!(target instanceof Element) || /^(Tab|F\d+)$/.test(key)) return false;
  // AltGr, which types letters, counts as Ctrl and Alt.
  const isCommand = event.metaKey || (event.ctrlKey && !event.altKey);
  if (target.matches("select, textarea, input:not([type=range], [type=checkbox], [type=radio])"))
    return isCommand ? EDITING.test(key) : key !== "Escape";
  if (isCommand || event.altKey) return false;
  if (target.matches("[type=range], [type=radio], .scrolls") && MOVING.test(key)) return true;
  return target.matches("button, summary, a, input") && (key === " " || key === "Enter");
}

/** Call it after adding the root's own listener, whose keys count as used. */
export function keepKeysWithin(root: HTMLElement): void {
  const kept = new Set<string>();
  root.addEventListener("keydown", (event) => {
    if (isUsed(event)) kept.add(event.code);
    else kept.delete(event.code);
  });
  for (const type of ["keydown", "keypress", "keyup"] as const)
    root.addEventListener(type, (event) => kept.has(event.code) && event.stopPropagation());
}
