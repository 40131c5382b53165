// Rows as CSV that is safe to open in a spreadsheet.
import { csvFormatRows, tsvFormatRows } from "d3-dsv";

/** `null` is a score that is undefined, and `undefined` a cell that does not apply. */
export type Cell = string | number | null | undefined;

/** At the start of a file, it makes Excel read UTF-8. */
export const UTF8_MARK = "\uFEFF";

const isFormula = (text: string): boolean => /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) && !/^-\d+$/.test(text);

/** Text that a spreadsheet would run as a formula gets an apostrophe. */
function textOf(cell: Cell): string {
  return typeof cell === "string" && isFormula(cell) ? `'${cell}` : String(cell === null ? "undefined" : (cell ?? ""));
}

export function csvLines(rows: Cell[][]): string {
  return rows.map((row) => `${csvFormatRows([row.map(textOf)])}\r\n`).join("");
}

/** With tabs, which is how a spreadsheet takes a table from the clipboard. */
export function tabbedLines(rows: Cell[][]): string {
  return tsvFormatRows(rows.map((row) => row.map(textOf)));
}
