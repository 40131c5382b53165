// A link's fragment. `docs/sharing.md` lists its parameters.
import { MotifscopeError } from "../engine/error";
import type { ReadOptions } from "../engine/types";
import {
  CONTROLS,
  FIRST_QUERY,
  type Control,
  type Origin,
  type Source,
  type SourceFile,
  type Work,
} from "../state/model";
import * as check from "./checks";
import { pack, unpack } from "./packing";
import * as shape from "./shapes";
import { fromStored, toStoredFile, withDefaultsOf, withReadingOf } from "./stored-work";
import { optionParameters, optionsFrom } from "../engine/read-options";

const LINK_VERSION = 3;
/** Of a link that names none, as one written by hand may not. */
const UNNAMED_VERSION = 2;
/** Browsers take far more, but mail and chat programs cut longer links. */
const LONGEST_LINK = 32_000;
const LARGEST_PACKED_FILE = 1e6;

export interface Link {
  /** Missing if the link names no graph. */
  origin?: Origin;
  name?: string;
  /** The graph, if it is packed into the link. */
  data?: Blob;
  options: ReadOptions;
  reading?: ReadOptions;
  extras: SourceFile[];
  work: Work;
  /** Whether the graph is to start as new work does, whatever the query says. */
  isNew: boolean;
  hidden: Control[];
}

/** The short form for the address bar: the query, without anything packed. */
export function plainParameters(
  { origin, name, options, reading }: Source,
  { query, view, list = [] }: Pick<Work, "query" | "view" | "list">,
  hidden: Control[],
): URLSearchParams {
  const entries: [string, string | number | undefined | false][] = [
    ["v", LINK_VERSION],
    origin.kind === "sample" ? ["sample", origin.name] : origin.kind === "url" ? ["url", origin.url] : ["file", name],
    ["mixing", origin.kind === "sample" && origin.mixing],
    ...optionParameters(options),
    ["reading", origin.kind === "url" && JSON.stringify(reading)],
    ...query.seeds.map((seed): [string, string] => ["seed", seed]),
    ...(query.exclude ?? []).map((id): [string, string] => ["exclude", id]),
    ...list.map((name): [string, string] => ["list", name]),
    ["method", query.method !== FIRST_QUERY.method && query.method],
    ["motif", query.motif !== FIRST_QUERY.motif && query.motif],
    ["weights", query.weights !== FIRST_QUERY.weights && query.weights],
    ...Object.entries(query.settings).map(([setting, value]): [string, string] => [`set.${setting}`, value]),
    ["pieces", query.allowPieces && 1],
    ["random", query.randomSeed],
    ["view", view !== "explore" && view],
    ["hide", hidden.length > 0 && hidden.join(",")],
  ];
  return new URLSearchParams(
    entries.flatMap(([key, value]) => (value === undefined || value === false ? [] : [[key, String(value)]])),
  );
}

/** Fails, saying what is too large, if the link would not survive being sent. */
export async function fullParameters(source: Source, work: Work, hidden: Control[]): Promise<URLSearchParams> {
  const parameters = plainParameters(source, work, hidden);
  const tooLarge = (what: string): MotifscopeError =>
    new MotifscopeError("too-large", `${what} too large for a link. Save the workspace file and send that instead.`);
  if (work.list && parameters.toString().length > LONGEST_LINK) throw tooLarge("The list is");
  const add = async (key: string, blob: Blob, what: string): Promise<void> => {
    if (blob.size > LARGEST_PACKED_FILE) throw tooLarge(what);
    parameters.append(key, await pack(blob));
    if (parameters.toString().length > LONGEST_LINK) throw tooLarge(what);
  };
  const { tryIndex, position, colourBy, truth, parted, pins, edited } = work;
  for (const [key, value] of Object.entries({ try: tryIndex, at: position, colour: colourBy, truth, parted }))
    if (value !== undefined) parameters.set(key, String(value));
  if (source.origin.kind === "file") {
    parameters.set("reading", JSON.stringify(toStoredFile(source).reading));
    await add("data", source.blob, "This graph is");
  }
  // A sample brings its own node table.
  const extras = source.extras.slice(source.origin.kind === "sample" ? 1 : 0);
  for (const { blob } of extras) await add("extra", blob, "The second file is");
  if (pins.length > 0 || edited || extras.length > 0) {
    await add(
      "more",
      new Blob([JSON.stringify({ pins, edited, extras: extras.map(toStoredFile) })]),
      "The pinned clusters are",
    );
  }
  return parameters;
}

export function readLink(fragment: string): Promise<Link> {
  return check.reading("The link", async () => {
    const parameters = new URLSearchParams(fragment.replace(/^#/, ""));
    const text = (key: string): string | undefined => parameters.get(key) ?? undefined;
    const number = (key: string): number | undefined => (parameters.has(key) ? Number(text(key)) : undefined);
    const version = number("v") ?? UNNAMED_VERSION;
    check.requireVersion("The link", version, LINK_VERSION);
    const unpacked = async (key: string): Promise<Blob | undefined> => {
      const packed = text(key);
      return packed === undefined ? undefined : unpack(packed);
    };
    const moreFile = await unpacked("more");
    const more = moreFile ? JSON.parse(await moreFile.text()) : {};
    const settings = Object.fromEntries(
      [...parameters].filter(([key]) => key.startsWith("set.")).map(([key, value]) => [key.slice(4), value]),
    );
    const query = {
      seeds: parameters.getAll("seed"),
      exclude: parameters.has("exclude") ? parameters.getAll("exclude") : undefined,
      method: text("method") ?? FIRST_QUERY.method,
      motif: text("motif") ?? FIRST_QUERY.motif,
      weights: text("weights"),
      allowPieces: parameters.has("pieces"),
      randomSeed: number("random"),
      settings,
    };
    const work = {
      ask: query,
      tryIndex: number("try"),
      edited: more.edited,
      pins: more.pins ?? [],
      list: parameters.getAll("list"),
      position: number("at"),
      view: text("view") ?? "explore",
      colourBy: text("colour"),
      parted: parameters.has("parted") ? text("parted") === "true" : undefined,
      truth: text("truth"),
    };
    const described = check.against(shape.files, more.extras ?? [], "its second file");
    const kind = parameters.has("data")
      ? "file"
      : (["sample", "url", "file"] as const).find((key) => parameters.has(key));
    const origin =
      kind &&
      check.against(
        shape.origin,
        { kind, name: text("sample"), mixing: number("mixing"), url: text("url") },
        "its graph",
      );
    const saved = parameters.has("reading")
      ? check.against(shape.readOptions, JSON.parse(text("reading") ?? ""), "its reading")
      : undefined;
    const { options, reading } = withReadingOf(version, origin, {
      name: "",
      options: optionsFrom((key) => parameters.get(key)),
      reading: saved,
    });
    return {
      origin,
      name: text("file"),
      data: await unpacked("data"),
      options,
      reading,
      extras: await Promise.all(
        described.map(async (file, index) => ({
          ...withReadingOf(version, undefined, file),
          blob: await unpack(parameters.getAll("extra")[index] ?? ""),
        })),
      ),
      work: withDefaultsOf(version, fromStored(check.against(shape.work, work, "its view"))),
      isNew: parameters.has("new"),
      hidden: CONTROLS.filter((control) => text("hide")?.split(",").includes(control)),
    };
  });
}
