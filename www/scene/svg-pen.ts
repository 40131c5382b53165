import { escapeMarkup } from "../format";
import { css } from "./colour";
import type { Bounds } from "./geometry";
import type { Ink, Lettering, Line, Pen } from "./pen";
import type { Bitmap } from "./surfaces";

const round = (value: number): number => Math.round(value * 100) / 100;

function pathData(paths: number[][], closed = false): string {
  return paths.map((path) => `M${path.map(round).join(" ")}${closed ? "Z" : ""}`).join("");
}

function filled(ink?: Ink): string {
  return ink ? `fill="${css(ink.colour)}" fill-opacity="${(ink.opacity ?? 1).toFixed(3)}"` : 'fill="none"';
}

function stroked(line?: Line): string {
  if (!line) return "";
  const dash = line.dash?.length
    ? ` stroke-dasharray="${line.dash.join(" ")}" stroke-dashoffset="${round(line.dashOffset ?? 0)}"`
    : "";
  const opacity = (line.opacity ?? 1).toFixed(3);
  return ` stroke="${css(line.colour)}" stroke-opacity="${opacity}" stroke-width="${round(line.width)}"${dash}`;
}

export class SvgPen implements Pen {
  private readonly parts: string[] = [];

  fill(rings: number[][], ink: Ink): void {
    this.parts.push(`<path d="${pathData(rings, true)}" ${filled(ink)}/>`);
  }

  stroke(paths: number[][], line: Line): void {
    this.parts.push(`<path d="${pathData(paths, line.closed)}" fill="none"${stroked(line)}/>`);
  }

  disc(x: number, y: number, radius: number, ink?: Ink, rim?: Line): void {
    this.parts.push(`<circle cx="${round(x)}" cy="${round(y)}" r="${round(radius)}" ${filled(ink)}${stroked(rim)}/>`);
  }

  text(text: string, x: number, y: number, lettering: Lettering): void {
    const { size, weight, family, italic, align = "start", halo, opacity } = lettering;
    // An offset baseline and a separate halo, because editors ignore dominant-baseline and paint-order.
    const position = `x="${round(x)}" y="${round(y + 0.3 * size)}"`;
    const font = `font-family="${escapeMarkup(family)}" font-size="${size}" font-weight="${weight}"`;
    const common = `${position} ${font} text-anchor="${align}"${italic ? ' font-style="italic"' : ""}`;
    if (halo)
      this.parts.push(
        `<text ${common} fill="none"${stroked({ colour: halo, width: 3.5, opacity })}>${escapeMarkup(text)}</text>`,
      );
    this.parts.push(`<text ${common} ${filled(lettering)}>${escapeMarkup(text)}</text>`);
  }

  image(bitmap: Bitmap, { left, top, right, bottom }: Bounds, opacity = 1): void {
    const box = `x="${round(left)}" y="${round(top)}" width="${round(right - left)}" height="${round(bottom - top)}"`;
    // Some editors know only the older, prefixed attribute.
    const source = `xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="${bitmap.toDataURL()}"`;
    this.parts.push(`<image ${box} preserveAspectRatio="none" opacity="${opacity.toFixed(3)}" ${source}/>`);
  }

  /** Draws within a box whose corner becomes the origin. */
  within(x: number, y: number, width: number, height: number, draw: () => void): void {
    this.parts.push(`<svg x="${round(x)}" y="${round(y)}" width="${round(width)}" height="${round(height)}">`);
    draw();
    this.parts.push("</svg>");
  }

  describe(text: string): void {
    this.parts.push(`<desc>${escapeMarkup(text)}</desc>`);
  }

  document(width: number, height: number, unit = ""): string {
    const size = `width="${width}${unit}" height="${height}${unit}" viewBox="0 0 ${width} ${height}"`;
    const opening = `<svg xmlns="http://www.w3.org/2000/svg" ${size} fill-rule="evenodd" stroke-linejoin="round">`;
    return `${opening}\n${this.parts.join("\n")}\n</svg>\n`;
  }
}
