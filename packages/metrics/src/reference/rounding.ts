/** A quantile as a whole number: rounded down below the level 0.5 and up from it, so that no interval narrows. */
export function roundOutward(value: number, level: number): number {
  // Adding 0 turns -0 into 0.
  return (level < 0.5 ? Math.floor(value) : Math.ceil(value)) + 0;
}
