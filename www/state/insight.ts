// What fills in after an answer, and never delays it: the certificate and the size chart.
import type { Certificate, SizeProfile } from "../engine/types";
import type { Result } from "./live-work";
import { Latest, Store } from "./store";
import type { Using } from "./stores";

export class Insight extends Store<Insight> {
  readonly certificate?: Certificate | null;
  /** `null` if it met a bound. */
  readonly profile?: SizeProfile | null;
  private members?: Uint32Array;
  private certified?: Uint32Array;
  private result?: Result;
  private readonly certifying = new Latest(() => {});
  private readonly profiling = new Latest(() => this.set({ profile: null }));

  /** Catches up with the stores. */
  follow({ graph: { remote }, clustering: { result }, selection }: Using<"graph" | "clustering" | "selection">): void {
    const { members } = selection;
    if (members !== this.members) {
      this.members = members;
      this.setQuietly({ certificate: undefined });
    }
    const settled = selection.isPreviewing ? undefined : members;
    if (settled !== this.certified) {
      this.certified = settled;
      void this.certifying.run(async (signal) => {
        const certificate =
          result &&
          settled &&
          (await remote.call("certify", { query: result.query, members: settled }, { signal, background: true }));
        this.set({ certificate });
      });
    }
    if (result !== this.result) {
      this.result = result;
      this.setQuietly({ profile: undefined });
      void this.profiling.run(async (signal) => {
        const profile =
          result &&
          (await remote.call(
            "profile",
            { query: result.query, members: result.members },
            { signal, background: true },
          ));
        this.set({ profile });
      });
    }
  }
}
