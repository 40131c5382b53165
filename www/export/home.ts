// What lies beside this script where the package's `dist` folder is served. A bundler keeps only what is imported.
import standaloneUrl from "standalone:url";
import { download } from "../engine/download";

let home: Promise<URL | undefined> | undefined;

/** The folder with the app and the element, unless this code has been bundled into someone else's. */
export function findHome(): Promise<URL | undefined> {
  const probe = async (): Promise<URL | undefined> => {
    if (document.querySelector("body > ms-app")) return new URL(".", location.href);
    // Cut from the text, since a bundler would take `new URL("../", import.meta.url)` for a file to include.
    const folder = new URL(import.meta.url.replace(/assets\/[^/]*$/, ""));
    const page = await (await fetch(new URL("embed.html", folder))).text();
    return page.includes("<title>motifscope</title>") ? folder : undefined;
  };
  home ??= probe().catch(() => undefined);
  return home;
}

/** The element and the engine as one classic script. */
export async function standaloneScript(): Promise<string> {
  return (await download(new URL(standaloneUrl, location.href))).text();
}
