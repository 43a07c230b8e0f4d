/** A value this near to a whole number, relatively, differs from it only by the rounding of the arithmetic that made it. */
const WHOLE = 1e-12;

/** A quantile as a whole number: rounded down below the level 0.5 and up from it, so that no interval narrows. */
export function roundOutward(value: number, level: number): number {
  const nearest = Math.round(value);
  const isWhole = Math.abs(value - nearest) <= WHOLE * Math.abs(nearest);
  // Adding 0 turns -0 into 0.
  return (isWhole ? nearest : level < 0.5 ? Math.floor(value) : Math.ceil(value)) + 0;
}
