import { MotifscopeError } from "../engine/error";

/** For a part of the page that is fetched when it is first shown. */
export function missingPart(name: string): MotifscopeError {
  return new MotifscopeError(
    "download",
    `A part of motifscope (its ${name}) could not be downloaded. Check the connection and reload.`,
  );
}
