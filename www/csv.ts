// Rows as CSV that is safe to open in a spreadsheet.
import { csvFormatRows } from "d3-dsv";

/** `null` is a score that is undefined, and `undefined` a cell that does not apply. */
export type Cell = string | number | null | undefined;

/** At the start of a file, it makes Excel read UTF-8. */
export const UTF8_MARK = "\uFEFF";

const isFormula = (text: string): boolean => /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) && !/^-\d+$/.test(text);

/** Text that a spreadsheet would run as a formula gets an apostrophe. */
export function csvLines(rows: Cell[][]): string {
  const textOf = (cell: Cell): string =>
    typeof cell === "string" && isFormula(cell) ? `'${cell}` : String(cell === null ? "undefined" : (cell ?? ""));
  return rows.map((row) => `${csvFormatRows([row.map(textOf)])}\r\n`).join("");
}
