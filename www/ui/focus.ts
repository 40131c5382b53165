// A button that vanishes or is disabled by its own press would drop the keyboard's focus to the page.
const FOCUSABLE = "a[href], button:enabled, input:enabled:not([hidden]), select:enabled, summary, [tabindex='0']";
/** Long enough for what the press changed to be rendered. */
const SETTLE_MS = 150;

function focusedElement(): Element | null {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}

function firstFocusable(within: ParentNode): HTMLElement | undefined {
  for (const element of within.querySelectorAll<HTMLElement>("*")) {
    const found = element.matches(FOCUSABLE) ? element : element.shadowRoot && firstFocusable(element.shadowRoot);
    if (found?.checkVisibility({ visibilityProperty: true })) return found;
  }
  return undefined;
}

/** Moves a lost focus to the nearest control that is left. */
export function keepFocusWithin(root: HTMLElement): void {
  root.addEventListener(
    "click",
    (event) => {
      const path = event.composedPath() as (Element | ShadowRoot)[];
      // A press from the keyboard counts no clicks.
      if (event.detail > 0 || path[0] !== focusedElement()) return;
      setTimeout(() => {
        if (!focusedElement()?.matches("body, :disabled")) return;
        const around = path.slice(0, path.indexOf(root)).filter((node) => node.isConnected);
        around.some((node) => {
          const next = firstFocusable(node);
          next?.focus();
          return next;
        });
      }, SETTLE_MS);
    },
    { capture: true },
  );
}
