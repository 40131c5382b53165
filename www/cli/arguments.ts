// The command line's words as a command, a file, and options for reading and for the query.
import { MotifscopeError } from "../engine/error";
import type { Query } from "../engine/query";
import type { ReadOption, ReadOptions, Weights } from "../engine/types";
import { READ_OPTIONS } from "../engine/wasm/reading";
import { camel, kebab } from "../format";

function switchesOf({ name, usage }: ReadOption): string[] {
  if (usage.form === "either") return [kebab(name), usage.opposite];
  return usage.form === "switch" ? [kebab(name)] : [];
}

/** The flags that take no value. */
const SWITCHES = new Set([
  "json",
  "allow-pieces",
  "cold",
  "groups",
  "print",
  "no-compare",
  "induced",
  "open",
  "help",
  "version",
  ...READ_OPTIONS.flatMap(switchesOf),
]);

/** The flags that take every word up to the next flag. */
const LISTS = new Set(["seed", "exclude"]);

export function usageError(message: string): MotifscopeError {
  return new MotifscopeError("bad-option", message);
}

/** Node's own `parseArgs` takes neither a list after one flag nor a negative id as a value. */
export class Arguments {
  readonly words: string[] = [];
  private readonly flags = new Map<string, string[]>();

  constructor(argv: string[]) {
    const rest = [...argv];
    while (rest.length > 0) {
      const [word] = rest.splice(0, 1);
      const flag = /^--([^=]+)(?:=(.*))?$/s.exec(word === "-h" ? "--help" : word);
      if (flag) this.addFlag(flag[1], flag[2], rest);
      else this.words.push(word);
    }
  }

  /** Takes the flag's values from the front of `rest`. */
  private addFlag(name: string, inline: string | undefined, rest: string[]): void {
    const values = inline === undefined ? [] : [inline];
    if (SWITCHES.has(name)) {
      if (values.length > 0) throw usageError(`--${name} takes no value.`);
    } else {
      // Before the command and the file are known, a list would swallow them.
      const most = LISTS.has(name) && this.words.length > 1 ? Infinity : 1;
      while (values.length < most && rest[0]?.startsWith("--") === false) values.push(...rest.splice(0, 1));
      if (values.length === 0) throw usageError(`--${name} needs a value.`);
    }
    this.flags.set(name, [...(this.flags.get(name) ?? []), ...values]);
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
    const isYes = this.has(yes);
    const isNo = this.has(no);
    if (isYes && isNo) throw usageError(`Give --${yes} or --${no}, not both.`);
    return isYes || isNo ? isYes : undefined;
  }

  readOptions(): ReadOptions {
    return Object.fromEntries(
      READ_OPTIONS.map((option) => [option.name, this.readOption(option)]).filter(([, value]) => value !== undefined),
    );
  }

  private readOption({ name, kind, usage }: ReadOption): unknown {
    const flag = kebab(name);
    if (usage.form === "program") return undefined;
    if (usage.form === "either") return this.either(flag, usage.opposite);
    if (usage.form === "switch") return this.has(flag) || undefined;
    if (kind === "list") return this.all(flag)?.flatMap((values) => values.split(","));
    return kind === "number" ? this.number(flag) : this.text(flag);
  }

  motif(): string {
    return (this.has("induced") ? "induced:" : "") + (this.text("motif") ?? "triangle");
  }

  /** All of a query but its seeds. It takes every flag that is left, as the method's settings. */
  query(): Partial<Query> {
    const common = {
      exclude: this.all("exclude"),
      method: this.text("method"),
      motif: this.motif(),
      // The core refuses any other word.
      weights: this.text("weights") as Weights | undefined,
      allowPieces: this.has("allow-pieces"),
      randomSeed: this.number("random-seed"),
    };
    const settings = [...this.flags.keys()].map((name) => [camel(name), this.text(name) ?? "true"]);
    return { ...Object.fromEntries(settings), ...common };
  }

  refuseRest(command: string): void {
    const [unknown] = this.flags.keys();
    if (unknown !== undefined) throw usageError(`${command} has no option --${unknown}. See motifscope --help.`);
  }
}
