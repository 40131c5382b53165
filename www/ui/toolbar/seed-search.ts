import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { RemoteGraph } from "../../engine/remote-graph";
import { asList, listIn } from "../../engine/seed-lines";
import type { NodeName } from "../../engine/types";
import { counted, whole } from "../../format";
import { GROUPS_NEEDS, groupsOf } from "../../state/groups";
import { readList } from "../../state/list-reading";
import { withSeeds } from "../../state/marks";
import type { Notices } from "../../state/notices";
import type { Outcome } from "../../state/open-work";
import { Latest } from "../../state/store";
import { define, partOf, reactive, usingExplorer, valueOf } from "../component";
import { basics } from "../theme";

const MOST_MATCHES = 8;
/** Fewer names on one line are the seeds of one cluster. */
const FEWEST_IN_A_LIST = 4;

const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** A seed that was typed, and the label of the node that it was taken for, if that is another name. */
interface Match {
  typed: string;
  seed: string;
  correction?: string;
}

/** The exact name if there is one, else the best match that contains the text. Numbers must be exact. */
async function bestMatch(graph: RemoteGraph, typed: string): Promise<Match | undefined> {
  const isKnown = await graph.hasNode(typed);
  const nodes = await (isKnown
    ? graph.call("resolve", { names: [typed] })
    : graph.call("search", { text: typed, count: 1 }));
  const [best] = await graph.call("names", { nodes });
  const holdsIt = best && !/^-?\d+$/.test(typed) && plain(`${best.label}\n${best.id}`).includes(plain(typed));
  if (!isKnown && !holdsIt) return undefined;
  return { typed, seed: best.id, correction: [best.id, best.label].includes(typed) ? undefined : best.label };
}

/** Spaces separate seeds only where every word is a node, so that a misspelt name of two words stays whole. */
async function seedsIn(graph: RemoteGraph, text: string): Promise<string[]> {
  const parts = listIn(text);
  const words = text.split(/\s+/);
  return parts.length === 1 && (await graph.unknownAmong(words)).length === 0 ? words : parts;
}

function tellOfCorrections(notices: Notices, matches: Match[]): void {
  const sentences = matches.flatMap(({ typed, correction }) =>
    correction ? `No node is called “${typed}”, so it was taken for ${correction}.` : [],
  );
  if (sentences.length === 0) return;
  const { notice = { message: "", isError: false } } = notices;
  notices.show({ ...notice, message: [...sentences, notice.message].join(" ").trim() });
}

class SeedSearch extends usingExplorer(...GROUPS_NEEDS) {
  static override properties = reactive("takesLists", "typed", "found", "active");
  static override styles = [
    basics,
    css`
      :host {
        position: relative;
        display: block;
      }
      .box {
        display: flex;
        gap: 6px;
        align-items: center;
        height: 34px;
        padding: 0 10px;
        border: 1px solid var(--ms-faint);
        border-radius: 8px;
      }
      .box:focus-within {
        outline: 2px solid var(--ms-inside);
      }
      .box input[role] {
        flex: 1;
        width: 0;
        min-height: 0;
        padding: 0;
        border: 0;
        border-radius: 0;
        outline: 0;
        text-overflow: ellipsis;
      }
      .box s {
        max-width: 34%;
      }
      ul {
        position: absolute;
        z-index: 5;
        top: 40px;
        right: 0;
        width: max(100%, min(290px, 90vw));
        padding: 5px;
        border: 1px solid var(--ms-border);
        border-radius: 10px;
        background: var(--ms-background);
        box-shadow: var(--ms-shadow);
      }
      @container (min-width: 641px) {
        ul {
          left: 0;
        }
      }
      li {
        display: flex;
        gap: 10px;
        align-items: baseline;
        justify-content: space-between;
        padding: 6px 8px;
        border-radius: 6px;
        cursor: pointer;
      }
      li[aria-selected="true"],
      li:hover {
        background: var(--ms-inside-wash);
      }
    `,
  ];

  declare takesLists: boolean;
  /** Set while the user is typing. */
  declare private typed?: string;
  declare private found?: NodeName[];
  declare private active: number;
  private submissions = 0;
  private readonly searching = new Latest(() => {});

  protected override get watched(): EventTarget[] {
    return this.stores ? [...super.watched, groupsOf(this.stores)] : super.watched;
  }

  override focus(): void {
    partOf(this, "input").focus();
  }

  private search(text: string): Promise<void> {
    this.active = -1;
    return this.searching.run(async (signal) => {
      const graph = this.stores?.graph.remote;
      this.found =
        graph &&
        (await graph.call(
          "names",
          { nodes: await graph.call("search", { text, count: MOST_MATCHES }, { signal }) },
          { signal },
        ));
    });
  }

  private onInput(event: Event): void {
    this.typed = valueOf(event);
    void this.search(this.typed);
  }

  /** A field would run a column's lines together, so those never reach it. */
  private onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text").trim() ?? "";
    const { value, selectionStart, selectionEnd } = event.target as HTMLInputElement;
    if (!this.takesLists) return;
    const lines = text.split(/[\r\n]+/);
    if (lines.length > 1) {
      event.preventDefault();
      void this.showList(lines);
    } else if (selectionStart === 0 && selectionEnd === value.length) {
      this.isList(text).then(
        (isList) => (isList && this.typed?.trim() === text ? this.showList(lines) : undefined),
        () => {},
      );
    }
  }

  /** A change to the seeds that the field shows is no list, however many they are. */
  private async isList(text: string): Promise<boolean> {
    const { stores } = this;
    if (!this.takesLists || !stores) return false;
    const { names } = await readList(stores.graph.remote, [text]);
    const seeds = stores.clustering.result?.seedNames.map(({ label }) => label) ?? [];
    return names.length >= FEWEST_IN_A_LIST && 2 * names.filter((name) => seeds.includes(name)).length <= names.length;
  }

  private async showList(lines: string[]): Promise<void> {
    this.close();
    this.submissions++;
    await this.explorer.opened;
    if (this.stores) await groupsOf(this.stores).showList(lines);
  }

  private close(): void {
    this.searching.abort();
    this.typed = undefined;
    this.found = undefined;
  }

  private async choose(seeds: string[], adds: boolean): Promise<Outcome> {
    this.close();
    this.submissions++;
    if (!this.stores) return "dropped";
    const { clustering, actions } = this.stores;
    return actions.ask(adds ? withSeeds(clustering.query, seeds) : { seeds });
  }

  /** One node if the whole text matches one, else a list of them. */
  private async submit(text: string, adds: boolean): Promise<void> {
    this.close();
    await this.explorer.opened;
    const graph = this.stores?.graph.remote;
    if (!graph) return;
    this.submissions += 1;
    const submission = this.submissions;
    const asOne = text === "" ? undefined : await bestMatch(graph, text);
    const isList = !asOne && !adds && (await this.isList(text));
    if (isList) return submission === this.submissions ? this.showList([text]) : undefined;
    const matchOf = async (typed: string): Promise<Match> => (await bestMatch(graph, typed)) ?? { typed, seed: typed };
    const matches = asOne ? [asOne] : await Promise.all((await seedsIn(graph, text)).map(matchOf));
    if (submission !== this.submissions || graph !== this.stores?.graph.remote) return;
    const outcome = await this.choose(
      matches.map(({ seed }) => seed),
      adds,
    );
    if (outcome === "done") tellOfCorrections(this.explorer.notices, matches);
  }

  private onKey(event: KeyboardEvent): void {
    const { found = [], active } = this;
    const exact = found.find(({ id }) => id === this.typed?.trim());
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && found.length === 0) void this.search(this.typed ?? "");
    else if (step) this.active = (Math.max(active, -step) + step + found.length) % found.length;
    else if (event.key === "Escape") this.close();
    else if (event.key === "Enter" && found[active]) void this.choose([found[active].id], event.shiftKey);
    else if (event.key === "Enter" && exact && !this.explorer.notices.loading)
      void this.choose([exact.id], event.shiftKey);
    else if (event.key === "Enter" && this.typed !== undefined)
      this.submit(this.typed.trim(), event.shiftKey).catch((error: unknown) => this.explorer.notices.complain(error));
    else return;
    event.preventDefault();
  }

  private get placeholder(): string {
    const { list, shown } = this.stores ? groupsOf(this.stores) : {};
    // Beside the word "Seed" there is less room.
    if (this.stores?.clustering.result) return "Search nodes";
    if (!list) return this.takesLists ? "Search, or paste a list" : "Search nodes";
    return `A list of ${whole(list.length)}${shown ? `, ${whole(shown.outline.listed.length)} found` : ""}`;
  }

  protected override render(): TemplateResult {
    const { found = [], active } = this;
    const result = this.stores?.clustering.result;
    const current = asList(result?.seedNames.map(({ label }) => label) ?? []);
    const excluded = asList(result?.excludedNames.map(({ label }) => label) ?? []);
    const count = result?.seeds.length ?? 0;
    const pick = (event: MouseEvent, id: string): void => {
      event.preventDefault();
      void this.choose([id], event.shiftKey);
      partOf(this, "input").blur();
    };
    return html`
      <div class="box">
        <label class=${this.takesLists && count === 0 ? "unseen" : "muted"} for="seed">Seed</label>
        ${count > 1 ? html`<b class="inside small" title=${current}>×${count}</b>` : nothing}
        <input
          id="seed"
          role="combobox"
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          placeholder=${this.placeholder}
          aria-autocomplete="list"
          aria-controls="matches"
          aria-expanded=${found.length > 0}
          aria-activedescendant=${found[active] ? `match-${active}` : nothing}
          .value=${live(this.typed ?? current)}
          @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
          @click=${() => this.search(this.typed ?? "")}
          @input=${(event: Event) => this.onInput(event)}
          @paste=${this.onPaste}
          @keydown=${this.onKey}
          @blur=${this.close}
        />
        ${excluded && this.typed === undefined ? html`<s class="cut clipped" title="Excluded: ${excluded}"><span class="unseen">Excluded: </span>${excluded}</s>` : nothing}
      </div>
      <ul id="matches" role="listbox" aria-label="Matching nodes" ?hidden=${found.length === 0}>
        ${found.map(
          ({ id, label, degree }, index) =>
            html`<li
              id="match-${index}"
              role="option"
              aria-selected=${index === active}
              @mousedown=${(event: MouseEvent) => pick(event, id)}
            >
              <span class="clipped"
                >${label}${id === label ? nothing : html` <span class="muted small">${id}</span>`}</span
              >
              <span class="muted small">${counted(degree, "edge")}</span>
            </li>`,
        )}
      </ul>
    `;
  }
}

define("ms-seed-search", SeedSearch);
