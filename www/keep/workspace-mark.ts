// How a workspace is told from a graph. It stands apart from the reader, which a first figure does without.
import type { SourceLoader, Work } from "../state/model";

export const OPENING = '{"motifscope":';

export async function isWorkspace(file: Blob): Promise<boolean> {
  return (await file.slice(0, OPENING.length).text()) === OPENING;
}

/** For a file that may be a workspace. `onWork` then gets its work, before the loading ends. */
export function orWorkspace(load: SourceLoader, onWork: (saved: Work) => void): SourceLoader {
  return async (call) => {
    const source = await load(call);
    if (!(await isWorkspace(source.blob))) return source;
    const workspace = await (await import("./workspace")).readWorkspace(source.blob);
    onWork(workspace.work);
    return workspace.source;
  };
}
