// The main thread's handle on a graph. It speaks the protocol, and does not know where the engine runs.
import { ask, type Carrier, type SendOptions } from "./carrier";
import type { MotifscopeError } from "./error";
import type { LayoutRequest } from "./layout";
import { addFile, openFile, readFileOrSheet, withNotes, type GraphFile, type SheetReader } from "./opening";
import type {
  Bytes,
  CallOptions,
  Catalog,
  EdgeList,
  FieldsOf,
  Note,
  Nodes,
  ReplyTo,
  RequestName,
  Summary,
  Timed,
} from "./types";

export type { GraphFile };

/** Where graphs are opened. */
export interface Platform extends SheetReader {
  /** A carrier to an engine that has no graph yet. `bytes` is about how large the graph's file is. */
  connect(bytes: number): Carrier;
}

/** About what an edge takes in a file. */
const BYTES_PER_EDGE = 12;

function sizeOf(bytes: Bytes): number {
  if ("path" in bytes) return Infinity;
  return bytes instanceof Blob ? bytes.size : bytes.length;
}

export class RemoteGraph {
  /** Told when the engine dies, even while no call is under way. */
  onCrash?: (error: MotifscopeError) => void;

  private constructor(
    private readonly platform: Platform,
    private readonly carrier: Carrier,
    readonly catalog: Catalog,
    public summary: Summary,
    /** As they were given: the graph's, and then any second ones. */
    readonly files: GraphFile[],
  ) {
    carrier.onCrash = (error) => this.onCrash?.(error);
  }

  static open(platform: Platform, file: GraphFile, options: CallOptions = {}): Promise<RemoteGraph> {
    const carrier = platform.connect(sizeOf(file.bytes));
    return RemoteGraph.once(openFile(carrier, platform, file, options), platform, carrier, [file], options);
  }

  static build(platform: Platform, edges: EdgeList, options: CallOptions = {}): Promise<RemoteGraph> {
    const carrier = platform.connect((edges.ends.length / 2) * BYTES_PER_EDGE);
    const building = ask(carrier, "build", { edges }, options).then(({ value }) => value);
    return RemoteGraph.once(building, platform, carrier, [], options);
  }

  /** The handle on a graph that is being made. If that fails, the carrier is closed. */
  private static async once(
    making: Promise<Summary>,
    platform: Platform,
    carrier: Carrier,
    files: GraphFile[],
    { signal }: CallOptions,
  ): Promise<RemoteGraph> {
    try {
      const summary = await making;
      const { value: catalog } = await ask(carrier, "catalog", {});
      signal?.throwIfAborted();
      return new RemoteGraph(platform, carrier, catalog, summary, files);
    } catch (error) {
      carrier.close();
      throw error;
    }
  }

  async call<Name extends RequestName>(
    name: Name,
    fields: FieldsOf<Name>,
    options?: SendOptions,
  ): Promise<ReplyTo<Name>> {
    return (await this.timed(name, fields, options)).value;
  }

  timed<Name extends RequestName>(
    name: Name,
    fields: FieldsOf<Name>,
    options?: SendOptions,
  ): Promise<Timed<ReplyTo<Name>>> {
    return ask(this.carrier, name, fields, options);
  }

  /** The graph as a file, in pieces. */
  async export(fields: FieldsOf<"exportGraph">): Promise<Uint8Array<ArrayBuffer>[]> {
    return (await ask(this.carrier, "exportGraph", fields)).output;
  }

  async idsOf(nodes: Nodes): Promise<string[]> {
    return (await this.call("names", { nodes })).map(({ id }) => id);
  }

  /** Those of the names that are no node's id or label. */
  async unknownAmong(names: string[]): Promise<string[]> {
    return Array.from(await this.call("unknownAmong", { names }), (place) => names[place]);
  }

  async hasNode(name: string): Promise<boolean> {
    return (await this.unknownAmong([name]).catch(() => [name])).length === 0;
  }

  /** Whether the graph has the directions or signs that the motif needs. */
  hasUseFor(motif: string): Promise<boolean> {
    return this.call("motifDegree", { measure: { motif, weights: "none" }, nodes: [] }).then(
      () => true,
      () => false,
    );
  }

  layout(request: LayoutRequest, options: CallOptions): Promise<Float32Array> {
    return this.carrier.layout(request, options);
  }

  memory(): Promise<number> {
    return this.carrier.memory();
  }

  /** Asks about a file, or a workbook's sheet, without changing the graph. */
  async read<Name extends "listsCommunities" | "readSets">(
    name: Name,
    file: GraphFile,
    call: CallOptions = {},
  ): Promise<ReplyTo<Name>> {
    const reading = readFileOrSheet(this.carrier, this.platform, file, call, ({ bytes, options }) =>
      ask(this.carrier, name, { options } as FieldsOf<Name>, { ...call, file: bytes }),
    );
    return (await reading).value;
  }

  /** Adds a second file's attributes or communities, and returns notes on how it was read. */
  async annotate(file: GraphFile, options: CallOptions = {}): Promise<Note[]> {
    const notes = await addFile(this.carrier, this.platform, file, options);
    this.files.push(file);
    const summary = await this.call("summary", {});
    const { report } = this.summary;
    this.summary = { ...summary, report: withNotes(report, [...report.codedNotes, ...notes]) };
    return notes;
  }

  close(): void {
    this.carrier.close();
  }
}
