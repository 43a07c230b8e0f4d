import * as metrics from "@forescore/metrics";
import { describe, expect, test } from "vitest";

const RULES = { ...metrics };
const EXTRA = [
  [/^(wis|quantile_score|interval_coverage)$|_quantile$/, [[0.5, 0.25, 0.75]]],
  [/_categorical$|^(spherical_score|r[pl]s_ordinal)$/, [[0, 1, 2]]],
  [/(?<!^(?:(?:tw|ow)?(?:[ev]s|mmds)|dss_multivariate|brier))_sample$/, []],
];
const ROW_RULES = Object.keys(RULES).flatMap((name) =>
  EXTRA.filter(([pattern]) => pattern.test(name)).map(([, extra]) => [name, extra]),
);
const ROW = Object.freeze([0.3, 0.1, 0.6]);

describe.each(ROW_RULES)("%s", (name, extra) => {
  const rule = (observed, predicted, ...rest) => RULES[name](observed, predicted, ...extra, ...rest);

  test("gives one score for every form of input, and leaves the input alone", () => {
    const score = rule(1, ROW);
    expect(score).not.toBeNaN();
    const data = Float64Array.of(...ROW, ...ROW);
    expect(rule(1, data.subarray(3))).toBe(score);
    expect(rule([1], [ROW])).toEqual(Float64Array.of(score));
    expect(rule(Int32Array.of(1, 1), { data, rows: 2, cols: 3 })).toEqual(Float64Array.of(score, score));
    expect([...data]).toEqual([...ROW, ...ROW]);
    expect(rule([], [])).toEqual(new Float64Array(0));
  });

  test("keeps a broken forecast to itself", () => {
    for (const bad of [null, NaN, Infinity, -Infinity]) {
      const scores = rule([bad, 1, 1, 1, null], [ROW, [bad, bad, bad], [0.3, bad, 0.6], ROW, ROW]);
      expect([scores[3], scores[4]]).toEqual([rule(1, ROW), NaN]);
    }
    expect(rule(1, [null, null, null])).toBeNaN();
  });

  test("refuses wrong shapes and unknown options", () => {
    expect(() => rule([1, 1], [ROW])).toThrow(`${name}: predicted has length 1, not 2`);
    expect(() => rule([1, 1, 1], ROW)).toThrow("predicted[0] is 0.3. Give a row for each observation");
    expect(() => rule(1, [ROW])).toThrow("A single observation takes one forecast");
    expect(() => rule(1, [0.3, "0.1", 0.6])).toThrow('predicted[1] is "0.1"');
    expect(() => rule([1], { data: ROW, rows: 1, cols: 2 })).toThrow(RangeError);
    expect(() => rule(1, ROW, { wieghts: 1 })).toThrow('there is no option "wieghts"');
  });
});
