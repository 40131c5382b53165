// The main thread's handle on a graph that lives in a worker.
import type { Platform } from "./connection";
import { hasKind, type MotifscopeError } from "./error";
import type { LayoutRequest } from "./layout";
import { Residence, type Copy, type GraphFile } from "./residence";
import type {
  ArgumentsOf,
  CallOptions,
  Catalog,
  Note,
  NoteCode,
  Operation,
  Report,
  ResultOf,
  Shape,
  Summary,
  Timed,
} from "./types";

export type { GraphFile };

export interface OpenOptions extends CallOptions {
  /** Start with the small wasm, and fetch the full one only if the file or a call needs it. */
  lean?: boolean;
}

/** A workbook's sheet as a CSV file, and notes on choosing it. */
interface Sheet {
  file: GraphFile;
  name: string;
  notes: string[];
}

/** The sheet in a file that failed to be read with `error`. Any other file fails with that error again. */
async function sheetOf(
  platform: Platform,
  { connection, variant }: Copy,
  file: GraphFile,
  error: unknown,
  options: CallOptions,
): Promise<Sheet> {
  if (!hasKind(error, "unsupported") || variant === "lean") throw error;
  const bytes = await connection.sendable(file.bytes);
  const workbook = await connection.request((host, call) => host.workbook(call, bytes), options);
  if (!workbook.value) throw error;
  const { csv, name, notes } = await platform.readWorkbook(workbook.value, file.options.entry, options.signal);
  return {
    file: { bytes: csv, options: { ...file.options, delimiter: "comma", entry: undefined, encoding: undefined } },
    name,
    notes,
  };
}

function coded(code: NoteCode, texts: string[]): Note[] {
  return texts.map((text) => ({ code, text, routine: false, doubt: false }));
}

function withNotes(report: Report, codedNotes: Note[]): Report {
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

async function callOn<Name extends Operation>(
  residence: Residence,
  operation: Name,
  args: ArgumentsOf<Name>,
  options: CallOptions & { background?: boolean } = {},
): Promise<Timed<ResultOf<Name>>> {
  return residence.run(async (copy) => {
    const result = await copy.connection.request(
      (host, call) => host.call(call, copy.id, operation, args, options.background ?? false),
      options,
    );
    // The worker cancels a copy's jobs when the copy is given up.
    if (result.value === undefined) residence.throwIfReplaced(copy);
    return result as Timed<ResultOf<Name>>;
  });
}

export class RemoteGraph {
  /** Told when the worker dies, even while no call is under way. */
  onCrash?: (error: MotifscopeError) => void;

  private constructor(
    private readonly platform: Platform,
    private readonly residence: Residence,
    readonly catalog: Catalog,
    public summary: Summary,
    /** As they were given: the graph's, and then any second ones. */
    readonly files: GraphFile[],
  ) {
    residence.onCrash = (error) => this.onCrash?.(error);
  }

  static async open(platform: Platform, file: GraphFile, options: OpenOptions = {}): Promise<RemoteGraph> {
    const residence = new Residence(platform, file, options.lean ?? false);
    try {
      let sheet: Sheet | undefined;
      try {
        await residence.load(file, options);
      } catch (error) {
        if (!hasKind(error, "unsupported")) throw error;
        sheet = await residence.run((copy) => sheetOf(platform, copy, file, error, options));
        await residence.load(sheet.file, options);
      }
      const catalog = await residence.run(({ connection, variant }) =>
        connection.request((host) => host.catalog(variant)),
      );
      const { value: summary } = await callOn(residence, "summary", []);
      if (sheet) summary.report = sheetReport(summary.report, sheet);
      options.signal?.throwIfAborted();
      return new RemoteGraph(platform, residence, catalog.value, summary, [file]);
    } catch (error) {
      residence.close();
      throw error;
    }
  }

  async call<Name extends Operation>(
    operation: Name,
    args: ArgumentsOf<Name>,
    options: CallOptions & { background?: boolean } = {},
  ): Promise<ResultOf<Name>> {
    return (await this.timed(operation, args, options)).value;
  }

  timed<Name extends Operation>(
    operation: Name,
    args: ArgumentsOf<Name>,
    options: CallOptions & { background?: boolean } = {},
  ): Promise<Timed<ResultOf<Name>>> {
    return callOn(this.residence, operation, args, options);
  }

  async idsOf(nodes: Uint32Array | number[]): Promise<string[]> {
    return (await this.call("names", [nodes])).map(({ id }) => id);
  }

  /** Those of the names that are no node's id or label. */
  async unknownAmong(names: string[]): Promise<string[]> {
    return Array.from(await this.call("unknownAmong", [names]), (place) => names[place]);
  }

  async hasNode(name: string): Promise<boolean> {
    return (await this.unknownAmong([name]).catch(() => [name])).length === 0;
  }

  /** Whether the graph has the directions or signs that the motif needs. */
  hasUseFor(motif: string): Promise<boolean> {
    return this.call("motifDegree", [{ motif, weights: "none" }, []]).then(
      () => true,
      () => false,
    );
  }

  layout(request: LayoutRequest, options: CallOptions): Promise<Float32Array> {
    return this.residence.run(async ({ connection }) => {
      const { value } = await connection.request((host, call) => host.layout(call, request), options);
      // Only the signal cancels a layout.
      if (!value) throw options.signal?.reason;
      return value;
    });
  }

  shape(motif: string): Promise<Shape> {
    return this.residence.run(
      async ({ connection, variant }) => (await connection.request((host) => host.shape(variant, motif))).value,
    );
  }

  memory(): Promise<number> {
    return this.residence.run(async ({ connection }) => (await connection.request((host) => host.memory())).value);
  }

  /** Adds a second file's attributes or communities, and returns notes on how it was read. */
  async annotate(file: GraphFile, options: CallOptions = {}): Promise<Note[]> {
    const notes = await this.residence.run(async (copy) => {
      try {
        return await this.addFile(copy, file, options);
      } catch (error) {
        const sheet = await sheetOf(this.platform, copy, file, error, options);
        return [...coded("second-file", sheet.notes), ...(await this.addFile(copy, sheet.file, options))];
      }
    });
    this.files.push(file);
    const summary = await this.call("summary", []);
    const { report } = this.summary;
    this.summary = { ...summary, report: withNotes(report, [...report.codedNotes, ...notes]) };
    return notes;
  }

  close(): void {
    this.residence.close();
  }

  private async addFile(copy: Copy, file: GraphFile, options: CallOptions): Promise<Note[]> {
    const bytes = await copy.connection.sendable(file.bytes);
    const { value: notes } = await copy.connection.request(
      (host, call) => host.annotate(call, copy.id, bytes, file.options),
      options,
    );
    this.residence.throwIfReplaced(copy);
    this.residence.extras.push(file);
    return notes;
  }
}
