import {
  clogs_sample,
  crps_sample,
  es_sample,
  logs_sample,
  mmds_sample,
  owcrps_sample,
  owes_sample,
  owvs_sample,
  twcrps_sample,
  twes_sample,
  twvs_sample,
  vs_sample,
} from "@forescore/metrics";
import { expect, test } from "vitest";
import { expectClose } from "#support/close";

const DRAWS = [4, 0, 9, 2];
const JOINT = [DRAWS, [1, 5, 3, 7]];
const weights = [1, 2, 3, 4];

test("with no bounds, a weighted score is the plain one", () => {
  for (const rule of [twcrps_sample, owcrps_sample]) {
    expectClose(rule(3, DRAWS, { weights }), crps_sample(3, DRAWS, { weights }));
    expect(rule(3, [1, Infinity])).toBe(Infinity);
  }
  for (const rule of [twes_sample, owes_sample])
    expectClose(rule([3, 2], JOINT, { weights }), es_sample([3, 2], JOINT, { weights }));
  for (const rule of [twvs_sample, owvs_sample])
    expectClose(rule([3, 2], JOINT, { p: 1 }), vs_sample([3, 2], JOINT, { p: 1 }));
  for (const censored of [true, false]) expectClose(clogs_sample(3, DRAWS, { censored }), logs_sample(3, DRAWS));
});

test("the threshold-weighted CRPS of the two sides of a threshold add up to the CRPS", () => {
  const [below, above] = twcrps_sample([3, 3], [DRAWS, DRAWS], { lower: [-Infinity, 2.5], upper: [2.5, Infinity] });
  expectClose(below + above, crps_sample(3, DRAWS));
});

test("a chain may reorder draws, and one that is undefined at a draw gives NaN", () => {
  const chain = (x) => (x - 3) ** 2;
  expectClose(twcrps_sample(5, DRAWS, { chain, weights }), crps_sample(4, [1, 9, 36, 1], { weights }));
  expect(twcrps_sample(5, [-1, 2], { chain: Math.log })).toBeNaN();
  expect(twvs_sample([5], [[-1, 2]], { chain: (point) => point.map(Math.log) })).toBeNaN();
});

test("outcome weights multiply the draws' own, and the score", () => {
  const expected = 3 * crps_sample(3, DRAWS, { weights: [4, 0, 27, 8] });
  expectClose(owcrps_sample(3, DRAWS, { weight: (x) => x, weights }), expected);
  expectClose(owes_sample([3], [DRAWS], { weight: ([x]) => x, weights }), expected);
  expectClose(owcrps_sample(3, DRAWS, { weight: (x) => x > 2 }), 3.5 - 1.25);
});

test("an outcome on or beyond a bound scores 0, and one inside with no draw there is NaN", () => {
  expect([...owcrps_sample([9, 1, 10], [DRAWS, DRAWS, DRAWS], { lower: 9 })]).toEqual([0, 0, NaN]);
  expect([
    ...owes_sample(
      [
        [9, 10],
        [10, 10],
      ],
      [JOINT, JOINT],
      { lower: 9 },
    ),
  ]).toEqual([0, NaN]);
});

test("bounds apply by dimension, and leave the inputs alone", () => {
  const y = Float64Array.of(1, 6);
  const clamped = [
    [4, 3, 9, 3],
    [1, 4, 3, 4],
  ];
  expectClose(twes_sample(y, JOINT, { lower: [3, -Infinity], upper: [Infinity, 4] }), es_sample([3, 4], clamped));
  expectClose(
    twvs_sample(y, JOINT, { chain: ([a, b]) => [Math.max(a, 3), Math.min(b, 4)] }),
    vs_sample([3, 4], clamped),
  );
  expectClose(owes_sample(y, JOINT, { lower: [0, 4] }), Math.SQRT2);
  expect([...y]).toEqual([1, 6]);
});

// Values from mpmath at 60 digits.
test.each([
  [200, { lower: -100, upper: 100 }, 4711.0923680533715],
  [61, { lower: 60, censored: false }, 53.456641181627354],
  [2 + 2 ** -31, { lower: 2, upper: 2 + 2 ** -30, censored: false }, -20.79441541679836],
  [50.01, { lower: 50, upper: 50.05, censored: false }, -3.480534657066317],
  [0, { lower: 12 }, 3.761961359548393e-20],
])("the likelihood scores keep their digits where a mass is tiny: %d, %o", (y, options, expected) => {
  expectClose(clogs_sample(y, [0, 1, 3], { ...options, bandwidth: 1 }) / expected, 1);
  const { lower, upper = Infinity } = options;
  expectClose(clogs_sample(-y, [0, -1, -3], { ...options, lower: -upper, upper: -lower, bandwidth: 1 }) / expected, 1);
});

test("the fair energy score pairs no draw with itself", () => {
  expectClose(
    es_sample(
      [0, 0],
      [
        [3, -3],
        [4, 4],
      ],
      { method: "fair" },
    ),
    5 - 3,
  );
  expectClose(es_sample([3], [DRAWS], { method: "fair" }), crps_sample(3, DRAWS, { method: "fair" }));
  expect(es_sample([3], [[1]], { method: "fair" })).toBeNaN();
});

test("a weight in the kernel score counts as repeating the draw", () => {
  expectClose(mmds_sample([1], [[0, 2]], { weights: [2, 1] }), mmds_sample([1], [[0, 0, 2]]));
});

test("wrong bounds and functions are refused", () => {
  expect(() => twcrps_sample(3, DRAWS, { lower: 5, upper: 5 })).toThrow("lower is 5");
  expect(() => twcrps_sample(3, DRAWS, { lower: null })).toThrow("lower is missing");
  expect(() => twcrps_sample(3, DRAWS, { lower: 1, chain: Math.log })).toThrow("the function or the bounds");
  expect(() => twcrps_sample(3, DRAWS, { chain: () => {} })).toThrow("a result of chain");
  expect(() => owcrps_sample(3, DRAWS, { weight: weights })).toThrow("use weights");
  expect(() => owcrps_sample(3, DRAWS, { weight: () => -1 })).toThrow("a result of weight is -1");
  expect(() => twes_sample([3, 2], JOINT, { lower: [1, 2, 3] })).toThrow("lower has length 3, not 2");
  expect(() => twes_sample([3, 2], JOINT, { chain: () => [1] })).toThrow("has length 1, not 2");
  expect(() => clogs_sample(3, DRAWS, { bandwidth: -1 })).toThrow("clogs_sample: bandwidth is -1");
});
