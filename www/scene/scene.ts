// Turns what is to be shown, at a position in its story, into frames. It knows event kinds, not methods.
import type { StoryStep } from "../engine/types";
import { blend, carryOver } from "./blend";
import { flown, type Camera, type Viewport } from "./camera";
import { mix, SERIES_COUNT, type Colour, type Palette } from "./colour";
import { withEmphasis } from "./emphasis";
import { frameOf, type Curve, type Extras, type Frame, type MapLayer } from "./frame";
import { clamp, ease } from "./geometry";
import type { Outline } from "./outlines";
import { outwardsOfRun, partingOfAnswer, partingOfModel } from "./parting";
import { maskOf, type Picture } from "./picture";
import { motifLayer, poseOf } from "./pose";
import type { Parting, Pose, Setting } from "./pose-types";
import { answerTableau, BLANK, tableauxOf, type Tableau } from "./tableaux";
import { progressAt, scoreAt, stepIndexAt } from "./timeline";

const MORPH_MS = 380;

/** A series' number, or a place from 0 to 1 on a scale. */
export type NodeStyle = { series: number; marked?: boolean } | { shade: number } | "faint" | undefined;

/** Nodes are given by their index in the graph. Replace the whole object to change anything. */
export interface Content {
  picture: Picture;
  seeds: ArrayLike<number> & Iterable<number>;
  excluded?: number[];
  story: StoryStep[];
  /** The cluster at the end, where it is not the story's. */
  members?: Iterable<number>;
  /** By place. */
  styles?: NodeStyle[];
  /** The nodes that the camera frames, in place of the tableau's own. */
  focus?: Iterable<number>;
  /** The map of the whole graph, for a graph that has one. */
  map?: MapLayer;
  /** Whether the two sides stay apart at the end, as they are while the model is split. */
  endsParted?: boolean;
  /** By place, instead of the colours of `styles`. */
  colours?: (palette: Palette) => Colour[];
  /** Asked for again when nodes have moved. */
  outlines?: (palette: Palette) => Outline[];
  /** Has the last word on each pose. */
  adorn?: (pose: Pose, setting: Setting) => void;
}

export class Scene {
  /** The last frame made, for finding what is under the pointer. */
  frame?: Frame;
  private content?: Content;
  private setting?: Setting;
  private tableaux: Tableau[] = [];
  private readonly poses = new Map<Tableau, Pose>();
  /** All the tableaux that show the model share one. */
  private readonly partings = new Map<Tableau | "model", Parting>();
  private markers?: number[];
  private outlines?: Outline[];
  private morph?: { from: Frame; startedAt?: number };

  show(content: Content, palette: Palette): void {
    const { picture, story, members } = content;
    const count = picture.x.length;
    const colourOf = (style: NodeStyle): Colour | undefined => {
      if (style === undefined || style === "faint") return style && palette.faint;
      return "series" in style
        ? palette.series[style.series % SERIES_COUNT]
        : mix(mix(palette.background, palette.series[2], 0.25), palette.series[2], style.shade);
    };
    this.content = content;
    this.tableaux = story.length > 0 ? tableauxOf(story, count) : [BLANK];
    this.setting = {
      picture,
      palette,
      seeds: maskOf(picture, content.seeds),
      excluded: maskOf(picture, content.excluded ?? []),
      motifs: motifLayer(picture, story),
      colours: content.colours?.(palette) ?? content.styles?.map(colourOf),
      focus: content.focus && maskOf(picture, content.focus),
      isOnMap: content.map?.role === "behind",
      lastGroups: this.tableaux.findLast(({ groups }) => groups)?.groups,
      blobs: new Map(),
      outwards: () => outwardsOfRun(picture, this.tableaux),
    };
    if (members) this.tableaux[this.tableaux.length - 1] = answerTableau(maskOf(picture, members));
    this.markers = content.styles?.map((style) =>
      typeof style === "object" && "series" in style && style.marked ? style.series : 0,
    );
    this.nodesMoved();
  }

  nodesMoved(): void {
    this.poses.clear();
    this.partings.clear();
    this.setting?.blobs.clear();
    this.outlines = undefined;
  }

  /** The next frames glide from the last one instead of jumping. */
  glide(): void {
    this.morph = this.frame && { from: this.frame };
  }

  /** Ends any glide at once. */
  land(): void {
    this.morph = undefined;
  }

  get isGliding(): boolean {
    return this.morph !== undefined;
  }

  private partingFor(tableau: Tableau, setting: Setting): Parting | undefined {
    const { inside, model, isAnswer } = tableau;
    if (!inside || !(model || (isAnswer && this.content?.endsParted))) return undefined;
    const key = model ? "model" : tableau;
    const parting =
      this.partings.get(key) ?? (model ? partingOfModel(setting, this.tableaux) : partingOfAnswer(setting, inside));
    this.partings.set(key, parting);
    return parting;
  }

  /** Makes the tableau's parting or, if that is there, its pose. */
  private workTowards(tableau: Tableau, setting: Setting): void {
    const made = this.partings.size;
    this.partingFor(tableau, setting);
    if (this.partings.size === made) this.poseOf(tableau, setting);
  }

  private poseOf(tableau: Tableau, setting: Setting): Pose {
    let pose = this.poses.get(tableau);
    if (pose) return pose;
    pose = poseOf(tableau, setting, this.partingFor(tableau, setting));
    this.content?.adorn?.(pose, setting);
    this.poses.set(tableau, pose);
    return pose;
  }

  /** Does one part of the work for a frame at this position, and returns whether any was left. */
  prepare(position: number): boolean {
    const { content, setting } = this;
    if (!content || !setting) return false;
    const index = Math.max(0, stepIndexAt(content.story, position));
    const isMoving = progressAt(content.story, position) < 1;
    const needed = this.tableaux.slice(isMoving ? index : index + 1, index + 2);
    const missing = needed.find((tableau) => !this.poses.has(tableau));
    if (missing) this.workTowards(missing, setting);
    return missing !== undefined;
  }

  private poseAt(story: StoryStep[], position: number, setting: Setting): Pose {
    if (story.length === 0) return this.poseOf(this.tableaux[0], setting);
    const index = stepIndexAt(story, position);
    const progress = progressAt(story, position);
    const tableau = this.tableaux[index + 1];
    const next = this.tableaux[index + 2];
    // While a caption is being read nothing moves, so there is time to get the next pose ready.
    if (progress === 1 && next && this.frame?.pose === this.poses.get(tableau)) this.workTowards(next, setting);
    const after = this.poseOf(tableau, setting);
    if (progress === 1) return after;
    const before = this.poseOf(this.tableaux[index], setting);
    const from = tableau.emptied
      ? { ...blend(before, this.poseOf(tableau.emptied, setting), 12 * progress), bounds: before.bounds }
      : before;
    return blend(from, after, progress, tableau.turns);
  }

  frameAt(
    position: number,
    camera: Camera,
    viewport: Viewport,
    extras: Extras & { emphasised?: number },
    pixelRatio: number,
    now = 0,
  ): Frame | undefined {
    const { content, setting } = this;
    if (!content || !setting) return undefined;

    let pose = this.poseAt(content.story, position, setting);
    const { map } = content;
    let projection = camera.project(map?.role === "whole" ? map.focus : pose.bounds, viewport);
    let leavingMap = 0;

    if (this.morph) {
      const { from } = this.morph;
      this.morph.startedAt ??= now;
      const doublings = Math.abs(Math.log2(projection.zoom / from.projection.zoom));
      const share = Math.min(1, (now - this.morph.startedAt) / (MORPH_MS * clamp(doublings / 1.5, 1, 3)));
      projection = flown(from.projection, projection, ease(share));
      if (from.map?.role === "whole") leavingMap = 1 - share ** 3;
      pose = blend(carryOver(from.pose, from.picture, pose, setting.picture), pose, share);
      if (share === 1) this.morph = undefined;
    }
    this.outlines ??= content.outlines?.(setting.palette);
    const outlines = this.outlines && withEmphasis(this.outlines, extras.emphasised);
    const { markers } = this;
    const all = {
      ...extras,
      outlines,
      markers,
      map,
      leavingMap,
      curve: curveAt(content.story, position),
      phase: position,
    };
    this.frame = frameOf(pose, setting, projection, viewport, all, pixelRatio);
    return this.frame;
  }
}

/** The curve stays for the step after a sweep, which marks the chosen size. */
function curveAt(story: StoryStep[], position: number): Curve | undefined {
  const index = stepIndexAt(story, position);
  const sweep = [story[index], story[index - 1]].find((step) => step?.event.kind === "sweep");
  if (!sweep) return undefined;
  const { conductances: values, insides } = sweep.scores;
  const score = scoreAt(story, position);
  if (score?.step === sweep) return { values, drawn: score.index + 1 };
  if (sweep === story[index]) return undefined;
  const chosenIndex = insides.indexOf(story[index].scores.insides[0]);
  return { values, drawn: values.length, chosen: chosenIndex < 0 ? undefined : chosenIndex + 1 };
}
