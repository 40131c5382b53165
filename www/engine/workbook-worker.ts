import type { MotifscopeError } from "./error";
import { sheetAsCsv } from "./workbook";

addEventListener("message", ({ data }: MessageEvent<{ bytes: Uint8Array; sheet?: string }>) => {
  sheetAsCsv(data.bytes, data.sheet).then(
    ({ csv, ...about }) => postMessage({ csv: new Blob([csv]), ...about }),
    ({ kind, message }: MotifscopeError) => postMessage({ kind, error: message }),
  );
});
