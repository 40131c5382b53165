// Gives the engine its files. The engine cannot read an Excel workbook, so that goes in as the CSV of one sheet.
import { ask, type Carrier } from "./carrier";
import { hasKind } from "./error";
import type { Bytes, CallOptions, Note, NoteCode, ReadOptions, Report, Summary } from "./types";

export interface GraphFile {
  bytes: Bytes;
  options: ReadOptions;
}

export interface SheetReader {
  /** An Excel workbook's sheet as CSV. */
  readWorkbook(
    bytes: Uint8Array,
    sheet: string | undefined,
    signal?: AbortSignal,
  ): Promise<{ csv: Blob | Uint8Array; name: string; notes: string[] }>;
}

/** A workbook's sheet as a CSV file, and notes on choosing it. */
interface Sheet {
  file: GraphFile;
  name: string;
  notes: string[];
}

function coded(code: NoteCode, texts: string[]): Note[] {
  return texts.map((text) => ({ code, text, routine: false, doubt: false }));
}

export function withNotes(report: Report, codedNotes: Note[]): Report {
  const textsOf = (notes: Note[]): string[] => notes.map(({ text }) => text);
  return {
    ...report,
    codedNotes,
    notes: textsOf(codedNotes),
    doubts: textsOf(codedNotes.filter(({ doubt }) => doubt)),
  };
}

/** The core saw only CSV, whose commas would mean nothing to the workbook's owner. */
function sheetReport(report: Report, sheet: Sheet): Report {
  const roles = report.preview?.roles;
  const notes = report.codedNotes.map((note) =>
    note.code === "columns" && roles ? { ...note, text: `${roles[0].toUpperCase()}${roles.slice(1)}.` } : note,
  );
  const format = `${report.format} in an Excel workbook`;
  return withNotes({ ...report, format, reading: { ...report.reading, entry: sheet.name } }, [
    ...coded("part-chosen", sheet.notes),
    ...notes,
  ]);
}

/** What `read` makes of the file or, if it is a workbook, of its sheet. */
export async function readFileOrSheet<T>(
  carrier: Carrier,
  reader: SheetReader,
  file: GraphFile,
  options: CallOptions,
  read: (file: GraphFile) => Promise<{ value: T }>,
): Promise<{ value: T; sheet?: Sheet }> {
  try {
    return await read(file);
  } catch (error) {
    if (!hasKind(error, "unsupported")) throw error;
    const { value: isWorkbook, output } = await ask(carrier, "workbook", {}, { ...options, file: file.bytes });
    if (!isWorkbook) throw error;
    // The engine writes a workbook in one piece.
    const { csv, name, notes } = await reader.readWorkbook(output[0], file.options.entry, options.signal);
    const asCsv = { ...file.options, delimiter: "comma", entry: undefined, encoding: undefined };
    const sheet = { file: { bytes: csv, options: asCsv }, name, notes };
    return { ...(await read(sheet.file)), sheet };
  }
}

export async function openFile(
  carrier: Carrier,
  reader: SheetReader,
  file: GraphFile,
  call: CallOptions,
): Promise<Summary> {
  const { value: summary, sheet } = await readFileOrSheet(carrier, reader, file, call, ({ bytes, options }) =>
    ask(carrier, "open", { options }, { ...call, file: bytes }),
  );
  return sheet ? { ...summary, report: sheetReport(summary.report, sheet) } : summary;
}

/** The format of a second file that stays with the work, and is read only when groups are tested against it. */
export const ANNOTATIONS = "annotations";

/** Adds a second file's attributes or communities, and returns notes on how it was read. */
export async function addFile(
  carrier: Carrier,
  reader: SheetReader,
  file: GraphFile,
  call: CallOptions,
): Promise<Note[]> {
  if (file.options.format === ANNOTATIONS) return [];
  const { value: notes, sheet } = await readFileOrSheet(carrier, reader, file, call, ({ bytes, options }) =>
    ask(carrier, "annotate", { options }, { ...call, file: bytes }),
  );
  return [...coded("second-file", sheet?.notes ?? []), ...notes];
}
