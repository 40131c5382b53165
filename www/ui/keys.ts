// The keys that work anywhere in a workbench.
import type { Explorer } from "../state/explorer";
import { isTyping } from "./component";

interface Host {
  readonly explorer: Explorer;
  readonly canPin: boolean;
  focusSearch(): void;
}

export class Keys {
  /** A field that has been typed in, and not yet entered. Until it is, Ctrl+Z undoes the typing. */
  private unfinished?: EventTarget;

  constructor(private readonly host: Host) {}

  noteInput(event: Event): void {
    if (isTyping(event)) this.unfinished = event.composedPath()[0];
  }

  handle(event: KeyboardEvent): void {
    const path = event.composedPath();
    const target = path[0] as HTMLElement;
    const isEntered = event.key === "Enter" && (event.defaultPrevented || !target.matches("textarea"));
    if (isEntered || event.key === "Escape") this.unfinished = undefined;
    if (event.defaultPrevented || event.altKey || path.some((node) => node instanceof HTMLDialogElement)) return;
    const action = event.ctrlKey || event.metaKey ? this.withControl(event, target) : this.alone(event, target);
    if (!action) return;
    event.preventDefault();
    action();
  }

  private withControl({ key, shiftKey }: KeyboardEvent, target: HTMLElement): (() => unknown) | undefined {
    const { history } = this.host.explorer;
    const letter = key.toLowerCase();
    if (target === this.unfinished) return undefined;
    if (letter === "y" || (letter === "z" && shiftKey)) return () => history.redo();
    return letter === "z" ? () => history.undo() : undefined;
  }

  private alone(event: KeyboardEvent, target: HTMLElement): (() => unknown) | undefined {
    const { stores, player } = this.host.explorer;
    if (isTyping(event) || target.matches("select")) return undefined;
    if (event.key === "/") return () => this.host.focusSearch();
    if (stores?.view.name !== "explore") return undefined;
    // The whole map has no story.
    const inTheRun = (play: () => void) => (): void => {
      stores.figure.showMap(false);
      play();
    };
    const pin = async (): Promise<void> => (await import("../state/pinning")).pinCurrent(stores);
    return {
      " ": target.matches("button, summary, a, [type=checkbox]") ? undefined : inTheRun(() => player.toggle()),
      ",": inTheRun(() => player.step(-1)),
      ".": inTheRun(() => player.step(1)),
      p: this.host.canPin ? pin : undefined,
    }[event.key.toLowerCase()];
  }
}
