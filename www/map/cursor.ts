// The node on the map that the pointer or the keyboard is on. Only the worker knows where the nodes are.
import type { MapNode } from "../engine/types";
import { counted } from "../format";
import type { Camera } from "../scene/camera";
import { fromScreen, type Frame } from "../scene/frame";
import { ARROWS } from "../scene/keys";
import type { Pen } from "../scene/pen";
import type { Atlas } from "./atlas";
import { pointOnScreen } from "./projection";

const IN_NO_GROUP = 2 ** 32 - 1;
const HOVER_REACH = 9;
/** From this zoom on, single nodes can be told apart. */
const KEYBOARD_ZOOM = 0.4;
const SCREEN_MARGIN = 40;

export class Cursor {
  private node?: MapNode;
  /** The name of the group whose colour the node wears. */
  private group?: string;
  private isFocused = false;
  /** Counts the pointer's moves, so that a late answer is dropped. */
  private moves = 0;
  private naming?: AbortController;
  private stepping = Promise.resolve();

  constructor(
    private readonly atlas: Atlas,
    private readonly attribute: string | undefined,
    private readonly onChange: () => void,
  ) {}

  async nodeAt(frame: Frame, [x, y]: number[], reach: number): Promise<MapNode | undefined> {
    const point = fromScreen(frame, x, y);
    const { attribute } = this;
    const found = this.atlas.remote.call("mapNodeAt", { point, reach: reach / frame.projection.zoom, attribute });
    return (await found.catch(() => undefined)) ?? undefined;
  }

  async pointAt(frame: Frame, point: number[] | undefined): Promise<void> {
    this.moves += 1;
    const move = this.moves;
    const node = point && (await this.nodeAt(frame, point, HOVER_REACH));
    if (move === this.moves && node?.index !== this.node?.index) this.moveTo(node, false);
  }

  handleKey(event: KeyboardEvent, frame: Frame, camera: Camera, pick: (node: MapNode) => void): boolean {
    const arrow = ARROWS[event.key];
    const isPlain = !event.shiftKey && !event.ctrlKey && !event.metaKey && !event.altKey;
    // Keys may come faster than the worker answers, so each waits for the one before.
    if (arrow && isPlain) this.stepping = this.stepping.then(() => this.step(arrow, frame, camera));
    else if (event.key === "Enter") this.stepping = this.stepping.then(() => this.node && pick(this.node));
    else if (event.key === "Escape" && this.node) this.moveTo(undefined, false);
    else return false;
    event.preventDefault();
    return true;
  }

  /** The first step goes to the node nearest the middle of the screen. */
  private async step([dx, dy]: number[], frame: Frame, camera: Camera): Promise<void> {
    const from = this.isFocused ? this.node : undefined;
    const next = from
      ? await this.atlas.remote
          .call("mapNodeTowards", { point: from.point, direction: [dx, dy], attribute: this.attribute })
          .catch(() => undefined)
      : await this.nodeAt(frame, [frame.width / 2, frame.height / 2], 1e6);
    if (!next) return;
    this.moveTo(next, true);
    const [x, y] = pointOnScreen(frame, next.point);
    const isInView = Math.min(x, y, frame.width - x, frame.height - y) > SCREEN_MARGIN;
    const { zoom } = frame.projection;
    if (!isInView || zoom < KEYBOARD_ZOOM)
      camera.goTo({ x: next.point[0], y: next.point[1], zoom: Math.max(zoom, KEYBOARD_ZOOM) });
  }

  private moveTo(node: MapNode | undefined, isFocused: boolean): void {
    this.node = node;
    this.isFocused = isFocused;
    this.group = undefined;
    this.onChange();
    this.naming?.abort();
    this.naming = new AbortController();
    // Without the group, the tooltip only says less.
    if (node) this.fetchGroup(node, this.naming.signal).catch(() => {});
  }

  private async fetchGroup(node: MapNode, signal: AbortSignal): Promise<void> {
    const { remote, groups: shown } = this.atlas;
    if (!shown) return;
    const { query } = shown;
    const { groups } = await remote.call("groupsWorn", { query, nodes: [node.index] }, { signal });
    if (groups[0] === IN_NO_GROUP) return;
    const [{ name, size }] = await remote.call("groupRows", { query, groups }, { signal });
    signal.throwIfAborted();
    this.group = `In the group ${name} (${counted(size, "node")})`;
    this.onChange();
  }

  described(frame: Frame): { lines: string[]; point: number[]; isFocused: boolean } | undefined {
    if (!this.node) return undefined;
    const { id, label, degree, value, point } = this.node;
    const facts = [id !== label && `id ${id}`, counted(degree, "neighbour")].filter(Boolean).join(" · ");
    const lines = [
      label,
      facts,
      ...(this.group ? [this.group] : []),
      ...(value ? [`${this.attribute}: ${value}`] : []),
    ];
    return { lines, point: pointOnScreen(frame, point), isFocused: this.isFocused };
  }

  draw(pen: Pen, frame: Frame): void {
    if (!this.node) return;
    const { palette, hairline, projection } = frame;
    const [x, y] = pointOnScreen(frame, this.node.point);
    const ends = this.node.neighbours.map((neighbour) => pointOnScreen(frame, neighbour));
    const isHub = ends.length > 40;
    pen.stroke(
      ends.map((end) => [x, y, ...end]),
      { colour: palette.text, opacity: isHub ? 0.3 : 0.5, width: isHub ? hairline : 1.2 },
    );
    const radius = Math.max(3, 6 * Math.sqrt(projection.zoom));
    for (const [endX, endY] of ends) pen.disc(endX, endY, 0.5 * radius, { colour: palette.text, opacity: 0.8 });
    pen.disc(x, y, radius, { colour: palette.inside }, { colour: palette.background, width: 1.5 });
    if (this.isFocused) pen.disc(x, y, radius + 6, undefined, { colour: palette.inside, width: 2.5, dash: [5, 3] });
  }
}
