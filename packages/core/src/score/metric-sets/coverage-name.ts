import { ForescoreError } from "@forescore/frames/tables";

/** The range, in percent, in a name such as `interval_coverage_95`; undefined for any other name. */
export function coverageRange(name: string): number | undefined {
  const digits = /^interval_coverage_(\d+(?:\.\d+)?)$/.exec(name)?.[1];
  if (digits === undefined) return undefined;
  const range = Number(digits);
  if (range > 100 || (range > 0 && range < 1)) {
    const fix = 'Give the range in percent, from 1 to 100, as in "interval_coverage_95".';
    throw new ForescoreError("unknown_metric", `The metric "${name}" has the range ${range}. ${fix}`);
  }
  return range;
}

/** The levels at the ends of a central interval, from its range in percent. */
export function endsOf(range: number): [number, number] {
  return [(100 - range) / 200, (100 + range) / 200];
}

/** The range, in percent, of the central interval that ends at a level. */
export function rangeOfLevel(level: number): number {
  return Number(Math.abs(100 - 200 * level).toFixed(7));
}
