// The base of the components here, whose buttons do work that takes a while and may fail.
import { html, nothing, type TemplateResult } from "lit";
import { tabbedLines, type Cell } from "../../csv";
import { isAbort, messageOf } from "../../engine/error";
import type { CallOptions } from "../../engine/types";
import { csvFile, fileName, saveFile } from "../../export/download-file";
import { GROUPS_NEEDS } from "../../state/groups";
import { reactive, using } from "../component";

/** Safari lets only the click itself write, so the clipboard is given the text that is to come. */
async function copyText(text: Promise<string>): Promise<void> {
  const blob = text.then((ready) => new Blob([ready], { type: "text/plain" }));
  const write = async (): Promise<void> => navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
  const [isCopied] = await Promise.all([
    write().then(
      () => true,
      () => false,
    ),
    blob,
  ]);
  if (!isCopied) throw new Error("The browser did not allow copying.");
}

export class Acting extends using(...GROUPS_NEEDS, "pins") {
  static override properties = reactive("failure", "busy", "copied");

  declare protected failure?: string;
  /** The label of the button whose work is under way, and of the one that last copied. */
  declare private busy?: string;
  declare private copied?: string;
  private lifetime = new AbortController();

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.lifetime.abort();
    this.lifetime = new AbortController();
  }

  /** Its signal aborts when the component leaves the page. */
  protected async attempt(label: string, work: (options: CallOptions) => unknown): Promise<void> {
    this.busy = label;
    this.failure = undefined;
    this.copied = undefined;
    try {
      await work({ signal: this.lifetime.signal });
    } catch (error) {
      if (!isAbort(error)) this.failure = messageOf(error);
    }
    if (this.busy === label) this.busy = undefined;
  }

  /** `label` tells it from others of the same text, for a screen reader too. */
  protected button(text: string, label: string, work: (options: CallOptions) => unknown, isOn = true): TemplateResult {
    const act = (): void => void (this.busy !== label && this.attempt(label, work));
    return html`<button aria-label=${label} aria-busy=${this.busy === label} ?disabled=${!isOn} @click=${act}>
      ${this.copied === label ? "Copied" : text}${this.busy === label ? "…" : ""}
    </button>`;
  }

  protected copyButton(what: string, textOf: (options: CallOptions) => Promise<string>): TemplateResult {
    const label = `Copy ${what}`;
    return this.button("Copy", label, async (options) => {
      await copyText(textOf(options));
      this.copied = label;
    });
  }

  protected tableButtons(name: string, rowsOf: (options: CallOptions) => Promise<Cell[][]>): TemplateResult {
    const save = async (options: CallOptions): Promise<void> =>
      saveFile(fileName([this.stores.graph.source.name, name], "csv"), csvFile(await rowsOf(options)));
    return html`${this.copyButton(`the table of ${name}`, (options) => rowsOf(options).then(tabbedLines))}
    ${this.button("CSV", `CSV of ${name}`, save)}`;
  }

  protected filePicker(text: string, take: (file: File, options: CallOptions) => unknown): TemplateResult {
    const onChange = ({ target }: Event): void => {
      const input = target as HTMLInputElement;
      const [file] = input.files ?? [];
      input.value = "";
      if (file) void this.attempt(text, (options) => take(file, options));
    };
    const choose = ({ currentTarget }: Event): void =>
      ((currentTarget as Element).nextElementSibling as HTMLElement).click();
    return html`<button @click=${choose}>${text}${this.busy === text ? "…" : ""}</button
      ><input type="file" hidden aria-label=${text} @change=${onChange} />`;
  }

  protected problem(text = this.failure): TemplateResult | typeof nothing {
    return text ? html`<p class="problem" role="alert">${text}</p>` : nothing;
  }
}
