// The command line's words as a command, a file, and options for reading and for the query.
import { MotifscopeError } from "../engine/error";
import type { ReadOptions } from "../engine/types";
import { camel } from "../format";

const SWITCHES = new Set(
  "json allow-pieces cold induced open help version directed undirected header no-header bipartite skip-bad-lines".split(
    " ",
  ),
);
const TEXT_READ_OPTIONS = ["format", "entry", "delimiter", "source", "target", "weight", "sign"] as const;

export function usageError(message: string): MotifscopeError {
  return new MotifscopeError("bad-option", message);
}

/** Node's own `parseArgs` takes neither a list after one flag nor a negative id as a value. */
export class Arguments {
  readonly words: string[] = [];
  private readonly flags = new Map<string, string[]>();

  constructor(argv: string[]) {
    for (let index = 0; index < argv.length; index++) {
      const [, name, inline] = /^--([^=]+)(?:=(.*))?$/s.exec(argv[index] === "-h" ? "--help" : argv[index]) ?? [];
      if (name === undefined) {
        this.words.push(argv[index]);
        continue;
      }
      const values = inline === undefined ? [] : [inline];
      if (SWITCHES.has(name) && inline !== undefined) throw usageError(`--${name} takes no value.`);
      const wantsMore = (): boolean =>
        !SWITCHES.has(name) && (values.length === 0 || (name === "seed" && this.words.length > 1));
      while (wantsMore() && argv[index + 1]?.startsWith("--") === false) values.push(argv[++index]);
      if (!SWITCHES.has(name) && values.length === 0) throw usageError(`--${name} needs a value.`);
      this.flags.set(name, [...(this.flags.get(name) ?? []), ...values]);
    }
  }

  /** Each of these takes its flag, so that what is left over can be told. */
  all(name: string): string[] | undefined {
    const values = this.flags.get(name);
    this.flags.delete(name);
    return values;
  }

  has(name: string): boolean {
    return this.all(name) !== undefined;
  }

  text(name: string): string | undefined {
    return this.all(name)?.at(-1);
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    if (text !== undefined && (text.trim() === "" || !Number.isFinite(Number(text))))
      throw usageError(`--${name} must be a number, not "${text}".`);
    return text === undefined ? undefined : Number(text);
  }

  either(yes: string, no: string): boolean | undefined {
    const [isYes, isNo] = [this.has(yes), this.has(no)];
    if (isYes && isNo) throw usageError(`Give --${yes} or --${no}, not both.`);
    return isYes || isNo ? isYes : undefined;
  }

  readOptions(): ReadOptions {
    return {
      ...Object.fromEntries(TEXT_READ_OPTIONS.map((name) => [name, this.text(name)])),
      directed: this.either("directed", "undirected"),
      header: this.either("header", "no-header"),
      minWeight: this.number("min-weight"),
      negative: this.all("negative")?.flatMap((values) => values.split(",")),
      bipartite: this.has("bipartite") || undefined,
      skipBadLines: this.has("skip-bad-lines"),
    };
  }

  motif(): string {
    return (this.has("induced") ? "induced:" : "") + (this.text("motif") ?? "triangle");
  }

  /** Takes every flag that is left, as a method's settings. */
  settings(): Record<string, string | undefined> {
    return Object.fromEntries([...this.flags.keys()].map((name) => [camel(name), this.text(name) ?? "true"]));
  }

  refuseRest(command: string): void {
    const [unknown] = this.flags.keys();
    if (unknown !== undefined) throw usageError(`${command} has no option --${unknown}. See motifscope --help.`);
  }
}
