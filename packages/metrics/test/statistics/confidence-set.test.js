import { circularBlocks, confidenceSetPValues } from "@forescore/metrics/kernels";
import { expect, test } from "vitest";

const N = 24;
const RESAMPLES = circularBlocks(N, { blockLength: 2, replicates: 999 });
const series = (loss) => Float64Array.from({ length: N }, (_, date) => loss(date));
const BEST = series((date) => 1 + ((date * 7) % 5) / 10);
const NOISE = series((date) => ((date * 5) % 3) / 10 - 0.1);
const plus = (gap, noise = 0) => series((date) => BEST[date] + gap + noise * NOISE[date]);
const ZERO = series(() => 0);
const SIGNED = series((date) => (date % 2 === 0 ? 0.1 : -0.1) * (1 + (date >> 1)));

// No resample comes near a gap of 5, so a model that is that much worse has the least p-value, 1 / (1 + 999).
test.each([
  ["two equal models", [BEST, BEST], [1, 1]],
  ["equal models and one that is worse with noise", [BEST, plus(5, 1), BEST], [1, 0.001, 1]],
  ["equal models and one that is worse by a constant", [plus(5), BEST, BEST], [NaN, 1, 1]],
  ["equal models and worse ones of both kinds", [BEST, BEST, plus(1), plus(5, 1)], [1, 1, NaN, 0.001]],
  ["models that all differ by constants", [plus(2), BEST, plus(1)], [NaN, 1, NaN]],
  ["a model that is worse than the average of the rest by a constant", [plus(0, 1), plus(0, -1), plus(5)], [1, 1, NaN]],
  ["models that differ by rounding alone", [series(() => 0.1 + 0.2), series(() => 0.3)], [1, 1]],
  ["losses that are all zero", [ZERO, ZERO, ZERO], [1, 1, 1]],
  ["two perfect models and a worse one", [ZERO, ZERO, plus(5)], [1, 1, 0.001]],
  ["equal losses whose mean is zero", [SIGNED, SIGNED, SIGNED], [1, 1, 1]],
  ["losses whose sum overflows", [BEST, BEST, plus(5, 1)].map((own) => own.map((x) => x * 1e307)), [1, 1, 0.001]],
])("the best are in the set with p = 1, among %s", (_, losses, expected) => {
  expect([...confidenceSetPValues(losses, RESAMPLES)]).toEqual(expected);
});
