import { ForescoreError, get_problems } from "@forescore/core";
import fc from "fast-check";

/**
 * Checks a property for each forecast type. `predicate` returns a word for the way in which a run passed, and the result gives
 * each word's share of the runs, so that a test can tell when it passes without testing anything. `share` is each type's part
 * of the configured number of runs: raising that number, or changing the seed, widens every search.
 */
export async function checkTypes(types, share, arbitraryOf, predicate) {
  const { seed, numRuns } = fc.readConfigureGlobal();
  const verdicts = [];
  for (const [i, type] of types.entries()) {
    const property = fc.asyncProperty(fc.constant(type.name), arbitraryOf(type), async (_, input) => {
      verdicts.push(await predicate(type, input));
    });
    await fc.assert(property, { seed: seed + i, numRuns: Math.ceil(numRuns * share) });
  }
  return (word) => verdicts.filter((verdict) => verdict === word).length / verdicts.length;
}

export const problemsOf = (...results) => results.flatMap((result) => get_problems(result).objects());

export const codesOf = (...results) => problemsOf(...results).map(({ problem }) => problem);

/** A call's result, or undefined if it is refused with one of these codes. Any other error fails the test. */
export function unlessRefused(codes, call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof ForescoreError && codes.includes(error.code)) return undefined;
    throw error;
  }
}

/** Rows as CSV. No generated cell needs quotes. */
export function csvOf(rows) {
  const names = Object.keys(rows[0]);
  return [names, ...rows.map((row) => names.map((name) => row[name] ?? ""))].map((cells) => `${cells}\n`).join("");
}

/** The codes of the problems that the command line sums up on standard error. */
export const printedCodes = (stderr) => Array.from(stderr.matchAll(/^- [\d,]+ (\w+)/gm), ([, code]) => code);
