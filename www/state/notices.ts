// What the user is told: messages, and the work that is under way.
import { hasKind, messageOf } from "../engine/error";
import type { Progress } from "../engine/types";
import { Store } from "./store";

export interface Activity {
  label: string;
  progress?: Progress;
  cancel(): void;
}

export interface Offer {
  label: string;
  run(): void;
}

/** One of several ways to go on. */
export interface Choice {
  label: string;
  options: { value: string; label: string }[];
  run(value: string): void;
}

export interface Notice {
  message: string;
  isError: boolean;
  /** For what may be wrong, which stands out without being an error. */
  isDoubt?: boolean;
  /** For one that only sums up how the graph was read. */
  isAboutTheReading?: boolean;
  action?: Offer;
  /** After the first. */
  otherAction?: Offer;
  choice?: Choice;
}

export class Notices extends Store<Notices, { problem: unknown }> {
  readonly loading?: Activity;
  readonly running?: Activity;
  readonly batch?: Activity;
  readonly notice?: Notice;
  /** Unlike a notice, it stays until it is dismissed. */
  readonly warning?: string;

  /** `recovery` gives the way to carry on after a crash, while there is a graph to carry on with. */
  constructor(private readonly recovery: () => Offer | undefined = () => undefined) {
    super();
  }

  complain(error: unknown): void {
    if (hasKind(error, "closed")) return;
    const action = hasKind(error, "crashed") ? this.recovery() : undefined;
    const comfort = action ? " It has been restarted, and your graph and pins are intact." : "";
    this.show({ message: messageOf(error) + comfort, isError: true, action });
    this.emit("problem", error);
  }

  tell(message: string, action?: Offer): void {
    this.show({ message, isError: false, action });
  }

  show(notice: Notice): void {
    this.set({ notice });
  }

  /** Adds to the notice on show. */
  offer(ways: Pick<Notice, "action" | "choice">): void {
    if (this.notice) this.show({ ...this.notice, ...ways });
  }

  dismiss(): void {
    this.set({ notice: undefined });
  }

  warn(warning: string): void {
    this.set({ warning });
  }

  dismissWarning(): void {
    this.set({ warning: undefined });
  }

  /** Shows work as an activity, which the user can cancel by aborting `aborter`. */
  async track<Value>(
    slot: "loading" | "running" | "batch",
    label: string,
    aborter: { abort(): void },
    work: (onProgress: (progress: Progress) => void) => Promise<Value>,
  ): Promise<Value> {
    const activity: Activity = { label, cancel: () => aborter.abort() };
    this.set({ [slot]: activity, notice: undefined });
    try {
      return await work((progress) => {
        activity.progress = progress;
        this.changed();
      });
    } finally {
      if (this[slot] === activity) this.set({ [slot]: undefined });
    }
  }
}
