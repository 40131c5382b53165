// The work that the browser has kept, with enough said of each to tell it from the others.
import { css, html, nothing, type TemplateResult } from "lit";
import { counted } from "../../format";
import { lockedIds } from "../../keep/locks";
import { allKept, forget, isPrecious, type Kept, type Shelf } from "../../keep/storage";
import type { StoredWork } from "../../keep/stored-work";
import { Component, define, reactive } from "../component";
import { iconButton } from "../icons";
import { basics } from "../theme";

const MOST_SEEDS_NAMED = 3;
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

/** What would be lost with it. */
function holdingsOf({ edited, pins, trials, aside }: StoredWork): string {
  const held = [
    edited && "a cluster edited by hand",
    pins.length > 0 && counted(pins.length, "pin"),
    Boolean(trials?.length) && "an experiment",
    aside && "work that is set aside",
  ];
  return new Intl.ListFormat("en-GB").format(held.filter((part) => typeof part === "string"));
}

function seedsOf({ ask: { seeds } }: StoredWork): string {
  if (seeds.length > MOST_SEEDS_NAMED) return `around ${seeds.length} seeds`;
  return seeds.length > 0 ? `around ${seeds.join(", ")}` : "";
}

/** A sample with nothing of the user's on it is under Samples. */
function matters(kept: Kept): kept is Required<Kept> {
  return kept.header !== undefined && (kept.header.origin.kind !== "sample" || isPrecious(kept.header.work));
}

/** Event: `chosen`. */
class KeptList extends Component {
  static override properties = reactive("shelf", "kept", "inUse");
  static override styles = [
    basics,
    css`
      :host {
        display: contents;
      }
      li {
        display: flex;
        align-items: center;
      }
      li > :first-child {
        flex: 1;
        flex-wrap: wrap;
        gap: 0 8px;
        min-width: 0;
        justify-content: start;
        text-align: left;
      }
    `,
  ];

  declare shelf: Shelf;
  declare private kept?: Kept[];
  declare private inUse?: Set<string>;

  override connectedCallback(): void {
    super.connectedCallback();
    void this.list();
  }

  private async list(): Promise<void> {
    this.inUse = await lockedIds().catch(() => undefined);
    this.kept = await this.shelf
      .saved()
      .then(allKept)
      .catch(() => undefined);
  }

  private row({ id, savedAt, header: { files, work } }: Required<Kept>): TemplateResult {
    const { name } = files[0];
    const held = holdingsOf(work);
    const where = this.shelf.isOpenHere(id) ? "open in this tab" : this.inUse?.has(id) && "open in another tab";
    const open = (): void => {
      this.dispatchEvent(new Event("chosen"));
      this.shelf.open(id);
    };
    const remove = (): unknown =>
      (!held || confirm(`Forget ${name}, with ${held}?`)) && forget([id]).then(() => this.list());
    return html`<li>
      <button class="plain" @click=${open}>
        <span class="clipped">${name}</span>
        <span class="muted small"
          >${[seedsOf(work), held, where, WHEN.format(savedAt)].filter(Boolean).join(" · ")}</span
        >
      </button>
      ${iconButton("close", `Forget ${name}`, remove)}
    </li>`;
  }

  protected override render(): TemplateResult | typeof nothing {
    const listed = this.kept?.filter(matters) ?? [];
    if (listed.length === 0) return nothing;
    return html`<div class="stack">
      <h2>Kept in this browser</h2>
      <ul>
        ${listed.map((kept) => this.row(kept))}
      </ul>
    </div>`;
  }
}

define("ms-kept", KeptList);
