// What an element's attributes and content ask for.
import { download, parseUrl } from "../engine/download";
import { MotifscopeError } from "../engine/error";
import { checkedRandomSeed } from "../engine/query";
import type { RemoteGraph } from "../engine/remote-graph";
import { seedsOn } from "../engine/seed-lines";
import { camel } from "../format";
import { orWorkspace } from "../keep/or-workspace";
import { optionsFrom, READ_PARAMETERS } from "../engine/read-options";
import {
  controlsNamed,
  FIRST_QUERY,
  freshWork,
  VIEWS,
  withExcluded,
  type Control,
  type SourceLoader,
  type Work,
} from "../state/model";
import { fromBlob, fromSample, fromUrl, withExtras } from "../state/sources";
import { WEIGHTS } from "../state/weights";

export const GRAPH_ATTRIBUTES = ["src", "sample", "mixing", "nodes-src", "state", ...READ_PARAMETERS];
export const QUERY_ATTRIBUTES = [
  "seed",
  "exclude",
  "method",
  "motif",
  "weights",
  "settings",
  "allow-pieces",
  "random-seed",
  "members",
  "colour-by",
  "compare",
];
export const LOOK_ATTRIBUTES = ["chapter", "autoplay", "loop", "speed", "theme", "controls", "groups", "tool", "view"];

const NO_WORK = freshWork();
const USUAL_CONTROLS: Control[] = ["caption", "timeline", "formula"];

export function chosen<Option extends string>(
  element: Element,
  name: string,
  options: readonly Option[],
): Option | undefined {
  const value = element.getAttribute(name);
  if (value === null || options.includes(value as Option)) return (value as Option) ?? undefined;
  throw new MotifscopeError(
    "bad-option",
    `The attribute ${name} cannot be "${value}". ${options.length > 0 ? `Choose one of ${options.join(", ")}.` : "The graph offers no choice."}`,
  );
}

export function speedOf(element: Element): number {
  const text = element.getAttribute("speed") ?? "1";
  if (Number(text) > 0 && Number(text) <= 16) return Number(text);
  throw new MotifscopeError("bad-option", `The attribute speed must be a number above 0 and up to 16, not "${text}".`);
}

export function controlsOf(element: Element): Set<Control> {
  const controls = new Set(controlsNamed(element.getAttribute("controls")) ?? USUAL_CONTROLS);
  return element.hasAttribute("groups") ? controls.add("groups") : controls;
}

/** What is shown until the figure is there, and printed if it never is. */
export function fallbacksOf(element: Element): Element[] {
  return [...element.querySelectorAll(":scope > :is(img, picture, svg)")];
}

/** `onWork` gets the work that comes with the graph, if any does, before the loading ends. */
export async function graphOf(element: Element, onWork: (saved: Work) => void): Promise<SourceLoader> {
  const src = element.getAttribute("src");
  const sample = element.getAttribute("sample");
  const mixing = element.getAttribute("mixing");
  const nodes = element.getAttribute("nodes-src");
  const state = element.getAttribute("state");
  if (state !== null) {
    const [{ readLink }, { loaderOf }] = await Promise.all([import("../keep/link"), import("../keep/open-link")]);
    const link = await readLink(state);
    onWork(link.work);
    return loaderOf(link);
  }
  const options = optionsFrom((name) => element.getAttribute(name));
  const fallbacks: Node[] = fallbacksOf(element);
  const inline = [...element.childNodes]
    .flatMap((node) => (fallbacks.includes(node) || node instanceof Comment ? [] : node.textContent))
    .join("")
    .trim();
  if (src === null && sample === null && inline === "")
    throw new MotifscopeError(
      "bad-option",
      "<motif-scope> needs a graph: a src, a sample, or edges written inside it.",
    );
  if (src !== null && sample !== null)
    throw new MotifscopeError("bad-option", "<motif-scope> takes a src or a sample, not both.");
  const load =
    src !== null
      ? orWorkspace(fromUrl(src, options), onWork)
      : sample !== null
        ? fromSample(sample, mixing === null ? undefined : Number(mixing), options)
        : fromBlob("Figure", new Blob([inline]), options);
  if (nodes === null) return load;
  return withExtras(load, async (call) => [{ name: nodes, blob: await download(parseUrl(nodes), call), options: {} }]);
}

/** Attributes override what a `state` says. */
export async function workOf(element: Element, graph: RemoteGraph, saved = NO_WORK): Promise<Work> {
  const text = (name: string): string | undefined => element.getAttribute(name) ?? undefined;
  const names = async (name: string): Promise<string[] | undefined> => {
    const list = text(name);
    return list === undefined ? undefined : seedsOn(graph, list.trim());
  };
  const randomSeed = checkedRandomSeed(text("random-seed")) ?? saved.query.randomSeed ?? 1;
  const pairs = text("settings")
    ?.split(";")
    .filter((pair) => pair.trim())
    .map((pair) => pair.split(/[=:]/).map((part) => part.trim()));
  const method = text("method") ?? saved.query.method;
  const query = {
    seeds: (await names("seed")) ?? saved.query.seeds,
    method,
    motif: text("motif") ?? saved.query.motif,
    weights: chosen(element, "weights", WEIGHTS) ?? saved.query.weights,
    allowPieces: element.hasAttribute("allow-pieces") || saved.query.allowPieces,
    randomSeed,
    settings: pairs
      ? Object.fromEntries(pairs.map(([name, value = ""]) => [camel(name), value]))
      : method === saved.query.method
        ? saved.query.settings
        : FIRST_QUERY.settings,
  };
  // A click is to give the group whose colour the node wears.
  if (element.hasAttribute("groups") && method === FIRST_QUERY.method && saved === NO_WORK)
    query.settings = { aim: "community", ...query.settings };
  // Saved marks are about the saved seeds.
  const exclude = (await names("exclude")) ?? (element.hasAttribute("seed") ? [] : saved.query.exclude);
  return {
    ...saved,
    query: withExcluded(query, exclude),
    edited: (await names("members")) ?? saved.edited,
    colourBy: chosen(element, "colour-by", graph.summary.attributes) ?? saved.colourBy,
    view: chosen(element, "view", VIEWS) ?? (text("compare") ? "compare" : saved.view),
  };
}
