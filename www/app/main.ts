import { css, html, nothing, type TemplateResult } from "lit";
import { browser } from "../engine/browser";
import { readable } from "../keep/copies";
import { openFiles, openText } from "../keep/opening";
import { preference, setPreference } from "../keep/preferences";
import { Explorer } from "../state/explorer";
import { CONTROLS, type Control } from "../state/model";
import { Component, define, isTyping, reactive } from "../ui/component";
import "../ui/dialog";
import { iconButton } from "../ui/icons";
import { CONTRAST_ICON, KEYBOARD_ICON } from "../ui/more-icons";
import { basics } from "../ui/theme";
import "../ui/workbench";
import { acceptDrops } from "./drops";
import logo from "./logo.svg";
import { Router } from "./router";
import { shortcutList } from "./shortcuts";
import { applySavedTheme, toggleTheme } from "./theme";

class App extends Component {
  static override properties = reactive("isDropping", "showsShortcuts");
  static override styles = [
    basics,
    css`
      :host {
        display: block;
        height: 100%;
      }
      h1 {
        display: flex;
        gap: 7px;
        align-items: center;
        margin-right: 10px;
        font-size: 17px;
        letter-spacing: -0.01em;
      }
      [slot="tabs"] {
        padding: 4px 10px;
      }
      [slot="end"] {
        display: flex;
        color: var(--ms-muted);
      }
      .drop {
        position: fixed;
        z-index: 9;
        inset: 10px;
        display: grid;
        place-items: center;
        border: 2px dashed #2563eb;
        border-radius: 16px;
        background: color-mix(in srgb, Canvas 85%, #2563eb 6%);
        font: 600 22px var(--motif-scope-font);
        pointer-events: none;
      }
      dl {
        display: grid;
        grid-template-columns: auto 1fr;
        gap: 7px 16px;
        margin: 0;
      }
      dd {
        margin: 0;
      }
      kbd {
        padding: 1px 6px;
        border: 1px solid var(--ms-faint);
        border-radius: 5px;
        font: inherit;
        font-size: 12.5px;
        white-space: nowrap;
      }
      @media (max-width: 640px) {
        h1 {
          margin-right: 0;
        }
        h1 span {
          position: absolute;
          clip-path: inset(50%);
        }
        [slot="tabs"] {
          padding: 4px 6px;
        }
        [slot="end"] {
          display: none;
        }
      }
    `,
  ];

  declare private isDropping: boolean;
  declare private showsShortcuts: boolean;
  readonly explorer = new Explorer(browser, { startsWithCommunity: true, startsWeighted: true, readable });
  private readonly router: Router;
  private controls = new Set<Control>();

  constructor() {
    super();
    applySavedTheme();
    this.explorer.on("open", ({ graph, notices }) => {
      graph.remote.onCrash = (error) => notices.complain(error);
    });
    // A visitor's first run plays in full, and later ones quickly.
    const { player } = this.explorer;
    player.configure({ hurries: preference("watched") !== undefined });
    player.on("watch", () => {
      setPreference("watched", "yes");
      player.configure({ hurries: true });
    });
    this.router = new Router(this.explorer);
    addEventListener("keydown", (event) => this.onKey(event));
    acceptDrops({
      isAllowed: () => this.controls.has("graph"),
      showTarget: (isShown) => (this.isDropping = isShown),
      open: (files, text) => {
        this.router.leaveLessons();
        void (files.length > 0 ? openFiles(this.explorer, files) : openText(this.explorer, text));
      },
    });
  }

  protected override get watched(): EventTarget[] {
    return [this.router];
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key === "?" && !isTyping(event)) this.showsShortcuts = true;
    else
      this.renderRoot.querySelector<HTMLElement & { onKey(event: KeyboardEvent): void }>("ms-workbench")?.onKey(event);
  }

  protected override render(): TemplateResult {
    const { router } = this;
    const wanted: Control[] = CONTROLS.filter((control) => !router.hidden.includes(control));
    // An exercise that hides the answer must not give it away in colours.
    if (wanted.includes("answer")) wanted.push("groups");
    if (wanted.join() !== [...this.controls].join()) this.controls = new Set(wanted);
    const isLearning = router.lesson !== undefined;
    if (isLearning)
      import("../lessons/learn").catch(() =>
        this.explorer.notices.complain(
          new Error("The lessons could not be downloaded. Check the connection and reload."),
        ),
      );
    return html`
      <ms-workbench
        .explorer=${this.explorer}
        .shelf=${router.shelf}
        .controls=${this.controls}
        .tool=${"pick"}
        .showsSlot=${isLearning}
        @navigate=${() => router.leaveLessons()}
      >
        <h1 slot="brand"><img src=${logo} width="24" height="24" alt="" /><span>motifscope</span></h1>
        <button slot="tabs" class="plain" aria-pressed=${isLearning} @click=${() => (location.hash = "learn")}>
          Learn
        </button>
        <span slot="end">
          ${iconButton(CONTRAST_ICON, "Switch between light and dark", toggleTheme)}
          ${iconButton(KEYBOARD_ICON, "Keyboard shortcuts", () => (this.showsShortcuts = true))}
          ${this.showsShortcuts ? html`<ms-dialog .heading=${"Shortcuts"} .width=${460} @close=${() => (this.showsShortcuts = false)}>${shortcutList()}</ms-dialog>` : nothing}
        </span>
        ${isLearning ? html`<ms-learn .slug=${router.lesson}></ms-learn>` : nothing}
      </ms-workbench>
      ${this.isDropping ? html`<div class="drop">Drop to open</div>` : nothing}
    `;
  }
}

define("ms-app", App);
