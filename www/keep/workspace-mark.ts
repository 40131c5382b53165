// How a workspace is told from a graph. It stands apart from the reader, which a first figure does without.

export const OPENING = '{"motifscope":';

export async function isWorkspace(file: Blob): Promise<boolean> {
  return (await file.slice(0, OPENING.length).text()) === OPENING;
}
