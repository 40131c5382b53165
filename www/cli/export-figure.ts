// A figure as an SVG or as one HTML page, made by the page's own stores and scenes.
import { readFile } from "node:fs/promises";
import { MotifscopeError } from "../engine/error";
import { DIST } from "../engine/node";
import type { RemoteGraph } from "../engine/remote-graph";
import { pageOf } from "../export/page";
import { viewAsSvg } from "../export/view-image";
import { workOf } from "../keep/snapshot";
import { Camera } from "../scene/camera";
import { Scene } from "../scene/scene";
import { surfaces } from "../scene/surfaces";
import { paletteOf, type Theme } from "../scene/themes";
import { aimOf } from "../state/aim";
import { History } from "../state/history";
import { freshWork, type Control, type Query, type Source } from "../state/model";
import { Notices } from "../state/notices";
import { Player, type Clock } from "../state/player";
import { storesFor, unanswered, type Stores } from "../state/stores";
import { withoutBrowser } from "./surfaces";

const FONT = "Inter, Helvetica, Arial, sans-serif";
const STOPPED_CLOCK: Clock = { request: () => 0, cancel() {}, prefersStillness: () => true };
/** Bitmaps get this many pixels for each unit of the picture. */
const PIXEL_RATIO = 2;

export interface Look {
  width: number;
  height: number;
  theme: Theme;
  colourBy?: string;
}

/** The stores, with the query answered and drawn. */
async function show(remote: RemoteGraph, source: Source, query: Query, colourBy: string | undefined): Promise<Stores> {
  const notices = new Notices();
  const problems: unknown[] = [];
  notices.on("problem", (problem) => problems.push(problem));
  const work = { ...freshWork(query), colourBy };
  const history = new History();
  const lasting = { notices, player: new Player(STOPPED_CLOCK), history, camera: new Camera() };
  const aim = aimOf(work.query) ?? "conductance";
  const first = await unanswered(remote, source, work, aim);
  history.restart(first);
  const stores = storesFor(lasting, remote, source, first, { ...work, aim });
  await stores.map.layOut();
  await stores.actions.resume(work, "opening");
  if (problems.length > 0) throw problems[0];
  return stores;
}

async function pictureOf({ figure }: Stores, { width, height, theme }: Look): Promise<Blob | undefined> {
  const { content, legend } = figure.onShow;
  if (!content) return undefined;
  Object.assign(surfaces, withoutBrowser);
  const scene = new Scene();
  scene.show(content, paletteOf(theme, FONT));
  const frame = scene.frameAt(content.story.length, figure.camera, { width, height }, {}, PIXEL_RATIO);
  if (!frame) return undefined;
  await content.map?.ready(frame);
  return viewAsSvg({ shots: [{ frame, box: { left: 0, top: 0 }, labelSides: new Map() }], legend });
}

/** With `controls` it is a page, and without them an SVG. */
export async function figureOf(
  remote: RemoteGraph,
  source: Source,
  query: Query,
  look: Look,
  controls?: Control[],
): Promise<Blob> {
  const stores = await show(remote, source, query, look.colourBy);
  try {
    const picture = await pictureOf(stores, look);
    if (!controls && picture) return picture;
    if (!controls)
      throw new MotifscopeError("too-large", "The graph is too large for a map. Give a --seed, to draw its cluster.");
    const script = await readFile(new URL("standalone.js", DIST), "utf8");
    return await pageOf({ source, work: await workOf(stores), controls, script, picture });
  } finally {
    stores.graph.close();
  }
}
