import { LitElement, type PropertyDeclarations, type PropertyValues } from "lit";
import type { Explorer } from "../state/explorer";

/** An element that renders again whenever one of its stores changes. */
export class Component extends LitElement {
  static override properties: PropertyDeclarations = { explorer: { attribute: false } };
  declare explorer: Explorer;
  private subscription?: AbortController;

  protected get stores(): EventTarget[] {
    return [this.explorer];
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.subscription?.abort();
    this.subscription = undefined;
  }

  protected override update(changed: PropertyValues): void {
    if (!this.subscription && this.isConnected) {
      const { signal } = (this.subscription = new AbortController());
      this.stores.forEach((store) => store.addEventListener("change", () => this.requestUpdate(), { signal }));
    }
    super.update(changed);
  }
}

/** Reactive properties that have no attribute. */
export function reactive(...names: string[]): PropertyDeclarations {
  return Object.fromEntries(names.map((name) => [name, { attribute: false }]));
}

/** A page may load the script twice. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!customElements.get(name)) customElements.define(name, element);
}

export function valueOf(event: Event): string {
  return (event.target as HTMLInputElement).value;
}

export function isChecked(event: Event): boolean {
  return (event.target as HTMLInputElement).checked;
}

export function isTyping(event: Event): boolean {
  const target = event.composedPath()[0];
  return target instanceof Element && target.matches("input:not([type=range]), textarea");
}
