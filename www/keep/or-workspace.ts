// Loads a file that may be a workspace, whose reader is fetched only then.
import type { SourceLoader, Work } from "../state/model";
import { isWorkspace } from "./workspace-mark";

/** `onWork` gets a workspace's work, before the loading ends. */
export function orWorkspace(load: SourceLoader, onWork: (saved: Work) => void): SourceLoader {
  return async (call) => {
    const source = await load(call);
    if (!(await isWorkspace(source.blob))) return source;
    const workspace = await (await import("./workspace")).readWorkspace(source.blob);
    onWork(workspace.work);
    return workspace.source;
  };
}
