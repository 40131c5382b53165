// Bitmaps and the widths of text without a browser, for an SVG.
import { encode } from "fast-png";
import type { surfaces } from "../scene/surfaces";

/** In units of the font's size, a little above those of the usual sans-serif fonts. */
function widthOfLetter(letter: string): number {
  if (/[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Extended_Pictographic}]/u.test(letter)) return 1;
  if (/[MWmw@%]/.test(letter)) return 0.9;
  if (/[ .,:;'|!()Iijlftr-]/.test(letter)) return 0.33;
  return /\p{Lu}/u.test(letter) ? 0.72 : 0.59;
}

export const withoutBrowser: typeof surfaces = {
  bitmapOf({ bytes, width, height }) {
    const toDataURL = (): string =>
      `data:image/png;base64,${Buffer.from(encode({ width, height, data: bytes })).toString("base64")}`;
    return { toDataURL };
  },
  widthOf: (text, _font, size) => size * Array.from(text, widthOfLetter).reduce((sum, width) => sum + width, 0),
};
