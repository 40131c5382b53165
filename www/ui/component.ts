import { LitElement, type PropertyDeclarations, type PropertyValues } from "lit";
import type { Explorer } from "../state/explorer";
import type { Stores, Using } from "../state/stores";

/** An element that renders again whenever something that it watches changes. */
export class Component extends LitElement {
  private subscribed: EventTarget[] = [];
  private readonly rerender = (): void => this.requestUpdate();

  protected get watched(): EventTarget[] {
    return [];
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.subscribe([]);
  }

  protected override update(changed: PropertyValues): void {
    if (this.isConnected) this.subscribe(this.watched);
    super.update(changed);
  }

  private subscribe(targets: EventTarget[]): void {
    for (const target of this.subscribed)
      if (!targets.includes(target)) target.removeEventListener("change", this.rerender);
    for (const target of targets) target.addEventListener("change", this.rerender);
    this.subscribed = targets;
  }
}

function targetsIn<Name extends keyof Stores>(stores: Using<Name>, names: Name[]): EventTarget[] {
  const named: unknown[] = names.map((name) => stores[name]);
  return named.filter((store) => store instanceof EventTarget);
}

export type BaseClass<Instance> = (new () => Instance) & Pick<typeof LitElement, "properties" | "styles">;

export interface GraphComponent<Name extends keyof Stores> extends Component {
  stores: Using<Name>;
}

/** The base of a component that is shown only while a graph is open. It sees and watches just the stores named. */
export function using<Name extends keyof Stores>(...names: Name[]): BaseClass<GraphComponent<Name>> {
  return class extends Component {
    static override properties = reactive("stores");
    declare stores: Using<Name>;

    protected override get watched(): EventTarget[] {
      return targetsIn(this.stores, names);
    }
  };
}

export interface ExplorerComponent<Name extends keyof Stores> extends Component {
  explorer: Explorer;
  readonly stores: Using<Name> | undefined;
}

/** The same for a component that opens graphs, or is also shown while there is none. */
export function usingExplorer<Name extends keyof Stores = never>(...names: Name[]): BaseClass<ExplorerComponent<Name>> {
  return class extends Component {
    static override properties = reactive("explorer");
    declare explorer: Explorer;

    get stores(): Using<Name> | undefined {
      return this.explorer.stores;
    }

    protected override get watched(): EventTarget[] {
      return [this.explorer, this.explorer.notices, ...(this.stores ? targetsIn(this.stores, names) : [])];
    }
  };
}

/** An element that the component's own template always holds. */
export function partOf<Part extends Element = HTMLElement>(component: LitElement, selector: string): Part {
  const part = component.renderRoot.querySelector<Part>(selector);
  if (!part) throw new Error(`<${component.localName}> has not rendered its ${selector}.`);
  return part;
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
  return target instanceof Element && target.matches("input:not([type=range], [type=checkbox]), textarea");
}
