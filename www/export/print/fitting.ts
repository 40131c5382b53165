// Fits a subject to its paper. What cannot fit is refused with a size that does, and no label is left out.
import { hasKind, MotifscopeError } from "../../engine/error";
import { counted } from "../../format";
import { figureOn, type PrintFigure } from "./figure";
import { checkPaper, SIDES, type Paper } from "./paper";
import { USUAL_GROUPS, type Subject } from "./subject";

/** In millimetres. */
const SIZE_STEP = 10;

export class Crowded extends MotifscopeError {
  constructor(
    message: string,
    /** One of the same shape on which it fits, if there is any. */
    readonly larger?: Paper,
  ) {
    super("too-large", message);
  }
}

function largerPaper(subject: Subject, paper: Paper, need: number): Paper | undefined {
  const grown = (side: number): number => SIZE_STEP * Math.ceil((side * Math.sqrt(need)) / SIZE_STEP);
  const larger = { ...paper, width: grown(paper.width), height: grown(paper.height) };
  if (Math.max(larger.width, larger.height) > SIDES.most) return undefined;
  const figure = figureOn(subject, larger);
  return typeof figure === "number" ? largerPaper(subject, larger, figure) : larger;
}

function crowded(subject: Subject, paper: Paper, need: number): Crowded {
  const larger = largerPaper(subject, paper, need);
  const ways = [
    larger && `${larger.width} × ${larger.height} mm`,
    "smaller text",
    subject.groupCount > 1 && "fewer groups",
    paper.labels === "all" && "labels for the central members only",
  ].filter((way) => typeof way === "string");
  const remedy = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(ways);
  const nodes = counted(subject.dots.length, "node");
  return new Crowded(`The figure's ${nodes} would overlap at this size. Try ${remedy}.`, larger);
}

export interface Fitted extends PrintFigure {
  groupCount: number;
}

/** `subjectOf` gives the subject with at most that many groups. Without `most`, the figure has as many as fit. */
export async function fittedFigure(
  subjectOf: (most: number) => Promise<Subject>,
  paper: Paper,
  most?: number,
): Promise<Fitted> {
  checkPaper(paper);
  for (let count = most ?? USUAL_GROUPS; ;) {
    const mayShrink = most === undefined && count > 1;
    const subject = await subjectOf(count).catch((error: unknown) => {
      if (!mayShrink || !hasKind(error, "too-large")) throw error;
    });
    if (!subject) {
      count -= 1;
      continue;
    }
    const { groupCount } = subject;
    const figure = figureOn(subject, paper);
    if (typeof figure !== "number") return { ...figure, groupCount };
    if (!mayShrink || groupCount <= 1) throw crowded(subject, paper, figure);
    // The first groups tend to be the largest, so no more than this share of them would fit.
    count = Math.min(groupCount - 1, Math.ceil(groupCount / figure));
  }
}
