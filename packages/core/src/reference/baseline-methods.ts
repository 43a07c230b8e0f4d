// The quantiles of the two baselines, for cases whose past is known.

import type { Series } from "@forescore/frames/forecasts";
import { stepsAfter, stepsOf } from "@forescore/frames/tables";
import { FlatWalk, quantileFrom } from "@forescore/metrics/kernels";
import type { Past } from "./baseline-past.js";

/** A case's quantiles, or why it has none. */
export type Quantiles = Float64Array | string;

/** A walk longer than this comes from dates of two kinds, or from a series that ended long ago. */
const MOST_STEPS = 10_000;

/** The quantiles of the cases that share one past, in the order of their dates. */
function walk(cases: readonly Past[], levelsOf: (k: number) => Float64Array): Quantiles[] {
  const [{ series, length, areDates }] = cases;
  const [times, values] = [series.times.subarray(0, length), series.values.subarray(0, length)];
  // The steps are found from the past alone, as later dates could change their usual length.
  const steps = stepsOf(times, areDates);
  const differences = values
    .subarray(1)
    .map((value, k) => (steps[k + 1] - steps[k] === 1 ? value - values[k] : Number.NaN));
  const known = differences.filter((change) => !Number.isNaN(change));
  if (known.length === 0) return cases.map(() => "its series has no two neighbouring observations before the round");
  const flat = new FlatWalk(
    values[length - 1],
    known,
    values.some((value) => value < 0) ? Number.NEGATIVE_INFINITY : 0,
  );
  const stepsTo = stepsAfter(times, areDates);
  return cases.map(({ time }, k) => {
    const ahead = stepsTo(time);
    return ahead <= MOST_STEPS
      ? flat.quantiles(ahead, levelsOf(k))
      : "its date is missing, or too long after the last observation";
  });
}

/** The flat baseline: a random walk from the last observation. It stays at or above 0, unless the series has been negative. */
export function flatQuantiles(pasts: readonly Past[], levelsOf: (k: number) => Float64Array): Quantiles[] {
  const byPast = new Map<Series, Map<number, number[]>>();
  pasts.forEach(({ series, length }, k) => {
    const byLength = byPast.get(series) ?? new Map<number, number[]>();
    byPast.set(series, byLength.set(length, [...(byLength.get(length) ?? []), k]));
  });
  const found = new Array<Quantiles>(pasts.length);
  for (const cases of [...byPast.values()].flatMap((byLength) => [...byLength.values()])) {
    cases.sort((a, b) => pasts[a].time - pasts[b].time);
    const quantiles = walk(
      cases.map((k) => pasts[k]),
      (k) => levelsOf(cases[k]),
    );
    for (const [k, own] of quantiles.entries()) found[cases[k]] = own;
  }
  return found;
}

const YEAR = 365.2425;

/** The past observations of a case that make up its climatology: all, or those within some days of its time of year. */
export function climateOf({ series, length, time }: Past, seasonDays: number | undefined): Float64Array {
  const isInSeason = (_: number, k: number): boolean => {
    const apart = Math.abs(time - series.times[k]) % YEAR;
    return seasonDays === undefined || Math.min(apart, YEAR - apart) < seasonDays + 0.8;
  };
  return series.values.slice(0, length).filter(isInSeason).sort();
}

export function climateQuantiles(climate: Float64Array, levels: Float64Array): Quantiles {
  if (climate.length === 0) return "its series has no observation before the round, or none in its season";
  return levels.map((level) => quantileFrom(0, climate, level));
}
