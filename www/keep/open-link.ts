import { parseUrl } from "../engine/download";
import { MotifscopeError } from "../engine/error";
import type { Explorer } from "../state/explorer";
import type { SourceLoader } from "../state/model";
import { fromBlob, fromSample, fromUrl, withExtras } from "../state/sources";
import type { Link } from "./link";
import { orWorkspace } from "./or-workspace";

export function loaderOf({ origin, name = "graph", data, options, reading, extras }: Link): SourceLoader {
  const missing = new MotifscopeError(
    "bad-file",
    origin
      ? `This link is to "${name}", a file on someone's computer. Ask for a link from the Share menu, or for the file.`
      : "The link names no graph.",
  );
  const load =
    origin?.kind === "sample"
      ? fromSample(origin.name, origin.mixing, options)
      : origin?.kind === "url"
        ? fromUrl(origin.url, options)
        : data && fromBlob(name, data, options);
  if (!load) return () => Promise.reject(missing);
  return withExtras(
    async (call) => ({ ...(await load(call)), reading }),
    async () => extras,
  );
}

/** Opens the link, unless it would fetch from another site: then it says where, and waits for the user's word. */
export function openLink(explorer: Explorer, link: Link, onOpen: () => void): Promise<unknown> {
  const open = async (): Promise<void> => {
    let work = link.isNew ? undefined : link.work;
    const load = orWorkspace(loaderOf(link), (saved) => {
      work = saved;
    });
    if (await explorer.open(link.name ?? "the link", load, (graph) => work ?? explorer.newWork(graph))) onOpen();
  };
  const url = link.origin?.kind === "url" ? parseUrl(link.origin.url) : undefined;
  if (!url || url.origin === location.origin) return open();
  explorer.notices.tell(
    `This link downloads its graph from ${url.host || "within the link"}: ${url.href.slice(0, 200)}`,
    {
      label: "Download and open",
      run: () => void open(),
    },
  );
  return Promise.resolve();
}
