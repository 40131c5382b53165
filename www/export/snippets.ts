// The current view as HTML for another page.
import { hasKind } from "../engine/error";
import { escapeMarkup } from "../format";
import { FIRST_QUERY, type Control, type Source, type Work } from "../state/model";
import { fullParameters } from "../keep/link";
import { optionParameters } from "../engine/read-options";

export interface Snippets {
  element: string;
  /** Missing if the graph is too large to travel in an address. */
  iframe?: string;
  note?: string;
}

function readableAttributes(
  { origin, name, options }: Source,
  { query, colourBy }: Work,
): [string, string | false | undefined][] {
  const settings = Object.entries(query.settings).map((entry) => entry.join("="));
  return [
    origin.kind === "sample" ? ["sample", origin.name] : ["src", origin.kind === "url" ? origin.url : name],
    ["mixing", origin.kind === "sample" && origin.mixing?.toString()],
    ...optionParameters(options),
    ["seed", query.seeds.length > 0 && query.seeds.join(", ")],
    ["exclude", query.exclude?.join(", ")],
    ["motif", query.motif],
    ["weights", query.weights !== FIRST_QUERY.weights && query.weights],
    ["method", query.method !== FIRST_QUERY.method && query.method],
    ["settings", settings.length > 0 && settings.join("; ")],
    ["allow-pieces", query.allowPieces && ""],
    ["random-seed", query.randomSeed?.toString()],
    ["colour-by", colourBy],
  ];
}

/** Without a position in the work, the figure plays. */
export async function snippetsFor(source: Source, work: Work, controls: Control[], home: URL): Promise<Snippets> {
  const parameters = await fullParameters(source, work, []).catch((error: unknown) =>
    hasKind(error, "too-large") ? undefined : Promise.reject(error),
  );
  const needsState =
    source.reading?.edition === 1 ||
    ["data", "more", "list", "try", "at", "view"].some((key) => parameters?.has(key)) ||
    [...work.query.seeds, ...(work.query.exclude ?? [])].some((id) => /[,;]/.test(id));
  const shown: [string, string | false][] = [
    ["controls", controls.join(" ") || "none"],
    ["groups", work.query.seeds.length === 0 && !work.edited && ""],
    ["autoplay", work.position === undefined && ""],
  ];
  const attributes = [
    ...(parameters && needsState ? [["state", parameters.toString()]] : readableAttributes(source, work)),
    ...shown,
  ];
  const written = attributes.flatMap(([key, value]) =>
    typeof value !== "string" ? [] : value === "" ? [key] : [`${key}="${escapeMarkup(value)}"`],
  );
  const element = `<script type="module" src="${new URL("motif-scope.js", home)}"></script>\n<motif-scope ${written.join(" ")}></motif-scope>`;
  if (!parameters)
    return {
      element,
      note: `This graph, or its pins, cannot travel in a snippet. Put ${source.name} beside your page.`,
    };

  for (const [key, value] of shown) if (value !== false) parameters.set(key, value);
  const address = escapeMarkup(`${new URL("embed.html", home)}#${parameters}`);
  const iframe = `<iframe src="${address}" title="${escapeMarkup(`Motif clustering of ${source.name}`)}" width="100%" height="${controls.includes("answer") ? 680 : 520}" loading="lazy" frameborder="0"></iframe>`;
  return { element, iframe };
}
