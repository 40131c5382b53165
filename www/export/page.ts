// One HTML file with the graph, the work and the engine, which needs nothing else. The Python package fills in the same page.
import { escapeMarkup } from "../format";
import { workspaceFile, type Workspace } from "../keep/workspace";
import { CONTROLS, type Control, type SourceFile } from "../state/model";
import { MotifscopeError } from "../engine/error";
import template from "./page.html?raw";

/** Browsers hold the file as one text, and then as several copies. */
const LARGEST_WORKSPACE = 200e6;
const PACKED_FROM_BYTES = 20_000;
/** Its work is about one graph, and it keeps nothing. */
export const PAGE_CONTROLS = CONTROLS.filter((control) => control !== "graph");

export interface PageParts extends Workspace {
  controls: Control[];
  /** The standalone script. */
  script: string;
  /** An SVG, for where scripts do not run. */
  picture?: Blob;
}

async function base64Of(blob: Blob): Promise<string> {
  const PIECE = 3 * 8192;
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const pieces = [];
  for (let at = 0; at < bytes.length; at += PIECE)
    pieces.push(btoa(String.fromCharCode(...bytes.subarray(at, at + PIECE))));
  return pieces.join("");
}

/** A file is read the same with or without gzip around it. */
async function packed<File extends SourceFile>(file: File): Promise<File> {
  if (file.blob.size < PACKED_FROM_BYTES) return file;
  const blob = await new Response(file.blob.stream().pipeThrough(new CompressionStream("gzip"))).blob();
  return blob.size < 0.9 * file.blob.size ? { ...file, blob } : file;
}

export async function pageOf({ source, work, controls, script, picture }: PageParts): Promise<Blob> {
  const extras = await Promise.all(source.extras.map(packed));
  // An address may hold a secret, and is of no use offline.
  const origin = source.origin.kind === "url" ? ({ kind: "file" } as const) : source.origin;
  const workspace = workspaceFile({ source: { ...(await packed(source)), origin, extras }, work });
  if (workspace.size > LARGEST_WORKSPACE)
    throw new MotifscopeError(
      "too-large",
      "The graph packs to more than 200 MB, too much for one page. Save the workspace instead.",
    );
  const title = escapeMarkup(`Motif clustering of ${source.name}`);
  const parts: Record<string, string> = {
    title,
    controls: controls.join(" ") || "none",
    groups: controls.includes("answer") ? "groups" : "",
    workspace: await base64Of(workspace),
    picture: picture ? `<img alt="${title}" src="data:image/svg+xml;base64,${await base64Of(picture)}">` : "",
    script,
  };
  return new Blob([template.replace(/\$(\w+)/g, (_, name: string) => parts[name])], { type: "text/html" });
}
