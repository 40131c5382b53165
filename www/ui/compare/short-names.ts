// Pins' names in little room, with the parts that tell them apart.

type Ruler = (text: string) => number;

function cutInTheMiddle(name: string, room: number, widthOf: Ruler): string {
  const letters = Array.from(name);
  let text = name;
  for (let kept = Math.floor(letters.length / 2) - 1; kept > 0 && widthOf(text) > room; kept--)
    text = `${letters.slice(0, kept).join("")}…${letters.slice(-kept).join("")}`;
  return text;
}

/** A name that is too long first loses the parts that most others have too, for as long as it stays its own. */
export function shortNames(names: string[], room: number, widthOf: Ruler): string[] {
  const partsOfEach = names.map((name) => name.split(", "));
  const holdersOf = (part: string): number => partsOfEach.filter((parts) => parts.includes(part)).length;
  const shown = [...names];
  for (const [index, parts] of partsOfEach.entries()) {
    const shared = parts.filter((part) => holdersOf(part) > 1).toSorted((a, b) => holdersOf(b) - holdersOf(a));
    let kept = parts;
    for (const dropped of shared) {
      const fewer = kept.filter((part) => part !== dropped);
      if (widthOf(shown[index]) <= room || fewer.length === 0 || shown.includes(`…${fewer.join(", ")}`)) continue;
      kept = fewer;
      shown[index] = `…${kept.join(", ")}`;
    }
  }
  return shown.map((name) => cutInTheMiddle(name, room, widthOf));
}
