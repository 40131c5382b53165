// The front end of the Python package's widget. It only passes things between the kernel and a <motif-scope>, which
// the standalone script before it defines.
import type { Answer } from "../api/graph";
import type { MotifScope, Pin } from "../embed/element";

interface Traits {
  /** A workspace's first line, and the bytes after it. */
  _header: string;
  _files: DataView<ArrayBuffer>;
  /** Each time that Python sets the seeds or the excluded nodes: how many times it has, and the ids of both. */
  _asked: [number, string[], string[]];
  controls: string;
  height: number;
}

/** What Python is told after every change. */
interface Shown {
  /** How many of its requests had arrived. */
  asked: number;
  header: string;
  seeds: string[];
  exclude: string[];
  members: string[];
  answer: Answer | null;
  pins: Pin[];
  doubts: string[];
}

interface Model {
  get<Name extends keyof Traits>(name: Name): Traits[Name];
  set(name: "_shown", shown: Shown): void;
  save_changes(): void;
  on(event: string, listener: () => void): void;
  off(event: string, listener: () => void): void;
}

function render({ model, el }: { model: Model; el: HTMLElement }): () => void {
  const figure: MotifScope = document.createElement("motif-scope");
  let header = model.get("_header");
  let [asked] = model.get("_asked");
  const load = (): void => {
    URL.revokeObjectURL(figure.getAttribute("src") ?? "");
    figure.setAttribute("src", URL.createObjectURL(new Blob([header, "\n", model.get("_files")])));
  };

  const report = async (): Promise<void> => {
    const answered = asked;
    const workspace = await figure.workspace();
    if (!workspace) return;
    header = await firstLineOf(workspace);
    const { seeds, exclude, answer = null, pins, graph } = figure;
    const members: string[] = JSON.parse(header).work.edited ?? answer?.nodes ?? [];
    const doubts = graph?.info.doubts ?? [];
    model.set("_shown", { asked: answered, header, seeds, exclude, members, answer, pins, doubts });
    model.save_changes();
  };
  let reporting = Promise.resolve();
  for (const type of ["ready", "cluster", "edit", "pins", "error"])
    figure.addEventListener(type, () => {
      reporting = reporting.then(report).catch(() => {});
    });

  const follow = (): void => {
    const [count, seeds, exclude] = model.get("_asked");
    asked = count;
    header = model.get("_header");
    if (!figure.graph) return load();
    figure.seeds = seeds;
    figure.exclude = exclude;
  };
  const dress = (): void => {
    figure.setAttribute("controls", model.get("controls"));
    figure.style.height = `${model.get("height")}px`;
  };
  const listeners = Object.entries({ "change:_asked": follow, "change:controls change:height": dress });
  listeners.forEach(([events, listener]) => model.on(events, listener));
  // A notebook may take a cell out of the page and put it back, and the figure then loads again.
  const removals = new ResizeObserver(() => figure.isConnected || load());
  removals.observe(figure);

  // JupyterLab hears keys before the figure does, unless it is told not to. The figure follows the colour of the text.
  el.dataset.lmSuppressShortcuts = "";
  el.style.color = "var(--jp-content-font-color1, currentcolor)";
  figure.toggleAttribute("autoplay", true);
  dress();
  load();
  el.append(figure);
  return () => {
    listeners.forEach(([events, listener]) => model.off(events, listener));
    removals.disconnect();
    URL.revokeObjectURL(figure.getAttribute("src") ?? "");
  };
}

async function firstLineOf(file: Blob): Promise<string> {
  for (let length = 1 << 16; ; length *= 8) {
    const start = await file.slice(0, length).text();
    if (start.includes("\n") || length >= file.size) return start.split("\n", 1)[0];
  }
}

export default { render };
