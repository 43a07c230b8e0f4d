import { checkLength, readVector } from "../input/vector.js";
import { sortByMagnitude } from "../numeric/sort.js";

let space: Float64Array | undefined;

/** x - y for paired scores. Two equal infinities are a tie, and a pair with a missing score gives NaN. */
export function pairedDifferences(test: string, x: unknown, y: unknown): Float64Array {
  const first = readVector(test, "x", x);
  const second = readVector(test, "y", y);
  checkLength(test, "y", second.length, first.length, "value of x: the test is paired");
  return first.map((value, i) => (value === second[i] ? 0 : value - second[i]));
}

/** The differences that are neither 0 nor NaN, by ascending magnitude, in work space that the next call overwrites. */
export function rankDifferences(differences: Float64Array): { ranked: Float64Array; zeros: number } {
  if (space === undefined || space.length < differences.length) space = new Float64Array(differences.length);
  const kept = space;
  let count = 0;
  let zeros = 0;
  for (let i = 0; i < differences.length; i++) {
    const difference = differences[i];
    if (difference === 0) zeros++;
    else if (!Number.isNaN(difference)) kept[count++] = difference;
  }
  const ranked = kept.subarray(0, count);
  sortByMagnitude(ranked);
  return { ranked, zeros };
}
