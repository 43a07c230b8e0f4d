import { describeAll, mistake } from "../input/describe.js";
import { readVector } from "../input/vector.js";
import { fitsSinglePrecision, restoreDecimal } from "../numeric/single-precision.js";

/** The quantile levels that the forecasts of one call share. */
export interface Levels {
  readonly rule: string;
  /** The levels, ascending. */
  readonly values: Float64Array;
  /** For each of `values`, the column of `predicted` that holds its quantile. */
  readonly columns: Int32Array;
  /** Whether the levels were rounded to single precision, so that one such as 1 / 3 is known only to `SINGLE_ERROR`. */
  readonly single: boolean;
}

/** Two steps between neighbouring numbers of single precision just below 1. */
const SINGLE_ERROR = 2 ** -23;

/** A level in billionths: levels are equal when they agree to 9 decimals. */
export function levelKey(level: number): number {
  return Math.round(level * 1e9);
}

/** The second test is for a level such as 1 - t that rounding error alone takes across a half billionth. */
function sameLevel(a: number, b: number): boolean {
  return levelKey(a) === levelKey(b) || Math.abs(a - b) < 1e-15;
}

/** Each metric of each of a hub's files is given the same levels, so the last ones are remembered. */
let last: (Omit<Levels, "rule"> & { readonly given: Float64Array }) | undefined;

/** Checks levels given in any order, and sorts them. */
export function readLevels(rule: string, quantileLevel: unknown): Levels {
  const given = readVector(rule, "quantile_level", quantileLevel, "Give an array with the level of each quantile.");
  if (last?.given.length === given.length && last.given.every((level, i) => level === given[i]))
    return { rule, values: last.values, columns: last.columns, single: last.single };
  if (given.length === 0) throw new RangeError(`${rule}: quantile_level is empty. Give at least one level.`);
  const outside = given.findIndex((level) => !(levelKey(level) >= 0 && levelKey(level) <= 1e9));
  if (outside >= 0) {
    const fix = "Give levels from 0 to 1, such as 0.05 for the 5% quantile.";
    throw new RangeError(mistake(rule, `quantile_level[${outside}]`, given[outside], fix));
  }
  const columns = new Int32Array(given.length).map((_, i) => i).sort((a, b) => given[a] - given[b]);
  const values = given.map((_, i) => snapToEnds(restoreDecimal(given[columns[i]])));
  const repeated = values.find((level, i) => i > 0 && sameLevel(level, values[i - 1]));
  if (repeated !== undefined)
    throw new RangeError(`${rule}: quantile_level has ${shown(repeated)} twice. Give each level once.`);
  // Levels such as 0.25 and 0.5 fit single precision with no rounding.
  const single = given.every(fitsSinglePrecision) && given.some((level) => levelKey(level) / 1e9 !== level);
  last = { given: given.slice(), values, columns, single };
  return { rule, values, columns, single };
}

/** Levels 0 and 1 must be exact, as their quantiles may be infinite and then need a weight of exactly 0. */
function snapToEnds(level: number): number {
  if (sameLevel(level, 0)) return 0;
  return sameLevel(level, 1) ? 1 : level;
}

function shown(level: number): number {
  return levelKey(level) / 1e9;
}

/** The error for levels that lack what a rule needs. */
export function lacking({ rule, values }: Levels, needed: string, fix: string): RangeError {
  return new RangeError(`${rule}: quantile_level (${describeAll(values.map(shown))}) lacks ${needed}. ${fix}`);
}

/** The position of a level in `levels.values`. Throws, with `fix`, if it is not there. */
export function requireLevel(levels: Levels, level: number, fix: string): number {
  const { values, single } = levels;
  let position = values.findIndex((other) => sameLevel(other, level));
  if (position < 0 && single) position = values.findIndex((other) => Math.abs(other - level) <= SINGLE_ERROR);
  if (position < 0) throw lacking(levels, `the level ${shown(level)}`, fix);
  return position;
}

/** Throws unless every level t has its mirror 1 - t. */
export function requireMirrors(levels: Levels): void {
  const { values, single } = levels;
  const mirrors = (a: number, b: number): boolean =>
    sameLevel(1 - a, b) || (single && Math.abs(1 - a - b) <= SINGLE_ERROR);
  for (let low = 0, high = values.length - 1; low <= high; low++, high--) {
    if (mirrors(values[low], values[high]) && mirrors(values[high], values[low])) continue;
    // All levels further out are paired, so of these two the one further from the median has no mirror.
    const lone = values[low] + values[high] < 1 ? values[low] : values[high];
    const fix = `It is the mirror of ${shown(lone)}: add it, or use quantile_score, which takes any levels.`;
    throw lacking(levels, `the level ${shown(1 - lone)}`, fix);
  }
}
