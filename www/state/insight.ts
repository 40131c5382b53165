// What fills in after an answer, and never delays it: the members' names, the certificate, and the size chart.
import type { Certificate, NodeName, SizeProfile } from "../engine/types";
import type { Explorer, Result } from "./explorer";
import { requestOf } from "./model";
import { Latest, Store } from "./store";

const MOST_NAMES = 500;

export class Insight extends Store {
  /** The first members. */
  names: NodeName[] = [];
  certificate?: Certificate | null;
  /** `null` if it met a bound. */
  profile?: SizeProfile | null;
  private members?: Uint32Array;
  private certified?: Uint32Array;
  private result?: Result;
  private readonly naming = new Latest(() => {});
  private readonly certifying = new Latest(() => {});
  private readonly profiling = new Latest(() => {
    this.profile = null;
    this.changed();
  });

  /** Catches up with the explorer. */
  follow({ graph, result, selection }: Explorer): void {
    const { members } = selection;
    if (members !== this.members) {
      this.certificate = undefined;
      void this.naming.run(async (signal) => {
        this.names = members ? await graph!.call("names", [members.slice(0, MOST_NAMES)], { signal }) : [];
        this.changed();
      });
    }
    const settled = selection.isPreviewing ? undefined : members;
    if (settled !== this.certified) {
      void this.certifying.run(async (signal) => {
        this.certificate =
          result &&
          settled &&
          (await graph!.call("certify", [requestOf(result.ask), settled], { signal, background: true }));
        this.changed();
      });
    }
    if (result !== this.result) {
      this.profile = undefined;
      void this.profiling.run(async (signal) => {
        this.profile =
          result &&
          (await graph!.call("profile", [requestOf(result.ask), result.members], { signal, background: true }));
        this.changed();
      });
    }
    [this.members, this.certified, this.result] = [members, settled, result];
  }
}
