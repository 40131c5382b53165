// In place of `export/home.ts`: there is no app beside this script, and it holds its own source.

/** The build wraps the whole script in this function. */
declare function motifscopeStandalone(): void;

export async function findHome(): Promise<URL | undefined> {
  return undefined;
}

export async function standaloneScript(): Promise<string> {
  return `(${motifscopeStandalone})();`;
}
