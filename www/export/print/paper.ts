// What the user chooses of a figure for print.
import { MotifscopeError } from "../../engine/error";

export const SIDES = { least: 40, most: 1200 };
export const FONT_SIZES = { least: 4, most: 36 };
export const LABELS = ["all", "central"] as const;

export interface Paper {
  /** In millimetres. */
  width: number;
  height: number;
  /** In points. */
  fontSize: number;
  labels: (typeof LABELS)[number];
}

/** Two columns of a journal. */
export const USUAL_PAPER: Paper = { width: 180, height: 130, fontSize: 7, labels: "all" };

export function checkPaper({ width, height, fontSize }: Paper): void {
  const isWithin = (value: number, { least, most }: typeof SIDES): boolean => value >= least && value <= most;
  if (!isWithin(width, SIDES) || !isWithin(height, SIDES))
    throw new MotifscopeError("bad-option", `Each side of a figure can be ${SIDES.least} to ${SIDES.most} mm long.`);
  if (!isWithin(fontSize, FONT_SIZES))
    throw new MotifscopeError("bad-option", `The text can be ${FONT_SIZES.least} to ${FONT_SIZES.most} points high.`);
}
