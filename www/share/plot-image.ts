// A chart as a file of its own, with the page's colours written into it.
import { escapeMarkup } from "../format";
import { css, parseColour } from "../scene/colour";
import { dashOf, markerRing } from "../scene/markers";
import { textWidth } from "../scene/pen";
import { seriesColour } from "../ui/marker";
import type { Plot } from "../ui/plot";
import { fileName, saveFile } from "./download-file";
import { paintPng } from "./view-image";

const [TITLE_HEIGHT, LEGEND_ROW, MARGIN] = [30, 18, 10];

function standalone(plot: Plot): { text: string; width: number; height: number } {
  const chart = plot.renderRoot.querySelector<SVGSVGElement>(".chart")!;
  const [{ width }, family] = [chart.viewBox.baseVal, getComputedStyle(chart).fontFamily];
  let [x, y] = [0, TITLE_HEIGHT + plot.height + LEGEND_ROW / 2];
  const legend = (plot.series.length > 1 ? plot.series : []).map(({ name, style, line }) => {
    const wide = textWidth(name, { size: 11, weight: 400, family, colour: [0, 0, 0] }) + (line ? 60 : 30);
    if (x > 0 && x + wide > width) [x, y] = [0, y + LEGEND_ROW];
    const stroke = line
      ? `<path d="M${x + 15} ${y}h26" stroke="${seriesColour(style)}" stroke-width="2" stroke-dasharray="${dashOf(style).join(" ") || "none"}"/>`
      : "";
    x += wide;
    return `<polygon points="${markerRing(style, x - wide + 6, y, 4.4).join(" ")}" fill="${seriesColour(style)}"/>${stroke}<text x="${x - wide + (line ? 46 : 16)}" y="${y + 4}">${escapeMarkup(name)}</text>`;
  });
  const [wide, high] = [width + 2 * MARGIN, y + MARGIN + (legend.length > 0 ? LEGEND_ROW / 2 : 0)];
  const body = new XMLSerializer().serializeToString(chart.querySelector("g")!).replace(/<!--.*?-->/g, "");
  const text = `<svg xmlns="http://www.w3.org/2000/svg" width="${wide}" height="${high}" viewBox="${-MARGIN} 0 ${wide} ${high}" font-family="${escapeMarkup(family)}" font-size="11" fill="var(--ms-text)">
<rect x="${-MARGIN}" width="${wide}" height="${high}" fill="var(--ms-background)"/>
<text y="20" font-size="13" font-weight="600">${escapeMarkup(plot.heading.split(" · ")[0])}</text>
<g transform="translate(0 ${TITLE_HEIGHT})">${body}</g>${legend.join("")}
</svg>\n`;
  const probe = plot.renderRoot.appendChild(document.createElement("i"));
  const resolved = text.replace(/="(var\(--ms-[\w-]+\))"/g, (_, variable: string) => {
    probe.style.color = variable;
    return `="${css(parseColour(getComputedStyle(probe).color))}"`;
  });
  probe.remove();
  return { text: resolved, width: wide, height: high };
}

export async function savePlot(plot: Plot, kind: "png" | "svg"): Promise<void> {
  const { text, width, height } = standalone(plot);
  let file = new Blob([text], { type: "image/svg+xml" });
  if (kind === "png") {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
    await image.decode().finally(() => URL.revokeObjectURL(image.src));
    file = await paintPng(width, height, (context) => context.drawImage(image, 0, 0, width, height));
  }
  saveFile(fileName([plot.heading.split(" · ")[0].toLowerCase()], kind), file);
}
