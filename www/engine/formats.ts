// What can be opened: the formats declared in src/io/catalog.rs, and the wrappers around them.
import { FORMATS } from "./wasm/reading";

export { FORMATS };

/** For a menu. */
export const FORMAT_CHOICES = FORMATS.map(({ name, label }) => ({
  value: name,
  label: label[0].toUpperCase() + label.slice(1),
}));

/** For people. */
export function formatLabels(): string[] {
  return [...FORMATS.map(({ label }) => label), "Excel", "NumPy and SciPy arrays"];
}
