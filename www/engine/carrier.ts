// What stands behind a graph's handle: anything that takes the protocol's messages to an engine and back.
import type { MotifscopeError } from "./error";
import type { LayoutRequest } from "./layout";
import type { Bytes, CallOptions, FieldsOf, Reply, ReplyTo, Request, RequestName, Timed } from "./types";

export interface Message {
  request: Request;
  /** For a request that reads a file. */
  file?: Bytes;
}

export interface Delivery extends Timed<Reply> {
  /** The file that the request wrote, in pieces. */
  output: Uint8Array<ArrayBuffer>[];
}

export interface SendOptions extends CallOptions {
  /** Whether the work waits for all other work. */
  background?: boolean;
}

export interface Carrier {
  /** Told when the engine dies, even while no request is under way. */
  onCrash?: (error: MotifscopeError) => void;
  /** Rejects with a `MotifscopeError`, or with the signal's reason. */
  send(message: Message, options?: SendOptions): Promise<Delivery>;
  /** Lays a small picture out, off the main thread. */
  layout(request: LayoutRequest, options: CallOptions): Promise<Float32Array>;
  /** The bytes that the engine takes. */
  memory(): Promise<number>;
  close(): void;
}

/** Sends one request by its name, and unwraps the reply of that name. */
export async function ask<Name extends RequestName>(
  carrier: Carrier,
  name: Name,
  fields: FieldsOf<Name>,
  { file, ...options }: SendOptions & Pick<Message, "file"> = {},
): Promise<Timed<ReplyTo<Name>> & Pick<Delivery, "output">> {
  const delivery = await carrier.send({ request: { [name]: fields } as unknown as Request, file }, options);
  return { ...delivery, value: (delivery.value as Record<string, unknown>)[name] as ReplyTo<Name> };
}
