// A button that opens one of the dialogs here. Their code is fetched only then.
import { css, html, nothing, type TemplateResult } from "lit";
import { define, reactive, using } from "../component";
import "../dialog";
import { missingPart } from "../missing-part";
import { basics } from "../theme";
import type { Tab } from "./paper";

const WIDTH = 720;

/** It hands on all the stores that it is given. */
class Opener extends using("notices") {
  static override properties = reactive("opens", "label", "isOpen");
  static override styles = [
    basics,
    css`
      :host {
        display: inline-flex;
      }
      ms-dialog {
        overflow-wrap: normal;
        text-align: start;
        font-size: 14px;
      }
    `,
  ];

  declare opens: Tab | "Rivals";
  declare label: string;
  declare private isOpen: boolean;

  private async open(): Promise<void> {
    try {
      await (this.opens === "Rivals" ? import("./rivals") : import("./paper"));
      this.isOpen = true;
    } catch {
      this.stores.notices.complain(missingPart("dialog"));
    }
  }

  private dialog(): TemplateResult {
    const { stores, opens } = this;
    const heading = opens === "Rivals" ? "Another tool's clusters" : "For a paper";
    return html`<ms-dialog .heading=${heading} .width=${WIDTH} @close=${() => (this.isOpen = false)}>
      ${opens === "Rivals" ? html`<ms-rivals .stores=${stores}></ms-rivals>` : html`<ms-paper .stores=${stores} .tab=${opens}></ms-paper>`}
    </ms-dialog>`;
  }

  protected override render(): TemplateResult {
    return html`<button aria-haspopup="dialog" @click=${this.open}>${this.label}</button
      >${this.isOpen ? this.dialog() : nothing}`;
  }
}

define("ms-opener", Opener);

export function opener(stores: object, opens: Opener["opens"], label: string): TemplateResult {
  return html`<ms-opener .stores=${stores} .opens=${opens} .label=${label}></ms-opener>`;
}
