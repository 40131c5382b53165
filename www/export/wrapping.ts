/** Lines that each fit, as far as the words allow. The last of `mostLines` takes all the words that are left. */
export function inLines(text: string, fits: (line: string) => boolean, mostLines = Infinity): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    const goesOn = lines.length === mostLines || (lines.length > 0 && fits(longer));
    if (goesOn) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
