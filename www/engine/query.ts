// A query as the API takes it, and as the core does.
import { MotifscopeError } from "./error";
import type { Request } from "./types";

/** A connected pattern of up to five nodes, with any names. */
export interface Pattern {
  edges: readonly (readonly [string | number, string | number])[];
  directed?: boolean;
  /** Whether an instance's nodes may have no other edges among them. */
  induced?: boolean;
}

export interface Query {
  /** Ids, or else labels. */
  seeds: readonly (string | number)[];
  method?: string;
  /** A built-in name, a pattern as text such as `a-b, b-c`, or a pattern. */
  motif?: string | Pattern;
  allowPieces?: boolean;
  randomSeed?: number;
  /** The method's settings, such as `model` or `tries`. */
  [setting: string]: unknown;
}

export function motifText(motif: string | Pattern = "triangle"): string {
  if (typeof motif === "string") return motif;
  if (!Array.isArray(motif?.edges))
    throw new MotifscopeError("bad-option", "A motif is a name, or a pattern with a list of edges.");
  return (
    (motif.induced ? "induced:" : "") + motif.edges.map((ends) => ends.join(motif.directed ? "->" : "-")).join(",")
  );
}

export function checkedRandomSeed(given: number | string | undefined): number | undefined {
  if (given === undefined) return undefined;
  if (/^\d+$/.test(String(given).trim()) && Number(given) < 2 ** 32) return Number(given);
  throw new MotifscopeError(
    "bad-option",
    `The random seed must be a whole number from 0 to 4294967295, not "${given}".`,
  );
}

export function toRequest(query: Query): Request {
  if (!Array.isArray(query?.seeds))
    throw new MotifscopeError("bad-option", "A query needs seeds, as a list of node ids.");
  const { seeds, method = "bisection", motif, allowPieces = false, randomSeed, ...settings } = query;
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return {
    seeds: seeds.map(String),
    method,
    motif: motifText(motif),
    allowPieces,
    randomSeed: checkedRandomSeed(randomSeed),
    settings: given.map(([name, value]) => [name, String(value)]),
  };
}
