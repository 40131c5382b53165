// The key under a printed figure: its parts in as many columns as fit, and then some sentences.
import type { Lettering, Pen } from "../../scene/pen";
import { drawMark, letteringOf, PALETTE, roomFor, shortened } from "./style";
import type { Part, Subject } from "./subject";

/** In units of the font's size. */
const LINE = 1.45;
const INDENT = 1.5;
const GUTTER = 1;

export interface Legend {
  height: number;
  paint(pen: Pen, left: number, top: number): void;
}

const textOf = ({ name, remark }: Part): string => (remark ? `${name} (${remark})` : name);

function wrapped(text: string, lettering: Lettering, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && roomFor(longer, lettering) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

export function legendOf({ parts, notes, drawing }: Subject, size: number, width: number): Legend {
  const lettering = letteringOf(size);
  const widest = Math.max(...parts.map((part) => roomFor(textOf(part), lettering))) + (INDENT + GUTTER) * size;
  // Many long entries would crowd the figure out, and are cut short instead.
  const fewest = parts.length > 8 && width > 60 * size ? 2 : 1;
  const columns = Math.max(fewest, Math.floor(width / widest));
  const columnWidth = Math.min(widest + size, width / columns);
  const rows = Math.ceil(parts.length / columns);
  const sentences = [
    ...notes,
    ...(drawing.edgeWeights ? ["Heavier edges are thicker."] : []),
    ...(drawing.edgesThinned ? ["Only some of the edges are drawn."] : []),
  ];
  const lines = wrapped(sentences.join(" "), lettering, width);
  return {
    height: (rows + lines.length + 0.3) * LINE * size,
    paint(pen, left, top) {
      const middleOf = (row: number): number => top + (row + 0.5) * LINE * size;
      parts.forEach((part, index) => {
        const x = left + Math.floor(index / rows) * columnWidth;
        const y = middleOf(index % rows);
        drawMark(pen, part, x + 0.55 * size, y, 0.4 * size);
        const text = shortened(textOf(part), lettering, columnWidth - (INDENT + GUTTER / 3) * size);
        pen.text(text, x + INDENT * size, y, lettering);
      });
      const muted = { ...lettering, colour: PALETTE.muted };
      lines.forEach((line, row) => pen.text(line, left, middleOf(rows + row + 0.3), muted));
    },
  };
}
