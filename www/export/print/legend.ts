// The key under a printed figure: its parts in as many columns as fit, and then some sentences.
import type { Lettering, Pen } from "../../scene/pen";
import { drawMark, letteringOf, PALETTE, roomFor, shortened } from "./style";
import { hasArrows, type Part, type Subject } from "./subject";
import { inLines } from "../wrapping";

/** In units of the font's size. */
const LINE = 1.45;
const INDENT = 1.5;
const GUTTER = 1;
const MOST_LINES_OF_AN_ENTRY = 3;

export interface Legend {
  height: number;
  paint(pen: Pen, left: number, top: number): void;
}

const textOf = ({ name, remark }: Part): string => (remark ? `${name} (${remark})` : name);

function wrapped(text: string, lettering: Lettering, width: number, mostLines = Infinity): string[] {
  const lines = inLines(text, (line) => roomFor(line, lettering) <= width, mostLines);
  return lines.map((line) => shortened(line, lettering, width));
}

export function legendOf(subject: Subject, size: number, width: number): Legend {
  const { parts, notes, drawing, isDirected } = subject;
  const lettering = letteringOf(size);
  const widest = Math.max(...parts.map((part) => roomFor(textOf(part), lettering))) + (INDENT + GUTTER) * size;
  const columns = Math.max(1, Math.floor(width / widest));
  const columnWidth = Math.min(widest + size, width / columns);
  const perColumn = Math.ceil(parts.length / columns);
  const filled = Array.from({ length: columns }, () => 0);
  const entries = parts.map((part, index) => {
    const column = Math.floor(index / perColumn);
    const texts = wrapped(textOf(part), lettering, columnWidth - (INDENT + GUTTER / 3) * size, MOST_LINES_OF_AN_ENTRY);
    const row = filled[column];
    filled[column] += texts.length;
    return { part, texts, column, row };
  });
  const rows = Math.max(...filled);
  const sentences = [
    ...notes,
    ...(drawing.edgeWeights ? ["Heavier edges are thicker."] : []),
    ...(isDirected && !hasArrows(subject) ? ["The edges' directions are not drawn."] : []),
    ...(drawing.edgesThinned ? ["Only some of the edges are drawn."] : []),
  ];
  const lines = wrapped(sentences.join(" "), lettering, width);
  return {
    height: (rows + lines.length + 0.3) * LINE * size,
    paint(pen, left, top) {
      const middleOf = (row: number): number => top + (row + 0.5) * LINE * size;
      for (const { part, texts, column, row } of entries) {
        const x = left + column * columnWidth;
        drawMark(pen, part, x + 0.55 * size, middleOf(row), 0.4 * size);
        texts.forEach((text, line) => pen.text(text, x + INDENT * size, middleOf(row + line), lettering));
      }
      const muted = { ...lettering, colour: PALETTE.muted };
      lines.forEach((line, row) => pen.text(line, left, middleOf(rows + row + 0.3), muted));
    },
  };
}
