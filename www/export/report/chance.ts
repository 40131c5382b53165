/** A p-value, to two digits. */
export function chance(p: number): string {
  if (p === 0) return "under 1e-300";
  return p < 0.001 ? p.toExponential(1) : p.toPrecision(2);
}
