// An Excel workbook's sheet as CSV, so that it is read like any other table. Loaded only when one is opened.
import { csvFormatRows } from "d3-dsv";
import { unzipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { messageOf, MotifscopeError } from "./error";

/** The reader holds a workbook's XML in memory. */
const MOST_UNPACKED_BYTES = 500e6;

function textOf(cell: unknown): string {
  return cell instanceof Date ? cell.toISOString().replace("T00:00:00.000Z", "") : String(cell ?? "");
}

/** From the archive's table of contents, without unpacking anything. */
function unpackedSize(bytes: Uint8Array): number {
  let size = 0;
  unzipSync(bytes, {
    filter({ originalSize }) {
      size += originalSize;
      return false;
    },
  });
  return size;
}

export async function sheetAsCsv(
  bytes: Uint8Array,
  wanted?: string,
): Promise<{ csv: Uint8Array<ArrayBuffer>; name: string; notes: string[] }> {
  let sheets: { sheet: string; data: unknown[][] }[];
  try {
    if (unpackedSize(bytes) > MOST_UNPACKED_BYTES)
      throw new Error("it unpacks to more than 500 MB; save the sheet as CSV");
    // Numbers stay as written, so that long ids keep their digits.
    sheets = await readXlsxFile(bytes.slice().buffer, {
      parseNumber: (text: string) => (/^-?\d+$/.test(text) ? text : Number(text)),
    });
  } catch (error) {
    throw new MotifscopeError("bad-file", `The Excel workbook cannot be read: ${messageOf(error)}.`);
  }
  const names = sheets.map(({ sheet }) => `"${sheet}"`).join(", ");
  const tables = sheets.filter(({ data }) => data.some((row) => row.filter((cell) => cell !== null).length > 1));
  const hasEnds = (rows: unknown[][]): boolean =>
    rows.slice(0, 12).some((row) => row.some((cell) => /^(source|from|node ?1)$/i.test(textOf(cell))));
  const chosen =
    wanted === undefined
      ? (tables.find(({ sheet }) => /edge|link/i.test(sheet)) ??
        tables.find(({ data }) => hasEnds(data)) ??
        tables.toSorted((a, b) => b.data.length - a.data.length)[0] ??
        sheets[0])
      : sheets.find(({ sheet }) => sheet === wanted);
  if (!chosen) throw new MotifscopeError("bad-option", `The workbook has no sheet "${wanted}". It has ${names}.`);
  const csv = new TextEncoder().encode(csvFormatRows(chosen.data.map((row) => row.map(textOf))));
  return {
    csv,
    name: chosen.sheet,
    notes: sheets.length > 1 ? [`The workbook has the sheets ${names}: read "${chosen.sheet}".`] : [],
  };
}
