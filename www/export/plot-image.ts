// A chart as a file of its own, with the page's colours written into it.
import { escapeMarkup } from "../format";
import { css, parseColour } from "../scene/colour";
import { dashOf, markerRing } from "../scene/markers";
import { textWidth } from "../scene/pen";
import { fileName, saveFile } from "./download-file";
import { paintPng } from "./view-image";
import { inLines } from "./wrapping";

const TITLE_HEIGHT = 30;
const LEGEND_ROW = 18;
const FOOT_ROW = 14;
const MARGIN = 10;

export interface Chart {
  heading: string;
  /** What was asked, in a sentence. */
  about?: string;
  element: SVGSVGElement;
  /** Its colours may be CSS variables. */
  series: { name: string; style: number; colour: string; hasLine: boolean }[];
}

/** Lines no wider than `width`, as far as the words allow. */
function wrapped(text: string, width: number, family: string): string[] {
  return inLines(text, (line) => textWidth(line, { size: 11, weight: 400, family, colour: [0, 0, 0] }) <= width);
}

function standalone({ heading, about = "", element, series }: Chart): { text: string; width: number; height: number } {
  const { width, height } = element.viewBox.baseVal;
  const family = getComputedStyle(element).fontFamily;
  let x = 0;
  let y = TITLE_HEIGHT + height + LEGEND_ROW / 2;
  const legend = (series.length > 1 ? series : []).map(({ name, style, colour, hasLine }) => {
    const wide = textWidth(name, { size: 11, weight: 400, family, colour: [0, 0, 0] }) + (hasLine ? 60 : 30);
    if (x > 0 && x + wide > width) {
      x = 0;
      y += LEGEND_ROW;
    }
    const stroke = hasLine
      ? `<path d="M${x + 15} ${y}h26" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashOf(style).join(" ") || "none"}"/>`
      : "";
    x += wide;
    return `<polygon points="${markerRing(style, x - wide + 6, y, 4.4).join(" ")}" fill="${colour}"/>${stroke}<text x="${x - wide + (hasLine ? 46 : 16)}" y="${y + 4}">${escapeMarkup(name)}</text>`;
  });
  const wide = width + 2 * MARGIN;
  const footTop = y + MARGIN + (legend.length > 0 ? LEGEND_ROW / 2 : 0);
  const foot = wrapped(about, width, family).map(
    (line, index) => `<text y="${footTop + index * FOOT_ROW}" fill="var(--ms-muted)">${escapeMarkup(line)}</text>`,
  );
  const high = footTop + foot.length * FOOT_ROW;
  const serializer = new XMLSerializer();
  const body = Array.from(element.children, (part) => serializer.serializeToString(part))
    .join("")
    .replace(/<!--.*?-->/g, "");
  const text = `<svg xmlns="http://www.w3.org/2000/svg" width="${wide}" height="${high}" viewBox="${-MARGIN} 0 ${wide} ${high}" font-family="${escapeMarkup(family)}" font-size="11" fill="var(--ms-text)">
<rect x="${-MARGIN}" width="${wide}" height="${high}" fill="var(--ms-background)"/>
<text y="20" font-size="13" font-weight="600">${escapeMarkup(heading.split(" · ")[0])}</text>
<g transform="translate(0 ${TITLE_HEIGHT})">${body}</g>${legend.join("")}${foot.join("")}
</svg>\n`;
  const probe = document.createElement("i");
  element.after(probe);
  const resolved = text.replace(/ (fill|stroke)="((?:var|color-mix)\([^"]+)"/g, (_, name: string, colour: string) => {
    probe.style.color = colour;
    return ` ${name}="${css(parseColour(getComputedStyle(probe).color))}"`;
  });
  probe.remove();
  return { text: resolved, width: wide, height: high };
}

export async function savePlot(chart: Chart, kind: "png" | "svg"): Promise<void> {
  const { text, width, height } = standalone(chart);
  let file = new Blob([text], { type: "image/svg+xml" });
  if (kind === "png") {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    file = await paintPng(width, height, (context) => context.drawImage(image, 0, 0, width, height));
  }
  saveFile(fileName([chart.heading.split(" · ")[0].toLowerCase()], kind), file);
}
